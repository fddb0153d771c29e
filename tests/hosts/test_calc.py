"""The extension, the add-in templates and the calculation sheets in real, headless LibreOffice Calc."""

import os
import signal
import threading
import time

import pandas as pd
import pytest

import xlshear
from bad_inputs import CASES, HARMLESS, base_of
from buildings import FAILURES, failing_building
from libreoffice import require_libreoffice, xlshear_in
from members import CORBEL, SIZES, WALL, database, in_system, one_row, random_inputs
from pasted import summary_of, tan_table, untidy_table
from spreadsheets import cell_beside
from xlshear.catalogue import CALCULATIONS, MODELS
from xlshear.engine import run
from xlshear.errors import CellError
from xlshear.examples import example_inputs
from xlshear.sheets.calculation_sheet import calculation_sheet
from xlshear.sheets.schedule.workbooks import template
from xlshear.sheets.templates import TEMPLATES

pytestmark = [pytest.mark.xdist_group("calc"), pytest.mark.slow]
TABLE_18 = "=ACI_VN(1000;1000;100;{};0.0025;420)"


def from_cells(calc, name, inputs):
    """Types the inputs down a column, and calls the function on those single cells."""
    fields = CALCULATIONS[name].fields
    for row, field in enumerate(fields, 1):
        value = inputs.get(field.name)
        calc.set(
            None,
            f"A{row}",
            "=1/0"
            if isinstance(value, CellError)
            else '=""'
            if value == ""
            else f"={value}()"
            if isinstance(value, bool)
            else value,
        )
    used = max(row for row, field in enumerate(fields, 1) if field.name in inputs or field.required)
    calc.set(
        None,
        "C1",
        f"={name}({';'.join(f'A{row}' if field.name in inputs else '' for row, field in enumerate(fields[:used], 1))})",
    )
    return calc.get(None, "C1")


def test_errors_are_true_errors_and_differ_from_excel_only_as_documented(calc):
    calc.open(None)
    different = {}
    for name, inputs, code in CASES:
        found = from_cells(calc, name, inputs)
        if found != code:
            changed = [f"{key}={value}" for key, value in inputs.items() if base_of(name).get(key, "") != value][-1:]
            different[f"{name} {''.join(changed)}"] = found if isinstance(found, str) else "a number"
    assert different == {
        "ACI_VN rho_h=None": "a number",  # a blank where 0 is possible is 0
        "ACI_VN axial=False": "a number",  # TRUE and FALSE are 1 and 0
        "ACI_VN fc=True": "#NUM!",
        "ACI_VN lam=0": "a number",  # 0 where it is impossible is a blank
        "ACI_VN tw=0": "#N/A",
        "ACI_VN fyh=0": "#N/A",
        "PANEL_CORBEL_VN rho_s=0": "#N/A",
        "CSA_JOINT_VN avf=None": "a number",
    }


def test_a_blank_cell_takes_the_default_or_errs_on_the_safe_side(calc):
    calc.open(None)
    for inputs in HARMLESS:
        assert from_cells(calc, "ACI_VN", inputs) == pytest.approx(219.6, abs=0.05)
    assert from_cells(calc, "BARDA_VN", WALL | {"lb": 100, "tb": None, "d": None}) == pytest.approx(
        xlshear.wall_vn("barda", **WALL, lb=100)
    )
    assert from_cells(calc, "ACI_CORBEL_VN", CORBEL | {"flexure": None}) == "#VALUE!"
    assert from_cells(calc, "ACI_CORBEL_VN", CORBEL | {"flexure": "FALSE"}) == pytest.approx(
        xlshear.corbel_vn("aci", **CORBEL, flexure=False)
    )
    calc.set(None, "E1", "=ACI_VN(1000;1000;100;21;G1:G1;420)")
    assert calc.get(None, "E1") == "#N/A"


def test_the_schedule_shows_each_failure(calc, tmp_path):
    content = template(False, failing_building())
    calc.open_bare(content)
    assert calc.get("Sections", f"C7:C{6 + len(FAILURES)}") == [[status] for status in FAILURES]
    calc.set("Settings", "C5", "furlongs")
    assert calc.get("Summary", "B2").startswith("CHECK: the setting units")


