"""The schedule's rules, against the design specification's test values."""

import numpy as np
import pandas as pd
import pytest

from buildings import T_TURNED, TALL, A, B, T, checked, row, section
from places import CASES
from xlshear import InputError, TableWarning, calculate, check_walls

ORDINARY = A | {"special": False}
SPECIAL = A | TALL | {"confined": 1500}


def near(value):
    return pytest.approx(value, rel=1e-3, abs=0.005 * (value < 10))


def storeys(wall, *levels):
    return [wall | {"story": f"S{i}", "elevation": level} for i, level in enumerate(levels, 1)]


class TestReadingTheForces:
    def test_a_storey_that_is_not_listed_takes_no_other_section(self):
        forces = row(5000, 600, 9000, story="S6")
        assert checked([ORDINARY, ORDINARY | {"story": "S5"}], forces).status.tolist() == ["CHECK: storey not listed"]
        assert checked(ORDINARY, forces).status.tolist() == ["OK"]

    def test_max_and_min_rows_are_crossed(self):
        for least, expected in ((500, 1.596), (7000, 0.77)):
            found = checked(ORDINARY, row(least, 100, 4000, step="Max"), row(7000, -200, -22000, step="Min"))
            assert found.dc_flexure.max() == near(expected)
            assert found.vu.tolist() == [200, 200]

    @pytest.mark.parametrize(
        ("first", "second", "crossed"),
        [
            ({}, {}, True),
            ({"case": "E Max"}, {"case": "E Min"}, True),
            ({"step": "Step By Step"}, {"step": "Step By Step"}, False),
            ({}, {"case": "F"}, False),
            ({}, {"location": "Top"}, False),
        ],
    )
    def test_which_rows_are_an_envelope(self, first, second, crossed):
        found = checked(ORDINARY, row(500, 100, 4000, **first), row(7000, -200, -22000, **second))
        assert found.dc_flexure.max() == near(1.596 if crossed else 0.77)

    def test_a_max_row_with_no_min_is_warned_of(self):
        assert "no Min" in section(ORDINARY, row(500, 100, 4000, step="Max")).notes

    def test_a_section_cut_is_read_in_its_direction(self):
        cut = {"SectionCut": "C", "Output Case": "E", "F1": 40, "F2": 6000, "F3": -5000, "M1": 900, "M2": 10}
        walls = pd.DataFrame([ORDINARY | {"name": "C"}])
        across, along = (
            check_walls(walls.assign(direction=n), pd.DataFrame([cut]), detailing=False, out_of_plane=False).iloc[0]
            for n in (1, 2)
        )
        assert across.status.startswith("CHECK: the shear across")
        assert (along.status, along.dc_shear, along.mu) == ("FAIL: shear, sliding", near(6000 / 3342.2), 900)

    def test_a_pier_is_queried_only_for_a_shear_across_it_that_matters(self):
        assert section(ORDINARY, row(900, 4, 10, across=9)).status == "OK"
        assert section(ORDINARY, row(900, 4, 10, across=900)).status.startswith("CHECK")

    def test_only_the_seismic_rows_of_special_walls_take_chapter_18(self):
        assert section(ORDINARY, row(14000, 50, 500)).status == "OK"
        rows = row(14000, 50, 500, case="1.4D"), row(900, 50, 500, case="-1.4X+D")
        assert checked(A | TALL, *rows).status.tolist() == ["FAIL: boundary length"] * 2
        found = checked(A | TALL, *rows, seismic="x")
        assert (found.status.tolist(), found.ve.tolist()) == (["OK", "OK"], [50, 150])

    def test_a_slip_in_naming_the_seismic_rows_is_no_pass(self):
        assert "a combination named SY" in section(SPECIAL, row(900, 50, 500, case="SX"), seismic="SX; SY").status
        assert "a seismic combination" in section(SPECIAL, row(900, 50, 500), seismic="none").status

    def test_the_wrong_sign_of_compression(self):
        rows = [row(900, 50, 500, case=case) for case in "ABCD"]
        assert section(ORDINARY, *rows, compression="positive").status.startswith("CHECK: mostly in tension")

    @pytest.mark.parametrize(("name", "ratio"), [("max-min", 1.53), ("older-header", None)])
    def test_exports_as_pandas_reads_them(self, name, ratio):
        wall = {"name": "P1", "hw": 9000, "lw": 2000, "tw": 200, "fc": 28, "rho_h": 0.004, "rho_v": 0.004}
        walls = pd.DataFrame([wall | {"fyh": 420, "fyv": 420, "permanent": 600}])
        for header in (0, 1):
            found = check_walls(walls, pd.read_csv(CASES / f"pier-forces-{name}.csv", header=header))
            assert found.dc_flexure.notna().all() and found.location.tolist()[:2] == ["Top", "Bottom"]
            if ratio:
                worst = found.loc[found.dc_flexure.idxmax()]
                assert (worst.dc_flexure, worst.step) == (near(ratio), "Max") and "flexure" in worst.status

    def test_a_row_that_cannot_be_read_keeps_its_wall_from_ok(self):
        found = checked(ORDINARY, row(900, 50, 500), row(900, "n/a", 500, case="F"))
        assert found.status.tolist() == ["INCOMPLETE: a value in its forces"] * 2
        assert found.dc_shear.isna().tolist() == [False, True]

    def test_a_listed_wall_with_no_forces(self):
        found = checked([ORDINARY, ORDINARY | {"name": "P2"}], row(900, 50, 500))
        assert found[["wall", "status"]].values.tolist() == [["P1", "OK"], ["P2", "CHECK: no forces"]]


