"""A workbook of values: nothing reads OK once an input is changed, and nothing gives way before that."""

import io

import openpyxl
import pytest

from excel_limits import faults
from spreadsheets import InFormulon, Recalculated, cached_formula_values, same
from xlshear import language
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.subjects import SUBJECTS
from xlshear.schedule.example import example_project
from xlshear.sheets.book import Book
from xlshear.sheets.schedule._as_checked import giving_way
from xlshear.sheets.schedule.entry import Entry
from xlshear.sheets.schedule.routes import unchanged_inputs
from xlshear.sheets.schedule.workbooks import design_workbook

UNCHANGED = "As checked", "A1"
CHANGES = {
    "a unit": [("Forces", "H3", "tonf")],
    "a header": [("Forces", "H2", "V3"), ("Forces", "I2", "V2")],
    "a pier's name": [("Forces", "B4", "X2")],
    "Top for Bottom": [("Forces", "F4", "Bottom")],
    "a letter's case": [("Forces", "B4", "x1")],
    "a space": [("Forces", "B4", "X1 ")],
    "two numbers swapped": [("Forces", "I4", 2.0), ("Forces", "K4", 1.0)],
    "a sign": [("Forces", "I4", -1.0)],
    "a twelfth digit": [("Forces", "I1100", 3.00000000001)],
    "a number made text": [("Forces", "I4", "1")],
    "a zero cleared": [("Forces", "J4", None)],
    "a zero in a blank": [("Forces", "E4", 0)],
    "a row added": [("Forces", "B5000", "X1")],
    "a column added": [("Forces", "Z2", "P")],
    "properties": [("Properties", "H4", "g28")],
    "spandrels": [("Spandrels", "G3", "kip")],
    "spans": [("Spans", "C4", 1.6)],
    "a wall": [("Walls", "A8", "core*")],
    "a header of Walls": [("Walls", "F4", "tw")],
    "a wall far below": [("Walls", "A900", "P9")],
    "a beam": [("Beams", "A6", "S2")],
    "a material": [("Materials", "B5", 35.5)],
    "a material far below": [("Materials", "A900", "G35")],
    "a setting": [("Settings", "C5", "MKS")],
    "a setting's name": [("Settings", "B6", "edition")],
}
NO_CHANGES = [("Forces", "AA5", "mine"), ("Walls", "CA6", "mine"), ("Start", "B5", "Tower"), ("Forces", "I4", 1.0)]


def checked(project, **options):
    return design_workbook(project, [Results(project.building(each)) for each in project.subjects], **options)


@pytest.fixture(scope="module")
def content():
    return checked(example_project(8, subjects=SUBJECTS))


def each_change_is_noticed(book, content):
    before = openpyxl.load_workbook(io.BytesIO(content))
    assert book.get(*UNCHANGED)
    for name, edits in CHANGES.items():
        for edit in edits:
            book.set(*edit)
        assert book.get(*UNCHANGED) in (False, 0), name
        for sheet, address, _ in edits:
            book.set(sheet, address, before[sheet][address].value)
        assert book.get(*UNCHANGED) in (True, 1), name
    for edit in NO_CHANGES:
        book.set(*edit)
    assert book.get(*UNCHANGED) in (True, 1)


def passes_shown(content, get):
    """The cells of the results that say OK, and the map's numbers, which mean it. Settings judges its own cells."""
    book = openpyxl.load_workbook(io.BytesIO(content), data_only=True)
    for sheet in (each for each in book if each.sheet_state == "visible" and each.title not in ("Settings", "Start")):
        in_the_map = False
        for cells in sheet.iter_rows():
            for cell in (cell for cell in cells if cell.value is not None):
                value = get(sheet.title, cell.coordinate)
                counts = in_the_map or "OK" in cell.number_format
                if (counts and isinstance(value, float | int)) or str(value).startswith("OK"):
                    yield sheet.title
            in_the_map |= str(cells[0].value).startswith(("Largest D/C", "Mayor D/C"))


@pytest.mark.slow
def test_each_change_is_noticed_under_a_decimal_comma(content):
    each_change_is_noticed(InFormulon(content, "mac-365-es_ES"), content)


