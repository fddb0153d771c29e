"""A thin layer over XlsxWriter: one look, formulas with their cached values, and text that stays text."""

from __future__ import annotations

import datetime as dt
import io
import math
from collections.abc import Iterable, Sequence
from typing import IO, Any, NamedTuple

import numpy as np
import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_col_to_name, xl_rowcol_to_cell

from xlshear.calculation import Calculation
from xlshear.errors import CellError
from xlshear.formulas.lambdas import definitions

NAVY, BLUE, ORANGE, GREEN, GREY, RED = "#1F3864", "#2F6FB0", "#D9822B", "#3B8A5A", "#6B7280", "#B42318"
PALETTE = (BLUE, ORANGE, GREEN, "#7B5EA7", GREY)

_BOX = {"border": 1, "border_color": "#D5DAE1"}
STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 16, "font_color": NAVY},
    "heading": {"bold": True, "font_size": 12, "font_color": NAVY},
    "note": {"font_color": GREY, "italic": True},
    "header": {
        "bold": True,
        "font_color": "white",
        "bg_color": NAVY,
        "text_wrap": True,
        "align": "center",
        **_BOX,
    },
    "cell": _BOX,
    "input": {"bg_color": "#FFF8DC", "font_color": "#0033CC", **_BOX},
    "result": {"bold": True, "bg_color": "#E8F0FA", **_BOX},
    "wrap": {"text_wrap": True},
    "top": {"valign": "top"},
    "centre": {"align": "center"},
    "left": {"align": "left"},
    "bold": {"bold": True},
    "small": {"font_size": 9},
    "sub": {"font_script": 2},
    "super": {"font_script": 1},
}


class Formula(NamedTuple):
    """A formula, without its =, and the value that it has."""

    text: str
    value: Any
    array: bool = False  # entered with Ctrl+Shift+Enter


class _Workbook(xlsxwriter.Workbook):
    """Adds the comment that Excel shows as a named function's help."""

    comments: dict[str, str]

    def _write_defined_name(self, defined_name: list[Any]) -> None:
        name, _, text, _ = defined_name
        if name in self.comments:
            self._xml_data_element("definedName", text, [("name", name), ("comment", self.comments[name])])
        else:
            super()._write_defined_name(defined_name)


class Book:
    def __init__(self, title: str, target: IO[bytes] | None = None, *, streaming: bool = False) -> None:
        """With `streaming`, the rows of each sheet must be written in order and are not kept in memory."""
        self._target = target or io.BytesIO()
        options = {"in_memory": not streaming, "constant_memory": streaming, "use_zip64": streaming}
        self.raw = _Workbook(self._target, options)
        self.raw.comments = {}
        # A fixed date keeps the file the same from one build to the next.
        self.raw.set_properties({"title": title, "author": "xlshear", "created": dt.datetime(2026, 1, 1)})
        self.raw.calc_on_load = False  # the cached values are right, and the add-in may be missing
        self._formats: dict[tuple[str, str], Any] = {}

    def style(self, names: str = "plain", number: str = "") -> Any:
        """A format from STYLES; several names, separated by spaces, add up."""
        if (names, number) not in self._formats:
            properties: dict[str, Any] = {"valign": "vcenter", "num_format": number or "General"}
            for name in names.split():
                properties |= STYLES[name]
            self._formats[names, number] = self.raw.add_format(properties)
        return self._formats[names, number]

    def sheet(
        self, name: str, widths: Sequence[float] = (), *, landscape: bool = False, grid: bool = False
    ) -> Sheet:
        return Sheet(self, name, widths, landscape, grid)

    def embed(self, calculations: Iterable[Calculation]) -> None:
        """Put the functions in the workbook itself, as named LAMBDAs."""
        for name, definition in definitions(calculations).items():
            self.raw.define_name(name, "=" + definition.formula)
            self.raw.comments[name] = definition.comment

    def close(self) -> bytes:
        """Finish the file. Returns its content, unless it went to a target of the caller's."""
        self.raw.close()
        return self._target.getvalue() if isinstance(self._target, io.BytesIO) else b""


