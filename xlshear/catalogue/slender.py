"""The functions for slender and flag walls, and the three screenings."""

from dataclasses import replace
from typing import Any

from xlshear.algebra.ops import blank, negate, where
from xlshear.calculation import Calculation, Limit, Standing, within
from xlshear.catalogue.common import DISPLACEMENT, FACTORED_MOMENT, FACTORED_SHEAR, NEUTRAL_AXIS, STEPS
from xlshear.quantities.fields import Field, Kind, Rule, Step, choice, flag, yield_stress
from xlshear.quantities.units import CURVATURE, FORCE, LENGTH, MOMENT, NUMBER, RATIO, TEXT
from xlshear.slender import curvature, screening, strains
from xlshear.slender.curvature import METHODS, SlenderWall
from xlshear.walls.wall import WALL

_STEPS = STEPS | {
    "k": Step(NUMBER, "K", "Yield curvature coefficient"),
    "phi_y": Step(CURVATURE, "φ_y", "Yield curvature"),
    "k_load": Step(NUMBER, "k", "Coefficient of the load pattern"),
    "dy_rectangular": Step(LENGTH, "δ_y,rect", "Yield displacement of a rectangular wall"),
    "dy_integrated": Step(LENGTH, "δ_y,int", "Yield displacement with the opening"),
    "dy": Step(LENGTH, "δ_y", "Yield displacement"),
    "plastic_drift": Step(RATIO, "Δ_p", "Plastic drift"),
    "lp_free": Step(LENGTH, "l_p0", "Hinge length of Massone and Alfaro"),
    "hinge_length": Step(LENGTH, "l_p", "Hinge length of the method"),
    "beta": Step(NUMBER, "β", "Shape factor of the plastic curvature"),
    "dy_spread": Step(LENGTH, "δ_y*", "Elastic displacement once the hinge has spread"),
    "phi_u": Step(CURVATURE, "φ_u", "Curvature demand"),
    "slenderness": Step(NUMBER, "r", "Aspect ratio"),
    "factor_c": Step(NUMBER, "F_c", "Shear's factor on the compressive strain"),
    "factor_t": Step(NUMBER, "F_t", "Shear's factor on the tensile strain"),
    "eps_c": Step(RATIO, "ε_c", "Compressive strain at the base"),
    "confine": Step(LENGTH, "c_c", "Length to confine"),
    "verdict": Step(TEXT, "", "DS 60 check"),
    "strength_ratio": Step(NUMBER, "R", "Flexural over shear strength"),
    "stress_index": Step(NUMBER, "v", "Shear stress over √fc"),
    "stress_limit": Step(NUMBER, "v_lim", "Its limit"),
    "axial_ratio": Step(RATIO, "n", "Axial load over Ag fc"),
    "warning": Step(TEXT, "", "Screening"),
}

_SECTION = (
    WALL.field("hw"),
    replace(WALL.field("lw"), meaning="Full wall length, above any opening"),
    yield_stress("fy", "Yield stress of the boundary steel", symbol="f_y"),
    Field("n", "Axial load over Ag fc, at the base", RATIO, 0, 0.6),
    Field("rho_b", "Steel ratio of the boundary element", RATIO, 0, 0.20, above_low=True, symbol="ρ_b"),
)
_OPENING = (
    Field("lx", "Length of the edge opening at the base of a flag wall", LENGTH, 0, 500_000, 0.0, symbol="l_x"),
    Field("hx", "Height of that opening", LENGTH, 0, 500_000, 0.0, symbol="h_x"),
    choice("load", "Lateral load pattern", "triangular", "point", default="triangular"),
)
_OPENING_RULES = (
    Rule("lx", lambda w: w.lx <= 0.9 * w.lw, "leaves almost no wall at the base"),
    Rule("hx", lambda w: w.hx < w.hw, "is not less than hw"),
    Rule(
        "hx",
        lambda w: ((w.hx > 0) & (w.lx > 0)) | (w.hx + w.lx == 0),
        "does not go with lx: an opening needs both a length and a height",
    ),
)
_DRIFT_RULE = Rule("du", lambda w: w.du <= 0.1 * w.hw, "is a drift above 10 %. Is it in the same unit as hw?")
_DEMAND_RULES = (
    _DRIFT_RULE,
    Rule(
        "method",
        lambda w: (w.lx > 0) | ((w.method != "flag_hinge") & (w.method != "flag_limited")),
        "needs an opening: give lx and hx",
    ),
)
_K_YIELD = Field(
    "k_yield", "Yield curvature coefficient K (1.4 as a simple value)", NUMBER, 1, 3, None, "from n and rho_b"
)
_DEMAND_OPTIONS = (
    choice("method", "Curvature method; simple and hinge are those of DS 60", *METHODS, default="auto"),
    Field("lp", "Hinge length, for the method hinge", LENGTH, 50, 500_000, None, "half the length at the base"),
    Field(
        "z",
        "Shear span M/V at the base",
        LENGTH,
        50,
        500_000,
        lambda w: where(w.load == "point", w.hw, 2 * w.hw / 3),
        "hw for a point load, 2 hw/3 for a triangular one",
    ),
    Field("hardening", "Hardening ratio of the steel", RATIO, 0.001, 0.1, 0.025, symbol="b"),
    _K_YIELD,
)
_YIELDING = Kind("slender wall", (*_SECTION, *_OPENING), _OPENING_RULES, SlenderWall)
_DISPLACED = replace(_YIELDING, fields=(*_SECTION, DISPLACEMENT, *_OPENING))
_STRAINED = replace(_YIELDING, fields=(*_SECTION, DISPLACEMENT, NEUTRAL_AXIS, *_OPENING))

