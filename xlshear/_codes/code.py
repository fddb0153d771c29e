"""What a design code is made of, and the one switch between codes."""

from __future__ import annotations

import inspect
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial, reduce
from operator import or_
from types import ModuleType
from typing import Any, TypeVar

from xlshear.algebra.ops import Value, where

_Function = TypeVar("_Function", bound=Callable[..., Any])
_ORDINARY = "; ordinary walls "


class Mark(StrEnum):
    """How far a rule could be checked against its code."""

    CONFIRMED = "confirmed"
    RECALLED = "recalled"
    OURS = "ours"


CONFIRMED, RECALLED, OURS = Mark


@dataclass(frozen=True)
class Rule:
    """Its docstring reads "clause: what it asks". A further paragraph says what is our own decision."""

    function: Callable[..., Any]
    mark: Mark
    reads: tuple[str, ...]  # the inputs that it needs, among those that only some codes do

    @property
    def paragraphs(self) -> list[str]:
        return [" ".join(each.split()) for each in (self.function.__doc__ or "").split("\n\n")]

    @property
    def clauses(self) -> str:
        return self.paragraphs[0].partition(": ")[0]

    @property
    def asks(self) -> str:
        return self.paragraphs[0].partition(": ")[2]

    def clause(self, *, special: bool) -> str:
        """Of a docstring that starts as in "18.10.4; ordinary walls 11.5.4"."""
        return self.clauses.split(_ORDINARY)[0 if special else -1]

    @property
    def leans_on_others(self) -> bool:
        """A rule that uses others takes the code in force first, so that an edition can change any one of them."""
        return next(iter(inspect.signature(self.function).parameters), "") == "code"


_declared: dict[str, dict[str, Rule]] = defaultdict(dict)  # by module


def rule(mark: Mark, *, reads: tuple[str, ...] = ()) -> Callable[[_Function], _Function]:
    def declare(function: _Function) -> _Function:
        _declared[function.__module__][function.__name__] = Rule(function, mark, reads)
        return function

    return declare


def rules_in(*modules: ModuleType | str) -> dict[str, Rule]:
    names = (module if isinstance(module, str) else module.__name__ for module in modules)
    return {name: each for module in names for name, each in _declared[module].items()}


@dataclass(frozen=True, eq=False)
class Code:
    name: str
    rules: Mapping[str, Rule]
    scope: str = ""  # what an OK to it is limited to
    remark: str = ""  # for the summary

    def amended(self, name: str, rules: Mapping[str, Rule], without: Iterable[str] = ()) -> Code:
        """A rule takes the place of the one with its name."""
        kept = dict(self.rules)
        for dropped in without:
            del kept[dropped]
        return replace(self, name=name, rules=kept | dict(rules))


class InForce:
    """The code in force: one of these, each with the condition under which it is.

    Its attributes are the rules. A call writes a branch only where the codes' rules differ. Where a code lacks a
    rule, the result means nothing: ask `has`.
    """

    def __init__(self, *options: tuple[Code, Value]) -> None:
        self._options = options

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_") or not (versions := self._grouped(lambda code: code.rules.get(name))):
            raise AttributeError(f"No code in force has the rule {name}.")
        calls = [
            (partial(each.function, InForce(*options)) if each.leans_on_others else each.function, _any(options))
            for each, options in versions.items()
        ]

        def branching(*args: Any, **named: Any) -> Any:
            return _chosen([(call(*args, **named), holds) for call, holds in calls])

        vars(self)[name] = found = calls[0][0] if len(calls) == 1 else branching
        return found

    def has(self, name: str) -> Value:
        return self._whether(lambda code: name in code.rules)

    def reads(self, name: str) -> Value:
        """Whether any of its rules needs this input."""
        return self._whether(lambda code: any(name in each.reads for each in code.rules.values()))

    def says(self, text_of: Callable[[Code], str | None]) -> Value:
        return _chosen([(text, _any(options)) for text, options in self._grouped(text_of).items()])

    def clause(self, name: str, special: Value = True) -> Value:
        def cited(*, special: bool) -> Value:
            return self.says(lambda code: code.rules[name].clause(special=special) if name in code.rules else None)

        of_special, of_ordinary = cited(special=True), cited(special=False)
        is_one = isinstance(of_special, str) and isinstance(of_ordinary, str) and of_special == of_ordinary
        return of_special if is_one else where(special, of_special, of_ordinary)

    def _grouped(self, key: Callable[[Code], Hashable | None]) -> dict[Any, list[tuple[Code, Value]]]:
        groups = defaultdict(list)
        for option in self._options:
            groups[key(option[0])].append(option)
        groups.pop(None, None)
        return groups

    def _whether(self, test: Callable[[Code], bool]) -> Value:
        passing = [option for option in self._options if test(option[0])]
        return True if len(passing) == len(self._options) else _any(passing)


def _any(options: Iterable[tuple[Code, Value]]) -> Value:
    return reduce(or_, (holds for _, holds in options), False)


def _chosen(results: list[tuple[Any, Value]]) -> Any:
    """The first stands wherever no other holds. Named steps are chosen one by one."""
    (first, _), *others = results
    if isinstance(first, dict):
        names = dict.fromkeys(name for steps, _ in results for name in steps)
        return {name: _chosen([(steps[name], holds) for steps, holds in results if name in steps]) for name in names}
    return reduce(lambda so_far, other: where(other[1], other[0], so_far), others, first)
