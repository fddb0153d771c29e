"""The steel that a corbel needs, to ACI 318-19, 16.5."""

from xlshear.algebra.ops import ROUNDING, Steps, Value, first_of, maximum, minimum, sqrt, where
from xlshear.design.walls import flexural_yield
from xlshear.mechanics.friction import MONOLITHIC_FRICTION, rough_stress_limit, usable_yield
from xlshear.mechanics.materials import EDGE_STRESS, block_factor
from xlshear.quantities.fields import Member
from xlshear.quantities.units import PSI

PHI, PHI_BEARING = 0.75, 0.65


def largest_shear(c: Member) -> Value:
    """16.5.2.4, and 16.5.2.5 for lightweight concrete."""
    normal = rough_stress_limit(c.fc, c.us)
    if not hasattr(c, "lam"):
        return PHI * normal * c.b * c.d
    ratio = c.a / c.d
    light = minimum((0.2 - 0.07 * ratio) * c.fc, where(c.us, (800 - 280 * ratio) * PSI, 5.5 - 1.9 * ratio))
    return PHI * where(c.lam < 1, light, normal) * c.b * c.d


def section_limit(c: Member) -> Steps:
    return {"phi_v_max": largest_shear(c)}


def least_tension(c: Member) -> Steps:
    """16.2.2.3, on a bearing pad: 0.2 of the sustained reaction, factored by 1.6."""
    return {"nuc_min": 0.32 * c.sustained}


def bearing_strength(c: Member) -> Steps:
    """22.8. Ignoring the gain from a wider support is ours."""
    return {"phi_bn": PHI_BEARING * 0.85 * c.fc * c.w * c.plate}


def _block(c: Member) -> tuple[Value, Value]:
    m_u = c.vu * c.a + c.nuc * (c.h - c.d)
    return m_u, c.d - sqrt(maximum(c.d**2 - 2 * m_u / (PHI * 0.85 * c.fc * c.b), 0))


def tie_stress(c: Member) -> Steps:
    """22.2: the stress that the strains allow in the tie. Af holds only if that reaches fy."""
    m_u, block = _block(c)
    return {"m_u": m_u, "block": block, "f_tie": EDGE_STRESS * (c.d * block_factor(c.fc) / block - 1)}


def tie_yields(c: Member) -> Value:
    return tie_stress(c)["f_tie"] * ROUNDING >= flexural_yield(c.fy, c.us)


def required_steel(c: Member) -> Steps:
    fy_used, lam = flexural_yield(c.fy, c.us), getattr(c, "lam", 1)
    a_n = c.nuc / (PHI * fy_used)
    friction = MONOLITHIC_FRICTION * where(lam < 1, minimum(lam, 0.85), 1)
    a_vf = c.vu / (PHI * friction * usable_yield(c.fy, c.us))
    m_u, block = _block(c)
    a_f = 0.85 * c.fc * c.b * block / fy_used
    for_flexure = a_f + a_n
    for_friction = 2 * a_vf / 3 + a_n
    a_min = 0.04 * c.fc * c.b * c.d / fy_used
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
