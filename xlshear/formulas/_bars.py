"""Reads a bar's name in a sheet, by the tables of `quantities/_bar_names.py`."""

from collections.abc import Iterable, Mapping
from typing import Any

from xlshear.algebra.symbols import Symbol, variable
from xlshear.formulas.excel import formula
from xlshear.quantities._bar_names import CLEANING, DECIMALS, END, RESPELLING, TO_DIGITS, spellings


def _replaced(text: Symbol, pairs: Iterable[tuple[str, str]]) -> Symbol:
    for old, new in pairs:
        text = Symbol("substitute", text, old, new)
    return text


def _steps(text: Symbol, sizes: Mapping[str, float]) -> dict[str, Symbol]:
    """The last is the diameter in mm, or an error."""
    cleaned = Symbol("lower", Symbol("trim", _replaced(text, CLEANING.items())))
    name = _replaced(Symbol("concatenate", END, cleaned, END), RESPELLING)
    digits = _replaced(name, TO_DIGITS)
    number = Symbol("numbervalue", digits, ".", "|")
    # NUMBERVALUE also reads dates, and digits with spaces between. Only a plain number is written back as it came.
    written = Symbol("substitute", Symbol("fixed", number, DECIMALS, True), ",", ".")
    in_mm = Symbol("if", Symbol("find", digits, written) == 1, number, Symbol("na"))
    known = spellings(sizes)
    listed = Symbol("index", tuple(known.values()), 1, Symbol("match", name, tuple(known), 0))
    return {"bar_name": name, "bar_digits": digits, "bar_number": number, "diameter": Symbol("iferror", listed, in_mm)}


def read_bar(cell: Symbol, sizes: Mapping[str, float]) -> Any:
    """The diameter where the cell is the name of a bar, and otherwise the cell itself."""
    return Symbol("if", Symbol("istext", cell), Symbol("iferror", _steps(cell, sizes)["diameter"], cell), cell)


def diameter_formula(text: str, sizes: Mapping[str, float]) -> str:
    """The diameter that the formula `text` names, or an error. It uses LET, so it is for a portable workbook."""
    typed = variable("bar")
    *steps, (_, diameter) = _steps(typed, sizes).items()
    names, pairs = {id(typed): text}, []
    for name, step in steps:
        pairs.append(f"_xlpm.{name},{formula(step, names)}")
        names[id(step)] = f"_xlpm.{name}"
    return f"_xlfn.LET({','.join(pairs)},{formula(diameter, names)})"
