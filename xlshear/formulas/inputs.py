"""A calculation's input checks as expressions on the typed cells, for native formulas."""

from collections.abc import Container, Iterable
from functools import reduce
from typing import Any, NamedTuple

from xlshear.algebra.ops import Value, blank, otherwise, where
from xlshear.algebra.symbols import Symbol, variable
from xlshear.calculation import Calculation
from xlshear.formulas.excel import labels_of
from xlshear.quantities.checks import Admission, admit
from xlshear.quantities.columns import FLAG_WORDS
from xlshear.quantities.fields import Field, Member


class Inputs(NamedTuple):
    """The conditions are to be tested in this order: a later one may be an error if an earlier one fails."""

    admission: Admission
    types: list[tuple[Field, Value]]
    well_typed: Value
    required: Value
    needed: Value
    possible: Value
    labels: dict[int, str]

    @property
    def member(self) -> Member:
        return self.admission.member


def all_of(conditions: Iterable[Value]) -> Value:
    return reduce(lambda a, b: a & b, conditions, True)


def _any(conditions: Iterable[Value]) -> Value:
    return reduce(lambda a, b: a | b, conditions, False)


def _read(field: Field) -> tuple[Any, Value]:
    """The value to hand to `admit`, and whether the cell is of a usable type."""
    cell = variable(field.name)
    if field.numeric:
        return cell, Symbol("isnumber", cell) | blank(cell)
    if field.choices:
        word = where(blank(cell), field.default, Symbol("trim", cell))
        return word, _any(word == choice for choice in field.choices)
    given = otherwise(cell, field.default)
    word = where(Symbol("istext", given), Symbol("trim", given), given)

    def means(truth: bool) -> Value:
        spellings = [text for text, code in FLAG_WORDS.items() if code == truth]
        return _any(word == spelling for spelling in (truth, int(truth), *spellings))

    return means(True), means(True) | means(False)


def check_inputs(calculation: Calculation, only: Container[str] | None = None) -> Inputs:
    """With `only`, the other fields have no cell and take their defaults."""
    fields = calculation.fields
    read = {field.name: _read(field) for field in fields if only is None or field.name in only}
    typed = calculation.word_defaults | {name: value for name, (value, _) in read.items()}
    admission = admit(calculation.kind.holder, fields, calculation.all_rules, typed, {})
    values = vars(admission.member)
    named = {f"{field.quantity.name}_unit": field.quantity.size(typed["units"]) for field in fields}
    named[f"{calculation.quantity.name}_unit"] = calculation.quantity.size(typed["units"])
    named |= {f"{name}_eq" if name in typed else name: value for name, value in values.items()}
    types = [(field, read[field.name][1]) for field in fields if field.name in read]
    return Inputs(
        admission,
        types,
        all_of(usable for _, usable in types),
        all_of(passes for field, passes in admission.present if field.required),
        all_of(passes for field, passes in admission.present if not field.required),
        all_of(passes for _, passes in admission.possible),
        labels_of(named),
    )
