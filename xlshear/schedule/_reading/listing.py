"""The Walls or Beams table: which row describes each section, and its cells as the numbers that the checks take."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import CellError, InputError
from xlshear.quantities.columns import read_cell
from xlshear.schedule._reading.etabs import Table, by_value, key_of, number_of, text_of
from xlshear.schedule._reading.inputs import AUTO, AUTO_WORD, BLANK, END_2, UNKNOWN, WRONG, Input
from xlshear.schedule._reading.subjects import Subject
from xlshear.tables._reading.grid import is_blank

# The row that describes a section most closely wins: by its name first, and then by its storeys.
BY_NAME, BY_START, PER_LETTER, BY_STOREY, BY_RANGE = 2_000_000, 1_000_000, 10, 2, 1
NOT_LISTED, STOREY_NOT_LISTED, LISTED_TWICE = 1, 2, 3
_HIDES_A_ROW = 4  # its row overrules one that names it as closely, and that describes nothing
_STEEL_2 = ("rho_b_2", "bar_b_2", "n_b_2")


def _code(column: Input, typed: tuple[type, Any]) -> float:
    cell = typed[1]
    if is_blank(cell):
        return BLANK
    if isinstance(cell, CellError):
        return WRONG
    if key_of(cell) == AUTO_WORD.upper():
        return AUTO
    if column.is_text:
        return 1
    names_a_bar = column.field.aliases and isinstance(cell, str)
    value = number_of(cell) if column.field.numeric and not names_a_bar else read_cell(column.field, cell)
    return value if value is not None and 0 <= value < UNKNOWN else WRONG


class Listing:
    def __init__(self, subject: Subject, table: Table, for_all: Mapping[str, Any]) -> None:
        """`for_all` has values for columns that the table lacks."""
        self._inputs = inputs = subject.inputs
        names = table.cells(*subject.name_headers, needed=True)
        self.table = table = table.filled(names, *(table.cells(name) for name in inputs))
        self.absent = [name for name in inputs if name != "name" and table.place(name) is None]
        twice = [name for name in for_all if name not in self.absent]
        if twice:
            raise InputError(f"{twice[0]} is both a setting and a column of {subject.listed}", field=twice[0])
        self.cells = {name: table.cells(name) for name in inputs} | {"name": table.cells(*subject.name_headers)}
        self.cells |= {name: [for_all.get(name, inputs[name].absent)] * len(table.lines) for name in self.absent}
        self.assumed = {name: inputs[name].absent for name in self.absent if name not in for_all}
        self.keys = {
            name: by_value(key_of, self.cells[name])
            for name in ("name", "story", "to_story", "critical", "group")
            if name in inputs
        }
        self.used = np.zeros(len(table.lines), dtype=bool)
        self._wins = self.used.copy()
        self._named: dict[str, list[int]] = defaultdict(list)
        self._started: list[tuple[str, int]] = []
        for entry, name in enumerate(self.keys["name"]):
            if name.endswith("*"):
                self._started.append((name[:-1], entry))
            for each in _names_in(name):
                self._named[each].append(entry)

    def naming(self, pier: str) -> dict[int, int]:
        """The rows that name a pier, and how closely."""
        started = {
            entry: BY_START + PER_LETTER * len(start) for start, entry in self._started if pier.startswith(start)
        }
        return started | dict.fromkeys(self._named.get(pier, ()), BY_NAME) if pier else {}

    def match(self, naming: Mapping[int, int], storey: str, levels: Mapping[str, float]) -> tuple[int, int]:
        """The row for a section, or -1, and what is wrong with its listing, or 0."""
        scores, passed_over = {}, 0
        for entry, closeness in naming.items():
            ends = self.keys["story"][entry], self.keys["to_story"][entry]
            if not any(ends):
                scores[entry] = closeness
            elif ends[0] and storey and (storey in ends or _between(storey, ends, levels)):
                scores[entry] = closeness + (BY_RANGE if ends[1] else BY_STOREY)
            else:
                passed_over = max(passed_over, closeness)
        for entry in scores:
            self.used[entry] = True
        best = max(scores.values(), default=0)
        if passed_over >= best:
            return -1, STOREY_NOT_LISTED if passed_over else NOT_LISTED
        winners = [entry for entry, score in scores.items() if score == best]
        for entry in winners:
            self._wins[entry] = True
        return winners[0], LISTED_TWICE if len(winners) > 1 else 0

    @property
    def _idle(self) -> list[int]:
        """Once every section is matched: the rows that name some, but are overruled in all of them."""
        return [int(entry) for entry in np.flatnonzero(self.used & ~self._wins)]

    def _hides_a_row(self, idle: Collection[int], naming: Mapping[int, int], winner: int) -> bool:
        """As when the storey is erased from a row that overrode a range."""
        whole = (entry for entry in idle if not self.keys["story"][entry])
        return winner >= 0 and any(naming.get(entry) == naming[winner] for entry in whole)

    def codes(self) -> dict[str, NDArray[Any]]:
        """With a last row of blanks, for the sections that have none."""
        codes = {}
        for name, column in self._inputs.items():
            if name in self.absent and self.cells[name]:
                codes[name] = np.append(
                    np.full(len(self.cells[name]), _code(column, (object, self.cells[name][0]))), BLANK
                )
                continue
            # With its type, since TRUE and 1 are the same key.
            cells = [(type(cell), None if is_blank(cell) else cell) for cell in self.cells[name]]
            codes[name] = np.array([*by_value(partial(_code, column), cells), BLANK], dtype=np.float64)
        return codes | self._absent_of_end_2(codes)

    def _absent_of_end_2(self, codes: Mapping[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
        """Where end 2 is described, a column left out is as end 1. Its steel is so only if all of it is left out."""
        absent = [name for name in END_2 if name in self.assumed]
        if not absent:
            return {}
        described = np.any([codes[name] != BLANK for name in END_2], axis=0) & (codes["lb_2"] != 0)
        own_steel = np.any([codes[name] != BLANK for name in _STEEL_2], axis=0)
        return {name: np.where(described & ~(own_steel & (name in _STEEL_2)), AUTO, BLANK) for name in absent}

    def row(self, entry: int) -> dict[str, Any]:
        """Its cells, with those of the columns that the table lacks."""
        cells = {name: None if is_blank(cells[entry]) else cells[entry] for name, cells in self.cells.items()}
        if any(cells.get(name) is not None for name in END_2) and number_of(cells["lb_2"]) != 0:
            cells |= {name: AUTO_WORD for name in END_2 if name in self.assumed and name not in _STEEL_2}
        return cells

    def _unmatched(self, piers: Collection[str]) -> list[tuple[int, str]]:
        """The rows that describe no section, and the names of a list that no pier has: each with its row."""
        found = []
        for entry, name in enumerate(self.keys["name"]):
            written = text_of(self.cells["name"][entry])
            if not self.used[entry]:
                found.append((entry, written))
            elif name not in piers and not name.endswith("*"):
                parts = dict.fromkeys(part.strip() for part in re.split("[,;]", written))
                found += [(entry, part) for part in parts if part and part.upper() not in piers]
        return found

    def title(self, entry: int) -> str:
        return " ".join(filter(None, (text_of(self.cells[name][entry]) for name in ("name", "story"))))


def _between(storey: str, ends: tuple[str, str], levels: Mapping[str, float]) -> bool:
    if not all(name in levels for name in (storey, *ends)):
        return False
    return min(levels[end] for end in ends) <= levels[storey] <= max(levels[end] for end in ends)


def _names_in(cell: str) -> set[str]:
    """A name, or each one of a list."""
    return {cell, *(part.strip() for part in re.split("[,;]", cell))} - {""}
