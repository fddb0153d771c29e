"""The sheets that the engineer fills in: Settings, Materials and Bars, and each subject's three."""

from dataclasses import replace
from itertools import accumulate, zip_longest
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from xlshear.catalogue import CALCULATIONS
from xlshear.errors import CellError
from xlshear.help import HELP_LIMIT
from xlshear.language import Verbatim, say
from xlshear.quantities.fields import REQUIRED, Kind
from xlshear.quantities.units import STRESS
from xlshear.schedule._reading.etabs import text_of
from xlshear.schedule._reading.geometry import _THICKNESS, _WALL_PROPERTIES
from xlshear.schedule._reading.inputs import _TEXT_SETTINGS, AUTO_WORD, SEISMIC, USUAL_SETTINGS, Input
from xlshear.schedule._reading.project import FIRST_LINE, Project, Rows
from xlshear.schedule._reading.stock import LISTS, usual_lists
from xlshear.schedule._reading.subjects import WALLS, Subject
from xlshear.sheets._tables import put_pasted
from xlshear.sheets.book import Book, lines_needed
from xlshear.sheets.inputs import InputBlock

HEADER = FIRST_LINE - 3  # the row of Walls or Beams, from 0; the units come under it
PASTED_COLUMNS = 26
_SPARE_ROWS = 30  # shaded for input under those that are filled
_CHOICE_ROWS = 1000
_AS_TYPED = "@"  # under any other format, Excel makes a number or a date of a name such as 01, +3.50 or 3/8
_MOVED = "columns of {} were inserted or deleted: undo that, or take a fresh copy of the workbook"
_NO_WALL_PROPERTIES: Rows = [["TABLE:  Wall Property Definitions - Specified"], ["Name", _THICKNESS], [None, "m"]]


def help_for(column: Input) -> str:
    said = [column.field.meaning + f": {', '.join(column.field.choices)}" * bool(column.field.choices)]
    said += [f"{AUTO_WORD}: {column.auto}"] * bool(column.auto)
    said += [f"Blank: {column.blank}"] * bool(column.blank)
    return ". ".join(said) + "."


def _plain(cell: Any) -> Any:
    return str(cell) if isinstance(cell, CellError) else cell


def _typed(column: Input, cell: Any) -> Any:
    return text_of(cell) if column.is_text and type(cell) in (int, float) else _plain(cell)


