"""The templates in a spreadsheet whose decimal mark is the comma, and whose TRUE is VERDADERO."""

import html
import re

import pytest

from places import SPANISH
from spreadsheets import InFormulon, cached_formula_values, cell_beside, parts_of, same
from xlshear.sheets.templates import TEMPLATES

PROFILE = "mac-365-es_ES"
_FORMULA = re.compile(r"<(?:f|formula\d?|definedName|calculatedColumnFormula)\b[^>]*>([^<]+)<")
_TEXT = re.compile(r'"(?:[^"]|"")*"')
_CRITERION = re.compile(r'"((<>|[<>]=?|=) *(-?\d*[.,]\d+|\d+[-/].*|TRUE|FALSE))"', re.IGNORECASE)
_IN_ARITHMETIC = re.compile(r'[-+*/^]"-?\d*[.,]\d+%?"|"-?\d*[.,]\d+%?"[-+*/^]')
# These take a format, a number or a keyword as the user's language writes it.
_BY_LANGUAGE = re.compile(r"(?<![\w.])(TEXT|VALUE|DATEVALUE|TIMEVALUE|CELL|INFO|INDIRECT|ADDRESS)\(")


def read_by_locale(formula):
    texts = [text for text in _TEXT.findall(formula) if _CRITERION.fullmatch(text)]
    return texts + _IN_ARITHMETIC.findall(formula) + _BY_LANGUAGE.findall(_TEXT.sub("", formula))


@pytest.mark.parametrize("name", [*TEMPLATES, *SPANISH])
def test_no_formula_has_a_text_that_the_locale_must_read(name, shipped):
    parts = (part.decode() for path, part in parts_of(shipped(name)).items() if re.match("xl/(work|tables)", path))
    formulas = {re.sub(r"(?<=[A-Z$])\d+", "", text) for part in parts for text in _FORMULA.findall(part)}
    assert formulas and {found for text in formulas for found in read_by_locale(html.unescape(text))} == set()


@pytest.mark.parametrize(
    "formula", ['COUNTIF(A:A,">=0.05")', 'COUNTIF(A:A,"=TRUE")', 'A1*"0.5"', 'TEXT(A1,"yyyy")', "2*VALUE(A1)"]
)
def test_the_scan_finds(formula):
    assert len(read_by_locale(formula)) == 1


def _with_points(value):
    """A number that a formula joins to a text is rightly shown with the comma."""
    return re.sub(r"(?<=\d),(?=\d)", ".", value) if isinstance(value, str) else value


# formulon takes minutes over walls.xlsx, which corbels.xlsx stands for. test_own_table.py has the pasted tables.
_OWN = "portable/(corbel|slender|self-test|blank)|calculation/"


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", [*(name for name in TEMPLATES if re.match(_OWN, name)), "es/portable/corbel-design.xlsx"]
)
def test_recalculates_to_its_saved_values(name, shipped):
    book = InFormulon(shipped(name), PROFILE)
    saved = cached_formula_values(shipped(name)) | ({("Self-test", "A4"): "PASS"} if "self-test" in name else {})
    different = {
        place: (book.get(*place), value)
        for place, value in saved.items()
        if place[0] != "Solver" and not same(_with_points(book.get(*place)), _with_points(value), 1e-4)
    }
    assert different == {}


@pytest.mark.slow
def test_a_flag_is_read_however_the_list_leaves_it(shipped):
    content = shipped("portable/slender-wall.xlsx")
    book, strains = InFormulon(content, PROFILE), []
    for typed in (True, "TRUE", "VERDADERO", False, "FALSE", "FALSO"):
        book.set("Wall", cell_beside(content, "Wall", "shear_effect", "C"), typed)
        strains.append(book.get("Wall", cell_beside(content, "Wall", "strain", "C")))
    assert strains == [strains[0]] * 3 + [strains[3]] * 3 and strains[0] > strains[3] > 0
