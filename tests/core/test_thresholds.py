"""Each threshold of the design rules, just under it and just over it, in SI and in US units."""

import pytest

from buildings import row, section
from xlshear import calculate, steps

STEP = 1.002  # either side of a threshold
US = {"units": "US"}
GRADE_420 = 4200 * 0.0980665  # the lowest of its values in the three systems

# √25 MPa and √4900 psi are 5 and 70, and Acv is 0.8 m² or 1,000 in², so that √fc Acv is 4,000 kN or 70 kip.
WEB = {"lw": 4000, "tw": 200, "fc": 25}
WEB_US = {"lw": 125, "tw": 8, "fc": 4900} | US
SQUAT, SQUAT_US = WEB | {"hw": 4000, "vu": 1}, WEB_US | {"hw": 125, "vu": 1}
STEEL = {"rho_h": 0.003, "fyh": 420, "rho_v": 0.003, "fyv": 420, "small_bars": True}
STEEL_US = STEEL | {"fyh": 60_000, "fyv": 60_000}
ORDINARY = {"special": False}
TOWER = {"storeys": 10, "mpr": 17, "mu": 10}
BEAM, BEAM_US = {"h": 1000, "bw": 400, "fc": 25}, {"h": 50, "bw": 20, "fc": 4900} | US

# The function, its other inputs, the input that crosses, the threshold by hand, and the results under and over it.
OF_FUNCTIONS = [
    # 11.7.2.3 and 18.10.2.2: two curtains
    ("ACI_CURTAINS", SQUAT | ORDINARY, "tw", 250, 1, 2),
    ("ACI_CURTAINS", SQUAT_US | ORDINARY, "tw", 10, 1, 2),
    ("ACI_CURTAINS", SQUAT, "hw", 2 * 4000, 1, 2),
    ("ACI_CURTAINS", SQUAT_US, "hw", 2 * 125, 1, 2),
    ("ACI_CURTAINS", SQUAT, "vu", 0.17 * 4000, 1, 2),
    ("ACI_CURTAINS", SQUAT_US, "vu", 2 * 70, 1, 2),
    # 11.6: the least web steel, under half of φVc
    ("ACI_RHO_H_MIN", SQUAT | STEEL | ORDINARY, "vu", 0.5 * 0.75 * 0.25 * 4000, 0.002, 0.0025),
    ("ACI_RHO_H_MIN", SQUAT_US | STEEL_US | ORDINARY, "vu", 0.5 * 0.75 * 3 * 70, 0.002, 0.0025),
    ("ACI_RHO_V_MIN", SQUAT | STEEL | ORDINARY, "vu", 0.5 * 0.75 * 0.25 * 4000, 0.0012, 0.0025),
    ("ACI_RHO_V_MIN", SQUAT_US | STEEL_US | ORDINARY, "vu", 0.5 * 0.75 * 3 * 70, 0.0012, 0.0025),
    ("ACI_RHO_H_MIN", SQUAT | STEEL, "fyh", GRADE_420, 0.0025, 0.002),
    ("ACI_RHO_H_MIN", SQUAT_US | STEEL_US, "fyh", GRADE_420 / 0.00689476, 0.0025, 0.002),
    ("ACI_RHO_V_MIN", SQUAT | STEEL | ORDINARY, "fyv", GRADE_420, 0.0015, 0.0012),
    ("ACI_RHO_V_MIN", SQUAT_US | STEEL_US | ORDINARY, "fyv", GRADE_420 / 0.00689476, 0.0015, 0.0012),
    # 18.10.2.1 and 18.10.4.3: a special wall's
    ("ACI_RHO_H_MIN", SQUAT | STEEL, "vu", 0.083 * 4000, 0.002, 0.0025),
    ("ACI_RHO_H_MIN", SQUAT_US | STEEL_US, "vu", 1 * 70, 0.002, 0.0025),
    ("ACI_RHO_V_MIN", SQUAT | STEEL, "hw", 2 * 4000, 0.003, 0.0025),
    ("ACI_RHO_V_MIN", SQUAT_US | STEEL_US, "hw", 2 * 125, 0.003, 0.0025),
    # 18.10.3: Ωv is 1 or 17/10, and ωv is 1 or 1.3 + 10/30
    ("ACI_AMPLIFICATION", TOWER | {"lw": 4000}, "hwcs", 1.5 * 4000, 1, 1.7),
    ("ACI_AMPLIFICATION", TOWER | {"lw": 125} | US, "hwcs", 1.5 * 125, 1, 1.7),
    ("ACI_AMPLIFICATION", TOWER | {"lw": 4000}, "hwcs", 2 * 4000, 1.7, 1.7 * (1.3 + 10 / 30)),
    ("ACI_AMPLIFICATION", TOWER | {"lw": 125} | US, "hwcs", 2 * 125, 1.7, 1.7 * (1.3 + 10 / 30)),
    # 21.2.4.1: the shear that develops Mn is 600 × 100/300
    *(("ACI_PHI_SHEAR", {"mn": 600, "vu": 100, "mu": 300} | units, "vn", 200, 0.6, 0.75) for units in ({}, US)),
    *(
        (
            "ACI_PHI_SHEAR",
            {"mn": 9, "vu": 9, "mu": 1, "vn": 1, "edition": "318-25"} | units,
            "overstrength",
            1.5,
            0.6,
            0.75,
        )
        for units in ({}, US)
    ),
    # 19.2.1.1
    ("ACI_FC_MIN", {}, "fy", 550, 21, 35),
    ("ACI_FC_MIN", US, "fy", 80_000, 3000, 5000),
    # 18.10.6.4(c): hu/16, or 300 mm from c = 3 lw/8
    ("BOUNDARY_WIDTH", {"hu": 3200, "lw": 4000}, "c", 1500, 200, 300),
    ("BOUNDARY_WIDTH", {"hu": 128, "lw": 160} | US, "c", 60, 8, 12),
    # 18.10.6.5(b): 6, 5 or 4 db by the grade, and 8 or 6 db outside the hinge zone
    ("TIE_SPACING", {"bar": 16}, "fy", 420, 96, 80),
    ("TIE_SPACING", {"bar": 16}, "fy", 550, 80, 64),
    ("TIE_SPACING", {"bar": 16, "hinge": False}, "fy", 420, 128, 96),
    ("TIE_SPACING", {"bar": 40, "hinge": False}, "fy", 420, 200, 150),
    ("TIE_SPACING", {"bar": "#4"} | US, "fy", 60_000, 3, 2.5),
    ("TIE_SPACING", {"bar": "#4"} | US, "fy", 80_000, 2.5, 2),
    ("TIE_SPACING", {"bar": "#11", "hinge": False} | US, "fy", 60_000, 8, 6),
    # 18.10.7: √fc Acw is 2,000 kN or 70 kip
    ("BEAM_KIND", BEAM | {"vu": 900}, "ln", 2 * 1000, "diagonal", "either"),
    ("BEAM_KIND", BEAM_US | {"vu": 900}, "ln", 2 * 50, "diagonal", "either"),
    ("BEAM_KIND", BEAM | {"vu": 900}, "ln", 4 * 1000, "either", "conventional"),
    ("BEAM_KIND", BEAM_US | {"vu": 900}, "ln", 4 * 50, "either", "conventional"),
    ("BEAM_KIND", BEAM | {"ln": 1500}, "vu", 0.33 * 2000, "either", "diagonal"),
    ("BEAM_KIND", BEAM_US | {"ln": 75}, "vu", 4 * 70, "either", "diagonal"),
]


