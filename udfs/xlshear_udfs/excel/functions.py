"""Registers a sheet function with xlwings."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings as xw

from xlshear.errors import CellError
from xlshear.functions.base import Cells, SheetFunction

CATEGORY = "xlshear"
_LONGEST_TEXT = 255

# Excel's error values by their number in VBA's CVErr.
ERROR_NUMBERS = {
    **{"#NULL!": 2000, "#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NAME?": 2029, "#NUM!": 2036, "#N/A": 2042},
    **{"#GETTING_DATA": 2043, "#SPILL!": 2045, "#CONNECT!": 2046, "#BLOCKED!": 2047, "#UNKNOWN!": 2048},
    **{"#FIELD!": 2049, "#CALC!": 2050},
}
_COM_BASE = -2146828288  # an error reaches Python as this plus its number
# xlwings turns the seven classic errors into text, and leaves the newer ones as integers.
_ERRORS: dict[Any, CellError] = {_COM_BASE + number: CellError("#VALUE!") for number in range(2000, 2100)}
_ERRORS |= {key: CellError(code) for code, number in ERROR_NUMBERS.items() for key in (code, _COM_BASE + number)}


def _grid(given: Any) -> Cells | None:
    """xlwings always hands over rows. A call from Python may also give one value, or a list for a column."""
    if given is None:
        return None
    given = given.tolist() if hasattr(given, "tolist") else given
    if not isinstance(given, list | tuple):
        given = [given]
    rows: Cells = list(given) if isinstance(given[0], list | tuple) else [[cell] for cell in given]
    if {type(cell) for row in rows for cell in row}.isdisjoint((str, int)):
        return rows
    return [[_ERRORS.get(cell, cell) if type(cell) in (str, int) else cell for cell in row] for row in rows]


def _fitted(text: str) -> str:
    """One longer text would turn a VBA function's whole array into #VALUE!. Excel counts UTF-16 units."""
    units = text.encode("utf-16-le", "replace")
    return (
        text if len(units) <= 2 * _LONGEST_TEXT else units[: 2 * _LONGEST_TEXT - 2].decode("utf-16-le", "ignore") + "…"
    )


def xlwings_function(function: SheetFunction) -> Callable[..., Any]:
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    signature = inspect.Signature(
        [
            inspect.Parameter(each.name, kind, default=None if each.optional else inspect.Parameter.empty)
            for each in function.arguments
        ]
    )

    def udf(*args, **named):  # type: ignore[no-untyped-def]  # xlwings would take hints for converters
        if named or len(args) > len(function.arguments):
            bound = signature.bind(*args, **named)
            bound.apply_defaults()
            args = bound.args
        cells = function(*map(_grid, args))
        if any(type(cell) is CellError for row in cells for cell in row):
            cells = [[cell.code if type(cell) is CellError else cell for cell in row] for row in cells]
        if not function.numeric:
            cells = [[_fitted(cell) if type(cell) is str else cell for cell in row] for row in cells]
        return cells[0][0] if len(cells) == 1 == len(cells[0]) else cells

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__, udf.__module__ = function.summary, "xlshear_udfs"
    udf.__signature__ = signature  # type: ignore[attr-defined]
    registered: Any = udf
    for argument in function.arguments:
        # Without these options a blank and an error cell would both arrive as None.
        registered = xw.arg(argument.name, doc=argument.help, ndim=2, err_to_str=True)(registered)
    return xw.func(category=CATEGORY, volatile=False)(registered)  # last, since xw.arg resets the category
