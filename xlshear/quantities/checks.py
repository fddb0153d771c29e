"""The edge of every calculation: convert the inputs, fill in defaults and check them.

Like the equations, this runs on numbers, arrays and symbols, so every host makes the same checks.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from xlshear.algebra.ops import ROUNDING, Value, blank, negate, otherwise, where, whole
from xlshear.algebra.symbols import Symbol
from xlshear.quantities.fields import REQUIRED, Field, Member, Rule
from xlshear.quantities.units import Unit


class Admission(NamedTuple):
    """The member, and for each check the condition under which it passes, in order of precedence."""

    member: Member
    present: list[tuple[Field, Value]]  # failing gives #N/A
    possible: list[tuple[Field | Rule, Value]]  # failing gives #NUM!


def admit(
    holder: type[Member],
    fields: Iterable[Field],
    rules: Iterable[Rule],
    typed: Mapping[str, Value],
    own_units: Mapping[str, Unit],
) -> Admission:
    """`typed` has the values as the user gave them; a blank is NaN or absent.

    Choices and flags come with their defaults already in place. A field listed in `own_units`
    is in that unit whatever the unit system.
    """
    member = holder()
    values = vars(member)
    system = typed["units"]
    present: list[tuple[Field, Value]] = []
    possible: list[tuple[Field | Rule, Value]] = []
    for field in fields:
        name, default = field.name, field.default
        given = typed.get(name)
        if field.choices or field.flag:
            values[name] = given
            continue
        if given is None:
            value, missing = None, True
        else:
            size = own_units[name].size if name in own_units else field.quantity.size(system)
            value = given if type(size) is float and size == 1 else given * size
            if type(value) is np.ndarray and value.size and _all_possible(field, value):
                missing = False
            else:
                missing, within = blank(given), within_limits(field, value, values)
                possible.append((field, within if default is REQUIRED else _blank_or(missing, within)))
        if default is REQUIRED:
            present.append((field, negate(missing)))
            values[name] = float("nan") if value is None else value
            continue
        if field.needed_with:
            present.append((field, missing is False or negate(missing) | (values[field.needed_with] == 0)))
        if missing is False:
            values[name] = value
        else:
            values[name] = _filled(given, value, default(member) if callable(default) else default)
    for rule in rules:
        possible.append((rule, rule.holds(member)))
    return Admission(member, present, possible)


def within_limits(field: Field, value: Value, earlier: Mapping[str, Value]) -> Value:
    above = value > field.low if field.above_low else value >= _widened(field.low, -1)
    within = above & (value <= _widened(field.high, 1))
    within = within & (whole(value) == value) if field.whole else within
    return within | ((value == 0) & (earlier[field.needed_with] == 0)) if field.needed_with else within


def _all_possible(field: Field, values: Value) -> bool:
    """The usual column, told from its extremes alone. A blank makes both of them NaN."""
    if field.whole:
        return False
    least = values.min()
    return bool((least > field.low if field.above_low else least >= field.low) and values.max() <= field.high)


def _widened(limit: float, side: int) -> float:
    """A limit typed in another unit, such as 8 % or 0.5 cm, must not fail by rounding."""
    return limit * ROUNDING if limit * side > 0 else limit / ROUNDING


def _blank_or(missing: Value, within: Value) -> Value:
    return where(missing, True, within) if isinstance(missing, Symbol | bool) else missing | within


def _filled(given: Value, value: Value, default: Value) -> Value:
    if isinstance(given, Symbol):  # in Excel a blank is "", which cannot be multiplied by a unit
        return where(blank(given), "" if default is None else default, value)
    return value if default is None else otherwise(value, default)
