"""What the user added to a workbook is carried into the next, or named."""

import datetime as dt
import io
import subprocess
import zipfile

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from PIL import Image as Picture

from libreoffice import require_libreoffice, scratch_environment
from places import CASES, ROOT, python_in
from spreadsheets import parts_of, zipped
from xlshear import language
from xlshear.schedule._reading.inputs import INPUTS
from xlshear.schedule._reading.own_columns import VALUE_HEADERS
from xlshear.schedule._reading.subjects import SUBJECTS
from xlshear.schedule.example import example_project
from xlshear.sheets.schedule._own_work import OwnWork
from xlshear.sheets.schedule._own_work.formulas import rewritten
from xlshear.sheets.schedule.workbooks import design_workbook

OWN = len(INPUTS) + 1  # the first column past ours on Walls, from 1


def inputs(spoken="en", subjects=SUBJECTS[:1]):
    with language.speaking(spoken):
        return openpyxl.load_workbook(io.BytesIO(design_workbook(example_project(2, subjects=subjects))))


@pytest.fixture
def run(xlshear_command, tmp_path):
    """Designs a workbook, open or saved. Gives the output's path, and the lines that say what was not kept."""
    made = []

    def design(book, *flags):
        source, output = book, tmp_path / f"out{len(made)}.xlsx"
        made.append(output)
        if isinstance(book, openpyxl.Workbook):
            book.save(source := tmp_path / f"in{len(made)}.xlsx")
        status, _, errors = xlshear_command("design", source, "-o", output, *flags)
        assert status == 0, errors
        said = errors[errors.index("Not kept from") :].splitlines()[1:] if "Not kept from" in errors else []
        with zipfile.ZipFile(output) as archive:
            assert (b'"Not kept"' in archive.read("xl/workbook.xml")) == bool(said)
        return output, [line.strip() for line in said if line.startswith("  ")]

    return design


@pytest.fixture
def through_calc(tmp_path):
    require_libreoffice()

    def saved(path, form="xlsx"):
        command = ["soffice", "--headless", "--convert-to", form, "--outdir", tmp_path / "calc", path]
        subprocess.run(command, env=scratch_environment(tmp_path), capture_output=True, check=True)
        return tmp_path / "calc" / f"{path.stem}.{form}"

    return saved


def marks(path):
    """Each text or comment that starts with MARK, and the places that have it."""
    found = {}
    for sheet in openpyxl.load_workbook(path):
        for cell in sheet._cells.values() if sheet.title != "Not kept" else ():
            for text in (cell.value, cell.comment and cell.comment.text):
                if str(text).startswith("MARK"):
                    found.setdefault(text, []).append(f"{sheet.title}!{cell.coordinate}")
    return found


def letter(name, offset=0):
    return get_column_letter(list(INPUTS).index(name) + 1 + offset)


def row_of(sheet, text, column="B"):
    return next(cell.row for cell in sheet[column] if cell.value == text)


def insert_column(sheet, before, cells):
    for merged in list(sheet.merged_cells.ranges):
        sheet.unmerge_cells(str(merged))
    sheet.insert_cols(before)
    for row, value in cells.items():
        sheet.cell(row, before, value)


def with_saved_values(book, path, **values):
    """openpyxl saves no value beside a formula, as Excel would. Each keyword is the start of a formula's text."""
    book.save(path)
    parts = parts_of(path.read_bytes())
    for formula, value in values.items():
        for name in parts:
            for empty in ("<v />", "<v></v>", "<v/>"):
                parts[name] = parts[name].replace(
                    f"<f>{formula}</f>{empty}".encode(), f"<f>{formula}</f><v>{value}</v>".encode()
                )
    path.write_bytes(zipped(parts))
    return path


