"""Seeded damage to real-looking files: a result or a clear refusal, never a traceback."""

import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from places import CASES
from xlshear import InputError
from xlshear.catalogue import find_models
from xlshear.errors import CellError
from xlshear.functions import FUNCTIONS
from xlshear.quantities.fields import FC
from xlshear.quantities.units import STRESS
from xlshear.tables._matching.senses import sense
from xlshear.tables._matching.vocabulary import vocabulary
from xlshear.tables._reading.numbers import LIST_RULES, read_numbers
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables.reading import read_dataset

seeded = settings(derandomize=True, max_examples=300, deadline=None, database=None)
FILES = sorted(path for path in CASES.glob("*.*") if path.suffix != ".xlsx")
PIECES = [
    *",;\t|\n\r\"'()[]/%#-.:=<>_ 0",
    *(
        "",
        "mm",
        "kN",
        "(MPa)",
        "ratio",
        "1e999",
        "²",
        "٣",
        "½",
        "\0",
        "\ufeff",
        "sep=",
        "hw",
        "fc",
        "N",
        "a/d",
        "rho_l",
    ),
    *(
        "420;450",
        "0,0",
        "<td>",
        "</tr>",
        "units",
        "US",
        "ends",
        "Ag",
        "P/Agfc",
        "tf",
        "M/Vlw",
        "轴压比",
        "\n\n",
        "#N/A",
    ),
]


@seeded
@given(st.lists(st.sampled_from([*"0123456789.,;/ '-+eE%", "MPa", "−", "²", "٣"]), max_size=9).map("".join))
def test_any_text_is_a_number_a_blank_or_refused(text):
    for rule in LIST_RULES:
        for marks in (set(), {"."}, {","}):
            column = read_numbers(FC, [text, "1"], STRESS.units["SI"], marks, rule)
            assert column.values[1] == 1 and (column.values[0] != column.values[0] or not column.rejected)


@seeded
@given(st.floats(1e-4, 1e7), st.sampled_from(["{:.4f}", "{:,.4f}", "{:.6e}"]), st.booleans())
def test_a_written_number_is_read_back(number, form, comma):
    text = form.format(number)
    typed = text.translate(str.maketrans(".,", ",.")) if comma else text
    found = read_numbers(FC, [typed], STRESS.units["SI"], {"," if comma else "."}, "least").values[0]
    assert found == pytest.approx(float(text.replace(",", "")))


@seeded
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=6).map("".join))
def test_any_header_claims_only_fields_of_its_member(header):
    for member in ("wall", "corbel"):
        assert {claim.field for claim in sense(member, header).claims} <= vocabulary(member).fields.keys()


def damaged(content, rng):
    for _ in range(rng.randint(1, 5)):
        at = rng.randrange(min(len(content), rng.choice([120, 2000])) + 1)
        piece = rng.choice(PIECES).encode() if rng.random() < 0.9 else rng.randbytes(2)
        content = content[:at] + piece + content[at + rng.choice([0, 0, 1, 3, 12, 90]) :]
    return content


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_damaged_file(path, tmp_path, rounds=25):
    rng, scratch = random.Random(path.name), tmp_path / path.name
    for _ in range(rounds):
        scratch.write_bytes(damaged(path.read_bytes(), rng))
        with suppress(InputError):
            dataset = read_dataset(scratch, no_header=rng.random() < 0.05)
            evaluation = Evaluation(dataset, find_models(dataset.member, "aci,flexure"))
            assert all(evaluation.evaluated | (evaluation.notes != ""))
            assert all(doubt.message() for doubt in evaluation.warnings) and dataset.account()


@seeded
@given(
    st.lists(
        st.lists(st.sampled_from([*PIECES, None, 1.0, 300.0, True]), min_size=4, max_size=4), min_size=1, max_size=4
    )
)
def test_any_range_gives_a_verdict(table):
    assert all(isinstance(cell, str | CellError) for (cell,) in FUNCTIONS["WALL_CHECK"]([["chet"]], table))
