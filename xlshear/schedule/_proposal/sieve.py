"""The lightest steel that a few telling rows of forces allow. It only narrows the search: the schedule decides.

It runs the schedule's own checks over many choices of bars at once, and holds no rule. An array's axes are the
horizontal bars, the hoops' bar, their spacing, hx, the vertical bars, and the rows of the schedule.
"""

from collections.abc import Iterable, Mapping, Set
from functools import reduce
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlshear._codes.constants import length
from xlshear.algebra._trials import Sample, Trial
from xlshear.algebra.ops import ROUNDING, Value, ceiling
from xlshear.schedule._building.frames import ENDS, ENVELOPES, PIECES, PIECES_EACH, ROWS, SECTIONS
from xlshear.schedule._building.ratios import NO_CAPACITY
from xlshear.schedule._building.steel import SYMMETRIC
from xlshear.schedule._building.walls import the_walls
from xlshear.schedule._proposal.trials import CONFINED, HOOPS, HORIZONTAL, VERTICAL, Asked
from xlshear.schedule._reading.building import Building
from xlshear.schedule._reading.inputs import INPUTS
from xlshear.schedule._reading.stock import Stock

Array = NDArray[Any]
_FIRST_BATCH = 150  # choices of vertical steel, from the lightest; each further batch is three times as large
_AXES = 6
_LEAST_HORIZONTAL = 0.002  # no lighter mesh is likely to pass, so the search stops short of making room for one


class Steel(NamedTuple):
    """In mm, under the names of the Walls table. 0 stands for none."""

    bar_v: float
    s_v: float
    bar_b: float
    n_b: float
    n_b_2: float
    bar_h: float
    s_h: float
    bar_t: float = 0
    s_t: float = 0
    hx: float = 0
    confined: float = 0
    confined_2: float = 0


class Found(NamedTuple):
    ratio: float  # the largest demand over capacity, or 1 if all pass
    weight: float
    steel: Steel


_NONE_FOUND = Found(np.inf, np.inf, Steel(*[0] * 7))


def _columns(*lists: Any) -> Array:
    return np.array(list(product(*lists)), dtype=np.float64).T


def _on_axis(values: Any, axis: int) -> Array:
    return np.reshape(values, (-1,) + (1,) * (_AXES - 1 - axis))


def _passing_as_1(ratios: Array) -> Array:
    return np.where(ratios <= ROUNDING, 1, ratios)


def _rounded(values: Array) -> Array:
    """To about ten digits, so that rounding errors do not decide between equals."""
    digits, power = np.frexp(values)
    return np.ldexp(np.round(digits * 2**33), power - 33)


def sample_of(building: Building, asked: Asked, whole: Mapping[int, Any], rows: Iterable[int]) -> Sample:
    """These rows of forces, counted from 0, with all that they belong to."""
    numbers = np.array(sorted(rows)) + 1
    sections, envelopes = (np.unique(building.rows[name][numbers - 1]) for name in ("section", "envelope"))
    ends = np.append(sections, sections + len(building.entries))
    pieces = ((ends[:, None] - 1) * PIECES_EACH + np.arange(1, PIECES_EACH + 1)).ravel()
    return Sample(
        asked.plan, whole, {ROWS: numbers, ENVELOPES: envelopes, SECTIONS: sections, ENDS: ends, PIECES: pieces}
    )


