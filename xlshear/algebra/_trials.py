"""Works out equations over frames for many trial values of a few given columns, in a sample of the rows.

Trial values stand on leading axes, and the last axis is the frame's rows. Whatever does not depend on them is taken
from one ordinary run over all the rows. A `largest` covers the sample alone, so it is a lower bound.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlshear.algebra.frames import WHOLE_COLUMNS, Frame, frame_for
from xlshear.algebra.symbols import Symbol
from xlshear.algebra.tabulate import _OPERATIONS, Program, _guarded_call, _link, in_order, operands

_KEPT_AS_THEY_ARE = ("total", "row_of_largest")  # these reach beyond any sample


Operand = tuple[int, Any, tuple[int, Frame, Frame] | None]  # its id, itself, and its link from the frame that owns it


class _Step(NamedTuple):
    op: str
    operands: list[Operand]
    routine: Any


def _step(node: Symbol) -> _Step:
    """The operands of a guarded call are its condition, what stands otherwise, and the routine's arguments."""
    call, found = _guarded_call(node) if node.op != "call" else node, []
    for arg, frame in operands(node):
        link = _link(arg, frame)
        found.append((id(arg), arg, None if link is None else (id(link), frame_for(node), frame_for(arg))))
    if node.op == "call":
        found[:0] = [(0, np.True_, None), (0, 0.0, None)]
    return _Step(node.op if call is None else "call", found, None if call is None else call.args[0])


class Plan:
    """Which steps to the `results` depend on which of the `varied` symbols. Those `held` are taken not to."""

    def __init__(
        self, results: Sequence[Any], varied: Mapping[str, Symbol], held: Iterable[Any], settings: Mapping[str, Any]
    ) -> None:
        self.varied, fixed = varied, set(map(id, held))
        self.depends = {id(node): frozenset([name]) for name, node in varied.items()}
        self.steps: dict[int, _Step] = {}
        results = [each for each in results if isinstance(each, Symbol)]
        wanted = {id(each): each for each in results}
        for node in in_order(results):
            if id(node) in fixed or id(node) in self.depends or node.op in _KEPT_AS_THEY_ARE:
                continue
            if names := frozenset().union(*(self.depends.get(id(arg), ()) for arg, _ in operands(node))):
                self.depends[id(node)], self.steps[id(node)] = names, _step(node)
                for arg, frame in operands(node):
                    is_taken_whole = id(arg) not in self.depends or (node.op == "at" and frame is None)
                    wanted |= {id(each): each for each in (arg if is_taken_whole else None, _link(arg, frame))}
        self._wanted = [each for each in (*wanted.values(), *varied.values()) if isinstance(each, Symbol)]
        self._program = Program(self._wanted, settings)

    def run(self, given: Mapping[str, Mapping[str, Any]]) -> dict[int, Any]:
        """What a sample takes from all the rows."""
        return dict(zip(map(id, self._wanted), self._program.run(given), strict=True))


class Sample:
    """`rows` has each frame's numbers, from 1 and in order. It must hold the owners of its rows."""

    def __init__(self, plan: Plan, whole: Mapping[int, Any], rows: Mapping[Frame, NDArray[Any]]) -> None:
        self.plan, self.whole, self.rows = plan, whole, rows
        self._places = {frame: numbers - 1 for frame, numbers in rows.items()}
        self._taken: dict[int, Any] = {}
        self.owners = cache(lambda link, frame, owner: np.searchsorted(rows[owner], whole[link][self._places[frame]]))

    def of(self, node: Symbol) -> Any:
        if id(node) not in self._taken:
            values = self.whole[id(node)]
            if type(values) is np.ndarray and values.ndim:
                values = values[self._places[frame_for(node)]]
                values = values if np.count_nonzero(values != values[0]) else values[0]
            self._taken[id(node)] = values
        return self._taken[id(node)]


def _has_rows(value: Any) -> bool:
    return type(value) is np.ndarray and value.ndim > 0 and value.shape[-1] > 1


