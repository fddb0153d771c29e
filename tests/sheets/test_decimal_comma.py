"""The templates in a spreadsheet whose decimal mark is the comma, and whose TRUE is VERDADERO."""

import html
import re

import numpy as np
import pytest

from libreoffice import Calc, require_libreoffice, xlshear_in
from pasted import summary_of, untidy_table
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


# formulon takes minutes over the databases, which Calc has below. test_own_table.py has the pasted tables.
_OWN = "portable/(corbel-design|slender|self-test|blank)|calculation/"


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


_IN_CHILE = (
    '<oor:items xmlns:oor="http://openoffice.org/2001/registry">'
    '<item oor:path="/org.openoffice.Setup/L10N"><prop oor:name="ooSetupSystemLocale" oor:op="fuse">'
    "<value>es-CL</value></prop></item></oor:items>"
)


@pytest.fixture(scope="module")
def chilean(tmp_path_factory):
    require_libreoffice()
    home = tmp_path_factory.mktemp("chile")
    profile = home / ".config" / "libreoffice" / "4" / "user"
    profile.mkdir(parents=True)
    (profile / "registrymodifications.xcu").write_text(_IN_CHILE)
    assert xlshear_in(home, "install").returncode == 0
    office = Calc(home)
    try:
        office.open("")
        office.set("", "A1", '=1/2&""')
        assert office.get("", "A1") == "0,5"
        yield office
    finally:
        office.close()


@pytest.mark.slow
@pytest.mark.xdist_group("chile")
class TestInCalcAsInChile:
    @pytest.mark.parametrize("name", ["pushover.xlsx", "walls.xlsx", "corbels.xlsx", "corbel-design.xlsx"])
    def test_recalculates_to_its_saved_values(self, chilean, shipped, name):
        chilean.open_bare(shipped(name))
        different = chilean.differences(shipped(name))
        assert {place: pair for place, pair in different.items() if not same(*map(_with_points, pair), 1e-4)} == {}

    def test_a_pasted_table(self, chilean, shipped):
        table, expected = untidy_table()
        chilean.open_bare(shipped("your-walls.xlsx"))
        chilean.paste("Paste", [[*row, *[None] * (16 - len(row))] for row in table])
        np.testing.assert_allclose(summary_of(chilean, "wall"), expected, rtol=1e-4)

    def test_a_bar(self, chilean, shipped):
        content = shipped("calculation/wall-aci.xlsx")
        chilean.open_bare(content)
        bar = cell_beside(content, "Calculation", "rho_h bars", "C")
        for name, diameter in {
            "Φ 10": 10,
            "4,2": 4.2,
            "4.2mm": 4.2,
            '3/8"': 9.525,
            "Nº4": 12.7,
            "10-12": "10-12",
        }.items():
            chilean.set("Calculation", bar, name)
            assert chilean.get("Calculation", bar.replace("C", "G")) == diameter
