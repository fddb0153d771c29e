"""Runs a calculation on single values or columns. Each row succeeds or fails alone."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from xlshear.algebra.words import Choices, Labels
from xlshear.calculation import Calculation
from xlshear.errors import CellError, InputError
from xlshear.outcome import NO_RESULT_FAULT, Fault, Outcome
from xlshear.quantities.checks import Admission, admit
from xlshear.quantities.columns import Column, read_cell, read_column
from xlshear.quantities.fields import Field, Member
from xlshear.quantities.units import TEXT

BLOCK = 16_000  # rows at a time: the temporaries of an equation then stay in the processor's cache


def run(
    calculation: Calculation,
    inputs: Mapping[str, Any],
    *,
    steps: bool | tuple[str, ...] = (),
    ranges: bool = False,
) -> Outcome:
    """`steps` is True for all of them, or the names wanted. Only an unusable call raises InputError."""
    outcome = _begun(calculation, inputs)
    size = outcome.values.size
    if ranges:
        outcome.outside = [(np.zeros(size, dtype=bool), np.empty(size)) for _ in calculation.limits]
    with np.errstate(all="ignore"):
        for rows, admission in _blocks(calculation, outcome.columns, size):
            _check_block(outcome, rows, admission)
            _run_block(outcome, rows, admission.member, steps)
            if ranges:
                _judge_block(outcome, rows, admission.member)
    if outcome.faults:
        failed = outcome.failed
        for array in (outcome.values, *outcome.steps.values()):
            array[failed] = None if array.dtype == object else np.nan
    return outcome


def screen(calculation: Calculation, inputs: Mapping[str, Any]) -> Outcome:
    """The checks of `run` alone: the outcome has its faults, and no values."""
    outcome = _begun(calculation, inputs)
    with np.errstate(all="ignore"):
        for rows, admission in _blocks(calculation, outcome.columns, outcome.values.size):
            _check_block(outcome, rows, admission)
    return outcome


def run_one(calculation: Calculation, inputs: Mapping[str, Any]) -> Any:
    """A short cut for one sound member, in plain floats. None means: ask `run`."""
    if calculation.simulated:
        return None
    typed: dict[str, Any] = dict(calculation.word_defaults)
    fields = calculation.by_name
    for name, given in inputs.items():
        spec, kind = fields.get(name), type(given)
        if spec is None:
            return None
        if (kind is float or kind is int or kind is np.float64) and spec.numeric:
            typed[name] = float(given)
        elif kind is str or kind is bool:
            code = read_cell(spec, given)
            if code is None or code != code:
                return None
            typed[name] = spec.choices[int(code)] if spec.choices else bool(code) if spec.flag else code
        elif given is not None:
            return None
    try:
        member, present, possible = admit(calculation.kind.holder, calculation.fields, calculation.all_rules, typed, {})
        for _, passes in present + possible:
            if not passes:
                return None
        result = calculation.apply(member)[calculation.result]
        if isinstance(result, str):
            return result or None
        if math.isfinite(result) and (result > 0 or not calculation.positive):
            return float(result / calculation.quantity.size(typed["units"]))
    except (ArithmeticError, ValueError, TypeError):
        pass  # floats raise where arrays give NaN, even on the unused side of a where()
    return None


def sound_member(calculation: Calculation, inputs: Mapping[str, Any]) -> Member:
    """The inputs in the equations' units, for work that goes beyond the equation. Raises InputError."""
    outcome = screen(calculation, inputs)
    outcome.raise_if_refused()
    size = outcome.values.size
    with np.errstate(all="ignore"):
        return next(_blocks(calculation, outcome.columns, size, size))[1].member


def _begun(calculation: Calculation, inputs: Mapping[str, Any]) -> Outcome:
    columns = {name: read_column(_field(calculation, name), given) for name, given in inputs.items()}
    shape = _common_shape(columns)
    size = math.prod(shape)
    values = np.empty(size, dtype=object if calculation.quantity is TEXT else np.float64)
    outcome = Outcome(calculation, columns, shape, values, np.zeros(size, dtype=np.uint8))
    _fail_unreadable_cells(outcome)
    return outcome


def _field(calculation: Calculation, name: str) -> Field:
    if name not in calculation.by_name:
        known = ", ".join(calculation.by_name)
        raise InputError(f"{calculation.name} has no argument {name!r}; it takes {known}", field=name)
    return calculation.by_name[name]


