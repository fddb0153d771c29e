"""The steel and the hoops of a wall pier like a column. Its shear is among the strengths."""

from xlshear.algebra.ops import Value, maximum, negate, where
from xlshear.quantities.units import AREA, LENGTH, NUMBER, RATIO, Quantity
from xlshear.schedule._building.frames import CODE
from xlshear.schedule._building.ratios import over
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._checks.check import Check
from xlshear.schedule._checks.hoops import needs_of_an_end


def of_a_column(walls: Walls) -> list[Check]:
    section, pier = walls.section, walls.column
    applies, limits, hoops = (
        walls.detailing.is_column & negate(section.flanged),
        CODE.column_steel_limits(),
        CODE.column_confinement(pier),
    )
    needs = needs_of_an_end(walls, "fyt")

    def of_steel(key: str, label: str, demand: Value, capacity: Value) -> Check:
        check = Check(key, label, "column steel", "column_steel_limits", demand, capacity, RATIO, applies)
        return check._replace(at_a_glance=where(applies, over(demand, capacity), 0))

    def of_hoops(names: tuple[str, str, str], rule: str, demand: Value, capacity: Value, quantity: Quantity) -> Check:
        return Check(*names, rule, demand, capacity, quantity, applies, needs=needs)

    per_leg = maximum(hoops["core_1"] / pier.legs_across, hoops["core_2"] / pier.legs_along)
    return [
        of_steel("column_least", "Least steel of a column", limits["rho_min"], section.rho_vertical),
        of_steel("column_most", "Most steel of a column", section.rho_vertical, limits["rho_max"]),
        of_hoops(
            ("column_hoop_area", "Area of a column's hoop leg", "hoop area"),
            *("column_confinement", hoops["k_hoops"] * pier.sv * per_leg, pier.area_t, AREA),
        ),
        of_hoops(
            ("column_hoops", "Spacing of a column's hoops", "hoop spacing"),
            *("column_hoop_spacing", pier.sv, CODE.column_hoop_spacing(pier)["s_hoops"], LENGTH),
        ),
        of_hoops(
            ("column_hx", "Spacing of a column's held bars", "hx"),
            *("column_hx", pier.hx, CODE.column_hx(pier)["hx_max"], LENGTH),
        ),
        of_hoops(
            ("column_bars", "Enough bars to hold in a column", "bars to hold"),
            *("bars_to_hold", pier.held, pier.count, NUMBER),
        ),
    ]