class TestListing:
    def test_the_closest_row_wins(self):
        walls = [
            ORDINARY | {"name": name, "tw": tw, "tb": 400} for name, tw in (("*", 200), ("m*", 250), ("M1, M2", 300))
        ]
        found = checked(walls, *(row(900, 50, 500, pier=pier) for pier in ("P1", "M10", "m2")), by="section")
        assert found.tw.tolist()[:3] == [200, 250, 300]
        assert found[["wall", "status"]].values.tolist()[3:] == [["M1", "CHECK: no forces"]]

    def test_twice_and_not_at_all(self):
        found = checked([ORDINARY, ORDINARY], row(900, 50, 500), row(900, 50, 500, pier="P2"))
        assert found.status.tolist() == ["CHECK: listed twice", "CHECK: wall not listed"]
        assert found.dc_shear.isna().all()

    @pytest.mark.parametrize(
        ("change", "words"),
        [
            ({"rho_h": 0.35}, "unit of rho_h"),
            ({"lw": 6}, "unit of lw"),
            ({"fc": "H30", "surface": "polished"}, "unit of fc, surface"),
            ({"lam": 0.6}, "unit of lam"),
            ({"direction": 1.5}, "unit of direction"),
            ({"lb": 3000}, "no web"),
            ({"tb": 100}, "less than tw"),
            ({"lb": 0}, "end steel needs lb"),
            ({"confined": 7000}, "more than lw"),
        ],
    )
    def test_impossible_values_are_named(self, change, words):
        status = section(ORDINARY | change, row(900, 50, 500)).status
        assert status.startswith("CHECK") and words in status

    def test_slips_in_the_call(self):
        with pytest.warns(TableWarning, match="specail"):
            assert "assumed: special True" in checked(A | {"specail": False}, row(900, 50, 500)).notes[0]
        for slip, words in (
            ({"sesmic": "E"}, "no setting sesmic"),
            ({"special": True}, "both"),
            ({"share": 20}, "share"),
        ):
            with pytest.raises(InputError, match=words):
                checked(ORDINARY, row(900, 50, 500), **slip)

    def test_a_setting_holds_for_every_wall(self):
        assert checked(A, row(14000, 50, 500), special=False).status[0] == "OK"


