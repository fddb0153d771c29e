"""Fitted strut angles for the panel. `crack` names the tension at which the angle freezes."""

from xlshear.algebra.ops import Value, pick, radians

CRACK_LEVELS = ("first", "half", "open")


def wall_angle(r: Value, n: Value, crack: Value) -> Value:
    """Ulloa (2013), from the aspect ratio and the axial load ratio."""
    return radians(
        pick(
            crack,
            first=175.2 * (r + 5) ** -0.605 * (n + 1) ** -4.6,
            half=143.4 * (r + 5) ** -0.54 * (n + 1) ** -1.36,
            open=136.3 * (r + 5) ** -0.53 * (n + 1) ** -1.17,
        )
    )


def corbel_angle(span_ratio: Value, crack: Value) -> Value:
    """Álvarez (2015), from the clear span over the depth."""
    base = span_ratio + 0.5
    return radians(pick(crack, first=66.52 * base**-0.094, half=60.31 * base**-0.124, open=57.66 * base**-0.138))
