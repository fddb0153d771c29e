"""Many walls are shared among the cores, on the PCs that users have, or else a note says why not."""

import os
import sys

import numpy as np
import pytest
from joblib import Parallel, delayed
from joblib.externals import loky

import xlshear
from xlshear import progress
from xlshear.examples import WALL
from xlshear.fe import runs, solver
from xlshear.functions import FUNCTIONS

pytestmark = pytest.mark.slow
WALLS = WALL | {"hw": 1500, "fc": np.linspace(20, 50, 5)}
TIMED = 2  # the first walls, which are always run in the caller's process


@pytest.fixture(scope="module")
def one_by_one():
    return pytest.approx([xlshear.wall_vn("fe", **WALLS | {"fc": fc}) for fc in WALLS["fc"]], rel=1e-3)


@pytest.fixture
def run_here(monkeypatch, one_by_one):
    """The meshes that this process runs, from an empty cache, on a PC with two cores."""
    meshes = []
    monkeypatch.setattr(runs, "remembered", {})
    monkeypatch.setattr(runs, "push", lambda mesh: meshes.append(mesh) or solver.push(mesh))
    monkeypatch.setattr(runs, "_WORTH_SHARING", 0)
    monkeypatch.setattr(loky, "cpu_count", lambda: 2)
    return meshes


@pytest.fixture
def start_workers_with(monkeypatch, tmp_path):
    def start_with(code):
        (tmp_path / "sitecustomize.py").write_text(code)
        monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)

    return start_with


def test_an_accent_in_the_temporary_folder(run_here, one_by_one, tmp_path, monkeypatch, capsys):
    (tmp_path / "José").mkdir()
    for name in ("JOBLIB_TEMP_FOLDER", "TMPDIR", "TEMP"):
        monkeypatch.setenv(name, str(tmp_path / "José"))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "José"))
    assert xlshear.wall_vn("fe", **WALLS) == one_by_one
    assert (len(run_here), "one core" in capsys.readouterr().err) == (TIMED, False)


def test_workers_with_no_streams_as_under_pythonw(run_here, one_by_one, start_workers_with, monkeypatch):
    monkeypatch.delenv("PYTHONFAULTHANDLER", raising=False)
    start_workers_with("import sys; sys.stdin = sys.stdout = sys.stderr = None")
    assert xlshear.wall_vn("fe", **WALLS) == one_by_one
    assert len(run_here) == TIMED


def test_workers_that_die_leave_the_rest_to_one_core(run_here, one_by_one, start_workers_with, capsys):
    start_workers_with("import os, sys; 'popen_loky' in str(sys.orig_argv) and os._exit(1)")
    assert xlshear.wall_vn("fe", **WALLS) == one_by_one
    assert (len(run_here), capsys.readouterr().err.count("could use only one core")) == (5, 1)


@pytest.mark.parametrize("fault", [PermissionError("Access is denied"), NotImplementedError("no semaphores")])
def test_a_pc_that_lets_no_process_start(run_here, one_by_one, monkeypatch, capsys, fault):
    def refuse(*_, **__):
        raise fault

    monkeypatch.setattr(loky, "ProcessPoolExecutor", refuse)
    assert xlshear.wall_vn("fe", **WALLS) == one_by_one
    said = capsys.readouterr().err
    assert (len(run_here), "could use only one core" in said, str(fault) in said) == (5, True, True)
    assert str(fault) in FUNCTIONS["XLSHEAR_STATUS"]([[1.0]])[0][0]
    assert FUNCTIONS["XLSHEAR_STATUS"]() == [["running."]]


def test_a_pc_with_one_core_needs_no_note(run_here, one_by_one, monkeypatch, capsys):
    monkeypatch.setattr(loky, "cpu_count", lambda: 1)
    assert xlshear.wall_vn("fe", **WALLS) == one_by_one
    assert (len(run_here), "one core" in capsys.readouterr().err) == (5, False)


def test_the_users_own_joblib_still_works(run_here):
    for _ in range(2):
        assert Parallel(2, idle_worker_timeout=1)(map(delayed(abs), (-1, -2))) == [1, 2]
        runs.remembered.clear()
        xlshear.wall_vn("fe", **WALLS)
    assert len(run_here) == 2 * TIMED


def test_progress_with_no_stream_as_under_pythonw(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_PATIENCE", -1)
    with monkeypatch.context() as patch, progress.always_shown():
        patch.setattr(sys, "stderr", None)
        assert list(progress.watched("abc", "Work")) == list(progress.progress("abc", "Work")) == ["a", "b", "c"]
    assert capsys.readouterr().out == ""
