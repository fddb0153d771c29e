"""One member's inputs under their exact names. Where there are dozens, a misspelt one must not pass for a blank."""

import difflib
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from xlshear.calculation import Calculation
from xlshear.errors import CellError, InputError
from xlshear.quantities.columns import read_column
from xlshear.quantities.fields import Field
from xlshear.tables.grid import as_text, is_blank
from xlshear.tables.notation import unit_of
from xlshear.tables.numbers import marks_shown, read_numbers

_NAME, _VALUE, _UNIT = ("name", "nombre", "input"), ("value", "valor"), ("unit", "units", "unidad", "unidades")
_REMARKS = r"(note|nota|comment|comentario|remark|meaning|description|descripci[oó]n)s?"


def inputs_in(
    table: Sequence[Sequence[Any]], calculation: Calculation, units: Any = None, *, text: bool = False
) -> dict[str, Any]:
    """From a name | value | unit block, or from a header row over one row. A name may carry its unit: fc (psi).

    `text` is for a file, whose numbers may be text.
    """
    rows = _by_header([row for row in table if not all(map(is_blank, row))])
    if len(rows) == 2 and len(rows[0]) > 3:
        rows = list(zip_longest(*rows))
    if not rows or max(map(len, rows)) < 2 or not all(is_blank(cell) for row in rows for cell in row[3:]):
        raise InputError("table must be a name | value | unit block, or a header row over one wall", field="table")
    rows = [(*row, None)[:3] for row in rows[as_text(rows[0][0]).lower() in _NAME :]]
    marks = marks_shown(row[1] for row in rows) if text else None
    return with_units(named_inputs(rows, calculation, marks), units)


def _by_header(rows: list[Sequence[Any]]) -> list[Sequence[Any]]:
    """The names, values and units, where a header says which is which. An unknown column could hold any of them."""
    top = next((place for place, row in enumerate(rows) if sum(not is_blank(cell) for cell in row) > 1), 0)
    columns = [
        (as_text(header).lower(), cells)
        for header, *cells in zip_longest(*rows[top:])
        if not re.fullmatch(_REMARKS, as_text(header).lower()) and not all(map(is_blank, (header, *cells)))
    ]
    names, values, units = ([cells for header, cells in columns if header in each] for each in (_NAME, _VALUE, _UNIT))
    if len(names) != 1 or len(values) != 1 or len(units) > 1 or len(columns) != 2 + len(units):
        return rows
    return [(_NAME[0], None), *zip(*names, *values, *units, strict=True)]


def with_units(inputs: dict[str, Any], units: Any) -> dict[str, Any]:
    if units is not None and str(inputs.setdefault("units", units)).strip().lower() != str(units).strip().lower():
        raise InputError(f"The units are given as {inputs['units']} and as {units}. Keep one.", field="units")
    return inputs


def named_inputs(
    rows: Iterable[Sequence[Any]], calculation: Calculation, marks: set[str] | None = None
) -> dict[str, Any]:
    """Each row is a name, a value and perhaps a unit. With decimal `marks`, text is read as a number."""
    inputs: dict[str, Any] = {}
    seen = set()
    for label, value, *rest in rows:
        name, _, bracketed = as_text(label).lower().replace("[", "(").partition("(")
        name = name.strip()
        if is_blank(label) and is_blank(value):
            continue
        if name not in calculation.by_name:
            close = difflib.get_close_matches(name, calculation.by_name, 1)
            hint = f"Is it {close[0]}?" if close else "The manual's page on the pushover lists the inputs."
            raise InputError(f"There is no input {as_text(label)!r}. {hint}", field=name)
        if name in seen:
            raise InputError(f"{name} is given twice. Keep one.", field=name)
        seen.add(name)
        unit = bracketed.rstrip(")] ") or (as_text(rest[0]) if rest else "")
        if isinstance(value, CellError) or not is_blank(value):
            inputs[name] = _with_unit(calculation.by_name[name], value, unit, marks)
    return inputs


def _with_unit(field: Field, value: Any, label: str, marks: set[str] | None) -> Any:
    if not field.numeric:
        return value
    unit = unit_of(label, field.quantity) if label.strip("- ") else None
    if label.strip("- ") and unit is None:
        raise InputError(f"{label!r} is not a unit for {field.name}", field=field.name)
    if marks is not None and isinstance(value, str) and not any(map(str.isalpha, value.lower().replace("e", ""))):
        read = read_numbers(field, [value], unit or field.quantity.units["SI"], marks, "refuse")
        value = read.rejected.get(0, read.values[0])
    return replace(read_column(field, value), unit=unit)
