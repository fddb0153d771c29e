"""How failures are reported: an exception in Python, an error value in a cell."""

from dataclasses import dataclass, field


class InputError(ValueError):
    """An input that cannot be used. The message names the field, the row and the value."""

    def __init__(self, message: str, *, field: str | None = None, row: int | None = None, value: object = None) -> None:
        super().__init__(message)
        self.field = field
        self.row = row  # index into the array, from 0; None for a single value
        self.value = value


@dataclass(frozen=True)
class CellError:
    """A spreadsheet error value such as #N/A. As an input it fails its row and is passed on.

    `reason` finishes a sentence that starts with the field's name, for cells that could not be read.
    """

    code: str
    reason: str = field(default="", compare=False)

    def __str__(self) -> str:
        return self.code


NA = CellError("#N/A")
VALUE = CellError("#VALUE!")
NUM = CellError("#NUM!")
