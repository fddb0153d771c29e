"""Showing how far long work has got."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

_PATIENCE = 1.0  # seconds before progress is worth showing
_asked_for = ContextVar("progress", default=False)
_notes: list[str] = []  # kept for a spreadsheet, which has nowhere to print them


def progress(items: Sequence[Any], description: str) -> Iterator[Any]:
    """A bar on a terminal, and an occasional line in a log. Quick work shows neither."""
    if sys.stderr is None:  # as under pythonw
        yield from items
        return
    started = time.monotonic()
    for done, item in enumerate(items, 1):
        yield item
        if done < len(items) and time.monotonic() - started > _PATIENCE:
            if sys.stderr.isatty():
                yield from _with_bar(items, done, description)
                return
            print(f"{description}: {100 * done // len(items)} %", file=sys.stderr)
            started = time.monotonic() + 4 * _PATIENCE


def _with_bar(items: Sequence[Any], done: int, description: str) -> Iterator[Any]:
    from rich.console import Console
    from rich.progress import track

    yield from track(
        items[done:], description, total=len(items), completed=done, console=Console(stderr=True), transient=True
    )


def _note(text: str) -> None:
    """Says why the work is slower than it should be."""
    if text not in _notes:
        _notes.append(text)
    if sys.stderr is not None:
        print(text, file=sys.stderr)


@contextmanager
def always_shown() -> Iterator[None]:
    """For a command, whose log should have the progress of work deep inside it."""
    token = _asked_for.set(True)
    try:
        yield
    finally:
        _asked_for.reset(token)


def watched(items: Sequence[Any], description: str) -> Iterable[Any]:
    """With progress wherever someone is there to see it: in a command, at a terminal or in a notebook."""
    seen = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
    return progress(items, description) if seen or _asked_for.get() else items
