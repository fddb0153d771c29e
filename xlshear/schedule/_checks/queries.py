"""What keeps a wall from OK without failing it."""

from xlshear.algebra.frames import at, joined, largest, least, listed, total
from xlshear.algebra.ops import ROUNDING, Value, negate, where
from xlshear.schedule._building.cells import cell, some
from xlshear.schedule._building.frames import (
    BUILDING,
    CODE,
    ITS_ROWS,
    PIER,
    ROWS,
    SECTIONS,
    STOREY,
)
from xlshear.schedule._building.sections import Section
from xlshear.schedule._building.stacks import first_along
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._checks.strength import lacks_other_segments
from xlshear.schedule._reading.inputs import AUTO

_ALIKE = 1.02  # two lengths within this ratio are the same length, typed twice
_FEWEST_ROWS_TO_JUDGE_THE_SIGN = 4
_LARGEST_DRIFT = 0.03
_LEAST_OMEGA = 2  # of any system with walls, as recalled from ASCE 7
_FAR_MORE = 1.25  # times the critical section's Mu
_NEGLIGIBLE_SHEAR = 0.03  # times √fc Acv: a quarter of what the concrete carries


def on_equivalent_thickness(section: Section) -> Value:
    """ETABS spreads the area of all the legs over the pier's width, which overstates the web."""
    lw, tw = section.wall.lw, section.wall.tw
    whole_width = lw * _ALIKE > cell("model_lw")
    as_thick = (tw * _ALIKE > cell("model_tw")) & (whole_width | (tw < _ALIKE * cell("model_tw")))
    return cell("several_legs") & section.cells.has("tw") & as_thick


def copies_flange(section: Section) -> Value:
    """tb is tw where it is auto, so the same word for a different end 2 is probably meant in that way too."""
    first, second = section.ends
    return (cell("tb_2") == AUTO) & (second.lb != first.lb) & (second.lb > 0) & (first.tb > section.wall.tw * ROUNDING)


def _top_of_the_wall(section: Section) -> Value:
    """As far as its levels tell."""
    levels = section.levels
    return at(where(levels.modelled, cell("top"), levels.z), section.stack.highest)


def hw_is_too_low(walls: Walls) -> Value:
    section, levels = walls.section, walls.section.levels
    reach = _top_of_the_wall(section) - walls.pier.z_critical
    return CODE.reads("hw") & levels.placed & section.cells.has("hw") & (levels.hw * _ALIKE < reach)


def hwcs_is_too_low(walls: Walls) -> Value:
    section, levels, whole = walls.section, walls.section.levels, walls.pier.whole
    by_storeys = whole.storeys * least(levels.hu, *PIER)
    has_levels = levels.all_modelled | levels.placed & negate(levels.alone)
    reach = where(has_levels, _top_of_the_wall(section) - walls.pier.z_critical, by_storeys)
    is_given = at(section.cells.has("hw", "hwcs"), walls.pier.critical)
    return walls.pier.is_amplified & is_given & (whole.hwcs * _ALIKE < reach)


def rows_disagree(walls: Walls) -> Value:
    section, critical = walls.section, walls.pier.critical
    differing = (
        (cell(name) > 0) & (at(cell(name), critical) > 0) & (cell(name) != at(cell(name), critical))
        for name in ("hwcs", "storeys", "du", "drift")
    )
    return section.special & some(*differing)


def _of_the_heights(walls: Walls) -> dict[str, Value]:
    section, levels, whole, has = walls.section, walls.section.levels, walls.pier.whole, walls.section.cells.has
    hn, by_drift = BUILDING.given("hn"), whole.drift * whole.hwcs
    drifts = walls.pier.is_amplified & walls.design_shear.known
    return {
        "hw is less than the height of its storeys": hw_is_too_low(walls),
        "hwcs is less than the height above the critical section": hwcs_is_too_low(walls)
        & negate(hw_is_too_low(walls)),
        "hn is less than hwcs": drifts & CODE.reads("hn") & (hn > 0) & (hn * _ALIKE < whole.hwcs),
        "hu is more than hw": CODE.reads("hw") & has("hu", "hw") & (levels.hu > levels.hw * _ALIKE),
        "clear_height is more than hu": has("clear_height", "hu") & (section.clear_height > levels.hu * _ALIKE),
        "a drift above 3 %: du is at the top of this wall, so type drift instead": drift_is_too_large(walls),
        "du disagrees with drift": drifts & (by_drift > 0) & (abs(whole.du - by_drift) > (_ALIKE - 1) * by_drift),
    }


