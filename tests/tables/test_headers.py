"""Headers that are in no word list, and columns that only their values give away."""

import re
import warnings

import numpy as np
import pandas as pd
import pytest

import xlshear

WALLS = pd.DataFrame(
    {
        **{"hw": [1200, 1500, 900], "lw": [1500, 1500, 1800], "tw": [120, 150, 100], "fc": [30, 35, 25]},
        **{"rho_h": [0.003, 0.004, 0.0025], "fyh": 420, "rho_v": [0.004, 0.004, 0.003], "fyv": [450, 430, 500]},
        **{"axial": [540, 1575, 225], "lb": [200, 250, 180], "tb": [300, 450, 200], "rho_b": [0.03, 0.04, 0.025]},
        **{"fyb": [480, 410, 460], "v_test": [900, 1400, 700]},
    }
)
CORBELS = pd.DataFrame(
    {
        **{"a": [120, 150, 100], "b": [200, 250, 150], "d": [300, 350, 250], "h": [340, 400, 280], "fc": [35, 40, 30]},
        **{"rho_s": [0.008, 0.01, 0.012], "fy": 420, "rho_h": [0.004, 0.004, 0.003], "fyh": 380},
        **{"nuc": [100, 150, 0], "v_test": [250, 460, 240]},
    }
)
W, C = WALLS, CORBELS
WEB = W.tw * W.lw
GROSS = WEB + 2 * W.lb * (W.tb - W.tw)
N = 1000 * W.axial


