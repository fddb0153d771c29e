"""The test databases that ship with xlshear, in mm, MPa and kN."""

import csv
from functools import cache
from pathlib import Path
from typing import Any

from xlshear.errors import InputError

FOLDER = Path(__file__).parent
CREDITS = {
    "wall": "304 of the 450 wall tests collected by Santos (2024), Annex 1, with corrections from the ACI 445B "
    "database (Puranam, Sim, Song and Wang, 2015) and Tan (2022); and 154 more collected by Tan (2022), copyright (c) "
    "2022 Mehmet Tan, under the MIT licence. The column ends is model-labelled, as are the status and the derived "
    "heights of Tan's walls.",
    "corbel": "The 109 corbel tests collected by Álvarez (2015), Annex B.",
}
# The first of each is the one that `best` was fitted to.
COLLECTIONS = {"wall": {"santos": "walls.csv", "tan": "walls-tan.csv"}, "corbel": {"alvarez": "corbels.csv"}}
UNSEEN = "tan"
_TEXT_COLUMNS = ("study", "specimen", "ends", "status", "note")


def database_path(member: str) -> Path:
    return FOLDER / f"{member}s.csv"


def unseen_notice() -> str:
    return (FOLDER / "walls-tan.LICENSE").read_text(encoding="utf-8")


def _read(path: Path) -> dict[str, tuple[Any, ...]]:
    with path.open(encoding="utf-8", newline="") as file:
        headers, *rows = csv.reader(file)
    return {
        header: cells if header in _TEXT_COLUMNS else tuple(map(float, cells))
        for header, cells in zip(headers, zip(*rows, strict=True), strict=True)
    }


@cache
def database(member: str, collection: str | None = None) -> dict[str, tuple[Any, ...]]:
    """The columns of the "wall" or "corbel" database under their headers, such as "fc (MPa)".

    With no `collection` it is the first. A collection's name, or "all", adds a last column that names each row's.
    """
    if collection is None:
        return _read(database_path(member))
    files, wanted = COLLECTIONS[member], str(collection).strip().lower()
    if wanted not in (*files, "all"):
        known = ", ".join((*files, "all"))
        raise InputError(f"collection = {collection!r} is not one of {known}", field="collection", value=collection)
    parts = {name: _read(FOLDER / file) for name, file in files.items() if wanted in (name, "all")}
    named = [part | {"collection": (name,) * len(part["id"])} for name, part in parts.items()]
    return {header: tuple(cell for part in named for cell in part[header]) for header in named[0]}


def database_fields(member: str, collection: str | None = None) -> dict[str, tuple[Any, ...]]:
    """The same columns under their bare names, such as "fc"."""
    return {header.split(" (")[0]: cells for header, cells in database(member, collection).items()}


@cache
def _references() -> dict[str, tuple[str, str]]:
    """For each work as it is cited: its entry, and whose bibliography has it. Both are empty where none has."""
    with (FOLDER / "references.csv").open(encoding="utf-8", newline="") as file:
        return {row["cited"]: (row["reference"], row["listed_by"]) for row in csv.DictReader(file)}
