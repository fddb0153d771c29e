"""Curves of one member: the panel's response, and a wall's interaction diagram."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear._codes.aci318_19.flexure import axial_strength, tensile_strength
from xlshear.catalogue import CALCULATIONS, find_model
from xlshear.corbels import shear
from xlshear.design import interaction
from xlshear.engine import run, screen, sound_member
from xlshear.errors import InputError
from xlshear.mechanics.panel_path import path
from xlshear.outcome import Outcome
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, RATIO, STRESS, in_units
from xlshear.walls import panel
from xlshear.walls.uneven import UnevenWall, turned

POINTS = 60
INTERACTION = CALCULATIONS["ENDS_PHI_MN"]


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
    return in_units(
        m.units,
        ("gamma", RATIO, state["gamma"]),
        ("tau", STRESS, state["tau"]),
        ("displacement", LENGTH, state["gamma"] * span),
        ("force", FORCE, state["tau"] * area),
    )


def interaction_curve(**inputs: Any) -> dict[str, NDArray[np.float64]]:
    """A wall's design interaction diagram to ACI 318, from its tensile strength to φPn,max, with each end crushing.

    Takes the arguments of ENDS_PHI_MN, but for `axial`. A moment that crushes end 2 is negative.
    """
    if screen(INTERACTION, inputs).values.size != 1:
        raise InputError("A curve is for one member: give single values, not ranges.")
    if inputs.get("axial") is not None:
        raise InputError("The curve runs over every axial force: leave axial out.", field="axial")
    wall: Any = sound_member(INTERACTION, inputs)
    limits = tensile_strength(wall), axial_strength(wall)["phi_pn"]
    loads = np.array([np.ravel(interaction.axial_at(place, *limits))[0] for place in range(interaction.POINTS)])
    given = {name: vars(wall)[name] for name in INTERACTION.by_name} | {"axial": loads}
    with np.errstate(all="ignore"):
        first, second = (INTERACTION.apply(UnevenWall(**each))["phi_mn"] for each in (given, turned(given)))
    return in_units(wall.units, ("phi_pn", FORCE, loads), ("phi_mn_1", MOMENT, first), ("phi_mn_2", MOMENT, -second))
