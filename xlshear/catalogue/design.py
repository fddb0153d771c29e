"""The design functions for walls and corbels."""

from dataclasses import replace
from typing import Any

from xlshear._codes import by_edition
from xlshear._codes.aci318_19 import corbels as corbel_design
from xlshear.algebra.ops import ROUNDING
from xlshear.calculation import Calculation, Standing, within
from xlshear.catalogue import joints, walls
from xlshear.catalogue._drawn_bars import INSET, N_B
from xlshear.catalogue.common import DISPLACEMENT, EDITION, FACTORED_MOMENT, FACTORED_SHEAR, NEUTRAL_AXIS, STEPS
from xlshear.corbels.corbel import CORBEL
from xlshear.quantities.fields import REQUIRED, Field, Kind, Rule, Step, choice, flag, yield_stress
from xlshear.quantities.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, RATIO, STRESS
from xlshear.walls.wall import WALL

_STEPS = (
    STEPS
    | dict(walls.ACI.steps)
    | dict(joints.MODELS[0].steps)
    | {
        "phi_vn": Step(FORCE, "φV_n", "Design shear strength"),
        "v_needed": Step(FORCE, "V_req", "Nominal strength needed"),
        "rho_needed": Step(RATIO, "ρ_s", "Horizontal steel that carries the rest"),
        "rho_required": Step(RATIO, "ρ_h,req", "Horizontal steel required for strength"),
        "rho_h_min": Step(RATIO, "ρ_h,min", "Minimum horizontal web steel"),
        "rho_v_min": Step(RATIO, "ρ_v,min", "Minimum vertical web steel"),
        "clamping": Step(FORCE, "F_s", "Usable yield force of all the vertical steel"),
        "n_counted": Step(FORCE, "N_p", "Axial force counted"),
        "p_0": Step(FORCE, "P_0", "Squash load"),
        "phi_pn": Step(FORCE, "φP_n,max", "Largest design compression"),
        "d_t": Step(LENGTH, "d_t", "Depth of the outermost tension steel"),
        "eps_y": Step(RATIO, "ε_ty", "Its yield strain"),
        "c_strains": Step(LENGTH, "c_ε", "Depth of the neutral axis with φ by the strains"),
        "phi_strains": Step(NUMBER, "φ_ε", "φ by the strains"),
        "phi_load": Step(NUMBER, "φ_P", "Largest φ for the axial force"),
        "nuc_min": Step(FORCE, "N_uc,min", "Least horizontal tension"),
        "phi_bn": Step(FORCE, "φB_n", "Design bearing strength"),
        "f_tie": Step(STRESS, "f_s", "Stress that the strains allow in the tie"),
        "phi_flexure": Step(NUMBER, "φ", "Strength reduction factor"),
        "phi_mn": Step(MOMENT, "φM_n", "Design moment strength"),
        "drift": Step(RATIO, "δ", "Drift used"),
        "c_limit": Step(LENGTH, "c_lim", "Neutral axis depth from which a boundary element is needed"),
        "edge_stress": Step(STRESS, "σ_e", "Elastic compression at the edge"),
        "stress_ratio": Step(NUMBER, "R", "Edge stress over its limit"),
        "length": Step(LENGTH, "l_be", "Least length of the boundary element"),
        "phi_v_max": Step(FORCE, "φV_max", "Largest factored shear"),
        "a_n": Step(AREA, "A_n", "Steel for the horizontal tension"),
        "a_vf": Step(AREA, "A_vf", "Shear-friction steel"),
        "m_u": Step(MOMENT, "M_u", "Factored moment at the column face"),
        "block": Step(LENGTH, "a_b", "Depth of the stress block"),
        "a_f": Step(AREA, "A_f", "Steel for the moment"),
        "a_min": Step(AREA, "A_min", "Minimum main tie"),
        "a_sc": Step(AREA, "A_sc", "Main tie required"),
        "a_h": Step(AREA, "A_h", "Closed stirrups required, within 2d/3 of the tie"),
    }
)


def code_entry(name: str, title: str, clause: str, kind: Kind, equation: Any, result: str, **entry: Any) -> Calculation:
    return Calculation(
        name=name,
        title=title,
        source=f"ACI 318-19, {clause}",
        standing=Standing.CODE,
        kind=kind,
        equation=equation,
        result=result,
        steps=_STEPS | entry.pop("steps", {}),
        **entry,
    )


