"""What one section's page shows, picked out of the schedule's own steps. It holds no check of its own."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from xlshear.algebra.frames import NOTHING, at, largest, or_zero
from xlshear.algebra.ops import Value, maximum, negate, where
from xlshear.algebra.tabulate import LEFT_OUT, Program
from xlshear.design import detailing, ends
from xlshear.design.bars import area_of
from xlshear.design.walls import PHI_TENSION
from xlshear.quantities.units import AREA, BAR, FORCE, LENGTH, MOMENT, NUMBER, RATIO, STRESS, TEXT, Quantity
from xlshear.schedule._building.frames import ENVELOPES, ITS_ROWS, PIER, ROWS, SECTIONS, UNITS
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.etabs import key_of
from xlshear.schedule.boundaries import of_both_ends
from xlshear.schedule.definition import definition, parts
from xlshear.schedule.statuses import over, shown
from xlshear.slender.strains import DS60_STRAIN

NOT_FOUND = "CHECK: the schedule has no such wall and storey"
OF_ROWS, OF_STOREYS = ("pu", "m_1", "m_2"), ("height", "ve", "phi_vn")
MOST_POINTS = 400  # on a page that follows a pick: rows of forces, or twice the sections of a wall


class PageCheck(NamedTuple):
    """The values are in the user's units. A ratio of NOTHING is a check that does not apply, or lacks an input."""

    label: str
    clause: Value
    ratio: Value
    demand: Value = NOTHING
    limit: Value = NOTHING
    quantity: Quantity = NUMBER
    case: Value = ""


class PageDefinition(NamedTuple):
    figures: dict[str, tuple[Value, Quantity]]  # of the section
    checks: list[PageCheck]
    rows: dict[str, Value]
    storeys: dict[str, Value]

    @property
    def values(self) -> dict[str, Value]:
        """Every value of the section that is not a constant, by name."""
        found = {name: value for name, (value, _) in self.figures.items()}
        for number, check in enumerate(self.checks, 1):
            own = {part: getattr(check, part) for part in ("clause", "ratio", "demand", "limit", "case")}
            found |= {f"{part}_{number}": value for part, value in own.items() if not isinstance(value, str)}
        return found


def _in_units(value: Value, quantity: Quantity, only: Value) -> Value:
    return shown(only, value / quantity.size(UNITS))


def _figures() -> dict[str, tuple[Value, Quantity]]:
    s, f, curves, _, _, _, _, v = parts()
    sections, rows = ({each.key: each for each in columns} for columns in definition()[:2])
    listed: tuple[str, ...] = ("wall", "story", "status", "kind", "notes", "boundary", "transverse", "hw", "lw", "tw")
    listed += ("fc", "rho_h", "rho_v", "rho_b", "rho_b_2", "c_1", "c_2")
    found = {key: (sections[key].value, sections[key].quantity) for key in listed}
    vu, ve, phi = (at(rows[key].value, v.governing["shear"]) for key in ("vu", "ve", "phi"))
    has_shear = sections["dc_shear"].value != ""  # without it, no row governs
    found["vu"] = where(has_shear, vu, _in_units(f.most_v, FORCE, s.usable & f.all_whole)), FORCE
    found["amplification"] = shown(has_shear & (or_zero(vu) > 0), or_zero(ve) / maximum(or_zero(vu), 1e-9)), NUMBER
    found["phi"] = where(has_shear, phi, NOTHING), NUMBER
    found["critical"] = where(s.usable & s.cantilever & negate(s.cells.lacks["special"]), s.critical, 0), NUMBER
    found["sides"] = s.sides, NUMBER
    found["edition"] = s.edition, TEXT
    found |= {
        name: (number, NUMBER)
        for name, number in zip(("first_row", "last_row", "first", "last"), (*ITS_ROWS, *PIER), strict=True)
    }

    def add(name: str, value: Value, quantity: Quantity, only: Value) -> None:
        found[name] = _in_units(value, quantity, s.has_section & only), quantity

    web = {"bar_h": BAR, "s_h": LENGTH, "fyh": STRESS, "curtains": NUMBER, "bar_v": BAR, "s_v": LENGTH, "fyv": STRESS}
    for name, quantity in web.items():
        add(name, getattr(s, name), quantity, s.cells.has(name))
    for name, quantity in (("bar_t", BAR), ("s_t", LENGTH), ("hx", LENGTH), ("cover", LENGTH)):
        add(name, s.hoops[name], quantity, s.cells.has(name))
    for end, tag in enumerate(("", "_2")):
        lb, has_bars = getattr(s.wall, f"lb{tag}"), s.has_flexure & (s.end_count[end] > 0)
        add(f"lb{tag}", lb, LENGTH, s.has_flexure)
        add(f"tb{tag}", getattr(s.wall, f"tb{tag}"), LENGTH, s.has_flexure)
        add(f"whole_tb{tag}", where(lb > 0, s.end_areas[end] / maximum(lb, 1), s.tw), LENGTH, s.has_flexure)
        add(f"fyb{tag}", getattr(s.wall, f"fyb{tag}"), STRESS, s.has_flexure & (getattr(s.wall, f"rho_b{tag}") > 0))
        add(f"n_b{tag}", s.end_count[end], NUMBER, has_bars)
        add(
            f"bar_b{tag}",
            s.end_bar[end],
            BAR,
            has_bars & (s.cells.has(f"bar_b{tag}") | s.symmetric & s.cells.has("bar_b")),
        )
        add(f"confined{tag}", s.confined[end], LENGTH, negate(s.lacks_confined[end]))
    add("tension", curves.tension, FORCE, s.has_flexure & negate(s.eurocode))
    add("phi_pn", curves.phi_pn, FORCE, s.has_flexure & negate(s.eurocode))
    return found


