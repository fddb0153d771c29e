"""The brackets of an OK, the safe bounds of blank cells, and the rules out of plane, for ties and for columns."""

import numpy as np
import pytest

import strips
from false_oks import CONVENTIONAL, DIAGONAL, HOOPS, ORDINARY, SPECIAL, WINDOW_PIER, beam, walls
from xlshear import calculate
from xlshear.schedule._pages.page import Pages
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.subjects import BEAMS

PLAIN = ORDINARY | {"tw": 200, "hw": 9000, "hu": 3000, "bar_h": 10, "bar_v": 10, "cover": 20}
FLANGE = {"lb": 200, "tb": 1000, "bar_b": 10, "n_b": 10, "fyb": 420}
COLUMN = WINDOW_PIER | {"lw": 600, "tw": 260, "fc": 21, "hu": 2600, "clear_height": 2600, "cover": 30, "bar_b": 16}
COLUMN |= {"lb": 250, "n_b": 4, "bar_v": None, "s_v": None, "rho_v": 0, "bar_h": None, "s_h": None, "fyh": None}
COLUMN |= {"hx": 200, "s_t": 65, "confined": None, "web_ends": None}


def checked(wall, *loads, **settings):
    """Its columns on Sections, over the values of its page. A load is Pu, V2 and M3, and may go on with V3 and M2."""
    project = walls(wall, *(("L1", *load) for load in loads), **settings)
    for number, cells in enumerate(project.forces[3:]):
        cells[2] = f"G{number}"
    results = Results(project.building())
    found = {key: values[0] for key, values in results.sections.items()}
    return Pages(results).of(0).values | found | {"overall": results.overall}


class TestTheBrackets:
    @pytest.mark.parametrize(
        ("change", "across", "settings", "status"),
        [
            ({}, (5, 0), {}, "OK"),
            ({}, (5, 10), {}, "OK (no biaxial)"),
            ({}, (), {}, "OK (in plane)"),
            ({}, (5,), {}, "OK (in plane)"),
            ({}, (5, 900), {"out_of_plane": False}, "OK (in plane)"),
            (FLANGE, (90, 900), {}, "OK (in plane)"),
            ({}, (5, 0), {"detailing": False}, "OK (strength only)"),
            ({}, (5, 10), {"detailing": False}, "OK (strength only, no biaxial)"),
            ({}, (5, 0), {"multiplier": 1, "share": 0.3}, "OK"),  # an ordinary wall has no use for them
        ],
    )
    def test_of_a_section_and_of_the_building(self, change, across, settings, status):
        found = checked(PLAIN | change, (500, 100, 300, *across), **settings)
        assert found["status"] == found["overall"]["status"] == status

    @pytest.mark.parametrize(("change", "name", "value"), [({}, "floor", 0.0035), ({"du": "auto"}, "share", 0.3)])
    def test_a_looser_setting_is_named_and_a_stricter_is_not(self, change, name, value):
        assert name in checked(SPECIAL | change, (900, 100, 9000, 0, 0), **{name: value})["status"]
        assert (
            checked(SPECIAL | change, (900, 100, 9000, 0, 0), floor=0.007, multiplier=2, share=0.15)["status"] == "OK"
        )


