"""The language of what is written in a workbook.

The code speaks English throughout, so no check can depend on the language. A text is translated last of all, as it
goes into a cell, from the gettext catalogue of the language in force.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from xlshear.errors import InputError
from xlshear.language.translator import FINAL, Translator, Verbatim

__all__ = ["LANGUAGES", "Verbatim", "current", "keep", "label", "say", "speaking"]

LANGUAGES = ("en", "es")

_in_force: ContextVar[Translator | None] = ContextVar("language", default=None)


def code_of(language: Any) -> str:
    code = "en" if language is None else str(language).strip().lower()
    if code not in LANGUAGES:
        raise InputError(f"language = {language!r} is not {' or '.join(LANGUAGES)}", field="language", value=language)
    return code


@contextmanager
def speaking(language: Any) -> Iterator[None]:
    code = code_of(language)
    token = _in_force.set(None if code == "en" else Translator(code))
    try:
        yield
    finally:
        _in_force.reset(token)


def current() -> str:
    return translator.code if (translator := _in_force.get()) else "en"


def keep(texts: Iterable[Any]) -> None:
    """These are the user's own words, such as the names of walls, and stay as they are wherever they turn up."""
    if translator := _in_force.get():
        translator.keep(text for text in texts if isinstance(text, str))


def say(text: str) -> str:
    return translator.say(text) if (translator := _in_force.get()) else text


def word(text: str) -> str:
    """An outcome, such as flexure, which `say` would take for the name of a model and leave."""
    return translator.word(text) if (translator := _in_force.get()) else text


def label(content: Any) -> Any:
    """What a cell shows. The name of an input, a choice or a model is left, as is anything but text."""
    translator = _in_force.get()
    return translator.label(content) if translator and isinstance(content, str) else content


def in_formula(text: str) -> str:
    """A formula or a number format, with the texts in it translated."""
    return translator.formula(text) if (translator := _in_force.get()) else text


def final(text: str) -> str:
    """For a text in a formula, which `in_formula` then leaves as it is."""
    return FINAL + text if _in_force.get() else text


def in_maths(text: str) -> str:
    return translator.maths(text) if (translator := _in_force.get()) else text


def plain(cell: Any) -> Any:
    """For a host, which tells a text by its exact type."""
    return str.__str__(cell) if isinstance(cell, Verbatim) else cell
