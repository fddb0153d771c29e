"""A wall's design interaction diagram, as moments at evenly spaced axial forces."""

from xlshear._codes.aci318_19.phi import PHI_TENSION
from xlshear.algebra.ops import Value

POINTS = 41
_MARGIN = 1e-4  # of the whole span: there is no neutral axis at pure tension, and rounding must not pass the cap


def axial_at(place: int, tension: Value, phi_pn: Value) -> Value:
    """From the design tensile strength at place 0, to φPn,max at the last. `tension` is the nominal strength."""
    share = min(max(place / (POINTS - 1), _MARGIN), 1 - _MARGIN / 100)
    return share * phi_pn - (1 - share) * PHI_TENSION * tension
