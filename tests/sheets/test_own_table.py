"""your-walls.xlsx and your-corbels.xlsx: a table is pasted, and the summary is that of `xlshear eval`."""

import csv

import numpy as np
import pytest

from pasted import summary_by_eval, summary_of, tan_table, untidy_table
from places import CASES
from spreadsheets import Recalculated, cell_beside

pytestmark = pytest.mark.slow


def case(name):
    with (CASES / name).open() as file:
        headers, *rows = csv.reader(file)
    return [headers, *([cell if cell[0].isalpha() else float(cell) for cell in row] for row in rows)]


@pytest.fixture
def opened(shipped, tmp_path):
    def with_table(member, rows):
        content = shipped(f"portable/your-{member}s.xlsx")
        book = Recalculated(content, tmp_path)
        book.paste("Paste", rows)
        return book, lambda name, column: cell_beside(content, "Columns", name, column)

    return with_table


def test_an_untidy_table_needs_no_pick(opened):
    table, expected = untidy_table()
    book, _ = opened("wall", table)
    np.testing.assert_allclose(summary_of(book, "wall"), expected, rtol=1e-4)
    reasons = [book.get("Results", f"C{row}")[:18] for row in range(5, 17)]
    assert reasons[:7] == ["OK", "OK", "OK", "", "fyv must be a numb", "rho_h is required;", "rho_b needs a boun"]
    assert book.get("Summary", "A3") == "To check on the Columns sheet: hw fyv axial."


def test_picks_replace_the_guesses_and_nothing_is_assumed_silently(opened):
    headers, *rows = case("axial-ratio.csv")
    book, at = opened("wall", [[*headers[:9], "X7", "Vexp"], *rows])
    assert "default is taken: axial" in book.get("Summary", "A3") and "J: X7" in book.get("Columns", "A31")
    book.set("Columns", at("axial", "C"), "J: X7")
    assert ("look like a ratio" in book.get("Columns", at("axial", "F")), book.get("Results", "K5")) == (True, "")
    book.set("Columns", at("axial", "D"), "N/fcAg")
    assert [book.get("Results", f"K{row}") for row in (5, 6, 7)] == pytest.approx([454.4, 743.8, 412.3], abs=0.06)
    book.set("Columns", at("fc", "C"), "(none)")
    assert book.get("Summary", "A3").startswith("No results") and book.get("Summary", "C9") == 0


def test_corbels_in_another_system_to_the_last_row(opened):
    headers, *rows = case("corbel-tension-unused.csv")
    sizes = [0.0980665, 10, 10, 10, 10, 1, 0.0980665, 1, 0.0980665, 9.80665, 9.80665]
    rows = (np.array(rows) / sizes).tolist()
    book, _ = opened("corbel", [headers, *rows[:2], *[[]] * 1997, rows[2]])
    book.set("Columns", "C7", "MKS")
    assert [9.80665 * book.get("Results", f"F{row}") for row in (5, 6, 2004)] == pytest.approx(
        [283.4, 510.3, 213.8], abs=0.06
    )
    np.testing.assert_allclose(summary_of(book, "corbel"), summary_by_eval(headers, rows, units="MKS"), rtol=1e-3)
    assert "WARNING" not in book.get("Summary", "A3")
    book.set("Paste", "A2002", 35)
    assert book.get("Summary", "A3").startswith("WARNING: only the first 2,000")


def test_tans_table(opened):
    table, expected = tan_table()
    np.testing.assert_allclose(summary_of(opened("wall", table)[0], "wall"), expected, rtol=1e-4)