_METHOD_LIMITS = (
    Limit("an opening inside the method's range", curvature.method_in_range),
    Limit(
        "an opening and a point load for which the integrated yield displacement was validated",
        lambda w: curvature.integrated_in_range(w) | w.uses("massone") | w.uses("simple"),
    ),
)
_FACTOR_LIMITS = (
    Limit(
        "hw/lw 2.5 to 7.5, or to 12.5 for a flag wall",
        lambda w: (w.hw >= 2.5 * w.base) & (w.hw <= where(w.lx > 0, 12.5, 7.5) * w.base),
        lambda w: w.hw / w.base,
    ),
    within("n", lambda w: w.n, 0.05, 0.20),
    within("rho_b", lambda w: w.rho_b, 0.025, 0.075),
)
_SLENDERNESS = (within("hw/lw", lambda w: w.hw / w.lw, 2.5, 7.5),)
_BASE_LENGTH = replace(WALL.field("lw"), meaning="Wall length at the base")


def _entry(name: str, title: str, kind: Kind, equation: Any, result: str, **entry: Any) -> Calculation:
    entry.setdefault("source", "Ahumada (2014)")
    entry.setdefault("standing", Standing.RESEARCH)
    return Calculation(name=name, title=title, kind=kind, equation=equation, result=result, steps=_STEPS, **entry)


def _demand(name: str, title: str, result: str, **entry: Any) -> Calculation:
    entry |= {"options": _DEMAND_OPTIONS, "rules": _DEMAND_RULES, "limits": _METHOD_LIMITS}
    return _entry(name, title, _DISPLACED, curvature.curvature_demand, result, **entry)


def _strain(name: str, title: str, result: str, **entry: Any) -> Calculation:
    entry |= {
        "options": (flag("shear_effect", "Apply shear's factor Fc"), *_DEMAND_OPTIONS),
        "rules": _DEMAND_RULES,
        "limits": (*_METHOD_LIMITS, *_FACTOR_LIMITS),
        "remark": "Not for a central opening, where compression is higher than in a solid wall.",
    }
    return _entry(name, title, _STRAINED, strains.base_strain, result, **entry)


def _screening(name: str, title: str, authors: str, kind: Kind, equation: Any, **entry: Any) -> Calculation:
    entry["remark"] = f"A warning, not a strength. {entry.get('remark', '')}".strip()
    return _entry(
        name, title, kind, equation, "warning", source=f"{authors}, as given by Santos (2024), 3.2.2", **entry
    )


