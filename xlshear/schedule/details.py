"""The detailing of each section: curtains, spacings, end steel, hoops, ties and hooks, and its steel's weight."""

from xlshear.algebra.frames import any_of, at, largest
from xlshear.algebra.ops import ROUNDING, Value, first_of, maximum, minimum, negate, where
from xlshear.design import boundaries, detailing, ends
from xlshear.design.bars import STEEL_DENSITY, area_of
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import cell, some
from xlshear.schedule._building.frames import BUILDING, IS_END_1, ITS_ENVELOPES, ITS_ROWS, PIER, SECTIONS, UNITS
from xlshear.schedule.boundaries import Boundaries, of_both_ends, worse_end
from xlshear.schedule.curves import Curves, of_this_end
from xlshear.schedule.forces import Forces
from xlshear.schedule.sections import Sections
from xlshear.schedule.statuses import NO_CAPACITY, shown
from xlshear.schedule.strengths import Strengths

HOOP_INPUTS = ("bar_t", "s_t", "hx", "cover")


def _either_end(condition: Value) -> Value:
    return some(*of_both_ends(condition))


class Details(Member):
    def __init__(self, s: Sections, f: Forces, curves: Curves, r: Strengths, b: Boundaries) -> None:
        self._s, self._f, self._r, self._b = s, f, r, b
        self.checked = BUILDING.given("detailing") & negate(s.eurocode) & s.has_shear & s.has_flexure
        self.ratios: dict[str, Value] = {}
        self.missing: dict[str, Value] = {}
        self._describe_end(curves)
        self._web()
        self._end_steel()
        self._hoops_and_ties()
        self._hooks()
        worst = maximum(*self.ratios.values())
        self.dc = shown(self.checked & (negate(some(*self.missing.values())) | (worst > ROUNDING)), worst)
        self._weigh()

    def _describe_end(self, curves: Curves) -> None:
        s, w = self._s, curves.wall
        has_own_bars = w.rho_b * w.lb > 0
        self.end = Member(
            **{name: getattr(w, name) for name in ("lw", "tw", "fc", "lb", "tb", "rho_b", "rho_v")},
            **s.hoops,
            units=UNITS,
            sv=s.hoops["s_t"],
            area_t=area_of(s.hoops["bar_t"]),
            confined=self._b.confined,
            c=self._b.c,
            s_v=s.s_v,
            bar=where(has_own_bars, of_this_end(*s.end_bar), s.bar_v),
            count=where(has_own_bars, of_this_end(*s.end_count), 0),
            fy=where(has_own_bars, w.fyb, w.fyv),
        )
        self._has_own_bars = has_own_bars

    def _need(self, wanted: Value, *names: str) -> None:
        for name in names:
            self.missing[name] = self.missing.get(name, False) | (wanted & self._s.cells.lacks[name])

    def _web(self) -> None:
        s, on = self._s, self.checked
        self._need(on, "curtains", "s_h", "s_v")
        wall = Member(units=UNITS, vu=self._f.most_v, hw=s.hw, lw=s.lw, tw=s.tw, fc=s.fc)
        self.least_curtains = detailing.least_curtains(wall, s.wall.lam, s.special)["curtains_min"]
        widest = detailing.largest_spacings(wall, any_of(self._r.needs_shear_steel, *ITS_ROWS))
        self.widest_h = detailing.within_pier_spacing(widest["s_h_max"], s.is_pier, s.us)
        self.widest_v = widest["s_v_max"]
        self.ratios["too few curtains"] = where(on & s.cells.has("curtains"), self.least_curtains / s.curtains, 0)
        self.ratios["bar spacing"] = where(on, maximum(s.s_h / self.widest_h, s.s_v / self.widest_v), 0)

    def _end_steel(self) -> None:
        """18.10.2.4. Next to the height that needs it, half of it must go on."""
        s, e, number = self._s, self.end, SECTIONS.number
        within = self._b.reaches(boundaries.end_steel_height)[1]
        beside = at(within, maximum(number - 1, PIER[0])) | at(within, minimum(number + 1, PIER[1]))
        applies = self.checked & self._b.checked & s.slender & negate(s.is_pier)
        self.end_share = where(applies, first_of((within, 1), (beside, 0.5), 0), 0)
        self.ratios["end steel"] = worse_end(self.end_share * ends.end_steel_ratio(e, s.fyv))

    def _hoops_and_ties(self) -> None:
        s, b, e, lacks = self._s, self._b, self.end, self._s.cells.lacks
        on = self.checked & b.checked
        self.hooped, self.tied = on & b.needed, on & ends.needs_ties(e, b.needed)
        either = self.hooped | self.tied
        self.any_hooped, self.any_tied = _either_end(self.hooped), _either_end(self.tied)
        self._need(self.any_hooped | self.any_tied, *HOOP_INPUTS)
        self._need(self.any_hooped, "fyt")
        self._need(_either_end(either & negate(self._has_own_bars)), "bar_v")
        own = IS_END_1 | s.symmetric
        self._need(_either_end(either & self._has_own_bars & own), "bar_b", "n_b")
        self._need(_either_end(either & self._has_own_bars & negate(own)), "bar_b_2", "n_b_2")
        lacks_bar = where(self._has_own_bars, where(own, lacks["bar_b"], lacks["bar_b_2"]), lacks["bar_v"])
        known = s.cells.has(*HOOP_INPUTS) & negate(lacks_bar)
        hooped = self.hooped & known & s.cells.has("fyt") & (e.confined > 0)
        found = {word: where(hooped, value, 0) for word, value in ends.hoop_ratios(e).items()}
        found |= {word: where(self.tied & known, value, 0) for word, value in ends.tie_ratios(e, b.in_hinge).items()}
        found["bars to hold"] = where(either & known, ends.bars_to_hold(e), 0)
        self.ratios |= {word: worse_end(value) for word, value in found.items()}

    def _hooks(self) -> None:
        """18.10.6.5(a), and a wall pier's hoops."""
        s, r, on = self._s, self._r, self.checked & self._b.checked
        shear = where(s.new_edition, *(largest(each, *ITS_ENVELOPES) for each in (r.ve, self._f.vu)))
        threshold = detailing.hook_threshold(s, s.wall.lam)["v_hooks"]
        hooked = on & _either_end(negate(self._b.needed)) & (shear >= threshold)
        self.needs_hooks = hooked | (on & s.is_pier)
        self._need(self.needs_hooks, "web_ends")
        self.ratios["hooks"] = where(hooked & (s.web_ends == "straight"), NO_CAPACITY, 0)
        self.ratios["pier's hoops"] = where(on & s.is_pier & (s.web_ends != "hoops"), NO_CAPACITY, 0)

    def _weigh(self) -> None:
        """Without laps, hooks or waste. A tapered storey is weighed at its bottom."""
        s = self._s
        hoops = where(s.cells.has(*HOOP_INPUTS), ends.hoop_volume(self.end), 0)
        self.areas = {
            "web": s.tw * (s.rho_h * s.lw + s.rho_v * s.wall.zw),
            "ends": s.whole_end_steel,
            "hoops": sum(of_both_ends(hoops)),
        }
        self.weighed = s.has_shear & s.has_flexure & (s.height > 0) & negate(cell("is_top"))
        self.masses = {part: STEEL_DENSITY * s.height * area for part, area in self.areas.items()}
