"""The last step of many equations: a strength with an upper limit."""

from xlshear.algebra.ops import Steps, Value, minimum, where


def capped(strength: Value, limit: Value, mechanism: str = "concrete and steel") -> Steps:
    return {
        "v_sum": strength,
        "v_max": limit,
        "vn": minimum(strength, limit),
        "governs": where(strength > limit, "upper limit", mechanism),
    }
