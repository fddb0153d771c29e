"""Real, headless LibreOffice Calc in a scratch profile."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import uuid
from pathlib import Path

import pytest
from openpyxl.utils import coordinate_to_tuple, get_column_letter

from spreadsheets import cached_formula_values, same, without_cached_values
from xlshear_udfs.calc.setup import office_environment


def python_with_uno():
    for python in ("/usr/bin/python3", shutil.which("python3")):
        if (
            python
            and Path(python).exists()
            and not subprocess.run([python, "-E", "-c", "import uno"], capture_output=True).returncode
        ):
            return python
    return None


def require_libreoffice():
    version = (
        subprocess.run(["soffice", "--version"], capture_output=True, text=True).stdout
        if shutil.which("soffice")
        else "none 0"
    )
    if sys.platform != "linux" or int(version.split()[1].split(".")[0]) < 25 or not python_with_uno():
        _lacking("Linux with LibreOffice Calc 25.2 or later and python3-uno")


def require_calibri():
    """Calc sizes columns by the font, so with another the pages break elsewhere."""
    font = subprocess.run(["fc-match", "Calibri"], capture_output=True, text=True).stdout
    if "Carlito" not in font and "Calibri" not in font:
        _lacking("the font Calibri or Carlito")


def _lacking(what):
    (pytest.fail if os.environ.get("XLSHEAR_REQUIRE_CALC") else pytest.skip)(f"needs {what}")


def scratch_environment(home):
    """The user's profile, and the place where root's extensions go, both inside `home`."""
    shared = (home / "shared").as_uri()
    redirected = {"UNO_SHARED_PACKAGES": shared, "UNO_SHARED_PACKAGES_CACHE": f"{shared}/cache"}
    return office_environment() | {"HOME": str(home), "XDG_CONFIG_HOME": str(home / ".config")} | redirected


def xlshear_in(home, *args):
    command = [sys.executable, "-m", "xlshear", *args, "--only", "calc"]
    return subprocess.run(command, env=scratch_environment(home), capture_output=True, text=True)


class Calc:
    def __init__(self, home):
        self.home, pipe = home, f"xlshear{uuid.uuid4().hex}"
        self.office = subprocess.Popen(
            ["soffice", "--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"],
            env=scratch_environment(home),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        driver = [python_with_uno(), "-E", str(Path(__file__).with_name("calc_driver.py")), pipe]
        self.driver = subprocess.Popen(driver, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def __getattr__(self, name):
        def ask(*args):
            print(json.dumps([name, args]), file=self.driver.stdin, flush=True)
            return json.loads(self.driver.stdout.readline())

        return ask

    def close(self):
        self.driver.kill()
        self.driver.communicate()
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.office.pid, signal.SIGKILL)
        self.office.wait()

    def workers(self):
        """The process ids of the Pythons that this Calc has started."""
        found = subprocess.run(
            ["pgrep", "-g", str(self.office.pid), "-f", "xlshear_udfs.calc.worker"], capture_output=True
        )
        return [int(pid) for pid in found.stdout.split()]

    def open_bare(self, content):
        """Opens a workbook with its cached values removed, and recalculates all of it."""
        path = self.home / f"{uuid.uuid4().hex}.xlsx"
        path.write_bytes(without_cached_values(content))
        self.open(str(path))
        self.recalculate()

    def differences(self, content):
        """The formula cells of the open workbook that differ from their cached values in `content`."""
        cached = cached_formula_values(content)
        assert cached
        grids = {}
        for sheet in {sheet for sheet, _ in cached}:
            rows, columns = zip(
                *(coordinate_to_tuple(address) for name, address in cached if name == sheet), strict=True
            )
            grids[sheet] = self.get(sheet, f"A1:{get_column_letter(max(columns))}{max(rows)}")
        found = {
            (sheet, address): grids[sheet][(place := coordinate_to_tuple(address))[0] - 1][place[1] - 1]
            for sheet, address in cached
        }
        return {key: (found[key], value) for key, value in cached.items() if not same(found[key], value, 1e-6)}
