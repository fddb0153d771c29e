"""The fixed-angle softened panel of Álvarez (2015), chapters 2 and 3, for walls and corbels.

L is the member's axis and the strut lies at α to it. The path is followed by the tensile strain
εr. For a given εr, equilibrium along L is a quadratic in the strut's strain for each state of
the two steels, so no iteration is needed to find a point of the path, only to find its peak.
"""

import math
from typing import NamedTuple

from xlshear.algebra.ops import (
    NO_RESULT,
    Steps,
    Value,
    clip,
    cos,
    exp,
    first_of,
    log,
    maximum,
    minimum,
    negate,
    root,
    sin,
    sqrt,
    where,
)
from xlshear.algebra.routines import routine
from xlshear.mechanics.materials import ES, concrete_modulus

PEAK_STRAIN = 0.002  # of unsoftened concrete in compression
OPEN_STRAIN = 0.002  # at which a crack carries no more tension
CRACKING_STRAIN = 0.4 / 4700  # fct/Ec, the same for every fc
CRUSHED = 1000.0  # is added to x where no equilibrium exists
RIGHT_ANGLE = math.pi / 2
HALVINGS = 18
STRETCH_PENALTY = 100  # on a tensile stress in the strut


class PanelInputs(NamedTuple):
    """What a member hands to the panel. rho_edge already carries the factor β."""

    fc: Value
    alpha: Value
    sigma: Value
    rho_web: Value
    fy_web: Value
    rho_edge: Value
    fy_edge: Value


class Panel(NamedTuple):
    """A panel, with what does not change along its path worked out once.

    The steel that yields first has the stiffness ρ Es = k_both − k_last and the force p_first.
    """

    fc: Value
    xi_0: Value
    fct: Value
    sin_sq: Value
    cos_sq: Value
    sigma: Value  # axial compression N/A
    k_both: Value
    k_last: Value
    p_first: Value
    p_both: Value


def make_panel(inputs: PanelInputs) -> Panel:
    fc, alpha, sigma, rho_web, fy_web, rho_edge, fy_edge = inputs
    web_first = fy_web <= fy_edge
    return Panel(
        fc=fc,
        xi_0=initial_softening(fc),
        fct=tensile_strength(fc),
        sin_sq=sin(alpha) ** 2,
        cos_sq=cos(alpha) ** 2,
        sigma=sigma,
        k_both=ES * (rho_web + rho_edge),
        k_last=ES * where(web_first, rho_edge, rho_web),
        p_first=where(web_first, rho_web * fy_web, rho_edge * fy_edge),
        p_both=rho_web * fy_web + rho_edge * fy_edge,
    )


def initial_softening(fc: Value) -> Value:
    return minimum(5.8 / sqrt(fc), 0.9)


def tensile_strength(fc: Value) -> Value:
    return 0.4 * sqrt(fc)


def softening(xi_0: Value, eps_r: Value) -> Value:
    return xi_0 / sqrt(1 + 400 * eps_r)


def strut_stress(fc: Value, xi: Value, x: Value) -> Value:
    """σd at x = εd/(0.002 ξ)."""
    return xi * fc * maximum(1 - ((x - 1) / where(x <= 1, 1, 2 / xi - 1)) ** 2, 0)


def tensile_stress(fct: Value, eps_cr: Value, eps_r: Value) -> Value:
    """σr: linear up to fct at eps_cr = fct/Ec, then linear down to 0."""
    return fct * clip((OPEN_STRAIN - eps_r) / (OPEN_STRAIN - eps_cr), 0, eps_r / eps_cr)


def shear_stress(fc: Value, fct: Value, alpha: Value, eps_r: Value, eps_d: Value) -> Value:
    """τ for a pair of strains, whether or not they are in equilibrium."""
    xi = softening(initial_softening(fc), eps_r)
    sigma_d = strut_stress(fc, xi, eps_d / (PEAK_STRAIN * xi))
    sigma_r = tensile_stress(fct, fct / concrete_modulus(fc), eps_r)
    return (sigma_d + sigma_r) * sin(alpha) * cos(alpha)


