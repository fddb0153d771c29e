"""Tables as they are pasted, in Python and in the portable workbook, which must agree in two formula engines."""

import copy
import csv

import pandas as pd
import pytest

from buildings import frames_of
from exports import EXPORTS, FORCES, WALL_PROPERTIES, force, project_of, size
from scheduled import Portable, PortableInFormulon
from xlshear import InputError, check_walls
from xlshear.functions import FUNCTIONS
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.files import from_sheets
from xlshear.schedule._reading.inputs import INPUTS
from xlshear.tables.reading import read_grids


def as_pasted(name):
    """A spreadsheet makes numbers of what looks like them."""
    rows = csv.reader((EXPORTS / name).read_text().splitlines())
    return [[float(cell) if cell.lstrip("-").isdigit() else cell or None for cell in row] for row in rows]


def filled(name):
    return from_sheets({grid.name: grid.rows for grid in read_grids(EXPORTS / name)})


CASES_AND_MODES = [
    *FORCES,
    force(300),
    force(5000, case="Dead", kind="LinStatic"),
    force(900, case="TH1", kind="NonDirHist", step="Max"),
    force(5000, case="Modal", kind="LinModEigen", step="Mode"),
    force(5000, case="Modal 2", kind=None),
    force(5000, pier="P2", case="Dead", kind="LinStatic"),
]
AUTO_FC = {"fc": "auto"}
# Each building: the start of each section's status, and what its summary must say.
BUILDINGS = {
    "load cases": (project_of(CASES_AND_MODES), ["OK", "CHECK: no combination"], "no combinations: 5"),
    "a factored history, but never a mode": (
        project_of(CASES_AND_MODES, settings={"factored": "th1 ; Modal"}),
        ["OK", "CHECK: no combination"],
        "no combinations: 4",
    ),
    "a misspelt history": (
        project_of(CASES_AND_MODES[:-1], settings={"factored": "TH9"}),
        ["INCOMPLETE: a combination named TH9"],
        "NOT OK",
    ),
    "a row with no type": (project_of([*FORCES, force(9), force(1600, case="U2", kind=None)]), ["FAIL"], "as factored"),
    "load cases alone": (filled("load-cases-filled.xlsx"), ["CHECK: no combination"], "no combinations: 8"),
    "missing forces": (filled("missing-forces-filled.xlsx"), ["CHECK: no forces", "OK", "CHECK: no forces"], "W2 L1"),
    "many with no forces": (
        project_of([*FORCES, force(9)], [size(storey=i) for i in range(1, 8)]),
        ["OK", *["CHECK: no forces"] * 6],
        "P1 L6, and others",
    ),
    "a list with names that have none": (
        project_of([*FORCES, force(9)], wall={"name": "P8, P1; p9"}),
        ["OK"],
        "CHECK: no forces for P8, p9",
    ),
    "joined exports": (project_of(as_pasted("joined-exports.csv")), ["FAIL: shear"], "NOT OK"),
    "units in the header": (project_of(as_pasted("units-in-header.csv")), ["FAIL: shear"], "as factored"),
    "design forces": (project_of(as_pasted("design-forces.csv")), ["OK"], "Pier Section Properties and Wall Property"),
    "ETABS 9": (project_of(as_pasted("etabs-9.csv"), settings={"table_units": "kN-m"}), ["OK"], "read in kN-m"),
    "no units": (project_of(as_pasted("no-units.csv"), settings={"table_units": "tonf, m"}), ["FAIL"], "in tonf, m"),
    "Text for a unit": (
        project_of(as_pasted("section-cut-text-units.csv"), settings={"compression": "positive"}),
        ["FAIL: shear"],
        "NOT OK",
    ),
    "kNm, and a column of the user's named Case": (
        project_of([[*FORCES[1], "Case"], [*FORCES[2][:-2], "kN·m", "kNm"], [*force(9), "mine"]]),
        ["OK"],
        "OK",
    ),
    "taken as planar": (
        filled("three-legs-filled.xlsx"),
        ["OK"],
        "planar: to find those of several legs, add ETABS' W",
    ),
    "several legs": (
        project_of(
            [*FORCES, force(9), force(9, pier="P2")],
            [size(tw=0.4), size("P2", tw=0.2005)],
            wall_properties=[*WALL_PROPERTIES, ["A", 200], ["B", 300]],
        ),
        ["CHECK: several legs", "OK"],
        "NOT OK",
    ),
    "a material twice": (filled("material-twice-filled.xlsx"), ["CHECK: its material has two"], "NOT OK"),
    "a material twice alike": (
        project_of([*FORCES, force(9)], [size()], AUTO_FC, materials=[("C30", 30), ("c30", 30)]),
        ["OK"],
        "OK",
    ),
    "materials that differ in case": (
        project_of(
            [*FORCES, force(9), force(9, pier="P2")],
            [size(), size("P2", material="c30")],
            AUTO_FC,
            materials=[("C30", 30)],
        ),
        ["CHECK: its material"] * 2,
        "NOT OK",
    ),
    "piers that differ in case": (
        project_of([*FORCES, force(9), force(9, pier="p1", story="L2"), force(9, pier="P2")]),
        [*["CHECK: names of this wall differ"] * 2, "OK"],
        "NOT OK",
    ),
    "another table's capitals": (project_of([*FORCES, force(9, pier="p1", story="l1")], [size()]), ["OK"], "OK"),
    "bars by their names": (
        project_of([*FORCES, force(9)], wall={"bar_h": "Ø10", "bar_v": "3/8", "bar_b": "20", "bar_t": "N°3"}),
        ["OK"],
        "OK",
    ),
    "a bar that could be two": (
        project_of([*FORCES, force(9)], wall={"bar_h": "N°10"}),
        ["CHECK: the value or unit of bar_h"],
        "NOT OK",
    ),
    "210 kgf/cm²": (filled("fc-210-filled.xlsx"), ["OK (strength only)"], "OK"),
}
counted_legs = copy.deepcopy(BUILDINGS["several legs"][0])
counted_legs.wall_properties = ()
counted_legs.properties = [
    [*row, legs] for row, legs in zip(counted_legs.properties[1:], ("Legs", None, 2, 1), strict=True)
]
BUILDINGS["legs that are counted"] = counted_legs, ["CHECK: several legs", "OK"], "NOT OK"

