"""The three design templates, recalculated in ironcalc with changed inputs."""

import pytest

from members import SIZES
from spreadsheets import Recalculated, cached_formula_values, cell_beside
from xlshear import calculate, corbel_vn, wall_vn

pytestmark = pytest.mark.slow

TONF = 9.80665
# The first wall of the example, by its column on the Walls sheet.
M0 = {"hw": 50_000, "lw": 2190, "tw": 150, "fc": 42, "rho_h": 0.0025, "fyh": 420, "rho_v": 0.0025, "fyv": 420}
M0 |= {"lb": 300, "tb": 150, "rho_b": 0.012, "fyb": 420, "du": 300, "confined": 0, "permanent": 500}
WALL_CELL = {name: f"{column}6" for name, column in zip(M0, "CDEFGHIJKLMNOPQ", strict=True)}


class Template(Recalculated):
    def __init__(self, content, folder):
        super().__init__(content, folder)
        self.content = content

    def type(self, sheet, **values):
        for name, value in values.items():
            self.set(sheet, cell_beside(self.content, sheet, name, "C"), value)

    def beside(self, sheet, label, column="C"):
        return self.get(sheet, cell_beside(self.content, sheet, label, column))


@pytest.fixture
def schedule(shipped, tmp_path):
    """The example with its second wall mended, so that everything passes."""
    book = Template(shipped("portable/wall-design.xlsx"), tmp_path)
    book.set("Walls", "P7", 1500)
    assert statuses(book) == ["OK", "OK", "OK"]
    return book


def statuses(book):
    """Of all walls, of the first wall, and of its first row of forces."""
    return [book.get("Summary", "B2"), book.get("Summary", "G21"), book.get("Strength", "R6")]


def load(book, shear=0, axial=60, moment=0):
    for column, value in zip("EFG", (shear, axial, moment), strict=True):
        book.set("Forces", f"{column}4", value)


@pytest.mark.parametrize("system", SIZES)
def test_schedule_agrees_with_python(schedule, system):
    size = SIZES[system]
    kinds = dict.fromkeys(("hw", "lw", "tw", "lb", "tb", "du", "confined"), "length") | dict.fromkeys(
        ("fc", "fyh", "fyv", "fyb"), "stress"
    )
    wall = {
        name: value / size.get(kinds.get(name, "force" if name == "permanent" else ""), 1)
        for name, value in (M0 | {"fc": 28, "tb": 250}).items()
    }
    for name, value in wall.items():
        schedule.set("Walls", WALL_CELL[name], value)
    schedule.type(
        "Settings",
        units=system,
        phi=0.75,
        limit="segment",
        amplification=1.5,
        surface="smooth",
        special=False,
        axial_limit=0.05,
    )
    load(schedule, -30, 90, -100)
    du, _, permanent = (wall.pop(name) for name in ("du", "confined", "permanent"))
    vu, mu = 45 * TONF / size["force"], -100 * TONF / size["moment"]
    wall |= {"axial": 90 * TONF / size["force"], "units": system}
    expected = {
        "C": vu,
        "E": mu,
        "F": calculate("ACI_PHI_VN", **wall, limit="segment"),
        "H": calculate("ACI_RHO_H_REQUIRED", vu=vu, **wall),
        "J": calculate("ACI_RHO_V_MIN", vu=vu, **wall, special=False),
        "L": calculate("ACI_PHI_SLIDING", **wall, permanent=permanent),
        "N": calculate("ACI_PHI_PN", **wall),
        "P": calculate("ACI_PHI_MN", **wall),
    }
    assert {column: schedule.get("Strength", f"{column}6") for column in expected} == pytest.approx(expected)
    section = {name: wall[name] for name in ("lw", "tw", "fc", "axial", "lb", "tb", "units")}
    assert [schedule.get("Boundaries", f"{column}6") for column in "CDE"] == pytest.approx(
        [
            calculate("FLEXURE_C", **wall),
            calculate("BOUNDARY_C_LIMIT", hw=wall["hw"], lw=wall["lw"], du=du, units=system),
            calculate("BOUNDARY_STRESS_RATIO", mu=mu, **section),
        ]
    )
    assert [schedule.get("Boundaries", f"{column}6") for column in "JKL"] == ["shear", "not prone", "prone"]


