"""Slenderness, and bending and shear out of plane, against the specification's values and by hand."""

import math

import numpy as np
import pytest

import strips
from buildings import near
from xlshear import InputError, calculate, steps

WALL = {"lw": 3000, "tw": 200, "fc": 28, "hu": 3000}
BARS = {"lw": 3000, "tw": 200, "fc": 28, "rho_v": 24 * 78.54 / 600_000, "inset": 35}
BY_STEEL = 0.66 * (12 * 78.54 / 495_000) ** (1 / 3) * 28**0.5  # MPa


@pytest.mark.parametrize(("k", "printed"), [(0.8, (5161, 21307, 1.143, 42.0)), (1, (4686, 13637, 1.243, 42.0))])
def test_the_specifications_wall(k, printed):
    found = steps("OUT_OF_PLANE_MC", axial=2000, m2=-10, **WALL, k=k)
    strengths = [calculate(f"OUT_OF_PLANE_{name}", **WALL, k=k) for name in ("PHI_PN", "PC")]
    assert [*strengths, found["delta"], found["m2_min"]] == list(map(near, printed))
    assert calculate("OUT_OF_PLANE_MC", axial=2000, m2=-100, **WALL, k=k) == near(round(100 * printed[2], 1))


def test_a_thin_wall_is_refused_the_simplified_method_and_buckles():
    thin = WALL | {"tw": 150, "hu": 4000, "k": 0.8}
    assert calculate("OUT_OF_PLANE_PC", **thin) == near(5056)
    assert math.isnan(calculate("OUT_OF_PLANE_MC", axial=5000, m2=0, **thin))
    for change in ({}, {"tw": 99, "hu": 2000}):
        with pytest.raises(InputError, match="simplified method does not apply"):
            calculate("OUT_OF_PLANE_PHI_PN", **thin | change)
    assert calculate("OUT_OF_PLANE_PHI_PN", **thin | {"hu": 3750}) == near(round(4504.5 * (1 - 0.625**2)))


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"hu": 1320}, 10),  # k hu/r is 22
        ({"hu": 1330}, 42 / (1 - 2000 / (0.75 * 13637 * (3000 / 1330) ** 2))),
        ({"hu": 600, "k": 2}, 42 / (1 - 2000 / (0.75 * 13637 * 6.25))),  # not braced
        ({"axial": -500}, 10),
        ({"beta_dns": 0}, 42 / (1 - 2000 / (0.75 * 1.6 * 13637))),
        ({"axial": 2920}, 1.4 * 2920 * 0.021),
        ({"axial": 2925}, math.nan),  # 0.214 Pc is 2922
    ],
)
def test_each_branch_of_the_magnifier(change, expected):
    found = calculate("OUT_OF_PLANE_MC", **WALL | {"axial": 2000, "m2": 10} | change)
    assert found == pytest.approx(expected, rel=5e-4, nan_ok=True)


def test_in_us_units():
    wall = {"lw": 120, "tw": 8, "fc": 4900, "hu": 120, "units": "US"}
    found = steps("OUT_OF_PLANE_MC", axial=100, m2=0, **wall)
    p_c = math.pi**2 * 0.4 * 57 * 70 * 5120 / 1.6 / 120**2
    assert [found["p_c"], found["m2_min"]] == pytest.approx([p_c, 100 * (0.6 + 0.24) / 12])
    shear = calculate("OUT_OF_PLANE_PHI_VC", lw=120, tw=20, fc=4900, rho_v=0.0128, axial=0, inset=4, units="US")
    assert shear == pytest.approx(0.75 * 8 * (2 / 2.6) ** 0.5 * 0.2 * 70 * 120 * 16 / 1000)


@pytest.mark.parametrize(("axial", "printed"), [(500, 109.2), (2000, 215.7)])
def test_the_specifications_bending(axial, printed):
    assert calculate("OUT_OF_PLANE_PHI_MN", **BARS, fyv=420, axial=axial) == near(printed)


def test_bending_against_strips_from_tension_to_the_cap():
    rng = np.random.default_rng(4)
    for _ in range(60):
        tw, fc, rho, fy = (
            rng.uniform(100, 500),
            rng.uniform(20, 70),
            rng.uniform(0.002, 0.04),
            rng.choice([280, 420, 550]),
        )
        inset, steel = rng.choice([rng.uniform(30, 50), tw / 2]), rho * 1000 * tw
        cap = 0.52 * (0.85 * fc * (1000 * tw - steel) + fy * steel) / 1000
        axial, wall = (
            rng.uniform(-0.89 * fy * steel / 1000, cap),
            {"lw": 1000, "tw": tw, "fc": fc, "rho_v": rho, "fyv": fy},
        )
        expected = strips.of_layers(tw, 1000, fc, fy, (inset, steel / 2), (tw - inset, steel / 2)).phi_mn(axial)
        found = calculate(
            "OUT_OF_PLANE_PHI_MN", **wall, inset=inset, axial=[axial, 1.01 * cap, -0.91 * fy * steel / 1000]
        )
        assert found == pytest.approx([expected, math.nan, math.nan], rel=1e-6, nan_ok=True)


@pytest.mark.parametrize(
    ("change", "stress"),
    [
        ({"axial": 500}, 212.3 / 0.75 / 495),
        ({"axial": 9000}, BY_STEEL + 0.05 * 28),
        ({"axial": 9000, "rho_v": 0.08}, 0.42 * 28**0.5),
        ({"axial": -2000}, 0),
        ({"axial": 0, "lam": 0.75}, 0.75 * BY_STEEL),
        ({"axial": 0, "fc": 100}, BY_STEEL * 8.3 / 28**0.5),
        ({"axial": 0, "curtains": 1}, BY_STEEL * 2 ** (1 / 3)),
        ({"axial": 0, "edition": "318-25"}, 0.083 * 28**0.5),
        ({"axial": -1, "edition": "318-25"}, BY_STEEL),
    ],
)
def test_each_branch_of_the_shear(change, stress):
    assert calculate("OUT_OF_PLANE_PHI_VC", **BARS | change) == pytest.approx(0.75 * stress * 495, rel=1e-3)


def test_a_thick_wall_has_a_size_factor():
    assert steps("OUT_OF_PLANE_PHI_VC", **BARS | {"tw": 785}, axial=0)["size_factor"] == pytest.approx(0.5**0.5)
