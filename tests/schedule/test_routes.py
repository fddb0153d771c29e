"""The same building by each route: Python, WALL_SCHEDULE, `xlshear design` and the portable workbook."""

import copy
import csv

import numpy as np
import openpyxl
import pytest
from typer.testing import CliRunner

import xlwings_bridge
from buildings import FAILURES, HEADERS, TALL, UNITS, A, failing_building, frames_of, row
from members import SIZES
from places import CASES
from scheduled import Portable, PortableInFormulon
from seeded import seeded_project
from spreadsheets import cached_formula_values
from xlshear import InputError, check_walls
from xlshear.cli import app
from xlshear.functions import FUNCTIONS
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.inputs import INPUTS, USUAL_SETTINGS
from xlshear.schedule._reading.project import PREFILLED, Project
from xlshear.schedule.example import example_project
from xlshear.sheets.book import Book
from xlshear.sheets.schedule.workbooks import design_workbook, template


def design(*args):
    result = CliRunner().invoke(app, ["design", *map(str, args)], catch_exceptions=False)
    return result.output


def column(path, sheet, key):
    keys, *rows = openpyxl.load_workbook(path, data_only=True)[sheet].iter_rows(min_row=6, values_only=True)
    return [cells[keys.index(key)] for cells in rows]


def exported(path, **tables):
    book = openpyxl.Workbook()
    book.active.append(["TABLE:  Program Control"])
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        for cells in rows:
            sheet.append(list(cells))
    book.save(path)
    return path


def awkward_building():
    """Older headers, a column of the user's, other units, a taper, a basement, lists, and slips of every kind."""
    project = example_project(4)
    forces = [["mine", *cells] for cells in project.forces]
    forces[1][3], forces[1][4], forces[1][5] = "Load Case/Combo", "kind", "x"
    forces[2] = [None] * 7 + ["tonf"] * 3 + ["tonf-cm"] * 3
    for cells in forces[3:]:
        cells[3] += f" {cells[5]}" * bool(cells[5])
        cells[7:] = [x / 9.80665 * (100 if i > 2 else 1) for i, x in enumerate(cells[7:])]
        cells[2] = {"Y2": 12, "Y3": " y3 "}.get(cells[2], cells[2])
    forces[40][8] = "n/a"
    forces.insert(60, [])
    properties = copy.deepcopy(project.properties)
    properties[3][5], properties[12][7] = 4.0, "Other"
    walls = [dict(wall) for wall in project.walls]
    walls += [
        walls[0] | {"name": "12; Y3", "story": None, "to_story": None, "lw": 3000, "tw": 250, "critical": "l2"},
        walls[0] | {"name": "Y1", "story": "L2", "to_story": None, "special": "verdadero", "du": "Auto"},
        walls[0] | {"name": "X3", "limit": "segment", "group": "a", "surface": " Monolithic"},
        walls[0] | {"name": "X3", "story": "L3", "to_story": "L4"},
        walls[0] | {"name": "Z9"},
    ]
    sizes = {"length": 10, "stress": 0.0980665}
    for wall in walls:
        for name, value in wall.items():
            size = sizes.get(INPUTS[name].field.quantity.name)
            wall[name] = value / size if size and type(value) is int else value
    settings = project.settings | {"units": "MKS", "ds60": True, "axial_limit": 0.02, "seismic": "sx;;SY "}
    return Project(settings, walls, forces, properties, [("g35", 350), ("G28", 280)])


class TestEachFailure:
    def test_python(self):
        assert check_walls(**frames_of(failing_building())).status.tolist() == list(FAILURES)

    def test_wall_schedule_through_xlwings(self):
        project = failing_building()
        walls = [list(INPUTS), *([wall.get(name) for name in INPUTS] for wall in project.walls)]
        given = [tuple(map(tuple, table)) for table in (walls, project.forces[1:], [["ds60", True]])]
        keys, *rows = xlwings_bridge.server().CallUDF("xlshear_udfs", "WALL_SCHEDULE", given)
        assert [cells[keys.index("status")] for cells in rows] == list(FAILURES)

    def test_the_command(self, tmp_path):
        (tmp_path / "in.xlsx").write_bytes(design_workbook(failing_building()))
        assert f"{sum(each.startswith('FAIL') for each in FAILURES)} FAIL" in design(
            tmp_path / "in.xlsx", "-o", tmp_path / "out.xlsx"
        )
        assert column(tmp_path / "out.xlsx", "Sections", "status") == list(FAILURES)


