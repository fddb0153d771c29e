"""ACI 318, with the constants of its SI and inch-pound editions."""

from xlshear.algebra.ops import ROUNDING, Steps, Value, between, clip, maximum, minimum, sqrt, where
from xlshear.mechanics.caps import capped
from xlshear.mechanics.materials import grade
from xlshear.quantities.units import PSI
from xlshear.walls.wall import Wall

ROOT_PSI_EXACT = PSI**0.5
EDITIONS = FIRST_EDITION, _ = "318-19", "318-25"


def is_2025(edition: Value) -> Value:
    return edition == EDITIONS[1]


def shared_limit(us: Value) -> Value:
    """Times √fc Acv: the most that the walls which share a force may carry together."""
    return where(us, 8 * ROOT_PSI_EXACT, 0.66)


def segment_limit(us: Value) -> Value:
    return where(us, 10 * ROOT_PSI_EXACT, 0.83)


def root_fc_counted(w: Wall, new_rules: Value) -> Value:
    """318-25 limits the fc of a special wall's shear strength."""
    return (
        w.root_fc
        if new_rules is False
        else where(new_rules, minimum(w.root_fc, sqrt(where(w.us, 12_000 * PSI, 82.7))), w.root_fc)
    )


def flange_factor(w: Wall, new_rules: Value) -> Value:
    """318-25, 18.10.4.4, at the end with the smaller flange."""
    if new_rules is False:
        return 1
    first, second = (where(tb > w.tw * ROUNDING, lb * tb, 0) for lb, tb in w.end_shapes)
    flange = first if first is second else minimum(first, second)
    return where(new_rules, clip(0.7 * (1 + flange / w.aw) ** 2, 1, 1.2), 1)


def aci(
    w: Wall, limit: Value = "group", lam: Value = 1.0, edition: Value = FIRST_EDITION, *, special: Value = True
) -> Steps:
    """18.10.4 and 11.5.4."""
    alpha_squat = where(w.us, 3 * ROOT_PSI_EXACT, 0.25)
    alpha_slender = where(w.us, 2 * ROOT_PSI_EXACT, 0.17)
    alpha_tension = maximum(alpha_slender * (1 + w.axial / (where(w.us, 500 * PSI, 3.5) * w.ag)), 0)
    alpha_c = where(w.axial < 0, alpha_tension, between(w.r, 1.5, 2, alpha_squat, alpha_slender))
    unlimited, new_rules = limit == "none", is_2025(edition) & special
    fy_used = where(unlimited, w.fyh, minimum(w.fyh, where(special, grade(100, w.us), grade(60, w.us))))
    root_used = root_fc_counted(w, new_rules)
    v_c = alpha_c * lam * root_used * w.aw
    v_s = w.rho_h * fy_used * w.aw
    v_sum = v_c + v_s
    k_max = where((limit == "segment") & special, segment_limit(w.us), shared_limit(w.us))
    alpha_sh = flange_factor(w, new_rules)
    v_max = k_max * alpha_sh * root_used * w.aw
    vn = where(unlimited, v_sum, minimum(v_sum, v_max))
    return {
        "alpha_squat": alpha_squat,
        "alpha_slender": alpha_slender,
        "alpha_c": alpha_c,
        "fy_used": fy_used,
        "root_used": root_used,
        "v_c": v_c,
        "v_s": v_s,
        "v_sum": v_sum,
        "k_max": k_max,
        "alpha_sh": alpha_sh,
        "v_max": v_max,
        "vn": vn,
        "governs": where(vn < v_sum, "upper limit", "concrete and steel"),
    }


def aci14(w: Wall) -> Steps:
    """The detailed equation of 318-95 to 318-14."""

    def times_root(si: float, psi: float) -> Value:
        return where(w.us, psi * ROOT_PSI_EXACT, si) * w.root_fc

    v_web = times_root(0.27, 3.3) * w.tw * w.d + w.axial * w.d / (4 * w.lw)
    lever = w.shear_span - w.lw / 2
    stress = times_root(0.05, 0.6) + w.lw * (times_root(0.1, 1.25) + 0.2 * w.sigma) / maximum(lever, 1e-9)
    v_bending = where(lever > 0, stress * w.tw * w.d, v_web)
    v_c = maximum(minimum(v_web, v_bending), 0)
    v_s = w.rho_h * minimum(w.fyh, grade(60, w.us)) * w.tw * w.d
    steps = {"v_web": v_web, "v_bending": v_bending, "v_c": v_c, "v_s": v_s}
    return steps | capped(v_c + v_s, times_root(0.83, 10) * w.tw * w.d)
