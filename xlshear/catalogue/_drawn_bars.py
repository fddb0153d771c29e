"""The options by which a design function is told where an end's bars stand."""

from dataclasses import replace
from typing import Any

from xlshear.algebra.ops import ROUNDING, Value, where
from xlshear.quantities.fields import Field, Rule
from xlshear.quantities.units import LENGTH, NUMBER
from xlshear.walls._layout import USUAL_INSET

N_B = Field("n_b", "Bars round the end, which share its steel; 0 for an even band", NUMBER, 0, 500, 0.0, whole=True)
INSET = Field(
    "inset",
    "From a face to the centre of the outermost bars: cover, hoop and half a bar",
    *(LENGTH, 10, 1000, lambda _: float(USUAL_INSET), "60 mm"),
    symbol="d′",
)
_WHOLE_TB = Field(
    "whole_tb",
    "Whole width of a flange, where tb is its effective width",
    LENGTH,
    0,
    500_000,
    lambda w: w.tb,
    "tb",
    symbol="t_f",
)


def _ends_are_alike(wall: Any) -> Value:
    return (wall.lb_2 == wall.lb) & (wall.tb_2 == wall.tb) & (wall.rho_b_2 == wall.rho_b)


def _of_end_2(field: Field, default: Any, words: str) -> Field:
    meaning, symbol = f"The {field.name} of end 2", f"{field.symbol or field.name}2"
    return replace(field, name=f"{field.name}_2", meaning=meaning, default=default, default_text=words, symbol=symbol)


OF_BOTH_ENDS = (
    N_B,
    INSET,
    _WHOLE_TB,
    _of_end_2(N_B, lambda w: where(_ends_are_alike(w), w.n_b, 0), "n_b if the ends are alike, or else 0"),
    _of_end_2(INSET, lambda w: w.inset, "inset"),
    _of_end_2(
        _WHOLE_TB,
        lambda w: where(_ends_are_alike(w), w.whole_tb, w.tb_2),
        "whole_tb if the ends are alike, or else tb_2",
    ),
)
FLANGE_RULES = (
    Rule("whole_tb", lambda w: w.whole_tb * ROUNDING >= w.tb, "is less than tb"),
    Rule("whole_tb_2", lambda w: w.whole_tb_2 * ROUNDING >= w.tb_2, "is less than tb_2"),
)
