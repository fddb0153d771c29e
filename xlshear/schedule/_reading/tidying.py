"""From the tables found in an export to the rows of a pasted sheet: one header, one row of units, and real numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlshear.errors import InputError
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, STRESS, Quantity, Unit
from xlshear.schedule._reading import plan
from xlshear.schedule._reading.amounts import Amounts, NoUnits, TwoReadings
from xlshear.schedule._reading.etabs import Table, header_key
from xlshear.schedule._reading.exported import Kind
from xlshear.schedule._reading.headers import OTHER_HEADERS, TITLE, unit_size
from xlshear.tables._reading.grid import is_blank
from xlshear.tables._reading.shown import WithUnit

Rows = list[list[Any]]

_CASE, _OLDER_CASE = "Output Case", "Load Case/Combo"
_QUANTITIES = {
    FORCE: re.compile("P|V[23]|F[123]"),
    MOMENT: re.compile("T|M[123]"),
    LENGTH: re.compile("(WIDTH|THICKNESS|DEPTH)(BOTTOM|TOP|LEFT|RIGHT)|LENGTH|WALLTHICKNESS|(CG[A-Z]+)?[XYZ]"),
    STRESS: re.compile("FC"),
}
_WRITTEN = (str, WithUnit)
_NOT_READ = re.compile("T|CG[A-Z]+[XY]|[XYZ]")  # or only to follow a wall, so a slip in one need not stop the work


def _quantity_under(header: str) -> Quantity | None:
    return next((each for each, headers in _QUANTITIES.items() if headers.fullmatch(header_key(header))), None)


@dataclass(frozen=True)
class Reading:
    """What the user says of an export that does not say it itself."""

    decimal: str | None = None  # the mark
    units: str | None = None  # a pair such as kN-m, or a system's name

    def tidy(self, table: Table) -> Table:
        """Under today's headers, with each amount a number and its unit stated."""
        headers = list(table.headers)
        for usual in OTHER_HEADERS:
            place = table.place(usual, _OLDER_CASE) if usual == _CASE else table.place(usual)
            if place is not None and header_key(headers[place]) != header_key(usual):
                headers[place] = usual
        table = replace(table, headers=headers)
        table = table.filled(*table.columns)
        amounts, columns, units = Amounts(table, self.decimal), list(table.columns), list(table.units)
        for place, header in enumerate(headers):
            if header_key(header) == header_key(plan.HEADERS["angle"]):
                columns[place] = _where_read(np.array(list(map(plan.degrees_in, columns[place]))), columns[place])
            if (quantity := _quantity_under(header)) is None:
                continue
            try:
                unit = amounts.unit(place, quantity, self.units)
                numbers = amounts.numbers(place, quantity, unit)
            except InputError as error:
                if _NOT_READ.fullmatch(header_key(header)):
                    continue
                raise self.with_advice(error) from error
            units[place] = _as_etabs_writes(unit.label)
            columns[place] = _where_read(numbers, columns[place])
        return replace(table, columns=columns, units=units)

    def with_advice(self, error: InputError) -> InputError:
        words = str(error)
        if isinstance(error, NoUnits):
            words = f"{words.partition(':')[0]}. Give those of force and length, as in --table-units kN-m or tonf-m."
        elif isinstance(error, TwoReadings) and self.decimal:
            words += ". The table's other numbers do not agree with --decimal: mend that cell, or leave the option out."
        elif isinstance(error, TwoReadings):
            words += ". Say which mark the file has for decimals, with --decimal point or --decimal comma."
        else:
            words += f": {error.value!r}. Write it as ETABS does, such as kN, tonf, kip, kN-m, mm or MPa."
        return InputError(words, field=error.field, row=error.row, value=error.value)


def _as_etabs_writes(unit: str) -> str:
    return re.sub(r"\s*[·*.]\s*", "-", unit)


def _where_read(numbers: Any, cells: Sequence[Any]) -> list[Any]:
    """A cell that is no number stays as it is, for the user to see."""
    read = numbers.tolist()
    for row in np.flatnonzero(np.isnan(numbers)).tolist():
        read[row] = cells[row]
    return read


def joined_rows(kind: Kind, tables: Sequence[Table]) -> Rows:
    """Tidy tables of one kind as one, in the units of the first that has each column."""
    heads: dict[tuple[str, int], tuple[str, str]] = {}
    keyed = []
    for table in tables:
        names = list(map(header_key, table.headers))
        keys = [(name, names[:place].count(name)) for place, name in enumerate(names)]
        keyed.append(dict(zip(keys, zip(table.units, table.columns, strict=True), strict=True)))
        for key, header, unit, cells in zip(keys, table.headers, table.units, table.columns, strict=True):
            if header or not all(map(is_blank, cells)):
                heads.setdefault(key, (header, unit))
    rows: Rows = [
        [f"{TITLE}  {kind.title}"],
        *([each or None for each in row] for row in zip(*heads.values(), strict=True)),
    ]
    for table, own in zip(tables, keyed, strict=True):
        absent = "", [None] * len(table.lines)
        rows += map(list, zip(*(_converted(*head, *own.get(key, absent)) for key, head in heads.items()), strict=True))
    return rows


def _converted(header: str, wanted: str, unit: str, cells: Sequence[Any]) -> Sequence[Any]:
    quantity = _quantity_under(header)
    if quantity is None or unit == wanted:
        return cells
    sizes = unit_size(unit, quantity), unit_size(wanted, quantity)
    factor = sizes[0] / sizes[1] if sizes[0] and sizes[1] else None
    return [(factor and float(f"{cell * factor:.12g}")) if isinstance(cell, float) else cell for cell in cells]


def with_numbers(title: str, rows: Sequence[Sequence[Any]], marks: Sequence[str], reading: Reading) -> Any:
    """A pasted sheet, with each amount that is a text, or shows a unit, made a plain number where it stands."""
    if all(is_blank(cell) for row in rows for cell in row):
        return rows
    table = Table.of_rows(title, rows, marks)
    amounts, mended = Amounts(table, reading.decimal), list(rows)
    for place, (header, cells) in enumerate(zip(table.headers, table.columns, strict=True)):
        quantity = _quantity_under(header)
        texts = [row for row, cell in enumerate(cells) if cell and type(cell) in _WRITTEN] if quantity else []
        if quantity and texts and (size := unit_size(table.units[place], quantity) or float(not any(table.units))):
            try:
                numbers = _where_read(amounts.numbers(place, quantity, Unit("", size)), cells)
            except TwoReadings as error:
                raise reading.with_advice(error) from error
            for row in texts:
                line = table.lines[row] - 1
                mended[line] = [*mended[line][:place], numbers[row], *mended[line][place + 1 :]]
    return mended
