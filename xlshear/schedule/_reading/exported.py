"""Finds ETABS' tables in an export, where they may come a sheet each, a file each, or one under another."""

from collections.abc import Iterator, Sequence
from enum import Enum
from functools import lru_cache
from itertools import zip_longest
from typing import Any, NamedTuple

from xlshear.errors import InputError
from xlshear.schedule._reading.etabs import Table, header_key, text_of
from xlshear.schedule._reading.headers import OTHER_HEADERS, TITLE
from xlshear.tables._reading.grid import Grid, is_blank
from xlshear.tables._reading.notation import split_unit

_CASE = "Output Case|Load Case/Combo"


class Kind(Enum):
    """ETABS' title for a table, and the headers that tell it: one of each group. The first marks its rows."""

    PIER_FORCES = "Pier Forces", "Pier", _CASE, "P|V2|M3"
    SPANDREL_FORCES = "Spandrel Forces", "Spandrel", _CASE, "V2|M3"
    CUT_FORCES = "Section Cut Forces - Analysis", "SectionCut", _CASE, "F1|F3"
    CUT_DESIGN_FORCES = "Section Cut Forces - Design", "SectionCut", _CASE, "P|V2|M3"
    PIER_SIZES = "Pier Section Properties", "Pier", "Width Bottom|Thickness Bottom"
    SPANDREL_SIZES = "Spandrel Section Properties", "Spandrel", "Depth Left|Thickness Left"
    WALL_PROPERTIES = "Wall Property Definitions - Specified", "Wall Thickness", "Name"
    CONCRETES = "Material Properties - Concrete Data", "Fc", "Name|Material"
    PIER_LABELS = "Area Assignments - Pier Labels", "UniqueName", "Pier", "Story"
    WALL_OBJECTS = "Wall Object Connectivity", "UniqueName", "WallBay", "UniquePt1"
    POINTS = "Point Object Connectivity", "UniqueName", "PointBay|Is Auto Point", "X", "Z"

    def __init__(self, title: str, *headers: str) -> None:
        self.title, self.mark = title, headers[0]
        self.headers = [
            {header_key(name) for header in group.split("|") for name in (header, *OTHER_HEADERS.get(header, ()))}
            for group in headers
        ]


_BY_TITLE = {header_key(kind.title): kind for kind in Kind}


class Found(NamedTuple):
    kind: Kind
    table: Table  # its title says where it was found


@lru_cache(maxsize=4096)
def _header_in(cell: str) -> str:
    return header_key(split_unit(cell)[0].partition("(")[0].partition("[")[0])


def _is_a_number(cell: Any) -> bool:
    return type(cell) is float or (type(cell) is str and cell.strip().lstrip("-+.,")[:1].isdigit())


def _starts(rows: Sequence[Sequence[Any]]) -> Iterator[tuple[int, Kind | str]]:
    """Each row that is a title, with its text, or a known header, with its kind."""
    for place, row in enumerate(rows):
        if not row or _is_a_number(row[-1]) or sum(map(_is_a_number, row)) > 2:  # spares most rows the rest
            continue
        texts = [cell for cell in row if type(cell) is str and cell]
        if title := next((text for text in texts if header_key(text).startswith(TITLE)), None):
            yield place, text_of(title.partition(":")[2])
            continue
        keys = set(map(_header_in, texts))
        if kind := next((kind for kind in Kind if all(group & keys for group in kind.headers)), None):
            yield place, kind


def tables_in(grid: Grid, source: str) -> Iterator[Found]:
    """A table runs from its header to the next title or header."""
    starts = [*_starts(grid.rows), (len(grid.rows), "")]
    for (first, kind), (end, following) in zip(starts, starts[1:], strict=False):
        if isinstance(kind, Kind):
            rows = grid.rows[first:end]
            if not grid.name:
                _refuse_slid_cells(rows, first + 1, source)
            columns = list(zip_longest(*rows))
            headers, cells = [each[0] for each in columns], [each[1:] for each in columns]
            yield Found(kind, Table.of(source, headers, cells, [kind.mark], first + 2))
        elif not isinstance(following, Kind) and (known := _BY_TITLE.get(header_key(kind))):
            wanted = "; ".join(group.replace("|", " or ") for group in known.value[1:])
            raise InputError(f"{source} has {known.title} in row {first + 1}, but not its headers: {wanted}.")


def _refuse_slid_cells(rows: Sequence[Sequence[Any]], line: int, source: str) -> None:
    """A separator inside a number, as in 1,600, pushes the cells after it under the wrong headers."""
    width = max(place for place, cell in enumerate(rows[0], 1) if not is_blank(cell))
    for number, row in enumerate(rows, line):
        if len(row) > width and _is_a_number(row[width]) and len(row) > len(rows[0]):
            raise InputError(
                f"{source} has more cells in row {number} than in its header. Has a number a separator in it? "
                "Export the table again, or put that number in quotation marks."
            )
