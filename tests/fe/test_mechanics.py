"""The laws, the element and the solver against hand values and against mechanics that owes nothing to them."""

from dataclasses import replace

import numpy as np
import pytest

import xlshear
from study_walls import D, F, study
from xlshear.fe import element, solver
from xlshear.fe.layout import Layout, mesh_of
from xlshear.fe.materials import Concrete, Confinement, Membrane, Steel, Zone, cracking_stress
from xlshear.fe.solver import push
from xlshear.fe.structure import Structure

WEB = Zone(300, 30, 0.0025, 420, 0.0025, 420)
ONE = np.zeros(1, dtype=int)


def concrete_stress(zone, strain, refine=1):
    return Concrete([zone], ONE, refine).stress(np.array([strain]))[0].item()


@pytest.mark.parametrize(
    ("strain", "confinement", "refine", "expected"),
    [
        (-0.0025, None, 1, -30),
        (-0.005, None, 1, -30 * 3.1 * 2 / (2.1 + 2**3.1)),
        (-0.0075, None, 2, -30 * 3.1 * 2 / (2.1 + 2**3.1)),
        (-0.00125, None, 2, -30 * 3.1 * 0.5 / (2.1 + 0.5**3.1)),
        (-0.012, Confinement(40, 0.006), 1, -40 * 2.1 * 2 / (1.1 + 2**2.1)),
        (0, None, 1, 0),
        (0.00004, None, 1, 0.31 * 30**0.5 / 2),
        (0.0008, None, 1, 0.31 * 30**0.5 * 0.1**0.6),
        (0.0008, Confinement(40, 0.006), 1, 0.31 * 30**0.5 * 0.1**0.4),
    ],
)
def test_each_branch_of_the_concrete(strain, confinement, refine, expected):
    assert concrete_stress(WEB._replace(confinement=confinement), strain, refine) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("rho", "fy", "hardening"), [(0.0025, 295.83, 0.04570), (0.025, 373.56, 0.025), (0.0002, 0.51 * 420, 0.07)]
)
def test_embedded_steel(rho, fy, hardening):
    steel = Steel(np.array(rho), np.array(420.0), cracking_stress(30))
    assert (steel.fy, steel.hardening) == pytest.approx((fy, hardening), rel=1e-4)
    for strain in (0.02, -0.02):
        far = np.sign(strain) * fy * (1 - hardening) + hardening * 200_000 * strain
        assert steel.stress(np.array(strain))[0] / rho == pytest.approx(far, rel=1e-3)


def test_the_membrane_at_the_specified_strain():
    state = Membrane([WEB], ONE).state(np.array([[0.002], [0.004], [0.008]]))
    assert [state.beta.item(), *state.stress.ravel()] == pytest.approx([0.5097, -5.2637, -2.8248, 4.7860], abs=6e-5)


def test_before_cracking_and_crushing_the_stiffness_is_the_derivative_of_the_stress():
    strain = np.random.default_rng(1).uniform(-1, 1, (3, 50)) * [[1e-4], [1e-4], [1e-4]] - [[6e-4], [4e-4], [0]]
    membrane = Membrane([WEB], np.zeros(50, dtype=int))
    terms = membrane.stiffness(membrane.state(strain))
    for (r, s), term in zip(element.TERMS, terms, strict=True):
        nudge = 1e-9 * np.eye(3)[s][:, None]
        slope = (membrane.state(strain + nudge).stress[r] - membrane.state(strain - nudge).stress[r]) / 2e-9
        np.testing.assert_allclose(term, slope, rtol=1e-4, atol=0.01)


def test_confinement_from_hoops():
    hoops = {"fc": 30, "ash": 157, "fyt": 420, "core": 240, "sv": 100, "held_spacing": 200}
    assert xlshear.calculate("CONFINED_FC", **hoops) == pytest.approx(35.17, abs=0.005)
    assert xlshear.calculate("CONFINED_STRAIN", **hoops) == pytest.approx(0.004653, abs=5e-7)
    close = hoops | {"ash": 30, "sv": 50, "held_spacing": 20}  # k2 is capped, and fl is 1.05 MPa
    assert xlshear.calculate("CONFINED_FC", **close) == pytest.approx(30 + 6.7 * 1.05**0.83)
    summary = xlshear.pushover(**study(3, fcc=None, eps_cc=None, last_drift=0.001) | hoops).summary
    assert (summary["fcc"], summary["eps_cc"]) == pytest.approx((35.17, 0.004653), rel=2e-4)


