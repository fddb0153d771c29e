"""How results get into the sheets: as values, or from the add-in. `portable.py` is the third route."""

from collections.abc import Sequence
from functools import partial
from typing import Any, cast

from xlshear import language
from xlshear.functions.base import Cells
from xlshear.functions.schedule import worded
from xlshear.schedule._checks.statuses import WORDS
from xlshear.schedule._pages.outputs import Output
from xlshear.schedule._pages.page import Pages, page_table
from xlshear.schedule._pages.results import Results, padded, urgent_keys
from xlshear.schedule._reading.geometry import _WALL_PROPERTIES
from xlshear.schedule._reading.subjects import WALLS
from xlshear.sheets._tables import put_results
from xlshear.sheets.book import Formula, Sheet
from xlshear.sheets.schedule._as_checked import giving_way, watch_inputs
from xlshear.sheets.schedule.entry import PASTED_COLUMNS, Entry, _moves, listed_columns, pasted
from xlshear.sheets.schedule.layout import FIRST_ROW, GRID_LOOKS, LISTED, MAP_COLUMNS, look_of

_PRINTED_ROWS = 50  # one page: a fixed block's empty rows would print as empty pages


def unchanged_inputs(entry: Entry) -> str:
    """A cell that is TRUE until an input is changed."""
    return watch_inputs(entry)


def while_unchanged(status: str, unchanged: str) -> Formula:
    stale = "CHECK: the inputs have changed since these results. Run xlshear design on this file"
    return cast(Formula, giving_way(unchanged, status, stale))


class Values:
    """No formula of ours, so any program reads it. Whatever says or means OK gives way if an input is then changed."""

    def __init__(self, results: Results, unchanged: str) -> None:
        self._results, self._unchanged = results, unchanged
        self._keys, *self._urgent = results.view("urgent")
        self.listed = min(max(LISTED, len(self._urgent) - int(results.overall["OK"])), len(self._urgent))

    def overall(self, key: str) -> Any:
        value = self._results.overall[key]
        if key in WORDS:
            return giving_way(self._unchanged, value, "-")
        return while_unchanged(value, self._unchanged) if key == "status" else value

    def urgent(self, place: int, key: str) -> Any:
        value = self._urgent[place][self._keys.index(key)]
        return giving_way(self._unchanged, value) if key == "status" else value

    def table(self, sheet: Sheet, view: str, columns: Sequence[Output]) -> None:
        table, status = getattr(self._results, view), partial(giving_way, self._unchanged)
        for place, column in enumerate(columns):
            key, look = column.key, look_of(column)
            sheet.put(FIRST_ROW - 1, place, language.Verbatim(key), *look)
            put_results(sheet, FIRST_ROW, place, table[key], look, status if key == "status" else language.label)

    def grid(self, sheet: Sheet, top: int, view: str) -> None:
        style, number = GRID_LOOKS[view]
        for row, (name, *cells) in enumerate(self._results.view(view), top):
            if view == "map" and row > top:  # where a plain number means OK
                cells = [giving_way(self._unchanged, cell, "CHECK") for cell in cells]
            sheet.put_row(row, 0, (name, *cells), style, [number] * (len(cells) + 1))


