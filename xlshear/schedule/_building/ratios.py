"""Demand over capacity, and results that were not worked out."""

from xlshear.algebra.frames import NOTHING, or_zero
from xlshear.algebra.ops import ROUNDING, Value, first_of, negate, where

NO_CAPACITY = 99  # the largest demand over capacity that is shown


def over(demand: Value, capacity: Value) -> Value:
    return first_of((demand <= 0, 0), (capacity * NO_CAPACITY <= demand, NO_CAPACITY), demand / capacity)


def shown(worked_out: Value, result: Value) -> Value:
    return where(worked_out, result, NOTHING)


def fails(ratio: Value) -> Value:
    return negate(or_zero(ratio) <= ROUNDING)
