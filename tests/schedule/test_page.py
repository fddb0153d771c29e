"""A wall's page, and the interaction curve on it."""

import io
from types import SimpleNamespace

import numpy as np
import openpyxl
import pytest

import xlshear
from buildings import FAILURES, HEADERS, T_TURNED, UNITS, A, T, failing_building, row, section
from members import SIZES
from scheduled import Portable
from spreadsheets import same
from xlshear.drawings.bars import reinforced_section
from xlshear.functions import FUNCTIONS
from xlshear.schedule._pages.page import NOT_FOUND, Pages, page_definition
from xlshear.schedule._pages.page_lines import page_lines
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.inputs import USUAL_SETTINGS
from xlshear.schedule._reading.project import PREFILLED, Project
from xlshear.schedule.example import example_project
from xlshear.sheets.schedule.workbooks import design_workbook

OF_THE_EUROCODES = {"Most vertical steel", "Least thickness"}


def pages_of(project):
    return Pages(Results(project.building()))


def checks_on(page):
    """{label: (demand, capacity, ratio)} for those that ran."""
    lines = {
        check.label: tuple(page.values.get(f"{part}_{key}", "") for part in ("demand", "limit", "ratio"))
        for key, check in page_lines().items()
    }
    return {label: line for label, line in lines.items() if line[2] != ""}


def one_wall(wall, *rows, **settings):
    walls = [PREFILLED | {"name": "P1", "special": False} | wall]
    return Project(
        USUAL_SETTINGS | {"detailing": False, "out_of_plane": False} | settings,
        walls,
        [["TABLE:"], HEADERS, UNITS, *rows],
    )


class TestTheCurve:
    def test_it_runs_from_the_tensile_strength_to_the_cap(self):
        loads, first, second = xlshear.interaction_curve(**A).values()
        steel = 2 * 0.015 * 900 * 300 + 0.003 * 300 * 4200
        assert loads[0] == pytest.approx(-0.9 * 420 * steel / 1000, rel=1e-3)
        assert loads[-1] == pytest.approx(
            0.8 * 0.65 * (0.85 * 35 * (6000 * 300 - steel) + 420 * steel) / 1000, rel=1e-5
        )
        assert abs(first[0]) < 0.001 * first.max() and second == pytest.approx(-first)

    def test_each_side_is_the_design_moment_with_that_end_crushing(self):
        loads, first, second = xlshear.interaction_curve(**T).values()
        for wall, moments in ((T, first), (T_TURNED, -second)):
            assert xlshear.calculate("ENDS_PHI_MN", **wall, axial=loads[3:]) == pytest.approx(moments[3:])
        assert first[10] != pytest.approx(-second[10], rel=0.1)

    def test_the_sheet_function_in_another_system(self):
        sizes = [SIZES["MKS"][kind] for kind in ("length", "stress")]
        given = [6000 / sizes[0], 6000 / sizes[0], 300 / sizes[0], 35 / sizes[1], 0, None, 0.003, 420 / sizes[1], 900]
        cells = [[[value]] for value in given] + [None] * 5 + [[["MKS"]]]
        headers, *rows = FUNCTIONS["ACI_INTERACTION"](*cells)
        plain = xlshear.interaction_curve(hw=6000, lw=6000, tw=300, fc=35, rho_h=0, rho_v=0.003, fyv=420)
        assert headers == ["phi_pn (tonf)", "phi_mn_1 (tonf·m)", "phi_mn_2 (tonf·m)"]
        assert 9.80665 * np.array(rows) == pytest.approx(np.column_stack(list(plain.values())))

    @pytest.mark.parametrize("change", [{"axial": 100}, {"fc": [30, 35]}, {"fc": 3500}])
    def test_what_it_refuses(self, change):
        with pytest.raises(xlshear.InputError):
            xlshear.interaction_curve(**A | change)


