"""Slenderness, and bending and shear out of plane

A `wall` here is a rectangle, `lw` by `tw`. `inset` is from each face to the centre of the steel beside it.
"""

import math

from xlshear._codes.aci318_19.flexure import rectangle_strength, tensile_strength
from xlshear._codes.aci318_19.materials import capped_root_fc, flexural_yield
from xlshear._codes.aci318_19.phi import PHI_COMPRESSION, PHI_SHEAR
from xlshear._codes.code import CONFIRMED, OURS, RECALLED, InForce, rule
from xlshear._codes.constants import length, times_root_fc
from xlshear.algebra.ops import NO_RESULT, ROUNDING, Steps, Value, clip, maximum, minimum, negate, sqrt, where
from xlshear.mechanics.materials import block_factor
from xlshear.quantities.fields import Member
from xlshear.walls._sections import TwoLayers
from xlshear.walls.uneven import UnevenWall

MOST_MAGNIFICATION = 1.4
_STIFFNESS_FACTOR = 0.75  # on Pc


@rule(OURS)
def web_as_rectangle(wall: UnevenWall, web_inset: Value, end_insets: tuple[Value, Value]) -> Steps:
    """11.4: a wall with thicker ends is checked as a rectangle of the web's thickness, with the steel inside that.

    It takes its share of a compression by area, and of a tension by steel. The steel stands at its mean inset.
    """
    areas = wall.rho_v * wall.tw * wall.zw, wall.rho_b * wall.lb * wall.tw, wall.rho_b_2 * wall.lb_2 * wall.tw
    stresses = (flexural_yield(fy, wall.us) for fy in (wall.fyv, wall.fyb, wall.fyb_2))
    steel, force = maximum(sum(areas), 1e-9), sum(area * fy for area, fy in zip(areas, stresses, strict=True))
    from_the_middle = sum(area * (wall.tw / 2 - x) for area, x in zip(areas, (web_inset, *end_insets), strict=True))
    share = where(wall.axial < 0, force / maximum(tensile_strength(wall), 1e-9), wall.aw / wall.ag)
    return {
        "rho_v": steel / wall.aw,
        "fyv": force / steel,
        "inset": wall.tw / 2 - from_the_middle / steel,
        "axial": share * wall.axial,
    }


@rule(CONFIRMED)
def suits_simplified_method(wall: Member) -> Value:
    """11.5.3.1, 11.3.1.1: the simplified method is for a load within the middle third, and tw of 100 mm and hu/25."""
    in_the_middle_third = (wall.axial > 0) & (abs(wall.m2) <= wall.axial * wall.tw / 6 * ROUNDING)
    return in_the_middle_third & is_thick_enough(wall)


def is_thick_enough(wall: Member) -> Value:
    return wall.tw * ROUNDING >= maximum(length(wall.us, 100, 4), wall.hu / 25)


@rule(CONFIRMED)
def simplified_strength(wall: Member) -> Steps:
    """11.5.3.1: by that method, φPn = 0.65 × 0.55 fc Ag (1 − (k hu/32 tw)²)."""
    by_height = 1 - (wall.k * wall.hu / (32 * wall.tw)) ** 2
    return {"by_height": by_height, "phi_pn": PHI_COMPRESSION * 0.55 * wall.fc * wall.lw * wall.tw * by_height}


@rule(RECALLED)
def slenderness_counts(wall: Member) -> Value:
    """6.2.5.1: slenderness may be ignored in a braced wall up to k hu/r = 22, with r = 0.3 tw.

    Ours: 22 is the least that the code allows. A wall whose k is over 1 is not braced.
    """
    return (wall.k > ROUNDING) | (wall.k * wall.hu > 22 * 0.3 * wall.tw * ROUNDING)


