"""The same mesh and steps in OpenSees, with the thesis's cyclic laws and bilinear elements. For the benchmark only."""

import numpy as np
import openseespy.opensees as ops

from xlshear.fe.materials import CRACKING_STRAIN, HARDENING, cracking_stress
from xlshear.fe.mesh import Mesh
from xlshear.fe.solver import STEP

AS_TIGHT = ("NormUnbalance", 1000.0)  # a thousandth of the peak, as ours is
LOOSE = ("NormDispIncr", 0.05)  # the quickest of the settings tried that finish
_STIFF = 1e10  # N/mm, of a truss that holds two nodes of a rigid row


def _materials(mesh: Mesh) -> None:
    for number, zone in enumerate(mesh.zones):
        tag, fcr = 10 * number, float(cracking_stress(zone.fc))
        (fp, eps_p, n), decay = (zone.confinement, 0.4) if zone.confinement else ((zone.fc, 0.0025, 3.1), 0.6)
        ops.uniaxialMaterial("Concrete06", tag + 1, -fp, -eps_p, n, 1.0, 0.32, fcr, CRACKING_STRAIN, decay, 0.08)
        for place, (rho, fy) in enumerate(((zone.rho_h, zone.fyh), (zone.rho_v, zone.fyv)), 2):
            b = min((fcr / fy) ** 1.5 / rho, 0.2)
            hardening = HARDENING * max(0.8 + 10 * b, 1)
            ops.uniaxialMaterial("Steel02", tag + place, (0.91 - 2 * b) * fy, 200_000.0, hardening, 18.0, 0.925, 0.15)
        ops.nDMaterial("OrthotropicRAConcrete", tag + 4, tag + 1, CRACKING_STRAIN, -eps_p, 0.0)
        ops.nDMaterial("SmearedSteelDoubleLayer", tag + 5, tag + 2, tag + 3, zone.rho_h, zone.rho_v, 0.0)


def _model(mesh: Mesh) -> int:
    """Returns the node in the middle of the roof."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    _materials(mesh)
    nodes = np.arange(mesh.ys.size * mesh.xs.size).reshape(mesh.ys.size, -1) + 1
    for (level, line), node in np.ndenumerate(nodes):
        ops.node(int(node), float(mesh.xs[line]), float(mesh.ys[level]))
    for node in nodes[0].tolist():
        ops.fix(node, 1, 1)
    tags = iter(range(1, 10**6))
    for (row, column), zone in np.ndenumerate(mesh.zone_of):
        corners = nodes[[row, row, row + 1, row + 1], [column, column + 1, column + 1, column]].tolist()
        for material in (4, 5):
            ops.element(
                "quad", next(tags), *corners, mesh.zones[zone].thickness, "PlaneStress", int(10 * zone + material)
            )
    ops.uniaxialMaterial("Elastic", 999, _STIFF)
    for level in np.flatnonzero(mesh.rigid)[1:].tolist():
        # The row is tied, as a stiff truss, to two nodes of its own.
        extra, row = [int(nodes.max()) + 2 * level + k for k in (0, 1)], nodes[level].tolist()
        for node, rise in zip(extra, (1, -1), strict=True):
            ops.node(node, mesh.length / 2, float(mesh.ys[level] + rise * mesh.length / 2))
        for pair in [*((node, each) for node in extra for each in row), *zip(row, row[1:], strict=False)]:
            ops.element("Truss", next(tags), *pair, mesh.length, 999)
    return int(nodes[-1, mesh.xs.size // 2])


def push_in_opensees(mesh: Mesh, test: tuple[str, float] = AS_TIGHT, target: float = 0.02) -> np.ndarray:
    """The base shear after each step. Plain Newton, and Krylov from the current tangent, fail at cracking."""
    roof = _model(mesh)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(roof, 0.0, -mesh.axial)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.test(*test, 1000)
    ops.algorithm("KrylovNewton", "-increment", "initial", "-maxDim", 30)
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.sp(roof, 1, STEP * mesh.height)
    shears = []
    for _ in range(round(target / STEP)):
        assert ops.analyze(1) == 0, "OpenSees did not converge"
        ops.reactions()
        shears.append(-sum(ops.nodeReaction(node, 1) for node in range(1, mesh.xs.size + 1)))
    return np.array(shears)
