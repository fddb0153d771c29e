"""Corbels"""

from xlshear._codes.aci318_19.materials import flexural_yield
from xlshear._codes.aci318_19.phi import PHI_BEARING, PHI_CORBEL
from xlshear._codes.code import CONFIRMED, rule
from xlshear.algebra.ops import ROUNDING, Steps, Value, first_of, maximum, minimum, sqrt, where
from xlshear.mechanics.friction import MONOLITHIC_FRICTION, rough_stress_limit, usable_yield
from xlshear.mechanics.materials import EDGE_STRESS, block_factor
from xlshear.quantities.fields import Member
from xlshear.quantities.units import PSI


@rule(CONFIRMED)
def largest_shear(corbel: Member) -> Value:
    """16.5.2.4, 16.5.2.5: Vu/φ is at most 0.2 fc, 3.3 + 0.08 fc and 11 MPa, times b d.

    In lightweight concrete, it is at most (0.2 − 0.07 a/d) fc and 5.5 − 1.9 a/d MPa.
    """
    normal = rough_stress_limit(corbel.fc, corbel.us)
    if not hasattr(corbel, "lam"):
        return PHI_CORBEL * normal * corbel.b * corbel.d
    ratio = corbel.a / corbel.d
    light = minimum((0.2 - 0.07 * ratio) * corbel.fc, where(corbel.us, (800 - 280 * ratio) * PSI, 5.5 - 1.9 * ratio))
    return PHI_CORBEL * where(corbel.lam < 1, light, normal) * corbel.b * corbel.d


def section_limit(corbel: Member) -> Steps:
    return {"phi_v_max": largest_shear(corbel)}


@rule(CONFIRMED)
def least_tension(corbel: Member) -> Steps:
    """16.2.2.3: on a bearing pad, Nuc is at least 0.2 of the sustained reaction, factored by 1.6."""
    return {"nuc_min": 0.32 * corbel.sustained}


@rule(CONFIRMED)
def bearing_strength(corbel: Member) -> Steps:
    """22.8: φBn = 0.65 × 0.85 fc, on the area of the plate.

    Ours: there is no gain from a wider support.
    """
    return {"phi_bn": PHI_BEARING * 0.85 * corbel.fc * corbel.w * corbel.plate}


def _block(corbel: Member) -> tuple[Value, Value]:
    m_u = corbel.vu * corbel.a + corbel.nuc * (corbel.h - corbel.d)
    return m_u, corbel.d - sqrt(maximum(corbel.d**2 - 2 * m_u / (PHI_CORBEL * 0.85 * corbel.fc * corbel.b), 0))


def tie_stress(corbel: Member) -> Steps:
    """The stress that the strains allow in the tie."""
    m_u, block = _block(corbel)
    return {"m_u": m_u, "block": block, "f_tie": EDGE_STRESS * (corbel.d * block_factor(corbel.fc) / block - 1)}


@rule(CONFIRMED)
def tie_yields(corbel: Member) -> Value:
    """22.2: there is no design unless the tie yields before the concrete crushes."""
    return tie_stress(corbel)["f_tie"] * ROUNDING >= flexural_yield(corbel.fy, corbel.us)


@rule(CONFIRMED)
def corbel_steel(corbel: Member) -> Steps:
    """16.5.4, 16.5.5: Asc is at least Af + An, 2 Avf/3 + An and 0.04 b d fc/fy, and Ah = (Asc − An)/2.

    fy is at most 690 MPa, and 420 for shear friction.
    """
    fy_used, lam = flexural_yield(corbel.fy, corbel.us), getattr(corbel, "lam", 1)
    a_n = corbel.nuc / (PHI_CORBEL * fy_used)
    friction = MONOLITHIC_FRICTION * where(lam < 1, minimum(lam, 0.85), 1)
    a_vf = corbel.vu / (PHI_CORBEL * friction * usable_yield(corbel.fy, corbel.us))
    m_u, block = _block(corbel)
    a_f = 0.85 * corbel.fc * corbel.b * block / fy_used
    for_flexure = a_f + a_n
    for_friction = 2 * a_vf / 3 + a_n
    a_min = 0.04 * corbel.fc * corbel.b * corbel.d / fy_used
    a_sc = maximum(for_flexure, for_friction, a_min)
    return {
        "fy_used": fy_used,
        "a_n": a_n,
        "a_vf": a_vf,
        "m_u": m_u,
        "block": block,
        "a_f": a_f,
        "a_min": a_min,
        "a_sc": a_sc,
        "a_h": (a_sc - a_n) / 2,
        "governs": first_of(
            (for_flexure >= a_sc, "flexure"), (for_friction >= a_sc, "shear friction"), "minimum steel"
        ),
    }
