"""A calculation's input checks as expressions on the typed cells, for native formulas."""

from collections.abc import Container, Iterable
from functools import reduce
from typing import Any, NamedTuple

from xlshear.algebra.ops import Value, blank, otherwise, where, whole
from xlshear.algebra.symbols import Symbol, variable
from xlshear.calculation import Calculation
from xlshear.formulas._bars import read_bar
from xlshear.formulas.excel import labels_of
from xlshear.quantities.checks import Admission, admit
from xlshear.quantities.columns import FLAG_WORDS
from xlshear.quantities.fields import LARGEST, Field, Member
from xlshear.quantities.units import Quantity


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


def read(field: Field) -> tuple[Any, Value]:
    """The value to hand to `admit`, and whether the cell is of a usable type."""
    cell = variable(field.name)
    if field.aliases:
        cell = read_bar(cell, field.aliases)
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
    cells = {field.name: read(field) for field in fields if only is None or field.name in only}
    typed = calculation.word_defaults | {name: value for name, (value, _) in cells.items()}
    admission = admit(calculation.kind.holder, fields, calculation.all_rules, typed, {})
    values = vars(admission.member)
    named = {f"{field.quantity.name}_unit": field.quantity.size(typed["units"]) for field in fields}
    named[f"{calculation.quantity.name}_unit"] = calculation.quantity.size(typed["units"])
    named |= {f"{name}_eq" if name in typed else name: value for name, value in values.items()}
    types = [(field, cells[field.name][1]) for field in fields if field.name in cells]
    return Inputs(
        admission,
        types,
        all_of(usable for _, usable in types),
        all_of(passes for field, passes in admission.present if field.required),
        all_of(passes for field, passes in admission.present if not field.required),
        all_of(passes for _, passes in admission.possible),
        labels_of(named),
    )


def plain_inputs(calculation: Calculation) -> tuple[Member, Value]:
    """The member, and a short test that its arguments are single, sound and plainly typed.

    The test may be false or an error for sound arguments too, which then go through `check_inputs`.
    """
    member, conditions = calculation.kind.holder(), []
    numeric = [field for field in calculation.fields if field.numeric]
    # TYPE is 1 for a number or a blank, and more for text, a truth value, an error or a range.
    conditions.append(sum(Symbol("type", variable(field.name)) for field in numeric) == len(numeric))
    for position, field in enumerate(calculation.fields):
        cell = variable(field.name)
        absent = _absent(cell) if position >= calculation.required_count else blank(cell)
        if field.numeric:
            value, usable = _plain_number(field, member, absent)
        else:
            value = where(absent, field.default, cell)
            usable = (Symbol("type", cell) < 16) & _any(value == word for word in field.choices or (True, False))
        setattr(member, field.name, value)
        conditions.append(usable)
    return member, all_of([*conditions, *(rule.holds(member) for rule in calculation.all_rules)])


def _absent(cell: Symbol) -> Value:
    return Symbol("if", Symbol("isomitted", cell), True, blank(cell))


def _plain_number(field: Field, member: Member, absent: Value) -> tuple[Value, Value]:
    """Arithmetic takes a blank as 0, which is the default of most."""
    cell, size = variable(field.name), plain_size(field.quantity)
    value = cell * size if field.required or isinstance(size, Symbol) or size != 1 else Symbol("n", cell)
    if field.above_low or (field.high == LARGEST and field.low != -LARGEST):
        usable = (value > field.low if field.above_low else value >= field.low) & (value <= field.high)
    else:
        usable = abs(value - (field.low + field.high) / 2) <= (field.high - field.low) / 2
    if field.whole:
        usable = usable & (whole(value) == value)
    if field.needed_with:
        usable = usable | (abs(value) + getattr(member, field.needed_with) == 0)
    if field.required:
        return value, usable & Symbol("isnumber", cell) if field.low <= 0 else usable
    if field.default == 0:
        return value, usable
    default = field.default(member) if callable(field.default) else field.default
    return where(absent, "" if default is None else default, value), where(absent, True, usable)


def plain_size(quantity: Quantity) -> Value:
    """For a `units` that is known to be sound."""
    system, sizes = (
        where(_absent(variable("units")), "SI", variable("units")),
        {name: unit.size for name, unit in quantity.units.items()},
    )
    if len(set(sizes.values())) == 1:
        return sizes["SI"]
    inch = sizes["US"] if sizes["US"] == sizes["US-ksi"] else where(system == "US", sizes["US"], sizes["US-ksi"])
    return where(system == "SI", sizes["SI"], where(system == "MKS", sizes["MKS"], inch))
