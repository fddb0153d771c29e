"""All that an engineer gives a schedule, as the cells of its sheets, and how it is read from files."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlshear.errors import InputError
from xlshear.quantities.units import FORCE
from xlshear.schedule import etabs
from xlshear.schedule.building import Building
from xlshear.schedule.etabs import LABELS, NAME_HEADERS, Table, header_key, key_of, text_of
from xlshear.schedule.inputs import AUTO_WORD, INPUTS, USUAL_SETTINGS
from xlshear.tables.grid import Grid, is_blank
from xlshear.tables.numbers import marks_shown

Rows = Sequence[Sequence[Any]]

FIRST_WALL_LINE = 6  # on the Walls sheet
_SYSTEM_OF = {"tonf": "MKS", "kgf": "MKS", "kip": "US", "lb": "US"}
# What a new row of Walls starts with. Whether a wall is special, and its steel, are for the engineer to say.
PREFILLED = {name: column.absent for name, column in INPUTS.items() if column.absent is not None}
PREFILLED = {name: value for name, value in PREFILLED.items() if name not in ("special", "lb", "tb", "du")}


@dataclass
class Project:
    settings: dict[str, Any]
    walls: list[dict[str, Any]]
    forces: Rows
    properties: Rows = ()
    materials: Rows = ()
    notes: list[str] = field(default_factory=list)  # what was assumed in reading it

    def building(self) -> Building:
        columns = [[wall.get(name) for wall in self.walls] for name in INPUTS]
        lines = range(FIRST_WALL_LINE, FIRST_WALL_LINE + len(self.walls))
        walls = Table("Walls", list(INPUTS), list(columns), lines, [""] * len(INPUTS))
        return building_of(walls, self.forces, self.settings, self.properties, self.materials)


def _has_cells(rows: Rows) -> bool:
    return not all(is_blank(cell) for row in rows for cell in row)


def building_of(
    walls: Table,
    forces: Rows,
    settings: Mapping[str, Any],
    properties: Rows,
    materials: Rows,
    *,
    units_stated: bool = True,
) -> Building:
    modelled = Table.of_rows("Properties", properties, ["Pier"]) if _has_cells(properties) else None
    table = Table.of_rows("Forces", forces, LABELS["pier"])
    return Building(walls, table, settings, modelled, etabs.materials_of(materials), units_stated=units_stated)


def _with_numbers(grid: Grid) -> Rows:
    """A text file has text alone. Only the columns of forces and lengths are turned into numbers."""
    if grid.name:
        return grid.rows
    amounts = {
        *map(header_key, etabs.GEOMETRY.values()),
        "T",
        *(each for names in etabs.FORCES.values() for each in names[:2]),
    }
    columns = {i for row in grid.rows[: etabs.HEADER_ROWS] for i, cell in enumerate(row) if header_key(cell) in amounts}
    comma = marks_shown(cell for row in grid.rows for i, cell in enumerate(row) if i in columns) == {","}

    def number(cell: str) -> Any:
        value = etabs.number_of(cell.replace(",", ".") if comma and "." not in cell else cell)
        return value if value == value else cell

    return [[number(cell) if i in columns else cell for i, cell in enumerate(row)] for row in grid.rows]


def _has_headers(rows: Rows, *wanted: Iterable[str]) -> bool:
    """Whether one of the first rows has one header of each of these lists."""
    found = ({header_key(cell) for cell in row} for row in rows[: etabs.HEADER_ROWS])
    return any(all(keys.intersection(map(header_key, names)) for names in wanted) for keys in found)


def from_etabs(grids: Sequence[Grid], units: str | None = None) -> Project:
    """A project to fill in, from an export with any other tables in it."""
    forces = [grid for grid in grids if _has_headers(grid.rows, ["Pier"], LABELS["case"], ["V2"])]
    forces = forces or [grid for grid in grids if _has_headers(grid.rows, etabs.CUT_HEADERS, LABELS["case"], ["F1"])]
    titled = [grid for grid in forces if etabs.table_named("Pier Forces", grid.rows)]
    forces = titled or forces
    if len(forces) != 1:
        many = f"Several sheets hold forces: {', '.join(grid.name for grid in forces)}. Keep one."
        raise InputError(
            many if forces else "There is no table of Pier Forces or Section Cut Forces, and no sheet Walls."
        )
    model = next((grid for grid in grids if _has_headers(grid.rows, ["Pier"], ["Width Bottom"])), None)
    project = Project(dict(USUAL_SETTINGS), [], _with_numbers(forces[0]), _with_numbers(model) if model else ())
    table = Table.of_rows("Forces", project.forces, LABELS["pier"])
    by_cut = table.place(*etabs.CUT_HEADERS) is not None
    table.amounts("F3" if by_cut else "P", FORCE, None)
    unit = table.units[table.place("F3" if by_cut else "P") or 0]
    project.settings["units"] = units or _SYSTEM_OF.get(unit.lower(), "SI")
    project.notes.append(
        f"Walls is in the units {project.settings['units']}. Change that on Settings, or with --units."
    )
    start = dict(PREFILLED)
    if by_cut:
        project.settings["compression"], start["direction"] = None, None
    if model:
        names = Table.of_rows("Properties", project.properties, ["Pier"]).cells("Material")
        project.materials = [(name, None) for name in _different(names)]
    else:
        start = {
            name: None if name in ("hw", "lw", "tw", "fc", "hu", "storeys") else value for name, value in start.items()
        }
        project.notes.append(
            "There is no table of Pier Section Properties: type the sizes on Walls, or paste it in Properties."
        )
    project.walls = [{"name": name} | start for name in _different(table.cells(*LABELS["pier"]))]
    return project


def _different(cells: Iterable[Any]) -> list[str]:
    return list({key_of(cell): text_of(cell) for cell in cells if text_of(cell)}.values())


def from_sheets(sheets: Mapping[str, Rows]) -> Project:
    """From a workbook of ours, of this version or an earlier one."""
    for name in ("Settings", "Forces"):
        if name not in sheets:
            raise InputError(f"The workbook has a sheet Walls, but no sheet {name}.")
    table = Table.of_rows("Walls", sheets["Walls"], NAME_HEADERS)
    columns = {name: table.cells(name) for name in INPUTS}
    walls = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    while walls and not _has_cells([list(walls[-1].values())]):
        walls.pop()
    typed = {text_of(row[1]): (*row, None)[2] for row in reversed(sheets["Settings"]) if len(row) > 1}
    project = Project({name: typed.get(name) for name in USUAL_SETTINGS}, walls, sheets["Forces"])
    if "amplification" in typed:
        return _from_first_version(project, typed, sheets["Settings"])
    project.properties = sheets.get("Properties", ())
    listed = sheets.get("Materials", ())
    top = next((i + 1 for i, row in enumerate(listed) if row and key_of(row[0]) == "MATERIAL"), 0)
    project.materials = [(*row, None)[:2] for row in listed[top:] if row and text_of(row[0])]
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
        if _has_cells([list(wall.values())]):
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
