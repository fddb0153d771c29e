"""Leiva and Montaño (2001): shear strength that falls with curvature ductility."""

from xlshear.algebra.ops import NO_RESULT, Steps, Value, first_of, maximum, minimum, where
from xlshear.walls.flexure import flexure
from xlshear.walls.wall import Wall

INTACT = 0.90  # the concrete's factor up to first yield
LOSS = 0.1  # of that factor for each unit of ductility
FAILURES = ("brittle shear", "shear after yielding", "flexure")
LAST_DUCTILITY = 6


def _terms(w: Wall, moment_ratio: Value) -> Steps:
    rho_flex = (w.rho_v * w.tw * w.zw + 2 * w.steel_b) / w.aw
    k_shape = maximum(1 - 0.25 * w.m, 0.75)
    v_intact = 0.6263 * (1 + 10 * moment_ratio * rho_flex) * k_shape * w.root_fc * w.tw * w.d
    return {"rho_flex": rho_flex, "k_shape": k_shape, "v_intact": v_intact, "v_s": 0.7 * w.ph * w.tw * w.d}


def leiva(w: Wall, ductility: Value = 0.0, moment_ratio: Value = 1.0) -> Steps:
    steps = _terms(w, moment_ratio)
    k_ductility = where(ductility < 1, INTACT, 1 - LOSS * ductility)
    v_c = k_ductility * steps["v_intact"]
    return steps | {
        "k_ductility": k_ductility,
        "v_c": v_c,
        "vn": v_c + steps["v_s"],
        "governs": "concrete and steel",
    }


def leiva_crossing(w: Wall) -> Steps:
    """The ductility at which the shear strength falls to the flexural one, and the failure class.

    It is 0 for a wall that fails in shear before it yields, and 6 where there is no crossing by 6.
    """
    steps = _terms(w, 1)
    v_flexure = flexure(w)["vn"]
    k_needed = (v_flexure - steps["v_s"]) / steps["v_intact"]
    crossing = (1 - k_needed) / LOSS
    brittle = k_needed > INTACT
    return steps | {
        "v_flexure": v_flexure,
        "k_needed": k_needed,
        "mu": where(v_flexure > 0, where(brittle, 0, minimum(crossing, LAST_DUCTILITY)), NO_RESULT),
        "failure": first_of(
            (brittle, FAILURES[0]),
            (crossing <= LAST_DUCTILITY, FAILURES[1]),
            (crossing > LAST_DUCTILITY, FAILURES[2]),
            "",
        ),
    }
