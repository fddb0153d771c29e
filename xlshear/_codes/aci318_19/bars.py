"""Room for the bars, and the ties and hoops that hold them"""

from xlshear._codes.aci318_19.materials import by_grade, capped_root_fc
from xlshear._codes.code import CONFIRMED, RECALLED, rule
from xlshear._codes.constants import length, times_root_fc
from xlshear._codes.limits import Limit
from xlshear.algebra.ops import ROUNDING, Steps, Value, maximum, minimum, where, whole
from xlshear.quantities.fields import Member

_NO_6, _NO_10 = 19.1, 32.3  # mm


@rule(CONFIRMED)
def least_cover(us: Value) -> Value:
    """20.5.1.3.1: the cover is at least 20 mm.

    Ours: a wall that is exposed to the weather or the ground needs more, which is left to you.
    """
    return length(us, 20, 0.75)


@rule(CONFIRMED)
def least_clear_spacing(bars: Member, tied: Value = True) -> Steps:
    """25.2: bars are at least 25 mm and db clear of each other. Round an end with hoops or ties, 40 mm and 1.5 db."""
    loose, held = maximum(length(bars.us, 25, 1), bars.bar), maximum(length(bars.us, 40, 1.5), 1.5 * bars.bar)
    return {"clear_min": where(tied, held, loose)}


@rule(CONFIRMED)
def smallest_tie(bars: Member) -> Steps:
    """25.7.2.2: a tie or a hoop is at least 9.5 mm (No. 3), and 12.7 mm (No. 4) round bars over 32.3 mm (No. 10)."""
    return {"bar_t_min": where(bars.bar <= _NO_10, 9.5, 12.7)}


@rule(CONFIRMED)
def gaps_between_held_bars(row: Member, every_bar: Value = False) -> Limit:
    """25.7.2.3: every corner bar and every other bar is held, and no free bar is over 150 mm clear of a held one.

    Ours: the held bars are taken as far apart as `hx` allows. The check counts the gaps between two of them.
    """
    too_far_to_be_free = row.spacing - row.bar > length(row.us, 150, 6) * ROUNDING
    gaps = minimum(whole(row.hx / maximum(row.spacing, 1) * ROUNDING), row.gaps)
    return Limit(gaps, where(every_bar | too_far_to_be_free, 1, 2))


@rule(RECALLED)
def development_length(bars: Member, lam: Value = 1.0) -> Steps:
    """25.4.2.3: a straight horizontal bar develops in 1.3 ψg fy db/(2.1 λ √fc), and at least 300 mm.

    Above No. 6 (19 mm), 1.7 takes the place of 2.1. ψg is 1, 1.15 or 1.3 by the grade, and √fc at most 8.3 MPa.
    """
    divisor = where(bars.bar <= _NO_6, times_root_fc(bars.us, 2.1, 25), times_root_fc(bars.us, 1.7, 20))
    root_fc = capped_root_fc(bars)
    by_stress = 1.3 * by_grade(bars, 1, 1.15, 1.3) * bars.fy * bars.bar / (divisor * lam * root_fc)
    return {"l_d": maximum(by_stress, length(bars.us, 300, 12))}
