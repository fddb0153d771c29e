"""How people write headers and units, and the form in which they are compared."""

import re
import unicodedata
from functools import cache

from xlshear.quantities.units import (
    ANGLE,
    AREA,
    FORCE,
    INCH,
    KGF,
    LBF,
    LENGTH,
    MOMENT,
    NUMBER,
    RATIO,
    STRESS,
    TEXT,
    Quantity,
    Unit,
)

_PLAIN = Unit("", 1.0)
_NO_UNIT = dict.fromkeys(("", "1", "adim", "adimensional", "none"), _PLAIN)
_MORE_UNITS: dict[Quantity, dict[str, float]] = {
    LENGTH: {"m": 1000, "ft feet pies": 12 * INCH, "inch inches pulg": INCH, "metros metres meters": 1000},
    AREA: {"m2": 1e6, "ft2": 144 * INCH**2},
    STRESS: {"N/mm2": 1, "GPa": 1000, "kPa kN/m2": 1e-3, "Pa": 1e-6, "kg/cm2": KGF / 100, "tonf/m2 t/m2": KGF / 1000},
    FORCE: {"N": 1, "MN": 1e6, "kgf kg": KGF, "tf t": 1000 * KGF, "lb lbf lbs": LBF, "kips": 1000 * LBF},
    MOMENT: {
        "N·m": 1000,
        "N·mm": 1,
        "kip·in": 1000 * LBF * INCH,
        "kgf·m": 1000 * KGF,
        "kgf·cm": 10 * KGF,
        "tf·m": 1e6 * KGF,
    },
    ANGLE: {"deg degrees grados": ANGLE.size("SI"), "rad": 1},
    RATIO: {"% pct percent porcentaje": 0.01, "‰": 0.001, "fraction fracción ratio mm/mm": 1},
}
_BRACKETED = re.compile(r"^(.*\S)\s*[(\[{]([^()\[\]{}]*)[)\]}]\W*$", re.DOTALL)
_TRAILING = re.compile(r"^(.*?\S)[\s_,:]+([^\s_,:]+)$", re.DOTALL)


def plain(text: str) -> str:
    """Lower case, with no accents, spaces, primes or punctuation that people vary."""
    text = unicodedata.normalize("NFKD", text.replace("º", "°").replace("´", "")).lower()
    text = text.replace("ρ", "rho").replace("β", "beta").replace("α", "alpha").replace("λ", "lam")
    return "".join(character for character in text if character.isalnum() or character in "/%°‰#")


@cache
def _units(quantity: Quantity) -> dict[str, Unit]:
    known = {plain(unit.label): unit for unit in quantity.units.values()}
    for labels, size in _MORE_UNITS.get(quantity, {}).items():
        known |= {plain(label): Unit(labels.split()[0], size) for label in labels.split()}
    return known | _NO_UNIT if quantity in (RATIO, NUMBER, TEXT) else known


def unit_of(text: str, quantity: Quantity) -> Unit | None:
    """None when the text is no unit of this quantity. A plain "ton" is not one: it has three meanings."""
    return _units(quantity).get(plain(text))


def is_unit(text: str) -> bool:
    return bool(plain(text)) and any(unit_of(text, quantity) for quantity in _MORE_UNITS)


def readings(header: str) -> list[tuple[str, str]]:
    """The ways to take a header as (name, unit), the likeliest first."""
    header = unicodedata.normalize("NFKC", header.replace("º", "°").replace("´", "'")).strip()
    bracketed, trailing = _BRACKETED.match(header), _TRAILING.match(header)
    found = [(plain(header), "")]
    if bracketed:
        found.insert(0 if is_unit(bracketed[2]) else 1, (plain(bracketed[1]), bracketed[2].strip()))
    elif trailing and (is_unit(trailing[2]) or plain(trailing[2]) in ("ton", "tons")):
        found.append((plain(trailing[1]), trailing[2]))
    elif header.endswith("%"):
        found.append((plain(header[:-1]), "%"))
    return found