@pytest.fixture(scope="module")
def structure():
    return Structure(mesh_of(xlshear.pushover(**D).layout))


def field(structure, u, v, turn):
    x, y = np.meshgrid(structure.mesh.xs, structure.mesh.ys)
    return np.stack(np.broadcast_arrays(u(x, y), v(x, y), turn), axis=-1)


def test_rigid_motion_strains_nothing(structure):
    moved = field(structure, lambda x, y: 3 - 0.01 * y, lambda x, y: -7 + 0.01 * x, 0.01)
    assert np.abs(structure.strains_of_nodes(moved)).max() < 1e-14


def test_uniform_stretch_is_exact(structure):
    strains = structure.strains_of_nodes(field(structure, lambda x, y: 0.002 * x, lambda x, y: -0.001 * y, 0.0))
    # The corner rotations are 0, so along its other way each displacement is constant.
    np.testing.assert_allclose(strains, np.broadcast_to([[[0.002]], [[-0.001]], [[0]]], strains.shape), atol=1e-14)


def test_the_banded_solution_undoes_the_forces_of_a_small_movement(structure):
    squeezed = np.zeros((3, *structure.volume.shape)) - [[[3e-4]], [[5e-4]], [[1e-4]]]
    movement = np.append(np.random.default_rng(2).normal(0, 1e-7, structure.size - 1), 0)
    movement[structure.is_turn] /= 1000
    state, after = (structure.membrane.state(squeezed + share * structure.strains(movement)) for share in (0, 1))
    found = structure.solve(state, structure.forces(after.stress - state.stress))
    np.testing.assert_allclose(found, movement, atol=1e-11)


@pytest.mark.parametrize(
    "inputs", [F, D, F | {"analysis": "plane", "direction": "left"}], ids=["flag", "door", "plane"]
)
def test_the_base_balances_the_loads(inputs):
    run = xlshear.pushover(**inputs).response
    mesh, structure = run.mesh, Structure(run.mesh)
    stress = structure.membrane.state(structure.strains_of_nodes(run.nodal[-1])).stress
    above_the_base = (mesh.ys > 0)[:, None]

    def work(u, v, turn):
        """Of the stresses, as all but the base moves as a rigid body."""
        moved = field(structure, u, v, turn) * above_the_base[..., None]
        return np.sum(structure.strains_of_nodes(moved) * stress * structure.volume)

    shear = run.shear[-1]
    assert work(lambda x, y: 1.0, lambda x, y: 0 * x, 0.0) == pytest.approx(shear, rel=0.01)
    assert work(lambda x, y: 0 * x, lambda x, y: -1.0, 0.0) == pytest.approx(mesh.axial, rel=0.01)
    moment = work(lambda x, y: y, lambda x, y: mesh.length / 2 - x, -1.0)
    assert moment == pytest.approx(shear * mesh.height, rel=0.01)


@pytest.mark.parametrize(("fixed", "arm", "bending"), [(False, 0, 1 / 3), (True, 0, 1 / 12), (False, 1, 7 / 3)])
def test_an_elastic_wall_bends_as_a_beam(fixed, arm, bending):
    hw, lw = 12_000, 1500
    # This curve is straight at first, and as stiff in compression as the concrete is in tension.
    modulus = 0.31 * 30**0.5 / 0.00008
    plain = Zone(200, 30, 0, 0, 0, 0, Confinement(0.0025 * modulus * 4 / 5, 0.0025, 5))
    run = push(mesh_of(Layout(hw, lw, plain, grid="even", fixed_roof=fixed, arm=arm * hw)), 2e-5, 1e-5)
    flexibility = bending * hw**3 / (modulus * 200 * lw**3 / 12) + 1.2 * hw / (modulus / 2 * 200 * lw)
    assert run.drift[-1] * hw * (1 + arm) / run.shear[-1] == pytest.approx(flexibility, rel=0.01)


