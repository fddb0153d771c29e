"""ETABS' tables as they are exported, and the plain tables that go with them."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import CellError, InputError
from xlshear.quantities.units import FORCE, MOMENT, Quantity
from xlshear.schedule._reading import headers as known_headers
from xlshear.schedule._reading.amounts import Amounts, number_in
from xlshear.schedule._reading.headers import NO_UNIT, OTHER_HEADERS, TITLE
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.tables._reading.grid import as_text, is_blank
from xlshear.tables._reading.notation import split_unit

HEADER_ROWS = 5  # the header is among the first of these
FORCE_UNITS, LENGTH_UNITS, unit_size = known_headers.FORCE_UNITS, known_headers.LENGTH_UNITS, known_headers.unit_size
_MEASURED = ("WALLTHICKNESS", "FC")  # these mark a table, and yet have a unit under them
_TWO_STRENGTHS = CellError("#N/A", "is listed twice")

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


def _keys_of(headers: Collection[str]) -> set[str]:
    """With the other names that each goes by."""
    return {_known_key(name) for header in headers for name in (header, *OTHER_HEADERS.get(header, ()))}


def _names_and_units(headers: Sequence[Any]) -> tuple[list[str], list[str]]:
    """What is in brackets after a force is its unit, even an unknown one, unless another column has the bare name."""
    pairs = [_name_and_unit(text_of(cell)) for cell in headers]
    lacking = {name for names in FORCES.values() for name in names[:2]} - {header_key(name) for name, _ in pairs}
    for place, (name, _) in enumerate(pairs):
        if (found := re.fullmatch(r"(\w+) ?[(\[](.*)[)\]]", name)) and found[1].upper() in lacking:
            pairs[place] = found[1], found[2]
    return [name for name, _ in pairs], [unit for _, unit in pairs]


def by_value(read: Callable[[Any], Any], cells: Sequence[Any]) -> list[Any]:
    """For a column that repeats a few values."""
    cells = cells.tolist() if isinstance(cells, np.ndarray) else cells
    known = {cell: read(cell) for cell in set(cells)}
    return [known[cell] for cell in cells]  # a NaN is found by its identity


def number_of(cell: Any) -> float:
    """NaN for anything else, and for a text such as 1.600, which could be read two ways."""
    if isinstance(cell, str):
        return number_in(str(cell))
    try:
        return np.nan if isinstance(cell, bool) else float(cell)
    except (TypeError, ValueError):
        return np.nan


def _is_numeric(cell: Any) -> bool:
    return bool(re.match(r"[-+.,]*\d", cell.strip())) if isinstance(cell, str) else not np.isnan(number_of(cell))


@dataclass
class Table:
    title: str  # for messages
    headers: list[str]
    columns: list[Sequence[Any]]
    lines: Sequence[int]  # each row's number, as its owner counts them
    units: list[str]
    units_line: int = 0  # the row that has them, or else the header's; 0 where its cells have no address

    @classmethod
    def of(
        cls, title: str, headers: Sequence[Any], columns: Sequence[Sequence[Any]], marks: Collection[str], line: int = 1
    ) -> "Table":
        """The header is the first row that has one of the `marks`. A row under it with none filled in gives units."""
        wanted, size = _keys_of(marks), len(columns[0]) if columns else 0
        rows = [list(headers), *([column[i] for column in columns] for i in range(min(size, HEADER_ROWS)))]
        named = [_names_and_units(row) for row in rows[:HEADER_ROWS]]
        top = next((i for i, (names, _) in enumerate(named) if wanted.intersection(map(header_key, names))), None)
        if top is None:
            raise InputError(f"{title} has no header {' or '.join(marks)} in its first {HEADER_ROWS} rows")
        names, units = named[top]
        under = ["" if key_of(cell) == NO_UNIT else cell for cell in rows[top + 1]] if top + 1 < len(rows) else []
        marked = [place for place, name in enumerate(names) if header_key(name) in wanted]
        says = [text_of(under[place]) for place in marked if under and header_key(names[place]) not in _MEASURED]
        has_units = bool(under) and not any(says) and not any(map(_is_numeric, under))
        if has_units:
            units = [text_of(cell) or unit for cell, unit in zip(under, units, strict=True)]
        first = top + has_units
        lines = range(line + first, line + size)
        table = cls(title, names, [column[first:] for column in columns], lines, units, (line + first - 1) * (line > 1))
        return table._without_repeats(marked[0], rows[top : first + 1])

    def _without_repeats(self, place: int, head: Sequence[Sequence[Any]]) -> "Table":
        """Exports that are pasted one under another repeat their title, header and units, which must be the same."""
        column, header = self.columns[place], header_key(head[0][place])
        texts = {cell: header_key(cell) for cell in set(column) if isinstance(cell, str)}
        odd = {cell for cell, key in texts.items() if key == header or key.startswith(TITLE)}
        dropped = {row for row, cell in enumerate(column) if isinstance(cell, str) and cell in odd} if odd else set()
        for row in [row for row in dropped if texts[column[row]] == header]:
            repeated = [[header_key(cell) for cell in each[row : row + len(head)]] for each in self.columns]
            if repeated != [list(map(header_key, cells)) for cells in zip(*head, strict=True)]:
                raise InputError(f"{self.title} has a second table under the first, with other headers or units")
            dropped |= {row + len(head) - 1}
        return self._without(dropped)

    def _without(self, dropped: Collection[int]) -> "Table":
        if not dropped:
            return self
        kept = [i for i in range(len(self.lines)) if i not in dropped]
        columns: list[Sequence[Any]] = [[column[i] for i in kept] for column in self.columns]
        return replace(self, columns=columns, lines=[self.lines[i] for i in kept])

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
        for other in (name for header in headers for name in OTHER_HEADERS.get(header, ())):
            found = found or self._places.get(_known_key(other), [])
        if len(found) > 1:
            raise InputError(f"{self.title} has two columns headed {headers[0]}", field=headers[0])
        if needed and not found:
            raise InputError(f"{self.title} has no column {headers[0]}", field=headers[0])
        return found[0] if found else None

    def cells(self, *headers: str, needed: bool = False) -> Sequence[Any]:
        place = self.place(*headers, needed=needed)
        return [None] * len(self.lines) if place is None else self.columns[place]

    def amounts(self, header: str, quantity: Quantity, system: str | None, *, needed: bool = True) -> NDArray[Any]:
        """In N and mm, with UNKNOWN for what is no number.

        `system` is for a table that states no units: a system's name, or a pair such as kN-m. With None it must.
        """
        place = self.place(header, needed=needed)
        if place is None:
            return np.full(len(self.lines), UNKNOWN)
        unit = self._amounts.unit(place, quantity, system)
        values = self._amounts.numbers(place, quantity, unit) * unit.size
        return np.where(np.abs(values) < UNKNOWN, values, UNKNOWN)

    @cached_property
    def _amounts(self) -> Amounts:
        return Amounts(self)

    def filled(self, *columns: Sequence[Any]) -> "Table":
        """Without the rows in which all these columns are blank."""
        if not any(map(is_blank, set(columns[0]))):
            return self
        empty = [i for i, blank in enumerate(by_value(is_blank, columns[0])) if blank]
        return self._without({i for i in empty if all(is_blank(column[i]) for column in columns)})


def table_named(title: str, rows: Sequence[Sequence[Any]]) -> bool:
    """Whether these are the rows of ETABS' table of this title."""
    return any(header_key(cell) == header_key(f"TABLE: {title}") for row in rows[:HEADER_ROWS] for cell in row)


def materials_of(rows: Sequence[Sequence[Any]]) -> Mapping[str, Any]:
    """fc by name, from two columns. A name whose rows disagree has an error for its fc."""
    found: dict[str, Any] = {}
    for name, fc in ((key_of(row[0]), (*row, None)[1]) for row in rows if row and key_of(row[0])):
        found[name] = fc if key_of(found.get(name, fc)) == key_of(fc) else _TWO_STRENGTHS
    return found
