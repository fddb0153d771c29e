"""What the commands print: tables, and progress on long runs."""

import re
import sys
import time
from collections.abc import Iterator, Sequence
from typing import Any

_CONTROL = re.compile(r"[\0-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_PATIENCE = 1.0  # seconds before progress is worth showing


def say(text: str, *, error: bool = False) -> None:
    """Control characters from a user's file are shown escaped, or the terminal would obey them."""
    shown = _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)
    print(shown, file=sys.stderr if error else sys.stdout)


def print_table(headers: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """In plain columns that are never cut to fit the window: a clipped number would mislead."""

    def text(cell: Any) -> str:
        return ("-" if cell != cell else f"{cell:.3f}") if isinstance(cell, float) else str(cell)

    lines = [list(headers), *([text(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    numeric = [any(not isinstance(row[i], str) for row in rows) for i in range(len(headers))]
    for line in lines:
        cells = (
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(line, widths, numeric, strict=True)
        )
        say("  ".join(cells).rstrip())


def progress(items: Sequence[Any], description: str) -> Iterator[Any]:
    """A bar on a terminal, and an occasional line in a log. Quick work shows neither."""
    started = time.monotonic()
    for done, item in enumerate(items, 1):
        yield item
        if done < len(items) and time.monotonic() - started > _PATIENCE:
            if sys.stderr.isatty():
                yield from _with_bar(items, done, description)
                return
            say(f"{description}: {100 * done // len(items)} %", error=True)
            started = time.monotonic() + 4 * _PATIENCE


def _with_bar(items: Sequence[Any], done: int, description: str) -> Iterator[Any]:
    from rich.console import Console
    from rich.progress import track

    yield from track(
        items[done:], description, total=len(items), completed=done, console=Console(stderr=True), transient=True
    )
