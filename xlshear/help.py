"""Help texts for the function wizard and the reference, from the catalogue."""

from xlshear.calculation import Calculation, Model
from xlshear.quantities.fields import UNITS, Field, show
from xlshear.quantities.units import RATIO

HELP_LIMIT = 255  # Excel cuts or refuses anything longer

UNITS_HELP = "SI (mm, MPa, kN; the default), US (in, psi, kip), US-ksi (in, ksi, kip) or MKS (cm, kgf/cm², tonf)."


def summary(calculation: Calculation) -> str:
    """What a function gives and how far to trust it. The range is added where it fits."""
    title = calculation.title
    if isinstance(calculation, Model):
        title = f"{calculation.kind.name.capitalize()} strength: {title}"
    text = f"{title}. Standing: {calculation.standing}. {calculation.remark}".strip()
    with_range = f"{text} Range: {calculation.range_text}."
    return with_range if calculation.limits and len(with_range) <= HELP_LIMIT else text


def default_text(field: Field) -> str:
    if field.required:
        return ""
    if field.needed_with:
        return f"may be blank where {field.needed_with} is 0"
    if field.default_text or field.choices:
        return field.default_text or field.default
    if field.flag:
        return str(field.default).upper()
    return "none" if field.default is None else show(field.default)


def meaning_of(calculation: Calculation, field: Field) -> str:
    return field.meaning if field.name in calculation.ignored else calculation.helps.get(field.name, field.meaning)


def argument_help(calculation: Calculation, field: Field) -> str:
    if field is UNITS:
        return UNITS_HELP
    text = meaning_of(calculation, field)
    if field.choices or field.flag:
        text += f": {', '.join(field.choices) or 'TRUE or FALSE'}"
    elif field.quantity is RATIO:
        text += ", as a fraction (0.0025, not 0.25)"
    elif field.quantity.labels and not field.aliases:
        text += f" ({field.quantity.labels})"
    if field.needed_with:
        text += f". Needed where {field.needed_with} is above 0"
    elif not field.required:
        text += f". Default: {default_text(field)}"
    return text + (". Ignored by this function." if field.name in calculation.ignored else ".")
