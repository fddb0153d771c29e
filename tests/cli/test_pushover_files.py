"""`xlshear pushover` reads cells, numbers, encodings and units as `eval` does."""

import re

import pytest
import xlsxwriter

from places import CASES
from xlshear.catalogue.fe import PUSHOVER
from xlshear.engine import sound_member

NAMES = ["hw", "lw", "tw", "fc", "rho_h", "fyh", "axial"]
WALL = [6000, 3000, 200, 30.5, 0.0025, 420, 1_250_000]  # in N, mm and MPa
REST = "lw;3000\ntw;200\nfc;30,5\nrho_h;0,0025\nfyh;420\n"


@pytest.fixture
def read(tmp_path, monkeypatch, xlshear_command):
    """The wall that the finite elements would be given, or the refusal."""
    walls = []

    def stop(inputs):
        walls.append(sound_member(PUSHOVER, inputs))
        raise SystemExit(0)

    monkeypatch.setattr("xlshear.pushovers.Pushover", stop)

    def run(text, *flags, encoding="utf-8"):
        file = text
        if isinstance(text, str):
            (file := tmp_path / "wall.csv").write_bytes(text.encode(encoding))
        status, _, said = xlshear_command("pushover", file, "storeys=2", *flags)
        return said if status else [float(getattr(walls[-1], name)) for name in NAMES]

    return run


@pytest.mark.slow
def test_the_case_with_other_headers(xlshear_command):
    status, said, _ = xlshear_command("pushover", CASES / "tables" / "pushover-other-headers.csv")
    assert status == 0 and re.search(r"719\.1 +kN", said)


@pytest.mark.parametrize(
    "text",
    [
        "Muro del eje Ñ\n\nParámetro;Valor;Unidades;Observaciones\nhw;6;m;año\naxial;127,4645;toneladas;\n" + REST,
        "hw,lw,tw,fc,rho_h,fyh,axial\nm,cm,[mm],MPa,%,N/mm²,tonf\n6,300,200,30.5,0.25,420,127.4645",
        "hw/m;6\naxial;127,4645 tonf\nlb;-\nends;Voladizo\n" + REST,
        "hw;6.000\naxial;1.250\n" + REST,
    ],
)
@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_usual_forms(read, text, encoding):
    assert read(text, encoding=encoding) == pytest.approx(WALL, rel=1e-6)


def test_the_flags(read):
    text = "name;value;unit;note\nhw;6000;毫米;墙\naxial;1.250\nlw;3000\ntw;200\nfc;305e-1\nrho_h;25e-4\nfyh;420"
    assert "axial = '1.250' could be 1250 or 1.25" in read(text, encoding="gbk")
    assert read(text, "--decimal", "comma", "--encoding", "gbk", encoding="gbk") == pytest.approx(WALL)
    assert read("hw;6000\n" + REST, "axial=1.250", "--decimal", "comma") == pytest.approx(WALL)
    assert "not valid utf-8" in read(text, "--encoding", "utf-8", encoding="gbk")
    assert "point or comma" in read(text, "--decimal", "dot")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("axial;400¹", "raised mark"),
        ("axial;127;ton", "'ton' is not a unit for axial"),
        ("axial (kN);127;tonf", "in kN and in tonf"),
        ("axail;127", "Is it axial?"),
    ],
)
def test_refusals(read, line, words):
    assert words in read(f"hw;6000\n{REST}{line}")


def test_a_force_with_no_unit_beside_inches(read):
    text = "hw,240,in\nlw,120,in\ntw,8,in\nfc,4,ksi\nrho_h,0.0025\nfyh,60,ksi\naxial,100"
    assert "axial has no unit" in read(text)
    assert read(text, "--units", "US")[-1] == pytest.approx(444_822.16)


def test_formats_in_a_workbook(read, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "wall.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", NAMES)
        sheet.write_column("B1", WALL)
        sheet.write_row("B5", [0.0025, "%"], book.add_format({"num_format": "0.00%"}))
        sheet.write("B7", 127.4645, book.add_format({"num_format": '0.0" tf"'}))
    assert read(path) == pytest.approx(WALL, rel=1e-6)
