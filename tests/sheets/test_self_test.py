"""Each probe of the portable self-test passes where its feature works, and fails where it does not."""

import html
import io
import re

import openpyxl
import pytest

from spreadsheets import InFormulon, parts_of, zipped

pytestmark = pytest.mark.slow

SHEETS = ("xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml")
# A feature, how to spoil it in the file, and the line that must then fail.
SPOILT = [
    *(
        (name, (rf"_xlfn\.(_xlws\.)?{name}\(", "MISSING("), "")
        for name in ("MAP", "XMATCH", "SORTBY", "UNIQUE", "FILTER", "SCAN", "TEXTSPLIT", "MAKEARRAY", "NUMBERVALUE")
    ),
    ("MAXIFS, MINIFS", (r"_xlfn\.MINIFS\(", "_xlfn.MAXIFS("), ""),
    ("#", (r"_xlfn\.ANCHORARRAY\(", "("), "a whole column"),
    ("#", (r"_xlfn\.ANCHORARRAY\(Data!\$E\$\d+\)", "NA()"), "a result of one cell"),
    ("MAP", (r"REPT\((INDEX\([^)]*\)),150\)", r"LEFT(REPT(\1,150),255)"), "a text over 255 characters"),
    ("COUNTIF", ('">="&0.05', '">=0.05"'), "under your decimal mark"),
    ("CHET_VN", (r"(CHET_VN\(3000,3000,200,Data[^)]*)Data!\$A\$9:\$A\$9", r"\g<1>0"), "a blank cell beside a range"),
]


@pytest.fixture(scope="module")
def content(shipped):
    return shipped("portable/self-test.xlsx")


@pytest.fixture(scope="module")
def lines(content):
    sheet = openpyxl.load_workbook(io.BytesIO(content), read_only=True)["Self-test"]
    return list(enumerate(sheet.iter_rows(min_row=7, max_col=2, values_only=True), 7))


@pytest.mark.parametrize(("feature", "spoiling", "case"), SPOILT, ids=[f"{each[0]} {each[2]}" for each in SPOILT])
def test_a_probe_fails_where_its_feature_does(content, lines, feature, spoiling, case):
    def spoilt(found):
        return found[1] + html.escape(re.sub(*spoiling, html.unescape(found[2])), quote=False)

    parts = parts_of(content)
    parts |= {name: re.sub(r"(<f[^>]*>)([^<]*)", spoilt, parts[name].decode()) for name in SHEETS}
    book = InFormulon(zipped(parts), "mac-365-es_ES")
    row = next(row for row, line in lines if line[0] == feature and case in ("", line[1]))
    assert [book.get("Self-test", place) for place in ("E7", f"E{row}", "A4")] == ["OK", "FAIL", "FAIL"]
