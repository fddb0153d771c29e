import numpy as np
import pandas as pd
import pytest
from scipy import stats

import xlshear
from members import CORBEL, WALL, database

WALLS = pd.DataFrame(database("wall")).query("status != 'doubtful'")
RATIOS = np.array([0.8, 1.0, 1.1, 1.5])


def with_ratios(ratios, fc=(21, 28, 35, 42)):
    frame = pd.DataFrame([WALL] * len(ratios)).assign(fc=fc)
    return frame.assign(v_test=ratios * (25 * np.sqrt(frame["fc"]) + 105))  # `aci`, by hand


def test_summary_by_hand():
    frame = with_ratios(RATIOS)
    row = xlshear.summary(frame, "aci").iloc[0]
    sd = (0.26 / 3) ** 0.5
    assert row[["n", "mean", "SD", "COV", "min", "max"]].tolist() == pytest.approx([4, 1.1, sd, sd / 1.1, 0.8, 1.5])
    assert row[["10 % value", "90 % value"]].tolist() == pytest.approx(stats.norm.ppf([0.1, 0.9], 1.1, sd))
    assert row["R²"] == pytest.approx(stats.pearsonr(frame["v_test"], np.sqrt(frame["fc"]))[0] ** 2)
    turned = xlshear.summary(with_ratios(RATIOS + 0.01), "aci", inverse=True).iloc[0]
    assert turned[["ratio", "mean", "share under 1"]].tolist() == [
        "predicted/test",
        pytest.approx((1 / (RATIOS + 0.01)).mean()),
        0.75,
    ]


def test_no_row_is_dropped_silently():
    frame = with_ratios(RATIOS).assign(status=["ok", "Dudoso", "", ""], tw=[100, 100, 1, 100])
    assert xlshear.summary(frame, "aci").loc[0, ["n", "left out"]].tolist() == [2, 2]
    assert xlshear.summary(frame, "aci", doubtful=True).loc[0, ["n", "left out"]].tolist() == [3, 1]


@pytest.mark.parametrize("by", ["section", "study", "mode"])
def test_groups_add_up(by):
    table = xlshear.summary(WALLS, "chet", by=by, strength="limited")
    assert table["n"].sum() == 281 and len(table) > 1
    assert (table["n"] * table["mean"]).sum() / 281 == pytest.approx(
        xlshear.summary(WALLS, "chet", strength="limited")["mean"][0]
    )


def test_trend_against_scipy():
    row = xlshear.trends(with_ratios(RATIOS), "aci").set_index("parameter").loc["fc (MPa)"]
    line = stats.linregress([21, 28, 35, 42], RATIOS)
    assert row[["slope", "intercept", "variation (%)"]].tolist() == pytest.approx(
        [line.slope, line.intercept, line.slope * 2100]
    )


@pytest.mark.filterwarnings("ignore:Every mean is far")
def test_a_trend_leaves_out_an_impossible_value_that_its_model_ignores():
    tests = with_ratios(RATIOS).assign(rho_h=[0.002, 0.003, 0.004, 0.25], fyh=400)
    found = xlshear.trends(tests, "flexure").set_index("parameter")
    assert found.loc["rho_h fyh (MPa)", ["n", "to"]].tolist() == pytest.approx([3, 1.6])
    assert found.loc["fc (MPa)", "n"] == 4


def test_an_impossible_value_moves_no_corbel_to_the_other_group():
    tests = pd.DataFrame([CORBEL] * 4).assign(rho_h=[0.002, 0.003, 0.004, 0.25], fyh=400)
    tests["v_test"] = xlshear.corbel_vn("flexure", **CORBEL)
    found = xlshear.summary(tests, "flexure", by="section")
    assert found["group"].tolist() == ["with stirrups"]


def test_lower_bound_against_scipy():
    logs = np.log(RATIOS)
    expected = np.exp(stats.t.ppf(0.05, 3, logs.mean(), logs.std(ddof=1) * 1.25**0.5))
    assert xlshear.lower_bound(with_ratios(RATIOS), "aci")["5 % fractile"][0] == pytest.approx(expected)


def test_shares_are_what_switching_each_steel_off_takes_away():
    inputs = WALLS.drop(columns=["id", "study", "specimen", "v_test", "status", "note"]).to_dict("series")
    whole = xlshear.wall_vn("chet", **inputs)
    horizontal, vertical = (
        (1 - xlshear.wall_vn("chet", **inputs, **{name: 0}) / whole).mean() for name in ("kh", "kv")
    )
    assert xlshear.shares(WALLS, "chet").iloc[0, -3:].tolist() == pytest.approx(
        [1 - horizontal - vertical, horizontal, vertical]
    )


@pytest.mark.parametrize(
    ("member", "key", "known", "noise"),
    [
        ("wall", "chet", {"alpha": 1.4, "kh": 0.3, "kv": 0.08}, 0),
        ("wall", "chet", {"alpha": 2.6, "kh": 0.2, "kv": 0.3}, 0.01),
        ("corbel", "panel", {"beta": 0.55}, 0),
    ],
)
def test_calibration_recovers_known_coefficients(member, key, known, noise):
    frame = pd.DataFrame(database(member))
    scatter = np.exp(np.random.default_rng(0).normal(0, noise, len(frame)))
    frame["v_test"] = xlshear.evaluate(frame, [key], **known)[f"vn_{key} (kN)"] * scatter
    table = xlshear.calibrate(frame, key).set_index("case")
    assert table.loc["after", list(known)].tolist() == pytest.approx(list(known.values()), abs=0.001 + 3 * noise)
    assert table.loc["each study left out", ["mean", "COV"]].tolist() == pytest.approx([1, noise], abs=0.002)


def test_a_study_left_out_does_not_see_itself():
    frame = WALLS[WALLS["study"].isin(WALLS["study"].unique()[:4])]
    study = frame["study"].iloc[0]
    spoiled = frame.assign(v_test=frame["v_test"] * np.where(frame["study"] == study, 2, 1))
    first, second = (
        xlshear.calibrate(each, "chet").set_index("case").loc[f"without {study}"] for each in (frame, spoiled)
    )
    assert (second["alpha"], second["mean"]) == pytest.approx((first["alpha"], 2 * first["mean"]))


def test_calibration_keeps_to_its_bounds_and_says_when_it_cannot_reach_1():
    row = xlshear.calibrate(WALLS.drop(columns="study"), "chet", ["alpha"], bounds={"alpha": (2.5, 3)}).iloc[1]
    assert (row["alpha"], row["note"][:9]) == (pytest.approx(2.5), "no values")
    with pytest.raises(xlshear.InputError, match="alpha, kh, kv"):
        xlshear.calibrate(WALLS, "chet", ["beta"])


def test_the_sweep_of_beta_passes_through_the_published_rows():
    table = xlshear.sweep(pd.DataFrame(database("corbel")), "panel", "beta", [0, 0.3], inverse=True)
    assert table[["mean", "SD"]].to_numpy().ravel() == pytest.approx([0.91, 0.17, 0.98, 0.16], abs=0.01)


def test_evaluate_keeps_the_frame_and_its_index():
    frame = with_ratios(RATIOS).assign(notes="mine").set_axis(list("wxyz"))
    result = xlshear.evaluate(frame, models=["aci"])
    assert list(result.columns) == [*frame.columns[:-1], "notes (input)", "vn_aci (kN)", "ratio_aci", "notes"]
    assert result["ratio_aci"].to_dict() == pytest.approx(dict(zip("wxyz", RATIOS, strict=True)))
    assert frame.columns[-1] == "notes"
