"""Fitting and sweeping a model's coefficients on a dataset."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from xlshear.calculation import Model
from xlshear.engine import run
from xlshear.errors import InputError
from xlshear.quantities.fields import Field
from xlshear.quantities.units import NUMBER
from xlshear.tables._study.evaluation import Evaluation, Progress, silently
from xlshear.tables._study.statistics import Numbers, ratio_name, ratios, summarise
from xlshear.tables._study.study import Table, need_tests

_FITTED_BY_DEFAULT = ("alpha", "kh", "kv", "beta")
_MEAN_TOLERANCE = 1e-4
_OUT_OF_REACH = "no values within the bounds give a mean of 1; these come closest"
SCALE = Field("scale", "Factor on the whole strength", NUMBER, 0.001, 1000, default=1.0)


def coefficients_of(model: Model) -> dict[str, Field]:
    """What can be fitted: the options that are pure numbers with a default, and the scale, which any model has."""
    options = (option for option in model.options if option.quantity is NUMBER and option.default is not None)
    return {option.name: option for option in (*options, SCALE)}


def default_coefficients(model: Model) -> list[str]:
    return [name for name in coefficients_of(model) if name in _FITTED_BY_DEFAULT]


def _predict(evaluation: Evaluation, model: Model, values: Mapping[str, float]) -> Numbers:
    options = {name: value for name, value in values.items() if name != SCALE.name}
    outcome = run(model, evaluation.dataset.spared_inputs(model) | options) if options else evaluation.outcome(model)
    return outcome.values * values.get(SCALE.name, 1.0)


def values_of(coefficient: Field) -> list[float]:
    """Eleven to sweep: all of a share, or else half to one and a half times the default."""
    values = np.linspace(0, 1, 11) if coefficient.high == 1 else coefficient.default * np.linspace(0.5, 1.5, 11)
    return [round(value, 6) for value in values.tolist()]


def sweep(evaluation: Evaluation, coefficient: str, values: Sequence[float]) -> Table:
    """The mean and COV of the first model's ratio along one numeric option."""
    model, dataset = evaluation.models[0], evaluation.dataset
    need_tests(dataset)
    numeric = [option.name for option in model.options if option.numeric]
    if coefficient not in numeric:
        raise InputError(
            f"{model.key} has no coefficient {coefficient!r}; it has {', '.join(numeric) or 'none'}.",
            field="coefficient",
        )
    rows = []
    for value in values:
        outcome = run(model, dataset.spared_inputs(model) | {coefficient: value})
        if outcome.failed.all():
            raise InputError(outcome.reason(0), field=coefficient, value=value)
        figures = summarise(dataset.tested, outcome.values, evaluation.keep, evaluation.inverse)
        rows.append((float(value), ratio_name(evaluation.inverse), *figures[:5]))
    return Table((coefficient, "ratio", "n", "left out", "mean", "SD", "COV"), rows)


def calibrate(
    evaluation: Evaluation,
    coefficients: Sequence[str] | None = None,
    bounds: Mapping[str, tuple[float, float]] | None = None,
    progress: Progress = silently,
    most_fits: int | None = None,
) -> Table:
    """The first model's coefficients that give the least COV with the mean held at 1.

    Rows: before, after, all the left-out predictions together, then the fit without each study. Where there are
    more studies than `most_fits`, they are left out in that many groups.
    """
    model, dataset, inverse = evaluation.models[0], evaluation.dataset, evaluation.inverse
    need_tests(dataset)
    limits = _limits(model, list(coefficients or default_coefficients(model) or [SCALE.name]), bounds or {})
    start = {name: coefficients_of(model)[name].default for name in limits}
    before = _predict(evaluation, model, start)
    used = evaluation.keep & np.isfinite(ratios(dataset.tested, before))
    if used.sum() <= len(limits) + 1:
        raise InputError(f"{used.sum()} usable tests are too few to fit {len(limits)} coefficients.")

    def line(
        case: str, values: Mapping[str, float], predicted: Numbers, rows: NDArray[np.bool_], note: str
    ) -> tuple[object, ...]:
        figures = summarise(dataset.tested[rows], predicted[rows], used[rows], inverse)
        fitted = (values.get(name, "") for name in limits)
        return (
            case,
            *fitted,
            ratio_name(inverse),
            figures.n,
            figures.left_out,
            figures.mean,
            figures.cov if figures.n > 1 else "",
            note,
        )

    everything = np.ones_like(used)
    best, note = _fit(evaluation, used, start, limits)
    rows = [
        line("before", start, before, everything, ""),
        line("after", best, _predict(evaluation, model, best), everything, note),
    ]
    studies = dataset.labels("study")
    names = list(dict.fromkeys(studies[used]))
    if len(names) < 2:
        rows.append(
            ("each study left out", *[""] * (len(limits) + 5), "needs a column study, with two studies or more")
        )
    else:
        unseen, folds = np.full(dataset.size, np.nan), []
        count = min(len(names), most_fits or len(names))
        for place in progress(range(count), "Leaving out each study"):
            held = np.isin(studies, names[place::count])
            name = names[place] if count == len(names) else f"group {place + 1}"
            values, note = _fit(evaluation, used & ~held, start, limits)
            unseen[held] = _predict(evaluation, model, values)[held]
            folds.append(line(f"without {name or '(no study)'}", values, unseen, held, note))
        note = "the figure to quote"
        note += f"; in {count} groups of studies. For one at a time, add --calibrate" * (count < len(names))
        rows += [line("each study left out", {}, unseen, everything, note), *folds]
    return Table(("case", *limits, "ratio", "n", "left out", "mean", "COV", "note"), rows)