def _equilibrium(p: Panel, eps_r: Value) -> Steps:
    """The strut's strain x that balances the panel at εr, and the steel's force there."""
    xi = softening(p.xi_0, eps_r)
    sigma_r = tensile_stress(p.fct, CRACKING_STRAIN, eps_r)
    # Along L, with the strut at its peak (x = 1): its force, its shortening, and the steel's strain.
    strut = xi * p.fc * p.cos_sq
    shortening = PEAK_STRAIN * xi * p.cos_sq
    eps_peak = eps_r * p.sin_sq - shortening
    shortfall = sigma_r * p.sin_sq + p.sigma - strut
    stretched = (eps_peak > 0) | (shortfall + strut * (eps_peak / shortening) ** 2 < 0)
    sign = 2.0 * stretched - 1
    rising = 4 * strut
    flattening = rising - rising / (2 / xi - 1) ** 2  # the parabola is wider past the peak

    def past_peak(excess: Value, stiffness: Value) -> Value:
        """The least root y = x − 1 of  strut (y/width)² − stiffness y + excess = 0."""
        reach = stiffness**2 - excess * (rising - flattening * (excess > 0))
        return 2 * excess / (stiffness + sqrt(abs(reach) + 1e-60)) + CRUSHED * (reach < 0)

    elastic = past_peak(shortfall + p.k_both * eps_peak, p.k_both * shortening)
    one_yields = past_peak(shortfall + sign * p.p_first + p.k_last * eps_peak, p.k_last * shortening)
    both_yield = past_peak(shortfall + sign * p.p_both, 0)
    y = sign * minimum(sign * elastic, sign * one_yields, sign * both_yield)
    eps_l = eps_peak - shortening * y
    steel = sign * minimum(p.k_both * sign * eps_l, p.p_first + p.k_last * sign * eps_l, p.p_both)
    return {
        "xi": xi,
        "sigma_r": sigma_r,
        "strut": strut,
        "shortening": shortening,
        "eps_peak": eps_peak,
        "shortfall": shortfall,
        "sign": sign,
        "rising": rising,
        "flattening": flattening,
        "elastic": elastic,
        "one_yields": one_yields,
        "both_yield": both_yield,
        "past_peak": y,
        "eps_l": eps_l,
        "steel": steel,
    }


@routine
def panel_strut_strain(p: Panel, eps_r: Value) -> Steps:
    """x = εd/(0.002 ξ) in equilibrium at εr."""
    state = _equilibrium(p, eps_r)
    return state | {"x": 1 + state["past_peak"]}


@routine
def panel_resistance(p: Panel, eps_r: Value) -> Steps:
    """τ/tan α at εr, which is what the peak search climbs.

    It is negative once the strut is spent, and drops steeply where axial tension leaves the strut
    stretched, so that the search keeps to real states.
    """
    state = _equilibrium(p, eps_r)
    clamping = state["steel"] + p.sigma
    sigma_d = (state["sigma_r"] * p.sin_sq + clamping) / p.cos_sq
    real = state["sigma_r"] + clamping + STRETCH_PENALTY * minimum(sigma_d, 0)
    resistance = where(state["past_peak"] < 2 / state["xi"] - 1, real, -1e12)
    return state | {"clamping": clamping, "sigma_d": sigma_d, "resistance": resistance}


@routine
def panel_rise(p: Panel, tension_slope: Value, eps_r: Value) -> Steps:
    """Has the sign of the slope of `panel_resistance`, from the derivative of equilibrium. dσr/dεr is given."""
    state = _equilibrium(p, eps_r)
    xi, y, stretch = state["xi"], state["past_peak"], state["sign"] * state["eps_l"]
    elastic, one_yields = p.k_both * stretch, p.p_first + p.k_last * stretch
    k_steel = where(minimum(elastic, one_yields) < p.p_both, where(elastic < one_yields, p.k_both, p.k_last), 0)
    spent = 2 / xi - 1
    lean = y / where(y > 0, spent * spent, 1)
    # The strut's stress changes with its own strain, and with εr through the softening.
    k_strut = -2 / PEAK_STRAIN * p.fc * lean
    k_softening = p.fc * (1 + lean * (y + 2 - 4 * maximum(y, 0) / (2 - xi))) * xi / (-0.005 - 2 * eps_r)
    # Both are slopes times the stiffness k_strut + k_steel, which is positive on the path.
    of_steel = k_steel * (p.sin_sq * (k_strut - tension_slope) + p.cos_sq * k_softening)
    of_tension = tension_slope * (k_strut + k_steel)
    penalty = where(y < -1, STRETCH_PENALTY * (of_tension * p.sin_sq + of_steel) / p.cos_sq, 0)
    slopes = {"k_steel": k_steel, "k_strut": k_strut, "of_steel": of_steel, "of_tension": of_tension}
    return state | slopes | {"rise": where(y < spent, of_tension + of_steel + penalty, -1)}


