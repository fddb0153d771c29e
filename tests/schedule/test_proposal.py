"""Proposed steel: it passes the schedule, and trying every combination finds nothing lighter."""

from itertools import product

import numpy as np
import openpyxl
import pandas as pd
import pytest
from typer.testing import CliRunner

from buildings import HEADERS, TALL, A, frames_of, row
from spreadsheets import Recalculated
from xlshear import InputError, TableWarning, check_walls, propose_walls
from xlshear.cli import app
from xlshear.design.bars import area_of
from xlshear.schedule._pages.results import Results
from xlshear.schedule._proposal.proposal import bar_schedule, propose, weights_by_storey
from xlshear.schedule._reading.subjects import BEAMS, WALLS
from xlshear.schedule.example import example_project
from xlshear.sheets.schedule.workbooks import design_workbook

FEW = {"web_bars": [10, 14], "web_spacings": [150, 250], "end_bars": [16, 20], "end_counts": [8, 12]}
FEW |= {"hoop_bars": [10, 14], "hoop_spacings": [75, 100], "hx": [150, 200]}


def mass(sections):
    return sections["mass_web"] + sections["mass_ends"] + sections["mass_hoops"]


@pytest.mark.parametrize("change", [{}, {"edition": "318-25", "hn": 18000, "ds60": True}])
def test_every_proposal_for_the_example_passes(change):
    project = example_project()
    project.settings |= change
    project.walls, parts = propose(project.building(), {})
    results = Results(project.building())
    assert results.overall["status"].startswith("OK") and all(part.passes for part in parts) and len(parts) == 15
    assert sum(cells[7] for cells in bar_schedule(parts, results)[1:]) == pytest.approx(
        weights_by_storey(results)[-1][4]
    )


def buildable(wall, tw):
    """The manual's limits on an end's bars."""
    spacing = 2 * (wall["lb"] + tw - 4 * 40 - 2 * wall["bar_b"]) / wall["n_b"]
    ratio = wall["n_b"] * area_of(float(wall["bar_b"])) / (wall["lb"] * tw)
    return max(wall["bar_b"] + 40, 2.5 * wall["bar_b"]) <= spacing <= min(3 * tw, 450) and 0.0025 <= ratio <= 0.08


@pytest.mark.slow
@pytest.mark.parametrize(("pier", "part"), [("X1", 0), ("X2", 1), ("X3", 0), ("Y1", 0), ("Y3", 1), ("G1", 0)])
def test_brute_force_finds_nothing_lighter(pier, part):
    """Each combination is a pier of its own, checked by the schedule alone."""
    project = example_project(4)
    project.forces = [cells for i, cells in enumerate(project.forces) if i < 3 or cells[1] == pier]
    project.properties = [cells for i, cells in enumerate(project.properties) if i < 3 or cells[1] == pier]
    project.walls, parts = propose(project.building(), FEW)
    project.walls = [wall for wall in project.walls if wall["name"] == pier]
    proposed, rows = Results(project.building()).sections, parts[part].sections
    assert parts[part].passes
    own, webs = project.walls[part], list(product(FEW["web_bars"], FEW["web_spacings"]))
    hoops = [(None,) * 3, *product(FEW["hoop_bars"], FEW["hoop_spacings"], FEW["hx"])]
    names = ("bar_h", "s_h", "bar_v", "s_v", "bar_b", "n_b", "bar_t", "s_t", "hx")
    trials = [
        own | dict(zip(names, (*h, *v, bar, count, *t), strict=True)) | {"web_ends": "hooked", "confined": confined}
        for h, v, bar, count, t in product(webs, webs, FEW["end_bars"], FEW["end_counts"], hoops)
        for confined in ((0, *(own["lb"] + more for more in (0, 50, 100))) if t[0] else (0,))
    ]
    trials = [trial for trial in trials if buildable(trial, proposed["tw"][0])]
    forces, properties = project.forces[3:], project.properties[3:]
    project.walls = [
        (trial if wall is own else wall) | {"name": i} for i, trial in enumerate(trials) for wall in project.walls
    ]
    project.forces = [*project.forces[:3], *([cells[0], i, *cells[2:]] for i in range(len(trials)) for cells in forces)]
    project.properties = [
        *project.properties[:3],
        *([cells[0], i, *cells[2:8], 10 * i, *cells[9:]] for i in range(len(trials)) for cells in properties),
    ]
    found = Results(project.building()).sections
    passes = np.char.startswith(found["status"].astype(str), "OK").reshape(len(trials), -1)[:, rows].all(axis=1)
    weights = mass(found).reshape(len(trials), -1)[:, rows].sum(axis=1)
    assert 0 < passes.sum() < len(trials) or pier == "G1"
    assert weights[passes].min() == pytest.approx(mass(proposed)[rows].sum())


