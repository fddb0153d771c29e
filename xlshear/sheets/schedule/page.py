"""A wall's page: its section, its interaction diagram, its shear up the height, and every check with its numbers."""

from collections.abc import Mapping, Sequence
from types import SimpleNamespace
from typing import Any, Protocol

from xlshear.algebra.frames import or_zero
from xlshear.algebra.ops import ROUNDING
from xlshear.algebra.symbols import variable
from xlshear.catalogue import CALCULATIONS
from xlshear.curves import interaction_curve
from xlshear.design.bars import US_DIAMETERS, bar_name
from xlshear.design.interaction import POINTS, axial_at
from xlshear.drawings.bars import MOST_END_BARS, MOST_WEB_BARS, reinforced_section
from xlshear.formulas.excel import reference
from xlshear.quantities.units import AREA, BAR, FORCE, LENGTH, MOMENT, NUMBER, RATIO, Quantity
from xlshear.schedule._checks.scope import LEFT_TO_THE_DRAWINGS
from xlshear.schedule._pages.page import MOST_POINTS, OF_ROWS, OF_STOREYS, PageData, page_definition
from xlshear.schedule._pages.page_lines import page_lines
from xlshear.schedule._reading.subjects import WALLS
from xlshear.sheets import charts
from xlshear.sheets.book import Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.drawing import draw
from xlshear.sheets.inputs import call
from xlshear.sheets.schedule._as_checked import giving_way, unchanged_in
from xlshear.sheets.schedule.entry import _AS_TYPED, Entry
from xlshear.sheets.schedule.layout import colour_statuses
from xlshear.walls.uneven import END_FIELDS, turned

PAGE, DATA = "Page", "Page data"
PICKS = (f"{PAGE}!$B$3", f"{PAGE}!$E$3")
_WIDTHS = (11,) * 12
_LAST = len(_WIDTHS) - 1
_FORMATS = {RATIO: "0.0000", NUMBER: "0.00", BAR: "", AREA: "#,##0.00"}
_COUNTS = ("curtains", "n_b", "n_b_2")
_DRAWN = (
    "lw",
    "tw",
    "s_v",
    "curtains",
    "sides",
    *(f"{name}{tag}" for name in ("lb", "whole_tb", "confined") for tag in ("", "_2")),
)
_OF_THE_CURVE = ("lw", "tw", "fc", "rho_v", "fyv", *(f"{name}{tag}" for name in END_FIELDS for tag in ("", "_2")))
# Each argument of ENDS_PHI_MN, and the page's figure for it.
_FOR_THE_CURVE = {name: name for name in (*_OF_THE_CURVE, "edition", "inset", "inset_2", "whole_tb", "whole_tb_2")}
_FOR_THE_CURVE |= {"n_b": "drawn", "n_b_2": "drawn_2"}
_REMARKS = {"boundary": "Boundary element", "transverse": "The ends need", "assumed": "Assumed", "notes": "Warnings"}
_MOST_LINES = 42  # of checks on a page that follows a pick. Many rule each other out, and it says if there are more
_LINES_AT = 13  # the column of Page data from which it lists them
_ANY_SIZE = "[>=100]#,##0.0;[<=-1]-#,##0.0;0.00##"
_STRIPS = (
    {name: name for name in ("hw", "lw", "tw", "fc", "rho_h", "bar_h", "s_h", "fyh", "rho_v", "bar_v", "s_v", "fyv")},
    {name: name for name in ("lb", "tb", "n_b", "bar_b", "rho_b", "fyb", "confined")}
    | {"c_1": "c, end 1", "curtains": "curtains", "bar_t": "bar_t", "s_t": "s_t", "hx": "hx"},
    {f"{name}_2": f"{name}_2" for name in ("lb", "tb", "n_b", "bar_b", "rho_b", "fyb", "confined")}
    | {"c_2": "c, end 2", "vu": "Vu", "amplification": "Ve/Vu", "phi": "φ of shear", "cover": "cover"},
)


class Source(Protocol):
    """Where a page gets its figures."""

    lists: dict[str, str]  # the ranges for its charts

    def value(self, name: str) -> Any: ...

    def drawn(self) -> tuple[Any, Mapping[int, str]]: ...

    def lines(self, entry: Entry) -> list[tuple[list[Any], str]]:
        """The cells of each line of the table of checks, and the format of its demand and capacity."""


