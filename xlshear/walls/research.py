"""Research equations for squat walls, as given by Santos (2024), section 4.1."""

from xlshear.algebra.ops import (
    NO_RESULT,
    ROUNDING,
    Steps,
    Value,
    atan,
    clip,
    cos,
    first_of,
    maximum,
    minimum,
    otherwise,
    sin,
    sqrt,
    tan,
    where,
)
from xlshear.mechanics.caps import capped
from xlshear.mechanics.materials import ROOT_PSI
from xlshear.walls.wall import Wall


def barda(w: Wall) -> Steps:
    v_c = (ROOT_PSI * (8 - 2.5 * w.r) * w.root_fc + w.sigma / 4) * w.tw * w.d
    v_s = w.pv * w.tw * w.d
    return {"v_c": v_c, "v_s": v_s, "vn": v_c + v_s, "governs": "concrete and steel"}


def wood(w: Wall) -> Steps:
    v_friction = (w.force_v + 2 * w.force_b) / 4
    v_min = 0.5 * w.root_fc * w.aw
    v_max = 0.83 * w.root_fc * w.aw
    return {
        "v_friction": v_friction,
        "v_min": v_min,
        "v_max": v_max,
        "vn": clip(v_friction, v_min, v_max),
        "governs": first_of((v_friction < v_min, "lower limit"), (v_friction > v_max, "upper limit"), "shear friction"),
    }


def hwang(w: Wall) -> Steps:
    def tie_index(gamma: Value, yield_force: Value, strut_component: Value) -> Value:
        full = 1 / (1 - 0.2 * (gamma + gamma**2))
        return where(gamma > 0, minimum(1 + (full - 1) * yield_force / (gamma * full * strut_component), full), 1)

    theta = atan(w.r)
    strut = minimum(3.35 / w.root_fc, 0.52) * w.fc * w.tw * w.strut_depth
    gamma_h = clip((2 * w.r - 1) / 3, 0, 1)
    gamma_v = clip((2 / w.r - 1) / 3, 0, 1)
    k_h = tie_index(gamma_h, w.force_h, strut * cos(theta))
    k_v = tie_index(gamma_v, w.force_v, strut * sin(theta))
    return {
        "theta": theta,
        "strut": strut,
        "gamma_h": gamma_h,
        "gamma_v": gamma_v,
        "k_h": k_h,
        "k_v": k_v,
        "vn": where(strut > 0, (k_h + k_v - 1) * strut * cos(theta), NO_RESULT),
        "governs": "strut crushing",
    }


def sanchez(w: Wall, drift: Value = None) -> Steps:
    gamma = 0.42 - 0.08 * 100 * otherwise(drift, w.m / 100)
    eta_v = 0.75 + 0.05 * w.pv
    eta_h = maximum(1 - 0.16 * w.ph, 0.2)
    v_c = (gamma * eta_v + 0.04 * w.sigma) * w.root_fc * w.aw
    v_s = eta_h * w.ph * w.aw
    return {
        "gamma": gamma,
        "eta_v": eta_v,
        "eta_h": eta_h,
        "v_c": v_c,
        "v_s": v_s,
        "vn": v_c + v_s,
        "governs": "concrete and steel",
    }


def effective_flange(w: Wall) -> Value:
    return minimum(w.tb, maximum(w.hw / 2, w.tw))


def gulec(w: Wall) -> Steps:
    a_eff = w.tw * w.zw + 2 * w.lb * effective_flange(w)
    rectangular = 1.5 * ROOT_PSI * w.root_fc * w.aw + 0.25 * w.force_v + 0.20 * 2 * w.force_b + 0.40 * w.axial
    flanged = 0.04 * w.fc * a_eff + 0.40 * w.force_v + 0.15 * 2 * w.force_b + 0.35 * w.axial
    v_max = ROOT_PSI * w.root_fc * where(w.flanged, 15 * w.ag, 10 * w.aw)
    steps = {"a_eff": a_eff, "v_rectangular": rectangular, "v_flanged": flanged}
    return steps | capped(where(w.flanged, flanged, rectangular) / sqrt(w.r), v_max)


