"""The boundary elements of special walls, end by end and up each pier, and the added checks of DS 60."""

from collections.abc import Callable

from xlshear.algebra.frames import any_of, at, largest, or_zero, row_of_largest
from xlshear.algebra.ops import ROUNDING, Steps, Value, maximum, minimum, negate, where
from xlshear.design import boundaries
from xlshear.quantities.fields import Member
from xlshear.schedule._building.frames import BUILDING, END_OFFSET, ENDS, ITS_ENVELOPES, ITS_ROWS, PIER, SECTIONS, UNITS
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.schedule.curves import Curves, of_this_end
from xlshear.schedule.forces import Forces
from xlshear.schedule.sections import Sections
from xlshear.schedule.statuses import over, shown
from xlshear.schedule.strengths import Strengths
from xlshear.slender.curvature import simple_curvature
from xlshear.slender.strains import DS60_AXIAL_RATIO, DS60_STRAIN, length_to_confine
from xlshear.walls.flexure import section_neutral_axis
from xlshear.walls.uneven import UnevenWall


def of_both_ends(value: Value) -> tuple[Value, Value]:
    return at(value, SECTIONS.number), at(value, SECTIONS.number + SECTIONS.size)


def worse_end(ratio: Value) -> Value:
    return maximum(*of_both_ends(ratio))