class Sheet:
    """Rows and columns count from 0."""

    def __init__(self, book: Book, name: str, widths: Sequence[float], landscape: bool, grid: bool) -> None:
        self.book, self.name, self.widths = book, name, list(widths)
        self.raw = book.raw.add_worksheet(name)
        for column, width in enumerate(widths):
            self.raw.set_column(column, column, width)
        self.raw.hide_gridlines(1 if grid else 2)
        self.raw.set_paper(9)  # A4
        self.raw.fit_to_pages(1, 0)
        self.raw.set_margins(0.5, 0.5, 0.6, 0.7)
        self.raw.set_footer("&L&8xlshear: &F, &A&R&8Page &P of &N")
        if landscape:
            self.raw.set_landscape()

    def put(self, row: int, column: int, content: Any, style: str = "plain", number: str = "") -> None:
        """Text is always written as text, whatever it starts with."""
        look = self.book.style(style, number)
        if isinstance(content, Formula):
            value = cached(content.value)
            if content.array:
                self.raw.write_array_formula(row, column, row, column, "{=" + content.text + "}", look, value)
            else:
                self.raw.write_formula(row, column, "=" + content.text, look, value)
        elif isinstance(content, bool | np.bool_):
            self.raw.write_boolean(row, column, bool(content), look)
        elif isinstance(content, int | float | np.number) and math.isfinite(content):
            self.raw.write_number(row, column, tidy(content) if self.book.raw.in_memory else content, look)
        elif content is None or content == "" or content != content:
            self.raw.write_blank(row, column, None, look)
        else:
            self.raw.write_string(row, column, str(content), look)

    def put_row(
        self, row: int, column: int, contents: Iterable[Any], style: str = "cell", numbers: Sequence[str] = ()
    ) -> None:
        for offset, content in enumerate(contents):
            self.put(row, column + offset, content, style, numbers[offset] if offset < len(numbers) else "")

    def header(self, row: int, column: int, labels: Iterable[Any], lines: int = 1) -> None:
        self.put_row(row, column, labels, "header")
        self.raw.set_row(row, 15 * lines + 5)

    def title(self, text: str, subtitle: str | Formula = "") -> None:
        self.put(0, 0, text, "title")
        self.raw.set_row(0, 28)
        if subtitle:
            self.put(1, 0, subtitle, "note")

    def across(
        self, row: int, first: int, last: int, content: Any, style: str = "plain", number: str = ""
    ) -> None:
        if last > first:
            self.raw.merge_range(row, first, row, last, "", self.book.style(style, number))
        self.put(row, first, content, style, number)

    def paragraph(
        self, row: int, first: int, last: int, content: str | Formula, style: str = "plain", lines: int = 0
    ) -> None:
        """Wrapped text in merged cells, with the row made tall enough, since Excel will not do it."""
        self.across(row, first, last, content, f"{style} wrap top")
        text = content.value if isinstance(content, Formula) else content
        self.raw.set_row(row, 15 * max(lines, lines_needed(text, sum(self.widths[first : last + 1]))) + 3)

    def drop_down(
        self, row: int, column: int, choices: Sequence[str] | str, last_row: int | None = None
    ) -> None:
        source = choices if isinstance(choices, str) else list(choices)
        self.raw.data_validation(row, column, last_row or row, column, {"validate": "list", "source": source})

    def colour_status(self, first_row: int, first_column: int, last_row: int, last_column: int) -> None:
        """Green for exactly OK, red for any other text."""
        cell = xl_rowcol_to_cell(first_row, first_column)
        for test, font, fill in ((f'{cell}="OK"', "#14532D", "#DCF3E3"), (f'{cell}<>""', RED, "#FDE3E0")):
            look = self.book.raw.add_format({"font_color": font, "bg_color": fill})
            rule = {"type": "formula", "criteria": "=" + test, "format": look, "stop_if_true": True}
            self.raw.conditional_format(first_row, first_column, last_row, last_column, rule)

    def ref(self, row: int, column: int, last_row: int | None = None, last_column: int | None = None) -> str:
        """An absolute reference to a cell or a range, good from any sheet."""
        first = xl_rowcol_to_cell(row, column, True, True)
        if last_row is None:
            return f"{quote_sheetname(self.name)}!{first}"
        last = xl_rowcol_to_cell(last_row, column if last_column is None else last_column, True, True)
        return f"{quote_sheetname(self.name)}!{first}:{last}"


def cell(row: int, column: int) -> str:
    """A reference within a sheet that follows its row when it is copied down."""
    return f"${xl_col_to_name(column)}{row + 1}"


def fixed(row: int, column: int) -> str:
    return str(xl_rowcol_to_cell(row, column, True, True))


def tidy(number: Any) -> float:
    """Twelve digits: the last few differ between processors, and would change the file."""
    return float(f"{number:.12g}")


def cached(value: Any) -> Any:
    if isinstance(value, CellError):
        return value.code
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, str):
        return value
    return tidy(value) if math.isfinite(value) else "#NUM!"


def lines_needed(text: str, width: float) -> int:
    return sum(max(math.ceil(len(line) / (width * 1.02)), 1) for line in text.split("\n"))
