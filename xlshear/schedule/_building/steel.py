"""A section's web bars, its two ends and its hoops, as its row of Walls gives them."""

from typing import NamedTuple

from xlshear._codes.aci318_19.web_steel import SMALL_BAR
from xlshear.algebra.ops import ROUNDING, Value, first_of, maximum, negate, where
from xlshear.design.bars import area_of, spread_ratio
from xlshear.schedule._building.cells import Cells, cell, every, some
from xlshear.schedule._reading.inputs import BLANK, END_2
from xlshear.walls._layout import USUAL_INSET, Layout, laid_out

_NO_STAND_IN = ("fyb", "confined", "bar_b", "n_b")  # end 2 cannot take these from an end 1 that lacks them
ASSUMED_COVER = 40  # mm, where none is given: that of a wall which is exposed to the weather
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
        as_end_1 = where(cell("lb_2") == 0, 0, as_end_1) if name in ("rho_b", "n_b") else as_end_1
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
    stand_ins = Hoops(bar_t=10, s_t=100, hx=100, cover=ASSUMED_COVER, fyt=420)
    return Hoops(*map(cells.number, Hoops._fields, stand_ins))


class Placing(NamedTuple):
    """Where the vertical bars stand."""

    outside_the_ends: Value  # from a face to an end's bars: the cover, and the hoops or else the horizontal bars
    outside_the_web: Value
    layouts: tuple[Layout, Layout]  # with a count of 0 where the end's steel is a ratio
    insets: tuple[Value, Value]  # from each edge of the wall, or of the web, to the outermost bars


def place_bars(cells: Cells, ends: tuple[End, End], horizontal: WebBars, vertical: WebBars, hoops: Hoops) -> Placing:
    outside = hoops.cover + where(cells.lacks["bar_t"], horizontal.bar, hoops.bar_t)
    has_bars = cells.has("bar_b", "n_b")
    layouts, insets = [], []
    for end, is_drawn in zip(ends, (has_bars, where(SYMMETRIC, has_bars, cells.has("bar_b_2", "n_b_2"))), strict=True):
        count, inset = where(is_drawn & (end.lb > 0), end.n_b, 0), outside + end.bar_b / 2
        in_the_web = where(cells.has("s_v"), maximum(vertical.spacing / 2, USUAL_INSET), USUAL_INSET)
        layouts.append(laid_out(end.lb, end.tb, count, inset))
        insets.append(first_of((count > 0, inset), (end.lb * end.rho_b > 0, USUAL_INSET), in_the_web))
    return Placing(outside, hoops.cover + horizontal.bar, (layouts[0], layouts[1]), (insets[0], insets[1]))
