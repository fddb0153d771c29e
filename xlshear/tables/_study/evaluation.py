"""Running models down a dataset, with a note for each row that needs one."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.calculation import Model
from xlshear.catalogue import MODELS
from xlshear.engine import run
from xlshear.outcome import Outcome
from xlshear.quantities.units import FORCE
from xlshear.tables._matching.dataset import Dataset
from xlshear.tables._study.own_models import OwnModel, own_models
from xlshear.tables._study.statistics import Numbers, ratios, summarise
from xlshear.tables._study.subset import subset_of
from xlshear.tables.doubts import Doubt

Progress = Callable[[Sequence[Any], str], Iterable[Any]]

_KEPT_STEPS = ("governs", "v_shear")


def silently(items: Sequence[Any], description: str) -> Iterable[Any]:
    return items


class Evaluation:
    """`inverse` turns the statistics to predicted/test; `doubtful` lets doubtful rows into them, and `where` keeps
    them to the rows that meet its conditions. The dataset's predicted columns join the models.
    """

    def __init__(
        self,
        dataset: Dataset,
        models: Sequence[Model],
        *,
        inverse: bool = False,
        doubtful: bool = False,
        progress: Progress = silently,
        where: Sequence[str] = (),
    ) -> None:
        self.dataset, self.inverse = dataset, inverse
        self._own, self._subset = own_models(dataset), subset_of(dataset, where)
        self.models: list[Model] = [*models, *self._own]
        self.keep = self._subset.rows & ~(dataset.skipped | (dataset.doubtful & (not doubtful)))
        self._outcomes: dict[Model, Outcome] = {}
        for model in progress(self.models, "Evaluating"):
            self.outcome(model)

    def of(self, models: Sequence[Model]) -> "Evaluation":
        """The same dataset and settings, for some of the models."""
        narrower = copy(self)
        narrower.models = list(models)
        return narrower

    def outcome(self, model: Model) -> Outcome:
        if model not in self._outcomes and isinstance(model, OwnModel):
            self._outcomes[model] = model.outcome(self.dataset.system)
        elif model not in self._outcomes:
            outcome = run(model, self.dataset.spared_inputs(model), steps=_KEPT_STEPS, ranges=True)
            self._outcomes[model] = self.dataset._with_units_trusted(outcome)
        return self._outcomes[model]

    def shear_alone(self, model: Model) -> Numbers:
        outcome = self.outcome(model)
        return outcome.steps["v_shear"] if "flexure" in model.by_name else outcome.values

    def limited_by_flexure(self, model: Model) -> Numbers:
        values = self.outcome(model).values
        if model.simulated or "v_shear" in self.outcome(model).steps:  # the model has a flexural limit of its own
            return values
        return np.minimum(values, self.outcome(MODELS[self.dataset.member]["flexure"]).values)

    def governing(self, model: Model) -> NDArray[Any]:
        return self.outcome(model).steps["governs"]

    def ratio(self, model: Model) -> Numbers:
        """For the statistics: NaN on the rows left out."""
        return np.where(self.keep, ratios(self.dataset.tested, self.outcome(model).values, self.inverse), np.nan)

    @cached_property
    def evaluated(self) -> NDArray[np.bool_]:
        """The rows for which at least one model gave a strength."""
        published = [model for model in self.models if model not in self._own]
        return np.logical_or.reduce([~self.outcome(model).failed for model in published or self.models])

    @cached_property
    def warnings(self) -> list[Doubt]:
        published = [model for model in self.models if model not in self._own]
        doubts = self.dataset.warnings(published or [MODELS[self.dataset.member]["flexure"]])
        means = {model: summarise(self.dataset.tested, self.outcome(model).values).mean for model in self.models}
        far = {model: not 0.2 < mean < 5 for model, mean in means.items() if mean == mean}
        of_published = [far[model] for model in published if model in far]
        if of_published and all(of_published) and not any("v_test" in each.fields for each in doubts):
            doubts.append(Doubt("Every mean is far from 1: check the unit of v_test."))
        doubts += [
            Doubt(f"The mean of {own.key!r} is far from 1: check its unit.") for own in self._own if far.get(own)
        ]
        for own in self._own:
            if unread := own.unreadable():
                row = self.dataset.table.row_numbers[min(unread)]
                doubts.append(Doubt(f"{own.key!r} has cells that are no number: {len(unread)}, from row {row}."))
        return doubts

    def cautioned(self) -> dict[str, NDArray[np.bool_]]:
        """For each caution, the rows that have it from a model that gave them a strength."""
        found: dict[str, NDArray[np.bool_]] = {}
        for outcome in map(self.outcome, self.models):
            for text, rows in outcome.cautions.items():
                found[text] = found.get(text, False) | (rows & ~outcome.failed)
        return {text: rows for text, rows in found.items() if rows.any()}

    def added_columns(self) -> dict[str, NDArray[Any]]:
        """What `eval` puts after the input columns. Its ratios are always test/predicted."""
        unit = FORCE.label(self.dataset.system)
        columns = {}
        for model in self.models:
            values = self.outcome(model).values
            if model not in self._own:  # whose strengths are among the input columns
                columns[f"vn_{model.key} ({unit})"] = values
            if "v_test" in self.dataset.columns:
                columns[f"ratio_{model.key}"] = ratios(self.dataset.tested, values)
        return columns | {"notes": self.notes}

    @cached_property
    def notes(self) -> NDArray[Any]:
        notes = self._range_notes()
        extra: dict[int, list[str]] = {row: [text] for row, text in self.dataset.test_problems().items()}
        for row, text in (found for own in self._own for found in own.unreadable().items()):
            extra.setdefault(row, []).append(text)
        outcomes = [self.outcome(model) for model in self.models]
        refused = np.array([outcome.refused for outcome in outcomes])
        for row in np.flatnonzero(refused.any(axis=0)).tolist():
            culprits: dict[str, list[str]] = {}
            for i in np.flatnonzero(refused[:, row]).tolist():
                culprits.setdefault(outcomes[i].reason(row), []).append(self.models[i].key)
            texts = [
                reason if len(keys) == len(outcomes) else f"{', '.join(keys)}: {reason}"
                for reason, keys in culprits.items()
            ]
            extra[row] = texts + extra.get(row, [])
        for row, texts in extra.items():
            notes[row] = "; ".join([*texts, notes[row]] if notes[row] else texts)
        return notes

    def _range_notes(self) -> NDArray[Any]:
        """Rows with the same findings share one text, which keeps a large table quick."""
        findings, masks = [(text, "") for text in self.dataset.remarks], list(self.dataset.remarks.values())
        findings.append(("outside the subset", ""))
        masks.append(~self._subset.rows)
        for model in self.models:
            outcome = self.outcome(model)
            findings.append(("no positive strength", model.key))
            masks.append(outcome.failed & ~outcome.refused)
            for caution, rows in outcome.cautions.items():
                findings.append((caution, model.key))
                masks.append(rows & ~outcome.failed)
            for limit, (outside, _) in zip(model.limits, outcome.outside, strict=True):
                findings.append((f"outside the range ({limit.text})", model.key))
                masks.append(outside & ~outcome.failed)
        packed = np.ascontiguousarray(np.packbits(np.array(masks), axis=0).T)
        _, firsts, pattern = np.unique(
            packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_inverse=True
        )

        def text(row: int) -> str:
            keys: dict[str, list[str]] = {}
            for (finding, key), mask in zip(findings, masks, strict=True):
                if mask[row]:
                    keys.setdefault(finding, []).append(key)
            return "; ".join(f"{', '.join(listed)}: {finding}".removeprefix(": ") for finding, listed in keys.items())

        return np.array([text(row) for row in firsts], dtype=object)[pattern]


def output_headers(inputs: Sequence[Any], added: Iterable[str]) -> list[Any]:
    """The input's headers, renamed where an added column has the same name."""
    taken = {*added, *inputs}
    clashing = set(added)

    def own(header: Any) -> Any:
        if header not in clashing:
            return header
        while header in taken:
            header = f"{header} (input)"
        return header

    return list(map(own, inputs))
