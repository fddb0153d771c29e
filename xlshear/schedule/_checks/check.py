"""A check is one declaration. The status, the columns, the page, the proposal and the manual are made from the list."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlshear.algebra.frames import NOTHING
from xlshear.algebra.ops import Value, where
from xlshear.quantities.units import NUMBER, Quantity
from xlshear.schedule._building.ratios import NO_CAPACITY


class SafeBound(NamedTuple):
    """What stands for an input that is lacking. A check that passes with it is passed; any other asks for the input."""

    lacks: Value
    words: str  # say what was assumed


class Check(NamedTuple):
    """Its values may be of a section, of a row of forces or of an end, in N, mm and MPa.

    Two checks with one key are the same check under different codes.
    """

    key: str
    label: str  # on the page
    fails_as: str  # in the status
    rule: str  # gives its clause and its mark. Under a code that lacks the rule, the check does not apply
    demand: Value = NOTHING
    capacity: Value = NOTHING
    quantity: Quantity = NUMBER
    applies: Value = True
    ready: Value = True  # the member is described well enough. What it lacks is named already
    needs: Mapping[str, Value] = {}  # each further input, with where it is lacking
    at_safe_bound: Mapping[str, SafeBound] = {}
    runs_without: tuple[str, ...] = ()  # those of its needs that are only asked for
    fails_unready: Value = False  # where it is not ready, but would fail whatever it lacks
    made_where: Value = True  # elsewhere there is nothing to measure, and another check says why
    ratio: Value = None  # if it is not demand over capacity
    by_steel: bool = True  # other bars could cure it, so the proposal tries them
    at_a_glance: Value = None  # a lower bound on its ratio, from the vertical bars alone and with nothing to solve


def forbidden(condition: Value) -> Value:
    """The ratio of a check that has no numbers."""
    return where(condition, NO_CAPACITY, 0)


class Topic(NamedTuple):
    """The checks whose largest ratio is one column, dc_ and its key."""

    key: str
    heading: str  # "" for a topic with no column
    checks: Sequence[Check]
    applies: Value = None  # where its column has a number even if no check is made
    complete: Value = None  # where that may be a pass. By default, where no check lacks an input
    is_strength: bool = False  # it counts in the section's D/C
    seismic_row: Value = None  # for the checks of the seismic rows alone: the row that governs them
