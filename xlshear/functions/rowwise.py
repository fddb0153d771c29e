"""The sheet functions that take a member's values as arguments: one for each calculation, and the curves."""

from typing import Any

import numpy as np

from xlshear.calculation import Calculation
from xlshear.catalogue import MODELS
from xlshear.curves import INTERACTION, curve_of, interaction_curve, panel_peak
from xlshear.engine import run, run_one, screen
from xlshear.functions.base import Argument, Cells, SheetFunction, single, sound, spilled_columns
from xlshear.help import argument_help, summary
from xlshear.outcome import Outcome
from xlshear.quantities.units import TEXT


def result_cells(outcome: Outcome) -> list[Any]:
    cells: list[Any] = outcome.values.tolist()
    for row in np.flatnonzero(outcome.fault_codes).tolist():
        cells[row] = outcome.error(row)
    return cells


def _arguments(calculation: Calculation) -> tuple[Argument, ...]:
    return tuple(
        Argument(field.name, argument_help(calculation, field), position >= calculation.required_count, field)
        for position, field in enumerate(calculation.fields)
    )


def row_function(calculation: Calculation) -> SheetFunction:
    def body(**given: Cells) -> Cells:
        if all(len(cells) == 1 == len(cells[0]) for cells in given.values()):
            result = run_one(calculation, {name: cells[0][0] for name, cells in given.items()})
            if result is not None:
                return [[result]]
        outcome = run(calculation, given)
        results, width = result_cells(outcome), outcome.shape[1]
        return [results[start : start + width] for start in range(0, len(results), width)]

    return SheetFunction(
        calculation.name, summary(calculation), _arguments(calculation), body, calculation.quantity is not TEXT
    )


def curve_function(member: str) -> SheetFunction:
    model = MODELS[member]["panel"]

    def body(**given: Cells) -> Cells:
        inputs = {name: single(cells) for name, cells in given.items()}
        return spilled_columns(curve_of(sound(panel_peak(member, inputs))))

    return SheetFunction(
        f"PANEL_{member.upper()}_CURVE",
        f"The panel's curve for one {member}, as a table of shear strain, shear stress, displacement and force. "
        f"Shear alone, with no flexural limit. Standing: {model.standing}.",
        tuple(argument for argument in _arguments(model) if argument.name not in ("flexure", "dh")),
        body,
    )


def _interaction(**given: Cells) -> Cells:
    inputs = {name: single(cells) for name, cells in given.items() if name != "axial"}
    sound(screen(INTERACTION, inputs))
    return spilled_columns(interaction_curve(**inputs))


ACI_INTERACTION = SheetFunction(
    "ACI_INTERACTION",
    "A wall's design interaction diagram to ACI 318, as a table of φPn, and φMn with each end crushing. That of end 2 "
    f"is negative. Standing: {INTERACTION.standing}.",
    tuple(
        each._replace(help="Not used: the curve runs over every axial force.") if each.name == "axial" else each
        for each in _arguments(INTERACTION)
    ),
    _interaction,
)
