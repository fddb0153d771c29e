"""A pushover's deformed mesh, principal compression and cracks, as one picture."""

import io
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from xlshear.fe.fields import Fields, fields_at
from xlshear.fe.materials import CRACKING_STRAIN
from xlshear.language import say
from xlshear.pushovers import Pushover
from xlshear.quantities.units import LENGTH, STRESS
from xlshear.sheets.book import GREY, NAVY

_SHOWN_SWAY = 0.08  # of the height
_SHOWN_HEIGHT = 1.6  # of the length: a tall wall's hinge is at its foot


def pictures(run: Pushover) -> bytes:
    wall, drift, unit = run.layout, run.shown_drift, LENGTH.size(run.units)
    fields = fields_at(run.response, drift, wall.leftward)
    fields = fields._replace(corners=fields.corners / unit, moved=fields.moved / unit)
    figure = Figure((10, 5.8), dpi=130, layout="constrained")
    mesh, struts, cracks = figure.subplots(1, 3)
    figure.suptitle(say(f"At a drift of {100 * drift:.2f} %"), color=NAVY)

    times = float(f"{max(_SHOWN_SWAY / max(drift, 1e-4), 1):.1g}")
    mesh.add_collection(PolyCollection(list(fields.corners), facecolors="none", edgecolors="#D5DAE1", linewidths=0.3))
    deformed = list(fields.corners + times * fields.moved)
    mesh.add_collection(PolyCollection(deformed, facecolors="#E8F0FA", edgecolors=NAVY, linewidths=0.3))
    mesh.set_title(say(f"Deformed mesh, {times:g} times as much"), fontsize=10)

    stress = fields.compression / STRESS.size(run.units)
    _paint(struts, fields, stress, "Blues", f"Compression in the concrete ({STRESS.label(run.units)})")
    _dashes(struts, fields, stress > 0.02 * stress.max(), 0.6)
    struts.set_title(say("Principal compression"), fontsize=10)
    _paint(cracks, fields, np.maximum(fields.stretch, 0), "Oranges", "Principal tensile strain")
    _dashes(
        cracks,
        fields,
        fields.stretch > CRACKING_STRAIN,
        0.3 + 1.7 * np.sqrt(abs(fields.stretch / fields.stretch.max())),
    )
    cracks.set_title(say("Cracks"), fontsize=10)

    for axes in (mesh, struts, cracks):
        axes.autoscale()
        axes.set_aspect("equal")
        axes.tick_params(labelsize=7)
        axes.set_xlabel(LENGTH.label(run.units), fontsize=8)
    for axes in (struts, cracks):
        axes.set_ylim(0, min(wall.hw, max(_SHOWN_HEIGHT * wall.lw, wall.hx + (wall.strips + 1) * wall.storey)) / unit)
    content = io.BytesIO()
    figure.savefig(content, format="png", metadata={"Software": None})
    return content.getvalue()


def _paint(axes: Any, fields: Fields, values: Any, colours: str, label: str) -> None:
    painted = PolyCollection(list(fields.corners), array=values, cmap=colours, edgecolors=GREY, linewidths=0.15)
    painted.set_clim(0, values.max() or 1)
    axes.add_collection(painted)
    bar = axes.figure.colorbar(painted, ax=axes, orientation="horizontal", shrink=0.8, pad=0.02)
    bar.set_label(say(label), fontsize=8)
    bar.ax.tick_params(labelsize=7)


def _dashes(axes: Any, fields: Fields, shown: Any, widths: Any) -> None:
    centres = fields.corners.mean(axis=1)
    half = 0.42 * np.ptp(fields.corners, axis=1).min(axis=1, keepdims=True) * fields.strut
    ends = np.stack([centres - half, centres + half], axis=1)[shown]
    axes.add_collection(LineCollection(list(ends), colors="#111827", linewidths=(widths * np.ones(shown.size))[shown]))
