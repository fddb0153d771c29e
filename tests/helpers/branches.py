"""Which sides of an equation's conditions, minima and maxima decide the result for a set of members."""

import operator
from functools import reduce

import numpy as np

from xlshear.algebra.symbols import Symbol, walk
from xlshear.engine import sound_member
from xlshear.formulas.maths import readable

_OPERATIONS = {
    **{
        "+": operator.add,
        "-": operator.sub,
        "*": operator.mul,
        "/": operator.truediv,
        "^": np.power,
        "neg": operator.neg,
    },
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "<>": operator.ne},
    **{"and": np.logical_and, "or": np.logical_or, "not": np.logical_not, "if": np.where, "atan": np.arctan},
    "min": lambda *args: reduce(np.minimum, args),
    "max": lambda *args: reduce(np.maximum, args),
    "=": lambda a, b: a != a if isinstance(b, str) and not b else a == b,
}


def sides_never_taken(calculation, inputs):
    """Leaves out the inch-pound constants, which have tests of their own, and the inside of routines."""
    result = calculation.apply(calculation.symbolic_member())[calculation.result]
    member, nodes, values = sound_member(calculation, inputs), list(walk([result])), {}

    def value(arg):
        return values[id(arg)] if isinstance(arg, Symbol) else arg

    for node in nodes:
        args = [value(arg) for arg in node.args]
        if node.op == "variable":
            values[id(node)] = getattr(member, args[0])
        elif node.op == "call":
            values[id(node)] = args[0](*args[0].bundled(args[1:]))
        else:
            values[id(node)] = (_OPERATIONS.get(node.op) or getattr(np, node.op))(*args)

    deciding, missed = {id(result): np.ones(len(member.fc), dtype=bool)}, []
    for node in reversed(nodes):
        rows = deciding.get(id(node), np.False_)
        sides = [rows] * len(node.args)
        if node.op == "if":
            sides = [rows, rows & value(node.args[0]), rows & np.logical_not(value(node.args[0]))]
        elif node.op in ("min", "max"):
            sides = [rows & ((value(arg) == value(node)) | np.isnan(value(arg))) for arg in node.args]
        if node.op in ("if", "min", "max") and "units" not in readable(node.args[0], {})[:10]:
            missed += [readable(arg, {}) for arg, side in zip(node.args, sides, strict=True) if not side.any()]
        for arg, side in zip(node.args, sides, strict=True):
            deciding[id(arg)] = deciding.get(id(arg), np.False_) | side
    return missed
