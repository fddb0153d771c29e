"""One member's inputs under their exact names. Where there are dozens, a misspelt one must not pass for a blank."""

import difflib
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from xlshear.calculation import Calculation
from xlshear.errors import CellError, InputError
from xlshear.quantities.columns import Column, read_cell, read_column
from xlshear.quantities.fields import Field
from xlshear.quantities.units import FORCE
from xlshear.tables._matching.context import family_of
from xlshear.tables._matching.vocabulary import CHOICE_WORDS
from xlshear.tables._reading.grid import Percent, as_text, is_blank
from xlshear.tables._reading.notation import is_unit, plain, split_unit, unit_of
from xlshear.tables._reading.numbers import DECIMAL_MARKS, is_dash, marks_shown, read_numbers
from xlshear.tables._reading.shown import WithUnit

_NAME = ("name", "nombre", "input", "parameter", "parametro", "variable", "field", "campo", "symbol", "simbolo", "dato")
_VALUE, _UNIT = ("value", "valor"), ("unit", "unidad")
_REMARKS = ("note", "nota", "comment", "comentario", "remark", "meaning", "description", "descripcion", "observacion")


def inputs_in(
    table: Sequence[Sequence[Any]], calculation: Calculation, units: Any = None, *, text: bool = False
) -> dict[str, Any]:
    """From a name | value | unit block, or from a header row over one row. A name may carry its unit: fc (psi).

    `text` is for a file, whose numbers may be text.
    """
    inputs = with_units(_inputs_in(table, calculation, text), units)
    _check_force_units(inputs, calculation)
    return inputs


def _inputs_in(
    table: Sequence[Sequence[Any]], calculation: Calculation, text: bool, decimal: str | None = None
) -> dict[str, Any]:
    rows = [row for row in table if not all(map(is_blank, row))]
    while text and len(rows) > 1 and _is_a_title(rows[0], calculation):
        rows = rows[1:]
    rows = _by_header(rows)
    if len(rows) == 3 and sum(_name_and_unit(cell)[0] in calculation.by_name for cell in rows[0]) > 3:
        if any(is_unit(as_text(cell)) for cell in rows[1] if isinstance(cell, str) and cell != "1"):
            rows = list(zip_longest(rows[0], rows[2], rows[1]))
    elif len(rows) == 2 and len(rows[0]) > 3:
        rows = list(zip_longest(*rows))
    if not rows or max(map(len, rows)) < 2 or not all(is_blank(cell) for row in rows for cell in row[3:]):
        raise InputError("table must be a name | value | unit block, or a header row over one wall", field="table")
    rows = [(*row, None, None)[:3] for row in rows[_is_one_of(rows[0][0], _NAME) :]]
    return named_inputs(rows, calculation, _marks((row[1] for row in rows), decimal) if text else None)


def _marks(cells: Iterable[Any], decimal: str | None) -> set[str]:
    if decimal is not None and decimal not in DECIMAL_MARKS:
        raise InputError(f"--decimal {decimal}: choose point or comma.", field="decimal", value=decimal)
    return {DECIMAL_MARKS[decimal]} if decimal else marks_shown(cells)


def _is_a_title(row: Sequence[Any], calculation: Calculation) -> bool:
    """One text, which may be merged over several cells, and is no input with its value left out."""
    texts = {as_text(cell) for cell in row} - {""}
    return len(texts) == 1 and not any(map(str.isdigit, min(texts)[:1])) and not _close_names(min(texts), calculation)


def _is_one_of(header: Any, words: Sequence[str]) -> bool:
    return any(plain(as_text(header)) in (word, f"{word}s", f"{word}es") for word in words)


