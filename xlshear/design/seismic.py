"""What ACI 318-19 asks of a special structural wall beyond any other: 18.10.3 to 18.10.5, 19.2.1 and 21.2.4."""

from xlshear.algebra.ops import (
    ROUNDING,
    Steps,
    Value,
    between,
    blank,
    first_of,
    maximum,
    minimum,
    negate,
    otherwise,
    where,
)
from xlshear.mechanics.materials import grade
from xlshear.quantities.fields import Member
from xlshear.quantities.units import INCH, PSI, STRESS
from xlshear.walls.aci import FIRST_EDITION, flange_factor, is_2025, root_fc_counted, shared_limit
from xlshear.walls.wall import Wall

PHI_SHEAR, PHI_BRITTLE = 0.75, 0.60
MOST_AMPLIFICATION = 3
_KGF_PER_CM2 = STRESS.size("MKS")


def has_overstrength(w: Member) -> Value:
    return w.hwcs / w.lw > 1.5 * ROUNDING


def is_tall(w: Member) -> Value:
    return w.hwcs / w.lw * ROUNDING >= 2


def moment_ratio(mpr: Value, mu: Value) -> Value:
    """Mpr/Mu. With no moment it is as large as can matter."""
    return where(mu == 0, MOST_AMPLIFICATION, mpr / abs(mu))


def amplification(
    w: Member, ratio: Value, edition: Value = FIRST_EDITION, hn: Value = None, omega: Value = None
) -> Steps:
    """18.10.3. 318-19 goes by Mpr/Mu at the critical section, and 318-25 by the building's height, or by Ω0."""
    new = is_2025(edition)
    by_moment = where(has_overstrength(w), maximum(ratio, 1.5), 1)
    overstrength = where(new, between(w.hwcs / w.lw, 1, 2, 1, 1.5), by_moment)
    counted = maximum(w.storeys, 0.007 * w.hwcs / INCH)
    by_storeys = where(counted <= 6, 0.9 + counted / 10, minimum(1.3 + counted / 30, 1.8))
    by_height = maximum(1, 0.8 + 0.09 * (otherwise(hn, w.hwcs) / (12 * INCH)) ** (1 / 3))
    dynamic = where(is_tall(w), where(new, by_height, by_storeys), 1)
    product = overstrength * dynamic
    return {
        "overstrength": overstrength,
        "storeys_counted": counted,
        "dynamic": dynamic,
        "amplification": where(new, otherwise(omega, product), minimum(product, MOST_AMPLIFICATION)),
    }


def shear_factor(w: Member, edition: Value = FIRST_EDITION, hn: Value = None, omega: Value = None) -> Steps:
    return amplification(w, moment_ratio(w.mpr, w.mu), edition, hn, omega)


def amplified_shear(w: Member, edition: Value = FIRST_EDITION, hn: Value = None, omega: Value = None) -> Steps:
    """Amplifying all of the shear, and not the earthquake's share alone, is ours."""
    steps = shear_factor(w, edition, hn, omega)
    return steps | {"ve": steps["amplification"] * abs(w.vu)}


def pier_shear(w: Member, omega: Value = None) -> Steps:
    """18.10.8.1(a)."""
    v_hinges = (w.mpr_top + w.mpr_bottom) / w.hu
    capped = where(blank(omega), v_hinges, minimum(v_hinges, otherwise(omega, 1) * abs(w.vu)))
    return {"v_hinges": v_hinges, "ve": maximum(capped, abs(w.vu))}


def shear_phi(
    w: Member,
    by_displacement: Value = False,
    edition: Value = FIRST_EDITION,
    overstrength: Value = 1.0,
    by_omega: Value = False,
) -> Steps:
    """21.2.4.1 and 18.10.4.6. Taking the shear that develops Mn as Mn Vu/Mu is ours."""
    brittle = w.vn * abs(w.mu) < w.mn * abs(w.vu)
    exempt = where(is_2025(edition), by_omega | (overstrength * ROUNDING >= 1.5), by_displacement)
    return {"phi_shear": where(brittle & negate(exempt), PHI_BRITTLE, PHI_SHEAR)}


def phi_of_row(is_seismic: Value, special: Value, by_code: Value, forced: Value) -> Value:
    """`by_code` holds for the seismic rows of a special wall. A typed φ holds for those of any, if it is lower."""
    return where(is_seismic, minimum(where(special, by_code, 1), forced), PHI_SHEAR)


def shared_strength(w: Wall, edition: Value = FIRST_EDITION) -> Steps:
    """18.10.4.4: one segment's part of the limit on all that share a force."""
    new = is_2025(edition)
    return {"v_max": shared_limit(w.us) * flange_factor(w, new) * root_fc_counted(w, new) * w.aw}


def least_concrete(w: Member, special: Value = True) -> Steps:
    """Table 19.2.1.1. A bar above Grade 550 counts as Grade 690."""
    high_grade = w.fy > grade(80, w.us) * ROUNDING
    in_kgf = w.units == "MKS"
    fc_min = first_of(
        (negate(special), where(w.us, 2500 * PSI, 17)),
        (high_grade, first_of((w.us, 5000 * PSI), (in_kgf, 350 * _KGF_PER_CM2), 35)),
        first_of((w.us, 3000 * PSI), (in_kgf, 210 * _KGF_PER_CM2), 21),
    )
    return {"fc_min": fc_min}


def _concrete_required(w: Member, special: Value = True) -> Value:
    """Table 19.2.1.1, whose 21 MPa, 210 kgf/cm² and 3000 psi are one grade, whichever units a model is read in."""
    own = least_concrete(w, special)["fc_min"]
    lowest = least_concrete(Member(units="MKS", fy=w.fy * 550 / grade(80, w.us)), special)["fc_min"]
    return where(w.fc * ROUNDING >= lowest, minimum(own, w.fc), own)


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


def is_like_a_column(w: Member) -> Value:
    """A wall pier that follows the rules for columns."""
    return w.lw <= 2.5 * w.tw * ROUNDING
