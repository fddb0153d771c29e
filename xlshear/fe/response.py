"""What a pushover gives: the converged points, and the strains and curvatures that follow from them."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from xlshear.fe.materials import Array, Steel, cracking_stress
from xlshear.fe.mesh import Mesh
from xlshear.mechanics.materials import ES

TARGET = 0.02  # of drift


class Status(StrEnum):
    TARGET = "target"
    STRENGTH_LOSS = "strength loss"
    COLLAPSE = "collapse"
    NO_CONVERGENCE = "no convergence"
    UNSUPPORTED = "the wall cannot carry its axial load"

    @property
    def finished(self) -> bool:
        """Whether the run's points are a result."""
        return self not in (Status.NO_CONVERGENCE, Status.UNSUPPORTED)


class FirstYield(NamedTuple):
    drift: float
    shear: float
    curvature: float


class Profile(NamedTuple):
    """By row of the mesh before any refinement. Strains are of the outer edges, with tension positive."""

    bottom: Array
    top: Array
    left: Array
    right: Array
    curvature: Array
    yielded_height: float


def yield_strain(mesh: Mesh, row: int = 0) -> float:
    """Of the vertical steel at the left edge of a row. Infinite where there is none."""
    zone = mesh.zones[mesh.zone_of[row, mesh.piers(row)[0][0]]]
    steel = Steel(np.array(zone.rho_v), np.array(zone.fyv), cracking_stress(zone.fc))
    return float(steel.fy) / ES if zone.rho_v else np.inf


@dataclass(frozen=True, eq=False)
class Response:
    """The first point is under the axial load alone. The left edge is the one that the push stretches."""

    mesh: Mesh
    status: Status
    drift: Array
    shear: Array
    nodal: Array  # u, v and θ, by point, level and grid line
    iterations: int

    @property
    def peak(self) -> int:
        return int(self.shear.argmax())

    @property
    def first_row(self) -> float:
        return float(self.mesh.ys[self.mesh.refine])

    def reaches(self, drift: float) -> bool:
        return bool(drift <= self.drift[-1] * (1 + 1e-9))

    def at(self, drift: float, values: Array) -> Array:
        """Anything that has a value for each point, between them. NaN past the last."""
        if not self.reaches(drift):
            return np.nan * values[0]
        return _between(values, self.drift, drift)

    def base_strains(self, gauge: float | None = None) -> Array:
        """By point and grid line: the rise at the gauge height, over that height."""
        gauge = gauge or self.first_row
        return _between(self.nodal[..., 1].swapaxes(0, 1), self.mesh.ys, gauge) / gauge

    def edge_strains(self, gauge: float | None = None) -> Array:
        """The same for both edges of each pier, from left to right."""
        return self.base_strains(gauge)[:, np.ravel(self.mesh.piers())]

    @property
    def largest_stretch(self) -> Array:
        """By point: the greatest strain along any side of an element, which is the way that its bars run."""
        mesh = self.mesh
        across = np.diff(self.nodal[..., 0], axis=2) / np.diff(mesh.xs)
        up = np.diff(self.nodal[..., 1], axis=1) / np.diff(mesh.ys)[:, None]
        sides = np.maximum.reduce([across[:, :-1], across[:, 1:], up[:, :, :-1], up[:, :, 1:]])
        return sides[:, mesh.solid].max(axis=1)

    @property
    def base_curvature(self) -> Array:
        strains, piers = self.edge_strains(), self.mesh.piers()
        return (strains[:, 0] - strains[:, -1]) / (self.mesh.xs[piers[-1][1]] - self.mesh.xs[piers[0][0]])

    @property
    def first_yield(self) -> FirstYield | None:
        stretch, limit = self.edge_strains()[:, 0], yield_strain(self.mesh)
        past = int((stretch >= limit).argmax())
        if stretch[past] < limit:
            return None
        around = slice(max(past - 1, 0), past + 1)
        found = (
            np.interp(limit, stretch[around], each[around]) for each in (self.drift, self.shear, self.base_curvature)
        )
        return FirstYield(*map(float, found))

    def profile(self, drift: float) -> Profile:
        mesh, rise = self.mesh, self.at(drift, self.nodal)[:, :, 1]
        rows = np.arange(0, mesh.ys.size - 1, mesh.refine)
        above = rows + mesh.refine
        edges = np.array([(mesh.piers(row)[0][0], mesh.piers(row)[-1][1]) for row in rows.tolist()]).T
        left, right = (rise[above, edges] - rise[rows, edges]) / (mesh.ys[above] - mesh.ys[rows])
        yielded = left >= np.array([yield_strain(mesh, row) for row in rows.tolist()])
        curvature = (left - right) / (mesh.xs[edges[1]] - mesh.xs[edges[0]])
        return Profile(mesh.ys[rows], mesh.ys[above], left, right, curvature, float((mesh.ys[above] * yielded).max()))


def _between(values: Array, places: Array, place: float) -> Array:
    """Linear interpolation along the first axis."""
    position = float(np.interp(place, places, np.arange(places.size)))
    low = int(position)
    return values[low] + (position - low) * (values[min(low + 1, places.size - 1)] - values[low])
