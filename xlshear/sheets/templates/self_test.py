"""self-test.xlsx: every sheet function beside the value that the Python core gives, and one verdict."""

from typing import Any

from xlshear.catalogue import CALCULATIONS, MODELS, SIMULATIONS
from xlshear.data import database
from xlshear.errors import NA, NUM, VALUE, CellError
from xlshear.examples import WALL, example_inputs
from xlshear.formulas.excel import literal
from xlshear.functions import FUNCTIONS
from xlshear.language import Verbatim
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.templates._probes import probes
from xlshear.version import __version__

_ERROR_TYPES = {"#DIV/0!": 2, VALUE.code: 3, NUM.code: 6, NA.code: 7}
_TESTS_SHOWN = 12
_SCHEDULED = {name: value for name, value in WALL.items() if name not in ("axial", "ends")}
_BEAM = {"kind": "diagonal", "h": 900, "bw": 300, "fc": 35, "bar": 25, "count": 4, "fy": 420, "angle": 20}
_DIVISION_BY_ZERO = CellError("#DIV/0!")

_PORTABLE_ADVICE = "On FAIL, do not rely on the portable workbooks in this program. #NAME? means that it has no LAMBDA."
_ADD_IN_ADVICE = (
    'IF(NOW()>0,IFERROR("Python: "&XLSHEAR_STATUS(),"The add-in is not loaded. Press Ctrl+Alt+Shift+F9.")'
    '&" On FAIL, run xlshear doctor.","")'
)

Given = tuple[str, Any]  # an argument as a formula writes it, and as the function receives it


def _typed(value: Any) -> Given:
    return ("", None) if value is None else (literal(value), [[value]])


def _range(sheet: Sheet, top: int, rows: list[list[Any]]) -> Given:
    for row, cells in enumerate(rows, top):
        sheet.put_row(row, 0, cells)
    return sheet.ref(top, 0, top + len(rows) - 1, len(rows[0]) - 1), rows


def _cases(data: Sheet, portable: bool) -> list[tuple[str, str, list[Given], tuple[int, int]]]:
    """The name, what is special about the call, its arguments, and the cell of its result to compare."""
    cases = []
    for name, calculation in (CALCULATIONS if portable else CALCULATIONS | SIMULATIONS).items():
        inputs = example_inputs(calculation)
        cases.append((name, "", [_typed(inputs.get(field.name)) for field in calculation.kind.fields], (0, 0)))
    top = 0
    for member, key, coefficient in () if portable else (("wall", "chet", "alpha"), ("corbel", "panel", "beta")):
        columns = {header: cells for header, cells in database(member).items() if header != "note"}
        rows = [list(columns), *map(list, list(zip(*columns.values(), strict=True))[:_TESTS_SHOWN])]
        tests, one = _range(data, top, rows), _range(data, top, rows[:2])
        top += _TESTS_SHOWN + 2
        model, named, prefix = _typed(key), _typed(MODELS[member][key].name), member.upper()
        panel = MODELS[member]["panel"]
        for function, arguments, place in (
            (f"PANEL_{prefix}_CURVE", [_typed(value) for value in example_inputs(panel).values()], (9, 3)),
            (f"{prefix}_VN", [model, tests], (2, 0)),
            (f"{prefix}_CHECK", [model, tests], (2, 0)),
            (f"{prefix}_STEPS", [model, one], (2, 1)),
            (f"{prefix}_COMPARE", [one], (2, 1)),
            (f"{prefix}_DATABASE", [_typed("US")], (2, 3)),
            (f"{prefix}_SUMMARY", [model, tests], (1, 5)),
            (f"{prefix}_TRENDS", [model, tests], (1, 5)),
            (f"{prefix}_LOWER_BOUND", [model, tests], (1, 4)),
            (f"{prefix}_SWEEP", [model, tests, _typed(coefficient), _typed(0.5)], (1, 4)),
            (f"{prefix}_CALIBRATE", [model, tests], (1, 1)),
            ("WALL_SHARES", [model, tests], (1, 4)) if member == "wall" else ("XLSHEAR_MODELS", [], (1, 2)),
            ("XLSHEAR_CHECK", [named, tests], (2, 0)) if member == "wall" else ("XLSHEAR_STEPS", [named, one], (2, 1)),
        ):
            cases.append((function, "", arguments, place))
    strengths, mixed = _range(data, top, [[21.0], [28.0], [35.0]]), _range(data, top + 4, [[21.0], ["text"], [None]])
    if not portable:
        walls = _range(data, top + 11, [["name", "special", *_SCHEDULED], ["P1", "FALSE", *_SCHEDULED.values()]])
        forces = _range(data, top + 14, [["Pier", "Output Case", "P", "V2", "M3"], ["P1", "E", -900, 800, 2500]])
        cases.append(("WALL_SCHEDULE", "", [walls, forces], (1, 13)))
        beams = _range(data, top + 17, [["name", *_BEAM], ["S1", *_BEAM.values()]])
        spandrels = _range(data, top + 20, [["Spandrel", "Output Case", "V2", "M3"], ["S1", "E", 400, 300]])
        cases.append(("BEAM_SCHEDULE", "", [beams, spandrels], (1, 3)))
        pushed = _range(data, top + 23, [[*WALL, "storeys", "du"], [*WALL.values(), 1, 9]])
        for function, place in (("SUMMARY", (2, 1)), ("CURVE", (3, 2)), ("PROFILE", (1, 1))):
            cases.append((f"PUSHOVER_{function}", "", [pushed], place))
        cases += [(name, "", [pushed], (9, 1)) for name in ("MOMENT_CURVATURE", "MOMENT_CURVATURE_UNCONFINED")]
        cases.append(("ACI_INTERACTION", "", list(map(_typed, WALL.values())), (9, 1)))
        cases.append(("XLSHEAR_TRANSLATE", "", [_typed("Wall height"), _typed("es")], (0, 0)))
        cases.append(("XLSHEAR_STATUS", "", [], (0, 0)))
        cases.append(("RATIO_SUMMARY", "", [strengths, ("{20;30;40}", [[20.0], [30.0], [40.0]])], (1, 4)))
    wall = [_typed(value) for value in WALL.values()]
    for label, fc, place in (
        ("a column", strengths, (2, 0)),
        ("a good row among bad ones", mixed, (0, 0)),
        ("text gives #VALUE!", mixed, (1, 0)),
        ("a blank gives #N/A", mixed, (2, 0)),
        ("psi under SI gives #NUM!", _typed(3000), (0, 0)),
        ("an error is passed on", ("1/0", [[_DIVISION_BY_ZERO]]), (0, 0)),
    ):
        cases.append(("ACI_VN", label, [*wall[:3], fc, *wall[4:]], place))
    blank, text = (_range(data, top + row, [[cell]]) for row, cell in ((8, None), (9, "28")))
    text = text[0].partition(":")[0], text[1]
    in_mks = [
        _typed(value) for value in (300, 300, 20, 280, 0.004, 4200, 0.004, 4200, 90, 30, 20, 0.03, 4200, None, "MKS")
    ]
    return [
        *cases,
        ("CHET_VN", "in MKS, an argument left out", in_mks, (0, 0)),
        ("CHET_VN", "a blank cell takes the default", [*wall[:10], blank, *wall[11:]], (0, 0)),
        ("CHET_VN", "28 as text gives #VALUE!", [*wall[:3], text, *wall[4:]], (0, 0)),
        ("CHET_VN", "a blank cell beside a range", [*wall[:3], strengths, *wall[4:10], blank, *wall[11:]], (2, 0)),
        ("BAR_AREA", "a bar by its name", [_typed("Ø4,2")], (0, 0)),
        ("BAR_AREA", "a bar by its name", [_typed("N°3")], (0, 0)),
    ]


