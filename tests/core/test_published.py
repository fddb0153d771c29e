"""The values printed in the sources, and those of the independent coding in tests/reference."""

import numpy as np
import pandas as pd
import pytest

import xlshear
from members import WALL, database, database_inputs
from places import ROOT
from xlshear.catalogue import MODELS
from xlshear.engine import run

REFERENCE = ROOT / "tests" / "reference"
PRINTED = pd.read_csv(REFERENCE / "walls_printed.csv")
CORBELS = database("corbel")


def strengths(member, key, ids=None, **options):
    model = MODELS[member][key]
    values = run(model, database_inputs(model) | options).values
    return values if ids is None else values[np.searchsorted(database(member)["id"], ids)]


def test_all_925_strengths_of_santos_annex_1():
    assert len(PRINTED) == 925
    for key, rows in PRINTED.groupby("model"):
        np.testing.assert_allclose(strengths("wall", key, rows["id"]), rows["v_printed (kN)"], rtol=0.005, err_msg=key)


@pytest.mark.parametrize(
    "line",
    list(pd.read_csv(REFERENCE / "cross_check.csv").itertuples()),
    ids=lambda line: f"{line.member}-{line.model}-{line.group}",
)
def test_statistics_of_the_independent_coding(line):
    frame = pd.DataFrame(database(line.member))
    table = xlshear.summary(frame, [line.model], by="all" if line.group == "all" else "section").set_index("group")
    assert table.loc[line.group, ["n", "mean", "COV"]].tolist() == pytest.approx(
        [line.n, line.mean, line.cov], abs=0.001
    )


@pytest.mark.parametrize(
    ("key", "expected"),
    {
        "aci": (687.9, 151.0, 2033.7, 579.2),
        "chet": (1208.1, 187.2, 1106.6, 777.0),
        "chet_mod": (1083.6, 221.2, 864.2, 626.1),
        "leiva": (745.6, 246.8, 2275.0, 616.6),
        "gulec": (956.8, 175.5, 919.2, 723.3),
        "panel": (770.4, 222.5, 2300.9, 1082.4),
        "flexure": (1573.7, 393.2, 943.2, 957.7),
    }.items(),
)
def test_four_walls_of_the_independent_coding(key, expected):
    assert strengths("wall", key, [1, 74, 137, 207]) == pytest.approx(expected, abs=0.051)


@pytest.mark.parametrize(
    ("key", "expected"),
    {
        "aci": (219.6, 219.6),
        "csa": (150.0, 150.0),
        "env8": (84.0, 152.7),
        "gb50010": (131.2, 162.7),
        "nzs": (133.5, 196.5),
    }.items(),
)
def test_santos_table_18_walls(key, expected):
    assert xlshear.wall_vn(key, **WALL, axial=[0, 315]) == pytest.approx(expected, abs=0.051)


@pytest.mark.parametrize(
    ("key", "options", "expected"),
    [
        *((key, {}, (37.8, 226.8)) for key in ("aci", "jgj", "nzs")),
        ("csa", {}, (62.8, 251.8)),
        ("ec2", {"c": 0.35, "ft": 2.0}, (107.8, 296.8)),
    ],
)
def test_santos_table_18_joints(key, options, expected):
    assert xlshear.joint_vn(key, area=100_000, fc=21, avf=150, fy=420, axial=[0, 315], **options) == pytest.approx(
        expected
    )


US_WALL = {
    "hw": 240,
    "lw": 360,
    "tw": 24,
    "fc": 5000,
    "rho_h": 0.005,
    "fyh": 60_000,
    "rho_v": 0.005,
    "fyv": 60_000,
    "axial": 1000,
}


@pytest.mark.parametrize(
    ("key", "options", "kip"), [("aci", {}, 4424.8), ("barda", {"d": 216}, 4026.8), ("gulec", {}, 2405.9)]
)
def test_hand_calculation_in_us_units(key, options, kip):
    # The research equations carry √psi as 0.08304, which is 6 parts in 100,000 above the exact value.
    assert xlshear.wall_vn(key, **US_WALL, **options, units="US") == pytest.approx(kip, rel=7e-5)


