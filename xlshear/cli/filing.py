"""The options of every command that writes a workbook: its language and its title block."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Annotated, Any

from typer import Option

Language = Annotated[str | None, Option(help="en or es, for the workbook. The Spanish is machine-made.")]
Title = Annotated[
    list[str] | None,
    Option(metavar="FIELD=TEXT", help="For the title block: project, member, author, checker, date or revision."),
]


def title_of(pairs: Sequence[str] | None) -> dict[str, str]:
    return {name.strip().lower(): text.strip() for name, _, text in (pair.partition("=") for pair in pairs or ())}


@contextmanager
def filing(
    language: str | None, title: Sequence[str] | None, sheets: Mapping[str, Any] | None = None
) -> Iterator[None]:
    """What the options leave open is taken from `sheets`, those of a workbook of ours that is being read."""
    from xlshear.language import speaking
    from xlshear.sheets.title_block import titled, typed_in

    typed, spoken = typed_in(sheets["Start"]) if sheets and "Start" in sheets else ({}, "en")
    with speaking(language or spoken), titled(typed | title_of(title)):
        yield
