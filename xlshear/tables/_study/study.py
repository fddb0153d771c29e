"""The tables of a model study: summaries, trends, mechanism shares and the lower bound."""

from typing import Any, NamedTuple

import numpy as np

from xlshear.algebra.ops import ROUNDING
from xlshear.calculation import Model
from xlshear.engine import run
from xlshear.errors import InputError
from xlshear.tables._matching.dataset import Dataset
from xlshear.tables._study import resampling
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.parameters import parameters, sections
from xlshear.tables._study.statistics import (
    FEWEST_RANKED,
    Numbers,
    Summary,
    lognormal_fractile,
    ratio_name,
    ratios,
    summarise,
    trend,
)

GROUPINGS = ("all", "section", "study", "mode", "range", "collection")
STRENGTHS = ("model", "shear", "limited")  # as the model gives it, for shear alone, or limited by flexure
UNRANKED = "too few tests"
SHARE_MODELS = ("chet", "chet_mod")
SHARE_BANDS = ((0.0, 0.5), (0.5, 1.0), (1.0, 1.5), (1.5, 2.0), (2.0, np.inf))
SUMMARY_HEADERS = (
    "n",
    "left out",
    "mean",
    "SD",
    "COV",
    "min",
    "max",
    "share under 1",
    "R²",
    "10 % value",
    "90 % value",
)


class Table(NamedTuple):
    headers: tuple[str, ...]
    rows: list[tuple[Any, ...]]


def need_tests(dataset: Dataset) -> None:
    if "v_test" not in dataset.columns:
        raise InputError(
            "The table has no column of test strengths. Head it v_test, or use --map v_test=COLUMN.", field="v_test"
        )


def _one_of(name: str, word: Any, words: tuple[str, ...]) -> str:
    if not isinstance(word, str) or word.strip().lower() not in words:
        raise InputError(f"{name} = {word!r} is not one of {', '.join(words)}", field=name, value=word)
    return word.strip().lower()


def grouped(tested: Numbers, predicted: Numbers, groups: Any, keep: Any, inverse: bool) -> list[tuple[str, Summary]]:
    """A summary for each group, in the order in which they first appear."""
    labels = groups.tolist() if isinstance(groups, np.ndarray) else list(groups)
    names: dict[Any, int] = {}
    places = {label: names.setdefault(label or "(none)", len(names)) for label in dict.fromkeys(labels)}
    codes = np.fromiter(map(places.__getitem__, labels), dtype=np.intp, count=len(labels))
    members = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))[:-1])
    return [
        (str(group), summarise(tested[rows], predicted[rows], keep[rows], inverse))
        for group, rows in zip(names, members, strict=False)
    ]


def summary(evaluation: Evaluation, by: str = "all", strength: str = "model", intervals: bool = False) -> Table:
    """`intervals` adds those of the mean and the COV, and compares each model with the least COV of its group."""
    dataset, inverse = evaluation.dataset, evaluation.inverse
    need_tests(dataset)
    by, strength = _one_of("by", by, GROUPINGS), _one_of("strength", strength, STRENGTHS)
    for label in ("study", "collection"):
        if (by == label or (intervals and label == "study")) and label not in dataset.matches:
            raise InputError(f"The table has no column that names the {label}. Head it {label}.", field=label)
    rows: list[tuple[Any, ...]] = []
    samples: dict[str, dict[int, Numbers]] = {}  # by group and row of the table
    for model in evaluation.models:
        outcome, keep = evaluation.outcome(model), evaluation.keep
        picks = {"shear": evaluation.shear_alone, "limited": evaluation.limited_by_flexure}
        predicted, groups = picks[strength](model) if strength in picks else outcome.values, None
        if by in ("all", "range"):
            keep = keep & outcome.in_range if by == "range" else keep
            parts = [
                ("inside the range" if by == "range" else "all", summarise(dataset.tested, predicted, keep, inverse))
            ]
        else:
            groups = sections(dataset) if by == "section" else dataset.labels(by)
            if by == "mode":
                groups = np.where(predicted < outcome.values, "flexure", evaluation.governing(model))
            parts = grouped(dataset.tested, predicted, groups, keep, inverse)
        for group, figures in parts:
            if intervals:
                samples.setdefault(group, {})[len(rows)] = of_group(
                    ratios(dataset.tested, predicted, inverse), keep, groups, group
                )
            rows.append((model.key, group, ratio_name(inverse), *figures, str(model.standing)))
    for sample in samples.values():
        for place, found in zip(
            sample, resampling.intervals(list(sample.values()), dataset.labels("study")), strict=True
        ):
            rows[place] += found
    return Table(("model", "group", "ratio", *SUMMARY_HEADERS, "standing", *resampling.HEADERS * intervals), rows)


