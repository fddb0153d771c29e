"""A student's job in walls.xlsx and corbels.xlsx: an equation, a subset, and the sheets that follow them."""

import io
import re

import numpy as np
import openpyxl
import pytest
from openpyxl.utils import get_column_letter

import xlshear
from spreadsheets import Recalculated, cached_formula_values, cell_beside
from xlshear.catalogue import MODELS, OFFERED
from xlshear.examples import example_inputs
from xlshear.functions import FUNCTIONS

pytestmark = pytest.mark.slow

AREAS = {"wall": ("lw (mm)", "tw (mm)"), "corbel": ("b (mm)", "d (mm)")}


def letters(content):
    sheet = openpyxl.load_workbook(io.BytesIO(content), read_only=True)["Database"]
    return {header: get_column_letter(i) for i, header in enumerate(next(sheet.iter_rows(4, 4, values_only=True)), 1)}


def type_equation_and_subset(book, content, member):
    """Returns the same tests with the same equation, worked out apart."""
    tests, at, (long, wide) = xlshear.shipped_tests(member, "all"), letters(content), AREAS[member]
    book.set("Your models", "B7", "thesis")
    book.set("Your models", "C12", 0.7)
    for row in range(5, 5 + len(tests)):
        fc, x, y = (f"{at[header]}{row}" for header in ("fc (MPa)", long, wide))
        sheet = "'Your models'!" if isinstance(book, Recalculated) else "$'Your models'."
        book.set("Database", f"{at['Vn yours 2 (kN)']}{row}", f"={sheet}$C$12*SQRT({fc})*{x}*{y}/1000")
    book.set("Subset", "A11", "fc (MPa)")
    book.set("Subset", "C11", 40)
    return tests.assign(thesis=0.7 * np.sqrt(tests["fc (MPa)"]) * tests[long] * tests[wide] / 1000)


def assert_ranks_as_eval(book, tests, member, folder, xlshear_command):
    tests.to_csv(folder / "tests.csv", index=False)
    flags = ("--models", "all", "--predicted", "thesis", "--where", "fc > 40")
    printed = xlshear_command("eval", folder / "tests.csv", *flags)[1]
    expected = [line.split() for line in printed.split("Ranking by COV")[1].splitlines()[2:]]
    rows = [
        [book.get("Ranking", f"{column}{row}") for column in "ABEFGH"] for row in range(7, 10 + len(OFFERED[member]))
    ]
    ranked = [row for row in rows if row[0] != ""]
    assert [row[0] for row in ranked] == list(range(1, len(ranked) + 1))
    found = [row[1:] for row in ranked if row[1] not in ("example", "fe")]
    assert [row[0] for row in found] == [line[1] for line in expected] and "thesis" in [row[0] for row in found]
    assert [row[1:] for row in found] == [pytest.approx(list(map(float, line[2:])), abs=6e-4) for line in expected]


@pytest.mark.parametrize("member", ["wall", "corbel"])
def test_the_portable_workbook_ranks_an_equation_on_a_subset_as_eval_does(member, shipped, tmp_path, xlshear_command):
    content = shipped(f"portable/{member}s.xlsx")
    book = Recalculated(content, tmp_path)
    tests = type_equation_and_subset(book, content, member)
    for sheet, address in (("Summary", "B4"), ("Comparisons", "B7"), ("Calibration", "B5")):
        book.set(sheet, address, "thesis")
    assert_ranks_as_eval(book, tests, member, tmp_path, xlshear_command)
    chosen = tests[(tests["fc (MPa)"] > 40) & (tests["status"] != "doubtful")]
    ratio = chosen["v_test (kN)"] / chosen["thesis"]
    for sheet, cells in (
        ("Summary", "C9 E9 G9"),
        ("Comparisons", "C7 D7 E7"),
        ("Calibration", "B8 E8 D8"),
        ("Your models", "D7 E7 F7"),
    ):
        found = [book.get(sheet, address) for address in cells.split()]
        assert found == pytest.approx([len(ratio), ratio.mean(), ratio.std() / ratio.mean()])
        assert (
            book.get(sheet, "A3").strip() == f"Tests counted: {len(ratio)} / {len(tests)} (fc (MPa) greater than 40)."
        )
    assert book.get("Your models", "G7") == pytest.approx((np.log(ratio) ** 2).mean())
    assert book.get("Chart data", "A3").startswith(
        f"thesis, test/predicted: n = {len(ratio)}; mean {round(ratio.mean(), 2)}"
    )
    row = 5 if member == "wall" else 8
    assert book.get("Trends", f"C{row}") == pytest.approx(np.polyfit(chosen["fc (MPa)"], ratio, 1)[0])
    ends = chosen["fc (MPa)"].agg(["min", "max"])
    line = [book.get("Comparisons data", (2 * (row - 4) + end, 6)) for end in (1, 2)]
    assert line == pytest.approx(np.polyval(np.polyfit(chosen["fc (MPa)"], ratio, 1), ends))
    assert "takes only the factor" in book.get("Calibration", "A11")
    assert [place for place in cached_formula_values(content) if str(book.get(*place)).startswith("#")] == []


