"""Output that is piped on Windows, in a code page that lacks our symbols."""

import io
import sys
import unicodedata

import pytest

from places import ROOT
from xlshear import cli
from xlshear.cli.terminal import print_table, say


@pytest.fixture
def piped(monkeypatch):
    """What a command that does `act` writes to its two streams."""

    def output(act, encoding="cp1252"):
        stream = io.TextIOWrapper(io.BytesIO(), encoding, newline="\n", write_through=True)
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", stream)
            patch.setattr(sys, "stderr", stream)
            patch.setattr(cli.signal, "signal", lambda *_: None)
            patch.setattr(cli, "app", act)
            cli.main()
        return stream.buffer.getvalue().decode(encoding)

    return output


def test_the_models_ranges_keep_their_signs(piped):
    said = piped(cli.models)
    assert "hw/lw <= 2" in said and "?" not in said


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("cp1252", "Muñoz: phiVn >= 0.17·lambda·sqrt f'c, Delta -5 cm²"),
        ("ascii", r"Mu\xf1oz: phiVn >= 0.17*lambda*sqrt f'c, Delta -5 cm^2"),
        ("utf-8", "Muñoz: φVn ≥ 0.17·λ·√f′c, Δ −5 cm²"),
    ],
)
def test_only_what_the_code_page_lacks_is_replaced(piped, encoding, expected):
    assert piped(lambda: say("Muñoz: φVn ≥ 0.17·λ·√f′c, Δ −5 cm²", error=True), encoding) == f"{expected}\n"


def test_powers_fractions_and_footnotes_do_not_run_into_their_number(piped):
    assert piped(lambda: say("10⁻¹² mm⁴, 1⅜″, 25①"), "ascii") == '10^-12 mm^4, 1(3/8)", 25(1)\n'


def test_a_name_in_another_script_can_be_read_back(piped):
    assert piped(lambda: say("剪力墙 1, стена 𠮷")).encode().decode("unicode_escape") == "剪力墙 1, стена 𠮷\n"


def test_every_symbol_in_the_code_has_a_stand_in(piped):
    used = {each for path in (ROOT / "xlshear").rglob("*.py") for each in path.read_text(encoding="utf-8")}
    signs = {each for each in used if not each.isascii() and unicodedata.category(each) in ("Sm", "So", "No", "Pd")}
    symbols = signs | {each for each in used if "Α" <= each <= "Ω" or "α" <= each <= "ω"}
    assert {"≤", "ρ"} <= symbols
    assert [each for each in symbols if piped(lambda each=each: say(each), "ascii")[0] in "?\\"] == []


def test_a_table_stays_in_its_columns(piped):
    said = piped(lambda: print_table(("ρ", "n"), [("≤ 2", 1), ("墙", 22)]))
    assert said.splitlines() == ["rho      n", "<= 2     1", "\\u5899  22"]
