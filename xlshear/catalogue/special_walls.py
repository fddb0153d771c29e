"""The design functions for special structural walls, and for walls with two different ends."""

from dataclasses import replace
from functools import partial
from typing import Any

from xlshear._codes import by_edition, of_edition
from xlshear.algebra.ops import ROUNDING, blank, negate
from xlshear.calculation import Calculation
from xlshear.catalogue._drawn_bars import FLANGE_RULES, OF_BOTH_ENDS
from xlshear.catalogue.common import DISPLACEMENT, EDITION, FACTORED_MOMENT, FACTORED_SHEAR, NEUTRAL_AXIS
from xlshear.catalogue.design import CALCULATIONS as DESIGN
from xlshear.catalogue.design import SPECIAL, code_entry
from xlshear.quantities.fields import LARGEST, Field, Kind, Rule, Step, flag, yield_stress
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, NUMBER, RATIO, STRESS
from xlshear.walls.uneven import END_2, END_2_RULES, UNEVEN_WALL
from xlshear.walls.wall import WALL

_STEPS = {
    "mpr": Step(MOMENT, "M_pr", "Probable moment"),
    "overstrength": Step(NUMBER, "Ω_v", "Overstrength factor"),
    "storeys_counted": Step(NUMBER, "n", "Storeys counted"),
    "dynamic": Step(NUMBER, "ω_v", "Dynamic amplification"),
    "amplification": Step(NUMBER, "Ω_vω_v", "Factor on the shear"),
    "ve": Step(FORCE, "V_e", "Design shear"),
    "phi_shear": Step(NUMBER, "φ", "Strength reduction factor for shear"),
    "fc_min": Step(STRESS, "f′_c,min", "Least concrete strength"),
    "overhang": Step(LENGTH, "b_o", "Largest effective overhang"),
    "width": Step(LENGTH, "b", "Width"),
    "height": Step(LENGTH, "h_be", "Least height, above and below the critical section"),
    "width_enough": Step(LENGTH, "b_min", "Width that needs no check of the drift"),
    "shear_index": Step(NUMBER, "v", "Design shear over its upper limit"),
    "drift_capacity": Step(RATIO, "δ_c", "Drift capacity"),
    "drift_demand": Step(RATIO, "δ_d", "Drift demand"),
    "drift_ratio": Step(NUMBER, "R", "Demand over capacity, by the kinder of the two rules"),
}
_entry = partial(code_entry, steps=_STEPS)

HWCS = Field("hwcs", "Height of the wall above its critical section", LENGTH, 100, 500_000, symbol="h_wcs")
HU = Field("hu", "Clear unsupported height", LENGTH, 100, 500_000, symbol="h_u")
STOREYS = Field("storeys", "Number of storeys above the critical section", NUMBER, 1, 200, symbol="n_s")
NEXT_WEB = Field("next_web", "Clear distance to the next web", LENGTH, 100, 1e6, 1e6, "there is none", symbol="s_w")
SIDES = Field(
    "sides", "Sides on which the flange overhangs: 2 for a T, 1 for an L", NUMBER, 1, 2, 2.0, symbol="n_o", whole=True
)
_MPR = Field("mpr", "Probable moment at the critical section, from ACI_MPR", MOMENT, 0, symbol="M_pr")
_AMPLIFIED = ("lw", HWCS, STOREYS, _MPR, replace(FACTORED_MOMENT, meaning="Factored moment at the critical section"))
HN = Field("hn", "Structural height of the building, for 318-25", LENGTH, 1000, 1e6, None, symbol="h_n")
OMEGA = Field("omega", "The system's overstrength factor Ω0", NUMBER, 1, 5, None, symbol="Ω_0")
_OF_2025 = (EDITION, HN, replace(OMEGA, meaning="Ω0, which 318-25 allows in place of Ωv ωv"))
_HAS_HEIGHT = Rule(
    "edition",
    lambda w: negate(of_edition(w.edition).reads("hn") & of_edition().is_slender(w) & blank(w.hn) & blank(w.omega)),
    "needs hn or omega, for a wall at least twice as high as long",
)
_ENDS = "End 1 crushes: swap the ends for the other direction. The moment is about the gross section's centroid."


def _of_two_ends(
    name: str, title: str, clause: str, equation: Any, result: str, kind: Kind = UNEVEN_WALL, **entry: Any
) -> Calculation:
    entry = {"options": (*END_2, *OF_BOTH_ENDS), "rules": (*END_2_RULES, *FLANGE_RULES)} | entry
    entry = {"remark": _ENDS, "positive": False} | entry
    return _entry(name, title, clause, kind, equation, result, **entry)


_STRESS = next(each for each in DESIGN if each.name == "BOUNDARY_STRESS_RATIO")
_DRIFTING = WALL.part(
    "drifting wall",
    *("lw", "tw", "fc", NEUTRAL_AXIS),
    Field("width", "Width of the compression zone", LENGTH, 5, 500_000, symbol="b"),
    Field("ve", "Design shear, from ACI_VE", FORCE, symbol="V_e"),
    DISPLACEMENT,
    HWCS,
)

