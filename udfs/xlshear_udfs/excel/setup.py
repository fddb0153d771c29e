"""Putting the add-in where Excel loads it, for the current user, and checking it."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

import xlwings

from xlshear.errors import InputError
from xlshear.files import write_bytes
from xlshear_udfs.diagnosis import Finding, test_call
from xlshear_udfs.excel import addin, windows

NAME = "Excel"
CHECKED_XLWINGS = "0.37.8"
UNAVAILABLE = (
    "The Excel add-in runs on Windows only. On macOS, Linux or the web, use the portable workbooks "
    "(xlshear workbooks DIR), which need no add-in, or LibreOffice Calc."
)
_OTHER_PYTHON = "Double-click install-xlshear.cmd, which gets a suitable one."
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
    if reason := windows.unsuitable_python():
        raise InputError(f"{reason} {_OTHER_PYTHON} Nothing was changed.")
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
    reason = windows.unsuitable_python()
    yield Finding("A Python that Excel can use", not reason, f"{reason} {_OTHER_PYTHON}")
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
    yield Finding(
        "No policy against Excel starting Python",
        not windows.office_rule_is_on(),
        f'Defender\'s rule "{windows.OFFICE_RULE}" is on. Ask for an exception, or use the portable workbooks.',
    )
    call = (
        "from xlshear_udfs.excel.windows import call_through_the_dll as call; print(call('ACI_VN', {}))"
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
