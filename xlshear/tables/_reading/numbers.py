"""Numbers as people type them: decimal commas, thousands marks, per cent, dashes."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from statistics import fmean
from typing import Any

import numpy as np

from xlshear.errors import CellError
from xlshear.quantities.columns import Column, read_cell, read_cells
from xlshear.quantities.fields import Field
from xlshear.quantities.units import RATIO, STRESS, Unit
from xlshear.tables._reading.grid import Percent
from xlshear.tables._reading.notation import plain, unit_of
from xlshear.tables._reading.shown import WithUnit

DECIMAL_MARKS = {"point": ".", "comma": ","}
# For a cell that lists the strengths of several bars or pours, such as 420;450.
LIST_RULES: dict[str, Callable[[list[float]], float] | None] = {
    "least": min,
    "mean": fmean,
    "first": lambda listed: listed[0],
    "refuse": None,
}

_DASH = re.compile(r"[-‐‑‒–—―]{1,3}")
_PARTS = re.compile(r"([-+]?)\s*([\d.,](?:[\d.,' ]*[\d.,])?)([eE][-+]?\d+)?\s*(\D.*)?")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# A number has one kind of thousands mark, so the comma of 1 699,097 is not another.
_WITH = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}([{other}' ])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
_SIMPLE_COLUMN = re.compile(r"[-+0-9.eE\n]*")
_ERROR_TEXT = re.compile(r"#(N/A|DIV/0!|VALUE!|NUM!|REF!|NAME\?|NULL!|SPILL!|CALC!)")


def _is_footnote(character: str) -> bool:
    return character == "^" or unicodedata.category(character) in ("No", "Lm")


def _parts(text: str) -> re.Match[str] | None:
    if not text.isascii():  # a footnote such as ¹ or ① must not become a digit
        text = "".join(each if _is_footnote(each) else unicodedata.normalize("NFKC", each) for each in text)
    text = text.replace("−", "-").replace("–", "-").replace("’", "'")
    return _PARTS.fullmatch(text.strip("\u200b\ufeff").strip().removeprefix("'"))


def marks_shown(cells: Iterable[Any]) -> set[str]:
    """The decimal marks that these cells leave no doubt about."""
    texts = {cell for cell in cells if type(cell) is str}
    marks: set[str] = set()
    joined = "".join(texts)
    possible = {".", ","} if "," in joined or re.search(r"\d\.\d{3}\.\d", "\n".join(texts)) else {"."}
    for text in texts if "." in joined or "," in joined else ():
        parts = _parts(text) if "." in text or "," in text else None
        if parts:
            fitting = [mark for mark in _WITH if _WITH[mark].fullmatch(parts[2])]
            if len(fitting) == 1:
                marks.update(fitting)
            elif parts[3] and len(fitting) == 2:  # 1.200E+03
                marks.add("." if "." in parts[2] else ",")
            if marks == possible:
                break
    return marks


def entries(cell: Any) -> list[str]:
    """The different values that a cell lists, in order. A comma separates only where it can be no decimal mark."""
    if type(cell) is not str or not re.search(r"[;|&]|\d\s*/\s*\d|\d, \d|\.\d+,\d+\.", cell):
        return []
    separators = r"[;|&]|(?<![a-zA-Z])/|, " + ("|," if re.search(r"\.\d+,\d+\.", cell) else "")
    return [entry for entry in dict.fromkeys(map(str.strip, re.split(separators, cell))) if entry]


def _listed(text: str, spec: Field, unit: Unit, marks: set[str], rule: str) -> float | CellError | None:
    listed, choose = entries(text), LIST_RULES[rule]
    if len(listed) == 1 and ";" in text:
        return _number(listed[0], spec, unit, marks)
    if spec.quantity is STRESS and choose:
        every = (
            entries(text) if rule != "mean" else [each for part in text.split(";") for each in entries(part) or [part]]
        )
        numbers = [_number(entry, spec, unit, marks) for entry in every]
        strengths = [number for number in numbers if isinstance(number, float) and number > 0]
        # Under 5 MPa it is no strength, and the cell is rather a fraction or a date.
        if all(isinstance(number, float) for number in numbers) and strengths and min(strengths) * unit.size >= 5:
            return choose(strengths)
    return CellError("#VALUE!", f"= {text[:40]!r} lists several values: keep the one that applies")


def _unknown_unit(text: str, unit: str) -> CellError:
    """To leave the unit out would be wrong advice: the number would then be read in another."""
    if plain(unit) in ("ton", "tons"):
        return CellError("#VALUE!", f"= {text[:40]!r} could be in three kinds of ton: write tonf for 1,000 kgf")
    return CellError("#VALUE!", f"= {text[:40]!r} ends in {unit[:20]!r}, which is not a known unit for it")


def _number(text: str, spec: Field, unit: Unit, marks: set[str]) -> float | CellError | None:
    """None for text that is no number."""
    if not text.strip() or is_dash(text):
        return math.nan
    if _ERROR_TEXT.fullmatch(text.strip()):
        return CellError(text.strip())
    parts = _parts(text)
    if parts is None or not any(map(str.isdigit, parts[2])):
        return None
    sign, digits, exponent, suffix = parts.groups("")
    fitting = [mark for mark in _WITH if _WITH[mark].fullmatch(digits)]
    if _EITHER_WAY.fullmatch(digits):
        if exponent:
            fitting = ["." if "." in digits else ","]
        elif len(marks) == 1:
            fitting = list(marks)
        else:
            both = f"{digits[:-4]}{digits[-3:]} or {float(digits.replace(',', '.')):g}"
            return CellError(
                "#VALUE!", f"= {text!r} could be {both}: settle it with --decimal point or --decimal comma"
            )
    own_unit = unit_of(suffix, spec.quantity) if any(map(str.isalpha, suffix)) or suffix in ("%", "‰", "°") else None
    if fitting and suffix and _is_footnote(suffix[0]):
        return CellError("#VALUE!", f"= {text[:40]!r} has a raised mark: if it is a footnote, remove it")
    if fitting and own_unit is None and re.fullmatch(r"[^\W\d_]\S*", suffix):
        return _unknown_unit(text, suffix)
    if not fitting or (suffix and own_unit is None):
        return None
    bare = re.sub(rf"[^\d{fitting[0]}]", "", digits).replace(",", ".")
    if bare.count(".") > 1 or not any(map(str.isdecimal, bare)):
        return None
    value = float(sign + bare + exponent)
    return value * (own_unit.size / unit.size) if own_unit else value


def read_numbers(spec: Field, cells: Sequence[Any], unit: Unit, marks: set[str], lists: str = "refuse") -> Column:
    """`marks` are the decimal marks in use; a cell such as 1,200 is read only where there is just one."""
    kinds = set(map(type, cells))
    column = _read_simple(cells) if kinds == {str} and marks == {"."} else None
    if column is None and not kinds & {str, Percent, WithUnit}:
        column = read_cells(spec, cells, (len(cells),))
    if column is None:
        texts = {
            text: _listed(text, spec, unit, marks, lists) if entries(text) else _number(text, spec, unit, marks)
            for text in {cell for cell in cells if type(cell) is str}
        }
        column = Column(np.full(len(cells), np.nan), (len(cells),))
        for row, cell in enumerate(cells):
            if type(cell) is Percent and spec.quantity is RATIO:
                number: Any = cell / unit.size
            elif type(cell) is WithUnit:
                number = _in_its_unit(cell, spec, unit)
            else:
                number = texts[cell] if type(cell) is str else read_cell(spec, cell)
            if isinstance(number, float):
                column.values[row] = number
            else:
                column.rejected[row] = number or cell
    column.unit = unit
    return _doubt_fractions(spec, column) if spec.quantity is RATIO and unit.size != 1 else column


def _in_its_unit(cell: WithUnit, spec: Field, unit: Unit) -> float | CellError:
    own = unit_of(cell.unit, spec.quantity)
    if own is None:
        return _unknown_unit(f"{cell:g} {cell.unit}", cell.unit)
    return cell * (own.size / unit.size)


def _read_simple(cells: Sequence[str]) -> Column | None:
    """The common case of a clean text file, at numpy's speed."""
    if _SIMPLE_COLUMN.fullmatch("\n".join(cells)):
        try:
            return Column(np.array([cell or "nan" for cell in cells], dtype=np.float64), (len(cells),))
        except ValueError:
            pass
    return None


def _doubt_fractions(spec: Field, column: Column) -> Column:
    """A header that says % over steel ratios that are all under 0.05 almost surely has fractions beneath it."""
    positive = np.flatnonzero(column.values > 0)
    if spec.name.startswith("rho") and positive.size and column.values[positive].max() < 0.05:
        doubt = CellError("#NUM!", "is headed % but looks like a fraction: take the % out of the header")
        column.rejected |= dict.fromkeys(positive.tolist(), doubt)
    return column


def is_dash(cell: Any) -> bool:
    return isinstance(cell, str) and bool(_DASH.fullmatch(cell.strip()))


def looks_like_a_number(text: str) -> bool:
    parts = _parts(text)
    return is_dash(text) or (parts is not None and parts[4] in (None, "%"))
