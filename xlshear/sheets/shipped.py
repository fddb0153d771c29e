"""Telling a workbook as we wrote it from one that a user has since saved, and which command wrote it."""

import re
import zipfile
from pathlib import Path

from xlshear.errors import InputError
from xlshear.sheets.book import CREATED

# Every release has given a command's output these sheets, in every language.
_SHEETS_OF = (
    ("design", {"Forces", "Settings"}),
    ("design", {"Spandrels", "Settings"}),
    ("eval", {"Results", "Reading"}),
    ("pushover", {"Wall", "Results", "Pictures"}),  # the template has no pictures
)


def edited(path: Path) -> bool:
    """Whether the file exists and something other than xlshear saved it last. Every program stamps the time."""
    if not path.exists():
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            stamp = re.search(rb"<dcterms:modified[^>]*>([^<]*)", archive.read("docProps/core.xml"))
    except (OSError, KeyError, zipfile.BadZipFile):
        return True
    return stamp is None or not stamp[1].startswith(CREATED.isoformat().encode())


def _written_by(path: Path) -> str | None:
    """The command whose output this workbook is. None for a template, and for any file that was saved since."""
    if not path.exists() or edited(path):
        return None
    with zipfile.ZipFile(path) as archive:
        sheets = set(re.findall(r'<sheet name="([^"]*)"', archive.read("xl/workbook.xml").decode()))
    return next((command for command, its_sheets in _SHEETS_OF if its_sheets <= sheets), None)


def check_replaceable(path: Path, force: bool, command: str | None = None) -> None:
    """With `command`, only its own output may go: that of another holds inputs which someone typed."""
    if force or not path.exists():
        return
    if edited(path):
        raise InputError(f"{path} may hold your work. Choose another name, or add --force.")
    if command is not None and _written_by(path) != command:
        raise InputError(
            f"{path} was not written by xlshear {command}, and may hold your work. Choose another name, or add --force."
        )
