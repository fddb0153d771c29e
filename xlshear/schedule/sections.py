"""Each section as a wall: from its row of Walls, the model's geometry and its place in its pier."""

from typing import Any

from xlshear.algebra.frames import any_of, at, largest, row_of_largest
from xlshear.algebra.ops import ROUNDING, Value, first_of, maximum, minimum, negate, where
from xlshear.design import seismic
from xlshear.design.bars import area_of, spread_ratio
from xlshear.design.detailing import SMALL_BAR
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import Cells, cell, every, some
from xlshear.schedule._building.frames import BUILDING, PIER, SECTIONS, UNITS
from xlshear.schedule._reading.inputs import AUTO, BLANK, END_2, INPUTS, UNKNOWN
from xlshear.schedule.statuses import _faults_of_the_tables
from xlshear.walls.aci import is_2025
from xlshear.walls.uneven import UnevenWall

_ALIKE = 1.02  # two lengths within this ratio are the same length, typed twice
_LOWEST_STOREY = 2000  # mm: a flange that is effective under this much wall is so at any level
_NO_STAND_IN = ("fyb", "confined", "bar_b", "n_b")  # end 2 cannot take these from an end 1 that lacks them
_HOOP_STAND_INS = {"bar_t": 10, "s_t": 100, "hx": 100, "cover": 40, "fyt": 420}