def outcome(frame, **settings):
    """The strengths and ratios, and the warnings."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        table = xlshear.evaluate(frame, ["best", "aci"], **settings)
    return table.filter(regex="^(vn|ratio)_").to_numpy(), "\n".join(str(each.message) for each in caught)


def restated(frame, name, header, values):
    return frame.drop(columns=name).assign(**{header: frame[name] if values is None else values})


def each(frame, name, values, headers):
    return [pytest.param(frame, name, header, values, id=header) for header in headers.split("; ")]


@pytest.mark.parametrize(
    ("frame", "name", "header", "values"),
    [
        *each(W, "axial", N / (W.fc * GROSS), "P/(Agf′c); axial_load_ratio; 轴压比; Razón de carga axial; N/(fcA); n0"),
        *each(
            W, "axial", N / (W.fc * GROSS), "ν; nu; n; P; ALR; P_Agfc; AxialLoadRatio; Eksenel yük oranı; Nu/(Ag·fc)"
        ),
        *each(W, "axial", 100 * N / (W.fc * GROSS), "P/Agfc (%); Axial load [%]; Axial Load Ratio, %"),
        *each(W, "axial", N / (W.fc * WEB), "P/Awfc; P/(fc tw lw); N/(f'c·Acv)"),
        *each(W, "axial", N / GROSS, "σ0 (MPa); Axial stress (MPa); N/Ag; axial (MPa); Esfuerzo axial [N/mm²]"),
        *each(W, "axial", N / WEB / 0.0980665, "P/Aw (kgf/cm2)"),
        *each(W, "axial", None, "Axial compression (kN); Vertical load (kN); N0 (kN); N/kN; P /kN; 轴力/kN"),
        *each(W, "hw", W.hw / W.lw, "hw/lw; Aspect ratio; M/(V·lw); Shear span ratio; H/L; 剪跨比"),
        *each(W, "hw", W.hw / 1000, "hw/m; Height of wall [m]"),
        *each(W, "lw", W.hw / W.lw, "Hw/Lw; M/Vlw"),
        *each(W, "tw", W.lw / W.tw, "lw/tw; Lw/t"),
        *each(W, "fc", None, "fck; Cylinder strength (MPa); fc/MPa; 混凝土强度"),
        *each(W, "rho_h", 100 * W.rho_h, "ρsh (%); Transverse web steel, %; ρh/%; 水平分布筋配筋率(%)"),
        *each(W, "rho_h", 1000 * W.rho_h * W.tw, "Ash (mm²/m); Horizontal steel (mm2/m)"),
        *each(W, "rho_v", W.rho_v * W.fyv, "ρv·fyv (MPa)"),
        *each(W, "rho_v", None, "ro_v; Longitudinal web reinforcement; Taxa de armadura vertical"),
        *each(W, "rho_b", None, "rho_bl; ρ_l; rho_c; Edge column steel ratio; Cuantía de los cabezales"),
        *each(W, "rho_b", W.rho_b * W.lb * W.tb / 100, "Asb (cm2); Boundary steel area [cm²]"),
        *each(W, "rho_b", W.rho_b * W.lb * W.tb / WEB, "ρbe = As,be/(tw lw); Asb/Aw"),
        *each(W, "rho_b", 2 * W.rho_b * W.lb * W.tb, "As,be total (mm2)"),
        *each(W, "rho_v", W.rho_v * W.fyv / W.fc, "ρvfyv/fc"),
        *each(W, "axial", -W.axial, "N (kN) (compression negative)"),
        *each(W, "axial", N / (W.fc * GROSS), "P/(At f'c)"),
        *each(W, "fyh", None, r"fyh measured (MPa); $f_{y,\text{h}}$"),
        *each(C, "rho_s", C.rho_s * C.d / C.h, "As/bh"),
        *each(C, "a", C.a / C.h, "a/h"),
        *each(W, "fyb", None, "fybl; fy,be; Yield strength of boundary bars"),
        *each(W, "tb", None, "bf; Flange width (mm); Wall width"),
        *each(W, "v_test", None, "Peak lateral load (kN); Vexp/kN; Qmax; Measured shear strength"),
        *each(W, "v_test", 1000 * W.v_test / WEB, "v_test (MPa)"),
        *each(C, "a", C.a / C.d, "a/d; av/d; Shear span to depth ratio; a_d"),
        *each(C, "d", C.a / C.d, "a/d"),
        *each(C, "rho_s", C.rho_s * C.b * C.d, "As; Asc (mm2); Main steel area"),
        *each(C, "rho_h", C.rho_h * C.b * C.d, "Ah (mm²)"),
        *each(C, "nuc", None, "Nc; H; H (kN); Horizontal load (kN); N/kN"),
        *each(C, "nuc", C.nuc / C.v_test, "H/V; Nu/Vu"),
    ],
)
def test_a_field_under_another_name_or_in_another_way(frame, name, header, values):
    np.testing.assert_allclose(outcome(restated(frame, name, header, values))[0], outcome(frame)[0], rtol=1e-6)


@pytest.mark.parametrize(
    "names",
    [
        {"lb": "hbe", "tb": "bbe"},
        {"lb": "边缘构件长度", "tb": "边缘构件宽度"},
        {"lb": "be_len_mm", "tb": "be_width_mm"},
        {"fyh": "fy", "fyv": "fyv measured", "fyb": "fy,edge"},
    ],
)
def test_columns_that_are_told_together(names):
    found, warned = outcome(W.rename(columns=names))
    np.testing.assert_allclose(found, outcome(W)[0])
    assert "was taken as" in warned


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (W.assign(**{"f'c,test": W.fc + 4}), "'fc': \"f'c,test\""),
        (W.rename(columns={"axial": "P", "v_test": "Vmax (kips)"}), "'axial': 'P (kips)'"),
        (restated(W, "axial", "N (kN)", -W.axial / 10), "'axial': 'N (kN) (minus)'"),
        (restated(W, "rho_v", "ρvfyv (MPa)", 1.8).drop(columns="fyv"), "fyv has no column. Only the models"),
        (restated(W, "lw", "Clear web length", None), "was taken as lw"),
        (W.assign(Setup=["Double curvature", "Cantilever", "Cantilever"]), "was taken as ends"),
    ],
)
def test_a_reading_that_the_rest_of_the_table_puts_in_doubt(table, words):
    assert words in outcome(table)[1]


def test_steel_at_a_spacing_and_a_listed_gross_area():
    table = restated(W, "rho_h", "Ash (mm2)", W.rho_h * W.tw * 150).assign(**{"sh (mm)": 150})
    np.testing.assert_allclose(outcome(table)[0], outcome(W)[0])
    plain = W.drop(columns=["lb", "tb", "rho_b", "fyb"])
    table = restated(plain, "axial", "P/Agfc", N / (W.fc * GROSS)).assign(Ag=GROSS)
    np.testing.assert_allclose(outcome(table)[0], outcome(plain)[0])


@pytest.mark.parametrize(
    ("frame", "name", "values"),
    [
        (W, "axial", None),
        (W, "axial", N),
        (W, "axial", N / (W.fc * GROSS)),
        (W, "rho_v", None),
        (W, "rho_b", None),
        (W, "rho_b", 100 * W.rho_b),
        (W, "tb", None),
        (W, "fyb", None),
        (C, "nuc", None),
    ],
)
@pytest.mark.parametrize("header", ["X7", "Kuormitus"])
def test_a_column_told_by_its_values_alone_is_offered_and_the_advice_is_right(frame, name, header, values):
    table = restated(frame, name, header, values)
    offered = re.search(rf"mapping=\{{'{name}': '({header}[^']*)'", outcome(table)[1])
    found, warned = outcome(table, mapping={name: offered[1]})
    np.testing.assert_allclose(found, outcome(frame)[0])
    assert warned == ""


def test_columns_that_are_something_else_raise_no_warning():
    others = {
        **{"No.": [1, 2, 3], "X1": [1998, 2004, 2011], "X2": [1, 3, 1], "X3": W.hw / W.lw, "Age (days)": [28, 60, 90]},
        **{"Cover (mm)": 25, "Drift at peak (%)": [0.6, 0.8, 0.5], "Predicted (kN)": [500, 800, 400], "fu": 630},
        **{"Ab/Ag": 0.2, "Ec (GPa)": [25.1, 27.3, 23.9], "Bar spacing": [150, 200, 250], "Remarks": "none"},
    }
    assert outcome(W[["hw", "lw", "tw", "fc", "rho_h", "fyh"]].assign(**others))[1] == ""


def test_only_the_models_that_use_a_field_are_warned_of_it():
    table = restated(W, "rho_v", "X7", None)
    assert len(xlshear.evaluate(table, "aci", strict=True)) == 3


def test_the_area_of_a_ratio_is_told_where_it_matters():
    assert "The gross area was used" in outcome(restated(W, "axial", "Axial load ratio", 0.1))[1]
    on_web = restated(W, "axial", "Axial load ratio", N / (W.fc * WEB))
    np.testing.assert_allclose(outcome(on_web, mapping={"axial": "Axial load ratio (N/fcAw)"})[0], outcome(W)[0])


def test_a_column_in_another_unit_gives_no_number_until_its_unit_is_given():
    table = pd.concat([W, W.assign(rho_h=0.0005)[:1]]).pipe(lambda frame: frame.assign(rho_h=100 * frame.rho_h))
    found, warned = outcome(table)
    assert np.isnan(found).all() and "mapping={'rho_h': 'rho_h (%)'}" in warned  # 0.05 % would pass for 5 %


def test_a_table_in_another_system_is_not_mended_one_column_at_a_time():
    sizes = {"hw": 10, "lw": 10, "tw": 10, "fc": 0.0980665, "rho_h": 1, "fyh": 0.0980665}
    warned = outcome(W[list(sizes)] / pd.Series(sizes))[1]
    assert "units='MKS'" in warned and "mapping" not in warned


def test_boundary_elements_with_no_steel_are_warned_of():
    assert "no column gives their steel" in outcome(W.drop(columns=["rho_b", "fyb"]))[1]


@pytest.mark.parametrize("name", list(W.columns[:-1]))
@pytest.mark.parametrize("cell", ["?", -1e9])
@pytest.mark.filterwarnings("ignore::xlshear.TableWarning")
def test_a_bad_cell_fails_only_the_models_that_use_it(name, cell):
    """A model uses a field if changing it changes some strength; those that do not must keep their numbers."""
    cell = 1e9 if name == "axial" and cell != "?" else cell
    clean, changed, spoilt = (
        xlshear.evaluate(frame, "all", mapping={name: name}).filter(like="vn_")
        for frame in (W, W.assign(**{name: 0.9 * W[name]}), W.assign(**{name: [cell, *W[name][1:]]}))
    )
    for column in clean:
        model = xlshear.catalogue.MODELS["wall"][column[3:-5]]
        spared = name in model.ignored or (model.key == "aci" and name in ("lb", "tb"))
        assert not spared or clean[column].equals(changed[column])
        assert spoilt[column][0] == clean[column][0] if spared else np.isnan(spoilt[column][0])
