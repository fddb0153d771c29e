"""What one section's page shows, picked out of the schedule's own steps. It holds no check of its own."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from xlshear.algebra.frames import NOTHING, at, or_zero
from xlshear.algebra.ops import Value, maximum, minimum, negate, where
from xlshear.algebra.tabulate import LEFT_OUT, Program
from xlshear.quantities.units import BAR, FORCE, LENGTH, MOMENT, NUMBER, STRESS, TEXT, Quantity
from xlshear.schedule._building.frames import BUILDING, ITS_ROWS, PIER, SECTIONS, UNITS, in_rows
from xlshear.schedule._building.ratios import shown
from xlshear.schedule._building.steel import SYMMETRIC, lacks_confined
from xlshear.schedule._building.walls import the_walls
from xlshear.schedule._checks.walls import checked_walls
from xlshear.schedule._pages.definition import definition
from xlshear.schedule._pages.numbered_lines import numbered_lines
from xlshear.schedule._pages.page_lines import PageCheck, page_lines, shear_line
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.etabs import key_of

NOT_FOUND = "CHECK: the schedule has no such wall and storey"
OF_ROWS, OF_STOREYS = ("pu", "m_1", "m_2"), ("height", "ve", "phi_vn")
# The figures that 0.2.0 lacked. Its workbooks read the others by their place.
_LATER = ("assumed", "stands_on", "carries", "web_inset", "inset", "inset_2", "drawn", "drawn_2")
MOST_POINTS = 400  # on a page that follows a pick: rows of forces, or twice the sections of a wall


class PageDefinition(NamedTuple):
    figures: dict[str, tuple[Value, Quantity]]  # of the section
    checks: list[PageCheck]  # as 0.2.0 numbered them. Today's page shows `page_lines`
    rows: dict[str, Value]
    storeys: dict[str, Value]

    @property
    def values(self) -> dict[str, Value]:
        """Every value of the section that is not a constant, by name, in the order of the view page."""
        found = {name: value for name, (value, _) in self.figures.items() if name not in _LATER}
        for number, line in enumerate(self.checks, 1):
            found |= line.values(number)
        found |= {name: self.figures[name][0] for name in _LATER}
        for key, line in page_lines().items():
            found |= line.values(key)
        return found

    @property
    def shown(self) -> dict[str, Value]:
        """Those that today's page uses."""
        numbered = {name for number, line in enumerate(self.checks, 1) for name in line.values(number)}
        return {name: value for name, value in self.values.items() if name not in numbered}


def _in_units(value: Value, quantity: Quantity, only: Value) -> Value:
    return shown(only, value / quantity.size(UNITS))


def _results() -> dict[str, tuple[Value, Quantity]]:
    walls, shear = the_walls(), checked_walls().topics["shear"]
    section, forces = walls.section, walls.forces
    sections, rows = ({each.key: each for each in columns} for columns in definition()[:2])
    listed = "wall story status kind notes boundary transverse hw lw tw fc rho_h rho_v rho_b rho_b_2 c_1 c_2"
    listed += " assumed stands_on carries"
    vu, ve, phi = (at(rows[key].value, shear.row) for key in ("vu", "ve", "phi"))
    has_shear = shear.ratio != ""  # without it, no row governs
    has_critical = section.usable & walls.pier.is_amplified & section.cells.has("special")
    places = zip(("first_row", "last_row", "first", "last"), (*ITS_ROWS, *PIER), strict=True)
    return {
        **{key: (sections[key].value, sections[key].quantity) for key in listed.split()},
        "vu": (where(has_shear, vu, _in_units(forces.most_v, FORCE, section.usable & forces.all_readable)), FORCE),
        "amplification": (shown(has_shear & (or_zero(vu) > 0), or_zero(ve) / maximum(or_zero(vu), 1e-9)), NUMBER),
        "phi": (where(has_shear, phi, NOTHING), NUMBER),
        "critical": (where(has_critical, walls.pier.critical, 0), NUMBER),
        "sides": (section.sides, NUMBER),
        "edition": (BUILDING.given("edition"), TEXT),
        **{name: (number, NUMBER) for name, number in places},
    }


