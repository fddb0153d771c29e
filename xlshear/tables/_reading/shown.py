"""What a cell's format adds to its value for a reader: a unit after a number, or a raised footnote."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from xlshear.tables._reading.grid import Percent, is_percent
from xlshear.tables._reading.notation import is_unit, plain

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]')
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class WithUnit(float):
    """A number that its cell shows with a unit, as the format `0.0" tf"` does."""

    unit: str


def with_unit(number: float, unit: str) -> WithUnit:
    shown = WithUnit(number)
    shown.unit = unit
    return shown


def spelled_out(cells: Sequence[Any], mark: str = ".") -> Sequence[Any]:
    """For an output that does not keep the cells' formats."""
    if WithUnit not in set(map(type, cells)):
        return cells
    return [f"{f'{cell:.15g}'.replace('.', mark)} {cell.unit}" if type(cell) is WithUnit else cell for cell in cells]


def _names_a_unit(label: str) -> bool:
    return is_unit(label) or plain(label) in ("ton", "tons")


def format_reader(number_format: str) -> Callable[[float], float] | None:
    """From a saved number to what this format shows. None for a format that changes only its look."""
    if is_percent(number_format):
        return Percent
    first = re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', number_format)[0]
    label = "".join(map("".join, _LITERAL.findall(first))).strip()
    digits = _LITERAL.sub("", first)
    if not _names_a_unit(label) or not re.search("[0#?]|general", digits, re.IGNORECASE):
        return None
    commas = re.search(r"[0#?](,*)[^0#?]*$", digits)  # each one after the last digit divides by 1,000
    scale = 1000 ** len(commas[1]) if commas else 1
    return lambda number: with_unit(number / scale, label)


def as_displayed(number: float, text: str) -> float:
    """The same for a file that saves the text of the cell beside its number."""
    found = re.fullmatch(r"\D*?(\d[\d.,\s']*)(\D.*)", text)
    if not found or not _names_a_unit(found[2]):
        return number
    digits = [re.sub(rf"[^\d{mark}]", "", found[1]).replace(",", ".") for mark in ".,"]
    shown = [float(each) for each in digits if each.count(".") < 2]
    scale = next((by for by in (1, 1e3, 1e6) if any(abs(abs(number) / by - each) <= 0.5 for each in shown)), 1)
    return with_unit(number / scale, found[2].strip())


def raised(before: str, text: str) -> str:
    """Text set above or below the line, written so that it cannot join the number `before` it."""
    if not re.search(r"\d[.,\s]*$", before) or not text.strip():
        return text
    return text.translate(_RAISED) if text.strip()[0].isdigit() else f"^{text}"
