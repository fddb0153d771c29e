"""Runs that are remembered, and many of them shared among the processor's cores."""

import multiprocessing
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from cachetools import LRUCache

from xlshear.fe._cores import shared
from xlshear.fe.layout import Layout, mesh_of
from xlshear.fe.response import TARGET, Response, Status
from xlshear.fe.solver import push
from xlshear.progress import watched

CACHE_BYTES = 64_000_000
_ENTRY_BYTES = 2000  # a wall's description with its peak, generously
_WORTH_SHARING = 2.0  # seconds of work, against the time that processes take to start


class Peak(NamedTuple):
    status: Status
    shear: float = float("nan")
    drift: float = float("nan")
    elements: float = float("nan")


def _size(result: Peak | Response) -> int:
    arrays = (result.nodal, result.shear, result.drift, result.mesh.zone_of) if isinstance(result, Response) else ()
    return _ENTRY_BYTES * (1 + len(arrays)) + sum(each.nbytes for each in arrays)


remembered: LRUCache[Any, Any] = LRUCache(CACHE_BYTES, _size)


def response_of(wall: Layout, target: float = TARGET) -> Response:
    found: Response = remembered.get((wall, target)) or push(mesh_of(wall), target)
    with suppress(ValueError):  # larger than the whole cache
        remembered[wall, target] = found
    return found


def peaks_of(walls: Sequence[Layout]) -> list[Peak]:
    found = {wall: remembered.get(wall) for wall in walls}
    waiting = [wall for wall, peak in found.items() if peak is None]
    results = _each_peak(waiting)
    for wall in watched(waiting, "Finite elements"):
        remembered[wall] = found[wall] = next(results)
    next(results, None)  # lets the processes go
    return [found[wall] for wall in walls]  # type: ignore[misc]


def _peak(wall: Layout) -> Peak:
    run = push(mesh_of(wall))
    if not run.status.finished:
        return Peak(run.status)
    return Peak(run.status, float(run.shear[run.peak]), float(run.drift[run.peak]), run.mesh.elements)


def _each_peak(walls: Sequence[Layout]) -> Iterator[Peak]:
    """In order. The first walls are run here, and show whether the rest are worth sharing."""
    started, may_share = time.monotonic(), not multiprocessing.current_process().daemon
    done = 0
    while done < len(walls):
        left = len(walls) - done
        if may_share and done > 1 and left > 1 and (time.monotonic() - started) / done * left > _WORTH_SHARING:
            may_share = False
            for peak in shared(_peak, walls[done:]):
                done += 1
                yield peak
        else:
            yield _peak(walls[done])
            done += 1
