"""The whole wall that a section belongs to: its critical sections, and what the lowest one's row of Walls says."""

from typing import NamedTuple

from xlshear.algebra.frames import any_of, at, row_of_largest
from xlshear.algebra.ops import Value, first_of, negate, where
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import BUILDING, CODE, PIER, SECTIONS
from xlshear.schedule._building.sections import OfThePier, Section
from xlshear.schedule._building.stacks import first_along
from xlshear.schedule._reading.inputs import AUTO, BLANK

_LOWEST_STOREY = 2000  # mm: a flange that is effective under this much wall is so at any level


class Critical(NamedTuple):
    """Each number is a section's."""

    lowest: Value
    nearest: tuple[Value, Value]  # at or below this section, and at or above it; where there is none, the lowest
    here: Value
    is_named: Value
    several: Value  # are listed, or the wall stands on one of another length
    root: Value  # that of whatever the wall stands on, from which its height counts


class Pier(NamedTuple):
    critical: Value  # the number of its critical section
    criticals: Critical
    is_critical: Value
    critical_found: Value  # the forces have the storey that should be the critical one
    z_critical: Value
    whole: OfThePier
    slender: Value  # and continuous
    slender_by_hw: Value  # the same, by its whole height
    is_amplified: Value  # a special wall, but no wall pier, which has rules of its own
    has_overstrength: Value  # so that its shear depends on the critical section's strength
    by_displacement: Value  # as its boundary elements go; otherwise they go by stress
    missing: dict[str, Value]


def _find_critical(section: Section, forces: Forces) -> Critical:
    stack, listed = section.stack, (cell("critical") == 1) & negate(cell("is_top"))
    below, above = (first_along(link, listed) for link in (stack.down, stack.up))
    candidates = [(at(listed, each), each) for each in (at(above, stack.lowest), below, above)]
    lowest = first_of(*candidates, (section.levels.ordered, stack.lowest), row_of_largest(forces.most_m, *PIER))
    is_named, highest = at(listed, lowest), at(below, stack.highest)
    root = where(is_named | negate(section.levels.all_modelled), lowest, first_along(stack.beneath, listed))
    return Critical(
        lowest=lowest,
        nearest=(where(*candidates[1], lowest), where(*candidates[2], lowest)),
        here=listed | (SECTIONS.number == lowest),
        is_named=is_named,
        several=at(listed, highest) & (highest != lowest) | (root != lowest),
        root=root,
    )


def _of_the_whole_wall(section: Section, found: Critical) -> OfThePier:
    """On auto, its height and its storeys take in what it stands on."""
    whole = OfThePier(*(at(value, found.lowest) for value in section.of_the_pier))

    def with_those_beneath(name: str, measure: Value) -> Value:
        is_more = (at(cell(name), found.lowest) == AUTO) & (found.root != found.lowest)
        return getattr(whole, name) + where(is_more, at(measure, found.lowest) - at(measure, found.root), 0)

    hwcs, storeys = with_those_beneath("hwcs", section.levels.z), with_those_beneath("storeys", cell("storeys_below"))
    return whole._replace(hwcs=hwcs, storeys=storeys, du=where(whole.du > 0, whole.du, whole.drift * hwcs))


def find_pier(section: Section, forces: Forces) -> Pier:
    levels, lacks, found = section.levels, section.cells.lacks, _find_critical(section, forces)
    critical, whole = found.lowest, _of_the_whole_wall(section, found)
    is_amplified, tall = section.special & negate(section.is_wall_pier), CODE.is_slender(whole)
    slender, has_overstrength = tall & whole.continuous, is_amplified & CODE.has_overstrength(whole)
    may_go_by_displacement = slender & negate(found.several)

    def lacking_there(name: str, only: Value = True) -> Value:
        return is_amplified & only & at(lacks[name], critical)

    undecided = (cell("critical") == BLANK) & (cell("unloaded") == 0)
    flange_needs_level = section.overhang / section.sides > _LOWEST_STOREY / 4
    counts_storeys = tall & CODE.reads("storeys")
    uncounted = is_amplified & counts_storeys & at(cell("may_continue") & (cell("storeys") == AUTO), critical)
    wants_du = may_go_by_displacement & (at(cell("du"), critical) != AUTO) | slender & CODE.reads("du")
    missing = {
        "hwcs": lacking_there("hwcs"),
        "storeys": lacking_there("storeys", counts_storeys) | uncounted & negate(section.cells.missing["hw"]),
        "hn": is_amplified & tall & CODE.reads("hn") & (BUILDING.given("hn") < 0),
        "continuous": lacking_there("continuous", tall),
        "du": lacking_there("du", wants_du & (whole.drift == 0)),
        "critical": section.special & any_of(undecided, *PIER) & negate(levels.alone),
        "elevation": negate(levels.ordered) & (flange_needs_level | (has_overstrength & negate(found.is_named))),
    }
    # A storey that the model has, but this wall has not, leaves the wall as on auto.
    names_no_storey = any_of(where(levels.all_modelled, cell("critical") == 0, cell("critical") >= 0), *PIER)
    return Pier(
        critical=critical,
        criticals=found,
        is_critical=found.here,
        critical_found=found.is_named | negate(names_no_storey),
        z_critical=at(levels.z, critical),
        whole=whole,
        slender=slender,
        slender_by_hw=slender | whole.continuous & CODE.is_slender(Member(hwcs=levels.hw, lw=section.wall.lw)),
        is_amplified=is_amplified,
        has_overstrength=has_overstrength,
        by_displacement=is_amplified & may_go_by_displacement & (whole.du > 0),
        missing=missing,
    )