def _put_line(sheet: Sheet, row: int, labels: tuple[str, str], text: str, expected: Any, spills: bool = False) -> None:
    result, wanted = cell(row, 2), cell(row, 3)
    if isinstance(expected, str):
        same = f"EXACT({result},{wanted})"
    else:
        same = f"AND(ISNUMBER({result}),ABS({result}-{wanted})<=ABS({wanted})/10^6)"
        expected = float(f"{expected:.9g}")
    sheet.put_row(row, 0, labels, "cell left")
    sheet.in_english = True  # the functions answer in English
    # NOW() makes the call run each time the file is opened, so that a saved result cannot pass for it.
    sheet.put_row(row, 2, (Formula(f'IF(NOW()>0,{text},"")', spills=spills), expected), "cell left")
    sheet.in_english = False
    sheet.put(row, 4, Formula(f'IF(IFERROR({same},FALSE),"OK","FAIL")'), "cell left")


def self_test_workbook(portable: bool = False) -> bytes:
    book = Book("xlshear: self-test", portable=portable)
    book.raw.calc_on_load = True
    sheet, data = book.sheet("Self-test", (32, 30, 22, 22, 10)), book.sheet("Data", [9, 28, *[11] * 18], landscape=True)
    sheet.title(
        f"Self-test of the portable functions of xlshear {__version__}"
        if portable
        else "Self-test of the xlshear add-in",
        "If it says NOT RUN, click Enable Editing and "
        + ("choose Formulas > Calculate Now." if portable else "press Ctrl+Alt+Shift+F9 (in Calc, Ctrl+Shift+F9)."),
    )
    data.in_english = True
    data.raw.hide()
    sheet.header(5, 0, ("Function", "Case", "Result", "Expected", "Check"))
    cases = _cases(data, portable)
    for row, (name, label, arguments, (down, right)) in enumerate(cases, 6):
        cells = FUNCTIONS[name](*(given for _, given in arguments))
        expected = cells[down][right]
        text = f"{name}({','.join(written for written, _ in arguments).rstrip(',')})"
        if len(cells) > 1 or expected == NUM or (expected == VALUE and not portable):
            text = f"INDEX({text},{down + 1},{right + 1})"
        if label and isinstance(expected, CellError):
            text, expected = f"ERROR.TYPE({text})", _ERROR_TYPES[expected.code]
        _put_line(sheet, row, (name, label), text, expected)
    features = probes(data, data.last_row + 2) if portable else []
    for row, probe in enumerate(features, 6 + len(cases)):
        _put_line(sheet, row, (Verbatim(probe.feature), probe.case), probe.text, probe.expected, spills=True)
    count = len(cases) + len(features)
    checks = sheet.ref(6, 4, 5 + count)
    sheet.colour_status(6, 4, 5 + count, 4)
    sheet.raw.set_row(3, 50)
    sheet.put(
        3,
        0,
        Formula(f'IF(AND(NOW()>0,COUNTIF({checks},"OK")={count}),"PASS","FAIL")', shown="NOT RUN"),
        "title centre cell",
    )
    sheet.across(3, 1, 4, _PORTABLE_ADVICE if portable else Formula(_ADD_IN_ADVICE, shown=""), "note wrap")
    return book.close()
