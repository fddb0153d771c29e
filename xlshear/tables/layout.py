"""Finding the table in a grid: its header row, a row of units, and the rows of data."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any, NamedTuple

from xlshear.errors import InputError
from xlshear.tables.grid import Grid, as_text, is_blank
from xlshear.tables.notation import is_unit, plain, readings
from xlshear.tables.vocabulary import Vocabulary

_ROWS_SEARCHED = 100


@dataclass
class RawTable:
    """Cells as they were found. Units from a row of their own have been moved into the headers."""

    headers: list[str]
    columns: list[Sequence[Any]]
    row_numbers: Sequence[int]  # as the user's program shows them
    misshapen: dict[int, str] = field(default_factory=dict)  # by row number: why its cells cannot be trusted
    delimiter: str = ","
    notes: list[str] = field(default_factory=list)
    typed: bool = True  # False for a text file, in which numbers are text too

    @property
    def size(self) -> int:
        return len(self.row_numbers)

    def without_empty_rows(self) -> "RawTable":
        empty: Sequence[int] = range(self.size)
        for column in self.columns:
            empty = [row for row in empty if is_blank(column[row])]
        if not empty:
            return self
        kept = sorted(set(range(self.size)) - set(empty))
        columns: list[Sequence[Any]] = [[column[row] for row in kept] for column in self.columns]
        return replace(self, columns=columns, row_numbers=[self.row_numbers[row] for row in kept])


class Header(NamedTuple):
    row: int
    vocabulary: Vocabulary
    score: int
    complete: bool


def fields_named(cells: Sequence[Any], vocabulary: Vocabulary, mapping: Mapping[str, str]) -> set[str]:
    """The member's fields that these cells would name, as headers."""
    names = {name for cell in cells if isinstance(cell, str) for name, _ in readings(cell)}
    found = {vocabulary.names[name] for name in names & vocabulary.names.keys()}
    found |= {target for target, listed in vocabulary.fallbacks.items() if names.intersection(listed)}
    found |= {target for target, column in mapping.items() if names.intersection(name for name, _ in readings(column))}
    return found & {spec.name for spec in vocabulary.inputs}


def find_header(rows: list[list[Any]], vocabularies: Sequence[Vocabulary], mapping: Mapping[str, str]) -> Header:
    """The row that names the most fields, and the kind of member that they belong to."""
    best = Header(0, vocabularies[0], -1, False)
    for number, cells in enumerate(rows[:_ROWS_SEARCHED]):
        if all(map(is_blank, cells)):
            continue
        for vocabulary in vocabularies:
            found = fields_named(cells, vocabulary, mapping)
            score = len(found) + 2 * len(found.intersection(vocabulary.required))
            score -= len(set(vocabulary.required) - found) if found else 0
            if max(score, bool(found)) > best.score:
                best = Header(number, vocabulary, max(score, bool(found)), found.issuperset(vocabulary.required))
    return best


def table_from(grid: Grid, header_row: int) -> RawTable:
    if not grid.rows:
        raise InputError("The table is empty.")
    headers = [" ".join(as_text(cell).split()) for cell in grid.rows[header_row]]
    first = header_row + 1
    while first < len(grid.rows) and (units := _units_row(headers, grid.rows[first])) is not None:
        headers = [_with_unit(name, unit) for name, unit in zip_longest(headers, units, fillvalue="")]
        first += 1
    rows = grid.rows[first:]
    misshapen = {} if grid.name else _misshapen(rows, headers, first)
    columns: list[Sequence[Any]] = list(zip_longest(*rows)) if rows else []
    widths = [] if grid.name else list(map(len, rows))
    headers += [""] * (len(columns) - len(headers))
    columns += [(None,) * len(rows)] * (len(headers) - len(columns))
    kept = [i for i, header in enumerate(headers) if header or not all(map(is_blank, columns[i]))]
    titles = dict.fromkeys(as_text(cell) for row in grid.rows[:header_row] for cell in row if not is_blank(cell))
    notes = [f"Sheet {grid.name}, header in row {header_row + 1}."] if grid.name else []
    notes += [f"Above the header: {' | '.join(titles)[:300]}"] if titles else []
    numbers = range(first + 1, first + 1 + len(rows))
    return RawTable(
        [headers[i] for i in kept],
        [columns[i] for i in kept],
        numbers,
        misshapen | _cut_short(widths, headers, first),
        grid.delimiter,
        grid.notes + notes,
        bool(grid.name),
    )


def _units_row(headers: list[str], cells: list[Any]) -> list[str] | None:
    """The row's units, if it holds units and no numbers. A header merged down over it counts as blank."""
    texts = [" ".join(as_text(cell).split()) for cell in cells]
    own = ["" if text == header else text for text, header in zip_longest(texts, headers, fillvalue="")]
    if any(re.fullmatch(r"[-+]?[\d.,]*\d[\d.,]*%?", text) and text != "1" for text in own):
        return None
    repeats_header = any(texts) and not any(own)
    return [text.strip("()[]{} ") for text in own] if repeats_header or any(map(is_unit, own)) else None


def _with_unit(header: str, unit: str) -> str:
    if not header or not plain(unit):
        return header
    stated = readings(header)[0][1]
    if is_unit(stated) and is_unit(unit) and plain(stated) != plain(unit):
        raise InputError(f"The column {header!r} has the unit {unit!r} in the row below. Remove one of the two.")
    return header if is_unit(stated) else f"{header} ({unit})"


def _misshapen(rows: list[list[Any]], headers: list[str], first: int) -> dict[int, str]:
    """Lines of a text file whose cells may have slid into other columns."""
    lengths = Counter(map(len, rows))
    usual = max(len(headers), lengths.most_common(1)[0][0] if rows else 0)
    found = {}
    if set(lengths) - {0, len(headers)}:
        for number, row in enumerate(rows, first + 1):
            # A separator at the end of every line is no slip.
            if len(row) > usual or not all(map(is_blank, row[len(headers) :])):
                found[number] = f"has {len(row)} cells under {len(headers)} headers: is a separator unquoted?"
    return found


def _cut_short(widths: list[int], headers: list[str], first: int) -> dict[int, str]:
    """Lines that lack cells, unless so many do that the program must leave off empty ones at the end."""
    named = max((i + 1 for i, header in enumerate(headers) if header), default=0)
    short = {number: width for number, width in enumerate(widths, first + 1) if 0 < width < named}
    if len(short) > max(1, len(widths) // 4):
        return {}
    return {number: f"has {width} cells under {named} headers: is one missing?" for number, width in short.items()}


def block_from(rows: list[list[Any]]) -> RawTable:
    """A name | value | unit block, as a table of one row."""
    entries = [[*row, None, None][:3] for row in rows if not is_blank(row[0])]
    headers = [_with_unit(as_text(name), as_text(unit).strip("()[]{} ")) for name, _, unit in entries]
    return RawTable(headers, [[value] for _, value, _ in entries], [1])
