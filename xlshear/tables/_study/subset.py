"""The tests that meet conditions such as fc > 40. A condition is read as text, and never run as code."""

import operator
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import InputError
from xlshear.quantities.fields import Field
from xlshear.quantities.units import NUMBER, Unit
from xlshear.tables._matching.dataset import Dataset
from xlshear.tables._matching.handles import find_column
from xlshear.tables._matching.vocabulary import LABELS
from xlshear.tables._reading.grid import as_text
from xlshear.tables._reading.notation import plain
from xlshear.tables._reading.numbers import looks_like_a_number, marks_shown, read_numbers
from xlshear.tables._study.parameters import parameters, sections
from xlshear.tables._study.statistics import Numbers

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    ">": operator.gt,
    ">=": operator.ge,
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
}
SAME_WITHIN = 1e-9  # of the limit, or a quotient such as hw/lw could miss it by its last digit
_SPELLINGS = {"==": "=", "!=": "<>", "≠": "<>", "≥": ">=", "≤": "<=", "=>": ">=", "=<": "<="}
_CONDITION = re.compile(r"\s*([^<>=!≥≤≠]*[^<>=!≥≤≠\s])\s*([<>=!≥≤≠]{1,2})\s*([^<>=≥≤≠]*?)\s*")


class Subset(NamedTuple):
    rows: NDArray[np.bool_]
    words: str  # the conditions as they were understood, or "" for none


def subset_of(dataset: Dataset, conditions: Sequence[str]) -> Subset:
    """The rows that meet them all. A row with no number meets no comparison with one."""
    rows, said = np.ones(dataset.size, dtype=bool), []
    for condition in conditions:
        parts = _CONDITION.fullmatch(str(condition))
        sign = _SPELLINGS.get(parts[2], parts[2]) if parts else ""
        if not parts or sign not in COMPARISONS:
            raise _refusal(condition, f"write one column, one of {' '.join(COMPARISONS)} and one value, as in fc > 40")
        met, words = _meeting(dataset, condition, parts[1], sign, parts[3])
        rows &= met
        said.append(words)
        if not rows.any():
            raise _refusal(condition, f"no row has {' and '.join(said)}")
    return Subset(rows, "; ".join(said))


def _refusal(condition: str, reason: str) -> InputError:
    return InputError(f"where {condition!r}: {reason}.", field="where", value=condition)


def _meeting(dataset: Dataset, condition: str, name: str, sign: str, value: str) -> Subset:
    """A name is a field, a parameter of the trends, `section`, or else a header."""
    field = plain(name) if plain(name) in dataset.matches else name if name in dataset.matches else ""
    headed = [each for each, match in dataset.matches.items() if dataset.table.headers[match.column] == name]
    field = field or next((each for each in headed if not dataset.matches[each].way), "")
    spec = dataset.vocabulary.fields.get(field)
    if spec and spec.numeric and field not in LABELS and field in dataset.columns:
        column = dataset.columns[field]
        assert column.unit
        values = np.nan_to_num(column.values) if spec.default == 0 else column.values.copy()
        values[list(column.rejected)] = np.nan
        return _compared(condition, field, values, sign, value, spec, column.unit)
    bare, one = Field(name, "", NUMBER), NUMBER.units["SI"]
    if name not in dataset.table.headers and not field:
        derived = {plain(label.split(" (")[0]): (label, values) for label, values in parameters(dataset).items()}
        if plain(name) in derived:
            return _compared(condition, *derived[plain(name)], sign, value, bare, one)
        if plain(name) == "section":
            return _alike(condition, "section", sections(dataset), sign, value)
    place = dataset.matches[field].column if field else find_column(dataset.table, "", name, "--where")[0]
    header, cells = dataset.table.headers[place], dataset.table.columns[place]
    if value and looks_like_a_number(value) and field not in ("study", "specimen"):
        values = read_numbers(bare, cells, one, marks_shown(cells) or {dataset.decimal_mark}).values
        return _compared(condition, header, values, sign, value, bare, one)
    return _alike(condition, header, list(map(as_text, cells)), sign, value)


def _compared(condition: str, name: str, values: Numbers, sign: str, value: str, spec: Field, unit: Unit) -> Subset:
    """A number with no unit is in the column's own."""
    limit = float(read_numbers(spec, [value], unit, set()).values[0])
    if not np.isfinite(limit):
        raise _refusal(condition, f"{value!r} is no number for {name}, or could be read in two ways")
    values = np.where(abs(values - limit) <= SAME_WITHIN * abs(limit), limit, values)
    label = "" if unit.label in ("", "ratio") else f" {unit.label}"
    return Subset(COMPARISONS[sign](values, limit) & np.isfinite(values), f"{name} {sign} {limit:g}{label}")


def _alike(condition: str, name: str, texts: Any, sign: str, value: str) -> Subset:
    if sign not in ("=", "<>"):
        raise _refusal(condition, f"{value!r} is no number, and a text is compared with = or <>")
    wanted = value.strip("'\"")
    alike = np.array([text.strip().casefold() == wanted.casefold() for text in texts])
    if not alike.any():  # with <>, a slip of spelling would leave nothing out
        known = ", ".join(repr(str(text)) for text in list(dict.fromkeys(texts))[:6])
        raise _refusal(condition, f"no row has that {name}. Some have {known}")
    return Subset(alike if sign == "=" else ~alike, f"{name} {sign} {wanted!r}")
