"""The section that is designed: its bars stand where they are drawn, and displace concrete."""

import numpy as np
import pytest

import strips
from buildings import A, B, near
from xlshear import InputError, calculate
from xlshear.drawings.bars import _end_bar
from xlshear.walls._layout import laid_out

BARBELL = A | {"lw": 5000, "tw": 250, "fc": 28, "lb": 700, "tb": 700, "rho_v": 2 * 113.1 / 200 / 250}
BARBELL |= {"rho_b": 32 * 615.75 / 700**2, "n_b": 32, "inset": 56}
CUT_FLANGE = A | {"rho_v": 0.003, "lb": 300, "tb": 2800, "whole_tb": 6000, "rho_b": 0.004}
CUT_FLANGE |= {"lb_2": 900, "tb_2": 300, "rho_b_2": 0.015}


@pytest.mark.parametrize(
    ("wall", "axial", "printed"),
    [(A, 0, (461, 13902, 12511, 17093)), (A, 5000, (985, 25871, 24367, 28758)), (B, 900, (508, 5923, 5470, 6902))],
)
def test_the_specifications_even_band(wall, axial, printed):
    found = [calculate(name, **wall, axial=axial) for name in ("ENDS_C", "ENDS_MN", "ACI_PHI_MN", "ACI_MPR")]
    assert found == list(map(near, printed))


def test_the_specifications_heavy_barbell():
    assert calculate("ENDS_C", **BARBELL, axial=9000) == pytest.approx(990, rel=0.005)
    assert calculate("ENDS_MN", **BARBELL, axial=9000) == near(58449)


def test_a_cut_flange_keeps_the_whole_sections_centroid():
    assert calculate("ENDS_PHI_MN", **CUT_FLANGE, axial=12000) == pytest.approx(30800, rel=0.002)
    assert calculate("ENDS_PHI_MN", **CUT_FLANGE, axial=12000) == near(
        round(strips.of_wall(**CUT_FLANGE).phi_mn(12000))
    )
    with pytest.raises(InputError, match="whole_tb"):
        calculate("ENDS_PHI_MN", **CUT_FLANGE | {"whole_tb": 2000})


def test_the_predictors_keep_their_section():
    assert [calculate(name, **B, axial=900) for name in ("FLEXURE_MN", "ENDS_MN")] == [
        pytest.approx(5926, abs=0.6),
        pytest.approx(5923, abs=0.6),
    ]


@pytest.mark.parametrize(
    ("lb", "tb", "count"), [(700, 700, 32), (900, 300, 16), (300, 200, 6), (300, 2400, 40), (400, 200, 4)]
)
def test_the_bars_are_drawn_evenly_with_one_in_each_corner(lb, tb, count):
    layout = laid_out(float(lb), float(tb), float(count), 50.0)
    drawn = sorted((round(x, 6), round(y + tb / 2, 6)) for x, y in (_end_bar(bar, layout) for bar in range(count)))
    np.testing.assert_allclose(drawn, sorted(strips.round_the_end(lb, tb, count, 50)), atol=1e-5)


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5, 9, 12, 15])
def test_two_lines_and_a_band_have_the_spread_of_the_bars_that_are_drawn(count):
    layout = laid_out(800.0, 250.0, float(count), 50.0)
    drawn = np.array([_end_bar(bar, layout)[0] for bar in range(count)])
    lines = 2 * layout.in_each_line
    assert (lines + (1 - lines) / 3) * layout.length**2 / 4 == pytest.approx(np.mean((drawn - 400) ** 2), rel=0.04)


def seeded_wall(rng, shape):
    """With up to 6 % in an end, in bars that fit, and a load of up to 0.3 fc Ag."""
    tw = rng.uniform(180, 400)
    wall = {"hw": 200_000, "lw": rng.uniform(10, 25) * tw, "tw": tw, "fc": rng.uniform(21, 70), "rho_h": 0}
    wall |= {"rho_v": rng.uniform(0.0025, 0.01), "fyv": rng.choice([420, 550])}
    for tag, kind in zip(("", "_2"), {"rectangle": "ss", "barbell": "bb", "T": "sf", "L": "fs"}[shape], strict=True):
        lb, tb = {"s": (0.14 * wall["lw"], tw), "f": (tw, rng.uniform(3, 7) * tw), "b": (2 * tw, 2 * tw)}[kind]
        rho = rng.uniform(0.005, 0.06)
        count = 2 * round((lb + tb - 240) / rng.uniform(130, 220) + 1)
        end = {
            "lb": lb,
            "tb": tb,
            "rho_b": rho,
            "fyb": rng.choice([420, 550]),
            "n_b": count,
            "inset": rng.uniform(50, 70),
        }
        wall |= {name + tag: value for name, value in end.items()}
    area = wall["lw"] * tw + sum(wall[f"lb{tag}"] * (wall[f"tb{tag}"] - tw) for tag in ("", "_2"))
    return wall, rng.uniform(0, 0.3) * wall["fc"] * area / 1000


