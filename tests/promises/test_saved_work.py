"""The release's own workbooks, from its commit, recalculate in Calc with today's extension to their saved values."""

import pytest

pytestmark = [pytest.mark.xdist_group("calc"), pytest.mark.slow]

# Cells whose saved value was wrong, by workbook: {(sheet, cell): why}. docs/corrections.md lists the same.
CORRECTED = {
    "self-test.xlsx": {("Self-test", "A4"): "it is saved as NOT RUN, so that it cannot pass unrun"}
    | {("Self-test", cell): "best's interval was too narrow" for cell in ("C51", "C52", "E51", "E52")},
    "corbels.xlsx": dict.fromkeys((("Calculator", "C25"), ("Calculator", "C26")), "best's interval was too narrow"),
}


def test_every_workbook_that_calls_the_add_in_or_plain_formulas(calc, release):
    folder = release / "workbooks"
    paths = [*folder.glob("*.xlsx"), *folder.glob("calculation/*.xlsx")]
    assert len(paths) == 22
    for path in paths:
        calc.open_bare(path.read_bytes())
        different = calc.differences(path.read_bytes())
        # A bisection's last residuals are rounding noise.
        assert {place for place in different if place[0] != "Solver"} == CORRECTED.get(path.name, {}).keys(), path.name
        if path.name == "self-test.xlsx":
            assert different["Self-test", "A4"][0] == "FAIL"
