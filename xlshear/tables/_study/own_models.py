"""A column of the user's own predictions, standing beside the published models."""

from dataclasses import dataclass

import numpy as np

from xlshear.calculation import Model, Standing
from xlshear.catalogue import MODELS, OFFERED
from xlshear.errors import InputError
from xlshear.outcome import NO_RESULT_FAULT, Fault, Outcome
from xlshear.quantities import messages
from xlshear.quantities.columns import Column
from xlshear.quantities.fields import Field
from xlshear.quantities.units import FORCE
from xlshear.tables._matching.dataset import Dataset


@dataclass(frozen=True, eq=False, kw_only=True)
class OwnModel(Model):
    """It has no range and no options, and its strengths are for shear alone."""

    cells: Column

    def outcome(self, system: str) -> Outcome:
        assert self.cells.unit
        values = self.cells.values * self.cells.unit.size / FORCE.size(system)
        values[list(self.cells.rejected)] = np.nan
        failed = ~(np.isfinite(values) & (values > 0))
        governs = np.where(failed, "", "shear").astype(object)
        faults: list[Fault] = [NO_RESULT_FAULT]
        values[failed] = np.nan
        return Outcome(self, {}, values.shape, values, failed.astype(np.uint8), faults, {"governs": governs})

    def unreadable(self) -> dict[int, str]:
        """By row: why a cell that is not blank is no strength."""
        spec = Field(self.key, "", FORCE)
        return {row: messages.unusable(spec, cell) for row, cell in self.cells.rejected.items()}


def own_models(dataset: Dataset) -> list[OwnModel]:
    """Each is known by its column's header."""
    models: dict[str, OwnModel] = {}
    for place, cells in dataset._predicted.items():
        key = dataset.table.headers[place] or f"#{place + 1}"
        if key.strip().lower() in OFFERED[dataset.member] or key in models:
            raise InputError(f"Another model is called {key!r}. Give your column another header.", field="predicted")
        if not (cells.values > 0).any():
            advice = "If it has formulas, save the workbook once they are worked out."
            raise InputError(f"The column {key!r} has no number above 0. {advice}", field="predicted")
        kind = MODELS[dataset.member]["flexure"].kind
        models[key] = OwnModel(
            key=key, title=key, source="", standing=Standing.YOURS, kind=kind, equation=lambda _: {}, cells=cells
        )
    return list(models.values())
