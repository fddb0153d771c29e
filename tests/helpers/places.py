"""Where things are, and the released versions as their commits have them."""

import io
import os
import subprocess
import sys
import tarfile
from pathlib import Path

from xlshear.sheets.templates import TEMPLATES

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"
REAL_FILES = ROOT.parent / "shared" / "real-files"  # other people's, and not part of the project
RELEASES = {"0.1.0": "fa965e6", "0.2.0": "7f50c57"}  # the commits of format versions 1 and 2
SPANISH = [f"es/{name}" for name in TEMPLATES if "/" in name]


def unpack_release(folder, version="0.1.0"):
    """False in a copy of the project that has no history."""
    command = ["git", "archive", RELEASES[version]]
    try:
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return False
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
    return True


def python_in(folder, *args, given=""):
    """The output of a Python that imports xlshear, and the tests' helpers, from this folder."""
    paths = os.pathsep.join(map(str, (folder, folder / "udfs", folder / "tests", folder / "tests" / "helpers")))
    command, environment = [sys.executable, "-P", *map(str, args)], os.environ | {"PYTHONPATH": paths}
    ran = subprocess.run(command, input=given, env=environment, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    return ran.stdout
