import re

import pytest

from excel_limits import faults
from places import CASES, SPANISH
from spreadsheets import parts_of, zipped
from xlshear.sheets import report
from xlshear.sheets.templates import TEMPLATES
from xlshear_udfs.excel import addin


@pytest.mark.parametrize("name", [*TEMPLATES, *SPANISH])
def test_a_committed_workbook(name, shipped):
    assert faults(shipped(name)) == []


@pytest.mark.parametrize("streamed", [False, True])
def test_a_report(tmp_path, xlshear_command, monkeypatch, streamed):
    monkeypatch.setattr(report, "_STREAM_FROM", 0 if streamed else 10)
    assert xlshear_command("eval", CASES / "drift-result.csv", "--no-calibrate", "-o", tmp_path / "out.xlsx")[0] == 0
    assert faults((tmp_path / "out.xlsx").read_bytes()) == []


def test_the_add_in():
    assert faults(addin.build()) == []


BOOK, SHEET = "xl/workbook.xml", "xl/worksheets/sheet2.xml"


@pytest.mark.parametrize(
    ("part", "old", "new", "words"),
    [
        (BOOK, 'name="CHET_VN"', 'name="CHE1"', "the name CHE1"),
        (BOOK, 'name="CHET_VN"', 'name="aci_vn"', "defined twice"),
        (BOOK, ' comment="', ' comment="' + "x" * 255, "comment over 255"),
        (BOOK, r"_xlpm\.v_strut", "_xlpm.r1", "the local name r1"),
        (BOOK, r"_xlpm\.v_strut", "_xlpm.other", "v_strut is not declared"),
        (BOOK, r"_xlfn\.LET", "LET", "unknown function LET"),
        (BOOK, r"_xlop\.fyv", "_xlpm.fyv", "required argument after"),
        (BOOK, r"SQRT\(", "SQRT(" + "1+" * 4100, "over 8,192"),
        (BOOK, r"SQRT\((_xlpm.fc)\)", "ABS(" * 65 + r"\1" + ")" * 65, "nested over 64"),
        (BOOK, '"group"', '"' + "x" * 256 + '"', "text over 255"),
        (SHEET, r"CHET_VN\(", "CHET_VN(" + "1," * 9, "CHET_VN with 23 arguments"),
        (SHEET, r"CHET_VN\(", "CHET_VN((", "unbalanced"),
        (SHEET, ' cm="1"', "", "legacy formula"),
        (SHEET, "<v>3000</v>", "<v></v>", "text in a number cell"),
        ("xl/worksheets/sheet1.xml", r' ht="[\d.]+"', ' ht="410"', "over 409 points"),
        ("xl/worksheets/sheet1.xml", '<mergeCell ref="', '<mergeCell ref="A1:F9"/><mergeCell ref="', "overlap"),
    ],
    ids=lambda each: each[:24],
)
def test_a_seeded_fault_is_caught(shipped, part, old, new, words):
    parts = parts_of(shipped("portable/blank.xlsx"))
    parts[part] = re.sub(old, new, parts[part].decode(), count=1)
    assert any(words in fault for fault in faults(zipped(parts)))