@pytest.mark.slow
@pytest.mark.xdist_group("schedule")
class TestThePortableWorkbook:
    @pytest.fixture(scope="class", params=[Portable, PortableInFormulon])
    @staticmethod
    def pasted(request, shipped, tmp_path_factory):
        content = shipped("portable/wall-design.xlsx")
        book = request.param(content, tmp_path_factory.mktemp("schedule"))

        def load(project):
            book.load(content, project)
            return book

        return load

    def test_it_grows_with_a_larger_building(self, pasted):
        project = example_project(7)
        assert pasted(project).agrees_with(project).overall["FAIL"] > 0

    def test_each_failure(self, pasted):
        assert pasted(failing_building()).agrees_with(failing_building()).sections["status"].tolist() == list(FAILURES)

    def test_an_awkward_building(self, pasted):
        results = pasted(awkward_building()).agrees_with(awkward_building())
        said = "|".join([*results.sections["status"], *results.sections["story"], results.overall["status"]])
        for words in ("listed twice", "storey not listed", "a value in its forces", "INCOMPLETE: fc", "(top)", "Z9"):
            assert words in said

    @pytest.mark.parametrize("change", [{"edition": "318-25", "hn": 30_000}, {"code": "Eurocode", "gamma_c": 1.4}])
    def test_the_other_codes(self, pasted, change):
        project = failing_building()
        project.settings |= change
        assert pasted(project).agrees_with(project).overall["OK"] > 0

    @pytest.mark.parametrize("seed", [1, 2, 5])
    def test_seeded_buildings(self, pasted, seed):
        project = seeded_project(seed, 6)
        assert len(set(pasted(project).agrees_with(project).sections["status"])) > 3

    def test_one_row_of_a_section_cut(self, pasted):
        forces = [
            ["SectionCut", "OutputCase", "F1", "F2", "F3", "M1", "M2"],
            [None, None, *["kip"] * 3, *["kip-ft"] * 2],
        ]
        walls = [PREFILLED | A | {"name": "C", "special": False, "direction": 2}]
        project = Project(
            USUAL_SETTINGS | {"compression": "positive", "detailing": False},
            walls,
            [*forces, ["C", "E", 9, 1350, 900, 50, 1]],
        )
        assert pasted(project).agrees_with(project).rows["vu"] == pytest.approx([1350 * SIZES["US"]["force"]])

    @pytest.mark.parametrize(
        ("sheet", "address", "value", "words"),
        [
            ("Forces", "F3", "ton", "no known unit under P"),
            ("Forces", "G2", "P", "two columns headed P"),
            ("Forces", "J2", "Moment", "no column M3"),
            ("Forces", "B5", "=1/0", "no pier"),
            ("Forces", "B700", "W1", "far below"),
            ("Walls", "A7", None, "no name"),
            ("Settings", "C8", None, "Settings"),
            ("Properties", "A1", "Story", "Properties has no header"),
        ],
    )
    def test_nothing_is_ok_when_a_table_cannot_be_read(self, pasted, sheet, address, value, words):
        book = pasted(failing_building())
        book.set(sheet, address, value)
        assert words in book.get("Summary", "B2") and book.get("Sections", "C7") == book.get("Summary", "B2")

    def test_it_has_no_formula_for_a_row(self, shipped):
        one_storey = template(True, example_project(1))
        assert (
            cached_formula_values(one_storey).keys()
            == cached_formula_values(shipped("portable/wall-design.xlsx")).keys()
        )


