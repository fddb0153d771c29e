"""Files as people save them. Unless a test says otherwise, each row is the wall of Santos's Table 18: 219.6 kN."""

import re
import shutil
import subprocess
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlsxwriter
import xlwt

from places import REAL_FILES
from xlshear import InputError
from xlshear.catalogue import find_models
from xlshear.tables._reading import grid
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables.reading import read_dataset

HEADERS = ["hw", "lw", "tw", "fc", "rho_h", "fyh"]
VALUES = [1000, 1000, 100, 21, 0.0025, 420]
HEAD, LINE = "hw,lw,tw,fc,rho_h,fyh", "1000,1000,100,21,0.0025,420"
GOOD = pytest.approx(219.6, abs=0.06)


def results(path, **settings):
    """Each row's strength, or its note where it has none."""
    dataset = read_dataset(path, **settings)
    evaluation = Evaluation(dataset, find_models(dataset.member, "aci"))
    values = evaluation.outcome(evaluation.models[0]).values
    return [value if value == value else note for value, note in zip(values, evaluation.notes, strict=True)]


@pytest.fixture
def read(tmp_path):
    def from_text(text, encoding="utf-8", **settings):
        (tmp_path / "walls.csv").write_bytes(text.encode(encoding))
        return results(tmp_path / "walls.csv", **settings)

    return from_text


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"]
)
def test_encodings(read, encoding):
    assert read(f"Altura,Longitud,Espesor,f'c,Cuantía horizontal,fyh\r\n{LINE}\r\n", encoding) == [GOOD]


@pytest.mark.parametrize(
    "text",
    [
        "hw;lw;tw;fc;rho_h;fyh\n1.000;1.000,0;100;21,0;0,0025;420",
        "sep=|\nhw|lw|tw|fc|rho_h|fyh\n1 000|1'000|100|21|2.5E-3|420",
        "hw\tlw\ttw\tfc\trho_h\tfyh\r1000\t1000\t100\t21\t0,25 %\t420 MPa",
        f'{HEAD}\n"1,000","1,000.0", 100 ,21,0.25%,420,\n',
        f"Muros, campaña 2024\n\n,{HEAD},\n,,,,,,,\n,{LINE},\n\n",
        f"{HEAD}\nm,[cm],in,ksi,%,kgf/cm2\n1,100,3.93701,3.0458,0.25,4282.8",
        "H_w [ft],L_W (m),t_w_mm,f′c (psi),ρ_h [‰],FYH (N/mm²)\n3.28084,1,100,3045.8,2.5,420",
        "Wall,,,,Horizontal web,,Vertical web,\nhw,lw,tw,fc,ρ (%),fy,ρ (%),fy\n1000,1000,100,21,0.25,420,0.4,500",
        "Sizes (cm),,,Materials,,\nhw,lw,tw,fc,rho_h,fyh\n100,100,10,21,0.0025,420",
        f"{HEAD},axial,lb,ends\n{LINE},-,—,Voladizo",
        f"H,L,t,fc,ph,fy,N (kgf)\n{LINE},0",
        f'{HEAD}\n1000,1000,100,21,0.0025,"420;420;"',
    ],
)
def test_usual_forms(read, text):
    assert read(text) == [GOOD]


@pytest.mark.parametrize(
    ("unit", "value"), [("N", 100_000), ("kN", 100), ("tonf", 10.1972), ("kip", 22.4809), ("lb", 22_480.9)]
)
def test_units_of_force(read, unit, value):
    assert read(f"{HEAD},axial ({unit})\n{LINE},-{value}") == [
        pytest.approx(17 * (1 - 1 / 3.5) * 21**0.5 + 105, rel=1e-5)
    ]


@pytest.mark.parametrize(
    ("extra", "cells", "words", "mapping"),
    [
        ("tf,hf", "100,200", '--map "lb=tf" or --map "tb=tf"', {"lb": "hf", "tb": "tf"}),
        ("f'c", "28", '--map "fc=fc" or --map "fc=f\'c"', {"fc": "fc"}),
        ("fc", "28", '--map "fc=#4"', {"fc": "#4"}),
        ("n", "400", "looks like an axial load ratio", {"axial": ""}),
        ("axial (ton)", "0", "not a known unit of force", {"axial": "#7 (tonf)"}),
    ],
)
def test_what_is_ambiguous_is_refused_until_it_is_mapped(read, extra, cells, words, mapping):
    text = f"{HEAD},{extra}\n{LINE},{cells}"
    with pytest.raises(InputError) as raised:
        read(text)
    assert words in str(raised.value)
    assert read(text, mapping=mapping) == [GOOD]


def test_a_row_number_is_not_an_axial_force(read):
    with pytest.raises(InputError, match="row number"):
        read(f"N,{HEAD}\n1,{LINE}\n2,{LINE}")


def test_a_number_that_could_be_read_two_ways(read):
    text = "hw;lw;tw;fc;rho_h;fyh\n1,000;1000;100;21;25E-4;420"
    assert "could be 1000 or 1: settle it with --decimal" in read(text)[0]
    assert read(text, decimal="point") == [GOOD]


