"""The sheets that open and close a template: what it is, and the functions that it can call."""

from collections.abc import Sequence

from xlshear.catalogue import CALCULATIONS
from xlshear.functions import FUNCTIONS
from xlshear.language import Verbatim, current
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, STRESS, SYSTEMS
from xlshear.sheets._tasks import by_task
from xlshear.sheets.book import Book, lines_needed
from xlshear.sheets.title_block import put_title_block
from xlshear.version import __version__

Section = tuple[str, Sequence[str]]

_NEEDS = {
    True: f"Nothing to install: the functions of xlshear {__version__} are inside this file, with no macros. It needs "
    "Excel for Microsoft 365, Excel 2024 or Excel on the web. Older Excel shows the saved numbers until it "
    "recalculates. LibreOffice shows errors: use the add-in's copy of this workbook there.",
    False: "The numbers shown are saved in the file. To recalculate them you need the xlshear add-in, for Excel on "
    "Windows or for LibreOffice Calc; without it the formulas turn to #NAME?. If they stay so with the "
    "add-in, press Ctrl+Alt+Shift+F9 once.",
}
_TWIN = "The portable copy of this workbook needs no add-in."
_MACHINE_MADE = (
    "This translation is machine-made. The names of sheets, functions and inputs, and the choices that you type, are "
    "the same in every language."
)
_ERRORS = (
    "A failure is always an error value, never 0 or text: #N/A for a required value that is blank, #VALUE! for text in "
    "place of a number or an unknown choice, #NUM! for an impossible value or no positive strength."
)


def start_sheet(
    book: Book, title: str, subtitle: str, sections: Sequence[Section], needs: str = "", *, twin: bool = True
) -> None:
    """`needs` is for a workbook that calls no function of ours. `twin` is whether it comes in both forms."""
    sheet = book.sheet("Start", (14, 14, 14, 14, 14, 36))
    sheet.title(title, subtitle)
    row = put_title_block(sheet, 3, 1, 5) + 1
    for heading, paragraphs in (
        ("What it needs", [needs or _NEEDS[book.portable], *[_TWIN] * (twin and not needs and not book.portable)]),
        *[("Language", [_MACHINE_MADE])] * (current() != "en"),
        *sections,
        *[("Errors", [_ERRORS])] * (not needs),
    ):
        sheet.put(row, 0, heading, "heading")
        for text in paragraphs:
            row += 1
            sheet.paragraph(row, 0, 5, text)
        row += 2
    sheet.put(row, 0, "Units", "heading")
    systems = [
        (system, *(quantity.label(system) for quantity in (LENGTH, STRESS, FORCE, MOMENT))) for system in SYSTEMS
    ]
    row = sheet.put_table(row + 1, ("Units", "Length", "Stress", "Force", "Moment"), systems, ())
    sheet.paragraph(
        row,
        0,
        5,
        "Steel ratios are fractions: 0.0025, not 0.25. In Spanish Excel, arguments are separated by ; instead of a "
        "comma.",
        "note",
    )
    sheet.raw.fit_to_pages(1, 1)


def functions_sheet(book: Book) -> None:
    widths = (34, 60, 78)
    sheet = book.sheet("Functions", widths, landscape=True)
    note = " Those in grey need the add-in." * book.portable
    sheet.title(
        "Functions", f"By task. A strength takes single cells or whole columns. Arguments in [ ] may be left out.{note}"
    )
    sheet.header(3, 0, ("Function", "Arguments", "What it gives"))
    row = 4
    for task, names in by_task().items():
        sheet.raw.set_row(row, 26)
        sheet.put(row, 0, task, "heading")
        for function in map(FUNCTIONS.__getitem__, names):
            row += 1
            arguments = (f"[{each.name}]" if each.optional else each.name for each in function.arguments)
            cells = (function.name, Verbatim(", ".join(arguments)), function.summary)
            sheet.raw.set_row(row, 15 * max(map(lines_needed, cells, widths)) + 2)
            sheet.put_row(
                row, 0, cells, "cell wrap top" + " quiet" * (book.portable and function.name not in CALCULATIONS)
            )
        row += 1
    sheet.raw.freeze_panes(4, 0)
    sheet.raw.repeat_rows(3)
