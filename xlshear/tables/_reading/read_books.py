"""Reading xlsx, xlsm, xls and ods, so that an error or an unsaved formula is never taken for a blank."""

import io
import zipfile
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any
from xml.etree import ElementTree

from xlshear.errors import CellError, InputError
from xlshear.tables._reading.grid import MOST_ROWS, UNSAVED, Grid, Percent, check_size, is_blank
from xlshear.tables._reading.read_xlsx import Wanted, read_xlsx
from xlshear.tables._reading.shown import as_displayed, format_reader, raised

_ODF = {name: f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")}
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def read_zipped(content: bytes, wanted: Wanted) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(size=sum(part.file_size for part in archive.infolist()))
        if "content.xml" in archive.namelist():
            grids = {grid.name: grid for grid in _ods_sheets(archive)}
            return [grids[name] for name in wanted(dict.fromkeys(grids, True))]
        if "xl/workbook.bin" in archive.namelist():
            raise InputError("This is a binary workbook (xlsb). Save it as xlsx.")
        return read_xlsx(content, archive, wanted)


def read_xls(content: bytes, wanted: Wanted) -> list[Grid]:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError("The workbook has a password. Save a copy without one.")
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO(), ragged_rows=True)
    reader_of = cache(format_reader)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return CellError(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            shown = reader_of(book.format_map[book.xf_list[cell.xf_index].format_key].format_str)
            return shown(cell.value) if shown else cell.value
        return cell.value

    grids = []
    for name in wanted({sheet.name: not sheet.visibility for sheet in book.sheets()}):
        sheet = book.sheet_by_name(name)
        grids.append(Grid([[value(cell) for cell in row] for row in sheet.get_rows()], name))
        for (row, column), runs in sheet.rich_text_runlist_map.items():
            whole = sheet.cell_value(row, column)
            text = whole[: runs[0][0]] if runs else whole
            for (start, font), (end, _) in pairwise([*runs, (None, None)]):
                text += raised(text, whole[start:end]) if book.font_list[font].escapement else whole[start:end]
            grids[-1].put(row, column, text)
        grids[-1].hidden = {row for row, look in sheet.rowinfo_map.items() if look.hidden}
        for top, below, left, beyond in sheet.merged_cells:
            grids[-1].fill_merged(top, left, below - 1, beyond - 1)
    return grids


def _ods_sheets(archive: zipfile.ZipFile) -> Iterator[Grid]:
    table = _ODF["table"]
    grid, row, merged = Grid([]), 0, []
    off_the_line = set()  # the names of such text styles
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        if element.tag == _ODF["style"] + "style":
            if any(not look.get(_ODF["style"] + "text-position", "0").startswith("0") for look in element):
                off_the_line.add(element.get(_ODF["style"] + "name"))
        elif element.tag == _ODF["text"] + "p":
            before = element.text or ""
            for span in element:
                if span.text and span.get(_ODF["text"] + "style-name") in off_the_line:
                    span.text = raised(before, span.text)
                before += (span.text or "") + (span.tail or "")
        elif element.tag == table + "table-row":
            repeats, column = int(element.get(table + "number-rows-repeated", 1)), 0
            if element.get(table + "visibility", "visible") != "visible" and any(map(len, element)):
                grid.hidden.update(range(row, min(row + repeats, MOST_ROWS)))
            for cell in element:
                width = int(cell.get(table + "number-columns-repeated", 1))
                value = _ods_value(cell)
                if not is_blank(value):
                    check_size(row + repeats, column + width)
                    for down in range(repeats):
                        for right in range(width):
                            grid.put(row + down, column + right, value)
                    tall, wide = (int(cell.get(f"{table}number-{way}-spanned", 1)) for way in ("rows", "columns"))
                    if tall * wide > 1:
                        merged.append((row, column, row + tall - 1, column + wide - 1))
                column += width
            row += repeats
            element.clear()
        elif element.tag == table + "table":
            grid.name = element.get(table + "name", "")
            for corners in merged:
                grid.fill_merged(*corners)
            yield grid
            grid, row, merged = Grid([]), 0, []


def _ods_value(cell: ElementTree.Element) -> Any:
    office = _ODF["office"]
    kind = cell.get(office + "value-type")
    lines = cell.findall(_ODF["text"] + "p")
    text = "\n".join("".join(line.itertext()) for line in lines)
    if cell.get(_CALC_TYPE) == "error":
        return CellError(text if text.startswith("#") else "#VALUE!")
    if kind in ("float", "currency", "percentage"):
        number = float(cell.attrib[office + "value"])
        return Percent(number) if kind == "percentage" else as_displayed(number, text)
    if kind == "boolean":
        return cell.get(office + "boolean-value") == "true"
    if kind is None and not lines and cell.get(_ODF["table"] + "formula"):
        return UNSAVED
    return text or cell.get(office + "string-value") or cell.get(office + "date-value")
