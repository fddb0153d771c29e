"""How the results are laid out: Summary, Sections and Rows. A route supplies what goes in them."""

from collections.abc import Sequence
from typing import Any, Protocol

from xlsxwriter.utility import xl_rowcol_to_cell

from xlshear.quantities.units import FORCE, LENGTH, MASS, MOMENT, RATIO, STRESS, TEXT
from xlshear.schedule._checks.scope import LEFT_TO_THE_DRAWINGS
from xlshear.schedule._checks.statuses import WORDS
from xlshear.schedule._pages.definition import definition
from xlshear.schedule._pages.outputs import Output
from xlshear.schedule._pages.results import MARKS, urgent_keys
from xlshear.schedule._reading.subjects import Subject
from xlshear.sheets.book import RED, Book, Formula, Sheet
from xlshear.sheets.schedule.entry import Entry

FIRST_ROW = 6  # of the results on Sections and Rows, from 0; their keys are in the row above
MAP_COLUMNS = 61  # a wall's name and 60 storeys are given their look
_COLOURED = {"sections": 3000, "rows": 50_000, "map": 500}  # rows at least; some engines work out every cell of a rule
LISTED = 15  # sections, in a summary that cannot grow
GRID_LOOKS = {"map": ("centre", "0.00"), "combinations": ("left", "")}
_FILLED = "LEN(#)>0"  # in Calc, the empty text of an add-in is not equal to ""
_PRINTED_COLUMNS = 13
_PRINT_SCALE = 54
_VERDICT_HEIGHT, _NOTE_HEIGHT = 36, 80  # points, for 200 and 500 characters of English, and longer in Spanish
_GREEN, _AMBER, _RED = ("#14532D", "#DCF3E3"), ("#7A4A00", "#FFE8B3"), (RED, "#FDE3E0")
_HEAT = ((0.9, "#F7EE9A"), (0.75, "#E3F0B0"), (0.5, "#CDEBC5"), (0, "#EAF7EE"))
_WIDTHS = {
    "wall": 12,
    "beam": 12,
    "kind": 17,
    "allowed": 13,
    "transverse": 24,
    "story": 12,
    "status": 44,
    "notes": 48,
    "assumed": 60,
    "stands_on": 12,
    "carries": 12,
    "boundary": 14,
    "location": 9,
    "step": 7,
}


class Route(Protocol):
    """Each method gives a cell's content, or fills a table from its top left corner."""

    listed: int  # how many sections the summary lists

    def overall(self, key: str) -> Any: ...

    def urgent(self, place: int, key: str) -> Any: ...

    def table(self, sheet: Sheet, view: str, columns: Sequence[Output]) -> None: ...

    def grid(self, sheet: Sheet, top: int, view: str) -> None: ...


def look_of(column: Output) -> tuple[str, str]:
    if column.quantity is TEXT:
        if column.key in ("status", "notes", "assumed"):
            return "left wrap", ""
        return "left shrunk" if column.key.startswith("case") else "centre shrunk", ""
    formats = {
        FORCE: "#,##0.0",
        MOMENT: "#,##0.0",
        LENGTH: "#,##0.0",
        STRESS: "#,##0.0",
        RATIO: "0.0000",
        MASS: "#,##0",
    }
    return "plain", "0" if column.key in ("line", "entry", "storeys") else formats.get(column.quantity, "0.00")


def _rule(sheet: Sheet, area: tuple[int, int, int, int], test: str, font: str, fill: str, bold: bool = False) -> None:
    sheet.rule(area, test.replace("#", xl_rowcol_to_cell(*area[:2])), font_color=font, bg_color=fill, bold=bold)


def colour_statuses(sheet: Sheet, area: tuple[int, int, int, int]) -> None:
    _rule(sheet, area, 'LEFT(#,2)="OK"', *_GREEN)
    _rule(sheet, area, 'OR(ISNUMBER(FIND("FAIL",#)),LEFT(#,LEN("NOT OK"))="NOT OK")', *_RED)
    _rule(sheet, area, _FILLED, *_AMBER)


def tables_of(subject: Subject) -> dict[str, tuple[str, list[Output]]]:
    """For each view that it has: the name of its sheet, and its columns."""
    whole = definition(subject)
    views = {"sections": whole.sections, "rows": whole.rows}
    return {view: (subject.sheet(view.capitalize()), columns) for view, columns in views.items() if columns}


def reserve_results(book: Book, subject: Subject, pages: Sequence[str] = ()) -> None:
    book.reserve(subject.sheet("Summary"), *pages, *(name for name, _ in tables_of(subject).values()))


def write_results(entry: Entry, subject: Subject, route: Route) -> None:
    for view, (name, columns) in tables_of(subject).items():
        sheet = entry.book.sheet(name, landscape=True)
        sheet.title(view.capitalize(), "D/C is demand over capacity; 99 stands for none. A blank was not worked out.")
        _head(sheet, entry, columns)
        route.table(sheet, view, columns)
        _colour_table(sheet, view, columns)
    _summary(
        entry.book.sheet(subject.sheet("Summary"), (14, *[10] * (MAP_COLUMNS - 1)), landscape=True), subject, route
    )
    if subject is entry.subjects[0]:
        settings, top = entry.settings, entry.combinations_top
        settings.put(top, 0, f"The combinations in {subject.forces}, as they are taken", "heading")
        route.grid(settings, top + 1, "combinations")
        _rule(settings, (top + 1, 0, top + 1, 1), "TRUE", "white", "#1F3864", True)


