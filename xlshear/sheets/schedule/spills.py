"""A sheet of named working columns, each one spilled formula, and the short notation in which they are written.

<frame.name> is a whole column, or the one cell of a value of the building. [name] is the same frame's column in the
current row, whose number is @i. Any other @name is a name of LET or LAMBDA.
"""

import re
from typing import Any

from xlshear.language import Verbatim
from xlshear.sheets.book import Formula, Sheet

_NEWER = (
    "MAP",
    "LAMBDA",
    "LET",
    "SEQUENCE",
    "XMATCH",
    "UNIQUE",
    "SORTBY",
    "SCAN",
    "MAKEARRAY",
    "TEXTSPLIT",
    "MAXIFS",
    "MINIFS",
)
_PREFIXED = re.compile(rf"(?<![\w.])({'|'.join(_NEWER)})\(")
_TOP = 4
ONE_ROW = "building"


def stored(text: str) -> str:
    """With the prefixes under which a file keeps the newer functions."""
    return _PREFIXED.sub(r"_xlfn.\1(", text).replace("FILTER(", "_xlfn._xlws.FILTER(").replace("@", "_xlpm.")


class Spills:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._places: dict[tuple[str, str], int] = {}
        self._texts: dict[tuple[str, str], str] = {}
        self._known: dict[tuple[str, str], Any] = {}
        sheet.raw.freeze_panes(_TOP, 0)
        sheet.raw.hide()  # so that it does not print
        sheet.page_columns = 9

    def place(self, frame: str, name: str, header: str = "") -> str:
        """Takes the next column, and returns its address."""
        column = self._places[frame, name] = len(self._places)
        self.sheet.raw.set_column(column, column, 14)
        self.sheet.put(_TOP - 2, column, Verbatim(frame), "header small")
        self.sheet.put(_TOP - 1, column, Verbatim(header or name), "header small")
        return self.address(frame, name)

    def address(self, frame: str, name: str) -> str:
        cell = self.sheet.ref(_TOP, self._places[frame, name])
        return cell if frame == ONE_ROW else f"_xlfn.ANCHORARRAY({cell})"

    def put(self, frame: str, name: str, text: str, shown: Any = None) -> None:
        self.sheet.put(_TOP, self._places[frame, name], Formula(text, shown=shown, spills=True))

    def add(self, frame: str, /, **texts: str) -> None:
        """Formulas for whole columns. They may use columns that are added later."""
        for name, text in texts.items():
            self.place(frame, name)
            self._texts[frame, name] = text

    def each(self, frame: str, count: str, /, **texts: str) -> None:
        """Formulas for one row of a frame that has this many."""
        for name, text in texts.items():
            own = re.sub(r"\[(\w+)\]", rf"INDEX(<{frame}.\1>,@i)", text)
            self.add(frame, **{name: f"MAP(SEQUENCE({count}),LAMBDA(@i,{own}))"})

    def expanded(self, text: str) -> str:
        return re.sub(r"<([a-z]+)\.(\w+)>", lambda found: self.address(found[1], found[2]), stored(text))

    def _know(self, frame: str, name: str, shown: Any) -> None:
        """A column's values, which then need not be worked out from its formula."""
        self._known[frame, name] = shown

    def write(self) -> None:
        for (frame, name), text in self._texts.items():
            self.put(frame, name, self.expanded(text), self._known.get((frame, name)))
