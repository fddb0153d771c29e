"""Axial force and flexure"""

from typing import Any

from xlshear._codes.aci318_19.design_curve import (
    OFF_PURE_TENSION,
    balanced_force,
    design_moment,
    design_neutral_axis,
    design_point,
    tension_steel,
)
from xlshear._codes.aci318_19.materials import flexural_yield
from xlshear._codes.aci318_19.phi import PHI_COMPRESSION, PHI_TENSION, flexural_phi
from xlshear._codes.code import CONFIRMED, OURS, InForce, rule
from xlshear.algebra.ops import NO_RESULT, ROUNDING, Steps, Value, maximum, minimum, otherwise, where
from xlshear.mechanics.materials import block_factor, grade
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.walls._layout import USUAL_INSET, laid_out
from xlshear.walls._sections import DrawnSection, TwoLayers, drawn_moment
from xlshear.walls.flexure import section_neutral_axis
from xlshear.walls.uneven import UnevenWall
from xlshear.walls.wall import Wall

PROBABLE = 1.25  # times fy
TIED = 0.80  # of the squash load: the most that a tied section carries


@rule(CONFIRMED)
def axial_strength(wall: Wall) -> Steps:
    """22.4.2: φPn,max = 0.65 × 0.80 (0.85 fc (Ag − Ast) + fy Ast), with fy at most 550 MPa."""
    steel = sum(area for area, _ in wall.vertical_bars)
    in_steel = sum(area * minimum(fy, grade(80, wall.us)) for area, fy in wall.vertical_bars)
    p_0 = 0.85 * wall.fc * (wall.ag - steel) + in_steel
    return {"p_0": p_0, "phi_pn": PHI_COMPRESSION * TIED * p_0}


@rule(CONFIRMED)
def tensile_strength(wall: Wall) -> Value:
    """22.4.3: Pnt = fy Ast."""
    return sum(area * flexural_yield(fy, wall.us) for area, fy in wall.vertical_bars)


@rule(CONFIRMED)
def flange_width(flange: Member) -> Steps:
    """18.10.5.2: a flange overhangs by at most half the way to the next web, and a quarter of the height above.

    Ours: that height is taken from the storey's bottom, for ordinary walls too.
    """
    overhang = minimum(flange.next_web / 2, flange.above / 4)
    return {"overhang": overhang, "width": minimum(flange.tb, flange.tw + flange.sides * overhang)}


def _end_bars(wall: Wall, tag: str) -> tuple[Value, Value, Value]:
    """Of end 1, or with "_2" of end 2: its lines' inset, their share of its steel, and the outermost bars' inset."""
    lb, count = getattr(wall, f"lb{tag}"), otherwise(getattr(wall, f"n_b{tag}", None), 0)
    inset = otherwise(getattr(wall, f"inset{tag}", None), USUAL_INSET)
    bars, is_drawn = laid_out(lb, _whole_width(wall, tag), count, inset), count > 0
    in_the_end = where(is_drawn, bars.inset, minimum(inset, lb / 2))
    outermost = where(lb * getattr(wall, f"rho_b{tag}") > 0, in_the_end, lb + minimum(inset, wall.zw / 2))
    return where(is_drawn, bars.inset, 0), where(is_drawn, bars.in_each_line, 0), outermost


def _whole_width(wall: Wall, tag: str) -> Value:
    return otherwise(getattr(wall, f"whole_tb{tag}", None), getattr(wall, f"tb{tag}"))


@rule(OURS)
def code_section(wall: Wall, overstrength: float = 1) -> Any:
    """22.2: an end's bars stand evenly round it, and all the steel displaces concrete.

    Steel that is given as a ratio is an even band, whose outermost bar is taken 60 mm from the edge.
    """
    far = "_2" * isinstance(wall, UnevenWall)
    (inset, share, _), (inset_2, share_2, outermost) = _end_bars(wall, ""), _end_bars(wall, far)
    lb_2, tb_2 = wall.end_shapes[1]
    fyv, fyb, fy_2 = (
        overstrength * flexural_yield(getattr(wall, name), wall.us) for name in ("fyv", "fyb", f"fyb{far}")
    )
    steel_2 = wall.steel_2 if far else wall.steel_b
    return DrawnSection(
        *(wall.lw, wall.tw, wall.lb, where(wall.lb > 0, wall.tb, wall.tw), wall.fc, block_factor(wall.fc)),
        *(wall.rho_v, fyv, wall.steel_b, fyb, lb_2, tb_2, steel_2, fy_2),
        *(inset, share * wall.steel_b, inset_2, share_2 * steel_2, wall.lw - outermost, 1),
    )