def annotated(spoken="en"):
    book = inputs(spoken, SUBJECTS)
    walls, settings = book["Walls"], book["Settings"]
    walls.cell(4, OWN, "MARK header")
    walls.cell(7, OWN, "MARK second wall")
    walls.cell(30, OWN, "MARK under walls")
    walls[f"{letter('s_h')}6"].comment = Comment("MARK comment", "Ana")
    walls["A4"].comment = Comment("MARK on a header", "Ana")
    insert_column(book["Beams"], 2, {4: "MARK beams", 6: "MARK first beam"})
    book["Materials"]["D6"] = "MARK material"
    book["Bars"]["I7"] = "MARK bars"
    settings[f"J{row_of(settings, 'edition')}"] = "MARK edition"
    settings[f"C{row_of(settings, 'code')}"].comment = Comment("MARK code", "Ana")
    settings["A40"] = "MARK under settings"
    book["Forces"]["H5"].comment = Comment("MARK force", "Ana")
    book.create_sheet("My notes")["B2"] = "MARK sheet"
    book.create_sheet("Mine, hidden")["A1"] = "MARK hidden"
    book["Mine, hidden"].sheet_state = "hidden"
    return book


@pytest.mark.slow
@pytest.mark.parametrize(("spoken", "flags"), [("en", []), ("es", ["--pages"]), ("en", ["--portable"])])
def test_columns_notes_comments_and_sheets_stay_over_three_runs(run, spoken, flags):
    book, own = annotated(spoken), get_column_letter(OWN)
    beams = get_column_letter(len(SUBJECTS[1].inputs) + 1)
    expected = {
        "MARK header": f"Walls!{own}4",
        "MARK second wall": f"Walls!{own}7",
        "MARK under walls": f"Walls!{own}30",
        "MARK comment": f"Walls!{letter('s_h')}6",
        "MARK on a header": "Walls!A4",
        "MARK beams": f"Beams!{beams}4",
        "MARK first beam": f"Beams!{beams}6",
        "MARK material": "Materials!D6",
        "MARK bars": "Bars!I7",
        "MARK edition": f"Settings!J{row_of(book['Settings'], 'edition')}",
        "MARK code": f"Settings!C{row_of(book['Settings'], 'code')}",
        "MARK force": "Forces!H5",
        "MARK sheet": "My notes!B2",
        "MARK hidden": "Mine, hidden!A1",
    }
    for again in (flags, [], []):
        book, said = run(book, *again)
        assert not said
        found = marks(book)
        (under,) = found.pop("MARK under settings")
        assert found == {text: [place] for text, place in expected.items()}
        assert under == f"Settings!E{openpyxl.load_workbook(book)['Settings'].max_row}"  # clear of the combinations
    written = openpyxl.load_workbook(book)
    assert written["Mine, hidden"].sheet_state == "hidden"
    assert written["Forces"]["H5"].comment.author == "Ana"


def test_a_filled_workbook_of_the_release_keeps_all_its_work(run):
    output, said = run(CASES / "exports" / "own-work-filled.xlsx")
    assert not said
    assert marks(output) == {
        "MARK_note": ["Materials!D5"],
        "MARK_comment": [f"Walls!{letter('s_h')}6"],
        "MARK_column": [f"Walls!{get_column_letter(OWN)}6"],
        "MARK_sheet": ["My notes!A1"],
    }


def test_what_belonged_to_a_table_that_is_replaced_is_named(tmp_path):
    book, project = inputs(), example_project(2)
    book["Forces"]["H5"].comment = book["Properties"]["A4"].comment = Comment("MARK", "")
    book.create_sheet("Mine")["A1"] = "=Forces!H5"
    own = OwnWork(
        with_saved_values(book, tmp_path / "saved.xlsx", **{"Forces!H5": 1}),
        dict.fromkeys(("Settings", "Materials", "Walls", "Bars"), ())
        | {"Forces": project.forces, "Properties": project.properties},
    )
    project.forces = [*project.forces[:3], *project.forces[:2:-1]]
    assert marks(io.BytesIO(design_workbook(project, _own=own))) == {"MARK": ["Properties!A4"]}
    assert own.lines[1:3] == ["  Mine: Formulas replaced by their last values: A1.", "  Forces: Comments: H5."]


