"""Fitted strut angles for the panel. `crack` names the tension at which the angle freezes."""

from xlshear.algebra.ops import Value, pick, radians

CRACK_LEVELS = ("first", "half", "open")


def wall_angle(r: Value, n: Value, crack: Value) -> Value:
    """Ulloa (2013), from the aspect ratio and the axial load ratio."""
    scale = pick(crack, first=175.2, half=143.4, open=136.3)
    slenderness = pick(crack, first=-0.605, half=-0.54, open=-0.53)
    load = pick(crack, first=-4.6, half=-1.36, open=-1.17)
    return radians(scale * (r + 5) ** slenderness * (n + 1) ** load)


def corbel_angle(span_ratio: Value, crack: Value) -> Value:
    """Álvarez (2015), from the clear span over the depth."""
    scale = pick(crack, first=66.52, half=60.31, open=57.66)
    slenderness = pick(crack, first=-0.094, half=-0.124, open=-0.138)
    return radians(scale * (span_ratio + 0.5) ** slenderness)
