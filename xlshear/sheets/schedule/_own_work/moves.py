"""Which cells of an input sheet are the user's, and where each cell of it is in the new workbook."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import count, product
from typing import Any

from xlshear.schedule._reading.etabs import key_of
from xlshear.sheets.book import Sheet
from xlshear.sheets.cells import Place
from xlshear.sheets.schedule._own_work.layouts import LISTED, Layout
from xlshear.sheets.schedule._own_work.package import Area, Cell, Contents
from xlshear.tables._reading.grid import MOST_ROWS, is_blank

MOST_COLUMNS = 16_384
_TITLE_ROWS = 2
_MOST_COMPARED = 500_000  # cells of one range
_LONGEST_NOTE = 2  # cells of text in a row, beyond which it is a wall


class Moves:
    def __init__(
        self, contents: Contents, old: Layout, sheet: Sheet, new: Layout, origins: Sequence[int | None] | None
    ) -> None:
        """`origins` are for a table whose rows were made anew: the old row of each, counted from the first."""
        self.contents, self.old, self.sheet, self._new = contents, old, sheet, new
        self._keys = {column: key for key, column in old.columns.items()}
        self._old_columns = sorted(self._keys)
        self._free_columns = sorted(set(range(MOST_COLUMNS)).difference(new.columns.values()))
        self._by_row: dict[int, list[int]] = defaultdict(list)
        for row, column in sorted(contents.cells):
            self._by_row[row].append(column)
        self._rows = self._table_rows(origins)
        self._ours_from = self._own_heading()
        self._rows |= self._combinations()
        self._listed = self._list_places() if sheet.name == "Bars" else {}
        self.added = [place for place, cell in sorted(contents.cells.items()) if self._is_added(place, cell)]
        self._rows |= self._loose_rows()
        self._settled = self._settle()

    def is_input(self, place: Place) -> bool:
        """Whether the project carries this cell's value."""
        cell = self.contents.cells.get(place)
        waiting = cell is not None and cell.value == "" and place[0] >= self.old.first  # a formula in a spare row
        return self._keys.get(place[1]) in self.old.inputs and (place[0] in self._in_table or waiting)

    def row_content(self, row: int) -> list[Any]:
        cells = (self.contents.cells[row, column] for column in self._by_row[row] if column in self._keys)
        return [cell.value for cell in cells if not is_blank(cell.value)]

    @property
    def dropped_rows(self) -> list[int]:
        return [row for row in sorted(self._in_table) if self.sheet.name in LISTED and not self._rows[row]]

    def places(self, place: Place) -> list[Place]:
        """No place for a cell whose row is gone, and several for one whose row became several."""
        if place in self._settled or place in self._listed:
            return self._settled.get(place) or self._listed.get(place, [])
        column = self.column(place[1])
        return [] if column is None else [(row, column) for row in self._rows_of(place[0])]

    def column(self, column: int) -> int | None:
        """The user's columns take, in their order, those that are not ours."""
        if column in self._keys:
            return self._new.columns.get(self._keys[column])
        rank = column - bisect_left(self._old_columns, column)
        return self._free_columns[rank] if rank < len(self._free_columns) else None

    def area(self, area: Area, rows: tuple[int, int] | None) -> Area | None:
        """Where a range is now, if it moved in one piece and holds what it held.

        `rows` are the old and the new row of the formula that reads it, if that is on this sheet.
        """
        top, left, bottom, right = area
        down_to, across_to = min(bottom, max(self._last[0], top)), min(right, max(self._last[1], left))
        if (down_to - top + 1) * (across_to - left + 1) > _MOST_COMPARED:
            return None
        shifts = set()
        for place in product(range(top, down_to + 1), range(left, across_to + 1)):
            found = self.places(place)
            if rows and top == bottom == rows[0]:
                found = [each for each in found if each[0] == rows[1]]
            if len(found) != 1 or not self.holds_the_same(place, found[0]):
                return None
            shifts.add((found[0][0] - place[0], found[0][1] - place[1]))
        (down, across), *others = shifts
        moved = top + down, left + across, bottom + down, right + across
        return moved if not others and moved[2] < MOST_ROWS and moved[3] < MOST_COLUMNS else None

    @cached_property
    def _last(self) -> Place:
        """From this row and this column on, both sheets are empty and every cell moves alike."""
        rows, columns = zip(*self.contents.cells, *self.sheet.values, *self._taken, strict=True)
        return min(max(rows) + 1, MOST_ROWS - 1), min(max(columns) + 1, MOST_COLUMNS - 1)

    def holds_the_same(self, old: Place, new: Place) -> bool:
        if old in self._settled or (old[0] < self.old.first and old[1] in self._keys):
            return True
        cell, now = self.contents.cells.get(old), self.sheet.values.get(new)
        if cell is None:
            return is_blank(now) and new not in self.sheet.formulas and new not in self._taken
        return key_of(self.contents.values[old]) == key_of(now)

    def _table_rows(self, origins: Sequence[int | None] | None) -> dict[int, list[int]]:
        old, new = self.old, self._new
        rows: dict[int, list[int]] = {row: [] for row in old.rows.values()}
        if origins is None:
            rows |= {row: [new.rows[key]] for key, row in old.rows.items() if key in new.rows}
        for row, origin in enumerate(origins or (), new.first):
            if origin is not None:
                rows.setdefault(old.first + origin, []).append(row)
        if self.sheet.name == "Bars":  # its lists close up, but its rows have no names
            rows = {row: [row - old.first + new.first] for row in rows}
        if self.sheet.name in LISTED:
            rows = {row: now for row, now in rows.items() if now or not self._is_a_note(row)}
        self._in_table = set(rows)
        self._table_order = sorted(rows)
        return rows

    def _is_a_note(self, row: int) -> bool:
        content = self.row_content(row)
        return len(content) <= _LONGEST_NOTE and all(isinstance(each, str) for each in content)

    def _list_places(self) -> dict[Place, list[Place]]:
        found: dict[Place, list[Place]] = {}
        for key in self.old.inputs:
            column, rows = self.old.columns[key], count(self._new.first)
            filled = (row for row in self._table_order if not is_blank(self.contents.values.get((row, column))))
            found |= {(row, column): [(next(rows), self._new.columns[key])] for row in filled}
        return found

    def _own_heading(self) -> float:
        """Under the settings we write more, from a heading down. Above that, our style is only inherited."""
        cells = self.contents.cells.items() if self.sheet.name == "Settings" else ()
        bold = (row for (row, _), cell in cells if row >= self.old.end and cell.look.is_ours and cell.look.get("bold"))
        return min(bold, default=math.inf)

    def _combinations(self) -> dict[int, list[int]]:
        """A note beside the list under the settings goes with its combination."""
        old, new = self.old.columns.get("label"), self._new.columns.get("label")
        now = {
            cell: [row] for (row, column), cell in self.sheet.values.items() if row >= self._new.end and column == new
        }
        return {
            row: now.get(cell.value, [])
            for (row, column), cell in self.contents.cells.items()
            if column == old and row >= self._ours_from and not is_blank(cell.value) and self._is_written(row, column)
        }

    def _is_written(self, row: int, column: int) -> bool:
        cell = self.contents.cells[row, column]
        return cell.look.is_ours or isinstance(cell.value, bool) or bool(self.contents.array_over(row, column))

    def _is_added(self, place: Place, cell: Cell) -> bool:
        (row, column), key = place, self._keys.get(place[1])
        if row == 0 and cell.look.is_ours and "xlshear" in f"{cell.formula}{cell.value}":  # the title block
            return False
        if key is None or key == "margin":
            return True
        if self.is_input(place):
            return False
        if row < self.old.first or row >= self._ours_from:
            return not self._is_written(row, column)
        if self.sheet.name == "Settings" and row in self._in_table:
            return key == "unit" and not cell.formula and not cell.look.is_ours
        return key in self._new.columns or not (cell.formula and cell.look.is_ours)

    def _rows_of(self, row: int) -> list[int]:
        if row in self._rows:
            return self._rows[row]
        if row < self.old.first:
            under_header = row >= self.old.header
            moved = row - self.old.header + self._new.header if under_header else row
            return [moved] if moved < (self._new.first if under_header else self._new.header) else []
        above = bisect_left(self._table_order, row)
        if above == len(self._table_order):
            moved = row - (self._table_order[-1] if above else self.old.first - 1) + self._last_new_row
            return [moved] if moved < MOST_ROWS else []
        anchor = self._table_order[above - 1] if above else self.old.first - 1
        moved = row - anchor + max(self._rows[anchor] if above else [self._new.first - 1], default=MOST_ROWS)
        return [moved] if moved < self._new.end and moved not in self._new.rows.values() else []

    @cached_property
    def _last_new_row(self) -> int:
        """What was under the table stays as far under this row."""
        if self.sheet.name == "Bars":
            return self.old.end - self.old.first + self._new.first - 1
        if self.sheet.name == "Settings" and self._ours_from == math.inf:  # the list of combinations may be new
            return max(row for row, _ in self.sheet.values)
        return self._new.end - 1

    def _loose_rows(self) -> dict[int, list[int]]:
        """A row of notes that the table has closed over goes under everything else."""
        noted = {row: self._rows_of(row) for row, _ in self.added}
        free = count(max([self._new.end, *(row + 1 for rows in noted.values() for row in rows)]))
        return {row: [next(free)] for row, rows in noted.items() if not rows and row not in self._rows}

    def _settle(self) -> dict[Place, list[Place]]:
        """A note moves right, out of the cells that we fill or read."""
        read = {self._new.columns[key] for key in (*self._new.inputs, *self._new.read) if key in self._new.columns}
        ours = {*self.sheet.values, *self.sheet.formulas}
        ours |= {place for a, b, c, d in self.sheet.raw.merge for place in product(range(a, c + 1), range(b, d + 1))}
        ours |= set(product(range(_TITLE_ROWS), range(len(self.sheet.widths))))
        self._taken: set[Place] = set()
        settled: dict[Place, list[Place]] = defaultdict(list)
        for place in sorted(self.added, key=lambda place: place[1] in self._keys):
            first = self.column(place[1])
            for row in self._rows_of(place[0]) if first is not None else ():
                open_cells = (
                    (row, column)
                    for column in range(first or 0, MOST_COLUMNS)
                    if column not in read and (row, column) not in ours
                )
                if found := next((each for each in open_cells if each not in self._taken), None):
                    settled[place].append(found)
                    self._taken.add(found)
        return dict(settled)
