"""The charts of a model study as SVG and PDF files, in black and white, for a thesis or a paper."""

import io
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure

from xlshear import language
from xlshear.calculation import Model
from xlshear.errors import InputError
from xlshear.files import check_writable, write_bytes
from xlshear.language import say
from xlshear.quantities.units import FORCE
from xlshear.tables._study import study
from xlshear.tables._study.evaluation import Evaluation, Progress, silently
from xlshear.tables._study.parameters import SECTIONS, parameters, sections
from xlshear.tables._study.statistics import Numbers, caption, ratio_name, summarise, trend

_COLUMN, _PAGE = 3.5, 7.2  # inches across
_MOST_VECTOR_POINTS = 5000
_MARKERS: tuple[dict[str, Any], ...] = ({"marker": "o", "color": "0.35"}, {"marker": "^", "color": "k", "mfc": "none"})
_LINES = tuple(zip("os^Dvx", ("-", "--", "-.", ":", "-", "--"), strict=True))
# A fixed salt and no date keep a file the same from one run to the next. A user's $ starts no mathematics.
_SETTINGS: dict[Any, Any] = {"font.size": 8, "svg.hashsalt": "xlshear", "pdf.fonttype": 42, "text.parse_math": False}
_UNDATED: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def write_figures(evaluation: Evaluation, folder: Path, force: bool = False, progress: Progress = silently) -> int:
    """Returns how many. Nothing is written if a file of the same name is another, unless by `force`."""
    study.need_tests(evaluation.dataset)
    check_writable(folder / "ranking.svg")
    language.keep((evaluation._subset.words, *(own.key for own in evaluation._own)))
    drawings: dict[str, Callable[[], Figure]] = {
        "ranking": partial(_ranking, evaluation),
        "trends": partial(_trends_together, evaluation),
    }
    for number, model in enumerate(evaluation.models, 1):
        stem = re.sub(r"\W+", "-", model.key).strip("-")[:60]
        stem = f"yours-{number}-{stem}" if model in evaluation._own else stem
        if np.isfinite(evaluation.ratio(model)).any():
            for kind, draw in (("test-against-predicted", _against), ("histogram", _histogram), ("trends", _trends)):
                drawings[f"{stem}-{kind}"] = partial(draw, evaluation, model)
    files = {}
    with rc_context(_SETTINGS):
        for name in progress(list(drawings), "Drawing"):
            figure = drawings[name]()
            if evaluation._subset.words:
                figure.supxlabel(say(f"The subset is {evaluation._subset.words}."), fontsize=7, wrap=True)
            for kind, metadata in _UNDATED.items():
                content = io.BytesIO()
                figure.savefig(content, format=kind, metadata=metadata, dpi=400)
                files[folder / f"{name}.{kind}"] = content.getvalue()
    for path, made in files.items():
        if not force and path.exists() and path.read_bytes() != made:
            raise InputError(f"{path} is another figure, or holds your work. Choose another folder, or add --force.")
    for path, made in files.items():
        write_bytes(path, made)
    return len(drawings)


def _title(evaluation: Evaluation, model: Model, between: str = "\n") -> str:
    figures = summarise(
        evaluation.dataset.tested, evaluation.outcome(model).values, evaluation.keep, evaluation.inverse
    )
    return (model.key if model in evaluation._own else say(model.title)) + between + say(caption(figures))


def _ratio_name(evaluation: Evaluation) -> str:
    return language.word(ratio_name(evaluation.inverse))


def _points(axes: Any, evaluation: Evaluation, x: Numbers, y: Numbers) -> None:
    kinds = sections(evaluation.dataset)
    for name, look in zip(SECTIONS[evaluation.dataset.member], _MARKERS, strict=True):
        rows = (kinds == name) & np.isfinite(x + y)
        if rows.any():
            label, many = f"{say(name)} ({rows.sum()})", bool(rows.sum() > _MOST_VECTOR_POINTS)
            axes.plot(x[rows], y[rows], ls="none", ms=3, mew=0.5, label=label, rasterized=many, **look)


