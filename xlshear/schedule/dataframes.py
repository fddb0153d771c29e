"""`check_walls`: the schedule on pandas DataFrames."""

from __future__ import annotations

import warnings
from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from xlshear.errors import InputError
from xlshear.tables.doubts import TableWarning

if TYPE_CHECKING:
    from pandas import DataFrame

    from xlshear.schedule.etabs import Table
    from xlshear.schedule.results import Results

_IGNORED = ("CHECK", "KEY", "")  # columns that earlier Walls sheets had
_WORTH_SAYING = ("special", "hwcs", "continuous", "lam", "surface", "direction")


def _table(title: str, frame: DataFrame, marks: Collection[str]) -> Table:
    import pandas as pd

    from xlshear.schedule.etabs import Table

    columns: list[Any] = [column.to_numpy() for _, column in frame.items()]
    columns = [
        each if each.dtype == np.float64 else np.where(pd.isna(each), np.array(None), each).tolist() for each in columns
    ]
    return Table.of(title, list(frame.columns), columns, marks)


def check_walls(
    walls: DataFrame,
    forces: DataFrame,
    units: str = "SI",
    *,
    properties: DataFrame | None = None,
    materials: Mapping[str, float] | None = None,
    by: str = "row",
    **settings: Any,
) -> DataFrame:
    """Checks walls to ACI 318-19. Returns a row for each row of `forces`, or with `by="section"` for each section.

    `walls` has the columns of the Walls sheet. `forces` and `properties` have ETABS' headers, and are in `units`
    unless they have its row of units. `materials` gives fc for each material's name. The settings are those of the
    Settings sheet, and any column of Walls, which then holds for every wall.
    A wall that is listed and has no forces gets a row too. `notes` has the warnings, and what was assumed.
    """
    import pandas as pd

    from xlshear.schedule.building import Building
    from xlshear.schedule.etabs import LABELS, NAME_HEADERS, header_key, key_of
    from xlshear.schedule.inputs import INPUTS
    from xlshear.schedule.results import Results

    if by not in ("row", "section"):
        raise InputError(f'by = {by!r} must be "row" or "section"', field="by", value=by)
    listed = _table("Walls", walls, NAME_HEADERS)
    known = {*map(header_key, (*INPUTS, *NAME_HEADERS)), *_IGNORED}
    if unread := [header for header in listed.headers if header_key(header) not in known]:
        warnings.warn(f"These columns of walls are not read: {', '.join(unread)}.", TableWarning, stacklevel=2)
    building = Building(
        listed,
        _table("Forces", forces, LABELS["pier"]),
        settings | {"units": units},
        None if properties is None else _table("Properties", properties, ["Pier"]),
        {key_of(name): fc for name, fc in (materials or {}).items()},
        units_stated=False,
    )
    results = Results(building)
    notes = _notes(results)
    if by == "section":
        columns = results.sections | {"notes": notes}
    else:
        order = np.argsort(results.rows["line"])
        columns = results.rows | {"notes": notes[building.rows["section"] - 1]}
        columns = {key: values[order] for key, values in columns.items()}
    frame = pd.DataFrame(columns)
    unloaded = _without_forces(results)
    return pd.concat([frame, pd.DataFrame(unloaded)], ignore_index=True) if unloaded else frame


def _notes(results: Results) -> Any:
    assumed = results.building.listing.assumed
    said = ", ".join(f"{name} {'hw' if name == 'hwcs' else assumed[name]}" for name in _WORTH_SAYING if name in assumed)
    texts = ("; ".join(filter(None, (note, said and f"assumed: {said}"))) for note in results.sections["notes"])
    return np.array(list(texts), dtype=object)


def _without_forces(results: Results) -> list[dict[str, str]]:
    """A pier whose listing is at fault says so already."""
    from xlshear.schedule.etabs import text_of

    listing, sections = results.building.listing, results.building.sections
    faulted = {
        entry for wall in set(sections["wall"][sections["listing"] > 0]) for entry in listing.naming(wall.upper())
    }
    return [
        {"wall": text_of(listing.cells["name"][entry]), "story": text_of(listing.cells["story"][entry])}
        | {"case": "", "status": "CHECK: no forces", "notes": ""}
        for entry in results.building.unused
        if entry not in faulted
    ]