class AddIn:
    """Blocks of WALL_SCHEDULE or BEAM_SCHEDULE. They have a fixed size, since Calc and older Excel do not spill."""

    listed = LISTED
    _ROWS = {"sections": 401, "rows": 5001, "map": 151, "combinations": 101, "urgent": LISTED + 2, "overall": 8}

    def __init__(self, entry: Entry, results: Results) -> None:
        self._results, self._subject = results, results.building.subject
        subject, self._keys = self._subject, urgent_keys(self._subject)
        self._working = sheet = entry.book.sheet(subject.sheet("Working"), (20, 30, 12, 30, 44))
        sheet.raw.hide()
        sheet.title("Working", "What the summary shows, and how much of each sheet the add-in is given.")
        self._moves = _moves(subject)
        moved = f"OR({','.join(holds for holds, _ in self._moves)})"
        tables = {
            subject.listed: (listed_columns(subject), len(subject.inputs), 1),
            "Materials": ("Materials!$A:$B", 2, 1),
        }
        tables |= {name: (pasted(name), PASTED_COLUMNS, 5) for name in (subject.forces, subject.properties)}
        if subject is WALLS:
            tables[_WALL_PROPERTIES] = pasted(_WALL_PROPERTIES), PASTED_COLUMNS, 1
        ranges, cut_short = {}, []
        for row, (name, (whole, width, fewest)) in enumerate(tables.items(), 3):
            count = Formula(f"IF({moved},1,INT(COUNTA({whole})/{fewest})+200)")  # one row gives no result at all
            sheet.put_row(row, 0, (f"Rows of {name}", count))
            ranges[name] = f"INDEX({whole},1,1):INDEX({whole},{sheet.ref(row, 1)},{width})"
            cut_short.append(f"COUNTA({ranges[name]})<COUNTA({whole})")
        self._cut_short = f"OR({','.join(cut_short)})"
        self._arguments = ",".join(
            (
                ranges[subject.listed],
                ranges[subject.forces],
                entry.settings_range,
                ranges[subject.properties],
                ranges["Materials"],
            )
        )
        self._wall_properties = ranges.get(_WALL_PROPERTIES)
        self._block(sheet, 8, "overall", 2)
        self._block(sheet, 17, "urgent", len(self._keys))

    def _block(self, sheet: Sheet, top: int, view: str, width: int, look: tuple[str, str] = ("plain", "")) -> None:
        self._call(sheet, top, view, padded(self._results.view(view), self._ROWS[view], width), look)

    def _call(self, sheet: Sheet, top: int, view: str, table: Cells, look: tuple[str, str], *picks: str) -> None:
        size, code = (len(table), len(table[0])), language.current()
        more = (
            [f'"{code}"', *(picks or ('""', '""')), self._wall_properties] if self._wall_properties else [f'"{code}"']
        )
        arguments = ",".join((self._arguments, f'"{view}"', *map(str, size), *more))
        text = f"{self._subject.noun.upper()}_SCHEDULE({arguments})"
        sheet.put(top, 0, Formula(text, True, *size, worded(view, table)), *look)

    def page(self, sheet: Sheet, picks: Sequence[str]) -> None:
        pages = Pages(self._results)
        self._call(
            sheet, 0, "page", page_table(pages.of(pages.pick())), ("plain", ""), *(f'{pick}&""' for pick in picks)
        )

    def overall(self, key: str) -> Formula:
        value = self._working.ref(9 + list(self._results.overall).index(key), 1)
        if key == "status":
            value = f'IF({self._cut_short},"CHECK: a sheet has cells far below its table",{value})'
            for holds, words in self._moves:
                value = f'IF({holds},"CHECK: {words}",{value})'
        return Formula(value, shown=self._results.overall[key])

    def urgent(self, place: int, key: str) -> Formula:
        return Formula(self._working.ref(18 + place, self._keys.index(key)))

    def table(self, sheet: Sheet, view: str, columns: Sequence[Output]) -> None:
        self._block(sheet, FIRST_ROW - 1, view, len(columns))
        for i, column in enumerate(columns):
            sheet.dress(range(FIRST_ROW, FIRST_ROW + self._ROWS[view]), i, *look_of(column))
        sheet.raw.print_area(0, 0, FIRST_ROW + _PRINTED_ROWS - 1, len(columns) - 1)
        more = f"LEN({sheet.ref(FIRST_ROW + _PRINTED_ROWS, 0)})>0"
        title, about = sheet.heading
        sheet.title(title, sheet.with_print_limit(str(about), more, _PRINTED_ROWS))

    def grid(self, sheet: Sheet, top: int, view: str) -> None:
        self._block(sheet, top, view, MAP_COLUMNS if view == "map" else 2, GRID_LOOKS[view])
        sheet.raw.print_area(0, 0, top + 40, 12 if view == "map" else 5)
        sheet.raw.set_portrait()
        sheet.raw.fit_to_pages(1, 1)
