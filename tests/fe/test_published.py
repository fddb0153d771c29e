"""The values that Ahumada (2014) prints, and those of an independent prototype of the same model."""

import numpy as np
import pytest

import xlshear
from study_walls import RW2, D, F, R, door, flag, study
from xlshear.fe.layout import mesh_of
from xlshear.fe.solver import push

# Storeys, lw, lx/lw and hx; the ratio of Table 6-2; and the prototype's dy.
FLAG_WALLS = [
    *((6, 5000, 0.1, 2500, 0.70, 31.2), (10, 5000, 0.1, 2500, 0.51, 76.5), (15, 5000, 0.1, 2500, 0.38, 160.7)),
    *((6, 5000, 0.2, 2500, 0.81, 30.0), (10, 5000, 0.2, 2500, 0.70, 65.7), (15, 5000, 0.2, 2500, 0.54, 126.5)),
    *((6, 5000, 0.4, 2500, 0.93, 36.7), (10, 5000, 0.4, 2500, 0.86, 69.8), (15, 5000, 0.4, 2500, 0.81, 117.4)),
    *((9, 7500, 0.2, 2500, 0.67, 37.6), (10, 5000, 0.4, 5000, 0.99, 114.8), (15, 5000, 0.4, 5000, 0.94, 192.6)),
]
# Table 5-2: 100 n, 100 rho_b, storeys and lc.
FACTOR_CASES = [
    *((10, 2.5, 5, 200), (10, 2.5, 8, 200), (10, 2.5, 15, 200), (15, 2.5, 5, 500), (15, 2.5, 15, 500)),
    *((20, 2.5, 5, 850), (20, 2.5, 15, 850), (10, 7.5, 5, 200), (10, 7.5, 15, 200), (15, 7.5, 5, 500)),
    *((15, 7.5, 15, 500), (5, 2.5, 6, 500), (8.33, 2.5, 10, 500), (10, 2.5, 5, 500)),
]


def at(run, column, drift):
    return np.interp(drift, run.curve["drift"], run.curve[column])


@pytest.mark.parametrize(("storeys", "lw", "cut", "hx", "ratio", "prototype"), FLAG_WALLS)
def test_yield_displacement_of_flag_walls(storeys, lw, cut, hx, ratio, prototype):
    dy = xlshear.pushover(**flag(storeys, cut * lw, lw=lw, hx=hx, analysis="plane", last_drift=0.006)).summary["dy"]
    phi_y = (1.25 + 1.69 * 0.05 / (1 - cut) + 0.65 * 0.025) * 0.0021 / (lw * (1 - cut))
    assert dy == pytest.approx(phi_y * hx * (2500 * storeys - hx / 2) / ratio, rel=0.10)
    assert dy == pytest.approx(prototype, rel=0.02)


@pytest.mark.slow
def test_the_flag_hinge_against_the_base_curvature():
    """Table 6-4 has a mean of 0.97 and a deviation of 0.15; the prototype, 0.97 and 0.18."""
    ratios = []
    for storeys, lw, cut, hx, *_ in FLAG_WALLS:
        hw = 2500 * storeys
        if (cut >= 0.2 and hx / hw < 0.15) or (cut <= 0.2 and 0.1 <= hx / hw <= 0.15):
            run = xlshear.pushover(**flag(storeys, cut * lw, lw=lw, hx=hx, analysis="plane"))
            drifts = np.arange(np.ceil(run.summary["dy"] / hw / 0.0005), 41) * 0.0005
            drifts = drifts[drifts <= run.summary["drift_end"] + 1e-9]
            ratios += list(drifts * hw / (hx * (hw - hx / 2)) / at(run, "curvature (1/mm)", drifts))
    assert (np.mean(ratios), np.std(ratios)) == pytest.approx((0.97, 0.18), abs=0.02)


@pytest.mark.parametrize(
    ("place", "strips", "printed", "prototype"),
    [
        (2000, 2, 1.175, (1.20, 0.46, 1.11)),
        (3000, 2, 1.09, (1.10, 0.74, 1.50)),
        (1000, 2, 1.27, (1.27, 0.24, 0.70)),
        (2000, 3, 1.27, (1.26, 0.67, 1.61)),
        (2000, 9, 1.27, (1.28, 0.76, 1.86)),
        (2000, 0, 1.00, (0.97, 0.97, 2.03)),
    ],
)
def test_doors_against_the_solid_wall(place, strips, printed, prototype):
    solid, opened = (xlshear.pushover(**wall, analysis="plane") for wall in (study(10), door(place, strips)))
    shear, *strains = (opened.curve[name][-1] / solid.curve[name][-1] for name in ("force (kN)", "eps_t", "eps_c"))
    assert shear == pytest.approx(printed, abs=0.04)
    assert shear == pytest.approx(prototype[0], rel=0.01)
    assert strains == pytest.approx(prototype[1:], rel=0.05)
    rows = opened.response.profile(0.02)
    if strips == 2:  # a second hinge, where they end
        assert rows.curvature[rows.bottom == 5000] > 2 * rows.curvature[rows.top == 5000]


def test_the_solid_walls_hinge():
    summary = xlshear.pushover(**study(10, analysis="plane", du=500)).summary
    assert (summary["phi_u"], summary["yielded_height"]) == pytest.approx((6.3e-6, 7500), rel=0.05)


