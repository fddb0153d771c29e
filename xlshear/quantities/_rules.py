"""Rules that several kinds of member share."""

from xlshear.algebra.ops import ROUNDING
from xlshear.quantities.fields import Rule, show


def steel_within(area: str, share: float, first: str, second: str) -> Rule:
    """The steel is at most this share of the section with these two sides. mm² typed as cm² are far above it."""
    return Rule(
        area,
        lambda m: getattr(m, area) <= share * ROUNDING * getattr(m, first) * getattr(m, second),
        f"is over {show(100 * share)} % of {first} × {second}; check its unit",
    )
