"""What ACI 318-19 asks of a special structural wall beyond any other: 18.10.3 to 18.10.5, 19.2.1 and 21.2.4."""

from xlshear.algebra.ops import ROUNDING, Steps, Value, first_of, maximum, minimum, negate, sqrt, where
from xlshear.mechanics.materials import grade
from xlshear.quantities.fields import Member
from xlshear.quantities.units import INCH, PSI
from xlshear.walls.aci import shared_limit

PHI_SHEAR, PHI_BRITTLE = 0.75, 0.60
MOST_AMPLIFICATION = 3


def has_overstrength(w: Member) -> Value:
    return w.hwcs / w.lw > 1.5 * ROUNDING


def is_tall(w: Member) -> Value:
    return w.hwcs / w.lw * ROUNDING >= 2


def moment_ratio(mpr: Value, mu: Value) -> Value:
    """Mpr/Mu. With no moment it is as large as can matter."""
    return where(mu == 0, MOST_AMPLIFICATION, mpr / abs(mu))


def amplification(w: Member, ratio: Value) -> Steps:
    """18.10.3.1, given Mpr/Mu at the critical section."""
    overstrength = where(has_overstrength(w), maximum(ratio, 1.5), 1)
    counted = maximum(w.storeys, 0.007 * w.hwcs / INCH)
    dynamic = where(is_tall(w), where(counted <= 6, 0.9 + counted / 10, minimum(1.3 + counted / 30, 1.8)), 1)
    return {
        "overstrength": overstrength,
        "storeys_counted": counted,
        "dynamic": dynamic,
        "amplification": minimum(overstrength * dynamic, MOST_AMPLIFICATION),
    }


def amplified_shear(w: Member) -> Steps:
    steps = amplification(w, moment_ratio(w.mpr, w.mu))
    return steps | {"ve": steps["amplification"] * abs(w.vu)}


def shear_phi(w: Member, by_displacement: Value = False) -> Steps:
    """21.2.4.1 and 18.10.4.6. Taking the shear that develops Mn as Mn Vu/Mu is ours."""
    brittle = w.vn * abs(w.mu) < w.mn * abs(w.vu)
    return {"phi_shear": where(brittle & negate(by_displacement), PHI_BRITTLE, PHI_SHEAR)}


def shared_strength(w: Member) -> Steps:
    """18.10.4.4: one segment's part of the limit on all that share a force."""
    return {"v_max": shared_limit(w.us) * sqrt(w.fc) * w.tw * w.lw}


def least_concrete(w: Member, special: Value = True) -> Steps:
    """Table 19.2.1.1. A bar above Grade 550 counts as Grade 690."""
    high_grade = w.fy > grade(80, w.us) * ROUNDING
    fc_min = first_of(
        (negate(special), where(w.us, 2500 * PSI, 17)),
        (high_grade, where(w.us, 5000 * PSI, 35)),
        where(w.us, 3000 * PSI, 21),
    )
    return {"fc_min": fc_min}


def strongest_lightweight(us: Value) -> Value:
    """19.2.1.1(d), for a special wall."""
    return where(us, 5000 * PSI, 35)


def flange_width(w: Member) -> Steps:
    """18.10.5.2."""
    overhang = minimum(w.next_web / 2, w.above / 4)
    return {"overhang": overhang, "width": minimum(w.tb, w.tw + w.sides * overhang)}


def is_wall_pier(w: Member) -> Value:
    """2.3 and 18.10.8."""
    return (w.hu * ROUNDING >= 2 * w.lw) & (w.lw <= 6 * w.tw * ROUNDING)
