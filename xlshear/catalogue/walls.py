"""The wall models. The main ones come first."""

from dataclasses import replace
from typing import Any

from xlshear._codes import by_edition, of_edition
from xlshear.algebra.ops import negate
from xlshear.calculation import Calculation, Limit, Model, Standing, within
from xlshear.catalogue.common import BETA, CRACK, EDITION, PANEL_STEPS, STEPS, STRUT_ANGLE
from xlshear.quantities.fields import Field, Step, choice, flag
from xlshear.quantities.units import AREA, FORCE, LENGTH, NUMBER, RATIO, STRESS, TEXT
from xlshear.walls import research, survey
from xlshear.walls._aci14 import aci14
from xlshear.walls.chetchotisak import chet, chet_mod
from xlshear.walls.flexure import flexure, nominal_moment
from xlshear.walls.leiva import leiva, leiva_crossing
from xlshear.walls.panel import melo, panel
from xlshear.walls.wall import DEPTH, DEPTH_RULE, SHEAR_SPAN, WALL

# A storey is not a cantilever: its moment comes from all the storeys above it.
WHOLE_HEIGHT = "Height of the whole wall, or of a segment that is more slender. Not a storey's"
_HEIGHT_WITH_SPAN = (
    "Height of the wall or storey. The load acts there unless shear_span is given: a storey needs its M/V"
)
_HEIGHT_TO_THE_LOAD = (
    "Height from the base to the load, as in a test. This model takes no M/V, so it is not for one storey"
)


def wall_model(
    equation: Any, title: str, source: str, standing: Standing, *, spans: bool = False, **entry: Any
) -> Model:
    """`spans` adds the options d and shear_span, for a model that uses d or M/(V lw)."""
    if spans:
        entry |= {"options": (*entry.get("options", ()), DEPTH, SHEAR_SPAN), "rules": (DEPTH_RULE,)}
    entry["steps"] = STEPS | entry.get("steps", {})
    with_span = SHEAR_SPAN in entry.get("options", ())
    of_a_code = standing in (Standing.CODE, Standing.SURVEY)
    entry["helps"] = {"hw": _HEIGHT_WITH_SPAN if with_span else WHOLE_HEIGHT if of_a_code else _HEIGHT_TO_THE_LOAD}
    entry.setdefault("key", equation.__name__)
    return Model(
        kind=WALL,
        equation=equation,
        title=title,
        source=source,
        standing=standing,
        **entry,
    )


def _aspect(high: float, low: float | None = None) -> Limit:
    return within("hw/lw", lambda w: w.r, low, high)


def _research(equation: Any, authors: str, standing: Standing = Standing.RESEARCH, **entry: Any) -> Model:
    entry.setdefault("limits", (_aspect(2),))
    return wall_model(equation, authors, f"{authors}, as given by Santos (2024), 4.1", standing, **entry)


def _survey(equation: Any, code: str, **entry: Any) -> Model:
    return wall_model(equation, code, f"{code}, in the survey form of Santos (2024), 4.2.1", Standing.SURVEY, **entry)


_FLANGED = Limit("flanged sections", lambda w: w.flanged)
_ALPHA = Field("alpha", "Coefficient of the tie", NUMBER, 0, 10, above_low=True, symbol="α")
_DRIFT = Field("drift", "Drift ratio", RATIO, 0, 0.05, above_low=True, symbol="δ")
_STRUT_AND_TIE_STEPS = {
    "hb": Step(LENGTH, "h_b", "Length of the tie along the wall"),
    "bb": Step(LENGTH, "b_b", "Width of the tie"),
    "force_tie": Step(FORCE, "F_t", "Yield force of the tie"),
    "cot_theta": Step(NUMBER, "cotθ", "Run of the strut over its rise"),
    "cos_theta": Step(NUMBER, "cosθ", "Cosine of the strut's angle"),
    "v_strut": Step(FORCE, "V_str", "Strength of the strut"),
    "v_tie": Step(FORCE, "V_tie", "Strength of the tie"),
    "v_both": Step(FORCE, "V_st", "Strut and tie acting together"),
    "v_c": Step(FORCE, "V_nc", "Strut-and-tie part"),
}
_LEIVA_STEPS = {
    "rho_flex": Step(RATIO, "ρ_flex", "All vertical steel over the web area"),
    "v_intact": Step(FORCE, "V_c0", "Concrete's part before the ductility factor"),
    "k_ductility": Step(NUMBER, "f", "Factor for ductility"),
    "k_needed": Step(NUMBER, "f_req", "Ductility factor at which shear equals flexure"),
    "mu": Step(NUMBER, "μ", "Curvature ductility at shear failure"),
    "failure": Step(TEXT, "", "Failure class"),
}
_LEIVA_LIMITS = (
    Limit("rectangular sections", lambda w: negate(w.flanged)),
    within("M/(V lw)", lambda w: w.m, 0.35, 3.36),
    within("rho_h", lambda w: w.rho_h, high=0.01),
)
_PANEL_LIMITS = (
    _aspect(1.4, 0.33),
    within("N/(fc tw lw)", lambda w: w.n, 0, 0.3),
    within("rho_h", lambda w: w.rho_h, high=0.01),
    within("rho_v", lambda w: w.rho_v, high=0.01),
)

