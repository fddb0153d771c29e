"""The functions for special walls and for T and L walls, against the design specification's test values.

Those that depend on Mn or c, and that it gives for the earlier section, are worked again by `strips`.
"""

import math

import pytest

from buildings import T_TURNED, A, B, T, near
from xlshear import calculate, steps

DRIFTING = {"lw": 6000, "tw": 300, "fc": 35, "c": 1131, "ve": 3000, "du": 540, "hwcs": 36000}
ROUGH = B | {"phi": 0.6, "surface": "rough"}
FLANGE = {"tw": 300, "tb": 9000, "next_web": 5000}
CASES = [
    ("BOUNDARY_C_LIMIT", {"hw": 36000, "lw": 6000, "du": 300}, 800),
    ("BOUNDARY_C_LIMIT", {"hw": 45000, "lw": 6000, "du": 300}, 1000),
    ("ACI_PHI_MN", A | {"fyv": 1000, "fyb": 1000, "axial": 3000}, 26618),
    ("ACI_FC_MIN", {"fy": 690, "special": False}, 17),
    ("ACI_FC_MIN", {"fy": 550}, 21),
    ("ACI_FC_MIN", {"fy": 690}, 35),
    ("ACI_FC_MIN", {"fy": 60_000, "units": "US", "special": False}, 2500),
    ("ACI_FC_MIN", {"fy": 80_000, "units": "US"}, 3000),
    ("ACI_FC_MIN", {"fy": 100, "units": "US-ksi"}, 5),
    ("ACI_PHI_VN", B | {"fyh": 550, "special": False}, 1801.7),
    ("ACI_PHI_VN", B | {"rho_h": 0.0075, "limit": "segment", "special": False}, 2095.4),
    ("ACI_PHI_VN", B | {"rho_h": 0.0075, "limit": "segment"}, 2635.2),
    ("ACI_RHO_H_REQUIRED", B | {"fyh": 550, "vu": 1801.7, "special": False}, 0.004000),
    ("ACI_PHI_SLIDING", ROUGH | {"lam": 0.95}, 1233.8),
    ("ACI_PHI_SLIDING", ROUGH | {"lam": 0.75}, 1088.6),
    ("ACI_PHI_SLIDING", ROUGH | {"axial": -1500}, 451.5),
    ("ACI_MPR", A, 17093),
    ("ACI_MPR", A | {"axial": 5000}, 28758),
    ("ACI_MPR", B | {"axial": 900}, 6902),
    ("ENDS_MN", B | {"axial": 900}, 5923),
    ("ACI_PHI_SHEAR", {"vn": 2402.3, "mn": 5926, "vu": 1750, "mu": 5000}, 0.75),
    ("ACI_PHI_SHEAR", {"vn": 2402.3, "mn": 5926, "vu": -1750, "mu": 2500}, 0.60),
    ("ACI_PHI_SHEAR", {"vn": 2402.3, "mn": 5926, "vu": 1750, "mu": 2500, "by_displacement": True}, 0.75),
    ("ACI_SHARED_VMAX", {"lw": 4000, "tw": 200, "fc": 28}, 2793.9),
    ("ACI_VE", {"vu": -2400, "lw": 6000, "hwcs": 36000, "storeys": 12, "mpr": 28670, "mu": 22000}, 6120),
    ("ACI_AMPLIFICATION", {"lw": 6000, "hwcs": 10800, "storeys": 3, "mpr": 100, "mu": 0}, 3),
    ("ACI_AMPLIFICATION", {"lw": 6000, "hwcs": 90000, "storeys": 30, "mpr": 1, "mu": 1}, 2.7),
    ("BOUNDARY_HEIGHT", {"lw": 6000, "mu": 22000, "vu": 2400}, 6000),
    ("BOUNDARY_HEIGHT", {"lw": 6000, "mu": -22000, "vu": 600}, 9167),
    ("BOUNDARY_HEIGHT", {"lw": 6000, "mu": 0, "vu": 0}, 6000),
    ("BOUNDARY_WIDTH", {"hu": 3200, "lw": 6000, "c": 1131}, 200),
    ("BOUNDARY_WIDTH", {"hu": 3200, "lw": 6000, "c": 2567}, 300),
    ("BOUNDARY_WIDTH", {"hu": 3200, "lw": 6000, "c": 2567, "slender": False}, 200),
    ("BOUNDARY_WIDTH", {"hu": 120, "lw": 240, "c": 100, "units": "US"}, 12),
    ("BOUNDARY_LENGTH", {"lw": 6000, "c": 254, "flange": 300}, 600),
    ("BOUNDARY_LENGTH", {"lw": 6000, "c": 1500, "flange": 300}, 900),
    ("BOUNDARY_DRIFT_CAPACITY", DRIFTING | {"width": 300}, 0.02065),
    ("BOUNDARY_DRIFT_CAPACITY", DRIFTING | {"width": 400}, 0.02725),
    ("BOUNDARY_DRIFT_CAPACITY", DRIFTING | {"c": 2567, "width": 150}, 0.015),
    ("BOUNDARY_DRIFT_RATIO", DRIFTING | {"width": 300}, round(0.0225 / 0.02065, 3)),
    ("BOUNDARY_DRIFT_RATIO", DRIFTING | {"width": 420, "du": 2000}, round(411.9 / 420, 3)),
    ("FLANGE_WIDTH", FLANGE | {"above": 36000}, 5300),
    ("FLANGE_WIDTH", FLANGE | {"above": 6000}, 3300),
    ("FLANGE_WIDTH", FLANGE | {"above": 6000, "sides": 1}, 1800),
    ("FLANGE_WIDTH", FLANGE | {"above": 36000, "tb": 2000}, 2000),
]


