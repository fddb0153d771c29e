"""The sheets that the engineer fills in: Settings, Walls, Materials, Forces and Properties."""

from dataclasses import replace
from itertools import zip_longest
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from xlshear.catalogue import CALCULATIONS
from xlshear.errors import CellError
from xlshear.quantities.fields import REQUIRED, Kind
from xlshear.quantities.units import STRESS
from xlshear.schedule.inputs import AUTO_WORD, GROUPS, INPUTS, SEISMIC, SETTINGS, Input
from xlshear.schedule.project import Project, Rows
from xlshear.sheets.book import Book, lines_needed
from xlshear.sheets.inputs import InputBlock

WALLS_HEADER = 3  # the row of the Walls sheet, from 0; the units come under it
PASTED_COLUMNS = 26
_SPARE_ROWS = 30  # shaded for input under those that are filled
_CHOICE_ROWS = 1000


def help_for(column: Input) -> str:
    said = [column.field.meaning]
    said += [f"{AUTO_WORD}: {column.auto}"] * bool(column.auto)
    said += [f"Blank: {column.blank}"] * bool(column.blank)
    return ". ".join(said) + "."


def _plain(cell: Any) -> Any:
    return str(cell) if isinstance(cell, CellError) else cell


class Entry:
    def __init__(self, book: Book, project: Project) -> None:
        self.book = book
        self._settings(project)
        self._walls(project)
        self._materials(project)
        pasted_sheet(book, "Forces", project.forces)
        pasted_sheet(book, "Properties", project.properties)

    def _settings(self, project: Project) -> None:
        self.settings = sheet = self.book.sheet("Settings", (56, 14, 14, 10, 36, 15))
        sheet.title("Settings", "These hold for every wall. Changing the units does not convert what is typed.")
        fields = tuple(field if field.default is None else replace(field, default=REQUIRED) for field in SETTINGS)
        holder = replace(CALCULATIONS["ACI_PHI_PN"], kind=Kind("settings", fields))
        self.block = InputBlock(sheet, 3, holder, project.settings)
        row = self.block.end
        sheet.raw.set_row(row, 15 * lines_needed(SEISMIC.meaning, sheet.widths[0]) + 1)
        sheet.put_row(row, 0, (SEISMIC.meaning, SEISMIC.name), "cell wrap")
        sheet.across(row, 2, 5, project.settings.get(SEISMIC.name), "input left")
        self.seismic, self.settings_range = sheet.ref(row, 2), sheet.ref(4, 1, row, 2)
        self.combinations_top = row + 2

    def _walls(self, project: Project) -> None:
        widths = [14 if name == "name" else max(len(name) + 2, 9) for name in INPUTS]
        self.walls = sheet = self.book.sheet("Walls", widths, landscape=True)
        sheet.title(
            "Walls",
            "Each section takes the row that names it most closely. Click a header for its help; Start lists them all.",
        )
        first = 0
        for heading, group in GROUPS.items():
            sheet.across(WALLS_HEADER - 1, first, first + len(group) - 1, heading, "header small")
            first += len(group)
        sheet.header(WALLS_HEADER, 0, INPUTS)
        sheet.put_row(WALLS_HEADER + 1, 0, (self.block.unit(each.field.quantity) for each in INPUTS.values()), "header")
        top = WALLS_HEADER + 2
        for row, wall in enumerate([*project.walls, *[{}] * _SPARE_ROWS], top):
            sheet.put_row(row, 0, (_plain(wall.get(name)) for name in INPUTS), "input centre")
        for column, each in enumerate(INPUTS.values()):
            prompt = {"validate": "any", "input_title": each.name, "input_message": help_for(each)}
            sheet.raw.data_validation(WALLS_HEADER, column, WALLS_HEADER, column, prompt)
            if not each.field.numeric:
                choices = {"validate": "list", "source": list(each.field.choices or ("TRUE", "FALSE"))}
                sheet.raw.data_validation(top, column, top + _CHOICE_ROWS, column, choices)
        sheet.raw.freeze_panes(top, 3)
        sheet.raw.repeat_rows(WALLS_HEADER - 1, WALLS_HEADER + 1)
        sheet.raw.repeat_columns(0, 2)
        sheet.raw.fit_to_pages(3, 0)
        sheet.raw.print_across()

    def _materials(self, project: Project) -> None:
        sheet = self.book.sheet("Materials", (24, 12, 10))
        sheet.title("Materials", f"fc for each Material of Properties, for the walls whose fc is {AUTO_WORD}.")
        sheet.header(3, 0, ("material", "fc", self.block.unit(STRESS)))
        for row, cells in enumerate([*project.materials, *[(None, None)] * 8], 4):
            sheet.put_row(row, 0, map(_plain, cells), "input")

    def wall_column(self, name: str) -> str:
        letter = xl_col_to_name(list(INPUTS).index(name))
        return f"Walls!${letter}:${letter}"

    @property
    def wall_columns(self) -> str:
        return f"Walls!$A:${xl_col_to_name(len(INPUTS) - 1)}"


def pasted_sheet(book: Book, name: str, rows: Rows) -> None:
    """Nothing but the paste, which starts in A1."""
    longest = (max(len(cell) if isinstance(cell, str) else 0 for cell in column) for column in zip_longest(*rows[2:]))
    sheet = book.sheet(name, [min(max(length + 2, 12), 40) for length in longest], grid=True, landscape=True)
    for row, cells in enumerate(rows):
        sheet.put_row(row, 0, map(_plain, cells), "bold wrap" if row == 1 else "bold" if row < 3 else "typed")


def pasted(sheet: str) -> str:
    """Whole columns, so that deleting or moving pasted rows breaks no formula."""
    return f"{sheet}!$A:${xl_col_to_name(PASTED_COLUMNS - 1)}"
