"""What a file's cells hold, before any table is made of them: strays, code pages, footnotes and formats."""

import io
import re
import shutil
import subprocess
import sys
import tracemalloc
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from xlshear import InputError
from xlshear.errors import CellError
from xlshear.quantities.fields import Field
from xlshear.quantities.units import AREA, FORCE
from xlshear.tables._reading.encodings import decode
from xlshear.tables._reading.grid import UNSAVED, Percent
from xlshear.tables._reading.notation import unit_of
from xlshear.tables._reading.numbers import read_numbers
from xlshear.tables.reading import read_grids

CASES = Path(__file__).parents[1] / "cases" / "tables"


def in_kn(cells):
    column = read_numbers(Field("axial", "Axial force", FORCE), cells, unit_of("kN", FORCE), {"."})
    return [None if row in column.rejected else value for row, value in enumerate(column.values)]


def workbook(path, cells):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Forces")
        for place, value in cells.items():
            sheet.write(place, value)
    return path


def test_a_blank_cell_in_the_last_row_costs_nothing():
    read_grids(CASES / "inline-string-value.xlsx")  # so that imports are not counted
    tracemalloc.start()
    (grid,) = read_grids(CASES / "stray-cell.xlsx")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [row[1] for row in grid.rows[::2]] == ["Pier", "P1"]
    assert len(grid.rows) == 3 and peak < 5e6


@pytest.mark.parametrize("place", ["A1048576", "XFD2", "XFD1048576", "C20000"])
def test_far_cells(tmp_path, place):
    assert read_grids(workbook(tmp_path / "a.xlsx", {"A1": "P", "A2": 0, place: " "}))[0].rows == [["P"], [0]]
    with pytest.raises(InputError, match=f"Cell {place} of the sheet Forces is not empty"):
        read_grids(workbook(tmp_path / "b.xlsx", {"A1": "P", "A2": 0, place: 0}))


def test_far_cells_in_a_text_file(tmp_path):
    (path := tmp_path / "a.csv").write_text("a,b,c\n1,,\n" + ",,\n" * 30_000 + ", ,\n")
    assert read_grids(path)[0].rows == [["a", "b", "c"], ["1", "", ""]]
    path.write_text("a,b,c\n1,,\n" + ",,\n" * 30_000 + ",x,\n")
    with pytest.raises(InputError, match="Cell B30003 is not empty"):
        read_grids(path)


def test_skipped_sheets_are_not_read(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.add_worksheet("Forces").write("A1", 1)
        book.add_worksheet("Results").write("A1048576", "would be refused")
    assert [grid.name for grid in read_grids(tmp_path / "a.xlsx", skip=["Results"])] == ["Forces"]


def test_a_library_that_cannot_load_is_not_a_damaged_file(monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(InputError, match="library .* cannot load") as raised:
        read_grids(CASES / "stray-cell.xlsx")
    assert "damaged" not in str(raised.value)


def test_chinese_names_with_none_of_our_words():
    (grid,) = read_grids(CASES / "pier-names-gbk.csv")
    assert grid.rows[2][:3] == ["一层", "墙1", "地震X"] and "gb18030" in grid.doubts[0].text


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(("gbk", names) for names in ("墙1", "1层,W1", "首层,东侧", "屋面,Q1,恒载")),
        *(("big5", names) for names in ("一樓,牆1,地震X", "1層")),
        *(("cp932", names) for names in ("1階,壁1,地震X", "1階")),
        ("cp949", "1층,벽1,지진X"),
        *(("cp1251", names) for names in ("Этаж 1,Стена 1", "ЭТАЖ1,СТ1")),
        ("cp1253", "Όροφος 1,Τοίχος 1"),
        ("cp1254", "Çatı,Giriş,Güneş"),
        ("cp1250", "Piętro 1,Ściana,Słup"),
        ("cp1256", "طابق 1,جدار"),
    ],
)
def test_other_code_pages_are_read_with_a_warning(encoding, names):
    text, _, doubts = decode(f"Story,Pier\n{names},5\n".encode(encoding))
    assert names in text and doubts


