"""A column of the user's own strengths as a model, and a subset of the tests."""

import math
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest

import xlshear
from xlshear import InputError
from xlshear.functions import FUNCTIONS
from xlshear.tables._study import resampling
from xlshear.tables.doubts import TableWarning

KGF = 9.80665


@pytest.fixture
def corbels():
    tests = xlshear.shipped_tests("corbel")
    return tests.assign(mine=1.5 * np.sqrt(tests["fc (MPa)"]) * tests["b (mm)"] * tests["d (mm)"] / 1000)


def by_hand(tests, column="mine"):
    ratio = tests["v_test (kN)"] / tests[column]
    return [len(ratio), ratio.mean(), ratio.std() / ratio.mean()]


def figures(table, model):
    return table.set_index("model").loc[model, ["n", "mean", "COV"]].tolist()


def test_a_predicted_column_is_judged_on_the_rows_of_the_published_models(corbels):
    corbels.loc[:4, "status"] = "doubtful"
    table = xlshear.summary(corbels, "russo", predicted=["mine"], intervals=True).set_index("model")
    assert table.loc["mine", ["n", "mean", "COV"]].tolist() == pytest.approx(by_hand(corbels[5:]))
    assert (table.loc["russo", "n"], table.loc["mine", "standing"]) == (104, "your own model")
    assert table.loc["mine", "mean from"] < table.loc["mine", "mean"] < table.loc["mine", "mean to"]


def test_a_copy_of_a_published_model_gets_its_every_table(corbels):
    tests = corbels.assign(copy=xlshear.evaluate(corbels, "russo")["vn_russo (kN)"])
    limited = xlshear.summary(tests, "russo", predicted="copy", strength="limited", by="section").drop(
        columns="standing"
    )
    for table in (limited, *(each(tests, "russo", predicted="copy") for each in (xlshear.trends, xlshear.lower_bound))):
        ours, theirs = (
            table[table["model"] == key].drop(columns="model").reset_index(drop=True) for key in ("copy", "russo")
        )
        pd.testing.assert_frame_equal(ours, theirs)


def test_its_unit_is_its_header_s_or_else_that_of_the_tests(corbels):
    expected = pytest.approx(by_hand(corbels))
    in_tonf = corbels.assign(**{"mine (tonf)": corbels["mine"] / KGF}).drop(columns="mine")
    assert figures(xlshear.summary(in_tonf, "aci", predicted="mine", units="US"), "mine (tonf)") == expected
    with pytest.warns(TableWarning, match="'mine' has no unit, and was read in kN"):
        assert figures(xlshear.summary(corbels, "aci", predicted="mine", units="MKS"), "mine") == expected
    with pytest.warns(TableWarning, match="mean of 'mine' is far from 1"):
        xlshear.summary(corbels.assign(mine=corbels["mine"] * 1000), "aci", predicted="mine")


def test_it_feeds_no_field_whatever_its_header(corbels):
    tests = corbels.rename(columns={"mine": "V (kN)"})
    tests = tests[["V (kN)", *tests.columns[:-1]]]
    assert figures(xlshear.summary(tests, "aci", predicted="V (kN)"), "V (kN)") == pytest.approx(by_hand(corbels))


def test_a_bad_cell_is_left_out_and_named(corbels):
    tests = corbels.astype({"mine": object})
    tests.loc[:3, "mine"] = ["#DIV/0!", None, 0, -5]
    with pytest.warns(TableWarning, match="no number: 1, from row 1"):
        assert figures(xlshear.summary(tests, "aci", predicted="mine"), "mine") == pytest.approx(by_hand(corbels[4:]))


@pytest.mark.parametrize(
    ("header", "asked", "words"),
    [("mine", "mien", "Is it 'mine'"), ("russo", "russo", "Another model"), ("v (MPa)", "v (MPa)", "no unit of force")],
)
def test_a_column_that_cannot_be_a_model_is_refused(corbels, header, asked, words):
    with pytest.raises(InputError, match=words):
        xlshear.summary(corbels.rename(columns={"mine": header}), "aci", predicted=asked)


@pytest.mark.parametrize(
    ("where", "query"),
    [
        ("fc > 40", "`fc (MPa)` > 40"),
        ("fc (MPa)<=40,5", "`fc (MPa)` <= 40.5"),
        ("fc ≥ 6000 psi", "`fc (MPa)` >= 41.3685"),
        (["a/d >= 0.5", "section = without stirrups"], "`a (mm)` >= 0.5 * `d (mm)` and rho_h == 0"),
        ("study = kriz and raths (1965)", "study == 'Kriz and Raths (1965)'"),
        ("study != 'Her (1990)'", "study != 'Her (1990)'"),
        ("mine < 300", "mine < 300"),
    ],
)
def test_a_subset_is_the_same_as_a_shorter_table(corbels, where, query):
    chosen = corbels.query(query)
    table = xlshear.summary(corbels, "russo", predicted="mine", where=where)
    assert 1 < len(chosen) < len(corbels) and figures(table, "mine") == pytest.approx(by_hand(chosen))
    assert figures(table, "russo") == pytest.approx(figures(xlshear.summary(chosen, "russo"), "russo"))


def test_a_limit_is_in_its_column_s_unit_and_not_that_of_the_results(corbels):
    assert xlshear.summary(corbels, "aci", where="fc > 40", units="US")["n"][0] == (corbels["fc (MPa)"] > 40).sum()


