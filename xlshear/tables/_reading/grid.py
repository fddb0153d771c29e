"""The cells of a file before anything is made of them, and the limits on their number."""

import re
from dataclasses import dataclass, field
from typing import Any

from xlshear.errors import CellError, InputError
from xlshear.tables.doubts import Doubt

MOST_ROWS = 1_048_576  # Excel's own limit
MOST_CELLS = 50_000_000
MOST_BYTES = 2**30 * 2  # of a text file, or of a workbook once unpacked

UNSAVED = CellError("#N/A", "is a formula with no saved value: open the file, recalculate and save it")


class Percent(float):
    """A fraction that its cell shows in per cent, whatever the header says."""


@dataclass
class Grid:
    """Rows may differ in length. A cell is a number, text, a truth value, a date, None or a CellError."""

    rows: list[list[Any]]
    name: str = ""  # of the sheet
    delimiter: str = ","
    notes: list[str] = field(default_factory=list)
    hidden: set[int] = field(default_factory=set)  # rows, from 0
    doubts: list[Doubt] = field(default_factory=list)

    def put(self, row: int, column: int, cell: Any) -> None:
        self.rows.extend([] for _ in range(row + 1 - len(self.rows)))
        cells = self.rows[row]
        cells.extend([None] * (column + 1 - len(cells)))
        cells[column] = cell

    def fill_merged(self, top: int, left: int, bottom: int, right: int) -> None:
        """Give every cell of a merged range the value that it shows."""
        if top < len(self.rows) and left < len(self.rows[top]):
            check_size(min(bottom + 1, len(self.rows)) - top, right + 1 - left)
            for row in range(top, min(bottom + 1, len(self.rows))):
                for column in range(left, right + 1):
                    self.put(row, column, self.rows[top][left])


def check_size(rows: int = 0, columns: int = 0, size: int = 0) -> None:
    for found, limit, what in (
        (rows, MOST_ROWS, "rows"),
        (rows * columns, MOST_CELLS, "cells"),
        (size, MOST_BYTES, "bytes of data"),
    ):
        if found > limit:
            raise InputError(f"The file has more than {limit:,} {what}, which is the limit. Split it into parts.")


def is_blank(cell: Any) -> bool:
    return (
        cell is None
        or (isinstance(cell, str) and not cell.strip())
        or (isinstance(cell, float) and cell != cell)
        or type(cell).__name__ == "NAType"
    )


def as_text(cell: Any) -> str:
    if is_blank(cell):
        return ""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def is_percent(number_format: str) -> bool:
    """A % in quotes or after a backslash is only a label, and scales nothing."""
    return "%" in re.sub(r'"[^"]*"|\\.', "", number_format)
