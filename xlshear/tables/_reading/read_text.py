"""Reading CSV and TSV files in the usual encodings, with the usual separators."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from xlshear.errors import InputError
from xlshear.tables._reading.encodings import decode
from xlshear.tables._reading.grid import Grid, check_size
from xlshear.tables.doubts import Doubt

_DELIMITERS = "\t;|,"  # in order of preference: commas also turn up as decimal marks


def read_text(content: bytes, encoding: str | None = None) -> Grid:
    return grid_of(*decode(content, encoding))


def grid_of(text: str, notes: list[str], doubts: list[Doubt]) -> Grid:
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(
            "The file holds NUL bytes, so it is neither plain text nor a workbook. Save it as xlsx or CSV."
        )
    lines = max(text.count("\n"), text.count("\r"))
    check_size(lines)
    declared = re.match(r'"?sep=([^"\r\n])"?\r?\n?', text, re.IGNORECASE)
    delimiter = declared[1] if declared else _delimiter(text[:200_000])
    # Excel saves a line of separators for every row down to a stray blank cell.
    last_line = re.compile(r"[^\r\n]*").match(text, len(text.rstrip(f"{delimiter} \r\n")))
    text = text[: last_line.end()] if last_line else text
    check_size(1, text.count(delimiter))
    reader = _reader(text, delimiter)
    try:
        rows = list(reader)
    except csv.Error as error:
        raise InputError(f"Line {reader.line_num} cannot be read ({error}). Is a quotation mark left open?") from error
    if reader.line_num > len(rows):
        _refuse_swallowed_rows(rows, delimiter)
    if declared and rows:
        rows[0] = []
    return Grid(rows, delimiter=delimiter, notes=notes, doubts=doubts)


def _reader(text: str, delimiter: str) -> "csv._reader":  # type: ignore[name-defined]
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t")


def _delimiter(sample: str) -> str:
    """The separator that splits the most lines into the same, largest number of cells."""

    def score(delimiter: str) -> int:
        try:
            widths = Counter(len(row) for row in islice(_reader(sample, delimiter), 200))
        except csv.Error:
            return 0
        return max((lines * min(width, 4) for width, lines in widths.items() if width > 1), default=0)

    return max(_DELIMITERS, key=score)


def _refuse_swallowed_rows(rows: list[list[str]], delimiter: str) -> None:
    """An unclosed quotation mark takes the lines after it into one cell, and they would vanish."""
    width = Counter(map(len, rows)).most_common(1)[0][0]
    for number, row in enumerate(rows, 1):
        for cell in row:
            if any(line.count(delimiter) >= max(width - 1, 5) for line in cell.splitlines()[1:]):
                raise InputError(
                    f"Row {number} has a quotation mark that is not closed, and takes in the rows after it."
                )
