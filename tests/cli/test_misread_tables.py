"""Tables that were once misread, by the command, the Python call and the sheet function. Strengths are in kN.

The expected strengths are ACI 318-19's (alpha_c √fc + rho_h fyh) tw lw, times 1 + N/(3.5 Ag) on the concrete's part
in tension, or those of the same walls in reference.csv.
"""

import csv
import re
import shlex
import warnings

import pandas as pd
import pytest
import xlsxwriter

import xlshear
from places import CASES
from xlshear.errors import CellError
from xlshear.functions import FUNCTIONS

TABLES = CASES / "tables"
NAN = float("nan")
W1_ACI = (0.25 * 30**0.5 + 0.004 * 420) * 180
W1 = {"vn_aci": W1_ACI, "vn_chet": 599.3, "ratio_aci": 620 / W1_ACI}
SQUAT, SLENDER, PULLED = 343.0, 287.0, 227.5  # the wall of lw 1400: with alpha_c 0.25, with 0.17, and under -245 kN
HEAD, WALL = "hw (mm),lw (mm),tw (mm),fc (MPa),rho_h,fyh (MPa)", "1400,1400,100,25,0.003,400"


@pytest.fixture
def run(tmp_path, xlshear_command):
    """For a case's name or a table's text: the exit status, the messages, and the output's columns."""

    def evaluate(table, flags="", models="aci"):
        file, out = table, tmp_path / "out.csv"
        if "\n" in str(table):
            (file := tmp_path / "in.csv").write_text(table, encoding="utf-8")
        out.unlink(missing_ok=True)
        status, _, said = xlshear_command("eval", TABLES / file, *shlex.split(flags), "--models", models, "-o", out)
        return (
            status,
            said,
            pd.read_csv(out).rename(columns=lambda name: name.split(" (kN")[0]) if out.exists() else None,
        )

    return evaluate


def close(values):
    return pytest.approx(values, abs=0.06, nan_ok=True)


def advice_in(said):
    """The flags offered for reading a column. Those that leave one out say that they do."""
    return re.findall(r'--map "[^"]+"', said)


def cells_of(name):
    def typed(text):
        return float(text) if re.fullmatch(r"-?[\d.]+", text) else text or None

    with (TABLES / name).open(encoding="utf-8") as file:
        rows = list(csv.reader(file))
    return [[typed(text) for text in row] or [None] * len(rows[0]) for row in rows]


# The file, its first row's results, and the advice that it must print.
READ = [
    ("reference.csv", W1, ""),
    ("us-forces-without-unit.csv", W1, '--map "axial=P (kip)"'),
    ("tonnes-in-chinese.csv", W1, ""),
    ("inline-string-value.xlsx", W1, ""),
    ("footnote-digit.csv", {"vn_chet": NAN}, ""),
    ("wall-taken-for-corbel.csv", {"vn_aci": W1_ACI}, ""),
    ("root-fc.csv", {"vn_aci": 399.2}, "(sqrt)"),
    ("steel-as-product.csv", {"vn_aci": W1_ACI}, "(rho*fy)"),
    ("test-strength-vn.csv", {"vn_aci": W1_ACI}, '--map "v_test=Vn"'),
    ("tension-column.csv", {"vn_aci": PULLED}, "(minus)"),
    ("section-height-chinese.csv", {"vn_aci": SLENDER}, ""),
    ("unit-in-number-format.xlsx", {"vn_aci": 227.4}, ""),  # 25 tf is 245.17 kN
    ("superscript-rich-text.xlsx", {"vn_aci": NAN}, ""),
    ("lambda-span-ratio.csv", {"vn_aci": SQUAT}, ""),
    ("small-wall-in-mm.csv", {"vn_aci": 2.45 * 15}, ""),
]


@pytest.mark.parametrize(("name", "expected", "offered"), READ)
def test_the_command_and_each_advice_give_the_right_result(run, name, expected, offered):
    models = "aci,chet" if "vn_chet" in expected else "aci"
    status, said, table = run(name, models=models)
    assert status == 0 and offered in said
    assert table.loc[0, list(expected)].tolist() == close(list(expected.values()))
    for flags in advice_in(re.sub("all the same.*", "", said)):
        assert run(name, flags, models)[2].loc[0, list(expected)].tolist() == close(list(expected.values())), flags


