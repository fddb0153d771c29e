"""The panel's τ-γ and force-displacement curves for one wall or corbel."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.catalogue import find_model
from xlshear.corbels import shear
from xlshear.engine import run, sound_member
from xlshear.errors import InputError
from xlshear.mechanics.panel_path import path
from xlshear.quantities.units import FORCE, LENGTH, STRESS
from xlshear.walls import panel

POINTS = 60


def panel_curve(member: str, **inputs: Any) -> dict[str, NDArray[np.float64]]:
    """The shear response of one "wall" or "corbel", with no flexural limit, under headers that give the units.

    The displacement is γ times the wall's height or the corbel's span. The curve ends where the
    strut crushes or the stress is spent; a yield plateau is cut off at a tensile strain of 0.05.
    """
    model = find_model(member, "panel")
    outcome = run(model, inputs)
    if outcome.values.size != 1:
        raise InputError("A curve is for one member: give single values, not ranges.")
    m: Any = sound_member(model, inputs)
    if outcome.failed[0]:
        raise InputError(outcome.reason(0))
    if member == "wall":
        given, area, span = panel.panel_inputs(m, m.crack, m.beta, m.angle), m.tw * panel.panel_length(m), m.hw
    else:
        given, area, span = shear.panel_inputs(m, m.crack, m.beta, m.fit, m.angle), m.bd, m.a
    with np.errstate(all="ignore"):
        state = path(given, POINTS)
    columns = (
        ("tau", STRESS, state["tau"]),
        ("displacement", LENGTH, state["gamma"] * span),
        ("force", FORCE, state["tau"] * area),
    )
    return {"gamma": state["gamma"]} | {
        f"{name} ({quantity.label(m.units)})": values / quantity.size(m.units) for name, quantity, values in columns
    }