class Trial:
    """A column that is the same in every row may have a last axis of 1, or be one value."""

    def __init__(self, sample: Sample, values: Mapping[str, Any]) -> None:
        self._sample, self._plan = sample, sample.plan
        self._known: dict[int, Any] = {}
        self._earlier: dict[int, Any] = {}
        self._kept: Any = slice(None)
        self.vary(values)

    def vary(self, values: Mapping[str, Any]) -> None:
        for known in (self._known, self._earlier):
            for key in [key for key in known if not self._plan.depends[key].isdisjoint(values)]:
                del known[key]
        self._known |= {id(self._plan.varied[name]): value for name, value in values.items()}

    def narrowed(self, kept: NDArray[Any]) -> "Trial":
        """With only these of the trial values on the last axis but one. What is known is not worked out again."""
        trial = Trial(self._sample, {})
        trial._earlier, trial._kept = dict(self._known), kept
        return trial

    def __call__(self, node: Any) -> Any:
        return self._of((id(node), node, None))

    def _of(self, operand: Operand) -> Any:
        key, node, link = operand
        if key in self._known:
            found = self._known[key]
        elif key in self._earlier:
            found = self._earlier[key]
            found = self._known[key] = found[..., self._kept, :] if np.shape(found)[-2:-1] > (1,) else found
        elif key in self._plan.steps:
            found = self._worked(*self._plan.steps[key])
            if type(found) is np.ndarray and found.dtype == bool and np.count_nonzero(found) in (0, found.size):
                found = found.flat[0]  # one value, which spares whatever it rules out
            self._known[key] = found
        else:
            found = self._sample.of(node) if type(node) is Symbol else node
        return found[..., self._sample.owners(*link)] if link and _has_rows(found) else found

    def _worked(self, op: str, operands: list[Operand], routine: Any) -> Any:
        of = self._of
        if op == "if":
            if type(condition := of(operands[0])) is not np.ndarray:
                return of(operands[1] if condition else operands[2])
            return np.where(condition, of(operands[1]), of(operands[2]))
        if op in ("and", "or"):
            first, second = operands[::-1] if operands[0][0] in self._plan.depends else operands
            if type(known := of(first)) is not np.ndarray:
                return known if bool(known) == (op == "or") else of(second)
        elif op == "call":
            return self._called(routine, *operands)
        elif op == "choose":
            return self._chosen(*map(of, operands))
        elif op in WHOLE_COLUMNS:
            return getattr(self, f"_{op}")(operands[0][1], *map(of, operands[1:]))
        return _OPERATIONS[op](*map(of, operands))

    def _called(self, routine: Any, *operands: Operand) -> Any:
        """A routine takes plain columns."""
        wanted, otherwise = map(self._of, operands[:2])
        if not np.any(wanted):
            return otherwise
        values = list(map(self._of, operands[2:]))
        shape = np.broadcast_shapes((1,), *map(np.shape, (wanted, otherwise, *values)))
        wanted, result = np.broadcast_to(wanted, shape), np.full(shape, otherwise, dtype=np.float64)
        columns = [np.broadcast_to(value, shape)[wanted] if np.ndim(value) else value for value in values]
        result[wanted] = routine(*routine.bundled(columns))
        return result

    @staticmethod
    def _chosen(position: Any, *values: Any) -> Any:
        found = np.empty(np.broadcast_shapes(*map(np.shape, (position, *values))))
        for number, value in enumerate(values, 1):
            np.copyto(found, value, where=position == number)
        return found

    def _at(self, column: Symbol, row: Any) -> Any:
        number = np.atleast_1d(row).astype(np.intp)
        if id(column) not in self._plan.depends:
            return self._sample.whole[id(column)][number - 1]
        rows = self._sample.rows[frame_for(column)]
        place = np.minimum(np.searchsorted(rows, number), len(rows) - 1)
        inside = rows[place] == number
        if not inside.any():
            return self._sample.whole[id(column)][number - 1]
        values = self(column)
        if _has_rows(values):
            axes = max(values.ndim, place.ndim)
            wide, index = (each.reshape((1,) * (axes - each.ndim) + each.shape) for each in (values, place))
            values = values[..., place] if place.ndim == 1 else np.take_along_axis(wide, index, axis=-1)
        return values if inside.all() else np.where(inside, values, self._sample.whole[id(column)][number - 1])

    def _largest(self, column: Symbol, first: Any, last: Any) -> Any:
        values, rows = self(column), self._sample.rows[frame_for(column)]
        if not _has_rows(values):
            return values
        starts = np.searchsorted(rows, np.atleast_1d(first))
        counts = np.searchsorted(rows, last, "right") - starts
        found = values[..., starts]
        for step in range(1, counts.max()):  # the ranges are short, and reduceat is slow on those
            found = np.maximum(found, values[..., starts + np.minimum(step, counts - 1)])
        return found

    def _last_within(self, column: Symbol, limit: Any, first: Any, last: Any) -> Any:
        found = first
        for step in range(1, int(np.max(last - first)) + 1):
            row = np.minimum(first + step, last)
            found = np.where(self._at(column, row) <= limit, row, found)
        return found

    def _ascending(self, column: Symbol, key: Any) -> Any:
        """Its runs are all as long."""
        values = self(column)
        return np.sort(values.reshape(*values.shape[:-1], len(np.unique(key)), -1)).reshape(values.shape)