def _drawable(values: Mapping[str, Any]) -> SimpleNamespace:
    drawn = {name: or_zero(values[name]) for name in _DRAWN} | {
        name: or_zero(values[_FOR_THE_CURVE[name]]) for name in _COUNTS[1:]
    }
    insets = or_zero(values["inset"]), or_zero(values["inset_2"])
    return SimpleNamespace(**drawn, inset=or_zero(values["web_inset"]), end_insets=insets)


def value_cells(data: Sheet) -> dict[str, str]:
    """Where the sheet Page data has each of the page's values."""
    return {name: data.ref(row, 1) for row, name in enumerate(page_definition().values, 1)}


class Picked:
    """Formulas on the sheet Page data, whose first eight columns a route fills with the page's table."""

    def __init__(self, entry: Entry, data: Sheet) -> None:
        self._block, self._data, self._cells = entry.block, data, value_cells(data)
        self.lists = {name: data.ref(1, column, MOST_POINTS) for column, name in enumerate((*OF_ROWS, *OF_STOREYS), 2)}
        self._names = {id(variable(f"page {name}")): place for name, place in self._cells.items()}
        self._symbols = {name: variable(f"page {name}") for name in self._cells}
        self._curve(data, 9)

    def value(self, name: str) -> Formula:
        return Formula(self._cells[name])

    def drawn(self) -> tuple[Any, Mapping[int, str]]:
        return _drawable(self._symbols), self._block.names | self._names

    def lines(self, entry: Entry) -> list[tuple[list[Any], str]]:
        """Page data lists every check, with a running count of those that are made. A line looks up its own."""
        data, left, count = self._data, _LINES_AT, len(page_lines())
        for row, key in enumerate(page_lines(), 1):
            cells = _line_cells(entry, self, key)
            data.put_row(row, left + 1, (Formula('""') if each in ("", None) else each for each in cells))
            data.put(row, left, Formula(f"N({cell(row - 1, left)})+IF(LEN({cell(row, left + len(cells))})>0,1,0)"))
        found = []
        for line in range(1, _MOST_LINES + 1):
            data.put(line, left - 1, Formula(f"IFERROR(MATCH({line},{data.ref(1, left, count)},0),0)"))
            place, columns = data.ref(line, left - 1), range(left + 1, left + 1 + len(cells))
            found.append([Formula(f'IF({place}=0,"",INDEX({data.ref(1, each, count)},{place}))') for each in columns])
        return [(cells, _ANY_SIZE) for cells in found]

    def _curve(self, data: Sheet, column: int) -> None:
        """Up with end 1 crushing, and down again with end 2."""
        given = {name: self._cells[figure] for name, figure in _FOR_THE_CURVE.items()}
        given |= {"hw": given["lw"], "rho_h": "0", "units": self._block.cell("units")}
        given |= {name: f"IF(N({given[name]})>0,{given[name]},{given['fyv']})" for name in ("fyb", "fyb_2")}
        places = [*range(POINTS), *reversed(range(POINTS))]
        for row, place in enumerate(places, 1):
            axial = reference(axial_at(place, self._symbols["tension"], self._symbols["phi_pn"]), self._names)
            wall, sign = (given, "") if row <= POINTS else (turned(given), "-")
            moment = call(CALCULATIONS["ENDS_PHI_MN"], wall | {"axial": cell(row, column)})
            known = f"ISNUMBER({self._cells['phi_pn']})"
            data.put(row, column, Formula(f"IF({known},{axial},0)"))
            data.put(row, column + 1, Formula(f"IF({known},{sign}{moment},0)"))
        self.lists |= {"phi_pn": data.ref(1, column, len(places)), "phi_mn": data.ref(1, column + 1, len(places))}


