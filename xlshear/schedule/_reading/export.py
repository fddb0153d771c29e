"""A project from an ETABS export: a new one to fill in, or a filled one with its tables brought up to date."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from xlshear.errors import InputError
from xlshear.quantities.units import FORCE, KGF, LBF, STRESS, SYSTEMS
from xlshear.schedule._reading.etabs import Table, key_of, text_of
from xlshear.schedule._reading.exported import Kind, tables_in
from xlshear.schedule._reading.geometry import _LEGS
from xlshear.schedule._reading.headers import unit_size
from xlshear.schedule._reading.inputs import UNKNOWN, USUAL_SETTINGS
from xlshear.schedule._reading.legs import legs_of_piers
from xlshear.schedule._reading.project import Project, prefilled
from xlshear.schedule._reading.subjects import BEAMS, SUBJECTS, WALLS, Subject
from xlshear.schedule._reading.tidying import Reading, Rows, joined_rows
from xlshear.tables._reading.grid import Grid

_SYSTEM_OF = {KGF: "MKS", 1000 * KGF: "MKS", LBF: "US", 1000 * LBF: "US"}  # by the size of the forces' unit
_CUTS = Kind.CUT_FORCES, Kind.CUT_DESIGN_FORCES
_GEOMETRY = Kind.PIER_LABELS, Kind.WALL_OBJECTS, Kind.POINTS
_SIZES = {WALLS: Kind.PIER_SIZES, BEAMS: Kind.SPANDREL_SIZES}


def _different(cells: Iterable[Any]) -> list[str]:
    return list({key_of(cell): text_of(cell) for cell in dict.fromkeys(cells) if text_of(cell)}.values())


class Export:
    """`files` has the sheets of each, by its name. With `cuts`, the walls' forces are those of the section cuts."""

    def __init__(self, files: Mapping[str, Sequence[Grid]], reading: Reading, *, cuts: bool = False) -> None:
        self._reading, self._found, self.notes = reading, defaultdict[Kind, list[Table]](list), list[str]()
        self._rows: dict[Kind, Rows] = {}
        self._empty: list[str] = []
        for name, grids in files.items():
            found = [
                each for grid in grids for each in tables_in(grid, f"{name}, sheet {grid.name}," if grid.name else name)
            ]
            for kind, table in found:
                self._found[kind] += [table] * bool(table.lines)
            if not any(table.lines for _, table in found):
                self._empty.append(f"{name} has none of the tables that are read, or no rows in them.")
        self.notes += self._empty
        self._forces = {WALLS: self._forces_of_walls(cuts), BEAMS: Kind.SPANDREL_FORCES}

    def _forces_of_walls(self, cuts: bool) -> Kind:
        there = [kind for kind in (Kind.PIER_FORCES, *_CUTS) if self._found[kind]]
        wanted = [kind for kind in there if kind in _CUTS or not cuts]
        if cuts and not wanted:
            raise InputError("--cuts needs ETABS' table Section Cut Forces, which is not in the export.")
        for kind in (kind for kind in there if kind is not wanted[0]):
            advice = "" if wanted[0] in _CUTS else " To check the section cuts instead, add --cuts."
            self.notes.append(f"{kind.title} was left out, and {wanted[0].title} read.{advice}")
        return wanted[0] if wanted else Kind.PIER_FORCES

    def rows(self, kind: Kind) -> Rows:
        """Of all the tables of this kind, as one."""
        if kind not in self._rows:
            tables = list(map(self._reading.tidy, self._found[kind]))
            rows = self._rows[kind] = joined_rows(kind, tables) if tables else []
            if len(tables) > 1:
                rows[3:] = rows[3:] if kind in self._forces.values() else map(list, dict.fromkeys(map(tuple, rows[3:])))
                self.notes.append(f"{len(tables)} tables of {kind.title} were joined.")
            if any(not any(table.units) for table in self._found[kind]) and rows and any(rows[2]):
                stated = ", ".join(dict.fromkeys(unit for unit in rows[2] if unit))
                self.notes.append(f"{kind.title} states no units, and was read as you gave them: {stated}.")
        return self._rows[kind]

    def _table(self, kind: Kind) -> Table:
        return Table.of_rows(kind.title, self.rows(kind), [kind.mark])

    def new_project(self, system: str | None = None) -> Project:
        """`system` is that of the inputs to be typed. Its default is the one that the forces are in."""
        subjects = [subject for subject in SUBJECTS if self._found[self._forces[subject]]]
        if not subjects:
            raise InputError(
                "There is no table of Pier, Section Cut or Spandrel Forces, and no sheet Walls or Beams. "
                "A table of forces has rows under headers such as Story, Pier, Output Case, P, V2 and M3."
            )
        project = Project(USUAL_SETTINGS | {"units": system or self._system_of(self._forces[subjects[0]])})
        for subject in subjects:
            self._add(project, subject)
        self._add_materials(project)
        units = project.settings["units"]
        project.notes = [*self.notes, f"The inputs are in the units {units}. Change that on Settings, or with --units."]
        return project

    def update(self, project: Project) -> None:
        """Its tables take the place of the project's. What was typed stays."""
        if self._empty:  # a verdict on the workbook's old forces would be taken for one on the new
            raise InputError(f"{self._empty[0]} Export it again, or leave it out.")
        for subject in SUBJECTS:
            listed, *pasted = project.tables(subject)
            if subject not in project.subjects:
                self._add(project, subject) if self._found[self._forces[subject]] else None
                continue
            tables = self.rows(self._forces[subject]), self._sizes(subject, pasted[1])
            project.put(subject, listed, *(new or old for new, old in zip(tables, pasted, strict=True)))
        project.wall_properties = self.rows(Kind.WALL_PROPERTIES) or project.wall_properties
        self._add_materials(project)
        taken = ", ".join(kind.title for kind, rows in self._rows.items() if rows)
        project.notes += [*self.notes, *[f"Taken from the export, in place of the workbook's: {taken}."] * bool(taken)]

    def _system_of(self, forces: Kind) -> str:
        table = self._table(forces)
        unit = table.units[table.place("V2") or table.place("F1") or 0]
        return _SYSTEM_OF.get(unit_size(unit, FORCE) or 0, "SI")

    def _add(self, project: Project, subject: Subject) -> None:
        kind, start = self._forces[subject], prefilled(subject)
        names, sizes = list(self._table(kind).cells(kind.mark)), [] if kind in _CUTS else self._sizes(subject)
        if kind is Kind.CUT_FORCES:
            project.settings["compression"], start["direction"] = None, None
        if sizes:
            names += self._table(_SIZES[subject]).cells(kind.mark)
        else:
            start = {name: value for name, value in start.items() if "from " not in subject.inputs[name].auto}
            lacking = "A section cut has no sizes" if kind in _CUTS else f"There is no table of {_SIZES[subject].title}"
            self.notes.append(f"{lacking}: type the sizes on {subject.listed}.")
        light = self._lightweight(subject) if sizes else set()
        listed = [
            {"name": name} | start | ({"lam": None} if key_of(name) in light else {}) for name in _different(names)
        ]
        project.put(subject, listed, self.rows(kind), sizes)
        if subject is WALLS and sizes:
            project.wall_properties = self.rows(Kind.WALL_PROPERTIES)

    def _sizes(self, subject: Subject, earlier: Sequence[Sequence[Any]] = ()) -> Rows:
        """With a column of each pier's legs, where the export has its wall objects."""
        kind = _SIZES[subject]
        if subject is not WALLS or not all(self._found[each] for each in _GEOMETRY) or not (self.rows(kind) or earlier):
            return self.rows(kind)
        rows = self.rows(kind) or joined_rows(
            kind, [self._reading.tidy(Table.of_rows(kind.title, earlier, [kind.mark]))]
        )
        legs, table = legs_of_piers(*map(self._table, _GEOMETRY)), Table.of_rows(kind.title, rows, [kind.mark])
        piers = zip(map(key_of, table.cells("Pier")), map(key_of, table.cells("Story")), strict=True)
        place = table.place(_LEGS) or len(table.headers)
        counts = [_LEGS, None, *(legs.get(pier) for pier in piers)]
        return [
            rows[0],
            *([*row[:place], count, *row[place + 1 :]] for row, count in zip(rows[1:], counts, strict=True)),
        ]

    def _concretes(self) -> list[tuple[str, float, bool]]:
        """Each one's name, its fc in MPa, and whether it is lightweight."""
        if not self._found[Kind.CONCRETES]:
            return []
        table = self._table(Kind.CONCRETES)
        names = table.cells("Material" if table.place("Name") is None else "Name")
        light = (key_of(cell) in ("YES", "TRUE") for cell in table.cells("Lightweight?", "LtWtConc"))
        return list(zip(map(text_of, names), table.amounts("Fc", STRESS, None).tolist(), light, strict=True))

    def _lightweight(self, subject: Subject) -> set[str]:
        """The members of lightweight concrete, whose λ is for the engineer to give."""
        light, sizes = (
            {name.upper() for name, _, is_light in self._concretes() if is_light},
            self._table(_SIZES[subject]),
        )
        pairs = zip(sizes.cells(subject.members[0]), sizes.cells("Material"), strict=True)
        members = {key_of(member) for member, material in pairs if key_of(material) in light}
        self.notes += [f"Some {subject.noun}s are of lightweight concrete: give their lam."] * bool(members)
        return members

    def _add_materials(self, project: Project) -> None:
        """Those that the members use. A strength that was typed is never replaced."""
        system = next((name for name in SYSTEMS if name.upper() == key_of(project.settings["units"])), None)
        exported: dict[str, list[float]] = defaultdict(list)
        for name, fc, _ in self._concretes():
            if system and 0 < fc < UNKNOWN:
                exported[name].append(float(f"{fc / STRESS.size(system):.6g}"))
        typed: dict[str, list[Any]] = defaultdict(list)
        for name, fc in project.materials:
            typed[text_of(name)] += [fc] * bool(text_of(fc))
        materials: list[tuple[str, Any]] = []
        for name in dict.fromkeys((*typed, *self._used(project))):
            alike = [fc for other in exported if other.upper() == name.upper() for fc in exported[other]]
            found = list(dict.fromkeys(exported.get(name, alike)))
            if typed[name] and found and text_of(typed[name][0]) != text_of(found[0]):
                self.notes.append(
                    f"{name} keeps its fc of {text_of(typed[name][0])}, though the export has {found[0]:g}."
                )
            materials += [(name, fc) for fc in typed[name] or found] or [(name, None)]
        project.materials = materials

    def _used(self, project: Project) -> list[str]:
        tables = (self._table(_SIZES[subject]) for subject in project.subjects if self._rows.get(_SIZES[subject]))
        return [name for table in tables for name in map(text_of, table.cells("Material")) if name]