def kassem(w: Wall) -> Steps:
    dw = w.d - w.strut_depth / 3
    theta = atan(w.hw / dw)
    strut = (0.95 - w.fc / 250) * w.fc * (w.strut_depth / dw) * sin(2 * theta)
    horizontal = where(w.flanged, 0.16, 0.10) * w.ph * w.r
    vertical = where(w.flanged, 1.74, 0.30) * where(w.lb > 0, w.pv, 0.8 * w.pv) / tan(theta)
    stress = where(w.flanged, 0.67, 0.44) * (strut + horizontal + vertical)
    v_max = where(w.flanged, 1.25, 0.83) * w.root_fc * w.tw * dw
    steps = {"dw": dw, "theta": theta, "tau_strut": strut, "tau_h": horizontal, "tau_v": vertical}
    return steps | capped(where((dw > 0) & (w.strut_depth > 0), stress * w.tw * dw, NO_RESULT), v_max)


def chen(w: Wall) -> Steps:
    k_shape = first_of((w.r * ROUNDING < 0.6, 0.1176), (w.r <= 1.5 * ROUNDING, 0.79 - 0.09 / w.r), 0.1176 / (w.r - 0.5))
    v_c = k_shape * (0.23333 * w.n + 0.025) * w.fc * w.tw * w.d
    v_s = 0.8 * w.ph * w.tw * w.d
    return {"k_shape": k_shape, "v_c": v_c, "v_s": v_s, "vn": v_c + v_s, "governs": "concrete and steel"}


def adorno(w: Wall) -> Steps:
    share_v = clip(1.5 - w.r, 0, 1)
    share_h = 1 - share_v
    p_eff = (share_v * w.rho_v + share_h * w.rho_h) * (share_v * w.fyv + share_h * w.fyh)
    rectangular = (0.35 + 0.068 * w.fc - 0.08 * w.fc * w.r + 0.41 * w.sigma + 0.47 * p_eff) * w.aw + 0.39 * w.force_b
    flanged = (
        0.54 + 0.19 * w.fc - 0.17 * w.fc * w.r + 0.45 * w.axial / w.ag + 0.39 * p_eff
    ) * w.tw * w.zw + 0.31 * w.force_b * effective_flange(w) / where(w.flanged, w.tb, w.tw)
    return {
        "share_v": share_v,
        "share_h": share_h,
        "p_eff": p_eff,
        "v_rectangular": rectangular,
        "v_flanged": flanged,
        "vn": where(w.flanged, flanged, rectangular),
        "governs": "concrete and steel",
    }


def ma(w: Wall) -> Steps:
    web_block = maximum((0.32 * w.force_b + w.axial) / (0.59 * w.fc * w.tw) - w.lb * w.tb / w.tw, 0)
    dw = w.lw - w.lb - 0.5 * web_block
    strength = (0.32 * w.force_b + 0.18 * w.force_v + w.axial / 2) * dw / w.hw + 0.54 * w.force_h
    return {"web_block": web_block, "dw": dw} | capped(strength, 1.4 * w.root_fc * w.ag)


def gondia(w: Wall) -> Steps:
    v_c = ROOT_PSI * (8.29 - 1.14 * w.r) * w.root_fc * w.aw
    v_s = (0.68 - 0.38 * w.r) * w.ph * w.aw
    v_axial = (0.44 - 0.17 * w.r) * w.axial
    return {
        "v_c": v_c,
        "v_s": v_s,
        "v_axial": v_axial,
        "vn": v_c + v_s + v_axial,
        "governs": "concrete and steel",
    }


def albayati(w: Wall) -> Steps:
    theta = atan(w.hw / where(w.flanged, w.lw - w.lb, 0.9 * w.lw))
    v_c = where(w.flanged, 0.64, 0.26) * (30 / w.fc) ** (1 / 3) * w.fc * w.tw * w.strut_depth * cos(theta)
    v_h = where(w.flanged, 0.30, 0.33) * w.force_h
    v_v = where(w.flanged, 0.15, 0.22) * w.force_v / tan(theta)
    return {
        "theta": theta,
        "v_c": v_c,
        "v_h": v_h,
        "v_v": v_v,
        "vn": v_c + v_h + v_v,
        "governs": "concrete and steel",
    }
