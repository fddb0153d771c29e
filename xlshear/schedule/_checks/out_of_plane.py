"""Slenderness, and bending and shear across the wall, in each row of forces."""

from xlshear.algebra.ops import ROUNDING, negate
from xlshear.quantities.units import FORCE, MOMENT
from xlshear.schedule._building.out_of_plane import PLACING_INPUTS, Strength
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._checks.bounds import longest_hu
from xlshear.schedule._checks.check import Check, SafeBound, Topic


def out_of_plane(walls: Walls) -> Topic:
    section, found, ready = walls.section, walls.out_of_plane, walls.forces.readable
    general, lacks = found.checked & negate(found.simplified), section.cells.lacks

    def unplaced(strength: Strength) -> dict[str, SafeBound]:
        return {
            name: SafeBound(lacks[name] & strength.is_at_a_bound, "bars at mid-thickness") for name in PLACING_INPUTS
        }

    checks = (
        Check(
            *("simplified", "Axial force, by the simplified method", "slenderness"),
            rule="simplified_strength",
            demand=found.pu,
            capacity=found.phi_pn,
            quantity=FORCE,
            applies=found.checked & found.simplified,
            ready=ready,
            at_safe_bound=longest_hu(section),
        ),
        Check(
            *("slenderness", "Slenderness", "slenderness"),
            rule="largest_stable_load",
            demand=found.pu,
            capacity=found.largest_load,
            quantity=FORCE,
            applies=general & found.slender & (found.pu > 0),
            ready=ready,
            at_safe_bound=longest_hu(section),
            by_steel=False,
        ),
        Check(
            *("bending_across", "Bending out of plane", "out-of-plane bending"),
            rule="magnified_moment",
            demand=found.m_c,
            capacity=found.bending.design,
            quantity=MOMENT,
            applies=general,
            ready=ready,
            made_where=negate(found.slender) | (found.pu <= found.largest_load * ROUNDING),
            at_safe_bound=longest_hu(section, (found.pu > 0) & (found.m2 <= found.bending.design))
            | unplaced(found.bending),
        ),
        Check(
            *("shear_across", "Shear out of plane", "out-of-plane shear"),
            rule="shear_across",
            demand=found.vu,
            capacity=found.shear.design,
            quantity=FORCE,
            applies=found.has_shear,
            ready=ready,
            at_safe_bound=unplaced(found.shear),
        ),
    )
    return Topic("out_of_plane", "Out of plane, 11.5.3, 6.6.4 and 22.5", checks, is_strength=True)