class TestMaterials:
    @pytest.mark.parametrize(
        ("change", "status"),
        [
            ({"fc": 12, "special": False}, "FAIL: fc too low"),
            ({"fc": 17, "special": False}, "OK"),
            ({"fc": 20}, "FAIL: fc too low"),
            ({"fc": 28, "fyb": 690}, "FAIL: fc too low"),
            ({"fc": 28, "fyb": 550}, "OK"),
            ({"fc": 40, "lam": 0.75}, "FAIL: fc too high for lightweight"),
            ({"surface": "smooth"}, "FAIL: joint not roughened"),
            ({"surface": "smooth", "special": False}, "OK"),
        ],
    )
    def test_limits(self, change, status):
        assert section(SPECIAL | change, row(900, 50, 500)).status == status

    def test_flexure_takes_no_more_than_grade_690(self):
        assert checked(ORDINARY | {"fyv": 1000, "fyb": 1000}, row(3000, 50, 500)).phi_mn[0] == near(26618)

    @pytest.mark.parametrize(
        ("change", "printed"), [({"fyh": 550}, 1801.7), ({"rho_h": 0.0075, "limit": "segment"}, 2095.4)]
    )
    def test_ordinary_walls(self, change, printed):
        assert checked(B | change, row(900, 50, 500), special=False).phi_vn[0] == near(printed)


class TestShear:
    def test_amplification(self):
        found = checked(SPECIAL, row(5000, 2400, 22000)).iloc[0]
        assert (found.vu, found.ve, found.phi, found.dc_shear) == (2400, near(6120), 0.75, near(1.83))
        assert found.dc_sliding == pytest.approx(found.ve / found.phi_vn_sliding)

    def test_the_critical_section_sets_it_for_every_storey(self):
        rows = row(4000, 100, 100, story="S2"), row(5000, 100, 22000), row(5000, 100, 100, location="Top")
        assert checked(storeys(SPECIAL, 0, 3000), *rows).ve.tolist() == [near(255)] * 3
        assert checked(SPECIAL | {"critical": "S1"}, *rows).ve.tolist() == [near(255)] * 3
        assert checked(SPECIAL | {"critical": "S2"}, *rows).ve.tolist() == [300] * 3
        assert "INCOMPLETE: elevation" in checked(SPECIAL, *rows).status[0]
        assert "the critical section's" in checked(SPECIAL | {"critical": "S9"}, *rows).status[0]

    def test_with_an_input_missing_shear_can_fail_but_not_pass(self):
        light, heavy = (checked(SPECIAL | {"storeys": None}, row(5000, v, 22000)).iloc[0] for v in (100, 2400))
        assert light.status == "INCOMPLETE: storeys" and np.isnan(light.dc_shear) and light.dc_flexure > 0
        assert heavy.status == "FAIL: shear, sliding; INCOMPLETE: storeys"

    @pytest.mark.parametrize(("change", "mu", "phi"), [({}, 6500, 0.75), ({}, 2500, 0.6), ({"phi": 0.6}, 6500, 0.6)])
    def test_phi(self, change, mu, phi):
        assert checked(B | change, row(900, 1750, mu)).phi_vn[0] == near(phi * 2402.3)

    def test_phi_takes_the_largest_mn_of_any_seismic_row(self):
        loads = 900, 9000, 13500
        strengths = [calculate("ENDS_MN", **B, axial=p) for p in loads]
        assert strengths[1] > 1.02 * max(strengths[0], strengths[2])
        for share, phi in ((0.99, 0.6), (1.01, 0.75)):
            rows = [row(p, 100, share * strengths[1] * 100 / 2402.3, case=str(p)) for p in loads]
            assert checked(B, *rows).phi.tolist() == [phi] * 3

    def test_design_by_displacement_keeps_phi(self):
        assert [checked(SPECIAL | du, row(900, 900, 500)).phi[0] for du in ({}, {"du": 300})] == [0.6, 0.75]

    def test_typed_factors_only_add_to_the_code(self):
        assert [checked(SPECIAL | {"amplification": k}, row(5000, 100, 22000)).ve[0] for k in (1, 4)] == [
            near(255),
            400,
        ]

    def test_alpha_takes_the_more_slender_of_wall_and_segment(self):
        assert checked(B | {"hu": 8000}, row(900, 0, 500)).phi_vn[0] == near(0.75 * (0.17 * 28**0.5 + 1.68) * 800)

    def test_a_segment_needs_its_group(self):
        heavy = B | {"rho_h": 0.0075, "rho_v": 0.0075, "limit": "segment", "phi": 0.6}
        assert section(heavy, row(900, 50, 500)).status == "INCOMPLETE: group"
        walls = heavy | {"name": "P*", "group": "Axis 1"}
        for other, status in ((1000, "OK"), (1500, "FAIL: shear of the group")):
            rows = row(900, 2000, 500), row(900, other, 500, pier="P2")
            assert checked(walls, *rows).phi_vn[0] == near(0.6 * 3513.6)
            found = section(walls, *rows)
            assert (found.status, found.dc_group) == (status, near((2000 + other) / 0.6 / 5587.8))

    def test_tension_past_the_sliding_strength(self):
        found = checked(B | {"phi": 0.6}, row(-1500, 100, 10), row(-2200, 100, 10, case="F"))
        assert found.phi_vn_sliding.tolist() == [near(451.5), 0]
        assert found.status[1] == "FAIL: sliding, axial, flexure"


