"""Judging a model against tests. The ratio is test/predicted, so above 1 is conservative."""

import math
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]

FRACTILE = 0.05
FEWEST_RANKED = 10  # tests
_Z90 = NormalDist().inv_cdf(0.9)


class Summary(NamedTuple):
    """A figure that the number of tests does not allow is NaN."""

    n: int
    left_out: int
    mean: float = math.nan
    sd: float = math.nan
    cov: float = math.nan
    min: float = math.nan
    max: float = math.nan
    under_1: float = math.nan
    r2: float = math.nan
    normal_10: float = math.nan
    normal_90: float = math.nan


class Trend(NamedTuple):
    n: int
    left_out: int
    slope: float = math.nan
    intercept: float = math.nan
    low: float = math.nan
    high: float = math.nan
    variation: float = math.nan  # slope × (high − low), as a fraction


def ratio_name(inverse: bool) -> str:
    return "predicted/test" if inverse else "test/predicted"


def caption(figures: Summary) -> str:
    """What every chart of a model says under its title."""
    return f"n = {figures.n}" + f"; mean {figures.mean:.2f}; COV {figures.cov:.3f}" * (figures.n > 1)


def ratios(tested: Numbers, predicted: Numbers, inverse: bool = False) -> Numbers:
    """NaN where either strength is missing or not positive."""
    with np.errstate(all="ignore"):
        usable = (tested > 0) & (predicted > 0) & np.isfinite(tested + predicted)
        return np.where(usable, predicted / tested if inverse else tested / predicted, np.nan)


def summarise(tested: Numbers, predicted: Numbers, keep: Any = True, inverse: bool = False) -> Summary:
    """The rows that `keep` excludes, and those with no ratio, are counted as left out."""
    every = ratios(tested, predicted, inverse)
    used = np.isfinite(every) & keep
    sample = every[used]
    n, left_out = sample.size, every.size - sample.size
    if n == 0:
        return Summary(n, left_out)
    mean = float(sample.mean())
    sd = float(sample.std(ddof=1)) if n > 1 else math.nan
    varied = n > 1 and np.ptp(tested[used]) > 0 and np.ptp(predicted[used]) > 0
    r2 = float(np.corrcoef(tested[used], predicted[used])[0, 1] ** 2) if varied else math.nan
    extremes = float(sample.min()), float(sample.max())
    return Summary(
        n, left_out, mean, sd, sd / mean, *extremes, float((sample < 1).mean()), r2, mean - _Z90 * sd, mean + _Z90 * sd
    )


def trend(ratio: Numbers, parameter: Numbers) -> Trend:
    """The least-squares line of the ratio on a parameter (Álvarez 2015, 4.1)."""
    used = np.isfinite(ratio) & np.isfinite(parameter)
    x, y = parameter[used], ratio[used]
    if x.size < 2 or np.ptp(x) <= 1e-12 * np.abs(x).max():
        return Trend(x.size, ratio.size - x.size)
    slope = float(np.sum((x - x.mean()) * (y - y.mean())) / np.sum((x - x.mean()) ** 2))
    low, high = float(x.min()), float(x.max())
    return Trend(
        x.size, ratio.size - x.size, slope, float(y.mean() - slope * x.mean()), low, high, slope * (high - low)
    )


def lognormal_fractile(ratio: Numbers, probability: float = FRACTILE) -> float:
    """The ratio that a further test falls under with this probability, allowing for the sample's size."""
    from scipy.special import stdtrit  # slow to import, and seldom needed

    logs = np.log(ratio[ratio > 0])
    if logs.size < 2:
        return math.nan
    return math.exp(logs.mean() + stdtrit(logs.size - 1, probability) * logs.std(ddof=1) * math.sqrt(1 + 1 / logs.size))
