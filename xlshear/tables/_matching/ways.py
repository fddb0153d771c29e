"""The other ways in which people list a field: as a ratio, a stress or an area.

Like the equations, each conversion works in N, mm and MPa, on arrays and on symbols.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from xlshear.algebra.ops import Value, otherwise, where
from xlshear.corbels.corbel import Corbel
from xlshear.quantities.fields import Field, Member
from xlshear.quantities.units import AREA, AREA_PER_LENGTH, FORCE, RATIO, STRESS, Quantity, Unit
from xlshear.walls.wall import Wall


@dataclass(frozen=True)
class Way:
    field: str
    name: str  # as written after a column in --map
    quantity: Quantity  # of the column
    needs: tuple[str, ...]  # the fields that must have a column
    convert: Callable[[Value, Any], Value]  # the column and the member, to the field
    words: str  # what is done
    reads: tuple[str, ...] = ()  # further fields that it uses, where they have a column


def _over(x: Value, base: Value) -> Value:
    """No steel needs no size and no yield stress."""
    return where(x == 0, 0, x / base)


def _with_yield(steel: str, stress: str) -> tuple[Way, Way]:
    product, words = lambda x, m: _over(x, getattr(m, stress)), f"{steel} times {stress}"
    return (
        Way(steel, "rho*fy", STRESS, (stress,), product, words),
        Way(steel, "rho*fy/fc", RATIO, (stress, "fc"), lambda x, m: product(x, m) * m.fc, f"{words} over fc"),
    )


_WEB, _ENDS = ("tw", "lw"), ("lb", "tb", "ag")

# For each field, the first way of each quantity is the usual one.
WAYS: dict[str, tuple[Way, ...]] = {
    "wall": (
        Way("hw", "hw/lw", RATIO, ("lw",), lambda x, w: x * w.lw, "hw/lw, times lw"),
        Way(
            "hw",
            "M/Vlw",
            RATIO,
            ("lw",),
            lambda x, w: x * w.lw * where(w.ends == "fixed", 2, 1),
            "M/(V lw), times lw, and twice that with fixed ends",
            ("ends",),
        ),
        Way("lw", "hw/lw", RATIO, ("hw",), lambda x, w: w.hw / x, "hw/lw, dividing hw"),
        Way(
            "lw",
            "M/Vlw",
            RATIO,
            ("hw",),
            lambda x, w: w.hw / where(w.ends == "fixed", 2, 1) / x,
            "M/(V lw), dividing hw, or hw/2 with fixed ends",
            ("ends",),
        ),
        Way("lw", "lw/tw", RATIO, ("tw",), lambda x, w: x * w.tw, "lw/tw, times tw"),
        Way("tw", "lw/tw", RATIO, ("lw",), lambda x, w: w.lw / x, "lw/tw, dividing lw"),
        Way("tw", "hw/tw", RATIO, ("hw",), lambda x, w: w.hw / x, "hw/tw, dividing hw"),
        Way("hw", "hw/tw", RATIO, ("tw",), lambda x, w: x * w.tw, "hw/tw, times tw"),
        Way("shear_span", "M/Vlw", RATIO, ("lw",), lambda x, w: x * w.lw, "M/(V lw), times lw"),
        Way(
            "axial",
            "N/fcAg",
            RATIO,
            ("fc", *_WEB),
            lambda x, w: x * w.fc * w.ag,
            "an axial load ratio, times fc and the gross area",
            _ENDS,
        ),
        Way(
            "axial",
            "N/fcAw",
            RATIO,
            ("fc", *_WEB),
            lambda x, w: x * w.fc * w.aw,
            "an axial load ratio, times fc and the web area tw lw",
        ),
        Way("axial", "minus", FORCE, (), lambda x, w: -x, "a force with compression negative"),
        Way("axial", "N/Ag", STRESS, _WEB, lambda x, w: x * w.ag, "a stress, times the gross area", _ENDS),
        Way("axial", "N/Aw", STRESS, _WEB, lambda x, w: x * w.aw, "a stress, times the web area tw lw"),
        Way(
            "rho_h",
            "As/s",
            AREA,
            ("tw", "sh"),
            lambda x, w: x / (w.tw * w.sh),
            "the steel area of all curtains within one spacing, over tw times that spacing",
        ),
        Way("rho_h", "As", AREA, ("tw", "hw"), lambda x, w: x / (w.tw * w.hw), "the whole steel area, over tw hw"),
        Way(
            "rho_v",
            "As/s",
            AREA,
            ("tw", "sv"),
            lambda x, w: x / (w.tw * w.sv),
            "the steel area of all curtains within one spacing, over tw times that spacing",
        ),
        Way(
            "rho_v",
            "As",
            AREA,
            _WEB,
            lambda x, w: x / (w.tw * w.zw),
            "the whole steel area, over the web between the boundary elements",
            ("lb",),
        ),
        *(
            Way(name, "As/m", AREA_PER_LENGTH, ("tw",), lambda x, w: x / w.tw, "steel area per length, over tw")
            for name in ("rho_h", "rho_v")
        ),
        Way(
            "rho_b",
            "As",
            AREA,
            ("lb", "tw"),
            lambda x, w: _over(x, w.lb * w.tb),
            "the steel area of one boundary element, over lb tb",
            ("tb",),
        ),
        Way(
            "rho_b",
            "2As",
            AREA,
            ("lb", "tw"),
            lambda x, w: _over(x / 2, w.lb * w.tb),
            "the steel area of both boundary elements, over 2 lb tb",
            ("tb",),
        ),
        Way(
            "rho_b",
            "As/Aw",
            RATIO,
            ("lb", *_WEB),
            lambda x, w: _over(x, w.lb * w.tb / w.aw),
            "the steel of one boundary element over tw lw",
            ("tb",),
        ),
        *(way for end in "hvb" for way in _with_yield(f"rho_{end}", f"fy{end}")),
        Way("v_test", "V/Aw", STRESS, _WEB, lambda x, w: x * w.aw, "a stress, times the web area tw lw"),
    ),
    "corbel": (
        Way("a", "a/d", RATIO, ("d",), lambda x, c: x * c.d, "a/d, times d"),
        Way("a", "a/h", RATIO, ("h",), lambda x, c: x * c.h, "a/h, times h"),
        Way("d", "a/d", RATIO, ("a",), lambda x, c: c.a / x, "a/d, dividing a"),
        *(
            Way(name, "As", AREA, ("b", "d"), lambda x, c: x / c.bd, "the whole steel area, over b d")
            for name in ("rho_s", "rho_h")
        ),
        *(
            Way(name, "As/bh", RATIO, ("h", "d"), lambda x, c: x * c.h / c.d, "the steel area over b h")
            for name in ("rho_s", "rho_h")
        ),
        *_with_yield("rho_s", "fy"),
        *_with_yield("rho_h", "fyh"),
        Way(
            "nuc",
            "N/V",
            RATIO,
            ("v_test",),
            lambda x, c: where(x == 0, 0, x * c.v_test),
            "horizontal over vertical load, times v_test",
        ),
        Way("v_test", "V/bd", STRESS, ("b", "d"), lambda x, c: x * c.bd, "a stress, times b d"),
    ),
}


def ways_of(member: str, field: str) -> list[Way]:
    return [way for way in WAYS.get(member, ()) if way.field == field]


def way_named(member: str, field: str, name: str) -> Way:
    return next(way for way in ways_of(member, field) if way.name == name)


class Match(NamedTuple):
    """How a column is read for a field."""

    column: int
    unit: Unit | None  # None where neither the header nor the mapping states one
    way: Way | None = None

    def quantity(self, spec: Field) -> Quantity:
        return self.way.quantity if self.way else spec.quantity


def member_for(way: Way, member: str, values: Callable[[str], Value]) -> Member:
    """What a conversion works on. `values` gives a field in the equations' units, blank where it has no value."""
    found = {name: values(name) for name in (*way.needs, *way.reads)}
    if member == "corbel":
        return Corbel(**found)
    listed_area = found.pop("ag", None)
    wall = Wall(**found)
    for name, default in (("lb", lambda: 0), ("tb", lambda: wall.tw)):
        if name in found:
            setattr(wall, name, otherwise(found[name], default()))
    if listed_area is not None:
        # A listed area stands, unless it is too far from the web's to be in the unit assumed.
        believed = (listed_area >= 0.9 * wall.aw) & (listed_area <= 20 * wall.aw)
        vars(wall)["ag"] = where(believed, listed_area, wall.ag)
    return wall
