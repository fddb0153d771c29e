"""The Eurocode design functions. The survey forms `env8` and `ec2` are other things."""

from dataclasses import replace
from typing import Any

from xlshear._codes import eurocode
from xlshear.calculation import Calculation, Standing, within
from xlshear.catalogue.common import FACTORED_SHEAR, STEPS
from xlshear.catalogue.special_walls import HU
from xlshear.joints.joint import joint_kind
from xlshear.quantities._rules import steel_within
from xlshear.quantities.fields import FC, Field, Kind, Rule, Step, yield_stress
from xlshear.quantities.units import AREA, FORCE, LENGTH, NUMBER, RATIO, STRESS
from xlshear.walls.wall import DEPTH, DEPTH_RULE, WALL

_STEPS = STEPS | {
    "fcd": Step(STRESS, "f_cd", "Design strength of the concrete"),
    "fyd": Step(STRESS, "f_yd", "Design yield stress"),
    "fctd": Step(STRESS, "f_ctd", "Design tensile strength"),
    "k_size": Step(NUMBER, "k", "Size factor"),
    "rho_l": Step(RATIO, "ρ_l", "Tension steel ratio"),
    "vrd_c": Step(FORCE, "V_Rd,c", "Resistance with no shear steel"),
    "alpha_cw": Step(NUMBER, "α_cw", "Factor for the axial stress"),
    "cot_theta": Step(NUMBER, "cotθ", "Run of the struts over their rise"),
    "vrd_s": Step(FORCE, "V_Rd,s", "Resistance of the shear steel"),
    "vrd_max": Step(FORCE, "V_Rd,max", "Resistance of the struts"),
    "vrd": Step(FORCE, "V_Rd", "Design shear resistance"),
    "f_td": Step(FORCE, "ΔF_td", "Extra tension in the end steel"),
    "tau_rd": Step(STRESS, "v_Rdi", "Design shear stress of the joint"),
    "rho_h_min": Step(RATIO, "ρ_h,min", "Minimum horizontal steel"),
    "ved": Step(FORCE, "V_Ed", "Design shear"),
    "nu_d": Step(RATIO, "ν_d", "Normalised axial force"),
    "tw_min": Step(LENGTH, "t_w,min", "Least thickness"),
}
FACTORS = (
    Field(
        "alpha_cc",
        "Eurocode's factor for long-term effects, by your National Annex",
        NUMBER,
        0.8,
        1,
        1.0,
        symbol="α_cc",
    ),
    Field("gamma_c", "Eurocode's partial factor for concrete", NUMBER, 1, 2, 1.5, symbol="γ_c"),
    Field("gamma_s", "Eurocode's partial factor for steel", NUMBER, 1, 1.5, 1.15, symbol="γ_s"),
)
_FCK = replace(FC, name="fck", meaning="Characteristic cylinder strength", symbol="f_ck")
_AXIAL = replace(WALL.field("axial"), meaning="Design axial force, compression positive", symbol="N_Ed")
_WALL = (
    *map(WALL.field, ("lw", "tw")),
    _FCK,
    WALL.field("rho_h"),
    yield_stress("fyk", "Characteristic yield stress of the horizontal steel", "rho_h", "f_yk"),
    _AXIAL,
    Field("asl", "Steel of the end in tension", AREA, 0, 1e7, 0.0, symbol="A_sl"),
)
_AXIAL_RULE = Rule(
    "axial", lambda w: w.axial <= w.fck * w.tw * w.lw, "is more than fck × tw × lw. Is it in a smaller unit?"
)
_END_FITS = steel_within("asl", 0.20, "tw", "lw")  # it may lie in a flange
_JOINT = joint_kind("smooth", "rough", "indented")
_COVERED = within("fck", lambda w: w.fck, high=eurocode.STRONGEST_CONCRETE, unit="MPa")


def _entry(
    name: str, title: str, source: str, fields: tuple[Field, ...], equation: Any, result: str, **entry: Any
) -> Calculation:
    kind = Kind(name.lower().replace("_", " "), fields)
    return Calculation(
        name=name,
        title=title,
        source=source,
        standing=Standing.CODE,
        kind=kind,
        equation=equation,
        result=result,
        steps=_STEPS,
        **entry,
    )


_OF_A_WALL: dict[str, Any] = {
    "options": (*FACTORS, DEPTH),
    "rules": (DEPTH_RULE, _AXIAL_RULE, _END_FITS),
    "limits": (_COVERED,),
}
_EC2, _EC8 = "EN 1992-1-1:2004", "EN 1998-1:2004"

CALCULATIONS = (
    _entry(
        "EC2_VRD",
        "Design shear resistance of a wall to Eurocode 2, with its partial factors",
        f"{_EC2}, 6.2",
        _WALL,
        eurocode.wall_shear,
        "vrd",
        remark="Shear only. It is not the survey form ENV8_VN.",
        **_OF_A_WALL,
    ),
    _entry(
        "EC2_EXTRA_TENSION",
        "Tension that the shear adds to a wall's end steel, to Eurocode 2",
        f"{_EC2}, equation 6.18",
        (replace(FACTORED_SHEAR, name="ved", symbol="V_Ed"), *_WALL),
        eurocode.extra_tension,
        "f_td",
        positive=False,
        **_OF_A_WALL,
    ),
    _entry(
        "EC2_JOINT_VRD",
        "Design shear resistance of a construction joint to Eurocode 2, with its partial factors",
        f"{_EC2}, 6.2.5",
        (
            _JOINT.field("area"),
            _FCK,
            _JOINT.field("avf"),
            yield_stress("fyk", "Characteristic yield stress of that steel", "avf", "f_yk"),
            _AXIAL,
            _JOINT.field("surface"),
        ),
        eurocode.joint_shear,
        "vrd",
        options=FACTORS,
        rules=_JOINT.rules[:1],
        limits=(_COVERED,),
        remark="It is not the survey form EC2_JOINT_VN, nor the sliding check of Eurocode 8.",
    ),
    _entry(
        "EC2_RHO_H_MIN",
        "Minimum horizontal steel ratio of a wall to Eurocode 2",
        f"{_EC2}, 9.6.3",
        (Field("rho_v", "Ratio of all the vertical steel", RATIO, 0, 0.08, symbol="ρ_v"),),
        eurocode.least_horizontal,
        "rho_h_min",
    ),
    _entry(
        "EC8_VED",
        "Design shear of a wall of ductility class M",
        f"{_EC8}, 5.4.2.4",
        (FACTORED_SHEAR,),
        eurocode.class_m_shear,
        "ved",
        positive=False,
        remark="Shear only. The envelope of dual systems is not covered.",
    ),
    _entry(
        "EC8_AXIAL_RATIO",
        "Normalised axial force of a wall, at most 0.4 in ductility class M",
        f"{_EC8}, 5.4.3.4.1",
        (replace(_JOINT.field("area"), meaning="Gross area of the wall"), _FCK, _AXIAL),
        eurocode.axial_ratio,
        "nu_d",
        options=FACTORS[:2],
        positive=False,
    ),
    _entry(
        "EC8_TW_MIN",
        "Least web thickness of a wall of ductility class M",
        f"{_EC8}, 5.4.1.2.3",
        (HU,),
        eurocode.least_thickness,
        "tw_min",
    ),
)