LAM = walls.ACI.by_name["lam"]
_PHI = Field("phi", "Strength reduction factor: 0.75, or 0.60 under 21.2.4.1", NUMBER, 0.6, 0.75, 0.75, symbol="φ")
_SHEAR_OPTIONS = (
    _PHI,
    choice("limit", "Upper limit: for a group of walls, or for one segment", "group", "segment", default="group"),
    LAM,
)
_LOADED_WALL = replace(WALL, name="loaded wall", fields=(FACTORED_SHEAR, *WALL.fields))
SPECIAL = flag("special", "A special structural wall of chapter 18", default=True)
_MINIMUM_OPTIONS = (
    *_SHEAR_OPTIONS,
    SPECIAL,
    flag("small_bars", "Web bars of 16 mm (No. 5) or smaller", default=False),
    EDITION,
)
PLATE = Field("plate", "Width of the bearing plate across the corbel", LENGTH, 10, 10_000, symbol="b_p")
CORBEL_LAM = replace(LAM, low=0.75)
_CORBEL_SECTION = CORBEL.part("corbel section", "b", "d", "fc", rules=())
_CORBEL_DESIGN = replace(
    CORBEL.part(
        "corbel design",
        Field("vu", "Factored vertical load", FORCE, 0, above_low=True, symbol="V_u"),
        *("a", "b", "d", "h", "fc"),
        yield_stress("fy", "Yield stress of the tie and the stirrups", symbol="f_y"),
        "nuc",
    ),
    rules=(
        *(rule for rule in CORBEL.rules if rule.field == "d"),
        Rule(
            "a",
            lambda c: c.a <= c.d * ROUNDING,
            "is more than d: 16.5 does not apply, so use a strut-and-tie model",
        ),
        Rule("nuc", lambda c: c.nuc <= c.vu * ROUNDING, "is more than vu: 16.5 does not apply"),
        Rule(
            "vu",
            lambda c: c.vu <= corbel_design.largest_shear(c) * ROUNDING,
            "is more than the section can carry with any steel (16.5.2.4)",
        ),
        Rule("vu", corbel_design.tie_yields, "needs so deep a stress block that the tie would not yield (22.2)"),
    ),
)


def _corbel_steel(name: str, title: str, clause: str, result: str) -> Calculation:
    remark = "#NUM! where a/d > 1, Nuc > Vu, the section is too small or the tie would not yield."
    return code_entry(
        name,
        title,
        clause,
        _CORBEL_DESIGN,
        by_edition("corbel_steel"),
        result,
        options=(CORBEL_LAM,),
        positive=False,
        remark=remark,
    )