@pytest.mark.parametrize(("name", "inputs", "crossing", "threshold", "under", "over"), OF_FUNCTIONS)
def test_a_function(name, inputs, crossing, threshold, under, over):
    found = [calculate(name, **inputs | {crossing: value}) for value in (threshold / STEP, threshold * STEP)]
    assert found == [each if isinstance(each, str) else pytest.approx(each, rel=2e-3) for each in (under, over)]


@pytest.mark.parametrize(
    ("name", "inputs", "by_hand"),
    [
        ("TIE_RHO_LIMIT", {"fy": 60_000}, 400 / 60_000),
        ("HOOK_SHEAR", WEB_US, 1 * 70),
        ("END_RHO_MIN", {"fc": 4900, "fy": 60_000}, 6 * 70 / 60_000),
        ("ACI_SPACING_H", {"lw": 200, "tw": 8}, 18),
        ("HOOP_HX_MAX", {"width": 30}, 14),
        ("HOOP_SPACING", {"length": 40, "width": 30, "hx": 11, "bar": "#11", "fy": 60_000}, 4 + (14 - 11) / 3),
        ("HOOP_SPACING", {"length": 40, "width": 30, "hx": 4, "bar": "#11", "fy": 60_000}, 6),
        ("BOUNDARY_LENGTH", {"lw": 200, "c": 10, "flange": 8}, 8 + 12),
        ("BEAM_RHO_MIN", {"fc": 3600, "fy": 60_000}, 200 / 60_000),
        ("BEAM_RHO_MIN", {"fc": 4900, "fy": 60_000}, 3 * 70 / 60_000),
        ("BEAM_HOOP_SPACING", {"d": 40, "bar": "#11", "fy": 60_000}, 6),
        ("DIAGONAL_HOOP_SPACING", {"bar": "#11", "fy": 60_000}, 6),
        ("DIAGONAL_PHI_VN", BEAM_US | {"avd": 20, "fy": 60_000, "angle": 30}, 0.85 * 10 * 70),
        ("ACI_SHARED_VMAX", WEB_US, 8 * 70),
        ("ACI_FC_MIN", {"fy": 60_000, "special": False}, 2500),
    ],
)
def test_a_limit_in_us_units(name, inputs, by_hand):
    assert calculate(name, **inputs | US) == pytest.approx(by_hand, rel=1e-6)