@pytest.mark.parametrize(
    ("change", "psi"),
    [
        ({"hw": 720}, 2 * 5000**0.5 + 300),
        ({"hw": 630}, 2.5 * 5000**0.5 + 300),
        ({"rho_h": 0.02}, 8 * 5000**0.5),
        ({"rho_h": 0.02, "limit": "segment"}, 10 * 5000**0.5),
        ({"axial": -2160}, 2 * (1 - 250 / 500) * 5000**0.5 + 300),
        ({"rho_h": 0.002, "fyh": 120_000}, 3 * 5000**0.5 + 200),
    ],
)
def test_aci_wall_uses_the_inch_pound_constants(change, psi):
    assert xlshear.wall_vn("aci", **US_WALL | change, units="US") == pytest.approx(psi * 24 * 360 / 1000)


@pytest.mark.parametrize(
    ("fc", "rho", "ksi"), [(3, 0.03, 0.6), (5, 0.03, 0.48 + 0.4), (16, 0.03, 1.6), (5, 0.005, 1.4 * 0.005 * 60)]
)
def test_aci_shear_friction_uses_the_inch_pound_constants(fc, rho, ksi):
    shared = {"fc": fc, "fy": 75, "units": "US-ksi"}
    assert xlshear.corbel_vn("aci", a=2, b=10, d=20, h=22, rho_s=rho, **shared) == pytest.approx(ksi * 200)
    assert xlshear.joint_vn("aci", area=200, avf=rho * 200, surface="monolithic", **shared) == pytest.approx(ksi * 200)


def test_aci_smooth_joint_stops_at_800_psi():
    assert xlshear.joint_vn("aci", area=200, fc=6000, avf=8, fy=60_000, units="US") == pytest.approx(160)


@pytest.mark.parametrize(
    ("fit", "crack", "beta", "plate", "mean", "sd", "flexural"),
    [
        ("wall", "first", 0, False, 0.77, 0.18, 10),
        ("wall", "half", 0, False, 0.63, 0.18, 4),
        ("wall", "open", 0, False, 0.59, 0.17, 3),
        ("wall", "first", 0, True, 0.79, 0.18, 11),
        ("corbel", "first", 0, False, 0.89, 0.17, 21),
        ("corbel", "half", 0, False, 0.71, 0.18, 7),
        ("corbel", "open", 0, False, 0.65, 0.17, 4),
        ("corbel", "first", 0, True, 0.91, 0.17, None),
        (None, None, None, True, 0.98, 0.16, None),
    ],
)
def test_the_nine_panel_rows_of_alvarez(fit, crack, beta, plate, mean, sd, flexural):
    inputs = database_inputs(MODELS["corbel"]["panel"]) | {"w": CORBELS["w"] * plate}
    steps = xlshear.steps("PANEL_CORBEL_VN", **inputs, fit=fit, crack=crack, beta=beta)
    ratio = steps["vn"] / CORBELS["v_test"]
    assert (ratio.size, ratio.mean(), ratio.std(ddof=1)) == pytest.approx((109, mean, sd), abs=0.01)
    assert flexural is None or abs((steps["governs"] == "flexure").sum() - flexural) <= 1


@pytest.mark.parametrize(
    ("key", "mean", "sd"),
    [("aci", 0.84, 0.20), ("solanki", 0.95, 0.14), ("kriz", 0.90, 0.11), ("russo", 1.01, 0.13), ("panel", 0.99, 0.13)],
)
def test_the_68_corbels_of_alvarez(key, mean, sd):
    tie, stirrups = CORBELS["rho_s"], CORBELS["rho_h"]
    chosen = (tie >= 0.04 * CORBELS["fc"] / CORBELS["fy"]) & (tie + stirrups <= 0.02) & (stirrups <= tie)
    ratio = (strengths("corbel", key) / CORBELS["v_test"])[chosen]
    assert (ratio.size, ratio.mean(), ratio.std(ddof=1)) == pytest.approx((68, mean, sd), abs=0.01)


def test_four_corbels_of_the_independent_coding():
    assert strengths("corbel", "panel", [1, 33, 74, 92]) == pytest.approx((569.2, 656.6, 202.7, 979.7), abs=0.051)


def test_melo_stays_near_the_solved_panel():
    """The independent coding gives 1.08 and 0.15; docs/validation.md has the likely cause of the difference."""
    steps = xlshear.steps("MELO_VN", **database_inputs(MODELS["wall"]["melo"]))
    ratio = steps["vn"] / strengths("wall", "panel", angle=steps["alpha"], beta=0.3)
    assert (ratio.mean(), ratio.std(ddof=1)) == pytest.approx((1.08, 0.15), abs=0.02)
