"""What ETABS' section properties say of each member and storey."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import InputError
from xlshear.quantities.units import LENGTH, STRESS
from xlshear.schedule._reading import plan
from xlshear.schedule._reading.etabs import _TWO_STRENGTHS, Table, by_value, key_of, number_of, text_of
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.schedule._reading.subjects import WALLS, Subject
from xlshear.tables._reading.grid import is_blank

TAPER = 0.01  # a top that differs from its bottom by more is a section of its own
UNDER_THE_FLOOR = 1.0  # mm: puts such a top below the next storey's bottom
_SAME_THICKNESS = 0.01  # ETABS rounds what it prints
_WALL_PROPERTIES, _THICKNESS, _LEGS = "Wall properties", "Wall Thickness", "Legs"
UNREAD, TWICE = "{} has a length that is not a number", "{} has a member twice in one storey"


class Geometry:
    """Each column has a last row, -1, for the sections that the model lacks."""

    def __init__(
        self,
        subject: Subject,
        table: Table | None,
        materials: Mapping[str, Any],
        units: str,
        assumed: str | None,
        wall_properties: Table | None = None,
    ) -> None:
        headers = subject.geometry_labels
        table = table or Table(
            subject.properties, [*headers.values(), *subject.geometry.values()], [[]] * 10, [], ["mm"] * 10
        )
        table = table.filled(*(table.cells(headers[key], needed=True) for key in ("pier", "story")))
        self._lacks_units = not any(table.units)
        self._piers, self._storeys, names = (table.cells(header, needed=True) for header in headers.values())
        piers, storeys = by_value(key_of, self._piers), by_value(key_of, self._storeys)
        sizes = {
            key: table.amounts(header, LENGTH, assumed, needed=key not in subject.optional_geometry)
            for key, header in subject.geometry.items()
        }
        if any((values == UNKNOWN).any() for key, values in sizes.items() if key not in subject.optional_geometry):
            raise InputError(UNREAD.format(table.title))
        self._rows = {key: row for row, key in enumerate(zip(piers, storeys, strict=True))}
        if len(self._rows) < len(piers):
            raise InputError(TWICE.format(table.title))
        if "" in piers or "" in storeys:
            raise InputError(subject.nameless(table.title))
        levels = dict(zip(reversed(storeys), sizes["z_top"][::-1].tolist(), strict=True))
        self.levels = {storey: z for storey, z in levels.items() if z < UNKNOWN}  # of each storey's floor above
        sizes["fc"] = np.array(by_value(lambda name: _strength(materials.get(key_of(name))), names)) * STRESS.size(
            units
        )
        sizes["doubtful_material"] = _doubtful_materials(names, materials)
        sizes["respelt"] = _spelt_two_ways(self._piers)
        thicknesses = _thicknesses(wall_properties, assumed)
        legs = np.array(by_value(number_of, table.cells(_LEGS)), dtype=np.float64)
        for end in ("", "_top"):
            unlike = ~np.isclose(sizes[f"tw{end}"][:, None], thicknesses, rtol=_SAME_THICKNESS).any(axis=1)
            sizes[f"several_legs{end}"] = (legs > 1) | (unlike & bool(thicknesses.size))
        self._tells_legs = bool(thicknesses.size) or (bool(piers) and bool((legs >= 1).all()))
        sizes |= _of_whole_piers(piers, sizes["z"], sizes["z_top"])
        if subject is WALLS:
            sizes |= plan.places_in(table, assumed)
            sizes |= plan.joins(piers, sizes)
        self._sizes = {key: np.append(values, 0.0) for key, values in sizes.items()}
        changes = (
            abs(self._sizes[f"{name}_top"] - self._sizes[name]) > TAPER * self._sizes[name] for name in ("lw", "tw")
        )
        self.tapers = np.any(list(changes), axis=0)

    def row_of(self, pier: str, storey: str) -> int:
        return self._rows.get((pier, storey), -1)

    def of(self, rows: NDArray[Any], is_top: NDArray[Any]) -> dict[str, NDArray[Any]]:
        own = {key: values[rows] for key, values in self._sizes.items()}
        return {
            **{f"model_{name}": np.where(is_top, own[f"{name}_top"], own[name]) for name in ("lw", "tw")},
            **{f"model_{name}": own[name] for name in ("fc", "span") if name in own},
            **{name: own[name] for name in ("storeys_above", "base", "top")},
            **{name: own[name] for name in ("storeys_below", "above", "below", "x", "y") if name in own},
            **{name: own[name] > 0 for name in ("doubtful_material", "respelt", "may_continue") if name in own},
            "several_legs": np.where(is_top, own["several_legs_top"], own["several_legs"]) > 0,
            "storey_height": own["z_top"] - own["z"],
            "z": np.where(rows < 0, UNKNOWN, np.where(is_top, own["z_top"] - UNDER_THE_FLOOR, own["z"])),
        }

    def first_not_among(self, rows: NDArray[Any]) -> str:
        others = np.setdiff1d(np.arange(len(self._rows)), rows)
        return f"{text_of(self._piers[others[0]])} {text_of(self._storeys[others[0]])}" if others.size else ""


def _of_whole_piers(piers: list[str], bottoms: NDArray[Any], tops: NDArray[Any]) -> dict[str, NDArray[Any]]:
    rows_of: dict[str, list[int]] = {}
    for row, pier in enumerate(piers):
        rows_of.setdefault(pier, []).append(row)
    found = {name: np.zeros(len(piers)) for name in ("storeys_above", "base", "top")}
    for rows in map(np.array, rows_of.values()):
        levels = np.sort(bottoms[rows])
        found["storeys_above"][rows] = len(rows) - levels.searchsorted(bottoms[rows])
        found["base"][rows], found["top"][rows] = levels[0], tops[rows].max()
    return found


def _spelt_two_ways(names: Sequence[Any]) -> NDArray[Any]:
    """For each name, whether another differs from it in its capitals alone."""
    spellings = Counter(text.upper() for text in set(by_value(text_of, names)))
    return np.array([spellings[key] > 1 for key in by_value(key_of, names)], dtype=bool)


def _doubtful_materials(names: Sequence[Any], materials: Mapping[str, Any]) -> NDArray[Any]:
    twice = by_value(lambda name: materials.get(key_of(name)) is _TWO_STRENGTHS, names)
    return np.array(twice, dtype=bool) | _spelt_two_ways(names)


def _thicknesses(table: Table | None, assumed: str | None) -> NDArray[Any]:
    """Those of the model's wall properties. ETABS gives a pier of several legs its whole area over its width."""
    if table is None or not (table := table.filled(table.cells(_THICKNESS))).lines:
        return np.zeros(0)
    found = table.amounts(_THICKNESS, LENGTH, assumed)
    return np.unique(found[found < UNKNOWN])


def _strength(cell: Any) -> float:
    """0 where it is not given, and an impossible value where it is no number."""
    value = number_of(cell)
    return 0.0 if is_blank(cell) or cell is _TWO_STRENGTHS else value if 0 < value < UNKNOWN else UNKNOWN
