"""Works out equations over frames, a column at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import reduce
from typing import Any

import numpy as np

from xlshear.algebra.frames import NOTHING, WHOLE_COLUMNS, Frame, frame_of
from xlshear.algebra.symbols import Symbol

LEFT_OUT = -np.inf  # NOTHING in a column of numbers, where NaN would hide a failure


def _is_text(value: Any) -> bool:
    return isinstance(value, str) or (isinstance(value, np.ndarray) and value.dtype.kind == "O")


def _where(condition: Any, *sides: Any) -> Any:
    if all(map(_is_text, sides)):
        return np.where(condition, *(np.asarray(side, dtype=object) for side in sides))
    return np.where(condition, *(LEFT_OUT if isinstance(side, str) and side == NOTHING else side for side in sides))


def _equal(a: Any, b: Any) -> Any:
    return a == (LEFT_OUT if _is_text(b) and not _is_text(a) else b)


def _places(rows: Any) -> Any:
    return np.asarray(rows).astype(np.intp) - 1


def _nth(position: Any, *values: Any) -> Any:
    return np.choose(
        _places(position), [np.asarray(value, dtype=object) if _is_text(value) else value for value in values]
    )


def _largest(column: Any, first: Any, last: Any) -> Any:
    first, last = np.broadcast_arrays(_places(first), _places(last))
    bounds = np.stack([first, last + 1], axis=-1).ravel()
    return np.maximum.reduceat(np.append(column, 0), bounds)[::2].reshape(first.shape)


def _row_of_largest(column: Any, first: Any, last: Any) -> Any:
    starts, counts = _places(first), (last - first + 1).astype(np.intp)
    offsets = np.cumsum(counts) - counts
    rows = np.arange(counts.sum()) + np.repeat(starts - offsets, counts)
    smaller = column[rows] < np.repeat(_largest(column, first, last), counts)
    return np.minimum.reduceat(np.where(smaller, len(column), rows), offsets) + 1.0


def _last_within(column: Any, limit: Any, first: Any, last: Any) -> Any:
    found = first
    for step in range(1, int(np.max(last - first)) + 1):
        row = np.minimum(first + step, last)
        found = np.where(column[_places(row)] <= limit, row, found)
    return found


def _total(column: Any, key: Any) -> Any:
    groups = np.unique(key, return_inverse=True)[1]
    return np.bincount(groups, column)[groups]


_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.float_power, "neg": np.negative},
    **{"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal},
    **{"and": np.logical_and, "or": np.logical_or, "not": np.logical_not},
    **{"abs": np.abs, "sqrt": np.sqrt, "int": np.floor},
    "=": _equal,
    "<>": lambda a, b: np.logical_not(_equal(a, b)),
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "if": _where,
    "n": lambda result: np.where(result == LEFT_OUT, 0, result),
    "choose": _nth,
    "concatenate": lambda *texts: reduce(lambda a, b: a + b, (np.asarray(text, dtype=object) for text in texts)),
    "mid": np.frompyfunc(lambda text, start, count: text[start - 1 : start - 1 + count], 3, 1),
    "at": lambda column, row: column[_places(row)],
    "largest": _largest,
    "row_of_largest": _row_of_largest,
    "last_within": _last_within,
    "total": _total,
    "ascending": lambda column, key: column[np.lexsort((column, key))],
}


def _guarded_call(node: Symbol) -> Symbol | None:
    """The routine of a `routine.only`, which is not worked out for the rows that do not want it."""
    call = node.args[1] if node.op == "if" else None
    return call if isinstance(call, Symbol) and call.op == "call" else None


def operands(node: Symbol) -> list[tuple[Any, Frame | None]]:
    """Each argument, and the frame in whose rows it is wanted: None for a whole column."""
    if node.op in ("given", "number"):
        return []
    call, frame, count = _guarded_call(node), frame_of(node), WHOLE_COLUMNS.get(node.op, 0)
    args = (node.args[0], node.args[2], *call.args[1:]) if call is not None else node.args[node.op == "call" :]
    return [(arg, None if place < count else frame) for place, arg in enumerate(args)]


def _link(arg: Any, frame: Frame | None) -> Symbol | None:
    own = frame_of(arg)
    return frame.owners.get(own) if frame and own else None


def in_order(results: Iterable[Symbol]) -> list[Symbol]:
    """Every symbol that is needed, each after those that it needs."""
    order: dict[int, Symbol] = {}

    def needs(node: Symbol) -> Iterator[Any]:
        yield node.args[0].size if node.op == "number" else None
        for arg, frame in operands(node):
            yield from (arg, _link(arg, frame))

    pending = [(result, False) for result in reversed(list(results))]
    while pending:
        node, ready = pending.pop()
        if ready:
            order[id(node)] = node
        elif id(node) not in order:
            pending += [(node, True), *((each, False) for each in needs(node) if isinstance(each, Symbol))]
    return list(order.values())


class Program:
    """The steps to some results, put in order once."""

    def __init__(self, results: Iterable[Symbol]) -> None:
        self._results = list(results)
        self._steps = [
            (node, [(arg, _link(arg, frame)) for arg, frame in operands(node)]) for node in in_order(self._results)
        ]
        last_use = {id(used): i for i, (_, args) in enumerate(self._steps) for pair in args for used in pair}
        wanted = {id(result) for result in self._results}
        self._spent: list[list[int]] = [[] for _ in self._steps]
        for node, _ in self._steps:
            if id(node) not in wanted and id(node) in last_use and frame_of(node).depth():  # type: ignore[union-attr]
                self._spent[last_use[id(node)]].append(id(node))

    def run(self, given: Mapping[str, Mapping[str, Any]]) -> list[Any]:
        """`given` has the host's columns, by frame and name."""
        known: dict[int, Any] = {}
        places: dict[int, Any] = {}

        def value(arg: Any, link: Symbol | None) -> Any:
            if not isinstance(arg, Symbol):
                return arg
            if link is None:
                return known[id(arg)]
            if id(link) not in places:
                places[id(link)] = _places(known[id(link)])
            return known[id(arg)][places[id(link)]]

        with np.errstate(all="ignore"):
            for (node, args), spent in zip(self._steps, self._spent, strict=True):
                values = [value(*pair) for pair in args]
                if node.op == "given":
                    result = given[node.args[0].name][node.args[1]]
                elif node.op == "number":
                    result = np.arange(1.0, known[id(node.args[0].size)] + 1)
                elif (call := _guarded_call(node)) is not None:
                    result = call.args[0].only(*values[:2], *call.args[0].bundled(values[2:]))
                elif node.op == "call":
                    result = node.args[0](*node.args[0].bundled(values))
                else:
                    result = _OPERATIONS[node.op](*values)
                known[id(node)] = result
                for each in spent:
                    del known[each]
        return [known[id(result)] for result in self._results]
