"""Seeded buildings: what must hold of any, and flexure against the sheet functions."""

import copy
import re

import numpy as np
import pytest

from buildings import checked, failing_building, row
from seeded import seeded_project
from xlshear import InputError, calculate
from xlshear.schedule._checks.beams import checked_beams
from xlshear.schedule._checks.statuses import WORDS
from xlshear.schedule._checks.walls import checked_walls
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.inputs import INPUTS
from xlshear.schedule._reading.subjects import BEAMS, WALLS
from xlshear.schedule.example import example_project


def statuses(project):
    try:
        sections = Results(project.building()).sections
    except InputError:
        return {}
    return dict(
        zip(
            zip(sections["wall"], sections["story"], strict=True),
            zip(sections["status"], sections["assumed"], strict=True),
            strict=True,
        )
    )


def stressed_building(seed):
    """The example, with forces and steel scattered so that many walls are near a limit."""
    rng, project = np.random.default_rng(seed), example_project(4)
    scale = {cells[1]: rng.uniform(1, [3, 3, 3.5]) for cells in project.forces[3:]}
    project.forces = copy.deepcopy(project.forces)
    for cells in project.forces[3:]:
        cells[6], cells[7], cells[11] = (np.array([cells[6], cells[7], cells[11]]) * scale[cells[1]]).tolist()
    for wall in project.walls:
        wall |= {"phi": rng.choice(["auto", "0.6"]), "permanent": 300, "bar_b": int(rng.choice([16, 20, 25]))}
        wall |= {
            "du": "auto" if seed % 2 else 200,
            "drift": None,
            "lam": float(rng.choice([1, 0.85])),
            "critical": "L1",
        }
    return project


def places_to_blank(project, rng):
    """Every filled cell of Settings and Walls, and a sample of the others."""
    yield from ((project.settings, name) for name in project.settings)
    yield from ((wall, name) for wall in project.walls for name in wall if wall[name] is not None)
    for name in ("forces", "properties", "materials"):
        rows = [list(cells) for cells in getattr(project, name)]
        setattr(project, name, rows)
        places = [(cells, i) for cells in rows for i in range(len(cells))]
        yield from (places[i] for i in rng.permutation(len(places))[:150])


def with_every_input(project):
    """And with a weak row that overrides a range, at one storey."""
    low, *_, gravity = project.walls
    second = {"lb_2": 600, "tb_2": 400, "bar_b_2": 20, "n_b_2": 12, "fyb_2": 420, "confined_2": 700, "positive_end": 1}
    ratios = {"rho_h": 0.00431, "rho_v": 0.00503, "rho_b": 0.0209, "rho_b_2": 0.0157, "small_bars": True, "bar_b": 20}
    rest = {"k": 2, "clear_height": 2500, "omega": 2.5, "limit": "segment", "group": "A", "elevation": 0, "du": 84}
    project.walls += [
        low | {"story": "L2", "to_story": None, "s_h": 500},
        low | second | ratios | rest | {"name": "X1", "to_story": "L4", "drift": 0.007},
        gravity | {"name": "Y3", "lb_2": 0, "k": 2},
    ]
    assert {name for wall in project.walls for name, cell in wall.items() if cell is not None} == INPUTS.keys()
    return project


# For each cell that has a default or a safe bound: what an OK without it must say.
DEFAULTS = {"k": "k of 1", "cover": "a cover of 40 mm", "omega": "no limit by omega", "lb_2": "end 2 as end 1"}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_blanking_an_input_never_turns_a_status_into_ok(seed):
    project = with_every_input(stressed_building(seed)) if seed else failing_building()
    before = statuses(project)
    open_ones = [key for key, (status, _) in before.items() if not status.startswith("OK")]
    assert 5 < len(open_ones) < len(before)
    for holder, key in places_to_blank(project, np.random.default_rng(seed)):
        value, holder[key] = holder[key], None
        after = statuses(project)
        for status, assumed in (after[each] for each in open_ones if each in after and after[each][0].startswith("OK")):
            said = f"{status} {assumed}"
            # With no header M2 the OK is in plane, and a header is the one cell that is known by its text.
            expected = "in plane" if value in ("M2", "V3") else DEFAULTS.get(key, "it never passes")
            assert expected in said, (key, value, said)
        holder[key] = value


def test_the_order_of_the_rows_changes_nothing():
    project = stressed_building(1)
    before = Results(project.building()).sections
    project.forces[3:] = [project.forces[3:][i] for i in np.random.default_rng(0).permutation(len(project.forces) - 3)]
    after = Results(project.building()).sections

    def by_section(found):
        return {
            key: rest
            for key, *rest in zip(
                zip(found["wall"], found["story"], strict=True), found["status"], found["dc"].round(9), strict=True
            )
        }

    assert by_section(after) == by_section(before)


def seeded_wall(rng, shape):
    lw, tw = rng.uniform(2000, 8000), rng.uniform(180, 400)
    wall = {"hw": 200_000, "lw": lw, "tw": tw, "fc": rng.uniform(21, 70), "rho_h": 0.003, "fyh": 420}
    wall |= {"rho_v": rng.uniform(0.0025, 0.01), "fyv": rng.choice([420, 550])}
    for tag, kind in zip(("", "_2"), {"T": "sf", "L": "fs", "barbell": "bb"}[shape], strict=True):
        lb, tb = {"s": (0.12 * lw, tw), "f": (tw, rng.uniform(3, 10) * tw), "b": (2 * tw, 2 * tw)}[kind]
        wall |= {
            f"lb{tag}": lb,
            f"tb{tag}": tb,
            f"rho_b{tag}": rng.uniform(0.005, 0.025),
            f"fyb{tag}": rng.choice([420, 550]),
        }
    return wall


@pytest.mark.parametrize("shape", ["T", "L", "barbell"])
def test_the_curve_solved_once_gives_what_each_row_would(shape):
    rng = np.random.default_rng(len(shape))
    for _ in range(8):
        wall = seeded_wall(rng, shape)
        loads = rng.uniform(-0.02, 0.4, 30) * wall["fc"] * wall["lw"] * wall["tw"] / 1000
        found = checked(wall | {"special": False, "positive_end": 1}, *(row(p, 0, 1e6, case=str(p)) for p in loads))
        carried = (found.dc_axial < 0.99).to_numpy()
        expected = calculate("ENDS_PHI_MN", **wall, axial=loads)
        assert carried.sum() > 20
        # Where the curve folds, the schedule takes the crossing with the smaller φ.
        assert np.mean(np.isclose(found.phi_mn[carried], expected[carried], rtol=1e-7)) > 0.95
        assert (found.phi_mn[carried] <= expected[carried] + 1e-6 * abs(expected[carried])).all()


@pytest.mark.slow
def test_the_seeded_buildings_fail_every_check_and_reach_every_status():
    for subject, checked_members in ((WALLS, checked_walls), (BEAMS, checked_beams)):
        statuses = {
            text for seed in range(60) for text in Results(seeded_project(seed).building(subject)).sections["status"]
        }
        failures = (re.search("FAIL: ([^;]*)", text) for text in statuses)
        failed = {word for found in failures if found for word in found[1].split(", ")}
        declared = {check.fails_as for each in checked_members().topics.values() for check in each.topic.checks}
        assert failed == declared
        assert all(any(word in text for text in statuses) for word in WORDS)
