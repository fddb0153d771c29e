"""What must hold for every entry of the catalogue, present and future."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlshear
from members import SIZES, WALL, in_system, one_row, random_inputs
from xlshear import engine
from xlshear.algebra.symbols import variables_in
from xlshear.catalogue import CALCULATIONS, MODELS
from xlshear.engine import run
from xlshear.examples import example_inputs
from xlshear.functions import FUNCTIONS
from xlshear.help import HELP_LIMIT
from xlshear.quantities.units import TEXT

every = pytest.mark.parametrize("calculation", CALCULATIONS.values(), ids=CALCULATIONS)


def assert_same(found, expected, calculation, scale=1):
    if calculation.quantity is TEXT:
        assert list(found) == list(expected)
    else:
        np.testing.assert_allclose(
            np.array(found, dtype=float) * scale,
            expected,
            rtol=1e-4 if "PANEL" in calculation.name or "BEST_CORBEL" in calculation.name else 1e-7,
            atol=1e-12,
        )


@every
def test_the_unit_system_changes_nothing_but_a_codes_own_constants(calculation):
    inputs = random_inputs(calculation, 1, 60)
    results = {system: run(calculation, in_system(calculation, inputs, system)).values for system in SIZES}
    own_constants = "units" in variables_in(calculation.apply(calculation.symbolic_member())[calculation.result])
    own_constants |= calculation.name.startswith("CORBEL_")  # their rules too
    assert not own_constants or "ACI 318" in calculation.source
    in_kgf = [("MKS", "SI")] * (calculation.name != "ACI_FC_MIN")  # whose 21 MPa is 210 kgf/cm² there
    for system, base in (*in_kgf, ("US-ksi", "US"), *([] if own_constants else [("US", "SI")])):
        sizes = [SIZES[each].get(calculation.quantity.name, 1) for each in (system, base)]
        assert_same(results[system], results[base], calculation, sizes[0] / sizes[1])


@every
def test_one_member_gives_what_it_gives_in_a_column(calculation):
    inputs = random_inputs(calculation, 2, 30)
    outcome = run(calculation, inputs)
    rows = np.flatnonzero(~outcome.refused)
    assert rows.size > 15
    assert_same(
        [xlshear.calculate(calculation.name, **one_row(inputs, row)) for row in rows], outcome.values[rows], calculation
    )


@every
@pytest.mark.filterwarnings("error")
def test_one_member_and_a_column_agree_at_the_edges_of_the_possible(calculation):
    count, rng = 150, np.random.default_rng(6)
    inputs = random_inputs(calculation, 6, count)
    for name, values in inputs.items():
        spec = calculation.by_name[name]
        if spec.numeric:
            limits = np.array([spec.low, spec.high]) / spec.quantity.size("SI")
            stretched = values * rng.choice([-30, -8, -3, 0, 1e-6, 3], count)
            edges = np.where(abs(limits).max() < 1e12, rng.choice(limits, count), stretched)
            inputs[name] = np.where(
                rng.random(count) < (0.5 if name == "axial" else min(0.1, 2 / len(inputs))), edges, values
            )
    outcome = run(calculation, inputs)
    rows = np.flatnonzero(~outcome.refused)
    assert rows.size > 20
    assert_same(
        [xlshear.calculate(calculation.name, **one_row(inputs, row)) for row in rows], outcome.values[rows], calculation
    )


@pytest.mark.parametrize(
    "model", [model for models in MODELS.values() for model in models.values()], ids=lambda model: model.name
)
def test_a_member_twice_the_size_is_four_times_as_strong(model):
    inputs = random_inputs(model, 3, 40)
    factors = {name: {"length": 2, "area": 4, "force": 4}.get(model.by_name[name].quantity.name) for name in inputs}
    doubled = {name: values * factors[name] if factors[name] else values for name, values in inputs.items()}
    assert_same(run(model, doubled).values, 4 * run(model, inputs).values, model)


@every
def test_an_argument_is_called_ignored_only_if_it_is(calculation):
    inputs, others = (random_inputs(calculation, seed, 60) for seed in (4, 5))
    before = run(calculation, inputs)
    for name in calculation.ignored:
        after = run(calculation, inputs | {name: others[name]})
        sound = ~before.refused & ~after.refused
        assert_same(after.values[sound], before.values[sound], calculation)


@every
def test_the_example_works_and_every_step_is_described(calculation):
    steps = xlshear.steps(calculation.name, **example_inputs(calculation))
    assert steps[calculation.result] == pytest.approx(
        xlshear.calculate(calculation.name, **example_inputs(calculation))
    )
    assert all(calculation.step(name).meaning for name in steps)


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_help_fits_the_function_wizard(function):
    assert all(
        0 < len(text) <= HELP_LIMIT for text in (function.summary, *(argument.help for argument in function.arguments))
    )
    assert len(",".join(argument.name for argument in function.arguments)) < HELP_LIMIT
    assert function.name not in CALCULATIONS or CALCULATIONS[function.name].standing in function.summary


def test_help_names_the_ignored_arguments():
    helps = {argument.name: argument.help for argument in FUNCTIONS["ACI_VN"].arguments}
    assert [name for name, text in helps.items() if "Ignored" in text] == ["rho_v", "fyv", "rho_b", "fyb", "ends"]


def test_rows_beyond_the_first_block_are_checked_and_evaluated():
    fc = np.full(2 * engine.BLOCK + 5, 21.0)
    fc[engine.BLOCK + 1] = 3000
    outcome = run(MODELS["wall"]["aci"], WALL | {"fc": fc})
    assert np.flatnonzero(outcome.failed).tolist() == [engine.BLOCK + 1]
    assert outcome.values[-1] == pytest.approx(219.6, abs=0.05)


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(
    st.sampled_from(list(MODELS["wall"])),
    st.dictionaries(
        st.sampled_from([*WALL, "axial", "lb", "tb"]),
        st.floats() | st.text(max_size=2) | st.booleans() | st.none(),
        max_size=2,
    ),
)
def test_any_cells_give_a_positive_number_or_an_error(key, changes):
    model = MODELS["wall"][key]
    cells = WALL | changes
    ((result,),) = FUNCTIONS[model.name](*([[cells.get(field.name)]] for field in model.fields))
    assert 0 < result < np.inf if isinstance(result, float) else result.code in ("#N/A", "#VALUE!", "#NUM!")
