"""A mesh's unknowns, and the strains, forces and stiffness that go with them."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg.lapack import dpbsv

from xlshear.fe import element
from xlshear.fe.materials import Array, Membrane, State
from xlshear.fe.mesh import Mesh

_U, _V, _TURN = range(3)


class Structure:
    """The unknowns are numbered level by level, which keeps the band narrow. The last is the pushed one, U.

    Values at Gauss points are arrays by point, then element.
    """

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self.rows, self.columns = np.nonzero(mesh.solid)
        a, h = np.diff(mesh.xs)[self.columns], np.diff(mesh.ys)[self.rows]
        zone_of = mesh.zone_of[self.rows, self.columns]
        self.membrane = Membrane(mesh.zones, np.tile(zone_of, (element.XI.size, 1)), mesh.refine)
        thickness = np.array([zone.thickness for zone in mesh.zones])[zone_of]
        self.volume = np.outer(element.WEIGHTS, a * h * thickness)
        self._stretch = np.array([h / a, a / h, np.ones_like(a)])[:, None, :]
        self._force_weights = self._stretch * self.volume
        self._stiffness_weights = np.array([self._force_weights[r] * self._stretch[s] for r, s in element.TERMS])

        self._to_nodes, self.is_turn, self.roof_rise = _unknowns(mesh)
        self.size = self.is_turn.size
        nodes = np.array([(self.rows + j) * mesh.xs.size + self.columns + i for i, j in element.CORNERS])
        picked = (3 * nodes[:, None, :] + np.arange(3)[:, None]).ravel()
        scale = np.tile([1 / h, 1 / a, np.ones_like(a)], (len(element.CORNERS), 1)).ravel()
        self._from_nodes = sparse.csr_array(
            (scale, (np.arange(scale.size), picked)), (scale.size, self._to_nodes.shape[0])
        )
        self._gather = self._from_nodes @ self._to_nodes
        self._scatter = sparse.csr_array(self._gather.T)
        self._unit = element.STRAINS.reshape(-1, element.STRAINS.shape[-1])
        self._to_band, self._band_width = _assembly(self._gather, self.rows.size, self.size - 1)

    def nodal(self, unknowns: Array) -> Array:
        """u, v and θ by level and grid line."""
        return (self._to_nodes @ unknowns).reshape(self.mesh.ys.size, self.mesh.xs.size, 3)

    def strains(self, unknowns: Array) -> Array:
        return self._strains(self._gather @ unknowns)

    def strains_of_nodes(self, nodal: Array) -> Array:
        return self._strains(self._from_nodes @ nodal.ravel())

    def _strains(self, scaled: Array) -> Array:
        return (self._unit @ scaled.reshape(-1, self.rows.size)).reshape(3, -1, self.rows.size) * self._stretch

    def forces(self, stress: Array) -> Array:
        """What the stresses exert on each unknown."""
        return self._scatter @ (self._unit.T @ (stress * self._force_weights).reshape(-1, self.rows.size)).ravel()

    def solve(self, state: State, loads: Array) -> Array | None:
        """The movement under these loads with U held. None if the stiffness cannot be factored."""
        terms = self.membrane.stiffness(state) * self._stiffness_weights
        pairs = element.STIFFNESS @ terms.reshape(-1, self.rows.size)
        band = (self._to_band @ pairs.ravel()).reshape(-1, self._band_width).T
        _, moved, failed = dpbsv(band, loads[:-1], lower=1, overwrite_ab=1)
        return None if failed else np.append(moved, 0.0)

    def pushed(self, state: State) -> Array | None:
        """The movement for a unit U, by the stiffness at this state."""
        unit = np.zeros(self.size)
        unit[-1] = 1
        strain, stress = self.strains(unit), np.zeros_like(state.stress)
        for (r, s), term in zip(element.TERMS, self.membrane.stiffness(state), strict=True):
            stress[r] += term * strain[s]
            stress[s] += (r != s) * term * strain[r]
        moved = self.solve(state, -self.forces(stress))
        return None if moved is None else moved + unit


def _unknowns(mesh: Mesh) -> tuple[sparse.csr_array, NDArray[np.bool_], int]:
    """The matrix from the unknowns to each node's u, v and θ; which are rotations; and the roof's W."""
    top, entries = mesh.ys.size - 1, []
    kinds: list[int] = []

    def new(*wanted: int) -> dict[int, int]:
        kinds.extend(wanted)
        return {kind: len(kinds) - len(wanted) + place for place, kind in enumerate(wanted)}

    for level in range(1, top + 1):
        joined = mesh.solid[level - 1 : level + 1].any(axis=0)  # each pair of neighbouring nodes
        ends = np.flatnonzero(np.diff(np.concatenate([[0], joined, [0]])))
        for left, right in zip(ends[::2], ends[1::2], strict=True):
            rigid = level == top or mesh.rigid[level]
            if rigid:
                own = new(_V, _U) if level == top and mesh.fixed_roof else new(_V, _TURN, _U)
            for line in range(left, right + 1):
                own = own if rigid else new(_U, _V, _TURN)
                node = 3 * (level * mesh.xs.size + line)
                entries += [(node + kind, unknown, 1.0) for kind, unknown in own.items()]
                if rigid and _TURN in own:
                    entries.append((node + _V, own[_TURN], mesh.xs[line] - mesh.length / 2))
                    entries.append((node + _U, own[_TURN], mesh.arm if level == top else 0.0))
    rows, columns, values = zip(*entries, strict=True)
    matrix = sparse.csr_array((values, (rows, columns)), shape=(3 * mesh.xs.size * mesh.ys.size, len(kinds)))
    matrix.eliminate_zeros()
    return matrix, np.array(kinds) == _TURN, own[_V]


def _assembly(gather: sparse.csr_array, elements: int, free: int) -> tuple[sparse.csr_array, int]:
    """The matrix from the elements' pairs to LAPACK's lower band of the free unknowns, and that band's width."""
    counts = np.diff(gather.indptr)
    # An element's unknown follows at most two of the structure's: one of its own, and a rigid row's rotation.
    unknown, factor = np.full((2, counts.size), free), np.zeros((2, counts.size))
    for slot in range(2):
        has = counts > slot
        at = gather.indptr[:-1][has] + slot
        unknown[slot, has], factor[slot, has] = gather.indices[at], gather.data[at]
    unknown, factor = (each.reshape(2, -1, elements) for each in (unknown, factor))
    first, second = element.PAIRS
    source = np.arange(first.size * elements).reshape(-1, elements)
    parts = []
    for one, other in ((0, 0), (0, 1), (1, 0), (1, 1)):
        i, j, value = unknown[one, first], unknown[other, second], factor[one, first] * factor[other, second]
        # A pair off the element's diagonal stands for its twin too, and both may land on the structure's diagonal.
        twinned = (first != second)[:, None]
        used = (i < free) & (j < free) & (twinned | (i >= j))
        value = value * np.where(twinned & (i == j), 2, 1)
        parts.append((np.minimum(i, j)[used], np.abs(i - j)[used], source[used], value[used]))
    column, below, source, value = map(np.concatenate, zip(*parts, strict=True))
    width = int(below.max()) + 1
    return sparse.csr_array((value, (column * width + below, source)), (free * width, first.size * elements)), width