@pytest.mark.parametrize(
    "names",
    [
        "Sótano",
        "Piso 1°",
        "Ñ",
        "Eje Ñ,Nº 2,1ª",
        "SÓTANO,ÁREA",
        "Sótano,Piso 1°,Ñ",
        "Fundação,Térreo",
        "Ø10,cm²",
        "Größe",
    ],
)
def test_western_names_stay_right(names):
    text, notes, doubts = decode(f"Story,Pier\n{names},5\n".encode("cp1252"))
    assert names in text and "cp1252" in notes[0] and not doubts


def test_a_footnote_never_joins_its_number():
    cells = ["400¹", "²400", "400₁", "400①", "400¹ kN", "400ᵗ", "400^t", "4½", "４００"]
    assert in_kn(cells) == [None] * 8 + [400]
    assert read_numbers(Field("a", "Area", AREA), ["4 cm²"], unit_of("mm2", AREA), {"."}).values == [400]


@pytest.mark.parametrize("suffix", ["xlsx", *(pytest.param(each, marks=pytest.mark.slow) for each in ("xls", "ods"))])
def test_footnotes_and_units_in_formats(tmp_path, suffix):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet, raised = book.add_worksheet(), book.add_format({"font_script": 1})
        sheet.write_rich_string("A1", "-20", raised, "1")
        sheet.write_rich_string("B1", "20", raised, "t")
        formats = ['0.0" tf"', r"0\ \k\i\p", '0.0," kN"', '0" mm"', '0" ton"', '0" (est.)"']
        for column, (code, value) in enumerate(zip(formats, [-25, 10, 25_000, 5, 5, 7], strict=True), 2):
            sheet.write(0, column, value, book.add_format({"num_format": code}))
    if suffix != "xlsx":
        if not shutil.which("soffice"):
            pytest.skip("needs LibreOffice to write the file")
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", tmp_path, path]
        subprocess.run(command, check=True, capture_output=True)
    (row,) = read_grids(path.with_suffix(f".{suffix}"))[0].rows
    assert in_kn(row) == pytest.approx([None, None, -245.16625, 44.482216, 25, None, None, 7])


@pytest.mark.parametrize(
    "text",
    [
        "<table><tr><td>20<sup>1</sup><td>20</table>",
        '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" '
        'xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="A"><Table><Row>'
        '<Cell><Data ss:Type="String">20<Sup>1</Sup></Data></Cell><Cell><Data ss:Type="String">20</Data></Cell>'
        "</Row></Table></Worksheet></Workbook>",
    ],
)
def test_footnotes_in_markup(tmp_path, text):
    (path := tmp_path / "a.xls").write_text(text)
    assert read_grids(path)[0].rows == [["20¹", "20"]]


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda xml: xml,
        lambda xml: re.sub(r' r="\w+"', "", xml),
        lambda xml: xml.replace('"', "'"),
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
    ],
    ids=["as Excel", "no places", "single quotes", "prefixed"],
)
def test_special_cells_however_the_xml_is_written(tmp_path, rewrite):
    with xlsxwriter.Workbook(content := io.BytesIO()) as book:
        book.add_worksheet().write("A1", 1, book.add_format({"num_format": "0%"}))
    xml = (
        '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>'
        '<row r="1" hidden="1"><c r="A1" s="1"><v>0.5</v></c><c r="B1" s="1"/><c r="C1" t="e"><v>#REF!</v></c>'
        '<c r="D1"><f>1+1</f></c><c r="E1"><f t="shared" si="0"/><v>2</v></c><c r="F1" t="inlineStr"><v>400</v></c>'
        "</row></sheetData></worksheet>"
    )
    with zipfile.ZipFile(content) as source, zipfile.ZipFile(tmp_path / "a.xlsx", "w") as target:
        for name in source.namelist():
            target.writestr(name, rewrite(xml) if name.endswith("sheet1.xml") else source.read(name))
    (grid,) = read_grids(tmp_path / "a.xlsx")
    assert grid.rows == [[0.5, "", CellError("#REF!"), UNSAVED, 2, "400"]]
    assert type(grid.rows[0][0]) is Percent and grid.hidden == {0}