ACI = wall_model(
    by_edition("nominal_shear", "aci"),
    "ACI 318-19",
    "ACI 318-19, 18.10.4 and 11.5.4",
    Standing.CODE,
    options=(
        choice("limit", "Upper limit: for a group of walls, for one segment, or none", "group", "segment", "none"),
        Field("lam", "Lightweight-concrete factor", NUMBER, 0.5, 1, symbol="λ"),
        EDITION,
    ),
    steps={
        "alpha_squat": Step(NUMBER, "α_1.5", "Coefficient for hw/lw up to 1.5"),
        "alpha_slender": Step(NUMBER, "α_2", "Coefficient for hw/lw from 2 on"),
        "alpha_c": Step(NUMBER, "α_c", "Coefficient of the concrete"),
        "root_used": Step(NUMBER, "s_v", "Square root of the fc counted"),
        "alpha_sh": Step(NUMBER, "α_sh", "Factor for a compression flange"),
        "k_max": Step(NUMBER, "k_max", "Coefficient of the upper limit"),
    },
    used_where={
        "lb": lambda w: (w.axial < 0) | of_edition(w.edition).reads("flanges")
    },  # otherwise the ends have no effect
    remark="US and US-ksi use the code's inch-pound constants. With limit none it is not a code check.",
)
ACI14 = wall_model(
    aci14,
    "ACI 318-14, detailed",
    "ACI 318-95 to 318-14, the detailed equation for walls",
    Standing.CODE,
    spans=True,
    steps={
        "v_web": Step(FORCE, "V_cw", "Concrete's part at web-shear cracking"),
        "v_bending": Step(FORCE, "V_cf", "Concrete's part at flexure-shear cracking"),
    },
    remark="Superseded: for assessing existing walls. Its SI constants and its limits are recalled, not seen.",
)
CHET = wall_model(
    chet,
    "Chetchotisak et al. (2022)",
    "Chetchotisak et al. (2022), as given by Padilla (2023), 2.1",
    Standing.RESEARCH,
    options=(
        _ALPHA,
        Field("kh", "Coefficient of the horizontal steel", NUMBER, 0, 2, symbol="k_h"),
        Field("kv", "Coefficient of the vertical steel", NUMBER, 0, 2, symbol="k_v"),
    ),
    limits=(_aspect(2),),
    steps=_STRUT_AND_TIE_STEPS,
)
CHET_MOD = wall_model(
    chet_mod,
    "Chetchotisak modified by Padilla (2023)",
    "Padilla (2023)",
    Standing.RESEARCH,
    options=(_ALPHA, replace(_DRIFT, default_text="0.001 to 0.002 by hw/lw")),
    limits=(
        _aspect(2),
        within("fc", lambda w: w.fc, 12, 64, "MPa"),
        within("N/(fc tw lw)", lambda w: w.n, 0, 0.27),
    ),
    steps=_STRUT_AND_TIE_STEPS
    | {
        "drift_percent": Step(NUMBER, "D", "Drift in per cent"),
        "p": Step(NUMBER, "p", "Horizontal steel term"),
        "q": Step(NUMBER, "q", "Axial load term"),
        "eps_t": Step(RATIO, "ε_t", "Horizontal strain"),
        "f_h": Step(STRESS, "f_h", "Stress in the horizontal steel"),
        "f_v": Step(STRESS, "f_v", "Stress in the vertical steel"),
    },
)
LEIVA = wall_model(
    leiva,
    "Leiva and Montaño (2001)",
    "Leiva and Montaño (2001)",
    Standing.RESEARCH,
    spans=True,
    options=(
        Field("ductility", "Curvature ductility", NUMBER, 0, 10, symbol="μ"),
        Field("moment_ratio", "Moment over nominal moment, M/Mn", NUMBER, 0, 2, symbol="M/M_n"),
    ),
    limits=(*_LEIVA_LIMITS, within("ductility", lambda w: w.ductility, high=6)),
    steps=_LEIVA_STEPS,
    remark="Meant for walls that yield in flexure.",
)
PANEL = wall_model(
    panel,
    "Softened panel",
    "Ulloa (2013), as given by Álvarez (2015), chapter 2",
    Standing.RESEARCH,
    name="PANEL_WALL_VN",
    solved=True,
    options=(CRACK, BETA, STRUT_ANGLE),
    limits=(Limit("cantilevers", lambda w: w.ends == "cantilever"), *_PANEL_LIMITS),
    steps=PANEL_STEPS,
)
FLEXURE = wall_model(
    flexure,
    "Force at the nominal moment",
    "Plane sections with the stress block of ACI 318-19, 22.2",
    Standing.CODE,
    spans=True,
    solved=True,
    remark="A flexural strength, to set beside the shear models.",
)

