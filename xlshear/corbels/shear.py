"""Shear models for corbels, as given by Álvarez (2015)."""

from xlshear.algebra.ops import Steps, Value, atan, cos, maximum, minimum, otherwise, pick, sqrt, tan, where
from xlshear.corbels.corbel import Corbel
from xlshear.corbels.flexure import limited_by_flexure
from xlshear.mechanics import panel as mechanics
from xlshear.mechanics.angles import corbel_angle, wall_angle
from xlshear.mechanics.friction import MONOLITHIC_FRICTION, rough_stress_limit, usable_yield
from xlshear.mechanics.materials import ES, ROOT_PSI, block_factor, concrete_modulus
from xlshear.mechanics.panel import PanelInputs


def _clear_span(c: Corbel) -> Value:
    return maximum(c.a - c.w / 2, 0)


def _fitted_angles(c: Corbel, crack: Value) -> Steps:
    ratio = _clear_span(c) / c.h
    return {"alpha_corbel": corbel_angle(ratio, crack), "alpha_wall": wall_angle(ratio, 0, crack)}


def panel_inputs(c: Corbel, crack: Value, beta: Value, fit: Value, angle: Value) -> PanelInputs:
    angles = _fitted_angles(c, crack)
    fitted = pick(fit, corbel=angles["alpha_corbel"], wall=angles["alpha_wall"])
    return PanelInputs(c.fc, otherwise(angle, fitted), 0, c.rho_h, c.fyh, beta * c.rho_net, c.fy)


def panel(c: Corbel, crack: Value = "first", beta: Value = 0.3, fit: Value = "corbel", angle: Value = None) -> Steps:
    inputs = panel_inputs(c, crack, beta, fit, angle)
    state = mechanics.strength(inputs)
    geometry = {
        "a_clear": _clear_span(c),
        **_fitted_angles(c, crack),
        "alpha": inputs.alpha,
        "rho_edge": inputs.rho_edge,
    }
    return limited_by_flexure(c, geometry | state | {"v_shear": state["tau"] * c.bd})


def aci(c: Corbel, cap_stirrups: Value = False) -> Steps:
    tie, stirrups = c.rho_net * usable_yield(c.fy, c.us), c.rho_h * usable_yield(c.fyh, c.us)
    v_friction = MONOLITHIC_FRICTION * (tie + where(cap_stirrups, minimum(stirrups, tie / 2), stirrups)) * c.bd
    v_max = rough_stress_limit(c.fc, c.us) * c.bd
    return limited_by_flexure(
        c,
        {
            "v_friction": v_friction,
            "v_max": v_max,
            "v_shear": minimum(v_friction, v_max),
            "governs": where(v_friction > v_max, "upper limit", "shear friction"),
        },
    )


def solanki(c: Corbel) -> Steps:
    v_shear = block_factor(c.fc) * c.fc * c.bd / (4.45 * sqrt(0.81 + c.span_ratio**2))
    return limited_by_flexure(c, {"v_shear": v_shear, "governs": "strut crushing"})


def kriz_shear(c: Corbel) -> Steps:
    rho_total = minimum(c.rho_net + c.rho_h, 0.02)
    v_shear = 6.5 * ROOT_PSI * sqrt(c.fc) * c.bd * (1 - 0.5 ** (c.d / c.a)) * (1000 * rho_total) ** (1 / 3)
    return {"rho_total": rho_total, "v_shear": v_shear, "governs": "shear"}


def kriz(c: Corbel) -> Steps:
    return limited_by_flexure(c, kriz_shear(c))


def russo_angle(c: Corbel, k: Value) -> Value:
    """The strut's angle to the vertical, for a neutral axis at k d."""
    return 2 * atan((c.span_ratio + k / 2) / (1 + sqrt(c.span_ratio**2 + 1 - k**2 / 4)))


def russo_stirrups(c: Corbel, theta: Value) -> Value:
    return 0.8 * 0.65 * c.rho_h * c.fyh / tan(theta) * c.bd


def russo_shear(c: Corbel) -> Steps:
    u = c.rho_net * ES / concrete_modulus(c.fc)
    k = sqrt(u**2 + 2 * u) - u
    theta = russo_angle(c, k)
    y = c.fc / 105
    chi = 0.74 * y**3 - 1.28 * y**2 + 0.22 * y + 0.87
    v_c = 0.8 * k * chi * c.fc * cos(theta) * c.bd
    v_s = russo_stirrups(c, theta)
    steps = {"u": u, "k": k, "theta": theta, "y": y, "chi": chi, "v_c": v_c, "v_s": v_s}
    return steps | {"v_shear": v_c + v_s, "governs": "strut and stirrups"}


def russo(c: Corbel) -> Steps:
    return limited_by_flexure(c, russo_shear(c))
