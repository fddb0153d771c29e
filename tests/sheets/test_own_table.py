"""your-walls.xlsx and your-corbels.xlsx: a table is pasted, and the summary is that of `xlshear eval`."""

import csv
from itertools import product

import numpy as np
import pytest

from pasted import summary_by_eval, summary_of, tan_table, untidy_table
from places import CASES
from spreadsheets import InFormulon, Recalculated, cell_beside
from xlshear.catalogue import MAIN_KEYS
from xlshear.sheets.templates.own_table import own_table_workbook, results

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


def test_a_formula_of_the_user_s_own_joins_the_summary_and_the_charts(opened):
    headers, *rows = case("axial-ratio.csv")
    book, _ = opened("wall", [headers, *rows])
    own = [book.get("Results", (4, column)) for column in range(1, 50)].index("Vn yours (kN)") + 1
    for row, times in ((5, 0.5), (6, 1.0)):
        book.set("Results", (row, own), f"={times}*D{row}")
    last = 9 + len(MAIN_KEYS["wall"])
    book.set("Summary", f"A{last}", "thesis")
    book.set("Summary", "B5", "thesis")
    assert [book.get("Summary", f"{column}{last}") for column in "CDE"] == [2, 1, 1.5]
    assert book.get("Chart data", "A3") == "thesis (kN): n = 2; mean 1.5; COV 0.471"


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


SPANISH = "mac-365-es_ES"


def short_workbook(member):
    """With 20 rows of results, since formulon takes a minute to load all 2,000."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(results, "ROWS", 20)
        return InFormulon(own_table_workbook(member, portable=True), SPANISH)


@pytest.fixture(scope="module")
def loaded():
    return short_workbook("wall")


@pytest.fixture
def walls(loaded):
    """One workbook for all the tests, cleared after each."""
    yield loaded
    for row, column in product(range(1, 26), range(1, 21)):
        loaded.set("Paste", (row, column), None)
    loaded.set("Columns", "C8", "point")
    loaded.book.set_excel_profile_id(SPANISH)


def edit(book, how, first, count):
    getattr(book.book, how)(book.sheets.index("Paste"), first, count)
    book.book.recalc()


def assert_reads_the_untidy_table(book):
    table, expected = untidy_table()
    book.paste("Paste", table)
    assert book.get("Summary", "A3") == "To check on the Columns sheet: hw fyv axial."
    np.testing.assert_allclose(summary_of(book, "wall"), expected, rtol=1e-4)


def assert_stopped(book):
    assert "Undo that, or take a fresh copy" in book.get("Summary", "A3") and book.get("Summary", "B9") == 0


NUMERALS = {"25": 25, " 25.5\xa0": 25.5, "+25": 25, "-.5": -0.5, "2.5e1": 25, "250E-1": 25, "25;30": 25}
NO_NUMERALS = ("10-12", "25 30", "25\xa030", "1-2-20", "1.2.20", "3/8", "10:30", "25%", "$25", "(25)", "2|5", "5-mar")


@pytest.mark.xdist_group("your walls")
class TestUnderADecimalComma:
    def test_per_cent_is_told_from_a_fraction(self, walls):
        assert_reads_the_untidy_table(walls)
        walls.set("Paste", "F4", None)
        assert "look like per cent" in walls.get("Columns", "F16")

    @pytest.mark.parametrize("mark", [".", ","])
    @pytest.mark.parametrize("profile", ["mac-365-en_US", SPANISH])
    def test_a_text_is_read_only_if_it_is_a_plain_number(self, walls, profile, mark):
        numerals = {text.replace(".", mark): number for text, number in NUMERALS.items()}
        texts = [*numerals, *NO_NUMERALS, "1,600" if mark == "." else "1.600"]
        walls.book.set_excel_profile_id(profile)
        headers = ["hw", "lw", "tw", "fc", "rho_h", "fyh"]
        walls.paste("Paste", [headers, *([1000, 1000, 100, text, 0.003, 420] for text in texts)])
        walls.set("Columns", "C8", "point" if mark == "." else "comma")
        fc = [walls.get("Results", (4, column)) for column in range(1, 40)].index("fc (MPa)") + 1
        assert [walls.get("Results", (row, fc)) for row in range(5, 25)] == [numerals.get(text, text) for text in texts]
        assert walls.get("Results", f"C{5 + len(numerals)}").startswith("fc must be a number")

    @pytest.mark.parametrize(
        ("how", "undo", "first"),
        [("insert_cols", "delete_cols", 0), ("insert_cols", "delete_cols", 3), ("delete_cols", "insert_cols", 40)],
    )
    def test_a_whole_column_stops_the_results_until_it_is_undone(self, walls, how, undo, first):
        assert_reads_the_untidy_table(walls)
        edit(walls, how, first, 1)
        assert_stopped(walls)
        edit(walls, undo, first, 1)
        assert_reads_the_untidy_table(walls)

    @pytest.mark.parametrize(("how", "count"), [("insert_rows", 2), ("delete_rows", 1), ("delete_rows", 3000)])
    def test_whole_rows_do_no_harm(self, walls, how, count):
        edit(walls, how, 0, count)
        assert_reads_the_untidy_table(walls)


def test_corbels_under_a_decimal_comma_until_their_columns_are_deleted():
    headers = ["a (mm)", "b (mm)", "d (mm)", "h (mm)", "fc (MPa)", "rho_s (%)", "fy (MPa)", "v_test (kN)"]
    rows = [[200, 300, 400, 450, 30, 1.2, 420, 700], [150, 200, 300, 350, 25.5, 0.8, 420, 300]]
    book = short_workbook("corbel")
    book.paste("Paste", [headers, *rows])
    np.testing.assert_allclose(summary_of(book, "corbel"), summary_by_eval(headers, rows), rtol=1e-3)
    for count in (len(headers), 200):
        edit(book, "delete_cols", 0, count)
        book.paste("Paste", [headers, *rows])
        assert_stopped(book)


def test_tans_table(opened):
    table, expected = tan_table()
    np.testing.assert_allclose(summary_of(opened("wall", table)[0], "wall"), expected, rtol=1e-4)
