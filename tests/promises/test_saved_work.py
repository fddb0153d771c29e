"""Each release's own workbooks, from its commit, recalculate in Calc with today's extension to their saved values."""

import pytest

pytestmark = [pytest.mark.xdist_group("calc"), pytest.mark.slow]

# Cells whose saved value was wrong, by workbook: {(sheet, cell): why}. docs/corrections.md lists the same.
UNRUN = "it is saved as NOT RUN, so that it cannot pass unrun"
TOO_NARROW = "best's interval was too narrow"
CORRECTED = {
    "0.1.0": {
        "self-test.xlsx": {("Self-test", "A4"): UNRUN}
        | {("Self-test", cell): TOO_NARROW for cell in ("C51", "C52", "E51", "E52")},
        "corbels.xlsx": dict.fromkeys((("Calculator", "C25"), ("Calculator", "C26")), TOO_NARROW),
    },
    "0.2.0": {
        "self-test.xlsx": {("Self-test", cell): UNRUN for cell in ("A4", "B4")},
        "wall-design.xlsx": {("Summary", "B4"): "the note now says that the piers were taken as planar"},
    },
}


@pytest.mark.parametrize(("version", "count", "self_test"), [("0.1.0", 22, "FAIL"), ("0.2.0", 42, "PASS")])
def test_every_workbook_that_calls_the_add_in_or_plain_formulas(calc, released, version, count, self_test):
    folder = released(version) / "workbooks"
    paths = [*folder.glob("*.xlsx"), *folder.glob("**/calculation/*.xlsx")]
    assert len(paths) == count
    changed = {}
    for path in paths:
        calc.open_bare(path.read_bytes())
        different = calc.differences(path.read_bytes())
        # A bisection's last residuals are rounding noise.
        if places := {place for place in different if place[0] != "Solver"}:
            changed[path.name] = places
        if path.name == "self-test.xlsx":
            assert different["Self-test", "A4"][0] == self_test
    assert changed == {name: set(cells) for name, cells in CORRECTED[version].items()}