def test_a_column_inserted_anywhere_changes_no_input(run):
    book = inputs("es")
    book["Settings"][f"C{row_of(book['Settings'], 'edition')}"] = "318-25"
    plain = openpyxl.load_workbook(run(book)[0], data_only=True)
    edition = row_of(book["Settings"], "edition")
    insert_column(book["Settings"], 3, {edition: "MARK before the values"})
    insert_column(book["Settings"], 1, {edition: "MARK before the labels"})
    insert_column(book["Materials"], 2, {4: "MARK tested", 5: 99, 6: 98})
    insert_column(book["Walls"], 1, {6: "MARK first"})
    insert_column(book["Bars"], 3, {4: "MARK stock", 6: 7})
    book["Walls"][f"{letter('s_h', 1)}7"].comment = Comment("MARK comment", "")
    output, said = run(book)
    assert not said
    assert marks(output) == {
        "MARK before the labels": [f"Settings!G{edition}"],
        "MARK before the values": [f"Settings!I{edition}"],
        "MARK tested": ["Materials!D4"],
        "MARK first": [f"Walls!{get_column_letter(OWN)}6"],
        "MARK comment": [f"Walls!{letter('s_h')}7"],
        "MARK stock": ["Bars!H4"],
    }
    written = openpyxl.load_workbook(output, data_only=True)
    assert [cell.value for cell in written["Materials"][5]] == ["G35", 35, None, 99]
    assert written["Settings"][f"C{edition}"].value == "318-25"
    assert list(written["Sections"].values) == list(plain["Sections"].values)


def test_the_header_of_the_settings_is_known_in_every_language():
    for code in language.LANGUAGES:
        with language.speaking(code):
            assert language.label("Value") in VALUE_HEADERS


def test_notes_follow_rows_that_close_up(run):
    book = inputs()
    materials, bars = book["Materials"], book["Bars"]
    materials.move_range("A6:B6", rows=3)
    materials["D9"], materials["D7"], materials["B12"] = "MARK G28", "MARK between", "MARK under fc"
    bars["A6"], bars["A8"].comment = None, Comment("MARK 12", "")
    output, said = run(book)
    assert not said
    assert marks(output) == {
        "MARK G28": ["Materials!D6"],
        "MARK under fc": ["Materials!D9"],
        "MARK between": ["Materials!D10"],
        "MARK 12": ["Bars!A7"],
    }


def test_a_note_beside_a_combination_stays_beside_it(run):
    book = openpyxl.load_workbook(run(inputs())[0])
    last = book["Forces"].cell(book["Forces"].max_row, 3).value
    book["Settings"][f"E{row_of(book['Settings'], last, 'A')}"] = "MARK"
    first = book["Forces"]["C4"].value
    for cell in reversed(book["Forces"]["C"]):
        if cell.value == first:
            book["Forces"].delete_rows(cell.row)
    output, said = run(book)
    assert not said
    assert marks(output) == {"MARK": [f"Settings!E{row_of(openpyxl.load_workbook(output)['Settings'], last, 'A')}"]}


def test_text_stays_text_and_cells_keep_their_look(run):
    book = inputs("es")
    own = book.create_sheet("Mine")
    for cell in (own["A1"], book["Walls"].cell(6, OWN)):
        cell.value, cell.data_type = "=1+1", "s"
    own["A2"], own["A3"], own["A4"], own["A5"] = "Summary", dt.datetime(2027, 3, 4), True, "#N/A"
    own["A2"].font, own["A2"].fill = Font(bold=True, color="FF0000"), PatternFill("solid", fgColor="FFFF00")
    own.merge_cells("A2:C2")
    own.column_dimensions["A"].width = 30
    output, said = run(book)
    written = openpyxl.load_workbook(output)
    own = written["Mine"]
    assert not said
    assert {(cell.value, cell.data_type) for cell in (own["A1"], written["Walls"].cell(6, OWN))} == {("=1+1", "s")}
    assert [cell.value for cell in own["A"][1:]] == ["Summary", dt.datetime(2027, 3, 4), True, "#N/A"]
    assert (own["A2"].font.b, own["A2"].font.color.rgb, own["A2"].fill.fgColor.rgb) == (True, "FFFF0000", "FFFFFF00")
    assert list(map(str, own.merged_cells.ranges)) == ["A2:C2"]
    assert own.column_dimensions["A"].width == pytest.approx(30, abs=0.15)


