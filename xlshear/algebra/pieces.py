"""Solving for a neutral axis without iteration.

Between the depths at which a bar yields or the stress block meets a corner, a section's force is
A c + B + C/c. So it is enough to find the right piece, and to solve a quadratic in it.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from xlshear.algebra.ops import Steps, Value, maximum, sqrt, where


def narrowed(beyond: Callable[[Value, Value], Value], kinks: Iterable[Value], low: Value, high: Value) -> Steps:
    """`low` and `high`: the two neighbouring kinks between which the root lies.

    `beyond(wanted, c)` says whether the root lies beyond c. It is false wherever `wanted` is.
    """
    steps: Steps = {}
    for i, kink in enumerate(kinks, 1):
        steps |= {f"low_{i - 1}": low, f"high_{i - 1}": high} if steps else {}
        inside = (kink > low) & (kink < high)
        past = beyond(inside, kink)
        steps |= {f"kink_{i}": kink, f"past_{i}": past}
        low, high = where(past, kink, low), where(past, high, where(inside, kink, high))
    return steps | {"low": low, "high": high}


class Piece(NamedTuple):
    """c times the force is square c² + linear c + constant."""

    square: Value
    linear: Value
    constant: Value

    def force(self, c: Value) -> Value:
        return self.square * c + self.linear + self.constant / c

    def depth(self, force: Value) -> Value:
        """Where the force, which grows with c, has this value. Absurdly large or small if it never does."""
        square, slope, deficit = self.square, self.linear - force, -self.constant
        reach = sqrt(maximum(slope * slope + 4 * square * deficit, 0))
        # Each form is the one that subtracts no two like numbers.
        falling = (reach - slope) / maximum(2 * square, 1e-200)
        return where(slope > 0, 2 * deficit / (slope + reach + 1e-200), falling)


def piece_of(force: Callable[[Value], Value], low: Value, high: Value) -> Piece:
    """From three depths above `low`, up to `high`."""
    step = (high - low) / 3
    first, middle, last = (c * force(c) for c in (low + step, low + 2 * step, high))
    centre = low + 2 * step
    square = (first - 2 * middle + last) / (2 * step * step)
    linear = (last - first) / (2 * step) - 2 * square * centre
    return Piece(square, linear, middle - (square * centre + linear) * centre)
