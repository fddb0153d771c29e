"""Which piers stand on which, by their places in plan. `sheets/schedule/_plan.py` is its twin in formulas."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import InputError
from xlshear.quantities.units import LENGTH
from xlshear.schedule._reading.etabs import Table, by_value, number_of
from xlshear.schedule._reading.inputs import UNKNOWN

HEADERS = {"x": "CG Bottom X", "y": "CG Bottom Y", "angle": "AxisAngle"}
SLACK = 100  # mm, by which two piers may overlap in height, and must in plan
GAP = 2000  # mm: less than a storey, and more than the beam between two piers
FULL_TURN = 360
PARALLEL = math.sin(math.radians(10))
REACH_OF_LEGS = 0.71  # times its width: how far a pier of several legs may spread from its centre
OWN_LABEL, PER_MM = 0.5, 1e-7  # between equals, a pier follows its own label, and then the nearest length
_AT_ONCE = 200  # piers, which bounds the memory

Columns = Mapping[str, NDArray[Any]]


def degrees_in(cell: Any) -> float:
    """NaN for what is no number. An angle has no thousands, so the mark of 8.999 or 8,999 is a decimal one."""
    text = cell.strip().replace(",", ".") if isinstance(cell, str) else ""
    return float(text) if re.fullmatch(r"-?\d+\.\d+", text) else number_of(cell)


def places_in(table: Table, assumed: str | None) -> dict[str, NDArray[Any]]:
    """UNKNOWN for what cannot be read: only a wall that needs its place is then held up."""

    def length(header: str) -> NDArray[Any]:
        try:
            return table.amounts(header, LENGTH, assumed, needed=False)
        except InputError:
            return np.full(len(table.lines), UNKNOWN)

    angle = np.array(by_value(degrees_in, table.cells(HEADERS["angle"])), dtype=np.float64)
    return {name: length(HEADERS[name]) for name in "xy"} | {"angle": np.where(abs(angle) <= FULL_TURN, angle, UNKNOWN)}


def _overlap_in_plan(lower: Columns, upper: Columns) -> NDArray[Any]:
    dx, dy, angle = upper["x"] - lower["x"], upper["y"] - lower["y"], np.radians(lower["angle"])
    along, across = dx * np.cos(angle) + dy * np.sin(angle), dy * np.cos(angle) - dx * np.sin(angle)
    in_line = (abs(np.sin(np.radians(upper["angle"]) - angle)) < PARALLEL) & (
        2 * abs(across) < lower["tw"] + upper["tw"]
    )
    overlap = in_line & ((lower["lw"] + upper["lw"]) / 2 - abs(along) > SLACK)
    near = np.hypot(dx, dy) < REACH_OF_LEGS * np.maximum(lower["lw"], upper["lw"])
    return np.asarray(
        lower["placed"] & upper["placed"] & (overlap | near & (lower["several_legs"] | upper["several_legs"]))
    )


def _pairs(piers: Columns) -> Iterator[tuple[int, int]]:
    """Each pier with each that stands on it, from the base up."""
    for level in np.unique(piers["z_top"]).tolist():
        next_up = np.flatnonzero((piers["z"] >= level - SLACK) & (piers["z"] < level + GAP) & (piers["z_top"] > level))
        upper, here = {name: values[next_up] for name, values in piers.items()}, np.flatnonzero(piers["z_top"] == level)
        for rows in np.split(here, range(_AT_ONCE, len(here), _AT_ONCE)):
            lower = {name: values[rows, None] for name, values in piers.items()}
            i, j = np.nonzero((lower["label"] == upper["label"]) | _overlap_in_plan(lower, upper))
            yield from zip(rows[i].tolist(), next_up[j].tolist(), strict=True)


def _longest_way(pairs: Sequence[tuple[int, int]], piers: Columns) -> tuple[list[int], list[int]]:
    """For each pier: how many storeys the longest chain from it has, and the next row of that, from 1, or 0."""
    label, lw = piers["label"].tolist(), piers["lw"].tolist()
    count, chosen = [1] * len(lw), [(0.0, 0)] * len(lw)
    for own, other in pairs:
        count[own] = max(count[own], count[other] + 1)
        score = count[other] + OWN_LABEL * (label[own] == label[other]) - PER_MM * abs(lw[own] - lw[other])
        chosen[own] = max(chosen[own], (score, -other - 1))
    return count, [-row for _, row in chosen]


def joins(labels: Sequence[str], sizes: Columns) -> dict[str, NDArray[Any]]:
    """`sizes` has each pier's own, its place, and the `base` and `top` of its label."""
    piers = {name: sizes[name] for name in ("z", "z_top", "lw", "tw", "several_legs", *HEADERS)}
    piers["label"] = np.unique(np.array(labels, dtype=str), return_inverse=True)[1]
    piers["placed"] = np.max([sizes[name] for name in HEADERS], axis=0) < UNKNOWN
    pairs = list(_pairs(piers))
    storeys_above, above = _longest_way(pairs[::-1], piers)
    storeys_below, below = _longest_way([(upper, lower) for lower, upper in pairs], piers)
    tops = np.unique(sizes["top"])
    stops_short = sizes["top"] + GAP <= tops.max(initial=0)
    starts_on_a_top = tops.searchsorted(sizes["base"] + SLACK, "right") > tops.searchsorted(
        sizes["base"] - GAP, "right"
    )
    return {
        "storeys_above": np.maximum(storeys_above, sizes["storeys_above"]),
        "storeys_below": np.array(storeys_below),
        "above": np.array(above),
        "below": np.array(below),
        "may_continue": (stops_short | starts_on_a_top) & ~piers["placed"].all(),
    }