@routine
def panel_search(p: Panel, tension_slope: Value, low: Value, high: Value) -> Steps:
    log_peak = root(lambda log_strain: panel_rise(p, tension_slope, exp(log_strain)), log(low), log(high), HALVINGS)
    return {"peak": exp(log_peak)}


@routine
def panel_peak_strain(p: Panel, eps_yield: Value) -> Steps:
    """εr at the largest τ. τ has one peak while cracks carry tension and one after they open."""
    uncracked = p.fct / CRACKING_STRAIN
    cracks = panel_rise(p, uncracked, 0.99999 * CRACKING_STRAIN) > 0  # otherwise the strut crushes first
    first = where(cracks, CRACKING_STRAIN, CRACKING_STRAIN * 1e-5)
    last = where(cracks, OPEN_STRAIN, CRACKING_STRAIN)
    slope = where(cracks, -p.fct / (OPEN_STRAIN - CRACKING_STRAIN), uncracked)
    # No search is needed where τ falls at both ends, or rises at the end with the strut short of its own peak.
    rises_late = panel_rise(p, slope, last) > 0
    to_the_end = panel_strut_strain.only(rises_late, 1, p, last) < 1
    inner = negate(to_the_end) & (panel_rise.only(negate(rises_late), 1, p, slope, first) > 0)
    closed = panel_search.only(inner, where(to_the_end, last, first), p, slope, first, last)
    all_yielded = (eps_yield + 2 * PEAK_STRAIN * p.cos_sq) / p.sin_sq
    goes_on = panel_rise(p, 0, OPEN_STRAIN) > 0
    opened = panel_search.only(goes_on, OPEN_STRAIN, p, 0, OPEN_STRAIN, OPEN_STRAIN + all_yielded)
    at_first, at_closed = panel_resistance(p, first), panel_resistance(p, closed)
    early = where(at_first > at_closed, first, closed)
    eps_r = where(panel_resistance(p, opened) > maximum(at_first, at_closed), opened, early)
    return {
        "cracks": cracks,
        "first": first,
        "closed": closed,
        "opened": opened,
        "early": early,
        "eps_r": eps_r,
    }


def state_at(p: Panel, alpha: Value, eps_r: Value) -> Steps:
    """Strains and stresses at one point of the path. τ is NO_RESULT where there is no such point."""
    xi = softening(p.xi_0, eps_r)
    x = panel_strut_strain(p, eps_r)
    eps_d = PEAK_STRAIN * xi * x
    sigma_d = strut_stress(p.fc, xi, x)
    sigma_r = tensile_stress(p.fct, CRACKING_STRAIN, eps_r)
    exists = (x > -1e-5) & (x < 2 / xi) & (alpha < RIGHT_ANGLE)
    return {
        "eps_r": eps_r,
        "xi": xi,
        "x": x,
        "eps_d": eps_d,
        "eps_l": eps_r * p.sin_sq - eps_d * p.cos_sq,
        "sigma_d": sigma_d,
        "sigma_r": sigma_r,
        "gamma": 2 * (eps_r + eps_d) * sin(alpha) * cos(alpha),
        "tau": where(exists, (sigma_d + sigma_r) * sin(alpha) * cos(alpha), NO_RESULT),
    }


def strength(inputs: PanelInputs) -> Steps:
    """The state at the largest τ on the equilibrium path, and what limits it."""
    p = make_panel(inputs)
    yield_web = where(inputs.rho_web > 0, inputs.fy_web / ES, 0)
    yield_edge = where(inputs.rho_edge > 0, inputs.fy_edge / ES, 0)
    last_yield = maximum(yield_web, yield_edge)
    state = state_at(p, inputs.alpha, panel_peak_strain(p, last_yield))
    eps_r, eps_l, x = state["eps_r"], state["eps_l"], state["x"]
    near = 1e-3 * last_yield
    yields = (
        (near > 0)
        & (eps_l > near)
        & ((eps_l > last_yield - near) | (abs(eps_l - minimum(yield_web, yield_edge)) < near))
    )
    # A rounded peak with the strut far from its own comes from the cracks losing their tension.
    cracks = (abs(eps_r / CRACKING_STRAIN - 1) < 1e-3) | ((eps_r < OPEN_STRAIN) & (x < 0.5))
    governs = first_of((yields, "yielding"), (cracks, "cracking"), "crushing")
    return {
        "xi_0": p.xi_0,
        "fct": p.fct,
        "k_both": p.k_both,
        "k_last": p.k_last,
        "p_first": p.p_first,
        "p_both": p.p_both,
        **state,
        "governs": governs,
    }