class Entry:
    def __init__(self, book: Book, project: Project) -> None:
        self.book, self.subjects = book, project.subjects
        self.pasted_sheets = [name for subject in self.subjects for name in (subject.forces, subject.properties)]
        self.pasted_sheets += [_WALL_PROPERTIES] * (WALLS in self.subjects)
        self._settings(project)
        self._materials(project)
        for subject in self.subjects:
            listed, forces, properties = project.tables(subject)
            self._listed(subject, listed)
            pasted_sheet(book, subject.forces, forces)
            pasted_sheet(book, subject.properties, properties)
            if subject is WALLS:
                pasted_sheet(book, _WALL_PROPERTIES, project.wall_properties or _NO_WALL_PROPERTIES)

    def _settings(self, project: Project) -> None:
        self.settings = sheet = self.book.sheet("Settings", (56, 14, 14, 10, 36, 12))
        sheet.title("Settings", "These hold for the whole building. Changing the units does not convert what is typed.")
        fields = (
            field if field.default is None else replace(field, default=REQUIRED) for field in self.subjects[0].settings
        )
        holder = replace(CALCULATIONS["ACI_PHI_PN"], kind=Kind("settings", tuple(fields)))
        values = USUAL_SETTINGS | project.settings
        self.block = InputBlock(sheet, 3, holder, values)
        self._texts = {}
        for row, field in enumerate(_TEXT_SETTINGS, self.block.end):
            sheet.raw.set_row(row, 15 * lines_needed(field.meaning, sheet.widths[0]) + 1)
            sheet.put_row(row, 0, (field.meaning, field.name), "cell wrap")
            sheet.across(row, 2, 5, values[field.name], "input left", _AS_TYPED)
            self._texts[field.name] = sheet.ref(row, 2)
        self.seismic, self.settings_range = self._texts[SEISMIC.name], sheet.ref(4, 1, row, 2)
        self.combinations_top = row + 2

    def _listed(self, subject: Subject, listed: list[dict[str, Any]]) -> None:
        inputs = subject.inputs
        sheet = self.book.sheet(
            subject.listed,
            [14 if name == "name" else max(len(name) + 2, 9 + 4 * (name == "kind")) for name in inputs],
            landscape=True,
        )
        sheet.title(
            subject.listed,
            "Each section takes the row that names it most closely. Click a header for its help; Columns has it all.",
        )
        first = 0
        for heading, group in subject.groups.items():
            sheet.across(HEADER - 1, first, first + len(group) - 1, heading, "header small")
            first += len(group)
        sheet.header(HEADER, 0, inputs)
        sheet.put_row(HEADER + 1, 0, (self.block.unit(each.field.quantity) for each in inputs.values()), "header")
        top, formats = HEADER + 2, [_AS_TYPED * bool(each.is_text or each.field.aliases) for each in inputs.values()]
        for row, cells in enumerate([*listed, *[{}] * _SPARE_ROWS], top):
            sheet.put_row(
                row, 0, (_typed(each, cells.get(name)) for name, each in inputs.items()), "input centre", formats
            )
        for column, each in enumerate(inputs.values()):
            if formats[column]:  # for the rows under those that are shaded
                sheet.raw.set_column(column, column, sheet.widths[column], self.book.style("centre", _AS_TYPED))
            prompt = {"validate": "any", "input_title": each.name, "input_message": say(help_for(each))[:HELP_LIMIT]}
            sheet.raw.data_validation(HEADER, column, HEADER, column, prompt)
            if not each.field.numeric:
                choices = {"validate": "list", "source": list(each.field.choices or ("TRUE", "FALSE"))}
                sheet.raw.data_validation(top, column, top + _CHOICE_ROWS, column, choices)
        sheet.raw.freeze_panes(top, 3)
        sheet.raw.repeat_rows(HEADER - 1, HEADER + 1)
        sheet.raw.repeat_columns(0, 2)
        sheet.print_in_groups([0, *accumulate(map(len, subject.groups.values()))][:-1], 3, 60)

    def _materials(self, project: Project) -> None:
        sheet = self.book.sheet("Materials", (24, 12, 10, 44))
        sheet.title("Materials", f"fc for each Material of the model, where fc is {AUTO_WORD}.")
        sheet.header(3, 0, (Verbatim("material"), "fc", self.block.unit(STRESS)))
        for row, cells in enumerate([*project.materials, *[(None, None)] * 8], 4):
            sheet.put_row(row, 0, (text_of(cells[0]), _plain(cells[1])), "input", [_AS_TYPED])

    def bars(self, project: Project) -> None:
        sheet = self.book.sheet("Bars", [15] * len(LISTS))
        sheet.title(
            "Bars",
            "Your office's lists, for xlshear design --propose. A bar is a diameter in mm, or a size such as #4.",
        )
        sheet.header(2, 0, (field.meaning.partition(":")[0] for field in LISTS.values()), 2)
        sheet.header(3, 0, LISTS)
        sheet.put_row(4, 0, (self.block.unit(field.quantity) for field in LISTS.values()), "header")
        lists = usual_lists(str(project.settings.get("units"))) | project.bars
        formats = [_AS_TYPED * bool(field.aliases) for field in LISTS.values()]
        for row, cells in enumerate([*zip_longest(*lists.values()), *[[None] * len(LISTS)] * 5], 5):
            sheet.put_row(row, 0, map(_plain, cells), "input centre", formats)


def pasted_sheet(book: Book, name: str, rows: Rows) -> None:
    """Nothing but the paste, which starts in A1."""
    longest = (max(len(cell) if isinstance(cell, str) else 0 for cell in column) for column in zip_longest(*rows[2:]))
    sheet = book.sheet(name, [min(max(length + 2, 12), 40) for length in longest], grid=True, landscape=True)
    sheet.in_english = True
    sheet.raw.repeat_rows(0, 2)
    for row, cells in enumerate(rows[:3]):
        sheet.put_row(row, 0, map(_plain, cells), "bold wrap" if row == 1 else "bold")
    put_pasted(sheet, 3, rows[3:])


def pasted(sheet: str) -> str:
    """Whole columns, so that deleting or moving pasted rows breaks no formula."""
    return f"{quote_sheetname(sheet)}!$A:${xl_col_to_name(PASTED_COLUMNS - 1)}"


def _moves(subject: Subject) -> list[tuple[str, str]]:
    """For each sheet that is read by whole columns: a formula that holds if they have moved, and what to say then."""
    sheets = [subject.forces, subject.properties, *[_WALL_PROPERTIES] * (subject is WALLS)]
    ranges = {name: (pasted(name), PASTED_COLUMNS) for name in sheets}
    ranges |= {subject.listed: (listed_columns(subject), len(subject.inputs)), "Materials": ("Materials!$A:$B", 2)}
    return [(_has_moved(*columns), _MOVED.format(name)) for name, columns in ranges.items()]


def _has_moved(columns: str, width: int) -> str:
    """A formula. To insert or delete whole columns of a sheet, or all of its rows, rewrites each reference to it."""
    return f"IFERROR(OR(MIN(COLUMN({columns}))<>1,COLUMNS({columns})<>{width}),TRUE)"


def listed_column(subject: Subject, name: str) -> str:
    letter = xl_col_to_name(list(subject.inputs).index(name))
    return f"{subject.listed}!${letter}:${letter}"


def listed_columns(subject: Subject) -> str:
    return f"{subject.listed}!$A:${xl_col_to_name(len(subject.inputs) - 1)}"
