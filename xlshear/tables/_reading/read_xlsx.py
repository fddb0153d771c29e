"""Reading xlsx, transitional or strict. The fast reader gives the values, and the sheet's XML what it cannot see."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from xml.etree import ElementTree

from xlshear.tables._reading import sheet_xml as _sheet_xml
from xlshear.tables._reading.grid import Grid, check_size
from xlshear.tables._reading.shown import format_reader

Wanted = Callable[[dict[str, bool]], list[str]]  # from {sheet: visible} to the sheets to read

_DIMENSION = re.compile(rb"<(?:\w+:)?dimension\b[^>]*/>")
_SOUND_DIMENSION = re.compile(rb"""ref=["'][A-Z]+[1-9]\d*(:[A-Z]+[1-9]\d*)?["']""")


def read_xlsx(content: bytes, archive: zipfile.ZipFile, wanted: Wanted) -> list[Grid]:
    from python_calamine import CalamineWorkbook

    workbook = archive.read("xl/workbook.xml")
    sheets = _sheets(archive, workbook)
    names = wanted({name: visible for name, (visible, _) in sheets.items()})
    strings = next((name for name in archive.namelist() if name.lower() == "xl/sharedstrings.xml"), "")
    saved = {name: archive.read(name) for name in (strings, *(sheets[name][1] for name in names)) if name}
    parts = {name: _sheet_xml.with_footnotes_apart(part) for name, part in saved.items()}
    formats = _formats(archive)
    searched = [name for name in names if not _sheet_xml.needs_no_search(parts[sheets[name][1]], formats)]
    for name in names:
        part = _with_sound_dimension(parts[sheets[name][1]])
        if name in searched:
            part = _sheet_xml.without_far_blanks(_sheet_xml.in_usual_form(part), name, saved.get(strings, b""))
        parts[sheets[name][1]] = part
    book = CalamineWorkbook.from_filelike(io.BytesIO(content if parts == saved else _with_parts(archive, parts)))
    never_calculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', workbook))
    grids = []
    for name in names:
        sheet, part = book.get_sheet_by_name(name), parts[sheets[name][1]]
        check_size(sheet.total_height, sheet.total_width)
        grid = Grid(sheet.to_python(skip_empty_area=False), name)
        if name in searched:
            _sheet_xml.mark_special_cells(part, grid, formats, never_calculated)
        for first, last in (sheet.merged_cell_ranges if b"mergeCell" in part else None) or ():
            grid.fill_merged(*first, *last)
        grids.append(grid)
    return grids


def _sheets(archive: zipfile.ZipFile, workbook: bytes) -> dict[str, tuple[bool, str]]:
    """Whether each is visible, and its part."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:] for link in links}
    found = {}
    for sheet in ElementTree.fromstring(workbook).iterfind(".//{*}sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        found[sheet.attrib["name"]] = sheet.get("state", "visible") == "visible", targets[link]
    return found


def _with_sound_dimension(part: bytes) -> bytes:
    """Some programs write a range such as A0:I5, at which the fast reader gives up."""
    stated = _DIMENSION.search(part, 0, 5000)
    return _DIMENSION.sub(b"", part, 1) if stated and not _SOUND_DIMENSION.search(stated[0]) else part


def _with_parts(archive: zipfile.ZipFile, parts: dict[str, bytes]) -> bytes:
    mended = io.BytesIO()
    with zipfile.ZipFile(mended, "w") as target:
        for name in archive.namelist():
            target.writestr(name, parts[name] if name in parts else archive.read(name))
    return mended.getvalue()


def _formats(archive: zipfile.ZipFile) -> _sheet_xml.Formats:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    own = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/{*}numFmt")}
    codes = {"9": "0%", "10": "0.00%"} | own
    readers = {number: reader for number, code in codes.items() if (reader := format_reader(code))}
    used = enumerate(style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % index: readers[number] for index, number in used if number in readers}
