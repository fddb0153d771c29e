"""The headers and units that ETABS' versions and its API give to one column. Python and the formulas share them."""

import re
from itertools import product

from xlshear.quantities.units import FORCE, LENGTH, MOMENT, STRESS, Quantity
from xlshear.tables._reading.notation import unit_of

FORCE_UNITS = ("N", "kN", "MN", "kgf", "tonf", "kip", "lb")
LENGTH_UNITS = ("mm", "cm", "m", "in", "ft")
MOMENT_UNITS = {f"{force}{length}": (force, length) for force, length in product(FORCE_UNITS, LENGTH_UNITS)}
TITLE = "TABLE:"  # starts the row above a header
NO_UNIT = "TEXT"  # stands under a column of words, in some rows of units

# Taken only where the usual header is absent, since a column of the user's own may have one of these.
OTHER_HEADERS = {
    "Pier": ("Pier ID", "Pier Name"),
    "Spandrel": ("Spandrel ID", "Spandrel Name"),
    "Story": ("Storey", "Story Name", "Piso", "Nivel"),
    "Output Case": ("Combo", "Load", "Case", "Load Case"),
    "Location": ("Loc",),
    "Width Bottom": ("WidthBot",),
    "Thickness Bottom": ("ThickBot",),
    "Thickness Top": ("ThickTop",),
    "CG Bottom Z": ("CGBotZ",),
}


def unit_size(text: str, quantity: Quantity) -> float | None:
    """A moment is a force and a length, as in tonf-m or kNm, and a stress may be a force over an area."""
    if quantity is MOMENT:
        joined = (parts for label, parts in MOMENT_UNITS.items() if label.lower() == text.lower())
        if len(parts := next(joined, re.split(r"\s*[-·*.]\s*", text))) == 2:
            force, length = unit_size(parts[0], FORCE), unit_size(parts[1], LENGTH)
            return force and length and force * length
    if quantity is STRESS and (over := re.fullmatch(r"(\w+?)\s*/\s*([a-zA-Z]+)\^?[2²]", text)):
        force, length = unit_size(over[1], FORCE), unit_size(over[2], LENGTH)
        return force and length and force / length**2
    unit = unit_of(text, quantity)
    return unit and unit.size


def units_of(force_and_length: str) -> dict[Quantity, str] | None:
    """From a pair such as kN-m, as ETABS names a set of units. None for anything else."""
    force, _, length = (part.strip() for part in re.sub("[,;·]", "-", force_and_length).partition("-"))
    if not (unit_size(force, FORCE) and unit_size(length, LENGTH)):
        return None
    return {FORCE: force, LENGTH: length, MOMENT: f"{force}-{length}", STRESS: f"{force}/{length}²"}