@pytest.mark.slow
@pytest.mark.parametrize("code", language.LANGUAGES)
def test_nothing_reads_ok_after_a_change(tmp_path, code):
    with language.speaking(code):
        content = checked(example_project(1, subjects=SUBJECTS), pages=True)
    book = Recalculated(content, tmp_path)
    assert not faults(content)
    assert all(same(book.get(*place), value) for place, value in cached_formula_values(content).items())
    assert {"Summary", "Sections", "Rows", "1. X1"} <= set(passes_shown(content, book.get))
    book.set("Forces", "H3", "tonf")
    assert not set(passes_shown(content, book.get))


def test_what_is_put_later_is_watched_and_raises_no_alarm(tmp_path):
    book = Book("mine")
    unchanged_inputs(Entry(book, example_project(1)))
    book.sheets["Forces"].put(5, 14, "my note", "typed")
    book.sheets["Forces"].put(6, 7, None)
    book.sheets["Forces"].put(400, 0, 7)
    book.sheets["Materials"].raw.write_formula("B5", "=B6*1.1", None, 28 * 1.1)
    found = Recalculated(book.close(), tmp_path)
    assert found.get(*UNCHANGED) is True
    found.set("Forces", "O6", "V2")
    assert found.get(*UNCHANGED) is False


def test_a_long_status_is_kept_whole(tmp_path):
    book, status = Book("mine"), 'CHECK: no forces for "A" <&> ' + "wall, " * 200
    sheet = book.sheet("S")
    sheet.put_row(0, 0, (True, giving_way("$A$1", status)))
    content = book.close()
    assert not faults(content) and Recalculated(content, tmp_path).get("S", "B1") == status


@pytest.mark.slow
@pytest.mark.xdist_group("calc")
class TestInCalc:
    def test_each_change_is_noticed(self, calc, content):
        calc.open_bare(content)
        assert not calc.differences(content)
        each_change_is_noticed(calc, content)

    def test_its_verdict_gives_way_when_an_input_changes(self, calc):
        project = example_project(1)
        results = Results(project.building())
        content, verdict = design_workbook(project, [results]), results.overall["status"]
        for sheet, address, value in (
            ("Walls", "I6", 0.002),
            ("Walls", "A30", "P9"),
            ("Forces", "H9", 1),
            ("Forces", "H9", "=1/0"),
            ("Settings", "C6", "Eurocode"),
        ):
            calc.open_bare(content)
            assert calc.get("Summary", "B2") == verdict
            calc.set(sheet, address, value)
            assert "inputs have changed" in calc.get("Summary", "B2")

    @pytest.mark.parametrize(
        ("sheet", "lines", "change", "index"),
        [
            *(("Forces", "Rows", change, row) for change in ("insert", "remove") for row in (0, 7, 146)),
            *(("Forces", "Columns", change, column) for change in ("insert", "remove") for column in (0, 11)),
            ("Walls", "Rows", "remove", 7),
            ("Settings", "Columns", "insert", 2),
        ],
    )
    def test_rows_and_columns_that_come_or_go(self, calc, tmp_path, one_storey, sheet, lines, change, index):
        (tmp_path / "checked.xlsx").write_bytes(one_storey)
        calc.open(str(tmp_path / "checked.xlsx"))
        assert calc.get("Summary", "B2") == "OK (in plane, no biaxial)"
        calc.reshape(sheet, lines, change, index)
        assert "inputs have changed" in calc.get("Summary", "B2")

    def test_saving_raises_no_alarm_and_keeps_the_watch(self, calc, tmp_path):
        project = example_project(1)
        project.forces[3] = [*project.forces[3][:7], 1 / 3, 1e-17, 0.1 + 0.2, 2, 30, True, " a\nb ", "é" * 300]
        calc.open_bare(checked(project))
        calc.save_to(str(tmp_path / "saved.xlsx"))
        calc.open(str(tmp_path / "saved.xlsx"))
        calc.recalculate()
        assert calc.get("Summary", "B2") == "OK (in plane, no biaxial)"
        calc.set("Forces", "B4", "x1")
        assert "inputs have changed" in calc.get("Summary", "B2")


@pytest.fixture(scope="module")
def one_storey():
    return checked(example_project(1))


@pytest.mark.slow
def test_the_bar_schedule_gives_way(tmp_path):
    content = checked(example_project(1), tables={"Bar schedule": ("", [["Wall", "Status"], ["X1", "OK"]])})
    book = Recalculated(content, tmp_path)
    assert book.get("Bar schedule", "B5") == "OK"
    book.set("Walls", "A6", "X*")
    assert book.get("Bar schedule", "B5") == "CHECK: the inputs have changed"
