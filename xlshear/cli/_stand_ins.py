"""What is printed for a character that the output's code page lacks, as when it is piped on Windows."""

import codecs
import re
import unicodedata

HANDLER = "xlshear.stand_in"

SYMBOLS = {
    **{"≤": "<=", "≥": ">=", "≠": "<>", "≈": "~", "±": "+/-", "×": "x", "·": "*", "√": "sqrt ", "→": "->"},
    **{"⁄": "/", "⌊": "floor(", "⌋": ")", "‰": "per mille", "…": "..."},
    **{"°": "deg", "№": "No.", "µ": "mu", "ϕ": "phi", "λ": "lambda", "Λ": "Lambda"},
    **dict.fromkeys("−‐‑‒–—―", "-"),
    **dict.fromkeys("′‘’´", "'"),
    **dict.fromkeys("“”«»″", '"'),
    **dict.fromkeys("Ø⌀∅", "dia."),
}


def stand_in(character: str, before: str) -> str:
    """A symbol in ASCII, or a Greek letter by name. Any other keeps its code, so that two names never look alike."""
    if character in SYMBOLS:
        return SYMBOLS[character]
    plain = unicodedata.normalize("NFKC", character).replace("⁄", "/").replace("−", "-")
    if is_raised(character) and plain.isascii():
        return plain if before and is_raised(before) else f"^{plain}"
    if unicodedata.category(character) == "No" and plain.isascii():
        return f"({plain})"  # or 1½ would read as 11/2
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return character.encode("ascii", "backslashreplace").decode()


def is_raised(character: str) -> bool:
    return unicodedata.decomposition(character).startswith("<super>")


def replace(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = error.object
    return "".join(stand_in(text[i], text[i - 1] if i else "") for i in range(error.start, error.end)), error.end


def written_in(encoding: str, text: str) -> str:
    return text.encode(encoding, HANDLER).decode(encoding)


codecs.register_error(HANDLER, replace)
