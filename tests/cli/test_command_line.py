import csv
import subprocess
import sys
import zipfile
from datetime import datetime

import openpyxl
import pytest
from python_calamine import CalamineWorkbook
from typer.main import get_command

from places import ROOT
from xlshear import shipped_tests
from xlshear.catalogue import OFFERED
from xlshear.cli import app
from xlshear.sheets import report
from xlshear.tables._study import write_text

TEXT = """specimen,hw,lw,tw,fc,rho_h,fyh,axial,v_test,=remark
=1+1,1000,1000,100,21,0.0025,420,-0.0,240,007
@SUM(A1),1000,1000,100,3000,0.0025,420,,240,"-2+3, ""x"" "
"""


@pytest.fixture
def walls(tmp_path):
    (tmp_path / "walls.csv").write_text(TEXT, encoding="utf-8")
    return tmp_path / "walls.csv"


def test_eval_prints_the_summary_of_a_shipped_database(xlshear_command):
    status, said, _ = xlshear_command("eval", "corbels", "--models", "panel", "--inverse")
    assert status == 0 and "predicted/test" in said
    assert [round(float(each), 2) for each in said.splitlines()[-1].split()[1:5]] == [109, 0, 0.98, 0.16]


def test_csv_output_keeps_everything_and_runs_nothing(walls, xlshear_command):
    out = walls.with_name("out.csv")
    status, said, complaint = xlshear_command("eval", walls, "--models", "aci", "-o", out)
    assert (status, "1 failed" in complaint, "row 3: fc = 3000" in complaint) == (0, True, True)
    assert (
        "hw: from 'hw', in mm (assumed)" in said and "defaults: rho_v = 0" in said and "unused columns: =remark" in said
    )
    header, first, second = csv.reader(out.read_text(encoding="utf-8-sig").splitlines())
    assert header[-4:] == ["'=remark", "vn_aci (kN)", "ratio_aci", "notes"]
    assert (first[0], first[7], first[9], second[0], second[9]) == ("'=1+1", "-0.0", "007", "'@SUM(A1)", '\'-2+3, "x" ')
    assert (float(first[10]), float(first[11]), second[10]) == (
        pytest.approx(219.564392),
        pytest.approx(240 / 219.564392),
        "",
    )


@pytest.mark.parametrize("streamed", [False, True])
def test_xlsx_output_keeps_text_as_text(walls, streamed, xlshear_command, monkeypatch):
    monkeypatch.setattr(report, "_STREAM_FROM", 0 if streamed else 10)
    assert xlshear_command("eval", walls, "--models", "aci", "-o", walls.with_name("out.xlsx"))[0] == 0
    book = openpyxl.load_workbook(walls.with_name("out.xlsx"))
    assert [book["Results"][address].value for address in ("A2", "A3", "B2", "J1", "J2")] == [
        "=1+1",
        "@SUM(A1)",
        1000,
        "=remark",
        "007",
    ]
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type in "fe"]
    assert xlshear_command("eval", walls.with_name("out.xlsx"), "--models", "aci")[0] == 0


def test_a_large_report_holds_the_same_cells_as_a_small_one(tmp_path, xlshear_command, monkeypatch):
    source, wall = openpyxl.Workbook(), [1000, 1000.5, 100, 21, 0.0025, 420]
    source.active.append(["hw", "lw", "tw", "fc", "rho_h", "fyh", "remark"])
    for remark in (" <a & b> ", None, True, datetime(2020, 5, 17), 0.125, "_x0041_", "#N/A"):
        source.active.append([*wall, remark])
    source.active["G6"].number_format, source.active["D3"] = "0%", None
    source.save(tmp_path / "in.xlsx")
    found = []
    for most in (0, 100):
        monkeypatch.setattr(report, "_STREAM_FROM", most)
        monkeypatch.setattr(report, "_ROWS_AT_A_TIME", 3)
        xlshear_command("eval", tmp_path / "in.xlsx", "--models", "aci", "-o", tmp_path / "out.xlsx")
        found.append(CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_name("Results").to_python())
    assert len(found[0]) == 8 and found[0] == [[pytest.approx(cell) for cell in row] for row in found[1]]


def test_the_report_has_the_whole_study(tmp_path, xlshear_command):
    out = tmp_path / "report.xlsx"
    assert xlshear_command("eval", "walls", "--models", "chet,gulec", "-o", out)[0] == 0
    book = openpyxl.load_workbook(out)
    assert {"Results", "Summary", "Groups", "Trends", "Shares", "Calibration", "Lower bound", "Reading"} < set(
        book.sheetnames
    )
    assert book["Results"].max_row == 305
    charts = [name for name in zipfile.ZipFile(out).namelist() if name.startswith("xl/charts/chart")]
    assert len(charts) == 3 + 6 + 1 + 2 * (2 + 6)  # findings, inputs, ranking, and each model's own and its trends