def test_formulas_are_kept_only_where_they_mean_the_same(run, tmp_path):
    book = inputs()
    walls, own = book["Walls"], book.create_sheet("Mine")
    insert_column(walls, 2, {6: f"={letter('s_h', 1)}6*2"})
    own["A1"], walls[f"{letter('fyh', 1)}6"] = 400, "=Mine!A1+20"
    formulas = {
        "SUM(A1,Forces!H:H)": "SUM(A1,Forces!H:H)",
        f"MAX(Walls!${letter('fyh', 1)}$6:{letter('fyh', 1)}8)": f"MAX(Walls!${letter('fyh')}$6:{letter('fyh')}8)",
        f"COUNT(Walls!{letter('fyv', 1)}:{letter('fyv', 1)})": f"COUNT(Walls!{letter('fyv')}:{letter('fyv')})",
        "VLOOKUP(A1,Walls!A6:K9,11,0)": None,  # the inserted column has left this range
        "Columns!A5": None,
        "INDIRECT(A2)": None,
        "BAR_AREA(10)": None,
        "steel*2": None,
    }
    for row, formula in enumerate(formulas, 1):
        own[f"B{row}"] = f"={formula}"
    book["Forces"]["H4"] = "=-100*2"
    values = dict.fromkeys(formulas, 7) | {"Mine!A1+20": 420, "-100*2": -200, f"{letter('s_h', 1)}6*2": 400}
    output, said = run(with_saved_values(book, tmp_path / "saved.xlsx", **values))
    assert said == [
        "Forces: Formulas replaced by their last values: H4.",
        "Mine: Formulas replaced by their last values: B4, B5, B6, B7 and 1 more.",
    ]
    again, said = run(output)
    assert not said
    for path in (output, again):
        written, saved = openpyxl.load_workbook(path), openpyxl.load_workbook(path, data_only=True)
        assert [cell.value for cell in written["Mine"]["B"]] == [f"={now}" if now else 7 for now in formulas.values()]
        assert {cell.value for cell in saved["Mine"]["B"]} == {7}
        assert written["Walls"].cell(6, OWN).value == f"={letter('s_h')}6*2"
        assert [each["Walls"][f"{letter('fyh')}6"].value for each in (written, saved)] == ["=Mine!A1+20", 420]
    listed = list(openpyxl.load_workbook(output)["Not kept"].values)
    assert ("Formulas replaced by their last values", "Mine", "B8", "=steel*2") in listed


@pytest.mark.parametrize(
    "formula",
    ["[1]Other!A1", "One:Two!A1", "Table1[fc]", "FY*2", "A1:INDEX(A:A,3)", "_xlfn.ANCHORARRAY(A1)", "cmd|'x'!A0", '"a'],
)
def test_a_formula_that_reaches_elsewhere_is_not_kept(formula):
    assert rewritten(formula, lambda sheet, area: ("Mine", area), moved=False) is None


def test_a_formula_that_asks_for_its_place_is_kept_only_there():
    assert [rewritten("ROW()-5", None, moved=moved) for moved in (False, True)] == ["ROW()-5", None]


@pytest.mark.slow
def test_a_formula_in_an_input_is_watched_by_its_value(run, tmp_path, calc):
    book = inputs()
    book.create_sheet("Mine")["A1"] = 1261
    book["Walls"][f"{letter('fyh')}6"] = "=Mine!A1/3"
    output, _ = run(run(with_saved_values(book, tmp_path / "saved.xlsx", **{"Mine!A1/3": 1261 / 3}))[0])
    verdict = openpyxl.load_workbook(output, data_only=True)["Summary"]["B2"].value
    calc.open_bare(output.read_bytes())
    assert calc.get("Summary", "B2") == verdict
    calc.set("Mine", "A1", 900)
    calc.recalculate()
    assert "the inputs have changed" in str(calc.get("Summary", "B2"))


