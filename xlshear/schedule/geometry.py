"""What ETABS' Pier Section Properties say of each pier and storey."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from xlshear.errors import InputError
from xlshear.quantities.units import LENGTH, STRESS
from xlshear.schedule.etabs import GEOMETRY, GEOMETRY_LABELS, Table, by_value, key_of, number_of, text_of
from xlshear.schedule.inputs import UNKNOWN
from xlshear.tables.grid import is_blank

TAPER = 0.01  # a top that differs from its bottom by more is a section of its own
UNDER_THE_FLOOR = 1.0  # mm: puts such a top below the next storey's bottom
NAMELESS = "a row of Properties has no pier or no storey"
UNREAD = "Properties has a length that is not a number"
TWICE = "Properties has a pier twice in one storey"
UNMODELLED = dict.fromkeys(("model_lw", "model_tw", "model_fc", "storey_height", "storeys_above", "base", "top"), 0.0)


class Geometry:
    def __init__(self, table: Table | None, materials: Mapping[str, Any], units: str, assumed: str | None) -> None:
        self.rows: dict[tuple[str, str], int] = {}
        self.levels: dict[str, float] = {}  # of each storey's floor above
        self.titles: dict[tuple[str, str], str] = {}
        self._of_pier: dict[str, list[int]] = defaultdict(list)
        if table is None:
            return
        table = table.filled(*(table.cells(header, needed=True) for header in ("Pier", "Story")))
        piers, storeys, names = (table.cells(header, needed=True) for header in GEOMETRY_LABELS.values())
        self._sizes = {key: table.amounts(header, LENGTH, assumed).tolist() for key, header in GEOMETRY.items()}
        if any(UNKNOWN in values for values in self._sizes.values()):
            raise InputError(UNREAD)
        self._fc = [_strength(materials.get(name)) * STRESS.size(units) for name in by_value(key_of, names)]
        for row, key in enumerate(zip(by_value(key_of, piers), by_value(key_of, storeys), strict=True)):
            if not all(key):
                raise InputError(NAMELESS)
            if self.rows.setdefault(key, row) != row:
                raise InputError(TWICE)
            self.levels.setdefault(key[1], self._sizes["z_top"][row])
            self.titles[key] = f"{text_of(piers[row])} {text_of(storeys[row])}"
            self._of_pier[key[0]].append(row)

    def tapers(self, pier: str, storey: str) -> bool:
        row = self.rows.get((pier, storey))
        return row is not None and any(
            abs(self._sizes[f"{name}_top"][row] - self._sizes[name][row]) > TAPER * self._sizes[name][row]
            for name in ("lw", "tw")
        )

    def of(self, pier: str, storey: str, is_top: bool) -> dict[str, float]:
        """Without `z` where the model lacks the section."""
        row = self.rows.get((pier, storey))
        if row is None:
            return UNMODELLED
        bottoms, tops, tag = self._sizes["z"], self._sizes["z_top"], "_top" * is_top
        return {
            "model_lw": self._sizes[f"lw{tag}"][row],
            "model_tw": self._sizes[f"tw{tag}"][row],
            "model_fc": self._fc[row],
            "storey_height": tops[row] - bottoms[row],
            "storeys_above": sum(bottoms[each] >= bottoms[row] for each in self._of_pier[pier]),
            "base": min(bottoms[each] for each in self._of_pier[pier]),
            "top": max(tops[each] for each in self._of_pier[pier]),
            "z": tops[row] - UNDER_THE_FLOOR if is_top else bottoms[row],
        }


def _strength(cell: Any) -> float:
    """0 where it is not given, and an impossible value where it is no number."""
    value = number_of(cell)
    return 0.0 if is_blank(cell) else value if 0 < value < UNKNOWN else UNKNOWN
