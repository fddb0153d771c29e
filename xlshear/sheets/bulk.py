"""Many rows of values as a sheet's XML, a column at a time. Cell by cell, they take most of a report's time."""

import datetime as dt
import math
import re
from collections.abc import Callable, Sequence
from typing import Any
from xml.sax.saxutils import escape

import numpy as np
from xlsxwriter.utility import _datetime_to_excel_datetime

from xlshear.tables._reading.grid import Percent

_LONGEST_TEXT = 32_767
_NOT_IN_XML = re.compile(r"[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9a-fA-F]{4}_)")

StyleOf = Callable[[str], int]  # from a number format to its index in the workbook


def rows_xml(first_row: int, columns: Sequence[Sequence[Any]], formats: Sequence[str], style_of: StyleOf) -> str:
    """A cell that states no address follows the one before it."""
    cells = [_column(column, number, style_of) for column, number in zip(columns, formats, strict=True)]
    starts = [f'<row r="{row + 1}">' for row in range(first_row, first_row + len(cells[0]))]
    return "</row>".join(map("".join, zip(starts, *cells, strict=True))) + "</row>"


def _column(cells: Sequence[Any], number: str, style_of: StyleOf) -> list[str]:
    start, computed = f'<c s="{style_of(number)}"><v>', isinstance(cells, np.ndarray) and cells.dtype.kind == "f"
    listed = cells.tolist() if isinstance(cells, np.ndarray) else cells
    if computed or set(map(type, listed)) == {float}:
        one = f"{start}%.{12 if computed else 16}g</v></c>\n"
        text = one * len(listed) % tuple(listed)
        for gap in ("nan", "inf", "-inf"):
            text = text.replace(f"{start}{gap}</v></c>", "<c/>") if "n" in text else text
        return text.split("\n")[:-1]
    texts = {cell: _cell(cell, number, style_of) for cell in set(listed) if type(cell) is str}
    return [texts[cell] if type(cell) is str else _cell(cell, number, style_of) for cell in listed]


def _cell(cell: Any, number: str, style_of: StyleOf) -> str:
    """Text is always written as text, whatever it starts with."""
    if cell is None or cell == "" or cell != cell:
        return "<c/>"
    if isinstance(cell, bool):
        return f'<c t="b"><v>{cell:d}</v></c>'
    if isinstance(cell, dt.date | dt.time):
        cell, number = _datetime_to_excel_datetime(cell, False, True), "yyyy-mm-dd"
    if isinstance(cell, float | int) and math.isfinite(cell):
        return f'<c s="{style_of("0.00##%" if isinstance(cell, Percent) else number)}"><v>{cell:.16g}</v></c>'
    text = _escaped(str(cell)[:_LONGEST_TEXT])
    return f'<c s="{style_of("")}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'


def _escaped(text: str) -> str:
    return escape(_NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text))
