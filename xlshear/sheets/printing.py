"""The last touches to a sheet, once all is in it: the title block on every page, and room for its text."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from xlshear.sheets import title_block
from xlshear.sheets.cells import Formula

if TYPE_CHECKING:
    from xlshear.sheets.book import Sheet

_CHARACTER = 7  # pixels
_STAMP_WIDTH = 50 * _CHARACTER
_TITLE_HEIGHT = 38


def lines_of(text: str, width: float) -> int:
    """In a cell this many characters wide. A line breaks between words."""
    room, count = max(width * 1.1, 1), 0
    for line in text.split("\n"):
        used = math.inf
        for word in line.split(" "):
            fits = used + 1 + len(word) <= room
            count += 0 if fits else max(math.ceil(len(word) / room), 1)
            used = used + 1 + len(word) if fits else len(word)
    return count


def head_pages(sheet: Sheet) -> None:
    """A page's header cannot follow a cell, so the title block stands in the first row, which every page repeats."""
    raw, stamp, (title, subtitle) = sheet.raw, sheet.book.stamp, sheet.heading
    if stamp is None or not title or sheet.book.frozen:
        if title_block.given():
            raw.set_header(title_block.page_header(title_block.given()), {"margin": 0.25})
            raw.set_margins(0.5, 0.5, 0.85, 0.7)
        stamp = None
    if not title:
        return
    count = sheet.page_columns or sheet.printed_columns or len(sheet.widths) or (raw.dim_colmax or 0) + 1
    pages = list(pairwise([0, *raw.vbreaks, count]))
    if stamp is not None and not raw.hidden:
        raw.set_row(0, _TITLE_HEIGHT)
        starts = [_stamp(sheet, stamp, first + (first == 0), end) for first, end in pages]
        if len(pages) == 1:
            sheet.across(0, 0, starts[0] - 1, title, "title shrunk")
        repeated = re.findall(r"\d+", raw.repeat_row_range)
        raw.repeat_rows(0, int(repeated[-1]) - 1 if repeated else 0)
    if subtitle and len(pages) == 1 and not sheet.book.streaming:
        sheet.across(1, 0, count - 1, subtitle, "note wrap top")


def _stamp(sheet: Sheet, stamp: Formula, first: int, end: int) -> int:
    """At the right of the page that has these columns. Returns the column in which it starts."""
    start = end - 1
    while start > first and sheet.span_width(start, end - 1) < _STAMP_WIDTH:
        start -= 1
    sheet.across(0, start, end - 1, stamp, "stamp")
    return start


def make_room(sheet: Sheet, result_at: Callable[[int, int], Any]) -> None:
    """Raises each row whose wrapped text would be cut. A program does that itself only for a row with no set height."""
    needed: dict[int, float] = {}
    for (row, column), (last, size) in sheet.wrapped.items():
        if last == column and not sheet.has_height(row):
            continue
        text = result_at(row, column)[0][0] if (row, column) in sheet.formulas else sheet.values.get((row, column))
        width = sheet.span_width(column, last) / _CHARACTER * 11 / size
        if isinstance(text, str) and width and (lines := lines_of(text, width - 1)) > 1:
            needed[row] = max(needed.get(row, 0), lines * (size + 3.5) + 3)
    for row, height in needed.items():
        if 0 < sheet.pixels(range(row, row + 1), 0)[1] * 0.75 < height:
            sheet.raw.set_row(row, height)
