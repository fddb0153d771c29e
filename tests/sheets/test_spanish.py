"""Spanish changes the words, and nothing else."""

import io
import re

import numpy as np
import openpyxl
import pytest

import spoken
from buildings import FAILURES, failing_building
from pasted import summary_of, untidy_table
from places import CASES, SPANISH
from scheduled import Portable
from spreadsheets import Recalculated, cached_formula_values, cell_beside, same
from xlshear.functions import FUNCTIONS
from xlshear.language import say, speaking
from xlshear.language.catalogue import catalogue
from xlshear.language.translator import Translator
from xlshear.schedule._reading.project import Project
from xlshear.sheets.schedule.workbooks import design_workbook
from xlshear.sheets.templates import TEMPLATES

MESSAGES = catalogue("es").messages
STATUSES = {"FAIL": "FALLA", "CHECK": "REVISAR", "INCOMPLETE": "INCOMPLETO", "NOT COVERED": "NO CUBIERTO"}


def in_spanish(text):
    with speaking("es"):
        return say(text)


def texts_of(path, sheet):
    rows = openpyxl.load_workbook(path, data_only=True)[sheet].iter_rows(values_only=True)
    return [cell for row in rows for cell in row if isinstance(cell, str)]


@pytest.mark.slow
def test_no_message_is_missing_or_stale():
    assert (spoken.missing(), spoken.stale()) == ([], [])


@pytest.mark.parametrize("parts", [r"\{\d\}", r"\d+(?:\.\d+)*", r"\b\w+_\w+\b", r"--[a-z-]+"])
def test_a_translation_keeps_the_slots_numbers_names_and_flags(parts):
    def found(text):
        return sorted(re.findall(parts, re.sub(r"(?<=\d),(?=\d{3})", "", text)))

    assert {english for english, spanish in MESSAGES.items() if found(english) != found(spanish)} == set()


def test_a_status_keeps_its_word_wherever_it_stands():
    for word, spanish in STATUSES.items():
        said = {english: text for english, text in MESSAGES.items() if re.search(rf"\b{word}\b", english)}
        assert said and [english for english, text in said.items() if spanish not in text] == []
    assert in_spanish("OK") == "OK"
    assert all(in_spanish(status).startswith("OK") == status.startswith("OK") for status in FAILURES)


@pytest.mark.parametrize(
    ("english", "spanish"),
    [
        ("FAIL: shear, hoop area", "FALLA: corte, área de estribos"),
        (
            "FAIL: flexure, bar spacing; INCOMPLETE: curtains",
            "FALLA: flexión, espaciamiento de barras; INCOMPLETO: curtains",
        ),
        ("best, flexure: no positive strength", "best, flexure: sin resistencia positiva"),
        ("must be cantilever or fixed", "debe ser cantilever o fixed"),
        ("fc = 'Wall height' is not a number", "fc = 'Wall height' no es un número"),
        ("Sheet Summary, header in row 2.", "Hoja Summary, encabezado en la fila 2."),
        ("Words that nobody wrote", "Words that nobody wrote"),
    ],
)
def test_names_choices_and_the_users_words_stay(english, spanish):
    assert in_spanish(english) == spanish


def test_a_formula_keeps_its_choices_and_the_arguments_of_our_functions():
    formula = 'IF(A1="fixed",WALL_SCHEDULE(B1,IF(C1,"SI","US"),"sections"),IF(D1="FAIL","Sections"," (""x"") "))'
    spanish = formula.replace("FAIL", "FALLA").replace("Sections", "Secciones")
    assert Translator("es").formula(formula) == spanish


def test_the_sheet_function():
    translate = FUNCTIONS["XLSHEAR_TRANSLATE"]
    assert translate([["Wall height", 3.0], ["flexure", None]], [["es"]]) == [["Altura del muro", 3.0], ["flexure", ""]]
    assert translate([["Wall height"]], [["EN"]]) == [["Wall height"]]
    assert translate([["Wall height"]], [["fr"]])[0][0].code == "#VALUE!"


@pytest.mark.parametrize("name", SPANISH)
def test_every_formula_gives_the_number_that_it_gives_in_english(name, shipped):
    english, spanish = (cached_formula_values(shipped(each)) for each in (name.removeprefix("es/"), name))
    assert english.keys() == spanish.keys()
    for place, value in english.items():
        if isinstance(value, str):
            assert (spanish[place] == "OK", spanish[place] == "") == (value == "OK", value == ""), place
        elif place[0] not in ("Drawing", "Solver"):  # a figure is as tall as the rows of text beside it
            assert same(spanish[place], value), place


@pytest.mark.parametrize("name", ["wall-flexure", "corbel-flexure"])
def test_what_governs_is_translated_though_a_model_has_its_name(name, shipped):
    texts = texts_of(io.BytesIO(shipped(f"es/calculation/{name}.xlsx")), "Calculation")
    assert texts[texts.index("Qué controla") + 1] == "flexión"


