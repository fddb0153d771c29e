"""Reading xlsx, xlsm, xls and ods, so that an error or an unsaved formula is never taken for a blank."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from typing import Any
from xml.etree import ElementTree

from xlshear.errors import CellError, InputError
from xlshear.tables.grid import UNSAVED, Grid, Percent, check_size

Wanted = Callable[[dict[str, bool]], list[str]]  # from {sheet: visible} to the sheets to read

_ODF = {prefix: f"{{urn:oasis:names:tc:opendocument:xmlns:{prefix}:1.0}}" for prefix in ("office", "table", "text")}
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def read_zipped(content: bytes, wanted: Wanted) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(size=sum(part.file_size for part in archive.infolist()))
        if "content.xml" in archive.namelist():
            grids = {grid.name: grid for grid in _ods_sheets(archive)}
            return [grids[name] for name in wanted(dict.fromkeys(grids, True))]
        if "xl/workbook.bin" in archive.namelist():
            raise InputError("This is a binary workbook (xlsb). Save it as xlsx.")
        return _read_xlsx(content, archive, wanted)


def _read_xlsx(content: bytes, archive: zipfile.ZipFile, wanted: Wanted) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    special = _has_special_cells(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    grids = []
    for name in wanted({sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in book.sheets_metadata}):
        sheet = book.get_sheet_by_name(name)
        check_size(sheet.total_height, sheet.total_width)
        grid = Grid(sheet.to_python(skip_empty_area=False), name)
        if special:
            never_calculated = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
            _mark_special_cells(content, grid, bool(never_calculated))
        for first, last in sheet.merged_cell_ranges or ():
            grid.fill_merged(*first, *last)
        grids.append(grid)
    return grids


def _has_special_cells(archive: zipfile.ZipFile) -> bool:
    """Errors, formulas and per-cent formats, which the fast reader cannot see. Also refuses a vast sheet."""
    found = False
    for name in archive.namelist():
        if name.endswith("styles.xml"):
            found |= bool(re.search(rb'numFmtId="(9|10)"|formatCode="[^"]*%', archive.read(name)))
        elif "/worksheets/" in name and name.endswith(".xml"):
            part = archive.read(name)
            found |= bool(re.search(rb"""t=["']e["']|[<:]f[ >/]""", part))
            _refuse_a_vast_sheet(part)
    return found


def _refuse_a_vast_sheet(part: bytes) -> None:
    """The fast reader fills the whole rectangle up to the last cell, however empty it is."""
    last = re.match(rb'<c r="[A-Z]+(\d+)"', part[part.rfind(b'<c r="', 0, part.rfind(b"</c>")) :][:30])
    if last:
        letters = set(re.findall(rb'<c r="([A-Z]{2,3})\d+"[^>/]*>', part)) | {b"Z"}
        widths = (sum((letter - 64) * 26**place for place, letter in enumerate(each[::-1])) for each in letters)
        check_size(int(last[1]), max(widths))


def _mark_special_cells(content: bytes, grid: Grid, never_calculated: bool) -> None:
    import openpyxl

    def cells(data_only: bool) -> Iterator[Any]:
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
        sheet: Any = book[grid.name]
        if hasattr(sheet, "reset_dimensions"):  # a chart sheet has no cells
            sheet.reset_dimensions()
            yield from (cell for row in sheet.iter_rows() for cell in row if hasattr(cell, "row"))
        book.close()

    with warnings.catch_warnings(action="ignore"):  # about features that openpyxl would drop on saving
        formulas = {(cell.row, cell.column) for cell in cells(False) if cell.data_type == "f"}
        for cell in cells(True):
            place, value = (cell.row - 1, cell.column - 1), cell.value
            # Some programs save 0 for every formula, and ask Excel to calculate on opening.
            unsaved = (value is None and cell.data_type == "n") or (never_calculated and value == 0)
            if cell.data_type == "e":
                grid.put(*place, CellError(value or "#VALUE!"))
            elif unsaved and (cell.row, cell.column) in formulas:
                grid.put(*place, UNSAVED)
            elif type(value) in (int, float) and _is_percent(cell.number_format):
                grid.put(*place, Percent(value))


def _is_percent(number_format: str) -> bool:
    """A % in quotes or after a backslash is only a label, and scales nothing."""
    return "%" in re.sub(r'"[^"]*"|\\.', "", number_format)


def read_xls(content: bytes, wanted: Wanted) -> list[Grid]:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError("The workbook has a password. Save a copy without one.")
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return CellError(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_NUMBER and _is_percent(
            book.format_map[book.xf_list[cell.xf_index].format_key].format_str
        ):
            return Percent(cell.value)
        return cell.value

    grids = []
    for name in wanted({sheet.name: not sheet.visibility for sheet in book.sheets()}):
        sheet = book.sheet_by_name(name)
        grids.append(Grid([[value(cell) for cell in row] for row in sheet.get_rows()], name))
        for top, below, left, beyond in sheet.merged_cells:
            grids[-1].fill_merged(top, left, below - 1, beyond - 1)
    return grids


def _ods_sheets(archive: zipfile.ZipFile) -> Iterator[Grid]:
    table = _ODF["table"]
    grid, row, merged = Grid([]), 0, []
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        if element.tag == table + "table-row":
            repeats, column = int(element.get(table + "number-rows-repeated", 1)), 0
            for cell in element:
                width = int(cell.get(table + "number-columns-repeated", 1))
                value = _ods_value(cell)
                if value is not None:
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
        return (Percent if kind == "percentage" else float)(cell.attrib[office + "value"])
    if kind == "boolean":
        return cell.get(office + "boolean-value") == "true"
    if kind is None and not lines and cell.get(_ODF["table"] + "formula"):
        return UNSAVED
    return text or cell.get(office + "string-value") or cell.get(office + "date-value")