@pytest.mark.parametrize(
    "cell", ["n/a", "?", "#N/A", "NaN", "inf", "1_0", '"540;435"', "about 5", "5 mm", "1.2.3", "TRUE"]
)
def test_a_bad_cell_fails_its_row_and_is_never_a_default(read, cell):
    first, second = read(f"{HEAD},axial\n{LINE},{cell}\n{LINE},")
    assert (first[:6], second) == ("axial ", GOOD)


def test_rows_that_are_not_members(read):
    found = read(f"name,{HEAD},axial\nA,{LINE},0\nB,1000,1000,100,21,0,0025,420,0\nC,{LINE}\nD,{LINE},0\nMean,{LINE},0")
    assert [each if isinstance(each, float) else each[21:32] for each in found] == [
        GOOD,
        "has 9 cells",
        "has 7 cells",
        GOOD,
        "is headed '",
    ]


def test_fractions_under_a_per_cent_header(read):
    assert "looks like a fraction" in read(f"hw,lw,tw,fc,rho_h (%),fyh\n{LINE}")[0]


def test_an_open_quotation_mark(read):
    with pytest.raises(InputError, match="not closed"):
        read(f'{HEAD},note\n{LINE},"open\n{LINE},x\n{LINE},y')


@pytest.fixture
def untidy(tmp_path):
    """A title, a units row, merged cells, text numbers, a per-cent format, an error and a second sheet."""
    with xlsxwriter.Workbook(tmp_path / "untidy.xlsx") as book:
        book.add_worksheet("Léame").write(0, 0, "Notas")
        sheet = book.add_worksheet("Datos")
        sheet.merge_range("B1:G1", "Base de datos")
        sheet.write_row("B3", [*HEADERS, "axial"])
        sheet.write_row("B4", ["mm", "mm", "mm", "MPa", "%", "MPa", "kN"])
        for row in range(4, 8):
            sheet.write_row(row, 1, ["1000", 1000, 100, None, 0.25, 420])
        sheet.merge_range("E5:E8", "")
        sheet.write("E5", 21)
        sheet.write("F6", 0.0025, book.add_format({"num_format": "0.00%"}))
        sheet.write_formula("H7", "=1/0", None, "#DIV/0!")
        sheet.write_formula("D8", "=50*2", None, 100)
        sheet.set_row(5, options={"hidden": True})
    return tmp_path / "untidy.xlsx"


@pytest.mark.parametrize("suffix", ["xlsx", "xlsm", "ods", "xls"])
def test_workbook_formats(untidy, suffix):
    path = untidy.with_suffix(f".{suffix}")
    if suffix == "xlsm":
        shutil.copy(untidy, path)
    elif suffix != "xlsx":
        if not shutil.which("soffice"):
            pytest.skip("needs LibreOffice to write the file")
        profile = f"-env:UserInstallation={(untidy.parent / 'profile').as_uri()}"
        subprocess.run(
            ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", untidy.parent, untidy],
            check=True,
            capture_output=True,
        )
    assert results(path) == [GOOD, GOOD, "axial holds the error #DIV/0!", GOOD]
    assert read_dataset(path).hidden.tolist() == [False, True, False, False]


@pytest.mark.parametrize(
    "text",
    [
        "<table><tr><th rowspan=2>hw<th>lw<th colspan=1>tw<th>f'c<th>&rho;<sub>h</sub><th>fyh"
        "<tr><td>mm<td><td><td>%<td><tr hidden><td>1000<td>1&nbsp;000<td>100<td>21<td>0,25<td>420</table>",
        '<?xml version="1.0" encoding="ISO-8859-1"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" '
        'xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="Año"><Table><Row ss:Index="3">'
        + "".join(
            f'<Cell ss:Index="{2 * i + 2}"><Data ss:Type="String">{x}</Data></Cell>' for i, x in enumerate(HEADERS)
        )
        + '</Row><Row ss:Hidden="1">'
        + "".join(
            f'<Cell ss:Index="{2 * i + 2}"><Data ss:Type="Number">{x}</Data></Cell>' for i, x in enumerate(VALUES)
        )
        + "</Row></Table></Worksheet></Workbook>",
    ],
    ids=["html", "xml"],
)
def test_markup_with_spans_gaps_and_a_hidden_row(read, tmp_path, text):
    assert read(text, "cp1252") == [GOOD]
    assert read_dataset(tmp_path / "walls.csv").hidden.tolist() == [True]


