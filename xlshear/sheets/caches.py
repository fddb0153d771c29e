"""Works out the value to store beside each formula, so that a workbook shows its numbers at once.

Excel's own functions go to pyOpenVBA's formula engine, and ours to the Python core.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import Any

from pyopenvba.formula._calc import functions, nodes, parse, values  # noqa: F401  (functions registers Excel's)
from pyopenvba.formula._calc.cells import CellError as EngineError
from xlsxwriter.utility import quote_sheetname

from xlshear.errors import CellError
from xlshear.functions import FUNCTIONS
from xlshear.sheets._repeated import Repeating
from xlshear.sheets.cells import ROW, Cells, Place

_OWN_ROW = 1_048_576
_DEEPEST = 8  # cells in a chain, well within Python's limit on recursion


class _TooDeep(Exception):
    """Names a cell to work out first."""


@lru_cache(maxsize=512)
def _parsed(text: str) -> nodes.Node:
    """A formula that fills a column is parsed once, with a row that stands for any."""
    return parse(text.replace(ROW, str(_OWN_ROW)))


class _Context(Repeating):
    def _cell(self, node: nodes.CellReference) -> Any:
        if node.ref.row != _OWN_ROW:
            return super()._cell(node)
        sheet, column = node.prefix.sheet if node.prefix else self.sheet, node.ref.column
        return values.Reference((values.Area(sheet, self.row, column, self.row, column),))

    def _area(self, node: nodes.AreaReference) -> Any:
        if node.first.row == _OWN_ROW:
            node = replace(node, first=replace(node.first, row=self.row), last=replace(node.last, row=self.row))
        return super()._area(node)

    def _call(self, node: nodes.Call) -> Any:
        if node.function not in FUNCTIONS:
            return super()._call(node)
        given = (
            None if isinstance(arg, nodes.Missing) else self.array_of(self.evaluate(arg)).rows for arg in node.args
        )
        cells = FUNCTIONS[node.function](*(rows and [list(map(_to_ours, row)) for row in rows] for rows in given))
        rows = [[EngineError(cell.code) if isinstance(cell, CellError) else cell for cell in row] for row in cells]
        return rows[0][0] if len(rows) == 1 == len(rows[0]) else values.Array(rows)


def _to_ours(cell: Any) -> Any:
    return None if isinstance(cell, values.Empty) else CellError(cell.code) if isinstance(cell, EngineError) else cell


class Calculator:
    """The workbook as the engine reads it: rows and columns count from 1 there."""

    epoch_1904 = False

    def __init__(self, sheets: Mapping[str, Cells]) -> None:
        self._sheets = sheets
        self._known = {name: dict(sheet.values) for name, sheet in sheets.items()}
        self._blocks: dict[tuple[str, int, int], list[list[Any]]] = {}
        self._areas: dict[values.Area, list[tuple[int, int, Any]]] = {}
        self._depth = 0
        self._extent = {}
        self._anchors: dict[tuple[str, int, int], tuple[int, int]] = {}  # of the cells that an array formula fills
        self._unread: dict[tuple[str, int], Place] = {}  # long columns that are given; few are ever looked at
        for name, sheet in sheets.items():
            places = [*sheet.values, *sheet.formulas, (0, 0)]
            self._extent[name] = max(row for row, _ in places) + 1, max(column for _, column in places) + 1
            for place, formula in sheet.formulas.items():
                block = formula.block()
                if block and formula.spills and len(block[0]) == 1 and (name, place[1]) not in self._unread:
                    self._unread[name, place[1]], self._blocks[name, *place] = place, block
                    self._reach(name, place, block)
                elif block:
                    self._remember(name, place, block)
                elif formula.rows * formula.columns > 1:
                    filled = product(range(formula.rows), range(formula.columns))
                    self._anchors |= {(name, place[0] + i, place[1] + j): place for i, j in filled}

    def _remember(self, sheet: str, place: tuple[int, int], rows: list[list[Any]]) -> None:
        self._blocks[sheet, *place] = rows
        formula, (top, left) = self._sheets[sheet].formulas[place], place
        if not formula.spills:
            rows = [cells[: formula.columns] for cells in rows[: formula.rows]]
        self._known[sheet] |= {(i, j): cell for i, cells in enumerate(rows, top) for j, cell in enumerate(cells, left)}
        self._reach(sheet, place, rows)

    def _reach(self, sheet: str, place: Place, rows: list[list[Any]]) -> None:
        (top, left), (bottom, right) = place, self._extent[sheet]
        self._extent[sheet] = max(bottom, top + len(rows)), max(right, left + len(rows[0]))

    def spill(self, sheet: str, row: int, column: int) -> values.Area:
        self.cell(sheet, row, column)
        rows = self._blocks[sheet, row - 1, column - 1]
        return values.Area(sheet, row, column, row + len(rows) - 1, column + len(rows[0]) - 1)

    def block(self, sheet: str, row: int, column: int) -> list[list[Any]]:
        """What the formula at this place gives, with an error as its text."""
        pending = [(sheet, row + 1, column + 1)]
        while pending:
            self._depth = 0
            try:
                self.cell(*pending[-1])
                pending.pop()
            except _TooDeep as deeper:
                if deeper.args in pending:
                    raise ValueError(f"A circular reference passes through {deeper.args}.") from None
                pending.append(deeper.args)
        return [
            [str(cell) if isinstance(cell, EngineError) else cell for cell in cells]
            for cells in self._blocks[sheet, row, column]
        ]

    def cell(self, sheet: str, row: int, column: int) -> Any:
        place, known = (row - 1, column - 1), self._known[sheet]
        if place not in known and (top := self._unread.pop((sheet, place[1]), None)):
            self._remember(sheet, top, self._blocks[sheet, *top])
        if place not in known:
            formula = self._sheets[sheet].formulas.get(place)
            if formula is None:
                if anchor := self._anchors.get((sheet, *place)):
                    self.cell(sheet, anchor[0] + 1, anchor[1] + 1)
                return known.get(place, values.EMPTY)
            if self._depth == _DEEPEST:
                raise _TooDeep(sheet, row, column)
            self._depth += 1
            array = formula.array or formula.spills
            context = _Context(self, sheet, row, column, array=array)
            try:
                result = context.formula(_parsed(formula.text))
                rows = context.array_of(result).rows if array else [[context.first(result)]]
            except values.ExcelError as failure:
                rows = [[failure.error]]
            self._depth -= 1
            rows = [[0.0 if isinstance(cell, values.Empty) else cell for cell in cells] for cells in rows]
            self._remember(sheet, place, rows)
        return known[place]

    def cells(self, area: values.Area) -> Iterator[tuple[int, int, Any]]:
        if area not in self._areas:
            bottom, right = self._extent[area.sheet]
            rows, columns = range(area.top, min(area.bottom, bottom) + 1), range(area.left, min(area.right, right) + 1)
            found = ((row, column, self.cell(area.sheet, row, column)) for row in rows for column in columns)
            self._areas[area] = [each for each in found if each[2] is not values.EMPTY]
        return iter(self._areas[area])

    def sheet_key(self, name: str) -> str:
        return name

    def used(self, sheet: str) -> tuple[int, int]:
        return self._extent[sheet]

    def defined_name(self, name: str, sheet: str | None) -> None:
        raise ValueError(f"A formula uses the unknown name {name}.")


_last: list[tuple[Mapping[str, Cells], Calculator]] = []


def _gist(cells: Cells) -> tuple[Any, Any]:
    """A formula whose result is given counts as that result."""
    return cells.values, {place: each if each.shown is None else each.shown for place, each in cells.formulas.items()}


def calculator_for(sheets: Mapping[str, Cells]) -> Callable[[str, int, int], list[list[Any]]]:
    """A template's two forms are written in turn, and differ in little. What is the same is worked out once."""
    own = Calculator(sheets)
    earlier_sheets, earlier = _last.pop() if _last else ({}, own)
    _last.append((sheets, own))
    same = {
        name for name in sheets.keys() & earlier_sheets.keys() if _gist(earlier_sheets[name]) == _gist(sheets[name])
    }
    texts = {
        name: "".join({each.text for each in sheets[name].formulas.values() if each.shown is None}) for name in same
    }
    while tainted := {
        name for name in same for other in sheets.keys() - same if f"{quote_sheetname(other)}!" in texts[name]
    }:
        same -= tainted
    return lambda sheet, row, column: (earlier if sheet in same else own).block(sheet, row, column)
