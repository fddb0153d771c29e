"""The committed workbooks: that they are current and whole, and what they do when their inputs change."""

import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import xlshear
from members import database
from spreadsheets import Recalculated, cached_formula_values, cell_beside, same
from xlshear.catalogue import MODELS
from xlshear.functions import FUNCTIONS
from xlshear.sheets.shipped import edited
from xlshear.sheets.templates import TEMPLATES

FOLDER = Path(__file__).parents[1] / "workbooks"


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
    assert {path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.xlsx")} == set(TEMPLATES)


@pytest.mark.parametrize("name", TEMPLATES)
def test_is_current_and_shows_no_error(name, shipped):
    (parts, numbers), (new_parts, new_numbers) = contents(shipped(name)), contents(TEMPLATES[name]())
    assert [part for part in new_parts | parts if parts.get(part) != new_parts.get(part)] == [], (
        "run: xlshear workbooks workbooks"
    )
    assert all(abs(a - b) <= 1e-4 * abs(b) + 1e-9 for a, b in zip(numbers, new_numbers, strict=True))
    assert not any(' t="e"' in text or "</f></c>" in text for text in parts.values())
    assert not any("vbaProject" in part for part in parts)
    for part, text in parts.items():
        if part.startswith("xl/charts/chart"):
            assert text.count("<c:f>") == text.count('<c:pt idx="0"') > 0


@pytest.mark.parametrize("name", [name for name in TEMPLATES if "/" in name])
def test_recalculates_to_its_cached_values_with_nothing_installed(name, shipped, tmp_path):
    book, cached = Recalculated(shipped(name), tmp_path), cached_formula_values(shipped(name))
    different = {
        place: (book.get(*place), value)
        for place, value in cached.items()
        if place[0] != "Solver" and not same(book.get(*place), value, 1e-4)
    }
    assert cached and different == {}


@pytest.mark.parametrize("member", ["wall", "corbel"])
def test_the_ranking_agrees_with_the_python_study(member, shipped):
    sheet = openpyxl.load_workbook(io.BytesIO(shipped(f"{member}s.xlsx")), data_only=True)["Ranking"]
    rows = list(sheet.iter_rows(min_row=6, max_row=5 + len(MODELS[member]), values_only=True))
    views = [(strength, by) for strength in ("shear", "limited") for by in ("all", "range")]
    for column, (strength, by) in zip(range(2, 18, 4), views, strict=True):
        table = xlshear.summary(pd.DataFrame(database(member)), "all", by=by, strength=strength)
        assert [each for row in rows for each in row[column : column + 3]] == pytest.approx(
            table[["n", "mean", "COV"]].to_numpy().ravel()
        )
        assert [row[column + 3] for row in rows] == table["COV"].rank(method="min").tolist()


def test_trends_and_shares_agree_with_the_python_study(shipped):
    book, frame = (
        openpyxl.load_workbook(io.BytesIO(shipped("walls.xlsx")), data_only=True),
        pd.DataFrame(database("wall")),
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


def test_a_workbook_that_a_user_saved_is_not_replaced(shipped, tmp_path, xlshear_command):
    path = tmp_path / "corbel-design.xlsx"
    path.write_bytes(shipped(path.name))
    assert not edited(path)
    openpyxl.load_workbook(path).save(path)
    saved = path.read_bytes()
    status, _, said = xlshear_command("workbooks", tmp_path)
    assert (status, "may hold your work" in said, path.read_bytes()) == (2, True, saved)


def test_the_self_test_calls_every_function_and_cannot_pass_unrun(shipped):
    sheet = openpyxl.load_workbook(io.BytesIO(shipped("self-test.xlsx")), data_only=True)["Self-test"]
    assert {row[0] for row in sheet.iter_rows(min_row=7, values_only=True)} == set(FUNCTIONS)
    assert sheet["A4"].value == "NOT RUN"
