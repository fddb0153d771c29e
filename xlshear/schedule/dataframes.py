"""The schedules on pandas DataFrames. Each imports what it needs, so that `import xlshear` stays quick."""

from __future__ import annotations

import warnings
from collections.abc import Collection, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from xlshear.errors import InputError
from xlshear.tables.doubts import TableWarning

if TYPE_CHECKING:
    from pandas import DataFrame

    from xlshear.schedule._pages.results import Results
    from xlshear.schedule._reading.building import Building
    from xlshear.schedule._reading.etabs import Table

_IGNORED = ("CHECK", "KEY", "")  # columns that earlier Walls sheets had
_LEFT_OUT = "LEFT OUT: not a combination"
_WORTH_SAYING = ("special", "hwcs", "continuous", "lam", "surface", "direction")


def _table(title: str, frame: DataFrame, marks: Collection[str]) -> Table:
    from xlshear.schedule._reading.etabs import Table

    columns: list[Any] = [np.asarray(column.array) for _, column in frame.items()]
    columns = [each if each.dtype == np.float64 else each.tolist() for each in columns]
    return Table.of(title, list(frame.columns), columns, marks)


def _building(
    noun: str,
    listed: DataFrame,
    forces: DataFrame,
    properties: DataFrame | None = None,
    materials: Mapping[str, float] | None = None,
    wall_properties: DataFrame | None = None,
    **settings: Any,
) -> Building:
    from xlshear.schedule._reading.building import Building
    from xlshear.schedule._reading.etabs import header_key, materials_of
    from xlshear.schedule._reading.geometry import _THICKNESS, _WALL_PROPERTIES
    from xlshear.schedule._reading.subjects import SUBJECTS

    subject = next(each for each in SUBJECTS if each.noun == noun)
    table = _table(subject.listed, listed, subject.name_headers)
    known = {*map(header_key, (*subject.inputs, *subject.name_headers)), *_IGNORED}
    if unread := [header for header in table.headers if header_key(header) not in known]:
        warnings.warn(f"These columns of {noun}s are not read: {', '.join(unread)}.", TableWarning, stacklevel=3)
    return Building(
        table,
        _table(subject.forces, forces, subject.members),
        settings,
        None if properties is None else _table(subject.properties, properties, subject.members[:1]),
        materials_of(list((materials or {}).items())),
        units_stated=False,
        subject=subject,
        wall_properties=None if wall_properties is None else _table(_WALL_PROPERTIES, wall_properties, [_THICKNESS]),
    )


def check_walls(
    walls: DataFrame, forces: DataFrame, units: str = "SI", *, by: str = "row", **settings: Any
) -> DataFrame:
    """Checks a building's walls. Returns a row for each row of `forces`, or with `by="section"` for each section.

    `walls` has the columns of the Walls sheet. `forces`, and the settings `properties` and `wall_properties`, have
    ETABS' headers, and are in `units` unless they have its row of units. `materials` gives fc for each material's name.
    The other settings are those of the Settings sheet, and any column of Walls, which then holds for every wall.
    A row of a load case reads LEFT OUT, and a wall with no forces gets a row too. `notes` has the warnings, and what
    was assumed.
    """
    from xlshear.schedule._pages.results import Results

    if by not in ("row", "section"):
        raise InputError(f'by = {by!r} must be "row" or "section"', field="by", value=by)
    results = Results(_building("wall", walls, forces, units=units, **settings))
    notes = _notes(results)
    if by == "section":
        return _frame(results, results.sections | {"notes": notes})
    columns = results.rows | {"notes": notes[results.building.rows["section"] - 1]}
    return _frame(results, _in_the_order_given(results, columns))


