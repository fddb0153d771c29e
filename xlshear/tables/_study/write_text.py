"""Writing an evaluation as CSV, with the input's separator and decimal mark."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from xlshear.files import replacing
from xlshear.tables._reading.grid import Percent
from xlshear.tables._reading.numbers import looks_like_a_number
from xlshear.tables._reading.shown import spelled_out
from xlshear.tables._study.evaluation import Evaluation, Progress, output_headers, silently
from xlshear.tables._study.seal import seal

_ROWS_AT_A_TIME = 20_000
_STARTS_A_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def write_csv(evaluation: Evaluation, path: Path, progress: Progress = silently) -> None:
    table, mark = evaluation.dataset.table, evaluation.dataset.decimal_mark
    delimiter = "\t" if path.suffix.lower() == ".tsv" else ";" if mark == "," or table.delimiter == ";" else ","
    added = evaluation.added_columns()
    columns: list[Any] = [*(spelled_out(cells, mark) for cells in table.columns), *added.values()]
    needs_quotes = re.compile(f'["\r\n{re.escape(delimiter)}]')

    def written(cell: Any) -> str:
        if cell is None or cell != cell:
            return ""
        if isinstance(cell, float):
            text = (f"{100 * cell:.15g}%" if isinstance(cell, Percent) else f"{cell:.15g}").replace(".", mark)
        else:
            text = str(cell)
            if _STARTS_A_FORMULA.match(text) and not looks_like_a_number(text):
                text = "'" + text  # or a spreadsheet would run it
        return '"' + text.replace('"', '""') + '"' if needs_quotes.search(text) else text

    def texts(cells: Sequence[Any]) -> Sequence[str]:
        if isinstance(cells, np.ndarray) and cells.dtype.kind == "f":
            lines = "\n".join(["%.12g"] * cells.size) % tuple(cells.tolist())
            return lines.replace("nan", "").replace(".", mark).split("\n")
        if set(map(type, cells)) != {str}:
            return list(map(written, cells))
        joined = "\0".join(cells)
        if not needs_quotes.search(joined) and not re.search(r"(?:^|\0)(?:\s|[=+\-@])", joined):
            return cells
        known = {cell: written(cell) for cell in set(cells)}
        return list(map(known.__getitem__, cells))

    # The byte-order mark makes Excel read accents correctly.
    with replacing(path) as temporary, temporary.open("w", encoding="utf-8-sig", newline="") as file:
        file.write(delimiter.join(map(written, [*output_headers(table.headers, added), *added])) + "\r\n")
        for start in progress(range(0, table.size, _ROWS_AT_A_TIME), "Writing"):
            block = [texts(column[start : start + _ROWS_AT_A_TIME]) for column in columns]
            file.write("\r\n".join(map(delimiter.join, zip(*block, strict=True))) + "\r\n")
    seal(path)
