"""Symbols: stand-ins for numbers that record the expression an equation builds."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NoReturn

# Symbols are never freed, so that an id can never come to mean another expression.
_known: dict[tuple[Any, ...], Symbol] = {}


def _forward(op: str) -> Callable[[Symbol, Any], Any]:
    return lambda self, other: _combine(op, self, other)


def _reflected(op: str) -> Callable[[Symbol, Any], Any]:
    return lambda self, other: _combine(op, other, self)


class Symbol:
    """One node of an expression: an operation and its arguments, which are symbols or constants.

    Equal expressions are the same object, so a repeated term is recognised by identity.
    Use `id(symbol)` as a dictionary key: `==` builds a comparison.
    """

    __slots__ = ("args", "op")
    __array_ufunc__ = None  # makes numpy scalars defer to the reflected operators
    op: str
    args: tuple[Any, ...]

    def __new__(cls, op: str, *args: Any) -> Symbol:
        key = (op, *(id(arg) if isinstance(arg, Symbol) else (isinstance(arg, bool), arg) for arg in args))
        symbol = _known.get(key)
        if symbol is None:
            symbol = _known[key] = super().__new__(cls)
            symbol.op, symbol.args = op, args
        return symbol

    __add__, __radd__ = _forward("+"), _reflected("+")
    __sub__, __rsub__ = _forward("-"), _reflected("-")
    __mul__, __rmul__ = _forward("*"), _reflected("*")
    __truediv__, __rtruediv__ = _forward("/"), _reflected("/")
    __pow__, __rpow__ = _forward("^"), _reflected("^")
    __and__, __rand__ = _forward("and"), _reflected("and")
    __or__, __ror__ = _forward("or"), _reflected("or")
    __lt__, __le__ = _forward("<"), _forward("<=")
    __gt__, __ge__ = _forward(">"), _forward(">=")
    __eq__, __ne__ = _forward("="), _forward("<>")

    def __neg__(self) -> Symbol:
        return Symbol("neg", self)

    def __abs__(self) -> Symbol:
        return Symbol("abs", self)

    def __bool__(self) -> NoReturn:
        raise TypeError("An equation cannot branch on a value: use where(), & and |.")

    def __repr__(self) -> str:
        return f"Symbol({self.op!r}, {len(self.args)} arguments)"


def _combine(op: str, left: Any, right: Any) -> Any:
    """Build a binary operation, leaving out the operands that change nothing."""
    if op in ("and", "or"):
        for constant, other in ((left, right), (right, left)):
            if isinstance(constant, bool):
                return other if constant == (op == "and") else constant
    neutral = {"+": 0, "-": 0, "*": 1, "/": 1, "^": 1}.get(op)
    if neutral is not None:
        if not isinstance(right, Symbol) and right == neutral:
            return left
        if op in "+*" and not isinstance(left, Symbol) and left == neutral:
            return right
    return Symbol(op, left, right)


def variable(name: str) -> Symbol:
    return Symbol("variable", name)


def walk(results: Iterable[Any]) -> Iterator[Symbol]:
    """Every symbol that the results depend on, once, each after its own arguments."""
    seen: set[int] = set()

    def visit(node: Any) -> Iterator[Symbol]:
        if isinstance(node, Symbol) and id(node) not in seen:
            seen.add(id(node))
            for arg in node.args:
                yield from visit(arg)
            yield node

    for result in results:
        yield from visit(result)


def variables_in(*results: Any) -> set[str]:
    return {node.args[0] for node in walk(results) if node.op == "variable"}