@pytest.mark.parametrize(
    ("wall", "forces", "word"),
    [
        ({}, {"shear": 50}, "shear, web steel"),
        ({}, {"shear": 500}, "shear"),  # too thin for any steel
        ({"rho_h": 0.002}, {}, "web steel"),
        ({"rho_v": 0}, {}, "web steel"),
        ({"rho_h": 0, "fyh": None}, {}, "web steel"),
        ({"rho_b": 0, "permanent": 0}, {"shear": 25}, "sliding"),
        ({}, {"axial": 700}, "axial"),
        ({}, {"axial": 5000}, "axial"),  # above fc Ag, where every function gives an error
        ({}, {"axial": -200}, "flexure"),
        ({}, {"moment": 200}, "flexure"),
        ({}, {"axial": 200}, "boundary"),
        ({"du": None}, {"moment": 110}, "boundary"),
    ],
)
def test_each_check_can_fail(schedule, wall, forces, word):
    for name, value in wall.items():
        schedule.set("Walls", WALL_CELL[name], value)
    load(schedule, **forces)
    overall, of_wall, of_row = statuses(schedule)
    assert overall == "NOT OK: 1 of 2 walls"
    assert of_wall.startswith("FAIL:") and word in of_wall and word in of_row
    assert not forces or schedule.get("Summary", "C21") == "1.4D"


@pytest.mark.parametrize(
    ("sheet", "address", "value"),
    [
        *(("Forces", "E4", value) for value in (None, "abc", "=1/0")),
        *(("Forces", "A4", value) for value in (None, "M99", "=1/0")),
        ("Forces", "E3", "ton"),
        ("Forces", "F2", "Fz"),
        *(("Walls", address, None) for address in ("A6", "E6", "G6", "H6")),
        ("Walls", "F6", 420),
        ("Walls", "F6", "=1/0"),
        ("Walls", "P6", "x"),
        ("Walls", "A7", "m0p1"),
        ("Settings", "C6", 0.9),
        ("Settings", "C26", "negative"),
    ],
)
def test_a_status_is_never_ok_on_bad_input(schedule, sheet, address, value):
    schedule.set(sheet, address, value)
    overall, _, of_row = statuses(schedule)
    assert overall.startswith(("CHECK", "NOT OK")) and of_row.startswith("CHECK")


def test_a_wall_with_no_forces_and_forces_beyond_the_last_row(schedule):
    for address, value in {
        "A8": "M3",
        **{address.replace("6", "8"): M0[name] for name, address in WALL_CELL.items()},
    }.items():
        schedule.set("Walls", address, value)
    assert (schedule.get("Summary", "G23"), statuses(schedule)[0]) == ("CHECK: no forces", "NOT OK: 1 of 3 walls")
    schedule.set("Forces", "A1010", "M3")
    assert "more than 1000 rows" in statuses(schedule)[0]


def test_pier_forces_by_story_with_compression_negative(schedule):
    schedule.model.range_clear_contents(schedule.sheets.index("Forces"), 1, 1, 30, 12)
    rows = (
        ("Story", "Pier", "Output Case", "Location", "P", "V2", "V3", "T", "M2", "M3"),
        (None, None, None, None, "kip", "kip", "kip", "kip-ft", "kip-ft", "kip-ft"),
        ("Story2", "M0P1", "U1", "Bottom", -100, 20, 9, 9, 9, 300),
        ("Story1", "M0P1", "U2", "Bottom", -100, 20, 9, 9, 9, 300),
    )
    for row, cells in enumerate(rows, 2):
        for column, value in enumerate(cells, 1):
            schedule.set("Forces", (row, column), value)
    schedule.set("Walls", "A7", "M0P1")
    schedule.set("Walls", "B7", "Story1")
    assert statuses(schedule)[0] == "CHECK the settings"
    schedule.set("Settings", "C26", "negative")
    assert [schedule.get("Strength", f"{column}6") for column in "CDE"] == pytest.approx(
        [88.964, 444.822, 406.745], abs=0.001
    )
    assert [schedule.get("Summary", address) for address in ("B2", "C21", "C22")] == ["OK", "U1", "U2"]


