"""Putting the add-in where Excel loads it, for the current user, and checking it."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

import xlwings

from xlshear.errors import InputError
from xlshear.files import write_bytes
from xlshear_udfs.diagnosis import Finding, test_call
from xlshear_udfs.excel import addin

NAME = "Excel"
CHECKED_XLWINGS = "0.37.8"
UNAVAILABLE = (
    "The Excel add-in runs on Windows only. On macOS, Linux or the web, use the portable workbooks "
    "(xlshear workbooks DIR), which need no add-in, or LibreOffice Calc."
)
_CLOSE_EXCEL = "Close every Excel window and run this again; nothing was changed."


def available() -> bool:
    return sys.platform == "win32"


def addin_path() -> Path:
    """Excel opens, and trusts, whatever is in this folder."""
    if not os.environ.get("APPDATA"):
        raise InputError("APPDATA is not set, so Excel's start-up folder cannot be found.")
    return Path(os.environ["APPDATA"]) / "Microsoft" / "Excel" / "XLSTART" / "xlshear.xlam"


def _made_folder_mark() -> Path:
    """Says that the start-up folder is ours to remove. It lies outside it, since Excel would open it there."""
    return addin_path().parent.with_name("xlshear-made-XLSTART")


def install() -> str:
    path = addin_path()
    content, new_folder = addin.build(), not path.parent.exists()
    staged = path.parent.with_name(path.name)  # Excel would try to open a leftover in its own folder
    write_bytes(staged, content)
    try:
        path.parent.mkdir(exist_ok=True)
        staged.replace(path)
    except PermissionError as error:
        raise InputError(f"Excel has {path.name} open. {_CLOSE_EXCEL}") from error
    finally:
        staged.unlink(missing_ok=True)
    if new_folder:
        _made_folder_mark().touch()
    return f"Installed {path}. Start Excel, and open self-test.xlsx to check it."


def uninstall() -> str:
    path = addin_path()
    found = path.exists()
    try:
        path.unlink(missing_ok=True)
    except PermissionError as error:
        raise InputError(f"Excel has {path.name} open. {_CLOSE_EXCEL}") from error
    if _made_folder_mark().exists():
        _made_folder_mark().unlink()
        if path.parent.exists() and not any(path.parent.iterdir()):
            path.parent.rmdir()
    return f"Removed {path}." if found else "The add-in was not installed."


def diagnose() -> Iterator[Finding]:
    python, reinstall = (
        addin.interpreter(),
        f'Run: "{sys.executable}" -m pip install --force-reinstall xlwings=={CHECKED_XLWINGS}',
    )
    yield Finding(
        f"Python at {python}",
        Path(addin.launchable(python)).exists(),
        "Install xlshear again, in a folder with a plain name.",
    )
    yield Finding(f"xlwings {xlwings.__version__}", xlwings.__version__ == CHECKED_XLWINGS, reinstall)
    yield Finding(
        f"xlwings' DLLs in {addin.dll_folder()}",
        all((addin.dll_folder() / name).exists() for name in addin.dll_names()),
        reinstall,
    )
    path, mend = addin_path(), "Close Excel and run: xlshear install"
    yield Finding(f"Add-in at {path}", path.exists(), mend)
    if path.exists():
        yield Finding("Add-in built for this Python and this version", _is_current(path), mend)
    # On Windows the call goes through xlwings' own server code, which needs pywin32.
    call = (
        "from xlwings.com_server import XLPython; print(XLPython().CallUDF('xlshear_udfs', 'ACI_VN', {}))"
        if os.name == "nt"
        else "import xlshear_udfs; print(xlshear_udfs.ACI_VN(*{}))"
    )
    yield test_call(call)


def _is_current(path: Path) -> bool:
    try:
        found = addin.installed_sources(path)
    except Exception:  # whatever the damage, installing again mends it
        return False
    return all(source.strip() in found.get(name, "") for name, source in addin.sources().items())