def _width(column: Output) -> float:
    return _WIDTHS.get(column.key, 28 if column.key.startswith("case") else 7.5 if column.header == "D/C" else 10.5)


def _head(sheet: Sheet, entry: Entry, columns: Sequence[Output]) -> None:
    starts = [i for i, column in enumerate(columns) if column.clause or i == 0]
    for first, following in zip(starts, [*starts[1:], len(columns)], strict=True):
        sheet.across(FIRST_ROW - 4, first, following - 1, columns[first].clause.strip(), "header small")
    sheet.raw.set_row(FIRST_ROW - 4, 26)
    sheet.header(FIRST_ROW - 3, 0, (column.header for column in columns), 2)
    sheet.put_row(FIRST_ROW - 2, 0, (entry.block.unit(column.quantity) for column in columns), "header")
    sheet.raw.set_row(FIRST_ROW - 1, None, None, {"hidden": True})
    widths = list(map(_width, columns))
    for i, column in enumerate(columns):
        sheet.raw.set_column(i, i, widths[i], sheet.book.style(*look_of(column)))
    sheet.raw.freeze_panes(FIRST_ROW, 2)
    sheet.raw.repeat_rows(FIRST_ROW - 4, FIRST_ROW - 2)
    sheet.raw.repeat_columns(0, 1)
    sheet.widths = widths
    sheet.print_in_groups(starts, 2, _PRINT_SCALE)


def _last_filled(sheet: Sheet) -> int:
    spills = (row + len(formula.block() or ()) - 1 for (row, _), formula in sheet.formulas.items())
    return max(sheet.last_row, *spills, 0)


def _colour_table(sheet: Sheet, view: str, columns: Sequence[Output]) -> None:
    last = max(FIRST_ROW + _COLOURED[view], _last_filled(sheet))
    for i, column in enumerate(columns):
        if column.key.startswith("dc"):
            _rule(sheet, (FIRST_ROW, i, last, i), "N(#)>1.000000001", *_RED, True)
        if column.key == "status":
            colour_statuses(sheet, (FIRST_ROW, i, last, i))


def _summary(sheet: Sheet, subject: Subject, route: Route) -> None:
    last = _PRINTED_COLUMNS - 1
    sheet.title("Summary")
    sheet.page_columns = _PRINTED_COLUMNS
    sheet.put(1, 0, f"All {subject.noun}s", "heading")
    sheet.across(1, 1, last, route.overall("status"), "result wrap")
    sheet.raw.set_row(1, _VERDICT_HEIGHT)
    colour_statuses(sheet, (1, 1, 1, last))
    sheet.put(2, 0, "Sections", "bold")
    for i, word in enumerate(WORDS):
        sheet.across(2, 1 + 2 * i, 2 + 2 * i, route.overall(word), "cell centre", f'0" {word}"')
    sheet.across(3, 1, last, note := route.overall("note"), "wrap")
    if isinstance(note, Formula):  # a text is given its room as the book closes
        sheet.raw.set_row(3, _NOTE_HEIGHT)
    _rule(sheet, (3, 1, 3, 1), _FILLED, "black", _AMBER[1])
    sheet.put(
        4,
        0,
        f"What fails, then what is open, then the most loaded. {subject.sheet('Sections')} has them all.",
        "heading",
    )
    spans = dict(zip(urgent_keys(subject), ((0, 0), (1, 1), (2, 2), (3, 5), (6, last)), strict=True))
    for (first, final), header in zip(
        spans.values(), (subject.noun.capitalize(), "Storey", "D/C", "Combination", "Status"), strict=True
    ):
        sheet.across(5, first, final, header, "header")
    for place in range(route.listed):
        for key, span in spans.items():
            style = "cell left small" if key in ("case", "status") else "cell centre"
            sheet.across(6 + place, *span, route.urgent(place, key), style, "0.00" if key == "dc" else "")
    colour_statuses(sheet, (6, 6, 5 + route.listed, last))
    top = map_row(route.listed) - 2
    sheet.paragraph(top - 1, 0, last, LEFT_TO_THE_DRAWINGS[subject], "note small")
    sheet.put(top, 0, f"Largest D/C in {definition(subject).mapped}, by {subject.noun} and storey", "heading")
    marks = ", ".join(f"{mark} {word.lower()}" for word, mark in MARKS.items() if mark not in ("", word))
    sheet.put(
        top + 1,
        0,
        f"A plain number is OK, within any limits above. FAIL may be for another check than these. {marks}.",
        "note",
    )
    route.grid(sheet, top + 2, "map")
    _map(sheet, top + 2)


def map_row(listed: int) -> int:
    """Of the summary: the map's header."""
    return 9 + listed


def _map(sheet: Sheet, top: int) -> None:
    for column, width in enumerate(sheet.widths):
        sheet.raw.set_column(column, column, width + 1, sheet.book.style("centre", "0.00"))
    right = max(MAP_COLUMNS, sheet.raw.dim_colmax or 0)
    _rule(sheet, (top, 0, top, right), _FILLED, "white", "#1F3864", True)
    cells = top + 1, 1, max(top + _COLOURED["map"], sheet.last_row), right
    for least, fill in _HEAT:
        _rule(sheet, cells, f"AND(ISNUMBER(#),N(#)>={least})", "black", fill)
    _rule(sheet, cells, 'LEFT(#,LEN("FAIL"))="FAIL"', "white", RED, True)
    _rule(sheet, cells, _FILLED, "#7A4A00", "#FFC46B", True)
