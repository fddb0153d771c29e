"""Warnings about a wall's likely failure, as given by Santos (2024), 3.2.2. They are not strengths."""

from xlshear.algebra.ops import ROUNDING, Steps, Value, between, first_of, negate, otherwise, sqrt, where
from xlshear.quantities.fields import Member
from xlshear.walls.wall import Wall


def failure_mode(w: Member) -> Steps:
    """Ni and Zhao (2022)."""
    loaded = (w.vu != 0) & (w.mu != 0)
    v_flexure = w.mn / where(loaded, abs(w.mu / w.vu), w.hw)
    ratio = v_flexure / w.vn
    mode = first_of((ratio > 1, "shear"), ((w.hw / w.lw > 2.7 * ROUNDING) & (ratio < 0.6), "flexure"), "mixed")
    return {"v_flexure": v_flexure, "strength_ratio": ratio, "warning": mode}


def compression_shear(w: Member) -> Steps:
    """Lowes et al. (2019). Reading the confined limits as multiples of √fc, and interpolating, is ours."""
    stress = abs(w.vu) / (w.tw * w.lw * sqrt(w.fc))
    well_confined = w.confined * ROUNDING >= 0.9 * otherwise(w.c, w.lw)
    limit = where(well_confined, between(w.lw / w.tw, 12, 20, 0.70, 0.60), 0.40)
    return {
        "stress_index": stress,
        "stress_limit": limit,
        "warning": where(stress > limit, "prone", "not prone"),
    }


def out_of_plane(w: Wall, confined_ends: Value = False, two_way: Value = True) -> Steps:
    """Niroomandi et al. (2019). The limit comes from their chart, which the user must supply."""
    axial_ratio = w.axial / (w.ag * w.fc)
    prone = negate(confined_ends) & two_way & (axial_ratio > w.axial_limit)
    return {"axial_ratio": axial_ratio, "warning": where(prone, "prone", "not prone")}
