"""Room for the bars, ties, piers like columns and coupling beams: the specification's values, and others by hand."""

import math

import pytest

import strips
from xlshear import InputError, calculate, steps

US = {"units": "US"}
PIER = {"lw": 600, "tw": 260, "fc": 21}
HOOPED = PIER | {"cover": 30, "fyt": 420, "held": 8}
SHEARED = PIER | {"av": 226, "fyt": 420, "sv": 200}
V_C, V_S = 0.17 * 21**0.5 * 260 * 0.48, 226 * 420 * 0.48 / 200
FACE = {"bw": 400, "d": 630, "fc": 28, "steel": 7 * 804.25, "fy": 420}
CASES = [
    ("ORDINARY_TIE_SPACING", {"bar": 32, "bar_t": 10, "tw": 300}, 300),
    ("ORDINARY_TIE_SPACING", {"bar": 12, "bar_t": 10, "tw": 300}, 192),
    ("ORDINARY_TIE_SPACING", {"bar": 32, "bar_t": 10, "tw": 600}, 480),
    *(("TIE_BAR_MIN", {"bar": bar}, tie) for bar, tie in ((32, 9.5), ("#10", 9.5), (32.4, 12.7), (36, 12.7))),
    *(("BAR_CLEAR_MIN", {"bar": bar}, clear) for bar, clear in ((16, 40), (32, 48))),
    *(("BAR_CLEAR_MIN", {"bar": bar, "tied": False}, clear) for bar, clear in ((16, 25), (32, 32))),
    *(("BAR_CLEAR_MIN", {"bar": "#5", "tied": tied} | US, clear) for tied, clear in ((True, 1.5), (False, 1))),
    ("END_CLEAR_SPACING", {"lb": 300, "tb": 300, "n_b": 16, "bar": 32, "inset": 58}, 184 / 4 - 32),
    ("END_CLEAR_SPACING", {"lb": 600, "tb": 200, "n_b": 7, "bar": 16, "inset": 40}, 120 - 16),
    ("END_CLEAR_SPACING", {"lb": 200, "tb": 100, "n_b": 3, "bar": 12, "inset": 40}, 60 - 12),
    ("BAR_DEVELOPMENT", {"bar": 16, "fy": 420, "fc": 25}, 1.3 * 420 * 16 / 10.5),
    ("BAR_DEVELOPMENT", {"bar": 20, "fy": 550, "fc": 25, "lam": 0.75}, 1.3 * 1.15 * 550 * 20 / (8.5 * 0.75)),
    ("BAR_DEVELOPMENT", {"bar": 16, "fy": 690, "fc": 100}, 1.3 * 1.3 * 690 * 16 / (2.1 * 8.3)),
    ("BAR_DEVELOPMENT", {"bar": 6, "fy": 280, "fc": 49}, 300),
    ("BAR_DEVELOPMENT", {"bar": "#6", "fy": 60_000, "fc": 4900} | US, 1.3 * 60_000 * 0.75 / (25 * 70)),
    # The specification's three terms are 0.00667, 0.0045 and 0.00705. 0.3 Ag fc is 983 kN.
    ("COLUMN_HOOP_RATIO", HOOPED | {"axial": 1200}, 0.007055),
    ("COLUMN_HOOP_RATIO", HOOPED | {"axial": 980, "held": 4}, 0.006667),
    ("COLUMN_HOOP_RATIO", HOOPED | {"axial": 985, "held": 4}, 0.2 * 2 * 985_000 / (420 * 108_000)),
    ("COLUMN_HOOP_RATIO", HOOPED | {"axial": 0, "cover": 15}, 0.0045),
    ("COLUMN_HOOP_RATIO", HOOPED | {"axial": 3900, "fc": 87.5, "held": 4}, 0.2 * 1.1 * 2 * 3_900_000 / (420 * 108_000)),
    ("COLUMN_HOOP_SPACING", {"lw": 600, "tw": 260, "hx": 200, "bar": 16, "fy": 420}, 65),
    ("COLUMN_HOOP_SPACING", {"lw": 900, "tw": 600, "hx": 200, "bar": 16, "fy": 420}, 96),
    ("COLUMN_HOOP_SPACING", {"lw": 900, "tw": 600, "hx": 200, "bar": 16, "fy": 550}, 80),
    ("COLUMN_HOOP_SPACING", {"lw": 900, "tw": 600, "hx": 320, "bar": 25, "fy": 420}, 110),
    *(("COLUMN_HX_MAX", PIER | {"axial": axial}, hx) for axial, hx in ((980, 350), (985, 200))),
    *(("COLUMN_HX_MAX", PIER | {"axial": 0, "fc": fc}, hx) for fc, hx in ((70, 350), (70.2, 200))),
    *(("COLUMN_HX_MAX", {"lw": 24, "tw": 12, "fc": fc, "axial": 0} | US, hx) for fc, hx in ((10_000, 14), (10_020, 8))),
    # Ag fc/20 is 163.8 kN.
    ("COLUMN_PHI_VN", SHEARED | {"axial": 164}, 0.75 * (V_C + V_S)),
    ("COLUMN_PHI_VN", SHEARED | {"axial": 163}, 0.75 * V_S),
    ("COLUMN_PHI_VN", SHEARED | {"axial": 0, "fyt": 690}, 0.75 * V_S * 550 / 420),
    ("COLUMN_PHI_VN", SHEARED | {"axial": 164, "sv": 50, "lam": 0.8}, 0.75 * V_C * (0.8 + 0.66 / 0.17)),
    ("DIAGONAL_ANGLE", {"ln": 2400, "h": 800, "y": 100}, 14.036),
    ("BEAM_MPR", FACE | {"h": 700}, 1661),
    ("BEAM_VE", FACE | {"h": 700, "ln": 4400, "vu": 300, "gravity": 0}, 755),
    ("BEAM_MPR", FACE | {"h": 700, "axial": -900}, 1661),
]


@pytest.mark.parametrize(("name", "inputs", "expected"), CASES)
def test_a_function(name, inputs, expected):
    assert calculate(name, **inputs) == pytest.approx(expected, rel=1e-3)


def test_the_specifications_pier_has_both_of_a_walls_terms():
    assert steps("COLUMN_HOOP_RATIO", **HOOPED, axial=1200)["k_wall"] == pytest.approx(0.00667, abs=5e-6)


@pytest.mark.parametrize("axial", [-3000, 0, 700])
def test_a_beam_under_an_axial_force(axial):
    other = strips.of_layers(700, 400, 28, 420, (70, FACE["steel"]), (630, FACE["steel"]))
    assert calculate("BEAM_PHI_MN", **FACE, h=700, axial=axial) == pytest.approx(other.phi_mn(axial))
    assert calculate("BEAM_MPR", **FACE, h=700, axial=axial) == pytest.approx(other.nominal(max(axial, 0), 1.25)[1])


def test_what_a_beam_refuses():
    assert math.isnan(calculate("BEAM_PHI_MN", **FACE, h=700, axial=-4300))
    for change, words in (({"axial": 100}, "needs the depth h"), ({"h": 630}, "more than d")):
        with pytest.raises(InputError, match=words):
            calculate("BEAM_PHI_MN", **FACE | change)
