"""Each row of forces against its section's interaction curve."""

from typing import NamedTuple

from xlshear.algebra.frames import largest
from xlshear.algebra.ops import ROUNDING, Value, maximum, negate, where
from xlshear.schedule._building.curves import Curves
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import BUILDING, CODE, ITS_ROWS
from xlshear.schedule._building.ratios import NO_CAPACITY, over
from xlshear.schedule._building.sections import Section


class Flexure(NamedTuple):
    known: Value
    mu: Value  # at the end that governs
    phi_mn: Value  # 0 where the section cannot carry the axial force
    ratio: Value
    has_heavy_steel: Value  # of each section: an ordinary wall with so much that it may need ties
    ratio_untied: Value  # there, with no compression in the bars; elsewhere 0
    largest_mn: tuple[Value, Value]  # of the section over its seismic rows, with each end crushing


def _bending(moment: Value, strength: Value) -> Value:
    """In high tension a strength can be negative: the section then needs a moment the other way."""
    return where(
        strength >= 0, over(moment, strength), where(moment <= strength, over(-strength, -moment), NO_CAPACITY)
    )


def find_flexure(section: Section, forces: Forces, curves: Curves) -> Flexure:
    known, pu = curves.has_flexure & forces.readable, forces.pu
    strengths = curves.design_moments(known, pu)
    first, second = map(_bending, forces.crushing, strengths)
    carried = (pu <= curves.phi_pn * ROUNDING) & (-pu <= curves.phi_pnt * ROUNDING)
    # While Mn rises with the load, the largest load gives the largest Mn.
    at_most = curves._moments_of_section(forces.most_seismic_p)
    past_rise = section.special & (forces.most_seismic_p > curves.rising_until(section.special))
    of_rows = curves.nominal_moments(past_rise & forces.seismic & known, pu)
    mn_1, mn_2 = (maximum(mn, largest(row, *ITS_ROWS)) for mn, row in zip(at_most, of_rows, strict=True))
    wall = section.wall
    heaviest = maximum(section.rho_vertical, wall.rho_b, wall.rho_b_2)
    has_heavy_steel = BUILDING.given("detailing") & negate(section.special) & CODE.has_steel_to_tie(heaviest)
    phi_pn_untied, untied = curves._untied(known & has_heavy_steel, pu)
    ratio_untied = maximum(over(pu, phi_pn_untied), *map(_bending, forces.crushing, untied))
    return Flexure(
        known=known,
        mu=where(first >= second, *forces.crushing),
        phi_mn=where(carried, where(first >= second, *strengths), 0),
        ratio=where(carried, maximum(first, second), NO_CAPACITY),
        has_heavy_steel=has_heavy_steel,
        ratio_untied=where(known & has_heavy_steel, ratio_untied, 0),
        largest_mn=(mn_1, mn_2),
    )
