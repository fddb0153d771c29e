"""What a sheet's cells hold, for the writer and the calculator alike."""

from typing import Any, NamedTuple

ROW = "{row}"  # in a formula, stands for the number of the cell's own row

Place = tuple[int, int]  # row and column, from 0


class Formula(NamedTuple):
    """A formula without its =. Its cached value is worked out when the book is closed, unless given."""

    text: str
    array: bool = False  # entered with Ctrl+Shift+Enter
    rows: int = 1  # the block that an array formula fills
    columns: int = 1
    shown: Any = None  # for an array, a list of rows
    spills: bool = False  # a dynamic array, as large as its result

    def block(self) -> list[list[Any]] | None:
        return None if self.shown is None else self.shown if isinstance(self.shown, list) else [[self.shown]]

    def at(self, row: int) -> str:
        return self.text.replace(ROW, str(row + 1))


class Cells(NamedTuple):
    values: dict[Place, Any]
    formulas: dict[Place, Formula]
