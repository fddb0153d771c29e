"""The test walls of the design specification, and their forces as ETABS gives them."""

import pandas as pd
import pytest

from xlshear import check_walls
from xlshear.schedule._reading.inputs import USUAL_SETTINGS
from xlshear.schedule._reading.project import PREFILLED, Project

STEEL = {"fyh": 420, "fyv": 420, "fyb": 420}
A = {"hw": 36000, "lw": 6000, "tw": 300, "fc": 35, "rho_h": 0.0035, "rho_v": 0.003, "lb": 900, "tb": 300}
A |= {"rho_b": 0.015, **STEEL}
B = {"hw": 4000, "lw": 4000, "tw": 200, "fc": 28, "rho_h": 0.004, "rho_v": 0.004, "lb": 400, "tb": 200}
B |= {"rho_b": 0.02, **STEEL}
FLANGE = {"lb_2": 300, "tb_2": 3000, "rho_b_2": 0.01, "fyb_2": 420}
STEM = {"lb_2": 900, "tb_2": 300, "rho_b_2": 0.015, "fyb_2": 420}
T, T_TURNED = A | FLANGE, A | {"lb": 300, "tb": 3000, "rho_b": 0.01} | STEM
TALL = {"storeys": 12, "hu": 2800, "confined": 0}

HEADERS = ["Story", "Pier", "Output Case", "Step Type", "Location", "P", "V2", "V3", "M2", "M3"]
UNITS = [None] * 5 + ["kN", "kN", "kN", "kN-m", "kN-m"]


def near(printed):
    """To 0.1 %, or the last digit."""
    digits = len(str(printed).partition(".")[2])
    return pytest.approx(printed, rel=1e-3, abs=10**-digits / 2 if digits > 2 or printed > 50 else 0)


def row(p, v, m, *, pier="P1", story="S1", case="E", step=None, location="Bottom", across=0, m2=0):
    """With compression positive."""
    return [story, pier, case, step, location, -p, v, across, m2, m]


def checked(walls, *rows, **settings):
    """For strength in plane alone, unless more is asked for. An OK's brackets for what was not asked are left out."""
    listed = [{"name": "P1"} | wall for wall in (walls if isinstance(walls, list) else [walls])]
    settings = {"detailing": False, "out_of_plane": False} | settings
    found = check_walls(pd.DataFrame(listed), pd.DataFrame(rows, columns=HEADERS), **settings)
    unasked = [
        "OK (strength only)",
        *["OK (in plane)", "OK (strength only, in plane)"] * (not settings["out_of_plane"]),
    ]
    return found.replace({"status": dict.fromkeys(unasked, "OK")})


def section(walls, *rows, **settings):
    return checked(walls, *rows, by="section", **settings).iloc[0]


