"""A thin layer over XlsxWriter: one look, formulas with their cached values, and text that stays text."""

from __future__ import annotations

import datetime as dt
import io
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from itertools import product
from typing import IO, Any

import numpy as np
from xlsxwriter.utility import quote_sheetname, xl_col_to_name, xl_range, xl_rowcol_to_cell

from xlshear import language
from xlshear.calculation import Calculation
from xlshear.catalogue import CALCULATIONS
from xlshear.formulas.excel import FORMULA_LIMIT
from xlshear.formulas.lambdas import Definition, definitions
from xlshear.help import HELP_LIMIT
from xlshear.progress import watched
from xlshear.sheets import printing, writer
from xlshear.sheets._columns import cell_count, packed
from xlshear.sheets.bulk import rows_xml
from xlshear.sheets.cells import ROW, Cells, Formula
from xlshear.sheets.styles import BLUE, GREEN, GREY, NAVY, ORANGE, PALETTE, RED, STYLES
from xlshear.sheets.writer import Workbook, Worksheet
from xlshear.tables._reading.grid import Percent
from xlshear.version import __version__

__all__ = ["BLUE", "GREEN", "GREY", "NAVY", "ORANGE", "PALETTE", "RED", "ROW", "STYLES", "Book", "Formula", "Sheet"]

CREATED = dt.datetime(2026, 1, 1)  # a fixed date keeps a file the same from one build to the next

_TRUTH = "truth"  # in place of a number format, under which Calc would show TRUE as 1
_DATE = "yyyy-mm-dd"
_PAGE_WIDTH = 130  # characters across a landscape A4 page
_WORTH_WATCHING = 30_000  # pasted cells that formulas read

_Results = Callable[[str, int, int], list[list[Any]]]


