"""Shear, web steel, sliding, axial force and flexure, in each row of forces; and the shear of a group."""

from xlshear._codes.aci318_19.phi import PHI_SHEAR
from xlshear.algebra.frames import largest, total
from xlshear.algebra.ops import Value, maximum, negate, where
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.quantities.units import FORCE, MOMENT, RATIO
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.frames import CODE, ITS_ROWS, SECTIONS
from xlshear.schedule._building.ratios import over
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._building.weights import HOOP_INPUTS
from xlshear.schedule._checks.bounds import shortest_pier
from xlshear.schedule._checks.check import Check, Topic


def _whatever_its_height(walls: Walls, capacity: Value) -> Value:
    """Where a failure does not rest on the safe bound of a pier's clear height."""
    return negate(shortest_pier(walls.section)["clear_height"].lacks) | (walls.forces.vu > capacity)


def _shear_of_a_column(walls: Walls) -> Check:
    section, forces = walls.section, walls.forces
    pier = changed(walls.column, axial=where(forces.seismic, forces.least_seismic_p, forces.pu))
    phi = CODE.phi_of_row(forces.seismic, True, PHI_SHEAR, section.typed_phi)
    phi_vn = CODE.column_shear_strength(pier, section.wall.lam, forces.seismic)["phi_vn"] * phi / PHI_SHEAR
    return Check(
        *("column_shear", "Shear of a pier like a column", "shear"),
        rule="column_shear_strength",
        demand=walls.design_shear.ve,
        capacity=phi_vn,
        quantity=FORCE,
        applies=section.is_column & negate(section.flanged),
        ready=walls.shear.known,
        needs=section.cells.lacking(*HOOP_INPUTS, "fyt"),
        at_safe_bound=shortest_pier(section),
        fails_unready=walls.shear.known & section.cells.has(*HOOP_INPUTS, "fyt") & (forces.vu > phi_vn),
    )


def shear(walls: Walls) -> Topic:
    named, eurocode = ("shear", "Shear", "shear"), walls.eurocode
    checks = (
        Check(
            *named,
            rule="shear_strength",
            demand=walls.design_shear.ve,
            capacity=walls.shear.phi_vn,
            quantity=FORCE,
            applies=negate(walls.section.is_column),
            ready=walls.shear.known,
            at_safe_bound=shortest_pier(walls.section),
            fails_unready=walls.section.has_shear & _whatever_its_height(walls, walls.shear.phi_vn),
        ),
        Check(*named, "wall_shear", eurocode.ved, eurocode.vrd, FORCE, ready=eurocode.known),
        _shear_of_a_column(walls),
    )
    return Topic("shear", "Shear, 18.10.4 and 11.5.4", checks, is_strength=True)


def web_steel(walls: Walls) -> Topic:
    section, wall, eurocode = walls.section, walls.section.wall, walls.eurocode
    horizontal = "rho_h", "Horizontal web steel ratio", "web steel"
    vertical = "rho_v", "Vertical web steel ratio", "web steel"
    ready = section.has_shear & section.has_flexure & walls.forces.readable & negate(section.is_column)
    least, limits = CODE.minimum_steel(walls.shear.loaded, walls.forces.vu), CODE.vertical_steel_limits()
    at_best = changed(wall, vu=0, axial=0, phi=1, rho_h=0, small_bars=True, fyv=1000)
    by_vertical = CODE.least_horizontal(Member(rho_v=eurocode.rho_vertical))["rho_h_min"]
    checks = (
        Check(*horizontal, "minimum_steel", least["rho_h_min"], wall.rho_h, RATIO, ready=ready),
        Check(
            *vertical,
            rule="minimum_steel",
            demand=least["rho_v_min"],
            capacity=wall.rho_v,
            quantity=RATIO,
            ready=ready,
            at_a_glance=where(section.is_column, 0, over(CODE.minimum_steel(at_best)["rho_v_min"], wall.rho_v)),
        ),
        Check(*horizontal, "least_horizontal", by_vertical, wall.rho_h, RATIO, ready=ready),
        Check(*vertical, "vertical_steel_limits", limits["rho_v_min"], wall.rho_v, RATIO, ready=ready),
        Check(
            *("most_steel", "Most vertical steel", "web steel"),
            rule="vertical_steel_limits",
            demand=eurocode.rho_vertical,
            capacity=limits["rho_v_max"],
            quantity=RATIO,
            ready=ready,
        ),
    )
    return Topic("steel", "Web steel", checks)  # no strength: a wall with just its minimum is not a highly loaded one


