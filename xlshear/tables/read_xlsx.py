"""Reading xlsx, transitional or strict. The fast reader gives the values, and the sheet's XML what it cannot see."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from xml.etree import ElementTree

from xlshear.errors import CellError
from xlshear.tables.grid import UNSAVED, Grid, Percent, check_size, is_percent

Wanted = Callable[[dict[str, bool]], list[str]]  # from {sheet: visible} to the sheets to read

_DIMENSION = re.compile(rb"<(?:\w+:)?dimension\b[^>]*/>")
_SOUND_DIMENSION = re.compile(rb"""ref=["'][A-Z]+[1-9]\d*(:[A-Z]+[1-9]\d*)?["']""")


def read_xlsx(content: bytes, archive: zipfile.ZipFile, wanted: Wanted) -> list[Grid]:
    from python_calamine import CalamineWorkbook

    workbook = archive.read("xl/workbook.xml")
    sheets = _sheets(archive, workbook)
    names = wanted({name: visible for name, (visible, _) in sheets.items()})
    parts = {sheets[name][1]: archive.read(sheets[name][1]) for name in names}
    for part in parts.values():
        _refuse_a_vast_sheet(part)
    book = CalamineWorkbook.from_filelike(io.BytesIO(_with_sound_dimensions(content, archive, parts)))
    per_cent = _per_cent_styles(archive)
    never_calculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', workbook))
    grids = []
    for name in names:
        sheet, part = book.get_sheet_by_name(name), parts[sheets[name][1]]
        check_size(sheet.total_height, sheet.total_width)
        grid = Grid(sheet.to_python(skip_empty_area=False), name)
        if per_cent or any(mark in part for mark in (b't="e"', b"t='e'", b"f>", b"<f ", b":f ", b"f/>", b"hidden=")):
            _mark_special_cells(part, grid, per_cent, never_calculated)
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


def _with_sound_dimensions(content: bytes, archive: zipfile.ZipFile, parts: dict[str, bytes]) -> bytes:
    """Some programs write a range such as A0:I5, at which the fast reader gives up."""
    stated = (_DIMENSION.search(part, 0, 5000) for part in parts.values())
    if all(_SOUND_DIMENSION.search(found[0]) for found in stated if found):
        return content
    mended = io.BytesIO()
    with zipfile.ZipFile(mended, "w") as target:
        for name in archive.namelist():
            target.writestr(name, _DIMENSION.sub(b"", parts[name], 1) if name in parts else archive.read(name))
    return mended.getvalue()


def _per_cent_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    own = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/{*}numFmt")}
    codes = {"9": "0%", "10": "0.00%"} | own
    used = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index) for index, style in used if is_percent(codes.get(style.get("numFmtId"), ""))}


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1]))


def _refuse_a_vast_sheet(part: bytes) -> None:
    """The fast reader fills the whole rectangle up to the last cell, however empty it is."""
    last = re.match(rb'<c r="[A-Z]+(\d+)"', part[part.rfind(b'<c r="', 0, part.rfind(b"</c>")) :][:30])
    if last:
        letters = set(re.findall(rb'<c r="([A-Z]{2,3})\d+"[^>/]*>', part)) | {b"Z"}
        check_size(int(last[1]), max(map(_column_number, letters)))


def _mark_special_cells(part: bytes, grid: Grid, per_cent: set[str], never_calculated: bool) -> None:
    """Errors, formulas with no saved value, per-cent formats and hidden rows."""
    row = 0
    for _, line in ElementTree.iterparse(io.BytesIO(part)):
        if not line.tag.endswith("}row"):
            continue
        space = line.tag.removesuffix("row")
        row, column = int(line.get("r", row + 1)), 0
        if line.get("hidden") in ("1", "true"):
            grid.hidden.add(row - 1)
        for cell in line.iterfind(space + "c"):
            letters = cell.get("r", "").rstrip("0123456789")
            column = _column_number(letters.encode()) if letters else column + 1
            kind, saved = cell.get("t", "n"), cell.findtext(space + "v")
            if kind == "e":
                grid.put(row - 1, column - 1, CellError(saved or "#VALUE!"))
            elif kind == "n":
                # Some programs save 0 for every formula, and ask Excel to calculate on opening.
                if (not saved or (never_calculated and float(saved) == 0)) and cell.find(space + "f") is not None:
                    grid.put(row - 1, column - 1, UNSAVED)
                elif saved and cell.get("s", "0") in per_cent:
                    grid.put(row - 1, column - 1, Percent(saved))
        line.clear()
