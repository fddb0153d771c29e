"""A bar's name is read alike by Python, the LAMBDAs, the plain formulas of a sheet, and the sheet Bars."""

import datetime as dt
import io
import math

import openpyxl
import pytest

from excel_limits import faults
from spreadsheets import InFormulon, Recalculated, cached_formula_values, cell_beside
from xlshear import InputError, calculate
from xlshear.catalogue import CALCULATIONS, MODELS
from xlshear.design.bars import US_DIAMETERS
from xlshear.examples import WALL
from xlshear.formulas._bars import diameter_formula
from xlshear.functions import FUNCTIONS
from xlshear.language import speaking
from xlshear.schedule._reading.stock import stock_of
from xlshear.sheets.book import Book, Formula, cell
from xlshear.sheets.calculation_sheet import calculation_sheet

# The diameter in mm, the area in mm², and the names. A US size is from its table, in inches.
_IN_MM = {
    10: ("Ø10", "ø10", "Ø 10", "φ10", "Φ 10", "ϕ10", "⌀10", "∅ 10", "10mm", "10 MM", "Ø10 mm", "10", " 10.0\xa0"),
    8: ("Ø8", "8"),
    4.2: ("Ø4.2", "Ø4,2", "4,2 mm"),
}
_IN_INCHES = {
    (0.25, 0.05): ("#2", "1/4", 'Ø1/4"', "N°2", "¼"),
    (0.375, 0.11): ("#3", "# 3", "3/8", '3/8"', "3/8''", "Ø 3/8”", "3/8 in", "3/8 pulg", "⅜", "9,525"),
    (0.5, 0.20): ("1/2", '½"', "N°4", "Nº4", "N.º 4", "No. 4", "no 4", "N4", "Nro. 4", "n° 4"),
    (0.625, 0.31): ("5/8", "15.875"),
    (0.75, 0.44): ("3/4",),
    (0.875, 0.60): ("7/8",),
    (1, 0.79): ('1"', 'Ø1"', "1 in", "N°8"),
    (1.128, 1.00): ("1 1/8", '1-1/8"', "1 ⅛", "No. 9"),
    (1.27, 1.27): ("1 1/4", "#10"),
    (1.41, 1.56): ('Ø 1 3/8"', " #11"),
    (1.693, 2.25): ("1 3/4",),
    (2.257, 4.00): ("2 1/4",),
}
READ = {name: (mm, math.pi * mm**2 / 4) for mm, names in _IN_MM.items() for name in names}
READ |= {name: (25.4 * size, 645.16 * area) for (size, area), names in _IN_INCHES.items() for name in names}
REFUSED = (
    *("No. 10", "N10", "N12", "N°14", "#12", "#1", "#2.5", "2Ø10", "2 Ø10", "Ø10@200", "Ø10 a 20", "2#4", "Ø10+Ø12"),
    *("10-12", "25 30", "1 0", "11/8", "1 1/2", "3/16", "3/8mm", '10"', "10 cm", "3_8", "3-8", "1e1", "010", "1000%"),
    *("-10", "+10", "Ø", "mm", " ", "#?", "#*", "*", "~#4", "10:00", "1.2.3", "10|0", "10M"),
)
ENGINES = {
    "ironcalc": Recalculated,
    "formulon": lambda content, _: InFormulon(content),
    "formulon in Spanish": lambda content, _: InFormulon(content, "mac-365-es_ES"),
}


@pytest.mark.parametrize("name", READ)
def test_python_and_the_sheet_of_bars_read(name):
    diameter, area = READ[name]
    assert calculate("BAR_AREA", bar=name) == pytest.approx(area)
    assert stock_of({"web_bars": [name]}, "MKS")["web_bars"] == pytest.approx([diameter])


@pytest.mark.parametrize("name", REFUSED)
def test_python_and_the_sheet_of_bars_refuse(name):
    with pytest.raises(InputError, match="is not a bar, or could mean two"):
        calculate("BAR_AREA", bar=name)
    with pytest.raises(InputError, match="web_bars on Bars"):
        stock_of({"web_bars": [name]}, "SI")


