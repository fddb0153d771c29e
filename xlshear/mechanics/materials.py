"""Material constants and laws that several models share."""

from xlshear.algebra.ops import Value, clip, sqrt, where
from xlshear.quantities.units import PSI

ES = 200_000  # steel modulus, MPa
CRUSHING_STRAIN = 0.003
EDGE_STRESS = ES * CRUSHING_STRAIN  # of elastic steel at the crushing edge
ROOT_PSI = 0.08304  # turns a coefficient of √psi into one of √MPa, as the sources round it


def grade(ksi: int, us: Value) -> Value:
    """The yield stress of a grade of bar, as ACI 318's inch-pound or SI edition has it."""
    return where(us, 1000 * ksi * PSI, {60: 420, 80: 550, 100: 690}[ksi])


def concrete_modulus(fc: Value) -> Value:
    return 4700 * sqrt(fc)


def block_factor(fc: Value) -> Value:
    """β1, the depth of the rectangular stress block over the depth of the neutral axis."""
    return clip(0.85 - 0.05 * (fc - 28) / 7, 0.65, 0.85)


def bar_stress(depth: Value, c: Value, fy: Value) -> Value:
    """Elastic-plastic stress, compression positive, at a depth from the edge that is crushing."""
    return clip(EDGE_STRESS * (1 - depth / c), -fy, fy)