def test_a_column_in_one_call(calc):
    calc.open(None)
    for row, value in enumerate((21, "x", None, 3000, 21), 1):
        calc.set(None, f"A{row}", value)
    calc.set(None, "B1:B5", TABLE_18.format("A1:A5"))
    good = [pytest.approx(219.6, abs=0.05)]
    assert calc.get(None, "B1:B5") == [good, ["#VALUE!"], ["#N/A"], ["#NUM!"], good]
    calc.set(None, "A2", "=1/0")
    assert calc.get(None, "B1:B5") == [["#VALUE!"]] * 5  # Calc refuses to hand over a range with an error in it


def test_recovers_when_the_python_process_dies(calc):
    calc.open(None)
    calc.set(None, "A1", TABLE_18.format(21))
    assert calc.get(None, "A1") == pytest.approx(219.6, abs=0.05)
    (worker,) = calc.workers()
    os.kill(worker, signal.SIGSTOP)  # so that it dies in the middle of the next call
    killer = threading.Timer(1, os.kill, (worker, signal.SIGKILL))
    killer.start()
    calc.recalculate()
    killer.join()
    assert calc.get(None, "A1") == "#NAME?"
    calc.recalculate()
    assert calc.get(None, "A1") == pytest.approx(219.6, abs=0.05)
    os.kill(calc.workers()[0], signal.SIGKILL)  # and between calls
    time.sleep(0.2)
    calc.recalculate()
    assert calc.get(None, "A1") == pytest.approx(219.6, abs=0.05)


@pytest.mark.parametrize("name", [name for name in TEMPLATES if "/" not in name])
def test_hard_recalculation_gives_the_cached_values(calc, shipped, name):
    calc.open_bare(shipped(name))
    found = {place: str(now)[:16] for place, (now, _) in calc.differences(shipped(name)).items()}
    verdict = {("Self-test", "A4"): "PASS", ("Self-test", "B4"): "Python: running."}
    assert found == (verdict if name == "self-test.xlsx" else {})


def test_the_summary_follows_a_changed_input_and_a_new_row(calc, shipped):
    calc.open_bare(shipped("corbels.xlsx"))
    frame = pd.DataFrame(database("corbel"))
    calc.set("Database", "H5", 20)
    calc.copy("Database", "A113:DZ113", "A114")
    calc.set("Database", "O114", 400)
    frame.loc[0, "fc"] = 20
    frame.loc[109] = frame.loc[108].to_dict() | {"v_test": 400}
    expected = xlshear.summary(frame, "panel").loc[0, ["n", "left out", "mean", "SD"]].tolist()
    assert calc.get("Summary", "C9:F9") == [pytest.approx(expected)]


@pytest.mark.parametrize(
    "model", [model for models in MODELS.values() for model in models.values()], ids=lambda model: model.name
)
def test_a_calculation_sheet_follows_its_inputs(calc, model):
    content = calculation_sheet(model, example_inputs(model))
    calc.open_bare(content)
    rows = {field.name: 5 + i for i, field in enumerate((model.by_name["units"], *model.kind.fields, *model.options))}
    for seed, system in enumerate(SIZES):
        inputs = one_row(in_system(model, random_inputs(model, seed, 1), system), 0)
        for name, row in rows.items():
            value = inputs.get(name)
            calc.set("Calculation", f"C{row}", f"={value}()" if isinstance(value, bool) else value)
        outcome = run(model, inputs, steps=True, ranges=True)
        result, governs, inside = (
            calc.get("Calculation", cell_beside(content, "Calculation", label, "C"))
            for label in ("Result", "What governs", "Range check")
        )
        if outcome.failed[0]:
            assert result.startswith("#") and inside != "OK"
        else:
            assert result == pytest.approx(outcome.values[0], rel=1e-4 if model.solved else 1e-9)
            assert (governs, inside == "OK") == (outcome.steps["governs"][0], outcome.verdict(0) == "OK")


def test_install_doctor_and_uninstall(tmp_path):
    require_libreoffice()
    missing = xlshear_in(tmp_path, "doctor")
    assert (missing.returncode, "run: xlshear install" in missing.stdout) == (1, True)
    assert [
        xlshear_in(tmp_path, action).returncode for action in ("install", "install", "doctor", "uninstall", "doctor")
    ] == [0, 0, 0, 0, 1]
    assert not list(tmp_path.rglob("component.py"))


@pytest.mark.parametrize("table", [untidy_table, tan_table])
def test_a_pasted_table_gives_the_summary_of_eval(calc, shipped, table):
    rows, expected = table()
    calc.open_bare(shipped("your-walls.xlsx"))
    calc.paste("Paste", [[*row, *[None] * (37 - len(row))] for row in rows])
    assert summary_of(calc, "wall") == pytest.approx(expected)
