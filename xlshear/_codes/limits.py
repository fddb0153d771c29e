"""A demand with its capacity."""

from typing import NamedTuple

from xlshear.algebra.ops import Value, where


class Limit(NamedTuple):
    demand: Value
    capacity: Value


def governing(*limits: tuple[Value, Limit]) -> Limit:
    """Of those whose condition holds, the one nearest to failing. The first always counts."""
    (_, worst), *others = limits
    for holds, limit in others:
        is_worse = holds & (limit.demand * worst.capacity > worst.demand * limit.capacity)
        worst = Limit(*(where(is_worse, *pair) for pair in zip(limit, worst, strict=True)))
    return worst
