"""What is printed for a character that the output's code page lacks, as when it is piped on Windows."""

import codecs
import re
import unicodedata

HANDLER = "xlshear.stand_in"

SYMBOLS = {
    **{"≤": "<=", "≥": ">=", "≠": "<>", "≈": "~", "±": "+/-", "×": "x", "·": "*", "√": "sqrt ", "→": "->"},
    **{"²": "^2", "³": "^3", "⁴": "^4", "ᵀ": "^T", "⌊": "floor(", "⌋": ")", "‰": "per mille", "…": "..."},
    **{"°": "deg", "Ø": "dia.", "µ": "mu", "λ": "lambda", "Λ": "Lambda"},
    **dict.fromkeys("−‐‑‒–—―", "-"),
    **dict.fromkeys("′‘’´", "'"),
    **dict.fromkeys("“”", '"'),
}


def stand_in(character: str) -> str:
    """A symbol in ASCII, or a Greek letter by name. Any other keeps its code, so that two names never look alike."""
    if character in SYMBOLS:
        return SYMBOLS[character]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return character.encode("ascii", "backslashreplace").decode()


def replace(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(stand_in, error.object[error.start : error.end])), error.end


def written_in(encoding: str, text: str) -> str:
    return text.encode(encoding, HANDLER).decode(encoding)


codecs.register_error(HANDLER, replace)
