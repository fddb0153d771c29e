"""Fits the estimate to the shipped databases: `python -m xlshear.best.fit [--write]`.

Every figure comes from leaving out whole studies. The form and the shrinkage are chosen again
inside each fold, on that fold's studies alone, and so is the lower bound.
"""

import itertools
import json
import sys
from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from xlshear.best import equations
from xlshear.best.coefficients import FITTED, PATH
from xlshear.catalogue import MODELS
from xlshear.data import database_fields
from xlshear.engine import sound_member
from xlshear.files import write_bytes
from xlshear.tables._study.statistics import lognormal_fractile
from xlshear.walls.flexure import flexure

SEED = 2026
INNER_FOLDS = 5
SCATTER = 0.18  # of a test's log ratio; sets the weight of the data against the shrinkage
KINSHIP = 0.3  # correlation assumed within a study, so that a large study does not count test by test
_NUDGE = 1.5e-8  # the root of a float's precision

Mask = NDArray[np.bool_]
Coefficients = dict[str, float]

# Starting values, which are also what the fit shrinks toward. Where Gulec and Whittaker or
# Al-Bayati give a coefficient for each section type, it lies between the two.
WALL_PRIOR = {
    **{"web": 0.04, "flange": 0.04, "vertical": 0.3, "boundary": 0.175, "axial": 0.375, "slenderness": 0.5},
    **{"restraint": 0.5, "strut": 0.26, "widening": 0.9, "horizontal": 0.32, "truss": 0.19, "flexure": 1.0},
}
CORBEL_PRIOR = {"strut": 1.0, "panel": 1.0, "kriz": 1.0, "flexure": 1.0}
CEILINGS = {"widening": 1.0, "restraint": 1.0}  # a larger widening would let a thicker web lose strength
FORMS: dict[str, dict[str, tuple[float, ...]]] = {
    "wall": {"weight": (0.5, 2 / 3, 1.0), "sharpness": (3.0, 8.0), "shrinkage": (0.25, 0.5)},
    "corbel": {"sharpness": (3.0, 8.0, 20.0), "shrinkage": (0.1, 0.25, 0.5)},
}


@dataclass(frozen=True)
class Problem:
    predict: Callable[[Coefficients], NDArray[np.float64]]
    tested: NDArray[np.float64]
    study: NDArray[Any]
    prior: Coefficients
    forms: list[Coefficients]
    member: Any

    def ratios(self, k: Coefficients) -> NDArray[np.float64]:
        return self.tested / self.predict(k)


def problem(name: str) -> Problem:
    columns = {field: np.array(cells) for field, cells in database_fields(name).items()}
    columns = {field: cells[columns["status"] != "doubtful"] for field, cells in columns.items()}
    model = MODELS[name]["flexure" if name == "wall" else "panel"]
    member: Any = sound_member(
        model, {field.name: columns[field.name] for field in model.kind.fields if field.name in columns}
    )
    forms = [dict(zip(FORMS[name], values, strict=True)) for values in itertools.product(*FORMS[name].values())]
    parts = flexure(member) if name == "wall" else equations.corbel_mechanisms(member)

    def predict(k: Coefficients) -> NDArray[np.float64]:
        steps = equations.wall_blend(member, parts["vn"], k) if name == "wall" else equations.corbel_blend(parts, k)
        return np.asarray(steps["vn"])

    prior = WALL_PRIOR if name == "wall" else CORBEL_PRIOR
    return Problem(predict, 1000 * columns["v_test"], columns["study"], prior, forms, member)


def fit_form(p: Problem, rows: Mask, form: Coefficients) -> Coefficients:
    """Least squares on log ratios, with each coefficient pulled toward its prior; then the mean set to 1."""
    _, study, counts = np.unique(p.study[rows], return_inverse=True, return_counts=True)
    weights = 1 / (SCATTER * np.sqrt(1 + KINSHIP * (counts[study] - 1)))
    start = p.prior | {"scale": 1.0}
    values = np.array(list(start.values()))

    def residuals(logs: NDArray[np.float64]) -> NDArray[np.float64]:
        """Of one set of coefficients, or a row of them for each of several."""
        k: dict[str, Any] = dict(zip(start, (values * np.exp(logs)).T[..., None], strict=True))
        return np.hstack([weights * np.log(p.ratios(k | form)[..., rows]), logs[..., :-1] / form["shrinkage"]])

    def slopes(logs: NDArray[np.float64]) -> NDArray[np.float64]:
        """In one call of the equation, where scipy would make one for each coefficient."""
        here, *beside = residuals(np.vstack([logs, logs - _NUDGE * np.eye(logs.size)]))
        return np.asarray((here - beside).T / _NUDGE)

    ceilings = np.log([CEILINGS.get(name, np.inf) for name in start] / values)
    logs = least_squares(residuals, 0 * values, slopes, bounds=(-np.inf, ceilings)).x
    k = dict(zip(start, (values * np.exp(logs)).tolist(), strict=True)) | form
    mean = float(p.ratios(k)[rows].mean())
    return k | {"scale": k["scale"] * mean, "flexure": k["flexure"] * mean}


