"""The corbel and slender-wall templates, recalculated in ironcalc with changed inputs."""

import pytest

from spreadsheets import Recalculated, cell_beside
from xlshear import calculate, corbel_vn, wall_vn

pytestmark = pytest.mark.slow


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
def corbel(shipped, tmp_path):
    book = Template(shipped("portable/corbel-design.xlsx"), tmp_path)
    book.type(
        "Corbel",
        units="US-ksi",
        vu=80,
        a=4,
        b=15,
        d=20,
        h=22,
        fc=5,
        fy=60,
        nuc=40,
        h_edge=11,
        w=4,
        asc=1.8,
        ah=0.44,
        plate=14,
        sustained=50,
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
        ({"sustained": 130}, "Least horizontal tension, against nuc"),
        ({"plate": 7}, "Vu, against the bearing's strength"),
        ({"fc": 2.4}, "Least fc, against fc"),
        ({"lam": 0.75}, "Main tie required, against that chosen"),
        ({"vu": 150, "nuc": 150, "a": 20, "h": 50}, "Yield strain, against the tie's strain"),
    ],
)
def test_each_corbel_check_can_fail(corbel, change, check):
    corbel.type("Corbel", **change)
    assert (corbel.beside("Corbel", check, "F"), corbel.get("Corbel", "B3")) == ("FAIL", "FAIL: see the checks")


@pytest.mark.parametrize("change", [{"vu": None}, {"asc": "x"}, {"fc": "=1/0"}, {"h_edge": None}, {"units": "US"}])
def test_no_corbel_check_passes_on_bad_input(corbel, change):
    corbel.type("Corbel", **change)
    assert corbel.get("Corbel", "B3") == corbel.beside("Corbel", "Shear span a, against d", "F") == "CHECK the inputs"


def test_an_area_left_in_mm2_under_mks_is_refused_beside_its_cell(shipped, tmp_path):
    book = Template(shipped("portable/corbel-design.xlsx"), tmp_path)
    book.type("Corbel", units="MKS", vu=35, a=15, b=40, d=50, h=55, fc=280, fy=4200, nuc=7, h_edge=25)
    book.type("Corbel", w=10, plate=30, sustained=18)
    said = [book.beside("Corbel", name, "E") for name in ("asc", "ah")]
    assert said == ["is over 10 % of b × d; check its unit", "is over 8 % of b × d; check its unit"]
    for name, area, status in (("asc", 9.42, "CHECK the inputs"), ("ah", 4.71, "OK")):
        assert book.get("Corbel", "B3") == "CHECK the inputs"
        book.type("Corbel", **{name: area})
        assert (book.beside("Corbel", name, "E"), book.get("Corbel", "B3")) == ("OK", status)


def test_the_ties_yielding_is_shown_as_strains(corbel):
    # Mu = 400 kip·in, so the block is 0.4228 in deep. With β1 = 0.8038 the neutral axis is at 0.526 in.
    found = [corbel.beside("Corbel", "Yield strain, against the tie's strain", column) for column in "BCF"]
    assert found == [pytest.approx(60 / 29_008, rel=1e-4), pytest.approx(0.003 * (20 / 0.526 - 1), rel=1e-3), "OK"]


@pytest.mark.parametrize("name", ["nuc", "plate", "w", "sustained"])
def test_a_blank_leaves_a_corbel_incomplete(corbel, name):
    corbel.type("Corbel", **{name: None})
    assert corbel.get("Corbel", "B3") == f"INCOMPLETE: {name}"


def test_a_corbels_bars_and_its_warning(corbel):
    corbel.set("Corbel", cell_beside(corbel.content, "Corbel", 10, "B"), "#5")
    assert [corbel.beside("Corbel", 10, column) for column in "CDE"] == [6, 1, "1.86; 0.62"]
    corbel.set("Corbel", cell_beside(corbel.content, "Corbel", 10, "B"), "5/8")
    assert corbel.beside("Corbel", 10, "C") == 6
    corbel.type("Corbel", asc=None, nuc=0, bearing="other", **{"asc bars": "#5"})
    corbel.set("Corbel", cell_beside(corbel.content, "Corbel", "asc bars", "D"), 6)
    assert corbel.beside("Corbel", "Main tie required, against that chosen") == pytest.approx(1.86)
    assert corbel.get("Corbel", "A4").startswith("Warning")


@pytest.mark.parametrize(
    ("name", "sheet", "result"),
    [("calculation/wall-aci.xlsx", "Calculation", "Result"), ("portable/slender-wall.xlsx", "Wall", None)],
)
def test_steel_as_bars(shipped, tmp_path, name, sheet, result):
    book = Template(shipped(name), tmp_path)
    book.type(sheet, **{"rho_h bars": 12})
    book.set(sheet, cell_beside(book.content, sheet, "Web thickness", "C"), 200)
    book.set(sheet, cell_beside(book.content, sheet, "rho_h bars", "D"), 200)
    assert "disagree" in book.beside(sheet, "rho_h bars", "E")
    assert book.beside(sheet, result) == "#N/A" if result else book.get(sheet, "B3").startswith("CHECK")
    for typed in (None, 0.00565):
        book.set(sheet, cell_beside(book.content, sheet, "Horizontal web steel ratio, as a fraction", "C"), typed)
        assert book.beside(sheet, "rho_h bars", "F") == pytest.approx(2 * 113.097 / 40_000, rel=1e-5)
    assert not result or book.beside(sheet, result) == pytest.approx(0.66 * 28**0.5 * 600)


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
