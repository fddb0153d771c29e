"""National codes in the survey form of Santos (2024), 4.2.1.

These leave out partial factors and clauses. They compare predictions; they are not code checks.
"""

from xlshear.algebra.ops import ROUNDING, Steps, Value, between, clip, maximum, minimum, sqrt, where
from xlshear.mechanics.caps import capped
from xlshear.walls.wall import Wall


def _stresses_on(area: Value, tau_c: Value, tau_s: Value, tau_max: Value) -> Steps:
    return {"tau_c": tau_c, "tau_s": tau_s} | capped((tau_c + tau_s) * area, tau_max * area)


def ntc(w: Wall) -> Steps:
    k_slender = 0.8 * where(w.rho_v < 0.015, 0.3 * (0.2 + 20 * w.rho_v), 0.16)
    k_shape = between(w.r, 1.5, 2, 0.27, k_slender)
    root_nominal = sqrt(0.8 * w.fc)
    return {"k_shape": k_shape} | _stresses_on(w.aw, k_shape * root_nominal, w.ph, 0.63 * root_nominal)


def cirsoc(w: Wall, hinge: Value = True) -> Steps:
    web_shear = 0.27 * w.root_fc + w.sigma / 4
    flexure_shear = 0.05 * w.root_fc + (0.1 * w.root_fc + 0.2 * w.sigma) / (w.m - 0.5)
    outside_hinge = where(w.m > 0.5, minimum(web_shear, flexure_shear), web_shear)
    tau_c = where(hinge, 0.6 * sqrt(maximum(w.sigma, 0)), outside_hinge)
    return _stresses_on(w.aw, tau_c, w.ph, minimum(0.2 * w.fc, 1.1 * w.root_fc, 9))


def unit1050(w: Wall) -> Steps:
    return _stresses_on(w.tw * w.d, 0.158 * w.root_fc, w.ph, 0.3 * w.fc)


def nc207(w: Wall) -> Steps:
    return _stresses_on(w.tw * w.d, (0.16 + 0.012 * w.sigma) * w.root_fc, w.ph, 0.25 * w.fc)


def csa(w: Wall) -> Steps:
    return _stresses_on(w.tw * w.d, 0.18 * w.root_fc, w.ph, 0.25 * w.fc)


def env8(w: Wall) -> Steps:
    share_h = clip(w.m - 0.3, 0, 1)
    v_c = where(1.5 * w.n > 0.1, 0.15 * w.root_fc * w.aw, 0)
    v_s = (share_h * w.ph + (1 - share_h) * w.pv) * w.tw * w.d
    return {"share_h": share_h, "v_c": v_c, "v_s": v_s} | capped(v_c + v_s, 0.2 * (w.fc / 1.5) * w.aw)


def is456(w: Wall) -> Steps:
    squat = w.r <= ROUNDING
    k_squat = 0.2 * (3 - w.r)
    k_shape = where(squat, k_squat, maximum(minimum(k_squat, 0.045 * (w.r + 1) / (w.r - 1)), 0.15))
    tau_s = 0.87 * where(squat, minimum(w.ph, w.pv), w.ph)
    return {"k_shape": k_shape} | _stresses_on(w.tw * w.d, k_shape * w.root_fc, tau_s, 0.17 * w.fc)


def gb50010(w: Wall) -> Steps:
    span_ratio = clip(w.m * w.lw / w.d, 1.5, 2.2)
    fct = 0.375 * w.fc**0.55
    v_c = (0.4 * fct * w.tw * w.d + 0.1 * w.axial * w.aw / w.ag) / (span_ratio - 0.5)
    v_s = 0.8 * w.ph * w.tw * w.d
    steps = {"span_ratio": span_ratio, "fct": fct, "v_c": v_c, "v_s": v_s}
    return steps | capped(v_c + v_s, 0.25 * w.fc * w.tw * w.d)


def sp63(w: Wall) -> Steps:
    fct = 0.35 + 0.0427 * w.fc
    v_c = 0.5 * fct / 1.3 * w.tw * w.d
    v_s = w.ph * w.tw * w.d
    return {"fct": fct, "v_c": v_c, "v_s": v_s, "vn": v_c + v_s, "governs": "concrete and steel"}


def nzs(w: Wall, ductile: Value = False) -> Steps:
    tau_c = 0.27 * where(ductile, 0.25, 0.5) * w.root_fc + w.sigma / 4
    return {"tau_c": tau_c} | capped((tau_c + w.ph) * w.tw * w.d, minimum(0.16 * w.fc, 6) * w.aw)


def aij(w: Wall) -> Steps:
    nu = 0.7 - w.fc / 200
    p_eff = minimum(w.ph, nu * w.fc / 2)
    v_c = (sqrt(w.r**2 + 1) - w.r) * (nu * w.fc / 2 - p_eff) * w.aw
    v_s = p_eff * w.aw
    return {
        "nu": nu,
        "p_eff": p_eff,
        "v_c": v_c,
        "v_s": v_s,
        "vn": v_c + v_s,
        "governs": where(p_eff < w.ph, "upper limit", "arch and truss"),
    }