def test_a_mirrored_wall_pushed_the_other_way_is_the_same_wall():
    right = xlshear.pushover(**D | {"door_at": 1000, "last_drift": 0.01})
    left = xlshear.pushover(**D | {"door_at": 3000, "last_drift": 0.01, "direction": "left"})
    for name, values in right.curve.items():
        np.testing.assert_allclose(left.curve[name], values, rtol=1e-3, atol=1e-9)


def test_pushing_a_mesh_backwards_equals_pushing_its_mirror():
    mesh = mesh_of(xlshear.pushover(**F).layout)
    equilibrium = solver._Equilibrium(Structure(mesh))
    point = equilibrium.find(np.zeros(equilibrium.structure.size))
    rate = -equilibrium.structure.pushed(point.state)
    for _ in range(10):
        last, point = point, equilibrium.find(point.unknowns + 12.5 * rate)
        rate = (point.unknowns - last.unknowns) / 12.5
    assert -point.shear == pytest.approx(push(mesh.mirrored(), 0.005).shear[-1], rel=0.005)


def test_plane_sections_at_the_base_follow_the_fibre_section():
    inputs = study(15, analysis="plane")
    curve, section = xlshear.pushover(**inputs).curve, xlshear.moment_curvature(**inputs)
    moments = np.interp(curve["curvature (1/mm)"][10:], section["curvature (1/mm)"], section["moment (kN·m)"])
    np.testing.assert_allclose(curve["force (kN)"][10:] * (37.5 - 0.156), moments, rtol=0.02)


def test_an_opening_that_ends_between_floors_has_a_grid_line():
    mesh = mesh_of(xlshear.pushover(**F | {"hx": 2100, "last_drift": 0.001}).layout)
    areas = np.outer(np.diff(mesh.ys), np.diff(mesh.xs))
    assert areas[~mesh.solid].sum() == pytest.approx(1000 * 2100)
    heavy = np.array([zone.rho_v == 0.025 for zone in mesh.zones])[mesh.zone_of] & mesh.solid
    assert areas[heavy].sum() == pytest.approx(500 * (25_000 + 22_900 + 4600))
    assert mesh.ys[mesh.rigid].tolist() == [2500 * floor for floor in range(11)]


def random_wall(rng):
    storeys, lw = int(rng.integers(3, 16)), rng.uniform(3000, 8000)
    fc, tw, opening = rng.uniform(20, 60), rng.uniform(200, 400), rng.choice(["none", "flag", "door"])
    wall = study(storeys, lw=lw, fc=fc, tw=tw, fcc=fc * rng.uniform(1.1, 1.4), opening=str(opening))
    wall |= {"axial": rng.uniform(0, 0.3) * fc * tw * lw / 1000, "rho_b": rng.uniform(0.01, 0.06)}
    wall |= {"lc": lw * rng.choice([0, 0.1, rng.uniform(0.05, 0.2)]), "direction": str(rng.choice(["left", "right"]))}
    if opening != "none":
        wall |= {"lx": lw * rng.uniform(0.1, 0.3), "hx": rng.choice([2500, rng.uniform(1800, 4000)])}
    if opening == "door":
        wall |= {"door_at": lw * rng.uniform(0.2, 0.5), "strips": int(rng.integers(0, 4))}
    return wall


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_seeded_walls_all_finish(seed):
    rng = np.random.default_rng(seed)
    statuses = {xlshear.pushover(**random_wall(rng)).status for _ in range(12)}
    assert {"target", "strength loss"} <= statuses <= {"target", "strength loss", "collapse"}


def test_a_run_that_stalls_says_so(monkeypatch):
    mesh = mesh_of(xlshear.pushover(**F).layout)
    monkeypatch.setattr(solver, "_MOST_ITERATIONS", 4)
    assert push(mesh).status == "no convergence"
    assert not push(replace(mesh, axial=1e9)).status.finished
