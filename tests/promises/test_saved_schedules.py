"""Today's commands read the workbooks of format version 2 whole, and give the results that 0.2.0 gave."""

import json

import openpyxl
import pytest

from places import ROOT, python_in
from spreadsheets import same

pytestmark = [pytest.mark.xdist_group("release"), pytest.mark.slow]

WRITE_A_FILLED_WORKBOOK = """
import sys
from pathlib import Path
from xlshear.schedule.example import example_project
from xlshear.schedule.subjects import SUBJECTS
from xlshear.sheets.schedule.workbooks import design_workbook
Path(sys.argv[1]).write_bytes(design_workbook(example_project(4, subjects=SUBJECTS)))
"""
CHECK_IN_PYTHON = """
import json, sys
import xlshear
from buildings import failing_building, frames_of
from xlshear.schedule.example import example_project
tables = [
    xlshear.check_walls(**frames_of(project), by=by)
    for project in (failing_building(), example_project(4))
    for by in ("row", "section")
]
tables.append(xlshear.propose_walls(**frames_of(example_project(1))))
json.dump([json.loads(table.to_json(orient="split")) for table in tables], sys.stdout)
"""


def sheets_of(path):
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    sheets = {sheet.title: list(sheet.values) for sheet in book}
    book.close()
    return sheets


def columns_of(keys, rows):
    """The warnings change no status, and later versions add to them."""
    rows = [cells for cells in rows if cells and cells[0]]
    return {key: [cells[i] for cells in rows] for i, key in enumerate(keys) if key and key != "notes"}


def assert_kept(then, now):
    assert then and [key for key in now if key in then] == list(then)
    for key, cells in then.items():
        assert len(now[key]) == len(cells) and all(map(same, now[key], cells)), key


def assert_same_schedule(then, now):
    """Sheet by sheet: the results under their keys, and the inputs under their names."""
    assert then.keys() - {"Reading", "Working", "Beam reading", "Beam working"} <= now.keys()
    headers = {"Sections": 5, "Rows": 5, "Beam sections": 5, "Walls": 3, "Beams": 3, "Materials": 3}
    for name in headers.keys() & then.keys():
        assert_kept(*(columns_of(each[name][headers[name]], each[name][headers[name] + 1 :]) for each in (then, now)))


@pytest.mark.parametrize(
    "name",
    [
        *("wall-design.xlsx", "portable/wall-design.xlsx", "es/portable/wall-design.xlsx"),
        *("coupling-beams.xlsx", "es/portable/coupling-beams.xlsx"),
    ],
)
def test_a_template_goes_through_design(released, tmp_path, name):
    release = released("0.2.0")
    for folder, output in ((release, "then.xlsx"), (ROOT, "now.xlsx")):
        python_in(folder, "-m", "xlshear", "design", release / "workbooks" / name, "-o", tmp_path / output)
    assert_same_schedule(sheets_of(tmp_path / "then.xlsx"), sheets_of(tmp_path / "now.xlsx"))


def test_what_design_wrote_goes_through_it_again(released, tmp_path):
    release, inputs, then = released("0.2.0"), tmp_path / "inputs.xlsx", tmp_path / "then.xlsx"
    python_in(release, "-c", WRITE_A_FILLED_WORKBOOK, inputs)
    python_in(release, "-m", "xlshear", "design", inputs, "-o", then)
    for source in (inputs, then):
        python_in(ROOT, "-m", "xlshear", "design", source, "-o", tmp_path / "now.xlsx")
        assert_same_schedule(sheets_of(then), sheets_of(tmp_path / "now.xlsx"))


def test_the_schedules_in_python_keep_their_columns_and_results(released):
    then, now = (json.loads(python_in(folder, "-c", CHECK_IN_PYTHON)) for folder in (released("0.2.0"), ROOT))
    for tables in zip(then, now, strict=True):
        assert_kept(*(columns_of(table["columns"], table["data"]) for table in tables))


def test_pushover_reads_its_template(released):
    release = released("0.2.0")
    command = "-m", "xlshear", "pushover", release / "workbooks" / "pushover.xlsx"
    then, now = (python_in(folder, *command).splitlines() for folder in (release, ROOT))
    assert len(then) > 10 and {tuple(line.split()) for line in then} <= {tuple(line.split()) for line in now}
