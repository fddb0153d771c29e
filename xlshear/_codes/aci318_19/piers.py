"""Wall piers"""

from xlshear._codes.code import CONFIRMED, rule
from xlshear._codes.constants import length
from xlshear.algebra.ops import ROUNDING, Steps, Value, blank, maximum, minimum, otherwise, where
from xlshear.quantities.fields import Member


def is_narrow(segment: Member) -> Value:
    """Narrow enough to be a wall pier, if it is tall enough too."""
    return segment.lw <= 6 * segment.tw * ROUNDING


@rule(CONFIRMED)
def is_wall_pier(segment: Member) -> Value:
    """2.3, 18.10.8: a special wall's segment with a clear height of 2 lw or more, and lw/tw ≤ 6, is a wall pier.

    Its boundary elements go by stress.
    """
    return (segment.hu * ROUNDING >= 2 * segment.lw) & is_narrow(segment)


@rule(CONFIRMED)
def is_like_a_column(pier: Member) -> Value:
    """18.10.8.1: with lw/tw ≤ 2.5 it follows the rules for columns, in place of those for a web and its ends."""
    return pier.lw <= 2.5 * pier.tw * ROUNDING


@rule(CONFIRMED)
def pier_shear(pier: Member, omega: Value = None) -> Steps:
    """18.10.8.1(a): its Ve is Mpr at both ends over its clear height, and need not exceed Ω0 Vu.

    A pier like a column has no such limit (18.7.6.1).
    """
    v_hinges = (pier.mpr_top + pier.mpr_bottom) / pier.hu
    capped = where(blank(omega), v_hinges, minimum(v_hinges, otherwise(omega, 1) * abs(pier.vu)))
    return {"v_hinges": v_hinges, "ve": maximum(capped, abs(pier.vu))}


@rule(CONFIRMED)
def lacks_hoops(web_ends: Value) -> Value:
    """18.10.8.1: its horizontal bars are hoops."""
    return web_ends != "hoops"


@rule(CONFIRMED)
def within_pier_spacing(s_h_max: Value, is_pier: Value, us: Value) -> Value:
    """18.10.8.1(d): they are at most 150 mm apart."""
    return where(is_pier, minimum(s_h_max, length(us, 150, 6)), s_h_max)