class Boundaries(Member):
    def __init__(self, s: Sections, f: Forces, curves: Curves, strengths: Strengths) -> None:
        self._s, self._f, self._curves = s, f, curves
        self.checked = s.special & s.has_flexure & f.has_seismic
        self._hinge = s.is_critical & f.seismic & f.at_bottom
        # c grows with the load, so the largest load gives the largest c.
        load = curves.on_nominal_curve(strengths.most_seismic_p)
        self.c = curves.of_its_end(section_neutral_axis.only(curves.solved, s.lw, curves.section, load))
        self.confined, lacks_confined = of_this_end(*s.confined), of_this_end(*s.lacks_confined)
        self.needed = self.checked & where(s.by_displacement, self._by_displacement(), self._by_stress())
        self._size(lacks_confined, largest(where(f.seismic, strengths.ve, 0), *ITS_ENVELOPES))
        self._ds60(lacks_confined)
        wanted = (self.needed | (self.ds60_length > 0)) & lacks_confined
        first, second = of_both_ends(wanted)
        self.any_needed = worse_end(where(self.needed, 1, 0)) > 0
        self.missing = {"confined": first | second & s.symmetric, "confined_2": second & negate(s.symmetric)}
        heaviest = row_of_largest(where(f.seismic, f.pu, -UNKNOWN), *ITS_ROWS)
        self.row = where(s.by_displacement, heaviest, row_of_largest(maximum(*self._stresses), *ITS_ROWS))

    def _by_stress(self) -> Value:
        """18.10.6.3. A storey that could not be checked is taken to start an element in those above it."""
        s, f, share = self._s, self._f, BUILDING.given("share")
        given = vars(s.wall)
        turned = {"lb": given["lb_2"], "tb": given["tb_2"], "lb_2": given["lb"], "tb_2": given["tb"]}
        plain = {name: given[name] for name in ("lw", "tw", *turned)}
        self._stresses = [
            where(f.seismic, boundaries.stress_at_edge(UnevenWall(**plain | ends, axial=f.pu), moment), -UNKNOWN)
            for ends, moment in zip(({}, turned), f.crushing, strict=True)
        ]
        self.stress = of_this_end(*(largest(stress, *ITS_ROWS) for stress in self._stresses)) / s.fc
        known = self.checked & f.all_whole
        starts = s.special & (negate(known) | (self.stress > share * ROUNDING))
        stops = known & (self.stress < minimum(boundaries.ENDING_STRESS, 0.75 * share))
        base = PIER[0] + END_OFFSET
        last_start, last_stop = (largest(where(each, ENDS.number, 0), base, ENDS.number) for each in (starts, stops))
        anywhere = any_of(starts, base, PIER[1] + END_OFFSET) & negate(stops)
        self.by_stress = where(known, where(s.ordered, last_start > last_stop, anywhere), self.stress > share)
        return self.by_stress

    def reaches(self, height_of: Callable[[Member], Steps]) -> tuple[Value, Value]:
        """A height from the critical section, and whether it reaches a storey. With no elevations, it reaches all."""
        s, f = self._s, self._f
        each = minimum(height_of(Member(lw=s.lw, mu=f.mu, vu=f.vu))["height"], maximum(s.hw, s.lw))
        height = at(largest(where(self._hinge, each, s.lw), *ITS_ENVELOPES), s.critical)
        return height, negate(s.placed) | ((s.z < s.z_critical + height) & (s.z_next > s.z_critical - height))

    def _by_displacement(self) -> Value:
        """18.10.6.2."""
        s, pier = self._s, self._s.pier
        drifting = Member(du=pier.du, hw=pier.hwcs, lw=pier.lw)
        self.c_limit = boundaries.depth_limit(drifting, BUILDING.given("floor"), BUILDING.given("multiplier"))[
            "c_limit"
        ]
        self.c_critical = at(self.c, s.critical + END_OFFSET)
        self.height, self.in_hinge = self.reaches(boundaries.hinge_height)
        self.near_limit = (
            self.checked
            & s.by_displacement
            & s.is_critical
            & (worse_end(where((self.c < self.c_limit) & (self.c >= 0.9 * self.c_limit), 1, 0)) > 0)
        )
        return self.in_hinge & at(s.has_flexure, s.critical) & (self.c_critical >= self.c_limit)

    def _size(self, lacks_confined: Value, ve: Value) -> None:
        """18.10.6.4. Away from the critical section, c is no less than it is there."""
        s, w, needed = self._s, self._curves.wall, self.needed
        c = where(s.by_displacement, maximum(self.c, self.c_critical), self.c)
        end = Member(units=UNITS, c=c, hu=s.hu, **{name: getattr(w, name) for name in ("lw", "tw", "fc", "lb", "tb")})
        self.length = minimum(boundaries.confined_length(end, where(w.flanged, w.lb, 0))["length"], s.lw)
        self.width = boundaries.zone_width(end)
        self.slender = slender = s.slender | (s.pier.continuous & (s.hw * ROUNDING >= 2 * s.lw))
        self.least_width = boundaries.least_width(end, slender)["width"]
        vars(end).update(width=self.width, ve=ve, du=s.pier.du, hwcs=s.pier.hwcs)
        drift = boundaries.drift_capacity(end)["drift_ratio"]
        self.ratios = {
            "boundary length": worse_end(where(needed & negate(lacks_confined), over(self.length, self.confined), 0)),
            "boundary width": worse_end(where(needed, self.least_width / self.width, 0)),
            "boundary drift": worse_end(where(needed & s.by_displacement & s.is_critical, drift, 0)),
        }
        lacking = worse_end(where(needed & lacks_confined, 1, 0)) > 0
        worst = maximum(*self.ratios.values())
        self.dc_boundary = shown(self.checked & (negate(lacking) | (worst > ROUNDING)), worst)

    def _ds60(self, lacks_confined: Value) -> None:
        s, applies = self._s, BUILDING.given("ds60") & self.checked
        strained = applies & s.by_displacement & s.is_critical
        strain = self.c * simple_curvature(maximum(s.pier.du, 1), minimum(s.hw, s.pier.hwcs), s.lw)
        self.ds60_length = where(strained, length_to_confine(self.c, strain), 0)
        self.ds60_ratios = {
            "DS 60 axial": shown(applies, over(self._f.most_p, DS60_AXIAL_RATIO * s.fc * s.wall.ag)),
            "DS 60 strain": worse_end(where(strained, strain / DS60_STRAIN, 0)),
            "DS 60 confinement": worse_end(where(lacks_confined, 0, over(self.ds60_length, self.confined))),
        }
        self.dc_ds60 = shown(applies, maximum(*map(or_zero, self.ds60_ratios.values())))
