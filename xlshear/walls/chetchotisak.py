"""The strut-and-tie model of Chetchotisak et al. (2022), and Padilla's (2023) extension of it."""

from xlshear.algebra.ops import NO_RESULT, Steps, Value, atan, between, clip, minimum, otherwise, sqrt, where
from xlshear.mechanics.materials import ES, concrete_modulus
from xlshear.walls.wall import Wall


def _strut_and_tie(w: Wall, alpha: Value) -> Steps:
    # Without boundary elements, the outer tenth of the web is the tie.
    has_boundary = w.lb > 0
    hb = where(has_boundary, w.lb, 0.1 * w.lw)
    bb = where(has_boundary, w.tb, w.tw)
    force_tie = where(has_boundary, w.force_b, w.pv * w.tw * hb)
    cot_theta = (w.lw - hb) / w.hw
    cos_theta = cot_theta / sqrt(1 + cot_theta**2)
    v_strut = w.fc * w.tw * w.strut_depth * cos_theta
    v_tie = alpha * (force_tie + 0.5 * w.root_fc * bb * hb) * cot_theta
    v_both = 1 / (1 / (1.25 * v_strut) + 1 / v_tie)
    v_c = where(v_strut > 0, minimum(v_both, 0.85 * v_strut), NO_RESULT)  # tension can leave no strut
    return {
        "hb": hb,
        "bb": bb,
        "force_tie": force_tie,
        "cot_theta": cot_theta,
        "theta": atan(1 / cot_theta),
        "cos_theta": cos_theta,
        "v_strut": v_strut,
        "v_tie": v_tie,
        "v_both": v_both,
        "v_c": v_c,
        "governs": where(v_c < v_both, "strut crushing", "strut and tie"),
    }


def chet(w: Wall, alpha: Value = 1.99, kh: Value = 0.11, kv: Value = 0.19) -> Steps:
    steps = _strut_and_tie(w, alpha)
    v_h = kh * w.force_h
    v_v = kv * w.pv * w.tw * (w.lw - steps["hb"]) * steps["cot_theta"]
    return steps | {"v_h": v_h, "v_v": v_v, "vn": steps["v_c"] + v_h + v_v}


def chet_mod(w: Wall, alpha: Value = 1.45, drift: Value = None) -> Steps:
    steps = _strut_and_tie(w, alpha)
    drift_percent = 100 * otherwise(drift, between(w.r, 1, 2, 0.001, 0.002))
    p = 100 * w.rho_h + 0.25
    q = 100 * w.n + 5
    fixed = w.ends == "fixed"
    eps_t = (
        0.69 * drift_percent**1.4 * where(fixed, 0.0033 * p**-0.53 * (w.r + 0.5) ** 0.47 * q**0.25, 0.0055 * p**-0.44)
    )
    eps_l = drift_percent * where(
        fixed,
        0.0094 * p**-0.17 * (w.r + 0.5) ** -0.16 * q**-0.35,
        0.0089 * p**-0.25 * (w.r + 0.5) ** -0.37 * q**-0.34,
    ) - w.sigma / concrete_modulus(w.fc)
    f_h = minimum(ES * eps_t, w.fyh)
    f_v = clip(ES * eps_l, 0, w.fyv)
    v_h = w.rho_h * w.tw * w.hw * f_h
    v_v = w.rho_v * w.tw * (w.lw - 2 * steps["hb"]) * f_v * steps["cot_theta"]
    return steps | {
        "drift_percent": drift_percent,
        "p": p,
        "q": q,
        "eps_t": eps_t,
        "eps_l": eps_l,
        "f_h": f_h,
        "f_v": f_v,
        "v_h": v_h,
        "v_v": v_v,
        "vn": steps["v_c"] + v_h + v_v,
    }