def sliding(walls: Walls) -> Topic:
    named, eurocode = ("sliding", "Sliding", "sliding"), walls.eurocode
    phi_vn = maximum(CODE.sliding_strength(walls.shear.loaded)["phi_vn"], 0)
    checks = (
        Check(
            *named,
            rule="sliding_strength",
            demand=walls.design_shear.ve,
            capacity=phi_vn,
            quantity=FORCE,
            ready=walls.flexure.known & (walls.shear.known | negate(walls.shear.in_earthquake)),
            at_safe_bound=shortest_pier(walls.section),
            fails_unready=walls.flexure.known & _whatever_its_height(walls, phi_vn),
        ),
        Check(*named, "joint_shear", eurocode.ved, eurocode.joint_vrd, FORCE, ready=eurocode.known),
    )
    return Topic("sliding", "Sliding, 22.9", checks, is_strength=True)


def axial(walls: Walls) -> Topic:
    named, pu, curves = ("compression", "Axial compression", "axial"), walls.forces.pu, walls.curves
    checks = (
        Check(
            *named,
            rule="axial_strength",
            demand=pu,
            capacity=curves.phi_pn,
            quantity=FORCE,
            applies=pu >= 0,
            ready=walls.flexure.known,
            at_a_glance=over(pu, curves.phi_pn),
        ),
        Check(
            *named,
            rule="class_m_compression",
            demand=where(walls.forces.seismic, pu, 0),
            capacity=walls.eurocode.largest_compression,
            quantity=FORCE,
            applies=walls.section.class_m,
            ready=walls.eurocode.known,
        ),
        Check(
            *("tension", "Axial tension", "axial"),
            rule="tensile_strength",
            demand=pu,
            capacity=-curves.phi_pnt,
            quantity=FORCE,
            applies=pu < 0,
            ready=walls.flexure.known,
            ratio=over(-pu, curves.phi_pnt),
        ),
    )
    return Topic("axial", "Axial, 22.4", checks, is_strength=True)


def flexure(walls: Walls) -> Topic:
    found = walls.flexure
    check = Check(
        *("flexure", "Flexure", "flexure"),
        rule="flexural_strength",
        demand=found.mu,
        capacity=found.phi_mn,
        quantity=MOMENT,
        ready=found.known,
        ratio=found.ratio,
    )
    return Topic("flexure", "Flexure, 22.2 and 21.2.2", [check], is_strength=True)


def lacks_other_segments(walls: Walls) -> Value:
    """A segment with no group, or a row of Walls that cannot be read, may belong to any."""
    section = walls.section
    unsound = negate(section.has_shear & section.has_flexure & walls.forces.all_readable & walls.design_shear.known)
    strays = total(where(section.cells.missing["group"] | (cell("listing") > 0), 1, 0), 0 * SECTIONS.number)
    return section.by_segment & section.in_group & (total(where(unsound, 1, 0), cell("group_key")) + strays > 0)


def group(walls: Walls) -> Topic:
    section = walls.section

    def of_the_group(value: Value) -> Value:
        """The top of a tapered storey is not counted again."""
        return total(where(section.in_group & negate(cell("is_top")), value, 0), cell("group_key"))

    check = Check(
        *("group", "Shear of the group", "shear of the group"),
        rule="shared_strength",
        demand=of_the_group(largest(walls.design_shear.ve / walls.shear.phi, *ITS_ROWS)),
        capacity=of_the_group(CODE.shared_strength(section.wall)["v_max"]),
        quantity=FORCE,
        applies=section.by_segment & section.in_group,
        ready=negate(lacks_other_segments(walls)),
        by_steel=False,
    )
    return Topic("group", "Group", [check], is_strength=True)
