"""Cells far from the rest of a sheet. Blank ones are dropped, and others refused by name."""

from collections.abc import Collection
from itertools import pairwise

from xlshear.errors import InputError
from xlshear.tables._reading.grid import Grid, is_blank

FAR_ROWS = 10_000
FAR_COLUMNS = 1_000


def cell_name(row: int, column: int) -> str:
    """Both count from 0."""
    letters, column = "", column + 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(65 + letter) + letters
    return f"{letters}{row + 1}"


def refuse_far_cells(filled: Collection[tuple[int, int]], sheet: str) -> None:
    """`filled` has the row and column of cells with content. A reader would fill the whole gap with blanks."""
    for axis, far, what in ((0, FAR_ROWS, "rows"), (1, FAR_COLUMNS, "columns")):
        for before, after in pairwise(sorted({-1, *(place[axis] for place in filled)})):
            if after - before > far:
                name = cell_name(*min(place for place in filled if place[axis] == after))
                where = f"Cell {name} of the sheet {sheet}" if sheet else f"Cell {name}"
                raise InputError(
                    f"{where} is not empty, and lies beyond {after - before - 1:,} empty {what}. "
                    "Delete it, or move it next to the other cells."
                )


def without_strays(grid: Grid) -> Grid:
    rows = grid.rows
    while rows and all(map(is_blank, rows[-1])):
        rows.pop()
    # A gap that is too long has a multiple of half its length in it, so most sheets need no closer look.
    if any(all(map(is_blank, row)) for row in rows[FAR_ROWS // 2 :: FAR_ROWS // 2]):
        starts = ((number, _first_filled(row)) for number, row in enumerate(rows) if any(row) or 0 in row)
        refuse_far_cells([place for place in starts if place[1] >= 0], grid.name)
    return grid


def _first_filled(row: list[object]) -> int:
    return next((column for column, cell in enumerate(row) if not is_blank(cell)), -1)
