"""The sheet functions that take a table or a block, through xlwings' call path."""

import pytest

import xlshear
from members import WALL
from xlshear.catalogue import MODELS
from xlwings_bridge import COM_ERRORS, OMITTED, call_udf, column

HEADERS = ("Altura [m]", "Lw", "espesor (cm)", "f'c", "ρh (%)", "fyh")
ROW = (1.0, 1000.0, 10.0, 21.0, 0.25, 420.0)
BLOCK = (
    ("name", "value", "unit"),
    ("hw", 1.0, "m"),
    ("lw", 1000.0, None),
    ("tw", 100.0, "mm"),
    ("fc", 21.0, "MPa"),
    ("rho_h", 0.25, "%"),
    ("fyh", 420.0, None),
)
TABLE_18 = pytest.approx(219.6, abs=0.05)


def changed(position, cell):
    return (*ROW[:position], cell, *ROW[position + 1 :])


TABLE = (
    HEADERS,
    ROW,
    changed(3, None),
    changed(3, "x"),
    changed(3, 3000.0),
    changed(5, COM_ERRORS["#DIV/0!"]),
    (None,) * 6,
    changed(0, 3.0),
)


def test_a_table_gives_a_result_for_each_row():
    assert [row[0] for row in call_udf("WALL_VN", "ACI", TABLE)][:6] == [
        TABLE_18,
        "#N/A",
        "#VALUE!",
        "#NUM!",
        "#DIV/0!",
        "#N/A",
    ]


def test_the_check_says_why():
    verdicts = [row[0] for row in call_udf("WALL_CHECK", "chet", TABLE)]
    starts = (
        "no vertical steel was given",
        "fc is blank",
        "fc = 'x' is not",
        "fc = 3000 MPa is impossible",
        "fyh holds the error #DIV/0!",
        "hw is blank",
    )
    assert all(map(str.startswith, verdicts, starts))
    assert verdicts[-1].endswith("; outside the range: hw/lw ≤ 2 (here 3)")
    assert call_udf("WALL_CHECK", "aci", TABLE)[0] == ["OK"]


def test_a_block_gives_one_result_and_its_units_win():
    assert call_udf("WALL_VN", "aci", BLOCK) == TABLE_18
    mks = tuple({"lw": ("lw", 100.0, None), "fyh": ("fyh", 420 / 0.0980665, None)}.get(row[0], row) for row in BLOCK)
    assert call_udf("WALL_VN", "aci", mks, "MKS") * 9.80665 == TABLE_18
    assert call_udf("WALL_VN", "aci", (*mks, ("units", "MKS", None))) * 9.80665 == TABLE_18


def test_options_can_be_columns_and_models_a_range():
    table = ((*HEADERS, "limit"), (*changed(4, 2.0), "none"), (*changed(4, 2.0), None), (*ROW, "x"))
    assert call_udf("WALL_VN", "aci", table) == [
        [pytest.approx(954.56, abs=0.01)],
        [pytest.approx(302.45, abs=0.01)],
        ["#VALUE!"],
    ]
    assert call_udf("WALL_VN", column(["aci", "csa", "nope", None]), BLOCK) == [
        [TABLE_18],
        [pytest.approx(150, abs=0.05)],
        ["#VALUE!"],
        ["#N/A"],
    ]


@pytest.mark.parametrize(
    ("table", "code", "words"),
    [
        ((HEADERS[:3] + HEADERS[4:], ROW[:3] + ROW[4:]), "#N/A", "No column was found for fc"),
        (((*HEADERS, "tf"), (*ROW, 100.0)), "#VALUE!", "'tf' is not clear"),
        ((*BLOCK, ("axail", 100.0, "kN")), "#VALUE!", "misspelling"),
        ((*BLOCK, ("axial", 100.0, "ton")), "#VALUE!", "not a known unit"),
        ((*BLOCK, ("fc", 28.0, "MPa")), "#VALUE!", "More than one column could be fc"),
        (21.0, "#VALUE!", "range"),
    ],
)
def test_a_table_that_cannot_be_used(table, code, words):
    assert call_udf("WALL_VN", "aci", table) == code
    assert words in call_udf("WALL_CHECK", "aci", table)


def test_steps_have_names_values_and_units():
    rows = {row[0]: row[1:3] for row in call_udf("WALL_STEPS", "aci", BLOCK)}
    assert (rows["aw"], rows["v_s"], rows["vn"]) == ([100_000, "mm²"], [pytest.approx(105), "kN"], [TABLE_18, "kN"])
    assert rows["governs"][0] == "concrete and steel"


def test_all_models_side_by_side_with_standing_and_range():
    rows = {row[0]: row[1:] for row in call_udf("WALL_COMPARE", BLOCK)[1:]}
    assert list(rows) == list(MODELS["wall"])
    assert rows["aci"] == [TABLE_18, "concrete and steel", "OK", "design code"]
    assert (rows["barda"][2], rows["chen"][3]) == (
        "no vertical steel was given, and the model relies on it; outside the range: flanged sections",
        "doubtful",
    )


@pytest.mark.parametrize(
    ("member", "key", "count", "mean"), [("WALL", "chet", 304, 0.975), ("CORBEL", "panel", 109, 1.047)]
)
@pytest.mark.parametrize("units", [OMITTED, "US", "MKS"])
def test_the_database_feeds_the_summary_in_any_units(member, key, count, mean, units):
    tests = call_udf(f"{member}_DATABASE", units)
    header, figures = call_udf(f"{member}_SUMMARY", key, tests, units)
    assert (len(tests), figures[header.index("mean")]) == (count + 1, pytest.approx(mean, abs=0.0005))


def test_any_function_can_be_checked():
    block = (("area", 0.1, "m2"), ("fc", 21.0, None), ("avf", 150.0, None), ("fy", 420.0, None))
    assert call_udf("XLSHEAR_CHECK", "aci_joint_vn", block) == "OK"
    assert ["vn", pytest.approx(37.8), "kN", "Nominal strength"] in call_udf("XLSHEAR_STEPS", "ACI_JOINT_VN", block)


def test_ratio_summary_counts_what_it_leaves_out():
    rows = call_udf(
        "RATIO_SUMMARY", column([1.0, 3.0, "x", 4.0]), column([2.0, 2.0, 2.0, COM_ERRORS["#N/A"]]), column("aabb")
    )
    assert [row[:5] for row in rows[1:]] == [
        ["all", "test/predicted", 2, 2, 1],
        ["a", "test/predicted", 2, 0, 1],
        ["b", "test/predicted", 0, 2, "#N/A"],
    ]


def test_the_curve_spills_with_its_header():
    rows = call_udf("PANEL_WALL_CURVE", *map(float, WALL.values()))
    assert rows[0] == ["gamma", "tau (MPa)", "displacement (mm)", "force (kN)"]
    assert max(row[3] for row in rows[1:]) == pytest.approx(xlshear.wall_vn("panel", **WALL))
