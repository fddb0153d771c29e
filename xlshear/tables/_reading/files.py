"""From a file to the cells of its sheets. The kind of file is told by its content, not its name."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from xlshear.errors import InputError
from xlshear.tables._reading.encodings import decode
from xlshear.tables._reading.grid import Grid, check_size
from xlshear.tables._reading.read_books import read_xls, read_zipped
from xlshear.tables._reading.read_markup import declared_encoding, is_markup, read_markup
from xlshear.tables._reading.read_text import grid_of
from xlshear.tables._reading.strays import without_strays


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