class Book:
    def __init__(
        self,
        title: str,
        *,
        portable: bool = False,
        stream_to: IO[bytes] | None = None,
        scratch: str | None = None,
        frozen: bool = False,
    ) -> None:
        """A portable book holds the functions itself, as named LAMBDAs. A frozen one keeps only its formulas' results.

        With `stream_to`, each sheet takes values only, row after row, and waits in the folder `scratch`.
        """
        self.portable, self.streaming, self.frozen = portable, stream_to is not None, frozen
        self._target = stream_to or io.BytesIO()
        self.raw = Workbook(
            self._target,
            {"constant_memory": True, "use_zip64": True, "tmpdir": scratch} if stream_to else {"in_memory": True},
        )
        self.raw.set_properties({"title": language.say(title), "author": "xlshear", "created": CREATED})
        self.raw.calc_on_load = False  # the cached values are right, and the add-in may be missing
        self.raw.calc_id = 191029  # Excel recalculates a file whose number is older than its own
        self.sheets: dict[str, Sheet] = {}
        self._formats: dict[tuple[str, str], Any] = {}
        self.embedded: set[str] = set()
        self.stamp: Formula | None = None  # the title block's text, where one is typed in the workbook
        self._last_steps: list[Callable[[_Results], None]] = []  # once every other cell is in
        if portable:
            self.embed(CALCULATIONS.values())

    def style(self, names: str = "plain", number: str = "") -> Any:
        """A format from STYLES; several names, separated by spaces, add up."""
        if (names, number) not in self._formats:
            padded = ";".join(
                f"{part}_ " for part in language.in_formula(number or "General").split(";")
            )  # clear of the next cell
            padded = number if number == "@" else padded
            properties: dict[str, Any] = {"valign": "vcenter", "num_format": "General" if number == _TRUTH else padded}
            for name in names.split():
                properties |= STYLES["cell" if self.frozen and name == "input" else name]
            self._formats[names, number] = self.raw.add_format(properties)
        return self._formats[names, number]

    def sheet(self, name: str, widths: Sequence[float] = (), *, landscape: bool = False, grid: bool = False) -> Sheet:
        self.sheets[name] = Sheet(self, name, widths, landscape, grid)
        return self.sheets[name]

    def reserve(self, *names: str) -> None:
        """Give these sheets the next places, ahead of one that has to be made before them."""
        for name in names:
            self.raw.add_worksheet(name, Worksheet)

    def move_last(self, sheet: Sheet) -> None:
        order = self.raw.worksheets_objs
        order.append(order.pop(order.index(sheet.raw)))
        for index, each in enumerate(order):
            each.index = index

    def embed(self, calculations: Iterable[Calculation]) -> None:
        """Put the functions in the workbook itself, as named LAMBDAs."""
        self.define(definitions(calculations))

    def define(self, named: Mapping[str, Definition]) -> None:
        for name, definition in named.items():
            if name in self.embedded:
                continue
            self.raw.define_name(name, "=" + definition.formula)
            self.raw.comments[name] = language.say(definition.comment)[:HELP_LIMIT]
            self.embedded.add(name)

    def close(self) -> bytes:
        """Finish the file. Returns its content, unless it went to a target of the caller's."""
        for sheet in self.sheets.values():
            printing.head_pages(sheet)
        results = self._results()
        for finish in self._last_steps:
            finish(results)
        for name, sheet in self.sheets.items():
            (sheet.write_results if self.frozen else sheet.write_formulas)(results)
            printing.make_room(sheet, partial(results, name))
            if sheet.printed_columns:
                sheet.raw.print_area(0, 0, sheet.last_row, sheet.printed_columns - 1)
        self.raw.close()
        if not isinstance(self._target, io.BytesIO):
            return b""
        parts = {f"xl/worksheets/sheet{number}.xml": raw._rows for number, raw in enumerate(self.raw.worksheets(), 1)}
        long = {name: rows for name, rows in parts.items() if rows}
        return packed(self._target.getvalue(), long) if long else self._target.getvalue()

    def _results(self) -> _Results:
        """What each formula gives, by its sheet, row and column."""
        if not any(sheet.formulas for sheet in self.sheets.values()):
            return lambda *_: [[None]]
        from xlshear.sheets.caches import calculator_for  # slow to import, and reports have no formulas

        unknown = {
            (name, *place): formula.text
            for name, sheet in self.sheets.items()
            for place, formula in sheet.formulas.items()
            if formula.shown is None
        }
        texts, cells, long = set(unknown.values()), {}, 0
        for name, sheet in self.sheets.items():
            is_read = sheet.raw._columns and any(f"{quote_sheetname(name)}!" in text for text in texts)
            cells[name] = Cells(sheet._all_values() if is_read else sheet.values, sheet.formulas)
            long += cell_count(sheet.raw._columns) if is_read else 0
        results = calculator_for(cells)
        for place in watched(list(unknown), "Formulas") if long > _WORTH_WATCHING else ():
            results(*place)
        return results


