"""What reaches the paper: the drawings, and the title block on every page."""

import io
import re
from itertools import groupby

import numpy as np
import openpyxl
import pytest
from pypdf import PdfReader

from libreoffice import require_calibri
from places import CASES
from spreadsheets import Recalculated, cell_beside
from xlshear import __version__
from xlshear.catalogue import CALCULATIONS
from xlshear.schedule.example import example_project
from xlshear.sheets.schedule.workbooks import design_workbook
from xlshear.sheets.templates import TEMPLATES

TITLE = {"Project": "Torre & Río", "Member": "M3", "Author": "ABC", "Checker": "=XYZ", "Date": "2027-01-05"}
TITLE |= {"Revision": "B2"}
FLAGS = [part for label, text in TITLE.items() for part in ("--title", f"{label}={text}")]
NOT_DRAWN = ("your-", "self-test", "blank")


class Drawing:
    """A workbook's figure, whose points are in pixels."""

    def __init__(self, content, sheet, folder, meanings=None):
        self.meanings = meanings or {}
        self.content, self.sheet, self.book = content, sheet, Recalculated(content, folder)
        (chart,) = openpyxl.load_workbook(io.BytesIO(content))[sheet]._charts
        ends = ([int(row) for row in re.findall(r"\d+", series.xVal.numRef.f)] for series in chart.series)
        self.series = [range(rows[0], rows[-1] + 1) for rows in ends]

    def type(self, **values):
        for name, value in values.items():
            self.book.set(self.sheet, cell_beside(self.content, self.sheet, self.meanings.get(name, name), "C"), value)

    @property
    def labels(self):
        return {self.book.get("Drawing", (rows[0] - 1, 1)) for rows in self.series}

    def dimensions(self):
        """The pixels between the ticks of each dimension line that is shown."""
        strokes = []
        for rows in self.series:
            points = ([self.book.get("Drawing", (row, column)) for column in (2, 3)] for row in rows)
            strokes += [list(run) for drawn, run in groupby(points, lambda point: isinstance(point[0], float)) if drawn]
        lines = [np.array(points) for points in strokes if len(points) == 6 and points[0][0] >= 0]
        return [np.hypot(*(line[3] - line[2])) for line in lines if np.allclose(line[0] + line[1], 2 * line[2])]


def in_proportion(pixels, *lengths):
    """Some scale makes every one of these lengths a dimension."""
    return any(all(np.isclose(pixels, each * length / lengths[0]).any() for length in lengths) for each in pixels)


@pytest.mark.parametrize("name", [name for name in TEMPLATES if not any(part in name for part in NOT_DRAWN)])
def test_the_inputs_have_a_drawing(name, shipped):
    assert b"xl/charts/" in shipped(name) and "Drawing" in openpyxl.load_workbook(io.BytesIO(shipped(name)), True)


def test_a_wall_is_drawn_to_scale_and_follows_its_inputs(shipped, tmp_path):
    content = shipped("calculation/wall-chet.xlsx")
    labels = [cell.value for cell in openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]["A"] if cell.value]
    fields = CALCULATIONS["CHET_VN"].kind.fields
    meanings = {each.name: next(text for text in labels if text.startswith(each.meaning)) for each in fields}
    drawing = Drawing(content, openpyxl.load_workbook(io.BytesIO(content)).sheetnames[0], tmp_path, meanings)
    drawing.type(units="MKS", hw=700, lw=310, tw=17, fc=280, fyh=4200, fyv=4200, fyb=4200, lb=45, tb=52, axial=9)
    assert {"hw = 700", "lw = 310", "tw = 17", "lb = 45", "tb = 52"} <= drawing.labels
    assert in_proportion(drawing.dimensions(), 700, 310) and in_proportion(drawing.dimensions(), 17, 45, 52)
    assert not in_proportion(drawing.dimensions(), 700, 300)
    drawing.type(lb=None, tb=None, rho_b=None)
    assert len(drawing.dimensions()) == 3 and "tb = 17" not in drawing.labels
    drawing.type(lw="long")
    assert drawing.dimensions() == [] and not any(str(label).startswith("#") for label in drawing.labels)