DETAILS = {"curtains": 2, "s_h": 150, "s_v": 100, "web_ends": "hoops", "bar_t": 16, "s_t": 75, "hx": 100, "fyt": 420}
DETAILS |= {"cover": 40, "bar_b": 16, "n_b": 20}  # which is wall A's rho_b
_PLAIN = A | DETAILS | {"special": False, "hu": 2800}
_SPECIAL = A | TALL | DETAILS | {"special": True, "confined": 2000, "du": 10, "bar_v": 13, "rho_v": None}
_THIN = {"special": False, "hw": 9000, "hu": 4000, "lw": 3000, "tw": 150, "fc": 28, "curtains": 2, "cover": 20, **STEEL}
_THIN |= {"bar_h": 8, "s_h": 250, "bar_v": 8, "s_v": 250}
_SHORT = {"bar_b": 16, "n_b": 8, "hx": 130}
_PIER = _SPECIAL | _SHORT | {"lw": 1200, "lb": 300, "rho_b": None, "confined": 0, "rho_h": 0.012, "clear_height": 2800}
_COLUMN = _PIER | {"lw": 750, "s_t": 70}
_SEGMENT = _SPECIAL | B | _SHORT | {"rho_h": 0.0075, "rho_v": None, "limit": "segment", "group": "G", "phi": 0.6}
_SEGMENT |= {"storeys": 1, "cover": 25}
# For each status: a wall that earns it, its P, V and M, and any V and M across it.
FAILURES = {
    "OK": (_SPECIAL, 5000, 500, 15000),
    "OK (in plane)": (
        _SPECIAL | FLANGE | {"confined_2": 600, "rho_b_2": None, "bar_b_2": "#5", "n_b_2": 70},
        5000,
        500,
        15000,
    ),
    "OK (no biaxial)": (_COLUMN, 900, 50, 100, 5, 10),
    "FAIL: shear": (_PLAIN, 5000, 3500, 500),
    "FAIL: web steel": (_PLAIN | {"rho_h": 0.002}, 900, 50, 500),
    "FAIL: sliding": (_PLAIN | {"surface": "smooth"}, 900, 2500, 500),
    "FAIL: axial, flexure, slenderness": (_THIN, 6000, 50, 500),
    "FAIL: flexure": (
        _PLAIN | FLANGE | {"positive_end": 1, "rho_b_2": None, "bar_b_2": 16, "n_b_2": 44},
        5000,
        50,
        -24000,
    ),
    "FAIL: slenderness": (_THIN, 2000, 50, 500),
    "FAIL: out-of-plane bending": (_THIN, 500, 50, 500, 5, 90),
    "FAIL: out-of-plane shear": (_THIN, 500, 300, 500, 250, 0),
    "FAIL: fc too low": (_PLAIN | {"fc": 12}, 900, 50, 500),
    "FAIL: fc too high for lightweight": (_SPECIAL | {"fc": 40, "lam": 0.8}, 900, 50, 500),
    "FAIL: joint not roughened": (_SPECIAL | {"surface": "smooth"}, 900, 50, 500),
    "FAIL: shear of the group": (_SEGMENT, 900, 2000, 500),
    "FAIL: boundary length": (_SPECIAL | {"confined": 300}, 14000, 50, 500),
    "FAIL: boundary width": (_SPECIAL | {"hu": 5000, "storeys": 7}, 14000, 50, 500),
    "FAIL: boundary drift": (_SPECIAL | {"du": 540}, 6500, 1100, 22000),
    "FAIL: DS 60 axial": (_SPECIAL | {"confined": 3000}, 23000, 50, 500),
    "FAIL: boundary drift, DS 60 strain": (_SPECIAL | {"du": 800}, 6500, 50, 500),
    "FAIL: boundary length, DS 60 confinement": (_SPECIAL | {"du": 400, "confined": 300}, 6500, 50, 500),
    "FAIL: too few curtains": (_PLAIN | {"curtains": 1}, 900, 50, 500),
    "FAIL: bar spacing": (_PLAIN | {"s_h": 500}, 900, 50, 500),
    "FAIL: end steel": (_SPECIAL | {"rho_b": 0.006, "bar_b": None, "bar_v": 10}, 900, 50, 500),
    "FAIL: hoop area": (_SPECIAL | {"bar_t": 9.5, "fyt": 280}, 14000, 50, 500),
    "FAIL: hoop spacing": (_SPECIAL | {"s_t": 98}, 14000, 50, 500),
    "FAIL: hx": (_SPECIAL | {"hx": 210}, 14000, 50, 500),
    "FAIL: tie spacing": (_SPECIAL | {"s_t": 100}, 900, 50, 500),
    "FAIL: tie length": (
        _SPECIAL | _SHORT | {"continuous": False, "confined": 0, "lb": 300, "rho_b": None},
        5000,
        50,
        500,
    ),
    "FAIL: bars to hold": (_SPECIAL | {"hx": 60}, 900, 50, 500),
    "FAIL: tie size": (_SPECIAL | {"bar_t": 8}, 900, 50, 500),
    "FAIL: free bars": (_SPECIAL | {"hx": 340}, 900, 50, 500),
    "FAIL: column steel": (
        _COLUMN | {"bar_b": 12, "bar_v": 12, "s_v": 130, "n_b": 6, "lb": 200, "hx": 200},
        900,
        50,
        100,
    ),
    "FAIL: too little cover": (_THIN | {"cover": 15}, 500, 50, 500),
    "FAIL: bars do not fit": (_THIN | {"lb": 150, "tb": 150, "bar_b": 16, "n_b": 12}, 500, 50, 500),
    "FAIL: hooks": (_SPECIAL | {"web_ends": "straight"}, 900, 900, 9000),
    "FAIL: pier's hoops": (_PIER | {"web_ends": "hooked", "omega": 2}, 100, 5, 100),
    "NOT COVERED: a wall pier like a column with a thicker end": (_COLUMN | {"tb": 400}, 100, 5, 10),
    "INCOMPLETE: storeys": (_SPECIAL | {"storeys": None}, 900, 50, 500),
    "CHECK: the value or unit of rho_v": (_PLAIN | {"rho_v": 0.3}, 900, 50, 500),
}


def failing_building():
    walls = [PREFILLED | case[0] | {"name": f"W{i}"} for i, case in enumerate(FAILURES.values())]
    rows = [
        row(*case[1:4], pier=f"W{i}", **dict(zip(("across", "m2"), case[4:], strict=False)))
        for i, case in enumerate(FAILURES.values())
    ]
    return Project(USUAL_SETTINGS | {"ds60": True}, walls, [["TABLE:  Pier Forces"], HEADERS, UNITS, *rows])


def frames_of(project):
    """The arguments of check_walls."""
    tables = {"forces": project.forces, "properties": project.properties}
    frames = {name: pd.DataFrame(rows[2:], columns=rows[1]) for name, rows in tables.items() if rows}
    return frames | {"walls": pd.DataFrame(project.walls), "materials": dict(project.materials), **project.settings}