# A formula refuses the boundary steel of the wall that looks like a corbel, since it has no length.
@pytest.mark.parametrize(
    ("name", "expected"), [case[:2] for case in READ if case[0].endswith(".csv") and "corbel" not in case[0]]
)
def test_python_and_the_sheet_function_agree(name, expected):
    key, strength = next((key[3:], value) for key, value in reversed(expected.items()) if key.startswith("vn_"))
    with warnings.catch_warnings(action="ignore", category=xlshear.TableWarning):
        assert xlshear.evaluate(pd.read_csv(TABLES / name), [key])[f"vn_{key} (kN)"][0] == close(strength)
    cell = FUNCTIONS["CORBEL_VN" if name == "root-fc.csv" else "WALL_VN"]([[key]], cells_of(name))[0][0]
    assert (NAN if isinstance(cell, CellError) else cell) == close(strength)


def test_fractions_under_a_per_cent_header(run):
    name = "boundary-fraction-under-percent.csv"
    _, said, table = run(name, models="aci,chet")
    (advice,) = advice_in(said)
    assert table.vn_chet.isna().all() and "(fraction)" in advice
    assert run(name, advice, "chet")[2].vn_chet[0] == close(599.3)
    assert isinstance(FUNCTIONS["WALL_VN"]([["chet"]], cells_of(name))[0][0], CellError)


def test_the_test_strength_that_is_offered(run):
    assert run("test-strength-vn.csv", '--map "v_test=Vn"')[2].ratio_aci.mean() == pytest.approx(1.135, abs=5e-4)


def test_coded_ends(run):
    _, said, _ = run("curvature-coded.csv", models="flexure")
    (advice,) = advice_in(said)
    worded = (TABLES / "curvature-coded.csv").read_text().replace(",2\n", ",fixed\n").replace(",1\n", ",cantilever\n")
    expected = run(worded.replace("Curvature Type", "ends"), models="flexure")[2].vn_flexure
    assert run("curvature-coded.csv", advice, "flexure")[2].vn_flexure.tolist() == expected.tolist()
    assert (expected / run("reference.csv", models="flexure")[2].vn_flexure).tolist() == pytest.approx([2, 1, 1])
    partly = run("curvature-coded.csv", '--map "ends=#16 (1=cantilever)"', "flexure")[2]
    assert partly.vn_flexure.isna().tolist() == [True, False, False]
    assert "'free' is not one of" in run("curvature-coded.csv", '--map "ends=#16 (1=free)"')[1]
    said = run(f"{HEAD},rho_v,fyv,Tipo de apoyo\n{WALL},0.01,400,A\n{WALL},0.01,400,B", models="flexure")[1]
    assert "CODE=fixed" in said and not advice_in(said)


@pytest.mark.parametrize(
    "header", ["fc (cube)", "fcu (MPa)", "fck,cube", "Cube strength", "立方体抗压强度(MPa)", "fc cubo"]
)
def test_a_cube_strength(run, header):
    table = f'hw,lw,tw,"{header}",rho_h,fyh\n1400,1400,100,31.25,0.003,400'
    status, said, _ = run(table)
    (advice,) = advice_in(said)
    assert status == 2 and "strength of a cube" in said and "0.8 times" in said
    assert run(table, advice)[2].vn_aci[0] == close(SQUAT)
    assert "was taken as that of a cylinder" in run(table, "--map fc=#4")[1]


def test_a_cube_strength_in_python_and_in_a_sheet():
    with pytest.raises(xlshear.InputError, match="cube"):
        xlshear.evaluate(pd.read_csv(TABLES / "cube-strength.csv"))
    assert "cube" in FUNCTIONS["WALL_CHECK"]([["aci"]], cells_of("cube-strength.csv"))[0][0]
    assert isinstance(FUNCTIONS["WALL_VN"]([["aci"]], cells_of("cube-strength.csv"))[0][0], CellError)


