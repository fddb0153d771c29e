"""The committed workbooks: that they are current and whole, and what they do when their inputs change."""

import io
import re
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest

import xlshear
from members import database
from places import ROOT, SPANISH
from spreadsheets import InFormulon, Recalculated, cached_formula_values, cell_beside, same
from xlshear.catalogue import CALCULATIONS, OFFERED
from xlshear.examples import WALL
from xlshear.functions import FUNCTIONS
from xlshear.language import speaking
from xlshear.sheets.shipped import edited
from xlshear.sheets.templates import TEMPLATES, build, built_together, saved

FOLDER = ROOT / "workbooks"


def contents(content):
    """Everything in the file, with the cached numbers apart: their last digits differ between processors."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        texts = {name: archive.read(name).decode() for name in archive.namelist()}
    number = re.compile(r"(?<=v>)(-?\d[\d.e+-]*)(?=</)", re.IGNORECASE)
    return {name: number.sub("", text) for name, text in texts.items()}, [
        float(each)
        for text in texts.values()
        for each in number.findall(text)
        if re.fullmatch(r"-?\d+\.?\d*([eE][-+]?\d+)?", each)
    ]


def test_the_folder_holds_the_templates_and_nothing_else():
    assert {path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.xlsx")} == {*TEMPLATES, *SPANISH}


@pytest.mark.slow
@pytest.mark.parametrize("names", built_together(), ids=lambda names: names[0])
def test_is_current_and_shows_no_error(names, shipped):
    for name, content in build(names).items():
        assert_current(shipped(name), content)


@pytest.mark.slow
@pytest.mark.parametrize("name", SPANISH)
def test_the_spanish_copy_is_current_and_shows_no_error(name, shipped):
    with speaking("es"):
        assert_current(shipped(name), TEMPLATES[name.removeprefix("es/")]())


def assert_current(committed, built):
    (parts, numbers), (new_parts, new_numbers) = contents(committed), contents(built)
    assert [part for part in new_parts | parts if parts.get(part) != new_parts.get(part)] == [], (
        "run the commands of docs/architecture.md that refresh what is generated"
    )
    assert all(abs(a - b) <= 1e-4 * abs(b) + 1e-9 for a, b in zip(numbers, new_numbers, strict=True))
    assert not any(' t="e"' in text or "</f></c>" in text for text in parts.values())
    assert not any("vbaProject" in part for part in parts)
    for part, text in parts.items():
        if part.startswith("xl/charts/chart"):
            assert text.count("<c:f>") == text.count('<c:pt idx="0"') > 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "engine"),
    [(name, "ironcalc") for name in TEMPLATES if "/" in name]
    # formulon takes a minute or more to load the 16,000 calls of walls.xlsx, or of an empty your-walls.xlsx.
    + [(name, "formulon") for name in TEMPLATES if re.match("portable/(?!your-|walls)", name)],
)
def test_recalculates_to_its_cached_values_with_nothing_installed(name, engine, shipped, tmp_path):
    book = Recalculated(shipped(name), tmp_path, whole=True) if engine == "ironcalc" else InFormulon(shipped(name))
    cached = cached_formula_values(shipped(name)) | ({("Self-test", "A4"): "PASS"} if "self-test" in name else {})
    different = {
        place: (book.get(*place), value)
        for place, value in cached.items()
        if place[0] != "Solver" and not same(book.get(*place), value, 1e-4)
    }
    assert cached and different == {}


@pytest.mark.slow
@pytest.mark.xdist_group("fe")
@pytest.mark.parametrize("member", ["wall", "corbel"])
def test_the_ranking_agrees_with_the_python_study(member, shipped):
    sheet = openpyxl.load_workbook(io.BytesIO(shipped(f"{member}s.xlsx")), data_only=True)["Views"]
    titles, _, *rows = sheet.iter_rows(min_row=4, max_row=8 + len(OFFERED[member]), values_only=True)
    example, rows = rows[0], rows[3:]
    views = {
        f"{label}, {where}": (strength, by, "all")
        for strength, label in (("shear", "Shear alone"), ("limited", "Limited by flexure"))
        for by, where in (("all", "the subset"), ("range", "in range"))
    }
    views |= {titles[2]: ("limited", "all", "tan")} if member == "wall" else {}
    assert member == "corbel" or titles[2].startswith("Unseen")
    for title, (strength, by, collection) in views.items():
        column, tests = titles.index(title), xlshear.shipped_tests(member, collection)
        table = xlshear.summary(tests, list(OFFERED[member]), by=by, strength=strength, intervals=True)
        found = np.array([row[column : column + 3] for row in rows])
        assert found == pytest.approx(table[["n", "mean", "COV"]].to_numpy())
        ranks = pd.Series([*table["COV"].where(table["n"] >= 10), example[column + 2]]).rank(method="min")
        assert [row[column + 3] for row in (*rows, example)] == [rank if rank == rank else None for rank in ranks]
        if titles[column + 4 : column + 5] == ("Their 95 % intervals",):
            ends = [[np.inf if end == "unbounded" else end for end in row[column + 4 : column + 8]] for row in rows]
            assert np.array(ends) == pytest.approx(table.iloc[:, -5:-1], abs=6e-4)
            assert [row[column + 8] for row in rows] == table.iloc[:, -1].tolist()


@pytest.mark.slow
@pytest.mark.xdist_group("fe")
def test_the_saved_finite_element_strengths_are_current():
    assert saved.worked_out() == pytest.approx(saved.saved_strengths()[1], rel=1e-5)


@pytest.mark.slow
def test_a_saved_value_never_outlives_its_inputs_and_the_calculator_takes_a_storey(shipped, tmp_path):
    content = shipped("portable/walls.xlsx")
    book = Recalculated(content, tmp_path)

    def beside(label, column):
        return cell_beside(content, "Calculator", label, column)

    headers = [book.get("Database", (4, column)) for column in range(1, 100)]
    fe, first_unseen = headers.index("Vn fe (kN)") + 1, 5 + 304
    assert book.get("Database", (5, fe)) == pytest.approx(1064.3, rel=0.001)
    book.set("Database", (first_unseen, headers.index("fc (MPa)") + 1), 30)
    book.set("Subset", "B5", "tan")
    book.set("Calculator", beside("shear_span", "C"), 20_000)
    book.set("Calculator", beside("rho_h", "C"), 0)
    assert (book.get("Database", (first_unseen, fe)), book.get("Views", "G10"), book.get("Summary", "C9")) == (
        "",
        "",
        125,
    )
    assert [book.get("Calculator", beside("fe", column)) for column in "CF"] == ["#N/A", "needs the add-in"]
    storey = xlshear.wall_vn("best", **WALL | {"rho_h": 0}, shear_span=20_000)
    assert book.get("Calculator", beside("best", "C")) == pytest.approx(storey)
    assert re.fullmatch("rho_h is under 0.002.*; outside its range", book.get("Calculator", beside("best", "F")))
    assert "takes no M/V" in book.get("Calculator", beside("chet", "F"))


def test_trends_and_shares_agree_with_the_python_study(shipped):
    book, frame = (
        openpyxl.load_workbook(io.BytesIO(shipped("walls.xlsx")), data_only=True),
        xlshear.shipped_tests("wall", "all"),
    )
    found = [each for row in book["Trends"].iter_rows(5, 10, 2, 6, values_only=True) for each in row]
    assert found == pytest.approx(
        xlshear.trends(frame, "chet")[["n", "slope", "intercept", "from", "to"]].to_numpy().ravel()
    )
    found = [
        each
        for top in (5, 22)
        for row in book["Shares"].iter_rows(top, top + 5, 3, 6, values_only=True)
        for each in row
    ]
    assert found == pytest.approx(xlshear.shares(frame).drop(columns=["model", "hw/lw", "left out"]).to_numpy().ravel())


def test_the_corbel_workbook_reproduces_the_published_comparison(shipped):
    sheet = openpyxl.load_workbook(io.BytesIO(shipped("corbels.xlsx")), data_only=True)["Published"]
    assert [(row[2], row[7]) for row in sheet.iter_rows(5, 10, values_only=True)] == [(68, "OK")] * 5 + [(109, "OK")]


@pytest.mark.slow
def test_a_bad_row_is_left_out_and_the_switches_work(shipped, tmp_path):
    book, frame = Recalculated(shipped("portable/corbels.xlsx"), tmp_path), pd.DataFrame(database("corbel"))
    for address, value in {"H5": "abc", "H6": "=1/0", "O7": None, "P8": "doubtful", "E9": 0}.items():
        book.set("Database", address, value)
    book.set("Summary", "B4", "russo")
    book.set("Summary", "B5", "predicted/test")
    expected = xlshear.summary(frame[5:], "russo", inverse=True).iloc[0]
    found = [book.get("Summary", f"{column}9") for column in "CDEFGHIJ"]
    assert found == pytest.approx([104, 5, *expected[["mean", "SD", "COV", "min", "max", "share under 1"]]])
    errors = [
        place
        for place in cached_formula_values(shipped("portable/corbels.xlsx"))
        if place[0] != "Database" and str(book.get(*place)).startswith("#")
    ]
    assert errors == []


@pytest.mark.parametrize("name", ["wall-aci", "wall-panel", "corbel-russo", "joint-aci"])
def test_a_calculation_sheet_gives_no_number_for_a_slip(name, shipped, tmp_path):
    content = shipped(f"calculation/{name}.xlsx")
    book = Recalculated(content, tmp_path)
    book.set("Calculation", cell_beside(content, "Calculation", "Concrete cylinder strength", "C"), 4000)
    assert book.get("Calculation", cell_beside(content, "Calculation", "Result", "C")) == "#N/A"
    assert book.get("Calculation", cell_beside(content, "Calculation", "Concrete cylinder strength", "E")).startswith(
        "must be 5 to 200 MPa"
    )
    assert book.get("Calculation", cell_beside(content, "Calculation", "Range check", "C")) != "OK"


def test_a_name_typed_in_the_database_stays_text(shipped):
    sheet = openpyxl.load_workbook(io.BytesIO(shipped("corbels.xlsx")))["Database"]
    as_text = [header.value for header, cell in zip(sheet[4], sheet[5], strict=True) if cell.number_format == "@"]
    assert as_text == ["study", "specimen"]


def test_a_workbook_that_a_user_saved_is_not_replaced(shipped, tmp_path, xlshear_command):
    path = tmp_path / "corbel-design.xlsx"
    path.write_bytes(shipped(path.name))
    assert not edited(path)
    openpyxl.load_workbook(path).save(path)
    saved = path.read_bytes()
    status, _, said = xlshear_command("workbooks", tmp_path)
    assert (status, "may hold your work" in said, path.read_bytes()) == (2, True, saved)


@pytest.mark.parametrize(
    ("name", "functions"), [("self-test.xlsx", FUNCTIONS), ("portable/self-test.xlsx", CALCULATIONS)]
)
def test_the_self_test_calls_every_function_and_cannot_pass_unrun(shipped, name, functions):
    sheet = openpyxl.load_workbook(io.BytesIO(shipped(name)), data_only=True)["Self-test"]
    assert {row[0] for row in sheet.iter_rows(min_row=7, values_only=True)} & set(FUNCTIONS) == set(functions)
    assert sheet["A4"].value == "NOT RUN"


def test_the_portable_self_test_fails_where_a_function_is_wrong(shipped, tmp_path):
    book = Recalculated(shipped("portable/self-test.xlsx"), tmp_path)
    book.set("Self-test", "D7", 1.001 * book.get("Self-test", "D7"))
    assert book.get("Self-test", "A4") == "FAIL"


@pytest.mark.parametrize("name", [name for name in TEMPLATES if name.startswith("portable/")])
def test_a_portable_workbook_states_its_version(shipped, name):
    with zipfile.ZipFile(io.BytesIO(shipped(name))) as archive:
        assert f"xlshear {xlshear.__version__}" in archive.read("xl/sharedStrings.xml").decode()
