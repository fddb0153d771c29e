"""The softened panel applied to a wall: solved (`panel`) and in closed form (`melo`)."""

from xlshear.algebra.ops import (
    NO_RESULT,
    Steps,
    Value,
    cos,
    first_of,
    maximum,
    otherwise,
    radians,
    sin,
    where,
)
from xlshear.mechanics import panel as mechanics
from xlshear.mechanics.angles import wall_angle
from xlshear.mechanics.materials import ES, concrete_modulus
from xlshear.mechanics.panel import (
    PEAK_STRAIN,
    RIGHT_ANGLE,
    PanelInputs,
    initial_softening,
    shear_stress,
    softening,
)
from xlshear.walls.wall import Wall


def panel_length(w: Wall) -> Value:
    return where(w.lb > 0, w.lw - w.lb, 0.8 * w.lw)


def _edge_ratio(w: Wall) -> Value:
    return w.steel_b / (w.tw * panel_length(w))


def panel_inputs(w: Wall, crack: Value, beta: Value, angle: Value) -> PanelInputs:
    alpha = otherwise(angle, wall_angle(w.r, w.n, crack))
    return PanelInputs(w.fc, alpha, w.sigma, w.rho_v, w.fyv, beta * _edge_ratio(w), w.fyb)


def panel(w: Wall, crack: Value = "half", beta: Value = 0.0, angle: Value = None) -> Steps:
    dw = panel_length(w)
    inputs = panel_inputs(w, crack, beta, angle)
    state = mechanics.strength(inputs)
    return {
        "dw": dw,
        "alpha": inputs.alpha,
        "rho_edge": inputs.rho_edge,
        **state,
        "vn": state["tau"] * w.tw * dw,
    }


def melo(w: Wall) -> Steps:
    """Massone and Melo (2018). The rule that chooses among the states is ours."""
    dw = panel_length(w)
    x_axial = w.n + 0.1
    alpha = radians(
        where(
            w.ends == "fixed",
            9.81 * (w.r + 0.5) ** -0.08 * x_axial**-0.78,
            13.9 * (w.r + 0.5) ** -0.13 * x_axial**-0.67,
        )
    )
    x_web = w.pv / w.fc + 0.05
    x_edge = 0.3 * _edge_ratio(w) * w.fyb / w.fc + 0.05
    cos_alpha = cos(alpha)
    fct = mechanics.tensile_strength(w.fc) + w.ph * cos_alpha**2
    xi_0 = initial_softening(w.fc)

    eps_d_cracking = 1.29e-3 * cos_alpha**-2.56 * x_axial**1.4
    tau_cracking = shear_stress(w.fc, fct, alpha, fct / concrete_modulus(w.fc), eps_d_cracking)

    eps_r_crushing = 3.61e-4 * x_web**-0.59 * x_edge**-0.60 * cos_alpha**3.46 * x_axial**-0.86
    tau_crushing = shear_stress(w.fc, fct, alpha, eps_r_crushing, PEAK_STRAIN * softening(xi_0, eps_r_crushing))

    eps_d_yield = 0.635 * x_web**1.24 * x_edge**1.22 * cos_alpha**-2.45 * x_axial**1.36

    def at_yield(rho: Value, fy: Value) -> Value:
        """0 where there is no such steel, or the strut crushes before it yields."""
        eps_r = (fy / ES + eps_d_yield * cos_alpha**2) / sin(alpha) ** 2
        reached = (rho > 0) & (eps_d_yield <= PEAK_STRAIN * softening(xi_0, eps_r))
        return where(reached, shear_stress(w.fc, fct, alpha, eps_r, eps_d_yield), 0)

    tau_web = at_yield(w.rho_v, w.fyv)
    tau_edge = at_yield(w.rho_b, w.fyb)
    tau_yield = maximum(tau_web, tau_edge)
    tau = maximum(where(tau_yield > 0, tau_yield, tau_crushing), tau_cracking)
    return {
        "dw": dw,
        "x_axial": x_axial,
        "alpha": alpha,
        "x_web": x_web,
        "x_edge": x_edge,
        "cos_alpha": cos_alpha,
        "fct": fct,
        "xi_0": xi_0,
        "eps_d_cracking": eps_d_cracking,
        "tau_cracking": tau_cracking,
        "eps_r_crushing": eps_r_crushing,
        "tau_crushing": tau_crushing,
        "eps_d_yield": eps_d_yield,
        "tau_web": tau_web,
        "tau_edge": tau_edge,
        "tau_yield": tau_yield,
        "tau": tau,
        "vn": where(alpha < RIGHT_ANGLE, tau * w.tw * dw, NO_RESULT),
        "governs": first_of((tau <= tau_cracking, "cracking"), (tau_yield > 0, "yielding"), "crushing"),
    }