def test_where_no_steel_will_do_it_says_why_and_how_thick():
    walls = pd.DataFrame([A | TALL | {"name": "P1", "special": False, "fyt": 420, "cover": 30}])
    forces = pd.DataFrame([row(900, 6500, 500)], columns=HEADERS)
    # By hand: 0.75 × 0.66 √35 × 6000 tw reaches 6500 kN at 370 mm.
    with pytest.warns(TableWarning, match="P1 S1. Some would if it were 400 mm thick"):
        nearest = propose_walls(walls, forces)
    assert "shear" in check_walls(nearest, forces).status[0]
    assert check_walls(propose_walls(walls.assign(tw=400, tb=400), forces), forces).status[0] == "OK"
    with pytest.warns(TableWarning, match="lacks inputs"):
        propose_walls(walls.drop(columns="cover"), forces)


def test_a_thickness_that_would_make_a_pier_a_column_is_not_advised():
    pier = A | TALL | {"name": "P1", "special": True, "lw": 1000, "tw": 250, "lb": 200, "tb": 250, "omega": 1, "du": 10}
    walls, forces = (
        pd.DataFrame([pier | {"fyt": 420, "cover": 30}]),
        pd.DataFrame([row(100, 1150, 50)], columns=HEADERS),
    )
    # Its shear needs over 390 mm, and from 400 mm it is no longer 2.5 times as long as thick.
    with pytest.warns(TableWarning) as said:
        propose_walls(walls, forces)
    assert not any("Some would" in str(each.message) for each in said)


def test_us_sizes_and_slips_in_the_lists():
    given = frames_of(example_project(1))
    walls = propose_walls(**given, bars={"web_bars": ["#4", "#5"], "end_bars": ["#6"]})
    assert set(walls.bar_h) <= {"#4", "#5"} and np.all(
        check_walls(**given | {"walls": walls}).status.str.startswith("OK")
    )
    for bars, words in (({"web_bars": [1.2]}, "web_bars"), ({"hx": []}, "empty"), ({"ties": [8]}, "no list")):
        with pytest.raises(InputError, match=words):
            propose_walls(**given, bars=bars)


@pytest.mark.slow
def test_the_command_fills_in_inputs_that_a_portable_workbook_verifies(tmp_path):
    (tmp_path / "in.xlsx").write_bytes(design_workbook(example_project(2, subjects=[WALLS, BEAMS])))
    for name, flags in (("values", []), ("live", ["--portable"])):
        arguments = ["design", str(tmp_path / "in.xlsx"), "-o", str(tmp_path / f"{name}.xlsx"), "--propose", *flags]
        assert "All walls: OK" in CliRunner().invoke(app, arguments, catch_exceptions=False).output
    book = openpyxl.load_workbook(tmp_path / "values.xlsx", data_only=True)
    assert book["Bar schedule"]["C5"].value.startswith("2 Ø") and book["Weights"]["A7"].value == "All"
    live = Recalculated((tmp_path / "live.xlsx").read_bytes(), tmp_path)
    assert (live.get("Summary", "B2"), live.get("Beam summary", "B2")) == (
        "OK (in plane, no biaxial)",
        book["Beam summary"]["B2"].value,
    )
