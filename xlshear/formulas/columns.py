"""Equations over frames as spilled formulas: one for each column, as long as its frame."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from xlshear.algebra.frames import WHOLE_COLUMNS, Frame, frame_for, frame_of
from xlshear.algebra.symbols import Symbol, variable, walk
from xlshear.algebra.tabulate import in_order, operands
from xlshear.formulas.excel import worth_naming
from xlshear.formulas.lambdas import Definition, Scope, lambda_of, let, routines_in, within_limit

_OVER_A_RANGE = ("largest", "row_of_largest")  # these work their column out as they go
_WORTH_A_COLUMN = 4  # operations, in a term that several columns use

Address = Callable[[Symbol], str]  # of a column: its spilled range, or its one cell


def columns_for(results: Iterable[Symbol], of_one_row: Iterable[Symbol] = ()) -> list[Symbol]:
    """The symbols that need a column of their own, each after those that it uses.

    Those `of_one_row` are wanted in a single row only, so they have none, but what they look up does.
    """
    results = list(results)
    order = in_order([*results, *of_one_row])
    kept = {id(result) for result in results}
    for node in order:
        frame = frame_for(node)
        if node.op == "given" or (node.op in WHOLE_COLUMNS and node.op != "at"):
            kept.add(id(node))
        kept.add(id(frame.size))
        for arg, wanted in operands(node):
            own = frame_of(arg)
            if wanted is None and node.op not in _OVER_A_RANGE:
                kept.add(id(arg))
            elif wanted and own and own is not wanted:
                kept |= {id(wanted.owners.get(own)), id(None if arg.op == "number" else arg)}
    size: dict[int, int] = defaultdict(int)
    for node in order:
        parts = (size[id(arg)] for arg, _ in operands(node) if id(arg) not in kept)
        size[id(node)] = (node.op != "number") + sum(parts)
    users: dict[int, set[int]] = defaultdict(set)
    for node in reversed(order):
        if len(users[id(node)]) > 1 and size[id(node)] >= _WORTH_A_COLUMN:
            kept.add(id(node))
        for arg, _ in operands(node):
            users[id(arg)] |= {id(node)} if id(node) in kept else users[id(node)]
    return [node for node in order if id(node) in kept]


def routines_for(columns: Iterable[Symbol]) -> dict[str, Definition]:
    calls = (node for node in walk(columns) if node.op == "call")
    return within_limit({name: each for call in calls for name, each in routines_in(call).items()})


class Writer:
    def __init__(self, columns: Iterable[Symbol], address: Address, names: Mapping[int, str]) -> None:
        self._kept, self._address, self._names = {id(node) for node in columns}, address, names

    def formula(self, node: Symbol) -> str:
        if node.op == "ascending":
            column, key = map(self._address, node.args)
            return f"_xlfn.SORTBY({column},{key},1,{column},1)"
        frame, scope = frame_for(node), Scope()
        row = scope.new("at_row")
        body = self._text(scope, node, frame, row, itself=True)
        if frame.size is None:
            return body
        return f"_xlfn.MAP(_xlfn.SEQUENCE({self._address(frame.size)}),{lambda_of([row], body)})"

    def in_row(self, node: Symbol, frame: Frame, row: str) -> str:
        return self._text(Scope(), node, frame, row)

    def _text(self, outer: Scope, root: Any, frame: Frame, row: str, *, itself: bool = False) -> str:
        """A value in one row of a frame. With `itself`, it is worked out even if it has a column."""
        scope, labels = outer.inner(), {}
        built: dict[int, Any] = {}

        def verbatim(text: str) -> Symbol:
            scope.names[id(variable(text))] = text
            return variable(text)

        def whole(node: Symbol) -> Symbol:
            return verbatim(self._address(node))

        def build(node: Any) -> Any:
            if isinstance(node, Symbol) and id(node) not in built:
                built[id(node)] = looked_up(node) if id(node) in self._kept or node.op == "number" else worked(node)
                if id(node) in self._names:
                    labels[id(built[id(node)])] = re.sub(r"\W+", "_", self._names[id(node)])
            return built.get(id(node), node)

        def looked_up(node: Symbol) -> Symbol:
            own = frame_for(node)
            if own.size is None:
                return whole(node)
            place = verbatim(row) if own is frame else build(frame.owners[own])
            return place if node.op == "number" else Symbol("index", whole(node), place)

        def worked(node: Symbol) -> Symbol:
            if node.op == "at":
                return Symbol("index", whole(node.args[0]), build(node.args[1]))
            if node.op == "total":
                return Symbol("sumif", whole(node.args[1]), build(node.args[1]), whole(node.args[0]))
            if node.op in WHOLE_COLUMNS:
                return verbatim(self._search(scope, node, frame, row))
            return Symbol(node.op, *map(build, node.args))

        result = worked(root) if itself else build(root)
        repeated = {id(node) for node in worth_naming([result], {})}
        pairs = scope.bind([result], {key: name for key, name in labels.items() if key in repeated})
        return let(pairs, scope.text(result))

    def _search(self, scope: Scope, node: Symbol, frame: Frame, row: str) -> str:
        column, *rest = node.args
        bounds = [
            (scope.new(name), self._text(scope, arg, frame, row))
            for name, arg in zip(("limit", "first", "last")[-len(rest) :], rest, strict=True)
        ]
        (first, _), (last, _) = bounds[-2:]
        so_far, other = scope.new("so_far"), scope.new("other_row")
        start, value = first, self._text(scope, column, frame_for(column), other)
        if node.op == "largest":
            start, step = "-1E+300", f"MAX({so_far},{value})"
        elif node.op == "last_within":
            step = f"IF({value}<={bounds[0][0]},{other},{so_far})"
        else:
            step = f"IF(({value})>({self._text(scope, column, frame_for(column), so_far)}),{other},{so_far})"
        rows = f"_xlfn.SEQUENCE({last}-{first}+1,1,{first})"
        return let(bounds, f"_xlfn.REDUCE({start},{rows},{lambda_of([so_far, other], step)})")
