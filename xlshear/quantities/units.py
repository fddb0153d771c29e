"""The four unit systems. Equations work in N, mm, MPa and radians."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from xlshear.algebra.ops import Value, pick

SYSTEMS = ("SI", "US", "US-ksi", "MKS")

INCH = 25.4
KGF = 9.80665
LBF = 4.4482216152605
PSI = LBF / INCH**2


class Unit(NamedTuple):
    label: str
    size: float  # in the equations' units


@dataclass(frozen=True, eq=False)
class Quantity:
    name: str
    base: str  # the unit inside equations
    units: dict[str, Unit]

    def label(self, system: str) -> str:
        return self.units[system].label

    def label_in(self, system: Value) -> Value:
        """The same for a symbol."""
        labels = {name: unit.label for name, unit in self.units.items()}
        return pick(system, **labels) if len(set(labels.values())) > 1 else labels["SI"]

    def size(self, system: Value) -> Value:
        """The size of the system's unit; `system` may also be a column of choices or a symbol."""
        if type(system) is str:
            return self.units[system].size
        sizes = {name: unit.size for name, unit in self.units.items()}
        return pick(system, **sizes) if len(set(sizes.values())) > 1 else sizes["SI"]

    @property
    def labels(self) -> str:
        """The units of all the systems, for help texts."""
        return ", ".join(dict.fromkeys(unit.label for unit in self.units.values()))


def _quantity(name: str, base: str, si: Unit, us: Unit, mks: Unit, ksi: Unit | None = None) -> Quantity:
    return Quantity(name, base, dict(zip(SYSTEMS, (si, us, ksi or us, mks), strict=True)))


def _same_everywhere(name: str, base: str, unit: Unit) -> Quantity:
    return _quantity(name, base, unit, unit, unit)


LENGTH = _quantity("length", "mm", Unit("mm", 1.0), Unit("in", INCH), Unit("cm", 10.0))
AREA = _quantity("area", "mm²", Unit("mm²", 1.0), Unit("in²", INCH**2), Unit("cm²", 100.0))
SECOND_MOMENT = _quantity("second moment", "mm⁴", Unit("mm⁴", 1.0), Unit("in⁴", INCH**4), Unit("cm⁴", 1e4))
AREA_PER_LENGTH = _quantity(
    "area per length", "mm²/mm", Unit("mm²/m", 0.001), Unit("in²/ft", INCH / 12), Unit("cm²/m", 0.1)
)
STRESS = _quantity(
    "stress", "MPa", Unit("MPa", 1.0), Unit("psi", PSI), Unit("kgf/cm²", KGF / 100), Unit("ksi", 1000 * PSI)
)
FORCE = _quantity("force", "N", Unit("kN", 1000.0), Unit("kip", 1000 * LBF), Unit("tonf", 1000 * KGF))
MOMENT = _quantity("moment", "N·mm", Unit("kN·m", 1e6), Unit("kip·ft", 12_000 * LBF * INCH), Unit("tonf·m", 1e6 * KGF))
MASS = _quantity("mass", "kg", Unit("kg", 1.0), Unit("lb", LBF / KGF), Unit("kg", 1.0))
CURVATURE = _quantity("curvature", "1/mm", Unit("1/mm", 1.0), Unit("1/in", 1 / INCH), Unit("1/cm", 0.1))
ANGLE = _same_everywhere("angle", "rad", Unit("°", math.pi / 180))
BAR = _same_everywhere("bar", "mm", Unit("mm", 1.0))  # a diameter
RATIO = _same_everywhere("ratio", "", Unit("", 1.0))  # a fraction, which people also write in %
NUMBER = _same_everywhere("number", "", Unit("", 1.0))
TEXT = _same_everywhere("text", "", Unit("", 1.0))


def in_units(system: str, *columns: tuple[str, Quantity, Value]) -> dict[str, Value]:
    """Columns in the equations' units, converted and headed as in "force (kN)"."""
    return {
        f"{name} ({quantity.label(system)})" if quantity.base else name: values / quantity.size(system)
        for name, quantity, values in columns
    }
