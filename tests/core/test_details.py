"""Bars, detailing, piers, coupling beams, corbels, 318-25, the Eurocodes and aci14: the specification's test values."""

import math

import numpy as np
import pytest

from buildings import A, B, near
from xlshear import InputError, calculate, corbel_vn, steps
from xlshear.functions import FUNCTIONS

NEW = {"edition": "318-25"}
WEB_A, WEB_B = ({name: wall[name] for name in ("lw", "tw", "fc")} for wall in (A, B))
HOOPS = {"sv": 100, "fc": 35, "fyt": 420}
SMALL, LARGE = HOOPS | {"length": 900, "width": 300, "cover": 40}, HOOPS | {"length": 1200, "width": 600, "cover": 30}
PIER = {
    "hw": 2400,
    "lw": 800,
    "tw": 250,
    "fc": 28,
    "rho_h": 0.0025,
    "rho_v": 0.0025,
    "lb": 200,
    "tb": 250,
    "rho_b": 0.02,
}
PIER |= {"fyh": 420, "fyv": 420, "fyb": 420, "axial": 400}
HINGES = {"vu": 150, "mpr_top": 498.4, "mpr_bottom": 498.4, "hu": 2400}
DEEP, FACE = {"h": 900, "bw": 300, "fc": 35}, {"bw": 300, "d": 540, "fc": 35}
CORBEL = {"b": 350, "d": 450, "fc": 28}
LOADED = CORBEL | {"vu": 350, "a": 150, "h": 500, "fy": 420}
STIRRUPED = CORBEL | {"fc": 35, "a": 100, "h": 500, "rho_s": 0.004, "fy": 420, "fyh": 420}
TALL = {"lw": 6000, "storeys": 1, "mpr": 9, "mu": 1} | NEW
JOINT = {"area": 1e6, "fck": 30, "fyk": 500, "surface": "rough"}
FIRST = {"lw": 4000, "tw": 250, "fck": 30, "rho_h": 0.003, "fyk": 500, "axial": 2000, "asl": 2000}
SECOND = {"lw": 3000, "tw": 200, "fck": 25, "rho_h": 0.01, "fyk": 500, "asl": 1200}
OLD = {"lw": 3000, "tw": 200, "fc": 28, "rho_h": 0.004, "fyh": 420, "axial": 900}
CASES = [
    ("BAR_AREA", {"bar": 12}, 113.1),
    ("BAR_AREA", {"bar": 16, "count": 4, "units": "MKS"}, 8.04),
    ("BAR_AREA", {"bar": "#4", "count": 3, "units": "US"}, 0.6000),
    ("BAR_AREA", {"bar": " #11"}, 1006.4),
    ("WEB_RATIO", {"bar": 12, "spacing": 200, "tw": 200}, 0.005655),
    ("WEB_RATIO", {"bar": "#5", "spacing": 12, "tw": 8, "curtains": 1, "units": "US-ksi"}, 0.003229),
    ("BAR_COUNT", {"area": 942, "bar": 20}, 3),
    ("BAR_COUNT", {"area": 0.6, "bar": "#4", "units": "US"}, 3),
    ("BAR_COUNT", {"area": 943, "bar": 20}, 4),
    ("ACI_CURTAINS", WEB_A | {"vu": 1, "hw": 36000, "tw": 250}, 2),
    ("ACI_CURTAINS", WEB_A | {"vu": 1, "hw": 3000, "special": False}, 2),
    ("ACI_CURTAINS", WEB_B | {"vu": 719.5, "hw": 4000}, 1),
    ("ACI_CURTAINS", WEB_B | {"vu": 719.7, "hw": 4000}, 2),
    ("ACI_CURTAINS", WEB_B | {"vu": 719.7, "hw": 4000, "special": False}, 1),
    ("ACI_SPACING_H", {"lw": 4000, "tw": 120}, 360),
    ("ACI_SPACING_H", {"lw": 1500, "tw": 200}, 300),
    ("ACI_SPACING_H", {"lw": 1500, "tw": 200, "shear_steel": False}, 450),
    ("ACI_SPACING_V", {"lw": 1500, "tw": 200}, 450),
    ("ACI_SPACING_V", {"lw": 45, "tw": 10, "units": "US"}, 15),
    ("END_RHO_MIN", {"fc": 35, "fy": 420}, 0.00704),
    ("END_RHO_MIN", {"fc": 28, "fy": 550}, 0.00481),
    ("END_RHO", {"lw": 6000, "rho_v": 0.003, "lb": 900, "rho_b": 0.015}, 0.01500),
    ("END_RHO", {"lw": 6000, "rho_v": 0.003, "lb": 600, "rho_b": 0.015}, 0.01100),
    ("END_HEIGHT", {"lw": 6000, "mu": 22000, "vu": 2400}, 6000),
    ("END_HEIGHT", {"lw": 6000, "mu": 22000, "vu": 600}, 12222),
    ("HOOP_AREA_ACROSS", SMALL, 1018),
    ("HOOP_AREA_ALONG", SMALL, 273),
    ("HOOP_AREA_ACROSS", LARGE, 855),
    ("HOOP_AREA_ALONG", LARGE, 405),
    ("HOOP_AREA_ALONG", LARGE | {"fyt": 1000}, round(405 * 420 / 690, 1)),
    ("HOOP_HX_MAX", {"width": 300}, 200),
    ("HOOP_HX_MAX", {"width": 600}, 350),
    ("HOOP_SPACING", {"length": 900, "width": 300, "hx": 200, "bar": 20, "fy": 420}, 100),
    ("HOOP_SPACING", {"length": 900, "width": 600, "hx": 320, "bar": 25, "fy": 550}, 110),
    ("HOOP_SPACING", {"length": 900, "width": 600, "hx": 100, "bar": 25, "fy": 600}, 100),
    ("TIE_RHO_LIMIT", {"fy": 420}, 0.00667),
    ("TIE_SPACING", {"bar": 16, "fy": 420}, 96),
    ("TIE_SPACING", {"bar": 16, "fy": 420, "hinge": False}, 128),
    ("TIE_SPACING", {"bar": 32, "fy": 420, "hinge": False}, 200),
    ("TIE_SPACING", {"bar": 25, "fy": 550}, 125),
    ("TIE_SPACING", {"bar": 25, "fy": 550, "hinge": False}, 150),
    ("HOOK_SHEAR", WEB_A, 883.9),
    ("HOOK_SHEAR", WEB_B, 351.4),
    ("ACI_MPR", PIER, 509.1),
    ("ACI_VN", PIER, 389.9),
    ("PIER_VE", HINGES, 415.3),
    ("PIER_VE", HINGES | {"omega": 2.5}, 375),
    ("PIER_VE", HINGES | {"vu": 500}, 500),
    ("DIAGONAL_PHI_VN", DEEP | {"avd": 2000, "fy": 420, "angle": 20}, 488.4),
    ("DIAGONAL_PHI_VN", DEEP | {"avd": 4000, "fy": 420, "angle": 30}, 1126.9),
    ("DIAGONAL_HOOPS_LEVEL", DEEP | HOOPS | {"cover": 40}, 1018),
    ("DIAGONAL_HOOPS_UPRIGHT", DEEP | HOOPS | {"cover": 40}, 273),
    ("DIAGONAL_HOOP_SPACING", {"bar": 25, "fy": 690}, 150),
    *(("DIAGONAL_HOOP_SPACING", {"bar": 25, "fy": fy} | NEW, s) for fy, s in ((420, 150), (550, 125), (690, 100))),
    ("BEAM_MPR", FACE | {"steel": 1500, "fy": 420}, 393.9),
    ("BEAM_MPR", FACE | {"steel": 2500, "fy": 420}, 643.6),
    ("BEAM_PHI_MN", FACE | {"steel": 1500, "fy": 420}, round(0.9 * 0.63 * (540 - 630000 / 8925 / 2), 1)),
    ("BEAM_VE", FACE | {"steel": 1500, "fy": 420, "vu": 100, "gravity": 0, "ln": 2400}, round(2 * 393.9 / 2.4, 1)),
    (
        "BEAM_VE",
        FACE | {"steel": 2500, "fy": 420, "vu": 100, "gravity": 40, "ln": 2400},
        round(2 * 643.6 / 2.4 + 40, 1),
    ),
    ("BEAM_VE", FACE | {"steel": 1500, "fy": 420, "vu": 400, "gravity": 0, "ln": 2400}, 400),
    ("BEAM_PHI_VN", FACE | {"av": 226, "fyt": 420, "sv": 100}, 384.4),
    ("BEAM_PHI_VN", FACE | {"av": 600, "fyt": 420, "sv": 100}, round(0.75 * 0.66 * 35**0.5 * 162, 1)),
    ("BEAM_RHO_MIN", {"fc": 28, "fy": 420}, 0.003333),
    ("BEAM_RHO_MIN", {"fc": 49, "fy": 420}, 0.004167),
    *(
        ("BEAM_HOOP_SPACING", {"d": d, "bar": 25, "fy": fy}, s)
        for d, fy, s in ((540, 420, 135), (900, 420, 150), (900, 550, 125))
    ),
    ("CORBEL_NUC_MIN", {"sustained": 200}, 64),
    ("CORBEL_NUC_MIN", {"sustained": 250}, 80),
    ("CORBEL_PHI_BN", {"fc": 28, "w": 100, "plate": 350}, 541.5),
    ("CORBEL_PHI_BN", {"fc": 28, "w": 40, "plate": 350}, 216.6),
    ("CORBEL_PHI_VMAX", CORBEL | {"lam": 0.75, "a": 150}, 574.9),
    ("CORBEL_PHI_VMAX", CORBEL | {"lam": 0.75, "a": 450, "fc": 21}, 322.5),
    ("CORBEL_AVF", LOADED | {"lam": 0.75}, 1058.2),
    ("CORBEL_AVF", LOADED | {"lam": 0.95}, round(1058.2 * 0.75 / 0.85, 1)),
    ("CORBEL_AN", LOADED | {"fy": 1000, "nuc": 70}, round(70000 / 0.75 / 690, 1)),
    ("CORBEL_TIE_STRESS", LOADED | {"vu": 430, "nuc": 430, "a": 300, "d": 300, "h": 560}, 221),
    ("ACI_CORBEL_VN", STIRRUPED | {"rho_h": 0.01}, 960.8),
    ("ACI_CORBEL_VN", STIRRUPED | {"rho_h": 0.01, "cap_stirrups": True}, 555.7),
    ("ACI_CORBEL_VN", STIRRUPED | {"rho_h": 0.002, "cap_stirrups": True}, 555.7),
    ("ACI_AMPLIFICATION", TALL | {"hwcs": 36000, "hn": 36000}, round(1.5 * 1.2416, 4)),
    ("ACI_AMPLIFICATION", TALL | {"hwcs": 12000, "hn": 10000}, round(1.5 * 1.0881, 4)),
    ("ACI_AMPLIFICATION", TALL | {"hwcs": 9000}, 1.250),
    ("ACI_AMPLIFICATION", TALL | {"hwcs": 36000, "omega": 2.5}, 2.500),
    ("ACI_PHI_SHEAR", {"vn": 2402.3, "mn": 5926, "vu": 1750, "mu": 2500, "by_displacement": True} | NEW, 0.60),
    ("ACI_PHI_SHEAR", {"vn": 1, "mn": 9, "vu": 9, "mu": 1, "overstrength": 1.5} | NEW, 0.75),
    ("ACI_PHI_SHEAR", {"vn": 1, "mn": 9, "vu": 9, "mu": 1, "by_omega": True} | NEW, 0.75),
    ("ACI_VN", A | {"fc": 100} | NEW, 5428.7),
    ("ACI_VN", A | {"fc": 100}, 5706.0),
    ("ACI_VN", A | NEW, 4456.3),
    ("ACI_PHI_VN", A | {"fc": 100, "special": False} | NEW, 0.75 * 5706.0),
    ("ACI_PHI_MN", A | {"axial": 12000} | NEW, 33740),
    ("ACI_PHI_MN", A | {"axial": 12000}, 36614),
    ("ACI_PHI_MN", A | {"axial": 5000} | NEW, 24350),
    ("ACI_PHI_SLIDING", B | {"phi": 0.6, "surface": "rough", "axial": 900} | NEW, 1991.5),
    ("ACI_PHI_SLIDING", B | {"phi": 0.6, "lam": 0.75} | NEW, 870.9),
    ("ACI_PHI_SLIDING", B | {"phi": 0.6, "lam": 0.75}, 653.2),
    ("EC2_JOINT_VRD", JOINT | {"avf": 6000, "axial": 2000}, 3767),
    ("EC2_JOINT_VRD", JOINT | {"avf": 6000, "axial": -500}, 1476),
    ("EC2_JOINT_VRD", JOINT | {"avf": 20000, "axial": 4000}, 5280),
    ("EC2_EXTRA_TENSION", FIRST | {"ved": 1200}, 1500),
    ("EC2_RHO_H_MIN", {"rho_v": 0.006}, 0.001500),
    ("EC2_RHO_H_MIN", {"rho_v": 0.003}, 0.001000),
    ("EC8_VED", {"vu": -1200}, 1800),
    ("EC8_AXIAL_RATIO", {"area": 1e6, "fck": 30, "axial": 2000}, 0.1000),
    ("EC8_AXIAL_RATIO", {"area": 1e6, "fck": 30, "axial": 9000}, 0.4500),
    ("EC8_TW_MIN", {"hu": 2800}, 150),
    ("EC8_TW_MIN", {"hu": 3820}, 191),
    ("ACI14_VN", OLD | {"hw": 3000}, 1672.2),
    ("ACI14_VN", OLD | {"hw": 12000}, 1047.1),
    ("ACI14_VN", OLD | {"hw": 1200, "rho_h": 0.01, "axial": 0}, 2108.1),
]