class Sheet:
    """Rows and columns count from 0."""

    def __init__(self, book: Book, name: str, widths: Sequence[float], landscape: bool, grid: bool) -> None:
        self.book, self.name, self.widths = book, name, list(widths)
        self.raw = book.raw.get_worksheet_by_name(name) or book.raw.add_worksheet(name, Worksheet)
        self.values: dict[tuple[int, int], Any] = {}
        self.formulas: dict[tuple[int, int], Formula] = {}
        self._looks: dict[tuple[int, int], Any] = {}
        self._shared: dict[tuple[int, int], str] = {}
        self._fills = 0
        self.printed_columns = 0  # where those to their right are working, and do not print
        self.page_columns = 0  # where only the first page's take the title and the title block
        self.heading: tuple[str, str | Formula] = ("", "")
        self.wrapped: dict[tuple[int, int], tuple[int, int]] = {}  # each such cell's last column, and its font's size
        self.in_english = False  # for working that formulas look words up in
        for column, width in enumerate(widths):
            self.raw.set_column(column, column, width)
        self.raw.hide_gridlines(1 if grid else 2)
        self.raw.set_paper(9)  # A4
        self.raw.fit_to_pages(1, 0)
        self.raw.set_margins(0.5, 0.5, 0.6, 0.7)
        pages = language.say("Page {0} of {1}").format("&P", "&N")
        self.raw.set_footer(f"&L&8xlshear {__version__}: &F, &A&R&8{pages}")
        if landscape:
            self.raw.set_landscape()

    def put(self, row: int, column: int, content: Any, style: str = "plain", number: str = "") -> None:
        """Text is always written as text, whatever it starts with. It is translated, unless it is the user's."""
        look = self.book.style(style, number)
        if look.text_wrap and not self.book.streaming:
            self.wrapped[row, column] = column, look.font_size
        if not self.in_english and "input" not in style and "typed" not in style:
            content = language.label(content)
        if isinstance(content, Formula):
            text = content.text if self.in_english else language.in_formula(content.text)
            content = content._replace(text=self._local(text), shown=language.label(content.shown))
            if len(content.text) >= FORMULA_LIMIT:
                raise ValueError(f"The formula in {self.ref(row, column)} is too long for Excel.")
            self.formulas[row, column], self._looks[row, column] = content, look
            self.values.pop((row, column), None)
            return
        if isinstance(content, float | int | np.number) and not isinstance(content, bool) and math.isfinite(content):
            content = float(content)
            self.raw.write_number(row, column, content, look)
        elif isinstance(content, bool | np.bool_):
            self.raw.write_boolean(row, column, bool(content), self.book.style(style, _TRUTH))
        elif content is None or content == "" or content != content:
            self.raw.write_blank(row, column, None, look)
            return
        elif isinstance(content, dt.date | dt.time):
            self.raw.write_datetime(row, column, content, self.book.style(style, _DATE))
        else:
            content = language.plain(content)
            self.raw.write_string(row, column, str(content), look)
        if not self.book.streaming:
            self.values[row, column] = content

    def fill(self, rows: range, column: int, formula: Formula, style: str = "plain", number: str = "") -> None:
        """One formula down a column, with ROW in its text for each cell's own row. The file stores it once."""
        self.put(rows[0], column, formula, style, number)
        places = [(row, column) for row in rows]
        self.formulas |= dict.fromkeys(places, self.formulas[places[0]])
        self._looks |= dict.fromkeys(places, self._looks[places[0]])
        if not formula.array and not self._calls_a_lambda(formula.text):
            mark = f' t="shared" si="{self._fills}"'
            self._fills += 1
            self._shared |= dict.fromkeys(places, mark)
            self._shared[places[0]] = f'{mark} ref="{xl_range(rows[0], column, rows[-1], column)}"'

    def _all_values(self) -> dict[tuple[int, int], Any]:
        """With the cells of long columns."""
        values = {}
        for column in self.raw._columns:
            for row, content in enumerate(column.content.cells, column.top):
                if content is not None and content != "" and content == content:
                    is_number = isinstance(content, float | int) and not isinstance(content, bool)
                    values[row, column.place] = float(content) if is_number else content
        return {place: content for place, content in values.items() if place not in self.formulas} | self.values

    def _local(self, text: str) -> str:
        return text.replace(f"{quote_sheetname(self.name)}!$", "$")

    def _calls_a_lambda(self, text: str) -> bool:
        return bool(self.book.embedded) and not self.book.embedded.isdisjoint(_called(text))

    def write_formulas(self, results: _Results) -> None:
        for (row, column), formula in self.formulas.items():
            look, marks = self._looks[row, column], self._shared.get((row, column), "")
            block = formula.block() or results(self.name, row, column)
            text = "" if marks and "ref=" not in marks else formula.at(row)
            # Stored as a legacy formula, Excel would show the call with @. It allows no other kind in a table.
            dynamic = formula.spills or (not marks and not self.raw.tables and self._calls_a_lambda(formula.text))
            if formula.array or dynamic:
                rows, columns = (len(block), len(block[0])) if formula.spills else (formula.rows, formula.columns)
                marks = f' t="array" ref="{xl_range(row, column, row + rows - 1, column + columns - 1)}"'
                if formula.spills and columns == 1 and rows > 1 and (row + 1, column) not in self._looks:
                    self.raw._put_spill(row + 1, column, [cells[0] for cells in block[1:]], look)
                else:
                    for down, right in list(product(range(rows), range(columns)))[1:]:
                        place, value = (row + down, column + right), block[down][right]
                        self.raw.put_formula(*place, writer.Formula("", self._looks.get(place, look), value))
            self.raw.put_formula(row, column, writer.Formula(text, look, block[0][0], marks, dynamic))

    def write_results(self, results: _Results) -> None:
        for (row, column), formula in self.formulas.items():
            for down, cells in enumerate(formula.block() or results(self.name, row, column)):
                for right, value in enumerate(cells):
                    place = row + down, column + right
                    self.raw.put_value(*place, value, self._looks.get(place, self._looks[row, column]))

    @property
    def last_row(self) -> int:
        ends = [row + formula.rows - 1 for (row, _), formula in self.formulas.items()]
        return max(self.raw.dim_rowmax or 0, *ends, 0)

    def pixels(self, rows: range, column: int) -> tuple[int, int]:
        """The width and height of these cells."""
        return self.raw._size_col(column), sum(map(self.raw._size_row, rows))

    def span_width(self, first: int, last: int) -> int:
        return sum(map(self.raw._size_col, range(first, last + 1)))

    def has_height(self, row: int) -> bool:
        return row in self.raw.row_sizes

    def stream(self, row: int, columns: Sequence[Sequence[Any]], numbers: Sequence[str]) -> None:
        """Columns of values from this row down, in a book that is written row after row."""
        if self.book.streaming:
            text = rows_xml(row, columns, numbers, lambda number: self.book.style("plain", number)._get_xf_index())
            self.raw.put_rows(row + len(columns[0]) - 1, len(columns) - 1, text)
            return
        for column, (cells, number) in enumerate(zip(columns, numbers, strict=True)):
            for down, content in enumerate(cells):
                if content is not None and content != "" and content == content:
                    content = language.Verbatim(content) if isinstance(content, str) else content
                    self.put(row + down, column, content, number="0.00##%" if isinstance(content, Percent) else number)

    def put_block(self, row: int, column: int, formula: Formula, numbers: Sequence[str], style: str = "cell") -> None:
        """An array formula that gives a table with its header."""
        self.put(row, column, formula, "header")
        for down, right in product(range(1, formula.rows), range(formula.columns)):
            self._looks[row + down, column + right] = self.book.style(style, numbers[right])

    def dress(self, rows: range, column: int, style: str, number: str) -> None:
        """The look of cells that an array formula fills."""
        self._looks |= dict.fromkeys(((row, column) for row in rows), self.book.style(style, number))

    def put_row(
        self, row: int, column: int, contents: Iterable[Any], style: str = "cell", numbers: Sequence[str] = ()
    ) -> None:
        for offset, content in enumerate(contents):
            self.put(row, column + offset, content, style, numbers[offset] if offset < len(numbers) else "")

    def put_table(
        self, row: int, headers: Sequence[str], rows: Iterable[Sequence[Any]], numbers: Sequence[str], lines: int = 1
    ) -> int:
        """From the first column. Returns the row after the table."""
        self.header(row, 0, headers, lines)
        for cells in rows:
            row += 1
            self.put_row(row, 0, cells, "cell", numbers)
        return row + 1

    def header(self, row: int, column: int, labels: Iterable[Any], lines: int = 1) -> None:
        self.raw.set_row(row, 15 * lines + 5)
        self.put_row(row, column, labels, "header")

    def title(self, text: str, subtitle: str | Formula = "") -> None:
        self.heading = text, subtitle
        self.raw.set_row(0, 28)
        self.put(0, 0, text, "title")
        if subtitle:
            self.put(1, 0, subtitle, "note")

    @staticmethod
    def with_print_limit(subtitle: str, beyond: str, rows: int) -> Formula:
        """A print area cannot follow a table. Where the test `beyond` holds, the page says that it has not."""
        cut = f" Only {rows} rows print. For all, select the table and set the print area."
        return Formula(f'"{subtitle}"&IF({beyond},"{cut}","")')

    def across(self, row: int, first: int, last: int, content: Any, style: str = "plain", number: str = "") -> None:
        if last > first:
            self.raw.merge_range(row, first, row, last, "", self.book.style(style, number))
        self.put(row, first, content, style, number)
        if (row, first) in self.wrapped:
            self.wrapped[row, first] = last, self.wrapped[row, first][1]

    def paragraph(self, row: int, first: int, last: int, content: str | Formula, style: str = "plain") -> None:
        """Wrapped text in merged cells, with the row made tall enough, since Excel will not do it."""
        self.across(row, first, last, content, f"{style} wrap top")
        text = "" if isinstance(content, Formula) else content
        self.raw.set_row(row, 15 * lines_needed(text, sum(self.widths[first : last + 1]) * 1.08) + 3)

    def print_in_groups(self, starts: Sequence[int], repeated: int, scale: int) -> None:
        """Page breaks between the groups of columns that start at these, across a landscape page at this per cent."""
        breaks, room = [repeated], _PAGE_WIDTH * 100 / scale - sum(self.widths[:repeated])
        for first, following in zip(starts, [*starts[1:], len(self.widths)], strict=True):
            breaks += [first] * (sum(self.widths[breaks[-1] : following]) > room)
        self.raw.set_print_scale(scale)
        self.raw.set_v_pagebreaks(breaks[1:])
        self.raw.print_across()

    def drop_down(self, row: int, column: int, choices: Sequence[str] | str) -> None:
        source = choices if isinstance(choices, str) else list(choices)
        if not self.book.frozen:
            self.raw.data_validation(row, column, row, column, {"validate": "list", "source": source})

    def colour_status(
        self,
        first_row: int,
        first_column: int,
        last_row: int,
        last_column: int,
        good: str = "OK",
        *,
        quiet: bool = False,
        exact: bool = False,
    ) -> None:
        """Green for exactly the good word, red for any other text. `quiet` gives the good word no fill.

        `exact` is for text from the add-in, which in Calc equals nothing.
        """
        cell = xl_rowcol_to_cell(first_row, first_column)
        for test, font, fill in (
            (f'EXACT({cell},"{good}")' if exact else f'{cell}="{good}"', "#14532D", "white" if quiet else "#DCF3E3"),
            (f"LEN({cell})>0" if exact else f'{cell}<>""', RED, "#FDE3E0"),
        ):
            self.rule((first_row, first_column, last_row, last_column), test, font_color=font, bg_color=fill)

    def rule(self, area: tuple[int, int, int, int], test: str, **look: Any) -> None:
        """A conditional format. The first whose test holds is the one shown."""
        criteria, shown = "=" + language.in_formula(test), self.book.raw.add_format(look)
        self.raw.conditional_format(
            *area, {"type": "formula", "criteria": criteria, "format": shown, "stop_if_true": True}
        )

    def ref(self, row: int, column: int, last_row: int | None = None, last_column: int | None = None) -> str:
        """An absolute reference to a cell or a range, good from any sheet."""
        first = xl_rowcol_to_cell(row, column, True, True)
        if last_row is None:
            return f"{quote_sheetname(self.name)}!{first}"
        last = xl_rowcol_to_cell(last_row, column if last_column is None else last_column, True, True)
        return f"{quote_sheetname(self.name)}!{first}:{last}"


@lru_cache(maxsize=1024)
def _called(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"([\w.]+)\(", text))


def cell(row: int, column: int) -> str:
    """A reference within a sheet that follows its row when it is copied down."""
    return f"${xl_col_to_name(column)}{row + 1}"


def fixed(row: int, column: int) -> str:
    return str(xl_rowcol_to_cell(row, column, True, True))


def tidy(number: Any) -> float:
    """Twelve digits: the last few differ between processors, and would change the file."""
    return float(f"{number:.12g}")


def lines_needed(text: str, width: float) -> int:
    return printing.lines_of(language.label(text), width)