@pytest.mark.slow
def test_shear_factors_and_the_two_misses():
    """The thesis has means of 1.02 to 1.10 for Fc, 1.03 for its design form and 0.99 for Ft."""
    ratios, lost = [], {}
    for case, (n, rho_b, storeys, lc) in enumerate(FACTOR_CASES, 1):
        wall = study(storeys, n / 100, rho_b=rho_b / 100, lc=lc, mesh="A", last_drift=0.025)
        full, plane = (xlshear.pushover(**wall, analysis=each) for each in ("full", "plane"))
        size = {"hw": wall["hw"], "lw": 5000}
        if full.status != "target" and full.summary["drift_end"] < 0.01:
            lost[case] = full.summary["drift_end"]
        for drift in np.arange(1, 51) * 0.0005:
            plastic = drift - plane.summary["dy"] / wall["hw"]
            if drift > min(full.summary["drift_end"], plane.summary["drift_end"]) or at(full, "eps_c", drift) > 0.015:
                break
            if plastic > 0:
                fc, ft = (at(full, name, drift) / at(plane, name, drift) for name in ("eps_c", "eps_t"))
                own = {"rho_b": rho_b / 100, "gauge": 250, "confined": lc}
                forms = [xlshear.calculate("SLENDER_FC", **size, plastic_drift=plastic, **each) for each in (own, {})]
                ratios.append([forms[0] / fc, forms[1] / fc, xlshear.calculate("SLENDER_FT", **size) / ft])
    assert np.mean(ratios, axis=0) == pytest.approx([1.17, 1.14, 1.06], abs=0.02)
    assert np.std(ratios, axis=0) == pytest.approx([0.16, 0.16, 0.08], abs=0.02)
    assert list(lost) == [1, 2, 4, 6, 8, 10] and min(lost.values()) == pytest.approx(0.0067, rel=0.05)


def test_wall_rw2_against_its_test():
    full, plane = (push(mesh_of(RW2._replace(plane=each), rows=25), 0.025) for each in (False, True))
    assert full.shear.max() == pytest.approx(158.3e3, rel=0.08)
    assert full.shear.max() == pytest.approx(152.3e3, rel=0.01)
    assert plane.at(0.02, plane.shear) / full.at(0.02, full.shear) == pytest.approx(1.095, abs=0.01)
    assert full.first_yield.drift * 3810 == pytest.approx(12.4, rel=0.02)
    assert [full.at(drift, full.shear) for drift in (0.005, 0.01, 0.02)] == pytest.approx(
        [134.5e3, 145.3e3, 151.2e3], rel=0.01
    )
    assert full.at(0.01, full.edge_strains()) == pytest.approx([0.01407, -0.00524], rel=0.05)


@pytest.mark.parametrize(
    ("wall", "elements", "dy", "forces", "strains"),
    [
        (R, 200, 38.5, (965.1, 1056.1, 1172.1), (5.91, 15.98)),
        (R | {"analysis": "plane"}, 200, 34.4, (975.0, 1080.4, 1216.3), (3.60, 23.03)),
        (F, 304, 70.2, (372.2, 409.5, 462.7), (3.81, 12.19)),
        (F | {"analysis": "plane"}, 304, 65.7, (372.8, 412.9, 468.1), (3.14, 15.49)),
        (D, 304, 102.1, (588.5, 748.7, 856.2), (3.04, 7.86)),
    ],
    ids=["R", "R plane", "F", "F plane", "D"],
)
def test_the_prototypes_walls(wall, elements, dy, forces, strains):
    run = xlshear.pushover(**wall, du=wall["hw"] / 100)
    summary = run.summary
    assert (run.status, summary["elements"]) == ("target", elements)
    assert summary["dy"] == pytest.approx(dy, rel=0.02)
    assert at(run, "force (kN)", [0.005, 0.01, 0.02]) == pytest.approx(forces, rel=0.01)
    assert [1000 * summary["eps_c"], 1000 * summary["eps_t"]] == pytest.approx(strains, rel=0.05)
    assert (summary["v_design"], summary["v_peak"]) == pytest.approx(forces[1:], rel=0.01)


def test_fc_and_ft_are_those_strains_over_the_plane_models():
    run = xlshear.pushover(**F, du=250)
    assert (run.summary["factor_c"], run.summary["factor_t"]) == pytest.approx((3.81 / 3.14, 12.19 / 15.49), rel=0.01)
    assert run.curve["force (kN)"][0] == pytest.approx(-19.9, rel=0.01)


@pytest.mark.parametrize(
    ("confined", "moments"),
    [(True, (16091, 20468, 22229, 23898, 25079)), (False, (17117, 21192, 22625, 22970, 20303))],
)
def test_moment_curvature(confined, moments):
    curve = xlshear.moment_curvature(confined, **study(6, 0.15))
    found = np.interp(np.array([0.5, 1, 2, 4, 6]) * 1e-6, curve["curvature (1/mm)"], curve["moment (kN·m)"])
    assert found == pytest.approx(moments, rel=0.01)
    assert curve["eps_c"].max() < 0.05 and curve["c (mm)"] == pytest.approx(curve["eps_c"] / curve["curvature (1/mm)"])


@pytest.mark.slow
def test_a_finer_mesh_changes_little():
    coarse, fine = (xlshear.pushover(**R, refine=k) for k in (1, 2))
    drifts = [0.005, 0.01, 0.015, 0.02]
    assert at(fine, "force (kN)", drifts) == pytest.approx(at(coarse, "force (kN)", drifts), rel=0.004)
    assert at(fine, "eps_c", drifts) == pytest.approx(at(coarse, "eps_c", drifts), rel=0.055)
