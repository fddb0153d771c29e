"""The numbers in one of ETABS' tables, and their units. A text is read as `eval` reads it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import InputError
from xlshear.quantities.fields import Field
from xlshear.quantities.units import NUMBER, SYSTEMS, Quantity, Unit
from xlshear.schedule._reading.headers import unit_size, units_of
from xlshear.tables._reading.numbers import marks_shown, read_numbers

if TYPE_CHECKING:
    from xlshear.schedule._reading.etabs import Table

# Only these show a table's decimal mark: a name such as 1.2D+1.6L does not.
_MEASURED = re.compile(r"([PTXYZ]|[VFM][123]|FC)$|WIDTH|THICK|WALL ?THICK|DEPTH|LENGTH|CG", re.IGNORECASE)


class TwoReadings(InputError):
    """A number such as 1.600, in a table that does not show its decimal mark."""


class NoUnits(InputError):
    """A table with no row of units, and none in its headers."""


def number_in(text: str) -> float:
    """NaN unless it is a number that can be read one way only."""
    return float(read_numbers(Field("", "", NUMBER), [text], Unit("", 1), set()).values[0])


class Amounts:
    """`decimal` is the mark to take where the table does not show one."""

    def __init__(self, table: Table, decimal: str | None = None) -> None:
        self._table, self._decimal = table, decimal

    def unit(self, place: int, quantity: Quantity, unstated: str | None) -> Unit:
        """`unstated` is for a table that states no units: a system's name, or a pair such as kN-m."""
        table = self._table
        header, label = table.headers[place], table.units[place]
        if not any(table.units):
            if not unstated:
                raise NoUnits(f"{table.title} has no units: give them in the setting table_units", field=header)
            label = quantity.label(unstated) if unstated in SYSTEMS else (units_of(unstated) or {})[quantity]
        if size := unit_size(label, quantity):
            return Unit(label, size)
        where = self._cell(place, table.units_line)
        raise InputError(f"{table.title} has no known unit under {header}{where}", field=header, value=label)

    def numbers(self, place: int, quantity: Quantity, unit: Unit) -> NDArray[Any]:
        """In the column's own unit, with NaN for what is no number."""
        table, cells = self._table, self._table.columns[place]
        if _are_numbers(cells):
            return np.asarray(cells, dtype=np.float64)
        spec = Field(table.headers[place], "", quantity)
        column = read_numbers(spec, list(cells), unit, self._marks_for(place))
        for row in sorted(column.rejected):
            point, comma = (read_numbers(spec, [cells[row]], unit, {mark}).values[0] for mark in ".,")
            if abs(point - comma) > 0:
                where = self._cell(place, table.lines[row]) or f", in row {table.lines[row]}"
                words = (
                    f"{table.title} has {cells[row]!r} under {spec.name}{where}, which could be {point:g} or {comma:g}"
                )
                raise TwoReadings(words, field=spec.name, row=row, value=cells[row])
        return column.values

    def _marks_for(self, place: int) -> set[str]:
        """A column's own mark, or else the table's. A mark that was asked for cannot overrule the one that is shown."""
        shown = self._shown.get(place) or set().union(*self._shown.values())
        if self._decimal is None:
            return shown
        return shown | {self._decimal} if len(shown) == 1 else {self._decimal}

    @cached_property
    def _shown(self) -> dict[int, set[str]]:
        columns = enumerate(zip(self._table.headers, self._table.columns, strict=True))
        return {
            place: marks_shown(cells)
            for place, (header, cells) in columns
            if _MEASURED.match(header) and not _are_numbers(cells)
        }

    def _cell(self, place: int, line: int) -> str:
        from xlsxwriter.utility import xl_rowcol_to_cell

        return f", in cell {xl_rowcol_to_cell(line - 1, place)}" if self._table.units_line else ""


def _are_numbers(cells: Sequence[Any]) -> bool:
    return isinstance(cells, np.ndarray) or set(map(type, cells)) <= {float, int, type(None)}