def test_a_corbel_and_a_flag_wall(shipped, tmp_path):
    corbel = Drawing(shipped("portable/corbel-design.xlsx"), "Corbel", tmp_path)
    corbel.type(a=170, d=410, h=460, w=90, h_edge=230)
    assert in_proportion(corbel.dimensions(), 170, 410, 460, 90, 230)
    flag = Drawing(shipped("portable/slender-wall.xlsx"), "Wall", tmp_path)
    flag.type(hw=30000, lw=6100, lx=1300, hx=2900)
    assert in_proportion(flag.dimensions(), 30000, 6100, 1300, 2900) and {"lx = 1300", "hx = 2900"} <= flag.labels


def test_a_schedule_draws_a_member_above_the_meanings_of_its_inputs(shipped, tmp_path):
    beam = Drawing(shipped("portable/coupling-beams.xlsx"), "Columns", tmp_path)
    headers = [beam.book.get("Beams", (4, column)) for column in range(1, 12)]
    for name, value in (("ln", 1700), ("h", 650)):
        beam.book.set("Beams", (6, headers.index(name) + 1), value)
    assert in_proportion(beam.dimensions(), 1700, 650) and beam.book.get("Columns", "A3") == "To scale: S1, L1"


def printed(calc, folder):
    require_calibri()
    calc.print_to(str(folder / "printed.pdf"))
    return [re.sub(r"\s+", " ", page.extract_text()) for page in PdfReader(folder / "printed.pdf").pages]


def assert_filed(pages, but_for=()):
    for number, text in enumerate(pages, 1):
        sheet = re.search(r"xlsx, (.*?) ?Page \d+ of", text)[1]
        for words in (*(f"{label}: {value}" for label, value in TITLE.items()), f"xlshear {__version__}"):
            assert words in text or sheet in but_for, (number, words)
        assert "In N, mm, MPa" not in text and "###" not in text, number
        body = re.sub(r"Project:.*?Checker: \S+ xlshear \S+|xlshear \S+ \S+xlsx, .*?Page \d+ of \d+", "", text)
        assert len(body.split()) > 12 or sheet == "Wall properties", (number, text)


@pytest.mark.slow
@pytest.mark.xdist_group("calc")
@pytest.mark.parametrize(
    "name",
    ["corbels", "wall-design", "coupling-beams", "corbel-design", "slender-wall", "pushover", "calculation/wall-panel"],
)
def test_the_title_block_is_typed_once_and_heads_every_page(calc, shipped, name, tmp_path):
    content = shipped(f"{name}.xlsx")
    first = openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]
    calc.open_bare(content)
    for label, text in TITLE.items():
        row = next(cell.row for cell in first["A"] if cell.value == label)
        calc.set(first.title, f"B{row}", f'="{text}"')
    assert_filed(printed(calc, tmp_path), but_for=("Forces", "Properties", "Wall properties", "Spandrels", "Spans"))


@pytest.mark.slow
@pytest.mark.xdist_group("calc")
def test_the_commands_take_it_and_hand_it_on(calc, tmp_path, xlshear_command):
    (tmp_path / "in.xlsx").write_bytes(design_workbook(example_project(2)))
    xlshear_command("design", tmp_path / "in.xlsx", *FLAGS, "-o", tmp_path / "first.xlsx")
    xlshear_command("design", tmp_path / "first.xlsx", "--pages", "-o", tmp_path / "second.xlsx")
    xlshear_command("eval", CASES / "drift-result.csv", "--models", "aci", *FLAGS, "-o", tmp_path / "report.xlsx")
    for name in ("second.xlsx", "report.xlsx"):
        calc.open(str(tmp_path / name))
        assert_filed(printed(calc, tmp_path))


def test_an_unknown_field_is_refused(tmp_path, xlshear_command):
    status, _, error = xlshear_command("sheet", "ACI_VN", "--title", "client=X", "-o", tmp_path / "out.xlsx")
    assert (status, "--title project=NAME" in error, (tmp_path / "out.xlsx").exists()) == (2, True, False)
