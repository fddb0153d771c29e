"""The ways in which a bar is written. `formulas/_bars.py` follows the same tables in a sheet."""

import re
from collections.abc import Mapping

END = "_"  # put at both ends of a text, so that a replacement can ask for its start or its end

_INCHES = {
    **{"1/4": "#2", "3/8": "#3", "1/2": "#4", "5/8": "#5", "3/4": "#6", "7/8": "#7"},
    **{"1 1/8": "#9", "1 1/4": "#10", "1 3/8": "#11", "1 3/4": "#14", "2 1/4": "#18"},
}
# Not from 10 up: No. 10 is the metric name of #3, and N10 or N°14 is a bar of that many mm in some countries.
_NUMBERED = range(2, 10)

# Made in this order, before the ends are put on. A lookup in a sheet would take * ? and ~ as wildcards.
CLEANING = {"\xa0": " ", **dict.fromkeys((END, "*", "?", "~"), "!")}
# And after, on the text in lower case.
RESPELLING = (
    *((END + sign, END) for sign in ("ø", "φ", "ϕ", "⌀", "∅", " ")),
    ("º", "°"),
    *((f"{END}n{rest}", f"{END}n") for rest in ("ro", "o", ".", "°", " ")),
    ("# ", "#"),
    *zip("¼½¾⅛⅜⅝⅞", ("1/4", "1/2", "3/4", "1/8", "3/8", "5/8", "7/8"), strict=True),  # as AutoCorrect leaves them
    *((mark + END, f"″{END}") for mark in ('"', "”", "''", "in", "pulg")),
    (" ″", "″"),
    ("-", " "),
    (END + END, "!"),
)
# What then leaves the digits of a diameter in mm.
TO_DIGITS = ((f"{END}mm", "!"), (f" mm{END}", ""), (f"mm{END}", ""), (END, ""), (",", "."))
DECIMALS = 4
_DIGITS = re.compile(rf"(0|[1-9][0-9]*)(\.[0-9]{{0,{DECIMALS}}})?")


def spellings(sizes: Mapping[str, float]) -> dict[str, float]:
    """The diameter for each name of these sizes, as RESPELLING leaves it."""
    others = {f"n{number}": f"#{number}" for number in _NUMBERED} | {"1″": "#8"}
    others |= {inches + mark: size for inches, size in _INCHES.items() for mark in ("", "″")}
    named = {**sizes, **{name: sizes[size] for name, size in others.items() if size in sizes}}
    return {END + name + END: diameter for name, diameter in named.items()}


def diameter_of(text: str, sizes: Mapping[str, float]) -> float | None:
    """In mm, or None for a text that names no bar, or could name two."""
    for old, new in CLEANING.items():
        text = text.replace(old, new)
    text = END + " ".join(text.lower().split()) + END
    for old, new in RESPELLING:
        text = text.replace(old, new)
    if diameter := spellings(sizes).get(text):
        return diameter
    for old, new in TO_DIGITS:
        text = text.replace(old, new)
    return float(text) if _DIGITS.fullmatch(text) else None
