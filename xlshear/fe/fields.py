"""The state of each element at some drift, for pictures."""

from typing import NamedTuple

import numpy as np

from xlshear.fe import element
from xlshear.fe.materials import Array
from xlshear.fe.response import Response
from xlshear.fe.structure import Structure


class Fields(NamedTuple):
    """By element. The principal values are those of its mean strain."""

    corners: Array  # x and y of its four corners, anticlockwise
    moved: Array  # their displacements
    stretch: Array  # the greater principal strain
    compression: Array  # the concrete's lesser principal stress, positive
    strut: Array  # a unit vector along that stress, which is also the way that cracks run


def fields_at(run: Response, drift: float, mirror: bool = False) -> Fields:
    """`mirror` turns back a wall that was mirrored to be pushed to the left."""
    mesh, structure, nodal = run.mesh, Structure(run.mesh), run.at(drift, run.nodal)
    strains = structure.strains_of_nodes(nodal)
    mean = np.broadcast_to(np.einsum("p,spe->se", element.WEIGHTS, strains)[:, None], strains.shape)
    state = structure.membrane.state(mean.copy())
    angle = np.arctan2(state.sin[0], state.cos[0]) / 2 + np.pi / 2
    lines, levels = np.add.outer(structure.columns, [0, 1, 1, 0]), np.add.outer(structure.rows, [0, 0, 1, 1])
    flip = np.array([-1.0 if mirror else 1.0, 1.0])
    return Fields(
        np.stack([mesh.xs[lines] - mirror * mesh.length, mesh.ys[levels]], axis=-1) * flip,
        nodal[levels, lines, :2] * flip,
        state.principal_strain[0, 0],
        np.maximum(-state.principal_stress[1, 0], 0),
        np.stack([np.cos(angle), np.sin(angle)], axis=-1) * flip,
    )
