"""From bars and spacings to areas and ratios."""

import math

from xlshear.algebra.ops import Steps, Value, ceiling, first_of
from xlshear.quantities.fields import Field, Member
from xlshear.quantities.units import BAR, INCH, LENGTH, NUMBER

# The nominal diameter in inches, and area in square inches. From #3 up they are ASTM A615's.
US_BARS = {
    "#2": (0.25, 0.05),
    **{"#3": (0.375, 0.11), "#4": (0.5, 0.20), "#5": (0.625, 0.31), "#6": (0.75, 0.44), "#7": (0.875, 0.60)},
    **{"#8": (1.0, 0.79), "#9": (1.128, 1.00), "#10": (1.27, 1.27), "#11": (1.41, 1.56), "#14": (1.693, 2.25)},
    "#18": (2.257, 4.00),
}
US_DIAMETERS = {size: round(inches * INCH, 4) for size, (inches, _) in US_BARS.items()}
AGREEMENT = 1.01  # a typed ratio within this of its bars' is the same ratio, rounded
STEEL_DENSITY = 7.85e-6  # kg/mm³


def bar_field(name: str, meaning: str, default: object = None) -> Field:
    meaning = f"{meaning}: a diameter in mm, or a size such as Ø12, #4 or 1/2"
    return Field(name, meaning, BAR, 4, 60, default, aliases=US_DIAMETERS)


def spacing_field(name: str, meaning: str, default: object = None) -> Field:
    return Field(name, meaning, LENGTH, 25, 1500, default)


def count_field(name: str, meaning: str, default: object = None, most: int = 500) -> Field:
    return Field(name, meaning, NUMBER, 1, most, default, whole=True)


def area_of(bar: Value) -> Value:
    """A US size is known by its diameter, and has the area of its table."""
    nominal = ((abs(bar - US_DIAMETERS[size]) < 1e-6, area * INCH**2) for size, (_, area) in US_BARS.items())
    return first_of(*nominal, math.pi / 4 * bar * bar)


def bar_area(w: Member) -> Steps:
    one = area_of(w.bar)
    return {"a_bar": one, "a_bars": w.count * one}


def spread_ratio(area: Value, curtains: Value, spacing: Value, tw: Value) -> Value:
    return curtains * area / (spacing * tw)


def web_ratio(w: Member) -> Steps:
    one = area_of(w.bar)
    return {"a_bar": one, "rho": spread_ratio(one, w.curtains, w.spacing, w.tw)}


def bars_needed(w: Member) -> Steps:
    one = area_of(w.bar)
    return {"a_bar": one, "bars": ceiling(w.area / one)}


def disagree(typed: Value, from_bars: Value) -> Value:
    return (typed > AGREEMENT * from_bars) | (from_bars > AGREEMENT * typed)


def bar_name(bar: float) -> str:
    return next((size for size, diameter in US_DIAMETERS.items() if abs(bar - diameter) < 1e-6), f"Ø{bar:g}")
