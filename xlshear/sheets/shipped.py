"""Telling a template as we wrote it from one that a user has since saved."""

import re
import zipfile
from pathlib import Path

from xlshear.errors import InputError
from xlshear.sheets.book import CREATED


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


def check_replaceable(path: Path, force: bool) -> None:
    if edited(path) and not force:
        raise InputError(f"{path} may hold your work. Choose another name, or add --force.")
