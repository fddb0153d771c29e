"""A wall pier like a column, whose hoops go round its whole section."""

from xlshear._codes.aci318_19.boundary_elements import legs_on
from xlshear.algebra.ops import Value, maximum, minimum, where
from xlshear.design.bars import area_of
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import UNITS, of_both_ends
from xlshear.schedule._building.sections import Section


def as_a_column(section: Section, forces: Forces, end: Member) -> Member:
    """As the rules for columns take it. It has the fewest legs that hold bars at hx."""
    wall, hoops, web = section.wall, section.hoops, section.vertical

    def of_all_bars(of_an_end: Value, of_the_web: Value) -> tuple[Value, ...]:
        first, second = of_both_ends(of_an_end)
        return first, second, where(wall.rho_v > 0, of_the_web, first)

    bars = of_all_bars(end.bar, web.bar)
    pier = Member(units=UNITS, lw=wall.lw, tw=wall.tw, fc=wall.fc, axial=forces.most_seismic_p, **hoops._asdict())
    across, along = (legs_on(side, changed(pier, bar=maximum(*bars))) for side in (wall.lw, wall.tw))
    return changed(
        pier,
        bar=minimum(*bars),
        fy=maximum(*of_all_bars(end.fy, web.fy)),
        count=sum(of_both_ends(end.count)) + wall.rho_v * wall.tw * wall.zw / area_of(web.bar),
        sv=hoops.s_t,
        area_t=area_of(hoops.bar_t),
        legs_across=across,
        legs_along=along,
        held=2 * (across + along) - 4,
        av=along * area_of(hoops.bar_t),
    )
