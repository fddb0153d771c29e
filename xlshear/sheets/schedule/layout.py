"""How the results are laid out: Summary, Sections and Rows. A route supplies what goes in them."""

from collections.abc import Sequence
from typing import Any, Protocol

from xlsxwriter.utility import xl_rowcol_to_cell

from xlshear.quantities.units import FORCE, LENGTH, MOMENT, RATIO, STRESS, TEXT
from xlshear.schedule.definition import Output, definition
from xlshear.schedule.results import MARKS
from xlshear.schedule.verdicts import WORDS
from xlshear.sheets.book import RED, Book, Sheet
from xlshear.sheets.schedule.entry import Entry

FIRST_ROW = 6  # of the results on Sections and Rows, from 0; their keys are in the row above
MAP_COLUMNS = 61  # a wall's name and 60 storeys are given their look
_COLOURED = {"Sections": 3000, "Rows": 50_000, "map": 500}  # rows; some engines work out every cell of a rule
_PRINTED_COLUMNS = 13
_PAGE_WIDTH, _PRINT_SCALE = 130, 54  # characters across an A4 page, and per cent
_GREEN, _AMBER, _RED = ("#14532D", "#DCF3E3"), ("#7A4A00", "#FFE8B3"), (RED, "#FDE3E0")
_HEAT = ((0.9, "#F7EE9A"), (0.75, "#E3F0B0"), (0.5, "#CDEBC5"), (0, "#EAF7EE"))
_WIDTHS = {"wall": 12, "story": 12, "status": 44, "notes": 48, "boundary": 14, "location": 9, "step": 7}


class Route(Protocol):
    """Each method gives a cell's content, or fills a table from its top left corner."""

    listed: int  # how many sections the summary lists

    def overall(self, key: str) -> Any: ...

    def urgent(self, place: int, key: str) -> Any: ...

    def table(self, sheet: Sheet, view: str, columns: Sequence[Output]) -> None: ...

    def grid(self, sheet: Sheet, top: int, view: str) -> None: ...


def look_of(column: Output) -> tuple[str, str]:
    if column.quantity is TEXT:
        if column.key in ("status", "notes"):
            return "left wrap", ""
        return "left" if column.key.startswith("case") else "centre", ""
    formats = {FORCE: "#,##0.0", MOMENT: "#,##0.0", LENGTH: "#,##0.0", STRESS: "#,##0.0", RATIO: "0.0000"}
    return "plain", "0" if column.key in ("line", "entry") else formats.get(column.quantity, "0.00")


def _rule(sheet: Sheet, area: tuple[int, int, int, int], test: str, font: str, fill: str, bold: bool = False) -> None:
    look = sheet.book.raw.add_format({"font_color": font, "bg_color": fill, "bold": bold})
    criteria = "=" + test.replace("#", xl_rowcol_to_cell(*area[:2]))
    sheet.raw.conditional_format(*area, {"type": "formula", "criteria": criteria, "format": look, "stop_if_true": True})


def _colour_statuses(sheet: Sheet, area: tuple[int, int, int, int]) -> None:
    _rule(sheet, area, '#="OK"', *_GREEN)
    _rule(sheet, area, 'OR(ISNUMBER(FIND("FAIL",#)),LEFT(#,6)="NOT OK")', *_RED)
    _rule(sheet, area, '#<>""', *_AMBER)


def reserve_results(book: Book) -> None:
    book.reserve("Summary", "Sections", "Rows")


def write_results(book: Book, entry: Entry, route: Route) -> None:
    whole = definition()
    for name, columns, subtitle in (
        ("Sections", whole.sections, "Each pier and storey, with the combination that governs each check."),
        ("Rows", whole.rows, "Each row of forces, in order of pier and storey."),
    ):
        sheet = book.sheet(name, landscape=True)
        sheet.title(name, f"{subtitle} D/C is demand over capacity; 99 stands for none. A blank was not worked out.")
        _head(sheet, entry, columns)
        route.table(sheet, name.lower(), columns)
    _summary(book.sheet("Summary", (14, *[10] * (MAP_COLUMNS - 1)), landscape=True), route)
    settings, top = entry.settings, entry.combinations_top
    settings.put(top, 0, "The combinations in Forces, as they are taken", "heading")
    route.grid(settings, top + 1, "combinations")
    _rule(settings, (top + 1, 0, top + 1, 1), "TRUE", "white", "#1F3864", True)


