"""Judging a column by its values: whether, read a certain way, they are what real members have."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.quantities.fields import Field
from xlshear.quantities.units import AREA, AREA_PER_LENGTH, FORCE, LENGTH, RATIO, STRESS, Unit
from xlshear.tables._matching.layout import RawTable
from xlshear.tables._matching.vocabulary import Vocabulary
from xlshear.tables._matching.ways import Match, member_for
from xlshear.tables._reading.grid import as_text, is_blank
from xlshear.tables._reading.notation import unit_of
from xlshear.tables._reading.numbers import is_dash, marks_shown, read_numbers

_ROWS_JUDGED = 300
_MOST = 0.8  # of a column's values: every database has some odd rows

Numbers = NDArray[np.float64]
Values = Callable[[str], Numbers]  # a field's column, in the equations' units
_Range = tuple[float, float, Callable[[Values], Any] | None]  # from, to, and what the value is first divided by

_YIELD: _Range = (150, 2000, None)
_WEB_STEEL: _Range = (0.0003, 0.07, None)
_USUAL: dict[str, dict[str, _Range]] = {
    "wall": {
        "hw": (120, 200_000, None),
        "lw": (200, 50_000, None),
        "tw": (10, 1500, None),
        "fc": (8, 200, None),
        **dict.fromkeys(("rho_h", "rho_v"), _WEB_STEEL),
        **dict.fromkeys(("fyh", "fyv", "fyb"), _YIELD),
        "axial": (0.002, 1.5, lambda x: x("fc") * x("tw") * x("lw")),
        "lb": (0.015, 0.45, lambda x: x("lw")),
        "tb": (0.999, 40, lambda x: x("tw")),
        "rho_b": (0.002, 0.2, None),
        "v_test": (0.02, 4, lambda x: np.sqrt(x("fc")) * x("tw") * x("lw")),
        "d": (0.5, 1.001, lambda x: x("lw")),
        "shear_span": (0.2, 20, lambda x: x("hw")),
        "drift": (0.0002, 0.05, None),
    },
    "corbel": {
        "a": (20, 3000, None),
        **dict.fromkeys(("b", "d", "h"), (40, 3000, None)),
        "fc": (8, 200, None),
        "rho_s": (0.001, 0.08, None),
        "rho_h": _WEB_STEEL,
        **dict.fromkeys(("fy", "fyh"), _YIELD),
        "w": (0.03, 1.2, lambda x: x("d")),
        "nuc": (0.01, 1, lambda x: x("rho_s") * x("fy") * x("b") * x("d")),
        "v_test": (0.1, 5, lambda x: np.sqrt(x("fc")) * x("b") * x("d")),
    },
}
_KINDS_OF_NUMBER = [Field("", "", quantity) for quantity in (STRESS, RATIO, FORCE, LENGTH)]  # a cell may have a unit
OTHER_UNITS = {
    LENGTH: ("mm", "m", "cm", "in"),
    AREA: ("mm2", "cm2", "in2"),
    AREA_PER_LENGTH: ("mm2/m", "cm2/m"),
    STRESS: ("MPa", "kgf/cm2", "psi", "ksi"),
    FORCE: ("kN", "N"),
    RATIO: ("ratio", "%"),
}


def is_relative(member: str, name: str) -> bool:
    """Whether a field is judged against other fields."""
    return _USUAL.get(member, {}).get(name, (0, 0, None))[2] is not None


class Sample:
    """Some of a table's rows, spread through it. `matches` may grow while it is in use."""

    def __init__(self, table: RawTable, vocabulary: Vocabulary, system: str, matches: Mapping[str, Match]) -> None:
        self.table, self.vocabulary, self.system, self.matches = table, vocabulary, system, matches
        self._step = -(-table.size // _ROWS_JUDGED) or 1
        self._read: dict[tuple[Any, ...], Numbers] = {}

    def cells(self, column: int) -> list[Any]:
        return list(self.table.columns[column][:: self._step])

    def numbers(self, column: int, spec: Field | None = None, unit: Unit | None = None) -> Numbers:
        """As typed; NaN for any other cell."""
        spec, unit = spec or Field("", "", STRESS), unit or Unit("", 1.0)
        key = column, spec.quantity, unit.size
        if key not in self._read:
            cells = self.cells(column)
            bare = Field("", "", spec.quantity)
            self._read[key] = read_numbers(bare, cells, unit, marks_shown(cells) or {"."}, "least").values
        return self._read[key]

    def is_numeric(self, column: int) -> bool:
        filled = [cell for cell in self.cells(column) if not is_blank(cell) and not is_dash(cell)]
        counts = (np.isfinite(self.numbers(column, spec)).sum() for spec in _KINDS_OF_NUMBER)
        return any(found and 2 * found >= len(filled) for found in counts)

    def is_label(self, column: int) -> bool:
        """Row numbers, years, or the few small codes of a class."""
        values = self.numbers(column)
        values = values[np.isfinite(values)]
        if values.size < 2 or (values % 1).any():
            return False
        rises = np.diff([float(as_text(cell)) for cell in self.table.columns[column][:50] if as_text(cell).isdecimal()])
        counts = rises.size > 0 and np.mean(rises == 1) >= _MOST
        return bool(counts or (values.min() >= 1940 and values.max() <= 2040) or (abs(values) <= 9).all())

    def read(self, name: str, match: Match) -> Numbers:
        """In the equations' units."""
        quantity = match.quantity(self.vocabulary.fields[name])
        unit = match.unit or quantity.units[self.system]
        values = self.numbers(match.column, Field("", "", quantity), unit) * unit.size
        if match.way is None:
            return values
        with np.errstate(all="ignore"):
            return match.way.convert(values, member_for(match.way, self.vocabulary.member, self.field))

    def field(self, name: str) -> Any:
        if name == "ends":
            return "cantilever"  # near enough to judge by
        return self.read(name, self.matches[name]) if name in self.matches else np.float64("nan")

    def share(self, name: str, match: Match) -> float:
        """Of the values other than 0, the part that is usual. NaN where there are none."""
        spec = self.vocabulary.fields[name]
        typed = self.numbers(match.column, Field("", "", match.quantity(spec)))
        values, given = self.read(name, match), np.isfinite(typed) & (typed != 0)
        low, high, scale = _USUAL.get(self.vocabulary.member, {}).get(name, (-np.inf, np.inf, None))
        with np.errstate(all="ignore"):
            measure = (abs(values) if name == "axial" else values) / (scale(self.field) if scale else 1)
            usual = np.where(np.isnan(measure), True, (measure >= low) & (measure <= high))
            usual &= (values >= spec.low * 0.999) & (values <= spec.high * 1.001)
        judged = given & (np.isfinite(values) | (match.way is None))
        return float(usual[judged].mean()) if judged.any() else np.nan

    def fits(self, name: str, match: Match) -> bool:
        return self.share(name, match) >= _MOST

    def misfits(self, name: str, match: Match) -> bool:
        return self.share(name, match) < 0.5

    def fitting_units(self, name: str, match: Match) -> list[Match]:
        """The match itself if its values are usual; or else, where it states no unit, those in which they are."""
        if self.fits(name, match):
            return [match]
        quantity = match.quantity(self.vocabulary.fields[name])
        labels: tuple[str, ...] = () if match.unit else OTHER_UNITS.get(quantity, ())
        if match.unit and match.unit.label == "%" and name.startswith("rho"):  # fractions under a header in per cent
            labels = ("fraction",)
        others = (match._replace(unit=Unit(label, unit.size)) for label in labels if (unit := unit_of(label, quantity)))
        return [other for other in others if self.fits(name, other)]