@pytest.mark.parametrize(("name", "inputs", "printed"), CASES)
def test_the_specifications_values(name, inputs, printed):
    assert calculate(name, **inputs) == near(printed)


def test_tension_can_leave_no_sliding_strength():
    assert math.isnan(calculate("ACI_PHI_SLIDING", **ROUGH, axial=-2200))


@pytest.mark.parametrize(
    ("hwcs", "storeys", "ratio", "expected"),
    [
        (36000, 12, 1.303, (1.5, 1.7, 2.55)),
        (36000, 12, 2.389, (2.389, 1.7, 3)),
        (18000, 3, 1.6, (1.6, 1.396, 2.234)),
        (10800, 3, 1.7, (1.7, 1, 1.7)),
        (9000, 3, 2, (1, 1, 1)),
    ],
)
def test_amplification(hwcs, storeys, ratio, expected):
    found = steps("ACI_AMPLIFICATION", lw=6000, hwcs=hwcs, storeys=storeys, mpr=1000 * ratio, mu=1000)
    assert [found[name] for name in ("overstrength", "dynamic", "amplification")] == list(map(near, expected))


@pytest.mark.parametrize(
    ("wall", "axial", "printed"),
    [
        (T, 0, (684.9, 26624, 23962, 32784)),
        (T, 5000, (1257.8, 42077, 39283, 47622)),
        (T_TURNED, 0, (76.1, 14658, 13192, 18250)),
        (T_TURNED, 5000, (128.2, 24778, 23299, 28293)),
    ],
)
def test_the_t_wall(wall, axial, printed):
    found = [calculate(name, **wall, axial=axial) for name in ("ENDS_C", "ENDS_MN", "ENDS_PHI_MN", "ACI_MPR")]
    assert found == list(map(near, printed))


@pytest.mark.parametrize(("wall", "stress", "centroid"), [(T, 9.73, 3884.5), (T_TURNED, 6.17, 2115.5)])
def test_the_t_walls_gross_section(wall, stress, centroid):
    shape = {name: wall[name] for name in ("lw", "tw", "fc", "lb", "tb", "lb_2", "tb_2")}
    found = steps("ENDS_STRESS_RATIO", **shape, axial=5000, mu=20000)
    assert [found["ag"], found["inertia"], found["offset"] + 3000, found["edge_stress"]] == [
        near(2.61e6),
        near(9.9435e12),
        near(centroid),
        near(stress),
    ]


def test_two_like_ends_give_the_symmetric_functions():
    for bars in ({}, {"n_b": 16, "inset": 52}):
        alike = calculate("ACI_PHI_MN", **A | bars, axial=15000)
        assert calculate("ENDS_PHI_MN", **A | bars, axial=15000) == pytest.approx(alike)
