"""A language's gettext catalogue. In a message, {0} and {1} stand for the parts that vary."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

MATHS = "maths"  # the context of the words in an equation
_SLOT = re.compile(r"\{(\d)\}")


class Pattern(NamedTuple):
    message: str
    fixed: list[str]  # the parts between its slots, longest first
    slots: list[int]
    matcher: re.Pattern[str]
    verbatim: bool  # its slots hold the user's own words


class Catalogue(NamedTuple):
    messages: dict[str, str]
    patterns: list[Pattern]
    maths: dict[str, str]


def path_of(code: str) -> Path:
    return Path(__file__).parent / code / "LC_MESSAGES" / "xlshear.po"


def filled(message: str, parts: dict[int, str]) -> str:
    return _SLOT.sub(lambda slot: parts[int(slot[1])], message)


def _pattern(message: str, verbatim: bool) -> Pattern:
    pieces = _SLOT.split(message)
    matcher = re.compile("(.*?)".join(map(re.escape, pieces[::2])), re.DOTALL)
    return Pattern(message, sorted(pieces[::2], key=len, reverse=True), list(map(int, pieces[1::2])), matcher, verbatim)


@cache
def catalogue(code: str) -> Catalogue:
    import polib

    entries = polib.pofile(str(path_of(code))).translated_entries()
    messages = {entry.msgid: entry.msgstr for entry in entries if not entry.msgctxt}
    maths = {entry.msgid: entry.msgstr for entry in entries if entry.msgctxt == MATHS}
    patterns = [_pattern(entry.msgid, "verbatim" in entry.flags) for entry in entries if _SLOT.search(entry.msgid)]
    return Catalogue(messages, patterns, maths)
