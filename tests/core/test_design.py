"""The design and slender-wall functions against published values and hand calculations."""

import math

import numpy as np
import pytest

import longhand
import strips
from members import one_row, random_inputs
from xlshear import InputError, calculate, steps, wall_vn
from xlshear.catalogue import CALCULATIONS
from xlshear.engine import run

CORBEL = {"vu": 80, "a": 4, "b": 15, "d": 20, "h": 22, "fc": 5, "fy": 60, "nuc": 40, "units": "US-ksi"}
WALL = {"hw": 3000, "lw": 3000, "tw": 200, "fc": 25, "rho_h": 0.004, "fyh": 420, "rho_v": 0.003, "fyv": 420}
ENDS = {"lb": 300, "tb": 200, "rho_b": 0.03, "fyb": 420}
SLENDER = {"hw": 30_000, "lw": 6000, "fy": 400, "n": 0.1, "rho_b": 0.04, "load": "point"}
FLAG = SLENDER | {"lx": 1500, "hx": 3000}


@pytest.mark.parametrize(
    ("name", "expected"), {"AN": 0.889, "AVF": 1.270, "AF": 0.449, "ASC": 1.735, "AH": 0.423}.items()
)
def test_worked_corbel_example(name, expected):
    assert calculate(f"CORBEL_{name}", **CORBEL) == pytest.approx(expected, abs=0.0005)


def test_worked_corbel_limit():
    assert calculate("CORBEL_PHI_VMAX", b=15, d=20, fc=5, units="US-ksi") == pytest.approx(198)


@pytest.mark.parametrize(
    ("change", "governs"), [({}, "shear friction"), ({"a": 18}, "flexure"), ({"vu": 20, "nuc": 0}, "minimum steel")]
)
def test_what_governs_the_tie(change, governs):
    found = steps("CORBEL_ASC", **CORBEL | change)
    assert found["governs"] == governs
    assert found["a_min"] == pytest.approx(1.0)
    assert 0.75 * found["a_f"] * 60 * (20 - found["a_f"] * 60 / (1.7 * 5 * 15)) == pytest.approx(12 * found["m_u"])


@pytest.mark.parametrize(
    ("change", "words"), [({"a": 21}, "strut-and-tie"), ({"nuc": 81}, "more than vu"), ({"vu": 199}, "any steel")]
)
def test_no_steel_is_given_where_the_method_does_not_hold(change, words):
    with pytest.raises(InputError, match=words):
        calculate("CORBEL_ASC", **CORBEL | change)


@pytest.mark.parametrize(("lw", "tw", "printed"), [(2190, 150, 217.2), (4280, 200, 565.9)])
def test_phi_vc_of_santos_annex_2(lw, tw, printed):
    """Santos takes the area over 0.8 lw. His expression gives 565.846 for the wall printed as 565.9."""
    assert 0.8 * calculate("ACI_PHI_VN", hw=50_000, lw=lw, tw=tw, fc=42, rho_h=0) == pytest.approx(printed, abs=0.1)


def test_required_steel_gives_back_the_shear():
    rho = calculate("ACI_RHO_H_REQUIRED", vu=-1000, **WALL, phi=0.6)
    assert rho == pytest.approx((1000e3 / 0.6 / 600e3 - 1.25) / 420)
    assert calculate("ACI_PHI_VN", **WALL | {"rho_h": rho}, phi=0.6) == pytest.approx(1000)
    assert calculate("ACI_RHO_H_REQUIRED", vu=500, **WALL) == 0
    assert math.isnan(calculate("ACI_RHO_H_REQUIRED", vu=1486, **WALL))  # 0.75 × 0.66 × 5 × 600 = 1485
    assert calculate("ACI_RHO_H_REQUIRED", vu=1486, **WALL, limit="segment") > 0


