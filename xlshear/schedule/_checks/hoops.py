"""The hoops of special boundary elements, the ties of other ends, and the bars that they hold."""

from xlshear._codes.limits import Limit, governing
from xlshear.algebra.ops import ROUNDING, Value, ceiling, maximum, minimum, negate, where
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.quantities.units import AREA, BAR, LENGTH, Quantity
from xlshear.schedule._building.frames import CODE, IS_END_1, UNITS
from xlshear.schedule._building.steel import SYMMETRIC
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._building.weights import HOOP_INPUTS
from xlshear.schedule._checks.boundaries import confined_lacking
from xlshear.schedule._checks.check import Check, SafeBound

_COUNTS = ("n_b", "n_b_2")
_MANY = 99  # gaps between the web's bars


def needs_of_an_end(walls: Walls, *more: str) -> dict[str, Value]:
    cells, own, as_end_1 = walls.section.cells, walls.detailing.has_own_bars, IS_END_1 | SYMMETRIC
    return {
        **cells.lacking(*HOOP_INPUTS, *more),
        "bar_v": negate(own) & cells.lacks["bar_v"],
        **{name: own & as_end_1 & cells.lacks[name] for name in ("bar_b", "n_b")},
        **{name: own & negate(as_end_1) & cells.lacks[name] for name in ("bar_b_2", "n_b_2")},
    }


def _where(walls: Walls, applies: Value, check: Check) -> Check:
    return check._replace(applies=applies, needs=needs_of_an_end(walls), runs_without=_COUNTS)


def _of_the_web(walls: Walls, applies: Value, check: Check) -> Check:
    """Where hoops or ties take in bars of the web."""
    needs = walls.section.cells.lacking(*HOOP_INPUTS, "bar_v", "s_v")
    return check._replace(applies=applies & walls.detailing.takes_in_web, needs=needs)


def _hoops(walls: Walls) -> list[Check]:
    found, end, web = walls.detailing, walls.detailing.end, walls.section.vertical
    limits, needs = CODE.hoop_limits(end), needs_of_an_end(walls, "fyt")

    def of_hoops(check: Check, limit: Limit, quantity: Quantity) -> Check:
        check = check._replace(demand=limit.demand, capacity=limit.capacity, quantity=quantity, applies=found.hooped)
        return check._replace(needs=needs, runs_without=_COUNTS, made_where=end.confined > 0)

    by_the_web = Check(
        *("hoop_spacing_web", "Spacing of the hoops, by the web's bars", "hoop spacing"),
        rule="hoop_spacing",
        demand=end.sv,
        capacity=CODE.hinge_spacing(Member(units=UNITS, bar=web.bar, fy=web.fy)),
        quantity=LENGTH,
    )
    spacing = Check("hoop_spacing", "Spacing of the hoops", "hoop spacing", "hoop_spacing")
    return [
        of_hoops(Check("hoop_area", "Area of a hoop's leg", "hoop area", "hoop_areas"), limits["area"], AREA),
        of_hoops(spacing, limits["spacing"], LENGTH),
        _of_the_web(walls, found.hooped, by_the_web),
        of_hoops(Check("hx", "Spacing of the held bars", "hx", "largest_hx"), limits["hx"], LENGTH),
    ]


def _ties(walls: Walls) -> list[Check]:
    found, end = walls.detailing, walls.detailing.end
    s_ties = CODE.tie_spacing(end, walls.boundaries.hinge.within)["s_ties"]
    spacing = Check("tie_spacing", "Spacing of the ties", "tie spacing", "tie_spacing", end.sv, s_ties, LENGTH)
    legs = Check(
        *("tie_hx", "Spacing of the tied bars", "tie spacing"), "widest_tied", end.hx, CODE.widest_tied(end.us), LENGTH
    )
    length = Check(
        *("tie_length", "Length of the ties", "tie length"),
        rule="tie_length",
        demand=CODE.tie_length(end),
        capacity=maximum(end.confined, end.lb, 1),
        quantity=LENGTH,
        at_safe_bound={name: SafeBound(lacks, "ties over lb alone") for name, lacks in confined_lacking(walls).items()},
    )
    smallest = where(found.takes_in_web, minimum(end.bar, walls.section.vertical.bar), end.bar)
    plain = Check(
        *("plain_ties", "Spacing of an ordinary wall's ties", "tie spacing"),
        rule="ordinary_tie_spacing",
        demand=end.sv,
        capacity=CODE.ordinary_tie_spacing(changed(end, bar=smallest))["s_ties"],
        quantity=LENGTH,
    )
    return [
        *(_where(walls, found.tied, check) for check in (spacing, legs, length)),
        _where(walls, found.plainly_tied, plain),
    ]


def _held_bars(walls: Walls) -> list[Check]:
    found, end, web, layout = walls.detailing, walls.detailing.end, walls.section.vertical, walls.detailing.layout
    of_special_walls = found.hooped | found.tied
    held = found.hooped & (end.confined > 0) | found.tied | found.plainly_tied | found.is_column
    every_bar = found.is_column & CODE.is_heavily_loaded(walls.column)

    def gaps(spacing: Value, count: Value, bar: Value) -> Limit:
        row = Member(units=UNITS, hx=end.hx, spacing=spacing, gaps=count, bar=bar)
        return Limit(*CODE.gaps_between_held_bars(row, every_bar))

    in_the_end = Check(
        *("bars_to_hold", "Enough bars to hold", "bars to hold"),
        rule="bars_to_hold",
        demand=CODE.bars_to_hold(end),
        capacity=end.count,
        made_where=end.count > 0,
    )
    in_the_web = Check(
        *("web_bars_to_hold", "Spacing of the web bars to hold", "bars to hold"),
        rule="bars_to_hold",
        demand=end.s_v,
        capacity=end.hx,
        quantity=LENGTH,
        made_where=(end.confined > end.lb * ROUNDING) & negate(end.alone) & walls.section.cells.has("s_v"),
    )
    along, across = (
        gaps(layout.spacing_along, ceiling(layout.along), end.bar),
        gaps(layout.spacing_across, layout.across, end.bar),
    )
    free_in_end = Check(
        *("free_bars", "Gaps between the end's held bars", "free bars"),
        "gaps_between_held_bars",
        *governing((True, along), (True, across)),
        made_where=layout.count > 1,
    )
    free_in_web = Check(
        *("free_web_bars", "Gaps between the web's held bars", "free bars"),
        "gaps_between_held_bars",
        *gaps(web.spacing, _MANY, web.bar),
    )
    largest = changed(end, bar=where(found.takes_in_web, maximum(end.bar, web.bar), end.bar))
    size = Check(
        "tie_bar",
        "Bar of the hoops or ties",
        "tie size",
        "smallest_tie",
        CODE.smallest_tie(largest)["bar_t_min"],
        end.bar_t,
        BAR,
    )
    return [
        *(_where(walls, of_special_walls, check) for check in (in_the_end, in_the_web)),
        *(_where(walls, held, check) for check in (size, free_in_end)),
        _of_the_web(walls, held, free_in_web),
    ]


def hoops_and_ties(walls: Walls) -> list[Check]:
    return [*_hoops(walls), *_ties(walls), *_held_bars(walls)]
