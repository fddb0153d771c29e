"""The process that answers Calc: a line of JSON in for each call, and a line out."""

import json
import os
from typing import Any, BinaryIO

from xlshear.errors import VALUE, CellError
from xlshear.functions import FUNCTIONS
from xlshear.functions.base import Argument, Cells

_CODES = {"#NUM!": 503, "#VALUE!": 519, "#REF!": 524, "#NAME?": 525, "#DIV/0!": 532, "#N/A": 32767}


def lone_zero_means(argument: Argument) -> str:
    """Calc hands over a single blank cell, FALSE and 0 all as 0. This is "blank", "zero" or "refused"."""
    field = argument.field
    if field is None:
        return "zero" if argument.name == "values" else "blank"
    if field.flag:
        return "refused" if field.default else "blank"  # a blank read as FALSE would switch off a safeguard
    possible = field.numeric and (field.low < 0 or (field.low == 0 and not field.above_low))
    if field.name in ("lb_2", "rho_b_2"):  # 0 is no end at all, and a blank is an end like the first
        return "refused"
    return "zero" if possible and not callable(field.default) else "blank"


def _grid(argument: Argument, given: Any) -> Cells | None:
    if isinstance(given, list):
        # Calc leaves an error cell of a range empty, where a blank one is "".
        return [[VALUE if cell is None else None if cell == "" else cell for cell in row] for row in given]
    if given == 0:
        return [[{"blank": None, "zero": 0.0, "refused": VALUE}[lone_zero_means(argument)]]]
    return None if given is None else [[given]]


def answer(name: str, args: list[Any]) -> Cells:
    function = FUNCTIONS[name]
    cells = function(*map(_grid, function.arguments, args))
    return [[[_CODES.get(cell.code, 519)] if isinstance(cell, CellError) else cell for cell in row] for row in cells]


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Calc learns of this process's death when the pipes close, so no child of it may inherit them."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    os.close(nothing)
    return pipes


def main() -> None:
    calls, answers = _private_pipes()
    for line in calls:
        answers.write(json.dumps(answer(*json.loads(line))).encode() + b"\n")
        answers.flush()


if __name__ == "__main__":
    main()
