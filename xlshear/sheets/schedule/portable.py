"""The route by which a workbook works its results out itself."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from xlsxwriter.utility import quote_sheetname

from xlshear.algebra.frames import frame_for
from xlshear.algebra.symbols import Symbol
from xlshear.algebra.tabulate import LEFT_OUT, Program
from xlshear.formulas.columns import Writer, columns_for, routines_for
from xlshear.formulas.excel import literal
from xlshear.language import Verbatim, label, plain
from xlshear.schedule._building.frames import SECTIONS
from xlshear.schedule._pages.definition import definition
from xlshear.schedule._pages.outputs import Output
from xlshear.schedule._pages.page import MOST_POINTS, NOT_FOUND, OF_ROWS, OF_STOREYS, Pages, page_definition
from xlshear.schedule._pages.results import MARKS, Results
from xlshear.schedule._reading.subjects import WALLS
from xlshear.sheets.book import Formula, Sheet, fixed
from xlshear.sheets.schedule.entry import Entry
from xlshear.sheets.schedule.layout import FIRST_ROW, GRID_LOOKS, LISTED, look_of, tables_of
from xlshear.sheets.schedule.page import value_cells
from xlshear.sheets.schedule.pasted_tables import key_in
from xlshear.sheets.schedule.reading import Reading
from xlshear.sheets.schedule.spills import Spills, stored


def _cells(values: Any) -> list[list[Any]]:
    """Equal values share one row, since a building's million cells have few that differ."""
    row_of = lru_cache(maxsize=None, typed=True)(lambda value: ["" if value == LEFT_OUT else plain(label(value))])
    return list(map(row_of, np.atleast_1d(values).tolist()))


class Portable:
    """The definition itself, a column to a formula. Each is as long as what is pasted."""

    listed = LISTED

    def __init__(self, entry: Entry, results: Results) -> None:
        book, self._subject = entry.book, results.building.subject
        whole = self._whole = definition(self._subject)
        self._reading = Reading(book.sheet(self._subject.sheet("Reading")), entry, self._subject)
        self._working = Spills(sheet := book.sheet(self._subject.sheet("Working")))
        sheet.title("Working", "The steps of every check, in N, mm and MPa. A row's owner is given by its number.")
        self._addresses: dict[int, str] = {}
        shown = dict(tables_of(self._subject).values())
        outputs = [column.value for columns in shown.values() for column in columns]
        outputs += [*whole.ranking.values(), *whole.overall.values()]
        self._results, page = results, page_definition()
        if self._subject is WALLS:
            columns = columns_for([*outputs, *page.rows.values(), *page.storeys.values()], page.shown.values())
        else:
            columns = columns_for(outputs)
        self._values = dict(zip(map(id, columns), Program(columns).run(results.building.given), strict=True))
        self._writer = Writer(columns, self._address, whole.names)
        self._homes: dict[int, tuple[str, int]] = {}
        for name, listed in shown.items():
            for i, column in enumerate(listed):
                if column.value.op != "given" and self._homes.setdefault(id(column.value), (name, i)) == (name, i):
                    self._addresses[id(column.value)] = (
                        f"_xlfn.ANCHORARRAY({quote_sheetname(name)}!{fixed(FIRST_ROW, i)})"
                    )
        steps = [node for node in columns if node.op != "given" and id(node) not in self._homes]
        steps.sort(key=lambda node: (frame_for(node).depth(), frame_for(node).name))
        for i, node in enumerate(steps):
            header = whole.names.get(id(node), f"term {i + 1}")
            self._addresses[id(node)] = self._working.place(frame_for(node).name, str(i), header)
        for i, node in enumerate(steps):
            self._working.put(frame_for(node).name, str(i), self._writer.formula(node), _cells(self._values[id(node)]))
        book.define(routines_for(columns))
        self._rank()
        slow_to_find = {("rows", name): values for name, values in results.building.rows.items()}
        slow_to_find["sections", "unloaded"] = results.building.sections["unloaded"]
        for (frame, key), values in slow_to_find.items():
            cells = values.astype(float) if values.dtype.kind == "i" else values
            self._reading._know(frame, key, [[each] for each in cells.tolist()])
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
        sheet.put_row(FIRST_ROW - 1, 0, (Verbatim(column.key) for column in columns))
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
            head = f'IF(@across=1,"{self._subject.noun.capitalize()}",{name})'
            body = f"IF(@down=1,{head},IF(@across=1,INDEX(<sections.wall>,{pier}),{cell}))"
        else:
            size = "ROWS(<cases.key>)+1,2"
            body = (
                'IF(@down=1,IF(@across=1,"case","seismic"),IF(@across=1,INDEX(<cases.name>,@down-1),'
                'IF(INDEX(<cases.kept>,@down-1),IF(INDEX(<cases.seismic>,@down-1),"yes","no"),"left out")))'
            )
        text = self._reading.expanded(f"MAKEARRAY({size},LAMBDA(@down,@across,{body}))")
        sheet.put(top, 0, Formula(text, spills=True), *GRID_LOOKS[view])

    def page(self, sheet: Sheet, picks: Sequence[str]) -> None:
        """The table of `page_table`, with the number of the picked section beside it."""
        page, pages, picked = page_definition(), Pages(self._results), sheet.ref(0, 8)
        section = pages.pick()
        values, lists = pages.of(section)
        wanted = zip(
            map(key_in, picks), ("UPPER(INDEX(<sections.wall>,@at))", "INDEX(<sections.story_key>,@at)"), strict=True
        )
        fits = ",".join(f'OR({pick}="",{pick}={own})' for pick, own in wanted)
        found = f"XMATCH(1,MAP(<urgent.section>,LAMBDA(@at,IF(AND({fits}),1,0))))"
        text = self._reading.expanded(f"IFERROR(INDEX(<urgent.section>,{found}),0)")
        sheet.put(0, 8, Formula(text, shown=[[(section or 0) + 1.0]], spills=True))
        cells, shown = value_cells(sheet), page.shown
        for row, (name, node) in enumerate(page.values.items(), 1):
            if name not in shown:
                continue
            absent = literal(NOT_FOUND * (name == "status"))
            text = f"IF({picked}=0,{absent},{self._writer.in_row(node, SECTIONS, picked)})"
            sheet.put(row, 0, Verbatim(name))
            sheet.put(row, 1, Formula(text, shown=_cells(np.array([values[name]], dtype=object)), spills=True))
        line, storey = f"MIN({cells['first_row']}+@i-1,{cells['last_row']})", f"{cells['first']}+INT((@i-1)/2)"

        def at_storey(name: str) -> str:
            return f"INDEX({self._address(page.storeys[name])},MIN({storey},{cells['last']}))"

        texts = {name: f"INDEX({self._address(page.rows[name])},{line})" for name in OF_ROWS}
        texts["height"] = f"IF(OR(MOD(@i,2)=0,{storey}>{cells['last']}),{at_storey('top')},{at_storey('bottom')})"
        texts |= {name: at_storey(name) for name in OF_STOREYS[1:]}
        for column, (name, text) in enumerate(texts.items(), 2):
            points = [[lists[name][min(place, len(lists[name]) - 1)]] for place in range(MOST_POINTS)]
            text = stored(f"MAP(SEQUENCE({MOST_POINTS}),LAMBDA(@i,IF({picked}=0,0,{text})))")
            sheet.put(1, column, Formula(text, shown=points, spills=True))
