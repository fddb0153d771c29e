"""From a wall's description to its mesh: solid, with an edge opening (a flag wall), or with a door."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlshear.fe.materials import Array, Confinement, Zone
from xlshear.fe.mesh import OPENING, Mesh, check_size

MESHES = ("B", "A", "even")
_ROWS = {"B": (8, 6, 4), "A": (6, 5, 3)}  # in the lowest storeys; then 2 in each
_FIRST_STOREY_OF_A = np.array([0, 3, 6, 9, 16, 23, 30]) / 30
_WIDEST_COLUMN = 0.1  # of the wall's length
_SAME_LINE = 1e-6


class Layout(NamedTuple):
    """A flag wall's opening is at its right edge."""

    hw: float
    lw: float
    web: Zone
    axial: float = 0.0
    lb: float = 0.0
    end: Zone | None = None  # the boundary element, before any confinement
    lc: float = 0.0
    confinement: Confinement | None = None
    storeys: int = 1
    lx: float = 0.0
    hx: float = 0.0
    door_at: float | None = None  # from the left edge; None for a flag wall
    strips: int = 0  # storeys over which steel flanks the door
    fixed_roof: bool = False
    arm: float = 0.0
    grid: str = "B"
    refine: int = 1
    leftward: bool = False
    plane: bool = False

    @property
    def storey(self) -> float:
        return self.hw / self.storeys

    @property
    def opening(self) -> tuple[float, float]:
        left = self.lw - self.lx if self.door_at is None else self.door_at
        return left, left + self.lx

    @property
    def is_flag(self) -> bool:
        return self.lx > 0 and self.door_at is None

    def zone_at(self, x: float, y: float) -> Zone | None:
        left, right = self.opening
        if left < x < right and y < self.hx:
            return None
        from_edges = [x, self.lw - x]
        if self.is_flag and x < left and y < self.hx + self.storey:
            from_edges.append(left - x)
        zone = self.web
        if self.end and min(from_edges) < self.lb:
            zone = self.end
        elif self.end and y < self.strips * self.storey and (0 < left - x < self.lb or 0 < x - right < self.lb):
            zone = self.web._replace(rho_v=self.end.rho_v, fyv=self.end.fyv)
        return zone._replace(confinement=self.confinement) if min(from_edges) < self.lc else zone


def even_rows(hw: float, lw: float) -> int:
    return max(4, math.ceil(8 * hw / lw - 1e-9))


def mesh_of(wall: Layout, rows: int | None = None) -> Mesh:
    """`rows` is for the even grid, in place of its own number."""
    if wall.grid == "even":
        rows = rows or even_rows(wall.hw, wall.lw)
        check_size(8 * rows)
        xs = np.r_[0, np.linspace(wall.lb, wall.lw - wall.lb, 7), wall.lw] if wall.lb else np.linspace(0, wall.lw, 9)
        xs, ys = _distinct([*xs, wall.lc, wall.lw - wall.lc], wall.lw), np.linspace(0, wall.hw, rows + 1)
        floors = np.zeros(ys.size, dtype=bool)
    else:
        xs, ys = _columns(wall), _levels(wall)
        floors = np.abs(ys / wall.storey - np.round(ys / wall.storey)) < _SAME_LINE
    zones: dict[Zone, int] = {}
    made_of = [[wall.zone_at(x, y) for x in _middles(xs)] for y in _middles(ys)]
    zone_of = np.array([[zones.setdefault(each, len(zones)) if each else OPENING for each in row] for row in made_of])
    mesh = Mesh(xs, ys, tuple(zones), zone_of, floors, wall.axial, wall.fixed_roof, wall.arm).refined(wall.refine)
    mesh = mesh.mirrored() if wall.leftward else mesh
    return mesh.plane() if wall.plane else mesh


def _middles(lines: Array) -> list[float]:
    return ((lines[:-1] + lines[1:]) / 2).tolist()


def _distinct(lines: Iterable[float], span: float) -> Array:
    ordered = np.sort([0, *(line for line in lines if _SAME_LINE < line / span < 1 - _SAME_LINE), span])
    return ordered[np.r_[True, np.diff(ordered) > _SAME_LINE * span]]


def _columns(wall: Layout) -> Array:
    left, right = wall.opening
    edges = [wall.lb, wall.lc, wall.lw - wall.lb, wall.lw - wall.lc, left, right]
    edges += [left - wall.lb, left - wall.lc] if wall.is_flag else []
    edges += [left - wall.lb, right + wall.lb] if wall.strips else []
    widest = _WIDEST_COLUMN * wall.lw * (1 + _SAME_LINE)
    gaps = pairwise(_distinct(edges, wall.lw))
    return _distinct(np.concatenate([np.linspace(a, b, math.ceil((b - a) / widest) + 1) for a, b in gaps]), wall.lw)


def _levels(wall: Layout) -> Array:
    """Where an opening ends between floors, the nearest line of that storey moves to its top."""
    levels = []
    for storey in range(wall.storeys):
        count = (*_ROWS[wall.grid], 2)[min(storey, 3)]
        shares = _FIRST_STOREY_OF_A if (wall.grid, storey) == ("A", 0) else np.linspace(0, 1, count + 1)
        lines = (storey + shares) * wall.storey
        for cut in (wall.hx, wall.hx + wall.storey * wall.is_flag):
            if storey + _SAME_LINE < cut / wall.storey < storey + 1 - _SAME_LINE:
                lines[1 + np.abs(lines[1:-1] - cut).argmin()] = cut
        levels += lines.tolist()
    return _distinct(levels, wall.hw)
