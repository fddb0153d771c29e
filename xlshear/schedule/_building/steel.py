"""A section's web bars, its two ends and its hoops, as its row of Walls gives them."""

from typing import NamedTuple

from xlshear._codes.aci318_19.web_steel import SMALL_BAR
from xlshear.algebra.ops import ROUNDING, Value, maximum, negate, where
from xlshear.design.bars import area_of, spread_ratio
from xlshear.schedule._building.cells import Cells, cell, every, some
from xlshear.schedule._reading.inputs import BLANK, END_2

_NO_STAND_IN = ("fyb", "confined", "bar_b", "n_b")  # end 2 cannot take these from an end 1 that lacks them
SYMMETRIC = every(*(cell(name) == BLANK for name in END_2))


class WebBars(NamedTuple):
    bar: Value
    spacing: Value
    rho: Value
    fy: Value


class End(NamedTuple):
    lb: Value
    tb: Value  # the whole of a flange
    rho_b: Value
    fyb: Value
    confined: Value
    bar_b: Value
    n_b: Value

    @property
    def area(self) -> Value:
        return self.lb * self.tb


class Hoops(NamedTuple):
    bar_t: Value
    s_t: Value
    hx: Value
    cover: Value
    fyt: Value


def read_web_bars(cells: Cells, way: str, curtains: Value, tw: Value) -> WebBars:
    """`way` is h or v."""
    bar, spacing = cells.number(f"bar_{way}", SMALL_BAR), cells.number(f"s_{way}", 1)
    has_bars = cells.has(f"bar_{way}", f"s_{way}", "curtains", "tw")
    from_bars = spread_ratio(area_of(bar), curtains, spacing, tw)
    rho = cells.or_from_bars(f"rho_{way}", cells.number(f"rho_{way}", 0), from_bars, has_bars)
    return WebBars(bar, spacing, rho, cells.number(f"fy{way}", 420))


def read_ends(cells: Cells, tw: Value) -> tuple[End, End]:
    stand_ins = End(lb=0, tb=tw, rho_b=0, fyb=420, confined=0, bar_b=16, n_b=0)._asdict()
    first = End(*(cells.number(name, value, tw if name == "tb" else None) for name, value in stand_ins.items()))
    first = _with_its_bars(cells, first, "")
    cells.need("lb", only=(cell("tb") > 0) | (cell("rho_b") >= 0) | (cell("n_b") > 0))
    cells.need("tb", "rho_b", only=first.lb > 0)
    cells.need("fyb", only=first.rho_b > 0)

    def of_end_2(name: str, as_end_1: Value) -> Value:
        return cells.number(f"{name}_2", as_end_1, as_end_1, cells.has(name) if name in _NO_STAND_IN else True)

    second = _with_its_bars(cells, End(*map(of_end_2, End._fields, first)), "_2")
    cells.need("lb_2", only=negate(SYMMETRIC))
    cells.need("tb_2", "rho_b_2", only=negate(SYMMETRIC) & (second.lb > 0))
    cells.need("fyb_2", only=negate(SYMMETRIC) & (second.rho_b > 0))
    return first, second


def _with_its_bars(cells: Cells, end: End, tag: str) -> End:
    from_bars = end.n_b * area_of(end.bar_b) / maximum(end.area, 1)
    has_bars = cells.has(f"bar_b{tag}", f"n_b{tag}", "tw") & (end.lb > 0)
    return end._replace(rho_b=cells.or_from_bars(f"rho_b{tag}", end.rho_b, from_bars, has_bars))


def shape_faults(ends: tuple[End, End], lw: Value, tw: Value) -> dict[str, Value]:
    first, second = ends
    steel_with_no_end = (
        (cell(f"lb{tag}") == 0) & (maximum(end.rho_b, cell(f"n_b{tag}")) > 0)
        for tag, end in (("", first), ("_2", second))
    )
    return {
        "the ends leave no web: are lb and tb swapped?": (first.lb + second.lb) * ROUNDING >= lw,
        "tb is less than tw": some(*((end.lb > 0) & (end.tb * ROUNDING < tw) for end in ends)),
        "end steel needs lb above 0": some(*steel_with_no_end),
        "confined is more than lw": maximum(first.confined, second.confined) > lw * ROUNDING,
    }


def lacks_confined(cells: Cells) -> tuple[Value, Value]:
    return cells.lacks["confined"], where(SYMMETRIC, cells.lacks["confined"], cells.lacks["confined_2"])


def read_hoops(cells: Cells) -> Hoops:
    stand_ins = Hoops(bar_t=10, s_t=100, hx=100, cover=40, fyt=420)
    return Hoops(*map(cells.number, Hoops._fields, stand_ins))
