"""Figures that take too long for a formula, or that no formula can give, saved beside the inputs that gave them.

`python -m xlshear.sheets.templates.saved` runs `fe` on the shipped walls again, and rewrites their file.
"""

import csv
import datetime as dt
from collections.abc import Mapping
from functools import cache

import numpy as np

from xlshear.catalogue.fe import FE
from xlshear.data import FOLDER, database_fields
from xlshear.engine import run
from xlshear.examples import example_inputs
from xlshear.files import write_bytes
from xlshear.sheets.book import ROW, Book, Formula, cell

PATH = FOLDER / "walls-fe.csv"
_NAMES = [field.name for field in FE.kind.fields]
_TOP = 3


@cache
def saved_strengths() -> tuple[str, dict[float, float]]:
    """The date, and the strength in kN by id."""
    with PATH.open(encoding="utf-8", newline="") as file:
        (_, header), *rows = csv.reader(file)
    return header.split()[-1], {float(wall): float(strength) for wall, strength in rows}


def worked_out() -> dict[float, float]:
    columns = database_fields("wall", "all")
    return dict(
        zip(columns["id"], run(FE, {name: np.array(columns[name]) for name in _NAMES}).values.tolist(), strict=True)
    )


class SavedWalls:
    """For a portable workbook. A strength is found by its wall's inputs, so it never outlives a change to them."""

    def __init__(self, book: Book) -> None:
        date, strengths = saved_strengths()
        columns, example = database_fields("wall", "all"), example_inputs(FE)
        rows = [[*(columns[name][i] for name in _NAMES), strengths[wall]] for i, wall in enumerate(columns["id"])]
        rows.append([*(example[name] for name in _NAMES), round(float(run(FE, example).values[0]), 4)])
        sheet = book.sheet("Saved fe", [10] * (len(_NAMES) + 2))
        sheet.title("Saved fe", f"VALUES, not formulas: worked out in Python on {date}, in mm, MPa and kN.")
        sheet.put_table(_TOP, (*_NAMES, "Vn", "key"), rows, ())
        last, keys = _TOP + len(rows), len(_NAMES) + 1
        own = {name: cell(0, column).replace("1", ROW) for column, name in enumerate(_NAMES)}
        sheet.fill(range(_TOP + 1, last + 1), keys, Formula(_key(own)))
        sheet.raw.hide()
        self._strengths, self._keys = (sheet.ref(_TOP + 1, column, last) for column in (keys - 1, keys))

    def strength(self, cells: Mapping[str, str]) -> str:
        """A formula, which is #N/A for a wall that was not saved."""
        return f"INDEX({self._strengths},MATCH({_key(cells)},{self._keys},0))"


def _key(cells: Mapping[str, str]) -> str:
    return '&" "&'.join(cells[name] for name in _NAMES)


if __name__ == "__main__":
    lines = [f"id,vn_fe (kN) on {dt.date.today()}", *(f"{wall:g},{vn:.4f}" for wall, vn in worked_out().items())]
    write_bytes(PATH, ("\n".join(lines) + "\n").encode())