class TestBoundaries:
    """By strips, wall A has c = 1161.6 at 6500 kN, and 2587 at 18000 kN."""

    @pytest.mark.parametrize(("hwcs", "limit"), [(36000, 800), (45000, 1000)])
    def test_the_limit_of_c(self, hwcs, limit):
        assert section(SPECIAL | {"du": 300, "hwcs": hwcs}, row(5000, 100, 22000)).c_limit == near(limit)

    @pytest.mark.parametrize(("vu", "height", "needed"), [(2400, 6000, 2), (600, 9167, 4)])
    def test_the_height_by_displacement(self, vu, height, needed):
        walls = storeys(SPECIAL | {"du": 300}, 0, 3000, 6000, 9000, 12000)
        rows = [row(6500 if i == 1 else 100, vu, 22000, story=f"S{i}") for i in (5, 4, 3, 2, 1)]
        found = checked(walls, *rows, by="section")
        assert (found.c_1[0], found.height[0]) == (near(1161.6), near(height))
        assert found.boundary.tolist() == ["yes, by c"] * needed + ["no, by c"] * (5 - needed)
        assert found.length_1[needed - 1] == near(1161.6 / 2)

    def test_it_reaches_below_the_critical_section_too(self):
        walls = storeys(SPECIAL | {"du": 300, "critical": "S4"}, -9000, -6000, -3000, 0)
        found = checked(walls, *(row(5000, 2400, 22000, story=f"S{i}") for i in (1, 2, 3, 4)), by="section")
        assert [text[:2] for text in found.boundary] == ["no", "ye", "ye", "ye"]

    @pytest.mark.parametrize(
        ("stresses", "needed"),
        [
            ((0.25, 0.17, 0.14), "yyn"),
            ((0.19, 0.17), "nn"),
            ((0.14, 0.17, 0.25), "nyy"),
            ((0.25, 0.14, 0.17, 0.21), "ynyy"),
        ],
    )
    def test_the_height_by_stress(self, stresses, needed):
        rows = [row(share * 35 * 1800, 10, 0, story=f"S{i}") for i, share in enumerate(stresses, 1)]
        found = checked(storeys(SPECIAL, *range(0, 3000 * len(rows), 3000)), *reversed(rows), by="section")
        assert "".join(text[0] for text in found.boundary) == needed

    def test_a_storey_that_cannot_be_read_fails_nothing_itself_and_passes_nothing_above(self):
        rows = row(900, 10, None), row(0.17 * 35 * 1800, 10, 0, story="S2")
        found = checked(storeys(SPECIAL | {"confined": 0}, 0, 3000), *rows, by="section")
        assert [text.split(":")[0] for text in found.status] == ["INCOMPLETE", "FAIL"]

    def test_what_an_element_needs(self):
        assert section(SPECIAL | {"confined": None, "hu": None}, row(900, 10, 10)).status == "OK"
        assert (
            section(SPECIAL | {"confined": None, "hu": None}, row(14000, 10, 10)).status == "INCOMPLETE: confined, hu"
        )
        found = section(SPECIAL | {"confined": 2000, "hu": 3200, "storeys": 11}, row(18000, 10, 10))
        assert (found.c_1, found.width_1, found.status) == (near(2587), 300, "OK")
        assert (
            section(SPECIAL | {"confined": 2000, "hu": 5000, "storeys": 7}, row(14000, 10, 10)).status
            == "FAIL: boundary width"
        )

    def test_drift_capacity(self):
        found = section(SPECIAL | {"du": 540}, row(6500, 3000 / 2.55, 22000))
        assert (found.status, found.dc_drift) == ("FAIL: boundary drift", near(0.0225 / 0.02024))

    def test_a_slender_wall_must_say_how_its_boundaries_are_designed(self):
        statuses = [
            section(SPECIAL | change, row(900, 10, 10)).status
            for change in ({"du": None}, {"du": "auto"}, {"du": None, "continuous": False})
        ]
        assert statuses == ["INCOMPLETE: du", "OK", "OK"]

    def test_c_near_its_limit_is_warned_of(self):
        assert ["within 10 %" in section(SPECIAL | {"du": du}, row(6500, 10, 22000)).notes for du in (200, 180)] == [
            True,
            False,
        ]

    @pytest.mark.parametrize(
        ("change", "p", "ratio", "fault"),
        [
            ({"du": 400, "confined": 351.7}, 6500, 1.0, None),
            ({"du": 400}, 6500, 0.004302 / 0.008, None),
            ({"du": 800}, 6500, 0.008604 / 0.008, "DS 60 strain"),
            ({"du": 400, "confined": 300}, 6500, 351.6 / 300, "DS 60 confinement"),
            ({"du": 10, "confined": 3000}, 23000, 23000 / 22050, "DS 60 axial"),
        ],
    )
    def test_ds_60(self, change, p, ratio, fault):
        found = section(SPECIAL | change, row(p, 10, 22000), ds60=True)
        assert found.dc_ds60 == near(ratio)
        assert fault is None or fault in found.status


