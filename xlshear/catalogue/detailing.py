"""The functions for bars, for the detailing of walls, and for wall piers and coupling beams."""

from dataclasses import replace
from functools import partial
from typing import Any

from xlshear._codes import FIRST_EDITION, by_edition, of_edition
from xlshear._codes.aci318_19.beams import beam_moments
from xlshear._codes.aci318_19.ties import tie_threshold
from xlshear._codes.aci318_19.web_steel import end_steel
from xlshear.algebra.ops import ROUNDING, Steps, Value, blank, negate, otherwise, radians, where
from xlshear.calculation import Calculation
from xlshear.catalogue.common import EDITION, FACTORED_MOMENT, FACTORED_SHEAR
from xlshear.catalogue.design import LAM, SPECIAL, code_entry
from xlshear.catalogue.special_walls import HU, OMEGA
from xlshear.design import bars
from xlshear.design.bars import bar_field, count_field, spacing_field
from xlshear.quantities._rules import steel_within
from xlshear.quantities.fields import FC, REQUIRED, Field, Kind, Member, Rule, Step, flag, yield_stress
from xlshear.quantities.units import ANGLE, AREA, FORCE, LENGTH, MOMENT, NUMBER, RATIO, TEXT
from xlshear.walls._layout import USUAL_INSET
from xlshear.walls.wall import WALL

_STEPS = {
    "a_bar": Step(AREA, "A_b", "Area of one bar"),
    "a_bars": Step(AREA, "A_s", "Area of the bars"),
    "bars": Step(NUMBER, "n", "Bars needed"),
    "rho": Step(RATIO, "ρ", "Steel ratio"),
    "v_two": Step(FORCE, "V_2", "Shear above which a special wall needs two curtains"),
    "curtains_min": Step(NUMBER, "n_min", "Fewest curtains"),
    "s_h_max": Step(LENGTH, "s_h,max", "Largest spacing of the horizontal bars"),
    "s_v_max": Step(LENGTH, "s_v,max", "Largest spacing of the vertical bars"),
    "rho_end_min": Step(RATIO, "ρ_e,min", "Least vertical steel at an end"),
    "l_end": Step(LENGTH, "l_e", "Length of the end"),
    "rho_end": Step(RATIO, "ρ_e", "Vertical steel over that length"),
    "height": Step(LENGTH, "h_e", "Least height, above and below the critical section"),
    "core_1": Step(LENGTH, "b_c1", "First side of the core"),
    "core_2": Step(LENGTH, "b_c2", "Second side of the core"),
    "k_hoops": Step(RATIO, "k", "Hoop area over spacing and side"),
    "a_across": Step(AREA, "A_sh1", "Legs that run across the wall"),
    "a_along": Step(AREA, "A_sh2", "Legs that run along the wall"),
    "a_upright": Step(AREA, "A_sh1", "Upright legs"),
    "a_level": Step(AREA, "A_sh2", "Level legs"),
    "hx_max": Step(LENGTH, "h_x,max", "Largest spacing of held bars"),
    "s_o": Step(LENGTH, "s_o", "Limit by the spacing of held bars"),
    "s_ties": Step(LENGTH, "s_t", "Limit by the vertical bars"),
    "s_hoops": Step(LENGTH, "s_max", "Largest spacing of the hoops"),
    "s_between": Step(LENGTH, "s_mid", "Largest spacing away from the ends"),
    "rho_ties": Step(RATIO, "ρ_t", "End steel above which ties are needed"),
    "v_hooks": Step(FORCE, "V_hook", "Shear from which horizontal bars need hooks"),
    "ve": Step(FORCE, "V_e", "Design shear"),
    "v_hinges": Step(FORCE, "V_pr", "Shear at the probable moments"),
    "v_diagonal": Step(FORCE, "V_d", "Shear from which a short beam must be diagonal"),
    "kind": Step(TEXT, "", "Reinforcement allowed"),
    "mpr": Step(MOMENT, "M_pr", "Probable moment"),
    "rho_min": Step(RATIO, "ρ_min", "Least steel on each face"),
    "rho_max": Step(RATIO, "ρ_max", "Most steel on each face"),
}


