"""The Python calls. Each takes single values or arrays, and raises InputError for a bad input."""

from collections.abc import Mapping
from typing import Any

from xlshear.calculation import Calculation
from xlshear.catalogue import CALCULATIONS, find_model
from xlshear.engine import run, run_one
from xlshear.errors import InputError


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
    if name.upper() not in CALCULATIONS:
        raise InputError(
            f"{name!r} is not a row-by-row sheet function; see `xlshear models`", field="name", value=name
        )
    return _result(CALCULATIONS[name.upper()], inputs)


def _result(calculation: Calculation, inputs: Mapping[str, Any]) -> Any:
    single = run_one(calculation, inputs)
    if single is not None:
        return single
    outcome = run(calculation, inputs)
    outcome.raise_if_refused()
    return outcome.values.reshape(outcome.shape) if outcome.shape else outcome.values.item()
