"""Installing the extension with LibreOffice's own unopkg, for the current user, and checking it."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from xlshear.errors import InputError
from xlshear_udfs.calc import extension
from xlshear_udfs.diagnosis import Finding, test_call

NAME = "LibreOffice"
UNAVAILABLE = "not found. If it is installed, build the extension with `xlshear addin xlshear.oxt` and open that file."
READS_XLSX_NAMES = (25, 2)  # the earliest version seen to resolve the functions in an xlsx file

_USUAL_FOLDERS = (
    Path(os.environ.get("PROGRAMFILES", "")) / "LibreOffice" / "program",
    Path("/Applications/LibreOffice.app/Contents/MacOS"),
)


def program(name: str) -> str | None:
    folders = os.pathsep.join(
        [os.environ.get("PATH", ""), *(str(folder) for folder in _USUAL_FOLDERS if folder.is_absolute())]
    )
    return shutil.which(name, path=folders)


def available() -> bool:
    return program("unopkg") is not None


def office_environment() -> dict[str, str]:
    """On Linux, LibreOffice's Python takes the first python3 on PATH for its home, and fails if that is a venv's."""
    ahead = [os.defpath] if sys.platform == "linux" else []
    return os.environ | {"PATH": os.pathsep.join([*ahead, os.environ.get("PATH", "")])}


def _run(name: str, *args: str) -> subprocess.CompletedProcess[str]:
    run = subprocess.run(
        [str(program(name)), *args],
        capture_output=True,
        stdin=subprocess.DEVNULL,
        env=office_environment(),
        check=False,
    )
    # On Windows unopkg writes UTF-16.
    said = (run.stdout + run.stderr).replace(b"\0", b"").decode(errors="replace").strip()
    return subprocess.CompletedProcess(run.args, run.returncode, said)


def _as_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _unopkg(action: str, *args: str) -> str:
    """LibreOffice lets root install only for all users."""
    run = _run("unopkg", action, *(["--shared"] if _as_root() else []), *args)
    if run.returncode:
        raise InputError(
            f"unopkg failed: {run.stdout}\nClose LibreOffice and try again. On Linux it also needs its Python "
            "support (python3-uno)."
        )
    return run.stdout


def _listing() -> str:
    """What unopkg says of our extension; empty if it is not installed."""
    entries = _unopkg("list").split("Identifier: ")
    return next((entry for entry in entries if entry.startswith(extension.IDENTIFIER)), "")


def install() -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "xlshear.oxt"
        path.write_bytes(extension.build())
        _unopkg("add", "--force", str(path))
    return (
        f"Installed the extension{' for all users' if _as_root() else ''}. Start Calc, and open self-test.xlsx to "
        "check it."
    )


def uninstall() -> str:
    if not _listing():
        return "The extension was not installed."
    _unopkg("remove", extension.IDENTIFIER)
    return "Removed the extension."


def diagnose() -> Iterator[Finding]:
    version = re.search(r"(\d+)\.(\d+)", _run("soffice", "--version").stdout if program("soffice") else "")
    yield Finding(
        f"LibreOffice {version[0] if version else 'of unknown version'}",
        bool(version) and tuple(map(int, version.groups() if version else ())) >= READS_XLSX_NAMES,
        "Typed formulas work, but the templates need version 25.2 or later.",
    )
    listing, mend = _listing(), "Close LibreOffice and run: xlshear install"
    yield Finding("Extension installed and enabled", bool(listing) and "is registered: no" not in listing, mend)
    if listing:
        yield Finding("Extension built for this Python and this version", extension.version() in listing, mend)
    yield test_call("from xlshear_udfs.calc.worker import answer; print(answer('ACI_VN', {})[0][0])")
