"""Results that are values give way once an input is changed.

A hidden sheet keeps a copy of every input, and compares the two cell by cell. A sum or a hash could miss a change,
and one made of texts would depend on the decimal mark.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from xlshear import language
from xlshear.formulas.excel import literal
from xlshear.sheets.book import Book, Formula, Sheet
from xlshear.sheets.inputs import UNIT
from xlshear.sheets.schedule.entry import PASTED_COLUMNS, Entry

SHEET = "As checked"
CHANGED = "CHECK: the inputs have changed"
_ROWS_IN_A_TEST = 1000  # an edit recalculates the one test that covers it
_LONGEST_LITERAL = 200  # characters; Excel allows 255, and counts a few twice
_LONGEST_STATUS = 3000  # so that its formula fits in a cell


class _Watched(NamedTuple):
    sheet: Sheet
    top: int  # above it, the title block may change
    width: int  # to its right, the user's notes may


def watch_inputs(entry: Entry) -> str:
    """Returns the cell that is TRUE until an input is changed. The copy is taken as the book closes."""
    book = entry.book
    widths = {"Settings": UNIT + 1, "Materials": 2} | {each.listed: len(each.inputs) for each in entry.subjects}
    watched = [_Watched(book.sheets[name], 1, width) for name, width in widths.items()]
    for sheet in map(book.sheets.__getitem__, entry.pasted_sheets):
        watched.append(_Watched(sheet, 0, max([PASTED_COLUMNS, *(each.place + 1 for each in sheet.raw._columns)])))
    copy = book.sheet(SHEET)
    copy.raw.hide()
    copy.put(0, 0, Formula("TRUE", shown=True))
    book._last_steps.append(partial(_compare, copy, watched))
    return copy.ref(0, 0)


def giving_way(unchanged: str, result: str | float, instead: str = CHANGED) -> Any:
    """A cell that shows the result while the cell `unchanged` is TRUE. With no such cell, it is the result itself."""
    if not unchanged or result == "":
        return result
    if not isinstance(result, str):
        return Formula(f"IF({unchanged},{literal(result)},{literal(instead)})", shown=result)
    said = language.Verbatim(language.label(result)[:_LONGEST_STATUS])
    parts = (said[start : start + _LONGEST_LITERAL] for start in range(0, len(said), _LONGEST_LITERAL))
    text = "&".join(literal(language.final(part)) for part in parts)
    return Formula(f"IF({unchanged},{text},{literal(instead)})", shown=said)


def unchanged_in(book: Book) -> str:
    """The cell of `watch_inputs`, or "" in a book whose inputs are not watched."""
    return book.sheets[SHEET].ref(0, 0) if SHEET in book.sheets else ""


def _compare(copy: Sheet, watched: list[_Watched], results: Callable[[str, int, int], Any]) -> None:
    """The copies stand one under another, each with its tests under it. The first cell gathers those."""
    row, outcomes = 1, []
    for each in watched:
        shift = row - each.top
        end, width = _copy(each, copy, shift, partial(results, each.sheet.name))
        first = end + shift
        for row, test in enumerate(_tests(each, end, width, copy, shift), first):
            copy.put(row, 0, Formula(f"IFERROR(AND({test}),FALSE)", array=True, shown=True))
        outcomes.append(copy.ref(first, 0, row))
        row += 1
    copy.put(0, 0, Formula(f"AND({','.join(outcomes)})", shown=True))


def _copy(watched: _Watched, copy: Sheet, shift: int, result_at: Callable[[int, int], Any]) -> tuple[int, int]:
    """Returns the row and the column after the last that it has copied."""
    sheet, top, width = watched
    places = [(top, 0)]
    for column in sheet.raw._columns:
        copy.raw._put_column(column._replace(top=column.top + shift))
        places.append((column.end - 1, column.place))
    written = {(row, column): cell for row, cells in sheet.raw.table.items() for column, cell in cells.items()}
    for row, column in sorted(written.keys() | sheet.formulas.keys()):
        if row < top or column >= width:
            continue
        places.append((row, column))
        if formula := sheet.formulas.get((row, column)):
            result = (formula.block() or result_at(row, column))[0][0]
        elif (result := getattr(written[row, column], "value", None)) is None:  # a formula of the user's has one
            copy.raw._put_cell(row + shift, column, written[row, column])
            continue
        copy.raw.put_value(row + shift, column, result, copy.book.style())
    return max(row for row, _ in places) + 1, max(column for _, column in places) + 1


def _tests(watched: _Watched, end: int, width: int, copy: Sheet, shift: int) -> Iterator[str]:
    """Inserting or deleting rows or columns moves a reference with its cells, so each is held to its place and size."""
    sheet = watched.sheet
    whole = f"{quote_sheetname(sheet.name)}!$A:${xl_col_to_name(watched.width - 1)}"
    # COUNTA would do, but some engines walk every empty row for it.
    filled = (f'COUNTIF({cells},"<>")' for cells in (whole, sheet.ref(0, 0, end - 1, width - 1)))
    yield f"COLUMNS({whole})>={watched.width},{'='.join(filled)}"
    for first in range(watched.top, end, _ROWS_IN_A_TEST):
        last, corner = min(first + _ROWS_IN_A_TEST, end) - 1, sheet.ref(first, 0)
        now, then = sheet.ref(first, 0, last, width - 1), copy.ref(first + shift, 0, last + shift, width - 1)
        place = f"ROW({corner})={first + 1},COLUMN({corner})=1,ROWS({now})={last - first + 1},COLUMNS({now})={width}"
        # <> tells 1 from "1", and EXACT tells a from A, and 0 from a blank.
        yield f"{place},SUMPRODUCT(({now}<>{then})+1-EXACT({now},{then}))=0"