def test_unused_rows_look_empty(shipped):
    cached = cached_formula_values(shipped("wall-design.xlsx"))
    first_unused = {"Strength": 22, "Boundaries": 22, "Summary": 23, "Walls": 8}
    unused = [
        value
        for (sheet, address), value in cached.items()
        if int(address.lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ")) >= first_unused.get(sheet, 9999)
    ]
    assert unused and not any(value not in (None, "") for value in unused)


@pytest.fixture
def corbel(shipped, tmp_path):
    book = Template(shipped("portable/corbel-design.xlsx"), tmp_path)
    book.type(
        "Corbel", units="US-ksi", vu=80, a=4, b=15, d=20, h=22, fc=5, fy=60, nuc=40, h_edge=11, w=4, asc=1.8, ah=0.44
    )
    return book


def test_corbel_template_gives_the_worked_example(corbel):
    assert [corbel.beside("Corbel", name) for name in ("An", "Avf", "Af", "Asc", "Ah")] == pytest.approx(
        [0.889, 1.270, 0.449, 1.735, 0.423], abs=0.0005
    )
    assert corbel.get("Corbel", "B3") == "OK"
    chosen = {
        "a": 4,
        "b": 15,
        "d": 20,
        "h": 22,
        "fc": 5,
        "rho_s": 1.8 / 300,
        "fy": 60,
        "rho_h": 0.44 / 300,
        "fyh": 60,
        "nuc": 40,
    }
    assert corbel.beside("Corbel", "Russo et al. (2006)") == pytest.approx(corbel_vn("russo", **chosen, units="US-ksi"))


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"a": 21}, "Shear span a, against d"),
        ({"nuc": 81}, "Horizontal tension, against Vu"),
        ({"h_edge": 9}, "Half of d, against the outer depth"),
        ({"vu": 199}, "Vu, against the section's limit"),
        ({"asc": 1.7}, "Main tie required, against that chosen"),
        ({"ah": 0.4}, "Stirrups required, against those chosen"),
    ],
)
def test_each_corbel_check_can_fail(corbel, change, check):
    corbel.type("Corbel", **change)
    assert (corbel.beside("Corbel", check, "F"), corbel.get("Corbel", "B3")) == ("FAIL", "FAIL: see the checks")


@pytest.mark.parametrize("change", [{"vu": None}, {"asc": "x"}, {"fc": "=1/0"}, {"h_edge": None}, {"units": "US"}])
def test_no_corbel_check_passes_on_bad_input(corbel, change):
    corbel.type("Corbel", **change)
    assert corbel.get("Corbel", "B3") == corbel.beside("Corbel", "Shear span a, against d", "F") == "CHECK the inputs"


@pytest.fixture
def slender(shipped, tmp_path):
    return Template(shipped("portable/slender-wall.xlsx"), tmp_path)


@pytest.mark.parametrize("opening", [{"lx": None, "hx": None}, {"lx": 90, "hx": 400}])
def test_slender_template_agrees_with_python(slender, opening):
    wall = {
        "hw": 2400,
        "lw": 500,
        "tw": 25,
        "fc": 300,
        "rho_h": 0.003,
        "fyh": 4200,
        "rho_v": 0.003,
        "fyv": 4200,
        "axial": 400,
    }
    wall |= {"lb": 50, "tb": 40, "rho_b": 0.03, "fyb": 4200, "units": "MKS"}
    slender.type("Wall", **wall, **opening, du=28, load="triangular")
    base = wall | {"lw": 500 - (opening["lx"] or 0)}
    n = 400_000 / ((base["lw"] * 25 + 1500) * 300)
    given = {"hw": 2400, "lw": 500, "fy": 4200, "n": n, "rho_b": 0.03, "du": 28, "units": "MKS", **opening}
    strained = given | {"c": calculate("FLEXURE_C", **base)}
    found = [slender.beside("Wall", name) for name in ("n", "phi_u", "strain", "confine")]
    assert found == pytest.approx(
        [
            n,
            calculate("SLENDER_PHI_U", **given),
            calculate("SLENDER_STRAIN", **strained),
            calculate("SLENDER_CONFINE", **strained),
        ]
    )
    assert slender.beside("Wall", "DS 60, with a hinge", "B") == pytest.approx(
        calculate("SLENDER_PHI_U", **given, method="hinge")
    )
    assert slender.get("Charts", "C33") == pytest.approx(
        calculate("SLENDER_STRAIN", **strained | {"du": 24}, shear_effect=False)
    )
    assert slender.get("Charts", "G28") == pytest.approx(wall_vn("leiva", **base, ductility=4, shear_span=1600))


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({}, "OK"),
        ({"du": 400}, "FAIL"),
        ({"axial": 16_000, "du": 20}, "FAIL"),
        ({"rho_b": 0}, "FAIL"),
        ({"du": None}, "CHECK"),
        ({"hx": None}, "CHECK"),
    ],
)
def test_slender_status(slender, change, status):
    slender.type("Wall", **change)
    assert slender.get("Wall", "B3").startswith(status)
