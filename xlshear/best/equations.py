"""The estimate's equations. Every term is continuous and grows with steel, thickness and fc."""

from collections.abc import Mapping

from xlshear.algebra.ops import NO_RESULT, Steps, Value, sqrt, where
from xlshear.best.coefficients import FITTED
from xlshear.corbels import shear
from xlshear.corbels.corbel import Corbel
from xlshear.walls.flexure import flexure
from xlshear.walls.research import effective_flange
from xlshear.walls.wall import Wall

Coefficients = Mapping[str, float]

TYPICAL_DEPTH = 0.3  # Russo's k; holding it there stops the stirrups' part from falling as the tie grows


def _with_flexure(v_shear: Value, v_flexure: Value, k: Coefficients) -> Steps:
    """A smooth minimum: a member that is close to both limits is weaker than either."""
    v_hardened = k["flexure"] * v_flexure
    both = v_shear / (1 + (v_shear / v_hardened) ** k["sharpness"]) ** (1 / k["sharpness"])
    return {
        "v_shear": v_shear,
        "v_flexure": v_flexure,
        "v_hardened": v_hardened,
        "vn": where(v_flexure > 0, both, NO_RESULT),
        "governs": where(v_hardened < v_shear, "flexure", "shear"),
    }


def wall_blend(w: Wall, v_flexure: Value, k: Coefficients) -> Steps:
    """The geometric mean of a form after Gulec and Whittaker and a strut after Al-Bayati."""
    overhang = where(w.lb > 0, 2 * w.lb * (effective_flange(w) - w.tw), 0)
    slenderness = w.r * (w.m / w.r) ** k["restraint"]
    v_section = (
        w.fc * (k["web"] * w.aw + k["flange"] * overhang)
        + k["vertical"] * w.force_v
        + k["boundary"] * 2 * w.force_b
        + k["axial"] * w.axial
    ) / slenderness ** k["slenderness"]
    cot_theta = 0.9 / w.r
    widening = k["widening"] * overhang / (overhang + 0.5 * w.aw)
    strut_area = w.tw * w.strut_depth + 0.25 * w.aw * widening
    v_strut = (
        k["strut"] * (30 / w.fc) ** (1 / 3) * w.fc * strut_area * cot_theta / sqrt(1 + cot_theta**2)
        + k["horizontal"] * w.force_h
        + k["truss"] * w.force_v * cot_theta
    )
    mean = k["scale"] * v_section ** k["weight"] * v_strut ** (1 - k["weight"])
    return {
        "overhang": overhang,
        "slenderness": slenderness,
        "v_section": v_section,
        "cot_theta": cot_theta,
        "widening": widening,
        "strut_area": strut_area,
        "v_strut": v_strut,
    } | _with_flexure(where((v_section > 0) & (v_strut > 0), mean, NO_RESULT), v_flexure, k)


def corbel_mechanisms(c: Corbel) -> Steps:
    panel = shear.panel(c)
    return {
        "v_strut": shear.russo_shear(c)["v_c"] + shear.russo_stirrups(c, shear.russo_angle(c, TYPICAL_DEPTH)),
        "v_panel": panel["v_shear"],
        "v_kriz": shear.kriz_shear(c)["v_shear"],
        "v_flexure": panel["v_flexure"],
    }


def corbel_blend(parts: Steps, k: Coefficients) -> Steps:
    """A weighted geometric mean of Russo's strut, the panel, and Kriz and Raths's equation."""
    total = k["strut"] + k["panel"] + k["kriz"]
    mean = k["scale"]
    for name in ("strut", "panel", "kriz"):
        mean = mean * parts[f"v_{name}"] ** (k[name] / total)
    return parts | _with_flexure(mean, parts["v_flexure"], k)


def _with_interval(steps: Steps, member: str) -> Steps:
    factors = FITTED[member]["interval"]
    return steps | {"v_lower": factors["lower"] * steps["vn"], "v_upper": factors["upper"] * steps["vn"]}


def best_wall(w: Wall) -> Steps:
    return _with_interval(wall_blend(w, flexure(w)["vn"], FITTED["wall"]["coefficients"]), "wall")


def best_corbel(c: Corbel) -> Steps:
    steps = corbel_blend(corbel_mechanisms(c), FITTED["corbel"]["coefficients"])
    steps["vn"] = where(c.flexure, steps["vn"], steps["v_shear"])
    steps["governs"] = where(c.flexure, steps["governs"], "shear")
    return _with_interval(steps, "corbel")


# What the check functions compare with the fitted data: the measure, and its unit.
EXTENT = {
    "wall": {
        "hw/lw": (lambda w: w.r, ""),
        "lw": (lambda w: w.lw, "mm"),
        "tw": (lambda w: w.tw, "mm"),
        "fc": (lambda w: w.fc, "MPa"),
        "N/(fc tw lw)": (lambda w: w.n, ""),
        "rho_h fyh": (lambda w: w.ph, "MPa"),
        "rho_v fyv": (lambda w: w.pv, "MPa"),
        "rho_b fyb": (lambda w: w.rho_b * w.fyb, "MPa"),
        "lb/lw": (lambda w: w.lb / w.lw, ""),
        "Ag/(tw lw)": (lambda w: w.ag / w.aw, ""),
    },
    "corbel": {
        "a/d": (lambda c: c.span_ratio, ""),
        "d": (lambda c: c.d, "mm"),
        "fc": (lambda c: c.fc, "MPa"),
        "rho_s": (lambda c: c.rho_s, ""),
        "fy": (lambda c: c.fy, "MPa"),
        "rho_h fyh": (lambda c: c.rho_h * c.fyh, "MPa"),
    },
}