class TestWhatAPageShows:
    def test_a_check_is_over_one_exactly_where_the_status_fails(self):
        pages = pages_of(failing_building())
        for number, status in enumerate(FAILURES):
            page = pages.of(pages.pick(f"w{number}"))
            over = [label for label, (*_, ratio) in checks_on(page).items() if ratio > 1 + 1e-9]
            assert page.values["status"] == status
            assert bool(over) == status.startswith("FAIL"), (status, over)

    def test_each_ratio_is_its_demand_over_its_capacity(self):
        pages, seen = pages_of(failing_building()), set()
        for place in range(len(FAILURES)):
            for label, (demand, capacity, ratio) in checks_on(pages.of(place)).items():
                if "" not in (demand, capacity) and ratio != 99:
                    assert abs(demand / capacity) == pytest.approx(ratio), (place, label)
                seen.add(label)
        assert len(seen) > 45 and seen.isdisjoint(OF_THE_EUROCODES)

    def test_each_direction_of_web_steel_has_its_own_worst_row(self):
        wall = A | {"rho_h": 0.0022, "rho_v": 0.001, "special": True, "storeys": 12, "hu": 2800}
        rows = row(5000, 10, 10, case="D"), row(5000, 1500, 9000, case="E")
        checks = checks_on(pages_of(one_wall(wall, *rows, seismic="E")).of(0))
        assert checks["Horizontal web steel ratio"] == pytest.approx((0.0025, 0.0022, 0.0025 / 0.0022))

    @pytest.mark.parametrize("code", ["ACI", "Eurocode"])
    @pytest.mark.parametrize("seed", range(3))
    def test_the_worst_line_is_the_schedules_worst_ratio(self, seed, code):
        project, random = example_project(3), np.random.default_rng(seed)
        project.settings |= {"code": code, "ds60": True}
        for wall in project.walls:
            wall |= {
                name: wall[name] * random.uniform(0.7, 2.5) for name in ("s_h", "s_v", "s_t", "hx") if wall.get(name)
            }
        results = Results(project.building())
        pages = Pages(results)
        for place in range(len(results.urgency)):
            lines = [ratio for *_, ratio in checks_on(pages.of(place)).values()]
            for key in (key for key in results.sections if key.startswith("dc")):
                ratio = results.sections[key][place]
                assert not ratio > 0 or np.isclose(lines, ratio).any(), (place, key)
            assert (max(lines) > 1 + 1e-9) == ("FAIL" in results.sections["status"][place])

    def test_an_incomplete_wall_shows_its_largest_shear_and_no_kind(self):
        rows = row(900, 5, 10, case="D"), row(900, 750, 10, case="E")
        page = pages_of(one_wall(A | {"special": None, "rho_h": None}, *rows)).of(0)
        assert [page.values[name] for name in ("vu", "kind", "amplification")] == [750, "", ""]

    def test_every_combination_is_a_point_and_one_outside_the_curve_fails(self):
        loads = [(5000, 10, 9000), (-1000, 10, -3000), (5000, 10, -24000)]
        rows = [row(*each, case=f"E{number}") for number, each in enumerate(loads)]
        page = pages_of(one_wall(T | {"positive_end": 1}, *rows)).of(0)
        for side in ("m_1", "m_2"):
            assert list(zip(page.lists["pu"], page.lists[side], strict=True)) == [(p, m) for p, _, m in loads]
        unsigned = pages_of(one_wall(T, *rows)).of(0).lists
        assert (unsigned["m_1"], unsigned["m_2"]) == ([9000, 3000, 24000], [-9000, -3000, -24000])
        forces, _, second = xlshear.interaction_curve(**T).values()
        demand, capacity, _ = checks_on(page)["Flexure"]
        assert (demand, capacity) == (24000, pytest.approx(-np.interp(5000, forces, second), rel=0.005))

    def test_the_shear_runs_up_the_storeys(self):
        results = Results(example_project(3).building())
        pages, own = Pages(results), results.sections["wall"] == "X1"
        page = pages.of(pages.pick("X1", "L2"))
        rise = np.diff(page.lists["height"])
        assert page.values["story"] == "L2" and page.lists["height"][0] == 0
        assert (rise[::2] > 2000).all() and rise[1::2] == pytest.approx(0)
        ratios = np.divide(page.lists["ve"], page.lists["phi_vn"])[::2]
        assert ratios == pytest.approx(results.sections["dc_shear"][own].astype(float))

    def test_a_wall_that_is_not_there_shows_no_number(self):
        pages = pages_of(example_project(2))
        for picks in (("X9",), ("X1", "L3")):
            page = pages.of(pages.pick(*picks))
            assert set(page.values.values()) == {NOT_FOUND, ""}

    def test_the_eurocodes_have_their_own_clauses_and_no_diagram(self):
        page = pages_of(one_wall(A, row(900, 500, 500), code="Eurocode")).of(0)
        assert (page.values["clause_1"], page.values["phi_pn"]) == ("EN 1992-1-1, 6.2", "")
        assert "Flexure" not in checks_on(page)