def _steel() -> dict[str, tuple[Value, Quantity]]:
    section, curves = the_walls().section, the_walls().curves
    has, across, upright, hoops = section.cells.has, section.horizontal, section.vertical, section.hoops
    typed = {
        **{"bar_h": (across.bar, BAR), "s_h": (across.spacing, LENGTH), "fyh": (across.fy, STRESS)},
        "curtains": (section.curtains, NUMBER),
        **{"bar_v": (upright.bar, BAR), "s_v": (upright.spacing, LENGTH), "fyv": (upright.fy, STRESS)},
        **{"bar_t": (hoops.bar_t, BAR), "s_t": (hoops.s_t, LENGTH)},
        **{"hx": (hoops.hx, LENGTH), "cover": (hoops.cover, LENGTH)},
    }
    found = {name: (value, quantity, has(name)) for name, (value, quantity) in typed.items()}
    for tag, end, lacks in zip(("", "_2"), section.ends, lacks_confined(section.cells), strict=True):
        known, has_bars = section.has_flexure, section.has_flexure & (end.n_b > 0)
        found |= {
            f"lb{tag}": (end.lb, LENGTH, known),
            f"tb{tag}": (getattr(section.wall, f"tb{tag}"), LENGTH, known),
            f"whole_tb{tag}": (where(end.lb > 0, end.tb, section.wall.tw), LENGTH, known),
            f"fyb{tag}": (end.fyb, STRESS, known & (end.rho_b > 0)),
            f"n_b{tag}": (end.n_b, NUMBER, has_bars),
            f"bar_b{tag}": (end.bar_b, BAR, has_bars & (has(f"bar_b{tag}") | SYMMETRIC & has("bar_b"))),
            f"inset{tag}": (getattr(section.wall, f"inset{tag}"), LENGTH, known),
            f"drawn{tag}": (getattr(section.wall, f"n_b{tag}"), NUMBER, known),
            f"confined{tag}": (end.confined, LENGTH, negate(lacks)),
        }
    found["web_inset"] = minimum(section.placing.outside_the_web + upright.bar / 2, section.wall.tw / 2), LENGTH, True
    found |= {name: (getattr(curves, name), FORCE, curves.has_flexure) for name in ("tension", "phi_pn")}
    return {
        name: (_in_units(value, quantity, section.has_section & only), quantity)
        for name, (value, quantity, only) in found.items()
    }


@cache
def page_definition() -> PageDefinition:
    levels, forces, shear = the_walls().section.levels, the_walls().forces, shear_line()
    force, moment, length = (quantity.size(UNITS) for quantity in (FORCE, MOMENT, LENGTH))
    measured = levels.placed & (levels.height > 0)
    bottom = where(measured, (levels.z - levels.base) / length, SECTIONS.number - PIER[0])
    rise = where(measured, where(SECTIONS.given("is_top"), 0, levels.height / length), 1)
    first, second = map(in_rows, forces.crushing)
    return PageDefinition(
        _results() | _steel(),
        numbered_lines(),
        {"pu": forces.pu / force, "m_1": first / moment, "m_2": -second / moment},
        {"bottom": bottom, "top": bottom + rise, "ve": or_zero(shear.demand), "phi_vn": or_zero(shear.limit)},
    )


@cache
def _program() -> Program:
    page = page_definition()
    return Program([*page.values.values(), *page.rows.values(), *page.storeys.values()])


class PageData(NamedTuple):
    values: dict[str, Any]  # "" where there is none
    lists: dict[str, list[float]]


class Pages:
    """The pages of a checked building."""

    def __init__(self, results: Results) -> None:
        self._results, page = results, page_definition()
        found = iter(_program().run(results.building.given))
        self._values, self.rows, self.storeys = (
            {name: next(found) for name in names} for names in (page.values, page.rows, page.storeys)
        )

    def pick(self, wall: Any = None, story: Any = None) -> int | None:
        """The most urgent section, of this wall and at this storey where they are given."""
        given, wanted = self._results.building.sections, {"wall": key_of(wall), "storey": key_of(story)}
        for section in np.argsort(-self._results.urgency, kind="stable").tolist():
            if all(key in ("", key_of(given[name][section])) for name, key in wanted.items()):
                return int(section)
        return None

    def of(self, section: int | None) -> PageData:
        if section is None:
            return no_page()
        cells = (
            np.broadcast_to(values, self._results.urgency.shape)[section : section + 1]
            for values in self._values.values()
        )
        values = {
            name: "" if cell[0] == LEFT_OUT else cell.tolist()[0]
            for name, cell in zip(self._values, cells, strict=True)
        }
        rows, storeys = (
            slice(int(values[first]) - 1, int(values[last]))
            for first, last in (("first_row", "last_row"), ("first", "last"))
        )
        lists = {name: self.rows[name][rows].tolist() for name in OF_ROWS}
        lists["height"] = np.column_stack([self.storeys[end][storeys] for end in ("bottom", "top")]).ravel().tolist()
        return PageData(
            values, lists | {name: self.storeys[name][storeys].repeat(2).tolist() for name in OF_STOREYS[1:]}
        )


def no_page(status: str = NOT_FOUND) -> PageData:
    values = dict.fromkeys(page_definition().values, "") | {"status": status}
    return PageData(values, {name: [0.0] for name in (*OF_ROWS, *OF_STOREYS)})


def page_table(page: PageData) -> list[list[Any]]:
    """Its names, values and lists side by side. A list's last point is repeated, as a chart needs."""
    pairs, lists = [*page.values.items(), *[("", "")] * (MOST_POINTS - len(page.values))], page.lists.values()
    rows = ([*pair, *(points[min(row, len(points) - 1)] for points in lists)] for row, pair in enumerate(pairs))
    return [["name", "value", *page.lists], *rows]
