"""The names under which version 0.1 offered the schedule's input sheets. They now write those of `sheets/schedule`."""

from xlshear.schedule._reading.inputs import INPUTS
from xlshear.schedule.example import example_project
from xlshear.sheets.book import Book
from xlshear.sheets.schedule import entry

MOST_WALLS = 60  # that `Walls.column` spans; the sheets have no limit
MOST_FORCES = 1000  # the same, for `CheckRows.column`
FIRST_ROW = entry.HEADER + 2
WALL_FIELDS = tuple(column.field for column in INPUTS.values() if not column.is_text)


class Settings:
    def __init__(self, book: Book) -> None:
        self.entry = entry.Entry(book, example_project())
        self.sheet, self.block = self.entry.settings, self.entry.block
        self.arguments = self.block.arguments


class Walls:
    def __init__(self, book: Book, settings: Settings) -> None:
        self.sheet = book.sheets["Walls"]

    def column(self, name: str) -> str:
        return self.sheet.ref(FIRST_ROW, list(INPUTS).index(name), FIRST_ROW + MOST_WALLS - 1)

    def at(self, index: int, name: str) -> str:
        return self.sheet.ref(FIRST_ROW + index, list(INPUTS).index(name))


def pasted(row: str, column: str) -> str:
    return f"INDEX({entry.pasted('Forces')},{row},{column})"


def forces_sheet(book: Book) -> None:
    if "Forces" not in book.sheets:
        entry.pasted_sheet(book, "Forces", example_project().forces)