CALCULATIONS = (
    _of_two_ends(
        "ACI_MPR", "Probable moment of a wall, with 1.25 fy", "18.10.3.1", by_edition("probable_moment"), "mpr"
    ),
    _of_two_ends(
        "ENDS_MN", "Nominal moment of a wall whose ends may differ", "22.2", by_edition("nominal_moment"), "mn"
    ),
    _of_two_ends(
        "ENDS_C", "Neutral axis depth of a wall whose ends may differ", "22.2", by_edition("nominal_moment"), "c"
    ),
    _of_two_ends(
        "ENDS_PHI_MN",
        "Design moment strength of a wall whose ends may differ",
        "22.2 and 21.2.2",
        by_edition("flexural_strength"),
        "phi_mn",
        options=(*END_2, EDITION, *OF_BOTH_ENDS),
        remark=f"{_ENDS} In high tension it can be negative.",
    ),
    _of_two_ends(
        "ENDS_STRESS_RATIO",
        "Edge stress over its limit, at end 1 of a wall whose ends may differ",
        "18.10.6.3",
        by_edition("stress_ratio"),
        "stress_ratio",
        UNEVEN_WALL.part("uneven section", FACTORED_MOMENT, "lw", "tw", "fc", "axial", "lb", "tb"),
        options=(*END_2[:2], *_STRESS.options),
        rules=END_2_RULES[:2],
        remark="Above 1 a special boundary element is needed.",
    ),
    _entry(
        "ACI_AMPLIFICATION",
        "Factor Ωv ωv on the seismic shear of a special wall",
        "18.10.3.1",
        WALL.part("amplified wall", *_AMPLIFIED),
        by_edition("shear_factor"),
        "amplification",
        options=_OF_2025,
        rules=(_HAS_HEIGHT,),
        remark="Take Mpr and Mu from the seismic combination that gives the most.",
    ),
    _entry(
        "ACI_VE",
        "Design shear of a special wall",
        "18.10.3.1",
        WALL.part("amplified shear", FACTORED_SHEAR, *_AMPLIFIED),
        by_edition("amplified_shear"),
        "ve",
        options=_OF_2025,
        rules=(_HAS_HEIGHT,),
        positive=False,
    ),
    _entry(
        "ACI_PHI_SHEAR",
        "Strength reduction factor for the seismic shear of a special wall",
        "21.2.4.1 and 18.10.4.6",
        Kind(
            "wall strengths",
            (
                Field("vn", "Nominal shear strength", FORCE, 0, LARGEST, symbol="V_n"),
                Field("mn", "Largest nominal moment over the seismic axial forces", MOMENT, 0, LARGEST, symbol="M_n"),
                FACTORED_SHEAR,
                FACTORED_MOMENT,
            ),
        ),
        by_edition("shear_phi"),
        "phi_shear",
        options=(
            flag("by_displacement", "For 318-19: its boundary elements are designed by 18.10.6.2"),
            EDITION,
            Field("overstrength", "For 318-25: the Ωv of its design shear", NUMBER, 1, 100, symbol="Ω_v"),
            flag("by_omega", "For 318-25: its design shear uses Ω0"),
        ),
    ),
    _entry(
        "ACI_SHARED_VMAX",
        "One segment's part of the limit on the nominal shear of all that share a force",
        "18.10.4.4",
        WALL.part("wall segment", "lw", "tw", "fc", "lb", "tb"),
        by_edition("shared_strength"),
        "v_max",
        options=(EDITION,),
        remark="Add it up over the segments.",
    ),
    _entry(
        "ACI_FC_MIN",
        "Least concrete strength of a wall",
        "Table 19.2.1.1",
        Kind("wall steel", (yield_stress("fy", "Highest yield stress of the wall's bars", symbol="f_y"),)),
        by_edition("least_concrete"),
        "fc_min",
        options=(SPECIAL,),
    ),
    _entry(
        "FLANGE_WIDTH",
        "Effective width of a wall's flange",
        "18.10.5.2",
        WALL.part(
            "flange",
            "tw",
            Field("tb", "Whole width of the flange", LENGTH, 5, 500_000, symbol="t_b"),
            Field("above", "Height of the wall above the section", LENGTH, 0, 500_000, symbol="h_a"),
            NEXT_WEB,
            SIDES,
            rules=(Rule("tb", lambda w: w.tb * ROUNDING >= w.tw, "is less than tw"),),
        ),
        by_edition("flange_width"),
        "width",
    ),
    _entry(
        "BOUNDARY_HEIGHT",
        "Least height of a special boundary element that is needed by displacement",
        "18.10.6.2(b)",
        WALL.part("critical section", "lw", FACTORED_MOMENT, FACTORED_SHEAR),
        by_edition("hinge_height"),
        "height",
        remark="vu is the shear of the analysis, not Ve.",
    ),
    _entry(
        "BOUNDARY_WIDTH",
        "Least width of a special boundary element",
        "18.10.6.4(b) and (c)",
        WALL.part("confined end", HU, "lw", NEUTRAL_AXIS),
        by_edition("least_width"),
        "width",
        options=(flag("slender", "At least twice as high as long, continuous, with one critical section"),),
    ),
    _entry(
        "BOUNDARY_DRIFT_CAPACITY",
        "Drift capacity of a wall with a special boundary element",
        "18.10.6.2(b)",
        _DRIFTING,
        by_edition("drift_capacity"),
        "drift_capacity",
    ),
    _entry(
        "BOUNDARY_DRIFT_RATIO",
        "Demand over capacity of a special boundary element's width and drift",
        "18.10.6.2(b)",
        _DRIFTING,
        by_edition("drift_capacity"),
        "drift_ratio",
        remark="Above 1 it fails.",
    ),
)