class Written:
    """Values, for a page that stays as it was written."""

    def __init__(self, page: PageData, units: str, data: Sheet) -> None:
        self._values, lists = page.values, dict(page.lists)
        lists["phi_pn"], lists["phi_mn"] = [0.0], [0.0]
        if page.values["phi_pn"] != "":
            given = {name: page.values[figure] for name, figure in _FOR_THE_CURVE.items()}
            loads, first, second = interaction_curve(**given, hw=given["lw"], rho_h=0, units=units).values()
            lists["phi_pn"], lists["phi_mn"] = [*loads, *loads[::-1]], [*first, *second[::-1]]
        top, self.lists = data.last_row + 2, {}
        for column, (name, points) in enumerate(lists.items()):
            for row, point in enumerate(points, top):
                data.put(row, column, point)
            self.lists[name] = data.ref(top, column, top + len(points) - 1)

    def value(self, name: str) -> Any:
        return self._values[name]

    def drawn(self) -> tuple[Any, Mapping[int, str]]:
        return _drawable(self._values) if self._values["lw"] else None, {}

    def lines(self, entry: Entry) -> list[tuple[list[Any], str]]:
        every = ((_line_cells(entry, self, key), _number(line.quantity)) for key, line in page_lines().items())
        return [(cells, number) for cells, number in every if cells[-1] != ""]


def page_sheet(entry: Entry, name: str) -> Sheet:
    sheet = entry.book.sheet(name, _WIDTHS)
    sheet.raw.fit_to_pages(1, 1)
    return sheet


def picked_page(entry: Entry, data: Sheet, walls: str, storeys: str) -> None:
    """`walls` and `storeys` are the ranges that list them."""
    sheet, source = page_sheet(entry, PAGE), Picked(entry, data)
    sheet.title(
        "Wall page", "Pick a wall and a storey. A blank takes the most urgent: what fails, or else the most loaded."
    )
    for column, label, listed in ((0, "Wall", walls), (3, "Storey", storeys)):
        sheet.put(2, column, label, "bold right")
        sheet.across(2, column + 1, column + 2, None, "input centre", _AS_TYPED)
        sheet.drop_down(2, column + 1, f"={listed}")
    first_row, last_row, first, last = (source.value(name).text for name in ("first_row", "last_row", "first", "last"))
    cut = f"MAX(N({last_row})-N({first_row}),2*(N({last})-N({first})))>={MOST_POINTS}"
    cut = f"OR({cut},{data.ref(len(page_lines()), _LINES_AT)}>{_MOST_LINES})"
    sheet.across(
        2,
        6,
        _LAST,
        Formula(f'IF({cut}," Some points or checks do not fit: xlshear design --pages has all.","")'),
        "note",
    )
    write_page(sheet, entry, source, source.value("status"))


