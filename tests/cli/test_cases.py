"""Small invented tables of the kinds that people bring, each with its right strengths in kN."""

import io
import re
import shlex
import warnings

import openpyxl
import pandas as pd
import pytest

import xlshear
from places import CASES
from xlshear.cli import questions
from xlshear.functions import FUNCTIONS

LOADED = {"best": [454.4, 743.8, 412.3]}
FOUR = {"aci": [473.3, 710.8, 414.0, 342.3]}
NUMBERED = " ".join(
    f"--map {name}=#{i}" for i, name in enumerate(["hw", "lw", "tw", "fc", "rho_h", "fyh", "v_test"], 1)
)
NAN = float("nan")


@pytest.fixture
def run(tmp_path, xlshear_command):
    """Gives the exit status, all that was said, the warnings, and the output table."""

    def evaluate(file, flags="", models="aci"):
        out = tmp_path / "out.csv"
        out.unlink(missing_ok=True)
        status, said, complaint = xlshear_command(
            "eval", CASES / file, *shlex.split(flags), "--models", models, "-o", out
        )
        warned = "\n".join(line for line in complaint.splitlines() if line.startswith("warning: "))
        return status, said + complaint, warned, pd.read_csv(out) if out.exists() else None

    return evaluate


@pytest.mark.parametrize(
    ("file", "flags", "expected", "warning"),
    [
        ("axial-ratio.csv", "", LOADED | {"chet": [239.2, 274.8, 287.7]}, ""),
        ("axial-ratio.csv", "--map axial=P/Agfc", LOADED, ""),
        ("axial-other-names.csv", "", LOADED, ""),
        ("slash-units.csv", "", LOADED, ""),
        ("boundary-steel-unused.csv", "", {"chet": [1325.3, 786.6, 681.6]}, '--map "rho_b=ro_L"'),
        ("boundary-steel-unused.csv", "--map rho_b=ro_L --map fyb=fyL", {"best": [1051.9, 594.9, 583.2]}, ""),
        ("boundary-d.csv", "", {"csa": [323.4, 494.1, 280.8]}, "'d (mm)' is not plausible as d"),
        ("boundary-d.csv", "--map d=", {"csa": [323.4, 494.1, 280.8]}, ""),
        ("boundary-d.csv", "--map d=d", {"csa": [53.9, 102.9, 35.1]}, "not plausible as d"),
        ("drift-result.csv", "", {"chet_mod": [571.2, 775.9, 575.5]}, "no longer the default"),
        ("drift-result.csv", "--map drift=", {"chet_mod": [204.9, 222.6, 258.9]}, ""),
        ("corbel-tension-unused.csv", "", {"aci": [283.4, 510.3, 213.8]}, "'Nc' was taken as nuc"),
        ("corbel-common-names.csv", "", {"aci": [366.0, 568.8, 213.8]}, "'Vu' was taken as v_test"),
        ("no-header.csv", NUMBERED, FOUR, ""),
        ("no-header.csv", f"--no-header {NUMBERED}", FOUR, ""),
        ("boundary-ratio-without-size.csv", "", {"aci": FOUR["aci"][:3]}, ""),
        ("ratio-headers.csv", "", {"sanchez": [592.1, 1026.6, 480.3]}, "'Shear Span Ratio' could be it"),
        ("boundary-l-names.csv", "--map rho_b=rL", {"chet": [574.7, 775.1, 595.3]}, '--map "fyb=fyL"'),
        ("hidden-row.xlsx", "", FOUR, "1 hidden row was read"),
        *((name, "", FOUR, "") for name in ("strict-percent.xlsx", "html-as.xls", "xml-as.xls", "dimension-a0.xlsx")),
        ("chinese-gbk.csv", "", FOUR, "--encoding gb18030"),
        ("chinese-gbk.csv", "--encoding gbk", FOUR, ""),
    ],
)
def test_the_right_strengths_and_warnings(run, file, flags, expected, warning):
    status, _, warned, table = run(file, flags, ",".join(expected))
    assert (status, warning in warned, bool(warned)) == (0, True, bool(warning))
    for key, strengths in expected.items():
        assert table[f"vn_{key} (kN)"].tolist() == pytest.approx(strengths, abs=0.06)
    assert run(file, f"{flags} --strict", ",".join(expected))[0] == (2 if warning else 0)


