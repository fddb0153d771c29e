"""The size of special boundary elements, and the added checks of DS 60."""

from xlshear.algebra.ops import ROUNDING, Value, negate
from xlshear.quantities._members import changed
from xlshear.quantities.units import FORCE, LENGTH, RATIO
from xlshear.schedule._building.frames import CODE, IS_END_1, of_this_end
from xlshear.schedule._building.steel import SYMMETRIC, lacks_confined
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._checks.bounds import longest_hu
from xlshear.schedule._checks.check import Check, Topic


def confined_lacking(walls: Walls) -> dict[str, Value]:
    lacks, as_end_1 = of_this_end(*lacks_confined(walls.section.cells)), IS_END_1 | SYMMETRIC
    return {"confined": lacks & as_end_1, "confined_2": lacks & negate(as_end_1)}


def boundary_elements(walls: Walls) -> Topic:
    found, width = walls.boundaries, walls.boundaries.zone.width
    drift = CODE.drift_capacity(found.zone)
    at_hinge = found.needed & walls.pier.by_displacement & walls.pier.is_critical
    # Either of the two is enough, so the kinder is the one that counts.
    by_width = drift["width_enough"] * drift["drift_capacity"] <= drift["drift_demand"] * width
    checks = (
        Check(
            *("length", "Length of the boundary element", "boundary length"),
            rule="confined_length",
            demand=found.length,
            capacity=walls.detailing.end.confined,
            quantity=LENGTH,
            applies=found.needed,
            needs=confined_lacking(walls),
        ),
        Check(
            *("width", "Width of the boundary element", "boundary width"),
            rule="least_width",
            demand=found.least_width,
            capacity=found.width,
            quantity=LENGTH,
            applies=found.needed,
            at_safe_bound=longest_hu(walls.section),
            fails_unready=CODE.least_width(changed(found.zone, hu=0), found.slender)["width"] > found.width * ROUNDING,
        ),
        Check(
            *("width_for_drift", "Width that needs no check of the drift", "boundary drift"),
            rule="drift_capacity",
            demand=drift["width_enough"],
            capacity=width,
            quantity=LENGTH,
            applies=at_hinge & by_width,
        ),
        Check(
            *("drift", "Drift capacity", "boundary drift"),
            rule="drift_capacity",
            demand=drift["drift_demand"],
            capacity=drift["drift_capacity"],
            quantity=RATIO,
            applies=at_hinge & negate(by_width),
        ),
    )
    return Topic("boundary", "Special boundary elements, 18.10.6", checks, found.checked, seismic_row=found.row)


def ds60(walls: Walls) -> Topic:
    found = walls.boundaries
    checks = (
        Check(
            *("ds60_axial", "Limit on the axial load", "DS 60 axial"),
            rule="largest_compression",
            demand=walls.forces.most_p,
            capacity=CODE.largest_compression(walls.section.wall),
            quantity=FORCE,
            applies=walls.section.special & walls.section.has_flexure & walls.forces.has_seismic,
            by_steel=False,
        ),
        Check(
            *("ds60_strain", "Compressive strain", "DS 60 strain"),
            rule="compressive_strain",
            demand=found.strain.demand,
            capacity=found.strain.capacity,
            quantity=RATIO,
            applies=found.is_strained,
        ),
        Check(
            *("ds60_length", "Length to confine", "DS 60 confinement"),
            rule="strained_length",
            demand=found.strained_length,
            capacity=walls.detailing.end.confined,
            quantity=LENGTH,
            applies=found.strained_length > 0,
            needs=confined_lacking(walls),
        ),
    )
    return Topic("ds60", "DS 60", checks, complete=True, seismic_row=found.row)