def _entry(
    name: str, title: str, clause: str, fields: tuple[Any, ...], equation: Any, result: str, **entry: Any
) -> Calculation:
    """A field may be the name of one of a wall's."""
    known = tuple(WALL.field(each) if isinstance(each, str) else each for each in fields)
    kind = Kind(name.lower().replace("_", " "), known, entry.pop("holds", ()))
    return code_entry(name, title, clause, kind, equation, result, steps=_STEPS, **entry)


def _of_bars(name: str, title: str, fields: tuple[Any, ...], equation: Any, result: str, **entry: Any) -> Calculation:
    return replace(
        _entry(name, title, "", fields, equation, result, **entry), source="Nominal areas; ASTM A615 for US sizes"
    )


_BAR = bar_field("bar", "Bar", REQUIRED)
_VERTICAL = bar_field("bar", "Smallest longitudinal bar", REQUIRED)
_FY = yield_stress("fy", "Yield stress of the longitudinal bars", symbol="f_y")
FYT = yield_stress("fyt", "Yield stress of the hoops", symbol="f_yt")
COVER = Field("cover", "Cover to the outside of the hoops", LENGTH, 10, 150)
HX = spacing_field("hx", "Largest spacing of the bars that hoops or crossties hold", REQUIRED)
_SV = spacing_field("sv", "Spacing of the hoops", REQUIRED)
_LENGTH = Field("length", "Length of the element along the wall", LENGTH, 50, 500_000, symbol="l_be")
_WIDTH = Field("width", "Its width across the wall", LENGTH, 50, 500_000, symbol="b")
_HAS_CORE = Rule("cover", lambda w: (2 * w.cover < w.length) & (2 * w.cover < w.width), "leaves no core")
_SHEAR_STEEL = flag("shear_steel", "The wall needs shear steel for strength")

LN = Field("ln", "Clear span", LENGTH, 100, 20_000, symbol="l_n")
DEPTH = Field("h", "Depth of the beam", LENGTH, 100, 10_000)
BW = Field("bw", "Width of the beam", LENGTH, 50, 5000, symbol="b_w")
EFFECTIVE_DEPTH = Field("d", "Effective depth", LENGTH, 50, 10_000)
SLOPE = Field("angle", "Angle of the diagonals to the beam's axis", ANGLE, radians(2), radians(80), symbol="α")
GRAVITY = Field("gravity", "Factored gravity shear", FORCE, 0, symbol="V_g")
_FACE = (BW, EFFECTIVE_DEPTH, FC, Field("steel", "Steel on each face", AREA, 10, 1e6, symbol="A_s"), _FY)
_BEAM_CORE = Rule("cover", lambda b: (2 * b.cover < b.h) & (2 * b.cover < b.bw), "leaves no core")
_hinge_moment = partial(Field, quantity=MOMENT, low=0)
_FACE_FITS = steel_within("steel", 0.10, "bw", "d")
_BEAM_AXIAL = WALL.field("axial")
_OF_THE_PROBABLE_MOMENT = replace(DEPTH, default=lambda b: b.d + USUAL_INSET, default_text="d + 60 mm"), _BEAM_AXIAL
_HOLDS_ITS_BARS = Rule("h", lambda b: otherwise(b.h, 2 * b.d) > b.d, "must be more than d")
_DENSEST_WEB = WALL.field("rho_h").high
_WEB_FITS = Rule(
    "spacing",
    lambda w: bars.web_ratio(w)["rho"] <= _DENSEST_WEB * ROUNDING,
    f"gives a steel ratio above {_DENSEST_WEB}. Are spacing and tw in cm or inches? Convert them, or set units",
)


def _beam_flexure(beam: Member, edition: Value = FIRST_EDITION) -> Steps:
    of_the_section = of_edition(edition).beam_flexure(beam)["phi_mn"]
    steps = beam_moments(beam)
    return steps | {"phi_mn": where(blank(beam.h), steps["phi_mn"], of_the_section)}


