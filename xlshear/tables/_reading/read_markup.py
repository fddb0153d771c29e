"""Reading the web pages and XML Spreadsheet 2003 files that some programs save as .xls."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from typing import Any
from xml.etree import ElementTree

from xlshear.errors import CellError, InputError
from xlshear.tables._reading.grid import UNSAVED, Grid, Percent, check_size
from xlshear.tables._reading.shown import format_reader, raised

_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"


def is_markup(text: str) -> bool:
    return bool(
        re.match(r"\ufeff?\s*(<[?!]|<(html|table|workbook|meta|head|body|div|style)\b|MIME-Version)", text, re.I)
    )


def declared_encoding(content: bytes) -> str | None:
    found = re.match(rb"\s*<.{0,2000}?(?:charset|encoding)=[\"']?([\w-]+)", content, re.DOTALL | re.IGNORECASE)
    return found[1].decode() if found and not found[1].lower().startswith((b"utf", b"unicode")) else None


def read_markup(text: str) -> dict[str, tuple[bool, Grid]]:
    """Each table by its name, with whether it is visible."""
    if re.search(r"<(\w+:)?Workbook\b[^>]*office:spreadsheet", text[:5000]):
        return dict(_xml_sheets(text))
    page = _Page()
    page.feed("" if text.startswith("MIME") else text)
    page.close()
    if not page.grids:
        raise InputError("This is a web page or an XML file with no table that can be read. Save it as xlsx.")
    return {grid.name: (True, grid) for grid in page.grids}


def _xml_sheets(text: str) -> Iterator[tuple[str, tuple[bool, Grid]]]:
    if "<!DOCTYPE" in text:
        raise InputError("This XML spreadsheet defines entities of its own, which are not read. Save it as xlsx.")
    book = ElementTree.fromstring(re.sub(r"^\ufeff?\s*<\?xml[^>]*>", "", text))
    formats = {
        style.get(_SS + "ID"): number.get(_SS + "Format", "")
        for style in book.iter(_SS + "Style")
        for number in style.iter(_SS + "NumberFormat")
    }
    for sheet in book.iter(_SS + "Worksheet"):
        grid, row, merged = Grid([], sheet.get(_SS + "Name") or "Sheet"), 0, []
        for line in sheet.iter(_SS + "Row"):
            row, column = int(line.get(_SS + "Index", row + 1)), 0
            if line.get(_SS + "Hidden") == "1":
                grid.hidden.add(row - 1)
            for cell in line.iter(_SS + "Cell"):
                column = int(cell.get(_SS + "Index", column + 1))
                wide, tall = (int(cell.get(f"{_SS}Merge{way}", 0)) for way in ("Across", "Down"))
                check_size(row + tall, column + wide)
                grid.put(row - 1, column - 1, _xml_value(cell, formats.get(cell.get(_SS + "StyleID"), "")))
                merged += [(row - 1, column - 1, row - 1 + tall, column - 1 + wide)] if wide or tall else []
                column += wide
            row += int(line.get(_SS + "Span", 0))
        for corners in merged:
            grid.fill_merged(*corners)
        hidden = any(
            (each.text or "").startswith("Sheet") and "Hidden" in (each.text or "")
            for each in sheet.iterfind(".//{*}Visible")
        )
        yield grid.name, (not hidden, grid)


def _xml_value(cell: ElementTree.Element, number_format: str) -> Any:
    data = cell.find(_SS + "Data")
    if data is None:
        return UNSAVED if cell.get(_SS + "Formula") else None
    kind, text = data.get(_SS + "Type"), _rich_text(data)
    if kind == "Number":
        return (Percent if number_format == "Percent" else format_reader(number_format) or float)(float(text))
    return CellError(text) if kind == "Error" else text == "1" if kind == "Boolean" else text


def _rich_text(element: ElementTree.Element, before: str = "") -> str:
    text = element.text or ""
    for inner in element:
        text += _rich_text(inner, before + text) + (inner.tail or "")
    return raised(before, text) if element.tag.endswith(("Sup", "Sub")) else text


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.grids: list[Grid] = []
        self._open: list[tuple[Grid, list[int], set[tuple[int, int]]]] = []  # with its place, and the cells spanned
        self._cell: tuple[list[str], int, int] | None = None  # its text, and the rows and columns that it spans
        self._off_the_line = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag in ("table", "tr", "td", "th"):
            self._end_cell()
        if tag == "table":
            self.grids.append(Grid([], f"Table {len(self.grids) + 1}"))
            self._open.append((self.grids[-1], [-1, 0], set()))
        elif tag == "tr" and self._open:
            grid, place, _ = self._open[-1]
            place[:] = place[0] + 1, 0
            if "hidden" in given or re.search(r"display\s*:\s*none", given.get("style", "")):
                grid.hidden.add(place[0])
        elif tag in ("td", "th") and self._open:
            tall, wide = (int(re.sub(r"\D", "", given.get(way, ""))[:3] or 1) or 1 for way in ("rowspan", "colspan"))
            self._cell = [], tall, wide
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")
        elif tag in ("sup", "sub"):
            self._off_the_line = True

    def handle_endtag(self, tag: str) -> None:
        if tag in ("sup", "sub", "td", "th"):
            self._off_the_line = False
        if tag in ("table", "tr", "td", "th"):
            self._end_cell()
        if tag == "table" and self._open:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        if self._cell:
            self._cell[0].append(raised("".join(self._cell[0]), data) if self._off_the_line else data)

    def close(self) -> None:
        super().close()
        self._end_cell()

    def _end_cell(self) -> None:
        if self._cell and self._open:
            (texts, tall, wide), (grid, place, spanned) = self._cell, self._open[-1]
            row = max(place[0], 0)
            while (row, place[1]) in spanned:
                place[1] += 1
            check_size(row + tall, place[1] + wide)
            for down in range(tall):
                for right in range(wide):
                    grid.put(row + down, place[1] + right, " ".join("".join(texts).split()))
                    spanned.update([(row + down, place[1] + right)] if down else ())
            place[1] += wide
        self._cell = None