MODELS = (
    ACI,
    CHET,
    CHET_MOD,
    _research(
        research.gulec,
        "Gulec and Whittaker (2011)",
        steps={"a_eff": Step(AREA, "A_eff", "Area with effective flanges")},
    ),
    LEIVA,
    PANEL,
    FLEXURE,
    _research(research.barda, "Barda et al. (1977)", spans=True, limits=(_FLANGED, _aspect(1))),
    _research(research.wood, "Wood (1990)", steps={"v_min": Step(FORCE, "V_min", "Lower limit")}),
    _research(
        research.hwang,
        "Hwang et al. (2001)",
        steps={
            "strut": Step(FORCE, "C", "Crushing force of the softened strut"),
            "gamma_h": Step(NUMBER, "γ_h", "Share of the horizontal mechanism"),
            "gamma_v": Step(NUMBER, "γ_v", "Share of the vertical mechanism"),
            "k_h": Step(NUMBER, "K_h", "Horizontal tie index"),
            "k_v": Step(NUMBER, "K_v", "Vertical tie index"),
        },
    ),
    _research(
        research.sanchez,
        "Sánchez-Alejandre and Alcocer (2010)",
        spans=True,
        options=(replace(_DRIFT, default_text="none, and M/(V lw) is used"),),
        steps={
            "gamma": Step(NUMBER, "γ", "Coefficient of the concrete"),
            "eta_v": Step(NUMBER, "η_v", "Factor for the vertical steel"),
            "eta_h": Step(NUMBER, "η_h", "Efficiency of the horizontal steel"),
        },
    ),
    _research(
        research.kassem,
        "Kassem (2014)",
        spans=True,
        steps={
            "tau_strut": Step(STRESS, "v_str", "Strut term"),
            "tau_h": Step(STRESS, "v_h", "Horizontal steel term"),
            "tau_v": Step(STRESS, "v_v", "Vertical steel term"),
        },
    ),
    _research(
        research.chen,
        "Chen (2016)",
        Standing.DOUBTFUL,
        spans=True,
        remark="Its factor jumps at hw/lw 0.6 and 1.5, so the transcription is probably wrong.",
    ),
    _research(
        research.adorno,
        "Adorno-Bonilla (2016)",
        limits=(_aspect(1.5),),
        steps={"share_v": Step(NUMBER, "k_v", "Weight of the vertical steel")},
    ),
    _research(
        research.ma,
        "Ma et al. (2020)",
        limits=(_FLANGED, _aspect(2)),
        steps={"web_block": Step(LENGTH, "x_w", "Compressed length of the web")},
    ),
    _research(
        research.gondia,
        "Gondia et al. (2020)",
        limits=(_aspect(1.79),),
        steps={"v_axial": Step(FORCE, "V_N", "Axial load's part")},
    ),
    _research(research.albayati, "Al-Bayati (2023)"),
    wall_model(
        melo,
        "Massone and Melo (2018)",
        "Massone and Melo (2018), as given by Padilla (2023), 2.3",
        Standing.RECONSTRUCTION,
        limits=_PANEL_LIMITS,
        steps=PANEL_STEPS
        | {
            "x_web": Step(NUMBER, "x_1", "Web steel term"),
            "x_edge": Step(NUMBER, "x_2", "Boundary steel term"),
            "x_axial": Step(NUMBER, "x_3", "Axial load term"),
            "cos_alpha": Step(NUMBER, "cosα", "Cosine of the strut's angle"),
            "eps_d_cracking": Step(RATIO, "ε_d,cr", "Strut strain at cracking"),
            "eps_r_crushing": Step(RATIO, "ε_r,cu", "Tensile strain at crushing"),
            "eps_d_yield": Step(RATIO, "ε_d,y", "Strut strain at yielding"),
            "tau_cracking": Step(STRESS, "τ_cr", "Shear stress at cracking"),
            "tau_crushing": Step(STRESS, "τ_cu", "Shear stress at crushing"),
            "tau_web": Step(STRESS, "τ_yw", "Shear stress as the web steel yields; 0 if it does not"),
            "tau_edge": Step(STRESS, "τ_yb", "Shear stress as the boundary steel yields; 0 if it does not"),
            "tau_yield": Step(STRESS, "τ_y", "Shear stress at yielding"),
        },
        remark="The rule that chooses among its states is ours, and its range is borrowed from the panel.",
    ),
    _survey(survey.ntc, "NTC (Mexico)"),
    _survey(
        survey.cirsoc,
        "CIRSOC 103, 2005 (Argentina)",
        spans=True,
        options=(flag("hinge", "In a plastic hinge"),),
    ),
    _survey(survey.unit1050, "UNIT 1050 (Uruguay)", spans=True),
    _survey(survey.nc207, "NC 207 (Cuba)", spans=True),
    _survey(survey.csa, "CSA A23.3 (Canada)", spans=True),
    _survey(
        survey.env8,
        "Eurocode 8, early form",
        spans=True,
        remark="It is not the rule of EN 1998-1:2004, and looks like the earlier ENV one.",
    ),
    _survey(survey.is456, "IS 456 (India)", spans=True),
    _survey(
        survey.gb50010,
        "GB 50010 (China)",
        spans=True,
        steps={"span_ratio": Step(NUMBER, "λ", "Shear span over depth")},
    ),
    _survey(survey.sp63, "SP 63 (Russia)", spans=True),
    _survey(survey.nzs, "NZS 3101, hinge (New Zealand)", spans=True, options=(flag("ductile", "A ductile hinge"),)),
    _survey(
        survey.aij,
        "AIJ 1999 (Japan)",
        limits=(within("fc", lambda w: w.fc, high=70, unit="MPa"),),
        steps={"nu": Step(NUMBER, "ν", "Effectiveness of the concrete")},
    ),
)

_MOMENT = Calculation(
    name="FLEXURE_MN",
    title="Nominal moment of a wall at its axial load",
    source=FLEXURE.source,
    standing=Standing.CODE,
    kind=WALL,
    equation=nominal_moment,
    steps=STEPS,
    result="mn",
)
_CROSSING = Calculation(
    name="LEIVA_DUCTILITY",
    title="Curvature ductility at which the shear strength falls to the flexural strength",
    source=LEIVA.source,
    standing=Standing.RESEARCH,
    kind=WALL,
    equation=leiva_crossing,
    options=(DEPTH, SHEAR_SPAN),
    rules=(DEPTH_RULE,),
    limits=_LEIVA_LIMITS,
    steps=LEIVA.steps,
    result="mu",
    positive=False,
    remark="0 means brittle shear, and 6 means 6 or more.",
)

OTHERS = (
    _MOMENT,
    replace(_MOMENT, name="FLEXURE_C", title="Neutral axis depth of a wall at its nominal moment", result="c"),
    _CROSSING,
    replace(
        _CROSSING,
        name="LEIVA_CLASS",
        title="Failure class of a wall: brittle shear, shear after yielding, or flexure",
        result="failure",
        remark="",
    ),
)