class TestTheCommand:
    def test_from_an_export_to_the_checked_schedule(self, tmp_path):
        project = example_project(2)
        export = exported(tmp_path / "model.xlsx", Props=project.properties, Piers=project.forces)
        assert "8 walls" in design(export, "-o", tmp_path / "inputs.xlsx")
        design(tmp_path / "inputs.xlsx", "-o", tmp_path / "unfilled.xlsx")
        assert all(text.startswith("INCOMPLETE") for text in column(tmp_path / "unfilled.xlsx", "Sections", "status"))
        book = openpyxl.load_workbook(tmp_path / "inputs.xlsx")
        assert book["Materials"]["A5"].value == "G35"
        book["Materials"]["B5"] = 35
        wall = {"special": False, "rho_h": 0.004, "fyh": 420, "rho_v": 0.004, "fyv": 420}
        for line in range(6, 14):
            for name, value in wall.items():
                book["Walls"].cell(line, list(INPUTS).index(name) + 1, value)
        book.save(tmp_path / "inputs.xlsx")
        design(tmp_path / "inputs.xlsx", "-o", tmp_path / "checked.xlsx")
        design(tmp_path / "checked.xlsx", "-o", tmp_path / "again.xlsx")
        project.walls, project.settings = [wall | {"name": "*"}], {}
        expected = check_walls(**frames_of(project), by="section")
        for name in ("checked.xlsx", "again.xlsx"):
            assert column(tmp_path / name, "Sections", "dc") == pytest.approx(expected.dc.tolist())
            assert column(tmp_path / name, "Sections", "status") == expected.status.tolist()

    def test_a_csv_export_and_the_units_of_its_forces(self, tmp_path):
        text = (CASES / "pier-forces-max-min.csv").read_text().replace("kN", "tonf").replace(",", ";")
        (tmp_path / "in.csv").write_text(text.replace("-80", "-80,5"))
        assert "MKS" in design(tmp_path / "in.csv", "-o", tmp_path / "out.xlsx")
        assert openpyxl.load_workbook(tmp_path / "out.xlsx")["Forces"]["G4"].value == -80.5

    def test_a_name_like_a_formula_stays_text(self, tmp_path):
        project = Project(dict(USUAL_SETTINGS), [PREFILLED | A | TALL | {"name": "*"}], [HEADERS, UNITS])
        project.forces.append(row(900, 50, 500, pier="=1+1", case="-1.4X+D"))
        (tmp_path / "out.xlsx").write_bytes(design_workbook(project, [Results(project.building())]))
        sheet = openpyxl.load_workbook(tmp_path / "out.xlsx")["Rows"]
        assert [(sheet[at].value, sheet[at].data_type) for at in ("A7", "C7")] == [("=1+1", "s"), ("-1.4X+D", "s")]

    def test_it_replaces_no_work(self, tmp_path):
        export = exported(tmp_path / "model.xlsx", Piers=example_project(1).forces)
        other = exported(tmp_path / "mine.xlsx")
        for source, output, words in (
            (export, export, "would replace"),
            (export, other, "your work"),
            (other, tmp_path / "x.xlsx", "no table"),
        ):
            before = output.exists() and output.read_bytes()
            with pytest.raises(InputError, match=words):
                design(source, "-o", output)
            assert (output.exists() and output.read_bytes()) == before

    @pytest.mark.slow
    @pytest.mark.parametrize("form", ["", "portable/"])
    def test_a_filled_workbook_of_the_first_release(self, released, tmp_path, form):
        release = released("0.1.0")
        design(release / f"workbooks/{form}wall-design.xlsx", "-o", tmp_path / "out.xlsx")
        then = openpyxl.load_workbook(release / f"workbooks/{form}wall-design.xlsx", data_only=True)["Strength"]
        now = sorted(
            zip(*(column(tmp_path / "out.xlsx", "Rows", key) for key in ("line", "pu", "phi_pn")), strict=True)
        )
        assert [cells[1:] for cells in now] == [
            pytest.approx((then[f"D{i}"].value, then[f"N{i}"].value)) for i in range(6, 22)
        ]
        assert all("INCOMPLETE: " in text for text in column(tmp_path / "out.xlsx", "Sections", "status"))

        book = openpyxl.load_workbook(release / f"workbooks/{form}wall-design.xlsx")
        book["Forces"].delete_rows(1, 30)
        with (CASES / "pier-forces-max-min.csv").open(newline="") as file:
            for i, cells in enumerate(csv.reader(file), 1):
                for j, cell in enumerate(cells, 1):
                    book["Forces"].cell(i, j, float(cell) if i > 3 and j > 6 else cell.replace("M3", "Mz") or None)
        book["Settings"]["C26"], book["Settings"]["C25"] = "negative", "Mz"
        for j, value in enumerate(["P1", None, 9000, 2000, 200, 28, 0.004, 420, 0.004, 420, *[None] * 6, 600], 1):
            book["Walls"].cell(6, j).value, book["Walls"].cell(7, j).value = value, None
        book.save(tmp_path / "mine.xlsx")
        design(tmp_path / "mine.xlsx", "-o", tmp_path / "out.xlsx")
        assert column(tmp_path / "out.xlsx", "Sections", "dc_flexure") == [pytest.approx(1.53, abs=0.005)]


def test_wall_schedule_fills_a_block_and_says_what_it_cannot():
    walls, forces = [["name", *A], ["P1", *A.values()]], [HEADERS, *(row(900, 50, 500, case=case) for case in "ABC")]
    schedule = FUNCTIONS["WALL_SCHEDULE"]
    block = schedule(walls, forces, None, None, None, [["combinations"]], [[3]], [[3]])
    assert block == [["case", "seismic", ""], ["A", "yes", ""], ["2 more rows: lengthen the block", "", ""]]
    assert schedule(walls, [HEADERS[:-1], row(1, 1, 1)[:-1]]) == [["status"], ["CHECK: Forces has no column M3"]]
    assert str(schedule(walls, forces, None, None, None, [["plan"]])[0][0]) == "#VALUE!"


def test_the_unit_system_changes_no_ratio():
    given = frames_of(example_project(3))
    metric = check_walls(**given, by="section")
    for name, cells in given["walls"].items():
        size = SIZES["MKS"].get(INPUTS[name].field.quantity.name, 1)
        given["walls"][name] = [cell / size if type(cell) in (int, float) else cell for cell in cells]
    given |= {"units": "MKS", "materials": {name: fc / 0.0980665 for name, fc in given["materials"].items()}}
    found = check_walls(**given, by="section")
    np.testing.assert_allclose(found.filter(like="dc"), metric.filter(like="dc"), rtol=1e-9)


@pytest.mark.slow
def test_the_first_versions_sheet_writers_give_todays_schedule():
    from xlshear.sheets.templates.schedule_checks import CheckRows
    from xlshear.sheets.templates.schedule_inputs import Settings, Walls, forces_sheet

    book = Book("mine")
    settings = Settings(book)
    walls = Walls(book, settings)
    forces_sheet(book)
    rows = CheckRows(settings, walls, [book.sheet(name) for name in ("Strength", "Boundaries", "Working")])
    rows.write()
    assert (rows.column("status"), walls.at(0, "name")) == ("Rows!$F$7:$F$1006", "Walls!$A$6")
    assert cached_formula_values(book.close())["Summary", "G7"] == "FAIL: shear"