def _strength_checks() -> list[PageCheck]:
    s, _, curves, r, _, _, e, v = parts()
    sections, rows = ({each.key: each.value for each in columns} for columns in definition()[:2])

    def clause(aci: Value, eurocode: str) -> Value:
        return where(s.eurocode, eurocode, aci)

    def of_row(word: str, key: str) -> Value:
        return at(rows[key], v.governing[word])

    def governed(label: str, clause: Value, word: str, demand: str, limit: str, quantity: Quantity) -> PageCheck:
        ratio, case = sections[f"dc_{word}"], sections[f"case_{word}"]
        return PageCheck(label, clause, ratio, of_row(word, demand), of_row(word, limit), quantity, case)

    axial = governed("Axial force", clause("22.4", "EN 1998-1, 5.4"), "axial", "pu", "phi_pn", FORCE)
    pulled = or_zero(axial.demand) < 0
    in_tension = -PHI_TENSION * curves.tension / FORCE.size(UNITS)
    by_ratio = shown(or_zero(axial.ratio) > 0, or_zero(axial.demand) / maximum(or_zero(axial.ratio), 1e-9))
    has_steel = sections["dc_steel"] != ""

    def web_steel(label: str, key: str) -> PageCheck:
        """The two directions can be governed by different rows."""
        least = largest(or_zero(rows[f"{key}_min"]), *ITS_ROWS)
        where_from = clause(where(s.special, "18.10.2.1", "11.6"), "EN 1992-1-1, 9.6")
        ratio, least = (shown(has_steel, each) for each in (over(least, getattr(s, key)), least))
        return PageCheck(label, where_from, ratio, least, sections[key], RATIO)

    shear = clause(where(s.special, "18.10.3, 18.10.4", "11.5.4"), "EN 1992-1-1, 6.2")
    return [
        governed("Shear", shear, "shear", "ve", "phi_vn", FORCE),
        PageCheck("Shear of the group", "18.10.4.4", r.dc_group),
        governed("Sliding", clause("22.9", "EN 1992-1-1, 6.2.5"), "sliding", "ve", "phi_vn_sliding", FORCE),
        axial._replace(limit=where(s.eurocode, by_ratio, where(pulled, in_tension, axial.limit))),
        governed("Flexure", "22.2, 21.2.2", "flexure", "mu", "phi_mn", MOMENT),
        web_steel("Horizontal web steel ratio", "rho_h"),
        web_steel("Vertical web steel ratio", "rho_v"),
        PageCheck("Most vertical steel", "EN 1992-1-1, 9.6", shown(s.eurocode & has_steel, e.ratios["most steel"])),
        PageCheck("Spacing of the web bars", "EN 1992-1-1, 9.6", shown(e.ratios["spacing"] > 0, e.ratios["spacing"])),
        PageCheck("Least thickness", "EN 1998-1, 5.4", shown(e.ratios["thickness"] > 0, e.ratios["thickness"])),
    ]


