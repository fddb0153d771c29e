"""Detailing, wall piers, 318-25, the Eurocodes and coupling beams in the schedule."""

import numpy as np
import pandas as pd
import pytest

from buildings import DETAILS, HEADERS, TALL, UNITS, A, B, checked, near, row, section
from spreadsheets import Recalculated, same
from xlshear import check_beams
from xlshear.functions import FUNCTIONS
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.inputs import USUAL_SETTINGS
from xlshear.schedule._reading.project import PREFILLED, Project, prefilled
from xlshear.schedule._reading.subjects import BEAMS
from xlshear.sheets.schedule.workbooks import template

SPECIAL = A | TALL | DETAILS | {"confined": 900}
PIER = B | {"hw": 2400, "hu": 2400, "lw": 800, "tw": 250, "tb": 250, "lb": 200, "rho_h": 0.0025, "rho_v": 0.0025}
PIER |= {"confined": 400, "clear_height": 2400}
NEW = {"edition": "318-25", "hn": 36000}


def detailed(wall, *rows, **settings):
    return section(wall, *rows, detailing=True, **settings)


def test_ratios_alone_leave_the_detailing_open_and_an_ok_says_what_it_covers():
    found = detailed(A | {"special": False}, row(900, 50, 500))
    assert found.status == "INCOMPLETE: curtains, s_h, s_v" and found.dc_flexure > 0 and np.isnan(found.dc_detailing)
    assert detailed(A | TALL, row(900, 50, 500)).status.endswith(
        "bar_t, s_t, hx, cover, curtains, s_h, s_v, bar_b, n_b"
    )
    wall, forces = PREFILLED | A | {"name": "P1", "special": False, "hu": 3000}, [HEADERS, UNITS, row(900, 50, 500)]
    project = Project(USUAL_SETTINGS | {"detailing": False}, [wall], forces)
    assert Results(project.building()).overall["status"] == "OK (strength only)"


def test_bars_give_the_ratios_and_must_agree_with_them():
    wall = SPECIAL | {"bar_h": "#4", "bar_v": 10, "rho_h": None, "rho_v": None, "rho_b": None}
    found = detailed(wall, row(900, 50, 500))
    assert [found.rho_h, found.rho_v, found.rho_b] == pytest.approx(
        [2 * 129.03 / 45000, 2 * 78.54 / 30000, 20 * 201.06 / 270000], rel=1e-4
    )
    assert detailed(wall | {"rho_v": 0.0052}, row(900, 50, 500)).status == "OK"
    assert detailed(wall | {"rho_v": 0.004}, row(900, 50, 500)).status == "CHECK: rho_v disagrees with its bars"


@pytest.mark.parametrize(("vu", "limits"), [(10, (450, 450)), (500, (300, 450))])
def test_spacing_tightens_where_shear_steel_is_needed(vu, limits):
    found = detailed(B | DETAILS | {"lw": 1500, "special": False, "bar_b": None}, row(900, vu, 10))
    assert (found.s_h_max, found.s_v_max) == limits


def test_end_steel_runs_its_height_and_half_of_it_further():
    light = {"rho_b": 0.003, "bar_b": None}
    walls = [SPECIAL | {"story": f"S{i}", "elevation": 3000 * i} | (light if i else {}) for i in range(7)]
    for vu, count in ((2400, 2), (600, 5)):
        found = checked(walls, *(row(5000, vu, 22000, story=f"S{i}") for i in range(7)), by="section", detailing=True)
        assert ["end steel" in text for text in found.status] == [False, *[True] * count, *[False] * (6 - count)]


def test_hoops_of_the_specifications_element():
    wall = SPECIAL | {"s_t": 100, "hx": 200, "bar_b": 20, "n_b": 13, "rho_b": None, "bar_t": 12}
    # By hand: five legs across the wall and two along it, where 1018 and 273 mm² are needed.
    found = detailed(wall, row(6500, 50, 22000))
    assert (found.transverse, found.dc_detailing) == ("confining hoops", near(round(1018 / 5 / 113.1, 3)))
    assert found.mass_hoops == pytest.approx(2 * (5 * 220 + 2 * 820) * 113.1 / 100 * 2800 * 7.85e-6, rel=1e-4)
    assert found.mass_web == pytest.approx(300 * (0.0035 * 6000 + 0.003 * 4200) * 2800 * 7.85e-6)


