"""The design functions for a wall's slenderness, and for its bending and shear out of plane."""

from dataclasses import replace
from functools import partial

from xlshear._codes import by_edition, of_edition
from xlshear._codes.aci318_19.out_of_plane import is_thick_enough, moment_if_stable
from xlshear.algebra.ops import ROUNDING, Steps, Value
from xlshear.catalogue.common import EDITION
from xlshear.catalogue.design import LAM, code_entry
from xlshear.catalogue.special_walls import HU
from xlshear.design.bars import count_field
from xlshear.quantities.fields import REQUIRED, Field, Member, Rule, Step
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, NUMBER, RATIO, STRESS
from xlshear.walls.wall import WALL

_STEPS = {
    "by_height": Step(NUMBER, "k_h", "Factor for the height"),
    "phi_pn": Step(FORCE, "φP_n", "Design axial strength"),
    "modulus": Step(STRESS, "E_c", "Modulus of the concrete"),
    "p_c": Step(FORCE, "P_c", "Buckling load"),
    "delta": Step(NUMBER, "δ", "Moment magnifier"),
    "m2_min": Step(MOMENT, "M_2,min", "Least moment"),
    "m_c": Step(MOMENT, "M_c", "Magnified moment"),
    "m_design": Step(MOMENT, "M_u", "Design moment, if δ is at most 1.4"),
    "d": Step(LENGTH, "d", "Depth to the far curtain"),
    "rho_w": Step(RATIO, "ρ_w", "Steel ratio of that curtain"),
    "size_factor": Step(NUMBER, "λ_s", "Size factor"),
}
_entry = partial(code_entry, steps=_STEPS)

K = Field(
    "k",
    "Effective length factor: 0.8 braced with an end restrained, 1 braced and pinned, 2 unbraced",
    NUMBER,
    0.8,
    2,
    1.0,
)
BETA_DNS = Field(
    "beta_dns", "Share of the axial load that is sustained, for slenderness", NUMBER, 0, 1, 0.6, symbol="β_dns"
)
_M2 = Field("m2", "Factored moment across the wall, of either sign", MOMENT, symbol="M_2")
_LOAD = replace(WALL.field("axial"), default=REQUIRED)
_STEEL = replace(WALL.field("rho_v"), default=REQUIRED, above_low=True)
_INSET = Field(
    "inset",
    "From a face to the centre of the vertical bars",
    *(LENGTH, 10, 2500, lambda w: w.tw / 2, "tw/2, as for one curtain"),
    symbol="d′",
)
_INSIDE = Rule("inset", lambda w: 2 * w.inset <= w.tw * ROUNDING, "is more than half of tw")


def _design_moment(wall: Member, beta_dns: Value = BETA_DNS.default) -> Steps:
    return moment_if_stable(of_edition().magnified_moment(wall, beta_dns))


CALCULATIONS = (
    _entry(
        "OUT_OF_PLANE_PHI_PN",
        "Design axial strength of a wall by the simplified method",
        "11.5.3",
        WALL.part(
            *("braced wall", "lw", "tw", "fc", HU, K),
            rules=(Rule("tw", is_thick_enough, "is under 100 mm or hu/25, so the simplified method does not apply"),),
        ),
        by_edition("simplified_strength"),
        "phi_pn",
        remark="It holds only while the moment across the wall is at most Pu tw/6.",
    ),
    _entry(
        "OUT_OF_PLANE_PC",
        "Buckling load of a wall across its plane",
        "6.6.4.4",
        WALL.part("braced wall", "lw", "tw", "fc", HU, K, rules=()),
        by_edition("buckling_load"),
        "p_c",
        options=(BETA_DNS,),
    ),
    _entry(
        "OUT_OF_PLANE_MC",
        "Moment across a wall, magnified for its slenderness",
        "6.6.4.5 and 6.2.5",
        WALL.part("slender wall", _LOAD, _M2, "lw", "tw", "fc", HU, K, rules=()),
        _design_moment,
        "m_design",
        options=(BETA_DNS,),
        positive=False,
        remark="#NUM! where the wall is too slender: its magnifier would be over 1.4.",
    ),
    _entry(
        "OUT_OF_PLANE_PHI_MN",
        "Design moment strength of a wall about its weak axis",
        "11.5.2 and 22.2",
        WALL.part("wall across", "lw", "tw", "fc", _STEEL, "fyv", _LOAD, _INSET, rules=(_INSIDE,)),
        by_edition("weak_axis_strength"),
        "phi_mn",
        options=(EDITION,),
        remark="Half of the steel is beside each face. #NUM! where the section cannot carry the axial force.",
    ),
    _entry(
        "OUT_OF_PLANE_PHI_VC",
        "Design shear strength across a wall",
        "22.5.5.1",
        WALL.part(
            *("wall across", "lw", "tw", "fc", _STEEL, _LOAD, _INSET, count_field("curtains", "Curtains", 2.0, 6)),
            rules=(_INSIDE,),
        ),
        by_edition("shear_across"),
        "phi_vn",
        options=(LAM, EDITION),
        positive=False,
    ),
)
