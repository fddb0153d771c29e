"""Columns whose meaning shows only beside the rest of their table."""

from collections.abc import Iterable

import numpy as np

from xlshear.quantities.units import FORCE, LENGTH, STRESS, Quantity, Unit
from xlshear.tables._matching.matcher import Matching
from xlshear.tables._reading.notation import unit_of
from xlshear.tables.doubts import CONFIRM, Choice, Doubt, Unsettled

_FAMILIES: dict[str, dict[Quantity, tuple[str, ...]]] = {
    "inch-pound": {LENGTH: ("in", "ft"), STRESS: ("psi", "ksi"), FORCE: ("kip", "lb")},
    "kgf": {LENGTH: ("cm", "m", "mm"), STRESS: ("kgf/cm2", "kgf/mm2", "tonf/m2", "tonf/cm2"), FORCE: ("tonf", "kgf")},
    "SI": {LENGTH: ("mm", "m", "cm"), STRESS: ("MPa", "GPa", "kPa"), FORCE: ("kN", "N", "MN")},
}


def _units(family: str, quantity: Quantity) -> list[Unit]:
    return [unit for label in _FAMILIES[family][quantity] if (unit := unit_of(label, quantity))]


def family_of(stated: Iterable[tuple[Quantity, Unit]]) -> str:
    """The one family of units that these all belong to, or else nothing."""
    telling = [(quantity, unit) for quantity, unit in stated if quantity in (LENGTH, STRESS, FORCE)]
    families = [
        family
        for family in _FAMILIES
        if all(np.isclose([each.size for each in _units(family, kind)], unit.size).any() for kind, unit in telling)
    ]
    return families[0] if len(families) == 1 else ""


def force_units_from_the_rest(matching: Matching, stated: bool) -> list[Doubt]:
    """A force with no unit beside inches and psi is not in kN, though its values would often pass for them.

    It is read as the rest suggest, unless a system was `stated`. Either way there is a warning.
    """
    fields, sample = matching.vocabulary.fields, matching.sample
    kinds = {name: match.quantity(fields[name]) for name, match in matching.matches.items()}
    given = [(kinds[name], match.unit) for name, match in matching.matches.items() if match.unit]
    family, assumed = family_of(given), FORCE.units[sample.system]
    bare_sizes = any(
        kinds.get(name) is LENGTH and not matching.found[name].unit for name in matching.vocabulary.required
    )
    if not family or bare_sizes or family == family_of([(FORCE, assumed)]):
        return []
    units = [unit for kind, unit in given if kind is FORCE] + _units(family, FORCE)
    doubts = []
    for name, match in matching.matches.items():
        if kinds[name] is not FORCE or match.unit or not (abs(sample.read(name, match)) > 0).any():
            continue
        readings = [match._replace(unit=unit) for unit in units]
        likely = next((each for each in readings if sample.fits(name, each)), readings[0])
        if not stated:
            matching.found[name] = likely
            matching.guessed.discard(name)  # the warning below says what it was taken as
        assert likely.unit
        text = (
            f"The column {matching.table.headers[match.column]!r} states no unit, beside columns in {family} units. "
            f"It was read as {name} in {(assumed if stated else likely.unit).label}."
        )
        lead = f"If it is in {likely.unit.label}, use" if stated else CONFIRM
        hint = "For another unit, put that one in the brackets."
        doubts.append(Doubt(text, (name,), (matching.choice(name, likely),), hint=hint, lead=lead))
    return doubts


def span_ratio_taken_for_lam(matching: Matching, in_a_sheet: bool) -> list[Doubt]:
    """In much of the literature, λ is the shear span ratio and not the lightweight factor."""
    match, sample = matching.found.get("lam"), matching.sample
    if not match or "lam" in matching.mapped or "λ" not in matching.table.headers[match.column]:
        return []
    values = sample.field("lam")
    known = np.isfinite(values)
    with np.errstate(all="ignore"):
        spans = {"hw/lw": sample.field("hw") / sample.field("lw"), "a/d": sample.field("a") / sample.field("d")}
        spans |= {"hw/(2 lw)": spans["hw/lw"] / 2, "a/h": sample.field("a") / sample.field("h")}
        equal = [name for name, span in spans.items() if np.isclose(values, span, rtol=0.02)[known].all()]
    if not equal or (values[known] == 1).all():
        return []
    header = matching.table.headers[match.column]
    text = f"The column {header!r} equals {equal[0]} on every row, so it was not taken as the lightweight factor lam."
    if (
        in_a_sheet and len(set(values[known])) == 1 and values[known][0] < 1
    ):  # this could be chance, and no warning shows
        raise Unsettled(
            f"The column {header!r} could be {equal[0]} or the lightweight factor. Head it lam, or {equal[0]}."
        )
    keep = matching.choice("lam", matching.found.pop("lam"))
    return [Doubt(text, ("lam",), (), Choice("use it as lam all the same", keep.mapping))]
