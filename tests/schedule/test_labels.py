"""A label is not a wall: heights and critical sections follow what stands above and below in plan."""

import numpy as np
import pytest

from false_oks import BASEMENT, HEIGHTS, MODELLED, SPECIAL, STOREYS, TOWER, walls
from scheduled import Portable, PortableInFormulon
from xlshear.schedule._pages.results import Results

WALL = MODELLED | {"drift": 0.01}
DEEP = ["B3", "B2", "B1", *STOREYS]


def sections(project):
    """By storey."""
    found = Results(project.building()).sections
    return {story: {key: values[i] for key, values in found.items()} for i, story in enumerate(found["story"])}


def tower(labels, plan, wall=WALL):
    return walls(wall, *TOWER, model=STOREYS, labels=labels, plan=plan)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("wall", [WALL, MODELLED | {"fc": 28}, WALL | {"critical": "L3"}])
def test_new_labels_change_no_result(seed, wall):
    rng = np.random.default_rng(seed)
    labels = dict(zip(STOREYS, (f"P{9 - i}" for i in np.cumsum(rng.random(12) < 0.5)), strict=True))
    one, many = sections(tower({}, {}, wall)), sections(tower(labels, {}, wall))
    for storey in STOREYS:
        for key in one[storey].keys() - {"wall", "stands_on", "carries"}:
            assert many[storey][key] == pytest.approx(one[storey][key], nan_ok=True), (storey, key)


@pytest.mark.parametrize(
    ("place", "is_joined"),
    [
        ((6000, 0, 0, 180), True),
        ((2000, 2000, 0, 0), True),  # beside a door
        ((2000, 3800, 0, 0), True),
        ((2000, 3950, 0, 0), False),  # end to end
        ((6000, 0, 290, 0), True),
        ((6000, 0, 310, 0), False),  # side by side
        ((6000, 0, 0, "8.999"), True),
        ((6000, 0, 0, "-8,999"), True),
        ((6000, 0, 0, 90), False),
    ],
)
def test_what_stands_on_what(place, is_joined):
    found = sections(tower({"L1": "W0"}, {"L1": place}))
    assert (found["L1"]["hw"], found["L1"]["carries"]) == ((36000, "W") if is_joined else (3000, ""))
    assert [found["L2"][key] for key in ("stands_on", "hwcs", "storeys")] == (
        ["W0", 36000, 12] if is_joined else ["", 33000, 11]
    )


def test_a_wall_is_followed_along_its_own_axis_and_through_a_chain():
    turned = {name: (6000, 4000 * np.cos(1) * i, 4000 * np.sin(1) * i, np.degrees(1)) for i, name in enumerate(STOREYS)}
    assert sections(tower({name: f"P{name}" for name in STOREYS}, turned))["L1"]["hw"] == 36000


def test_a_storey_with_no_wall_ends_it():
    project = tower({"L1": "W0"}, {})
    del project.properties[3], project.forces[3]
    assert sections(project)["L1"]["hw"] == 3000


def test_the_taller_of_two_that_stand_on_it_counts():
    project = tower({"L1": "W0"}, dict.fromkeys(STOREYS[1:], (2000, -2000, 0, 0)))
    project.properties.insert(2, ["L2", "Parapet", "C", 3000, 4000, 300, 300, 3500, 3500, 1200, 0, 0])
    assert [sections(project)["L1"][key] for key in ("hw", "storeys", "carries")] == [36000, 12, "W"]


def test_a_wall_on_one_of_another_length_has_its_own_critical_section_and_goes_by_stress():
    found = sections(tower({"L12": "Top"}, {"L12": (4000, 0, 0, 0)}, WALL | {"lw": "auto"}))
    assert [found["L12"][key] for key in ("critical", "hwcs", "boundary")] == ["L12", 36000, "no, by stress"]
    assert found["L12"]["amplification"] >= 2.55 and found["L1"]["boundary"] == "yes, by c"


def test_with_no_plan_a_label_that_may_go_on_is_incomplete():
    for labels, open_ones in (({}, 0), ({"L1": "W0"}, 12), ({"L12": "Top"}, 12)):
        assert sum("INCOMPLETE: hw" in each["status"] for each in sections(tower(labels, None)).values()) == open_ones
    for change, words in (
        ({"hw": 36000}, "INCOMPLETE: storeys"),
        (HEIGHTS | {"du": None}, ""),
        ({"special": False}, ""),
    ):
        status = sections(tower({"L1": "W0"}, None, WALL | change))["L1"]["status"]
        assert status[status.find("INCOMPLETE") :] == words if words else "INCOMPLETE" not in status