@pytest.mark.parametrize(("name", "inputs", "printed"), CASES)
def test_the_specifications_values(name, inputs, printed):
    assert calculate(name, **inputs) == near(printed)


def test_a_column_of_bars_mixes_sizes_and_refuses_the_unknown():
    found = FUNCTIONS["BAR_AREA"]([[10.0], ["#3"], ["#12"], [1.2], [None]], [[2.0]])
    assert [str(cell)[:6] for (cell,) in found] == ["157.07", "141.93", "#VALUE", "#NUM!", "#N/A"]
    with pytest.raises(InputError, match="whole number"):
        calculate("BAR_AREA", bar=12, count=2.5)


@pytest.mark.parametrize(
    ("ln", "vu", "kind"),
    [(1500, 600, "diagonal"), (1500, 500, "either"), (1800, 600, "either"), (3600, 600, "conventional")],
)
def test_the_kind_of_a_coupling_beam(ln, vu, kind):
    found = steps("BEAM_KIND", **DEEP, ln=ln, vu=vu)
    assert (found["kind"], found["v_diagonal"]) == (kind, near(527.1))


def test_no_corbel_design_where_the_tie_would_not_yield():
    with pytest.raises(InputError, match="would not yield"):
        calculate("CORBEL_AF", **LOADED | {"vu": 430, "nuc": 430, "a": 300, "d": 300, "h": 560})


