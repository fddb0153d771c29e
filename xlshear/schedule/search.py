"""The search for the lightest steel of each part of a building: the sieve suggests, and the schedule decides.

A part is the storeys of one pier that one row of Walls describes. The part with a pier's critical section goes
first, since its steel sets the shear and the boundary elements of the others.
"""

import copy
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.algebra.ops import Value, negate, where
from xlshear.algebra.tabulate import Program
from xlshear.design import detailing
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.frames import ROWS
from xlshear.schedule._pages.results import settled
from xlshear.schedule._reading.building import Building
from xlshear.schedule._reading.inputs import BLANK, INPUTS
from xlshear.schedule._reading.stock import Stock
from xlshear.schedule.boundaries import of_both_ends
from xlshear.schedule.definition import parts
from xlshear.schedule.sieve import Sieve, Steel

Progress = Callable[[Sequence[Any], str], Iterable[Any]]

_MOST_REFUSALS = 6  # of steel that the sieve let through with no new row to blame
_THICKENINGS = 8
_TELLING = tuple(f"row_{word}" for word in ("shear", "sliding", "flexure", "overstrength"))
_RATIOS = ("rho_h", "rho_v", "rho_b", "rho_b_2")
_HOOPS = INPUTS["web_ends"].field.choices.index("hoops")


@dataclass
class Part:
    sections: NDArray[Any]  # from 0
    steel: Steel | None = None  # if none passes, the nearest; None where inputs are lacking
    passes: bool = False
    web_ends: str = ""
    thickness: float | None = None  # in mm: one at which some steel would pass
    telling: set[int] = field(default_factory=set)  # rows of forces
    refused: set[Steel] = field(default_factory=set)


@cache
def _probe(settings: tuple[tuple[str, Any], ...]) -> tuple[Program, list[str], list[str]]:
    s, f, _, r, b, d, _, v = parts()
    w = s.wall
    of_sections: dict[str, Value] = {
        **{name: getattr(w, name) for name in ("hw", "lw", "tw", "fc", "fyh", "fyv", "lam", "special", "permanent")},
        **{f"{name}{side}": getattr(w, f"{name}{side}") for name in ("lb", "tb", "fyb") for side in ("", "_2")},
        **{name: getattr(s, name) for name in ("hu", "curtains", "symmetric", "is_pier", "cantilever", "omega")},
        **{name: getattr(s, name) for name in ("is_critical", "by_displacement", "forced_phi", "forced_amplification")},
        **{name: getattr(s.pier, name) for name in ("hwcs", "storeys", "du")},
        **{name: getattr(b, name) for name in ("checked", "in_hinge", "c_limit", "slender")},
        **{name: getattr(r, name) for name in ("amplification", "by_omega", "most_seismic_p")},
        **{name: s.hoops[name] for name in ("cover", "fyt")},
        **{"limit": w.limit.codes, "surface": w.surface.codes, "lw_critical": s.pier.lw, "end_share": d.end_share},
        **{"overstrength": r.exemptions[2], "either_end": s.positive_end == 0, "needs_hooks": d.needs_hooks},
        **{f"row_{word}": row for word, row in (v.governing | {"overstrength": r.overstrength_row}).items()},
        "height": where(cell("is_top"), 0, where(s.height > 0, s.height, 1)),
        "ready": s.has_shear
        & s.has_flexure
        & f.all_whole
        & r.has_amplification
        & s.cells.has("cover", "fyt")
        & negate(s._on_equivalent_thickness),
        "fails": v.verdict.failed != "",
        "uncovered": v.verdict.uncovered != "",
        "hopeless": v.whatever_the_steel,
    }
    for name, pair in (
        ("area", s.end_areas),
        ("by_stress", of_both_ends(b.by_stress)),
        ("c_critical", of_both_ends(b.c_critical)),
    ):
        of_sections |= dict(zip((name, f"{name}_2"), pair, strict=True))
    of_envelopes = {
        "vu": f.vu,
        "m_high": f.moments[0],
        "m_low": f.moments[1],
        "crushing": f.crushing[0],
        "crushing_2": f.crushing[1],
    }
    of_rows = {name: value + 0 * ROWS.number for name, value in of_envelopes.items()}
    of_rows |= {
        "pu": f.pu,
        "ve": r.ve + 0 * ROWS.number,
        "sets_overstrength": r.ratio_of_row > 0,
        "seismic": ROWS.given("seismic"),
    }
    values = [*of_sections.values(), *of_rows.values()]
    return Program(values, dict(settings)), list(of_sections), list(of_rows)