def assert_within_the_bounds(c, phi_mn):
    """Each is ours over the other method's."""
    assert min(c) > 0.985 and max(phi_mn) < 1.005 and np.mean(np.array(phi_mn) > 0.97) >= 0.95


@pytest.mark.parametrize("shape", ["rectangle", "barbell", "T", "L"])
def test_against_separate_bars(shape):
    rng, c, phi_mn = np.random.default_rng(ord(shape[0])), [], []
    for _ in range(25):
        wall, axial = seeded_wall(rng, shape)
        other = strips.of_wall(**wall)
        c.append(calculate("ENDS_C", **wall, axial=axial) / other.nominal(axial)[0])
        phi_mn.append(calculate("ENDS_PHI_MN", **wall, axial=axial) / other.phi_mn(axial))
    assert_within_the_bounds(c, phi_mn)


def in_concreteproperties(wall, shape):
    """End 1 is at the top, and crushes."""
    import concreteproperties as cp
    from sectionproperties.pre.geometry import Geometry
    from shapely import box, union_all

    lw, tw, fc = wall["lw"], wall["tw"], wall["fc"]
    block = cp.RectangularStressBlock(fc, 0.85, float(np.interp(fc, (28, 56), (0.85, 0.65))), 0.003)
    parts, bars = [box(-tw / 2, 0, tw / 2, lw)], []
    for tag, bottom in (("", lw - wall["lb"]), ("_2", 0)):
        lb, tb, count = (wall[name + tag] for name in ("lb", "tb", "n_b"))
        left = -tw / 2 if shape == "L" else -tb / 2
        parts.append(box(left, bottom, left + tb, bottom + lb))
        places = strips.round_the_end(lb, tb, count, wall[f"inset{tag}"])
        bars += [(wall[f"rho_b{tag}"] * lb * tb / count, left + y, bottom + x, wall[f"fyb{tag}"]) for x, y in places]
    web = lw - wall["lb"] - wall["lb_2"]
    count = round(web / 250)
    bars += [
        (wall["rho_v"] * tw * web / count, 0, wall["lb_2"] + web * (i + 0.5) / count, wall["fyv"]) for i in range(count)
    ]
    outline = union_all(parts)
    geometry = Geometry(outline, cp.Concrete("c", 2.4e-6, cp.ConcreteLinear(30_000), "grey", block, 3))
    for area, x, y, fy in bars:
        steel = cp.SteelBar("s", 7.85e-6, cp.SteelElasticPlastic(fy, 200_000, 1), "black")
        geometry = cp.add_bar(geometry, area, steel, x, y)
    return cp.ConcreteSection(geometry, moment_centroid=(outline.centroid.x, outline.centroid.y))


@pytest.mark.slow
def test_against_concreteproperties():
    from scipy.optimize import brentq

    rng, c, phi_mn = np.random.default_rng(25), [], []
    for shape in ["rectangle", "barbell", "T", "L"] * 5:
        wall, axial = seeded_wall(rng, shape)
        at, phi = in_concreteproperties(wall, shape).calculate_ultimate_section_actions, strips.of_wall(**wall).phi
        depths = [
            brentq(lambda d, f=factor, at=at, p=axial: f(d) * at(d).n / 1000 - p, 20, 2 * wall["lw"], rtol=1e-4)
            for factor in (lambda _: 1, phi)
        ]
        c.append(calculate("ENDS_C", **wall, axial=axial) / depths[0])
        phi_mn.append(calculate("ENDS_PHI_MN", **wall, axial=axial) / (phi(depths[1]) * at(depths[1]).m_x / 1e6))
    assert_within_the_bounds(c, phi_mn)