def test_ties_only_above_their_ratio_and_hooks_by_edition():
    squat = SPECIAL | {"continuous": False, "bar_b": None}
    assert [detailed(squat | {"rho_b": rho}, row(900, 50, 500)).transverse for rho in (0.015, 0.006)] == ["ties", ""]
    assert ["hooks" in detailed(SPECIAL, row(900, 600, 500), **each).transverse for each in ({}, NEW)] == [False, True]


@pytest.mark.parametrize(("omega", "ve"), [(None, round(2 * 509.05 / 2.4, 1)), (2.5, 375)])
def test_a_wall_pier(omega, ve):
    found = checked(PIER | {"omega": omega}, row(400, 150, 200), row(100, 150, 200, case="F")).iloc[0]
    assert (found.ve, found.phi_vn / found.phi) == (near(ve), near(389.9)) and "shear" in found.status


def test_318_25():
    found = checked(SPECIAL | {"storeys": None, "bar_b": None}, row(12000, 900, 500), **NEW).iloc[0]
    assert (found.ve / 900, found.phi, found.phi_mn) == (near(1.8624), 0.75, near(33740))
    assert checked(SPECIAL | {"omega": 1.6}, row(900, 900, 500), **NEW).ve[0] == 1440
    assert checked(SPECIAL, row(900, 90, 500), edition="318-25").status[0] == "INCOMPLETE: hn"
    found = checked(B, row(900, 1750, 2500), **NEW).iloc[0]
    assert (found.phi, found.phi_vn_sliding) == (0.6, near(1991.5))


class TestEurocode:
    WALL = {"lw": 4000, "tw": 250, "fc": 30, "rho_h": 0.003, "rho_v": 0.004, "lb": 400, "tb": 250, "rho_b": 0.02}
    WALL |= {"fyh": 500, "fyv": 500, "fyb": 500, "hu": 2800, "s_h": 200, "s_v": 200}

    @pytest.mark.parametrize(
        ("change", "p", "v", "status"),
        [
            ({}, 2000, 1200, "OK (shear only)"),
            ({}, 2000, 1600, "FAIL: shear"),
            ({"special": False}, 2000, 1600, "OK (shear only)"),
            ({}, 9000, 100, "FAIL: axial"),
            ({"hu": 5200}, 2000, 100, "FAIL: thickness"),
            ({"hu": None}, 2000, 100, "INCOMPLETE: hu"),
            ({"rho_h": 0.0012}, 2000, 100, "FAIL: web steel"),
            ({"s_v": 420}, 2000, 100, "FAIL: bar spacing"),
            ({"surface": "smooth"}, -1000, 1000, "FAIL: sliding"),
            ({"lw": 900}, 100, 10, "FAIL: web steel; NOT COVERED: a column, under 4 tw long"),
        ],
    )
    def test_statuses(self, change, p, v, status):
        assert detailed(self.WALL | change, row(p, v, 1e6), code="Eurocode").status == status

    def test_values(self):
        found = checked(self.WALL, row(2000, 1200, 1), code="Eurocode").iloc[0]
        assert (found.ve, found.phi_vn, found.dc_axial) == (1800, near(2347.8), 0.25) and np.isnan(found.dc_flexure)
        assert found.phi_vn_sliding == pytest.approx(1000 * (0.4 * 1.3517 + 0.7 * (2 + 0.0072 * 500 / 1.15)), rel=1e-4)
        assert "gamma_c 1.5" in found.notes


