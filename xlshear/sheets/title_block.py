"""Whose calculation a workbook is: typed once, and shown at the head of every page."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any

from xlshear import language
from xlshear.errors import InputError
from xlshear.sheets.cells import Formula
from xlshear.tables._reading.grid import as_text
from xlshear.version import __version__

if TYPE_CHECKING:
    from xlshear.sheets.book import Sheet

HEADING = "Title block, for every page"
LABELS = {
    **{"project": "Project", "member": "Member", "author": "Author"},
    **{"checker": "Checker", "date": "Date", "revision": "Revision"},
}
_LINES = (("project",), ("member", "revision", "date"), ("author", "checker"))
_LONGEST = 60  # characters; a page header takes 255 in all
_GAP = "     "

_given: ContextVar[Mapping[str, str]] = ContextVar("title block", default={})  # noqa: B039  (it is never changed)


@contextmanager
def titled(values: Mapping[str, str]) -> Iterator[None]:
    """The workbooks made inside start with these."""
    for name, text in values.items():
        if name not in LABELS:
            raise InputError(f"--title {name}: a title block has {', '.join(LABELS)}. Write --title project=NAME.")
        if len(text) > 4 * _LONGEST:
            raise InputError(f"--title {name} is over {4 * _LONGEST} characters long.")
    token = _given.set(values)
    try:
        yield
    finally:
        _given.reset(token)


def given() -> Mapping[str, str]:
    return _given.get()


def stamp_text(values: Mapping[str, str]) -> str:
    lines = (_GAP.join(f"{language.say(LABELS[name])}: {values.get(name, '')}" for name in line) for line in _LINES)
    return language.Verbatim("\n".join(lines) + f"{_GAP}xlshear {__version__}")


def page_header(values: Mapping[str, str]) -> str:
    """For a sheet that has no row to spare, or no formulas. Over Excel's limit, the longest entries are cut."""
    for longest in range(4 * _LONGEST, 0, -1):
        text = stamp_text({name: each[:longest] for name, each in values.items()}).replace("&", "&&")
        if len(text) <= 245:
            break
    return f"&R&8 {text}"


def put_title_block(sheet: Sheet, top: int, first: int, last: int) -> int:
    """Labels in the first column, and the cells to type in from column `first` to `last`. Returns the next row."""
    values, cells = given(), {}
    sheet.put(top, 0, HEADING, "heading")
    for row, (name, label) in enumerate(LABELS.items(), top + 1):
        sheet.across(row, 0, first - 1, label, "cell")
        sheet.across(row, first, last, values.get(name), "input left", "@")
        cells[name] = sheet.ref(row, first)
    day = cells["date"]  # a pasted date is a number
    parts = f"YEAR({day})", f'RIGHT("0"&MONTH({day}),2)', f'RIGHT("0"&DAY({day}),2)'
    cells["date"] = f"IF(N({day})>20000," + '&"-"&'.join(parts) + f",{day})"
    lines = (f'&"{_GAP}"&'.join(f'"{LABELS[name]}: "&{cells[name]}' for name in line) for line in _LINES)
    sheet.book.stamp = Formula("&CHAR(10)&".join(lines) + f'&"{_GAP}xlshear {__version__}"', shown=stamp_text(values))
    return top + len(LABELS) + 1


def typed_in(rows: Sequence[Sequence[Any]]) -> tuple[dict[str, str], str]:
    """The title block of a Start sheet, and the language that it is in."""
    firsts = [as_text(row[0]) if row else "" for row in rows]
    for code in language.LANGUAGES:
        with language.speaking(code):
            heading = language.say(HEADING)
        if heading in firsts:
            cells = [(*row, None, None)[1] for row in rows[firsts.index(heading) + 1 :]]
            texts = (f"{cell:%Y-%m-%d}" if isinstance(cell, dt.date) else as_text(cell) for cell in cells)
            return {name: text[: 4 * _LONGEST] for name, text in zip(LABELS, texts, strict=False) if text}, code
    return {}, "en"