@pytest.mark.parametrize(
    ("change", "rho_h", "rho_v"),
    [
        ({"vu": 1000}, 0.0025, 0.004),  # special and squat: as much as the horizontal steel
        ({"vu": 1000, "hw": 9000}, 0.0025, 0.0025),
        ({"vu": 240, "small_bars": True}, 0.0020, 0.004),  # 0.083 × 5 × 600 = 249
        ({"vu": 260, "small_bars": True}, 0.0025, 0.004),
        ({"vu": 260, "small_bars": True, "special": False}, 0.0020, 0.0012),  # 0.5 × 0.75 × 750 = 281
        ({"vu": 260, "special": False}, 0.0025, 0.0015),
        ({"vu": 260, "small_bars": True, "special": False, "fyh": 280, "fyv": 280}, 0.0025, 0.0015),
        ({"vu": 300, "special": False}, 0.0025, 0.0025),
        ({"vu": 1400, "special": False}, 0.0025, 0.0025 + 0.75 * 0.0015),
        ({"vu": 1129.5, "special": False}, 0.0025, 0.003),  # no more than the horizontal steel required
    ],
)
def test_minimum_web_steel(change, rho_h, rho_v):
    assert [calculate(f"ACI_RHO_{axis}_MIN", **WALL | change) for axis in "HV"] == pytest.approx([rho_h, rho_v])


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, 0.6 * 2116.8),  # (1440 + 3600) mm² × 420 MPa
        ({"fyb": 550}, 0.6 * 2116.8),
        ({"axial": 900}, 0.6 * 2116.8),
        ({"axial": 900, "permanent": 400}, 0.6 * 2516.8),
        ({"axial": -300, "permanent": 400}, 0.6 * (2116.8 - 300 / 0.9)),
        ({"surface": "monolithic", "axial": 900, "permanent": 900}, 0.2 * 25 * 600),
        ({"lam": 0.75}, 0.75 * 0.6 * 2116.8),
    ],
)
def test_sliding(change, expected):
    assert calculate("ACI_PHI_SLIDING", **WALL | ENDS | change) == pytest.approx(0.75 * expected)


def test_largest_compression():
    expected = 0.65 * 0.8 * (0.85 * 25 * (600_000 - 5040) + 5040 * 420) / 1000
    assert calculate("ACI_PHI_PN", **WALL | ENDS) == pytest.approx(expected)
    assert math.isnan(calculate("ACI_PHI_MN", **WALL | ENDS, axial=expected + 1))


@pytest.mark.parametrize(("axial", "regime"), [(-1000, 0.9), (0, 0.9), (2000, 0.9), (3850, None), (6000, 0.65)])
def test_design_moment_lies_on_the_interaction_curve(axial, regime):
    phi = steps("ACI_PHI_MN", **WALL | ENDS, axial=axial)["phi_flexure"]
    assert phi == pytest.approx(regime) if regime else 0.65 < phi < 0.9
    expected = strips.of_wall(**WALL | ENDS).phi_mn(axial)
    assert calculate("ACI_PHI_MN", **WALL | ENDS, axial=axial) == pytest.approx(expected, rel=1e-5)


def test_nominal_moment_and_neutral_axis_against_fibres():
    inputs = random_inputs(CALCULATIONS["FLEXURE_MN"], 1, 50)
    c, moment = np.array([longhand.wall_moment(**one_row(inputs, row)) for row in range(50)]).T
    np.testing.assert_allclose(calculate("FLEXURE_C", **inputs), c, rtol=1e-4)
    np.testing.assert_allclose(calculate("FLEXURE_MN", **inputs), moment / 1e6, rtol=1e-4)


def test_boundary_elements():
    assert calculate("BOUNDARY_C_LIMIT", hw=30_000, lw=6000, du=[300, 60]) == pytest.approx([6000 / 9, 6000 / 4.5])
    assert calculate("BOUNDARY_C_LIMIT", hw=30_000, lw=6000, du=60, floor=0.0035, multiplier=1) == pytest.approx(
        6000 / 2.1
    )
    assert calculate("BOUNDARY_LENGTH", lw=6000, c=[800, 2000]) == pytest.approx([400, 1400])
    plain = {"lw": 3000, "tw": 200, "fc": 25, "axial": 1200}
    assert calculate("BOUNDARY_STRESS_RATIO", mu=-1500, **plain, share=0.3) == pytest.approx((2 + 5) / 7.5)
    inertia = 200 * 3000**3 / 12 + 2 * (400 * 300**3 / 12 + 400 * 300 * 1350**2)
    assert calculate("BOUNDARY_STRESS_RATIO", mu=1500, **plain, lb=300, tb=600) == pytest.approx(
        (1200 / 840 + 1500e6 * 1500 / inertia) / 5
    )


