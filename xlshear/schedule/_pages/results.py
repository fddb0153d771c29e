"""A checked building, as tables of values."""

from collections import defaultdict
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.algebra.tabulate import LEFT_OUT, Program
from xlshear.schedule._checks.statuses import WORDS
from xlshear.schedule._pages.definition import definition
from xlshear.schedule._reading.building import Building
from xlshear.schedule._reading.subjects import Subject

Columns = dict[str, NDArray[Any]]
_SWITCHES = ("units", "code", "edition", "detailing", "ds60", "compression", "out_of_plane")
_WIDTHS_IN_0_2 = {("wall", "sections"): 55, ("wall", "rows"): 26, ("beam", "sections"): 21}
_PAGE_ROWS_IN_0_2 = 401
MARKS = dict(zip(WORDS, ("FAIL", "CHECK", "INC", "N/C", ""), strict=True))  # on the map, before a D/C


def urgent_keys(subject: Subject) -> tuple[str, ...]:
    return subject.noun, "story", "dc", "case", "status"


def settled(building: Building) -> tuple[tuple[str, Any], ...]:
    """The settings that switch whole parts of the definition off."""
    return tuple((name, building.whole[name]) for name in _SWITCHES)


@cache
def _program(subject: Subject, settled: tuple[tuple[str, Any], ...]) -> tuple[Program, list[tuple[str, str]]]:
    whole = definition(subject)
    parts = {
        "sections": {each.key: each.value for each in whole.sections},
        "rows": {each.key: each.value for each in whole.rows},
        "ranking": whole.ranking,
        "overall": whole.overall,
    }
    keys = [(part, key) for part, values in parts.items() for key in values]
    return Program((parts[part][key] for part, key in keys), dict(settled)), keys


class Results:
    """In the user's units. A result that was not worked out is NaN."""

    def __init__(self, building: Building) -> None:
        self.building = building
        program, keys = _program(building.subject, settled(building))
        parts: dict[str, dict[str, Any]] = defaultdict(dict)
        for (part, key), values in zip(keys, program.run(building.given), strict=True):
            values = np.asarray(values)
            values = np.where(values == LEFT_OUT, np.nan, values) if values.dtype.kind == "f" else values
            parts[part][key] = values if values.ndim else values.item()
        self.sections: Columns = parts["sections"]
        self.rows: Columns = parts["rows"]
        self.overall: dict[str, Any] = parts["overall"]
        self.words, self.urgency = parts["ranking"]["word"], parts["ranking"]["urgency"]

    def view(self, name: str) -> list[list[Any]]:
        """One of the tables, as rows under a header."""
        if name == "overall":
            return [["name", "value"], *map(list, self.overall.items())]
        if name == "map":
            return self.map()
        columns = getattr(self, name)
        return _as_rows(columns() if callable(columns) else columns)

    def urgent(self) -> Columns:
        """The sections that fail, then the others that are not OK, then the rest: each by D/C."""
        order = np.argsort(-self.urgency, kind="stable")
        return {key: self.sections[key][order] for key in urgent_keys(self.building.subject)}

    def combinations(self) -> Columns:
        seismic = self.building.combinations
        taken = {
            case: ("yes" if seismic[case] else "no") if kept else "left out"
            for case, kept in self.building._cases.items()
        }
        return {"case": np.array(list(taken), dtype=object), "seismic": np.array(list(taken.values()), dtype=object)}

    def map(self) -> list[list[Any]]:
        """Piers down, and storeys across from the base. A cell is a D/C, with a mark before it unless it is OK."""
        given, ratios = self.building.sections, self.sections["dc"]
        storeys: dict[str, str] = {}
        for i in np.argsort(given["z"], kind="stable"):
            storeys.setdefault(given["storey"][i].upper(), given["storey"][i])
        piers: dict[float, dict[str, Any]] = {}
        for i in np.argsort(-self.urgency, kind="stable"):  # of a tapered storey's two sections, the more urgent
            mark, ratio = MARKS[self.words[i]], float(ratios[i])
            cell = (mark if ratio != ratio else f"{mark} {ratio:.2f}") if mark else ratio
            piers.setdefault(given["first_of_pier"][i], {}).setdefault(given["storey"][i].upper(), cell)
        lines = [
            [given["wall"][int(first) - 1], *(piers[first].get(key, "") for key in storeys)] for first in sorted(piers)
        ]
        return [[self.building.subject.noun.capitalize(), *storeys.values()], *lines]


def _as_rows(columns: Columns) -> list[list[Any]]:
    """With the keys as a header, and "" for what was not worked out."""
    cells = ([cell if cell == cell else "" for cell in values.tolist()] for values in columns.values())
    return [list(columns), *map(list, zip(*cells, strict=True))]


def padded(table: list[list[Any]], rows: int, columns: int) -> list[list[Any]]:
    """To fill a block of this size, where 0 is the table's own. A block that is too small says so at its edge."""
    rows, columns = rows or len(table), columns or len(table[0])
    if len(table[0]) > columns:
        table = [[*cells[: columns - 1], "widen the block"] for cells in table]
    if len(table) > rows:
        table = [*table[: rows - 1], [f"{len(table) - rows + 1} more rows: lengthen the block"]]
    return [[*cells, *[""] * (columns - len(cells))] for cells in (*table, *[[]] * (rows - len(table)))]


def _as_in_0_2(subject: Subject, view: str, table: list[list[Any]], rows: int, columns: int) -> list[list[Any]]:
    """A block of the size that 0.2.0 gave it keeps what it had, and is not told of what has been added since."""
    if view == "page" and rows == _PAGE_ROWS_IN_0_2:
        return table[:rows]
    return [cells[:columns] for cells in table] if _WIDTHS_IN_0_2.get((subject.noun, view)) == columns else table
