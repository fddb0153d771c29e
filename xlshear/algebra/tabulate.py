"""Works out equations over frames, a column at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import reduce
from operator import add
from typing import Any

import numpy as np

from xlshear.algebra.frames import NOTHING, WHOLE_COLUMNS, Frame, frame_for, frame_of, is_text
from xlshear.algebra.symbols import Symbol

LEFT_OUT = -np.inf  # NOTHING in a column of numbers, where NaN would hide a failure


def _is_text(value: Any) -> bool:
    return value.dtype.kind == "O" if type(value) is np.ndarray else isinstance(value, str)


def _where(condition: Any, *sides: Any) -> Any:
    if _is_text(sides[0]) and _is_text(sides[1]):
        count = np.count_nonzero(condition)
        if count in (0, getattr(condition, "size", 1)):  # texts are slow, and most are nowhere or everywhere
            return sides[not count]
        return np.where(condition, *(np.asarray(side, dtype=object) for side in sides))
    first, second = sides
    return np.where(condition, LEFT_OUT if type(first) is str else first, LEFT_OUT if type(second) is str else second)


def _equal(a: Any, b: Any) -> Any:
    return a == (LEFT_OUT if _is_text(b) and not _is_text(a) else b)


def _joined(*texts: Any) -> Any:
    return reduce(add, [text for text in texts if not isinstance(text, str) or text] or [""])


def _places(rows: Any) -> Any:
    return np.asarray(rows).astype(np.intp) - 1


def _nth(position: Any, *values: Any) -> Any:
    return np.choose(
        _places(position), [np.asarray(value, dtype=object) if _is_text(value) else value for value in values]
    )


def _largest(column: Any, first: Any, last: Any) -> Any:
    if not np.ndim(first):  # for the one row
        return column[int(first) - 1 : int(last)].max()
    bounds = np.empty(2 * len(first), dtype=np.intp)
    bounds[::2], bounds[1::2] = first - 1, last
    return np.maximum.reduceat(np.concatenate((column, column[:1])), bounds)[::2]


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
    **{"abs": np.abs, "sqrt": np.sqrt, "sin": np.sin, "atan": np.arctan, "int": np.floor},
    "=": _equal,
    "<>": lambda a, b: np.logical_not(_equal(a, b)),
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "if": _where,
    "n": lambda result: np.where(result == LEFT_OUT, 0, result),
    "choose": _nth,
    "concatenate": _joined,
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
        yield frame_for(node).size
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


# The id of a column of the same frame, or 0; the symbol or constant; and the link to the rows in which it is wanted.
Operand = tuple[int, Any, Symbol | None]


def _settle(order: list[Symbol], settings: Mapping[str, Any]) -> tuple[dict[int, Any], dict[int, Any]]:
    """By id: the symbols that the settings make constant, and the side that they choose of a `where`."""
    constants: dict[int, Any] = {}
    chosen: dict[int, Any] = {}
    for node in order:
        args = [constants.get(id(arg), arg) if isinstance(arg, Symbol) else arg for arg in node.args]
        fixed = [arg for arg in args if not isinstance(arg, Symbol)]
        if node.op == "given":
            constants |= {id(node): settings[args[1]]} if args[0].size is None and args[1] in settings else {}
        elif node.op == "if" and not isinstance(args[0], Symbol):
            side = args[1] if args[0] else args[2]
            if isinstance(side, Symbol) or side == NOTHING:
                chosen[id(node)] = side
            else:
                constants[id(node)] = side
        elif node.op in ("and", "or") and any(bool(arg) == (node.op == "or") for arg in fixed):
            constants[id(node)] = node.op == "or"
        elif len(fixed) == len(args) and node.op in _OPERATIONS and node.op not in WHOLE_COLUMNS:
            constants[id(node)] = np.asarray(_OPERATIONS[node.op](*args)).item()
    return constants, chosen


class Program:
    """The steps to some results, put in order once. Those that the `settings` of the one row rule out are left out."""

    def __init__(self, results: Iterable[Symbol], settings: Mapping[str, Any] | None = None) -> None:
        self._results = list(results)
        order = in_order(self._results)
        self._constants, chosen = _settle(order, settings or {})
        self._steps: list[tuple[Symbol, Callable[..., Any] | None, list[Operand], list[int]]] = []
        wanted = {id(each) for node in self._results for each in (node, frame_for(node).size)}
        for node in reversed(order):
            if id(node) not in wanted or id(node) in self._constants:
                continue
            args, work = operands(node), _OPERATIONS.get(node.op)
            if id(node) in chosen and chosen[id(node)] is not _guarded_call(node):
                side = chosen[id(node)]
                args, work = [(LEFT_OUT if _stands_for_a_number(node, side) else side, frame_of(node))], _itself
            elif _guarded_call(node) is not None:
                work = None
            pairs = [(arg, _link(arg, frame)) for arg, frame in args]
            used = [each for pair in pairs for each in pair if isinstance(each, Symbol)]
            # The last step to use a column frees it.
            spent = {id(each) for each in used if frame_for(each).depth()} - wanted - self._constants.keys()
            wanted |= {id(part) for each in (node, *used) for part in (each, frame_for(each).size)}
            plain = [(id(arg) if isinstance(arg, Symbol) and link is None else 0, arg, link) for arg, link in pairs]
            self._steps.append((node, None if node.op in WHOLE_COLUMNS else work, plain, list(spent)))
        self._steps.reverse()

    def run(self, given: Mapping[str, Mapping[str, Any]]) -> list[Any]:
        """`given` has the host's columns, by frame and name. A column that is the same throughout stays one value."""
        known, places = dict(self._constants), {}

        def value(arg: Any, link: Symbol | None) -> Any:
            found = known[id(arg)] if type(arg) is Symbol else arg
            if link is None or not getattr(found, "ndim", 0):
                return found
            if id(link) not in places:
                places[id(link)] = _places(known[id(link)])
            return found[places[id(link)]]

        def filled(values: Any, frame: Frame | None) -> Any:
            if frame is None or frame.size is None or np.ndim(values):
                return values
            single = np.asarray(values, dtype=object) if _is_text(values) else values
            return np.full(int(known[id(frame.size)]), single)

        def special(node: Symbol, values: list[Any]) -> Any:
            if node.op == "given":
                return given[node.args[0].name][node.args[1]]
            if node.op == "number":
                return np.arange(1.0, known[id(node.args[0].size)] + 1)
            if node.op in WHOLE_COLUMNS:
                frames = (frame or frame_of(arg) for arg, frame in operands(node))
                return _OPERATIONS[node.op](*map(filled, values, frames))
            call = _guarded_call(node)
            if call is None:
                return node.args[0](*node.args[0].bundled(values))
            if not np.any(values[0]):
                return values[1]
            return call.args[0].only(filled(values[0], frame_of(node)), values[1], *call.args[0].bundled(values[2:]))

        with np.errstate(all="ignore"):
            for node, work, args, spent in self._steps:
                values = [known[key] if key else value(arg, link) for key, arg, link in args]
                known[id(node)] = work(*values) if work else special(node, values)
                for each in spent:
                    del known[each]
        return [filled(known[id(result)], frame_of(result)) for result in self._results]


def _itself(value: Any) -> Any:
    return value


def _stands_for_a_number(node: Symbol, side: Any) -> bool:
    """Whether a side is NOTHING, and not an empty text."""
    return isinstance(side, str) and not is_text(node)
