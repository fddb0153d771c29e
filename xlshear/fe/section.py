"""Moment against curvature of a wall's base, with plane sections and the same laws as the elements."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from xlshear.fe.materials import LAST_STRAIN, Array, Membrane
from xlshear.fe.mesh import Mesh

_FIBRES = 400
_WALK = 0.0001
# Curvature times the length of the base: finely through cracking and yield.
_SPREADS = np.r_[np.arange(1, 25) * 0.00025, np.arange(6, 30) * 0.001, np.arange(15, 51) * 0.002]


class SectionCurve(NamedTuple):
    curvature: Array
    moment: Array  # about the middle of the base
    eps_c: Array  # at the compressed edge, positive


def moment_curvature(mesh: Mesh, curvatures: Iterable[float] | None = None) -> SectionCurve:
    """It ends where either edge passes a strain of 0.05, or the section can no longer carry its axial load."""
    piers = mesh.piers()
    left, right = mesh.xs[piers[0][0]], mesh.xs[piers[-1][1]]
    cuts = np.union1d(np.linspace(left, right, _FIBRES + 1), mesh.xs[(mesh.xs > left) & (mesh.xs < right)])
    x = (cuts[:-1] + cuts[1:]) / 2
    column = np.searchsorted(mesh.xs, x, side="right").clip(1, mesh.xs.size - 1) - 1
    solid = mesh.solid[0, column]
    x, zone_of = x[solid], mesh.zone_of[0, column[solid]]
    area = np.diff(cuts)[solid] * np.array([zone.thickness for zone in mesh.zones])[zone_of]
    laws = Membrane(mesh.zones, zone_of)

    def forces(eps_c: float, curvature: float) -> Array:
        strain = curvature * (right - x) - eps_c
        return area * (laws.concrete.stress(strain)[0] + laws.steel.stress(strain)[0][1])

    def surplus(eps_c: float, curvature: float) -> float:
        """Of the axial load over what the section carries."""
        return float(forces(eps_c, curvature).sum()) + mesh.axial

    eps_c, points = 0.0, []
    for curvature in _SPREADS / (right - left) if curvatures is None else curvatures:
        # A wide bracket could hold a false root, with the whole section crushed.
        move = _WALK if surplus(eps_c, curvature) > 0 else -_WALK
        while abs(eps_c) < LAST_STRAIN and surplus(eps_c + move, curvature) * move > 0:
            eps_c += move
        if abs(eps_c) < LAST_STRAIN:
            eps_c = brentq(surplus, eps_c, eps_c + move, (curvature,), xtol=1e-12)
        if max(eps_c, curvature * (right - left) - eps_c) >= LAST_STRAIN:
            break
        points.append((curvature, forces(eps_c, curvature) @ ((left + right) / 2 - x), eps_c))
    return SectionCurve(*np.array(points).reshape(-1, 3).T)
