"""A wall whose two ends differ, such as a T or an L. End 1 is the one that crushes."""

from collections.abc import Mapping
from dataclasses import replace

from xlshear.algebra.ops import ROUNDING, Value
from xlshear.quantities.fields import Field, Kind, Rule, derived
from xlshear.quantities.units import AREA, LENGTH, SECOND_MOMENT
from xlshear.walls.wall import WALL, Wall

END_FIELDS = ("lb", "tb", "rho_b", "fyb")
_DRAWN_FIELDS = ("n_b", "inset", "whole_tb")  # of each end, where its bars are placed


class UnevenWall(Wall):
    @derived(LENGTH, "z_w", "Web length between the boundary elements")
    def zw(self) -> Value:
        return self.lw - self.lb - self.lb_2

    @derived(AREA, "A_g", "Gross area")
    def ag(self) -> Value:
        return self.tw * self.zw + self.lb * self.tb + self.lb_2 * self.tb_2

    @derived(AREA, "A_sb2", "Steel area of end 2")
    def steel_2(self) -> Value:
        return self.rho_b_2 * self.lb_2 * self.tb_2

    @derived(LENGTH, "e", "Distance of the centroid beyond mid-length, from end 1")
    def offset(self) -> Value:
        near, far = ((tb - self.tw) * lb * (self.lw - lb) / 2 for lb, tb in self.end_shapes)
        return (far - near) / self.ag

    @derived(SECOND_MOMENT, "I_g", "Second moment of the gross area")
    def inertia(self) -> Value:
        overhangs = sum((tb - self.tw) * lb * (lb**2 / 12 + (self.lw - lb) ** 2 / 4) for lb, tb in self.end_shapes)
        return self.tw * self.lw**3 / 12 + overhangs - self.ag * self.offset**2

    @property
    def end_shapes(self) -> list[tuple[Value, Value]]:
        return [(self.lb, self.tb), (self.lb_2, self.tb_2)]

    @property
    def vertical_bars(self) -> list[tuple[Value, Value]]:
        return [super().vertical_bars[0], (self.steel_b, self.fyb), (self.steel_2, self.fyb_2)]


def turned(inputs: Mapping[str, Value]) -> dict[str, Value]:
    """The same wall with end 2 crushing."""
    names = (*END_FIELDS, *(name for name in _DRAWN_FIELDS if name in inputs))
    pairs = (pair for name in names for pair in ((name, f"{name}_2"), (f"{name}_2", name)))
    return {**inputs, **{new: inputs[old] for new, old in pairs}}


def _of_end_2(name: str, meaning: str) -> Field:
    field = WALL.field(name)
    return replace(
        field,
        name=f"{name}_2",
        meaning=f"{meaning} of end 2, the one in tension",
        low=0 if name == "fyb" else field.low,
        default=lambda w: getattr(w, name),
        default_text=name,
        symbol=f"{field.symbol}2",
        needed_with="",
        part_of="",
    )


END_2 = tuple(map(_of_end_2, END_FIELDS, ("Length", "Width", "Steel ratio", "Yield stress")))
END_2_RULES = (
    Rule("lb_2", lambda w: (w.lb + w.lb_2) * ROUNDING < w.lw, "leaves no web: lb + lb_2 must be less than lw"),
    Rule("tb_2", lambda w: (w.lb_2 == 0) | (w.tb_2 * ROUNDING >= w.tw), "is less than tw. Are lb_2 and tb_2 swapped?"),
    Rule("rho_b_2", lambda w: (w.rho_b_2 == 0) | (w.lb_2 > 0), "needs a boundary element: give lb_2 above 0"),
    Rule("fyb_2", lambda w: (w.rho_b_2 == 0) | (w.fyb_2 * ROUNDING >= 100), "is too low for the steel of end 2"),
)
UNEVEN_WALL = Kind("uneven wall", WALL.fields, tuple(rule for rule in WALL.rules if rule.field != "lb"), UnevenWall)
