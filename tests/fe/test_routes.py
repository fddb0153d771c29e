"""The finite elements as users reach them: the wall model, the sheet functions, Python and the command."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import xlshear
from members import SIZES, database, in_system
from spreadsheets import cell_beside
from study_walls import D, F, study
from xlshear.catalogue import find_models
from xlshear.catalogue.fe import FE, PUSHOVER
from xlshear.errors import NA, NUM, VALUE
from xlshear.examples import WALL
from xlshear.fe import runs, solver
from xlshear.functions import FUNCTIONS

SHORT = study(4, du=50, last_drift=0.006)


@pytest.fixture
def pushes(monkeypatch):
    """The meshes that are run, from an empty cache."""
    meshes = []
    monkeypatch.setattr(runs, "remembered", runs.LRUCache(runs.CACHE_BYTES, runs._size))
    monkeypatch.setattr(runs, "push", lambda mesh, *more: meshes.append(mesh) or solver.push(mesh, *more))
    return meshes


def block(inputs):
    return [[name, value] for name, value in inputs.items()]


def by_name(table):
    return {row[0]: row[1] for row in table[1:]}


def test_the_prototypes_database_walls():
    walls = pd.DataFrame(database("wall")).query("id in (1, 74, 137, 207)")
    assert xlshear.evaluate(walls, "fe")["vn_fe (kN)"].tolist() == pytest.approx(
        [1064.3, 198.6, 947.7, 718.7], rel=0.02
    )


def test_it_runs_only_when_named(pushes):
    assert FE not in find_models("wall", "all") + find_models("wall") and find_models("wall", "all,fe")[-1] is FE
    FUNCTIONS["WALL_COMPARE"](block(WALL))
    assert pushes == []
    assert FUNCTIONS["WALL_VN"]([["fe"]], block(WALL)) == [[xlshear.wall_vn("fe", **WALL)]]


def test_bad_rows_fail_alone_and_are_not_run(pushes):
    cells = {name: [[value]] for name, value in WALL.items()}
    cells["fc"], cells["hw"] = [[28], ["x"], [None], [4000], [28], [28]], [[3000]] * 4 + [[400_000], [3000]]
    found = FUNCTIONS["FE_VN"](*cells.values())
    assert found[1:5] == [[VALUE], [NA], [NUM], [NUM]] and found[0] == found[5] and len(pushes) == 1
    with pytest.raises(xlshear.InputError, match="over 5,000 elements"):
        xlshear.wall_vn("fe", **WALL | {"hw": 18_000}, refine=4)


def test_a_load_that_the_wall_cannot_carry_is_refused():
    pulled = {"hw": 1000, "lw": 1000, "tw": 100, "fc": 20, "rho_h": 0, "axial": -500}
    for call in (lambda: xlshear.wall_vn("fe", **pulled), lambda: xlshear.pushover(**pulled, storeys=1)):
        with pytest.raises(xlshear.InputError, match="axial = -500 kN is more than the wall can carry"):
            call()


def test_a_run_that_does_not_converge_gives_no_strength(pushes, monkeypatch, xlshear_command, tmp_path):
    monkeypatch.setattr(solver, "_MOST_ITERATIONS", 4)
    assert np.isnan(xlshear.wall_vn("fe", **WALL))
    assert FUNCTIONS["FE_VN"](*([[value]] for value in WALL.values())) == [[NUM]]
    assert FUNCTIONS["WALL_CHECK"]([["fe"]], block(WALL)) == [["the finite elements did not converge"]]
    found = by_name(FUNCTIONS["PUSHOVER_SUMMARY"](block(SHORT)))
    assert (found["status"], found["v_peak"], found["dy"], found["eps_c"]) == ("no convergence", NA, NA, NA)
    assert found["check_strain"].startswith("FAIL")
    assert FUNCTIONS["PUSHOVER_CURVE"](block(SHORT)) == FUNCTIONS["PUSHOVER_PROFILE"](block(SHORT)) == [[NUM]]
    status, _, said = xlshear_command("pushover", *(f"{k}={v}" for k, v in SHORT.items()), "-o", tmp_path / "a.xlsx")
    assert (status, "did not converge" in said, list(tmp_path.iterdir())) == (1, True, [])


def test_a_second_output_costs_no_run_and_the_cache_keeps_its_bound(pushes, monkeypatch):
    for name in ("PUSHOVER_SUMMARY", "PUSHOVER_CURVE", "PUSHOVER_PROFILE", "PUSHOVER_SUMMARY"):
        FUNCTIONS[name](block(SHORT))
    assert len(pushes) == 2  # with shear deformation and without
    monkeypatch.setattr(runs, "remembered", runs.LRUCache(150_000, runs._size))
    for fc in (30, 31, 32):
        xlshear.pushover(**SHORT | {"fc": fc})
    xlshear.pushover(**F)  # alone, it is over the bound
    assert 0 < sum(each.nodal.nbytes for each in runs.remembered.values()) < 150_000


def test_strength_scales_with_area_and_units():
    strength = xlshear.wall_vn("fe", **WALL)
    doubled = WALL | {name: 2 * WALL[name] for name in ("hw", "lw", "tw", "lb", "tb")} | {"axial": 3600}
    assert xlshear.wall_vn("fe", **doubled) == pytest.approx(4 * strength, rel=1e-3)
    for system, sizes in SIZES.items():
        assert xlshear.wall_vn("fe", **in_system(FE, WALL, system)) * sizes["force"] == pytest.approx(
            strength, rel=1e-3
        )


def test_a_storey_under_its_true_moment_fails_in_flexure():
    storey = WALL | {"shear_span": 15_000}
    assert xlshear.wall_vn("fe", **storey) == pytest.approx(xlshear.wall_vn("flexure", **storey), rel=0.2)
    # A load at mid-height of a symmetric wall leaves its top all but level.
    by_arm, fixed = (xlshear.wall_vn("fe", **WALL | each) for each in ({"shear_span": 1500}, {"ends": "fixed"}))
    assert by_arm == pytest.approx(fixed, rel=0.02)


@pytest.mark.parametrize("system", ["US", "US-ksi", "MKS"])
def test_a_pushover_in_each_unit_system(system):
    si, other, sizes = xlshear.pushover(**SHORT), xlshear.pushover(**in_system(PUSHOVER, SHORT, system)), SIZES[system]
    for name, quantity in {"v_peak": "force", "dy": "length", "phi_u": "curvature", "fcc": "stress"}.items():
        assert other.summary[name] * sizes[quantity] == pytest.approx(si.summary[name], rel=1e-3)
    moments = [list(xlshear.moment_curvature(**each.inputs).values())[1] for each in (si, other)]
    assert moments[1] * sizes["moment"] == pytest.approx(moments[0], rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "confinement", "strain"),
    [
        ({"du": 250}, "OK", "OK"),
        ({"du": 250, "lc": 50}, "FAIL: confine more", "OK"),
        ({"du": 700}, "OK", "FAIL: strain above 0.008"),
        ({"du": 500, "lc": 0, "axial": 9000}, *["FAIL: the wall loses its strength first"] * 2),
        ({}, "INCOMPLETE: du", "INCOMPLETE: du"),
    ],
)
def test_the_checks_at_the_design_drift(changes, confinement, strain):
    summary = xlshear.pushover(**F | changes).summary
    assert (summary["check_confinement"], summary["check_strain"]) == (confinement, strain)
    assert np.isnan(summary["eps_c"]) == (confinement == strain != "OK")


def test_the_length_to_confine_is_that_of_plane_sections():
    summary = xlshear.pushover(**study(10, du=500, analysis="plane")).summary
    assert summary["confine"] == pytest.approx((summary["eps_c"] - 0.003) / summary["phi_u"])


def test_warnings_and_what_was_assumed():
    assert "concrete is past a strain of 0.015" in xlshear.pushover(**study(5, 0.15)).summary["warnings"]
    assert (
        "steel is past a strain of 0.05"
        in xlshear.pushover(**study(3, 0, rho_b=0.005, last_drift=0.05)).summary["warnings"]
    )
    hinged = xlshear.pushover(**D | {"strips": 2, "du": 500}).summary
    assert "most compressed above the base, at 20 % of the height" in hinged["warnings"]
    assert hinged["assumed"] == "ends = cantilever; hx = 2500; lc = 500; direction = right"
    assert "unusual height" in xlshear.pushover(**SHORT | {"storeys": 1}).summary["warnings"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"storeys": None}, "storeys is blank"),
        ({"fc": 4000}, "Is it in psi"),
        ({"lx": 1000}, "needs an opening"),
        ({"opening": "flag"}, "must be above 0"),
        ({"opening": "flag", "lx": 4200}, "leaves no web"),
        ({"opening": "flag", "lx": 900, "hx": 9900}, "almost no wall above"),
        ({"opening": "flag", "lx": 900, "hx": 0}, "both a length and a height"),
        ({"opening": "flag", "lx": 900, "mesh": "even"}, "no opening"),
        ({"opening": "door", "lx": 900}, "is needed for a door"),
        ({"opening": "door", "lx": 900, "door_at": 3800}, "in a boundary element"),
        ({"opening": "door", "lx": 900, "door_at": 300}, "in a boundary element"),
        ({"door_at": 900}, "is for a door"),
        ({"strips": 2}, "needs a door"),
        ({"eps_cc": None}, "both or neither"),
        ({"fcc": 25}, "less than fc"),
        ({"ash": 157}, "together"),
        ({"ash": 157, "fyt": 420, "core": 240, "sv": 100, "held_spacing": 200}, "clear one"),
        ({"fcc": None, "eps_cc": None, "lc": 500}, "needs the hoops"),
        ({"lc": 2600}, "more than half"),
        ({"du": 900}, "above 5 %"),
        ({"gauge": 3000}, "more than a storey"),
        ({"rho_h": 0, "fyh": None}, "give fyh"),
        ({"hw": 75_000, "storeys": 30, "refine": 3}, "the most is 5,000"),
        ({"fc": [30, 35]}, "for one wall"),
    ],
)
def test_a_slip_is_refused_at_once(pushes, changes, words):
    with pytest.raises(xlshear.InputError, match=words):
        xlshear.pushover(**SHORT | changes)
    assert pushes == []


def test_the_sheet_functions_take_a_block_or_a_row_with_units():
    expected = xlshear.pushover(**SHORT).summary["v_peak"]
    rows = [["name", "value", "unit"], *([name, value, None] for name, value in SHORT.items() if name != "hw")]
    across = [["HW (m)", *list(SHORT)[1:]], [10, *list(SHORT.values())[1:]]]
    for table in ([*rows, [None] * 3, ["hw", 10, "m"]], across):
        assert by_name(FUNCTIONS["PUSHOVER_SUMMARY"](table))["v_peak"] == expected
    for table, words in (
        (block(SHORT | {"direccion": "left"}), "Is it direction?"),
        ([*block(SHORT), ["fc", 35]], "given twice"),
        ([*rows, ["hw", 10, "MPa"]], "not a unit for hw"),
        ([[5]], "name | value"),
    ):
        found = by_name(FUNCTIONS["PUSHOVER_SUMMARY"](table))
        assert words in found["status"] and found["v_peak"] == NUM
        assert FUNCTIONS["PUSHOVER_CURVE"](table) == [[VALUE]]
    assert FUNCTIONS["MOMENT_CURVATURE"](block(SHORT | {"fc": None})) == [[NA]]
    assert FUNCTIONS["PUSHOVER_CURVE"](block(SHORT), None, [[60]])[-1] == [""] * 8


def test_a_header_puts_the_columns_in_order_and_an_unknown_one_is_refused():
    def summary(header, hw):
        rows = [[None, None, "was 9 m", value, name] for name, value in SHORT.items() if name != "hw"]
        return by_name(FUNCTIONS["PUSHOVER_SUMMARY"]([["Muro M3", *[None] * 4], header, *rows, hw]))

    expected, hw = xlshear.pushover(**SHORT).summary["v_peak"], [None, "m", None, 10, "hw"]
    assert summary([None, "Unidad", "Notas", "Valor", "Nombre"], hw)["v_peak"] == expected
    for unread in (None, "u.", "value", "name"):
        assert summary([None, unread, "note", "value", "name"], hw)["v_peak"] == NUM


@pytest.mark.slow
def test_the_command_reads_a_filled_template_and_writes_values_and_pictures(xlshear_command, shipped, tmp_path):
    filled, report = tmp_path / "my wall.xlsx", tmp_path / "report.xlsx"
    book = openpyxl.load_workbook(io.BytesIO(shipped("pushover.xlsx")))
    for name, value in (dict.fromkeys(PUSHOVER.by_name) | D | {"du": 250}).items():
        book["Wall"][cell_beside(shipped("pushover.xlsx"), "Wall", name, "C")] = value
    book.save(filled)
    status, printed, _ = xlshear_command("pushover", filled, "du=125", "-o", report)
    assert status == 0 and "856.2" in printed
    written = openpyxl.load_workbook(report)
    results = {row[1]: row[2] for row in reversed(list(written["Results"].values))}
    assert results["v_design"] == pytest.approx(588.5, rel=0.01)
    assert not any(cell.data_type in "fe" for sheet in written for row in sheet for cell in row)
    assert (len(written["Pictures"]._images), len(written["Charts"]._charts), len(written["Wall"]._charts)) == (1, 4, 1)
    assert xlshear_command("pushover", filled, "-o", filled)[0] == 2
    assert "given as" in xlshear_command("pushover", report, "--units", "MKS")[2]


def test_the_command_reads_a_spanish_csv(xlshear_command, tmp_path):
    lines = (
        f"{name};{value:g}".replace(".", ",")
        for name, value in in_system(PUSHOVER, F, "MKS").items()
        if name not in ("units", "opening")
    )
    (tmp_path / "muro.csv").write_text("nombre;valor\n" + "\n".join(lines), encoding="cp1252")
    status, printed, _ = xlshear_command("pushover", tmp_path / "muro.csv", "opening=flag", "--units", "MKS")
    assert status == 0 and f"{462.7 / 9.80665:.2f}" in printed
