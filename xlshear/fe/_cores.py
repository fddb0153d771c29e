"""Sharing work among the processor's cores."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from xlshear.progress import _note

Item = TypeVar("Item")
Result = TypeVar("Result")

IDLE_SECONDS = 10  # after which a process leaves, should its parent have been killed
ONE_THREAD_EACH = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def shared(work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """In order. Stops short where the work cannot be shared, and the caller does the rest."""
    try:
        yield from in_processes(work, items)
    except Exception as error:  # a fault of the work itself comes again when the caller does that item
        reason = f"{type(error).__name__}: {error}".splitlines()[0].rstrip(". ")
        _note(f"The finite elements could use only one core, which is slower but gives the same results ({reason}).")


def in_processes(work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    # Not joblib.Parallel, which fails if the temporary folder has an accent in its path.
    # Nor loky's reusable executor, which the user's own joblib.Parallel would take for its own.
    from joblib.externals import loky

    count = min(loky.cpu_count(), len(items))
    if count < 2:
        return
    pool = loky.ProcessPoolExecutor(count, timeout=IDLE_SECONDS, initializer=open_stderr, env=ONE_THREAD_EACH)
    finished = False
    try:
        for future in [pool.submit(work, item) for item in items]:
            yield future.result()
        finished = True
    finally:
        pool.shutdown(kill_workers=not finished)


def open_stderr() -> None:
    """Excel's Python, pythonw, has none, and loky's processes die without it."""
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115, PTH123
