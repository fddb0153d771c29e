"""The Python calls. Each takes single values or arrays, and raises InputError for a bad input."""

from collections.abc import Mapping
from typing import Any

from xlshear.calculation import Calculation
from xlshear.catalogue import find_calculation, find_model
from xlshear.engine import run, run_one


def wall_vn(model: str, **inputs: Any) -> Any:
    """A wall's nominal strength: a float, or an array for arrays. NaN where the model gives none.

    Takes hw, lw, tw, fc, rho_h and fyh; optionally rho_v, fyv, axial, lb, tb, rho_b, fyb, ends,
    units and the model's options.

    >>> round(wall_vn("aci", hw=1000, lw=1000, tw=100, fc=21, rho_h=0.0025, fyh=420), 1)
    219.6
    """
    return _result(find_model("wall", model), inputs)


def corbel_vn(model: str, **inputs: Any) -> Any:
    """A corbel's nominal strength, limited by flexure unless flexure=False.

    Takes a, b, d, h, fc, rho_s and fy; optionally rho_h, fyh, w, nuc, units and the model's options.
    """
    return _result(find_model("corbel", model), inputs)


def joint_vn(model: str, **inputs: Any) -> Any:
    """A joint's nominal sliding strength.

    Takes area, fc, avf and fy; optionally axial, surface, units and the model's options.
    """
    return _result(find_model("joint", model), inputs)


def calculate(name: str, **inputs: Any) -> Any:
    """Any row-by-row sheet function under its sheet name, such as "FLEXURE_MN"."""
    return _result(find_calculation(name), inputs)


def steps(name: str, **inputs: Any) -> dict[str, Any]:
    """The named steps of a sheet function such as "CHET_VN", in the units of the call."""
    outcome = run(find_calculation(name), inputs, steps=True)
    outcome.raise_if_refused()
    return {step: _shaped(values, outcome.shape) for step, values in outcome.steps.items()}


def _shaped(values: Any, shape: tuple[int, ...]) -> Any:
    return values.reshape(shape) if shape else values.item()


def _result(calculation: Calculation, inputs: Mapping[str, Any]) -> Any:
    single = run_one(calculation, inputs)
    if single is not None:
        return single
    outcome = run(calculation, inputs)
    outcome.raise_if_refused()
    return _shaped(outcome.values, outcome.shape)