CALCULATIONS = (
    code_entry(
        "ACI_PHI_VN",
        "Design shear strength of a wall",
        "18.10.4, 11.5.4 and 21.2",
        WALL,
        by_edition("shear_strength"),
        "phi_vn",
        options=(*_SHEAR_OPTIONS, SPECIAL, EDITION),
    ),
    code_entry(
        "ACI_RHO_H_REQUIRED",
        "Horizontal web steel ratio that a wall needs for strength",
        "18.10.4 and 11.5.4",
        replace(
            _LOADED_WALL,
            fields=tuple(
                yield_stress("fyh", field.meaning, symbol=field.symbol) if field.name == "fyh" else field
                for field in _LOADED_WALL.fields
            ),
        ),
        by_edition("required_shear_steel"),
        "rho_required",
        options=(*_SHEAR_OPTIONS, SPECIAL, EDITION),
        positive=False,
        remark="The minimum steel comes on top. #NUM! where the section is too small for any steel.",
    ),
    *(
        code_entry(
            f"ACI_RHO_{axis.upper()}_MIN",
            f"Minimum {direction} web steel ratio of a wall",
            "11.6, 18.10.2.1 and 18.10.4.3",
            _LOADED_WALL,
            by_edition("minimum_steel"),
            f"rho_{axis}_min",
            options=_MINIMUM_OPTIONS,
        )
        for axis, direction in (("h", "horizontal"), ("v", "vertical"))
    ),
    code_entry(
        "ACI_PHI_SLIDING",
        "Design sliding strength at the base of a wall",
        "22.9",
        WALL,
        by_edition("sliding_strength"),
        "phi_vn",
        options=(
            _PHI,
            joints.MODELS[0].by_name["surface"],
            Field(
                "permanent",
                "Permanent compression that may be counted",
                FORCE,
                0,
                default=0.0,
                symbol="N_perm",
            ),
            LAM,
            EDITION,
        ),
        remark="All the vertical steel must be anchored on both sides of the joint.",
    ),
    code_entry(
        "ACI_PHI_PN",
        "Largest design compression of a wall",
        "22.4.2",
        WALL,
        by_edition("axial_strength"),
        "phi_pn",
    ),
    code_entry(
        "ACI_PHI_MN",
        "Design moment strength of a wall at its factored axial force",
        "22.2 and 21.2.2",
        WALL,
        by_edition("flexural_strength"),
        "phi_mn",
        options=(EDITION, N_B, INSET),
        remark="#NUM! where the section cannot carry the axial force.",
    ),
    code_entry(
        "BOUNDARY_C_LIMIT",
        "Neutral axis depth from which a wall needs a special boundary element",
        "18.10.6.2",
        WALL.part("displaced wall", "hw", "lw", DISPLACEMENT),
        by_edition("depth_limit"),
        "c_limit",
        options=(
            Field("floor", "Least du/hw (NSR-10 intermediate walls: 0.0035)", RATIO, 0.001, 0.02),
            Field("multiplier", "Multiplier on the drift (NSR-10: 1)", NUMBER, 1, 3),
        ),
        limits=(within("hw/lw", lambda w: w.hw / w.lw, low=2),),
    ),
    code_entry(
        "BOUNDARY_STRESS_RATIO",
        "Edge stress of a wall over the stress at which it needs a special boundary element",
        "18.10.6.3",
        WALL.part("wall section", FACTORED_MOMENT, "lw", "tw", "fc", "axial", "lb", "tb"),
        by_edition("stress_ratio"),
        "stress_ratio",
        options=(Field("share", "Limit as a share of fc (NSR-10 intermediate walls: 0.3)", RATIO, 0.1, 0.5),),
        positive=False,
        remark="Above 1 it is needed.",
    ),
    code_entry(
        "BOUNDARY_LENGTH",
        "Least length of a special boundary element",
        "18.10.6.4(a) and (d)",
        WALL.part("wall end", "lw", NEUTRAL_AXIS),
        by_edition("confined_length"),
        "length",
        options=(Field("flange", "Thickness of a flange at that end", LENGTH, 0, 250_000, symbol="l_f"),),
    ),
    code_entry(
        "CORBEL_PHI_VMAX",
        "Largest factored shear that a corbel's section may carry",
        "16.5.2.4",
        _CORBEL_SECTION,
        corbel_design.section_limit,
        "phi_v_max",
        options=(
            CORBEL_LAM,
            replace(CORBEL.field("a"), default=lambda c: c.d, default_text="d; it matters only where lam is under 1"),
        ),
    ),
    code_entry(
        "CORBEL_NUC_MIN",
        "Least horizontal tension on a corbel with a bearing pad",
        "16.2.2.3",
        Kind(
            "corbel reaction", (Field("sustained", "Sustained vertical reaction, unfactored", FORCE, 0, symbol="R_s"),)
        ),
        by_edition("least_tension"),
        "nuc_min",
        positive=False,
        remark="For any other bearing, work the restraint force out.",
    ),
    code_entry(
        "CORBEL_PHI_BN",
        "Design bearing strength under a corbel's plate",
        "22.8",
        CORBEL.part("bearing", "fc", replace(CORBEL.field("w"), low=10, default=REQUIRED), PLATE),
        by_edition("bearing_strength"),
        "phi_bn",
    ),
    code_entry(
        "CORBEL_TIE_STRESS",
        "Stress that the strains allow in a corbel's tie",
        "22.2",
        replace(_CORBEL_DESIGN, rules=_CORBEL_DESIGN.rules[:1]),
        corbel_design.tie_stress,
        "f_tie",
        positive=False,
        remark="Under fy, the tie does not yield and there is no design.",
    ),
    _corbel_steel("CORBEL_AN", "Steel for a corbel's horizontal tension", "16.5.4.3", "a_n"),
    _corbel_steel("CORBEL_AVF", "Shear-friction steel of a corbel", "16.5.4.4", "a_vf"),
    _corbel_steel("CORBEL_AF", "Steel for a corbel's moment", "16.5.4.5", "a_f"),
    _corbel_steel("CORBEL_ASC", "Main tie that a corbel needs", "16.5.5.1", "a_sc"),
    _corbel_steel("CORBEL_AH", "Closed stirrups that a corbel needs", "16.5.5.2", "a_h"),
)
