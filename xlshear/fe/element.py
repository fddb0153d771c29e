"""The rectangle with u, v and a rotation θ at each corner, on 3 × 3 Gauss points.

On a rectangle a × h, with u/h, v/a and θ as the unknowns, the unit square's matrices give εx a/h, εy h/a and γ.
So one set of matrices serves every element.
"""

import numpy as np
from numpy.polynomial import Polynomial
from numpy.polynomial.legendre import leggauss

CORNERS = ((0, 0), (1, 0), (0, 1), (1, 1))  # along x, along y

_Z = Polynomial([0, 1])
_LINEAR = (1 - _Z, _Z)
_HERMITE = (1 - 3 * _Z**2 + 2 * _Z**3, 3 * _Z**2 - 2 * _Z**3)
_TURNING = (_Z * (1 - _Z) ** 2, _Z**3 - _Z**2)

_ROOTS, _WEIGHTS = leggauss(3)
XI, ETA = np.tile((_ROOTS + 1) / 2, 3), np.repeat((_ROOTS + 1) / 2, 3)
WEIGHTS = np.outer(_WEIGHTS, _WEIGHTS).ravel() / 4


def _strain_matrix() -> np.ndarray:
    """By strain (εx, εy, γ), Gauss point, and unknown (u, v and θ of each corner)."""
    matrix = np.zeros((3, XI.size, len(CORNERS), 3))
    for corner, (i, j) in enumerate(CORNERS):
        # u = Li(ξ) [Hj(η) u − h Gj(η) θ]
        for unknown, along_y in ((0, _HERMITE[j]), (2, -_TURNING[j])):
            matrix[0, :, corner, unknown] += _LINEAR[i].deriv()(XI) * along_y(ETA)
            matrix[2, :, corner, unknown] += _LINEAR[i](XI) * along_y.deriv()(ETA)
        # v = Lj(η) [Hi(ξ) v + a Gi(ξ) θ]
        for unknown, along_x in ((1, _HERMITE[i]), (2, _TURNING[i])):
            matrix[1, :, corner, unknown] += _LINEAR[j].deriv()(ETA) * along_x(XI)
            matrix[2, :, corner, unknown] += _LINEAR[j](ETA) * along_x.deriv()(XI)
    return matrix.reshape(3, XI.size, -1)


STRAINS = _strain_matrix()
TERMS = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))  # of a symmetric material stiffness
PAIRS = np.tril_indices(STRAINS.shape[-1])  # the lower triangle of an element's stiffness


def _stiffness_matrix() -> np.ndarray:
    """From the terms of the material's stiffness at each Gauss point to the pairs of the element's."""
    first, second = PAIRS
    return np.concatenate(
        [
            STRAINS[r][:, first] * STRAINS[s][:, second] + (r != s) * STRAINS[s][:, first] * STRAINS[r][:, second]
            for r, s in TERMS
        ]
    ).T.copy()


STIFFNESS = _stiffness_matrix()