def _against(evaluation: Evaluation, model: Model) -> Figure:
    figure = Figure((_COLUMN, 3.8), layout="constrained")
    axes, unit = figure.subplots(), FORCE.label(evaluation.dataset.system)
    used = np.isfinite(evaluation.ratio(model))
    both = np.where(used, [evaluation.outcome(model).values, evaluation.dataset.tested], np.nan)
    ends = np.nanmin(both) / 1.3, np.nanmax(both) * 1.3
    _points(axes, evaluation, *both)
    axes.plot(ends, ends, "k--", lw=0.7)
    axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends, aspect="equal")
    steps = (1, 2, 5) if ends[1] < 1000 * ends[0] else (1,)
    ticks = [tick for power in range(-3, 10) for step in steps if ends[0] <= (tick := step * 10.0**power) <= ends[1]]
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks(ticks or ends, [f"{tick:.6g}" for tick in ticks or ends])
        axis.set_minor_formatter("")
    axes.set(xlabel=say(f"Predicted ({unit})"), ylabel=say(f"Test ({unit})"), title=_title(evaluation, model))
    axes.legend(frameon=False, loc="upper left")
    return figure


def _histogram(evaluation: Evaluation, model: Model) -> Figure:
    figure = Figure((_COLUMN, 2.8), layout="constrained")
    axes, ratio = figure.subplots(), evaluation.ratio(model)
    axes.hist(ratio[np.isfinite(ratio)], bins="sturges", color="0.8", edgecolor="k", linewidth=0.5)
    axes.axvline(1, color="k", ls="--", lw=0.7)
    axes.set(xlabel=_ratio_name(evaluation), ylabel=say("Tests"), title=_title(evaluation, model))
    return figure


def _panels(evaluation: Evaluation, extra_height: float = 0) -> tuple[Figure, list[tuple[Any, Numbers]]]:
    """One for each parameter that the tests have."""
    known = {name: values for name, values in parameters(evaluation.dataset).items() if np.isfinite(values).any()}
    rows = max(-(-len(known) // 3), 1)
    figure = Figure((_PAGE, 0.6 + 2.1 * rows + extra_height), layout="constrained")
    panels = []
    for place, (name, values) in enumerate(known.items(), 1):
        axes = figure.add_subplot(rows, 3, place, xlabel=say(name), ylabel=_ratio_name(evaluation))
        axes.axhline(1, color="0.6", lw=0.5)
        panels.append((axes, values))
    return figure, panels


def _line(axes: Any, ratio: Numbers, values: Numbers, **look: Any) -> None:
    line = trend(ratio, values)
    x = np.linspace(line.low, line.high, 5)
    axes.plot(x, line.intercept + line.slope * x, color="k", lw=0.9, **look)


def _trends(evaluation: Evaluation, model: Model) -> Figure:
    (figure, panels), ratio = _panels(evaluation), evaluation.ratio(model)
    for axes, values in panels:
        _points(axes, evaluation, values, ratio)
        _line(axes, ratio, values)
    for axes, _ in panels[:1]:
        axes.legend(fontsize=7)
    figure.suptitle(_title(evaluation, model))
    return figure


def _trends_together(evaluation: Evaluation) -> Figure:
    """The lines of the user's models and the first of the others."""
    figure, panels = _panels(evaluation, 0.6)
    models = list(dict.fromkeys([*evaluation._own, *evaluation.models]))
    for axes, values in panels:
        for model, (marker, dashes) in zip(models, _LINES, strict=False):
            _line(axes, evaluation.ratio(model), values, marker=marker, ls=dashes, ms=4, mfc="w", mew=0.6)
    for axes, _ in panels[:1]:
        labels = [_title(evaluation, model, ": ") for model in models[: len(_LINES)]]
        figure.legend(axes.lines[1:], labels, loc="outside upper center", frameon=False, handlelength=4)
    return figure


def _ranking(evaluation: Evaluation) -> Figure:
    table = study.ranking(evaluation)
    rows = [dict(zip(table.headers, row, strict=True)) for row in table.rows if row[1] != study.UNRANKED]
    models = {model.key: model for model in evaluation.models}
    figure = Figure((_PAGE, 1.1 + 0.24 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for place, row in enumerate(rows):
        own = models[row["model"]] in evaluation._own
        bar = axes.barh(place, row["COV"], color="w" if own else "0.8", edgecolor="k", lw=0.5, hatch="////" * own)
        axes.bar_label(bar, [say(f"n = {row['n']}; mean {row['mean']:.2f}; COV {row['COV']:.3f}")], padding=3, size=7)
    names = [
        key if models[key] in evaluation._own else say(models[key].title) for key in (row["model"] for row in rows)
    ]
    axes.set_yticks(range(len(rows)), names)
    axes.invert_yaxis()
    axes.set_xlim(0, 1.6 * max((row["COV"] for row in rows), default=1) or 1)
    axes.set(xlabel=say(f"COV of {ratio_name(evaluation.inverse)}"), title=say("Ranking, limited by flexure"))
    return figure
