"""What could not be carried: a line for the terminal, and a row on a sheet of its own."""

from collections import defaultdict
from collections.abc import Sequence
from enum import Enum
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xlshear.language import Verbatim
from xlshear.sheets.book import ORANGE, Book
from xlshear.sheets.cells import Place
from xlshear.tables._reading.grid import as_text

NOT_KEPT = "Not kept"
SUBTITLE = "Keep the earlier file, which still has all of this. This list is not carried into the next workbook."
HEADERS = ("What was not kept", "Sheet", "Cell", "What it held")
_MOST_SAID, _MOST_LISTED = 4, 200  # of one kind on one sheet: in the terminal, and on the list
_LONGEST = 1000  # characters of a cell's content


class Kind(Enum):
    FORMULA = "Formulas replaced by their last values"
    UNSAVED = "Formulas that had no saved value"
    NOTE = "Notes"
    COMMENT = "Comments"
    ROW = "Rows that describe no section"
    FORMATTING = "Colours and other formatting"
    RULE = "Conditional formats and drop-down lists"
    CHART = "Charts"
    PICTURE = "Pictures"
    SHAPE = "Shapes, text boxes and controls"
    TABLE = "Excel tables and pivot tables, apart from their cells"
    LINK = "Hyperlinks"
    NAME = "Defined names"
    MACRO = "Macros"
    CONNECTION = "Links to other files"
    SHEET_NAME = "Sheets given another name"
    FORM = "Your own columns, notes, comments, sheets and formulas, if any. They are carried from xlsx files only"


class Loss(NamedTuple):
    kind: Kind
    sheet: str = ""
    place: Place | None = None
    content: Any = None

    @property
    def address(self) -> str:
        return xl_rowcol_to_cell(*self.place) if self.place else ""


def _grouped(losses: Sequence[Loss]) -> dict[tuple[Kind, str], list[Loss]]:
    groups = defaultdict(list)
    for loss in sorted(
        dict.fromkeys(losses), key=lambda loss: (list(Kind).index(loss.kind), loss.sheet, loss.place or ())
    ):
        groups[loss.kind, loss.sheet].append(loss)
    return groups


def lines_for(losses: Sequence[Loss], source: str) -> list[str]:
    lines = []
    for (kind, sheet), group in _grouped(losses).items():
        named = [name for loss in group if (name := loss.address or as_text(loss.content))]
        more = f" and {len(named) - _MOST_SAID:,} more" if len(named) > _MOST_SAID else ""
        which = f": {', '.join(named[:_MOST_SAID])}{more}" if named else ""
        lines.append(f"  {f'{sheet}: ' if sheet else ''}{kind.value}{which}.")
    return [f"Not kept from {source}, as the sheet {NOT_KEPT} also lists:", *lines] if lines else []


def list_losses(book: Book, losses: Sequence[Loss], source: str) -> None:
    """On the second sheet, where it is seen."""
    sheet, row = book.sheet(NOT_KEPT, (44, 18, 12, 60), landscape=True), 5
    sheet.title(NOT_KEPT, SUBTITLE)
    sheet.put(2, 0, Verbatim(source), "bold")
    sheet.header(4, 0, HEADERS)
    for (kind, name), group in _grouped(losses).items():
        rows = [(loss.address, as_text(loss.content)[:_LONGEST]) for loss in group[:_MOST_LISTED]]
        if len(group) > _MOST_LISTED:
            rows.append((f"… {group[-1].address}", f"+ {len(group) - _MOST_LISTED}"))
        for cells in rows:
            sheet.put_row(row, 0, (kind.value, *map(Verbatim, (name, *cells))), "cell wrap top")
            row += 1
    sheet.raw.set_tab_color(ORANGE)
    sheet.raw.freeze_panes(5, 0)
    sheet.raw.repeat_rows(4)
    order, active = book.raw.worksheets_objs, book.raw.worksheets_objs[book.raw.worksheet_meta.activesheet]
    order.insert(1, order.pop())
    for index, each in enumerate(order):
        each.index = index
    active.activate()
