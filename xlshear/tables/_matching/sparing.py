"""A bad cell fails only the models that use it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from xlshear.algebra.words import Choices
from xlshear.calculation import Calculation
from xlshear.engine import screen
from xlshear.quantities.columns import Column, read_column
from xlshear.quantities.fields import Field, Member


def signs(calculation: Calculation, columns: Mapping[str, Any]) -> Member:
    """A member good enough for `Calculation.uses`: its numbers as typed, with 0 for a blank."""
    numeric = [spec.name for spec in calculation.fields if spec.numeric]
    values: dict[str, Any] = {name: np.nan_to_num(columns[name].values) if name in columns else 0.0 for name in numeric}
    for spec in (spec for spec in calculation.fields if spec.choices):
        codes = read_column(spec, columns.get(spec.name)).values
        values[spec.name] = Choices(np.where(np.isnan(codes), spec.choices.index(spec.default), codes), spec.choices)
    return Member(**values)


def stand_in(calculation: Calculation, spec: Field) -> float:
    """What passes the checks in place of a cell that has no effect, in the equations' units. NaN is a blank."""
    return spec.high if spec.name in calculation.ignored and (spec.required or spec.needed_with) else np.nan


def spared(calculation: Calculation, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """The same inputs, with a stand-in for each bad cell that cannot change its row's result."""
    inputs = dict(inputs)
    for _ in calculation.fields:  # a row shows one fault at a time
        outcome, mended = screen(calculation, inputs), False
        member = signs(calculation, inputs) if outcome.faults else None
        for code, fault in enumerate(outcome.faults, 1):
            rows = (outcome.fault_codes == code) & np.logical_not(calculation.uses(fault.field, member))
            if rows.any():
                spec = calculation.by_name[fault.field]
                blank = Column(np.full(rows.size, np.nan), rows.shape, unit=spec.quantity.units["SI"])
                column = inputs.get(spec.name, blank)
                value = stand_in(calculation, spec) / (column.unit.size if column.unit else 1)
                rejected = {row: cell for row, cell in column.rejected.items() if not rows[row]}
                inputs[spec.name] = replace(column, values=np.where(rows, value, column.values), rejected=rejected)
                mended = True
        if not mended:
            break
    return inputs
