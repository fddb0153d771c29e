"""A project from the sheets of a file: an ETABS export, a workbook of ours, or one of version 0.1."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlshear.errors import InputError
from xlshear.schedule._reading import etabs
from xlshear.schedule._reading.etabs import Table, header_key, key_of, text_of
from xlshear.schedule._reading.export import Export
from xlshear.schedule._reading.geometry import _WALL_PROPERTIES
from xlshear.schedule._reading.inputs import AUTO_WORD, USUAL_SETTINGS
from xlshear.schedule._reading.own_columns import without_own_columns
from xlshear.schedule._reading.project import PREFILLED, Project, Rows, has_cells
from xlshear.schedule._reading.stock import LISTS
from xlshear.schedule._reading.subjects import SUBJECTS
from xlshear.schedule._reading.tidying import Reading
from xlshear.tables._reading.grid import Grid, is_blank


def from_etabs(grids: Sequence[Grid], units: str | None = None) -> Project:
    """A project to fill in, from an export with any other tables in it."""
    return Export({"The export": grids}, Reading(units=units or None)).new_project(units)


def is_ours(sheets: Mapping[str, Rows]) -> bool:
    return "Settings" in sheets and any(subject.listed in sheets for subject in SUBJECTS)


def from_sheets(sheets: Mapping[str, Rows]) -> Project:
    """From a workbook of ours, of this version or an earlier one."""
    sheets = without_own_columns(sheets)
    typed = {text_of(row[1]): (*row, None)[2] for row in reversed(sheets["Settings"]) if len(row) > 1}
    project = Project({name: typed.get(name, usual) for name, usual in USUAL_SETTINGS.items()})
    for subject in (subject for subject in SUBJECTS if subject.listed in sheets):
        if subject.forces not in sheets:
            raise InputError(f"The workbook has a sheet {subject.listed}, but no sheet {subject.forces}.")
        table = Table.of_rows(subject.listed, sheets[subject.listed], subject.name_headers)
        columns = {name: table.cells(name) for name in subject.inputs}
        listed = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
        while listed and not has_cells([list(listed[-1].values())]):
            listed.pop()
        project.put(subject, listed, sheets[subject.forces], sheets.get(subject.properties, ()))
    if not project.subjects:
        raise InputError("The workbook has no walls, no beams and no forces.")
    if "amplification" in typed:
        return _from_first_version(project, typed, sheets["Settings"])
    project.wall_properties = sheets.get(_WALL_PROPERTIES, ())
    rows = sheets.get("Materials", ())
    top = next((i + 1 for i, row in enumerate(rows) if row and key_of(row[0]) == "MATERIAL"), 0)
    project.materials = [(*row, None)[:2] for row in rows[top:] if row and text_of(row[0])]
    if "Bars" in sheets:
        lists = Table.of_rows("Bars", sheets["Bars"], ["end_counts"])
        project.bars = {name: [cell for cell in lists.cells(name, needed=True) if not is_blank(cell)] for name in LISTS}
    return project


def _from_first_version(project: Project, typed: Mapping[str, Any], settings: Rows) -> Project:
    """Its settings held for every wall, a blank meant a default, and other headers could be named."""
    beside = {text_of(row[0]): (*row, None, None)[2] for row in settings if row}
    first_defaults = {"limit": "group", "lam": 1, "special": True, "small_bars": False, "surface": "smooth"}
    shared = {name: default if is_blank(typed.get(name)) else typed[name] for name, default in first_defaults.items()}
    for name, neutral in (("phi", 0.75), ("amplification", 1)):
        shared[name] = AUTO_WORD if typed.get(name) in (None, neutral) else typed[name]
    start = PREFILLED | {"hu": None, "storeys": None} | shared
    blanks = {"rho_v": 0, "lb": 0, "tb": AUTO_WORD, "rho_b": 0, "du": AUTO_WORD, "confined": 0}
    for wall in project.walls:
        if has_cells([list(wall.values())]):
            wall |= {
                name: value
                for name, value in (start | blanks).items()
                if is_blank(wall[name]) and name not in ("hw", "lw", "tw", "fc")
            }
    project.settings = {
        name: USUAL_SETTINGS[name] if is_blank(cell) else cell for name, cell in project.settings.items()
    }
    project.settings["compression"] = next(
        (cell for label, cell in beside.items() if label.startswith("Sign of")), None
    )
    project.forces = _renamed(project.forces, beside)
    project.notes.append(
        "This workbook is of version 0.1. Its settings are now columns of Walls, and every combination is taken as "
        "seismic. Special walls need hu and storeys: see what is INCOMPLETE."
    )
    return project


def _renamed(forces: Rows, beside: Mapping[str, Any]) -> Rows:
    """Gives the columns that the first version was told to read the headers that are read now."""
    if len(forces) < 2:
        return forces
    headers = list(forces[1])
    by_cut = "PIER" not in map(header_key, headers)
    usual = {"wall": ("Pier", "SectionCut"), "story": ("Story",) * 2, "case": ("Output Case",) * 2}
    usual |= {name: etabs.FORCES[key][:2] for name, key in (("shear", "v_1"), ("axial", "p"), ("moment", "m_1"))}
    for name, known in usual.items():
        keys, chosen = list(map(header_key, headers)), header_key(beside.get(f"Column of the {name}"))
        if chosen and chosen in keys:
            if header_key(known[by_cut]) in keys:
                headers[keys.index(header_key(known[by_cut]))] = headers[keys.index(chosen)]
            headers[keys.index(chosen)] = known[by_cut]
    return [forces[0], headers, *forces[2:]]
