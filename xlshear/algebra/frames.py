"""Equations over several tables at once, such as a building's sections and their rows of forces.

A symbol belongs to a frame, and stands for a column of it. A value of a frame that owns this one, such as a
section's in a row of forces, may be used as it is. Rows are numbered from 1, as in a sheet.
`tabulate.py` works such equations out with numpy, and `formulas/columns.py` writes them as spilled formulas.
"""

from __future__ import annotations

from typing import Any

from xlshear.algebra.ops import Value, where
from xlshear.algebra.symbols import Symbol

NOTHING = ""  # in place of a result that was not worked out

# For each operation that reads other rows: how many of its first arguments are whole columns.
WHOLE_COLUMNS = {"at": 1, "largest": 1, "row_of_largest": 1, "last_within": 1, "total": 2, "ascending": 2}


class Frame:
    """With no size, it is the one row that every other frame belongs to."""

    def __init__(self, name: str, size: Value = None) -> None:
        self.name, self.size = name, size
        self.number = Symbol("number", self)
        self.owners: dict[Frame, Value] = {}  # for each frame that owns this one, the number of the owning row

    def given(self, name: str) -> Symbol:
        """A column that the host supplies."""
        return Symbol("given", self, name)

    def given_text(self, name: str) -> Symbol:
        _texts.add(id(self.given(name)))
        return self.given(name)

    def span(self, first: Symbol, last: Symbol) -> tuple[Symbol, Symbol]:
        """A range of its rows, which is then refused for any other frame's column."""
        _spanned[id(first)] = self
        return first, last

    def depth(self) -> int:
        return 0 if self.size is None else 1 + len(self.owners)


_spanned: dict[int, Frame] = {}
_texts: set[int] = set()
_frames: dict[int, Frame | None] = {}


def frame_of(value: Any) -> Frame | None:
    """None for a constant."""
    if not isinstance(value, Symbol):
        return None
    if id(value) not in _frames:
        if value.op in ("number", "given"):
            found = [value.args[0]]
        else:
            own = value.args if value.op in ("total", "ascending") else value.args[WHOLE_COLUMNS.get(value.op, 0) :]
            found = [frame for frame in map(frame_of, own) if frame]
        deepest = _frames[id(value)] = max(found, key=Frame.depth)
        strangers = [frame.name for frame in found if frame.depth() and frame not in (deepest, *deepest.owners)]
        if strangers:
            raise TypeError(f"A value of {strangers[0]} is used in {deepest.name}: use at() or largest().")
    return _frames[id(value)]


def frame_for(node: Symbol) -> Frame:
    frame = frame_of(node)
    assert frame
    return frame


def is_text(value: Any) -> bool:
    """Whether a value is a text, as far as its own form tells."""
    if not isinstance(value, Symbol):
        return isinstance(value, str) and value != NOTHING
    if value.op in ("if", "choose"):
        return any(map(is_text, value.args[1:]))
    return value.op in ("concatenate", "mid") or (value.op == "at" and is_text(value.args[0])) or id(value) in _texts


def at(column: Value, row: Value) -> Value:
    return Symbol("at", column, row)


def _over(op: str, column: Value, first: Value, last: Value) -> Value:
    if _spanned.get(id(first), frame_of(column)) is not frame_of(column):
        raise TypeError(f"A column of {frame_for(column).name} is taken over rows of {_spanned[id(first)].name}.")
    return Symbol(op, column, first, last)


def largest(column: Value, first: Value, last: Value) -> Value:
    """Of a range of rows, which is never empty."""
    return _over("largest", column, first, last)


def least(column: Value, first: Value, last: Value) -> Value:
    return -largest(-column, first, last)


def any_of(condition: Value, first: Value, last: Value) -> Value:
    return largest(where(condition, 1, 0), first, last) > 0


def row_of_largest(column: Value, first: Value, last: Value) -> Value:
    """The first, if several share it."""
    return _over("row_of_largest", column, first, last)


def last_within(column: Value, limit: Value, first: Value, last: Value) -> Value:
    """The last row of a short range whose value is at most the limit, or else its first."""
    return Symbol("last_within", column, limit, first, last)


def total(column: Value, key: Value) -> Value:
    """Over the rows that have the same key, a whole number."""
    return Symbol("total", column, key)


def ascending(column: Value, key: Value) -> Value:
    """The column, sorted within each run of the key."""
    return Symbol("ascending", column, key)


def nth(position: Value, *values: Value) -> Value:
    return Symbol("choose", position, *values)


def or_zero(result: Value) -> Value:
    """A result, with 0 for NOTHING."""
    return Symbol("n", result) if isinstance(result, Symbol) else result or 0


def joined(*texts: Value) -> Value:
    return "".join(texts) if all(isinstance(text, str) for text in texts) else Symbol("concatenate", *texts)


def listed(*items: tuple[Value, Value], separator: str = ", ") -> Value:
    """The words whose conditions hold."""
    parts = (where(holds, joined(separator, word), "") for holds, word in items)
    return Symbol("mid", joined(*parts), len(separator) + 1, 999)


def headed(heading: str, text: Value) -> Value:
    return where(text == "", "", joined(heading, text))


def sentences(*texts: Value) -> Value:
    return listed(*((text != "", text) for text in texts), separator="; ")


def _followed(link: Value) -> Value:
    """The row at which a chain ends. Each row links to another, or to itself at the end. At most 512 are chained."""
    for _ in range(3):  # in few rounds, since each is a column that an engine has to wait for
        ahead = link
        for _ in range(7):
            ahead = at(link, ahead)
        link = ahead
    return link