@pytest.mark.xdist_group("calc")
@pytest.mark.parametrize("member", ["wall", "corbel"])
def test_the_add_in_s_workbook_does_so_in_calc(member, calc, shipped, tmp_path, xlshear_command):
    content = shipped(f"{member}s.xlsx")
    calc.open_bare(content)
    tests = type_equation_and_subset(calc, content, member)
    assert_ranks_as_eval(calc, tests, member, tmp_path, xlshear_command)
    key, first = ("chet", "alpha") if member == "wall" else ("panel", "beta")
    fit = xlshear.calibrate(tests, key, where="fc > 40").loc[1, [first, "n", "COV"]].tolist()
    assert [calc.get("Calibration", f"{column}14") for column in "BEG"] == pytest.approx(fit, rel=1e-4, abs=1e-6)


@pytest.mark.xdist_group("calc")
def test_a_copied_row_is_the_user_s_own_and_a_filter_brings_a_note(calc, shipped):
    content = shipped("corbels.xlsx")
    at = letters(content)
    calc.open_bare(content)
    calc.copy("Database", "A113:DZ113", "A114")
    calc.set("Database", f"{at['v_test (kN)']}114", 400)
    calc.set("Subset", "B5", "yours")
    assert calc.get("Ranking", "A3").strip() == "Tests counted: 1 / 110 (yours)."
    calc.hide_row("Database", 7)
    assert "A filter hides rows" in calc.get("Ranking", "A3") and "A filter hides rows" in calc.get("Database", "A3")


def test_each_way_to_choose_the_tests(shipped, tmp_path):
    content, tests = shipped("portable/corbels.xlsx"), xlshear.shipped_tests("corbel")
    book, span = Recalculated(content, tmp_path), tests["a (mm)"] / tests["d (mm)"]
    for row in (5, 6, 50):
        book.set("Database", f"{letters(content)['tick']}{row}", "x")
    fc = tests["fc (MPa)"][0]
    for typed, count in (
        ({"B6": "Her (1990)", "B7": "with stirrups"}, ((tests["study"] == "Her (1990)") & (tests["rho_h"] > 0)).sum()),
        (
            {"A11": "a/d", "B11": "at most", "C11": 0.5, "A14": "fc (MPa)", "B14": "other than", "C14": fc},
            ((span <= 0.5) & (tests["fc (MPa)"] != fc)).sum(),
        ),
        ({"A12": "fc (MPa)", "C12": "forty"}, 0),
        ({"B8": "ticked"}, 3),
    ):
        for address, value in typed.items():
            book.set("Subset", address, value)
        assert book.get("Summary", "C9") == count
        assert (book.get("Ranking", "A7") == "") == (count < 10)
        assert ("incomplete" in book.get("Trends", "A3")) == ("C12" in typed)
        assert "saved fit is of all" in book.get("Calibration", "A11") and book.get("Calibration", "B14") == ""
        for address in typed:
            book.set("Subset", address, None)


def test_sensitivity_varies_the_calculator_s_member(shipped, tmp_path):
    content = shipped("portable/corbels.xlsx")
    book, corbel = Recalculated(content, tmp_path), example_inputs(MODELS["corbel"]["flexure"]) | {"fc": 35}
    book.set("Calculator", cell_beside(content, "Calculator", "fc", "C"), 35)
    for address, value in {"B5": "a", "B6": 100, "B7": 800, "C9": "kriz", "D9": None}.items():
        book.set("Sensitivity", address, value)
    spans = np.linspace(100, 800, 15)
    for column, key in (("B", "panel"), ("C", "kriz"), ("H", "flexure")):
        found = [book.get("Sensitivity", f"{column}{row}") for row in range(36, 51)]
        assert found == pytest.approx(xlshear.corbel_vn(key, **corbel | {"a": spans}), rel=1e-3)
    assert book.get("Sensitivity", "D36") == ""
    # Kriz and Raths' equation is for a/d up to 1, so its solid line ends there and its dashes go on.
    headers = len(MODELS["corbel"]["flexure"].kind.fields) + 1
    solid, dashed = (book.get("Sensitivity data", (15, headers + 5 + offset)) for offset in (2, 4))
    assert (solid, dashed) == (spans[spans <= corbel["d"]].max(), 800)


@pytest.mark.parametrize("member", ["wall", "corbel"])
def test_every_model_and_study_is_cited_and_every_function_is_listed(member, shipped):
    book = openpyxl.load_workbook(io.BytesIO(shipped(f"portable/{member}s.xlsx")), read_only=True)
    cited = {row[0]: row[1] for row in book["References"].values if len(row) > 2 and row[2]}
    assert set(xlshear.shipped_tests(member, "all")["study"]) <= cited.keys()
    rows = [row for row in book["References"].values if len(row) > 2 and isinstance(row[1], str)]
    assert {key for row in rows for key in row[1].split(", ")} >= OFFERED[member].keys() - {"best"}
    listed = [row[0] for row in book["Functions"].values if row and re.fullmatch(r"[A-Z0-9_]+", str(row[0]))]
    assert listed[0] == "ACI_VN" and sorted(listed[10:]) == sorted(FUNCTIONS)