CALCULATIONS = (
    _of_bars(
        "BAR_AREA", "Area of bars", (_BAR, count_field("count", "Number of bars", 1.0, 10_000)), bars.bar_area, "a_bars"
    ),
    _of_bars(
        "WEB_RATIO",
        "Steel ratio of bars at a spacing",
        (_BAR, spacing_field("spacing", "Spacing", REQUIRED), "tw", count_field("curtains", "Curtains", 2.0, 6)),
        bars.web_ratio,
        "rho",
        holds=(_WEB_FITS,),
    ),
    _of_bars(
        "BAR_COUNT",
        "Fewest bars that give an area",
        (Field("area", "Area needed", AREA, 0, 1e7), _BAR),
        bars.bars_needed,
        "bars",
        positive=False,
    ),
    _entry(
        "ACI_CURTAINS",
        "Fewest curtains of a wall's web",
        "18.10.2.2 and 11.7.2.3",
        (FACTORED_SHEAR, "hw", "lw", "tw", "fc"),
        by_edition("least_curtains"),
        "curtains_min",
        options=(LAM, SPECIAL),
        remark="vu is the shear of the analysis, not Ve.",
    ),
    *(
        _entry(
            f"ACI_SPACING_{axis.upper()}",
            f"Largest spacing of a wall's {word} bars",
            clause,
            ("lw", "tw"),
            by_edition("largest_spacings"),
            f"s_{axis}_max",
            options=(_SHEAR_STEEL,),
        )
        for axis, word, clause in (("h", "horizontal", "11.7.3"), ("v", "vertical", "11.7.2"))
    ),
    _entry(
        "END_RHO_MIN",
        "Least vertical steel at the ends of a slender special wall",
        "18.10.2.4",
        ("fc", _FY),
        by_edition("least_end_steel"),
        "rho_end_min",
    ),
    _entry(
        "END_RHO",
        "Vertical steel ratio over 0.15 lw from a wall's end",
        "18.10.2.4",
        ("lw", "rho_v", "lb", "rho_b"),
        end_steel,
        "rho_end",
        positive=False,
    ),
    _entry(
        "END_HEIGHT",
        "Height over which a slender special wall needs its end steel",
        "18.10.2.4",
        ("lw", FACTORED_MOMENT, FACTORED_SHEAR),
        by_edition("end_steel_height"),
        "height",
    ),
    *(
        _entry(
            f"HOOP_AREA_{way.upper()}",
            f"Least area of the hoop legs that run {way} a wall, in a special boundary element",
            "18.10.6.4(g)",
            (_LENGTH, _WIDTH, COVER, _SV, "fc", FYT),
            by_edition("hoop_areas"),
            f"a_{way}",
            holds=(_HAS_CORE,),
        )
        for way in ("across", "along")
    ),
    _entry(
        "HOOP_HX_MAX",
        "Largest spacing of held bars in a special boundary element",
        "18.10.6.4(f)",
        (_WIDTH,),
        by_edition("largest_hx"),
        "hx_max",
    ),
    _entry(
        "HOOP_SPACING",
        "Largest spacing of a special boundary element's hoops",
        "18.10.6.4(e)",
        (_LENGTH, _WIDTH, HX, _VERTICAL, _FY),
        by_edition("hoop_spacing"),
        "s_hoops",
    ),
    _entry(
        "TIE_RHO_LIMIT",
        "End steel ratio above which a special wall's end needs ties",
        "18.10.6.5",
        (_FY,),
        tie_threshold,
        "rho_ties",
    ),
    _entry(
        "TIE_SPACING",
        "Largest spacing of the ties at a wall's end",
        "Table 18.10.6.5(b)",
        (_VERTICAL, _FY),
        by_edition("tie_spacing"),
        "s_ties",
        options=(flag("hinge", "Within max(lw, Mu/4Vu) of the critical section"),),
    ),
    _entry(
        "HOOK_SHEAR",
        "Shear from which a special wall's horizontal bars need hooks or U-bars",
        "18.10.6.5",
        ("lw", "tw", "fc"),
        by_edition("hook_threshold"),
        "v_hooks",
        options=(LAM,),
        remark="Compare it with Vu under 318-19, and with Ve under 318-25.",
    ),
    _entry(
        "PIER_VE",
        "Design shear of a wall pier",
        "18.10.8.1",
        (
            FACTORED_SHEAR,
            _hinge_moment("mpr_top", "Probable moment at its top"),
            _hinge_moment("mpr_bottom", "Probable moment at its bottom"),
            replace(HU, meaning="Clear height of the pier, as between two openings"),
        ),
        by_edition("pier_shear"),
        "ve",
        options=(OMEGA,),
        positive=False,
    ),
    _entry(
        "BEAM_KIND",
        "Reinforcement that a coupling beam may have: diagonal, conventional or either",
        "18.10.7.1 to 18.10.7.3",
        (FACTORED_SHEAR, LN, DEPTH, BW, "fc"),
        by_edition("allowed_kind"),
        "kind",
        options=(LAM,),
    ),
    _entry(
        "DIAGONAL_PHI_VN",
        "Design shear strength of a diagonally reinforced coupling beam",
        "18.10.7.4",
        (DEPTH, BW, "fc", Field("avd", "Steel of one diagonal group", AREA, 10, 1e6, symbol="A_vd"), _FY, SLOPE),
        by_edition("diagonal_strength"),
        "phi_vn",
        holds=(steel_within("avd", 0.10, "bw", "h"),),
    ),
    *(
        _entry(
            f"DIAGONAL_HOOPS_{way.upper()}",
            f"Least area of the {way} legs that confine a diagonally reinforced coupling beam",
            "18.10.7.4(d)",
            (DEPTH, BW, COVER, _SV, "fc", FYT),
            by_edition("section_hoops"),
            f"a_{way}",
            holds=(_BEAM_CORE,),
        )
        for way in ("upright", "level")
    ),
    _entry(
        "DIAGONAL_HOOP_SPACING",
        "Largest spacing of a diagonally reinforced coupling beam's hoops",
        "18.10.7.4(d)",
        (_VERTICAL, _FY),
        by_edition("diagonal_hoop_spacing"),
        "s_hoops",
        options=(EDITION,),
    ),
    _entry(
        "BEAM_MPR",
        "Probable moment of a conventional coupling beam",
        "18.6.5.1",
        _FACE,
        beam_moments,
        "mpr",
        holds=(_FACE_FITS,),
        options=_OF_THE_PROBABLE_MOMENT,
        rules=(_HOLDS_ITS_BARS,),
    ),
    _entry(
        "BEAM_PHI_MN",
        "Design moment strength of a conventional coupling beam",
        "22.2",
        _FACE,
        _beam_flexure,
        "phi_mn",
        holds=(_FACE_FITS,),
        options=(
            replace(DEPTH, default=None, default_text="the bars in compression are left out"),
            _BEAM_AXIAL,
            EDITION,
        ),
        rules=(_HOLDS_ITS_BARS, Rule("axial", lambda b: (b.axial == 0) | negate(blank(b.h)), "needs the depth h")),
        remark="#NUM! where the section cannot carry the axial force.",
    ),
    _entry(
        "BEAM_VE",
        "Design shear of a conventional coupling beam",
        "18.6.5.1",
        (FACTORED_SHEAR, GRAVITY, LN, *_FACE),
        by_edition("beam_design_shear"),
        "ve",
        holds=(_FACE_FITS,),
        options=_OF_THE_PROBABLE_MOMENT,
        rules=(_HOLDS_ITS_BARS,),
    ),
    _entry(
        "BEAM_PHI_VN",
        "Design shear strength of a conventional coupling beam, from its hoops alone",
        "18.6.5.2 and 22.5",
        (*_FACE[:3], Field("av", "Area of one hoop's upright legs", AREA, 10, 1e5, symbol="A_v"), FYT, _SV),
        by_edition("conventional_strength"),
        "phi_vn",
        holds=(steel_within("av", 0.08, "bw", "sv"),),
    ),
    _entry(
        "BEAM_RHO_MIN",
        "Least steel ratio on each face of a conventional coupling beam",
        "18.6.3.1",
        ("fc", _FY),
        by_edition("beam_steel_limits"),
        "rho_min",
    ),
    _entry(
        "BEAM_HOOP_SPACING",
        "Largest spacing of the hoops near a conventional coupling beam's ends",
        "18.6.4.4",
        (EFFECTIVE_DEPTH, _VERTICAL, _FY),
        by_edition("conventional_hoop_spacing"),
        "s_hoops",
    ),
)
