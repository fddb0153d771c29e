"""The named LAMBDAs, recalculated in ironcalc and formulon with no cached values, against the core."""

import re

import pytest
from pyopenvba.apps.excel import ExcelApplication

from bad_inputs import CASES, HARMLESS
from members import SIZES, WALL, database_inputs, in_system, one_row, random_inputs
from spreadsheets import InFormulon, Recalculated, same
from xlshear.algebra.ops import maximum, sqrt, where
from xlshear.algebra.symbols import variable
from xlshear.calculation import Standing
from xlshear.catalogue import CALCULATIONS
from xlshear.catalogue.walls import wall_model
from xlshear.engine import run
from xlshear.errors import CellError
from xlshear.formulas.excel import formula
from xlshear.formulas.lambdas import definitions
from xlshear.functions.rowwise import result_cells
from xlshear.sheets.book import Book, Formula, cell
from xlshear.sheets.calculation_sheet import calculation_sheet

RESULT = 30


def workbook(calculation, members):
    """A member to a row, with one call on its cells, and beside them one call on the whole columns."""
    book = Book("test")
    book.embed([calculation])
    sheet, count = book.sheet("S"), len(calculation.fields)
    for row, inputs in enumerate(members):
        for column, field in enumerate(calculation.fields):
            value = inputs.get(field.name)
            sheet.put(row, column, Formula("1/0", shown=0) if isinstance(value, CellError) else value)
        sheet.put(row, RESULT, Formula(f"{calculation.name}({','.join(cell(row, i) for i in range(count))})", shown=0))
    columns = ",".join(sheet.ref(0, i, len(members) - 1) for i in range(count))
    sheet.raw.write_dynamic_array_formula(0, RESULT + 1, 0, RESULT + 1, f"={calculation.name}({columns})")
    return book.close()


def native(calculation, members, folder):
    content = workbook(calculation, members)
    singly, *others = (
        [book.get("S", (row + 1, column + 1)) for row in range(len(members))]
        for book in (Recalculated(content, folder), InFormulon(content))
        for column in (RESULT, RESULT + 1)
    )
    tolerance = 1e-4 if re.match("PANEL|BEST_CORBEL", calculation.name) else 1e-9
    assert [pair for other in others for pair in zip(singly, other, strict=True) if not same(*pair, tolerance)] == []
    return singly


def core(calculation, members):
    columns = {field.name: [member.get(field.name) for member in members] for field in calculation.fields}
    return [str(each) if isinstance(each, CellError) else each for each in result_cells(run(calculation, columns))]


@pytest.mark.slow
@pytest.mark.parametrize("calculation", CALCULATIONS.values(), ids=CALCULATIONS)
def test_matches_the_core_on_the_database_and_in_every_unit_system(calculation, tmp_path):
    members = []
    for seed, system in enumerate(SIZES):
        inputs = in_system(calculation, random_inputs(calculation, seed, 12), system)
        members += [one_row(inputs, row) for row in range(12)]
    slips = (None, 0, -1, 1e7, "x", "28", True)
    members += [members[i % 12] | {field.name: slip} for i, field in enumerate(calculation.fields) for slip in slips]
    if calculation.kind.name in ("wall", "corbel"):
        inputs = database_inputs(calculation)
        members += [one_row(inputs, row) for row in range(inputs["fc"].size)]
    tolerance = 1e-4 if re.match("PANEL|BEST_CORBEL", calculation.name) else 1e-9
    pairs = zip(native(calculation, members, tmp_path), core(calculation, members), strict=True)
    assert [pair for pair in pairs if not same(*pair, tolerance)] == []


@pytest.mark.parametrize("name", dict.fromkeys(name for name, _, _ in CASES))
def test_gives_the_same_errors(name, tmp_path):
    cases = [case for case in CASES if case[0] == name]
    assert native(CALCULATIONS[name], [inputs for _, inputs, _ in cases], tmp_path) == [code for _, _, code in cases]


