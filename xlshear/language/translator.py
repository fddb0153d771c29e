"""Translates a finished English text, which may have been put together from several messages, names and numbers."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from xlshear.language.catalogue import catalogue, filled
from xlshear.language.names import COMPARED, english_in, names, names_in

_LONGEST_LITERAL = 255  # in a formula
_LONGEST_MESSAGE = 32  # clauses and stops; without a limit, a long list would take minutes
_TELLING = 14  # characters of fixed text, from which a pattern is trusted round words that are not known
_VALUE = r"\b\w+ = (?:[\w.+\-]+|\ue000)(?: (?:mm²?|cm²?|in²?|MPa|psi|ksi|kgf/cm²|kN|kip|tonf|[mN%°]))? (?=[a-z])"
_BREAK = re.compile(rf"([;.:,?] +|[;.:,?]$| *\(|\) *|\n|{_VALUE})")
_QUOTED = re.compile(r"""(?<![\w'])('(?:[^'\\\n]|\\.)*'|"[^"\n]*")(?!\w)""")
_MASK = "\ue000"
FINAL = "\ue001"  # starts a text in a formula that is to stay as it is
_TOKEN = re.compile(r'"((?:[^"]|"")*)"|([\w.]*)\(|\)')  # a text, a call or a bracket that opens, or one that closes
_OUR_FUNCTION = re.compile(r"[A-Z][A-Z\d]*_\w+")


class Verbatim(str):
    """A text that no language changes."""


class Rendering(NamedTuple):
    text: str
    left: int = 0  # English words that found no translation
    used: tuple[str, ...] = ()  # the catalogue's messages
    named: int = 0  # words left as names, which a message that covers them reads better, as in "bar spacing"

    @property
    def cost(self) -> tuple[int, int, int, int]:
        return self.left, self.named, len(self.used), -sum(map(len, self.used))

    def then(self, other: "Rendering") -> "Rendering":
        return Rendering(
            self.text + other.text, self.left + other.left, self.used + other.used, self.named + other.named
        )


class Translator:
    def __init__(self, code: str) -> None:
        self.code, self._catalogue = code, catalogue(code)
        self._kept: set[str] = set()
        self._known: dict[tuple[str, bool], Rendering] = {}
        self._formulas: dict[str, str] = {}
        self._pieces = cache(lambda text, inside, alone: list(self._readings(text, inside, alone)))

    def keep(self, texts: Iterable[str]) -> None:
        self._kept.update(text.strip() for text in texts)
        self._known.clear()
        self._pieces.cache_clear()

    def say(self, text: str) -> str:
        return text if isinstance(text, Verbatim) else Verbatim(self.rendering(text).text)

    def word(self, text: str) -> str:
        return _lower_first(self.say(_upper_first(text))) if text in names() else self.say(text)

    def label(self, text: str) -> str:
        return text if text in names() and text != "none" else self.word(text)

    def formula(self, text: str) -> str:
        """A status is compared with a text that is translated like itself. Choices and our arguments stay."""
        calls = [""]

        def token(found: re.Match[str]) -> str:
            if found[1] is None:
                calls.pop() if found[2] is None else calls.append(found[2])
                return found[0]
            words = found[1].replace('""', '"')
            if words in names() or words in COMPARED or _OUR_FUNCTION.fullmatch(calls[-1]):
                return found[0]
            said = words[1:] if words.startswith(FINAL) else self.say(words)
            parts = [said[start : start + _LONGEST_LITERAL] for start in range(0, len(said), _LONGEST_LITERAL)] or [""]
            return "&".join('"' + part.replace('"', '""') + '"' for part in parts)

        if text not in self._formulas:
            self._formulas[text] = _TOKEN.sub(token, text)
        return self._formulas[text]

    def maths(self, text: str) -> str:
        words = self._catalogue.maths
        known = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
        return Verbatim(re.sub(rf"(?<![\w{{“])({known})(?![\w}}”])", lambda found: words[found[1]], text))

    def rendering(self, text: str) -> Rendering:
        """What is in quotation marks is the user's, and stays."""
        if text in self._kept:
            return Rendering(text)
        quoted = [] if _MASK in text else _QUOTED.findall(text)
        found = self._whole(_QUOTED.sub(_MASK, text) if quoted else text, False)
        if not quoted:
            return found
        first, *rest = found.text.split(_MASK)
        return found._replace(text=first + "".join(map(str.__add__, quoted, rest)))

    def _whole(self, text: str, inside: bool) -> Rendering:
        """The split into messages, at its punctuation, that leaves the least English."""
        if (text, inside) not in self._known:
            self._known[text, inside] = Rendering(text, len(english_in(text, inside=inside)))  # ends any circle
            atoms = [atom for atom in _BREAK.split(text) if atom]
            best = [Rendering("")]
            for end in range(1, len(atoms) + 1):
                # A message that starts with a comma is a formula's item of a list, and is no part of a longer text.
                ways = (
                    best[start].then(piece)
                    for start in range(max(end - _LONGEST_MESSAGE, 0), end)
                    if not (start and atoms[start].startswith(",") and end - start > 1)
                    for piece in self._pieces("".join(atoms[start:end]), inside, end - start == 1)
                )
                best.append(min(ways, key=lambda way: way.cost))
            self._known[text, inside] = best[-1]
        return self._known[text, inside]

    def _readings(self, text: str, inside: bool, alone: bool) -> Iterator[Rendering]:
        core, messages = text.strip(), self._catalogue.messages
        if core in self._kept:
            yield Rendering(text)
            return
        is_a_name = inside and core[:1].isupper() and not english_in(core, inside=True)
        for message, recase in ((core, str), (_upper_first(core), _lower_first), (_lower_first(core), _upper_first)):
            if message in messages and not is_a_name and (recase is str or core not in names()):
                yield Rendering(text.replace(core, recase(messages[message]), 1), 0, (message,))
                return
        if alone:
            yield Rendering(text, len(english_in(text, inside=inside)), (), len(names_in(text)))
        for pattern in self._catalogue.patterns:
            if pattern.fixed[0] not in text:
                continue
            for matched in dict.fromkeys((core, text.lstrip(), text.rstrip(), text)):
                found = pattern.matcher.fullmatch(matched)
                if not found or any(part.count("(") != part.count(")") for part in found.groups()):
                    continue
                parts = {
                    slot: Rendering(part) if pattern.verbatim else self._whole(part, True)
                    for slot, part in zip(pattern.slots, found.groups(), strict=True)
                }
                left = sum(part.left for part in parts.values())
                if not left or sum(map(len, pattern.fixed)) >= _TELLING:
                    said = filled(messages[pattern.message], {slot: part.text for slot, part in parts.items()})
                    used = (pattern.message, *(each for part in parts.values() for each in part.used))
                    yield Rendering(
                        text.replace(matched, said, 1), left, used, sum(part.named for part in parts.values())
                    )
                break


def _upper_first(text: str) -> str:
    return text[:1].upper() + text[1:]


def _lower_first(text: str) -> str:
    return text[:1].lower() + text[1:]
