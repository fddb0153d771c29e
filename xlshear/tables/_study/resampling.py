"""How far a model's mean and COV would move with other studies. Tests of one study resemble each other, so whole
studies are drawn again, and not tests.
"""

import math
import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlshear.tables._study.statistics import FEWEST_RANKED, Numbers

CONFIDENCE = 0.95
FEWEST_STUDIES = 5
HEADERS = ("studies", "mean from", "mean to", "COV from", "COV to", "against the least COV")
UNBOUNDED = "unbounded"
_FURTHEST = 10  # times the figure. An end beyond that rests on a study or two, and is no bound
_SEED, _DRAWS = 2026, 4000
_MOST_CELLS = 2_000_000  # of draws by studies


class Interval(NamedTuple):
    studies: int
    mean_from: float = math.nan
    mean_to: float = math.nan
    cov_from: float = math.nan
    cov_to: float = math.nan
    standing: str = "too few studies"  # or "too few tests", "least", "not told apart" or "behind"


class _Estimate(NamedTuple):
    """The logarithm of a figure, and each study's pull on it. The first row is of the studies as they are."""

    values: Numbers  # by draw
    pulls: Numbers  # by draw and study

    def less(self, other: "_Estimate") -> "_Estimate":
        return _Estimate(self.values - other.values, self.pulls - other.pulls)

    def interval(self, weights: Numbers) -> tuple[float, float]:
        """The studentised bootstrap. Plain percentiles are too narrow for a COV."""
        errors = np.sqrt((weights * self.pulls**2).sum(axis=1))
        scores = ((self.values - self.values[0]) / np.maximum(errors, 1e-12))[1:]
        high, low = np.nanquantile(scores, [(1 + CONFIDENCE) / 2, (1 - CONFIDENCE) / 2])
        figure, below, above = map(float, np.exp([self.values[0], high * errors[0], -low * errors[0]]))
        return 0.0 if below > _FURTHEST else figure / below, math.inf if above > _FURTHEST else figure * above


def intervals(ratios: Sequence[Numbers], studies: Any) -> list[Interval]:
    """For each model's ratios, which are NaN on the rows left out.

    Every model meets the same draws, so one is "behind" if the interval of its COV over the least lies above 1.
    """
    used = np.isfinite(ratios).any(axis=0)
    names, study = np.unique(np.asarray(studies)[used].astype(str), return_inverse=True)
    sums = [_by_study(each[used], study, names.size) for each in ratios]
    found = [Interval(int((each[0] > 0).sum())) for each in sums]
    judged = []
    for place, each in enumerate(found):
        if each.studies >= FEWEST_STUDIES and sums[place][0].sum() < FEWEST_RANKED:
            found[place] = each._replace(standing="too few tests")
        elif each.studies >= FEWEST_STUDIES:
            judged.append(place)
    if not judged:
        return found
    weights = _draws(names.size)
    with np.errstate(all="ignore"), warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # ratios that are all alike have no COV to resample
        least = min(judged, key=lambda place: _estimates(sums[place], weights[:1])[1].values[0])
        leader = _estimates(sums[least], weights)[1]
        for place in judged:
            mean, cov = _estimates(sums[place], weights)
            behind = place != least and cov.less(leader).interval(weights)[0] > 1
            standing = "least" if place == least else "behind" if behind else "not told apart"
            found[place] = Interval(found[place].studies, *mean.interval(weights), *cov.interval(weights), standing)
    return found


def worded(cell: Any) -> Any:
    """For a reader, the end of an interval that has none."""
    return UNBOUNDED if cell == math.inf else cell


def _draws(studies: int) -> Numbers:
    """How often each study is taken, by draw and study. The first draw takes each once."""
    count = max(min(_DRAWS, _MOST_CELLS // studies), 200)
    drawn = np.random.default_rng(_SEED).multinomial(studies, np.full(studies, 1 / studies), count)
    return np.vstack([np.ones(studies), drawn])


def _by_study(ratio: Numbers, study: Any, studies: int) -> Numbers:
    """The count, the sum and the sum of squares."""
    known = np.isfinite(ratio)
    return np.array([np.bincount(study[known], ratio[known] ** power, studies) for power in range(3)])


def _estimates(sums: Numbers, weights: Numbers) -> tuple[_Estimate, _Estimate]:
    """Of the mean and of the COV."""
    n, total, squares = sums @ weights.T
    spread = n * squares / total**2 - 1
    of_mean = np.array([-1 / n, 1 / total, 0 * n])
    of_cov = np.array([1 / n, -2 / total, 1 / squares]) * (spread + 1) / (2 * spread)
    log_cov = np.log(spread * n / (n - 1)) / 2
    return _Estimate(np.log(total / n), of_mean.T @ sums), _Estimate(log_cov, of_cov.T @ sums)
