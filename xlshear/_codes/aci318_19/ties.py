"""Ties, where there is no special boundary element"""

from xlshear._codes.aci318_19.boundary_elements import confined_length, widest_held
from xlshear._codes.aci318_19.materials import by_grade
from xlshear._codes.code import CONFIRMED, InForce, rule
from xlshear._codes.constants import length, stress, times_root_fc
from xlshear.algebra.ops import ROUNDING, Steps, Value, minimum, negate, sqrt, where
from xlshear.quantities.fields import Member


@rule(CONFIRMED)
def hook_threshold(wall: Member, lam: Value = 1.0) -> Steps:
    """18.10.6.5(a): horizontal bars end in hooks or U-bars, from a shear of 0.083 λ √fc Acv."""
    return {"v_hooks": times_root_fc(wall.us, 0.083, 1) * lam * sqrt(wall.fc) * wall.tw * wall.lw}


@rule(CONFIRMED)
def shear_for_hooks(vu: Value, ve: Value) -> Value:
    """18.10.6.5(a): that shear is Vu."""
    return vu


def tie_threshold(bars: Member) -> Steps:
    return {"rho_ties": stress(bars.us, 2.8, 400) / bars.fy}


@rule(CONFIRMED)
def needs_ties(end: Member, special_element: Value) -> Value:
    """18.10.6.5(b): an end has ties where its steel ratio is over 2.8/fy, or the web's is within the length to tie."""

    def is_heavy(rho: Value, fy: Value) -> Value:
        return rho > tie_threshold(Member(units=end.units, fy=fy))["rho_ties"] * ROUNDING

    in_the_web = (tie_length(end) > end.lb * ROUNDING) & is_heavy(end.rho_v, getattr(end, "fyv", end.fy))
    return negate(special_element) & ((end.lb > 0) & is_heavy(end.rho_b, end.fy) | in_the_web)


@rule(CONFIRMED)
def tie_length(end: Member) -> Value:
    """18.10.6.5(b): they run over the length of 18.10.6.4(a).

    Ours: they always enclose `lb`, and need not pass the middle of the wall.
    """
    return minimum(confined_length(end)["length"], end.lw / 2)


@rule(CONFIRMED)
def tie_spacing(code: InForce, bars: Member, hinge: Value = True) -> Steps:
    """18.10.6.5(b): outside the hinge zone, ties are within 8 db and 200 mm; above Grade 420, 6 db and 150 mm."""
    eight, six = length(bars.us, 200, 8), length(bars.us, 150, 6)
    elsewhere = minimum(by_grade(bars, 8, 6, 6) * bars.bar, by_grade(bars, eight, six, six))
    return {"s_ties": where(hinge, code.hinge_spacing(bars), elsewhere)}


@rule(CONFIRMED)
def widest_tied(us: Value) -> Value:
    """18.10.6.5(b): the bars that ties hold are within 350 mm."""
    return widest_held(us)


@rule(CONFIRMED)
def has_steel_to_tie(rho: Value) -> Value:
    """11.7.4.1: an ordinary wall with over 1 % of vertical steel has ties, if its bars are needed in compression.

    Ours: so has an end with over 1 %. The bars are needed where a row of forces fails without their compression.
    """
    return rho > 0.01 * ROUNDING


@rule(CONFIRMED)
def ordinary_tie_spacing(bars: Member) -> Steps:
    """25.7.2.1: those ties are within 16 db, 48 of their own diameters, and the thickness."""
    return {"s_ties": minimum(16 * bars.bar, 48 * bars.bar_t, bars.tw)}
