"""The manual, and the promise that released formulas keep working."""

import json
import re
import runpy

import pytest

import xlshear
from places import ROOT
from xlshear.best.coefficients import PATH
from xlshear.catalogue import OFFERED
from xlshear.examples import WALL
from xlshear.functions import FUNCTIONS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_reference_is_current(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "docs")
    for name, text in runpy.run_path(str(ROOT / "docs/build_reference.py"))["pages"]().items():
        assert text_of(f"docs/reference/{name}") == text, "run: python docs/build_reference.py"


def test_the_figures_are_current():
    for name, text in runpy.run_path(str(ROOT / "docs/build_figures.py"))["figures"]().items():
        assert text_of(f"docs/images/{name}") == text, "run: python docs/build_figures.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#\s]*)#?([^)\s]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists()
        assert not anchor or anchor in [
            title.lower().replace(" ", "-") for title in re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE)
        ]


def test_the_python_page_runs():
    scope = {}
    exec(re.search(r"```python\n(.*?)```", text_of("docs/python.md"), re.DOTALL)[1], scope)
    assert xlshear.wall_vn("aci", **scope["wall"]) == pytest.approx(1801.7, abs=0.05)


def test_the_spanish_examples_give_what_they_say():
    examples = re.findall(r"=(\w+)\((.*)\) +→ ([\d,]+)", text_of("docs/inicio-rapido.md"))
    assert len(examples) == 2
    for name, typed, result in examples:
        cells = [[[json.loads(each.replace(",", "."))]] if each.strip() else None for each in typed.split(";")]
        assert FUNCTIONS[name](*cells) == [[pytest.approx(float(result.replace(",", ".")), abs=0.05)]]


def test_the_readme_opens_with_the_calculators_wall():
    typed, result = re.search(r"=CHET_VN\((.*)\) +→ ([\d.]+)", text_of("README.md")).groups()
    assert json.loads(f"[{typed}]") == list(WALL.values())[:-1]
    assert xlshear.wall_vn("chet", **WALL) == pytest.approx(float(result), abs=0.05)


def test_the_guide_gives_each_models_standing():
    lines = [line for line in text_of("docs/models.md").splitlines() if line.startswith("| ")]
    for model in (model for models in OFFERED.values() for model in models.values()):
        assert any(
            line.startswith(f"| {model.standing.split(' (')[0]} |") and f"`{model.key}`" in line for line in lines
        )


def test_the_best_estimates_figures_are_those_of_its_fit():
    for member in json.loads(PATH.read_text()).values():
        for figures in member["validation"].values():
            assert "| {n} | {mean:.3f} | {cov:.3f} | {under:.1%} | {over:.1%} |".format(**figures).replace(
                "%", " %"
            ) in text_of("docs/best-estimate.md")


@pytest.mark.slow
def test_the_accuracy_tables_are_current():
    for page, tables in runpy.run_path(str(ROOT / "benchmarks/accuracy.py"))["TABLES"].items():
        for table in tables:
            assert "\n".join(table()) in text_of(f"docs/{page}")


def test_the_storey_of_the_guide():
    found = [xlshear.wall_vn("best", **WALL | {"lw": 5000}, shear_span=span) for span in (None, 20_000)]
    assert all(f"{strength:,.0f} kN" in text_of("docs/models.md") for strength in found)


@pytest.mark.slow
def test_the_pushover_page_runs(xlshear_command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, printed, _ = xlshear_command(*re.search(r"xlshear (pushover .*)", text_of("docs/pushover.md"))[1].split())
    assert (status, "v_peak" in printed, (tmp_path / "wall.xlsx").exists()) == (0, True, True)