def test_a_page_is_written_for_every_wall_whatever_its_name():
    names = ["a/b", "a:b", "A/B[1]", "=1+1", "x" * 40, "x" * 41, "Summary", "'q'"]
    walls = [PREFILLED | A | {"name": "*", "special": False}]
    forces = [["TABLE:"], HEADERS, UNITS, *(row(900, 50, 500, pier=name) for name in names)]
    project = Project(USUAL_SETTINGS, walls, forces)
    book = openpyxl.load_workbook(io.BytesIO(design_workbook(project, [Results(project.building())], pages=True)))
    pages = [sheet for sheet in book if len(sheet._charts) == 3]
    assert sorted(sheet["B4"].value for sheet in pages) == sorted(names)
    assert {sheet["B4"].data_type for sheet in pages} == {"s"}


def test_a_special_wall_has_a_page_at_its_critical_section_too():
    project = example_project(4)
    project.walls = [wall | {"s_h": 600} if wall.get("story") != "L1" else wall for wall in project.walls]
    book = openpyxl.load_workbook(io.BytesIO(design_workbook(project, [Results(project.building())], pages=True)))
    assert book.sheetnames[1:4] == ["Summary", "1. X1", "1b. X1"]
    assert book["1. X1"]["F4"].value != "L1" and book["1b. X1"]["F4"].value == "L1"


@pytest.mark.parametrize(("sides", "web"), [(1, (0, 300)), (2, (450, 750))])
def test_an_l_wall_has_its_flange_on_one_side(sides, web):
    ends = {"lb": 300, "whole_tb": 1200, "lb_2": 600, "whole_tb_2": 300, "n_b": 8, "n_b_2": 8}
    wall = SimpleNamespace(
        lw=4000, tw=300, s_v=200, curtains=2, confined=0, confined_2=0, inset=50, sides=sides, **ends
    )
    outline, *strokes = reinforced_section(wall).strokes
    assert tuple(sorted({point.y for point in outline.points if point.x > 300})) == web
    bars = [stroke.points[0] for stroke in strokes if stroke.pen.dots and stroke.shown]
    assert all(0 < bar.y < 1200 if bar.x < 300 else web[0] < bar.y < web[1] for bar in bars)


def test_a_flange_that_auto_would_copy_to_a_different_end_is_queried():
    flanged = T_TURNED | {"tb_2": "auto", "special": False}
    assert section(flanged, row(900, 50, 500)).status.startswith("CHECK: tb_2 is auto")
    assert section(flanged | {"lb_2": 300}, row(900, 50, 500)).status == "OK"


def follows(get, pages, picks):
    """The sheet Page data, read by `get`, holds the page that Python gives."""
    page = pages.of(pages.pick(*picks))
    for number, (name, value) in enumerate(page.values.items(), 2):
        assert name not in page_definition().shown or same(get(f"B{number}"), value, 1e-6), (picks, name)
    for column, points in zip("CDEFGH", page.lists.values(), strict=True):
        assert [get(f"{column}{number}") for number in range(2, len(points) + 3)] == pytest.approx(
            [*points, points[-1]]
        )
    return page


@pytest.mark.slow
def test_the_portable_page_follows_the_pick(shipped, tmp_path):
    content, project = shipped("portable/wall-design.xlsx"), example_project(3)
    book, pages = Portable(content, tmp_path), pages_of(project)
    book.load(content, project)
    for picks in (("X9", None), (None, "L3"), ("core", "L2")):
        for address, pick in zip(("B3", "E3"), picks, strict=True):
            book.set("Page", address, pick)
        page = follows(lambda address: book.get("Page data", address), pages, picks)
    names = {name: name for name in ("lb", "tb", "rho_b", "fyb", "inset", "whole_tb")} | {"n_b": "drawn"}
    ends = {name + tag: page.values[figure + tag] for name, figure in names.items() for tag in ("", "_2")}
    listed = [book.get("Page", f"A{number}") for number in range(15, 60)]
    assert [label for label in listed if label in checks_on(page)] == list(checks_on(page))
    wall = {name: page.values[name] for name in ("hw", "lw", "tw", "fc", "rho_v", "fyv")}
    _, first, second = xlshear.interaction_curve(**wall, **ends, rho_h=0).values()
    drawn = [book.get("Page data", f"K{number}") for number in range(2, 2 + 2 * len(first))]
    assert drawn == pytest.approx([*first, *second[::-1]], rel=1e-5)


@pytest.mark.slow
@pytest.mark.xdist_group("calc")
def test_the_add_ins_page_follows_the_pick(calc, shipped):
    calc.open_bare(shipped("wall-design.xlsx"))
    calc.set("Page", "B3", "Y2")
    calc.set("Page", "E3", "L4")
    page = follows(lambda address: calc.get("Page data", address), pages_of(example_project()), ("Y2", "L4"))
    assert calc.get("Page", "B5") == page.values["status"]