def test_formulas_in_spare_rows_and_with_no_saved_value_stay_in_their_cells(run, tmp_path):
    book = inputs()
    book.create_sheet("Mine")["A1"] = 420
    book["Walls"]["A20"], book["Walls"][f"{letter('fyh')}6"] = "=T(Mine!A2)", "=Mine!A1"
    book.save(path := tmp_path / "saved.xlsx")
    parts = parts_of(path.read_bytes())
    path.write_bytes(zipped({name: xml.replace(b"><f>T(", b' t="str"><f>T(') for name, xml in parts.items()}))
    output, said = run(path)
    walls = openpyxl.load_workbook(output)["Walls"]
    assert not said
    assert (walls["A20"].value, walls[f"{letter('fyh')}6"].value) == ("=T(Mine!A2)", "=Mine!A1")
    assert walls.max_column == OWN - 1


def test_shared_and_array_formulas_are_kept(run, tmp_path):
    book = inputs()
    book.create_sheet("Mine")["A1"] = 1
    book.save(path := tmp_path / "shared.xlsx")
    parts = parts_of(path.read_bytes())
    parts[f"xl/worksheets/sheet{len(book.sheetnames)}.xml"] = (
        b'<x:worksheet xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><x:sheetData><x:row>'
        b'<x:c><x:v>3</x:v></x:c><x:c><x:f t="shared" si="0" ref="B1:C1">A1*2</x:f><x:v>6</x:v></x:c>'
        b'<x:c><x:f t="shared" si="0"/><x:v>12</x:v></x:c></x:row><x:row>'
        b'<x:c><x:f t="array" ref="A2:B2">A1:B1+1</x:f><x:v>4</x:v></x:c><x:c><x:v>7</x:v></x:c>'
        b"</x:row></x:sheetData></x:worksheet>"
    )
    path.write_bytes(zipped(parts))
    output, said = run(path)
    own = openpyxl.load_workbook(output)["Mine"]
    assert not said
    assert (own["C1"].value, own["A2"].value.text, own["A2"].value.ref) == ("=B1*2", "=A1:B1+1", "A2:B2")
    assert list(openpyxl.load_workbook(output, data_only=True)["Mine"].values) == [(3, 6, 12), (4, 7, None)]


@pytest.mark.slow
def test_a_proposal_takes_a_rows_notes_to_the_rows_made_from_it(run, tmp_path):
    book = inputs()
    walls = book["Walls"]
    first = [cell.value for cell in walls[6]]
    for cells in walls["6:35"]:
        for cell in cells:
            cell.value = None
    for row, name, storey in ((6, "X*", None), (8, "*", None), (9, "X1", None)):
        for column, value in enumerate([name, storey, None, *first[3:]], 1):
            walls.cell(row, column, value)
        walls.cell(row, OWN, f"MARK {name}")
    walls["A8"].comment = Comment("MARK comment", "")
    walls.cell(20, OWN, "MARK under")
    walls.cell(8, OWN + 1, f"={letter('fyh')}8/2")
    walls[f"{letter('s_h')}9"] = "=111*3"
    values = {f"{letter('fyh')}8/2": 210, "111*3": 333}
    output, said = run(with_saved_values(book, tmp_path / "saved.xlsx", **values), "--propose")
    assert said == [f"Walls: Formulas replaced by their last values: {letter('s_h')}9."]
    rows = [cells for cells in openpyxl.load_workbook(output)["Walls"].iter_rows(min_row=6) if cells[0].value]
    assert len({cells[0].value for cells in rows}) > 3
    for cells in rows:
        name = cells[0].value
        origin = "X1" if name == "X1" else "X*" if name.startswith("X") else "*"
        assert cells[OWN - 1].value == f"MARK {origin}"
        assert bool(cells[0].comment) == (origin == "*")
        assert cells[OWN].value == (f"={letter('fyh')}{cells[0].row}/2" if origin == "*" else None)
    assert marks(output)["MARK under"] == [f"Walls!{get_column_letter(OWN)}{rows[-1][0].row + 11}"]


