import sys
from pathlib import Path

import pytest

from xlshear import cli


@pytest.fixture(scope="session")
def shipped():
    """The content of a committed workbook. test_workbooks.py holds these to the code."""
    return lambda name: (Path(__file__).parents[1] / "workbooks" / name).read_bytes()


@pytest.fixture
def xlshear_command(monkeypatch, capsys):
    """Runs the command line, and gives its exit status, its output and its standard error."""

    def command(*args):
        monkeypatch.setattr(sys, "argv", ["xlshear", *map(str, args)])
        monkeypatch.setattr(cli.signal, "signal", lambda *_: None)
        with pytest.raises(SystemExit) as ended:
            cli.main()
        return ended.value.code or 0, *capsys.readouterr()

    return command
