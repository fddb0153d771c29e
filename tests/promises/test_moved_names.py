"""The names of 0.2.0 whose code has moved give what they gave, when called as they were."""

import json

import pytest

from places import ROOT, python_in

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("release")]

# With the bars where they are drawn, or with those in compression: see docs/corrections.md.
CORRECTED = {"code_moment", "probable_moment", "design_moment", "moments", "design_shear"}
RULES = """
import importlib, inspect, json, sys
from xlshear.walls.uneven import UnevenWall

VALUES = dict(units="SI", hw=36000, lw=6000, tw=300, fc=90, rho_h=0.0035, rho_v=0.003, fyh=420, fyv=420, fy=550)
VALUES |= dict(lb=900, tb=1500, rho_b=0.015, fyb=420, lb_2=900, tb_2=1500, rho_b_2=0.01, fyb_2=420, axial=2.2e7, vu=1e6)
VALUES |= dict(mu=2e10, mpr=5e10, mn=4e10, vn=1e6, phi=0.75, limit="group", lam=0.8, special=True, small_bars=False)
VALUES |= dict(surface="smooth", permanent=1e6, hwcs=30000, storeys=9, hu=3000, c=1400, du=300, width=300, length=900)
VALUES |= dict(ve=3e6, mpr_top=1e9, mpr_bottom=2e9, next_web=4000, above=9000, sides=2, cover=30, sv=90, fyt=420)
VALUES |= dict(bar=20, bar_t=12, area_t=113, confined=1200, count=16, s_v=200, bw=400, h=800, d=700, ln=2400, avd=2000)
VALUES |= dict(angle=0.3, steel=1500, gravity=1e4, av=226, a=200, b=300, nuc=1e5, w=100, plate=200, sustained=1e5)
VALUES |= dict(fck=35, alpha_cc=1, gamma_c=1.5, gamma_s=1.15, asl=2000, ved=1e6, area=1.8e6, avf=5000, shear_span=9000)
VALUES |= dict(fyk=500, hx=150)
OTHERS = dict(edition="318-25", hn=40000, omega=2.5, ratio=1.7, us=False, new_rules=True, hinge=False, fyv=420, fy=700)
OTHERS |= dict(special_element=False, moment=1e10, axial=1e6, side=900, cover=30, overstrength=1.25, by_omega=False)
found = {}
DESIGN = "walls seismic boundaries detailing ends beams corbels eurocode".split()
for path in ("walls.aci", *(f"design.{name}" for name in DESIGN)):
    module = importlib.import_module(f"xlshear.{path}")
    own = [n for n, f in vars(module).items() if inspect.isfunction(f) and f.__module__ == module.__name__]
    found[path] = {}
    for name in (name for name in json.loads(sys.argv[1]).get(path, own) if name[0] != "_"):
        known = OTHERS | dict.fromkeys("webcj", UnevenWall(**VALUES))
        parameters = inspect.signature(getattr(module, name)).parameters
        if all(each in known or p.default is not p.empty for each, p in parameters.items()):
            result = getattr(module, name)(**{each: known[each] for each in parameters if each in known})
            steps = (result if isinstance(result, dict) else {"": result}).items()
            found[path][name] = {key: x for key, x in steps if isinstance(x, str | float | int)}
print(json.dumps(found))
"""

PARTS = """
import json, numpy as np
from xlshear.algebra.tabulate import Program
from xlshear.schedule.beams import Beam
from xlshear.schedule.definition import parts
from xlshear.schedule.example import example_project

s, f, curves, r, b, d, e, v = parts()
attributes = [[name for name in vars(each) if name[0] != "_"] for each in (*parts(), Beam())]
program = Program([s.lw, f.most_v, curves.phi_pn, r.dc_shear, b.c_limit, d.widest_h])
project = example_project(2)
project.walls = [wall | {"du": 40, "drift": None} for wall in project.walls]
values = program.run(project.building().given)
print(json.dumps([attributes, [np.asarray(each).tolist() for each in values]]))
"""

KNOWN = """
import pickle, sys
from xlshear.schedule import search
from xlshear.schedule.example import example_project
from xlshear.schedule.proposal import propose

made, sieve = [], search.Sieve
search.Sieve = lambda *given: made.append([*given, tuple(sieve(*given).lightest(set()).steel)]) or sieve(*given)
project = example_project(1)
propose(project.building(), {})
open(sys.argv[1], "wb").write(pickle.dumps(made))
"""


def test_the_rules(released):
    then = json.loads(python_in(released("0.2.0"), "-c", RULES, "{}"))
    now = json.loads(python_in(ROOT, "-c", RULES, json.dumps({path: list(names) for path, names in then.items()})))
    assert sum(map(len, then.values())) > 70
    changed = {
        name
        for path, functions in then.items()
        for name, steps in functions.items()
        if {key: now[path][name][key] for key in steps} != pytest.approx(steps, nan_ok=True)
    }
    assert changed == CORRECTED


def test_the_parts_of_the_schedule(released):
    (attributes, values), now = (json.loads(python_in(each, "-c", PARTS)) for each in (released("0.2.0"), ROOT))
    assert [set(then) - set(names) for then, names in zip(attributes, now[0], strict=True)] == [set()] * 9
    assert now[1] == [pytest.approx(each) for each in values]


def test_the_sieve_takes_the_columns_that_it_took(released, tmp_path):
    import pickle

    from xlshear.schedule.sieve import Sieve

    python_in(released("0.2.0"), "-c", KNOWN, tmp_path / "known")
    made = pickle.loads((tmp_path / "known").read_bytes())
    assert len(made) >= 8
    same = [tuple(Sieve(known, stock).lightest(set()).steel) == steel for known, stock, steel in made]
    assert same.count(False) <= 1  # the flanged wall, whose Mn is corrected
