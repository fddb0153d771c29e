"""How results get into the sheets: as values, from the add-in, or as the workbook's own formulas."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlshear.algebra.symbols import Symbol
from xlshear.algebra.tabulate import LEFT_OUT, Program
from xlshear.formulas.columns import Writer, columns_for, frame_for, routines_for
from xlshear.formulas.excel import literal
from xlshear.schedule.definition import Output, definition
from xlshear.schedule.inputs import INPUTS
from xlshear.schedule.results import MAP_CORNER, MARKS, URGENT_KEYS, Results, padded
from xlshear.sheets.book import Book, Formula, Sheet, fixed
from xlshear.sheets.schedule.entry import PASTED_COLUMNS, WALLS_HEADER, Entry, pasted
from xlshear.sheets.schedule.layout import FIRST_ROW, MAP_COLUMNS, look_of
from xlshear.sheets.schedule.reading import Reading
from xlshear.sheets.schedule.spills import Spills

LISTED = 15
_GRID_LOOKS = {"map": ("centre", "0.00"), "combinations": ("left", "")}


class Values:
    """No formula of ours, so any program reads it. The verdict gives way if an input is then changed."""

    def __init__(self, book: Book, results: Results) -> None:
        self._book, self._results = book, results
        self._urgent = results.view("urgent")[1:]
        self.listed = min(max(LISTED, len(self._urgent) - int(results.overall["OK"])), len(self._urgent))

    def overall(self, key: str) -> Any:
        value = self._results.overall[key]
        if key != "status":
            return value
        stale = "CHECK: the inputs have changed since these results. Run xlshear design on this file"
        sheet = self._book.sheet("As checked")
        sheet.raw.hide()
        sheet.put(0, 0, value)
        return Formula(f"IF({self._unchanged(sheet)},{sheet.ref(0, 0)},{literal(stale)})", shown=value)

    def _unchanged(self, copy: Sheet) -> str:
        """The small sheets are compared with a copy, and the pasted ones by their sums."""
        tests, top = [], 1
        for name, first in (("Settings", 4), ("Walls", WALLS_HEADER + 2), ("Materials", 4)):
            sheet = self._book.sheets[name]
            left, right = {"Settings": (2, 2), "Walls": (0, len(INPUTS) - 1), "Materials": (0, 1)}[name]
            cells = {
                place: cell for place, cell in sheet.values.items() if place[0] >= first and left <= place[1] <= right
            }
            count = max((row for row, _ in cells), default=first) - first + 200
            for (row, column), cell in cells.items():
                copy.put(top + row - first, column, cell)
            now, then = sheet.ref(first, left, first + count, right), copy.ref(top, left, top + count, right)
            tests.append(f'SUMPRODUCT(--({now}&""<>{then}&""))=0')
            top += count + 1
        for name in ("Forces", "Properties"):
            cells = self._book.sheets[name].values
            amounts = [cell for cell in cells.values() if type(cell) is float]
            for function, value in (
                ("SUM", sum(amounts)),
                ("SUMSQ", sum(x * x for x in amounts)),
                ("COUNTA", len(cells)),
            ):
                margin = 1e-11 * (sum(map(abs, amounts)) if function == "SUM" else value)
                tests.append(f"ABS({function}({pasted(name)})-({literal(float(value))}))<={literal(margin)}")
        return f"IFERROR(AND({','.join(tests)}),FALSE)"

    def urgent(self, place: int, key: str) -> Any:
        return self._urgent[place][URGENT_KEYS.index(key)]

    def table(self, sheet: Sheet, view: str, columns: Sequence[Output]) -> None:
        looks = list(map(look_of, columns))
        rows = self._results.view(view)
        for row, cells in enumerate(rows, FIRST_ROW - 1):
            for column, (cell, look) in enumerate(zip(cells, looks, strict=True)):
                sheet.put(row, column, cell, *look)

    def grid(self, sheet: Sheet, top: int, view: str) -> None:
        style, number = _GRID_LOOKS[view]
        for row, cells in enumerate(self._results.view(view), top):
            sheet.put_row(row, 0, cells, style, [number] * len(cells))


class AddIn:
    """Blocks of WALL_SCHEDULE. They have a fixed size, since Calc and older Excel do not spill."""

    listed = LISTED
    _ROWS = {"sections": 401, "rows": 5001, "map": 151, "combinations": 101, "urgent": LISTED + 2, "overall": 8}

    def __init__(self, book: Book, entry: Entry, results: Results) -> None:
        self._entry, self._results = entry, results
        self._working = sheet = book.sheet("Working", (16, 30, 12, 30, 44))
        sheet.title("Working", "What Summary shows, and how much of each sheet the add-in is given.")
        ranges, cut_short = {}, []
        tables = {"Walls": (entry.wall_columns, len(INPUTS), 1), "Materials": ("Materials!$A:$B", 2, 1)}
        tables |= {name: (pasted(name), PASTED_COLUMNS, 5) for name in ("Forces", "Properties")}
        for row, (name, (whole, width, fewest)) in enumerate(tables.items(), 3):
            count = Formula(f"INT(COUNTA({whole})/{fewest})+200")
            sheet.put_row(row, 0, (f"Rows of {name}", count))
            ranges[name] = f"INDEX({whole},1,1):INDEX({whole},{sheet.ref(row, 1)},{width})"
            cut_short.append(f"COUNTA({ranges[name]})<COUNTA({whole})")
        self._cut_short = f"OR({','.join(cut_short)})"
        self._arguments = ",".join(
            (ranges["Walls"], ranges["Forces"], entry.settings_range, ranges["Properties"], ranges["Materials"])
        )
        self._block(sheet, 8, "overall", 2)
        self._block(sheet, 17, "urgent", len(URGENT_KEYS))

    def _block(self, sheet: Sheet, top: int, view: str, width: int, look: tuple[str, str] = ("plain", "")) -> None:
        count = self._ROWS[view]
        text = f'WALL_SCHEDULE({self._arguments},"{view}",{count},{width})'
        sheet.put(top, 0, Formula(text, True, count, width, padded(self._results.view(view), count, width)), *look)

    def overall(self, key: str) -> Formula:
        value = self._working.ref(9 + list(self._results.overall).index(key), 1)
        if key == "status":
            value = f'IF({self._cut_short},"CHECK: a sheet has cells far below its table",{value})'
        return Formula(value, shown=self._results.overall[key])

    def urgent(self, place: int, key: str) -> Formula:
        return Formula(self._working.ref(18 + place, URGENT_KEYS.index(key)))

    def table(self, sheet: Sheet, view: str, columns: Sequence[Output]) -> None:
        self._block(sheet, FIRST_ROW - 1, view, len(columns))
        for i, column in enumerate(columns):
            sheet.dress(range(FIRST_ROW, FIRST_ROW + self._ROWS[view]), i, *look_of(column))
        sheet.raw.print_area(0, 0, FIRST_ROW + (300 if view == "rows" else 100), len(columns) - 1)

    def grid(self, sheet: Sheet, top: int, view: str) -> None:
        self._block(sheet, top, view, MAP_COLUMNS if view == "map" else 2, _GRID_LOOKS[view])
        sheet.raw.print_area(0, 0, top + 40, 12 if view == "map" else 5)


def _cells(values: Any) -> list[list[Any]]:
    return [["" if value == LEFT_OUT else value] for value in np.atleast_1d(values).tolist()]


class Portable:
    """The definition itself, a column to a formula. Each is as long as what is pasted."""

    listed = LISTED

    def __init__(self, book: Book, entry: Entry, results: Results) -> None:
        whole = self._whole = definition()
        self._reading = Reading(book.sheet("Reading"), entry)
        self._working = Spills(book.sheet("Working"))
        self._working.sheet.title(
            "Working", "The steps of every check, in N, mm and MPa. A row's owner is given by its number."
        )
        self._addresses: dict[int, str] = {}
        shown = {"Sections": whole.sections, "Rows": whole.rows}
        outputs = [column.value for columns in shown.values() for column in columns]
        columns = columns_for([*outputs, *whole.ranking.values(), *whole.overall.values()])
        self._values = dict(zip(map(id, columns), Program(columns).run(results.building.given), strict=True))
        self._writer = Writer(columns, self._address, whole.names)
        self._homes: dict[int, tuple[str, int]] = {}
        for name, listed in shown.items():
            for i, column in enumerate(listed):
                if column.value.op != "given" and self._homes.setdefault(id(column.value), (name, i)) == (name, i):
                    self._addresses[id(column.value)] = f"_xlfn.ANCHORARRAY({name}!{fixed(FIRST_ROW, i)})"
        steps = [node for node in columns if node.op != "given" and id(node) not in self._homes]
        steps.sort(key=lambda node: (frame_for(node).depth(), frame_for(node).name))
        for i, node in enumerate(steps):
            header = whole.names.get(id(node), f"term {i + 1}")
            self._addresses[id(node)] = self._working.place(frame_for(node).name, str(i), header)
        for i, node in enumerate(steps):
            self._working.put(frame_for(node).name, str(i), self._writer.formula(node), _cells(self._values[id(node)]))
        book.define(routines_for(columns))
        self._rank()
        self._reading.finish()

    def _address(self, node: Symbol) -> str:
        return (
            self._reading.address(node.args[0].name, node.args[1]) if node.op == "given" else self._addresses[id(node)]
        )

    def _of_section(self, key: str, row: str) -> str:
        value = (self._whole.ranking | {each.key: each.value for each in self._whole.sections})[key]
        return f"INDEX({self._address(value)},{row})"

    def _rank(self) -> None:
        reading, order = self._reading, "SEQUENCE(<building.section_count>)"
        urgency = self._address(self._whole.ranking["urgency"])
        reading.add("urgent", section=f"SORTBY({order},IFERROR({urgency},{literal(1e9)}),-1,{order},1)")
        reading.add("upward", section=f"SORTBY({order},<sections.z>,1,{order},1)")
        ratio, words = self._of_section("dc", "[section]"), ",".join(map(literal, MARKS))
        marks = ",".join(map(literal, MARKS.values()))
        mark = f"CHOOSE(XMATCH({self._of_section('word', '[section]')},{{{words}}}),{marks})"
        reading.each(
            "urgent",
            "<building.section_count>",
            key='INDEX(<sections.first_of_pier>,[section])&"|"&INDEX(<sections.story_key>,[section])',
            cell=f'LET(@mark,{mark},IF(@mark="",{ratio},IF({ratio}="",@mark,@mark&" "&FIXED({ratio},2,TRUE))))',
        )
        reading.each("upward", "<building.section_count>", key="INDEX(<sections.story_key>,[section])")
        reading.add("map", piers="UNIQUE(<sections.first_of_pier>)", storeys="UNIQUE(<upward.key>)")

    def overall(self, key: str) -> Formula:
        return Formula(self._address(self._whole.overall[key]))

    def urgent(self, place: int, key: str) -> Formula:
        value = self._of_section(key, f"INDEX(<urgent.section>,{place + 1})")
        return Formula(self._reading.expanded(f'IF(<building.section_count>>{place},{value},"")'))

    def table(self, sheet: Sheet, view: str, columns: Sequence[Output]) -> None:
        sheet.put_row(FIRST_ROW - 1, 0, (column.key for column in columns))
        for i, column in enumerate(columns):
            node = column.value
            text = self._writer.formula(node) if self._homes.get(id(node)) == (sheet.name, i) else self._address(node)
            sheet.put(FIRST_ROW, i, Formula(text, shown=_cells(self._values[id(node)]), spills=True), *look_of(column))

    def grid(self, sheet: Sheet, top: int, view: str) -> None:
        if view == "map":
            pier, storey = "INDEX(<map.piers>,@down-1)", "INDEX(<map.storeys>,@across-1)"
            name = f"INDEX(<sections.storey>,INDEX(<upward.section>,XMATCH({storey},<upward.key>)))"
            found = f'IFERROR(XMATCH({pier}&"|"&{storey},<urgent.key>),0)'
            cell = f'LET(@found,{found},IF(@found=0,"",INDEX(<urgent.cell>,@found)))'
            size = "ROWS(<map.piers>)+1,ROWS(<map.storeys>)+1"
            body = f'IF(@down=1,IF(@across=1,"{MAP_CORNER}",{name}),IF(@across=1,INDEX(<sections.wall>,{pier}),{cell}))'
        else:
            size = "ROWS(<cases.key>)+1,2"
            body = (
                'IF(@down=1,IF(@across=1,"case","seismic"),IF(@across=1,INDEX(<cases.name>,@down-1),'
                'IF(INDEX(<cases.seismic>,@down-1),"yes","no")))'
            )
        text = self._reading.expanded(f"MAKEARRAY({size},LAMBDA(@down,@across,{body}))")
        sheet.put(top, 0, Formula(text, spills=True), *_GRID_LOOKS[view])
