"""Every model against a second, longhand coding, on members that reach each of its branches and caps."""

import numpy as np
import pytest

import longhand
from branches import sides_never_taken
from members import one_row, random_inputs
from xlshear.catalogue import MODELS
from xlshear.engine import run

PUBLISHED = [model for models in MODELS.values() for model in models.values() if model.key != "best"]


def varied_members(model):
    """Random members, a quarter of them pushed to the corners where the rarer branches lie."""
    count = 200 if model.key == "panel" else 1500
    inputs, rng = random_inputs(model, 7, count), np.random.default_rng(8)

    def push(name, values):
        if name in inputs:
            inputs[name] = np.where(rng.random(count) < 0.25, values, inputs[name])

    if model.kind.name == "wall":
        push("hw", inputs["tw"] * 1.9)
        push("rho_h", rng.uniform(0, 0.08, count))
        push("d", inputs["lw"] * 0.1)
        push("axial", rng.uniform(-0.45, 0.9, count) * inputs["fc"] * inputs["tw"] * inputs["lw"] / 1000)
    elif model.kind.name == "corbel":
        push("rho_h", rng.uniform(0, 0.08, count))
        push("rho_s", 0.1)
        push("dh", 0.1)
        push("fc", 10)
        push("fyh", 120)
        push("fy", 1900)
    else:
        push("avf", inputs["area"] * 0.1)
    return inputs


@pytest.mark.parametrize("model", PUBLISHED, ids=lambda model: model.name)
def test_agrees_with_the_longhand_coding(model):
    inputs = varied_members(model)
    outcome = run(model, inputs)
    assert not outcome.refused.any()
    second = getattr(longhand, model.kind.name)
    expected = [second(model.key, **one_row(inputs, row)) for row in range(outcome.values.size)]
    tolerance = 0.005 if model.key == "panel" else 1e-4 if model.key == "flexure" else 1e-7
    np.testing.assert_allclose(outcome.values, expected, rtol=tolerance)


# The panel's laws have their own tests, and the corbels' shared flexure is counted once, under its own key.
TRACED = [model for model in PUBLISHED if model.key not in ("panel", "melo")]
UNREACHABLE = {
    "ADORNO_VN": ["tw"],  # guards a division in the expression that is not chosen
    "ACI_VN": ["0"],  # with no flange, the floor of the flange's factor decides
    "ACI14_VN": ["1e−09"],  # guards a division, as in ADORNO_VN
    "FLEXURE_CORBEL_VN": ["fy"],  # the tie cannot yield in compression
}


@pytest.mark.parametrize("model", TRACED, ids=lambda model: model.name)
def test_those_members_reach_every_branch_and_cap(model):
    with np.errstate(all="ignore"):
        missed = sides_never_taken(model, varied_members(model))
    if "flexure" in model.by_name:
        missed = [side for side in missed if side not in ("fy", "fyh") and "neutral axis" not in side]
    assert missed == UNREACHABLE.get(model.name, [])


@pytest.mark.parametrize("model", [model for model in PUBLISHED if model not in TRACED], ids=lambda model: model.name)
def test_those_members_reach_every_state_of_the_panel(model):
    states = run(model, varied_members(model), steps=("governs",)).steps["governs"]
    assert set(states) >= {"cracking", "yielding", "crushing"}


def test_a_branch_that_is_not_reached_is_reported():
    squat = {"hw": [1000, 1200], "lw": 1000, "tw": 100, "fc": [21, 22], "rho_h": 0.0025, "fyh": 420}
    assert "0.25 · fc · tw · d" in sides_never_taken(MODELS["wall"]["csa"], squat)
