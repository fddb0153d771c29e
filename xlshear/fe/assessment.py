"""What an engineer reads off a pushover: the peak, first yield, and the base at the design drift."""

import math
from typing import Any

import numpy as np

from xlshear.fe.materials import LAST_STRAIN, Array
from xlshear.fe.response import Response, Status
from xlshear.mechanics.materials import CRUSHING_STRAIN
from xlshear.slender.strains import DS60_STRAIN

STABLE_STRAIN = 0.015  # of the concrete: the thesis's limit of a stable response
NOT_CONVERGED = "FAIL: no convergence"


def of_the_run(run: Response) -> dict[str, float]:
    found = {"v_peak": run.shear[run.peak], "drift_peak": run.drift[run.peak], "drift_end": run.drift[-1]}
    if first := run.first_yield:
        found |= {"dy": first.drift * run.mesh.height, "vy": first.shear, "phi_y": first.curvature}
    return found


def at_drift(run: Response, drift: float, gauge: float) -> dict[str, Any]:
    """A drift of NaN is one that was not given."""
    if math.isnan(drift):
        return dict.fromkeys(("check_confinement", "check_strain"), "INCOMPLETE: du")
    found: dict[str, Any] = {"drift": drift}
    last_sound = run.drift[-2] if run.status is Status.STRENGTH_LOSS else run.drift[-1]
    if run.status is not Status.TARGET and drift > last_sound:
        return found | dict.fromkeys(("check_confinement", "check_strain"), "FAIL: the wall loses its strength first")
    edges, squeeze = run.at(drift, run.edge_strains(gauge)), -run.at(drift, run.base_strains(gauge))
    mesh = run.mesh
    columns = np.flatnonzero(mesh.solid[0])
    greatest = np.maximum(squeeze[columns], squeeze[columns + 1])
    unconfined = np.array([mesh.zones[zone].confinement is None for zone in mesh.zone_of[0, columns]])
    left, right = mesh.piers()[-1]
    return found | {
        "v_design": run.at(drift, run.shear),
        "phi_u": run.at(drift, run.base_curvature),
        "yielded_height": run.profile(drift).yielded_height,
        "eps_c": -edges[-1],
        "eps_t": edges[0],
        **{f"eps_door_{number}": strain for number, strain in enumerate(edges[1:-1], 1)},
        "confine": _crushed_length(mesh.xs[left : right + 1], squeeze[left : right + 1]),
        "check_confinement": "FAIL: confine more" if (greatest[unconfined] > CRUSHING_STRAIN).any() else "OK",
        "check_strain": "FAIL: strain above 0.008" if greatest.max() > DS60_STRAIN else "OK",
    }


def _crushed_length(xs: Array, squeeze: Array) -> float:
    """From the last grid line back to the first place where the strain passes 0.003."""
    past = np.flatnonzero(squeeze > CRUSHING_STRAIN)
    if not past.size:
        return 0.0
    around = slice(max(past[0] - 1, 0), past[0] + 1)
    return float(xs[-1] - np.interp(CRUSHING_STRAIN, squeeze[around], xs[around]))


def shear_factors(full: Response, plane: Response, drift: float, gauge: float) -> dict[str, float]:
    """Fc and Ft, where both models get so far, and the edge is strained the expected way in both."""
    if not (full.status.finished and plane.status.finished):
        return {}
    with_shear, without = (run.at(drift, run.edge_strains(gauge))[[-1, 0]] * [-1, 1] for run in (full, plane))
    pairs = zip(("factor_c", "factor_t"), with_shear, without, strict=True)
    return {name: one / other for name, one, other in pairs if one > 0 and other > 0}


def warnings(run: Response, gauge: float) -> list[str]:
    concrete = -run.edge_strains(gauge).min(axis=1) > STABLE_STRAIN
    steel = run.largest_stretch > LAST_STRAIN
    found = []
    if concrete.any():
        found.append(f"from {100 * run.drift[concrete.argmax()]:.2f} % drift the concrete is past a strain of 0.015")
    if steel.any():
        found.append(f"from {100 * run.drift[steel.argmax()]:.2f} % drift the steel is past a strain of 0.05")
    return found


def higher_hinge(run: Response, drift: float) -> list[str]:
    """Where added steel ends, as beside a door, the wall can be worse off than at the base that is checked."""
    rows = run.profile(drift)
    worst = int(rows.right.argmin())
    if worst == 0 or -rows.right[worst] <= CRUSHING_STRAIN:
        return []
    where = 100 * rows.bottom[worst] / run.mesh.height
    return [f"the edge is most compressed above the base, at {where:.0f} % of the height: {-rows.right[worst]:.4f}"]
