"""XLSHEAR_TRANSLATE: what the other functions say, in Spanish."""

from xlshear import language as languages
from xlshear.functions.base import Argument, Cells, SheetFunction, needed

LANGUAGE = Argument("language", "en or es. The Spanish is machine-made.")


def _translated(cells: Cells, language: Cells) -> Cells:
    def said(cell: object) -> object:
        return "" if cell is None else languages.plain(languages.label(cell))

    with languages.speaking(needed(language)):
        return [list(map(said, row)) for row in cells]


TRANSLATE = SheetFunction(
    "XLSHEAR_TRANSLATE",
    "The messages and headers of another function's result, such as WALL_CHECK's, in another language. Numbers, names "
    "and choices stay as they are.",
    (Argument("cells", "A function's result, or a range."), LANGUAGE),
    _translated,
)
