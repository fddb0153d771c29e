"""ACI 318-19, 18.10.4 and 11.5.4, with the constants of its SI and inch-pound editions."""

from xlshear.algebra.ops import Steps, Value, between, maximum, minimum, where
from xlshear.mechanics.materials import grade
from xlshear.quantities.units import PSI
from xlshear.walls.wall import Wall

ROOT_PSI_EXACT = PSI**0.5


def shared_limit(us: Value) -> Value:
    """Times √fc Acv: the most that the walls which share a force may carry together."""
    return where(us, 8 * ROOT_PSI_EXACT, 0.66)


def aci(w: Wall, limit: Value = "group", lam: Value = 1.0, *, special: Value = True) -> Steps:
    alpha_squat = where(w.us, 3 * ROOT_PSI_EXACT, 0.25)
    alpha_slender = where(w.us, 2 * ROOT_PSI_EXACT, 0.17)
    alpha_tension = maximum(alpha_slender * (1 + w.axial / (where(w.us, 500 * PSI, 3.5) * w.ag)), 0)
    alpha_c = where(w.axial < 0, alpha_tension, between(w.r, 1.5, 2, alpha_squat, alpha_slender))
    unlimited = limit == "none"
    fy_used = where(unlimited, w.fyh, minimum(w.fyh, where(special, grade(100, w.us), grade(60, w.us))))
    v_c = alpha_c * lam * w.root_fc * w.aw
    v_s = w.rho_h * fy_used * w.aw
    v_sum = v_c + v_s
    k_max = where((limit == "segment") & special, where(w.us, 10 * ROOT_PSI_EXACT, 0.83), shared_limit(w.us))
    v_max = k_max * w.root_fc * w.aw
    vn = where(unlimited, v_sum, minimum(v_sum, v_max))
    return {
        "alpha_squat": alpha_squat,
        "alpha_slender": alpha_slender,
        "alpha_c": alpha_c,
        "fy_used": fy_used,
        "v_c": v_c,
        "v_s": v_s,
        "v_sum": v_sum,
        "k_max": k_max,
        "v_max": v_max,
        "vn": vn,
        "governs": where(vn < v_sum, "upper limit", "concrete and steel"),
    }
