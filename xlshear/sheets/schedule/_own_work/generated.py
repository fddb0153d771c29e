"""The sheets that every run writes anew, such as Start and the results, and the notes that were typed on them."""

import re
from collections.abc import Collection, Iterator
from itertools import count, takewhile

from xlsxwriter.utility import xl_col_to_name

from xlshear.schedule._reading.subjects import SUBJECTS
from xlshear.sheets.cells import Place
from xlshear.sheets.schedule._own_work.losses import NOT_KEPT
from xlshear.sheets.schedule._own_work.package import Cell, Contents, ErrorText, Package


def _of_subjects(*names: str) -> set[str]:
    return {subject.sheet(name) for subject in SUBJECTS for name in names}


# Of every version, so a name is never taken out.
_TABLES, _SUMMARIES = _of_subjects("Sections", "Rows"), _of_subjects("Summary")
_WORKING = _of_subjects("Working", "Reading") | {"Page data", "Drawing", "As checked"}
_OTHERS = {"Start", "Columns", "Page", "Bar schedule", "Weights", "Strength", "Boundaries", "Chart data", NOT_KEPT}
_PAGE = re.compile(r"\d+b?\. .*")

_HEAD = 200_000  # bytes of a sheet, which hold its first rows
_ROW = re.compile(rb"<row\b[^>]*(?<!/)>.*?</row>", re.DOTALL)
_CONTENT = re.compile(rb"<v>[^<]|<is>|<f[ >]")


def _first_cells(package: Package, sheet: str, rows: int) -> dict[Place, Cell]:
    found = (row for row in _ROW.findall(package.xml(package.sheets[sheet], _HEAD)) if _CONTENT.search(row))
    return package.cells_in(b"".join(row for row, _ in zip(found, range(rows), strict=False)))


def is_generated(package: Package, sheet: str, written_now: Collection[str]) -> bool:
    """The user may have a sheet of the same name, such as Weights, so it must also start in our style."""
    if sheet not in {*_TABLES, *_SUMMARIES, *_WORKING, *_OTHERS, *written_now} and not _PAGE.fullmatch(sheet):
        return False
    if sheet in _WORKING:
        return any(cell.look.is_ours for cell in _first_cells(package, sheet, 5).values())
    return any(cell.look.is_ours and cell.look.get("bold") for cell in _first_cells(package, sheet, 5).values())


def notes_on(package: Package, sheet: str, xml: bytes) -> Iterator[tuple[Place, Cell]]:
    """What is typed over a cell of ours cannot be told from it."""
    if sheet in _WORKING and sheet in package.hidden:
        return
    if sheet in _TABLES:
        cells = _beside_table(package, sheet, xml)
    else:
        contents = package.contents(sheet)
        cells = {place: cell for place, cell in contents.cells.items() if _is_typed(contents, place, cell)}
        if sheet in _SUMMARIES:
            cells |= _beside_map(contents)
    yield from ((place, cell) for place, cell in cells.items() if not isinstance(cell.value, ErrorText | bool))


def _is_typed(contents: Contents, place: Place, cell: Cell) -> bool:
    if cell.look.is_text and cell.formula:  # in the title block, which keeps only values
        return True
    return not cell.look.is_ours and not contents.array_over(*place)


def _beside_map(contents: Contents) -> dict[Place, Cell]:
    """A summary's columns have the look of its map, and so has whatever is typed in them."""
    cells = {
        place: cell
        for place, cell in contents.cells.items()
        if cell.look == contents.column_looks.get(place[1]) and not contents.array_over(*place) and not cell.array
    }
    above = {cell.value for (_, column), cell in contents.cells.items() if column == 0 and cell.look.get("bg_color")}
    top = min((row for (row, column), cell in cells.items() if column == 0 and cell.value in above), default=None)
    if top is None:
        return cells
    width = 1 + max(takewhile(lambda column: (top, column) in cells, count()))
    marked = {row for row, column in cells if 0 < column < width}
    rows = set(takewhile(lambda row: (row, 0) in cells and row in marked, count(top + 1)))
    in_map = {
        (row, column)
        for (row, column), cell in cells.items()
        if row in rows
        and column < width
        and (column == 0 or cell.formula or not re.search("[a-z]{2}", str(cell.value)))
    }
    in_map |= {(top, column) for column in range(width)}
    return {place: cell for place, cell in cells.items() if place not in in_map}


def _beside_table(package: Package, sheet: str, xml: bytes) -> dict[Place, Cell]:
    """Our columns have a key, in a hidden row, and our rows have a status. Only the other cells are parsed."""
    head = _first_cells(package, sheet, 8)
    key_row, status = next((place for place, cell in sorted(head.items()) if cell.value == "status"), (None, None))
    if key_row is None:
        return {}
    keyed = {column for row, column in head if row == key_row}
    letters = "|".join(map(xl_col_to_name, sorted(keyed)))
    in_other_column = re.compile(rf'<c r="(?!(?:{letters})\d)[^>]*[^/]>'.encode())
    has_status = re.compile(rf'<c r="{xl_col_to_name(status)}\d+"[^>]*[^/]>(?:<v>[^<]|<is>|<f)'.encode())
    found = {}
    for row in _rows(xml):
        ours = bool(has_status.search(row))
        if in_other_column.search(row) if ours else _CONTENT.search(row):
            for (down, across), cell in package.cells_in(row).items():
                is_heading = down <= key_row and cell.look.is_ours and (across in keyed or down == 0)
                if not is_heading and not (ours and across in keyed):
                    found[down, across] = cell
    return found


def _rows(xml: bytes) -> Iterator[bytes]:
    start = 0
    while (end := xml.find(b"</row>", start)) >= 0:
        yield xml[xml.rfind(b"<row", start, end) : (start := end + len(b"</row>"))]
