"""Each row's strength in shear, with its φ, and the steel that it needs."""

from typing import NamedTuple

from xlshear._codes.aci318_19.phi import PHI_SHEAR
from xlshear.algebra.ops import Value, minimum, negate, where
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.schedule._building.design_shear import DesignShear
from xlshear.schedule._building.flexure import Flexure
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import CODE
from xlshear.schedule._building.piers import Pier
from xlshear.schedule._building.ratios import shown
from xlshear.schedule._building.sections import Section
from xlshear.walls.uneven import UnevenWall


class Shear(NamedTuple):
    """Short of an input, Ve is a lower bound and φ an upper one: enough to fail a wall, but not to pass it."""

    in_earthquake: Value  # a seismic row of a special wall
    has_ve: Value
    known: Value
    loaded: UnevenWall  # with the row's axial force, Ve and φ
    vn: Value
    phi: Value
    phi_vn: Value
    rho_required: Value  # NOTHING where no steel will do
    row_needs_steel: Value  # for strength


def find_shear(section: Section, forces: Forces, pier: Pier, flexure: Flexure, design: DesignShear) -> Shear:
    wall, levels, in_earthquake = section.wall, section.levels, section.special & forces.seismic
    tallest = changed(wall, axial=forces.pu, vu=design.ve, hw=CODE.height_for_shear(levels.hw, levels.hu))
    vn = CODE.nominal_shear(tallest, wall.limit, wall.lam, section.special)["vn"]

    def phi_for(mu: Value, mn: Value) -> Value:
        strengths = Member(vn=vn, mn=mn, vu=forces.vu, mu=mu)
        overstrength = where(pier.is_amplified, design.overstrength, 1)
        return CODE.shear_phi(strengths, pier.by_displacement, overstrength, design.by_omega)["phi_shear"]

    by_code = where(section.is_column, PHI_SHEAR, minimum(*forces.with_each_moment(phi_for, flexure.largest_mn)))
    phi = CODE.phi_of_row(forces.seismic, section.special, by_code, section.typed_phi)
    tallest = changed(tallest, phi=phi)
    has_ve = section.usable & CODE.has("shear_strength") & forces.readable
    has_ve &= section.has_section & design.known | negate(in_earthquake)
    known = section.has_shear & has_ve & (section.has_flexure | negate(in_earthquake))
    needed = CODE.required_shear_steel(tallest)
    return Shear(
        in_earthquake=in_earthquake,
        has_ve=has_ve,
        known=known,
        loaded=changed(tallest, hw=levels.hw),
        vn=vn,
        phi=phi,
        phi_vn=CODE.shear_strength(tallest)["phi_vn"],
        rho_required=shown(
            known & negate(section.is_column) & (needed["v_needed"] <= needed["v_max"]), needed["rho_needed"]
        ),
        row_needs_steel=needed["rho_needed"] > 0,
    )
