"""The design shear of a special wall"""

from xlshear._codes.code import CONFIRMED, InForce, rule
from xlshear.algebra.ops import ROUNDING, Steps, Value, maximum, minimum, where
from xlshear.quantities.fields import Member
from xlshear.quantities.units import INCH

MOST_AMPLIFICATION = 3


@rule(CONFIRMED)
def has_overstrength(wall: Member) -> Value:
    """18.10.3: the overstrength in flexure counts where hwcs/lw is over 1.5."""
    return wall.hwcs / wall.lw > 1.5 * ROUNDING


@rule(CONFIRMED)
def is_slender(wall: Member) -> Value:
    """18.10.3, 18.10.6.2: a wall is slender where hwcs/lw is 2 or more."""
    return wall.hwcs / wall.lw * ROUNDING >= 2


def moment_ratio(mpr: Value, mu: Value) -> Value:
    """Mpr/Mu. With no moment it is as large as can matter."""
    return where(mu == 0, MOST_AMPLIFICATION, mpr / abs(mu))


def storeys_counted(wall: Member) -> Value:
    return maximum(wall.storeys, 0.007 * wall.hwcs / INCH)


@rule(CONFIRMED, reads=("mpr",))
def overstrength_factor(wall: Member, mpr_over_mu: Value) -> Value:
    """18.10.3: Ωv is Mpr/Mu at the critical section, from the seismic row that gives the most, and at least 1.5."""
    return where(has_overstrength(wall), maximum(mpr_over_mu, 1.5), 1)


@rule(CONFIRMED, reads=("storeys",))
def dynamic_factor(wall: Member, hn: Value) -> Value:
    """18.10.3: a slender wall's ωv is 0.9 + n/10 up to six storeys, and 1.3 + n/30 above, to at most 1.8.

    n is at least 0.007 hwcs, in inches.
    """
    n = storeys_counted(wall)
    return where(n <= 6, 0.9 + n / 10, minimum(1.3 + n / 30, 1.8))


@rule(CONFIRMED)
def combined_factor(product: Value, omega: Value) -> Value:
    """18.10.3.1: Ωv ωv need not exceed 3."""
    return minimum(product, MOST_AMPLIFICATION)


@rule(CONFIRMED)
def amplification(code: InForce, wall: Member, ratio: Value, hn: Value = None, omega: Value = None) -> Steps:
    """18.10.3.1: Ve = Ωv ωv Vu, at every storey.

    Ours: all of the shear is amplified, and not the earthquake's share alone. Sliding takes Ve too.
    """
    overstrength = code.overstrength_factor(wall, ratio)
    dynamic = where(is_slender(wall), code.dynamic_factor(wall, hn), 1)
    return {
        "overstrength": overstrength,
        "storeys_counted": storeys_counted(wall),
        "dynamic": dynamic,
        "amplification": code.combined_factor(overstrength * dynamic, omega),
    }


@rule(CONFIRMED)
def amplified_shear(code: InForce, wall: Member, hn: Value = None, omega: Value = None) -> Steps:
    """18.10.3.1: the same for one section, from its own Mpr, Mu and Vu."""
    steps: Steps = code.shear_factor(wall, hn, omega)
    return steps | {"ve": steps["amplification"] * abs(wall.vu)}


@rule(CONFIRMED)
def shear_factor(code: InForce, wall: Member, hn: Value = None, omega: Value = None) -> Steps:
    """18.10.3.1: the factor alone, from that section's Mpr and Mu."""
    steps: Steps = code.amplification(wall, moment_ratio(wall.mpr, wall.mu), hn, omega)
    return steps