def test_a_bar_that_the_sheet_has_converted_is_refused_with_the_cause():
    for number, words in ((46_237, "for a date"), (0.375, "in inches"), (1.125, "in inches")):
        with pytest.raises(InputError, match=words):
            calculate("BAR_AREA", bar=number)
    with pytest.raises(InputError, match="typed as text"):
        stock_of({"web_bars": [dt.datetime(2026, 8, 3)]}, "SI")


def test_the_add_in_reads_a_column_of_names():
    found = [cell for (cell,) in FUNCTIONS["BAR_AREA"]([[name] for name in (*READ, *REFUSED)])]
    assert found[: len(READ)] == pytest.approx([area for _, area in READ.values()])
    assert set(map(str, found[len(READ) :])) == {"#VALUE!"}


@pytest.fixture(scope="module")
def listed():
    """Each name, with its area by the LAMBDA and its diameter by the formula of the schedules."""
    book = Book("test")
    book.embed([CALCULATIONS["BAR_AREA"]])
    sheet = book.sheet("S")
    for row, name in enumerate((*READ, *REFUSED)):
        diameter = f'IFERROR({diameter_formula(cell(row, 0), US_DIAMETERS)},"refused")'
        sheet.put_row(row, 0, (name, Formula(f"BAR_AREA({cell(row, 0)})"), Formula(diameter)))
    return book.close()


@pytest.mark.parametrize("engine", [*ENGINES, "the saved values"])
def test_the_formulas_read_and_refuse_the_same(listed, engine, tmp_path):
    saved = cached_formula_values(listed)
    get = ENGINES[engine](listed, tmp_path).get if engine in ENGINES else lambda *place: saved[place]
    found = {name: (get("S", f"C{row}"), get("S", f"B{row}")) for row, name in enumerate((*READ, *REFUSED), 1)}
    expected = {name: pytest.approx(both) for name, both in READ.items()}
    assert found == expected | dict.fromkeys(REFUSED, ("refused", "#VALUE!"))
    assert faults(listed) == []


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("engine", ["ironcalc", "formulon in Spanish"])
def test_a_calculation_sheet_takes_a_name_in_a_cell_of_text(engine, language, tmp_path):
    with speaking(language):
        content = calculation_sheet(CALCULATIONS["BAR_AREA"], {"bar": "3/8"})
    book, looks = ENGINES[engine](content, tmp_path), openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]
    assert (looks["C6"].value, looks["C6"].number_format, faults(content)) == ("3/8", "@", [])
    for name in (*READ, *REFUSED):
        book.set("Calculation", "C6", name)
        area = pytest.approx(READ[name][1]) if name in READ else "#N/A"
        assert (book.get("Calculation", "C10"), book.get("Calculation", "E6") == "OK") == (area, name in READ), name


@pytest.mark.slow
def test_the_rows_of_bars_take_a_name_in_a_cell_of_text(tmp_path):
    content = calculation_sheet(MODELS["wall"]["aci"], WALL)
    book, looks = Recalculated(content, tmp_path), openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]
    bar, spacing, check, used = (cell_beside(content, "Calculation", "rho_h bars", column) for column in "CDEF")
    assert (looks[bar].number_format, looks[spacing].number_format.strip("_ ")) == ("@", "General")
    book.set("Calculation", cell_beside(content, "Calculation", "Horizontal web steel ratio, as a fraction", "C"), None)
    book.set("Calculation", spacing, 250)
    for name in ("Ø10", "10", "3/8", "N°4", "#2"):
        book.set("Calculation", bar, name)
        assert book.get("Calculation", used) == pytest.approx(2 * READ[name][1] / (250 * 200))
    book.set("Calculation", bar, "N10")
    assert book.get("Calculation", check).startswith("the bar must be")
