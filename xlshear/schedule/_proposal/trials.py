"""What the sieve asks of the schedule's own definition, for each choice of bars."""

from functools import cache
from typing import Any, NamedTuple

from xlshear._codes.aci318_19.web_steel import largest_spacings
from xlshear.algebra._trials import Plan
from xlshear.algebra.ops import ROUNDING, Value, maximum, where
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.frames import CODE, either_end, of_both_ends, of_this_end
from xlshear.schedule._building.steel import SYMMETRIC, End
from xlshear.schedule._building.walls import Walls, the_walls
from xlshear.schedule._checks.walls import checked_walls

VERTICAL, HORIZONTAL = ("bar_v", "s_v", "bar_b", "n_b", "n_b_2"), ("bar_h", "s_h")
HOOPS, CONFINED = ("bar_t", "s_t", "hx"), ("confined", "confined_2")
_FIRST = "flexure"  # rules out the most, so it is tried before the other checks


class Asked(NamedTuple):
    plan: Plan
    at_a_glance: list[Value]
    first: Value
    of_hoops: list[Value]  # the ratios that the hoops change
    others: list[Value]
    to_confine: tuple[Value, Value]
    has_hoops: Value
    height: Value  # by which a section's steel is weighed


def misfit(end: Member) -> Value:
    """Over 1 where an end's bars are too crowded or too sparse to propose, spread round it. The limits are ours."""
    spacing = 2 * (end.lb + end.tb - 4 * (end.cover + 10) - 2 * end.bar) / maximum(end.count, 1)
    closest, widest = maximum(end.bar + 40, 2.5 * end.bar), largest_spacings(end, False)["s_v_max"]
    ratios = end.rho_b / 0.08, 0.0025 / maximum(end.rho_b, 1e-9)
    return maximum(closest / maximum(spacing, 1), spacing / widest, *ratios)


def _to_confine(walls: Walls) -> Value:
    """The least `confined` that the checks will accept, at each end."""
    found, end = walls.detailing, walls.detailing.end
    for_ties = where(found.tied & (CODE.tie_length(end) > end.lb * ROUNDING), CODE.tie_length(end), 0)
    for_hoops = maximum(walls.boundaries.length, end.lb)
    return maximum(where(found.hooped, for_hoops, for_ties), walls.boundaries.strained_length)


@cache
def asked(settings: tuple[tuple[str, Any], ...]) -> Asked:
    walls = the_walls()
    section, cells, detailing = walls.section, walls.section.cells, walls.detailing
    findings = [each for each in checked_walls().findings.values() if each.check.by_steel]
    typed = End(*map(of_this_end, *section.ends))
    whole_end = changed(detailing.end, tb=typed.tb, bar=typed.bar_b, count=typed.n_b * where(typed.lb > 0, 1, 0))
    at_a_glance = [each.check.at_a_glance for each in findings if each.check.at_a_glance is not None]
    at_a_glance.append(where(whole_end.count > 0, misfit(whole_end), 0))
    ratios = {each.check.key: each.at_worst for each in findings}
    to_confine, has_hoops = (
        of_both_ends(_to_confine(walls)),
        either_end(detailing.hooped | detailing.tied | detailing.plainly_tied | detailing.is_column),
    )
    height = where(cell("is_top"), 0, where(section.levels.height > 0, section.levels.height, 1))

    varied = {name: cell(name) for name in (*VERTICAL, "bar_b_2", *HORIZONTAL, *HOOPS, *CONFINED)}
    varied |= {f"lacks {name}": cells.lacks[name] for name in HOOPS}
    # Every trial gives the same cells, and none is impossible.
    held = *cells.lacks.values(), *cells.missing.values(), *section.faults.values(), section.usable, SYMMETRIC
    # The hoops and the horizontal bars move the vertical ones by a few mm, which the schedule's last word takes in.
    held += section.placing.outside_the_ends, section.placing.outside_the_web
    results = [*at_a_glance, *ratios.values(), *to_confine, has_hoops, height, *walls.steel[1:], section.wall.lw]
    plan = Plan([*results, SYMMETRIC, *(end.lb for end in section.ends)], varied, held, dict(settings))
    first, of_hoops, others = ratios.pop(_FIRST), list[Value](), list[Value]()
    for ratio in ratios.values():
        (others if plan.depends.get(id(ratio), frozenset()).isdisjoint(HOOPS) else of_hoops).append(ratio)
    return Asked(plan, at_a_glance, first, of_hoops, others, to_confine, has_hoops, height)
