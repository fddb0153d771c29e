"""Each wall as the Eurocodes take it. A special wall is of class M."""

from typing import NamedTuple

from xlshear._codes.eurocode import USUAL_DEPTH
from xlshear.algebra.frames import largest
from xlshear.algebra.ops import Value, maximum, minimum, where
from xlshear.quantities.fields import Member
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import BUILDING, CODE, ITS_ROWS
from xlshear.schedule._building.sections import Section


class EurocodeWall(NamedTuple):
    checked: Value
    known: Value  # of each row
    ved: Value
    vrd: Value
    joint_vrd: Value
    largest_compression: Value
    rho_vertical: Value  # of all the bars, over the gross area
    extra_tension: Value


def find_eurocode_wall(section: Section, forces: Forces) -> EurocodeWall:
    wall = section.wall

    def member(**own: Value) -> Member:
        factors = {name: BUILDING.given(name) for name in ("alpha_cc", "gamma_c", "gamma_s")}
        return Member(fck=wall.fc, axial=forces.pu, **factors, **own)

    ved = where(forces.seismic, section.typed_amplification, 1) * forces.vu
    ved = where(forces.seismic & section.class_m, maximum(CODE.class_m_shear(forces)["ved"], ved), ved)
    lighter_end, d = minimum(wall.steel_b, wall.steel_2), USUAL_DEPTH * wall.lw
    web = member(lw=wall.lw, tw=wall.tw, d=d, rho_h=wall.rho_h, fyk=wall.fyh, ved=ved, asl=lighter_end)
    # The joint's steel is given as that of 1 MPa which has the same force.
    yield_force = sum(area * fy for area, fy in wall.vertical_bars)
    joint = member(area=wall.aw, avf=yield_force, fyk=1, surface=where(wall.surface == "smooth", "smooth", "rough"))
    checked = CODE.has("wall_shear") & section.has_shear & section.has_flexure
    return EurocodeWall(
        checked=checked,
        known=checked & forces.readable,
        ved=ved,
        vrd=CODE.wall_shear(web)["vrd"],
        joint_vrd=maximum(CODE.joint_shear(joint)["vrd"], 0),
        largest_compression=CODE.class_m_compression(member(area=wall.ag)),
        rho_vertical=section.rho_vertical,
        extra_tension=largest(CODE.extra_tension(web)["f_td"], *ITS_ROWS),
    )
