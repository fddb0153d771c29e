"""A column that gives a choice by codes of its own, as in --map "ends=Curvature (1=cantilever 2=fixed)"."""

import re
from typing import Any

from xlshear.errors import InputError
from xlshear.quantities.fields import Field
from xlshear.tables._reading.grid import as_text

_PAIR = r"([^\s=,;()]+)\s*=\s*([^\s=,;()]+)"


def code_of(cell: Any) -> str:
    return re.sub(r"[.,]0+$", "", as_text(cell).lower())


def split_codes(spec: Field, wanted: str) -> tuple[str, dict[str, str]]:
    """The column that a mapping names, and the choice that each code stands for."""
    found = re.fullmatch(rf"(.*\S)\s*\(((?:{_PAIR}[\s,;]*)+)\)", wanted, re.DOTALL) if spec.choices else None
    if not found:
        return wanted, {}
    codes = {code_of(code): word.lower() for code, word in re.findall(_PAIR, found[2])}
    for word in set(codes.values()) - {choice.lower() for choice in spec.choices}:
        raise InputError(f"--map {spec.name}: {word!r} is not one of {', '.join(spec.choices)}.", field=spec.name)
    return found[1], codes
