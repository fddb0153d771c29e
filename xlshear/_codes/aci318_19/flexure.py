"""Axial force and flexure"""

from typing import Any

from xlshear._codes.aci318_19.design_curve import balanced_force, design_neutral_axis, design_point, tension_steel
from xlshear._codes.aci318_19.materials import flexural_yield
from xlshear._codes.aci318_19.phi import PHI_COMPRESSION, flexural_phi
from xlshear._codes.code import CONFIRMED, InForce, rule
from xlshear.algebra.ops import NO_RESULT, Steps, Value, minimum, where
from xlshear.mechanics.materials import grade
from xlshear.quantities.fields import Member
from xlshear.walls.flexure import section_moment, section_neutral_axis, section_of
from xlshear.walls.uneven import UnevenWall
from xlshear.walls.wall import Wall

PROBABLE = 1.25  # times fy


@rule(CONFIRMED)
def axial_strength(wall: Wall) -> Steps:
    """22.4.2: φPn,max = 0.65 × 0.80 (0.85 fc (Ag − Ast) + fy Ast), with fy at most 550 MPa."""
    steel = sum(area for area, _ in wall.vertical_bars)
    in_steel = sum(area * minimum(fy, grade(80, wall.us)) for area, fy in wall.vertical_bars)
    p_0 = 0.85 * wall.fc * (wall.ag - steel) + in_steel
    return {"p_0": p_0, "phi_pn": PHI_COMPRESSION * 0.80 * p_0}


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


def code_section(wall: Wall, overstrength: float = 1) -> Any:
    return section_of(wall, lambda fy: overstrength * flexural_yield(fy, wall.us))


def about_centroid(wall: Wall, moment: Value, axial: Value) -> Value:
    """From a moment about mid-length."""
    return moment + axial * wall.offset if isinstance(wall, UnevenWall) else moment


@rule(CONFIRMED)
def nominal_moment(wall: Wall, overstrength: float = 1) -> Steps:
    """22.2: Mn is by plane sections, with a strain of 0.003 at the edge and 0.85 fc over β1 c.

    Ours: an L wall's neutral axis is square to its web.
    """
    section = code_section(wall, overstrength)
    c = section_neutral_axis(section, wall.axial)
    return {"beta_1": section.beta_1, "c": c, "mn": about_centroid(wall, section_moment(section, c), wall.axial)}


@rule(CONFIRMED)
def probable_moment(wall: Wall) -> Steps:
    """2.2: Mpr is Mn with the bars at 1.25 fy."""
    steps = nominal_moment(wall, PROBABLE)
    return {"beta_1": steps["beta_1"], "c": steps["c"], "mpr": steps["mn"]}


def phi_limit(code: InForce, wall: Wall, section: Any) -> Value:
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
    mn = about_centroid(wall, section_moment(section, c), wall.axial / phi)
    axial = axial_strength(wall)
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
