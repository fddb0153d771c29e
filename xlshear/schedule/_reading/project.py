"""All that an engineer gives a schedule, as the cells of its sheets."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlshear.schedule._reading import etabs
from xlshear.schedule._reading.building import Building
from xlshear.schedule._reading.etabs import Table
from xlshear.schedule._reading.geometry import _THICKNESS, _WALL_PROPERTIES
from xlshear.schedule._reading.subjects import BEAMS, SUBJECTS, WALLS, Subject
from xlshear.tables._reading.grid import is_blank

Rows = Sequence[Sequence[Any]]

FIRST_LINE = 6  # of the rows on Walls and on Beams


def prefilled(subject: Subject) -> dict[str, Any]:
    """What a new row starts with. Whether a wall is special, and its steel, are for the engineer to say."""
    own = ("special", "lb", "tb", "du")
    return {name: each.absent for name, each in subject.inputs.items() if each.absent is not None and name not in own}


PREFILLED = prefilled(WALLS)


@dataclass
class Project:
    settings: dict[str, Any]
    walls: list[dict[str, Any]] = field(default_factory=list)
    forces: Rows = ()
    properties: Rows = ()
    materials: Rows = ()
    beams: list[dict[str, Any]] = field(default_factory=list)
    spandrels: Rows = ()
    spans: Rows = ()
    bars: dict[str, list[Any]] = field(default_factory=dict)  # the office's lists
    notes: list[str] = field(default_factory=list)  # what was assumed in reading it
    wall_properties: Rows = ()  # ETABS' Wall Property Definitions

    def tables(self, subject: Subject) -> tuple[list[dict[str, Any]], Rows, Rows]:
        return (
            (self.beams, self.spandrels, self.spans) if subject is BEAMS else (self.walls, self.forces, self.properties)
        )

    def put(self, subject: Subject, *tables: Any) -> None:
        for sheet, table in zip((subject.listed, subject.forces, subject.properties), tables, strict=True):
            setattr(self, sheet.lower(), table)

    @property
    def subjects(self) -> list[Subject]:
        return [each for each in SUBJECTS if self.tables(each)[0] or has_cells(self.tables(each)[1])]

    def building(self, subject: Subject = WALLS) -> Building:
        listed, forces, properties = self.tables(subject)
        columns: list[Sequence[Any]] = [[row.get(name) for row in listed] for name in subject.inputs]
        lines = range(FIRST_LINE, FIRST_LINE + len(listed))
        table = Table(subject.listed, list(subject.inputs), columns, lines, [""] * len(columns))
        return building_of(
            subject, table, forces, self.settings, properties, self.materials, wall_properties=self.wall_properties
        )


def has_cells(rows: Rows) -> bool:
    return not all(is_blank(cell) for row in rows for cell in row)


def building_of(
    subject: Subject,
    listed: Table,
    forces: Rows,
    settings: Mapping[str, Any],
    properties: Rows,
    materials: Rows,
    *,
    units_stated: bool = True,
    wall_properties: Rows = (),
) -> Building:
    modelled = Table.of_rows(subject.properties, properties, subject.members[:1]) if has_cells(properties) else None
    defined = subject is WALLS and has_cells(wall_properties)
    return Building(
        listed,
        Table.of_rows(subject.forces, forces, subject.members),
        settings,
        modelled,
        etabs.materials_of(materials),
        units_stated=units_stated,
        subject=subject,
        wall_properties=Table.of_rows(_WALL_PROPERTIES, wall_properties, [_THICKNESS]) if defined else None,
    )
