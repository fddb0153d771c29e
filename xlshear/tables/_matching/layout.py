"""Finding the table in a grid: its header row, a row of units, and the rows of data."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any, NamedTuple

from xlshear.errors import InputError
from xlshear.tables._matching.senses import POSSIBLE, sense
from xlshear.tables._matching.vocabulary import Vocabulary
from xlshear.tables._reading.grid import Grid, as_text, is_blank
from xlshear.tables._reading.notation import is_unit, plain, readings, split_unit
from xlshear.tables._reading.numbers import is_dash, looks_like_a_number
from xlshear.tables._reading.shown import WithUnit
from xlshear.tables.doubts import Doubt

_ROWS_SEARCHED = 100
_LONGEST_HEADER = 200  # characters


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
    hidden: set[int] = field(default_factory=set)  # row numbers
    doubts: list[Doubt] = field(default_factory=list)
    headed: bool = True  # False where the headers are only the columns' numbers
    groups: list[str] = field(default_factory=list)  # for each column, what stands over it in a header of two rows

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
    texts = [cell for cell in cells if isinstance(cell, str) and len(cell) < _LONGEST_HEADER and not _is_number(cell)]
    names = {name for text in texts for name, _ in readings(text)}
    found = {vocabulary.names[name] for name in names & vocabulary.names.keys()}
    found |= {target for target, listed in vocabulary.fallbacks.items() if names.intersection(listed)}
    found |= {target for target, column in mapping.items() if names.intersection(name for name, _ in readings(column))}
    for text in texts:
        claims = [claim for claim in sense(vocabulary.member, text).claims if claim.weight > POSSIBLE]
        found |= {claim.field for claim in claims[:1] if readings(text)[0][0] not in vocabulary.names}
    return found & {spec.name for spec in vocabulary.inputs}


def _is_number(cell: Any) -> bool:
    return looks_like_a_number(cell) and not is_dash(cell) if isinstance(cell, str) else isinstance(cell, float | int)


def _is_data(cells: Sequence[Any]) -> bool:
    """Mostly numbers, and not the 0, 1, 2 with which some programs head their columns."""
    filled = [cell for cell in cells if not is_blank(cell)]
    numbers = [as_text(cell) for cell in filled if _is_number(cell)]
    counting = len(numbers) > 2 and any(numbers == [str(i + start) for i in range(len(numbers))] for start in (0, 1))
    return len(numbers) > 2 and 3 * len(numbers) > len(filled) and not counting


def find_header(rows: list[list[Any]], vocabularies: Sequence[Vocabulary], mapping: Mapping[str, str]) -> Header:
    """The row that names the most fields, and the kind of member that they belong to. Row -1 is no header."""
    searched = rows[:_ROWS_SEARCHED]
    mapped = [each for each in vocabularies if each.fields.keys() >= mapping.keys()] or vocabularies
    best = Header(_likely_header(searched), mapped[0], 0, False)
    for number, cells in enumerate(searched):
        data = _is_data(cells)
        # Numbers can head further columns, but a specimen called B or H1 does not make its row a header.
        if data and sum(isinstance(cell, str) and not _is_number(cell) for cell in cells) < 4:
            continue
        for vocabulary in mapped:
            found = fields_named(cells, vocabulary, mapping)
            complete = found.issuperset(vocabulary.required)
            score = len(found) + 2 * len(found.intersection(vocabulary.required))
            score = max(score - len(set(vocabulary.required) - found), 1) if found else 0
            # Of two members that one row could name, the one with all its required fields is taken.
            better = complete if number == best.row and complete != best.complete else score > best.score
            if better and (complete or not data) and (len(found) > 1 or number == best.row):
                best = Header(number, vocabulary, score, complete)
    below = searched[best.row + 1] if 0 <= best.row < len(searched) - 1 and not best.complete else []
    if len(fields_named(below, best.vocabulary, mapping)) > 1 and not _is_data(below):  # the names under their groups
        return best._replace(row=best.row + 1)
    return best


def _likely_header(rows: list[list[Any]]) -> int:
    """By its shape alone: the fullest row of text above the first row of numbers, if it is about as wide."""
    filled = [sum(not is_blank(cell) for cell in cells) for cells in rows]
    first = next((number for number, cells in enumerate(rows) if _is_data(cells)), None)
    fullest = max(range(len(rows) if first is None else first), key=filled.__getitem__, default=-1)
    if first is None:
        return max(fullest, 0)
    return fullest if fullest >= 0 and 2 * filled[fullest] > filled[first] else -1


def _texts(cells: Sequence[Any]) -> list[str]:
    return [" ".join(as_text(cell).split()) for cell in cells]


def _has_groups_above(rows: list[list[Any]], header_row: int) -> bool:
    above = rows[header_row - 1] if header_row > 0 else []
    first = next((i for i, cell in enumerate(rows[header_row]) if not is_blank(cell)), 0)
    texts = _texts(above)  # a title is one text, from the first column on
    return bool(set(texts) - {"", *texts[: first + 1]}) and not _is_data(above)


def _headers(rows: list[list[Any]], header_row: int) -> tuple[list[str], list[str]]:
    """The headers, and the group over each. A blank takes the text above it, and a repeated name its group's."""
    own = _texts(rows[header_row])
    if not _has_groups_above(rows, header_row):
        return own, []
    above = _texts(rows[header_row - 1])
    own += [""] * (len(above) - len(own))
    above += [""] * (len(own) - len(above))
    groups = list(above)
    for i in range(1, len(groups)):  # a text file has lost the merged cells
        groups[i] = groups[i] or groups[i - 1]
    names = Counter(plain(split_unit(header)[0]) for header in own)
    return [
        upper
        if not header
        else f"{group} {header}".strip()
        if names[plain(split_unit(header)[0])] > 1 and group != header
        else header
        for header, upper, group in zip(own, above, groups, strict=True)
    ], groups


