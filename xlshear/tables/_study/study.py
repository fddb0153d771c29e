"""The tables of a model study: summaries, trends, mechanism shares and the lower bound."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlshear.algebra.ops import ROUNDING
from xlshear.calculation import Model
from xlshear.catalogue import MODELS
from xlshear.engine import run
from xlshear.errors import InputError
from xlshear.quantities.checks import within_limits
from xlshear.quantities.units import FORCE, LENGTH, STRESS
from xlshear.tables._matching.dataset import Dataset
from xlshear.tables._study import resampling
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.statistics import Numbers, Summary, lognormal_fractile, ratio_name, ratios, summarise, trend
from xlshear.walls.wall import Wall

GROUPINGS = ("all", "section", "study", "mode", "range", "collection")
STRENGTHS = ("model", "shear", "limited")  # as the model gives it, for shear alone, or limited by flexure
SECTIONS = {"wall": ("rectangular", "flanged"), "corbel": ("with stirrups", "without stirrups")}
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

# Written once for numbers and for the templates' formulas. `x` gives a column by its field's name,
# and `x.per_area` turns a force over a length squared into a stress.
PARAMETERS: dict[str, dict[str, Callable[[Any], Any]]] = {
    "wall": {
        "fc ({stress})": lambda x: x.fc,
        "hw/lw": lambda x: x.hw / x.lw,
        "N/(fc tw lw)": lambda x: x.per_area * x.axial / (x.fc * x.tw * x.lw),
        "rho_b": lambda x: x.rho_b,
        "rho_h fyh ({stress})": lambda x: x.rho_h * x.fyh,
        "rho_v fyv ({stress})": lambda x: x.rho_v * x.fyv,
    },
    "corbel": {
        "a/d": lambda x: x.a / x.d,
        "rho_h fyh ({stress})": lambda x: x.rho_h * x.fyh,
        "rho_s fy ({stress})": lambda x: x.rho_s * x.fy,
        "fc ({stress})": lambda x: x.fc,
        "test stress ({stress})": lambda x: x.per_area * x.v_test / (x.b * x.d),
        "h_edge/h": lambda x: x.h_edge / x.h,
    },
}
SOFTENING = "softening ξ of the panel"


class Table(NamedTuple):
    headers: tuple[str, ...]
    rows: list[tuple[Any, ...]]


class _Columns:
    def __init__(self, dataset: Dataset) -> None:
        self._dataset = dataset
        system = dataset.system
        self.per_area = FORCE.size(system) / (STRESS.size(system) * LENGTH.size(system) ** 2)

    def __getattr__(self, name: str) -> Numbers:
        values = self._dataset.numbers(name)
        return np.nan_to_num(values) if self._dataset.vocabulary.fields[name].default == 0 else values


class _PossibleColumns(_Columns):
    """An impossible value is NaN, since a model that ignores it still has a ratio to plot against it."""

    def __getattr__(self, name: str) -> Numbers:
        field, values = self._dataset.vocabulary.fields[name], super().__getattr__(name)
        earlier = {field.needed_with: getattr(self, field.needed_with)} if field.needed_with else {}
        possible = within_limits(field, values * field.quantity.size(self._dataset.system), earlier)
        return np.where(possible, values, np.nan)


def parameters(dataset: Dataset) -> dict[str, Numbers]:
    """What the ratio is plotted against."""
    columns = _PossibleColumns(dataset)
    with np.errstate(all="ignore"):
        found = {
            name.format(stress=STRESS.label(dataset.system)): measure(columns)
            for name, measure in PARAMETERS[dataset.member].items()
        }
    if dataset.member == "corbel":
        panel = MODELS["corbel"]["panel"]
        found[SOFTENING] = run(panel, dataset.spared_inputs(panel), steps=("xi",)).steps["xi"]
    return found


def sections(dataset: Dataset) -> NDArray[Any]:
    """Rectangular or flanged for walls; with or without stirrups for corbels."""
    x = _Columns(dataset)
    first = ~Wall(lb=x.lb, tb=x.tb, tw=x.tw).flanged if dataset.member == "wall" else x.rho_h > 0
    return np.where(first, *SECTIONS[dataset.member])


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
