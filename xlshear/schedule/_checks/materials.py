"""The concrete, and the construction joints."""

from xlshear.algebra.ops import Value, maximum, where
from xlshear.quantities.fields import Member
from xlshear.quantities.units import STRESS
from xlshear.schedule._building.frames import CODE, UNITS
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._checks.check import Check, Topic, forbidden


def concrete(member: Member, strongest_bars: Value, special: Value, ready: Value) -> list[Check]:
    """Of a wall or a beam."""
    return [
        Check(
            *("concrete", "Concrete strength", "fc too low"),
            rule="concrete_required",
            demand=CODE.concrete_required(Member(units=UNITS, fc=member.fc, fy=strongest_bars), special),
            capacity=member.fc,
            quantity=STRESS,
            ready=ready,
            by_steel=False,
        ),
        Check(
            *("lightweight", "Strength of lightweight concrete", "fc too high for lightweight"),
            rule="strongest_lightweight",
            demand=member.fc,
            capacity=CODE.strongest_lightweight(member.us),
            quantity=STRESS,
            applies=special & (member.lam < 1),
            ready=ready,
            by_steel=False,
        ),
    ]


def materials(walls: Walls) -> Topic:
    section, wall = walls.section, walls.section.wall
    strongest = maximum(*(where(amount > 0, fy, 0) for amount, fy in ((wall.rho_h, wall.fyh), *wall.vertical_bars)))
    joint = Check(
        *("joint", "Roughened joints", "joint not roughened"),
        rule="joint_is_too_smooth",
        applies=section.special,
        ready=section.usable & section.cells.has("special", "surface") | (wall.surface == "smooth"),
        ratio=forbidden(CODE.joint_is_too_smooth(wall)),
        by_steel=False,
    )
    return Topic("materials", "", [*concrete(wall, strongest, section.special, section.has_section), joint])
