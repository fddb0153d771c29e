"""A code's constants, as its SI or its inch-pound edition has them. `us` is whether the second applies."""

from xlshear.algebra.ops import Value, where
from xlshear.quantities.units import INCH, PSI, STRESS

ROOT_PSI = PSI**0.5
KGF_PER_CM2 = STRESS.size("MKS")


def length(us: Value, millimetres: float, inches: float) -> Value:
    return where(us, inches * INCH, millimetres)


def stress(us: Value, megapascals: float, psi: float) -> Value:
    return where(us, psi * PSI, megapascals)


def times_root_fc(us: Value, in_megapascals: float, in_psi: float) -> Value:
    """A coefficient of √fc."""
    return where(us, in_psi * ROOT_PSI, in_megapascals)
