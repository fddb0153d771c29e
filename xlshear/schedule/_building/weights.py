"""The steel in each section, without laps, hooks or waste. A tapered storey is weighed at its bottom."""

from typing import NamedTuple

from xlshear._codes.aci318_19.boundary_elements import core_side, elements_of, legs_on
from xlshear.algebra.ops import Value, maximum, negate, where
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.frames import of_both_ends
from xlshear.schedule._building.sections import Section

HOOP_INPUTS = ("bar_t", "s_t", "hx", "cover")


class SteelAreas(NamedTuple):
    """Each is a volume per height of wall."""

    known: Value
    horizontal: Value
    vertical: Value
    ends: Value
    hoops: Value

    @property
    def by_part(self) -> dict[str, Value]:
        return {"web": self.horizontal + self.vertical, "ends": self.ends, "hoops": self.hoops}


def _round(length: Value, width: Value, hoops: Member) -> Value:
    across, along = (legs_on(a, hoops) * core_side(b, hoops.cover) for a, b in ((length, width), (width, length)))
    return (across + along) * hoops.area_t / hoops.sv


def hoop_volume(end: Member) -> Value:
    """Per height of wall."""
    volume = 0
    for is_there, element in elements_of(end):
        volume += where(is_there, _round(element.length, element.width, end), 0)
    return where(maximum(end.confined, end.lb) > 0, volume, 0)


def find_steel_areas(section: Section, end: Member, column: Member) -> SteelAreas:
    wall = section.wall
    hoops = where(section.is_column, _round(wall.lw, wall.tw, column), sum(of_both_ends(hoop_volume(end))))
    return SteelAreas(
        known=section.has_shear & section.has_flexure & (section.levels.height > 0) & negate(cell("is_top")),
        horizontal=wall.rho_h * wall.aw,
        vertical=wall.rho_v * wall.tw * wall.zw,
        ends=sum(each.rho_b * each.area for each in section.ends),
        hoops=where(section.cells.has(*HOOP_INPUTS), hoops, 0),
    )
