"""One argument as the user gave it, sorted into numbers, blanks and cells that cannot be used."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import CellError
from xlshear.quantities._bar_names import diameter_of
from xlshear.quantities.fields import Field
from xlshear.quantities.units import Unit

FLAG_WORDS = {"true": 1.0, "false": 0.0, "verdadero": 1.0, "falso": 0.0}
_NUMBER_TYPES = {float, int, type(None)}


@dataclass
class Column:
    """`values` is flat, with NaN for a blank; a choice is its position in the field's list."""

    values: NDArray[np.float64]
    shape: tuple[int, ...]
    rejected: dict[int, Any] = field(default_factory=dict)  # position -> the cell: an error, or a wrong type
    unit: Unit | None = None  # wins over the unit system


def read_column(spec: Field, given: Any) -> Column:
    """Accepts one value, nested lists, an array or a pandas column."""
    if isinstance(given, Column):
        return given
    if isinstance(given, list | tuple):
        if given and all(issubclass(kind, list | tuple) for kind in set(map(type, given))):
            widths = set(map(len, given))
            if len(widths) == 1:
                return read_cells(spec, list(chain.from_iterable(given)), (len(given), widths.pop()))
        return read_cells(spec, given, (len(given),))
    if not hasattr(given, "__array__") and not isinstance(given, range):
        return read_cells(spec, [given], ())
    if isinstance(given, np.ma.MaskedArray):
        given = np.where(given.mask, np.array(None), given.data)
    array = np.asarray(given)
    if spec.numeric and array.dtype.kind in "fiu":
        return Column(array.astype(np.float64, copy=False).reshape(-1), array.shape)
    if array.dtype.kind == "U" and not spec.numeric:
        return _read_words(spec, array)
    cells = array.reshape(-1)
    return read_cells(spec, list(cells) if array.dtype.kind in "mM" else cells.tolist(), array.shape)


def read_cells(spec: Field, cells: Any, shape: tuple[int, ...]) -> Column:
    """The same for a flat list of cells."""
    kinds = set(map(type, cells))
    if spec.numeric and kinds <= _NUMBER_TYPES:
        return Column(np.array(cells, dtype=np.float64), shape)
    if kinds <= {str, type(None)}:
        known = {cell: read_cell(spec, cell) for cell in set(cells)}
        numbers = list(map(known.__getitem__, cells))
    else:
        numbers = [read_cell(spec, cell) for cell in cells]
    rejected = {i: cells[i] for i, number in enumerate(numbers) if number is None} if None in numbers else {}
    return Column(np.array(numbers, dtype=np.float64), shape, rejected)


def _read_words(spec: Field, array: NDArray[Any]) -> Column:
    """A numpy array of text: match the exact words at numpy's speed, and the rest one by one."""
    words = array.reshape(-1)
    values = np.full(words.size, np.nan)
    for code, word in enumerate(spec.choices):
        values[words == word] = code
    others = np.flatnonzero(np.isnan(values))
    rest = read_cells(spec, words[others].tolist(), others.shape)
    values[others] = rest.values
    return Column(values, array.shape, {int(others[i]): cell for i, cell in rest.rejected.items()})


def read_cell(spec: Field, cell: Any) -> float | None:
    """The cell as a number, NaN for a blank, or None when the field cannot take it."""
    if isinstance(cell, str):
        if not cell:
            return math.nan
        if spec.aliases:
            return diameter_of(cell, spec.aliases)
        word = cell.strip().lower()
        for code, known in enumerate(spec.choices):
            if word == known.lower():
                return float(code)
        return FLAG_WORDS.get(word) if spec.flag else None
    if isinstance(cell, bool | np.bool_):
        return float(cell) if spec.flag else None
    if isinstance(cell, Real | Decimal) and not isinstance(cell, np.timedelta64):
        number = float(cell)
        return number if spec.numeric or math.isnan(number) or (spec.flag and number in (0, 1)) else None
    if isinstance(cell, CellError):
        return None
    return math.nan if cell is None or type(cell).__name__ == "NAType" else None  # pandas' own blank
