"""The whole wall that a section belongs to: its critical section, and what that one's row of Walls says."""

from typing import NamedTuple

from xlshear.algebra.frames import any_of, at, largest, row_of_largest
from xlshear.algebra.ops import Value, first_of, negate, where
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import BUILDING, CODE, PIER, SECTIONS
from xlshear.schedule._building.sections import OfThePier, Section
from xlshear.schedule._reading.inputs import AUTO, BLANK

_LOWEST_STOREY = 2000  # mm: a flange that is effective under this much wall is so at any level


class Pier(NamedTuple):
    critical: Value  # the number of its critical section
    is_critical: Value
    critical_found: Value  # the forces have the storey that should be the critical one
    z_critical: Value
    whole: OfThePier
    slender: Value  # and continuous
    is_amplified: Value  # a special wall, but no wall pier, which has rules of its own
    has_overstrength: Value  # so that its shear depends on the critical section's strength
    by_displacement: Value  # as its boundary elements go; otherwise they go by stress
    missing: dict[str, Value]


def find_pier(section: Section, forces: Forces) -> Pier:
    levels, lacks, number = section.levels, section.cells.lacks, SECTIONS.number
    named = largest(where((cell("critical") == 1) & negate(cell("is_top")), number, 0), *PIER)
    critical = first_of((named > 0, named), (levels.ordered, PIER[0]), row_of_largest(forces.most_m, *PIER))
    whole = OfThePier(*(at(value, critical) for value in section.of_the_pier))
    is_amplified, tall = section.special & negate(section.is_wall_pier), CODE.is_slender(whole)
    slender, has_overstrength = tall & whole.continuous, is_amplified & CODE.has_overstrength(whole)

    def lacking_there(name: str, only: Value = True) -> Value:
        return is_amplified & only & at(lacks[name], critical)

    undecided = (cell("critical") == BLANK) & (cell("unloaded") == 0)
    flange_needs_level = section.overhang / section.sides > _LOWEST_STOREY / 4
    missing = {
        "hwcs": lacking_there("hwcs"),
        "storeys": lacking_there("storeys", tall & CODE.reads("storeys")),
        "hn": is_amplified & tall & CODE.reads("hn") & (BUILDING.given("hn") < 0),
        "continuous": lacking_there("continuous", tall),
        "du": lacking_there("du", slender & ((at(cell("du"), critical) != AUTO) | CODE.reads("du"))),
        "critical": section.special & any_of(undecided, *PIER) & negate(levels.alone),
        "elevation": negate(levels.ordered) & (flange_needs_level | (has_overstrength & (named == 0))),
    }
    at_base = negate(levels.modelled) | (at(levels.z, PIER[0]) <= levels.base + 1)
    return Pier(
        critical=critical,
        is_critical=number == critical,
        critical_found=where(any_of(cell("critical") >= 0, *PIER), named > 0, at_base),
        z_critical=at(levels.z, critical),
        whole=whole,
        slender=slender,
        is_amplified=is_amplified,
        has_overstrength=has_overstrength,
        by_displacement=is_amplified & slender & (whole.du > 0),
        missing=missing,
    )
