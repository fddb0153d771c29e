"""What `xlshear doctor` finds."""

import subprocess
import sys
from typing import NamedTuple

_WALL = (1000.0, 1000.0, 100.0, 21.0, 0.0025, 420.0)
_PATIENCE = 180
_PUBLISHED = 219.6  # kN: Santos (2024), Table 18


class Finding(NamedTuple):
    subject: str
    sound: bool
    mend: str


def test_call(program: str) -> Finding:
    """Runs a program that prints ACI_VN of the arguments put in its {}, in a Python started as the add-ins start it."""
    command = [sys.executable, "-P", "-E", "-c", program.format(_WALL)]
    try:
        run = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=_PATIENCE, check=False)
    except subprocess.TimeoutExpired:
        return Finding("A test call in a new Python", False, f"It gave no answer in {_PATIENCE} seconds.")
    try:
        sound = abs(float(run.stdout.split()[-1]) - _PUBLISHED) < 0.05
    except (ValueError, IndexError):
        sound = False
    said = (run.stderr or run.stdout).strip().splitlines()[-1:]
    return Finding("A test call in a new Python", sound, f"It said: {''.join(said)}. Install xlshear again.")
