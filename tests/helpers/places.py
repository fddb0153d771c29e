"""Where things are, and the released version as its commit has it."""

import io
import subprocess
import tarfile
from pathlib import Path

from xlshear.sheets.templates import TEMPLATES

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"
REAL_FILES = ROOT.parent / "shared" / "real-files"  # other people's, and not part of the project
RELEASE = "fa965e6"
SPANISH = [f"es/{name}" for name in TEMPLATES if "/" in name]


def unpack_release(folder):
    """False in a copy of the project that has no history."""
    try:
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return False
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
    return True