def test_a_typed_height_is_compared_with_what_stands_above():
    assert "CHECK: hw is less" in sections(tower({"L1": "W0"}, {}, WALL | {"hw": 3000}))["L1"]["status"]
    beside_a_door = sections(tower({"L1": "W0"}, {"L1": (2000, 2000, 0, 0)}, WALL | {"hw": 3000}))["L1"]
    assert "all that stands in its place" in beside_a_door["notes"]


class TestTheCriticalSection:
    def basement(self, labels=None, loads=BASEMENT, **cells):
        return sections(walls(WALL | cells, *loads, model=DEEP, labels=labels, plan={}))

    @pytest.mark.parametrize("labels", [None, {"B3": "B", "B2": "B", "B1": "B"}])
    def test_every_section_names_the_storey_until_it_is_typed(self, labels):
        assert all(
            each["status"].startswith("CHECK") and ": L1" in each["status"] for each in self.basement(labels).values()
        )
        found = self.basement(labels, critical="L1")
        assert not any("CHECK" in each["status"] or "INCOMPLETE" in each["status"] for each in found.values())
        assert found["B2"]["boundary"] == "yes, by c" and found["L1"]["hwcs"] == 36000

    @pytest.mark.parametrize(
        ("load", "is_queried"), [((2000, 5010), True), ((2000, 4990), False), ((7600, 5010), False)]
    )
    def test_it_needs_both_a_larger_moment_and_a_larger_ratio(self, load, is_queried):
        found = self.basement(loads=[("B3", 2000, 600, 4000), ("L1", load[0], 100, load[1])])
        assert ("type critical" in found["B3"]["status"]) == is_queried

    def test_a_storey_inside_the_hinge_is_no_reason(self):
        assert "CHECK" not in self.basement(loads=BASEMENT[:2])["B3"]["status"]

    def test_with_several_the_boundaries_go_by_stress_and_each_has_its_end_steel(self):
        found = self.basement(critical="B3; l4", bar_b=12, n_b=8)
        assert {each["boundary"].split(", ")[1] for each in found.values()} == {"by stress"}
        assert ["end steel" in found[name]["status"] for name in ("B3", "L4", "L10")] == [True, True, False]
        assert found["L4"]["hwcs"] == 45000


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"hwcs": 35000}, "hwcs is less"),
        ({"hwcs": 35500}, ""),
        ({"hw": 2900, "storeys": 1, "du": "auto"}, "hu is more than hw"),
        ({"omega": 1.9}, "omega is under 2"),
        ({"omega": 2}, ""),
        ({"clear_height": 3100}, "clear_height is more than hu"),
        ({"du": 1085}, "a drift above 3 %"),
        ({"du": 1080}, ""),
        ({"du": None, "drift": 0.031}, "a drift above 3 %"),
        ({"drift": 0.005}, "du disagrees with drift"),
        ({"drift": 0.0083}, ""),
        ({"drift": 1}, "the value or unit of drift"),
    ],
)
def test_the_inputs_are_compared(change, words):
    status = sections(walls(SPECIAL | change, ("L1", 5000, 900, 22000)))["L1"]["status"]
    assert words in status and status.startswith("CHECK") == bool(words)


def test_drift_suits_a_pier_of_any_height():
    for hw, storeys in ((36000, 12), (15000, 5)):
        cells = SPECIAL | {"hw": hw, "storeys": storeys, "du": None, "drift": 0.01}
        assert sections(walls(cells, ("L1", 5000, 900, 22000)))["L1"]["c_limit"] == pytest.approx(6000 / 9)


@pytest.mark.slow
@pytest.mark.xdist_group("schedule")
@pytest.mark.parametrize("engine", [Portable, PortableInFormulon])
def test_the_portable_workbook_follows_them_alike(shipped, tmp_path, engine):
    labels = {"B3": "B", "B2": "B", "L1": "Door", "L5": "Core", "L6": "Core", "L12": "Top"}
    plan = {"L1": (2000, 2000, 0, 180), "L5": (6000, 0, 1500, 0), "L6": (6000, 0, 1500, 0), "L12": (6000, 0, 0, 90)}
    project = walls(WALL | {"lw": "auto", "critical": "B1, L2"}, *BASEMENT, model=DEEP, labels=labels, plan=plan)
    project.properties = [[*cells, {"Pier": "Legs", "Core": 3}.get(cells[1])] for cells in project.properties]
    content = shipped("portable/wall-design.xlsx")
    book = engine(content, tmp_path)
    book.load(content, project)
    assert {"Door", "Core", "B"} <= set(book.agrees_with(project).sections["stands_on"])