def _other_checks() -> list[PageCheck]:
    s, f, _, _, b, d, _, v = parts()
    e, sections = d.end, {each.key: each.value for each in definition().sections}

    def check(label: str, clause: str, ratio: Value, quantity: Quantity = NUMBER, **known: Value) -> PageCheck:
        """A ratio of 0 was not worked out. Of the demand and the limit, one gives the other."""
        runs, size = ratio > 0, quantity.size(UNITS)
        if not known:
            return PageCheck(label, clause, shown(runs, ratio))
        limit = known["limit"] if "limit" in known else known["demand"] / maximum(ratio, 1e-9)
        demand = known["demand"] if "demand" in known else ratio * limit
        ratio, demand, limit = (shown(runs, each) for each in (ratio, demand / size, limit / size))
        return PageCheck(label, clause, ratio, demand, limit, quantity)

    def at_worse_end(ratio: Value, value: Value) -> Value:
        first, second = of_both_ends(ratio)
        return where(first >= second, *of_both_ends(value))

    def spacing(way: str, label: str) -> PageCheck:
        given = getattr(s, f"s_{way}")
        ratio = where(d.checked & s.cells.has(f"s_{way}"), given / getattr(d, f"widest_{way}"), 0)
        return check(f"Spacing of the {label} bars", "11.7, 18.10.2.1", ratio, LENGTH, demand=given)

    short = where(b.needed, over(b.length, b.confined), 0)
    lengths = {"demand": at_worse_end(short, b.length), "limit": at_worse_end(short, b.confined)}
    width = at_worse_end(where(b.needed, b.least_width / b.width, 0), b.width)
    end_steel = at_worse_end(ends.end_steel_ratio(e, s.fyv), detailing.end_steel(e)["rho_end"])
    within_ties = maximum(e.confined, e.lb, 1)
    tied = at_worse_end(where(d.tied, ends.tie_length(e) / within_ties, 0), within_ties)
    confined = at_worse_end(over(b.ds60_length, b.confined), b.confined)
    weakness = where(s.has_section & negate(s.eurocode), v.fc_min / s.fc, 0)
    hooks = maximum(d.ratios["hooks"], d.ratios["pier's hoops"])
    boundary = [
        check("Length of the boundary element", "18.10.6.4", b.ratios["boundary length"], LENGTH, **lengths),
        check("Width of the boundary element", "18.10.6.4", b.ratios["boundary width"], LENGTH, limit=width),
        check("Drift capacity", "18.10.6.2", b.ratios["boundary drift"]),
    ]
    return [
        *(each._replace(case=where(each.ratio == "", "", sections["case_boundary"])) for each in boundary),
        check("Concrete strength", "19.2.1.1", weakness, STRESS, limit=s.fc),
        check("Curtains of web bars", "11.7, 18.10.2.2", d.ratios["too few curtains"], limit=s.curtains),
        spacing("h", "horizontal"),
        spacing("v", "vertical"),
        check("Steel ratio of the ends", "18.10.2.4", d.ratios["end steel"], RATIO, limit=end_steel),
        check("Area of a hoop's leg", "18.10.6.4", d.ratios["hoop area"], AREA, limit=area_of(s.hoops["bar_t"])),
        check("Spacing of the hoops", "18.10.6.4", d.ratios["hoop spacing"], LENGTH, demand=s.hoops["s_t"]),
        check("Spacing of the held bars", "18.10.6.4", d.ratios["hx"], LENGTH, demand=s.hoops["hx"]),
        check("Enough bars to hold", "18.10.6.4", d.ratios["bars to hold"]),
        check("Spacing of the ties and their legs", "18.10.6.5", d.ratios["tie spacing"]),
        check("Length of the ties", "18.10.6.5", d.ratios["tie length"], LENGTH, limit=tied),
        PageCheck("Hooks on the horizontal bars", "18.10.6.5", shown(d.needs_hooks & s.cells.has("web_ends"), hooks)),
        check("Limit on the axial load", "DS 60", or_zero(b.ds60_ratios["DS 60 axial"]), FORCE, demand=f.most_p),
        check("Compressive strain", "DS 60", b.ds60_ratios["DS 60 strain"], RATIO, limit=DS60_STRAIN),
        check("Length to confine", "DS 60", b.ds60_ratios["DS 60 confinement"], LENGTH, limit=confined),
    ]


def in_rows(of_envelopes: Value) -> Value:
    return at(of_envelopes, ROWS.owners[ENVELOPES])


@cache
def page_definition() -> PageDefinition:
    s, f, _, _, _, _, _, _ = parts()
    checks, force, moment = [*_strength_checks(), *_other_checks()], FORCE.size(UNITS), MOMENT.size(UNITS)
    measured = s.placed & (s.height > 0)
    bottom = where(measured, (s.z - s.base) / LENGTH.size(UNITS), SECTIONS.number - PIER[0])
    rise = where(measured, where(SECTIONS.given("is_top"), 0, s.height / LENGTH.size(UNITS)), 1)
    return PageDefinition(
        _figures(),
        checks,
        {"pu": f.pu / force, "m_1": in_rows(f.crushing[0]) / moment, "m_2": -in_rows(f.crushing[1]) / moment},
        {"bottom": bottom, "top": bottom + rise, "ve": or_zero(checks[0].demand), "phi_vn": or_zero(checks[0].limit)},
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
    pairs = [*page.values.items(), *[("", "")] * MOST_POINTS]
    lists = page.lists.values()
    rows = ([*pairs[row], *(points[min(row, len(points) - 1)] for points in lists)] for row in range(MOST_POINTS))
    return [["name", "value", *page.lists], *rows]