class Sieve:
    def __init__(self, asked: Asked, sample: Sample, stock: Stock, units: str) -> None:
        self._asked, self._sample, self._units, self._areas = asked, sample, units, the_walls().steel
        ends = the_walls().section.ends[: 1 if np.all(sample.of(SYMMETRIC)) else 2]
        counts = [stock["end_counts"] if np.all(sample.of(end.lb) > 0) else [0] for end in ends]
        bars = stock["end_bars"] if any(each != [0] for each in counts) else stock["end_bars"][:1]
        self._vertical = _columns(stock["web_bars"], stock["web_spacings"], bars, *counts)[[0, 1, 2, 3, -1]]
        self._horizontal = _columns(stock["web_bars"], stock["web_spacings"])
        hoops = stock["hoop_bars"], stock["hoop_spacings"], stock["hx"]
        self._hoops = _columns(*hoops)
        cells = {name: _on_axis(values, 0) for name, values in zip(HORIZONTAL, self._horizontal, strict=True)}
        cells |= {name: _on_axis(values, axis) for axis, (name, values) in enumerate(zip(HOOPS, hoops, strict=True), 1)}
        self._cells = self._typed(cells) | {f"lacks {name}": np.False_ for name in HOOPS}

    def lightest(self, refused: Set[Steel]) -> Found:
        """If none passes, the one that comes nearest."""
        with np.errstate(all="ignore"):
            trial = self._trial(self._vertical)
            ratio = self._worst(trial, self._asked.at_a_glance, self._vertical).ravel()
            weight = (self._weight(trial, self._areas.vertical) + self._weight(trial, self._areas.ends)).ravel()
            order = np.flatnonzero(ratio <= max(ROUNDING, ratio.min()))
            order = order[np.argsort(_rounded(weight[order]), kind="stable")]
            possible = (trial(the_walls().section.wall.rho_h) >= _LEAST_HORIZONTAL) & np.ones(1, dtype=bool)
            across = np.where(possible.all(axis=-1), self._weight(trial, self._areas.horizontal), np.inf).min()
            lightest = weight + (across if across < np.inf else 0)
            best, start, size = _NONE_FOUND, 0, _FIRST_BATCH
            while start < len(order) and (best.ratio > 1 or lightest[order[start]] < best.weight):
                batch = order[start : start + size]
                batch = batch if best.ratio > 1 else batch[lightest[batch] < best.weight]
                best = min(best, self._best_of(trial, batch, weight[batch], ratio[batch], refused))
                start, size = start + size, 3 * size
        return best

    def _typed(self, steel: Mapping[str, Array]) -> dict[str, Any]:
        return {name: values / INPUTS[name].field.quantity.size(self._units) for name, values in steel.items()}

    def _trial(self, vertical: Array) -> Trial:
        cells = self._typed({name: _on_axis(values, 4) for name, values in zip(VERTICAL, vertical, strict=True)})
        return Trial(self._sample, self._cells | cells | {"bar_b_2": cells["bar_b"]})

    @staticmethod
    def _worst(trial: Trial, ratios: Iterable[Value], vertical: Array) -> Array:
        """Over the checks and the rows."""
        of_each = sorted((np.atleast_1d(trial(ratio)).max(axis=-1) for ratio in ratios), key=np.size)
        worst = reduce(np.maximum, of_each, np.zeros((1,) * (_AXES - 2) + vertical.shape[1:]))
        return np.nan_to_num(worst, nan=NO_CAPACITY, posinf=NO_CAPACITY)

    def _weight(self, trial: Trial, area: Value) -> Array:
        heights = np.broadcast_to(self._sample.of(self._asked.height), self._sample.rows[SECTIONS].shape)
        return (trial(area) * heights).sum(axis=-1)

    def _confine(self, trial: Trial, vertical: Array) -> list[Array]:
        """Each end's length, rounded up, which goes into the trial too."""
        step = length(self._units.startswith("US"), 50, 2)
        needed = (self._worst_length(trial, end, vertical) for end in self._asked.to_confine)
        lw = np.min(self._sample.of(the_walls().section.wall.lw))
        lengths = [np.minimum(step * ceiling(each / step) + 0.0, lw) for each in needed]
        trial.vary(self._typed({name: _on_axis(each, 4) for name, each in zip(CONFINED, lengths, strict=True)}))
        return lengths

    @staticmethod
    def _worst_length(trial: Trial, length: Value, vertical: Array) -> Array:
        return np.broadcast_to(np.nan_to_num(np.atleast_1d(trial(length))).max(axis=-1).ravel(), vertical.shape[1:])

    def _lightest_hoops(self, trial: Trial, vertical: Array) -> tuple[Array, Array, Array]:
        """For each choice of vertical bars: the hoops' ratio, their weight, and which they are."""
        count = vertical.shape[1]
        wanted = np.broadcast_to(np.atleast_1d(trial(self._asked.has_hoops)).any(axis=-1).ravel(), count)
        if not wanted.any():
            return np.ones(count), np.zeros(count), np.zeros((3, count))
        shape = (*np.broadcast_shapes(*(np.shape(self._cells[name])[:-2] for name in HOOPS)), count)
        found = (
            _passing_as_1(self._worst(trial, self._asked.of_hoops, vertical)),
            self._weight(trial, self._areas.hoops),
        )
        ratio, weight = (np.broadcast_to(each, (1, *shape[-4:])).reshape(-1, count) for each in found)
        chosen, each = np.where(ratio == ratio.min(axis=0), _rounded(weight), np.inf).argmin(axis=0), np.arange(count)
        return ratio[chosen, each], weight[chosen, each] * wanted, self._hoops[:, chosen] * wanted

    def _best_of(self, of_all: Trial, batch: Array, weight: Array, ratio: Array, refused: Set[Steel]) -> Found:
        vertical, trial = self._vertical[:, batch], of_all.narrowed(batch)
        ratio = np.maximum(ratio, self._worst(trial, [self._asked.first], vertical).ravel())
        kept = np.flatnonzero(ratio <= max(ROUNDING, ratio.min()))
        vertical, weight, ratio, trial = vertical[:, kept], weight[kept], ratio[kept], of_all.narrowed(batch[kept])
        confined = self._confine(trial, vertical)
        hoop_ratio, hoop_weight, hoops = self._lightest_hoops(trial, vertical)
        others = self._worst(trial, self._asked.others, vertical).reshape(-1, len(kept))
        weights = _rounded(weight + hoop_weight + self._weight(trial, self._areas.horizontal).reshape(-1, 1))
        ratios = np.broadcast_to(_passing_as_1(np.maximum(others, np.maximum(ratio, hoop_ratio))), weights.shape)
        for place in np.lexsort((weights.ravel(), ratios.ravel())):
            h, v = np.unravel_index(place, ratios.shape)
            values = *vertical[:, v], *self._horizontal[:, h], *hoops[:, v], *(each[v] for each in confined)
            if (steel := Steel(*map(float, values))) not in refused:
                return Found(float(ratios[h, v]), float(weights[h, v]), steel)
        return Found(np.inf, np.inf, steel)
