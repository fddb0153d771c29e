"""Tables that are written a column at a time, and the shortcuts of the formula engine."""

import datetime as dt
import io

import numpy as np
import openpyxl
import pytest
from pyopenvba.formula._calc.evaluator import Context

from excel_limits import faults
from spreadsheets import Recalculated, cached_formula_values, parts_of
from xlshear import InputError, language
from xlshear.errors import NA
from xlshear.schedule._pages.results import Results
from xlshear.schedule.example import example_project
from xlshear.sheets import caches
from xlshear.sheets._repeated import Repeating
from xlshear.sheets._tables import put_pasted, put_results
from xlshear.sheets.book import Book, Formula
from xlshear.sheets.cells import Cells
from xlshear.sheets.schedule.spills import stored
from xlshear.sheets.schedule.workbooks import design_workbook
from xlshear.tables._reading.grid import Percent
from xlshear.tables.reading import read_grids

ODD_ROWS = [
    ["=1+1", 1.0, 0.1 + 0.2, True, dt.datetime(2026, 3, 4)],
    [" <a & b> ", 2, float("inf"), 1, None, "longer"],
    [],
    ["bell\x07 _x0041_", -1e-300, float("nan"), Percent(0.25), "墙" * 40_000],
    ["", 1e21, NA, False],
]


def looks(content):
    sheet = openpyxl.load_workbook(io.BytesIO(content))["S"]
    return {
        cell.coordinate: (cell.value, cell.data_type, cell.number_format, cell.font.color.rgb)
        for cells in sheet.iter_rows()
        for cell in cells
        if cell.value is not None
    }


@pytest.mark.parametrize("rows", [ODD_ROWS, [[f"P{i % 7}", i / 7, i] for i in range(2500)]], ids=["odd", "long"])
def test_each_cell_is_as_if_it_were_put(rows, tmp_path):
    quick, slow = Book("quick"), Book("slow")
    put_pasted(quick.sheet("S"), 3, rows)
    sheet = slow.sheet("S")
    for row, cells in enumerate(rows, 3):
        sheet.put_row(row, 0, (str(cell) if cell is NA else cell for cell in cells), "typed")
    (tmp_path / "quick.xlsx").write_bytes(content := quick.close())
    (tmp_path / "slow.xlsx").write_bytes(expected := slow.close())
    assert looks(content) == looks(expected) and not faults(content)
    assert read_grids(tmp_path / "quick.xlsx")[0].rows == read_grids(tmp_path / "slow.xlsx")[0].rows
    assert Recalculated(content, tmp_path).get("S", "A4") == rows[0][0]


def test_cells_comments_and_heights_can_be_added_among_its_rows():
    book = Book("mine")
    sheet = book.sheet("S")
    sheet.put(1500, 1, "before")
    put_pasted(sheet, 1, [[i, i, i] for i in range(1, 2000)])
    sheet.put(1000, 30, "beside")
    sheet.put(2500, 0, "below")
    sheet.put(0, 0, Formula("SUM(S!A2:C4)"))
    sheet.put(3, 2, 100)
    sheet.raw.write_comment(1200, 2, "look")
    sheet.raw.set_row(1300, 30)
    found = openpyxl.load_workbook(io.BytesIO(book.close()), data_only=True)["S"]
    values = [found[address].value for address in ("A1", "A1501", "B1501", "C1501", "C1001", "AE1001", "A2501")]
    assert values == [3 + 6 + 106, 1500, "before", 1500, 1000, "beside", "below"]
    assert (found["C1201"].value, found["C1201"].comment.text) == (1200, "look")
    assert (found["A1301"].value, found.row_dimensions[1301].height) == (1300, 30)


def test_results_are_translated_and_a_gap_stays_blank():
    with language.speaking("es"):
        book = Book("mine")
        put_results(
            sheet := book.sheet("S"), 0, 0, np.array(["CHECK", ""], dtype=object), ("plain", ""), language.label
        )
        put_results(sheet, 0, 1, np.array([np.nan, 1 / 3]), ("plain", "0.00"), language.label)
        found = openpyxl.load_workbook(io.BytesIO(book.close()))["S"]
    assert list(found.values) == [("REVISAR", None), (None, pytest.approx(1 / 3, rel=1e-11))]


def test_a_table_longer_than_a_sheet_is_refused():
    with pytest.raises(InputError, match="more rows or columns than Excel allows"):
        put_pasted(Book("mine").sheet("S"), 1_048_575, [[1], [2]])


def test_a_chart_keeps_the_points_of_a_spill():
    book = Book("mine")
    sheet, chart = book.sheet("S"), book.raw.add_chart({"type": "line"})
    sheet.put(0, 0, Formula("_xlfn.SEQUENCE(3,1,41)", spills=True))
    chart.add_series({"values": "=S!$A$1:$A$3"})
    sheet.raw.insert_chart(0, 2, chart)
    content = book.close()
    assert cached_formula_values(content) == {("S", "A1"): 41}
    assert all(b"<c:v>%d" % point in parts_of(content)["xl/charts/chart1.xml"] for point in (41, 42, 43))


@pytest.mark.slow
def test_the_colours_reach_the_last_section():
    project = example_project(1, 376)
    project.forces = project.forces[:3] + project.forces[3::18]
    content = design_workbook(project, [Results(project.building())])
    assert b'<conditionalFormatting sqref="C7:C3014">' in parts_of(content)["xl/worksheets/sheet3.xml"]


@pytest.mark.parametrize(
    "body",
    [
        "XMATCH(INDEX($A$1:$A$9,@i),$A$1:$A$8)",
        'XMATCH(INDEX($A$1:$A$9,@i),{"B",1,TRUE})',
        "XMATCH(@i,$A$1:$B$8)",
        "XMATCH(@i,1/0)",
        'INDEX($A$1:$A$8,@i)&""',
        'INDEX($A$1:$B$8,@i)&""',
        'INDEX($A$1:$B$1,@i)&""',
        "INDEX($A$1:$B$8,@i/2,@i-3)+1",
        "SUM(INDEX($A$1:$B$8,@i-1,2)*1)",
        "SUM(LEN($A$1:$A$4&@i))",
        "ISBLANK(INDEX($A:$A,@i))",
        "LET(@f,LAMBDA(@x,@x+@i),@f(2))",
        'IFERROR(TRIM(INDEX($A:$A,@i)),"?")',
    ],
)
def test_the_shortcuts_give_what_the_engine_gives(body, monkeypatch):
    column = ["b", "B", 1.0, True, "1", None, "é", "e", 0.0]
    values = {(row, 0): cell for row, cell in enumerate(column) if cell is not None} | {(0, 1): 5.0, (1, 1): 6.0}
    formula = Formula(stored(f"MAP(SEQUENCE(9),LAMBDA(@i,{body}))"), spills=True)
    sheets = {"S": Cells(values, {(0, 5): formula})}
    quick = caches.Calculator(sheets).block("S", 0, 5)
    monkeypatch.setattr(Repeating, "evaluate", Context.evaluate)
    assert quick == caches.Calculator(sheets).block("S", 0, 5) and len(quick) == 9
