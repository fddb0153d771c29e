"""What the commands print: tables, and progress on long runs."""

import re
import sys
from collections.abc import Sequence
from typing import Any

from xlshear.cli._stand_ins import written_in
from xlshear.progress import progress

__all__ = ["named_values", "print_table", "progress", "say"]

_CONTROL = re.compile(r"[\0-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def say(text: str, *, error: bool = False) -> None:
    """Control characters from a user's file are shown escaped, or the terminal would obey them."""
    shown = _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)
    print(shown, file=sys.stderr if error else sys.stdout)


def print_table(headers: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """In plain columns that are never cut to fit the window: a clipped number would mislead."""

    def text(cell: Any) -> str:
        return ("-" if cell != cell else f"{cell:.3f}") if isinstance(cell, float) else str(cell)

    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"  # a stand-in is wider than its symbol
    lines = [[written_in(encoding, text(cell)) for cell in row] for row in (headers, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    numeric = [any(not isinstance(row[i], str) for row in rows) for i in range(len(headers))]
    for line in lines:
        cells = (
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(line, widths, numeric, strict=True)
        )
        say("  ".join(cells).rstrip())


def named_values(pairs: Sequence[str]) -> list[tuple[str, Any]]:
    """From arguments such as fc=28. A comma is a decimal mark, unless it could be one of thousands."""

    def value(text: str) -> Any:
        has_decimal_comma = re.fullmatch(r"-?\d+,\d+", text) and not re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text)
        try:
            return float(text.replace(",", ".") if has_decimal_comma else text)
        except ValueError:
            return text.strip()

    return [(name.strip().lower(), value(text)) for name, _, text in (pair.partition("=") for pair in pairs)]