def test_blanks_and_spellings_of_flags(tmp_path):
    assert native(CALCULATIONS["ACI_VN"], HARMLESS, tmp_path) == pytest.approx([219.6] * len(HARMLESS), abs=0.05)
    members = [WALL | {"hinge": word} for word in (True, False, 1, 0, "true", " FALSO ", None)]
    assert native(CALCULATIONS["CIRSOC_VN"], members, tmp_path) == pytest.approx(
        core(CALCULATIONS["CIRSOC_VN"], members)
    )


TYPED = {
    "ACI_VN(1000,1000,100,21,0.0025,420)": 219.564392,
    'ACI_VN(1000,1000,100,21,0.0025,420,,,,,,,,,"SI",,0.75)': 190.923294,
    "SUM(ACI_VN(1000,1000,{100,200},21,0.0025,420))": 658.693177,
    "COLUMNS(ACI_VN(1000,1000,{100,200},21,0.0025,420))": 2,
    "ERROR.TYPE(ACI_VN(1000,1000,{100,200},{21;28},0.0025,420))": 3,
    "ERROR.TYPE(ACI_VN(1000,1000,100,21,0.0025,420,1/0))": 2,
    'ERROR.TYPE(ACI_VN(1000,1000,100,"21",0.0025,420))': 3,
    "IF(ISNUMBER(ACI_VN(1000,1000,100,21,0.0025,420)),1,0)": 1,
}


def test_typed_formulas_in_three_engines(tmp_path):
    """pyOpenVBA's engine is a third opinion on how Excel treats omitted arguments and arrays."""
    book = Book("test")
    book.embed([CALCULATIONS["ACI_VN"]])
    sheet = book.sheet("S")
    for row, text in enumerate(TYPED):
        sheet.put(row, 0, Formula(text, array=True, shown=0))
    path = tmp_path / "typed.xlsx"
    path.write_bytes(book.close())
    first, second = Recalculated(path.read_bytes(), tmp_path), ExcelApplication.open(path, with_vba=False)
    third = InFormulon(path.read_bytes())
    retyped = "".join(f'Range("B{row}").Formula2 = Range("A{row}").Formula2\n' for row in range(1, len(TYPED) + 1))
    second.add_module(f"Sub Again()\n{retyped}End Sub", name="M")
    second.run("Again")
    for row, expected in enumerate(TYPED.values(), 1):
        found = first.get("S", f"A{row}"), second.sheet(1).value(f"B{row}"), third.get("S", f"A{row}")
        assert found == pytest.approx([expected] * 3)


def test_steps_are_named_in_the_equation():
    text = definitions([CALCULATIONS["CHET_VN"]])["XLSHEAR.CHET_VN.EQ"].formula.replace("_xlpm.", "")
    assert "v_strut,fc*tw*strut_depth*cos_theta," in text


def test_operators_keep_pythons_meaning():
    a, b = variable("a"), variable("b")
    names = {id(a): "a", id(b): "b"}
    written = [formula(each, names) for each in (-(a**2), (-a) ** 2, a ** (b**2), a - (b - 1), a / (b * 2), a**-0.5)]
    assert written == ["-(a^2)", "(-a)^2", "a^(b^2)", "a-(b-1)", "a/(b*2)", "a^(-0.5)"]
    with pytest.raises(TypeError, match="cannot branch"):
        max(a, b)


def test_a_new_model_needs_only_its_function_and_its_entry(tmp_path):
    def toy(w):
        v_c = where(w.flanged, 0.3, 0.2) * sqrt(w.fc) * w.aw
        return {"v_c": v_c, "vn": maximum(v_c, w.ph * w.aw), "governs": "concrete"}

    model = wall_model(toy, "Toy", "This test", Standing.RESEARCH)
    assert native(model, [WALL | {"fc": 36}, WALL | {"fc": 16}], tmp_path) == pytest.approx([120, 105])
    assert calculation_sheet(model, WALL).startswith(b"PK")