class TestSafeBounds:
    @pytest.mark.parametrize(
        ("wall", "blank", "light", "heavy", "words"),
        [
            (PLAIN, "hu", (200, 9, 9, 0, 0), (2000, 9, 9, 0, 0), "hu as"),
            (PLAIN, "cover", (500, 9, 9, 0, 90), (2000, 9, 9, 0, 170), "bars at mid-thickness"),
            (PLAIN, "cover", (500, 250, 9, 100, 0), (500, 250, 9, 200, 0), "bars at mid-thickness"),
            (PLAIN | FLANGE | {"tb": 200, "n_b": 4}, "cover", (500, 9, 9, 0, 0), None, "a cover of 40 mm"),
            (PLAIN | {"tw": 120, "hu": 2000}, "cover", None, (100, 9, 9, 0, 0), ""),
            (
                WINDOW_PIER | {"lw": 800, "tw": 250, "hu": 3500, "clear_height": 3400},
                "clear_height",
                None,
                (400, 9, 9),
                "",
            ),
            (
                WINDOW_PIER | {"lw": 800, "tw": 250, "hu": 3500, "omega": 2.5},
                "clear_height",
                (400, 50, 9),
                None,
                "2 lw",
            ),
        ],
    )
    def test_a_blank_passes_at_its_bound_and_says_so_or_is_asked_for(self, wall, blank, light, heavy, words):
        if light:
            found = checked(wall | {blank: None}, light)
            assert (
                found["status"].startswith("OK")
                and words in found["assumed"]
                and "safe bound" in found["overall"]["note"]
            )
        if heavy:
            assert checked(wall, heavy)["status"].startswith("OK")
            assert checked(wall | {blank: None}, heavy)["status"] == f"INCOMPLETE: {blank}"

    def test_what_fails_whatever_the_blank_fails(self):
        assert checked(PLAIN | {"hu": None}, (100, 9, 9, 0, 900))["status"] == "FAIL: out-of-plane bending"
        found = checked(PLAIN | {"cover": None}, (500, 300, 9, 280, 900))
        assert found["status"] == "FAIL: out-of-plane bending, out-of-plane shear"
        pier = WINDOW_PIER | {"lw": 800, "tw": 250, "hu": 3500}
        assert checked(pier, (400, 450, 9))["status"] == "FAIL: shear; INCOMPLETE: clear_height"

    def test_with_no_forces_across_it_slenderness_is_checked_where_hu_is_known(self):
        assert checked(ORDINARY, (3000, 9, 9))["status"] == "FAIL: slenderness"
        found = checked(ORDINARY | {"hu": None}, (3000, 9, 9))
        assert found["status"] == "OK (in plane)" and "no slenderness" in found["assumed"]

    def test_each_default_is_named(self):
        assert checked(PLAIN, (500, 9, 9))["assumed"] == "no end element, no permanent compression, k of 1"
        typed = PLAIN | FLANGE | {"k": 1, "permanent": 0}
        assert checked(typed, (500, 9, 9))["assumed"] == "end 2 as end 1"
        found = checked(typed | {"lb_2": 0}, (500, 9, 9))
        assert (found["status"], found["rho_b_2"], found["assumed"]) == (
            "OK (in plane)",
            0,
            "either end in compression",
        )

    def test_a_blank_moment_across_is_no_zero(self):
        assert checked(PLAIN, (500, 9, 9, 0, None))["status"] == "INCOMPLETE: a value in its forces"


class TestOutOfPlane:
    def test_a_row_passes_by_either_method(self):
        assert checked(PLAIN, (4680, 9, 9, 0, 150))["limit_simplified"] == pytest.approx(4686, abs=0.5)
        for load in ((4690, 9, 9, 0, 0), (4680, 9, 9, 0, 157)):
            assert checked(PLAIN, load)["status"] == "FAIL: slenderness"
        found = checked(PLAIN | {"k": 0.8}, (2000, 9, 9, 0, 150))
        assert found["dc_out_of_plane"] == pytest.approx(1.143 * 150 / 215.7, rel=1e-3) == found["dc"]

    def test_k_and_beta_dns(self):
        for change, settings, p_c in (({"k": 2}, {}, 13637 / 4), ({}, {"beta_dns": 0}, 13637 * 1.6)):
            found = checked(PLAIN | change, (500, 9, 9, 0, 50), **settings)
            assert found["limit_slenderness"] == pytest.approx(0.75 * p_c * (1 - 1 / 1.4), rel=1e-3)

    def test_the_web_of_a_barbell_takes_its_share(self):
        barbell = PLAIN | {"lb": 500, "tb": 500, "bar_b": 16, "n_b": 8, "fyb": 420}
        assert checked(barbell, (3000, 9, 9, 0, 0))["demand_simplified"] == pytest.approx(3000 * 600 / 900)
        assert checked(barbell, (-1600, 0, 0, 0, 1))["status"] == "OK"  # its steel carries 1,690 kN

    @pytest.mark.parametrize("axial", [-500, 300, 2500])
    def test_the_ends_bars_count_where_they_stand(self, axial):
        wall = PLAIN | HOOPS | {"lb": 300, "tb": 200, "bar_b": 20, "n_b": 8, "fyb": 420, "hu": 1000}
        web = [(y, 78.54 * 2400 / 250) for y in (45, 155)]
        ends = [(y, 2 * 314.16) for _, y in strips.round_the_end(300, 200, 8, 52)]
        expected = strips.of_layers(200, 3000, 28, 420, *web, *ends).phi_mn(axial)
        assert 0.95 < checked(wall, (axial, 9, 9, 0, 400))["limit_bending_across"] / expected < 1.005

    def test_one_curtain_is_at_mid_thickness(self):
        found = checked(PLAIN | {"curtains": 1, "s_v": 125, "s_h": 125, "cover": None}, (500, 9, 9, 0, 200))
        expected = calculate("OUT_OF_PLANE_PHI_MN", lw=3000, tw=200, fc=28, rho_v=78.54 / 25000, fyv=420, axial=500)
        assert found["status"] == "FAIL: out-of-plane bending" and found["limit_bending_across"] == pytest.approx(
            expected, 1e-5
        )