def _in_the_order_given(results: Results, columns: Mapping[str, Any]) -> dict[str, Any]:
    """With the rows that were left out, so that the table lines up with the forces. Sections with none come last."""
    building, left_out = results.building, results.building._left_out
    section = left_out["section"] - 1
    status = np.where(building.sections["unloaded"][section] > 0, results.sections["status"][section], _LEFT_OUT)
    known = {"wall": building.sections["wall"][section], "story": building.sections["storey"][section]}
    known |= {
        "step": left_out["step_name"],
        "status": status,
        **{key: left_out[key] for key in ("case", "location", "line")},
    }
    kept = ~np.isin(building.rows["section"], left_out["section"]) | (building.rows["line"] > 0)
    if section.size:
        blanks = {key: np.full(section.size, np.nan if each.dtype.kind == "f" else "") for key, each in columns.items()}
        columns = {key: np.append(each[kept], known.get(key, blanks[key])) for key, each in columns.items()}
    order = np.argsort(columns["line"], kind="stable")
    return {key: values[order] for key, values in columns.items()}


def check_beams(beams: DataFrame, forces: DataFrame, units: str = "SI", **settings: Any) -> DataFrame:
    """The same for coupling beams, from the Beams sheet's columns and ETABS' spandrel tables: a row for each."""
    from xlshear.schedule._pages.results import Results

    results = Results(_building("beam", beams, forces, units=units, **settings))
    return _frame(results, results.sections | {"notes": results.overall["note"]})


def propose_walls(
    walls: DataFrame,
    forces: DataFrame,
    units: str = "SI",
    *,
    bars: Mapping[str, Iterable[Any]] | None = None,
    **settings: Any,
) -> DataFrame:
    """The lightest steel that passes, as rows of Walls for `check_walls`. `bars` has the lists of the Bars sheet.

    Where no steel will do, the row has the nearest, which `check_walls` fails, and a TableWarning says so.
    """
    import pandas as pd

    from xlshear.schedule._proposal.proposal import propose

    building = _building("wall", walls, forces, units=units, **settings)
    proposal = propose(building, bars or {})
    for part in (part for part in proposal.parts if not part.passes):
        name = " ".join(building.sections[key][part.sections[0]] for key in ("wall", "storey"))
        thicker = f" Some would if it were {part.thickness:.0f} mm thick." if part.thickness else ""
        words = (
            f"No steel of the list will do for {name}.{thicker}"
            if part.steel
            else f"{name} lacks inputs for a proposal."
        )
        warnings.warn(words, TableWarning, stacklevel=2)
    return pd.DataFrame(proposal.walls).drop(columns=[name for name in settings if name in proposal.walls[0]])


def _frame(results: Results, columns: Mapping[str, Any]) -> DataFrame:
    import pandas as pd

    frame, unloaded = pd.DataFrame(columns, copy=False), _without_forces(results)
    return pd.concat([frame, pd.DataFrame(unloaded)], ignore_index=True) if unloaded else frame


def _notes(results: Results) -> Any:
    building = results.building
    assumed = {
        name: "hw" if name == "hwcs" else value
        for name, value in building.listing.assumed.items()
        if name in _WORTH_SAYING
    }
    assumed |= {name: building.whole[name] for name in ("alpha_cc", "gamma_c", "gamma_s") if building._code.reads(name)}
    said = ", ".join(f"{name} {value}" for name, value in assumed.items())
    taken = (", ".join(filter(None, (said, own))) for own in results.sections["assumed"])
    texts = (
        "; ".join(filter(None, (note, words and f"assumed: {words}", results.overall["note"])))
        for note, words in zip(results.sections["notes"], taken, strict=True)
    )
    return np.array(list(texts), dtype=object)


def _without_forces(results: Results) -> list[dict[str, str]]:
    """A member whose listing is at fault says so already."""
    from xlshear.schedule._checks.statuses import IDLE_ROW
    from xlshear.schedule._reading.etabs import text_of

    listing, sections, noun = results.building.listing, results.building.sections, results.building.subject.noun
    faulted = {
        entry for name in set(sections["wall"][sections["listing"] > 0]) for entry in listing.naming(name.upper())
    }
    found = [(entry, name, "CHECK: no forces") for entry, name in results.building._unmatched]
    found = [each for each in found if each[0] not in faulted or listing.used[each[0]]]
    found += [
        (entry, text_of(listing.cells["name"][entry]), IDLE_ROW) for entry in listing._idle if entry not in faulted
    ]
    return [
        {noun: name, "story": text_of(listing.cells["story"][entry]), "case": "", "status": status}
        for entry, name, status in found
    ]