def test_xls_written_by_another_program(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for row, cells in enumerate(([*HEADERS, "axial"], VALUES, VALUES)):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    sheet.row(2).set_cell_error(6, "#REF!")
    book.save(tmp_path / "old.xls")
    assert results(tmp_path / "old.xls") == [GOOD, "axial holds the error #REF!"]


@pytest.mark.parametrize("writer", ["openpyxl", "xlsxwriter"])
def test_a_formula_with_no_saved_value(tmp_path, writer):
    path, rows = tmp_path / "unsaved.xlsx", ([*HEADERS, "axial"], [*VALUES, "=100+100"], VALUES)
    if writer == "openpyxl":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    else:
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    first, second = results(path)
    assert ("no saved value" in first, second) == (True, GOOD)


def test_two_sheets_with_tables(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "two.xlsx") as book:
        for name in ("A", "B"):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, HEADERS)
            sheet.write_row(1, 0, VALUES)
    with pytest.raises(InputError, match="A, B. Choose one with --sheet"):
        results(tmp_path / "two.xlsx")
    assert results(tmp_path / "two.xlsx", sheet="b") == [GOOD]


def test_limits(read, untidy, monkeypatch):
    with pytest.raises(InputError, match="1,048,576 rows"):
        read(HEAD + "\n" * 1_048_577)
    with xlsxwriter.Workbook(untidy.with_name("vast.xlsx")) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("ZZ1048576", 1)
    with pytest.raises(InputError, match="cells"):
        results(untidy.with_name("vast.xlsx"))
    with zipfile.ZipFile(untidy, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(2_000_000))
    monkeypatch.setattr(grid, "MOST_BYTES", 1_000_000)
    with pytest.raises(InputError, match="bytes of data"):
        results(untidy)


def test_a_damaged_workbook(untidy):
    untidy.write_bytes(untidy.read_bytes()[:900])
    with pytest.raises(InputError, match="damaged"):
        results(untidy)


real = pytest.mark.skipif(not REAL_FILES.exists(), reason="other people's databases are not part of the project")


def by_hand(hw, lw, tw, fc, rho_h, fyh, rho_v, fyv, axial, lb, tb, rho_b, fyb):
    """ACI 318-19 and Chetchotisak, in kN, for a wall in compression with boundary elements. `axial` is in N."""
    alpha_c = min(max(0.25 - 0.16 * (hw / lw - 1.5), 0.17), 0.25)
    aci = min(alpha_c * fc**0.5 + rho_h * min(fyh, 690), 0.66 * fc**0.5) * tw * lw
    cot = (lw - lb) / hw
    strut = fc * tw * (0.25 + 0.85 * axial / (fc * tw * lw)) * lw * cot / (1 + cot**2) ** 0.5
    tie = 1.99 * (rho_b * fyb + 0.5 * fc**0.5) * lb * tb * cot
    concrete = min(1 / (1 / (1.25 * strut) + 1 / tie), 0.85 * strut)
    return [aci / 1000, (concrete + 0.11 * rho_h * fyh * tw * hw + 0.19 * rho_v * fyv * tw * (lw - lb) * cot) / 1000]


def tan_walls():
    frame = pd.read_excel(REAL_FILES / "tan-2022-walls.xlsx", engine="openpyxl").dropna(subset="Specimen")
    frame = frame[["hw", "lw", "tw", "fc", "rh", "fyh", "rv", "fyv", "N", "hf", "tf", "rl", "fyl"]]
    frame = frame.apply(pd.to_numeric, errors="coerce")
    return frame.assign(N=1000 * frame.N), {"lb": "hf", "tb": "tf"}


def aci_445b_walls():
    def least(cell):
        return (
            min(float(each) for each in re.split("[;,]", cell) if each.strip())
            if re.match(r"-?\d", str(cell))
            else None
        )

    frame = pd.read_csv(REAL_FILES / "aci-445b-walls.csv", dtype=str).iloc[
        :, [13, 14, 19, 29, 51, 36, 48, 33, 59, 20, 16, 49, 33]
    ]
    return pd.DataFrame(frame.to_numpy()).map(least), {"lb": "Flange Thickness (mm)", "tb": "Wall Width (mm)"}


@real
@pytest.mark.filterwarnings("ignore::UserWarning:openpyxl")
@pytest.mark.parametrize(("name", "read"), [("tan-2022-walls.xlsx", tan_walls), ("aci-445b-walls.csv", aci_445b_walls)])
def test_real_databases_with_two_flags(name, read):
    frame, mapping = read()
    hw, lw, tw, fc, rho_h, fyh, rho_v, fyv, axial, lb, tb, rho_b, fyb = numbers = frame.to_numpy(dtype=float).T
    evaluation = Evaluation(read_dataset(REAL_FILES / name, mapping=mapping), find_models("wall", "aci,chet"))
    found = np.array([evaluation.outcome(model).values for model in evaluation.models]).T
    assert all(evaluation.evaluated | (evaluation.notes != ""))
    has_aci = np.isfinite(hw + lw + tw + fc + rho_h) & ((fyh > 0) | (rho_h == 0))
    assert np.isfinite(found[:, 0]).tolist() == has_aci.tolist()
    whole = np.isfinite(numbers).all(axis=0) & has_aci & (lb > 0) & (tb >= tw) & (rho_b <= 0.2) & (2 * lb < lw)
    rows = np.flatnonzero(whole & (axial >= 0) & (fyb > 0))
    assert rows.size > 200
    np.testing.assert_allclose(found[rows], [by_hand(*numbers[:, row]) for row in rows], rtol=1e-9)