def test_leiva_classes_and_the_ductility_at_the_crossing():
    walls = [WALL | ENDS | {"hw": hw} for hw in (1500, 2300, 9000)]
    assert [calculate("LEIVA_CLASS", **wall) for wall in walls] == ["brittle shear", "shear after yielding", "flexure"]
    brittle, crossing, none = (calculate("LEIVA_DUCTILITY", **wall) for wall in walls)
    assert (brittle, none) == (0, 6)
    assert wall_vn("leiva", **walls[1], ductility=crossing) == pytest.approx(wall_vn("flexure", **walls[1]))


def test_ahumada_table_5_4():
    drifts = np.array([0.38, 0.58, 0.78, 1.19, 1.59]) / 100
    assert calculate("SLENDER_FC", hw=3660, lw=1220, plastic_drift=drifts - 0.00085) == pytest.approx(
        [1.39, 1.61, 1.78, 2.04, 2.23], abs=0.005
    )
    assert calculate("SLENDER_FT", hw=[3660, 36_600], lw=1220) == pytest.approx([0.73, 1], abs=0.005)


@pytest.mark.parametrize(("eta", "printed", "within"), [(1 / 6, 1.57, 0.01), (0.2, 1.33, 0.005), (1 / 15, 3.7, 0.05)])
def test_ahumada_table_6_2(eta, printed, within):
    rectangular, hinge = calculate(
        "SLENDER_DY", **FLAG | {"rho_b": 0.025, "hx": 30_000 * eta}, form=["rectangular", "hinge"]
    )
    assert rectangular / hinge == pytest.approx(printed, abs=within)


def test_the_full_compression_factor_and_its_floor():
    full = {"hw": 20_000, "lw": 4000, "rho_b": 0.05, "gauge": 1000, "confined": 800}
    expected = 3.96 * 0.01**0.26 * 5**-0.42 * 0.05**0.09 * 0.05**-0.22 * 0.2**-0.15
    assert calculate("SLENDER_FC", **full, plastic_drift=[0.01, 0]) == pytest.approx([expected, 1])
    with pytest.raises(InputError, match="together"):
        calculate("SLENDER_FC", hw=20_000, lw=4000, plastic_drift=0.01, gauge=1000)


def massone(base, dy, longest=math.inf, beta=0.63, z=30_000, du=450):
    lp = min((0.2 * base + 0.05 * z) * 0.85 * 6.7 * ((du - dy) / 30_000) ** 0.3, longest)
    return 1.445 * 0.002 / base + (du - dy * (1 + 0.9 * (lp / 30_000) ** 0.23)) / (beta * lp * (30_000 - lp / 2))


