"""Sets the corbels' 90 % interval so that it holds for a study not yet seen.

    python -m xlshear.best.interval OTHER_CORBELS.csv [--write]

The file has tests that played no part in the fit, in the columns of the shipped ones, and perhaps a column `group`.
The shipped tests' ratios come from the seeded fits that leave out each study.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from xlshear.best import fit
from xlshear.best.coefficients import FITTED, PATH
from xlshear.files import write_bytes
from xlshear.tables._study.statistics import FRACTILE, Numbers
from xlshear.tables.frames import evaluate


def prediction_bounds(ratios: Numbers, studies: Any) -> tuple[float, float]:
    """For a test of a further study, taking log ratios as normal between studies and within them.

    Each study counts once, however many tests it has, and Student's t allows for there being few.
    """
    logs = [np.log(ratios[studies == name]) for name in np.unique(studies)]
    means, count = np.array([each.mean() for each in logs]), len(logs)
    within = np.mean([each.var() for each in logs])
    reach = stdtrit(count - 1, 1 - FRACTILE) * np.sqrt(means.var(ddof=1) * (1 + 1 / count) + within)
    return float(np.exp(means.mean() - reach)), float(np.exp(means.mean() + reach))


def bounds(ratios: Numbers, studies: Any, is_other: Any) -> tuple[float, float]:
    """Wide enough for either collection. The blended equations were fitted to shipped tests, which flatter them."""
    lowers, uppers = zip(
        *(prediction_bounds(ratios[rows], studies[rows]) for rows in (is_other, ~is_other)), strict=True
    )
    return min(lowers), max(uppers)


def held_out(ratios: Numbers, studies: Any, is_other: Any) -> Numbers:
    """For each test, -1 under, 0 inside or 1 over the bounds that were set without its study."""
    side = np.zeros(ratios.size)
    for name in np.unique(studies):
        own = studies == name
        lower, upper = bounds(ratios[~own], studies[~own], is_other[~own])
        side[own] = (ratios[own] > upper) * 1.0 - (ratios[own] < lower)
    return side


def calibrated(path: Path) -> dict[str, Any]:
    problem = fit.problem("corbel")
    others = evaluate(pd.read_csv(path).query("status != 'doubtful'"), "best").dropna(subset="ratio_best")
    ratios = np.r_[fit.judge(problem, problem.study)[0], others["ratio_best"]]
    studies = np.r_[problem.study, others["group" if "group" in others else "study"]].astype(str)
    is_other = np.arange(ratios.size) >= problem.tested.size
    side, (lower, upper) = held_out(ratios, studies, is_other), bounds(ratios, studies, is_other)
    return {
        "interval": {"lower": float(np.floor(100 * lower) / 100), "upper": float(np.ceil(100 * upper) / 100)},
        "validation": {
            label: fit.figures(ratios[rows], side[rows] < 0, side[rows] > 0)
            for label, rows in (("each study left out", ~is_other), ("other corbels", is_other))
        },
    }


def main() -> None:
    found = calibrated(Path(sys.argv[1]))
    print(json.dumps(found, indent=1))
    if "--write" in sys.argv:
        write_bytes(PATH, (json.dumps(FITTED | {"corbel": FITTED["corbel"] | found}, indent=1) + "\n").encode())


if __name__ == "__main__":
    main()