UNUSABLE = {
    "no units: give them in the setting table_units": project_of(as_pasted("no-units.csv")),
    "second table under the first": project_of(
        [*FORCES, force(9), *FORCES[:2], [*FORCES[2][:7], "tonf", *FORCES[2][8:]], force(9)]
    ),
    "no known unit under V2": project_of([["Pier", "Combo", "P (kN)", "V2 [ton]", "M3 (kN-m)"], ["P1", "U", 1, 1, 1]]),
    "Wall properties has no known unit": project_of(
        [*FORCES, force(9)], [size()], wall_properties=[*WALL_PROPERTIES[:2], [None, "yd"], ["A", 1]]
    ),
}


@pytest.mark.parametrize("name", BUILDINGS)
def test_in_python(name):
    project, statuses, words = BUILDINGS[name]
    results = Results(project.building())
    assert [text[: len(start)] for text, start in zip(results.sections["status"], statuses, strict=True)] == statuses
    assert words in f"{results.overall['status']} {results.overall['note']}"


@pytest.mark.parametrize("words", UNUSABLE)
def test_python_refuses_what_cannot_be_used(words):
    with pytest.raises(InputError, match=words):
        UNUSABLE[words].building()


def test_a_named_history_is_checked():
    shears = [Results(BUILDINGS[name][0].building()).rows["vu"][:-1].tolist() for name in list(BUILDINGS)[:2]]
    assert shears == [[300], [300, 900]]


