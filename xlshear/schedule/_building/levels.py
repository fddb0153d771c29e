"""The level of each section, and the heights of its wall."""

from typing import NamedTuple

from xlshear.algebra.frames import any_of, at
from xlshear.algebra.ops import Value, maximum, negate, where
from xlshear.schedule._building.cells import Cells, cell
from xlshear.schedule._building.frames import PIER, SECTIONS
from xlshear.schedule._building.stacks import Stack
from xlshear.schedule._reading.inputs import UNKNOWN


class Levels(NamedTuple):
    hw: Value
    hu: Value  # 0 where it is not given
    longest_hu: Value  # and there, its safe bound
    z: Value  # of the storey's bottom
    z_next: Value  # of the section above, or UNKNOWN
    base: Value
    height: Value  # of the storey, or 0 where it is not known
    above: Value  # the height of wall above the storey's bottom
    alone: Value  # the wall has no other section
    placed: Value  # all of the pier's levels are known
    modelled: Value  # Properties has this section
    all_modelled: Value  # and all of its pier's

    @property
    def ordered(self) -> Value:
        return self.alone | self.placed


def read_levels(cells: Cells, stack: Stack) -> Levels:
    z, modelled = cell("z"), cell("storey_height") > 0
    placed, all_modelled = negate(any_of(z >= UNKNOWN, *PIER)), negate(any_of(negate(modelled), *PIER))
    base = where(modelled, stack.base, at(z, PIER[0]))
    hw = cells.or_modelled("hw", 3000, where(all_modelled, stack.top - stack.base, 0))
    hu = cells.or_modelled("hu", 0, cell("storey_height"))
    z_next = where(stack.up != SECTIONS.number, at(z, stack.up), UNKNOWN)
    return Levels(
        hw=hw,
        hu=hu,
        longest_hu=where(cells.lacks["hu"], where(modelled, cell("storey_height"), hw), hu),
        z=z,
        z_next=z_next,
        base=base,
        height=where(modelled, cell("storey_height"), where(placed & (z_next < UNKNOWN), z_next - z, hu)),
        above=maximum(hw - where(placed, z - base, 0), where(modelled, stack.top - z, 0), 0),
        alone=stack.lowest == stack.highest,
        placed=placed,
        modelled=modelled,
        all_modelled=all_modelled,
    )
