"""pushover.xlsx, and the report of `xlshear pushover`, which is the same with values and pictures."""

import io
from collections.abc import Mapping
from typing import Any

from xlshear.algebra.ops import negate
from xlshear.catalogue.fe import PUSHOVER
from xlshear.language import Verbatim
from xlshear.mechanics.materials import CRUSHING_STRAIN
from xlshear.pushovers import FINDINGS
from xlshear.quantities.units import CURVATURE, FORCE, LENGTH, MOMENT, NUMBER, RATIO, TEXT
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.inputs import InputBlock, in_language
from xlshear.sheets.start import start_sheet
from xlshear.sheets.templates.closed_forms import SCIENTIFIC, ClosedForms
from xlshear.slender.strains import DS60_STRAIN

EXAMPLE = {
    **{"units": "SI", "hw": 25_000, "lw": 5000, "tw": 300, "fc": 30, "rho_h": 0.0025, "fyh": 420, "rho_v": 0.0025},
    **{"fyv": 420, "axial": 2250, "lb": 500, "tb": 300, "rho_b": 0.025, "fyb": 420, "ends": "cantilever"},
    **{"storeys": 10, "du": 250, "rho_bh": 0.0069, "opening": "flag", "lx": 1000, "hx": 2500, "ash": 314},
    **{"fyt": 420, "core": 440, "sv": 100, "held_spacing": 150, "lc": 500, "direction": "right"},
    "analysis": "full",
}
_USE = [
    "On the Wall sheet, type the wall, its storeys and its design roof displacement du in the yellow cells. A flag "
    "wall has its opening at the right edge. Try both directions: the opening is worst on the compressed side.",
    "Results has the peak, first yield and the base at du, beside the closed forms of slender-wall.xlsx. Charts has "
    "the curves. A change takes about a second. For pictures of the cracks, run xlshear pushover on the saved file.",
]
_LIMITS = [
    "This is a research model, not a code check. It has no bar buckling, fracture, slip, sliding, cyclic damage or "
    "out-of-plane failure, so the drift at which it loses strength is not a drift capacity.",
    "Its Fc is 10 to 13 % under that of the thesis. For design, keep the closed form's.",
    "The mesh is part of the model: crushing gathers in the first row of elements.",
]
_SOURCES = ["Ahumada (2014), chapters 3 to 7, with laws that have no history, and a fixed base."]
_VALUES = "Nothing: this report holds values. Changing a cell changes no result; run the command again."
_BESIDE = {"dy": "dy", "phi_y": "phi_y", "phi_u": "phi_u", "eps_c": "strain", "factor_c": "Fc", "factor_t": "Ft"}
_BESIDE |= {"confine": "confine"}
_FORMATS = {CURVATURE: SCIENTIFIC, RATIO: "0.00000", NUMBER: "#,##0.00"}
_TOP = 4
_PRINTED_ROWS = 45
# Each function's first column on the sheet Tables, its height, and its columns' formats.
_BLOCKS = {
    "PUSHOVER_CURVE": (8, 200, ("0.0000%", "#,##0.00", "#,##0.0", *["0.00000"] * 2, SCIENTIFIC, *["0.00000"] * 2)),
    "PUSHOVER_PROFILE": (17, 140, ("#,##0.0", SCIENTIFIC, "0.00000", "0.00000", "0.000%")),
    "MOMENT_CURVATURE": (23, 90, (SCIENTIFIC, "#,##0.0", "0.00000", "#,##0.0")),
    "MOMENT_CURVATURE_UNCONFINED": (28, 90, (SCIENTIFIC, "#,##0.0", "0.00000", "#,##0.0")),
}