def test_check_walls_keeps_a_row_for_each_row_of_forces():
    found = check_walls(**frames_of(project_of(CASES_AND_MODES, [size(), size("P2"), size("P3")])))
    assert found.case.tolist() == [*(row[2] for row in CASES_AND_MODES[3:]), ""]
    assert found.status.tolist() == [
        "OK",
        *["LEFT OUT: not a combination"] * 4,
        "CHECK: no combination",
        "CHECK: no forces",
    ]
    assert found.dc_shear.notna().tolist() == [True, *[False] * 6] and "no combinations: 5" in found.notes[0]


def test_check_walls_reads_text_as_eval_does():
    given = frames_of(project_of([*FORCES, force("1.600"), force("950,25", case="U2")]))
    assert check_walls(**given).vu.tolist() == [1600, 950.25]
    with pytest.raises(InputError, match="could be 1.6 or 1600"):
        check_walls(**given | {"forces": given["forces"][:2]})


def test_the_other_routes_take_the_wall_properties():
    project = BUILDINGS["several legs"][0]
    defined = pd.DataFrame(project.wall_properties[2:], columns=project.wall_properties[1])
    assert check_walls(**frames_of(project), wall_properties=defined).status[0].startswith("CHECK: several legs")
    walls = [list(INPUTS), [project.walls[0].get(name) for name in INPUTS]]
    given = walls, project.forces, None, project.properties, None, [["urgent"]], *[None] * 5, project.wall_properties
    assert FUNCTIONS["WALL_SCHEDULE"](*given)[1][-1].startswith("CHECK: several legs")


@pytest.mark.parametrize(
    ("units", "fc", "passes"),
    [("MKS", 210, True), ("MKS", 209, False), ("SI", 20.684, True), ("SI", 20.5, False), ("US", 2980, False)],
)
def test_the_three_forms_of_21_mpa_are_one_grade(units, fc, passes):
    wall = {"name": "P1", "special": True, "fc": fc, "lw": 200, "tw": 12}
    found = check_walls(pd.DataFrame([wall]), pd.DataFrame([force(9)], columns=FORCES[1]), units)
    assert ("fc too low" not in found.status[0]) == passes


@pytest.mark.slow
@pytest.mark.xdist_group("pasted")
class TestThePortableWorkbook:
    @pytest.fixture(scope="class", params=[Portable, PortableInFormulon])
    @staticmethod
    def pasted(request, shipped, tmp_path_factory):
        content = shipped("portable/wall-design.xlsx")
        book = request.param(content, tmp_path_factory.mktemp("pasted"))
        return lambda project: book.load(content, project) or book

    @pytest.mark.parametrize("name", BUILDINGS)
    def test_it_agrees(self, pasted, name):
        pasted(BUILDINGS[name][0]).agrees_with(BUILDINGS[name][0])

    @pytest.mark.parametrize("words", UNUSABLE)
    def test_it_says_what_cannot_be_used(self, pasted, words):
        verdict = pasted(UNUSABLE[words]).get("Summary", "B2")
        assert verdict.startswith("CHECK: ") and words in verdict

    def test_a_number_that_is_text_is_not_guessed(self, pasted):
        book = pasted(project_of([*FORCES, force(9), force("1.600", case="U2")]))
        assert book.get("Sections", "C7") == "INCOMPLETE: a value in its forces"


@pytest.mark.slow
def test_whole_columns_that_are_inserted_or_deleted_are_named(shipped, tmp_path):
    content = shipped("portable/wall-design.xlsx")
    book = Portable(content, tmp_path)
    book.load(content, project_of([*FORCES, force(9)], [size()]))
    book.model.delete_columns(book.sheets.index("Properties"), 1, 40)
    assert book.get("Summary", "B2").startswith("CHECK: columns of Properties were inserted or deleted: undo")
    book.model.insert_columns(book.sheets.index("Forces"), 1, 1)
    book.model.evaluate()
    assert book.get("Summary", "B2").startswith("CHECK: columns of Forces were inserted or deleted: undo")
