"""What the user added to a workbook of ours is carried into the next one, or else named."""

import zipfile
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

from xlshear.errors import InputError
from xlshear.schedule._reading.building import Building
from xlshear.schedule._reading.project import Project, Rows
from xlshear.sheets.schedule._own_work.carrying import Carrier
from xlshear.sheets.schedule._own_work.layouts import origins
from xlshear.sheets.schedule._own_work.losses import Kind, Loss, lines_for, list_losses
from xlshear.sheets.schedule._own_work.package import Package
from xlshear.sheets.schedule.entry import Entry
from xlshear.sheets.shipped import edited


class OwnWork:
    def __init__(self, path: Path, sheets: Mapping[str, Rows]) -> None:
        """`sheets` are those that the project was read from.

        Any other that has the name of an input sheet, such as a hidden one, is carried whole under another name.
        """
        self._path, self._sheets = path, sheets
        self._origins: list[int | None] | None = None
        self.lines: list[str] = []  # for the terminal, once it is carried: what was not kept

    def follow_proposal(self, before: Building, proposed: Sequence[Mapping[str, Any]]) -> None:
        """What was beside a row of Walls then goes beside each row that was made from it."""
        self._origins = origins(before, proposed)

    def carry_into(self, entry: Entry, project: Project) -> None:
        """The last thing before the book is closed."""
        try:
            losses = self._carry(entry, project)
        except (ParseError, zipfile.BadZipFile, OSError) as error:
            raise InputError(f"{self._path.name} is damaged ({error}). Open it and save it again.") from error
        if losses:
            list_losses(entry.book, losses, self._path.name)
        self.lines = lines_for(losses, self._path.name)

    def _carry(self, entry: Entry, project: Project) -> list[Loss]:
        package = Package.of(self._path.read_bytes())
        if package is None:
            return [Loss(Kind.FORM)]
        pasted = (name for name in entry.pasted_sheets if name in self._sheets)
        replaced = [name for name in pasted if _differs(self._sheets[name], project, name)]
        carrier = Carrier(package, entry, self._sheets.keys(), replaced, self._origins)
        carrier.carry(edited=edited(self._path))
        return carrier.losses


def _differs(rows: Rows, project: Project, sheet: str) -> bool:
    """Whether a newer export has taken the place of a pasted table. Headers may be renamed, and texts made numbers."""
    now = getattr(project, sheet.lower().replace(" ", "_"))
    pairs = (zip_longest(*pair) for pair in zip(rows[2:], now[2:], strict=False) if pair[0] != pair[1])
    cells = (cell for pair in pairs for cell in pair)
    return len(rows) != len(now) or any(old != new and (type(old), type(new)) != (str, float) for old, new in cells)
