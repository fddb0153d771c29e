"""What the catalogue is made of: an equation with everything that the hosts need to know about it."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import Any

from xlshear.algebra.ops import ROUNDING, Steps, Value, otherwise
from xlshear.algebra.symbols import variable, variables_in
from xlshear.quantities.fields import UNITS, Caution, Field, Kind, Member, Rule, Step, derived, show
from xlshear.quantities.units import FORCE, TEXT, Quantity

RESULT_STEPS = {
    "vn": Step(FORCE, "V_n", "Nominal strength"),
    "governs": Step(TEXT, "", "What governs"),
}


class Standing(StrEnum):
    """How far a result can be relied on."""

    CODE = "design code"
    RESEARCH = "research model"
    SURVEY = "survey form (not a code check)"
    RECONSTRUCTION = "our reconstruction"
    DOUBTFUL = "doubtful"
    ESTIMATE = "our research estimate (not a design code)"
    YOURS = "your own model"


@dataclass(frozen=True)
class Limit:
    """One condition of the range that a model was calibrated on."""

    text: str
    holds: Callable[[Any], Value]
    measure: Callable[[Any], Value] | None = None  # the number to quote when it fails


def within(
    name: str,
    measure: Callable[[Any], Value],
    low: float | None = None,
    high: float | None = None,
    unit: str = "",
) -> Limit:
    def holds(member: Any) -> Value:
        value = measure(member)
        above = True if low is None else value >= (low / ROUNDING if low > 0 else low * ROUNDING)
        below = True if high is None else value <= high * ROUNDING
        return above & below

    if low is not None and high is not None:
        bounds = f"{show(low)} to {show(high)}"
    else:
        bounds = f"≤ {show(high)}" if high is not None else f"≥ {show(low or 0)}"
    return Limit(f"{name} {bounds} {unit}".strip(), holds, measure)


@dataclass(frozen=True, eq=False, kw_only=True)
class Calculation:
    """One row-by-row sheet function: the kind's fields, then `units`, then the options.

    The equation takes the member, and by keyword the options that its signature names; their
    defaults there are the options' defaults. Other options are read from the member.
    """

    name: str
    title: str
    source: str
    standing: Standing
    kind: Kind
    equation: Callable[..., Steps]
    options: tuple[Field, ...] = ()
    rules: tuple[Rule, ...] = ()  # on the options
    limits: tuple[Limit, ...] = ()
    steps: Mapping[str, Step] = field(default_factory=dict)
    result: str = "vn"
    positive: bool = True  # a result of 0 or less is no result
    used_where: Mapping[str, Callable[[Any], Value]] = field(default_factory=dict)  # fields that only some rows use
    remark: str = ""  # what a user must know before relying on it
    own_cautions: tuple[Caution, ...] = ()  # where it misleads, beside its kind's
    helps: Mapping[str, str] = field(default_factory=dict)  # what an argument means here, in place of its field's words
    # A simulation is not written in the algebra, so it has no LAMBDA and no calculation sheet. Its equation takes
    # the member and the rows to run. `failures` has what its step `governs` says on a row with no result.
    simulated: bool = False
    failures: Mapping[str, Rule | str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        parameters = inspect.signature(self.equation).parameters
        options = tuple(
            replace(option, default=parameters[option.name].default)
            if option.name in parameters and parameters[option.name].default is not inspect.Parameter.empty
            else option
            for option in self.options
        )
        object.__setattr__(self, "options", options)

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return (*self.kind.fields, UNITS, *self.options)

    @cached_property
    def by_name(self) -> dict[str, Field]:
        return {field.name: field for field in self.fields}

    @cached_property
    def required_count(self) -> int:
        """How many leading arguments a formula must write, even if as a blank cell."""
        required = {field.name for field in self.fields if field.required}
        return max(i + 1 for i, field in enumerate(self.fields) if field.required or field.needed_with in required)

    @cached_property
    def word_defaults(self) -> dict[str, Any]:
        """The defaults of the choices and flags, which every one of them has."""
        return {field.name: field.default for field in self.fields if not field.numeric}

    @cached_property
    def all_rules(self) -> tuple[Rule, ...]:
        return (*self.kind.rules, *self.rules)

    @cached_property
    def _passed(self) -> tuple[str, ...]:
        parameters = list(inspect.signature(self.equation).parameters)[1:]
        return tuple(name for name in parameters if name in self.by_name)

    def apply(self, member: Member) -> Steps:
        """Run the equation."""
        values = vars(member)
        return self.equation(member, **{name: values[name] for name in self._passed})

    def working(self, member: Member) -> Steps:
        """Run the equation, and put the member's derived properties that it used before its steps."""
        steps = self.apply(member)
        used = {name: value for name, value in vars(member).items() if name not in self.by_name}
        return used | steps

    def step(self, name: str) -> Step:
        if name in self.steps:
            return self.steps[name]
        attribute = getattr(self.kind.holder, name, None)
        return attribute.step if isinstance(attribute, derived) else RESULT_STEPS[name]

    @cached_property
    def quantity(self) -> Quantity:
        return self.step(self.result).quantity

    @property
    def range_text(self) -> str:
        return "; ".join(limit.text for limit in self.limits)

    def symbolic_member(self) -> Member:
        """A member whose every field is a symbol of the same name, in the equations' units."""
        return self.kind.holder(**{field.name: variable(field.name) for field in self.fields})

    @cached_property
    def ignored(self) -> tuple[str, ...]:
        """The arguments that are checked but have no effect on the result."""
        if self.simulated:
            return ()
        member = self.symbolic_member()
        for spec in self.fields:
            if callable(spec.default):  # a default can bring in other arguments
                setattr(member, spec.name, otherwise(variable(spec.name), spec.default(member)))
        used = variables_in(self.apply(member)[self.result]) | {"units"}
        return tuple(name for name in self.by_name if name not in used)

    def uses(self, name: str, member: Any) -> Value:
        """Whether an argument has any effect on this member's result. Only the signs of its values matter."""
        if name in self.ignored:
            return False
        owner = self.by_name[name].needed_with or self.by_name[name].part_of
        used = self.used_where[name](member) if name in self.used_where else True
        return used & self.uses(owner, member) & (getattr(member, owner) > 0) if owner else used

    def cautions(self, member: Member) -> dict[str, Value]:
        """For each caution that can apply to this calculation: its text, and whether it does."""
        every = (*self.kind.cautions, *self.own_cautions)
        found = {caution.text: caution.applies(member, self.ignored) for caution in every}
        return {text: applies for text, applies in found.items() if applies is not False}


@dataclass(frozen=True, eq=False, kw_only=True)
class Model(Calculation):
    """A strength model, which also has a key for `eval`, WALL_VN and the Python calls."""

    key: str
    name: str = ""
    solved: bool = False  # needs the root finder, unlike a closed form

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.name:
            middle = "" if self.kind.name == "wall" else f"_{self.kind.name}"
            object.__setattr__(self, "name", f"{self.key}{middle}_vn".upper())