class Sections(Member):
    """`wall` has what the equations take, and `missing` each input that is needed, with where it is lacking."""

    def __init__(self) -> None:
        self.units = UNITS
        self.cells = cells = Cells(INPUTS)
        self.missing: dict[str, Value] = {}
        self.eurocode, self.edition = BUILDING.given("code") == "Eurocode", BUILDING.given("edition")
        self.new_edition = is_2025(self.edition)
        self._read_web()
        self._read_heights()
        self._read_ends()
        self.direction = cells.number("direction", 1)
        self.positive_end = cells.number("positive_end", 0)
        self.forced_phi = cells.number("phi", seismic.PHI_SHEAR, seismic.PHI_SHEAR)
        self.forced_amplification = cells.number("amplification", 1, 1)
        self.limit = cells.choice("limit", "group")
        self.by_segment = (self.limit == "segment") & self.special
        self.in_group = cell("group") > 0
        self.wall = UnevenWall(
            **{name: getattr(self, name) for name in ("lw", "tw", "fc", "rho_h", "fyh", "rho_v", "fyv", "special")},
            **self._ends,
            units=UNITS,
            hw=self.hw,
            limit=self.limit,
            lam=cells.number("lam", 1),
            surface=cells.choice("surface", "rough"),
            permanent=cells.number("permanent", 0),
            small_bars=where(cells.has("bar_h", "bar_v"), True, cells.flag("small_bars", False)) & self._bars_are_small,
        )
        self._need("direction", "phi", "amplification", "lam", "surface")
        self.missing["limit"] = cells.lacks["limit"] & self.in_group
        self.missing["group"] = self.by_segment & negate(self.in_group)

    def _need(self, *names: str, only: Value = True) -> None:
        self.missing |= {name: self.cells.lacks[name] & only for name in names}

    def _from_model(self, name: str, stand_in: Value, value: Value) -> Value:
        return self.cells.number(name, stand_in, value, value > 0)

    def _read_web(self) -> None:
        cells = self.cells
        ductile = cells.flag("special", True)
        self.special, self.class_m = ductile & negate(self.eurocode), ductile & self.eurocode
        self.lw = self._from_model("lw", 3000, cell("model_lw"))
        self.tw = self._from_model("tw", 200, cell("model_tw"))
        self.fc = self._from_model("fc", 28, cell("model_fc"))
        self.curtains = cells.number("curtains", 2)
        for way in "hv":
            bar, spacing, rho = cells.number(f"bar_{way}", SMALL_BAR), cells.number(f"s_{way}", 1), f"rho_{way}"
            from_bars = spread_ratio(area_of(bar), self.curtains, spacing, self.tw)
            has_bars = cells.has(f"bar_{way}", f"s_{way}", "curtains", "tw")
            ratio = cells.or_from_bars(rho, cells.number(rho, 0), from_bars, has_bars)
            vars(self).update(
                {f"bar_{way}": bar, f"s_{way}": spacing, rho: ratio, f"fy{way}": cells.number(f"fy{way}", 420)}
            )
        self._bars_are_small = maximum(self.bar_h, self.bar_v) <= SMALL_BAR
        self._need("special", "lw", "tw", "fc", "rho_h", "rho_v")
        self._need("fyh", only=self.rho_h > 0)
        self._need("fyv", only=self.rho_v > 0)

    def _read_heights(self) -> None:
        self.z = cell("z")
        self.alone = PIER[0] == PIER[1]
        self.placed = negate(any_of(self.z >= UNKNOWN, *PIER))
        self.ordered = self.alone | self.placed
        self.modelled = cell("storey_height") > 0
        self._all_modelled = negate(any_of(negate(self.modelled), *PIER))
        self.base = where(self.modelled, cell("base"), at(self.z, PIER[0]))
        self.hw = self._from_model("hw", 3000, where(self._all_modelled, cell("top") - cell("base"), 0))
        self.hu = self._from_model("hu", 0, cell("storey_height"))
        self._need("hw", only=negate(self.eurocode))
        z_next = at(self.z, minimum(SECTIONS.number + 1, SECTIONS.size))
        self.z_next = where(SECTIONS.number < PIER[1], z_next, UNKNOWN)
        between_levels = where(self.placed & (self.z_next < UNKNOWN), self.z_next - self.z, self.hu)
        self.height = where(self.modelled, cell("storey_height"), between_levels)  # 0 where it is not known
        self.is_pier = self.special & self.cells.has("hu", "lw", "tw") & seismic.is_wall_pier(self)
        below = where(self.placed, self.z - self.base, 0)
        self.above = maximum(self.hw - below, where(self.modelled, cell("top") - self.z, 0), 0)

    def _read_ends(self) -> None:
        cells, tw = self.cells, self.tw
        self.symmetric = every(*(cell(name) == BLANK for name in END_2))
        stand_ins = {"lb": 0, "tb": tw, "rho_b": 0, "fyb": 420, "confined": 0, "bar_b": 16, "n_b": 0}
        first = {name: cells.number(name, value, tw if name == "tb" else None) for name, value in stand_ins.items()}
        first["rho_b"] = self._end_ratio(first, "")
        self._need("lb", only=(cell("tb") > 0) | (cell("rho_b") >= 0) | (cell("n_b") > 0))
        self._need("tb", "rho_b", only=first["lb"] > 0)
        self._need("fyb", only=first["rho_b"] > 0)
        second = {
            name: cells.number(f"{name}_2", value, value, negate(cells.lacks[name]) if name in _NO_STAND_IN else True)
            for name, value in first.items()
        }
        second["rho_b"] = self._end_ratio(second, "_2")
        self.end_bar, self.end_count = ((first[name], second[name]) for name in ("bar_b", "n_b"))
        self.end_areas = first["lb"] * first["tb"], second["lb"] * second["tb"]  # with the whole of a flange
        self.whole_end_steel = first["rho_b"] * self.end_areas[0] + second["rho_b"] * self.end_areas[1]
        for name, used in (
            ("lb", True),
            ("tb", second["lb"] > 0),
            ("rho_b", second["lb"] > 0),
            ("fyb", second["rho_b"] > 0),
        ):
            self._need(f"{name}_2", only=negate(self.symmetric) & used)
        self.confined = first["confined"], second["confined"]
        self.lacks_confined = (
            cells.lacks["confined"],
            where(self.symmetric, cells.lacks["confined"], cells.lacks["confined_2"]),
        )
        # tb is tw where it is auto, so the same word for a different end 2 is probably meant in that way too.
        self.copies_flange = (cell("tb_2") == AUTO) & (second["lb"] != first["lb"]) & (second["lb"] > 0)
        self.copies_flange &= first["tb"] > tw * ROUNDING
        both = first, second
        self.shape_faults = {
            "the ends leave no web: are lb and tb swapped?": (first["lb"] + second["lb"]) * ROUNDING >= self.lw,
            "tb is less than tw": some(*((end["lb"] > 0) & (end["tb"] * ROUNDING < tw) for end in both)),
            "end steel needs lb above 0": some(
                *(
                    (cell(f"lb{tag}") == 0) & (maximum(end["rho_b"], cell(f"n_b{tag}")) > 0)
                    for tag, end in zip(("", "_2"), both, strict=True)
                )
            ),
            "confined is more than lw": maximum(*self.confined) > self.lw * ROUNDING,
        }
        overhang = maximum(*(where(end["lb"] > 0, end["tb"] - tw, 0) for end in both))
        self.flanged = overhang > tw * (ROUNDING - 1)
        self.sides = cells.number("sides", 2)
        flange = {"tw": tw, "above": self.above, "sides": self.sides, "next_web": cells.number("next_web", 1e6, 1e6)}
        self._need("sides", "next_web", only=self.flanged)
        self.flange_needs_level = negate(self.ordered) & (overhang / self.sides > _LOWEST_STOREY / 4)
        misshapen = some(*self.shape_faults.values())
        self._ends: dict[str, Any] = {}
        for tag, end in zip(("", "_2"), both, strict=True):
            effective = seismic.flange_width(Member(tb=maximum(end["tb"], tw), **flange))["width"]
            self._ends |= {
                f"lb{tag}": where(misshapen, 0, end["lb"]),
                f"tb{tag}": effective,
                f"rho_b{tag}": end["rho_b"],
                f"fyb{tag}": end["fyb"],
            }

    def _end_ratio(self, end: dict[str, Value], tag: str) -> Value:
        from_bars = end["n_b"] * area_of(end["bar_b"]) / maximum(end["lb"] * end["tb"], 1)
        has_bars = self.cells.has(f"bar_b{tag}", f"n_b{tag}", "tw") & (end["lb"] > 0)
        return self.cells.or_from_bars(f"rho_b{tag}", end["rho_b"], from_bars, has_bars)

    def find_critical(self, largest_moment: Value) -> None:
        """The critical section, and what its row of Walls says of the whole pier."""
        cells, number = self.cells, SECTIONS.number
        named = largest(where((cell("critical") == 1) & negate(cell("is_top")), number, 0), *PIER)
        self.critical = first_of((named > 0, named), (self.ordered, PIER[0]), row_of_largest(largest_moment, *PIER))
        self.is_critical = number == self.critical
        self.z_critical = at(self.z, self.critical)
        own = {
            "hwcs": cells.number("hwcs", self.hw, where(self.alone, self.hw, maximum(self.above, 100))),
            "storeys": self._from_model("storeys", 0, where(self._all_modelled, cell("storeys_above"), 0)),
            "du": cells.number("du", 0, 1, False),
            "continuous": cells.flag("continuous", True),
            "lw": self.lw,
        }
        self.pier = pier = Member(units=UNITS, **{name: at(value, self.critical) for name, value in own.items()})
        self.slender = seismic.is_tall(pier) & pier.continuous
        self.cantilever = self.special & negate(self.is_pier)  # a wall pier has rules of its own
        self.by_displacement = self.cantilever & self.slender & (pier.du > 0)
        self.leans_on_critical = self.cantilever & seismic.has_overstrength(pier)

        def of_critical(name: str, only: Value) -> None:
            self.missing[name] = self.cantilever & only & at(cells.lacks[name], self.critical)

        of_critical("hwcs", True)
        of_critical("storeys", seismic.is_tall(pier) & negate(self.new_edition))
        self.missing["hn"] = self.cantilever & seismic.is_tall(pier) & self.new_edition & (BUILDING.given("hn") < 0)
        of_critical("continuous", seismic.is_tall(pier))
        of_critical("du", self.slender & ((at(cell("du"), self.critical) != AUTO) | BUILDING.given("ds60")))
        undecided = (cell("critical") == BLANK) & (cell("unloaded") == 0)
        self.missing["critical"] = self.special & any_of(undecided, *PIER) & negate(self.alone)
        self.missing["elevation"] = self.flange_needs_level | (
            self.leans_on_critical & (named == 0) & negate(self.ordered)
        )
        at_base = negate(self.modelled) | (at(self.z, PIER[0]) <= self.base + 1)
        self.critical_found = where(any_of(cell("critical") >= 0, *PIER), named > 0, at_base)
        self.disagrees = self.special & some(
            (cell("critical") == 1) & negate(self.is_critical | cell("is_top")),
            *(
                (cell(name) > 0) & (at(cell(name), self.critical) > 0) & (own[name] != getattr(pier, name))
                for name in ("hwcs", "storeys", "du")
            ),
        )
        reach = where(self.modelled, cell("top"), self.z) - self.z_critical
        self.too_low = negate(self.eurocode) & self.placed & negate(cells.lacks["hw"]) & (self.hw * _ALIKE < reach)

    def read_the_rest(self) -> None:
        cells = self.cells
        self.hoops = {name: cells.number(name, value) for name, value in _HOOP_STAND_INS.items()}
        self.omega, self.web_ends = cells.number("omega", UNKNOWN), cells.choice("web_ends", "hoops")

    def mark_usable(self) -> None:
        """Which checks have their inputs."""
        self.faults = _faults_of_the_tables("wall") | self.shape_faults | self.cells.disagree
        faulty = some(cell("listing") > 0, *self.cells.wrong.values(), *self.faults.values())
        self.usable = (BUILDING.given("problem") == "") & negate(faulty)
        self.has_section = self.usable & self.has("lw", "tw", "fc")
        self.has_shear = self.has_section & self.has("hw", "rho_h", "fyh")
        self.has_flexure = self.has_section & self.has("rho_v", "fyv", "lb", "rho_b", "fyb", "lb_2", "rho_b_2", "fyb_2")

    def has(self, *names: str) -> Value:
        return negate(some(*(self.missing[name] for name in names)))

    @property
    def _on_equivalent_thickness(self) -> Value:
        """ETABS spreads the area of all the legs over the pier's width, which overstates the web."""
        whole_width = self.lw * _ALIKE > cell("model_lw")
        as_thick = (self.tw * _ALIKE > cell("model_tw")) & (whole_width | (self.tw < _ALIKE * cell("model_tw")))
        return cell("several_legs") & self.cells.has("tw") & as_thick

    @property
    def unlike_the_model(self) -> Value:
        pairs = (self.lw, cell("model_lw")), (self.tw, cell("model_tw"))
        differs = (maximum(*pair) > _ALIKE * minimum(*pair) for pair in pairs)
        return self.modelled & some(*differs)