@pytest.mark.parametrize(
    ("where", "words"),
    [
        ("fc", "one column"),
        ("30 < fc < 40", "one column"),
        ("fc > 40 and b > 100", "one column"),
        ("fc > len('abc')", "no number"),
        ("fc > 1,000", "two ways"),
        ("fc > 400", "no row has fc > 400 MPa"),
        ("fcc > 40", "no column 'fcc'"),
        ("study <> Hr (1990)", "no row has that study"),
        ("study > Her", "compared with = or <>"),
    ],
)
def test_a_slip_in_a_condition_is_refused(corbels, where, words):
    with pytest.raises(InputError, match=re.escape(words)):
        xlshear.summary(corbels, "aci", where=where)


def test_the_sheet_function_takes_both(corbels):
    table = [list(corbels.columns), *corbels.astype(object).to_numpy().tolist()]
    headers, _, own = FUNCTIONS["CORBEL_SUMMARY"]([["aci"]], table, *[None] * 6, [["mine"]], [["fc > 40"], [None]])
    found = [own[headers.index(name)] for name in ("n", "mean", "COV")]
    assert own[0] == "mine" and found == pytest.approx(by_hand(corbels.query("`fc (MPa)` > 40")))


@pytest.mark.parametrize("inverse", [False, True])
def test_any_model_takes_a_scale_factor(corbels, inverse):
    fit = xlshear.calibrate(corbels, "mine", predicted="mine", inverse=inverse).set_index("case")
    ratio = corbels["v_test (kN)"] / corbels["mine"]
    assert fit.loc["after", "scale"] == pytest.approx(1 / (1 / ratio).mean() if inverse else ratio.mean())
    assert fit.loc["after", ["mean", "COV"]].tolist() == pytest.approx([1, fit.loc["before", "COV"]])
    assert xlshear.calibrate(corbels, "kriz").loc[1, "mean"] == pytest.approx(1)


def test_an_interval_that_rests_on_one_study_says_that_it_is_unbounded():
    rng = np.random.default_rng(1)
    ratio, studies = rng.normal(1, 0.01, 60), np.repeat(np.arange(6), 10)
    assert math.isfinite(resampling.intervals([ratio], studies)[0].cov_to)
    ratio[0] = 4
    assert resampling.worded(resampling.intervals([ratio], studies)[0].cov_to) == "unbounded"


@pytest.mark.slow
def test_the_command_ranks_and_draws_it(corbels, tmp_path, xlshear_command):
    name = "=$mine$ / 2"
    corbels.assign(few=corbels["mine"].where(corbels["fc (MPa)"] > 100)).rename(columns={"mine": name}).to_csv(
        tmp_path / "in.csv", index=False, sep=";", decimal=","
    )
    command = ("eval", tmp_path / "in.csv", "--models", "russo", "--predicted", name, "--predicted", "few")
    command += ("--where", "fc > 40", "--figures", tmp_path / "figures")
    status, printed, _ = xlshear_command(*command, "-o", tmp_path / "out.xlsx")
    n, mean, cov = by_hand(corbels.query("`fc (MPa)` > 40"))
    assert status == 0 and f"subset: {n} rows, with fc > 40 MPa" in printed
    ranking = list(openpyxl.load_workbook(tmp_path / "out.xlsx")["Summary"].iter_rows(6, 8, 1, 2))
    assert [(model.value, rank.value) for model, rank in ranking] == [("russo", 1), (name, 2), ("few", "too few tests")]
    assert ranking[1][0].data_type == "s"
    drawn = tmp_path / "figures" / "yours-2-mine-2-test-against-predicted.svg"
    assert f"n = {n}; mean {mean:.2f}; COV {cov:.3f}" in drawn.read_text(encoding="utf-8")
    assert drawn.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    drawn.write_text("retouched")
    status, _, said = xlshear_command(*command, "--language", "es")
    assert (status, "--force" in said, drawn.read_text()) == (2, True, "retouched")
    assert xlshear_command(*command, "--language", "es", "--force")[0] == 0
    assert "Ensayo (kN)" in drawn.read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_report_leaves_many_studies_out_in_groups_unless_asked(corbels, tmp_path, xlshear_command):
    corbels.assign(study=[f"s{row}" for row in range(len(corbels))]).to_csv(tmp_path / "in.csv", index=False)
    for flags, folds in (((), 10), (("--calibrate",), 109)):
        output = tmp_path / f"{folds}.xlsx"
        xlshear_command("eval", tmp_path / "in.csv", "--models", "aci", "--predicted", "mine", "-o", output, *flags)
        left_out = [
            row for row in openpyxl.load_workbook(output)["Calibration"].values if str(row[0]).startswith("without")
        ]
        assert (len(left_out), sum(row[3] for row in left_out)) == (folds, 109)


@pytest.mark.parametrize("typed", ["1 699,097", "1\xa0699,097", "1'699.097", "1 699.097", "1.699,097", "1,699.097"])
def test_a_strength_with_thousands_and_three_decimals(corbels, typed):
    table = xlshear.summary(corbels[:1].assign(mine=typed), "aci", predicted="mine")
    assert figures(table, "mine")[1] == pytest.approx(corbels["v_test (kN)"][0] / 1699.097)