def ranking(evaluation: Evaluation, by: str = "all", strength: str = "limited") -> Table:
    """Least COV first, with intervals where there are studies enough. Too few tests get no rank, and come last."""
    table = summary(evaluation, by, strength, has_studies(evaluation.dataset))
    n, cov = table.headers.index("n"), table.headers.index("COV")
    rows = sorted(table.rows, key=lambda row: row[cov] if row[n] >= FEWEST_RANKED else np.inf)
    return Table(
        (table.headers[0], "rank", *table.headers[n:]),
        [(row[0], rank if row[n] >= FEWEST_RANKED else UNRANKED, *row[n:]) for rank, row in enumerate(rows, 1)],
    )


def of_group(ratio: Numbers, keep: Any, groups: Any, group: str) -> Numbers:
    """NaN on the other rows. With no `groups`, all rows are of the one."""
    inside = True if groups is None else np.array([(label or "(none)") == group for label in groups])
    return np.where(keep & inside, ratio, np.nan)


def has_studies(dataset: Dataset) -> bool:
    """Enough of them for intervals."""
    return len(set(dataset.labels("study"))) >= resampling.FEWEST_STUDIES


def trends(evaluation: Evaluation) -> Table:
    need_tests(evaluation.dataset)
    measured = parameters(evaluation.dataset)
    rows = []
    for model in evaluation.models:
        ratio = evaluation.ratio(model)
        for name, values in measured.items():
            *figures, variation = trend(ratio, values)
            rows.append((model.key, name, ratio_name(evaluation.inverse), *figures, 100 * variation))
    return Table(
        ("model", "parameter", "ratio", "n", "left out", "slope", "intercept", "from", "to", "variation (%)"), rows
    )


def share_columns(dataset: Dataset, model: Model) -> list[Numbers]:
    """For each wall, the parts of the strength that the strut, the horizontal and the vertical steel give."""
    if dataset.member != "wall" or model.key not in SHARE_MODELS:
        raise InputError(
            f"Shares are for the wall models {' and '.join(SHARE_MODELS)}, not {model.key}.", field="model"
        )
    outcome = run(model, dataset.spared_inputs(model), steps=("v_c", "v_h", "v_v"))
    return [part / outcome.values for part in outcome.steps.values()]


def band_name(low: float, high: float) -> str:
    return f"up to {high:g}" if low == 0 else f"above {low:g}" if np.isinf(high) else f"{low:g} to {high:g}"


def shares(evaluation: Evaluation) -> Table:
    aspect = parameters(evaluation.dataset).get("hw/lw")
    rows = []
    for model in evaluation.models:
        parts = share_columns(evaluation.dataset, model)
        assert aspect is not None
        bands = {
            band_name(*band): (aspect > band[0] * ROUNDING) & (aspect <= band[1] * ROUNDING) for band in SHARE_BANDS
        }
        for name, inside in ({"all": np.ones_like(evaluation.keep)} | bands).items():
            used = inside & evaluation.keep & np.isfinite(parts[0])
            if used.any():
                counts = int(used.sum()), int(inside.sum() - used.sum())
                rows.append((model.key, name, *counts, *(float(part[used].mean()) for part in parts)))
    return Table(("model", "hw/lw", "n", "left out", "strut", "horizontal steel", "vertical steel"), rows)


def lower_bound(evaluation: Evaluation) -> Table:
    """Always of test/predicted: the factor on a prediction that 95 % of tests exceed."""
    need_tests(evaluation.dataset)
    rows = []
    for model in evaluation.models:
        ratio = ratios(evaluation.dataset.tested, evaluation.outcome(model).values)[evaluation.keep]
        ratio = ratio[np.isfinite(ratio)]
        fractile = lognormal_fractile(ratio)
        under = float((ratio < fractile).mean()) if ratio.size > 1 else np.nan
        rows.append((model.key, ratio_name(False), ratio.size, evaluation.dataset.size - ratio.size, fractile, under))
    return Table(("model", "ratio", "n", "left out", "5 % fractile", "share under it"), rows)