@pytest.mark.parametrize(
    ("file", "flags"),
    [("flange.csv", "--map lb=#6"), *((name, "") for name in ("boundary-l-names.csv", "corbel-common-names.csv"))],
)
def test_confirming_a_guess_changes_nothing_but_the_warning(run, file, flags):
    _, _, warned, table = run(file, flags, "best")
    for advice in re.findall(r'To confirm it, use (--map ".*?")', warned) or [None]:
        _, _, still, confirmed = run(file, f"{flags} {advice}", "best")
        assert confirmed.equals(table) and advice not in still


def test_a_flanged_table_by_its_own_advice(run):
    status, said, _, _ = run("flange.csv")
    advice = re.search(r"Use (.*?)\. To leave", said)[1]
    assert (status, advice) == (2, '--map "lb=Flange Thickness (mm)" --map "tb=Wall Width (mm)"')
    _, _, warned, table = run("flange.csv", advice, "aci,chet,gulec")
    assert table.loc[0, ["vn_chet (kN)", "vn_gulec (kN)"]].tolist() == pytest.approx([1183.4, 985.3], abs=0.06)
    assert (table["vn_aci (kN)"].notna().all(), table["vn_chet (kN)"].isna().tolist()) == (True, [False, False, True])
    assert "fyv is the least of a list" in table.notes[1] and table.notes[2].startswith("chet, gulec: rho_b")
    assert "--lists mean" in warned and "--missing-lb 0.1" in warned


@pytest.mark.parametrize(("rule", "fy"), [("least", 420), ("first", 420), ("mean", 435), ("refuse", NAN)])
def test_the_rules_for_lists_and_for_a_missing_lb(run, rule, fy):
    table = run("flange.csv", f"--map lb=#6 --map tb=#4 --lists {rule} --missing-lb 0.1", "chet")[3]
    shared = {"lb": 100, "fyh": 420, "tw": 100}
    second = {"hw": 1000, "lw": 2000, "tb": 600, "fc": 28, "rho_h": 0.005, "rho_v": 0.005, "rho_b": 0.03}
    third = {"hw": 1200, "lw": 1000, "fc": 32, "rho_h": 0.004, "rho_v": 0.004, "rho_b": 0.025, "fyv": 420, "fyb": 420}
    listed = xlshear.wall_vn("chet", **shared, **second, fyv=fy, fyb=fy) if fy == fy else NAN
    expected = [listed, xlshear.wall_vn("chet", **shared, **third)]
    assert table["vn_chet (kN)"][1:].tolist() == pytest.approx(expected, nan_ok=True)
    assert "lb was taken as 0.1 lw" in table.notes[2]


@pytest.mark.parametrize(
    ("file", "flags", "words"),
    [
        ("no-header.csv", "", "has no header row"),
        ("no-header.csv", "--map hw=#1 --map hw=#2", "hw is mapped twice"),
        ("ratios-only.csv", "", "lacks a wall's dimensions"),
        ("ratios-only.csv", "", "The columns are: No, Author"),
        ("chinese-gbk.csv", "--encoding klingon", "not known"),
        ("chinese-gbk.csv", "--encoding utf-8", "not valid utf-8"),
        ("flange.csv", "--map lb=#6 --lists most", "not least or mean"),
    ],
)
def test_refusals(run, file, flags, words):
    status, said, _, table = run(file, flags)
    assert (status, words in said, table) == (2, True, None)


def test_hidden_rows_can_be_left_out(run):
    assert re.search(r"aci +4 +0 +3.345", run("hidden-row.xlsx")[1])
    _, said, warned, table = run("hidden-row.xlsx", "--hidden skip")
    assert re.search(r"aci +3 +1 +1.247", said) and (warned, table.notes[3]) == ("", "a hidden row")


def test_names_survive_their_code_page_and_control_characters_do_not(run):
    assert run("turkish-cp1254.csv")[3].Study[0] == "Çalışma ğ"
    said = run("control-characters.csv")[1]
    assert "\x1b" not in said and r"note\x1b[31m" in said


def test_tension_beyond_the_steel(run):
    _, said, _, table = run("tension.csv", models="aci,wood,chet_mod")
    assert table.loc[2, ["vn_aci (kN)", "vn_wood (kN)"]].tolist() == pytest.approx([630, 1587.5], abs=0.06)
    assert ["tension exceeds" in str(note) for note in table.notes] == [False, True, True]
    assert re.search(r"aci +3 +1 ", said)
    wall = {"hw": 3000, "lw": 3000, "tw": 200, "fc": 28, "rho_h": 0.0025, "fyh": 420, "rho_v": 0.0025, "fyv": 420}
    with warnings.catch_warnings(action="error"):
        assert pd.isna(xlshear.wall_vn("chet_mod", **wall, axial=-1000))


