"""The hoops or ties of one end of a wall, as a whole: what they must pass, and what they weigh.

The end is a strip of the wall's thickness, and its flange if it has one. Checking the two apart is ours.
The member has the wall's fields with end 1 the one in question, and `confined`, `cover`, `hx`, `fyt`, the hoops'
`bar_t`, `area_t` and spacing `sv`, and the `bar`, `fy` and `count` of the end's vertical bars.
"""

from collections.abc import Iterator

import numpy as np

from xlshear.algebra.ops import ROUNDING, Steps, Value, maximum, minimum, negate, where
from xlshear.design import boundaries, detailing
from xlshear.quantities.fields import Member


def _parts(e: Member) -> Iterator[tuple[Value, Member]]:
    """Each rectangle, with whether it is there."""
    flanged = (e.lb > 0) & (e.tb > e.tw * ROUNDING)
    strip = maximum(e.confined, e.lb, e.tw / 2)
    for present, along, across in ((True, strip, e.tw), (flanged, maximum(e.lb, 1), e.tb)):
        if isinstance(present, np.ndarray) and not present.any():
            continue
        yield present, Member(**vars(e) | {"length": along, "width": across})


def _legs(part: Member) -> tuple[Value, Value]:
    """Those that run across the wall, and those that run along it."""
    return detailing.legs_on(part.length, part), detailing.legs_on(part.width, part)


def end_steel_ratio(e: Member, fyv: Value) -> Value:
    """What 18.10.2.4 asks, over what is there. Where web bars count too, the lower yield stress is taken."""
    steel = detailing.end_steel(e)
    fy = where(e.lb * ROUNDING < steel["l_end"], minimum(e.fy, fyv), e.fy)
    least = detailing.least_end_steel(Member(units=e.units, fc=e.fc, fy=fy))["rho_end_min"]
    return least / maximum(steel["rho_end"], least / 99)


def needs_ties(e: Member, special_element: Value) -> Value:
    return negate(special_element) & (e.lb > 0) & (e.rho_b > detailing.tie_threshold(e)["rho_ties"] * ROUNDING)


def hoop_ratios(e: Member) -> Steps:
    """Demand over capacity of a special boundary element's hoops."""
    ratios: Steps = {"hoop area": 0, "hoop spacing": 0, "hx": 0}
    for present, part in _parts(e):
        areas, (across, along) = detailing.hoop_areas(part), _legs(part)
        thinner = Member(units=e.units, width=minimum(part.length, part.width))
        own = {
            "hoop area": maximum(areas["a_across"] / across, areas["a_along"] / along) / e.area_t,
            "hoop spacing": e.sv / detailing.hoop_spacing(part)["s_hoops"],
            "hx": e.hx / detailing.largest_hx(thinner)["hx_max"],
        }
        ratios = {word: maximum(ratio, where(present, own[word], 0)) for word, ratio in ratios.items()}
    return ratios


def tie_length(e: Member) -> Value:
    return minimum(boundaries.confined_length(e)["length"], e.lw / 2)


def tie_ratios(e: Member, hinge: Value) -> Steps:
    """The same for ties, which always enclose the end's own length."""
    return {
        "tie spacing": maximum(e.sv / detailing.tie_spacing(e, hinge)["s_ties"], e.hx / detailing.widest_held(e.us)),
        "tie length": tie_length(e) / maximum(e.confined, e.lb, 1),
    }


def bars_to_hold(e: Member) -> Value:
    """Over 1 where there are too few bars to hold at hx: in the end if their count is known, or in the web beyond."""
    across, along = _legs(Member(**vars(e) | {"length": e.lb, "width": e.tb}))
    in_end = where(e.count > 0, (2 * (across + along) - 4) / maximum(e.count, 1), 0)
    return maximum(in_end, where(e.confined > e.lb * ROUNDING, e.s_v / e.hx, 0))


def hoop_volume(e: Member) -> Value:
    """Per height of wall, without hooks or laps."""
    volume = 0
    for present, part in _parts(e):
        across, along = _legs(part)
        legs = across * detailing.core_side(part.width, e.cover) + along * detailing.core_side(part.length, e.cover)
        volume += where(present, legs * e.area_t / e.sv, 0)
    return where(maximum(e.confined, e.lb) > 0, volume, 0)


def misfit(e: Member) -> Value:
    """Over 1 where an end's bars are too crowded or too sparse to propose, spread round it. The limits are ours."""
    spacing = 2 * (e.lb + e.tb - 4 * (e.cover + 10) - 2 * e.bar) / maximum(e.count, 1)
    closest, widest = maximum(e.bar + 40, 2.5 * e.bar), detailing.largest_spacings(e, False)["s_v_max"]
    return maximum(closest / maximum(spacing, 1), spacing / widest, e.rho_b / 0.08, 0.0025 / maximum(e.rho_b, 1e-9))
