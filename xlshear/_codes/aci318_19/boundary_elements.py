"""The size and the hoops of a special boundary element

An `end` has the wall's fields with end 1 the one in question; its `confined` length, `cover`, `hx` and `fyt`; the
hoops' `bar_t`, `area_t` and spacing `sv`; and the `bar`, `fy` and `count` of its vertical bars. A thickened
end that is no flange is confined `alone`.
"""

from collections.abc import Iterator

from xlshear._codes.aci318_19.materials import by_grade
from xlshear._codes.code import CONFIRMED, OURS, InForce, rule
from xlshear._codes.constants import length
from xlshear._codes.limits import Limit, governing
from xlshear.algebra.ops import ROUNDING, Steps, Value, ceiling, clip, maximum, minimum, negate, where
from xlshear.mechanics.materials import grade
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member


def is_thickened(end: Member) -> Value:
    return (end.lb > 0) & (end.tb > end.tw * ROUNDING)


def is_wide(end: Member) -> Value:
    """A flange by its shape alone, and not a barbell."""
    return is_thickened(end) & (end.tb > 1.5 * end.lb * ROUNDING)


@rule(CONFIRMED)
def confined_length(end: Member, flange: Value = 0.0) -> Steps:
    """18.10.6.4(a), (d): it is at least c − 0.1 lw and c/2 long, and takes in 300 mm of web beyond a flange."""
    by_depth = maximum(end.c - 0.1 * end.lw, end.c / 2)
    return {"length": maximum(by_depth, where(flange > 0, flange + length(end.us, 300, 12), 0))}


@rule(OURS)
def is_a_flange(code: InForce, end: Member) -> Value:
    """18.10.6.4(d): a thickened end is a flange where tb is over 1.5 lb, or where it is shorter than that length.

    Any other is confined alone, with no strip of web.
    """
    return is_wide(end) | is_thickened(end) & (end.lb * ROUNDING < code.confined_length(end)["length"])


@rule(CONFIRMED)
def least_width(end: Member, slender: Value = True) -> Steps:
    """18.10.6.4(b), (c): it is at least hu/16 wide, and 300 mm in a slender wall whose c is 3 lw/8 or more.

    Ours: this holds along the whole element, so for any web that it takes in.
    """
    deep = slender & (end.c * ROUNDING >= 3 * end.lw / 8)
    return {"width": maximum(end.hu / 16, where(deep, length(end.us, 300, 12), 0))}


def zone_width(end: Member) -> Value:
    """The width of the compression zone, for the drift check: its average, where it reaches past the end element."""
    return end.tw + (end.tb - end.tw) * minimum(end.lb / end.c, 1)


@rule(CONFIRMED)
def hinge_spacing(bars: Member) -> Value:
    """18.10.6.4(e), 18.10.6.5(b): in the hinge zone, hoops and ties are within 150 mm, and 6, 5 or 4 db by the grade.

    Ours: a grade between two takes the rule of the higher.
    """
    return minimum(by_grade(bars, 6, 5, 4) * bars.bar, length(bars.us, 150, 6))


@rule(CONFIRMED)
def hoop_spacing(code: InForce, element: Member) -> Steps:
    """18.10.6.4(e): hoops are also within a third of the least side, and so = 100 + (350 − hx)/3, from 100 to 150 mm.

    Ours: they take the hinge zone's limits everywhere, by the smallest bar inside them (18.7.5.3), the web's included.
    """
    s_o, s_ties = spacing_by_held_bars(element), code.hinge_spacing(element)
    return {"s_o": s_o, "s_ties": s_ties, "s_hoops": minimum(minimum(element.width, element.length) / 3, s_ties, s_o)}


def spacing_by_held_bars(element: Member) -> Value:
    """so."""
    least = length(element.us, 100, 4)
    return clip(least + (widest_held(element.us) - element.hx) / 3, least, length(element.us, 150, 6))


def widest_held(us: Value) -> Value:
    return length(us, 350, 14)