def _limits(
    model: Model, names: list[str], bounds: Mapping[str, tuple[float, float]]
) -> dict[str, tuple[float, float]]:
    known = coefficients_of(model)
    if not names or not known.keys() >= {*names, *bounds}:
        raise InputError(
            f"Name the coefficients of {model.key} to fit. It has: {', '.join(known)}.", field="coefficients"
        )
    limits = {}
    for name in names:
        spec = known[name]
        low, high = bounds.get(name, (spec.low, spec.high))
        if not spec.low <= low < high <= spec.high:
            raise InputError(f"The bounds of {name} must rise, and lie within {spec.limits_text()}.", field="bounds")
        limits[name] = (max(low, spec.low + 1e-6) if spec.above_low else low, high)
    return limits


def _fit(
    evaluation: Evaluation,
    rows: NDArray[np.bool_],
    start: Mapping[str, float],
    limits: Mapping[str, tuple[float, float]],
) -> tuple[dict[str, float], str]:
    if list(limits) == [SCALE.name]:  # which moves the mean alone
        strengths = evaluation.outcome(evaluation.models[0]).values
        mean = summarise(evaluation.dataset.tested, strengths, rows, evaluation.inverse).mean
        wanted = 1 / mean if evaluation.inverse else mean
        scale = float(np.clip(wanted, *limits[SCALE.name]))
        return {SCALE.name: scale}, "" if scale == wanted else _OUT_OF_REACH

    from scipy.optimize import least_squares, minimize  # slow to import, and seldom needed

    low, high = np.array(list(limits.values())).T
    seen: dict[bytes, tuple[float, float]] = {}

    def figures(x: Numbers) -> tuple[float, float]:
        """The mean's distance from 1, and the squared COV."""
        if x.tobytes() not in seen:
            predicted = _predict(
                evaluation, evaluation.models[0], dict(zip(limits, np.clip(x, low, high), strict=True))
            )
            ratio = ratios(evaluation.dataset.tested, predicted, evaluation.inverse)[rows]
            # A trial that loses a test must not look better for it.
            seen[x.tobytes()] = (
                (ratio.mean() - 1, ratio.var() / ratio.mean() ** 2) if np.isfinite(ratio).all() else (1e3, 1e3)
            )
        return seen[x.tobytes()]

    # A solved model moves in tiny steps, which a finer difference would mistake for its slope.
    step = 1e-3 if evaluation.models[0].solved else 1e-7
    first = np.clip(list(start.values()), low, high)

    def slopes(x: Numbers) -> Numbers:
        steps = np.where(x + step <= high, step, -step)
        return np.array([[(figures(x + move)[0] - figures(x)[0]) / move.sum() for move in np.diag(steps)]])

    x = least_squares(lambda x: figures(x)[0], first, slopes, (low, high), "dogbox", xtol=1e-7, max_nfev=40).x
    note = _OUT_OF_REACH
    if abs(figures(x)[0]) < _MEAN_TOLERANCE:
        note = ""
        if len(limits) > 1:
            held = {"type": "eq", "fun": lambda x: figures(x)[0]}
            settings = {"ftol": 1e-14, "maxiter": 100, "eps": step}
            better = minimize(
                lambda x: figures(x)[1],
                x,
                constraints=held,
                bounds=list(limits.values()),
                method="SLSQP",
                options=settings,
            ).x
            if abs(figures(better)[0]) < _MEAN_TOLERANCE and figures(better)[1] <= figures(x)[1]:
                x = better
            else:
                note = "the search for the least COV did not converge"
    x = np.clip(x, low, high)
    at_bound = [name for name, near in zip(limits, np.minimum(x - low, high - x) < 1e-6, strict=True) if near]
    x = np.where(x - low < 1e-6, low, x)
    return dict(zip(limits, x.tolist(), strict=True)), note or (f"{', '.join(at_bound)} at a bound" if at_bound else "")
