import dataclasses

import numpy as np
import pandas as pd
import pytest

import xlshear
from members import CORBEL, WALL, random_inputs
from places import REAL_FILES
from xlshear.best import fit, interval
from xlshear.best.coefficients import FITTED
from xlshear.catalogue import MODELS
from xlshear.engine import run
from xlshear.examples import example_inputs
from xlshear.functions import FUNCTIONS

GROWING = {
    "wall": ("rho_h", "rho_v", "rho_b", "fyh", "fyv", "fyb", "tw", "tb", "fc"),
    "corbel": ("rho_s", "rho_h", "fy", "fyh", "b", "fc"),
}
SOLVER_STEP = 3e-5  # the panel's peak is found to 18 halvings


@pytest.mark.parametrize("member", FITTED)
def test_the_fit_reproduces_the_coefficients(member):
    for part, numbers in fit.fitted(member).items():
        if (member, part) == ("corbel", "interval"):
            continue  # set on other corbels too
        assert np.array(list(numbers.values())) == pytest.approx(
            np.array(list(FITTED[member][part].values())), rel=0.011
        )


@pytest.mark.parametrize(("member", "most"), [("wall", 0.20), ("corbel", 0.15)])
@pytest.mark.slow
def test_targets_with_whole_studies_left_out(member, most):
    problem = fit.problem(member)
    ratios, under, _ = fit.judge(problem, problem.study)
    cov = ratios.std(ddof=1) / ratios.mean()
    assert cov <= most
    assert 0.97 <= ratios.mean() <= 1.03
    assert 0.03 <= under.mean() <= 0.08
    assert cov == pytest.approx(FITTED[member]["validation"]["each study left out"]["cov"], abs=0.001)


def test_a_left_out_study_has_no_say_in_its_fit():
    problem = fit.problem("corbel")
    held = problem.study == problem.study[0]
    spoiled = dataclasses.replace(problem, tested=np.where(held, 3 * problem.tested, problem.tested))
    assert fit.fit(spoiled, ~held) == fit.fit(problem, ~held)


def members_in_range(member):
    model = MODELS[member]["best"]
    inputs = random_inputs(model, 11, 6000, options=False) | ({"nuc": np.zeros(6000)} if member == "corbel" else {})
    inside = run(model, inputs, ranges=True).in_range
    assert inside.sum() > 300
    return model, {name: values[inside] for name, values in inputs.items()}


@pytest.mark.parametrize(("member", "name"), [(member, name) for member, names in GROWING.items() for name in names])
@pytest.mark.parametrize("factor", [1.01, 1.2])
def test_never_falls_as_steel_thickness_or_fc_rises(member, name, factor):
    model, inputs = members_in_range(member)
    more = run(model, inputs | {name: inputs[name] * factor}, ranges=True)
    assert more.in_range.sum() > 100
    assert (more.values / run(model, inputs).values)[more.in_range].min() >= 1 - (
        SOLVER_STEP if member == "corbel" else 1e-9
    )


@pytest.mark.parametrize("member", GROWING)
def test_is_continuous(member):
    model, inputs = members_in_range(member)
    before = run(model, inputs).values
    for name in [name for name in inputs if name != "ends"]:
        assert np.nanmax(abs(run(model, inputs | {name: inputs[name] * 1.0001}).values / before - 1)) < 5e-4


@pytest.mark.parametrize(
    ("at", "beside"),
    [
        ({"lb": 0, "tb": 400}, {"lb": 0.01}),
        ({"lb": 150, "tb": 100}, {"tb": 100.01}),
        ({"rho_v": 0, "axial": 100}, {"rho_v": 1e-7}),
        ({}, {"axial": -0.01}),
    ],
)
def test_has_no_jump_where_other_models_change_form(at, beside):
    assert xlshear.wall_vn("best", **WALL | at | beside) == pytest.approx(
        xlshear.wall_vn("best", **WALL | at), rel=1e-3
    )


@pytest.mark.parametrize("collection", ["santos", "tan"])
def test_about_nine_walls_in_ten_fall_in_the_interval(collection):
    walls = xlshear.shipped_tests("wall", collection).query("status != 'doubtful'")
    inputs = {header.split(" (")[0]: walls[header].to_numpy() for header in walls.columns[3:17]}
    lower, upper = (xlshear.calculate(f"BEST_{side}", **inputs) for side in ("LOWER", "UPPER"))
    assert 0.86 < walls["v_test (kN)"].between(lower, upper).mean() < 0.96


def test_the_corbels_bounds_are_those_stated():
    estimate, lower, upper = (xlshear.calculate(f"BEST_CORBEL_{name}", **CORBEL) for name in ("VN", "LOWER", "UPPER"))
    assert (lower / estimate, upper / estimate) == pytest.approx((0.67, 1.51))


def test_bounds_from_nine_studies_hold_for_a_tenth():
    rng, held = np.random.default_rng(3), []
    for _ in range(1500):
        studies = np.repeat(np.arange(10), rng.integers(4, 40, 10))
        ratios = np.exp(rng.normal(0, 0.16, 10)[studies] + rng.normal(0, 0.13, studies.size))
        lower, upper = interval.prediction_bounds(ratios[studies > 0], studies[studies > 0])
        held.append(((lower < ratios) & (ratios < upper))[studies == 0].mean())
    assert 0.89 < np.mean(held) < 0.94


@pytest.mark.skipif(not (REAL_FILES / "corbels-megahed.csv").exists(), reason="needs Megahed's corbels")
@pytest.mark.slow
def test_the_command_reproduces_the_corbels_interval():
    found = interval.calibrated(REAL_FILES / "corbels-megahed.csv")
    assert found == {part: FITTED["corbel"][part] for part in found}
    assert 1 - sum(found["validation"]["other corbels"][side] for side in ("under", "over")) >= 0.9


@pytest.mark.parametrize(
    ("member", "changes", "words"),
    [
        ("wall", {}, "OK"),
        ("wall", {"hw": 1501, "rho_h": 0.002}, "OK"),
        ("wall", {"hw": 1500}, "hw/lw is 0.5 or less"),
        ("wall", {"rho_h": 0}, "rho_h is under 0.002"),
        ("wall", {"tw": 59, "tb": 59, "axial": 0}, "tw is under 60 mm"),
        ("wall", {"shear_span": 20_000}, "M/(V lw) ≤ 2.25"),
        ("corbel", {}, "OK"),
        ("corbel", {"nuc": 50}, "there is horizontal tension"),
    ],
)
def test_the_checks_say_where_it_misleads(member, changes, words):
    table = [list(pair) for pair in (example_inputs(MODELS[member]["best"]) | changes).items()]
    lower = [["BEST_LOWER" if member == "wall" else "BEST_CORBEL_LOWER"]]
    for ((said,),) in (
        FUNCTIONS[f"{member.upper()}_CHECK"]([["best"]], table),
        FUNCTIONS["XLSHEAR_CHECK"](lower, table),
    ):
        assert words in said


@pytest.mark.parametrize(
    ("name", "words"), [("BEST_VN", "needs its M/V"), ("CHET_VN", "not for one storey"), ("ACI_VN", "whole wall")]
)
def test_the_help_says_what_hw_means_for_each_model(name, words):
    assert words in FUNCTIONS[name].arguments[0].help


def test_inputs_outside_the_fitted_data_are_flagged():
    notes = xlshear.evaluate(pd.DataFrame([CORBEL, CORBEL | {"fc": 150}]), ["best"])["notes"]
    assert notes.tolist() == ["", "best: outside the range (fc 15 to 105 MPa)"]
