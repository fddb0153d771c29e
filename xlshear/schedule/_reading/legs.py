"""How many legs each pier has in plan, from the wall objects of an export."""

from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.quantities.units import LENGTH
from xlshear.schedule._reading.etabs import Table, key_of
from xlshear.schedule._reading.inputs import UNKNOWN

_NEAR = 20.0  # mm: points this close are one, and so are lines

Edge = NDArray[Any]  # its two ends in plan


def legs_of_piers(labels: Table, objects: Table, points: Table) -> dict[tuple[str, str], int]:
    """By pier and storey. One with an object or a point that the tables lack is left out."""
    places = np.column_stack([points.amounts(axis, LENGTH, None) for axis in "XYZ"])
    named = zip(map(key_of, points.cells("UniqueName")), places, strict=True)
    known = {name: place for name, place in named if (place < UNKNOWN).all()}
    corners = zip(*(map(key_of, objects.cells(f"UniquePt{i}")) for i in range(1, 5)), strict=True)
    outlines = {
        name: np.array([known[point] for point in own if point])
        for name, own in zip(map(key_of, objects.cells("UniqueName")), corners, strict=True)
        if any(own) and all(point in known for point in own if point)
    }
    of_pier = defaultdict(list)
    for name, *pier in zip(*(map(key_of, labels.cells(each)) for each in ("UniqueName", "Pier", "Story")), strict=True):
        of_pier[pier[0], pier[1]].append(outlines.get(name))
    whole = {pier: own for pier, own in of_pier.items() if all(outline is not None for outline in own)}
    return {pier: count for pier, own in whole.items() if (count := _count_legs(_lowest_edges(own)))}


def _lowest_edges(outlines: list[Any]) -> list[Edge]:
    base = min(outline[:, 2].min() for outline in outlines)
    feet = (outline[outline[:, 2] < base + _NEAR, :2] for outline in outlines)
    return [foot[[0, -1]] for foot in feet if len(foot) > 1 and np.hypot(*(foot[-1] - foot[0])) > _NEAR]


def _count_legs(edges: list[Edge]) -> int:
    """Edges that touch, in one line, are one leg."""
    legs: list[list[Edge]] = []
    for edge in edges:
        joins = [any(_continues(edge, other) for other in leg) for leg in legs]
        joined = [edge, *(other for leg, join in zip(legs, joins, strict=True) if join for other in leg)]
        legs = [joined, *(leg for leg, join in zip(legs, joins, strict=True) if not join)]
    return len(legs)


def _continues(edge: Edge, other: Edge) -> bool:
    length = np.hypot(*(edge[1] - edge[0]))
    along = (edge[1] - edge[0]) / length
    ahead, aside = (other - edge[0]) @ along, (other - edge[0]) @ [-along[1], along[0]]
    return bool(np.abs(aside).max() <= _NEAR and ahead.max() >= -_NEAR and ahead.min() <= length + _NEAR)
