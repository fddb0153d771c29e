"""From a file to the dataset in it. The kind of file is told by its content, not its name."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from xlshear.data import database
from xlshear.errors import InputError
from xlshear.tables._strays import without_strays
from xlshear.tables.dataset import Dataset, dataset_from
from xlshear.tables.encodings import decode
from xlshear.tables.grid import Grid, check_size
from xlshear.tables.layout import RawTable, find_header, table_from
from xlshear.tables.read_books import read_xls, read_zipped
from xlshear.tables.read_markup import declared_encoding, is_markup, read_markup
from xlshear.tables.read_text import grid_of
from xlshear.tables.vocabulary import Vocabulary, vocabularies


def read_grids(
    path: Path, sheet: str | None = None, encoding: str | None = None, *, skip: Collection[str] = ()
) -> list[Grid]:
    """The named sheet, or every visible one. The sheets named in `skip` are not read at all."""

    def wanted(sheets: dict[str, bool]) -> list[str]:
        visible = {name: shown for name, shown in sheets.items() if name not in skip}
        if sheet is None:
            return [name for name in visible if visible[name]]
        names = [name for name in visible if name.strip().lower() == sheet.strip().lower()]
        if not names:
            raise InputError(f"There is no sheet {sheet!r}. The sheets are: {', '.join(visible)}.")
        return names[:1]

    try:
        check_size(size=path.stat().st_size)
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    reader = {b"PK\x03\x04": read_zipped, b"\xd0\xcf\x11\xe0": read_xls}.get(content[:4])
    if reader is None:
        text, notes, doubts = decode(content, encoding or declared_encoding(content[:3000]))
        if not is_markup(text[:200]):
            return [without_strays(grid_of(text, notes, doubts))]
    try:
        if reader:
            return list(map(without_strays, reader(content, wanted)))
        tables = read_markup(text)
        names = wanted({name: visible for name, (visible, _) in tables.items()})
        return [without_strays(replace(tables[name][1], notes=notes, doubts=doubts)) for name in names]
    except InputError:
        raise
    except ImportError as error:
        raise InputError(
            f"{path.name} was not read, because a library that reads workbooks cannot load ({error}). "
            "The file is not at fault. Install xlshear again, or save the table as CSV."
        ) from error
    except MemoryError as error:
        raise InputError(f"There is not enough memory to read {path.name}. Split it into parts.") from error
    except Exception as error:  # each library has exceptions of its own for a damaged file
        raise InputError(
            f"{path.name} is damaged or is not a workbook ({error}). Open it and save it again."
        ) from error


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
