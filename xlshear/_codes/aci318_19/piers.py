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
    """2.3, 18.10.8: a special wall's segment with hu ≥ 2 lw and lw/tw ≤ 6 is a wall pier.

    Its boundary elements go by stress.
    """
    return (segment.hu * ROUNDING >= 2 * segment.lw) & is_narrow(segment)


@rule(CONFIRMED)
def is_like_a_column(pier: Member) -> Value:
    """18.10.8.1: with lw/tw ≤ 2.5 it follows the rules for columns, and so is NOT COVERED."""
    return pier.lw <= 2.5 * pier.tw * ROUNDING


@rule(CONFIRMED)
def pier_shear(pier: Member, omega: Value = None) -> Steps:
    """18.10.8.1(a): its Ve is the shear of Mpr at both ends, which need not exceed Ω0 Vu."""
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
