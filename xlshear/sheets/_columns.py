"""Long columns of cells, which become XML only as the file is packed, a few rows at a time.

XlsxWriter keeps an object for each cell and the whole of each sheet's text, which is most of the time and the memory
of a large workbook. Here it writes everything else, and a mark where the rows of such a sheet go.
"""

import io
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from xlshear.progress import watched

MARK = "<rows/>"
_ROWS_AT_A_TIME = 1000
_LARGE = 300_000  # cells, from which a file is packed for speed and not for size


class Numbers(NamedTuple):
    """NaN stands for a blank."""

    cells: Any  # an array of floats
    style: int
    digits: int

    def endings(self, start: int, stop: int) -> list[str]:
        distinct, places = np.unique(self.cells[start:stop] + 0.0, return_inverse=True)  # -0.0 + 0.0 is 0.0
        opening = f'" s="{self.style}"'
        text = f"{opening}><v>%.{self.digits}g</v></c>\n" * len(distinct) % tuple(distinct.tolist())
        endings = np.array(text.split("\n"), dtype=object)
        endings[np.flatnonzero(np.isnan(distinct))] = f"{opening}/>"
        return list(endings[places].tolist())


class Mixed(NamedTuple):
    cells: Sequence[Any]
    ready: list[str]  # each cell's XML, from the end of its address

    def endings(self, start: int, stop: int) -> list[str]:
        return self.ready[start:stop]


class Column(NamedTuple):
    top: int
    place: int
    content: Numbers | Mixed

    @property
    def end(self) -> int:
        """The row after its last."""
        return self.top + len(self.content.cells)


class Row(NamedTuple):
    """As XlsxWriter wrote it. Its cells take the place of the columns' own."""

    opening: str
    cells: dict[int, str]


class Rows(NamedTuple):
    """All that one sheet holds."""

    columns: Sequence[Column]
    written: Mapping[int, Row]

    def batches(self) -> list[range]:
        end = max(max(column.end for column in self.columns), max(self.written, default=0) + 1)
        return [range(top, min(top + _ROWS_AT_A_TIME, end)) for top in range(0, end, _ROWS_AT_A_TIME)]

    def xml(self, rows: range) -> str:
        numbers = [str(row + 1) for row in rows]
        openings = [f'<row r="{number}">' for number in numbers]
        cells: dict[int, list[str]] = defaultdict(lambda: [""] * len(rows))
        for column in self.columns:
            first, end = max(rows.start, column.top), min(rows.stop, column.end)
            if first < end:
                start, here = f'<c r="{xl_col_to_name(column.place)}', slice(first - rows.start, end - rows.start)
                pairs = zip(numbers[here], column.content.endings(first - column.top, end - column.top), strict=True)
                cells[column.place][here] = [f"{start}{number}{ending}" for number, ending in pairs]
        for row in filter(self.written.__contains__, rows):
            openings[row - rows.start] = self.written[row].opening
            for place, text in self.written[row].cells.items():
                cells[place][row - rows.start] = text
        parts = openings, *(cells[place] for place in sorted(cells)), ["</row>"] * len(rows)
        return "".join(chain.from_iterable(zip(*parts, strict=True)))


def cell_count(columns: Sequence[Column]) -> int:
    return sum(len(column.content.cells) for column in columns)


def packed(content: bytes, sheets: Mapping[str, Rows]) -> bytes:
    """The file with the rows in the place of each mark. `sheets` is by the name of the file's part."""
    level = 2 if sum(cell_count(rows.columns) for rows in sheets.values()) > _LARGE else 6
    target = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=level) as archive,
    ):
        batches = {name: sheets[name].batches() for name in source.namelist() if name in sheets}
        texts = _texts([(sheets[name], rows) for name in batches for rows in batches[name]])
        for name in source.namelist():
            with archive.open(name, "w") as part:
                if name not in sheets:
                    part.write(source.read(name))
                    continue
                before, after = source.read(name).split(MARK.encode())
                part.write(before)
                for _ in batches[name]:
                    part.write(next(texts).encode())
                part.write(after)
    return target.getvalue()


def _texts(batches: Sequence[tuple[Rows, range]]) -> Iterator[str]:
    for sheet, rows in watched(batches, "Writing"):
        yield sheet.xml(rows)
