"""Long tables, put in a sheet a column at a time. Each cell comes out as `Sheet.put` would write it.

A later `Sheet.put`, comment or row height still has its effect. `Sheet.values` does not list these cells.
"""

import datetime as dt
import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import Any

import numpy as np
from xlsxwriter.utility import _datetime_to_excel_datetime

from xlshear import language
from xlshear.errors import CellError
from xlshear.sheets._columns import Column, Mixed, Numbers
from xlshear.sheets.book import _DATE, _TRUTH, Sheet
from xlshear.sheets.cells import Formula
from xlshear.sheets.writer import _formula_ending

_AS_GIVEN, _WORKED_OUT = 16, 12  # digits; the last few of a result differ between processors

Shown = Callable[[str], Any]  # from a text to what its cell holds: a text, or a formula with its result


def put_pasted(sheet: Sheet, top: int, rows: Sequence[Sequence[Any]], style: str = "typed") -> None:
    """The user's own rows, which may differ in length. An error goes in as its text."""
    for place, cells in enumerate(zip_longest(*rows)):
        _put(sheet, Column(top, place, _content(sheet, cells, (style, ""), _AS_GIVEN, lambda text: text)))


def put_results(sheet: Sheet, top: int, place: int, cells: Any, look: tuple[str, str], shown: Shown) -> None:
    """One column, of values that were worked out."""
    _put(sheet, Column(top, place, _content(sheet, cells, look, _WORKED_OUT, shown)))


def _put(sheet: Sheet, column: Column) -> None:
    if column.end > column.top:
        sheet.raw._put_column(column)


def _content(sheet: Sheet, cells: Any, look: tuple[str, str], digits: int, shown: Shown) -> Numbers | Mixed:
    def style(number: str = look[1]) -> int:
        return int(sheet.book.style(look[0], number)._get_xf_index())

    if isinstance(cells, np.ndarray) and cells.dtype.kind not in "fiu":
        cells = cells.tolist()
    if isinstance(cells, np.ndarray) or set(map(type, cells)) <= {float, int}:
        numbers = np.asarray(cells, dtype=float)
        if not np.isinf(numbers).any():
            return Numbers(numbers, style(), digits)

    @lru_cache(maxsize=None, typed=True)
    def ending(cell: Any) -> str:
        cell = shown(cell) if isinstance(cell, str) else str(cell) if isinstance(cell, CellError) else cell
        if isinstance(cell, Formula):
            return _formula_ending(language.in_formula(cell.text), style(), cell.shown)
        if isinstance(cell, bool | np.bool_):
            return f'" s="{style(_TRUTH)}" t="b"><v>{int(cell)}</v></c>'
        if isinstance(cell, float | int | np.number) and math.isfinite(cell):
            return f'" s="{style()}"><v>{cell:.{digits}g}</v></c>'
        if cell is None or cell == "" or cell != cell:
            return f'" s="{style()}"/>'
        if isinstance(cell, dt.date | dt.time):
            return f'" s="{style(_DATE)}"><v>{_datetime_to_excel_datetime(cell, False, True):.16g}</v></c>'
        return f'" s="{style()}" t="s"><v>{sheet.raw._shared_text(str(language.plain(cell)))}</v></c>'

    return Mixed(cells, list(map(ending, cells)))
