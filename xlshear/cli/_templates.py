"""Which files `xlshear workbooks` may replace unasked."""

import re
import zipfile
from collections.abc import Iterable
from pathlib import Path

from xlshear.errors import InputError
from xlshear.functions import FUNCTIONS
from xlshear.sheets.shipped import edited


def check_replaceable(folder: Path, names: Iterable[str]) -> None:
    if kept := [name for name in names if may_hold_work(folder, name)]:
        raise InputError(
            f"These files in {folder} may hold your work: {', '.join(kept)}. Choose another folder, or add --force."
        )


def may_hold_work(folder: Path, name: str) -> bool:
    """Whether the user has saved the file, or gave its name to the output of a command, such as wall-design.xlsx.

    Each template at the top of the folder needs the add-in, and no command's output does.
    """
    path = folder / name
    return edited(path) or (path.exists() and "/" not in name and not needs_addin(path))


def needs_addin(path: Path) -> bool:
    names = "|".join(FUNCTIONS).encode()
    call, definition = re.compile(rb"\b(?:%s)\([^<]*</f>" % names), re.compile(rb'<definedName name="(?:%s)"' % names)
    with zipfile.ZipFile(path) as archive:
        sheets = (part for part in archive.namelist() if part.startswith("xl/worksheets/"))
        portable = definition.search(archive.read("xl/workbook.xml"))
        return not portable and any(call.search(archive.read(part)) for part in sheets)
