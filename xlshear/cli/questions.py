"""Asking about doubtful columns at a terminal, and the command that repeats the answers."""

import os
import shlex
import sys
from collections.abc import Mapping, Sequence
from typing import Any

from xlshear.cli.terminal import say
from xlshear.tables._matching.handles import handle
from xlshear.tables._matching.layout import RawTable
from xlshear.tables._reading.grid import as_text, is_blank
from xlshear.tables.doubts import Choice, Doubt


def at_a_terminal() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stderr))


def ask(doubt: Doubt, table: RawTable | None = None) -> Choice | None:
    """None for no change. With `table`, the doubt has to be settled, and any column may be picked."""
    choices = [*doubt.choices, *([doubt.other] if doubt.other else [])]
    if table is not None and doubt.fields and not doubt.other:
        choices += [_column(table, doubt.fields[0], column) for column in range(len(table.headers))]
    if not choices:
        return None
    say(f"\n{doubt.text}", error=True)
    if table is not None and doubt.fields and not doubt.other:
        say(f"Which column is {doubt.fields[0]}?", error=True)
    for number, choice in enumerate(choices, 1):
        say(f"  {number}. {choice.label}", error=True)
    while True:
        print(
            f"Type a number, or Enter to {'stop' if table else 'go on'}: ",
            end="",
            file=sys.stderr,
            flush=True,
        )
        answer = sys.stdin.readline().strip()
        if not answer:
            return None
        if answer.isdecimal() and 1 <= int(answer) <= len(choices):
            return choices[int(answer) - 1]
        say(f"The choices are 1 to {len(choices)}.", error=True)


def _column(table: RawTable, name: str, column: int) -> Choice:
    first = [as_text(cell)[:12] for cell in table.columns[column][:50] if not is_blank(cell)][:3]
    return Choice(f"{table.headers[column]!r}: {'; '.join(first)}", {name: handle(table, column)})


def command(arguments: Sequence[str], mapping: Mapping[str, str], settings: Mapping[str, Any]) -> str:
    """The call as it was typed, with the answers in place of any flags that they change."""
    flags = {f"--{name.replace('_', '-')}": str(value) for name, value in settings.items()}
    kept, words = [], iter(arguments)
    for word in words:
        if word.partition("=")[0] not in ("--map", *flags):
            kept.append(word)
        elif "=" not in word:
            next(words, None)
    kept += [each for name, column in mapping.items() for each in ("--map", f"{name}={column}")]
    kept += [each for pair in flags.items() for each in pair]
    return " ".join(["xlshear", *map(_quoted, kept)])


def _quoted(word: str) -> str:
    return word if shlex.quote(word) == word else f'"{word}"' if os.name == "nt" else shlex.quote(word)
