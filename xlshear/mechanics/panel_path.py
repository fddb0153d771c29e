"""The panel's whole equilibrium path, for plotting. Numbers only: it has no native formula."""

import numpy as np

from xlshear.algebra.ops import Steps
from xlshear.mechanics.materials import ES
from xlshear.mechanics.panel import CRACKING_STRAIN, OPEN_STRAIN, PanelInputs, make_panel, state_at, strength

LAST_STRAIN = 0.05  # where a yield plateau is cut off


def path(inputs: PanelInputs, points: int, peak: float | None = None) -> Steps:
    """`points` states by growing εr, through the peak, until the strut crushes or τ is spent."""
    panel = make_panel(inputs)
    peak = float(strength(inputs)["eps_r"]) if peak is None else peak
    scan = np.union1d(np.geomspace(1e-9, max(LAST_STRAIN, 2 * peak), 4000), [peak])
    states = state_at(panel, inputs.alpha, scan)
    # Far down the falling branch the strut can shorten until the steel yields in compression. The path ends there.
    steels = ((inputs.rho_web, inputs.fy_web), (inputs.rho_edge, inputs.fy_edge))
    first_yield = min((fy / ES for rho, fy in steels if rho > 0), default=np.inf)
    collapsing = (states["x"] > 1) & (states["eps_l"] < -first_yield) & (scan > max(peak, CRACKING_STRAIN))
    lost = np.flatnonzero(~(states["tau"] > 1e-9) | collapsing)
    end = scan[lost[scan[lost] > peak].min(initial=scan.size) - 1]
    before = lost[(scan[lost] < peak) & (scan[lost] > 1e-8)]
    start = scan[before.max() + 1] if before.size else 0.0  # under tension the path starts late
    kinks = sorted({peak, *(strain for strain in (CRACKING_STRAIN, OPEN_STRAIN) if start < strain < end)})
    kinks = [strain for strain in kinks if strain < end]
    # Spaced by squares, since the response changes fastest at small strains.
    even = start + (end - start) * np.linspace(0, 1, points - len(kinks)) ** 2
    return state_at(panel, inputs.alpha, np.sort(np.concatenate([even, kinks])))