@pytest.mark.parametrize(
    ("header", "value"), [("√f'c (MPa)", 5), ("sqrt(fc)", 5), ("fc^0.5", 5), ("raíz de fc", 5), ("√fc (psi)", 60.2158)]
)
def test_a_root_of_fc(run, header, value):
    assert run(f"hw,lw,tw,{header},rho_h,fyh\n1400,1400,100,{value},0.003,400")[2].vn_aci[0] == close(SQUAT)


def test_a_product_does_not_serve_a_model_that_caps_the_yield_stress(run):
    table = run("steel-as-product.csv", models="aci,aci14")[2]
    assert table.vn_aci14.isna().all() and "fyh needs a column of its own" in table.notes[0]


@pytest.mark.parametrize(
    ("header", "value", "expected"),
    [
        ("Axial tension (kN)", -245, PULLED),
        ("Tension force (kN)", 245, PULLED),
        ("Tracción axial (tonf)", 24.983, PULLED),
        ("轴拉力(kN)", 245, PULLED),
        ("Axial tension ratio", 0.07, PULLED),
        ("Axial tensile stress (MPa)", 1.75, PULLED),
        ("P (tension +)", 245, PULLED),
        ("axial (tension positive)", 245, PULLED),
        ("Axial load (kN) (tension negative)", -245, PULLED),
        ("Axial load (kN) (negative for tension)", -245, PULLED),
        ("Axial load (kN) (compression negative)", 245, PULLED),
        ("Axial load (compression +; tension -)", -245, PULLED),
        ("Tensión axial (MPa)", 1.75, SQUAT),  # a stress, in Spanish
    ],
)
def test_the_sign_of_an_axial_load(run, header, value, expected):
    table = f'{HEAD},"{header}"\n{WALL},{value}'
    _, said, found = run(table)
    assert found.vn_aci[0] == close(expected) or "could be it" in said
    for flags in ("--map axial=#7", *advice_in(said)):
        assert run(table, flags)[2].vn_aci[0] == close(expected), flags


@pytest.mark.parametrize(
    ("unit", "value"), [("daN", 24_500), ("toneladas", 24.983), ("тс", 24.983), ("千牛", 245), ("klb", 55.078)]
)
def test_rarer_units(run, unit, value):
    assert run(f"{HEAD},Carga axial ({unit})\n{WALL},-{value}")[2].vn_aci[0] == close(PULLED)


@pytest.mark.parametrize(
    "header",
    ["轴力(斤)", "Applied axial load [Tn]", "Applied axial load (x10 kN)", "Axial load (ton-force)", "axial (Mp)"],
)
def test_an_unknown_unit_is_refused_until_one_is_given(run, header):
    table = f"{HEAD},{header}\n{WALL},-24.983"
    for flags in ("", "--map axial=#7"):
        status, said, _ = run(table, flags)
        assert status == 2 and header in said and "not a known unit" in said
    assert run(table, '--map "axial=#7 (tonf)"')[2].vn_aci[0] == close(PULLED)
    with pytest.raises(xlshear.InputError, match="not a known unit"):
        xlshear.evaluate(pd.DataFrame([[*WALL.split(","), -25]], columns=[*HEAD.split(","), header]))


@pytest.mark.parametrize("header", ["Applied axial load (P)", "Axial load (measured)", "Axial load (at the top face)"])
def test_a_remark_in_brackets_is_no_unit(run, header):
    assert run(f"{HEAD},{header}\n{WALL},-245")[2].vn_aci[0] == close(PULLED)


def test_a_cell_in_an_unknown_unit_is_not_told_to_drop_it(run):
    said = run(f"{HEAD},axial\n{WALL},25 ton\n{WALL},0")[1]
    assert "row 2: axial = '25 ton'" in said and "leave the unit out" not in said


def test_forces_with_no_unit_beside_other_units(run):
    table = "hw (cm),lw (cm),tw (cm),fc (kgf/cm2),rho_h,fyh (kgf/cm2),Nu\n140,140,10,254.929,0.003,4078.86,-24.983"
    _, said, found = run(table)
    assert found.vn_aci[0] == close(PULLED) and "in tonf" in said
    _, said, found = run("us-forces-without-unit.csv", "--units SI")
    assert "read as axial in kN" in said and found.ratio_aci.mean() == pytest.approx(0.255, abs=5e-4)
    assert run("us-forces-without-unit.csv", " ".join(["--units SI", *advice_in(said)]), "chet")[2].vn_chet[0] == close(
        599.3
    )


