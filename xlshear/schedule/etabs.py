"""ETABS' tables as they are exported, and the plain tables that go with them."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import CellError, InputError
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, Quantity
from xlshear.schedule.inputs import UNKNOWN
from xlshear.tables.grid import as_text, is_blank
from xlshear.tables.notation import split_unit, unit_of

HEADER_ROWS = 5  # the header is among the first of these
FORCE_UNITS = ("N", "kN", "MN", "kgf", "tonf", "kip", "lb")
LENGTH_UNITS = ("mm", "cm", "m", "in", "ft")

# Each force: its header by pier, its header by section cut, and what it is.
FORCES = {
    "p": ("P", "F3", FORCE),
    "v_1": ("V2", "F1", FORCE),
    "m_1": ("M3", "M2", MOMENT),
    "v_2": ("V3", "F2", FORCE),
    "m_2": ("M2", "M1", MOMENT),
}


def key_of(cell: Any) -> str:
    """A name as it is compared."""
    return text_of(cell).upper()


def text_of(cell: Any) -> str:
    return "" if isinstance(cell, CellError) else " ".join(as_text(cell).split())


def header_key(cell: Any) -> str:
    return key_of(cell).replace(" ", "")


_known_key = cache(header_key)
_name_and_unit = lru_cache(maxsize=1024)(split_unit)


def by_value(read: Callable[[Any], Any], cells: Sequence[Any]) -> list[Any]:
    """For a column that repeats a few values."""
    cells = cells.tolist() if isinstance(cells, np.ndarray) else cells
    known = {cell: read(cell) for cell in set(cells)}
    return [known[cell] for cell in cells]  # a NaN is found by its identity


def number_of(cell: Any) -> float:
    """NaN for anything else. Text with a comma is refused, since that may mark decimals or thousands."""
    try:
        return np.nan if isinstance(cell, bool) else float(cell)
    except (TypeError, ValueError):
        return np.nan


def unit_size(text: str, quantity: Quantity) -> float | None:
    """A moment is a force and a length, as in tonf-m."""
    if quantity is MOMENT and len(parts := re.split(r"[-·*.]", text)) == 2:
        force, length = unit_size(parts[0], FORCE), unit_size(parts[1], LENGTH)
        return force and length and force * length
    unit = unit_of(text, quantity)
    return unit and unit.size


@dataclass
class Table:
    title: str  # for messages
    headers: list[str]
    columns: list[Sequence[Any]]
    lines: Sequence[int]  # each row's number, as its owner counts them
    units: list[str]

    @classmethod
    def of(
        cls, title: str, headers: Sequence[Any], columns: Sequence[Sequence[Any]], marks: Collection[str], line: int = 1
    ) -> "Table":
        """The header is the first row that has one of the `marks`. A row under it with none filled in gives units."""
        wanted, size = set(map(header_key, marks)), len(columns[0]) if columns else 0
        rows = [list(headers), *([column[i] for column in columns] for i in range(min(size, HEADER_ROWS)))]
        found = (i for i, row in enumerate(rows[:HEADER_ROWS]) if wanted.intersection(map(header_key, row)))
        top = next(found, None)
        if top is None:
            raise InputError(f"{title} has no header {' or '.join(marks)} in its first {HEADER_ROWS} rows")
        names, units = map(list, zip(*(_name_and_unit(text_of(cell)) for cell in rows[top]), strict=True))
        under = rows[top + 1] if top + 1 < len(rows) else []
        named = any(text_of(cell) for name, cell in zip(names, under, strict=False) if header_key(name) in wanted)
        if under and not named and all(np.isnan(number_of(cell)) for cell in under):
            units, top = [text_of(cell) or unit for cell, unit in zip(under, units, strict=True)], top + 1
        return cls(title, names, [column[top:] for column in columns], range(line + top, line + size), units)

    @classmethod
    def of_rows(cls, title: str, rows: Sequence[Sequence[Any]], marks: Collection[str]) -> "Table":
        columns = list(zip_longest(*rows))
        return cls.of(title, [column[0] for column in columns], [column[1:] for column in columns], marks, line=2)

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        places: dict[str, list[int]] = {}
        for i, header in enumerate(self.headers):
            places.setdefault(header_key(header), []).append(i)
        return places

    def place(self, *headers: str, needed: bool = False) -> int | None:
        found = [i for key in set(map(_known_key, headers)) for i in self._places.get(key, ())]
        if len(found) > 1:
            raise InputError(f"{self.title} has two columns headed {headers[0]}", field=headers[0])
        if needed and not found:
            raise InputError(f"{self.title} has no column {headers[0]}", field=headers[0])
        return found[0] if found else None

    def cells(self, *headers: str, needed: bool = False) -> Sequence[Any]:
        place = self.place(*headers, needed=needed)
        return [None] * len(self.lines) if place is None else self.columns[place]

    def amounts(self, header: str, quantity: Quantity, system: str | None, *, needed: bool = True) -> NDArray[Any]:
        """In N and mm, with UNKNOWN for what is no number. With no `system`, the table must state its units."""
        place = self.place(header, needed=needed)
        if place is None:
            return np.full(len(self.lines), UNKNOWN)
        unit, cells = self.units[place], self.columns[place]
        size = quantity.size(system) if system and not any(self.units) else unit_size(unit, quantity)
        if not size:
            raise InputError(f"{self.title} has no known unit under {header}", field=header, value=unit)
        numeric = isinstance(cells, np.ndarray) or set(map(type, cells)) <= {float, int, type(None)}
        values = np.asarray(cells if numeric else list(map(number_of, cells)), dtype=np.float64) * size
        return np.where(np.abs(values) < UNKNOWN, values, UNKNOWN)

    def filled(self, *columns: Sequence[Any]) -> "Table":
        """Without the rows in which all these columns are blank."""
        if not any(map(is_blank, set(columns[0]))):
            return self
        empty = [i for i, blank in enumerate(by_value(is_blank, columns[0])) if blank]
        dropped = {i for i in empty if all(is_blank(column[i]) for column in columns)}
        if not dropped:
            return self
        kept = [i for i in range(len(self.lines)) if i not in dropped]
        picked = [[column[i] for i in kept] for column in self.columns]
        return Table(self.title, self.headers, list(picked), [self.lines[i] for i in kept], self.units)


def table_named(title: str, rows: Sequence[Sequence[Any]]) -> bool:
    """Whether these are the rows of ETABS' table of this title."""
    return any(header_key(cell) == header_key(f"TABLE: {title}") for row in rows[:HEADER_ROWS] for cell in row)


def materials_of(rows: Sequence[Sequence[Any]]) -> Mapping[str, Any]:
    """fc by name, from two columns. The first row of a name counts."""
    return {key_of(row[0]): row[1] for row in reversed(rows) if len(row) > 1 and key_of(row[0])}