@pytest.mark.parametrize(
    ("model", "changes", "verdict"),
    [
        ("chet", {"rho_v": 0}, "no vertical steel was given"),
        ("barda", {"rho_v": 0, "lb": 300, "tb": 600, "rho_b": 0.02, "fyb": 420}, "no vertical steel was given"),
        ("chet", {"rho_v": 0, "lb": 300, "rho_b": 0.02, "fyb": 420}, "OK"),
        ("aci", {"rho_v": 0}, "OK"),
        ("aci", {"axial": -1009}, "the tension exceeds"),  # 0.004 × 420 × 200 × 3000 is 1,008 kN
        ("aci", {"axial": -1007}, "OK"),
        ("aci", {"hw": 300, "lw": 300, "tw": 20}, "the wall is so small"),
        ("aci", {"hw": 300, "lw": 300, "tw": 20, "fc": 280, "fyh": 4200, "fyv": 4200, "units": "MKS"}, "OK"),
        ("csa", {"d": 300}, "The column 'd' is not plausible"),
        ("chet", {"X1": 900}, "axial (axial force, compression positive) took its default"),
    ],
)
def test_what_the_check_function_says(model, changes, verdict):
    wall = {"hw": 3000, "lw": 3000, "tw": 200, "fc": 28, "rho_h": 0.004, "fyh": 420, "rho_v": 0.004, "fyv": 420}
    table = [list(wall | changes), list((wall | changes).values())]
    assert FUNCTIONS["WALL_CHECK"]([[model]], table)[0][0].startswith(verdict)
    given = {name: value for name, value in (wall | changes).items() if name != "X1"}
    assert FUNCTIONS["WALL_VN"]([[model]], table) == [[pytest.approx(xlshear.wall_vn(model, **given))]]


def test_warnings_open_the_report(tmp_path, xlshear_command):
    for file, warned in (("drift-result.csv", True), ("slash-units.csv", False)):
        xlshear_command("eval", CASES / file, "--models", "chet_mod", "--no-calibrate", "-o", tmp_path / "out.xlsx")
        book = openpyxl.load_workbook(tmp_path / "out.xlsx")
        assert (book.active.title, book.sheetnames[0], "Warnings" in book) == ("Findings", "Findings", warned)
        assert ("'Drift (%)' feeds" in book.active["A5"].value) == warned


def test_warnings_in_python():
    frame = pd.read_csv(CASES / "drift-result.csv")
    with pytest.warns(xlshear.TableWarning, match=r"mapping=\{'drift': ''\}") as caught:
        xlshear.evaluate(frame, "chet_mod")
    assert caught[0].filename == __file__
    with pytest.raises(xlshear.InputError, match="feeds the option"):
        xlshear.summary(frame, "chet_mod", strict=True)
    assert len(xlshear.evaluate(frame.drop(columns="Drift (%)"), "chet_mod", drift=0.002, strict=True)) == 3


@pytest.mark.parametrize(
    ("file", "models", "answers", "expected"),
    [
        ("no-header.csv", "aci", "x\n9\n1\n2\n3\n4\n5\n1\n", FOUR["aci"]),
        ("drift-result.csv", "chet_mod", "2\n", [204.9, 222.6, 258.9]),
        ("flange.csv", "chet", "1\n1\n\n1\n\n", [1183.4]),
    ],
)
def test_a_terminal_is_asked_and_given_the_command_to_repeat(run, monkeypatch, file, models, answers, expected):
    with monkeypatch.context() as terminal:
        terminal.setattr(questions, "at_a_terminal", lambda: True)
        terminal.setattr("sys.stdin", io.StringIO(answers))
        status, said, _, table = run(file, models=models)
    strengths = table[f"vn_{models} (kN)"].tolist()
    assert (status, "  1. " in said) == (0, True) and strengths[: len(expected)] == pytest.approx(expected, abs=0.06)
    words = shlex.split(re.search(r"\n  xlshear eval (.*)", said)[1])
    flags = shlex.join(words[words.index("-o") + 2 :])
    assert run(file, flags, models)[3][f"vn_{models} (kN)"].tolist() == pytest.approx(strengths, nan_ok=True)


def test_a_folder_that_cannot_be_written_is_named_before_the_work(run, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr("pathlib.Path.touch", refuse)
    status, said, _, _ = run("slash-units.csv")
    assert (status, "no permission to write in the folder" in said, "Read 3" in said) == (2, True, False)
