"""Curtains, spacings, end steel, the room for the bars, and the ends of the horizontal bars."""

from xlshear.algebra.ops import maximum, minimum, negate, where
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.quantities.units import AREA, LENGTH, RATIO
from xlshear.schedule._building.frames import BUILDING, CODE, UNITS
from xlshear.schedule._building.ratios import over
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._building.weights import HOOP_INPUTS
from xlshear.schedule._checks.bounds import thick_cover
from xlshear.schedule._checks.check import Check, SafeBound, Topic, forbidden
from xlshear.schedule._checks.columns import of_a_column
from xlshear.schedule._checks.hoops import hoops_and_ties


def _web(walls: Walls) -> list[Check]:
    section, wall, found, lacking = walls.section, walls.section.wall, walls.detailing, walls.section.cells.lacking
    horizontal = "s_h", "Spacing of the horizontal bars", "bar spacing"
    vertical = "s_v", "Spacing of the vertical bars", "bar spacing"
    s_h, s_v = section.horizontal.spacing, section.vertical.spacing
    to_eurocode = walls.eurocode.checked & BUILDING.given("detailing")
    of_a_wall = found.checked & negate(found.is_column)
    widest_h, widest_v = CODE.widest_horizontal_spacing(), CODE.widest_vertical_spacing(wall)
    return [
        Check(
            *("curtains", "Curtains of web bars", "too few curtains"),
            rule="least_curtains",
            demand=CODE.least_curtains(changed(wall, vu=walls.forces.most_v), wall.lam, wall.special)["curtains_min"],
            capacity=section.curtains,
            applies=of_a_wall,
            needs=lacking("curtains"),
            by_steel=False,
        ),
        Check(*horizontal, "largest_spacings", s_h, found.s_h_max, LENGTH, of_a_wall, needs=lacking("s_h")),
        Check(
            *vertical,
            rule="largest_spacings",
            demand=s_v,
            capacity=found.s_v_max,
            quantity=LENGTH,
            applies=of_a_wall,
            needs=lacking("s_v"),
            at_a_glance=where(section.is_column, 0, s_v / CODE.largest_spacings(wall, False)["s_v_max"]),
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


def _room(walls: Walls) -> list[Check]:
    section, found, cells = walls.section, walls.detailing, walls.section.cells
    end, across, upright = found.end, section.horizontal, section.vertical
    is_held = found.hooped | found.tied | found.plainly_tied | found.is_column
    of_an_end = Check(
        *("room_in_end", "Clear spacing of the end's bars", "bars do not fit"),
        rule="least_clear_spacing",
        demand=CODE.least_clear_spacing(end, is_held)["clear_min"],
        capacity=found.layout.closest - end.bar,
        quantity=LENGTH,
        applies=found.checked & (found.layout.count > 1),
        at_safe_bound=thick_cover(section),
    )
    spread = section.wall.tw - 2 * section.placing.outside_the_web - upright.bar
    apart = where(
        section.curtains > 1, minimum(spread / maximum(section.curtains - 1, 1), upright.spacing), upright.spacing
    )
    return [
        Check(
            *("cover", "Cover", "too little cover"),
            rule="least_cover",
            demand=CODE.least_cover(end.us),
            capacity=section.hoops.cover,
            quantity=LENGTH,
            applies=found.checked & cells.has("cover"),
            by_steel=False,
        ),
        of_an_end,
        Check(
            *("room_in_web", "Clear spacing of the web's bars", "bars do not fit"),
            rule="least_clear_spacing",
            demand=CODE.least_clear_spacing(Member(units=UNITS, bar=upright.bar), False)["clear_min"],
            capacity=apart - upright.bar,
            quantity=LENGTH,
            applies=found.checked & cells.has("bar_v", "s_v", "curtains") & (cells.has("bar_h") | (across.rho == 0)),
            at_safe_bound=thick_cover(section),
        ),
    ]


def _straight_bars(walls: Walls) -> list[Check]:
    section, end, lacks = walls.section, walls.detailing.end, walls.section.cells.lacks
    bars = Member(units=UNITS, fc=end.fc, lam=section.wall.lam, **section.horizontal._asdict())
    limits, may_be_straight = CODE.straight_bars(end, bars), (section.web_ends == "straight") | lacks["web_ends"]
    return [
        Check(
            *(f"straight_{key}", label, "hooks"),
            rule="straight_bars",
            demand=limits[key].demand,
            capacity=limits[key].capacity,
            quantity=quantity,
            applies=walls.detailing.hooped & may_be_straight,
            ready=section.cells.has(*HOOP_INPUTS, "fyt") & (end.confined > 0),
            needs={"bar_h": lacks["bar_h"] & negate(lacks["web_ends"]), "web_ends": lacks["bar_h"] & lacks["web_ends"]},
            at_safe_bound={"web_ends": SafeBound(lacks["web_ends"], "straight horizontal bars")},
        )
        for key, label, quantity in (
            ("length", "Length for straight horizontal bars", LENGTH),
            ("area", "Hoops beside straight horizontal bars", AREA),
        )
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
    checks = [*_web(walls), _end_steel(walls), *hoops_and_ties(walls), *of_a_column(walls), *_room(walls)]
    checks += [*_bar_ends(walls), *_straight_bars(walls), _thickness(walls)]
    return Topic("detailing", "Detailing, 18.10.2, 18.10.6 and 11.7", checks, walls.detailing.checked)
