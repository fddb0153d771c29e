"""Today's commands read the workbooks of format version 2 whole, and give the results of 0.2.0 that were right."""

import json

import openpyxl
import pytest

from places import ROOT, python_in
from spreadsheets import same

pytestmark = [pytest.mark.xdist_group("release"), pytest.mark.slow]

# The columns whose results docs/corrections.md corrects: the statuses, and all that follows from c, Mn and Mpr.
_OF_ANY = {"status", "dc", "case", "mu", "phi_mn", "dc_flexure", "ve", "dc_shear", "dc_detailing"}
_OF_WALLS = _OF_ANY | {"overstrength", "amplification", "rho_h_required", "dc_sliding", "dc_boundary", "dc_drift"}
_OF_WALLS |= {"c_1", "c_2", "length_1", "length_2", "case_flexure", "boundary", "height", "width_1", "width_2"}
_OF_WALLS |= {"transverse", "stress_1", "stress_2"}  # the stress, of a flange that is cut
CORRECTED = {"Sections": _OF_WALLS, "Rows": _OF_WALLS - {"case"}, "Beam sections": _OF_ANY | {"mpr"}}
IN_PYTHON = _OF_WALLS | {"dc_ds60"}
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
sys.path.insert(0, sys.argv[1])
from buildings import failing_building, frames_of
from xlshear.schedule.example import example_project


def as_released(project):
    for wall in project.walls:
        wall |= {"du": 80, "drift": None, "s_t": 70, "bar_t": 12, "hu": 2800}
    return project


def with_no_column(project):
    project.walls = [wall | {"lw": 1200} if wall["lw"] == 750 else wall for wall in project.walls]
    return project


tables = [
    xlshear.check_walls(**frames_of(project), by=by)
    for project in (with_no_column(failing_building()), as_released(example_project(4)))
    for by in ("row", "section")
]
tables.append(xlshear.propose_walls(**frames_of(as_released(example_project(1)))))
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


def assert_kept(then, now, corrected=()):
    assert then and [key for key in now if key in then] == list(then)
    for key, cells in then.items():
        assert len(now[key]) == len(cells) and (key in corrected or all(map(same, now[key], cells))), key


def assert_same_schedule(then, now):
    """Sheet by sheet: the results under their keys, and the inputs under their names."""
    assert then.keys() - {"Reading", "Working", "Beam reading", "Beam working"} <= now.keys()
    headers = {"Sections": 5, "Rows": 5, "Beam sections": 5, "Walls": 3, "Beams": 3, "Materials": 3}
    for name in headers.keys() & then.keys():
        assert_kept(
            *(columns_of(each[name][headers[name]], each[name][headers[name] + 1 :]) for each in (then, now)),
            CORRECTED.get(name, ()),
        )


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
    release = released("0.2.0")
    then, now = (
        json.loads(python_in(folder, "-c", CHECK_IN_PYTHON, release / "tests" / "helpers"))
        for folder in (release, ROOT)
    )
    for tables in zip(then, now, strict=True):
        assert_kept(*(columns_of(table["columns"], table["data"]) for table in tables), IN_PYTHON)


def test_pushover_reads_its_template(released):
    release = released("0.2.0")
    command = "-m", "xlshear", "pushover", release / "workbooks" / "pushover.xlsx"
    then, now = (python_in(folder, *command).splitlines() for folder in (release, ROOT))
    assert len(then) > 10 and {tuple(line.split()) for line in then} <= {tuple(line.split()) for line in now}
