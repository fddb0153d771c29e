import gc
import os
import sys
from functools import cache

import pytest

from libreoffice import Calc, require_libreoffice, xlshear_in
from places import ROOT, unpack_release
from xlshear import cli

gc.set_threshold(50_000)  # a workbook is millions of objects, which the usual 700 has the collector walk too often


@pytest.fixture(scope="session")
def shipped():
    """The content of a committed workbook. test_workbooks.py holds these to the code."""
    return lambda name: (ROOT / "workbooks" / name).read_bytes()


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


@pytest.fixture(scope="session")
def calc(tmp_path_factory):
    require_libreoffice()
    home = tmp_path_factory.mktemp("home con eñe")
    assert xlshear_in(home, "install").returncode == 0
    office = Calc(home)
    yield office
    office.close()


@pytest.fixture(scope="session")
def released(tmp_path_factory):
    """The folder of a released version, such as 0.2.0."""

    @cache
    def folder_of(version):
        folder = tmp_path_factory.mktemp(f"release-{version}")
        if not unpack_release(folder, version):
            (pytest.fail if os.environ.get("CI") else pytest.skip)("needs the project's git history")
        return folder

    return folder_of
