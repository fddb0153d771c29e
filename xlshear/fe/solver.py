"""Pushes a wall sideways, step by step, under a constant axial load."""

from enum import StrEnum
from functools import cache
from typing import NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from xlshear.fe.materials import Array, State
from xlshear.fe.mesh import Mesh
from xlshear.fe.response import TARGET, Response, Status, yield_strain
from xlshear.fe.structure import Structure

STEP = 0.0005  # of drift
_TICKS = 8  # the smallest steps in a full one
_TOLERANCE = 0.001
_MOST_ITERATIONS = 200
_MOST_TRIALS = 8
_LONGEST_STRIDE = 8
_SUDDEN_FALL = 0.02
_LOST_BELOW = 0.8  # of the peak


class _Failure(StrEnum):
    STALLED = "stalled"
    TORN = "torn"


class _Point(NamedTuple):
    unknowns: Array
    state: State
    shear: float


class _Equilibrium:
    def __init__(self, structure: Structure) -> None:
        mesh, self.structure = structure.mesh, structure
        self.loads = np.zeros(structure.size)
        self.loads[structure.roof_rise] = -mesh.axial
        self.as_force = np.where(structure.is_turn, 1 / mesh.length, 1.0)[:-1]
        web = min(mesh.zones, key=lambda zone: zone.thickness)
        self.least_force = 0.01 * np.sqrt(web.fc) * web.thickness * mesh.length
        self.iterations = 0

    def find(self, unknowns: Array) -> _Point | _Failure:
        """From this first guess, with its U held."""
        structure = self.structure
        state = structure.membrane.state(structure.strains(unknowns))
        for _ in range(_MOST_ITERATIONS):
            if not np.abs(state.principal_strain).max() <= 1:
                return _Failure.TORN
            unbalanced = self.loads - structure.forces(state.stress)
            shear = float(-unbalanced[-1])
            if np.linalg.norm(unbalanced[:-1] * self.as_force) <= _TOLERANCE * max(abs(shear), self.least_force):
                return _Point(unknowns, state, shear)
            self.iterations += 1
            direction = structure.solve(state, unbalanced)
            if direction is None:
                break
            stride, state = self._search(state, direction, float(direction @ unbalanced))
            unknowns = unknowns + stride * direction
        return _Failure.STALLED

    def _search(self, start: State, direction: Array, first: float) -> tuple[float, State]:
        """How far along the direction the unbalanced forces do little more work. `first` is their work at 0."""
        strain = self.structure.strains(direction)
        weighted, of_loads = strain * self.structure.volume, float(direction @ self.loads)
        stride, short, long = 1.0, (0.0, first), None
        for trial in range(1, _MOST_TRIALS + 1):
            state = self.structure.membrane.state(start.strain + stride * strain)
            work = of_loads - float(np.vdot(weighted, state.stress))
            if abs(work) <= 0.5 * first or trial == _MOST_TRIALS or (work > 0 and stride >= _LONGEST_STRIDE):
                break
            short, long = ((stride, work), long) if work > 0 else (short, (stride, work))
            if long is None:
                stride *= 2
            else:
                share = min(max(short[1] / (short[1] - long[1]), 0.1), 0.9)
                stride = short[0] + share * (long[0] - short[0])
        return stride, state


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


def push(mesh: Mesh, target: float = TARGET, step: float = STEP) -> Response:
    """Up to the target drift, or until the wall has lost its strength."""
    # On matrices this small, threads cost more than they give.
    with _libraries().limit(limits=1), np.errstate(all="ignore"):
        structure = Structure(mesh)
        equilibrium = _Equilibrium(structure)
        loaded = equilibrium.find(np.zeros(structure.size))
        points: list[tuple[Array, float]] = []
        status = (
            Status.UNSUPPORTED if isinstance(loaded, _Failure) else _steps(equilibrium, loaded, points, target, step)
        )
        return Response(
            mesh,
            status,
            np.array([unknowns[-1] for unknowns, _ in points]) / _lever(mesh),
            np.array([shear for _, shear in points]),
            np.array([structure.nodal(unknowns) for unknowns, _ in points]),
            equilibrium.iterations,
        )


def _lever(mesh: Mesh) -> float:
    return mesh.height + max(mesh.arm, 0)


def _steps(
    equilibrium: _Equilibrium, last: _Point, points: list[tuple[Array, float]], target: float, step: float
) -> Status:
    """Adds each converged point to `points`."""
    structure = equilibrium.structure
    mesh, crushing = structure.mesh, structure.membrane.concrete.eps_p
    rate = structure.pushed(last.state)
    if rate is None:
        return Status.NO_CONVERGENCE
    points.append((last.unknowns, last.shear))
    yielding_rise = yield_strain(mesh) * mesh.ys[mesh.refine]

    def has_yielded(point: _Point) -> bool:
        return bool(structure.nodal(point.unknowns)[mesh.refine, mesh.piers()[0][0], 1] >= yielding_rise)

    end, ticks, size, peak, yielded = target * _lever(mesh), 0, _TICKS, last.shear, has_yielded(last)
    while last.unknowns[-1] < end * (1 - 1e-9):
        move = min((ticks + size) / _TICKS * step * _lever(mesh), end) - last.unknowns[-1]
        found = equilibrium.find(last.unknowns + move * rate)
        if isinstance(found, _Failure):
            if size == 1:
                return Status.COLLAPSE if found is _Failure.TORN else Status.NO_CONVERGENCE
            size //= 2
            continue
        yields = not yielded and has_yielded(found)
        falls = last.shear >= peak > 0 and found.shear < (1 - _SUDDEN_FALL) * peak
        if size > 1 and (yields or falls):
            size //= 2
            continue
        rate, last, ticks = (found.unknowns - last.unknowns) / move, found, ticks + size
        size = size if ticks % _TICKS else _TICKS
        peak, yielded = max(peak, last.shear), yielded or yields
        points.append((last.unknowns, last.shear))
        if peak > 0 and last.shear < _LOST_BELOW * peak and (last.state.principal_strain[1] < -crushing).any():
            return Status.STRENGTH_LOSS
    return Status.TARGET
