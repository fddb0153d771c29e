import dataclasses

import numpy as np
import pandas as pd
import pytest

import xlshear
from members import CORBEL, WALL, database, database_inputs, random_inputs
from xlshear.best import fit
from xlshear.best.coefficients import FITTED
from xlshear.catalogue import MODELS
from xlshear.engine import run

GROWING = {
    "wall": ("rho_h", "rho_v", "rho_b", "fyh", "fyv", "fyb", "tw", "tb", "fc"),
    "corbel": ("rho_s", "rho_h", "fy", "fyh", "b", "fc"),
}
SOLVER_STEP = 3e-5  # the panel's peak is found to 18 halvings


@pytest.mark.parametrize("member", FITTED)
def test_the_fit_reproduces_the_coefficients(member):
    for part, numbers in fit.fitted(member).items():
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


@pytest.mark.parametrize(("member", "stem"), [("wall", "BEST"), ("corbel", "BEST_CORBEL")])
def test_about_nine_tests_in_ten_fall_in_the_interval(member, stem):
    inputs, tested = database_inputs(MODELS[member]["best"]), database(member)["v_test"]
    lower, upper = (xlshear.calculate(f"{stem}_{side}", **inputs) for side in ("LOWER", "UPPER"))
    assert 0.86 < ((lower < tested) & (tested < upper)).mean() < 0.96


def test_inputs_outside_the_fitted_data_are_flagged():
    notes = xlshear.evaluate(pd.DataFrame([CORBEL, CORBEL | {"fc": 150}]), ["best"])["notes"]
    assert notes.tolist() == ["", "best: outside the range (fc 15 to 105 MPa)"]