def table_from(grid: Grid, header_row: int) -> RawTable:
    """With `header_row` -1, the table starts at its first row of numbers, and its columns are #1, #2 and so on."""
    if not grid.rows:
        raise InputError("The table is empty.")
    headed = header_row >= 0
    groups: list[str] = []
    if headed:
        (headers, groups), first = _headers(grid.rows, header_row), header_row + 1
    else:
        first = next((number for number, cells in enumerate(grid.rows[:_ROWS_SEARCHED]) if _is_data(cells)), 0)
        headers = ["#"] * Counter(len(row) for row in grid.rows[first:] if row or not first).most_common(1)[0][0]
    while headed and first < len(grid.rows) and (units := _units_row(headers, grid.rows[first])) is not None:
        headers = [_with_unit(name, unit) for name, unit in zip_longest(headers, units, fillvalue="")]
        first += 1
    rows = grid.rows[first:]
    misshapen = {} if grid.name else _misshapen(rows, headers, first) | _cut_short(list(map(len, rows)), headers, first)
    columns: list[Sequence[Any]] = list(zip_longest(*rows)) if rows else []
    headers += [""] * (len(columns) - len(headers))
    columns += [(None,) * len(rows)] * (len(headers) - len(columns))
    for i in range(len(columns)) if grid.name and headed else ():
        headers[i], columns[i] = _with_unit_of_format(headers[i], columns[i])
    kept = [i for i, header in enumerate(headers) if header or not all(map(is_blank, columns[i]))]
    above = grid.rows[: header_row if headed else first]
    titles = dict.fromkeys(as_text(cell) for row in above for cell in row if not is_blank(cell))
    notes = [f"Sheet {grid.name}, header in row {header_row + 1}."] if grid.name and headed else []
    notes += [] if headed else [f"There is no header row: row {first + 1} is the first of the table."]
    title = " | ".join(titles)[:300]
    notes += [f"Above the header: {title}" if headed else f"Above the table: {title}"] if titles else []
    return RawTable(
        [headers[i] if headed else f"#{place}" for place, i in enumerate(kept, 1)],
        [columns[i] for i in kept],
        range(first + 1, first + 1 + len(rows)),
        misshapen,
        grid.delimiter,
        grid.notes + notes,
        bool(grid.name),
        {row + 1 for row in grid.hidden},
        grid.doubts,
        headed,
        [groups[i] if i < len(groups) else "" for i in kept],
    )


def _units_row(headers: list[str], cells: list[Any]) -> list[str] | None:
    """The row's units, if it holds units and no numbers. A header merged down over it counts as blank."""
    texts = _texts(cells)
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


def _with_unit_of_format(header: str, cells: Sequence[Any]) -> tuple[str, Sequence[Any]]:
    """A unit that the format of every number in a column shows counts as one in its header."""
    kinds = set(map(type, cells))
    units = {cell.unit for cell in cells if type(cell) is WithUnit} if WithUnit in kinds else ()
    if len(units) != 1 or not header or split_unit(header)[1]:
        return header, cells
    if any(type(cell) is not WithUnit and _is_number(cell) for cell in cells):
        return header, cells
    return f"{header} ({min(units)})", [float(cell) if type(cell) is WithUnit else cell for cell in cells]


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
