"""A label is not a wall: how each section stands on others, whatever the modeller called them.

Two labels are one wall where the upper stands on the lower with the same length and centre. Where it stands on a
pier of another length, it shares that one's height, and has a critical section of its own.
"""

from typing import NamedTuple

from xlshear.algebra.frames import _followed, at, largest
from xlshear.algebra.ops import Value, where
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.frames import PIER, SECTIONS

_ALIKE = 0.1  # of lw: by how much the length or the centre of one wall may differ between two labels


class Stack(NamedTuple):
    """A link is the number of another section, or the section's own where there is none."""

    down: Value  # links within the wall
    up: Value
    lowest: Value
    highest: Value
    beneath: Value  # a link to whatever it stands on
    base: Value  # the levels of all that is joined
    top: Value
    stands_on: Value  # another label, or ""
    carries: Value


def _link(name: str) -> Value:
    return where(cell(name) > 0, cell(name), SECTIONS.number)


def _within_the_wall(link: Value) -> Value:
    lw, east, north = (at(cell(name), link) - cell(name) for name in ("model_lw", "x", "y"))
    reach = _ALIKE * cell("model_lw")
    is_alike = (abs(lw) <= reach) & (abs(east) <= reach) & (abs(north) <= reach)
    return where(is_alike & (at(cell("special"), link) == cell("special")), link, SECTIONS.number)


def _other_label(link: Value) -> Value:
    return where(at(PIER[0], link) == PIER[0], "", at(SECTIONS.given_text("wall"), link))


def find_stack() -> Stack:
    number, below, above = SECTIONS.number, _link("below"), _link("above")
    has_lower, has_higher = number > PIER[0], number < PIER[1]
    down, up = (
        where(has_lower, number - 1, _within_the_wall(below)),
        where(has_higher, number + 1, _within_the_wall(above)),
    )
    beneath, overhead = where(has_lower, number - 1, below), where(has_higher & (above == number), number + 1, above)
    return Stack(
        down=down,
        up=up,
        lowest=_followed(down),
        highest=_followed(up),
        beneath=beneath,
        base=at(cell("base"), _followed(beneath)),
        top=largest(at(cell("top"), _followed(overhead)), *PIER),
        stands_on=_other_label(below),
        carries=_other_label(above),
    )


def first_along(link: Value, holds: Value) -> Value:
    """The first section of a chain, from this one on, in which the condition holds. With none, the chain's last."""
    return _followed(where(holds, SECTIONS.number, link))
