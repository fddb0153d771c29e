"""Writes an expression of symbols for people to read. _{...} is a subscript and ^{...} a superscript."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from xlshear.algebra.ops import ROUNDING
from xlshear.algebra.symbols import Symbol, variable
from xlshear.calculation import Calculation
from xlshear.formulas.excel import BINDING, terms

_ATOM = 9
_SIGNS = {"-": " − ", "*": " · ", "/": " / ", "<=": " ≤ ", ">=": " ≥ ", "<>": " ≠ "}
# Signs with no brackets of their own: the form, the binding that the operand needs, and that of the whole.
_TIGHT = {"sqrt": ("√{}", _ATOM, 5), "neg": ("−{}", 3, 2), "radians": ("{}°", _ATOM, _ATOM)}
_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")
_IN_US_UNITS = "units = “US” or units = “US-ksi”"


def typeset(symbol: str) -> str:
    """A step's or a field's symbol, with what follows its _ as a subscript."""
    base, _, subscript = symbol.partition("_")
    return f"{base}_{{{subscript}}}" if subscript else base


def pieces(text: str) -> Iterator[tuple[str, str]]:
    """The runs of a text, each with "", "sub" or "super"."""
    position = 0
    for script in _SCRIPT.finditer(text):
        if script.start() > position:
            yield text[position : script.start()], ""
        yield script[2], "sub" if script[1] == "_" else "super"
        position = script.end()
    if position < len(text):
        yield text[position:], ""


def _constant(value: Any) -> str:
    if isinstance(value, bool | str):
        return f"“{value}”" if isinstance(value, str) else str(value).upper()
    if math.isnan(value):
        return "no result"
    third = {1 / 3: "1/3", 2 / 3: "2/3"}.get(value)
    return third or f"{value:.{9 if 0 < abs(value - 1) < 1e-5 else 6}g}".replace("-", "−")


def _spaced(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower()


def _binding_of(name: str) -> int:
    """Some symbols are small expressions themselves, such as M/V and cosθ."""
    return 3 if "/" in name else 5 if name.startswith(("cos", "cot")) else _ATOM


def readable(node: Any, names: Mapping[int, str]) -> str:
    """The text of `node` itself, in which any other symbol listed in `names` stands as its name."""

    def operand(arg: Any, binding: float) -> str:
        text, own = write(arg) if id(arg) not in names else (names[id(arg)], _binding_of(names[id(arg)]))
        return f"({text})" if own < binding else text

    def write(item: Any) -> tuple[str, float]:
        if not isinstance(item, Symbol):
            text = _constant(item)
            return text, 2 if text.startswith("−") else 3 if "/" in text else _ATOM
        op, args = item.op, item.args
        if op == "*" and isinstance(args[1], float) and args[1] == ROUNDING:
            return operand(args[0], 3), 3
        if op == "=" and isinstance(args[1], str) and not args[1]:
            return f"{operand(args[0], 2)} is blank", 1
        if op == "^":
            exponent = operand(args[1], 0)
            return operand(args[0], _ATOM) + (f"^({exponent})" if "{" in exponent else f"^{{{exponent}}}"), 5
        if op in BINDING:
            right = BINDING[op] + (op not in "+*")
            return operand(args[0], BINDING[op]) + _SIGNS.get(op, f" {op} ") + operand(args[1], right), BINDING[op]
        if op in ("and", "or"):
            return f" {op} ".join(operand(arg, 1) for arg in terms(item)), 0.5
        if op == "if":
            condition = operand(args[0], 0.5)
            if condition == _IN_US_UNITS and not any(isinstance(arg, Symbol) for arg in args[1:]):
                return f"{operand(args[2], 0)} [US: {operand(args[1], 0)}]", _ATOM
            return f"{operand(args[1], 0.5)} if {condition}, else {operand(args[2], 0)}", 0
        if op == "variable":
            return names.get(id(item), args[0]), _ATOM
        if op == "unknown":
            return "u", _ATOM
        if op == "root":
            return f"root in u of [{operand(args[1], 0)}] from {operand(args[2], 0.5)} to {operand(args[3], 0.5)}", 0
        if op == "call":
            part, bundle = args[0], args[0].bundle
            listed = [operand(arg, 0) for arg in args[1 + len(bundle._fields if bundle else ()) :]]
            listed = [_spaced(bundle.__name__), *listed] if bundle else listed
            return f"{part.function.__name__.strip('_').replace('_', ' ')}({', '.join(listed)})", _ATOM
        if op in _TIGHT:
            form, inner_binding, binding = _TIGHT[op]
            return form.format(operand(args[0], inner_binding)), binding
        inner = ", ".join(operand(arg, 0.5) for arg in args) if op in ("min", "max") else operand(args[0], 0)
        return {"abs": f"|{inner}|", "log": f"ln({inner})", "int": f"⌊{inner}⌋"}.get(op, f"{op}({inner})"), _ATOM

    return write(node)[0]


def equations(calculation: Calculation) -> dict[str, str]:
    """Each numeric step's right-hand side, in terms of the inputs and the steps before it."""
    steps = calculation.working(calculation.symbolic_member())
    names = {id(variable(field.name)): typeset(field.symbol or field.name) for field in calculation.fields}
    texts = {}
    for name, value in steps.items():
        symbol = calculation.step(name).symbol
        if symbol:
            texts[name] = names.get(id(value)) or readable(value, names)
            if isinstance(value, Symbol):
                names.setdefault(id(value), typeset(symbol))
    return texts