def drift_is_too_large(walls: Walls) -> Value:
    whole = walls.pier.whole
    return walls.section.special & walls.design_shear.known & (whole.du > _LARGEST_DRIFT * whole.hwcs * ROUNDING)


def _more_critical_storey(walls: Walls) -> tuple[Value, Value]:
    """Whether a storey outside the hinge is far more bent than the critical section on auto, and its name."""
    section, forces, pier = walls.section, walls.forces, walls.pier
    mu, ratio = (
        largest(where(forces.seismic & walls.flexure.known, value, 0), *ITS_ROWS)
        for value in (forces.mu, walls.flexure.ratio)
    )
    is_worse = (ratio > at(ratio, pier.critical)) & (mu * ROUNDING >= _FAR_MORE * at(mu, pier.critical)) & (mu > 0)
    suspect = (
        is_worse & negate(walls.boundaries.hinge.within) & at(forces.has_seismic & section.has_flexure, pier.critical)
    )
    peak = suspect & negate(at(where(suspect, mu, 0), section.stack.up) > mu)
    first = at(first_along(section.stack.up, peak), pier.critical)
    return pier.is_amplified & negate(pier.criticals.is_named) & at(suspect, first), at(STOREY, first)


def doubts(walls: Walls) -> Value:
    """What makes the results suspect: each reads CHECK."""
    section, wall, forces = walls.section, walls.section.wall, walls.forces
    net_load = total(forces.most_p + forces.least_p, 0 * SECTIONS.number)
    in_tension = (net_load < 0) & (ROWS.size >= _FEWEST_ROWS_TO_JUDGE_THE_SIGN)
    # A pier's own axes follow its wall, so a small shear across it is no sign of a wrong direction.
    matters = BUILDING.given("by_cut") | (forces.most_across > _NEGLIGIBLE_SHEAR * wall.root_fc * wall.aw)
    across = matters & (forces.most_across > forces.most_v * ROUNDING)
    found = {
        "mostly in tension: wrong sign of compression?": in_tension,
        "the shear across the wall is the larger: wrong direction?": across,
        "several legs or thicknesses: type the web's own tw": on_equivalent_thickness(section),
        "tb_2 is auto, which copies the width of end 1: type it": copies_flange(section),
        **_of_the_heights(walls),
        "its rows of Walls disagree on hwcs, storeys, du or drift": rows_disagree(walls),
        "omega is under 2": section.special & (section.omega * ROUNDING < _LEAST_OMEGA),
    }
    is_elsewhere, storey = _more_critical_storey(walls)
    advice = joined("type critical, since the wall is bent most at storey: ", storey)
    return listed(*((holds, words) for words, holds in found.items()), (is_elsewhere, advice))


def missing(walls: Walls) -> dict[str, Value]:
    """What is lacking to describe the wall and its forces: each reads INCOMPLETE, as do the checks' own needs."""
    section, forces = walls.section, walls.forces
    lacks_critical = walls.design_shear.lacks_critical & forces.has_seismic & section.has_flexure
    return {
        **section.cells.missing,
        **walls.pier.missing,
        **dict.fromkeys(("confined", "confined_2"), False),  # their place in the list
        "hu": section.cells.lacks["hu"] & section.class_m,
        "a value in its forces": negate(forces.all_readable),
        "a seismic combination": (section.special | section.class_m) & negate(forces.has_seismic),
        "the critical section's inputs or Bottom forces": lacks_critical,
        "inputs of the other segments": lacks_other_segments(walls),
    }


def uncovered(walls: Walls) -> dict[str, Value]:
    """What needs rules that are not here: each reads NOT COVERED."""
    wall, to_eurocode = walls.section.wall, CODE.has("beyond_its_scope")
    return {
        "a wall pier like a column with a thicker end": walls.section.is_column & walls.section.flanged,
        **{words: walls.eurocode.checked & holds for words, holds in CODE.beyond_its_scope(wall).items()},
        "lightweight concrete": to_eurocode & (wall.lam < 1),
        "a joint with steel": to_eurocode & (wall.surface == "steel"),
    }
