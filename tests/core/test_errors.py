"""The contract on errors, in Python and through xlwings' own call path."""

import math

import numpy as np
import pandas as pd
import pytest

import xlshear
from bad_inputs import CASES, HARMLESS
from members import WALL
from xlshear import InputError
from xlshear.catalogue import CALCULATIONS
from xlshear.errors import CellError
from xlshear.functions import FUNCTIONS
from xlwings_bridge import COM_ERRORS, OMITTED, call_udf, column, server


def through_xlwings(name, inputs):
    def as_com(cell):
        return (
            COM_ERRORS[cell.code]
            if isinstance(cell, CellError)
            else float(cell)
            if type(cell) is int and cell != OMITTED
            else cell
        )

    return call_udf(name, *(as_com(inputs.get(field.name, OMITTED)) for field in CALCULATIONS[name].fields))


@pytest.mark.parametrize(("name", "inputs", "code"), CASES)
def test_each_case_in_a_cell(name, inputs, code):
    assert through_xlwings(name, inputs) == code


@pytest.mark.parametrize(("name", "inputs", "code"), CASES)
def test_each_case_in_python(name, inputs, code):
    if inputs.get("axial") in (-400, -100):
        assert math.isnan(xlshear.calculate(name, **inputs))
    else:
        with pytest.raises(InputError) as raised:
            xlshear.calculate(name, **inputs)
        assert raised.value.field in str(raised.value)


@pytest.mark.parametrize("inputs", HARMLESS)
def test_blanks_take_their_defaults(inputs):
    assert through_xlwings("ACI_VN", inputs) == xlshear.wall_vn("aci", **inputs) == pytest.approx(219.6, abs=0.05)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"hw": 3}, "hw = 3 mm is impossible.*metres"),
        ({"fc": 4000}, "fc = 4000 MPa.*psi"),
        ({"fyh": 4200}, "fyh = 4200 MPa.*kgf/cm²"),
        ({"rho_h": 0.25}, "For 0.25 % type 0.0025"),
        ({"axial": 50_000}, "axial = 50000 kN.*smaller unit"),
        ({"fc": "21,5"}, "decimal mark"),
        ({"fc": [21, 28, 3000]}, r"row 3 \(index 2\): fc = 3000"),
        ({"fc": [21, 28], "tw": [1, 2, 3]}, "equal size"),
        ({"fck": 21}, "no argument 'fck'"),
        ({"fc": math.inf}, "fc = inf"),
        ({"axial": -math.inf}, "finite"),
    ],
)
def test_the_message_names_the_field_and_the_likely_slip(change, words):
    with pytest.raises(InputError, match=words):
        xlshear.wall_vn("chet", **WALL | change)


def test_an_unknown_model_lists_the_known_ones():
    with pytest.raises(InputError, match="chet_mod"):
        xlshear.wall_vn("chat", **WALL)


def test_one_bad_row_spoils_no_other():
    fc = column([21.0, None, "x", True, 3000.0, COM_ERRORS["#DIV/0!"], COM_ERRORS["#SPILL!"], 21.0])
    good = [pytest.approx(219.6, abs=0.05)]
    errors = [[code] for code in ("#N/A", "#VALUE!", "#VALUE!", "#NUM!", "#DIV/0!", "#SPILL!")]
    assert call_udf("ACI_VN", 1000.0, 1000.0, 100.0, fc, 0.0025, 420.0) == [good, *errors, good]


@pytest.mark.parametrize("shape", [(3, 1), (1, 3), (2, 2)])
def test_the_result_has_the_shape_of_the_ranges(shape):
    thickness = np.arange(100.0, 100 + 10 * math.prod(shape), 10).reshape(shape)
    result = call_udf("ACI_VN", 1000.0, 1000.0, tuple(map(tuple, thickness.tolist())), 21.0, 0.0025, 420.0)
    np.testing.assert_allclose(np.atleast_2d(result), (0.25 * 21**0.5 + 1.05) * thickness)


@pytest.mark.parametrize("other", [column([21.0] * 3), ((21.0, 21.0),)])
def test_ranges_of_unequal_size(other):
    assert call_udf("ACI_VN", 1000.0, 1000.0, column([100.0] * 2), other, 0.0025, 420.0) == "#VALUE!"


def test_units_can_be_a_column():
    result = xlshear.wall_vn(
        "csa", hw=[1000, 100], lw=[1000, 100], tw=[100, 10], fc=[21, 214.14], rho_h=0, units=["SI", "MKS"]
    )
    assert result[0] == pytest.approx(result[1] * 9.80665, rel=1e-5)


def test_outside_the_range_gives_the_number_and_a_note():
    frame = pd.DataFrame([WALL | {"hw": 3000}, WALL | {"rho_h": 0, "axial": -2000}, WALL | {"fc": 3000}, WALL])
    result = xlshear.evaluate(frame, models=["chet"])
    assert result["vn_chet (kN)"].isna().tolist() == [False, True, True, False]
    assert [note[:29] for note in result["notes"]] == [
        "chet: outside the range (hw/l",
        "chet: no positive strength",
        "fc = 3000 MPa is impossible: ",
        "",
    ]
    assert result["vn_chet (kN)"][0] == pytest.approx(through_xlwings("CHET_VN", WALL | {"hw": 3000}))


def test_every_function_is_registered_with_its_help_and_is_not_volatile():
    server()
    import xlshear_udfs

    for name, function in FUNCTIONS.items():
        registered = getattr(xlshear_udfs, name).__xlfunc__
        assert (registered["category"], registered["volatile"], registered["ret"]["doc"]) == (
            "xlshear",
            False,
            function.summary,
        )
        assert [(each["name"], each["doc"], "optional" in each) for each in registered["args"]] == [
            each[:3] for each in function.arguments
        ]
    assert xlshear_udfs.ACI_VN(**WALL, limit="none") == pytest.approx(219.6, abs=0.05)