@rule(OURS)
def axis_of_moments(wall: Wall) -> Value:
    """18.10.5.2: moments are about the centroid of the whole section, even where only part of a flange counts."""
    if not isinstance(wall, UnevenWall):
        return 0
    return changed(wall, tb=_whole_width(wall, ""), tb_2=_whole_width(wall, "_2")).offset


def _of_the_axis(wall: Wall) -> Steps:
    return {"ag": wall.ag, "offset": axis_of_moments(wall)} if isinstance(wall, UnevenWall) else {}


def about_centroid(wall: Wall, moment: Value, axial: Value) -> Value:
    """From a moment about mid-length."""
    return moment + axial * axis_of_moments(wall) if isinstance(wall, UnevenWall) else moment


@rule(CONFIRMED)
def nominal_moment(wall: Wall, overstrength: float = 1) -> Steps:
    """22.2: Mn is by plane sections, with a strain of 0.003 at the edge and 0.85 fc over β1 c.

    Ours: an L wall's neutral axis is square to its web.
    """
    section = code_section(wall, overstrength)
    c = section_neutral_axis(section, wall.axial)
    mn = about_centroid(wall, drawn_moment(section, c), wall.axial)
    return _of_the_axis(wall) | {"beta_1": section.beta_1, "c": c, "mn": mn}


@rule(CONFIRMED)
def probable_moment(wall: Wall) -> Steps:
    """2.2: Mpr is Mn with the bars at 1.25 fy."""
    steps = nominal_moment(wall, PROBABLE)
    return {"mpr" if name == "mn" else name: value for name, value in steps.items()}


def phi_limit(code: InForce, wall: Member, section: Any) -> Value:
    balanced = balanced_force.only(code.reads("balanced"), 0, section, *tension_steel(section))
    return code.largest_flexural_phi(wall.axial, wall, balanced)


@rule(CONFIRMED)
def flexural_strength(code: InForce, wall: Wall) -> Steps:
    """22.2, 21.2.2: φMn, where φPn equals Pu, is at least Mu, with each end crushing.

    Ours: where the design curve folds, the crossing with the smaller φ is taken.
    """
    section = code_section(wall)
    d_t, eps_y = tension_steel(section)
    c_strains = design_neutral_axis(section, wall.axial, d_t, eps_y)
    phi_strains, phi_load = flexural_phi(c_strains, d_t, eps_y), phi_limit(code, wall, section)
    c, phi = design_point(section, wall.axial, c_strains, phi_strains, phi_load)
    mn = about_centroid(wall, drawn_moment(section, c), wall.axial / phi)
    axial = _of_the_axis(wall) | axial_strength(wall)
    return axial | {
        "beta_1": section.beta_1,
        "d_t": d_t,
        "eps_y": eps_y,
        "c_strains": c_strains,
        "phi_strains": phi_strains,
        "phi_load": phi_load,
        "c": c,
        "phi_flexure": phi,
        "mn": mn,
        "phi_mn": where(wall.axial <= axial["phi_pn"], phi * mn, NO_RESULT),
    }


def rectangle_strength(code: InForce, member: Member, section: TwoLayers, wanted: Value = True) -> Value:
    """φMn of a beam, or of a wall across its plane, at the member's axial force. 0 where it cannot carry that."""
    area, steel = section.lw * section.width, 2 * section.steel
    squash_load = 0.85 * section.fc * (area - steel) + steel * minimum(section.fy, grade(80, member.us))
    most_p, least_p = PHI_COMPRESSION * TIED * squash_load, -PHI_TENSION * steel * section.fy
    carried = (member.axial <= most_p * ROUNDING) & (member.axial >= least_p)
    pu = maximum(member.axial, least_p + OFF_PURE_TENSION * squash_load)
    most_phi = phi_limit(code, Member(axial=pu, fc=section.fc, ag=area), section)
    return design_moment.only(wanted & carried, 0, section, pu, most_phi, 0)
