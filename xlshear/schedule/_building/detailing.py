"""What each section's detailing has to provide: spacings, end steel, hoops, ties and hooks."""

from typing import NamedTuple

from xlshear.algebra.frames import any_of, at, largest
from xlshear.algebra.ops import ROUNDING, Value, negate, where
from xlshear.design.bars import area_of
from xlshear.quantities.fields import Member
from xlshear.schedule._building.boundaries import Boundaries, reach
from xlshear.schedule._building.curves import Curves
from xlshear.schedule._building.flexure import Flexure
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import (
    BUILDING,
    CODE,
    ITS_ENVELOPES,
    ITS_ROWS,
    UNITS,
    either_end,
    of_this_end,
)
from xlshear.schedule._building.piers import Pier
from xlshear.schedule._building.sections import Section
from xlshear.schedule._building.shear import Shear
from xlshear.walls._layout import Layout


class Detailing(NamedTuple):
    # Of each section.
    checked: Value
    s_h_max: Value
    s_v_max: Value
    is_column: Value
    tied_throughout: Value
    end_share: Value  # of the least end steel, that it needs
    needs_hooks: Value
    needs_pier_hoops: Value
    # Of each end.
    end: Member  # as the rules for hoops and ties take it
    has_own_bars: Value  # or else only the web's
    layout: Layout
    hooped: Value
    tied: Value  # as a special wall's end
    plainly_tied: Value  # or as an ordinary wall's
    takes_in_web: Value  # its hoops or ties hold bars of the web too


def _end(section: Section, curves: Curves, boundaries: Boundaries, has_own_bars: Value) -> Member:
    wall, hoops, (first, second) = curves.wall, section.hoops, section.ends
    return Member(
        units=UNITS,
        lw=wall.lw,
        tw=wall.tw,
        fc=wall.fc,
        lb=wall.lb,
        tb=wall.tb,
        rho_b=wall.rho_b,
        rho_v=wall.rho_v,
        fyv=wall.fyv,
        c=boundaries.c,
        alone=boundaries.alone,
        confined=of_this_end(first.confined, second.confined),
        bar=where(has_own_bars, of_this_end(first.bar_b, second.bar_b), section.vertical.bar),
        count=where(has_own_bars, of_this_end(first.n_b, second.n_b), 0),
        fy=where(has_own_bars, wall.fyb, wall.fyv),
        s_v=section.vertical.spacing,
        bar_t=hoops.bar_t,
        area_t=area_of(hoops.bar_t),
        sv=hoops.s_t,
        hx=hoops.hx,
        cover=hoops.cover,
        fyt=hoops.fyt,
    )


def find_detailing(
    section: Section, forces: Forces, pier: Pier, curves: Curves, flexure: Flexure, shear: Shear, boundaries: Boundaries
) -> Detailing:
    wall, stack = section.wall, section.stack
    checked = BUILDING.given("detailing") & CODE.has("largest_spacings") & section.has_shear & section.has_flexure
    seismic, has_own_bars = checked & boundaries.checked, curves.wall.rho_b * curves.wall.lb > 0
    end = _end(section, curves, boundaries, has_own_bars)
    widest = CODE.largest_spacings(wall, any_of(shear.row_needs_steel, *ITS_ROWS))
    within = reach(section, forces, pier, CODE.end_steel_height).within
    next_to_it = at(within, stack.down) | at(within, stack.up)
    has_end_steel = seismic & pier.slender_by_hw
    hooking_shear = CODE.shear_for_hooks(forces.most_v, largest(shear.loaded.vu, *ITS_ENVELOPES))
    high_shear = hooking_shear >= CODE.hook_threshold(wall, wall.lam)["v_hooks"]
    hooped, tied = seismic & boundaries.needed, seismic & CODE.needs_ties(end, boundaries.needed)
    needs_its_bars = checked & CODE.has("has_steel_to_tie") & (largest(flexure.ratio_untied, *ITS_ROWS) > ROUNDING)
    throughout, is_column = needs_its_bars & CODE.has_steel_to_tie(section.rho_vertical), checked & section.is_column
    beyond_the_end = where(hooped, end.confined, where(tied, CODE.tie_length(end), 0)) > end.lb * ROUNDING
    return Detailing(
        checked=checked,
        s_h_max=CODE.within_pier_spacing(widest["s_h_max"], section.is_wall_pier, wall.us),
        s_v_max=widest["s_v_max"],
        is_column=is_column,
        tied_throughout=throughout,
        end_share=where(has_end_steel, CODE.share_of_end_steel(within, next_to_it), 0),
        needs_hooks=seismic & either_end(negate(boundaries.needed)) & high_shear,
        needs_pier_hoops=seismic & section.is_wall_pier,
        end=end,
        has_own_bars=has_own_bars,
        layout=Layout(*map(of_this_end, *section.placing.layouts)),
        hooped=hooped,
        tied=tied,
        plainly_tied=throughout | needs_its_bars & CODE.has_steel_to_tie(end.rho_b),
        takes_in_web=(wall.rho_v > 0) & (beyond_the_end & negate(end.alone) | throughout | is_column),
    )