def fit(p: Problem, rows: Mask) -> tuple[Coefficients, dict[str, float]]:
    """Choose the form by folds of whole studies among `rows`, and fit it. Also gives the 90 % interval."""
    studies = np.random.default_rng(SEED).permutation(np.unique(p.study[rows]))
    folds = [rows & np.isin(p.study, studies[i::INNER_FOLDS]) for i in range(INNER_FOLDS)]

    def left_out(form: Coefficients) -> NDArray[np.float64]:
        return np.concatenate([p.ratios(fit_form(p, rows & ~fold, form))[fold] for fold in folds])

    ratios, form = min(((left_out(form), form) for form in p.forms), key=lambda pair: float(np.std(np.log(pair[0]))))
    interval = {"lower": lognormal_fractile(ratios, 0.05), "upper": lognormal_fractile(ratios, 0.95)}
    return fit_form(p, rows, form), interval


def judge(p: Problem, groups: NDArray[Any]) -> tuple[NDArray[np.float64], Mask, Mask]:
    """Each group's ratios from a fit that never saw it, and which fell under or over that fit's interval."""
    ratios, lower, upper = np.empty((3, p.tested.size))
    for group in np.unique(groups):
        held = groups == group
        k, interval = fit(p, ~held)
        ratios[held], lower[held], upper[held] = p.ratios(k)[held], interval["lower"], interval["upper"]
    return ratios, ratios < lower, ratios > upper


def figures(ratios: NDArray[np.float64], under: Mask, over: Mask) -> dict[str, float]:
    found = {
        "mean": ratios.mean(),
        "cov": ratios.std(ddof=1) / ratios.mean(),
        "under": under.mean(),
        "over": over.mean(),
    }
    return {"n": ratios.size} | {name: round(float(value), 3) for name, value in found.items()}


def _rounded(value: float, rounding: str | None = None, digits: int = 3) -> float:
    return float(Context(prec=digits, rounding=rounding).create_decimal(f"{value:.9g}"))


def fitted(name: str) -> dict[str, Any]:
    """What the equation needs, from all the tests."""
    p = problem(name)
    k, interval = fit(p, np.ones(p.tested.size, dtype=bool))
    measured = {label: measure(p.member) for label, (measure, _) in equations.EXTENT[name].items()}
    return {
        "coefficients": {key: _rounded(value) for key, value in k.items()},
        "interval": {key: _rounded(value) for key, value in interval.items()},
        "extent": {
            label: [_rounded(values.min(), ROUND_FLOOR), _rounded(values.max(), ROUND_CEILING)]
            for label, values in measured.items()
        },
    }


def validation(name: str) -> dict[str, dict[str, float]]:
    p = problem(name)
    by_study = judge(p, p.study)
    found = {"each study left out": figures(*by_study)}
    if name == "wall":
        flanged = p.member.flanged
        across = judge(p, flanged)
        for label, rows in (("rectangular", ~flanged), ("flanged", flanged)):
            found[f"{label}, each study left out"] = figures(*(column[rows] for column in by_study))
            found[f"{label}, from a fit to the other type"] = figures(*(column[rows] for column in across))
    return found


def main() -> None:
    found = {name: fitted(name) | {"validation": validation(name)} for name in FORMS}
    found["corbel"] |= {part: FITTED["corbel"][part] for part in ("interval", "validation")}  # see interval.py
    text = json.dumps(found, indent=1) + "\n"
    print(text)
    if "--write" in sys.argv:
        write_bytes(PATH, text.encode())


if __name__ == "__main__":
    main()
