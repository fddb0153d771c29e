"""The members that 0.2.0 passed wrongly give their right results by every route."""

import openpyxl
import pandas as pd
import pytest
from typer.testing import CliRunner

import xlwings_bridge
from buildings import frames_of
from false_oks import CASES
from places import CASES as FILES
from scheduled import Portable
from spreadsheets import Recalculated
from xlshear import check_beams, check_walls
from xlshear.cli import app
from xlshear.schedule._pages.page import Pages
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.project import Project
from xlshear.schedule._reading.sources import read_sources
from xlshear.schedule._reading.subjects import BEAMS
from xlshear.schedule._reading.tidying import Reading
from xlshear.sheets.schedule.workbooks import design_workbook, template

every = pytest.mark.parametrize("case", CASES.values(), ids=CASES)
OUT_OF_PLANE = FILES / "exports" / "out-of-plane-filled.xlsx"


def at_l1(keys, rows):
    return next(cells for cells in rows if cells[keys.index("story")] == "L1")[keys.index("status")]


def assert_right(status, case):
    assert status.startswith(case.status) and (status == case.status or "CHECK" in status)


@every
def test_python(case):
    project = case.project
    if project.beams:
        found = check_beams(
            pd.DataFrame(project.beams), pd.DataFrame(project.spandrels[1:], columns=project.spandrels[0])
        )
    else:
        tables = {"forces": project.forces, "properties": project.properties}
        frames = {name: pd.DataFrame(rows[1:], columns=rows[0]) for name, rows in tables.items() if rows}
        found = check_walls(pd.DataFrame(project.walls), **frames, **project.settings, by="section")
    values = found[found.story == "L1"].iloc[0].to_dict()
    if project.walls:
        pages = Pages(Results(project.building()))
        values = pages.of(pages.pick(None, "L1")).values | values
    assert_right(values["status"], case)
    assert {name: values[name] for name in case.values} == pytest.approx(case.values, rel=0.006)


@every
def test_the_sheet_function_through_xlwings(case):
    (subject,) = case.project.subjects
    listed, forces, properties = case.project.tables(subject)
    listed = [list(subject.inputs), *([row.get(name) for name in subject.inputs] for row in listed)]
    tables = listed, forces, case.project.settings.items(), properties or [[None]], [[None]], [["sections"]]
    given = [tuple(map(tuple, table)) for table in tables]
    keys, *rows = xlwings_bridge.server().CallUDF("xlshear_udfs", f"{subject.noun.upper()}_SCHEDULE", given)
    assert_right(at_l1(keys, rows), case)


def designed(source, output, sheet="Sections"):
    CliRunner().invoke(app, ["design", str(source), "-o", str(output)], catch_exceptions=False)
    keys, *rows = openpyxl.load_workbook(output, data_only=True)[sheet].iter_rows(min_row=6, values_only=True)
    return keys, rows


@every
@pytest.mark.slow
def test_the_command(case, tmp_path):
    (tmp_path / "in.xlsx").write_bytes(design_workbook(case.project))
    sheet = case.project.subjects[0].sheet("Sections")
    assert_right(at_l1(*designed(tmp_path / "in.xlsx", tmp_path / "out.xlsx", sheet)), case)


def out_of_plane_project():
    return read_sources([OUT_OF_PLANE], Reading(), encoding=None, system=None, cuts=False)[0]


def test_the_workbook_of_0_2_0_that_is_bent_across_its_plane(tmp_path):
    keys, (cells,) = designed(OUT_OF_PLANE, tmp_path / "out.xlsx")
    assert "FAIL: out-of-plane bending" in cells[keys.index("status")] and cells[keys.index("dc_out_of_plane")] > 3
    assert "out-of-plane bending" in check_walls(**frames_of(out_of_plane_project())).status[1]  # the bottom


def together(cases):
    """As few buildings as the cases' settings and tables allow, since each takes seconds to work out."""
    groups = {}
    for name, (project, *_) in cases.items():
        key = name if project.properties else str((project.settings, project.forces[:1]))
        whole = groups.setdefault(key, Project(project.settings, [], project.forces[:2], project.properties))
        own = (lambda label: label) if project.properties else (lambda _, name=name: name.replace(",", ""))
        whole.walls += [row | {"name": own(row["name"])} for row in project.walls]
        whole.forces += [[cells[0], own(cells[1]), *cells[2:]] for cells in project.forces[2:]]
    return list(groups.values())


@pytest.mark.slow
@pytest.mark.xdist_group("schedule")
def test_the_portable_workbook(shipped, tmp_path):
    content, of_walls = shipped("portable/wall-design.xlsx"), {k: v for k, v in CASES.items() if v.project.walls}
    book, statuses = Portable(content, tmp_path), []
    for project in (*together(of_walls), out_of_plane_project()):
        book.load(content, project)
        statuses += book.agrees_with(project).sections["status"].tolist()
    assert [name for name, case in of_walls.items() if not any(each.startswith(case.status) for each in statuses)] == []


@pytest.mark.slow
def test_the_portable_workbook_of_beams(tmp_path):
    cases = [case for case in CASES.values() if case.project.beams]
    project = Project(cases[0].project.settings, spandrels=cases[0].project.spandrels[:2])
    for number, case in enumerate(cases):
        project.beams.append(case.project.beams[0] | {"name": f"S{number}"})
        project.spandrels.append(["L1", f"S{number}", *case.project.spandrels[2][2:]])
    book = Recalculated(template(True, project, BEAMS), tmp_path)
    assert [book.get("Beam sections", (7 + i, 3)) for i in range(len(cases))] == [case.status for case in cases]