def _common_shape(columns: Mapping[str, Column]) -> tuple[int, ...]:
    ranges = [(name, column.shape) for name, column in columns.items() if column.values.size != 1]
    for name, shape in ranges[1:]:
        if shape != ranges[0][1]:
            sizes = (" × ".join(map(str, each)) for each in (shape, ranges[0][1]))
            raise InputError(
                f"{name} has {next(sizes)} values but {ranges[0][0]} has {next(sizes)}: ranges must be of equal size",
                field=name,
            )
    return ranges[0][1] if ranges else max((column.shape for column in columns.values()), key=len, default=())


def _fail_unreadable_cells(outcome: Outcome) -> None:
    for stage in ("error", "type"):
        for spec in outcome.calculation.fields:
            column = outcome.columns.get(spec.name)
            if column and column.rejected:
                passes = np.ones(column.values.size, dtype=bool)
                wanted = stage == "error"
                passes[[i for i, cell in column.rejected.items() if isinstance(cell, CellError) == wanted]] = False
                outcome.fail(slice(None), passes, Fault(stage, spec))


def _blocks(
    calculation: Calculation, columns: Mapping[str, Column], size: int, block: int = BLOCK
) -> Iterator[tuple[slice, Admission]]:
    own_units = {name: column.unit for name, column in columns.items() if column.unit}
    for start in range(0, size, block):
        rows = slice(start, start + block)
        # As numpy's NaN, a blank never raises in a division, as a plain float default could.
        typed: dict[str, Any] = dict.fromkeys(calculation.by_name, np.float64("nan"))
        typed |= calculation.word_defaults
        for name, column in columns.items():
            values = column.values[rows] if column.values.size > 1 else column.values[0]
            spec = calculation.by_name[name]
            typed[name] = values if spec.numeric else _words(spec, values)
        yield (
            rows,
            admit(calculation.kind.holder, calculation.fields, calculation.all_rules, typed, own_units),
        )


def _words(spec: Field, codes: Any) -> Any:
    default = float(spec.default) if spec.flag else spec.choices.index(spec.default)
    codes = np.where(np.isnan(codes), default, codes)
    if spec.flag:
        return codes == 1 if codes.ndim else bool(codes)
    return Choices(codes, spec.choices) if codes.ndim else spec.choices[int(codes)]


def _check_block(outcome: Outcome, rows: slice, admission: Admission) -> None:
    for spec, passes in admission.present:
        outcome.fail(rows, passes, Fault("missing", spec))
    for check, passes in admission.possible:
        outcome.fail(rows, passes, Fault("impossible", check))


def _run_block(outcome: Outcome, rows: slice, member: Member, wanted: bool | tuple[str, ...]) -> None:
    calculation = outcome.calculation
    if calculation.simulated:
        steps = calculation.equation(member, outcome.fault_codes[rows] == 0)
        for status, why in calculation.failures.items():
            fault = Fault("result", words=why) if isinstance(why, str) else Fault("impossible", why)
            outcome.fail(rows, steps["governs"] != status, fault)
    else:
        steps = calculation.working(member) if wanted else calculation.apply(member)
    result = _in_user_units(calculation, calculation.result, steps, member.units)
    outcome.values[rows] = result
    if calculation.quantity is TEXT:
        outcome.fail(rows, outcome.values[rows] != "", NO_RESULT_FAULT)
    else:
        lowest = 0 if calculation.positive else -math.inf
        outcome.fail(rows, (result > lowest) & (result < math.inf), NO_RESULT_FAULT)
    for name in steps if wanted is True else [name for name in wanted or () if name in steps]:
        if name not in outcome.steps:
            is_text = calculation.step(name).quantity is TEXT
            outcome.steps[name] = np.empty(outcome.values.size, dtype=object if is_text else np.float64)
        outcome.steps[name][rows] = _in_user_units(calculation, name, steps, member.units)


def _judge_block(outcome: Outcome, rows: slice, member: Member) -> None:
    for text, applies in outcome.calculation.cautions(member).items():
        outcome.cautions.setdefault(text, np.zeros(outcome.values.size, dtype=bool))[rows] = applies
    for limit, (outside, measured) in zip(outcome.calculation.limits, outcome.outside, strict=True):
        outside[rows] = np.logical_not(limit.holds(member))
        measured[rows] = limit.measure(member) if limit.measure else np.nan


def _in_user_units(calculation: Calculation, name: str, steps: Mapping[str, Any], system: Any) -> Any:
    value, quantity = steps[name], calculation.step(name).quantity
    if quantity is TEXT:
        return value.texts() if isinstance(value, Labels | Choices) else value
    return value / quantity.size(system)
