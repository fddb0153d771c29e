"""Why an input was refused, in words, with the slip that usually causes it."""

from typing import Any

from xlshear.errors import CellError
from xlshear.quantities.fields import Field, Rule, show
from xlshear.quantities.units import ANGLE, AREA, BAR, LENGTH, RATIO, STRESS, Unit

_OTHER_UNITS = {
    LENGTH: (Unit("metres", 1000.0), Unit("mm", 1.0), Unit("cm", 10.0), Unit("feet", 304.8)),
    AREA: (Unit("m²", 1e6), Unit("cm²", 100.0), Unit("mm²", 1.0)),
    STRESS: tuple(STRESS.units.values()),
}
_FIRST_DATE = 36_526  # 1 January 2000, as a sheet counts days


def unusable(field: Field, cell: Any) -> str:
    if isinstance(cell, CellError):
        return f"{field.name} {cell.reason or f'holds the error {cell.code}'}"
    shown = str(cell).upper() if isinstance(cell, bool) else repr(cell)
    if field.choices:
        return f"{field.name} = {shown} is not one of {', '.join(field.choices)}"
    if field.flag:
        return f"{field.name} = {shown} is not TRUE or FALSE"
    if field.quantity is BAR:
        return f"{field.name} = {shown} is not a bar, or could mean two: write it like Ø10, #3 or 3/8"
    if isinstance(cell, str) and any(character.isdigit() for character in cell):
        return f"{field.name} = {shown} is text, not a number: check the decimal mark and leave the unit out"
    return f"{field.name} = {shown} is not a number"


def missing(field: Field, given: bool = True) -> str:
    if field.needed_with:
        state = "is blank" if given else "has no column"
        return f"{field.name} {state}, but it is needed where {field.needed_with} is above 0"
    return f"{field.name} is blank, but it is required ({field.phrase})"


def impossible(field: Field, value: float, unit: Unit, system: str) -> str:
    text = f"{_typed(field, value, unit)} is impossible: it must be {field.limits_text(system)}"
    if field.needed_with and value == 0:
        return f"{text} where {field.needed_with} is above 0"
    slip = _likely_slip(field, value, unit)
    return f"{text}. {slip}" if slip else text


def broken(rule: Rule, field: Field, value: float, unit: Unit) -> str:
    subject = _typed(field, value, unit) if value == value else f"{field.name}, left blank,"
    return f"{subject} {rule.message}"


def _typed(field: Field, value: float, unit: Unit) -> str:
    if field.choices:
        return f"{field.name} = {field.choices[int(value)]}"
    return f"{field.name} = {show(value)} {unit.label}".strip()


def _likely_slip(field: Field, value: float, unit: Unit) -> str:
    if field.quantity is RATIO and unit.size == 1 and field.high < value <= 100 * field.high:
        return f"Is it a percentage? For {show(value)} % type {show(value / 100)}"
    if field.quantity is ANGLE:
        return "Angles are in degrees"
    if field.quantity is BAR and value > _FIRST_DATE:
        return "Did the sheet take a size such as 3/8 for a date? Format the cell as text, and type it again"
    if field.quantity is BAR and 0 < value < field.low:
        return "Is it in inches, or a US size? Write it like 3/8 or #3"
    fitting = [
        other.label
        for other in _OTHER_UNITS.get(field.quantity, ())
        if other.size != unit.size and field.low <= value * other.size <= field.high
    ]
    if not fitting or value <= 0:
        return ""
    likely = fitting[:1] if field.quantity is LENGTH else fitting
    return f"Is it in {' or '.join(likely)}? Convert it, or set units"
