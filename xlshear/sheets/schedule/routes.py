"""How results get into the sheets: as values, or from the add-in. `portable.py` is the third route."""

from collections.abc import Sequence
from typing import Any

from xlshear import language
from xlshear.formulas.excel import literal
from xlshear.functions.base import Cells
from xlshear.functions.schedule import worded
from xlshear.schedule.page import Pages, page_table
from xlshear.schedule.results import Results, padded, urgent_keys
from xlshear.schedule.statuses import Output
from xlshear.sheets.book import Formula, Sheet
from xlshear.sheets.schedule.entry import HEADER, PASTED_COLUMNS, Entry, listed_columns, pasted
from xlshear.sheets.schedule.layout import FIRST_ROW, GRID_LOOKS, LISTED, MAP_COLUMNS, look_of

_PRINTED_ROWS = 50  # one page: a fixed block's empty rows would print as empty pages


def unchanged_inputs(entry: Entry) -> str:
    """A cell that is TRUE until an input is changed. Typed sheets are compared with a copy, and pasted ones by sums."""
    book = entry.book
    copy, tests, top = book.sheet("As checked"), [], 1
    copy.raw.hide()
    typed = {"Settings": (4, 2, 2), "Materials": (4, 0, 1)}
    typed |= {subject.listed: (HEADER + 2, 0, len(subject.inputs) - 1) for subject in entry.subjects}
    for name, (first, left, right) in typed.items():
        sheet = book.sheets[name]
        cells = {place: cell for place, cell in sheet.values.items() if place[0] >= first and left <= place[1] <= right}
        count = max((row for row, _ in cells), default=first) - first + 200
        for (row, column), cell in cells.items():
            copy.put(top + row - first, column, cell, "typed")
        now, then = sheet.ref(first, left, first + count, right), copy.ref(top, left, top + count, right)
        tests.append(f'SUMPRODUCT(--({now}&""<>{then}&""))=0')
        top += count + 1
    for name in (name for subject in entry.subjects for name in (subject.forces, subject.properties)):
        cells = book.sheets[name].values
        amounts = [cell for cell in cells.values() if type(cell) is float]
        for function, value in (("SUM", sum(amounts)), ("SUMSQ", sum(x * x for x in amounts)), ("COUNTA", len(cells))):
            margin = 1e-11 * (sum(map(abs, amounts)) if function == "SUM" else value)
            tests.append(f"ABS({function}({pasted(name)})-({literal(float(value))}))<={literal(margin)}")
    copy.put(0, 0, Formula(f"IFERROR(AND({','.join(tests)}),FALSE)", shown=True))
    return copy.ref(0, 0)


def while_unchanged(status: str, unchanged: str) -> Formula:
    stale = "CHECK: the inputs have changed since these results. Run xlshear design on this file"
    return Formula(f"IF({unchanged},{literal(status[:250])},{literal(stale)})", shown=status[:250])


class Values:
    """No formula of ours, so any program reads it. The verdict gives way if an input is then changed."""

    def __init__(self, results: Results, unchanged: str) -> None:
        self._results, self._unchanged = results, unchanged
        self._keys, *self._urgent = results.view("urgent")
        self.listed = min(max(LISTED, len(self._urgent) - int(results.overall["OK"])), len(self._urgent))

    def overall(self, key: str) -> Any:
        value = self._results.overall[key]
        return while_unchanged(value, self._unchanged) if key == "status" else value

    def urgent(self, place: int, key: str) -> Any:
        return self._urgent[place][self._keys.index(key)]

    def table(self, sheet: Sheet, view: str, columns: Sequence[Output]) -> None:
        looks = list(map(look_of, columns))
        keys, *rows = self._results.view(view)
        for row, cells in enumerate([map(language.Verbatim, keys), *rows], FIRST_ROW - 1):
            for column, (cell, look) in enumerate(zip(cells, looks, strict=True)):
                sheet.put(row, column, cell, *look)

    def grid(self, sheet: Sheet, top: int, view: str) -> None:
        style, number = GRID_LOOKS[view]
        for row, cells in enumerate(self._results.view(view), top):
            sheet.put_row(row, 0, cells, style, [number] * len(cells))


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
        ranges, cut_short = {}, []
        tables = {
            subject.listed: (listed_columns(subject), len(subject.inputs), 1),
            "Materials": ("Materials!$A:$B", 2, 1),
        }
        tables |= {name: (pasted(name), PASTED_COLUMNS, 5) for name in (subject.forces, subject.properties)}
        for row, (name, (whole, width, fewest)) in enumerate(tables.items(), 3):
            count = Formula(f"INT(COUNTA({whole})/{fewest})+200")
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
        self._block(sheet, 8, "overall", 2)
        self._block(sheet, 17, "urgent", len(self._keys))

    def _block(self, sheet: Sheet, top: int, view: str, width: int, look: tuple[str, str] = ("plain", "")) -> None:
        self._call(sheet, top, view, padded(self._results.view(view), self._ROWS[view], width), look)

    def _call(self, sheet: Sheet, top: int, view: str, table: Cells, look: tuple[str, str], *picks: str) -> None:
        size, code = (len(table), len(table[0])), language.current()
        more = ",".join(("", f'"{code}"', *picks)) if picks or code != "en" else ""
        text = f'{self._subject.noun.upper()}_SCHEDULE({self._arguments},"{view}",{size[0]},{size[1]}{more})'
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