@pytest.mark.parametrize(("rho_h", "words"), [(0.002, "OK"), (0.001, "at least half"), (0.01, "at most half")])
def test_the_aci_corbels_range_marks_its_stirrups(rho_h, words):
    corbel = STIRRUPED | {"rho_h": rho_h}
    assert words in FUNCTIONS["CORBEL_CHECK"]([["aci"]], [list(corbel), list(corbel.values())])[0][0]
    assert corbel_vn("aci", **corbel) > 0


def test_the_steps_of_318_25():
    assert [steps("ACI_VN", **A | {"lb": 300, "tb": tb} | NEW)["alpha_sh"] for tb in (300, 1500, 3000)] == [
        1,
        near(1.094),
        1.2,
    ]
    assert steps("ACI_PHI_MN", **A | NEW, axial=12000)["phi_flexure"] == near(0.7812)
    with pytest.raises(InputError, match="hn"):
        calculate("ACI_AMPLIFICATION", **TALL, hwcs=36000)


@pytest.mark.parametrize(
    ("wall", "printed"), [(FIRST, (474.9, 2.5, 2347.8, 2621.8)), (SECOND, (136.7, 1.034, 1942.9, 1942.9))]
)
def test_eurocode_shear(wall, printed):
    found = steps("EC2_VRD", **wall)
    assert [found[name] for name in ("vrd_c", "cot_theta", "vrd_s", "vrd_max")] == list(map(near, printed))
    assert found["vrd"] == near(printed[2])


