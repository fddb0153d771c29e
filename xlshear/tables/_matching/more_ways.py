"""The ways to list a field that `eval` takes beside those of ways.py, which the templates offer too."""

from copy import copy
from dataclasses import replace
from typing import Any

from xlshear.algebra.ops import Value
from xlshear.quantities.units import STRESS, Quantity, Unit
from xlshear.tables._matching.ways import Way, ways_of

CUBE_TO_CYLINDER = 0.8  # as in the strength classes C20/25 and C40/50
STAND_IN_YIELD = 400.0  # MPa, to split a product of ratio and yield stress
PRODUCTS = ("rho*fy", "rho*fy/fc")

_ROOT_OF_STRESS = Quantity(
    "root of a stress", "√MPa", {system: Unit(unit.label, unit.size**0.5) for system, unit in STRESS.units.items()}
)
_OF_FC = (
    Way("fc", "cube", STRESS, (), lambda x, _: CUBE_TO_CYLINDER * x, f"a cube strength, times {CUBE_TO_CYLINDER}"),
    Way("fc", "sqrt", _ROOT_OF_STRESS, (), lambda x, _: x * abs(x), "the square root of fc, squared"),
)


def _turned(way: Way) -> Way:
    words = f"{way.words}, with compression negative"
    return replace(way, name=f"minus-{way.name}", convert=lambda x, wall: -way.convert(x, wall), words=words)


_TURNED = tuple(_turned(way) for way in ways_of("wall", "axial") if way.name != "minus")


def every_way(member: str, field: str) -> list[Way]:
    more = {"wall": (*_OF_FC, *_TURNED), "corbel": _OF_FC}.get(member, ())
    return [*ways_of(member, field), *(way for way in more if way.field == field)]


def named(member: str, field: str, name: str) -> Way:
    return next(way for way in every_way(member, field) if way.name == name)


def turned(way: Way | None) -> Way:
    """The same way to list a wall's axial load, with tension positive."""
    if way and way.name.startswith("minus"):
        return way
    return named("wall", "axial", f"minus-{way.name}" if way else "minus")


def without_its_yield(way: Way) -> Way:
    """One of PRODUCTS, for a table that has no column for the yield stress."""
    stress, *others = way.needs

    def convert(x: Value, member: Any) -> Value:
        member = copy(member)
        setattr(member, stress, STAND_IN_YIELD)
        return way.convert(x, member)

    return replace(way, needs=tuple(others), convert=convert)