def _width(column: Output) -> float:
    return _WIDTHS.get(column.key, 28 if column.key.startswith("case") else 7.5 if column.header == "D/C" else 10.5)


def _page_breaks(starts: Sequence[int], widths: Sequence[float]) -> list[int]:
    """Between groups of columns, and never through one. The first two columns repeat."""
    breaks = [2]
    for first, following in zip(starts, [*starts[1:], len(widths)], strict=True):
        if sum(widths[:2]) + sum(widths[breaks[-1] : following]) > _PAGE_WIDTH * 100 / _PRINT_SCALE:
            breaks.append(first)
    return breaks[1:]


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
        area = FIRST_ROW, i, FIRST_ROW + _COLOURED[sheet.name], i
        if column.key.startswith("dc"):
            _rule(sheet, area, "N(#)>1.000000001", *_RED, True)
        if column.key == "status":
            _colour_statuses(sheet, area)
    sheet.raw.freeze_panes(FIRST_ROW, 2)
    sheet.raw.repeat_rows(FIRST_ROW - 4, FIRST_ROW - 2)
    sheet.raw.repeat_columns(0, 1)
    sheet.raw.set_print_scale(_PRINT_SCALE)
    sheet.raw.set_v_pagebreaks(_page_breaks(starts, widths))
    sheet.raw.print_across()


def _summary(sheet: Sheet, route: Route) -> None:
    last = _PRINTED_COLUMNS - 1
    sheet.title("Summary")
    sheet.put(1, 0, "All walls", "heading")
    sheet.across(1, 1, last, route.overall("status"), "result")
    _colour_statuses(sheet, (1, 1, 1, last))
    sheet.put(2, 0, "Sections", "bold")
    for i, word in enumerate(WORDS):
        sheet.across(2, 1 + 2 * i, 2 + 2 * i, route.overall(word), "cell centre", f'0" {word}"')
    sheet.across(3, 1, last, route.overall("note"), "note")
    sheet.put(4, 0, "What fails, then what is open, then the most loaded. Sections has them all.", "heading")
    spans = {"wall": (0, 0), "story": (1, 1), "dc": (2, 2), "case": (3, 5), "status": (6, last)}
    for (first, final), header in zip(spans.values(), ("Wall", "Storey", "D/C", "Combination", "Status"), strict=True):
        sheet.across(5, first, final, header, "header")
    for place in range(route.listed):
        for key, span in spans.items():
            style = "cell left small" if key in ("case", "status") else "cell centre"
            sheet.across(6 + place, *span, route.urgent(place, key), style, "0.00" if key == "dc" else "")
    _colour_statuses(sheet, (6, 6, 5 + route.listed, last))
    top = 7 + route.listed
    sheet.put(top, 0, "Largest D/C in shear, sliding, axial load and flexure, by wall and storey", "heading")
    marks = ", ".join(f"{mark} {word.lower()}" for word, mark in MARKS.items() if mark not in ("", word))
    sheet.put(top + 1, 0, f"A plain number is OK. FAIL may be for another check than these. {marks}.", "note")
    _map(sheet, top + 2)
    route.grid(sheet, top + 2, "map")


def _map(sheet: Sheet, top: int) -> None:
    for column, width in enumerate(sheet.widths):
        sheet.raw.set_column(column, column, width + 1, sheet.book.style("centre", "0.00"))
    _rule(sheet, (top, 0, top, MAP_COLUMNS), '#<>""', "white", "#1F3864", True)
    cells = top + 1, 1, top + _COLOURED["map"], MAP_COLUMNS
    for least, fill in _HEAT:
        _rule(sheet, cells, f"AND(ISNUMBER(#),N(#)>={least})", "black", fill)
    _rule(sheet, cells, 'LEFT(#,4)="FAIL"', "white", RED, True)
    _rule(sheet, cells, '#<>""', "#7A4A00", "#FFC46B", True)
