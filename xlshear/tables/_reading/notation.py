"""How people write headers and units, and the form in which they are compared."""

import re
import unicodedata
from functools import cache

from xlshear.quantities.units import (
    ANGLE,
    AREA,
    AREA_PER_LENGTH,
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
    AREA_PER_LENGTH: {"mm2/mm": 1},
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
# Known wherever a unit is read, but too many for the lists of the templates.
_RARER_UNITS: dict[Quantity, dict[str, float]] = {
    LENGTH: {
        "mm milímetros millimetres millimeters 毫米 мм": 1,
        "cm centímetros centimetres centimeters 厘米 см": 10,
        "m 米 м": 1000,
        "in pulgadas plg": INCH,
    },
    AREA: {"mm² мм2": 1, "cm² см2": 100, "in² sqin pulg2": INCH**2},
    STRESS: {
        "MPa MN/m2 兆帕 МПа": 1,
        "kN/mm2": 1000,
        "kN/cm2": 10,
        "N/cm2": 0.01,
        "N/m2": 1e-6,
        "daN/cm2": 0.1,
        "kgf/cm² kp/cm2 кгс/см2": KGF / 100,
        "kgf/mm2 kg/mm2 kp/mm2": KGF,
        "kgf/m2 kg/m2": KGF / 1e6,
        "tonf/cm2 tf/cm2 t/cm2": 10 * KGF,
        "tonf/mm2": 1000 * KGF,
        "tf/m2": KGF / 1000,
        "psi lb/in2 lbf/in2 lb/pulg2": LBF / INCH**2,
        "ksi kip/in2 kips/in2": 1000 * LBF / INCH**2,
        "psf lb/ft2": LBF / (12 * INCH) ** 2,
        "ksf kip/ft2": 1000 * LBF / (12 * INCH) ** 2,
    },
    FORCE: {
        "N newton newtons 牛": 1,
        "daN": 10,
        "kN kilonewton kilonewtons 千牛 кН": 1000,
        "kgf кгс": KGF,
        "tonf tonne tonnes tonnef tnf tonelada toneladas 吨 吨力 噸 公吨 公噸 トン 톤 тс": 1000 * KGF,
        "lb pounds libras": LBF,
        "kip klb klbf": 1000 * LBF,
    },
}
_BRACKETED = re.compile(r"^(.*\S)\s*[(\[{]([^()\[\]{}]*)[)\]}]\W*$", re.DOTALL)
_SLASHED = re.compile(r"^(.*?\S)\s*/\s*((?:N|kgf?|mm2|cm2|kN)/\w+|[^/\s]+)$", re.DOTALL)
_TRAILING = re.compile(r"^(?!.*[(\[][^)\]]*10[^)\]]*.$)(.*?\S)[\s_,:]+([^\s_,:]+)$", re.DOTALL)  # not (x10 kN)


def plain(text: str) -> str:
    """Lower case, with no accents, spaces, primes or punctuation that people vary."""
    text = unicodedata.normalize("NFKD", text.replace("º", "°").replace("´", "")).lower()
    text = text.replace("ρ", "rho").replace("β", "beta").replace("α", "alpha").replace("λ", "lam")
    text = text.replace("σ", "sigma").replace("τ", "tau").replace("√", "sqrt")
    return "".join(character for character in text if character.isalnum() or character in "/%°‰#")


@cache
def spellings(quantity: Quantity) -> dict[str, Unit]:
    """A quantity's units, under their plain forms."""
    known = {plain(unit.label): unit for unit in quantity.units.values()}
    for labels, size in _MORE_UNITS.get(quantity, {}).items():
        known |= {plain(label): Unit(labels.split()[0], size) for label in labels.split()}
    return known | _NO_UNIT if quantity in (RATIO, NUMBER, TEXT) else known


def unit_of(text: str, quantity: Quantity) -> Unit | None:
    """None when the text is no unit of this quantity. A plain "ton" is not one: it has three meanings."""
    return spellings(quantity).get(plain(text)) or _rarer_spellings(quantity).get(plain(text))


@cache
def _rarer_spellings(quantity: Quantity) -> dict[str, Unit]:
    listed = _RARER_UNITS.get(quantity, {}).items()
    return {plain(label): Unit(labels.split()[0], size) for labels, size in listed for label in labels.split()}


def is_unit(text: str) -> bool:
    return bool(plain(text)) and any(unit_of(text, quantity) for quantity in _MORE_UNITS)


def readings(header: str) -> list[tuple[str, str]]:
    """The ways to take a header as (name, unit), the likeliest first."""
    header = _normal(header)
    bracketed, trailing = _BRACKETED.match(header), _TRAILING.match(header)
    found = [(plain(header), "")]
    if bracketed:
        name = plain(bracketed[1]).removesuffix("/") if is_unit(bracketed[2]) else plain(bracketed[1])
        found.insert(0 if is_unit(bracketed[2]) else 1, (name, bracketed[2].strip()))
    elif trailing and (is_unit(trailing[2]) or plain(trailing[2]) in ("ton", "tons")):
        found.append((plain(trailing[1]).removesuffix("/"), trailing[2]))
    elif header.endswith("%"):
        found.append((plain(header[:-1]).removesuffix("/"), "%"))
    elif slashed := _over_its_unit(header):
        found.append((plain(slashed[1]), slashed[2]))
    return found


def split_unit(header: str) -> tuple[str, str]:
    """The header's own words, and its unit, if it ends in a known one."""
    header = _normal(header)
    for found in (_BRACKETED.match(header), _TRAILING.match(header), re.match(r"(.+)(%)$", header)):
        # "Ratio" is part of a name, and so is a lone subscript such as that of rho_t.
        named = found and found.re is _TRAILING and plain(found[2]) in ("ratio", "t", "m", "1", "none")
        if not found or named or not (is_unit(found[2]) or plain(found[2]) in ("ton", "tons")):
            continue
        if not found[1].endswith("/") or _over_its_unit(found[1] + found[2]):
            return found[1].removesuffix("/").strip(), found[2].strip()
    for found in re.finditer(r"\s[(\[]([^()\[\]]+)[)\]]", header):  # N (kN) (compression negative)
        if is_unit(found[1]) and len(found[1]) > 1:
            return header[: found.start()] + header[found.end() :], found[1]
    slashed = _over_its_unit(header)
    return (slashed[1], slashed[2]) if slashed else (header, "")


def _over_its_unit(header: str) -> re.Match[str] | None:
    """N/kN and hw/m have a unit. lw/t, P/N and Ag/tf are quotients."""
    found = _SLASHED.match(header)
    if found and is_unit(found[2]) and not is_unit(header):
        return found if plain(found[2]) not in ("t", "tf", "lb", "1") or plain(found[1])[:1] in "npv" else None
    return None


def _normal(header: str) -> str:
    header = re.sub(r"\\(?:text\w*|math\w+|rm|prime)|\$", "", header)  # LaTeX
    return unicodedata.normalize("NFKC", header.replace("º", "°").replace("´", "'")).strip()
