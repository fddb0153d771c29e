"""Builds xlshear.xlam without Excel."""

import io
import os
import re
import sys
import tempfile
import zipfile
from pathlib import Path

import xlwings
from pyopenvba import ExcelFile

from xlshear_udfs.excel import vba


def interpreter() -> Path:
    """This Python, in the form that opens no console window."""
    windowless = Path(sys.executable).with_name("pythonw.exe")
    return windowless if windowless.exists() else Path(sys.executable)


def dll_folder() -> Path:
    """Where pip put xlwings' DLLs: in the environment, or in the user's own folder for a --user install."""
    places = [Path(sys.prefix), *Path(xlwings.__file__).parents[1:4]]
    return next((place for place in places if (place / dll_names()[0]).exists()), places[0])


def dll_names() -> list[str]:
    return [f"xlwings{bits}-{xlwings.__version__}.dll" for bits in (64, 32)]


def launchable(path: Path) -> str:
    """xlwings' DLL starts Python through the ANSI code page, so a path outside it needs its short name."""
    text = str(path)
    if sys.platform == "win32" and text.encode("mbcs", "replace").decode("mbcs") != text:
        import win32api

        return str(win32api.GetShortPathName(text))
    return text


def sources() -> dict[str, str]:
    return vba.modules(launchable(interpreter()), str(dll_folder()) + os.sep)


def build() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "xlshear.xlam"
        with ExcelFile.create_new(path) as book:
            project = book.vba_project()
            for name, source in sources().items():
                if name in book.module_names():
                    book.set_module(name, source)
                else:
                    project.add_module(name, source)
            project.delete_module("Module1")  # the template's, and empty
            book.save()
        return _signed_by_us(path)


def _signed_by_us(path: Path) -> bytes:
    """The template names its own author."""
    content = io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            part = source.read(name)
            if name == "docProps/core.xml":
                part = re.sub(rb"(<dc:creator>|<cp:lastModifiedBy>)[^<]*", rb"\1xlshear", part)
            elif name == "xl/workbook.xml":
                part = re.sub(
                    rb"<mc:AlternateContent(?:(?!</mc:AlternateContent>).)*absPath.*?</mc:AlternateContent>", b"", part
                )
            target.writestr(name, part)
    return content.getvalue()


def installed_sources(path: Path) -> dict[str, str]:
    with ExcelFile(path) as book:
        return {name: book.get_module(name) for name in book.module_names()}


def _is_ours(path: Path) -> bool:
    """A module of the user's, or a save in Excel, which stamps the time, makes it theirs."""
    with_code = {
        name for name, source in installed_sources(path).items() if re.search(r"\b(Sub|Function|Property)\b", source)
    }
    only_our_code = "XlshearBridge" in with_code and with_code <= sources().keys()
    return only_our_code and _last_saved(path) == _last_saved(io.BytesIO(build()))


def _last_saved(file: Path | io.BytesIO) -> list[bytes]:
    with zipfile.ZipFile(file) as archive:
        return re.findall(rb"<dcterms:modified[^>]*>([^<]*)", archive.read("docProps/core.xml"))
