"""Curtains, spacings, end steel, hoops, ties and hooks."""

from xlshear._codes.limits import Limit
from xlshear.algebra.ops import ROUNDING, Value, maximum, negate
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.quantities.units import AREA, LENGTH, RATIO, Quantity
from xlshear.schedule._building.frames import BUILDING, CODE, IS_END_1
from xlshear.schedule._building.ratios import over
from xlshear.schedule._building.steel import SYMMETRIC
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._building.weights import HOOP_INPUTS
from xlshear.schedule._checks.check import Check, Topic, forbidden


def _web(walls: Walls) -> list[Check]:
    section, wall, found, lacking = walls.section, walls.section.wall, walls.detailing, walls.section.cells.lacking
    horizontal = "s_h", "Spacing of the horizontal bars", "bar spacing"
    vertical = "s_v", "Spacing of the vertical bars", "bar spacing"
    s_h, s_v = section.horizontal.spacing, section.vertical.spacing
    to_eurocode = walls.eurocode.checked & BUILDING.given("detailing")
    widest_h, widest_v = CODE.widest_horizontal_spacing(), CODE.widest_vertical_spacing(wall)
    return [
        Check(
            *("curtains", "Curtains of web bars", "too few curtains"),
            rule="least_curtains",
            demand=CODE.least_curtains(changed(wall, vu=walls.forces.most_v), wall.lam, wall.special)["curtains_min"],
            capacity=section.curtains,
            applies=found.checked,
            needs=lacking("curtains"),
            by_steel=False,
        ),
        Check(*horizontal, "largest_spacings", s_h, found.s_h_max, LENGTH, found.checked, needs=lacking("s_h")),
        Check(
            *vertical,
            rule="largest_spacings",
            demand=s_v,
            capacity=found.s_v_max,
            quantity=LENGTH,
            applies=found.checked,
            needs=lacking("s_v"),
            at_a_glance=s_v / CODE.largest_spacings(wall, False)["s_v_max"],
        ),
        Check(*horizontal, "widest_horizontal_spacing", s_h, widest_h, LENGTH, to_eurocode, needs=lacking("s_h")),
        Check(*vertical, "widest_vertical_spacing", s_v, widest_v, LENGTH, to_eurocode, needs=lacking("s_v")),
    ]


def _end_steel(walls: Walls) -> Check:
    share, steel = walls.detailing.end_share, CODE.end_steel_needed(walls.detailing.end, walls.section.wall.fyv)
    ratio = share * over(steel["rho_end_min"], steel["rho_end"])
    return Check(
        *("end_steel", "Steel ratio of the ends", "end steel"),
        rule="end_steel_needed",
        demand=share * steel["rho_end_min"],
        capacity=steel["rho_end"],
        quantity=RATIO,
        applies=share > 0,
        ratio=ratio,
        at_a_glance=ratio,
    )


def _needs_of_an_end(walls: Walls, *more: str) -> dict[str, Value]:
    cells, own, as_end_1 = walls.section.cells, walls.detailing.has_own_bars, IS_END_1 | SYMMETRIC
    return {
        **cells.lacking(*HOOP_INPUTS, *more),
        "bar_v": negate(own) & cells.lacks["bar_v"],
        **{name: own & as_end_1 & cells.lacks[name] for name in ("bar_b", "n_b")},
        **{name: own & negate(as_end_1) & cells.lacks[name] for name in ("bar_b_2", "n_b_2")},
    }


def _hoops_and_ties(walls: Walls) -> list[Check]:
    found, end, counts = walls.detailing, walls.detailing.end, ("n_b", "n_b_2")
    limits, held = CODE.hoop_limits(end), found.hooped | found.tied

    def of_hoops(check: Check, limit: Limit, quantity: Quantity) -> Check:
        check = check._replace(demand=limit.demand, capacity=limit.capacity, quantity=quantity, applies=found.hooped)
        return check._replace(needs=_needs_of_an_end(walls, "fyt"), runs_without=counts, made_where=end.confined > 0)

    def where_held(applies: Value, check: Check) -> Check:
        return check._replace(applies=applies, needs=_needs_of_an_end(walls), runs_without=counts)

    s_ties = CODE.tie_spacing(end, walls.boundaries.hinge.within)["s_ties"]
    tie_spacing = Check("tie_spacing", "Spacing of the ties", "tie spacing", "tie_spacing", end.sv, s_ties, LENGTH)
    tie_legs = Check(
        *("tie_hx", "Spacing of the tied bars", "tie spacing"), "widest_tied", end.hx, CODE.widest_tied(end.us), LENGTH
    )
    tie_length = Check(
        *("tie_length", "Length of the ties", "tie length"),
        rule="tie_length",
        demand=CODE.tie_length(end),
        capacity=maximum(end.confined, end.lb, 1),
        quantity=LENGTH,
    )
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
        made_where=(end.confined > end.lb * ROUNDING) & walls.section.cells.has("s_v"),
    )
    return [
        of_hoops(Check("hoop_area", "Area of a hoop's leg", "hoop area", "hoop_areas"), limits["area"], AREA),
        of_hoops(
            Check("hoop_spacing", "Spacing of the hoops", "hoop spacing", "hoop_spacing"), limits["spacing"], LENGTH
        ),
        of_hoops(Check("hx", "Spacing of the held bars", "hx", "largest_hx"), limits["hx"], LENGTH),
        *(where_held(found.tied, check) for check in (tie_spacing, tie_legs, tie_length)),
        *(where_held(held, check) for check in (in_the_end, in_the_web)),
    ]


def _bar_ends(walls: Walls) -> list[Check]:
    web_ends, needs = walls.section.web_ends, walls.section.cells.lacking("web_ends")
    return [
        Check(
            *("hooks", "Hooks on the horizontal bars", "hooks"),
            rule="hook_threshold",
            applies=walls.detailing.needs_hooks,
            needs=needs,
            ratio=forbidden(web_ends == "straight"),
        ),
        Check(
            *("pier_hoops", "Hoops of a wall pier", "pier's hoops"),
            rule="lacks_hoops",
            applies=walls.detailing.needs_pier_hoops,
            needs=needs,
            ratio=forbidden(CODE.lacks_hoops(web_ends)),
        ),
    ]


def _thickness(walls: Walls) -> Check:
    return Check(
        *("thickness", "Least thickness", "thickness"),
        rule="least_thickness",
        demand=CODE.least_thickness(Member(hu=walls.section.levels.hu))["tw_min"],
        capacity=walls.section.wall.tw,
        quantity=LENGTH,
        applies=walls.section.class_m & walls.eurocode.checked,
        ready=walls.section.cells.has("hu"),
        fails_unready=True,
        by_steel=False,
    )


def detailing(walls: Walls) -> Topic:
    checks = [*_web(walls), _end_steel(walls), *_hoops_and_ties(walls), *_bar_ends(walls), _thickness(walls)]
    return Topic("detailing", "Detailing, 18.10.2, 18.10.6 and 11.7", checks, walls.detailing.checked)