@pytest.mark.slow
def test_a_row_that_a_proposal_drops_is_named_with_its_notes(run):
    book = inputs()
    walls = book["Walls"]
    last = max(cell.row for cell in walls["A"] if cell.value)
    for cell in walls[6]:
        for row in (last + 1, last + 2):
            walls.cell(row, cell.column, cell.value)
    walls.cell(last + 1, 1, "X1*").comment = Comment("Why", "")
    walls.cell(last + 2, 1, "X1")  # names the wall more closely
    walls.cell(last + 1, OWN, "Spare")
    assert run(book, "--propose")[1] == [
        f"Walls: Notes: {get_column_letter(OWN)}{last + 1}.",
        f"Walls: Comments: A{last + 1}.",
        f"Walls: Rows that describe no section: A{last + 1}.",
    ]


@pytest.mark.slow
def test_what_is_typed_on_the_results_is_named_once(run):
    book = openpyxl.load_workbook(run(inputs(), "--pages")[0])
    page, rows, summary = (
        next(name for name in book.sheetnames if name.startswith("1. ")),
        book["Rows"],
        book["Summary"],
    )
    under, beside, below_map = f"A{rows.max_row + 1}", f"{get_column_letter(rows.max_column + 1)}9", summary.max_row + 1
    notes = {"Start": ["H3"], "Summary": ["P7", f"A{below_map}"], page: ["N4"], "Rows": [beside, under]}
    for sheet, addresses in notes.items():
        for address in addresses:
            cell = book[sheet][address]
            cell.value = f"Seen on {sheet}"
            if sheet == "Summary":  # Excel gives a new cell its column's style
                cell._style = summary.column_dimensions["A"]._style
    book["Sections"]["C7"].comment = Comment("Ask Ana", "")
    output, said = run(book)
    assert set(said) == {"Sections: Comments: C7.", *(f"{name}: Notes: {', '.join(at)}." for name, at in notes.items())}
    written = openpyxl.load_workbook(output)
    assert (written.sheetnames[1], written.active.title) == ("Not kept", "Summary")
    assert {("Notes", "Rows", under, "Seen on Rows"), ("Comments", "Sections", "C7", "Ask Ana")} < set(
        written["Not kept"].values
    )
    assert not run(written)[1]


def test_what_is_not_in_a_cell_is_named(run, tmp_path):
    book = inputs()
    own, chart = book.create_sheet("Mine"), BarChart()
    own["A1"], own["A1"].hyperlink = 1, "notes.pdf"
    own.add_data_validation(DataValidation(type="list", formula1='"1,2"', sqref="A1"))
    chart.add_data(Reference(own, 1, 1))
    own.add_chart(chart, "C3")
    Picture.new("RGB", (4, 4)).save(tmp_path / "logo.png")
    book["Start"].add_image(Image(tmp_path / "logo.png"), "H2")
    book["Walls"]["A6"].fill = book["Forces"]["H5"].fill = PatternFill("solid", fgColor="FFFF00")
    book.defined_names["steel"] = DefinedName("steel", attr_text="Mine!$A$1")
    book.save(path := tmp_path / "full.xlsm")
    path.write_bytes(zipped(parts_of(path.read_bytes()) | {"xl/vbaProject.bin": b""}))
    assert set(run(path)[1]) == {
        "Walls: Colours and other formatting: A6.",
        "Forces: Colours and other formatting.",
        "Mine: Conditional formats and drop-down lists.",
        "Mine: Charts: C3.",
        "Start: Pictures: H2.",
        "Mine: Hyperlinks: A1.",
        "Defined names: steel.",
        "Macros.",
    }


