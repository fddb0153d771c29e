"""`workbooks`, `sheet` and `addin` replace no file that holds a user's work, and a refused folder is named at once."""

import os
import shutil
import zipfile
from multiprocessing.pool import ThreadPool
from pathlib import Path
from types import SimpleNamespace

import pytest
import xlwings
from pyopenvba import ExcelFile

from places import ROOT, python_in
from xlshear.errors import InputError
from xlshear.files import check_writable
from xlshear.schedule.example import example_project
from xlshear.sheets import templates
from xlshear.sheets.schedule.workbooks import design_workbook, template


def refused_until_forced(command, path, *args):
    before = path.read_bytes()
    status, _, said = command(*args)
    kept = status == 2 and "--force" in said and path.name in said and path.read_bytes() == before
    return kept and command(*args, "--force")[0] == 0 and path.read_bytes() != before


def rewrite(path, parts):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()} | parts
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def add_a_macro(path):
    with ExcelFile(path) as book:
        book.vba_project().add_module("Mine", "Sub Mine()\r\nEnd Sub\r\n")
        book.save()


def save_in_excel(path):
    rewrite(path, {"docProps/core.xml": "<dcterms:modified>2027-03-01T10:00:00Z</dcterms:modified>"})


THEIRS = {
    "notes.xlam": lambda path: path.write_text("my notes"),
    "notes.oxt": lambda path: path.write_text("my notes"),
    "another.xlam": lambda path: shutil.copy(Path(xlwings.__file__).with_name("quickstart_addin.xlam"), path),
    "another.oxt": lambda path: rewrite(path, {"description.xml": '<identifier value="org.example.mine"/>'}),
    "extended.xlam": add_a_macro,
    "extended.oxt": lambda path: rewrite(path, {"mine.py": ""}),
    "saved.xlam": save_in_excel,
}


@pytest.mark.slow
@pytest.mark.parametrize("name", THEIRS)
def test_addin_replaces_only_its_own_file(tmp_path, xlshear_command, name):
    path = tmp_path / name
    assert [xlshear_command("addin", path)[0] for _ in range(2)] == [0, 0]
    THEIRS[name](path)
    assert refused_until_forced(xlshear_command, path, "addin", path)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["xlshear.xlam", "xlshear.oxt"])
def test_addin_replaces_that_of_an_earlier_release(tmp_path, released, xlshear_command, name):
    python_in(released("0.1.0"), "-m", "xlshear", "addin", tmp_path / name)
    before = (tmp_path / name).read_bytes()
    assert xlshear_command("addin", tmp_path / name)[0] == 0 and (tmp_path / name).read_bytes() != before


def test_sheet_keeps_the_sheet_of_another_member(tmp_path, xlshear_command):
    path = tmp_path / "joint.xlsx"
    assert xlshear_command("sheet", "ACI_JOINT_VN", "area=100000", "fc=21", "avf=150", "fy=420", "-o", path)[0] == 0
    assert refused_until_forced(xlshear_command, path, "sheet", "ACI_JOINT_VN", "-o", path)


@pytest.fixture
def only(monkeypatch):
    """Has `workbooks` write these names alone, each with a few bytes, and in this process."""

    def write_only(*names, meanwhile=lambda: None):
        def build(group):
            meanwhile()
            return dict.fromkeys(group, b"new")

        monkeypatch.setattr(templates, "built_together", lambda: [names])
        monkeypatch.setattr(templates, "build", build)
        monkeypatch.setattr("multiprocessing.Pool", ThreadPool)

    return write_only


def test_workbooks_replaces_every_template_that_is_as_shipped(tmp_path, only, xlshear_command):
    folder = shutil.copytree(ROOT / "workbooks", tmp_path / "workbooks", ignore=shutil.ignore_patterns("es"))
    paths = list(folder.rglob("*.xlsx"))
    only(*(path.relative_to(folder).as_posix() for path in paths))
    assert xlshear_command("workbooks", folder)[0] == 0
    assert {path.read_bytes() for path in paths} == {b"new"}


@pytest.mark.slow
@pytest.mark.parametrize("portable", [False, True])
def test_workbooks_keeps_a_building_written_under_a_templates_name(tmp_path, only, xlshear_command, portable):
    path = tmp_path / "wall-design.xlsx"
    project = example_project()
    path.write_bytes(template(True, project) if portable else design_workbook(project))
    only(path.name)
    assert refused_until_forced(xlshear_command, path, "workbooks", tmp_path)


def test_workbooks_keeps_what_is_saved_while_it_works(tmp_path, only, xlshear_command):
    path = tmp_path / "walls.xlsx"
    only(path.name, meanwhile=lambda: path.write_text("mine"))
    assert (xlshear_command("workbooks", tmp_path)[0], path.read_text()) == (2, "mine")


def test_a_folder_that_refuses_files_is_tried_once(tmp_path, monkeypatch):
    """On Windows os.access calls such a folder writable, and tempfile then tries name after name."""
    tried = []

    def refuse(path, *_):
        tried.append(path)
        raise PermissionError

    with monkeypatch.context() as patch, pytest.raises(InputError, match="no permission to write in the folder"):
        patch.setattr("tempfile._os", SimpleNamespace(**vars(os) | {"name": "nt", "open": refuse}))
        patch.setattr("tempfile._O_TMPFILE_WORKS", False, raising=False)
        patch.setattr(os, "open", refuse)
        check_writable(tmp_path / "new" / "out.xlsx")
    assert len(tried) == 1
    check_writable(tmp_path / "new" / "out.xlsx")
    assert list(tmp_path.iterdir()) == []
