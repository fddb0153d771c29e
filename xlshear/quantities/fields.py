"""Input fields, the rules between them, and the members they describe."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from xlshear.algebra.ops import Value
from xlshear.quantities.units import NUMBER, STRESS, SYSTEMS, TEXT, Quantity

REQUIRED: Any = "(required)"
LARGEST = 1e30  # the bound of a field with no limit of its own; keeps infinities out


@dataclass(frozen=True, eq=False)
class Field:
    """One argument of a calculation. Limits and defaults are in N, mm, MPa and radians.

    `default` is REQUIRED, a constant, None (the equation decides), or a function of the member's
    earlier fields, which `default_text` then puts in words.
    """

    name: str
    meaning: str
    quantity: Quantity = NUMBER
    low: float = -LARGEST
    high: float = LARGEST
    default: Any = REQUIRED
    default_text: str = ""
    choices: tuple[str, ...] = ()
    flag: bool = False  # TRUE or FALSE
    above_low: bool = False  # `low` itself is impossible
    needed_with: str = ""  # this field may be blank or 0 only where the named one is 0
    symbol: str = ""  # as printed in equations, when the name will not do
    part_of: str = ""  # this field has no effect where the named one is 0
    whole: bool = False  # a count
    aliases: Mapping[str, float] | None = None  # a bar's named sizes, with their diameters

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    @property
    def numeric(self) -> bool:
        return not (self.choices or self.flag)

    @property
    def phrase(self) -> str:
        """The meaning, for the middle of a sentence."""
        return self.meaning[:1].lower() + self.meaning[1:]

    def limits_text(self, system: str = "SI") -> str:
        label, size = self.quantity.units[system]
        low, high = (show(limit / size, 4) for limit in (self.low, self.high))
        if self.high == LARGEST:
            text = "a finite number" if self.low == -LARGEST else f"{'above' if self.above_low else 'at least'} {low}"
            return f"{text} {label}".strip() if self.low != -LARGEST else text
        text = f"{f'above {low}, up' if self.above_low else low} to {high} {label}".strip()
        return f"a whole number, {text}" if self.whole else text


def choice(name: str, meaning: str, *words: str, default: Any = REQUIRED) -> Field:
    return Field(name, meaning, TEXT, choices=words, default=default)


def flag(name: str, meaning: str, default: Any = REQUIRED) -> Field:
    return Field(name, meaning, TEXT, flag=True, default=default)


def yield_stress(name: str, meaning: str, steel: str = "", symbol: str = "") -> Field:
    """A yield stress, which may be left out where the field named by `steel` is 0."""
    default = 0.0 if steel else REQUIRED
    return Field(name, meaning, STRESS, 100, 2000, default, needed_with=steel, symbol=symbol)


FC = Field("fc", "Concrete cylinder strength", STRESS, 5, 200, symbol="f′_c")
UNITS = choice("units", "Unit system", *SYSTEMS, default="SI")


def show(number: float, digits: int = 6) -> str:
    """A number for a message: few digits, and no exponent at everyday sizes."""
    if math.isfinite(number) and 10**digits <= abs(number) < 1e15:
        return f"{number:.0f}"
    return f"{number:.{digits}g}"


@dataclass(frozen=True)
class Rule:
    """A relation between fields that every possible member satisfies."""

    field: str  # the one to blame
    holds: Callable[[Any], Value]
    message: str  # finishes "<field> = <value> ..."


@dataclass(frozen=True)
class Caution:
    """Something possible, but so unusual that it is probably a slip. The result stands, and the checks say so."""

    text: str
    applies: Callable[[Any, Container[str]], Value]  # to a member, given the fields that the equation ignores


class Step(NamedTuple):
    """What a named step of an equation is. In `symbol`, _ starts a subscript."""

    quantity: Quantity
    symbol: str
    meaning: str


class Member:
    """The inputs of one calculation as attributes, converted and with their defaults filled in."""

    units: Value

    def __init__(self, **values: Value) -> None:
        vars(self).update(values)

    @property
    def us(self) -> Value:
        """Whether a code's inch-pound constants apply."""
        return (self.units == "US") | (self.units == "US-ksi")

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Value: ...


class derived:
    """Declares a property of a member that is worked out once and shown among the steps."""

    def __init__(self, quantity: Quantity, symbol: str, meaning: str) -> None:
        self.step = Step(quantity, symbol, meaning)

    def __call__(self, function: Callable[[Any], Value]) -> derived:
        self.function = function
        return self

    def __get__(self, member: Any, owner: type) -> Value:
        if member is None:
            return self
        value = vars(member)[self.function.__name__] = self.function(member)
        return value


@dataclass(frozen=True, eq=False)
class Kind:
    """A kind of member: its leading arguments in order, their rules, and the class that holds them."""

    name: str
    fields: tuple[Field, ...]
    rules: tuple[Rule, ...] = ()
    holder: type[Member] = Member
    cautions: tuple[Caution, ...] = ()

    def field(self, name: str) -> Field:
        return {field.name: field for field in self.fields}[name]

    def part(self, name: str, *fields: str | Field, rules: tuple[Rule, ...] | None = None) -> Kind:
        """A kind made of some of these fields, by name, and new ones. It keeps the rules on those it keeps."""
        chosen = tuple(self.field(field) if isinstance(field, str) else field for field in fields)
        kept = tuple(rule for rule in self.rules if rule.field in fields)
        return Kind(name, chosen, kept if rules is None else rules, self.holder)
