"""`eval` and `pushover` replace their own untouched output, and nothing else without --force."""

import os
import shutil

import openpyxl
import pytest

from places import CASES, ROOT
from xlshear import InputError
from xlshear.sheets.shipped import check_replaceable

WALLS = CASES / "tables" / "reference.csv"


@pytest.fixture
def evaluate(xlshear_command):
    def run(out, *flags, file=WALLS):
        before = out.read_bytes() if out.exists() else None
        status, _, said = xlshear_command("eval", file, "--models", "aci", "--no-calibrate", *flags, "-o", out)
        assert status == 0 or ("--force" in said and out.read_bytes() == before)
        return status

    return run


@pytest.mark.parametrize("language", ["en", "es"])
def test_a_report_is_replaced_until_it_is_saved(tmp_path, evaluate, language):
    out = tmp_path / "out.xlsx"
    assert [evaluate(out, "--language", language), evaluate(out)] == [0, 0]
    with pytest.raises(InputError, match="not written by xlshear design"):
        check_replaceable(out, False, "design")
    check_replaceable(out, False)
    openpyxl.load_workbook(out).save(out)
    assert [evaluate(out), evaluate(out, "--force"), evaluate(out)] == [2, 0, 0]


def test_no_template_is_a_report(tmp_path, evaluate, xlshear_command):
    templates = sorted((ROOT / "workbooks").rglob("*.xlsx"))
    assert len(templates) > 10
    for template in templates:
        out = shutil.copy(template, tmp_path / "out.xlsx")
        assert evaluate(out) == 2, template
        assert "--force" in xlshear_command("pushover", "hw=1000", "-o", out)[2], template


@pytest.mark.parametrize("name", ["out.csv", "out.tsv"])
def test_a_text_file_is_replaced_until_it_is_changed(tmp_path, evaluate, name):
    out, other = tmp_path / name, CASES / "slash-units.csv"
    assert [evaluate(out), evaluate(out, file=other), evaluate(out)] == [0, 0, 0]
    time = out.stat().st_mtime_ns
    out.write_bytes(out.read_bytes().replace(b"W2", b"W9"))
    os.utime(out, ns=(time, time))  # even by a program that keeps the time
    assert [evaluate(out), evaluate(out, "--force")] == [2, 0]
    out.write_text("my,own\n1,2\n")
    assert evaluate(out) == 2


def test_a_text_file_with_no_seal_is_replaced_if_the_table_gives_it_again(tmp_path, evaluate):
    evaluate(out := tmp_path / "out.csv", "--models", "chet,wood")
    os.utime(out, (1e9, 1e9))  # as after a copy, or as 0.2.0 left it
    assert [evaluate(out, file=CASES / "slash-units.csv"), evaluate(out)] == [2, 0]
    written = out.read_bytes()
    for note, status in ((b"aci: the wall is so small that it was probably typed in cm", 0), (b"ask Ana", 2)):
        out.write_bytes(written[:-2] + note + b"\r\n")
        assert evaluate(out) == status


@pytest.mark.slow
def test_a_pushover_report_is_replaced_by_a_pushover_alone(tmp_path, evaluate, xlshear_command):
    out = tmp_path / "out.xlsx"
    command = "pushover", CASES / "tables" / "pushover-other-headers.csv", "-o", out
    assert [evaluate(out), xlshear_command(*command)[0], xlshear_command(*command, "--force")[0]] == [0, 2, 0]
    check_replaceable(out, False, "pushover")
    assert evaluate(out) == 2
