"""From a file to the dataset in it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from xlshear.data import database
from xlshear.errors import InputError
from xlshear.tables._matching.dataset import Dataset, dataset_from
from xlshear.tables._matching.layout import RawTable, find_header, table_from
from xlshear.tables._matching.vocabulary import Vocabulary, vocabularies
from xlshear.tables._reading.files import read_grids
from xlshear.tables._reading.grid import Grid


def read_table(
    path: Path,
    *,
    member: str | None = None,
    sheet: str | None = None,
    mapping: Mapping[str, str] | None = None,
    encoding: str | None = None,
    no_header: bool = False,
) -> tuple[RawTable, Vocabulary]:
    choices = vocabularies(member)
    grids = read_grids(path, sheet, encoding)
    if not any(any(grid.rows) for grid in grids):
        raise InputError(f"{path.name} is empty.")
    scored = [(find_header(grid.rows, choices, mapping or {}), grid) for grid in grids if any(grid.rows)]
    complete = [grid.name for header, grid in scored if header.complete]
    if len(complete) > 1:
        raise InputError(f"Several sheets hold a table: {', '.join(complete)}. Choose one with --sheet.")
    header, grid = max(scored, key=lambda pair: (pair[0].complete, pair[0].score, len(pair[1].rows)))
    table = table_from(grid, -1 if no_header else header.row).without_empty_rows()
    if not table.size:
        raise InputError(f"{path.name} has no rows under its header.")
    return table, header.vocabulary


def shipped_table(member: str, collection: str) -> RawTable:
    columns = database(member, collection)
    return table_from(Grid([list(columns), *map(list, zip(*columns.values(), strict=True))], name=collection), 0)


def read_dataset(
    path: Path,
    *,
    member: str | None = None,
    sheet: str | None = None,
    mapping: Mapping[str, str] | None = None,
    encoding: str | None = None,
    no_header: bool = False,
    **settings: Any,
) -> Dataset:
    """`settings` are those of `dataset_from`, such as units and decimal."""
    found = read_table(path, member=member, sheet=sheet, mapping=mapping, encoding=encoding, no_header=no_header)
    return dataset_from(*found, mapping=mapping, **settings)
