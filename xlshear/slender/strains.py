"""The strains at the base of a slender wall, with shear's effect (Ahumada 2014, chapters 5 and 8)."""

from xlshear.algebra.ops import Steps, Value, blank, first_of, maximum, minimum, otherwise, where
from xlshear.mechanics.materials import CRUSHING_STRAIN
from xlshear.quantities.fields import Member
from xlshear.slender.curvature import SlenderWall, curvature_demand

DS60_STRAIN = 0.008
DS60_AXIAL_RATIO = 0.35


def _design_factor(plastic_drift: Value, slenderness: Value) -> Value:
    return maximum(9.69 * plastic_drift**0.29 * slenderness**-0.23, 1)


def compression_factor(w: Member) -> Steps:
    """The design form, or the full one where rho_b, the gauge length and the confined length are given."""
    slenderness = w.hw / w.lw
    full = (
        3.96
        * w.plastic_drift**0.26
        * slenderness**-0.42
        * otherwise(w.rho_b, 1) ** 0.09
        * (otherwise(w.gauge, w.hw) / w.hw) ** -0.22
        * (otherwise(w.confined, w.lw) / w.lw) ** -0.15
    )
    factor = where(blank(w.gauge), _design_factor(w.plastic_drift, slenderness), maximum(full, 1))
    return {"slenderness": slenderness, "factor_c": factor}


def tension_factor(w: Member) -> Steps:
    return {"factor_t": minimum(0.6 * (w.hw / w.lw) ** 0.18, 1)}


def length_to_confine(c: Value, eps_c: Value) -> Value:
    return c * maximum(1 - CRUSHING_STRAIN / eps_c, 0)


def base_strain(w: SlenderWall, shear_effect: Value = True) -> Steps:
    steps = curvature_demand(w)
    factor = where(shear_effect, _design_factor(steps["plastic_drift"], w.hw / w.base), 1)
    eps_c = factor * w.c * steps["phi_u"]
    return steps | {
        "factor_c": factor,
        "eps_c": eps_c,
        "confine": length_to_confine(w.c, eps_c),
        "verdict": first_of(
            (w.n > DS60_AXIAL_RATIO, "FAIL: axial ratio above 0.35"),
            (eps_c > DS60_STRAIN, "FAIL: strain above 0.008"),
            (eps_c > 0, "OK"),
            "",
        ),
    }