def test_eurocode_struts_weaken_under_high_load():
    assert steps("EC2_VRD", **FIRST | {"axial": 16000})["alpha_cw"] == pytest.approx(0.5)


@pytest.mark.slow
def test_eurocode_shear_against_structuralcodes():
    from structuralcodes.codes import ec2_2004

    rng = np.random.default_rng(2)
    for _ in range(200):
        lw, tw, fck, rho_h, fyk = rng.uniform((200, 150, 20, 0, 400), (6000, 400, 80, 0.02, 600))
        alpha_cc, gamma_c, gamma_s = rng.uniform((0.85, 1.2, 1), (1, 1.6, 1.2))
        fcd, asl = alpha_cc * fck / gamma_c, rng.uniform(0, 0.025) * lw * tw
        axial = rng.uniform(-0.02, 0.55) * fcd * lw * tw
        factors = {"alpha_cc": alpha_cc, "gamma_c": gamma_c, "gamma_s": gamma_s}
        ours = steps("EC2_VRD", lw=lw, tw=tw, fck=fck, rho_h=rho_h, fyk=fyk, axial=axial / 1000, asl=asl, **factors)
        theta = min(max(math.degrees(math.atan(1 / ours["cot_theta"])), 21.8), 45)
        theirs = (
            ec2_2004.VRdc(fck, 0.8 * lw, asl, tw, axial, lw * tw, fcd, gamma_c=gamma_c),
            ec2_2004.VRds(rho_h * tw * 100, 100, 0.72 * lw, theta, fyk, gamma_s=gamma_s),
            ec2_2004.VRdmax(tw, 0.72 * lw, fck, theta, 0, lw * tw, fcd),
        )
        assert [1000 * ours[name] for name in ("vrd_c", "vrd_s", "vrd_max")] == pytest.approx(theirs, rel=1e-9)
        angles = np.linspace(21.81, 45, 50)
        others = (
            min(
                ec2_2004.VRds(rho_h * tw, 1, 0.72 * lw, t, fyk, gamma_s=gamma_s),
                ec2_2004.VRdmax(tw, 0.72 * lw, fck, t, 0, lw * tw, fcd),
            )
            for t in angles
        )
        assert 1000 * ours["vrd"] >= max(others) * (1 - 1e-9)