@pytest.mark.parametrize(
    ("second", "read"),
    [
        (f"{HEAD},axial (kN)", True),
        (f"{HEAD},axial (tonf)", False),
        (f"{HEAD.replace('hw (mm),lw', 'lw (mm),hw')},axial (kN)", False),
        ("hw,lw,tw,fc,rho_h,fyh,axial\nmm,mm,mm,MPa,,MPa,kN", True),
        ("hw,lw,tw,fc,rho_h,fyh,axial\nmm,mm,mm,MPa,,MPa,tonf", False),
        (",,,,,,kip", False),
    ],
)
def test_rows_under_a_second_header(run, second, read):
    first = f"{HEAD},axial (kN)\n{WALL},-245"
    strengths = run(f"{first}\n{second}\n{WALL},-245\n{first}")[2].vn_aci
    assert strengths.dropna().tolist() == close([PULLED] * (2 + read))


def test_the_second_header_of_the_case(run):
    _, said, table = run("second-header-units.csv")
    assert table.ratio_aci.tolist() == pytest.approx([1.144, NAN, NAN], abs=5e-4, nan_ok=True) and "row 4" in said
    assert xlshear.evaluate(pd.read_csv(TABLES / "second-header-units.csv"), "aci")["vn_aci (kN)"].count() == 1
    assert isinstance(FUNCTIONS["WALL_VN"]([["aci"]], cells_of("second-header-units.csv"))[-1][0], CellError)


@pytest.mark.parametrize("header", ["Section depth", "Height of the section", "Altura de la sección", "断面せい"])
def test_the_depth_of_a_section_is_the_length(run, header):
    assert run(f"hw/lw,{header},tw,fc,rho_h,fyh\n2,1400,100,25,0.003,400")[2].vn_aci[0] == close(SLENDER)


def test_a_lambda_that_is_the_lightweight_factor(run):
    assert run(f"{HEAD},λ\n{WALL},0.8")[2].vn_aci[0] == close((0.8 * 1.25 + 1.2) * 140)
    by_chance = [row for row in cells_of("lambda-span-ratio.csv") if row[0] != "L2"]
    assert "could be hw/lw or the lightweight factor" in FUNCTIONS["WALL_CHECK"]([["aci"]], by_chance)[0][0]


def test_a_small_wall_is_doubted_only_where_no_unit_is_stated(run):
    assert "in cm" not in run("small-wall-in-mm.csv")[1]
    assert "in cm" not in FUNCTIONS["WALL_CHECK"]([["aci"]], cells_of("small-wall-in-mm.csv"))[0][0]
    assert "typed in cm" in run((TABLES / "small-wall-in-mm.csv").read_text().replace(" (mm)", ""))[1]


@pytest.mark.parametrize("header", ["Hexp (kN)", "H_test", "Nmax (kN)"])
def test_the_horizontal_load_in_a_corbel_test(run, header):
    table = "a,b,d,h,fc,rho_s,fy,Vexp,{}\n150,200,350,400,30,0.011,450,420,84"
    _, said, found = run(table.format(header))
    assert f"{header!r} was taken as nuc" in said
    assert found.vn_aci[0] == run(table.format("nuc"))[2].vn_aci[0] < run(table.format("year"))[2].vn_aci[0]


def test_a_table_that_could_be_of_either_member_names_the_flag(run):
    assert "--member wall" in run("hw,lw,tw,fc,a,b,d,h\n1400,1400,100,25,1,2,3,4", "--member corbel")[1]


def test_a_format_that_contradicts_its_header(run, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEAD.split(","), "axial (kN)"])
        for row, unit in enumerate(("kN", "tf"), 1):
            sheet.write_row(row, 0, WALL.split(","))
            sheet.write(row, 6, -245, book.add_format({"num_format": f'0" {unit}"'}))
    table = run(path)[2]
    assert table.vn_aci.tolist() == close([PULLED, NAN]) and table.axial.tolist() == ["'-245 kN", "'-245 tf"]
