"""From a file to the dataset in it. The kind of file is told by its content, not its name."""

from collections.abc import Mapping
from pathlib import Path

from xlshear.errors import InputError
from xlshear.tables.dataset import Dataset, dataset_from
from xlshear.tables.grid import Grid, check_size
from xlshear.tables.layout import find_header, table_from
from xlshear.tables.read_books import read_xls, read_zipped
from xlshear.tables.read_text import read_text
from xlshear.tables.vocabulary import vocabularies


def read_grids(path: Path, sheet: str | None = None) -> list[Grid]:
    """The named sheet, or every visible one."""

    def wanted(visible: dict[str, bool]) -> list[str]:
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
        return [read_text(content)]
    try:
        return reader(content, wanted)
    except InputError:
        raise
    except Exception as error:  # each library has exceptions of its own for a damaged file
        raise InputError(
            f"{path.name} is damaged or is not a workbook ({error}). Open it and save it again."
        ) from error


def read_dataset(
    path: Path,
    *,
    member: str | None = None,
    sheet: str | None = None,
    units: str | None = None,
    mapping: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> Dataset:
    choices, mapping = vocabularies(member), mapping or {}
    grids = read_grids(path, sheet)
    if not any(grid.rows for grid in grids):
        raise InputError(f"{path.name} is empty.")
    scored = [(find_header(grid.rows, choices, mapping), grid) for grid in grids]
    complete = [grid.name for header, grid in scored if header.complete]
    if len(complete) > 1:
        raise InputError(f"Several sheets hold a table: {', '.join(complete)}. Choose one with --sheet.")
    header, grid = max(scored, key=lambda pair: (pair[0].complete, pair[0].score))
    table = table_from(grid, header.row).without_empty_rows()
    if not table.size:
        raise InputError(f"{path.name} has no rows under its header.")
    return dataset_from(table, header.vocabulary, units=units, mapping=mapping, decimal=decimal)