@rule(RECALLED)
def buckling_load(wall: Member, beta_dns: Value = 0.6) -> Steps:
    """6.6.4.4: Pc = π² EI/(k hu)², with EI = 0.4 Ec Ig/(1 + βdns) and Ec = 4700 √fc.

    Ours: βdns is 0.6 unless you set it.
    """
    modulus = times_root_fc(wall.us, 4700, 57_000) * sqrt(wall.fc)
    stiffness = 0.4 * modulus * (wall.lw * wall.tw**3 / 12) / (1 + beta_dns)
    return {"modulus": modulus, "p_c": math.pi**2 * stiffness / (wall.k * wall.hu) ** 2}


@rule(CONFIRMED)
def largest_stable_load(p_c: Value) -> Value:
    """6.2.5.3: the magnifier δ is at most 1.4, so Pu is at most 0.214 Pc."""
    return _STIFFNESS_FACTOR * p_c * (1 - 1 / MOST_MAGNIFICATION)


@rule(CONFIRMED)
def magnified_moment(code: InForce, wall: Member, beta_dns: Value = 0.6) -> Steps:
    """6.6.4.5: Mc = δ max(M2, Pu (15 + 0.03 tw)), with δ = Cm/(1 − Pu/0.75 Pc) and at least 1.

    Ours: Cm is 1.
    """
    steps: Steps = code.buckling_load(wall, beta_dns)
    load = where(code.slenderness_counts(wall), maximum(wall.axial, 0), 0)
    delta = 1 / maximum(1 - load / (_STIFFNESS_FACTOR * steps["p_c"]), 1e-9)
    least = load * (length(wall.us, 15, 0.6) + 0.03 * wall.tw)
    return steps | {"delta": delta, "m2_min": least, "m_c": delta * maximum(abs(wall.m2), least)}


def moment_if_stable(steps: Steps) -> Steps:
    """For a sheet function, which has no other way to say that the wall is too slender."""
    too_slender = negate(steps["delta"] <= MOST_MAGNIFICATION * ROUNDING)
    return steps | {"m_design": where(too_slender, NO_RESULT, steps["m_c"])}


@rule(CONFIRMED)
def weak_axis_strength(code: InForce, wall: Member, wanted: Value = True) -> Steps:
    """11.5.2, 22.4: φMn about the weak axis, where φPn equals Pu, is at least Mc."""
    each_face, fy = wall.rho_v * wall.lw * wall.tw / 2, flexural_yield(wall.fyv, wall.us)
    section = TwoLayers(wall.tw, wall.lw, wall.fc, block_factor(wall.fc), each_face, fy, wall.inset)
    return {"d_t": section.d_t, "phi_mn": rectangle_strength(code, wall, section, wanted)}


@rule(CONFIRMED)
def least_concrete_shear(wall: Member) -> Value:
    """22.5.5.1.1: Vc has no lower limit but 0."""
    return 0


@rule(CONFIRMED)
def shear_across(code: InForce, wall: Member, lam: Value = 1.0) -> Steps:
    """11.5.5.1, 22.5.5.1: Vc = (0.66 λs λ ρw^(1/3) √fc + Nu/6Ag) lw d, and at most 0.42 λ √fc lw d.

    Nu/6Ag is at most 0.05 fc, and λs = √(2/(1 + 0.004 d)) at most 1. d and ρw are those of the far curtain.
    """
    d, root_fc = wall.tw - wall.inset, lam * capped_root_fc(wall)
    rho_w = wall.rho_v * wall.tw / (wall.curtains * d)
    size = minimum(sqrt(2 / (1 + d / length(wall.us, 250, 10))), 1)
    by_load = minimum(wall.axial / (6 * wall.lw * wall.tw), 0.05 * wall.fc)
    by_steel = times_root_fc(wall.us, 0.66, 8) * size * rho_w ** (1 / 3) * root_fc
    tau = clip(by_steel + by_load, code.least_concrete_shear(wall) * root_fc, times_root_fc(wall.us, 0.42, 5) * root_fc)
    return {"d": d, "rho_w": rho_w, "size_factor": size, "tau_c": tau, "phi_vn": PHI_SHEAR * tau * wall.lw * d}