class Search:
    def __init__(self, building: Building, stock: Stock, progress: Progress) -> None:
        self._building, self._stock, self._progress = building, stock, progress
        self._cells = {name: values.copy() for name, values in building.sections.items()}
        self._cells["curtains"][self._cells["curtains"] == BLANK] = 2
        self._uneven = self._cells["lb_2"] != BLANK
        keys = zip(building.sections["first_of_pier"], building.entries, building.sections["unloaded"], strict=True)
        groups: dict[Any, list[int]] = {}
        for section, key in enumerate(keys):
            groups.setdefault(key, []).append(section)
        self.parts = [Part(np.array(sections)) for sections in groups.values()]

    def run(self) -> list[Part]:
        web, spacing, end, count, *_ = [each[len(each) // 2] for each in self._stock.values()]
        for part in self.parts:
            self._put(part, Steel(web, spacing, end, count, count, web, spacing))
        self._look()
        ready = [part for part in self.parts if self._known["ready"][part.sections].all()]
        bases = [self._known["is_critical"][part.sections].any() for part in ready]
        for is_base, words in ((True, "Critical sections"), (False, "Other storeys")):
            self._settle([part for part, base in zip(ready, bases, strict=True) if base == is_base], words)
        for part in ready:
            pier, hooks = (self._known[name][part.sections].any() for name in ("is_pier", "needs_hooks"))
            part.web_ends = "hoops" if pier else "hooked" if hooks else "straight"
        self._thicken([part for part in ready if not part.passes])
        return self.parts

    def _put(self, part: Part, steel: Steel) -> None:
        cells, rows, units = self._cells, part.sections, self._building.units
        for name, value in (steel._asdict() | {"bar_b_2": steel.bar_b}).items():
            size = INPUTS[name].field.quantity.size(units)
            cells[name][rows] = value / size if value or name.startswith("confined") else BLANK
        for name in _RATIOS:
            cells[name][rows] = BLANK
        cells["web_ends"][rows], cells["small_bars"][rows] = _HOOPS, BLANK
        for side in ("", "_2"):
            bare = rows[(cells[f"lb{side}"][rows] == 0) | (cells[f"lb{side}"][rows] == BLANK)]
            cells[f"bar_b{side}"][bare] = cells[f"n_b{side}"][bare] = BLANK
        cells["confined_2"][rows[~self._uneven[rows]]] = BLANK

    def _look(self) -> None:
        program, of_sections, of_rows = _probe(settled(self._building))
        values = program.run(self._building.given | {"sections": self._cells})
        self._known = dict(zip(of_sections, values, strict=False))
        self._rows = dict(zip(of_rows, values[len(of_sections) :], strict=True))

    def _add_telling_rows(self, part: Part) -> bool:
        """The rows that govern now. Returns whether any is new."""
        governing = (values[part.sections] for name, values in self._known.items() if name in _TELLING)
        rows = {int(row) - 1 for values in governing for row in values}
        is_new = not rows <= part.telling
        part.telling |= rows
        return is_new

    def _sieve(self, part: Part) -> Sieve:
        rows = np.array(sorted(part.telling))
        sections = self._building.rows["section"][rows] - 1
        known = {name: values[sections] for name, values in self._known.items()}
        known |= {name: values[rows] for name, values in self._rows.items()}
        known["section"] = sections
        known["share"] = known["height"] / np.bincount(sections)[sections]
        return Sieve(known | {name: self._building.whole[name] for name in ("units", "edition", "ds60")}, self._stock)

    def _settle(self, open_parts: list[Part], words: str) -> None:
        for part in open_parts:
            self._add_telling_rows(part)
        while open_parts:
            hopeful = []
            for part in self._progress(open_parts, words):
                found = self._sieve(part).lightest(part.refused)
                part.steel = found.steel
                self._put(part, found.steel)
                hopeful += [part] * (found.ratio <= 1)
            self._look()
            open_parts = []
            for part in hopeful:
                part.passes = not self._known["fails"][part.sections].any()
                if part.passes or self._known["hopeless"][part.sections].any():
                    continue
                if not self._add_telling_rows(part) and part.steel:
                    part.refused.add(part.steel)
                open_parts += [part] * (len(part.refused) < _MOST_REFUSALS)

    def _thicken(self, failed: list[Part]) -> None:
        """With the same forces. An end that the web would pass grows with it."""
        units, trial = self._building.units, copy.copy(self)
        trial._cells = cells = {name: values.copy() for name, values in self._cells.items()}
        size, step = INPUTS["tw"].field.quantity.size(units), detailing.length(units.startswith("US"), 50, 2)
        for more in range(1, _THICKENINGS + 1):
            tried = [Part(part.sections) for part in failed]
            for part in failed:
                rows = part.sections
                cells["tw"][rows] = tw = (self._known["tw"][rows].max() + more * step) / size
                for name in ("tb", "tb_2"):
                    cells[name][rows[(cells[name][rows] > 0) & (cells[name][rows] < tw)]] = tw
            if failed:
                trial._look()
                trial._settle(list(tried), "Thicker walls")
            for part, attempt in zip(failed, tried, strict=True):
                is_covered = not trial._known["uncovered"][part.sections].any()  # thicker, a pier may be a column
                part.thickness = cells["tw"][part.sections[0]] * size if attempt.passes and is_covered else None
            failed = [part for part in failed if part.thickness is None]