_HOOPS = {"fc": 35, "bw": 300, "fy": 420, "fyt": 420, "bar_t": 12, "s_t": 100}
DIAGONAL = _HOOPS | {"kind": "diagonal", "ln": 1500, "h": 900, "bar": 25.23, "count": 4, "layers": 2, "angle": 20}
DIAGONAL |= {"hoops": "section", "legs": 3, "legs_level": 10, "cover": 40}
PLAIN = _HOOPS | {
    "kind": "conventional",
    "ln": 2400,
    "h": 600,
    "d": 540,
    "bar": 25.23,
    "count": 3,
    "legs": 2,
    "gravity": 0,
}
# For each status: a beam that earns it, and its V and M. The bars give the specification's 2000 and 1500 mm².
BEAM_CASES = [
    ("OK", DIAGONAL, 480, 400),
    ("OK", PLAIN, 200, 250),
    ("FAIL: shear", DIAGONAL, 500, 400),
    ("FAIL: shear", PLAIN | {"count": 5}, 200, 250),
    ("FAIL: flexure", PLAIN, 200, 300),
    ("FAIL: bars of a diagonal", DIAGONAL | {"layers": 1}, 400, 1),
    ("FAIL: hoop area", DIAGONAL | {"legs_level": 8}, 400, 1),
    ("FAIL: leg spacing", DIAGONAL | {"legs": 2, "bar_t": 16}, 400, 1),
    ("FAIL: hoop spacing", DIAGONAL | {"s_t": 155, "bar_t": 16}, 400, 1),
    ("FAIL: hoop spacing", PLAIN | {"s_t": 140, "bar_t": 16}, 200, 1),
    ("FAIL: hoop spacing", PLAIN | {"ln": 3000, "s_mid": 280, "bar_t": 20}, 200, 1),
    ("FAIL: main steel", PLAIN | {"count": 2, "bar": 16, "s_t": 90}, 50, 1),
    ("FAIL: too few bars", PLAIN | {"count": 1, "bar": 32}, 50, 1),
    ("FAIL: too few legs", PLAIN | {"legs": 1, "bar_t": 20}, 50, 1),
    ("CHECK: y is half of h or more", DIAGONAL | {"y": 450}, 50, 1),
    ("FAIL: width", PLAIN | {"bw": 170, "count": 2}, 50, 1),
    ("FAIL: must be conventional", DIAGONAL | {"ln": 3600, "angle": "auto"}, 200, 1),
    ("FAIL: must be diagonal", PLAIN | {"ln": 1500, "h": 900, "d": 840, "count": 2, "bar_t": 16}, 600, 1),
    ("FAIL: fc too low", PLAIN | {"fc": 20}, 200, 1),
    ("INCOMPLETE: s_mid", PLAIN | {"ln": 3000}, 200, 1),
    ("INCOMPLETE: gravity", PLAIN | {"gravity": "auto"}, 200, 1),
    ("NOT COVERED: hoops round each diagonal", DIAGONAL | {"hoops": "diagonals"}, 400, 1),
    ("CHECK: d is more than h", PLAIN | {"d": 700}, 200, 1),
]


def beam_project():
    beams = [prefilled(BEAMS) | case[1] | {"name": f"S{i}"} for i, case in enumerate(BEAM_CASES)]
    rows = [["L1", f"S{i}", "E", "Left", -v, m] for i, (*_, v, m) in enumerate(BEAM_CASES)]
    head = [["Story", "Spandrel", "Output Case", "Location", "V2", "M3"], [None] * 4 + ["kN", "kN-m"]]
    return Project(dict(USUAL_SETTINGS), beams=beams, spandrels=[*head, *rows])


def test_each_check_of_a_coupling_beam():
    project = beam_project()
    found = check_beams(pd.DataFrame(project.beams), pd.DataFrame(project.spandrels[2:], columns=project.spandrels[0]))
    assert found.status.tolist() == [case[0] for case in BEAM_CASES]
    assert [found.phi_vn[0], found.mpr[1], found.ve[1], found.phi_vn[1], found.ve[3]] == list(
        map(near, (488.4, 393.9, 328.3, 384.4, 536.3))
    )
    listed = [list(BEAMS.inputs), *([beam.get(name) for name in BEAMS.inputs] for beam in project.beams)]
    assert [cells[2] for cells in FUNCTIONS["BEAM_SCHEDULE"](listed, project.spandrels)[1:]] == found.status.tolist()


def test_blanking_never_turns_a_beam_into_ok():
    project = beam_project()
    for beam, (status, *_) in zip(project.beams, BEAM_CASES, strict=True):
        for name in [name for name in beam if status != "OK" and not BEAMS.inputs[name].blank]:
            value, beam[name] = beam[name], None
            assert Results(project.building(BEAMS)).sections["status"][project.beams.index(beam)] != "OK", name
            beam[name] = value


@pytest.mark.slow
def test_the_portable_workbook_checks_beams_alike(tmp_path):
    book = Recalculated(template(True, beam_project()), tmp_path)
    for i, cells in enumerate(Results(beam_project().building(BEAMS)).view("sections"), 6):
        assert all(same(book.get("Beam sections", (i, j)), cell) for j, cell in enumerate(cells, 1)), cells