def test_a_spanish_file_comes_back_in_its_own_form(tmp_path, xlshear_command):
    (tmp_path / "muros.csv").write_text(
        "altura;largo;espesor;f'c;ρh;fyh\n100;100;10;214,14;0,0025;4282,8\n", encoding="utf-8"
    )
    assert (
        xlshear_command(
            "eval", tmp_path / "muros.csv", "--units", "MKS", "--models", "aci", "-o", tmp_path / "out.csv"
        )[0]
        == 0
    )
    header, line = (tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()
    assert header.endswith(";vn_aci (tonf);notes") and ";4282,8;22,389" in line


def test_a_tab_separated_file_comes_back_with_commas(tmp_path, xlshear_command):
    (tmp_path / "walls.tsv").write_text("hw\tlw\ttw\tfc\trho_h\tfyh\n1000\t1000\t100\t21\t0.0025\t420\n")
    assert xlshear_command("eval", tmp_path / "walls.tsv", "--models", "aci", "-o", tmp_path / "out.csv")[0] == 0
    assert ",420,219.56" in (tmp_path / "out.csv").read_text(encoding="utf-8-sig")


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (("--models", "nope"), "not a wall model"),
        (("--member", "corbel"), "No column was found"),
        (("--units", "US"), "No row could be evaluated"),
        (("--units", "metric"), "not one of SI"),
        (("--map", "tw"), "FIELD=COLUMN"),
        (("--map", "tw=thick"), "no column 'thick'"),
        (("--map", "width=tw"), "not a field"),
        (("-o", "out.pdf"), "must end in"),
    ],
)
def test_a_call_that_cannot_be_used(walls, args, words, xlshear_command):
    status, _, complaint = xlshear_command("eval", walls, *args)
    assert (status, words in complaint) == (2, True)


def test_the_input_is_never_overwritten(walls, xlshear_command):
    assert xlshear_command("eval", walls, "-o", walls.parent / "." / walls.name)[0] == 2
    assert xlshear_command("eval", walls.with_name("absent.csv"))[0] == 2
    assert walls.read_text(encoding="utf-8") == TEXT


@pytest.mark.parametrize(
    ("name", "module", "step"), [("out.csv", write_text, "output_headers"), ("out.xlsx", report, "chart_sheets")]
)
def test_an_interrupted_run_leaves_the_earlier_file(walls, name, module, step, monkeypatch, xlshear_command):
    def interrupt(*_):
        raise KeyboardInterrupt

    walls.with_name(name).write_text("earlier")
    monkeypatch.setattr(report, "_STREAM_FROM", 0)
    monkeypatch.setattr("tempfile.tempdir", str(walls.parent))  # where a large report keeps its rows
    monkeypatch.setattr(module, step, interrupt)
    assert xlshear_command("eval", walls, "-o", walls.with_name(name))[0] != 0
    assert {path.name for path in walls.parent.iterdir()} == {"walls.csv", name}
    assert walls.with_name(name).read_text() == "earlier"


@pytest.mark.parametrize("command", ["", *get_command(app).commands])
def test_each_command_has_its_help(xlshear_command, command):
    status, said, _ = xlshear_command(*command.split(), "--help")
    assert (status, "Usage" in said, command in said) == (0, True, True)


def test_models_shows_each_standing(xlshear_command):
    lines = xlshear_command("models")[1].splitlines()[1:]
    models = [model for listed in OFFERED.values() for model in listed.values()]
    assert all(model.name in line and model.standing in line for model, line in zip(models, lines, strict=True))


def test_a_calculation_sheet_for_ones_own_member(tmp_path, xlshear_command):
    out, member = tmp_path / "joint.xlsx", ("area=100000", "fc=21", "avf=150", "fy=420")
    assert xlshear_command("sheet", "aci_joint_vn", *member[:3], "-o", out)[0] == 2
    assert xlshear_command("sheet", "aci_joint_vn", *member, "-o", out)[0] == 0
    assert ("Result", None, 37.8, "kN") in openpyxl.load_workbook(out, data_only=True).active.iter_rows(
        max_col=4, values_only=True
    )
    assert "exists" in xlshear_command("sheet", "aci_joint_vn", "-o", out)[2]


def test_the_core_imports_neither_a_host_nor_pandas():
    program = "import sys, xlshear; sys.exit(bool({'xlwings', 'pandas', 'scipy', 'xlsxwriter'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.slow
def test_the_wheel_works_away_from_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    for args in (
        ("eval", "walls", "-o", "out.csv"),
        ("addin", "x.xlam"),
        ("addin", "x.oxt"),
        ("sheet", "BEST_VN", "-o", "x.xlsx"),
    ):
        subprocess.run([sys.executable, "-m", "xlshear", *args], cwd=tmp_path / "site", check=True, capture_output=True)
    assert (tmp_path / "site/xlshear/data/walls.csv").exists()


def test_the_report_opens_on_its_ranking_and_plots_tests_on_equal_logarithmic_axes(tmp_path, xlshear_command):
    out = tmp_path / "report.xlsx"
    xlshear_command("eval", "walls", "--models", "aci,gulec", "--no-calibrate", "-o", out)
    book = openpyxl.load_workbook(out)
    ranked = [row[:3] for row in book["Findings"].iter_rows(values_only=True) if row[0] in ("aci", "gulec")]
    assert ranked == [("gulec", 1, 281), ("aci", 2, 281)]
    assert book.sheetnames.index("Results") > book.sheetnames.index("Summary")
    scatter = next(chart for chart in book["Findings"]._charts if chart.y_axis.scaling.logBase)
    x, y = ((axis.scaling.logBase, axis.scaling.min, axis.scaling.max) for axis in (scatter.x_axis, scatter.y_axis))
    tests = shipped_tests("wall")["v_test (kN)"]
    assert x == y and x[0] == 10 and x[1] <= tests.min() and tests.max() <= x[2]


def test_a_sheet_takes_units_and_a_decimal_comma_that_cannot_be_of_thousands(tmp_path, xlshear_command):
    joint = "sheet", "ACI_JOINT_VN", "--units", "MKS", "--force", "-o", tmp_path / "out.xlsx", "fc=210", "fy=4200"
    assert xlshear_command(*joint, "area=1000", "avf=1,5")[0] == 0
    values = [cell.value for cell in openpyxl.load_workbook(tmp_path / "out.xlsx").worksheets[0]["C"]]
    assert "MKS" in values and 1.5 in values
    assert "decimal mark" in xlshear_command(*joint, "area=1,000", "avf=1.5")[2]
