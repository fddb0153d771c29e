"""The operations an equation may use besides + - * / **, comparisons, & | and abs().

Each works on Python floats, numpy arrays and symbols. Excel has no infinity, so an
equation must not divide by zero on the side of a `where` that it picks.
"""

import math
from collections.abc import Callable
from itertools import count
from typing import Any, TypeAlias

import numpy as np

from xlshear.algebra.symbols import Symbol
from xlshear.algebra.words import Labels

Value: TypeAlias = Any  # a float, an array or a Symbol
Steps: TypeAlias = dict[str, Value]

NO_RESULT = math.nan  # becomes #NUM! in a sheet
ROUNDING = 1 + 1e-9  # lets two lengths typed in different units count as equal

_PLAIN = frozenset((float, int))
_unknowns = count()


def _real(x: Value) -> Value:
    """A float to a fractional power can be complex, where an array gives NaN. numpy would carry it on."""
    if type(x) is complex:
        raise ValueError("a negative number has no fractional power")
    return x


def _unary(name: str, plain: Callable[[float], float], on_arrays: np.ufunc) -> Callable[[Value], Value]:
    def operation(x: Value) -> Value:
        if type(x) is float:
            return plain(x)
        return Symbol(name, x) if isinstance(x, Symbol) else on_arrays(_real(x))

    return operation


sqrt = _unary("sqrt", math.sqrt, np.sqrt)
exp = _unary("exp", math.exp, np.exp)
log = _unary("log", math.log, np.log)
sin = _unary("sin", math.sin, np.sin)
cos = _unary("cos", math.cos, np.cos)
tan = _unary("tan", math.tan, np.tan)
atan = _unary("atan", math.atan, np.arctan)
whole = _unary("int", lambda x: x // 1, np.floor)


def ceiling(x: Value) -> Value:
    """Of a positive number, which rounding in its last digits does not raise by one."""
    return -whole(-x / ROUNDING)


def radians(degrees: Value) -> Value:
    return Symbol("radians", degrees) if isinstance(degrees, Symbol) else degrees * (math.pi / 180)


def minimum(a: Value, b: Value, *more: Value) -> Value:
    if type(a) in _PLAIN and type(b) in _PLAIN:
        least = a if a < b or a != a else b
    elif isinstance(a, Symbol) or isinstance(b, Symbol):
        return Symbol("min", a, b, *more)
    else:
        least = np.minimum(_real(a), _real(b))
    return minimum(least, *more) if more else least


def maximum(a: Value, b: Value, *more: Value) -> Value:
    if type(a) in _PLAIN and type(b) in _PLAIN:
        greatest = a if a > b or a != a else b
    elif isinstance(a, Symbol) or isinstance(b, Symbol):
        return Symbol("max", a, b, *more)
    else:
        greatest = np.maximum(_real(a), _real(b))
    return maximum(greatest, *more) if more else greatest


def clip(x: Value, low: Value, high: Value) -> Value:
    return minimum(maximum(x, low), high)


def between(x: Value, x_low: float, x_high: float, y_low: Value, y_high: Value) -> Value:
    """y_low up to x_low, y_high from x_high on, and a straight line between them."""
    return y_low + (y_high - y_low) * clip((x - x_low) / (x_high - x_low), 0, 1)


def where(condition: Value, if_true: Value, if_false: Value) -> Value:
    """Choose between two numbers, or between two labels."""
    if condition is True:
        return if_true
    if condition is False:
        return if_false
    if isinstance(condition, Symbol):
        return if_true if if_true is if_false else Symbol("if", condition, if_true, if_false)
    if isinstance(if_true, str | Labels):
        return Labels(condition, if_true, if_false)
    return np.where(condition, if_true, if_false)


def first_of(*cases: Any) -> Value:
    """The value of the first (condition, value) that holds; the last argument is the fallback."""
    result = cases[-1]
    for condition, value in reversed(cases[:-1]):
        result = where(condition, value, result)
    return result


def pick(choice: Value, **values: Value) -> Value:
    """The value listed under the chosen word."""
    *listed, (_, last) = values.items()
    return first_of(*((choice == word, value) for word, value in listed), last)


def negate(condition: Value) -> Value:
    if isinstance(condition, Symbol):
        return Symbol("not", condition)
    return not condition if type(condition) is bool else ~condition


def blank(x: Value) -> Value:
    """Whether an input was left out."""
    if x is None:
        return True
    if isinstance(x, Symbol):
        return Symbol("=", x, "")
    missing = x != x
    return False if isinstance(missing, np.ndarray) and not missing.any() else missing


def otherwise(x: Value, default: Value) -> Value:
    """An input, or the default where it was left out."""
    return where(blank(x), default, x)


def root(residual: Callable[[Value], Value], low: Value, high: Value, halvings: int) -> Value:
    """Bisection with a fixed count: the last point of [low, high) at which the residual is positive.

    The residual is positive to the left of the root. Where it never is, the result is `low`.
    """
    x, step = low, high - low
    for _ in range(halvings):
        step = step * 0.5
        ahead = residual(x + step)
        if isinstance(ahead, Symbol):
            unknown = Symbol("unknown", next(_unknowns))
            return Symbol("root", unknown, residual(unknown), low, high, halvings)
        x = x + step * (ahead > 0)
    return x
