"""The boundary elements of special walls, end by end and up each pier: where they are needed, and how large."""

from collections.abc import Callable
from typing import NamedTuple

from xlshear._codes.aci318_19.boundary_elements import is_thickened, zone_width
from xlshear._codes.aci318_19.boundary_need import stress_at_edge
from xlshear._codes.aci318_19.flexure import axis_of_moments
from xlshear._codes.limits import Limit
from xlshear.algebra.frames import _followed, any_of, at, largest, row_of_largest
from xlshear.algebra.ops import ROUNDING, Steps, Value, maximum, minimum, negate, where
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import some
from xlshear.schedule._building.curves import Curves
from xlshear.schedule._building.design_shear import DesignShear
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import (
    BUILDING,
    CODE,
    END_OFFSET,
    ENDS,
    ITS_ENVELOPES,
    ITS_ROWS,
    PIER,
    UNITS,
    either_end,
    of_this_end,
    worse_end,
)
from xlshear.schedule._building.piers import Pier
from xlshear.schedule._building.sections import Section
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.walls.uneven import UnevenWall, turned


class Reach(NamedTuple):
    """A height from the critical section, and whether it reaches a storey. With no elevations, it reaches all."""

    height: Value
    within: Value


class ByStress(NamedTuple):
    stress: Value  # over fc
    needed: Value
    row: Value  # that gives the section's largest


class Boundaries(NamedTuple):
    # Of each section.
    checked: Value
    any_needed: Value
    row: Value  # that governs the need
    c_limit: Value
    hinge: Reach
    slender: Value
    # Of each end.
    c: Value
    c_critical: Value
    by_stress: ByStress
    needed: Value
    zone: Member  # the compression zone, as the rules take it
    alone: Value  # a thickened end that is no flange, and takes in no web
    length: Value
    width: Value  # the least, along the element
    least_width: Value
    is_strained: Value  # DS 60 limits its strain
    strain: Limit
    strained_length: Value


def reach(section: Section, forces: Forces, pier: Pier, height_of: Callable[[Member], Steps]) -> Reach:
    levels, lw = section.levels, section.wall.lw
    each = minimum(height_of(Member(lw=lw, mu=forces.mu, vu=forces.vu))["height"], maximum(levels.hw, lw))
    at_hinge = pier.is_critical & forces.seismic & forces.at_bottom
    height = largest(where(at_hinge, each, lw), *ITS_ENVELOPES)

    def overlaps(critical: Value) -> Value:
        return (levels.z < at(levels.z + height, critical)) & (levels.z_next > at(levels.z - height, critical))

    return Reach(
        at(height, pier.criticals.nearest[0]), some(negate(levels.placed), *map(overlaps, pier.criticals.nearest))
    )


def _by_stress(section: Section, forces: Forces, checked: Value) -> ByStress:
    share, wall = BUILDING.given("share"), changed(section.wall, axial=forces.pu)
    seen_from = wall, UnevenWall(**turned(vars(wall)))
    # Where only part of a flange counts, the moments are about another axis than that part's.
    of_rows = [
        where(forces.seismic, stress_at_edge(end, moment - forces.pu * (axis_of_moments(end) - end.offset)), -UNKNOWN)
        for end, moment in zip(seen_from, forces.crushing, strict=True)
    ]
    stress = of_this_end(*(largest(each, *ITS_ROWS) for each in of_rows)) / wall.fc
    known = checked & forces.all_readable
    starts = section.special & negate(section.is_column) & (negate(known) | (stress > share * ROUNDING))
    stops = known & (stress < CODE.ending_stress(share))
    links = (where(starts | stops, ENDS.number, link + END_OFFSET) for link in (section.stack.down, section.stack.up))
    runs_on = some(*(at(starts, _followed(link)) for link in links))
    anywhere = any_of(starts, PIER[0] + END_OFFSET, PIER[1] + END_OFFSET) & negate(stops)
    needed = where(known, where(section.levels.ordered, runs_on, anywhere), stress > share)
    return ByStress(stress, needed, row_of_largest(maximum(*of_rows), *ITS_ROWS))


def find_boundaries(section: Section, forces: Forces, pier: Pier, curves: Curves, design: DesignShear) -> Boundaries:
    whole, levels, end = pier.whole, section.levels, curves.wall
    checked = section.special & negate(section.is_column) & section.has_flexure & forces.has_seismic
    c = curves.neutral_axis(forces.most_seismic_p)  # c grows with the load
    # Under another label, its axes may point the other way.
    is_own = at(PIER[0], pier.critical) == PIER[0]
    c_critical = where(is_own, at(c, pier.critical + END_OFFSET), at(worse_end(c), pier.critical))
    hinge = reach(section, forces, pier, CODE.hinge_height)
    drifting = Member(du=whole.du, hw=whole.hwcs, lw=whole.lw)
    c_limit = CODE.depth_limit(drifting, BUILDING.given("floor"), BUILDING.given("multiplier"))["c_limit"]
    by_displacement = hinge.within & at(section.has_flexure, pier.critical) & (c_critical >= c_limit)
    by_stress = _by_stress(section, forces, checked)
    needed = checked & where(pier.by_displacement, by_displacement, by_stress.needed)

    zone = Member(units=UNITS, lw=end.lw, tw=end.tw, fc=end.fc, lb=end.lb, tb=end.tb, hu=levels.longest_hu)
    zone = changed(zone, c=where(pier.by_displacement, maximum(c, c_critical), c), du=whole.du, hwcs=whole.hwcs)
    zone = changed(zone, width=zone_width(zone), ve=largest(where(forces.seismic, design.ve, 0), *ITS_ENVELOPES))
    is_flange = CODE.is_a_flange(zone)
    alone = is_thickened(zone) & negate(is_flange)

    is_strained = CODE.has("compressive_strain") & checked & pier.is_amplified & pier.slender & (whole.du > 0)
    is_strained &= pier.is_critical
    strain = CODE.compressive_strain(c, maximum(whole.du, 1), minimum(levels.hw, whole.hwcs), end.lw)
    heaviest = row_of_largest(where(forces.seismic, forces.pu, -UNKNOWN), *ITS_ROWS)
    return Boundaries(
        checked=checked,
        any_needed=either_end(needed),
        row=where(pier.by_displacement, heaviest, by_stress.row),
        c_limit=c_limit,
        hinge=hinge,
        slender=pier.slender_by_hw,
        c=c,
        c_critical=c_critical,
        by_stress=by_stress,
        needed=needed,
        zone=zone,
        alone=alone,
        length=minimum(CODE.confined_length(zone, where(is_flange, end.lb, 0))["length"], end.lw),
        width=where(alone, end.tb, end.tw),
        least_width=CODE.least_width(zone, pier.slender_by_hw)["width"],
        is_strained=is_strained,
        strain=strain,
        strained_length=where(is_strained, CODE.strained_length(c, strain.demand), 0),
    )