class TestTies:
    HEAVY = ORDINARY | {"tw": 300, "hu": 1900, "bar_h": 12, "bar_v": 32, "s_v": 150}

    def test_an_ordinary_wall_needs_them_once_its_bars_are_needed_in_compression(self):
        # With no compression in the bars, φPn,max = 0.52 × 0.85 × 28 × (900,000 − 32,170).
        assert [checked(self.HEAVY, (p, 9, 9))["transverse"] for p in (10700, 10780)] == ["", "ties throughout"]
        tied = self.HEAVY | HOOPS | {"bar_t": 10, "hx": 300}
        assert [checked(tied | {"s_t": s}, (17000, 9, 9))["status"] for s in (300, 305)] == [
            "OK (in plane)",
            "FAIL: tie spacing",
        ]
        assert checked(tied | {"hx": 450}, (17000, 9, 9))["status"] == "FAIL: free bars"

    def test_so_does_an_end_with_over_one_per_cent(self):
        wall = PLAIN | {"lb": 400, "tb": 200, "bar_b": 20, "n_b": 6, "fyb": 420}
        given = {"lw": 3000, "tw": 200, "fc": 28, "rho_v": 78.54 / 25000, "fyv": 420, "lb": 400, "fyb": 420}
        most = strips.of_wall(**given, rho_b=6 * 314.16 / 80000, n_b=6, inset=40).phi_mn(3000, compression=False)
        assert [checked(wall, (3000, 9, share * most))["transverse"] for share in (0.99, 1.01)] == ["", "ties"]
        assert checked(wall | {"bar_b": 12}, (3000, 9, 9000))["transverse"] == ""

    @pytest.mark.parametrize(
        ("n_b", "hx", "fails"), [(16, 350, False), (22, 260, False), (22, 270, True), (12, 350, False)]
    )
    def test_every_other_bar_is_held(self, n_b, hx, fails):
        """Twenty-two bars stand 88 mm apart."""
        assert ("free bars" in checked(SPECIAL | {"n_b": n_b, "hx": hx}, (900, 9, 900))["status"]) == fails

    def test_a_free_bar_is_within_150_of_a_held_one(self):
        for lb, fails in ((780, False), (790, True)):  # with four gaps of 169 and 171.5 mm, between bars of 20
            wall = SPECIAL | {"lb": lb, "n_b": 10, "hx": 350, "confined": 0}
            assert ("free bars" in checked(wall, (900, 9, 900))["status"]) == fails


class TestBoundaryElements:
    LOAD = 6500, 300, 22000

    def test_straight_bars_need_the_length_and_the_hoops(self):
        straight = SPECIAL | {"web_ends": "straight"}
        found = checked(straight, self.LOAD)
        assert found["status"] == "OK (in plane)"
        assert found["ratio_straight_length"] == pytest.approx(1.3 * 420 * 16 / (2.1 * 35**0.5) / 750)
        assert found["ratio_straight_area"] == pytest.approx((2 * 16**2 / 200) / (3 * 12**2 / 90))
        for change in ({"bar_h": 20}, {"s_h": 100}):
            assert checked(straight | change, self.LOAD)["status"] == "FAIL: hooks"
            assert checked(straight | change | {"web_ends": None}, self.LOAD)["status"] == "INCOMPLETE: web_ends"

    @pytest.mark.parametrize(
        ("lb", "tb", "is_flange"), [(700, 700, False), (700, 1050, False), (700, 1060, True), (350, 400, True)]
    )
    def test_which_thickened_end_is_a_flange(self, lb, tb, is_flange):
        found = checked(SPECIAL | {"lb": lb, "tb": tb, "confined": lb, "du": 800}, self.LOAD)
        assert (found["length_1"] == lb + 300) == is_flange
        assert found["limit_width"] == (300 if is_flange else tb)
        assert found["limit_hx"] == (200 if is_flange else 350)


