"""A sheet function as every host sees it: grids of cells in, a grid of cells out."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from xlshear.errors import NA, VALUE, CellError, InputError
from xlshear.outcome import Outcome
from xlshear.quantities.fields import Field
from xlshear.tables.doubts import MissingColumn

# A cell is a number, text, a truth value, a CellError, or None for a blank.
Cells = list[list[Any]]


class Argument(NamedTuple):
    name: str
    help: str
    optional: bool = False
    field: Field | None = None


class Failure(Exception):
    """Ends a call with this error value."""

    def __init__(self, error: CellError) -> None:
        self.error = error


@dataclass(frozen=True)
class SheetFunction:
    name: str
    summary: str
    arguments: tuple[Argument, ...]
    body: Callable[..., Cells]  # takes the arguments that were given, by name
    numeric: bool = False  # every result is a number or an error

    def __call__(self, *given: Cells | None) -> Cells:
        """None is an omitted argument. A call that cannot be used gives one error cell."""
        named = {
            argument.name: cells for argument, cells in zip(self.arguments, given, strict=False) if cells is not None
        }
        required: dict[str, Cells] = {argument.name: [[None]] for argument in self.arguments if not argument.optional}
        try:
            return self.body(**(required | named))
        except Failure as failure:
            return [[failure.error]]
        except MissingColumn:
            return [[NA]]
        except InputError:
            return [[VALUE]]


def flat(cells: Cells | None) -> list[Any]:
    """The cells that are not blank. An error among them is passed on."""
    found = [cell for row in cells or () for cell in row if cell is not None and cell != ""]
    for cell in found:
        if isinstance(cell, CellError):
            raise Failure(cell)
    return found


def single(cells: Cells | None, default: Any = None) -> Any:
    if cells is not None and (len(cells), len(cells[0])) != (1, 1):
        raise Failure(VALUE)
    return (flat(cells) or [default])[0]


def needed(cells: Cells) -> Any:
    value = single(cells)
    if value is None:
        raise Failure(NA)
    return value


def spilled(headers: Iterable[str], rows: Iterable[Iterable[Any]]) -> Cells:
    """A table with its header. A figure that does not exist is #N/A."""

    def cell(value: Any) -> Any:
        if isinstance(value, str | CellError):
            return value
        return float(value) if value is not None and math.isfinite(value) else NA

    return [list(headers), *([cell(value) for value in row] for row in rows)]


def spilled_columns(columns: Mapping[str, Iterable[Any]]) -> Cells:
    return spilled(columns, zip(*columns.values(), strict=True))


def sound(outcome: Outcome) -> Outcome:
    """Of one member. If it failed, the call ends with its error value."""
    if outcome.failed[0]:
        raise Failure(outcome.error(0))
    return outcome