def test_a_sheet_of_the_users_may_have_a_name_of_ours(run):
    book = inputs()
    book.create_sheet("summary")["A1"] = "MARK summary"
    book.create_sheet("Weights")["A1"] = "MARK weights"
    book.create_sheet("1. Loads")["A1"] = "=summary!A1"
    output, said = run(book)
    assert said == ["summary: Sheets given another name: summary (2)."]
    again, said = run(output)
    assert not said
    assert marks(again) == {"MARK summary": ["summary (2)!A1"], "MARK weights": ["Weights!A1"]}
    assert openpyxl.load_workbook(again)["1. Loads"]["A1"].value == "='summary (2)'!A1"


TEMPLATES = [
    f"{folder}{name}.xlsx" for folder in ("", "portable/", "es/portable/") for name in ("wall-design", "coupling-beams")
]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("version", "name"),
    [("0.1.0", TEMPLATES[0]), ("0.1.0", TEMPLATES[2]), *((each, name) for each in ("0.2.0", "") for name in TEMPLATES)],
)
def test_nothing_of_a_template_is_taken_for_the_users(run, released, tmp_path, version, name):
    """With another time of saving, so that its results are searched."""
    parts = parts_of(((released(version) if version else ROOT) / "workbooks" / name).read_bytes())
    parts["docProps/core.xml"] = parts["docProps/core.xml"].replace(b"2026-01-01", b"2027-01-01")
    (path := tmp_path / "saved.xlsx").write_bytes(zipped(parts))
    output, said = run(path)
    assert not said
    assert_has_only_ours(output)


def assert_has_only_ours(path):
    written = openpyxl.load_workbook(path)
    assert written.sheetnames[-1] == "As checked"
    for name in {"Settings", "Materials", "Bars", "Walls", "Beams"}.intersection(written.sheetnames):
        texts = [cell for cell in written[name]._cells.values() if isinstance(cell.value, str)]
        assert not [cell for cell in texts if not cell.number_format.endswith(("_ ", "@"))]


@pytest.mark.slow
def test_nothing_that_the_release_wrote_is_taken_for_the_users(run, released, tmp_path):
    folder, checked = released("0.2.0"), tmp_path / "checked.xlsx"
    inputs().save(source := tmp_path / "inputs.xlsx")
    python_in(folder, "-m", "xlshear", "design", source, "-o", checked, "--propose", "--pages", "--language", "es")
    output, said = run(openpyxl.load_workbook(checked))
    assert not said
    assert_has_only_ours(output)


@pytest.mark.slow
def test_work_in_a_workbook_of_the_first_version_is_placed_by_names(run, released):
    book = openpyxl.load_workbook(released("0.1.0") / "workbooks" / "wall-design.xlsx")
    book["Walls"]["T7"], book["Walls"]["E6"].comment = "MARK wall", Comment("MARK tw", "")
    book["Settings"]["H13"], book["Settings"]["H6"] = "MARK floor", "phi is now a column"
    output, said = run(book)
    assert said == ["Settings: Notes: H6."]
    assert marks(output) == {
        "MARK wall": [f"Walls!{get_column_letter(OWN)}7"],
        "MARK tw": [f"Walls!{letter('tw')}6"],
        "MARK floor": [f"Settings!I{row_of(openpyxl.load_workbook(output)['Settings'], 'floor')}"],
    }


@pytest.mark.slow
def test_a_file_saved_by_calc_is_carried_alike(run, through_calc):
    output, _ = run(annotated("es"), "--pages")
    again, said = run(through_calc(output))
    assert not said
    assert marks(again) == marks(output)
    assert openpyxl.load_workbook(through_calc(again), data_only=True)["Summary"]["B2"].value == (
        openpyxl.load_workbook(again, data_only=True)["Summary"]["B2"].value
    )


@pytest.mark.slow
def test_truth_values_that_calc_saves_as_formulas_are_not_the_users(run, through_calc, released):
    assert not run(through_calc(released("0.1.0") / "workbooks" / "wall-design.xlsx"))[1]


@pytest.mark.slow
def test_another_form_is_told_what_is_not_carried(run, through_calc):
    (line,) = run(through_calc(run(inputs())[0], "ods"))[1]
    assert line.endswith("They are carried from xlsx files only.")
