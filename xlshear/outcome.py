"""The results of a run, with the reason for each row that failed."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlshear.calculation import Calculation
from xlshear.errors import NA, NUM, VALUE, CellError, InputError
from xlshear.quantities import messages
from xlshear.quantities.columns import Column
from xlshear.quantities.fields import Field, Rule, show
from xlshear.quantities.units import SYSTEMS


class Fault(NamedTuple):
    """One way for a row to fail."""

    stage: str  # "error", "type", "missing", "impossible" or "result"
    check: Field | Rule | None = None
    words: str = ""  # why there is no result, where more can be said than that

    @property
    def field(self) -> str:
        """The name of the field to blame, or ""."""
        return "" if self.check is None else self.check.field if isinstance(self.check, Rule) else self.check.name


NO_RESULT_FAULT = Fault("result")


@dataclass
class Outcome:
    """The result of a run. Arrays are flat, and in the units of each row's system."""

    calculation: Calculation
    columns: dict[str, Column]
    shape: tuple[int, ...]
    values: NDArray[Any]  # NaN (None for a text result) where the row failed
    fault_codes: NDArray[np.uint8]  # 0, or a position in `faults` counted from 1
    faults: list[Fault] = field(default_factory=list)
    steps: dict[str, NDArray[Any]] = field(default_factory=dict)
    outside: list[tuple[NDArray[np.bool_], NDArray[np.float64]]] = field(default_factory=list)
    cautions: dict[str, NDArray[np.bool_]] = field(default_factory=dict)  # the rows that each applies to

    @property
    def failed(self) -> NDArray[np.bool_]:
        return self.fault_codes != 0

    @property
    def refused(self) -> NDArray[np.bool_]:
        """The rows whose inputs are at fault, as opposed to those where the equation gave nothing."""
        by_code = np.array([False, *(fault.stage != "result" for fault in self.faults)])
        return by_code[self.fault_codes]

    @property
    def in_range(self) -> NDArray[np.bool_]:
        """The rows with a result inside the calibration range; needs `ranges=True`."""
        if len(self.outside) != len(self.calculation.limits):
            raise RuntimeError("The calculation was run without ranges=True.")
        inside = ~self.failed
        for rows, _ in self.outside:
            inside &= ~rows
        return inside

    def error(self, row: int) -> CellError:
        """The error value of a failed row."""
        stage, check, _ = self.faults[self.fault_codes[row] - 1]
        if stage == "error" and isinstance(check, Field):
            return CellError(self._cell(check.name, row).code)
        return {"type": VALUE, "missing": NA}.get(stage, NUM)

    def reason(self, row: int) -> str:
        """Why a failed row failed."""
        stage, check, words = self.faults[self.fault_codes[row] - 1]
        if check is None:
            wanted = "positive strength" if self.calculation.result == "vn" else "result"
            return words or f"the equation gives no {wanted} for these inputs"
        spec = self.calculation.by_name[check.field] if isinstance(check, Rule) else check
        if stage == "missing":
            return messages.missing(spec, given=spec.name in self.columns or not self.shape)
        cell = self._cell(spec.name, row)
        if stage != "impossible":
            return messages.unusable(spec, cell)
        code = self._cell("units", row)
        system = "SI" if math.isnan(code) else SYSTEMS[int(code)]
        own_unit = self.columns[spec.name].unit if spec.name in self.columns else None
        unit = own_unit or spec.quantity.units[system]
        if isinstance(check, Rule):
            return messages.broken(check, spec, cell, unit)
        return messages.impossible(spec, cell, unit, system)

    def range_note(self, row: int) -> str:
        """The limits of the calibration range that a row is outside of, or ""; needs `ranges=True`."""
        broken = [
            limit.text + (f" (here {show(measured[row], 4)})" if limit.measure else "")
            for limit, (rows, measured) in zip(self.calculation.limits, self.outside, strict=True)
            if rows[row]
        ]
        return f"outside the range: {', '.join(broken)}" if broken else ""

    def verdict(self, row: int) -> str:
        """OK, or all that speaks against a row's result; needs `ranges=True`."""
        if self.fault_codes[row]:
            return self.reason(row)
        findings = [*(text for text, rows in self.cautions.items() if rows[row]), self.range_note(row)]
        return "; ".join(filter(None, findings)) or "OK"

    def raise_if_refused(self) -> None:
        if self.faults and (refused := np.flatnonzero(self.refused)).size:
            row = int(refused[0])
            name = self.faults[self.fault_codes[row] - 1].field
            place = f"row {row + 1} (index {row}): " if self.shape else ""
            raise InputError(
                place + self.reason(row),
                field=name,
                row=row if self.shape else None,
                value=self._cell(name, row),
            )

    def _cell(self, name: str, row: int) -> Any:
        if name not in self.columns:
            return math.nan
        column = self.columns[name]
        position = row if column.values.size > 1 else 0
        return column.rejected.get(position, float(column.values[position]))

    def fail(self, rows: slice, passes: Any, fault: Fault) -> None:
        """Record a fault on the rows that do not pass and have no earlier one."""
        if passes is True or (passes is not False and passes.all()):
            return
        if fault not in self.faults:
            self.faults.append(fault)
        codes = self.fault_codes[rows]
        codes[(codes == 0) & np.logical_not(passes)] = self.faults.index(fault) + 1