class TestDifferentEnds:
    @pytest.mark.parametrize(
        ("end", "mu", "strength"), [(1, 20000, 39283), (1, -20000, 23299), (2, 20000, 23299), (None, 20000, 23299)]
    )
    def test_the_end_that_a_moment_compresses(self, end, mu, strength):
        found = checked(T | {"special": False, "positive_end": end}, row(5000, 10, mu)).iloc[0]
        assert (found.phi_mn, found.dc_flexure) == (near(strength), near(20000 / strength))

    def test_in_high_tension_no_moment_can_be_too_little(self):
        wall = T | {"special": False, "positive_end": 1}
        assert calculate("ENDS_PHI_MN", **T_TURNED, axial=-6500) < 0
        assert "flexure" in section(wall, row(-6500, 0, 0)).status
        assert section(wall, row(-6500, 0, 700)).status == "OK"

    def test_each_end_has_its_own_boundary_element(self):
        found = section(T | TALL | {"fc": 35, "confined": 700, "confined_2": 0}, row(5000, 10, 20000))
        assert [35 * found.stress_1, 35 * found.stress_2, found.c_1, found.c_2] == list(
            map(near, (9.73, 6.17, 1257.8, 128.2))
        )
        assert found.status == "OK"
        found = section(T | TALL | {"confined": 1500, "confined_2": 500}, row(5000, 10, 26000))
        assert (found.length_2, found.status) == (600, "FAIL: flexure, boundary length")

    def test_only_the_effective_flange_counts(self):
        wide = T | {"special": False, "tb_2": 9000, "next_web": 5000}
        found = checked(storeys(wide, 0, 30000), row(0, 1, 1), row(0, 1, 1, story="S2"), by="section")
        assert found.tb_2.tolist() == [5300, 3300]
        narrow = T | {"special": False, "tb_2": 5300}
        assert checked(wide, row(0, 1, 1)).phi_pn[0] == checked(narrow, row(0, 1, 1)).phi_pn[0]

    def test_an_l_wall_is_warned_of(self):
        assert "biaxial" in section(T | {"sides": 1}, row(900, 10, 10)).notes

    def test_half_an_end_is_incomplete(self):
        found = section(T | {"special": False, "rho_b_2": None}, row(900, 10, 10))
        assert found.status == "INCOMPLETE: rho_b_2" and np.isnan(found.dc_flexure) and found.dc_shear > 0
