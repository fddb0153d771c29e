"""The test databases that ship with xlshear, in mm, MPa and kN."""

import csv
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent
CREDITS = {
    "wall": "304 of the 450 wall tests collected by Santos (2024), Annex 1, with corrections from the ACI 445B "
    "database (Puranam, Sim, Song and Wang, 2015) and Tan (2022). The column ends is model-labelled.",
    "corbel": "The 109 corbel tests collected by Álvarez (2015), Annex B.",
}
_TEXT_COLUMNS = ("study", "specimen", "ends", "status", "note")


def database_path(member: str) -> Path:
    return FOLDER / f"{member}s.csv"


@cache
def database(member: str) -> dict[str, tuple[Any, ...]]:
    """The columns of the "wall" or "corbel" database under their headers, such as "fc (MPa)"."""
    with database_path(member).open(encoding="utf-8", newline="") as file:
        headers, *rows = csv.reader(file)
    return {
        header: cells if header in _TEXT_COLUMNS else tuple(map(float, cells))
        for header, cells in zip(headers, zip(*rows, strict=True), strict=True)
    }


def database_fields(member: str) -> dict[str, tuple[Any, ...]]:
    """The same columns under their bare names, such as "fc"."""
    return {header.split(" (")[0]: cells for header, cells in database(member).items()}
