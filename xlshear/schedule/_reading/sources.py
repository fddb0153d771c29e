"""The files given to `xlshear design`, as one project: an export, a workbook of ours, or that with newer tables."""

import math
import re
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from xlshear.errors import InputError
from xlshear.quantities.units import SYSTEMS
from xlshear.schedule._reading.etabs import key_of
from xlshear.schedule._reading.export import Export
from xlshear.schedule._reading.files import from_sheets, is_ours
from xlshear.schedule._reading.project import Project, Rows
from xlshear.schedule._reading.subjects import SUBJECTS
from xlshear.schedule._reading.tidying import Reading, with_numbers
from xlshear.tables._reading.files import read_grids
from xlshear.tables._reading.grid import Grid
from xlshear.tables._reading.notation import unit_of
from xlshear.tables._reading.shown import WithUnit


class Sources(NamedTuple):
    project: Project
    workbook: Path | None  # ours, among the files
    sheets: dict[str, Rows]  # of that workbook


def read_sources(
    files: Sequence[Path], reading: Reading, *, encoding: str | None, system: str | None, cuts: bool
) -> Sources:
    """`system` is that of a new project's inputs."""
    books = {file: read_grids(file, encoding=encoding, skip=_results_in(file)) for file in dict.fromkeys(files)}
    ours = [file for file, grids in books.items() if is_ours(_by_name(grids))]
    if len(ours) > 1:
        raise InputError(f"{ours[0]} and {ours[1]} are both wall-design workbooks. Give one at a time.")
    if ours and system:
        raise InputError("--units is for a new export. This workbook has its units on the sheet Settings.")
    remarks = [f"{file.name}: {text}" for file, grids in books.items() for text in _remarks(grids)]
    export = Export({str(file): grids for file, grids in books.items() if file not in ours}, reading, cuts=cuts)
    if ours:
        sheets = _by_name(books[ours[0]])
        project = from_sheets(sheets)
        _check_shown_units(project)
        _read_pasted_texts(project, reading)
        if len(books) > 1:
            export.update(project)
    else:
        sheets, project = {}, export.new_project(system)
    project.notes[:0] = remarks
    return Sources(project, ours[0] if ours else None, sheets)


def _results_in(file: Path) -> list[str]:
    """The long sheets of results in a workbook of ours, which take longer to read than all of its inputs."""
    try:
        with zipfile.ZipFile(file) as archive:
            names = re.findall(r'<sheet [^>]*?name="([^"]*)"', archive.read("xl/workbook.xml").decode())
    except (OSError, KeyError, ValueError, zipfile.BadZipFile, zlib.error):
        return []
    return [each.sheet(name) for each in SUBJECTS for name in ("Sections", "Rows") if is_ours(dict.fromkeys(names, ()))]


def _check_shown_units(project: Project) -> None:
    """A cell that shows 20 cm holds 20, which would be read in the unit of its column."""
    units = next((name for name in SYSTEMS if name.upper() == key_of(project.settings["units"])), "")
    for subject in project.subjects if units else ():
        for row in project.tables(subject)[0]:
            for name, cell in row.items():
                quantity = subject.inputs[name].field.quantity
                own = unit_of(cell.unit, quantity) if type(cell) is WithUnit else None
                if own and not math.isclose(own.size, quantity.size(units)):
                    raise InputError(
                        f"{subject.listed} shows {cell:g} {cell.unit} under {name}, whose unit is "
                        f"{quantity.label(units)}. Type it in that unit, and take the unit out of the cell's format.",
                        field=name,
                    )


def _by_name(grids: Sequence[Grid]) -> dict[str, Rows]:
    return {grid.name: grid.rows for grid in grids}


def _remarks(grids: Sequence[Grid]) -> list[str]:
    return list(
        dict.fromkeys(text for grid in grids for text in (*grid.notes, *(doubt.message() for doubt in grid.doubts)))
    )


def _read_pasted_texts(project: Project, reading: Reading) -> None:
    """Numbers that were pasted as text become numbers, in their own cells."""
    if reading.units and not project.settings.get("table_units"):
        project.settings["table_units"] = reading.units
    for subject in (subject for subject in SUBJECTS if subject in project.subjects):
        listed, *pasted = project.tables(subject)
        titles = subject.forces, subject.properties
        project.put(
            subject,
            listed,
            *(with_numbers(*pair, subject.members, reading) for pair in zip(titles, pasted, strict=True)),
        )
