"""Writes an expression of symbols as Excel formula text."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from xlshear.algebra.symbols import Symbol, walk

FORMULA_LIMIT = 8192  # characters, in a cell or a defined name

BINDING = {"=": 1, "<>": 1, "<": 1, "<=": 1, ">": 1, ">=": 1, "+": 2, "-": 2, "*": 3, "/": 3, "^": 5}
_ATOM = 9
_FUNCTIONS = {"log": "LN", "isomitted": "_xlfn.ISOMITTED", "numbervalue": "_xlfn.NUMBERVALUE"}


def literal(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, tuple):
        return "{" + ",".join(map(literal, value)) + "}"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return "#NUM!" if math.isnan(value) else f"{value:.15g}".upper()


def terms(node: Symbol) -> list[Any]:
    """The arguments of a min, max, and or or, with nested ones of the same kind drawn up."""
    nested = (terms(arg) if isinstance(arg, Symbol) and arg.op == node.op else [arg] for arg in node.args)
    return [term for group in nested for term in group]


def formula(node: Any, names: Mapping[int, str], special: Callable[[Symbol], str] | None = None) -> str:
    """The text of `node` itself, in which any other symbol listed in `names` (by id) stands as its name.

    `special` writes the operations that depend on the target: roots and calls.
    """

    def operand(arg: Any, binding: int) -> str:
        text, own = (names[id(arg)], _ATOM) if id(arg) in names else write(arg)
        return f"({text})" if own < binding else text

    def arguments(item: Symbol) -> Iterable[str]:
        for arg in item.args:
            merges = item.op in ("min", "max", "and", "or") and isinstance(arg, Symbol) and arg.op == item.op
            yield from arguments(arg) if merges and id(arg) not in names else [operand(arg, 0)]

    def write(item: Any) -> tuple[str, int]:
        if not isinstance(item, Symbol):
            text = literal(item)
            return text, 0 if text.startswith("-") else _ATOM
        if item.op in BINDING:
            binding = BINDING[item.op]
            left, right = item.args
            return operand(left, binding + (item.op not in "+-*/")) + item.op + operand(right, binding + 1), binding
        if item.op == "neg":  # Excel's minus binds tighter than ^, unlike Python's
            return "-" + operand(item.args[0], _ATOM), 2
        if item.op == "variable":
            return names[id(item)], _ATOM
        if item.op in ("root", "call"):
            assert special is not None
            return special(item), _ATOM
        return f"{_FUNCTIONS.get(item.op, item.op.upper())}({','.join(arguments(item))})", _ATOM

    return write(node)[0]


def reference(node: Any, names: Mapping[int, str], special: Callable[[Symbol], str] | None = None) -> str:
    """A node's name if it has one, and its formula otherwise."""
    return names.get(id(node)) or formula(node, names, special)


def worth_naming(results: Iterable[Any], labelled: Mapping[int, str], shortest: int = 0) -> list[Symbol]:
    """In order of need: the labelled symbols, roots, and the longer terms that are used more than once.

    A term with fewer operations than `shortest`, up to the labelled symbols in it, does not count as long.
    """
    nodes = [node for node in walk(results) if node.op not in ("variable", "unknown")]
    uses = Counter(id(arg) for node in nodes for arg in node.args)

    def operations(node: Any) -> int:
        is_leaf = getattr(node, "op", "variable") == "variable" or id(node) in labelled
        return 0 if is_leaf else 1 + sum(map(operations, node.args))

    def short(node: Symbol) -> bool:
        if shortest:
            return operations(node) < shortest
        return node.op in ("=", "neg") and all(getattr(arg, "op", "variable") == "variable" for arg in node.args)

    return [
        node for node in nodes if id(node) in labelled or node.op == "root" or (uses[id(node)] > 1 and not short(node))
    ]


def searched_by(nodes: Iterable[Any]) -> dict[int, int]:
    """For each symbol inside a root search, by id: the id of the unknown that it changes with."""
    owner: dict[int, int] = {}
    for node in walk(nodes):
        if node.op == "unknown":
            owner[id(node)] = id(node)
        elif node.op != "root":
            inside = {owner[id(arg)] for arg in node.args if id(arg) in owner}
            if inside:
                (owner[id(node)],) = inside  # one search cannot hold another, except through a routine
    return owner


def labels_of(steps: Mapping[str, Any]) -> dict[int, str]:
    """The first name of each step that is an expression, by id."""
    return {id(value): name for name, value in reversed(list(steps.items())) if isinstance(value, Symbol)}


def chosen(position: str, options: Sequence[str]) -> str:
    """CHOOSE, of which Calc takes 30 options at most."""
    first = f"CHOOSE({position},{','.join(options[:30])})"
    return f"IF({position}<=30,{first},{chosen(f'{position}-30', options[30:])})" if options[30:] else first
