"""All that is known of a building's walls before any check is made."""

from functools import cache
from typing import NamedTuple

from xlshear.quantities.fields import Member
from xlshear.schedule._building.boundaries import Boundaries, find_boundaries
from xlshear.schedule._building.columns import as_a_column
from xlshear.schedule._building.curves import Curves
from xlshear.schedule._building.design_shear import DesignShear, find_design_shear
from xlshear.schedule._building.detailing import Detailing, find_detailing
from xlshear.schedule._building.eurocode import EurocodeWall, find_eurocode_wall
from xlshear.schedule._building.flexure import Flexure, find_flexure
from xlshear.schedule._building.forces import Forces, read_forces
from xlshear.schedule._building.out_of_plane import OutOfPlane, find_out_of_plane
from xlshear.schedule._building.piers import Pier, find_pier
from xlshear.schedule._building.sections import Section, read_section
from xlshear.schedule._building.shear import Shear, find_shear
from xlshear.schedule._building.weights import SteelAreas, find_steel_areas


class Walls(NamedTuple):
    section: Section
    forces: Forces
    pier: Pier
    curves: Curves
    flexure: Flexure
    out_of_plane: OutOfPlane
    design_shear: DesignShear
    shear: Shear
    boundaries: Boundaries
    detailing: Detailing
    column: Member
    steel: SteelAreas
    eurocode: EurocodeWall


@cache
def the_walls() -> Walls:
    section = read_section()
    forces = read_forces(section)
    pier, curves = find_pier(section, forces), Curves(section, forces)
    flexure, design_shear = find_flexure(section, forces, curves), find_design_shear(section, forces, pier, curves)
    shear = find_shear(section, forces, pier, flexure, design_shear)
    boundaries = find_boundaries(section, forces, pier, curves, design_shear)
    detailing = find_detailing(section, forces, pier, curves, flexure, shear, boundaries)
    column = as_a_column(section, forces, detailing.end)
    return Walls(
        section=section,
        forces=forces,
        pier=pier,
        curves=curves,
        flexure=flexure,
        out_of_plane=find_out_of_plane(section, forces),
        design_shear=design_shear,
        shear=shear,
        boundaries=boundaries,
        detailing=detailing,
        column=column,
        steel=find_steel_areas(section, detailing.end, column),
        eurocode=find_eurocode_wall(section, forces),
    )
