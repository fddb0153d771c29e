"""Each release's own workbooks, from its commit, recalculate in Calc with today's extension to their saved values."""

import re

import openpyxl
import pytest
from openpyxl.utils import get_column_letter

from corrected import CORRECTED_FUNCTIONS
from spreadsheets import same
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.sources import read_sources
from xlshear.schedule._reading.tidying import Reading

pytestmark = [pytest.mark.xdist_group("calc"), pytest.mark.slow]

# Cells whose saved value was wrong, by workbook: {(sheet, cell): why}. docs/corrections.md lists the same.
TOO_NARROW = "best's interval was too narrow"
CORRECTED = {"0.1.0": {"corbels.xlsx": dict.fromkeys((("Calculator", "C25"), ("Calculator", "C26")), TOO_NARROW)}}
# The schedules, many of whose results are corrected, with the sheets that hold those results.
SCHEDULES = {
    "wall-design.xlsx": {"Summary", "Sections", "Rows", "Working", "Page", "Page data", "Drawing", "Strength"}
    | {"Boundaries", "Chart data"},
    "coupling-beams.xlsx": {"Beam summary", "Beam sections", "Beam working"},
}


def assert_only_corrected_functions_fail(path, different, version):
    rows = {int(address[1:]) for _, address in different} - {4}  # which has the verdict
    sheet = openpyxl.load_workbook(path)["Self-test"]
    assert different["Self-test", "A4"][0] == "FAIL"
    assert rows and {sheet.cell(row, 1).value for row in rows} <= {*CORRECTED_FUNCTIONS[version], "ACI_INTERACTION"}


def assert_gives_todays_results(calc, path, different, version):
    assert {sheet for sheet, _ in different} <= SCHEDULES[path.name]
    assert [now for now, _ in different.values() if re.match("#|Err:|.*the block", str(now))] == []
    if version != "0.1.0":  # whose sheets call single functions, and check less
        project = read_sources([path], Reading(), encoding=None, system=None, cuts=False).project
        (subject,) = project.subjects
        today = Results(project.building(subject)).view("sections")
        last = f"{get_column_letter(21)}{5 + len(today)}"
        for cells, expected in zip(calc.get(subject.sheet("Sections"), f"A6:{last}"), today, strict=True):
            assert all(map(same, cells, expected)), cells


@pytest.mark.parametrize(("version", "count"), [("0.1.0", 22), ("0.2.0", 42)])
def test_every_workbook_that_calls_the_add_in_or_plain_formulas(calc, released, version, count):
    folder = released(version) / "workbooks"
    paths = [*folder.glob("*.xlsx"), *folder.glob("**/calculation/*.xlsx")]
    assert len(paths) == count
    changed = {}
    for path in paths:
        calc.open_bare(path.read_bytes())
        different = calc.differences(path.read_bytes())
        if path.name == "self-test.xlsx":
            assert_only_corrected_functions_fail(path, different, version)
        elif path.name in SCHEDULES:
            assert_gives_todays_results(calc, path, different, version)
        # A bisection's last residuals are rounding noise.
        elif places := {place for place in different if place[0] != "Solver"}:
            changed[path.name] = places
    assert changed == {name: set(cells) for name, cells in CORRECTED.get(version, {}).items()}