def _by_header(rows: list[Sequence[Any]]) -> list[Sequence[Any]]:
    """The names, values and units, where a header says which is which. An unknown column could hold any of them."""
    top = next((place for place, row in enumerate(rows) if sum(not is_blank(cell) for cell in row) > 1), 0)
    filled = [
        (header, cells) for header, *cells in zip_longest(*rows[top:]) if not all(map(is_blank, (header, *cells)))
    ]
    columns = [(header, cells) for header, cells in filled if not _is_one_of(header, _REMARKS)]
    names, values, units = (
        [cells for header, cells in columns if _is_one_of(header, each)] for each in (_NAME, _VALUE, _UNIT)
    )
    if len(names) != 1 or len(values) != 1 or len(units) > 1 or len(columns) != 2 + len(units):
        return rows
    return [(_NAME[0], None), *zip(*names, *values, *units, strict=True)]


def _check_force_units(inputs: Mapping[str, Any], calculation: Calculation) -> None:
    """A force with no unit, beside inches and psi, would pass for kN."""
    columns = [(calculation.by_name[name], each) for name, each in inputs.items() if isinstance(each, Column)]
    family = family_of((field.quantity, column.unit) for field, column in columns if column.unit)
    if family in ("", "SI") or "units" in inputs or not getattr(inputs.get("lw"), "unit", None):
        return
    for field, column in columns:
        if field.quantity is FORCE and not column.unit and abs(column.values[0]) > 0:
            message = f"{field.name} has no unit, beside inputs in {family} units. Give its unit."
            raise InputError(message, field=field.name)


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
        name, bracketed = _name_and_unit(label)
        if is_blank(label) and is_blank(value):
            continue
        if name not in calculation.by_name:
            close = _close_names(label, calculation)
            hint = f"Is it {close[0]}?" if close else "The manual's page on the pushover lists the inputs."
            raise InputError(f"There is no input {as_text(label)!r}. {hint}", field=name)
        if name in seen:
            raise InputError(f"{name} is given twice. Keep one.", field=name)
        seen.add(name)
        if isinstance(value, CellError) or not (is_blank(value) or (marks is not None and is_dash(value))):
            labels = (bracketed, as_text(rest[0]) if rest else "")
            inputs[name] = _with_unit(calculation.by_name[name], value, labels, marks)
    return inputs


def _name_and_unit(label: Any) -> tuple[str, str]:
    name, _, bracketed = as_text(label).replace("[", "(").partition("(")
    if not bracketed and re.search(r"[\s/,]", name):  # fc psi, axial/kN
        name, bracketed = split_unit(name)
    return name.strip().lower(), bracketed.rstrip(")] ")


def _close_names(label: Any, calculation: Calculation) -> list[str]:
    return difflib.get_close_matches(_name_and_unit(label)[0], calculation.by_name, 1)


def _with_unit(field: Field, value: Any, labels: Sequence[str], marks: set[str] | None) -> Any:
    """`labels` are the units given with its name and in a column of their own."""
    if not field.numeric:
        if marks is None or not isinstance(value, str):
            return value
        word = CHOICE_WORDS.get(plain(value)) if field.name == "ends" else None
        return int(value) if field.flag and value.strip() in ("0", "1") else word or value
    stated = [label for label in labels if label.strip("-–— ")]
    if type(value) is WithUnit:
        stated, value = [*stated, value.unit], float(value)
    units = [unit_of(label, field.quantity) for label in stated]
    for label, unit in zip(stated, units, strict=True):
        if unit is None:
            raise InputError(f"{label!r} is not a unit for {field.name}", field=field.name)
    if len({unit.size for unit in units if unit}) > 1:
        raise InputError(f"{field.name} is given in {stated[0]} and in {stated[-1]}. Keep one.", field=field.name)
    unit = units[0] if units else None
    if marks is not None and (type(value) is Percent or (type(value) is str and read_cell(field, value) is None)):
        if not unit and field.quantity.base and re.search(r"\d\s*[^\W\deE]", str(value)):  # 200 mm, in any system
            unit = field.quantity.units["SI"]
        read = read_numbers(field, [value], unit or field.quantity.units["SI"], marks, "refuse")
        value = read.rejected.get(0, read.values[0])
    return replace(read_column(field, value), unit=unit)
