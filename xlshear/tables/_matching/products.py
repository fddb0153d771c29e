"""Steel that a table gives only as ratio times yield stress. It serves the models that need no more than that."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from xlshear.calculation import Calculation
from xlshear.engine import run
from xlshear.errors import CellError
from xlshear.tables._matching.more_ways import STAND_IN_YIELD

_OTHER_YIELDS = (250.0, 650.0)  # MPa: the range of ordinary bars


def where_the_product_serves(
    calculation: Calculation, inputs: dict[str, Any], stood_in: Mapping[str, str]
) -> dict[str, Any]:
    """`stood_in` is yield stress -> steel ratio. A row is refused where another split would change its result."""
    checked = dict(inputs)
    for stress, steel in stood_in.items():
        if stress not in inputs or steel not in inputs:
            continue
        matters = inputs[steel].values > 0
        if not calculation.simulated:
            results = [_split(calculation, inputs, stress, steel, each) for each in (STAND_IN_YIELD, *_OTHER_YIELDS)]
            matters &= np.isfinite(results[0]) & ~np.isclose(results, results[0], rtol=1e-6).all(axis=0)
        reason = CellError("#N/A", f"needs a column of its own: this model uses {steel} and {stress} apart")
        checked[stress] = replace(inputs[stress], rejected=dict.fromkeys(np.flatnonzero(matters).tolist(), reason))
    return checked


def _split(calculation: Calculation, inputs: dict[str, Any], stress: str, steel: str, yield_stress: float) -> Any:
    scale = yield_stress / STAND_IN_YIELD
    changed = {
        name: replace(inputs[name], values=inputs[name].values * by)
        for name, by in ((stress, scale), (steel, 1 / scale))
    }
    return run(calculation, inputs | changed).values