def pushover_workbook(inputs: Mapping[str, Any] | None = None, pictures: bytes | None = None) -> bytes:
    """With `inputs` it is the report."""
    report = inputs is not None
    book = Book("xlshear: pushover", frozen=report)
    sections = [*[("How to use it", _USE)] * (not report), ("How far to rely on it", _LIMITS), ("Sources", _SOURCES)]
    start_sheet(book, "Pushover of a wall", "By nonlinear finite elements.", sections, _VALUES * report, twin=False)
    wall = book.sheet("Wall", (52, 13, 12, 8, 26, 52))
    wall.title(
        "Pushover of a wall", "Type in the yellow cells. Changing the units does not convert them." * (not report)
    )
    results, plots = book.sheet("Results", (56, 17, 14, 8, 14, 30)), book.sheet("Charts", (64, 64))
    book.reserve(*["Pictures"] * bool(pictures), "Tables", "Chart data")
    block = InputBlock(wall, _TOP, PUSHOVER, {"units": "SI", **inputs} if inputs is not None else EXAMPLE)
    tables = book.sheet("Tables", (14, 12, 3, 18, 14, 8, 66, 3, *[12] * 24), landscape=True)
    found = _tables(tables, block)
    wall.put(2, 0, "How the run ended", "heading")
    wall.across(2, 1, 5, Formula(f'IF({block.sound},{found["status"]},"CHECK the inputs")'), "result")
    wall.raw.fit_to_pages(1, 1)
    _results(results, block, found)
    _charts(plots, book.sheet("Chart data", [12] * 18), tables, block, found)
    if pictures:
        page = book.sheet("Pictures", (130,), landscape=True)
        page.title("Pictures")
        page.raw.insert_image(3, 0, "pictures.png", {"image_data": io.BytesIO(pictures), "description": "The mesh"})
        page.raw.fit_to_pages(1, 1)
    return book.close()


def _tables(sheet: Sheet, block: InputBlock) -> dict[str, str]:
    """The functions' own tables. Returns the cell of each finding."""
    sheet.title(
        "Tables", f"What the sheet functions give, for the inputs at the left. Only {_PRINTED_ROWS} rows print."
    )
    sheet.header(_TOP, 0, ("name", "value"), 2)
    for row, name in enumerate(block.rows, _TOP + 1):
        sheet.put_row(row, 0, (name, Formula(f'IF({block.cell(name)}="","",{block.cell(name)})')))
    given = sheet.ref(_TOP + 1, 0, _TOP + len(block.rows), 1)
    sheet.put(_TOP - 1, 3, "PUSHOVER_SUMMARY", "bold")
    summary = Formula(in_language(f"PUSHOVER_SUMMARY({given})"), True, len(FINDINGS) + 1, 4)
    sheet.put_block(_TOP, 3, summary, ["", "[<0.1]0.000E+00;#,##0.00", "", ""])
    for function, (column, rows, formats) in _BLOCKS.items():
        sheet.put(_TOP - 1, column, function, "bold")
        sheet.put_block(
            _TOP, column, Formula(f"{function}({given},,{rows})", True, rows, len(formats)), formats, "plain"
        )
    sheet.raw.freeze_panes(_TOP + 1, 0)
    sheet.print_in_groups([0, *(column for column, _, _ in _BLOCKS.values())], 0, 55)
    sheet.raw.print_area(0, 0, _TOP + _PRINTED_ROWS, len(sheet.widths) - 1)
    return {name: sheet.ref(row, 4) for row, name in enumerate(FINDINGS, _TOP + 1)}


def _results(sheet: Sheet, block: InputBlock, found: Mapping[str, str]) -> None:
    sheet.title("Results", f"Standing: {PUSHOVER.standing}. A dash is a figure that this run does not have.")
    member = block.member
    closed = ClosedForms(block, load='"point"', hx=block.text(member.hx / LENGTH.size(member.units)))
    applies = block.text(negate((member.opening == "door") | (member.ends == "fixed")))
    top = _TOP + len(FINDINGS) + 2
    sheet.header(top, 0, ("Closed forms, for a solid or flag cantilever", "Name", "Value", "Unit"))
    sheet.across(top, 4, 5, "Range", "header")
    for row, line in enumerate(closed.lines(), top + 1):
        closed.derived[line.key] = sheet.ref(row, 2)
        status = closed.range_status(line.ranged, sheet.ref(row, 2), load="point") if line.ranged else None
        sheet.put_row(row, 0, (line.label, Verbatim(line.key), None, block.unit(line.quantity)))
        value = Formula(f'IFERROR(IF(AND({block.sound},{applies}),{line.text},"-"),"-")')
        sheet.put(row, 2, value, "cell right", line.number)
        sheet.across(row, 4, 5, status, "cell")

    sheet.header(_TOP, 0, ("Finding", "Name", "Finite elements", "Unit", "Closed form", "Its range"), 2)
    for row, (name, (quantity, meaning)) in enumerate(FINDINGS.items(), _TOP + 1):
        value = Formula(f'IFERROR({found[name]},"{"CHECK the inputs" if name.startswith("check") else "-"}")')
        sheet.put_row(row, 0, (meaning, name), "cell wrap")
        if quantity is TEXT:
            sheet.across(row, 2, 5, value, "result wrap" if name.startswith(("status", "check")) else "cell wrap")
            sheet.raw.set_row(row, 16 if name.startswith("check") else 46)
            if name.startswith("check"):
                sheet.colour_status(row, 2, row, 5, exact=True)
            continue
        number = "0.00%" if "drift" in name else "0" if name == "elements" else _FORMATS.get(quantity, "#,##0.0")
        beside = closed.derived.get(_BESIDE.get(name, ""))
        ranged = beside and Formula(f'{beside.replace("$C$", "$E$")}&""')
        sheet.put(row, 2, value, "result right", number)
        sheet.put(row, 3, block.unit(quantity), "cell")
        sheet.put(row, 4, beside and Formula(beside), "cell right", number)
        sheet.put(row, 5, ranged, "cell")
    sheet.raw.fit_to_pages(1, 1)