@pytest.mark.slow
def test_the_portable_schedule_gives_each_status_and_counts_it(shipped, tmp_path):
    content = shipped("es/portable/wall-design.xlsx")
    book = Portable(content, tmp_path)
    book.load(content, failing_building())
    assert [book.get("Sections", f"C{row}") for row in range(7, 7 + len(FAILURES))] == list(map(in_spanish, FAILURES))
    assert book.get("Summary", "B2").startswith("NO CUMPLE") and book.get("Page", "B5").startswith("FALLA: ")
    kinds = ("FAIL", "CHECK", "INCOMPLETE", "NOT COVERED", "OK")
    counts = [sum(status.startswith(kind) for status in FAILURES) for kind in kinds]
    assert [book.get("Summary", f"{column}3") for column in "BDFHJ"] == counts


@pytest.mark.slow
def test_a_pasted_table_is_read_and_stopped_as_in_english(shipped, tmp_path):
    content, (table, expected) = shipped("es/portable/your-walls.xlsx"), untidy_table()
    book = Recalculated(content, tmp_path)
    book.paste("Paste", table)
    np.testing.assert_allclose(summary_of(book, "wall"), expected, rtol=1e-4)
    assert book.get("Summary", "A3") == "Por revisar en la hoja Columns: hw fyv axial."
    book.set("Columns", cell_beside(content, "Columns", "fc", "C"), "(none)")
    assert book.get("Summary", "A3").startswith("No hay resultados") and book.get("Summary", "C9") == 0


@pytest.mark.slow
def test_the_corbel_design_fails_and_waits_as_in_english(shipped, tmp_path):
    verdicts = []
    for name in ("portable/corbel-design.xlsx", "es/portable/corbel-design.xlsx"):
        content = shipped(name)
        book, formulas = Recalculated(content, tmp_path), cached_formula_values(content)
        verdicts.append([])
        for field, value in (("asc", 100), ("nuc", None), ("vu", 5000), ("fc", "x")):
            book.set("Corbel", cell_beside(content, "Corbel", field, "C"), value)
            verdicts[-1] += [book.get(*place) for place in formulas if place[0] == "Corbel" and place[1][0] == "F"]
        verdicts[-1] = [each for each in verdicts[-1] if isinstance(each, str)]
    assert any(each.startswith("FAIL") for each in verdicts[0]) and any("INCOMPLETE" in each for each in verdicts[0])
    assert [in_spanish(each) for each in verdicts[0]] == verdicts[1]


@pytest.mark.slow
@pytest.mark.xdist_group("calc")
@pytest.mark.parametrize("name", ["wall-design", "coupling-beams", "slender-wall", "pushover", "corbels", "self-test"])
def test_the_add_in_gives_the_spanish_that_was_saved(calc, name):
    with speaking("es"):
        content = TEMPLATES[f"{name}.xlsx"]()
    calc.open_bare(content)
    found = {place[1]: now for place, (now, _) in calc.differences(content).items() if place != ("Self-test", "B4")}
    assert found == ({"A4": "CORRECTO"} if name == "self-test" else {})


def test_the_command_keeps_a_workbooks_language_and_the_users_names(tmp_path, xlshear_command):
    building, place = failing_building(), list(FAILURES).index("FAIL: shear")
    name = building.walls[place]["name"]
    forces = [
        [{name: "Shear", "S1": "Wall", "E": "tension"}.get(cell, cell) for cell in row] for row in building.forces
    ]
    walls = [building.walls[place] | {"name": "Shear"}]
    with speaking("es"):
        inputs = design_workbook(Project(building.settings, walls, [*forces[:3], forces[3 + place]]))
    (tmp_path / "in.xlsx").write_bytes(inputs)
    assert xlshear_command("design", tmp_path / "in.xlsx", "--pages", "-o", tmp_path / "out.xlsx")[0] == 0
    book = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True)
    assert [cell.value for cell in book["Sections"][7][:3]] == ["Shear", "Wall", "FALLA: corte"]
    page = texts_of(tmp_path / "out.xlsx", next(name for name in book.sheetnames if name.endswith("Shear")))
    assert {"Shear", "Wall", "Deslizamiento"} <= set(page) and not any("tracción" in text for text in page)
    xlshear_command("design", tmp_path / "out.xlsx", "--language", "en", "-o", tmp_path / "en.xlsx")
    assert "FAIL: shear" in texts_of(tmp_path / "en.xlsx", "Sections")


def test_the_report_keeps_its_sheets_columns_and_numbers(tmp_path, xlshear_command):
    books = []
    for code in ("en", "es"):
        out = tmp_path / f"{code}.xlsx"
        xlshear_command("eval", CASES / "drift-result.csv", "--no-calibrate", "--language", code, "-o", out)
        books.append(openpyxl.load_workbook(io.BytesIO(out.read_bytes())))
    english, spanish = ([row[:-1] for row in book["Results"].iter_rows(values_only=True)] for book in books)
    assert books[0].sheetnames == books[1].sheetnames and english == spanish
    assert books[1]["Findings"]["A5"].value.startswith("La columna 'Drift (%)' alimenta")


def test_an_unknown_language_writes_nothing(tmp_path, xlshear_command):
    status, _, error = xlshear_command("workbooks", tmp_path / "out", "--language", "spanish")
    assert (status, "is not en or es" in error, list(tmp_path.rglob("*.xlsx"))) == (2, True, [])


def test_a_long_list_is_translated_to_its_end():
    fields = ", ".join(f"x{number}" for number in range(300))
    assert (
        in_spanish(f"CHECK: no forces for {fields}; FAIL: shear")
        == f"REVISAR: no hay fuerzas para {fields}; FALLA: corte"
    )