@rule(CONFIRMED)
def largest_hx(element: Member) -> Steps:
    """18.10.6.4(f): the bars that hoops or crossties hold are within 350 mm, and two thirds of the width."""
    return {"hx_max": minimum(widest_held(element.us), 2 * element.width / 3)}


def core_side(side: Value, cover: Value) -> Value:
    return maximum(side - 2 * cover, 1)


def confinement(gross: Value, core: Value, member: Member) -> Value:
    """Ash/(s bc), which a diagonally reinforced beam shares."""
    return maximum(0.3 * (gross / core - 1), 0.09) * member.fc / minimum(member.fyt, grade(100, member.us))


@rule(CONFIRMED)
def hoop_areas(element: Member) -> Steps:
    """18.10.6.4(g): Ash/(s bc) is at least 0.3 (Ag/Ach − 1) fc/fyt and 0.09 fc/fyt, each way."""
    along, across = core_side(element.length, element.cover), core_side(element.width, element.cover)
    k = confinement(element.length * element.width, along * across, element)
    per_side = k * element.sv
    return {"core_1": along, "core_2": across, "k_hoops": k, "a_across": per_side * along, "a_along": per_side * across}


def legs_on(side: Value, end: Member) -> Value:
    """The fewest legs that hold bars at no more than hx along one side."""
    return maximum(ceiling((side - 2 * (end.cover + end.bar_t) - end.bar) / end.hx), 1) + 1


def elements_of(end: Member) -> Iterator[tuple[Value, Member]]:
    """The part in line with the web, and any flange: each with whether it is there."""
    alone, strip = getattr(end, "alone", False), maximum(end.confined, end.lb, end.tw / 2)
    yield True, changed(end, length=where(alone, end.lb, strip), width=where(alone, end.tb, end.tw))
    yield is_thickened(end) & negate(alone), changed(end, length=maximum(end.lb, 1), width=end.tb)


@rule(OURS)
def hoop_limits(code: InForce, end: Member) -> dict[str, Limit]:
    """18.10.6.4: a flange and its strip of web are confined apart, each with the fewest legs that hold bars at hx."""
    areas, spacings, held = [], [], []
    for is_there, element in elements_of(end):
        needed = code.hoop_areas(element)
        across, along = legs_on(element.length, end), legs_on(element.width, end)
        thinner = Member(units=end.units, width=minimum(element.length, element.width))
        areas.append((is_there, Limit(maximum(needed["a_across"] / across, needed["a_along"] / along), end.area_t)))
        spacings.append((is_there, Limit(end.sv, code.hoop_spacing(element)["s_hoops"])))
        held.append((is_there, Limit(end.hx, code.largest_hx(thinner)["hx_max"])))
    return {"area": governing(*areas), "spacing": governing(*spacings), "hx": governing(*held)}


@rule(OURS)
def bars_to_hold(end: Member) -> Value:
    """18.10.6.4(f): each leg has a bar to hold, in the end and in any web that the hoops take in."""
    return 2 * (legs_on(end.lb, end) + legs_on(end.tb, end)) - 4


@rule(CONFIRMED)
def straight_bars(code: InForce, end: Member, bars: Member) -> dict[str, Limit]:
    """18.10.6.4(k): horizontal bars end straight only in a core that develops them, within hoops as strong as they.

    That is, their As fy/s is at most that of the hoops' legs beside them. Otherwise they are hooked.

    Ours: the bars stop 150 mm short of the wall's end, as they may.
    """
    _, element = next(elements_of(end))
    in_the_hoops = legs_on(element.width, end) * end.area_t * minimum(end.fyt, grade(100, end.us)) / end.sv
    developed = Limit(code.development_length(bars, bars.lam)["l_d"], element.length - length(end.us, 150, 6))
    return {"length": developed, "area": Limit(bars.rho * end.tw * bars.fy / in_the_hoops * end.area_t, end.area_t)}
