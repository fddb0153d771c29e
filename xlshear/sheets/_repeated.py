"""Shortcuts for the body of a LAMBDA, which the formula engine would work out afresh for each row of a building."""

from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass
from functools import cache, partial
from typing import Any

from pyopenvba.formula._calc import collate, nodes, registry, values
from pyopenvba.formula._calc.evaluator import Context

from xlshear.functions import FUNCTIONS

Step = Callable[[], Any]
_ON_REFERENCES = (":", " ", ",")
_SEARCHABLE = (str, float, bool)


def _within(node: Any) -> Iterator[Any]:
    yield node
    parts = node if isinstance(node, tuple) else (getattr(node, each.name) for each in fields(node))
    for part in parts:
        if isinstance(part, tuple) or is_dataclass(part):
            yield from _within(part)


def _varies(node: nodes.Node) -> bool:
    """Whether it uses a name of LET or LAMBDA, as a value or as a function."""
    return any(
        isinstance(part, nodes.NameReference)
        or (isinstance(part, nodes.Call) and part.function not in registry.FUNCTIONS)
        for part in _within(node)
    )


def _key(cell: Any) -> Any:
    """The same for cells that XMATCH takes as equal."""
    return type(cell) is bool, collate.sort_key(cell) if isinstance(cell, str) else cell


class Repeating(Context):
    """Prepares each part of a LAMBDA once. Whatever has no shortcut goes to the engine, whose results these keep."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self._steps: dict[int, tuple[nodes.Node, Step]] = {}  # the node is kept so that its id stays its own

    def evaluate(self, node: nodes.Node) -> Any:
        if not self.scopes or self.legacy:
            return super().evaluate(node)
        known = self._steps.get(id(node))
        return known[1]() if known else self._step(node)()

    def _step(self, node: nodes.Node) -> Step:
        if id(node) not in self._steps:
            self._steps[id(node)] = node, self._prepared(node)
        return self._steps[id(node)][1]

    def _prepared(self, node: nodes.Node) -> Step:
        by_the_engine = partial(super().evaluate, node)
        if isinstance(node, nodes.Given):
            return by_the_engine
        if not _varies(node):
            return cache(by_the_engine)
        if isinstance(node, nodes.NameReference):
            return partial(self._name, node)
        if isinstance(node, nodes.Binary) and node.op not in _ON_REFERENCES:
            operate, sign, left, right = self.operate, node.op, self._operand(node.left), self._operand(node.right)
            return lambda: operate(sign, left(), right())
        if not isinstance(node, nodes.Call) or node.function in FUNCTIONS:
            return by_the_engine
        entry = registry.FUNCTIONS.get(node.function)
        if entry is None or not entry.minimum <= len(node.args) <= entry.maximum:
            return by_the_engine
        call = partial(registry.call, entry, self, node.args)
        if entry.name == "XMATCH" and len(node.args) == 2 and not _varies(node.args[1]):
            return self._search(node, call)
        if all(entry.kind(i) is registry.V and not isinstance(arg, nodes.Missing) for i, arg in enumerate(node.args)):
            return self._of_values(entry, node)
        return call

    def _operand(self, node: nodes.Node) -> Step:
        """For its value alone, where a reference would do as well."""
        step, operand = self._step(node), self.operand

        def value() -> Any:
            return operand(step())

        if isinstance(node, nodes.Given):
            return value
        if not _varies(node):
            return cache(value)
        is_index = isinstance(node, nodes.Call) and node.function == "INDEX" and len(node.args) in (2, 3)
        return self._look_up(node, value) if is_index else value

    def _look_up(self, node: Any, otherwise: Step) -> Step:
        """INDEX of one cell."""
        table, down = self._step(node.args[0]), self._operand(node.args[1])
        across, cell = self._operand(node.args[2]) if node.args[2:] else None, self.book.cell

        def value() -> Any:
            found, row, column = table(), down(), across() if across else 1.0
            if type(found) is values.Reference and type(row) is type(column) is float and (area := found.area):
                row, column = area.top + int(row) - 1, area.left + int(column) - 1
                if area.contains(row, column) and (across or area.left == area.right):
                    return cell(area.sheet, row, column)
            return otherwise()

        return value

    def _search(self, node: nodes.Call, otherwise: Step) -> Step:
        """XMATCH in a list that stays the same."""
        wanted, listed = self._operand(node.args[0]), self._step(node.args[1])

        @cache
        def places() -> dict[Any, float] | None:
            found = listed()
            grid = self.array_of(found) if isinstance(found, values.Reference | values.Array) else None
            if grid is None or min(grid.height, grid.width) != 1:
                return None
            cells = reversed(list(enumerate(grid.items(), 1)))
            return {_key(cell): float(place) for place, cell in cells if isinstance(cell, _SEARCHABLE)}

        def place() -> Any:
            cell, known = wanted(), places()
            return known.get(_key(cell), values.NA) if known and isinstance(cell, _SEARCHABLE) else otherwise()

        return place

    def _of_values(self, entry: registry.Function, node: nodes.Call) -> Step:
        """A function whose every argument is one value."""
        steps = list(map(self._operand, node.args))

        def result() -> Any:
            args = [step() for step in steps]
            arrays = [i for i, arg in enumerate(args) if type(arg) is values.Array]
            return registry._lift(entry, self, args, arrays) if arrays else registry.invoke(entry, self, args)

        return result
