"""The search for the lightest steel of each part of a building: the sieve suggests, and the schedule decides.

A part is the storeys of one pier that one row of Walls describes. The part with a pier's critical section goes
first, since its steel sets the shear and the boundary elements of the others.
"""

import copy
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlshear._codes.constants import length
from xlshear.algebra.frames import row_of_largest
from xlshear.algebra.ops import Value, negate
from xlshear.algebra.tabulate import Program
from xlshear.schedule._building.cells import some
from xlshear.schedule._building.frames import ITS_ROWS, either_end
from xlshear.schedule._building.ratios import fails
from xlshear.schedule._building.walls import the_walls
from xlshear.schedule._checks.findings import of_section, worst_of
from xlshear.schedule._checks.queries import drift_is_too_large, on_equivalent_thickness
from xlshear.schedule._checks.walls import checked_walls
from xlshear.schedule._pages.results import settled
from xlshear.schedule._proposal.sieve import Sieve, Steel, sample_of
from xlshear.schedule._proposal.trials import asked
from xlshear.schedule._reading.building import Building
from xlshear.schedule._reading.inputs import BLANK, INPUTS
from xlshear.schedule._reading.stock import Stock

Progress = Callable[[Sequence[Any], str], Iterable[Any]]

_MOST_REFUSALS = 6  # of steel that the sieve let through with no new row to blame
_THICKENINGS = 8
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


class _Seen(NamedTuple):
    """What the schedule says of each section, with the steel that it has now."""

    ready: Value  # for a proposal
    fails: Value
    fails_with_any_steel: Value
    uncovered: Value
    is_critical: Value
    is_wall_pier: Value
    needs_hooks: Value
    tw: Value


@cache
def _probe(settings: tuple[tuple[str, Any], ...]) -> Program:
    """Gives a _Seen, and then the rows of forces that govern each section."""
    walls, checked = the_walls(), checked_walls()
    section = walls.section
    described = section.has_shear & section.has_flexure & section.cells.has("cover", "fyt")
    incurable = (each for each in checked.findings.values() if not each.check.by_steel)
    seen = _Seen(
        ready=described
        & walls.forces.all_readable
        & walls.design_shear.known
        & negate(on_equivalent_thickness(section) | drift_is_too_large(walls)),
        fails=some(*(fails(of_section(each.at_worst)) for each in checked.findings.values())),
        fails_with_any_steel=some(*(fails(of_section(each.at_worst)) for each in incurable)),
        uncovered=checked.verdict.uncovered != "",
        is_critical=walls.pier.is_critical,
        is_wall_pier=section.is_wall_pier,
        needs_hooks=walls.detailing.needs_hooks | either_end(walls.detailing.hooped),
        tw=section.wall.tw,
    )
    by_row = (each for each in checked.topics.values() if each.of_rows is not None and each.topic.is_strength)
    ratios = (*(worst_of(finding.at_worst for finding in each.findings) for each in by_row), walls.flexure.ratio_untied)
    rows = (row_of_largest(ratio, *ITS_ROWS) for ratio in ratios)
    return Program([*seen, *rows, walls.design_shear.governing_row], dict(settings))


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
        self._start()
        ready = [part for part in self.parts if self._seen.ready[part.sections].all()]
        bases = [self._seen.is_critical[part.sections].any() for part in ready]
        for is_base, words in ((True, "Critical sections"), (False, "Other storeys")):
            self._settle([part for part, base in zip(ready, bases, strict=True) if base == is_base], words)
        for part in ready:
            pier, hooks = (each[part.sections].any() for each in (self._seen.is_wall_pier, self._seen.needs_hooks))
            part.web_ends = "hoops" if pier else "hooked" if hooks else "straight"
        self._thicken([part for part in ready if not part.passes])
        return self.parts

    def _start(self) -> None:
        """With any steel, to learn which rows of forces govern."""
        web, spacing, end, count, *_ = [each[len(each) // 2] for each in self._stock.values()]
        for part in self.parts:
            self._put(part, Steel(web, spacing, end, count, count, web, spacing))
        self._look()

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
        given, count = self._building.given | {"sections": self._cells}, len(_Seen._fields)
        values = _probe(settled(self._building)).run(given)
        self._seen, self._governing = _Seen(*values[:count]), np.array(values[count:], dtype=np.intp) - 1

    def _add_telling_rows(self, part: Part) -> bool:
        """The rows that govern now. Returns whether any is new."""
        rows = set(self._governing[:, part.sections].ravel().tolist())
        is_new = not rows <= part.telling
        part.telling |= rows
        return is_new

    def _sieves(self, parts: list[Part]) -> list[Sieve]:
        question = asked(settled(self._building))
        whole = question.plan.run(self._building.given | {"sections": self._cells})
        samples = (sample_of(self._building, question, whole, part.telling) for part in parts)
        return [Sieve(question, sample, self._stock, self._building.units) for sample in samples]

    def _settle(self, open_parts: list[Part], words: str) -> None:
        for part in open_parts:
            self._add_telling_rows(part)
        while open_parts:
            hopeful, sieves = [], self._sieves(open_parts)[::-1]
            for part in self._progress(open_parts, words):
                found = sieves.pop().lightest(part.refused)
                part.steel = found.steel
                self._put(part, found.steel)
                hopeful += [part] * (found.ratio <= 1)
            self._look()
            open_parts = []
            for part in hopeful:
                part.passes = not self._seen.fails[part.sections].any()
                if part.passes or self._seen.fails_with_any_steel[part.sections].any():
                    continue
                if not self._add_telling_rows(part) and part.steel:
                    part.refused.add(part.steel)
                open_parts += [part] * (len(part.refused) < _MOST_REFUSALS)

    def _thicken(self, failed: list[Part]) -> None:
        """With the same forces. An end that the web would pass grows with it."""
        units, trial = self._building.units, copy.copy(self)
        trial._cells = cells = {name: values.copy() for name, values in self._cells.items()}
        size, step = INPUTS["tw"].field.quantity.size(units), length(units.startswith("US"), 50, 2)
        for more in range(1, _THICKENINGS + 1):
            tried = [Part(part.sections) for part in failed]
            for part in failed:
                rows = part.sections
                cells["tw"][rows] = tw = (self._seen.tw[rows].max() + more * step) / size
                for name in ("tb", "tb_2"):
                    cells[name][rows[(cells[name][rows] > 0) & (cells[name][rows] < tw)]] = tw
            if failed:
                trial._look()
                trial._settle(list(tried), "Thicker walls")
            for part, attempt in zip(failed, tried, strict=True):
                is_covered = not trial._seen.uncovered[part.sections].any()  # thicker, a pier may be a column
                part.thickness = cells["tw"][part.sections[0]] * size if attempt.passes and is_covered else None
            failed = [part for part in failed if part.thickness is None]
