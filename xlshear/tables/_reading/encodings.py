"""From a text file's bytes to its text. A file that does not say its encoding has it guessed, and the guess told."""

import codecs
import re
from itertools import islice

from xlshear.errors import InputError
from xlshear.tables._reading.lexicon import meanings
from xlshear.tables._reading.spelling import WESTERN, building_words, share_well_spelled
from xlshear.tables.doubts import Choice, Doubt

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHERS = ("gb18030", "cp932", "cp949", "big5", "cp1254", "cp1250", "cp1251", "cp1253", "cp1256")
_WELL_SPELLED = 0.9  # the share of its words at which a reading is believed


def decode(content: bytes, encoding: str | None = None) -> tuple[str, list[str], list[Doubt]]:
    """The text, the notes and the warnings."""
    if encoding is not None:
        try:
            return content.decode(encoding), [], []
        except LookupError as error:
            raise InputError(f"--encoding {encoding} is not known. Try utf-8, cp1252, cp1254 or gbk.") from error
        except UnicodeError as error:
            raise InputError(f"The file is not valid {encoding}. Choose another --encoding.") from error
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8")
    start = content[:2000]
    if encoding == "utf-8" and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding)
        if encoding != "utf-8" or not _is_chinese_by_chance(content, text):
            return text, [], []
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise InputError(f"The file is cut short or damaged: it is not valid {encoding}.") from error
    ranked, western = _likely_code_pages(content)
    text = f"The file is not UTF-8, and was read as {ranked[0]}: check the names in it."
    if western:  # what Excel saves for most of our users
        return content.decode(ranked[0], "replace"), [f"{text} --encoding sets another."], []
    choices = tuple(Choice(f"it is {name}: {_excerpt(content, name)}", {}, {"encoding": name}) for name in ranked[:3])
    return content.decode(ranked[0], "replace"), [], [Doubt(text, (), choices, lead="To choose, use")]


def _is_chinese_by_chance(content: bytes, as_utf8: str) -> bool:
    """A few characters in GBK can be valid UTF-8: the one for wall reads as the rare letter U+01FD."""
    if content.isascii() or not re.search("[\xa5\u0180-\u02af\u0492-\u058f]", as_utf8):
        return False
    return share_well_spelled(content.decode("gb18030", "replace"), "gb18030") == 1


def _excerpt(content: bytes, encoding: str) -> str:
    found = re.search(r"\w*[^\0-\x7f][\w ]*", content[:200_000].decode(encoding, "replace"))
    return found[0][:30] if found else ""


def _likely_code_pages(content: bytes) -> tuple[list[str], bool]:
    """The likeliest first, and whether that is plainly a Western one.

    A table has too few words for statistics alone, so spelling and the words of our own field count first.
    """
    from charset_normalizer import from_bytes

    lines = content.splitlines()
    sample = b"\n".join([*lines[:1], *islice((line for line in lines[1:] if not line.isascii()), 500)])
    detected = [match.encoding for match in from_bytes(sample, cp_isolation=list(_OTHERS))]
    texts = {name: sample.decode(name, "replace") for name in dict.fromkeys((*WESTERN, *detected, *_OTHERS))}
    spelled = {name: share_well_spelled(text, name) for name, text in texts.items()}
    western = [name for name in WESTERN if spelled[name] >= _WELL_SPELLED]

    def score(name: str) -> tuple[float, ...]:
        text = texts[name]
        spanish = len(re.findall("[a-z][áéíóúñ]|[áéíóúñÁÉÍÓÚÑ][a-z]|m²", text)) if name in western else 0
        believed = min(spelled[name], _WELL_SPELLED)
        return "\ufffd" not in text, believed, len(meanings(text)) + building_words(text), name in western, spanish

    ranked = sorted(texts, key=score, reverse=True)
    return ranked, ranked[0] in western
