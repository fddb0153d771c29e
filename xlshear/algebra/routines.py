"""Routines: parts of an equation that become an Excel function of their own."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property
from typing import Any, get_type_hints

import numpy as np

from xlshear.algebra.ops import Steps, Value, where
from xlshear.algebra.symbols import Symbol, variable

_expansions: ContextVar[list[Steps] | None] = ContextVar("expansions", default=None)


@contextmanager
def expanded() -> Iterator[list[Steps]]:
    """Inside this block routines are written out in full; the list collects their steps."""
    calls: list[Steps] = []
    token = _expansions.set(calls)
    try:
        yield calls
    finally:
        _expansions.reset(token)


class routine:
    """Decorates a function that returns named steps; calling it gives the last of them.

    On symbols the call is recorded instead of expanded, which keeps a formula that needs the
    routine several times within Excel's length limit. Arguments are positional, and the
    first may be a NamedTuple of values. Given another than it declares, it becomes another Excel function.
    """

    def __init__(self, function: Callable[..., Steps]) -> None:
        self.function = function
        self.name = function.__name__.strip("_")
        self.__doc__ = function.__doc__
        self._variants: dict[type, routine] = {}

    def __call__(self, *args: Any) -> Value:
        for arg in args:
            if type(arg) is Symbol or (isinstance(arg, tuple) and Symbol in map(type, arg)):
                calls = _expansions.get()
                if calls is None:
                    return Symbol("call", self._for(args[0]), *_flatten(args))
                calls.append(self.function(*args))
                return next(reversed(calls[-1].values()))
        return next(reversed(self.function(*args).values()))

    def _for(self, first: Any) -> "routine":
        if not isinstance(first, tuple) or type(first) is self.bundle:
            return self
        if type(first) not in self._variants:
            variant = self._variants[type(first)] = routine(self.function)
            variant.name, variant.bundle = f"{self.name}_{len(first)}", type(first)
        return self._variants[type(first)]

    def bundled(self, values: list[Any]) -> list[Any]:
        """The arguments of a recorded call, as the routine takes them."""
        count = len(self.bundle._fields) if self.bundle else 0
        return [self.bundle(*values[:count]), *values[count:]] if count else values

    def only(self, wanted: Value, otherwise: Value, *args: Any) -> Value:
        """where(wanted, self(*args), otherwise), without working the routine out for the other rows."""
        if isinstance(wanted, Symbol):
            return where(wanted, self(*args), otherwise)
        if not isinstance(wanted, np.ndarray):
            return self(*args) if wanted else otherwise
        rows = np.flatnonzero(wanted)
        if rows.size == wanted.size:
            return self(*args)

        def picked(arg: Any) -> Any:
            return type(arg)(*map(picked, arg)) if isinstance(arg, tuple) else arg[rows] if np.ndim(arg) else arg

        result = np.full(wanted.shape, otherwise, dtype=np.float64)
        if rows.size:
            result[rows] = self(*map(picked, args))
        return result

    @cached_property
    def bundle(self) -> Any:
        """The NamedTuple that the routine takes first, or None."""
        first = next(iter(get_type_hints(self.function).values()))
        return first if hasattr(first, "_fields") else None

    @cached_property
    def traced(self) -> tuple[list[Symbol], Steps]:
        """The routine's parameters as symbols, and its steps in terms of them."""
        args: list[Any] = list(map(variable, inspect.signature(self.function).parameters))
        if self.bundle:
            args[0] = self.bundle(*map(variable, self.bundle._fields))
        return list(_flatten(args)), self.function(*args)


def _flatten(args: Any) -> Iterator[Any]:
    for arg in args:
        yield from arg if isinstance(arg, tuple) else (arg,)
