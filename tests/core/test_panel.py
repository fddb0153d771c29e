from functools import partial

import numpy as np
import pytest

import xlshear
from brute_panel import path_stresses, peak_stress, random_panels
from members import CORBEL, WALL
from xlshear.mechanics.panel import (
    CRACKING_STRAIN,
    PanelInputs,
    initial_softening,
    make_panel,
    panel_resistance,
    panel_rise,
    softening,
    strength,
    strut_stress,
    tensile_stress,
)
from xlshear.mechanics.panel_path import path


@pytest.mark.parametrize("seed", range(3))
def test_peak_is_within_half_a_per_cent_of_brute_force_over_the_whole_range(seed):
    panels = random_panels(seed, 250)
    with np.errstate(all="ignore"):
        fast = strength(PanelInputs(*panels))["tau"]
        np.testing.assert_allclose(fast, [peak_stress(*panel) for panel in zip(*panels, strict=True)], rtol=0.005)


def test_plain_concrete_is_limited_by_cracking():
    steps = xlshear.steps("PANEL_WALL_VN", **WALL | {"fc": 25, "rho_v": 0}, angle=45)
    assert (steps["tau"], steps["governs"]) == (pytest.approx(0.4 * 5), "cracking")  # fct tan α


def test_moderate_steel_is_limited_by_yielding():
    steps = xlshear.steps("PANEL_WALL_VN", **WALL | {"fc": 40, "rho_v": 0.01}, angle=40)
    assert (steps["tau"], steps["governs"]) == (pytest.approx(4.2 * np.tan(np.radians(40)), rel=1e-4), "yielding")


def test_heavy_steel_is_limited_by_crushing():
    steps = xlshear.steps("PANEL_WALL_VN", **WALL | {"rho_v": 0.06}, angle=45)
    assert steps["governs"] == "crushing"
    assert steps["eps_l"] < 420 / 200_000


def test_every_point_of_a_path_is_in_equilibrium():
    for panel in zip(*random_panels(5, 40), strict=True):
        with np.errstate(all="ignore"):
            if panel[2] >= 0 and np.isfinite(strength(PanelInputs(*panel))["tau"]):
                states = path(PanelInputs(*panel), 30)
                inner = slice(1, -1)  # the last point is at a fold, which the slow search can step over
                np.testing.assert_allclose(
                    states["tau"][inner], path_stresses(states["eps_r"][inner], *panel), rtol=1e-4, atol=1e-7
                )


@pytest.mark.parametrize(
    ("member", "inputs", "span"), [("wall", WALL | {"rho_v": 0.01, "axial": 100}, 1000), ("corbel", CORBEL, 200)]
)
def test_curve_passes_through_the_strength(member, inputs, span):
    curve = xlshear.panel_curve(member, **inputs)
    shear_alone = (
        xlshear.wall_vn("panel", **inputs) if member == "wall" else xlshear.corbel_vn("panel", **inputs, flexure=False)
    )
    assert curve["force (kN)"].max() == pytest.approx(shear_alone)
    assert curve["displacement (mm)"] == pytest.approx(curve["gamma"] * span)
    assert curve["gamma"].size == 60


def test_curve_refuses_a_column():
    with pytest.raises(xlshear.InputError, match="one member"):
        xlshear.panel_curve("wall", **WALL | {"fc": [21, 28]})


def test_each_branch_of_the_concrete_laws():
    assert [strut_stress(30.0, 0.5, x) for x in (0.5, 1.0, 2.5, 5.0)] == pytest.approx([11.25, 15, 11.25, 0])
    assert [tensile_stress(2.0, 0.0001, strain) for strain in (0.00005, 0.00105, 0.003)] == pytest.approx([1, 1, 0])
    assert [softening(initial_softening(fc), 0.0075) for fc in (25.0, 100.0)] == pytest.approx([0.45, 0.29])


@pytest.mark.parametrize(("low", "high"), [(1e-7, 8.5e-5), (8.6e-5, 0.00199), (0.00201, 0.02)])
def test_the_slope_has_the_sign_of_a_finite_difference(low, high):
    p = make_panel(PanelInputs(*random_panels(3, 4000)))
    eps_r, tension = np.random.default_rng(3).uniform(low, high, 4000), partial(tensile_stress, p.fct, CRACKING_STRAIN)
    with np.errstate(all="ignore"):
        change = panel_resistance(p, eps_r * 1.00001) - panel_resistance(p, eps_r)
        rise = panel_rise(p, (tension(eps_r * 1.00001) - tension(eps_r)) / (1e-5 * eps_r), eps_r)
    clear = abs(change) > 1e-9
    assert clear.sum() > 500 and ((rise > 0) == (change > 0))[clear].mean() > 0.999
