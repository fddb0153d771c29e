"""The limits that ACI 318-19, 22.9, puts on shear friction, in its SI and inch-pound editions."""

from xlshear.algebra.ops import Value, minimum, where
from xlshear.mechanics.materials import grade
from xlshear.quantities.units import PSI

MONOLITHIC_FRICTION = 1.4


def usable_yield(fy: Value, us: Value) -> Value:
    return minimum(fy, grade(60, us))


def rough_stress_limit(fc: Value, us: Value) -> Value:
    """For normal-weight concrete, monolithic or roughened."""
    return minimum(0.2 * fc, where(us, 480 * PSI, 3.3) + 0.08 * fc, where(us, 1600 * PSI, 11))


def smooth_stress_limit(fc: Value, us: Value) -> Value:
    return minimum(0.2 * fc, where(us, 800 * PSI, 5.5))