class TestAPierLikeAColumn:
    def test_the_specifications_pier(self):
        found = checked(COLUMN, (1200, 50, 50))
        assert (found["status"], found["kind"], found["transverse"]) == (
            "OK (in plane)",
            "pier like a column",
            "hoops throughout",
        )
        assert found["limit_column_hoops"] == 65 and found["limit_column_hx"] == 200
        # Four legs across it and two along it hold eight bars.
        assert found["demand_column_hoop_area"] == pytest.approx(0.007055 * 65 * 540 / 4, rel=1e-3)
        assert np.isnan([found["dc_boundary"], found["dc_steel"]]).all()

    def test_its_shear_has_no_limit_by_omega_and_takes_the_least_load(self):
        given = {"lw": 600, "tw": 260, "fc": 21, "rho_v": 0, "fyv": 420, "lb": 250, "fyb": 420, "n_b": 4, "inset": 50}
        mpr = strips.of_wall(**given, rho_b=4 * 201.06 / 65000).nominal(1200, 1.25)[1]
        v_s, v_c = 226.2 * 420 * 0.48 / 150, 0.17 * 21**0.5 * 260 * 0.48
        for least, concrete in ((170, v_c), (160, 0)):
            found = checked(COLUMN | {"omega": 2, "s_t": 150}, (1200, 5, 50), (least, 5, 50))
            assert [found["demand_column_shear"], found["limit_column_shear"]] == pytest.approx(
                [2 * mpr / 2.6, 0.75 * (v_s + concrete)], rel=2e-3
            )

    @pytest.mark.parametrize(
        ("change", "p", "status"),
        [
            ({"bar_b": 14}, 900, "FAIL: column steel"),
            ({"s_t": 66}, 900, "FAIL: hoop spacing"),
            ({"bar_t": 9.5, "fyt": 280}, 900, "FAIL: hoop area"),
            ({"hx": 250}, 900, "OK (in plane)"),
            ({"hx": 250}, 1200, "FAIL: hx"),
            ({"n_b": 6}, 900, "OK (in plane)"),
            ({"n_b": 6}, 1200, "FAIL: free bars"),
            ({"hx": 100}, 900, "FAIL: bars to hold"),
            ({"fyt": None}, 900, "INCOMPLETE: fyt"),
        ],
    )
    def test_each_rule(self, change, p, status):
        assert checked(COLUMN | change, (p, 50, 50))["status"] == status

    def test_six_per_cent_at_most(self):
        assert ["column steel" in checked(COLUMN | {"bar_b": bar}, (900, 9, 9))["status"] for bar in (38, 39)] == [
            False,
            True,
        ]


class TestCouplingBeams:
    def checked(self, project):
        results = Results(project.building(BEAMS))
        return {key: values[0] for key, values in results.sections.items()} | {"note": results.overall["note"]}

    def test_the_angle_on_auto(self):
        found = self.checked(beam(DIAGONAL, 300))
        assert (found["status"], found["y"], found["angle"]) == (
            "OK",
            79.5,
            pytest.approx(np.degrees(np.arctan(641 / 2400))),
        )
        assert self.checked(beam(DIAGONAL | {"angle": 15}, 300))["status"] == "OK"

    def test_the_axial_force(self):
        light = CONVENTIONAL | {"count": 3}
        statuses = [self.checked(beam(light, 100, 300, p))["status"] for p in (-780, -790, 1900, None)]
        assert statuses == [
            "OK",
            "NOT COVERED: a compression above 0.1 fc Ag",
            "FAIL: flexure",
            "INCOMPLETE: a value in its forces",
        ]

    def test_a_table_with_no_axial_force_says_so(self):
        project = beam(CONVENTIONAL | {"count": 3}, 100, 300)
        project.spandrels = [[*cells[:4], *cells[5:]] for cells in project.spandrels]
        assert "taken as 0" in self.checked(project)["note"]
