"""From checked inputs to the layouts that the elements are made from, and the wall model `fe`."""

import math
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.algebra.ops import Steps
from xlshear.algebra.words import Choices
from xlshear.fe.layout import Layout
from xlshear.fe.materials import Confinement, Zone
from xlshear.mechanics.confinement import confined
from xlshear.quantities.fields import Member


def plain_rows(member: Member, size: int) -> list[Any]:
    """Each row as plain values. Rounded, so that a wall typed in other units is still the same wall."""

    def column(values: Any) -> list[Any]:
        cells = np.broadcast_to(values.texts() if isinstance(values, Choices) else values, size).tolist()
        return [float(f"{cell:.12g}") if isinstance(cell, float) else cell for cell in cells]

    columns: Mapping[str, list[Any]] = {name: column(values) for name, values in vars(member).items()}
    return [SimpleNamespace(**dict(zip(columns, row, strict=True))) for row in zip(*columns.values(), strict=True)]


def _solid(w: Any, rho_bh: float) -> Layout:
    web = Zone(w.tw, w.fc, w.rho_h, w.fyh, w.rho_v, w.fyv)
    end = Zone(w.tb, w.fc, rho_bh, w.fyh, w.rho_b, w.fyb) if w.lb else None
    return Layout(w.hw, w.lw, web, w.axial, w.lb, end, fixed_roof=w.ends == "fixed", refine=int(w.refine))


def squat_layout(w: Any) -> Layout:
    """Unconfined, with the web's horizontal bars running through the ends. Another M/V is given by a rigid arm."""
    wall = _solid(w, w.rho_h * w.tw / w.tb if w.lb else 0)._replace(grid="even")
    if math.isclose(w.shear_span, w.hw / 2 if wall.fixed_roof else w.hw):
        return wall
    return wall._replace(fixed_roof=False, arm=w.shear_span - w.hw)


def confinement_of(w: Any) -> Confinement | None:
    if not math.isnan(w.fcc):
        return Confinement(w.fcc, w.eps_cc, w.n_confined)
    if math.isnan(w.ash):
        return None
    steps = confined(w.fc, w.ash, w.fyt, w.core, w.sv, w.held_spacing)
    return Confinement(steps["fcc"], steps["eps_cc"], w.n_confined)


def building_layout(w: Any) -> Layout:
    return _solid(w, w.rho_bh)._replace(
        lc=w.lc,
        confinement=confinement_of(w),
        storeys=int(w.storeys),
        lx=w.lx,
        hx=w.hx,
        door_at=w.door_at if w.opening == "door" else None,
        strips=int(w.strips),
        grid=w.mesh,
        leftward=w.direction == "left",
        plane=w.analysis == "plane",
    )


def fe(w: Member, sound: NDArray[np.bool_]) -> Steps:
    """The peak of a pushover, for the rows that are sound."""
    from xlshear.fe.runs import peaks_of  # scipy is slow to import

    rows = plain_rows(w, sound.size)
    peaks = peaks_of([squat_layout(rows[row]) for row in np.flatnonzero(sound)])
    figures, statuses = np.full((3, sound.size), np.nan), np.full(sound.size, "", dtype=object)
    figures[:, sound] = np.reshape([peak[1:] for peak in peaks], (-1, 3)).T
    statuses[sound] = [peak.status.value for peak in peaks]
    return {"elements": figures[2], "peak_drift": figures[1], "vn": figures[0], "governs": statuses}