def _charts(sheet: Sheet, data: Sheet, tables: Sheet, block: InputBlock, found: Mapping[str, str]) -> None:
    units = block.units_listed(FORCE, MOMENT, LENGTH, CURVATURE)
    sheet.title("Charts", Formula(f'"The drift at which a curve ends is not a drift capacity. Units: "&{units}'))
    data.raw.hide()
    columns = iter(range(len(data.widths)))

    def column_of(function: str, place: int) -> str:
        """A chart cannot take the blanks under a table, so its last point is repeated."""
        (first, rows, _), column = _BLOCKS[function], next(columns)
        data.put(0, column, 0)
        for row in range(1, rows):
            source = tables.ref(_TOP + row, first + place)
            data.put(row, column, Formula(f"IF(ISNUMBER({source}),{source},{cell(row - 1, column)})"))
        return data.ref(1, column, rows - 1)

    def points(*values: str | float) -> str:
        column = next(columns)
        for row, value in enumerate(values):
            data.put(
                row, column, Formula(f"IFERROR(1*{value},{charts.OFF_CHART})") if isinstance(value, str) else value
            )
        return data.ref(0, column, len(values) - 1)

    def line(name: str, x: str, y: str) -> Series:
        return Series(name, x, y, "line")

    drift, force, eps_c, eps_t = (column_of("PUSHOVER_CURVE", place) for place in (0, 2, 3, 4))
    marked = (
        points(f"{found['dy']}/{block.cell('hw')}", found["drift"], found["drift_peak"]),
        points(found["vy"], found["v_design"], found["v_peak"]),
    )
    span = points(0, found["drift_end"])
    height, curvature = (column_of("PUSHOVER_PROFILE", place) for place in (0, 1))
    sections = [
        line(name, column_of(function, 0), column_of(function, 1))
        for name, function in (
            ("confined concrete", "MOMENT_CURVATURE"),
            ("unconfined concrete", "MOMENT_CURVATURE_UNCONFINED"),
        )
    ]
    limits = [Series("limit", span, points(limit, limit), "guide") for limit in (CRUSHING_STRAIN, DS60_STRAIN)]
    figures: list[tuple[str, tuple[Any, Any], list[Series], str]] = [
        (
            "Base shear against drift",
            ("Roof drift", "Base shear"),
            [line("pushover", drift, force), Series("first yield, design drift and peak", *marked, "marks")],
            "0.0%",
        ),
        (
            "Strains at the base, with 0.003 and 0.008",
            ("Roof drift", "Strain"),
            [line("compressed edge", drift, eps_c), line("stretched edge", drift, eps_t), *limits],
            "0.0%",
        ),
        (
            "Curvature over the height, at du or else the peak",
            ("Curvature", "Height"),
            [line("curvature", curvature, height)],
            "0.0E+00",
        ),
        ("Moment against curvature at the base", ("Curvature", "Moment"), sections, "0.0E+00"),
    ]
    for place, (title, axes, series, x_format) in enumerate(figures):
        at = (3 + 21 * (place // 2), place % 2)
        charts.scatter(sheet, at, title, axes, series, (448, 410), x_format=x_format)
    sheet.raw.fit_to_pages(1, 1)