def test_curvature_methods_by_hand():
    phi_y, phi_y_flag = 1.445 * 0.002 / 6000, 1.445 * 0.002 / 4500
    dy, dy_flag = 0.4 * 0.04**0.14 * phi_y * 9e8, 0.04**0.14 * phi_y_flag * 9e8 * (0.4 - 0.25 * 0.75 * 0.7)
    assert calculate("SLENDER_PHI_Y", **SLENDER, k_yield=[None, 1.4]) == pytest.approx([phi_y, 1.4 * 0.002 / 6000])
    assert [calculate("SLENDER_DY", **wall) for wall in (SLENDER, FLAG)] == pytest.approx([dy, dy_flag])
    for wall, options, expected in (
        (FLAG, {"method": "simple"}, 2 * 450 / (30_000 * 4500)),
        (SLENDER, {"method": "hinge"}, phi_y + (450 - dy) / (3000 * 28_500)),
        (SLENDER, {"method": "hinge", "lp": 2000}, phi_y + (450 - dy) / (2000 * 29_000)),
        (SLENDER, {}, massone(6000, dy)),
        (SLENDER, {"load": "triangular"}, massone(6000, dy * 0.33 / 0.4, beta=10 * 0.001**0.42, z=20_000)),
        (FLAG, {"method": "massone"}, massone(4500, dy * 6000 / 4500)),
        (FLAG, {"method": "flag_hinge"}, 450 / (3000 * 28_500)),
        (FLAG, {"method": "flag_limited"}, massone(4500, dy_flag, longest=3000)),
        (SLENDER, {"du": dy / 2}, phi_y / 2),
        (SLENDER, {"du": dy * 1.05}, phi_y),
    ):
        assert calculate("SLENDER_PHI_U", **wall | {"du": 450} | options) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("cut", "rise", "method", "inside"),
    [
        *(
            (0, 0, "massone", True),
            (0.3, 0.1, "flag_hinge", True),
            (0.15, 0.12, "flag_hinge", True),
            (0.2, 0.15, "flag_hinge", True),
        ),
        *((0.3, 0.15, "flag_limited", True), (0.15, 0.07, "flag_limited", True), (0.5, 0.1, "flag_limited", False)),
    ],
)
def test_the_automatic_choice_and_its_range(cut, rise, method, inside):
    outcome = run(
        CALCULATIONS["SLENDER_METHOD"], SLENDER | {"du": 450, "lx": 6000 * cut, "hx": 30_000 * rise}, ranges=True
    )
    assert (outcome.values[0], outcome.in_range[0]) == (method, inside)


def test_base_strain_confinement_and_ds60():
    wall = FLAG | {"du": 450, "c": 700}
    bare = 700 * 450 / (3000 * 28_500)
    factor = 9.69 * ((450 - calculate("SLENDER_DY", **FLAG)) / 30_000) ** 0.29 * (30_000 / 4500) ** -0.23
    assert calculate("SLENDER_STRAIN", **wall, shear_effect=[False, True]) == pytest.approx([bare, bare * factor])
    assert calculate("SLENDER_CONFINE", **wall | {"c": [700, 100]}) == pytest.approx(
        [700 * (1 - 0.003 / (bare * factor)), 0]
    )
    verdicts = calculate("SLENDER_DS60", **wall | {"c": [700, 1500, 100], "n": [0.1, 0.1, 0.36]})
    assert list(verdicts) == ["OK", "FAIL: strain above 0.008", "FAIL: axial ratio above 0.35"]


def test_screenings():
    modes = calculate("SCREEN_FAILURE_MODE", hw=[9000, 9000, 9000, 8000], lw=3000, mn=[4500, 6300, 9900, 4000], vn=1000)
    assert list(modes) == ["flexure", "mixed", "shear", "mixed"]
    assert calculate("SCREEN_FAILURE_MODE", hw=9000, lw=3000, mn=4500, vn=1000, vu=-100, mu=300) == "shear"
    for lw, confined, limit in (
        (3200, 0, 0.40),
        (3200, 440, 0.40),
        (2400, 450, 0.70),
        (3200, 450, 0.65),
        (5000, 450, 0.60),
    ):
        vu = np.array([0.99, -1.01]) * limit * 5 * lw * 200 / 1000
        assert list(calculate("SCREEN_COMPRESSION_SHEAR", vu=vu, lw=lw, tw=200, fc=25, confined=confined, c=500)) == [
            "not prone",
            "prone",
        ]
    wall = {"lw": 3000, "tw": 200, "fc": 25, "axial": [3900, 3600, 3900, 3900]}
    found = calculate("SCREEN_OUT_OF_PLANE", axial_limit=0.25, **wall, confined_ends=[0, 0, 1, 0], two_way=[1, 1, 1, 0])
    assert list(found) == ["prone", "not prone", "not prone", "not prone"]
    with pytest.raises(InputError, match="axial_limit is blank"):
        calculate("SCREEN_OUT_OF_PLANE", **wall)