def write_page(sheet: Sheet, entry: Entry, source: Source, status: Any) -> None:
    row = 3
    for column, label, name in ((0, "Wall", "wall"), (4, "Storey", "story"), (8, "Kind", "kind")):
        sheet.put(row, column, label, "header")
        sheet.across(row, column + 1, column + 3, source.value(name), "result centre")
    sheet.put(row + 1, 0, "Status", "header")
    sheet.across(row + 1, 1, _LAST, status, "result wrap")
    sheet.raw.set_row(row + 1, 32)
    colour_statuses(sheet, (row + 1, 1, row + 1, _LAST))
    width = sheet.span_width(0, _LAST)
    sheet.raw.set_row(row + 2, 195)
    wall, names = source.drawn()
    if wall:
        draw(sheet, (row + 2, 0), (width - 6, 257), [reinforced_section(wall)], names)
    top = _strips(sheet, entry, source, row + 3)
    _charts(sheet, top, entry, source, width // 2 - 4)
    top = _checks(sheet, entry, source, top + 2)
    for column, label, name in ((0, "Stands on", "stands_on"), (6, "Carries", "carries")):
        sheet.across(top, column, column + 2, label, "cell")
        sheet.across(top, column + 3, column + 5, source.value(name), "cell left")
    for row, (name, label) in enumerate(_REMARKS.items(), top + 1):
        sheet.across(row, 0, 2, label, "cell")
        sheet.across(row, 3, _LAST, source.value(name), "cell left wrap")
        if name in ("assumed", "notes"):
            sheet.raw.set_row(row, 32)
    sheet.paragraph(row + 1, 0, _LAST, LEFT_TO_THE_DRAWINGS[WALLS], "note small")
    sheet.paragraph(
        row + 2,
        0,
        _LAST,
        "Clauses are of ACI 318 unless named. A check that is not listed does not apply or lacks an input: the status "
        f"says which. Bars are drawn where they are checked, up to {MOST_END_BARS} in an end and {MOST_WEB_BARS} in a "
        "curtain. The table has the effective tb, and the drawing the whole flange.",
        "note small",
    )


def _number(quantity: Quantity, name: str = "") -> str:
    return "0" if name in _COUNTS else _FORMATS.get(quantity, "#,##0.0")


def _bar(diameter: Any) -> Any:
    """A US size goes by its number."""
    if not isinstance(diameter, Formula):
        return bar_name(diameter) if diameter and bar_name(diameter).startswith("#") else diameter
    text = diameter.text
    for size, known in US_DIAMETERS.items():
        text = f'IF(ABS(N({diameter.text})-{known})<0.000001,"{size}",{text})'
    return Formula(text)


def _strips(sheet: Sheet, entry: Entry, source: Source, row: int) -> int:
    for strip in _STRIPS:
        for column, (name, header) in enumerate(strip.items()):
            quantity = page_definition().figures[name][1]
            unit = entry.block.unit(quantity)
            label: Formula | str = f"{header} ({unit})" if unit else header
            label = Formula(f'"{header}"&" ("&{unit.text}&")"') if isinstance(unit, Formula) else label
            sheet.put(row, column, label, "key")
            value = _bar(source.value(name)) if quantity is BAR else source.value(name)
            sheet.put(row + 1, column, value, "cell centre", _number(quantity, name))
        row += 2
    return row


def _charts(sheet: Sheet, row: int, entry: Entry, source: Source, width: int) -> None:
    lists = source.lists
    units = entry.block.units_listed(FORCE, MOMENT, LENGTH)
    sheet.raw.set_row(row, 252)
    strength, missing = source.value("phi_pn"), '"Flexure is not checked, so there is no design curve. "'
    known = f"ISNUMBER({strength.text})" if isinstance(strength, Formula) else str(strength != "").upper()
    note = '"A positive moment compresses end 1. A storey with no result is drawn at 0. Units: "'
    sheet.across(row + 1, 0, _LAST, Formula(f'IF({known},"",{missing})&{note}&{units}'), "note small")
    loads = [
        Series("combinations", lists[name], lists["pu"], "points" if name == "m_1" else "more points")
        for name in ("m_1", "m_2")
    ]
    curve = Series("design strength", lists["phi_mn"], lists["phi_pn"], "line")
    axes = "Moment", "Axial force, compression positive"
    charts.scatter(
        sheet,
        (row, 0),
        "Interaction diagram",
        axes,
        [curve, *loads],
        (width, 330),
        x_from=None,
        y_from=None,
        x_format="#,##0",
    )
    shears = [
        Series(label, lists[name], lists["height"], "line")
        for label, name in (("capacity", "phi_vn"), ("demand", "ve"))
    ]
    axes = "Shear in each storey's governing combination", "Height (or storeys, in order)"
    charts.scatter(sheet, (row, len(_WIDTHS) // 2), "Shear up the wall", axes, shears, (width, 330))


def _line_cells(entry: Entry, source: Source, key: str) -> list[Any]:
    check = page_lines()[key]
    clause, case, demand, limit, ratio = (
        value if isinstance(value := getattr(check, part), str) else source.value(f"{part}_{key}")
        for part in ("clause", "case", "demand", "limit", "ratio")
    )
    return [check.label, clause, case, demand, limit, entry.block.unit(check.quantity), ratio]


def _checks(sheet: Sheet, entry: Entry, source: Source, top: int) -> int:
    """Only those that have a ratio."""
    spans: Sequence[tuple[int, int]] = ((0, 2), (3, 4), (5, 6), *((column, column) for column in range(7, 12)))
    headers = ("Check", "Clause", "Combination", "Demand", "Capacity", "Unit", "D/C", "Status")
    for span, header in zip(spans, headers, strict=True):
        sheet.across(top, *span, header, "header")
    row = top
    for row, (cells, number) in enumerate(source.lines(entry), top + 1):
        if isinstance(cells[-1], Formula):
            status: Any = Formula(f'IF(LEN({cell(row, 10)})=0,"",IF({cell(row, 10)}<={ROUNDING},"OK","FAIL"))')
        else:
            status = giving_way(unchanged_in(sheet.book), "OK" if float(cells[-1]) <= ROUNDING else "FAIL", "CHECK")
        for place, (span, content) in enumerate(zip(spans, (*cells, status), strict=True)):
            sheet.across(row, *span, content, "cell shrunk" if place < 3 else "cell", "0.00" if place == 6 else number)
    colour_statuses(sheet, (top + 1, _LAST, max(row, top + 1), _LAST))
    return row + 1