CALCULATIONS = (
    _entry(
        "SLENDER_PHI_Y",
        "Yield curvature at the base",
        _YIELDING,
        curvature.yield_curvature,
        "phi_y",
        options=(_K_YIELD,),
    ),
    _entry(
        "SLENDER_DY",
        "Roof displacement at yield",
        _YIELDING,
        curvature.yield_displacement,
        "dy",
        options=(
            choice("form", "Expression for a flag wall", "integrated", "rectangular", "hinge"),
            _K_YIELD,
        ),
        limits=(
            Limit(
                "an opening and a point load for which the integrated form was validated",
                lambda w: curvature.integrated_in_range(w) | (w.form != "integrated"),
            ),
        ),
    ),
    _demand("SLENDER_PLASTIC_DRIFT", "Drift beyond yield", "plastic_drift", positive=False),
    _demand("SLENDER_LP", "Plastic hinge length of the curvature method", "hinge_length", positive=False),
    _demand(
        "SLENDER_PHI_U",
        "Curvature demand at the base",
        "phi_u",
        remark="Taking the wall as elastic below yield, and never under the yield curvature above it, is our rule.",
    ),
    _demand("SLENDER_METHOD", "The curvature method that the automatic choice takes", "governs"),
    _entry(
        "SLENDER_FC",
        "Factor by which shear raises the compressive strain at the base",
        Kind(
            "yielded wall",
            (
                WALL.field("hw"),
                _BASE_LENGTH,
                Field("plastic_drift", "Drift beyond yield", RATIO, 0, 0.1, symbol="Δ_p"),
                replace(_SECTION[-1], default=None, default_text="none, and the design form is used"),
                Field("gauge", "Gauge length, for the full form", LENGTH, 10, 500_000, None),
                Field("confined", "Confined length, for the full form", LENGTH, 10, 500_000, None),
            ),
            (
                Rule(
                    "gauge",
                    lambda w: (
                        (blank(w.gauge) & blank(w.confined))
                        | negate(blank(w.gauge) | blank(w.confined) | blank(w.rho_b))
                    ),
                    "does not go with the others: the full form needs rho_b, gauge and confined together",
                ),
            ),
        ),
        strains.compression_factor,
        "factor_c",
        limits=_SLENDERNESS,
        remark="Not worth applying where the strain stays under 0.003.",
    ),
    _entry(
        "SLENDER_FT",
        "Factor by which shear lowers the tensile strain at the base",
        Kind("wall outline", (WALL.field("hw"), _BASE_LENGTH)),
        strains.tension_factor,
        "factor_t",
        limits=_SLENDERNESS,
    ),
    _strain("SLENDER_STRAIN", "Compressive strain at the base", "eps_c"),
    _strain("SLENDER_CONFINE", "Length to confine at the base", "confine", positive=False),
    _strain("SLENDER_DS60", "OK, or which limit of DS 60 fails: strain 0.008, axial ratio 0.35", "verdict"),
    _screening(
        "SCREEN_FAILURE_MODE",
        "Likely failure of a wall: flexure, shear or mixed",
        "Ni and Zhao (2022)",
        WALL.part(
            "wall strengths",
            "hw",
            "lw",
            Field("mn", "Nominal moment, from FLEXURE_MN", MOMENT, 0, above_low=True, symbol="M_n"),
            Field("vn", "Nominal shear strength", FORCE, 0, above_low=True, symbol="V_n"),
            replace(FACTORED_SHEAR, default=0.0, default_text="none, and M/V is hw"),
            replace(FACTORED_MOMENT, default=0.0, default_text="none, and M/V is hw"),
        ),
        screening.failure_mode,
    ),
    _screening(
        "SCREEN_COMPRESSION_SHEAR",
        "Whether a wall is prone to compression-shear failure",
        "Lowes et al. (2019)",
        WALL.part(
            "sheared wall",
            FACTORED_SHEAR,
            *("lw", "tw", "fc"),
            Field("confined", "Confined length at each end", LENGTH, 0, 500_000, 0.0),
            replace(NEUTRAL_AXIS, default=None, default_text="lw"),
        ),
        screening.compression_shear,
        standing=Standing.RECONSTRUCTION,
        remark="The limits for confined ends are our reading, held constant outside lw/tw 12 to 20.",
    ),
    _screening(
        "SCREEN_OUT_OF_PLANE",
        "Whether a wall is prone to out-of-plane shear failure",
        "Niroomandi et al. (2019)",
        WALL.part(
            "compressed wall",
            Field("axial_limit", "Limit on N/(Ag fc), from the authors' chart", RATIO, 0, 1, above_low=True),
            *("lw", "tw", "fc", "axial", "lb", "tb"),
        ),
        screening.out_of_plane,
        options=(
            flag("confined_ends", "The ends are confined"),
            flag("two_way", "The wall is loaded in two directions"),
        ),
        remark="The limit has no default; failures were seen at 0.25.",
    ),
)
