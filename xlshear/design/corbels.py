"""The steel that a corbel needs, to ACI 318-19, 16.5."""

from xlshear.algebra.ops import Steps, Value, first_of, maximum, sqrt
from xlshear.mechanics.friction import MONOLITHIC_FRICTION, rough_stress_limit, usable_yield
from xlshear.quantities.fields import Member

PHI = 0.75


def largest_shear(c: Member) -> Value:
    return PHI * rough_stress_limit(c.fc, c.us) * c.b * c.d


def section_limit(c: Member) -> Steps:
    return {"phi_v_max": largest_shear(c)}


def required_steel(c: Member) -> Steps:
    a_n = c.nuc / (PHI * c.fy)
    a_vf = c.vu / (PHI * MONOLITHIC_FRICTION * usable_yield(c.fy, c.us))
    m_u = c.vu * c.a + c.nuc * (c.h - c.d)
    block = c.d - sqrt(c.d**2 - 2 * m_u / (PHI * 0.85 * c.fc * c.b))
    a_f = 0.85 * c.fc * c.b * block / c.fy
    for_flexure = a_f + a_n
    for_friction = 2 * a_vf / 3 + a_n
    a_min = 0.04 * c.fc * c.b * c.d / c.fy
    a_sc = maximum(for_flexure, for_friction, a_min)
    return {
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