@pytest.mark.parametrize(("wall", "squat", "slender"), [(WEB, 0.25 * 4000, 0.17 * 4000), (WEB_US, 3 * 70, 2 * 70)])
def test_the_concretes_share_falls_between_aspect_ratios_of_one_and_a_half_and_two(wall, squat, slender):
    found = [steps("ACI_VN", **wall, hw=r * wall["lw"], rho_h=0, fyh=0)["v_c"] for r in (1.49, 1.51, 1.99, 2.01)]
    drop = (squat - slender) / 50
    assert found == pytest.approx([squat, squat - drop, slender + drop, slender])


# In the schedule, where the same wall is typed in mm and MPa or in inches and psi.
_SHARED = {"special": True, "rho_h": 0.004, "rho_v": 0.004, "curtains": 2, "storeys": 3, "web_ends": "hoops"}
_SHARED |= {"bar_b": 16, "bar_t": 12, "confined": 0}
SI_WALL = _SHARED | WEB | {"hw": 12_000, "hu": 3000, "lb": 500, "rho_b": 0.01, "fyh": 420, "fyv": 420, "fyb": 420}
SI_WALL |= {"s_h": 140, "s_v": 140}
US_WALL = _SHARED | WEB_US | {"hw": 400, "hu": 120, "lb": 20, "rho_b": 0.01, "s_h": 5, "s_v": 5}
US_WALL |= {"fyh": 60_000, "fyv": 60_000, "fyb": 60_000}
SI_PIER, US_PIER = SI_WALL | {"lw": 1000, "lb": 200}, US_WALL | {"lw": 40, "lb": 8}


def says(column, words):
    return lambda found: words in found[column]


def both(crossing, si, us, reads, *, walls=(SI_WALL, US_WALL), under=False, **more):
    """`reads` is false under the threshold and true over it, or the reverse."""
    return [(wall | more, crossing, at, reads, under) for wall, at in zip(walls, (si, us), strict=True)]


PIERS = {"walls": (SI_PIER, US_PIER)}
OF_THE_SCHEDULE = [
    # 18.10.8: a wall pier has lw/tw up to 6 and is at least 2 lw high, and its hoops are within 150 mm
    *both("lw", 6 * 200, 6 * 8, says("kind", "wall pier"), under=True, **PIERS),
    *both("clear_height", 2 * 1000, 2 * 40, says("kind", "wall pier"), **PIERS),
    *both("hu", 2 * 1000, 2 * 40, says("kind", "wall pier"), **PIERS),
    *both("lw", 2.5 * 200, 2.5 * 8, says("kind", "like a column"), under=True, **PIERS),
    *both("s_h", 150, 6, says("status", "bar spacing"), **PIERS),
    # 18.10.6.5(b): ties from a ratio of 2.8/fy
    *both("rho_b", 2.8 / 420, 400 / 60_000, says("transverse", "ties")),
    # 18.10.6.2 and 18.10.2.4: a slender wall goes by displacement, and needs end steel
    *both("hw", 2 * 4000, 2 * 125, says("boundary", "by c"), du=2),
    *both("hw", 2 * 4000, 2 * 125, says("status", "end steel"), rho_b=0.003),
    # 18.10.6.3: P/Ag reaches 0.2 fc
    *both("p", 0.2 * 25 * 800, 0.2 * 4.9 * 1000, says("boundary", "yes")),
    # 18.10.6.5(a)
    *both("v", 0.083 * 4000, 1 * 70, says("transverse", "hooks")),
    # 19.2.1.1. Either unit's value passes, so the lower counts: 210 kgf/cm² is 20.59 MPa
    *both("fc", 20.594, 20.594 / 0.00689476, says("status", "fc too low"), under=True),
    *both("fc", 35, 5000, says("status", "fc too high"), lam=0.8),
    *both("fc", 16.671, 16.671 / 0.00689476, says("status", "fc too low"), under=True, special=False),
    # 20.5.1.3.1
    *both("cover", 20, 0.75, says("status", "FAIL: too little cover"), under=True, special=False),
    # 11.7.2 and 11.7.3
    *both("s_v", 450, 18, says("status", "bar spacing")),
    *both("s_h", 450, 18, says("status", "bar spacing")),
]


@pytest.mark.parametrize(("wall", "crossing", "threshold", "reads", "under"), OF_THE_SCHEDULE)
def test_the_schedule(wall, crossing, threshold, reads, under):
    def at(value):
        cells = {"p": 10, "v": 1, "units": "SI"} | wall | {crossing: value}
        forces, units = row(cells.pop("p"), cells.pop("v"), 0), cells.pop("units")
        return reads(section(cells, forces, units=units, detailing=True))

    assert [at(threshold / STEP), at(threshold * STEP)] == [under, not under]
