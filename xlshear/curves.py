"""The panel's τ-γ and force-displacement curves for one wall or corbel."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.catalogue import find_model
from xlshear.corbels import shear
from xlshear.engine import run, sound_member
from xlshear.errors import InputError
from xlshear.mechanics.panel_path import path
from xlshear.outcome import Outcome
from xlshear.quantities.units import FORCE, LENGTH, STRESS
from xlshear.walls import panel

POINTS = 60


def panel_curve(member: str, **inputs: Any) -> dict[str, NDArray[np.float64]]:
    """The shear response of one "wall" or "corbel", with no flexural limit, under headers that give the units.

    The displacement is γ times the wall's height or the corbel's span. The curve ends where the
    strut crushes or the stress is spent; a yield plateau is cut off at a tensile strain of 0.05.
    """
    return curve_of(panel_peak(member, inputs))


def panel_peak(member: str, inputs: Mapping[str, Any]) -> Outcome:
    return run(find_model(member, "panel"), inputs, steps=("eps_r",))


def curve_of(peak: Outcome) -> dict[str, NDArray[np.float64]]:
    if peak.values.size != 1:
        raise InputError("A curve is for one member: give single values, not ranges.")
    m: Any = sound_member(peak.calculation, peak.columns)
    if peak.failed[0]:
        raise InputError(peak.reason(0))
    if peak.calculation.kind.name == "wall":
        given, area, span = panel.panel_inputs(m, m.crack, m.beta, m.angle), m.tw * panel.panel_length(m), m.hw
    else:
        given, area, span = shear.panel_inputs(m, m.crack, m.beta, m.fit, m.angle), m.bd, m.a
    with np.errstate(all="ignore"):
        state = path(given, POINTS, float(peak.steps["eps_r"][0]))
    columns = (
        ("tau", STRESS, state["tau"]),
        ("displacement", LENGTH, state["gamma"] * span),
        ("force", FORCE, state["tau"] * area),
    )
    return {"gamma": state["gamma"]} | {
        f"{name} ({quantity.label(m.units)})": values / quantity.size(m.units) for name, quantity, values in columns
    }
