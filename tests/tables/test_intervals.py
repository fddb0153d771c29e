"""The second collection of walls, and the intervals of a model's mean and COV."""

import numpy as np
import openpyxl
import pytest

import xlshear
from xlshear.errors import VALUE
from xlshear.functions import FUNCTIONS
from xlshear.tables._study import resampling

WALLS = xlshear.shipped_tests("wall", "all")


def sample(rng, studies=25, between=0.13, within=0.13):
    study = np.repeat(np.arange(studies), rng.integers(2, 14, studies))
    return np.exp(rng.normal(0, between, studies)[study] + rng.normal(0, within, study.size)), study


@pytest.mark.slow
def test_the_intervals_hold_the_true_mean_and_cov():
    rng, variance = np.random.default_rng(1), 2 * 0.13**2
    found = [resampling.intervals([ratio], study)[0] for ratio, study in (sample(rng) for _ in range(300))]
    assert 0.92 <= np.mean([each.mean_from < np.exp(variance / 2) < each.mean_to for each in found]) <= 0.98
    assert 0.91 <= np.mean([each.cov_from < np.sqrt(np.exp(variance) - 1) < each.cov_to for each in found]) <= 0.98


def test_more_tests_of_the_same_studies_narrow_nothing():
    ratio, study = sample(np.random.default_rng(2))
    once, often = (resampling.intervals([np.tile(ratio, k)], np.tile(study, k))[0] for k in (1, 10))
    assert often[1:5] == pytest.approx(once[1:5], rel=0.005)


def test_a_model_is_behind_only_where_the_difference_is_real():
    rng = np.random.default_rng(3)
    (first, study), noise = sample(rng), lambda size: np.exp(rng.normal(0, size, first.size))
    found = resampling.intervals(
        [first * noise(0.2), first, first * noise(0.02), np.where(study < 4, first, np.nan)], study
    )
    assert (found[0].standing, found[3].standing, np.isnan(found[3].cov_to)) == ("behind", "too few studies", True)
    assert {found[1].standing, found[2].standing} == {"least", "not told apart"}


def test_tables_keep_their_shape_unless_intervals_are_asked_for():
    table = FUNCTIONS["WALL_DATABASE"](None, [["all"]])
    plain, wide = (FUNCTIONS["WALL_SUMMARY"]([["chet"]], table, *[None] * 5, each) for each in (None, [[True]]))
    assert wide[0] == [*plain[0], *resampling.HEADERS] and wide[1][:15] == plain[1]
    columns = dict(zip(table[0], zip(*table[1:], strict=True), strict=True))
    kept = [row for row, status in enumerate(columns["status"]) if status != "doubtful"]
    predicted = FUNCTIONS["WALL_VN"]([["chet"]], table)
    tested, studies = ([[columns[name][row]] for row in kept] for name in ("v_test (kN)", "study"))
    own = FUNCTIONS["RATIO_SUMMARY"](tested, [predicted[row] for row in kept], None, None, studies)
    assert own[1][-5:] == pytest.approx(wide[1][-6:-1])
    with pytest.raises(xlshear.InputError, match="names the study"):
        xlshear.summary(WALLS.drop(columns="study"), "chet", intervals=True)


def test_the_other_walls_come_only_when_asked_for(xlshear_command, tmp_path):
    sizes = [len(FUNCTIONS["WALL_DATABASE"](None, each)) - 1 for each in (None, [["tan"]], [["ALL"]])]
    assert sizes == [304, 154, 458] and FUNCTIONS["WALL_DATABASE"](None, [["other"]]) == [[VALUE]]
    assert WALLS["id"].is_unique and (WALLS["status"] == "doubtful").sum() == 23 + 29
    assert "Read 304 walls" in xlshear_command("eval", "walls", "--models", "chet")[1]
    flags = "--models", "best,chet", "--collection", "all", "--intervals", "--no-calibrate", "-o", tmp_path / "a.xlsx"
    status, printed, said = xlshear_command("eval", "walls", *flags)
    assert (status, "Read 458 walls" in printed, "not told apart" in printed, "warning" in said) == (
        0,
        True,
        True,
        False,
    )
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert any(row[:4] == ("chet", "tan", "test/predicted", 125) for row in book["Groups"].values)
    assert any("COV to" in row for row in book["Summary"].values)
    assert xlshear_command("eval", tmp_path / "a.xlsx", "--collection", "tan")[0] == 2
