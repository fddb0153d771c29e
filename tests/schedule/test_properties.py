"""Seeded buildings: what must hold of any, and flexure against the sheet functions and concreteproperties."""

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
from xlshear.schedule._reading.subjects import BEAMS, WALLS
from xlshear.schedule.example import example_project


def statuses(project):
    try:
        sections = Results(project.building()).sections
    except InputError:
        return {}
    return dict(zip(zip(sections["wall"], sections["story"], strict=True), sections["status"], strict=True))


def stressed_building(seed):
    """The example, with forces and steel scattered so that many walls are near a limit."""
    rng, project = np.random.default_rng(seed), example_project(4)
    scale = {cells[1]: rng.uniform(1, [3, 3, 3.5]) for cells in project.forces[3:]}
    project.forces = copy.deepcopy(project.forces)
    for cells in project.forces[3:]:
        cells[6], cells[7], cells[11] = (np.array([cells[6], cells[7], cells[11]]) * scale[cells[1]]).tolist()
    for wall in project.walls:
        wall |= {"phi": rng.choice(["auto", "0.6"]), "permanent": 300, "bar_b": int(rng.choice([16, 20, 25]))}
        wall |= {"du": "auto" if seed % 2 else 200, "lam": float(rng.choice([1, 0.85])), "critical": "L1"}
    return project


def places_to_blank(project, rng):
    """Every filled cell of Settings and Walls, and a sample of the others. A blank storey means every storey."""
    yield from ((project.settings, name) for name in project.settings)
    yield from ((wall, name) for wall in project.walls for name in wall if name not in ("story", "to_story"))
    for name in ("forces", "properties", "materials"):
        rows = [list(cells) for cells in getattr(project, name)]
        setattr(project, name, rows)
        places = [(cells, i) for cells in rows for i in range(len(cells))]
        yield from (places[i] for i in rng.permutation(len(places))[:150])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_blanking_an_input_never_turns_a_status_into_ok(seed):
    project = stressed_building(seed) if seed else failing_building()
    before = statuses(project)
    open_ones = [key for key, status in before.items() if status != "OK"]
    assert 5 < len(open_ones) < len(before)
    for holder, key in places_to_blank(project, np.random.default_rng(seed)):
        value, holder[key] = holder[key], None
        after = statuses(project)
        assert [each for each in open_ones if after.get(each) == "OK"] == [], (key, value)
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


def by_concreteproperties(wall, shape, axial):
    """With separate bars, which displace concrete. End 1 is at the top, and crushes."""
    from concreteproperties import (
        Concrete,
        ConcreteLinear,
        ConcreteSection,
        RectangularStressBlock,
        SteelBar,
        SteelElasticPlastic,
        add_bar,
    )
    from sectionproperties.pre.geometry import Geometry
    from shapely import box, union_all

    lw, tw, fc = wall["lw"], wall["tw"], wall["fc"]
    block = RectangularStressBlock(fc, 0.85, min(max(0.85 - 0.05 * (fc - 28) / 7, 0.65), 0.85), 0.003)
    concrete = Concrete("c", 2.4e-6, ConcreteLinear(30_000), "grey", block, 3)
    parts, bars = [box(-tw / 2, 0, tw / 2, lw)], []
    for tag, edge, inward in (("", lw, -1), ("_2", 0, 1)):
        lb, tb = wall[f"lb{tag}"], wall[f"tb{tag}"]
        left = -tw / 2 if shape == "L" else -tb / 2
        parts.append(box(left, min(edge, edge + inward * lb), left + tb, max(edge, edge + inward * lb)))
        area = wall[f"rho_b{tag}"] * lb * tb / 4
        bars += [
            (area, left + tb * x, edge + inward * lb * y, wall[f"fyb{tag}"]) for x in (0.25, 0.75) for y in (0.3, 0.7)
        ]
    web = lw - wall["lb"] - wall["lb_2"]
    bars += [(wall["rho_v"] * tw * web / 12, 0, wall["lb_2"] + web * (i + 0.5) / 12, wall["fyv"]) for i in range(12)]
    outline = union_all(parts)
    geometry = Geometry(outline, concrete)
    for area, x, y, fy in bars:
        geometry = add_bar(geometry, area, SteelBar("s", 7.85e-6, SteelElasticPlastic(fy, 200_000, 1), "black"), x, y)
    section = ConcreteSection(geometry, moment_centroid=(outline.centroid.x, outline.centroid.y))
    return section.ultimate_bending_capacity(n=1000 * axial).m_x / 1e6


@pytest.mark.slow
@pytest.mark.parametrize("shape", ["T", "L", "barbell"])
def test_flexure_against_concreteproperties(shape):
    """The bars that we smear, and the concrete that they displace, are worth up to 2 % at these loads."""
    rng = np.random.default_rng(len(shape) + (shape == "L"))
    for share in (0, 0.05, 0.1, 0.2):
        wall = seeded_wall(rng, shape)
        axial = share * wall["fc"] * wall["lw"] * wall["tw"] / 1000
        assert calculate("ENDS_MN", **wall, axial=axial) == pytest.approx(
            by_concreteproperties(wall, shape, axial), rel=0.02
        )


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
