"""How a status is put together, for any member, and what a schedule shows."""

from collections.abc import Mapping
from typing import NamedTuple

from xlshear.algebra.frames import NOTHING, at, headed, joined, listed, nth, or_zero, sentences, total
from xlshear.algebra.ops import ROUNDING, Value, first_of, maximum, minimum, negate, where
from xlshear.algebra.symbols import Symbol
from xlshear.quantities.units import NUMBER, TEXT, Quantity
from xlshear.schedule._building.cells import Cells, cell
from xlshear.schedule._building.frames import BUILDING, SECTIONS, UNITS
from xlshear.schedule._reading.cases import MOST_NAMED, NO_COMBINATION, NO_FORCES
from xlshear.schedule._reading.inputs import AUTO

NO_CAPACITY = 99  # the largest demand over capacity that is shown
WORDS = ("FAIL", "CHECK", "INCOMPLETE", "NOT COVERED", "OK")  # a status in short, from the worst


def over(demand: Value, capacity: Value) -> Value:
    return first_of((demand <= 0, 0), (capacity * NO_CAPACITY <= demand, NO_CAPACITY), demand / capacity)


def shown(worked_out: Value, result: Value) -> Value:
    return where(worked_out, result, NOTHING)


def fails(ratio: Value) -> Value:
    return negate(or_zero(ratio) <= ROUNDING)


def failing(ratios: Mapping[str, Value]) -> list[tuple[Value, str]]:
    return [(fails(ratio), word) for word, ratio in ratios.items()]


def named(conditions: Mapping[str, Value]) -> Value:
    return listed(*((holds, words) for words, holds in conditions.items()))


def _faults_of_the_tables(noun: str) -> dict[str, Value]:
    """What the pasted tables leave in doubt about a section."""
    return {
        "no forces": cell("unloaded") == NO_FORCES,
        "no combination": cell("unloaded") == NO_COMBINATION,
        f"names of this {noun} differ in their capitals alone": cell("respelt"),
        "its material has two strengths, or two spellings": cell("doubtful_material") & (cell("fc") == AUTO),
    }


def _counted(words: str, key: str) -> Value:
    """Names the first few."""
    names, count = BUILDING.given(key), BUILDING.given(f"{key}_count")
    return where(count == 0, "", joined(words, names, where(count > MOST_NAMED, ", and others", "")))


def refusal(noun: str, cells: Cells, faults: Mapping[str, Value]) -> Value:
    """What stops every check, or ""."""
    problem, wrong = BUILDING.given("problem"), named(cells.wrong)
    listing = f"{noun} not listed", "storey not listed", "listed twice"  # the host's codes, from 1
    reason = first_of(
        (problem != "", problem),
        (cell("listing") > 0, nth(maximum(cell("listing"), 1), *listing)),
        (wrong != "", joined("the value or unit of ", wrong)),
        *((holds, words) for words, holds in faults.items()),
        "",
    )
    return headed("CHECK: ", reason)


class Verdict(NamedTuple):
    """Each part is a text, which is empty where there is nothing to say."""

    refused: Value
    doubts: Value
    failed: Value
    incomplete: Value
    uncovered: Value
    scope: Value = ""  # what an OK is limited to

    def status(self) -> Value:
        open_points = sentences(headed("INCOMPLETE: ", self.incomplete), headed("NOT COVERED: ", self.uncovered))
        text = sentences(headed("CHECK: ", self.doubts), headed("FAIL: ", self.failed), open_points)
        return first_of((self.refused != "", self.refused), (text == "", self._ok()), text)

    def _ok(self) -> Value:
        return where(self.scope == "", "OK", joined("OK (", self.scope, ")"))

    def ranking(self, ratio: Value) -> dict[str, Value]:
        """The status in one word, and how urgent it is."""
        parts = (self.refused, "CHECK"), (self.failed, "FAIL"), (self.doubts, "CHECK"), (self.incomplete, "INCOMPLETE")
        word = first_of(*((part != "", word) for part, word in (*parts, (self.uncovered, "NOT COVERED"))), "OK")
        rank = first_of((word == "FAIL", 2), (word == "OK", 0), 1)
        return {"word": word, "urgency": rank * 2 * NO_CAPACITY + minimum(or_zero(ratio), NO_CAPACITY)}

    def overall(self, remark: Value = "") -> dict[str, Value]:
        """The status of the whole building, a note, and how many sections have each word."""
        word = self.ranking(NOTHING)["word"]
        counts = {each: at(total(where(word == each, 1, 0), 0 * SECTIONS.number), SECTIONS.size) for each in WORDS}
        problem, all_ok = BUILDING.given("problem"), counts["OK"] == SECTIONS.size
        counts["CHECK"] += BUILDING.given("unused_count")
        faults = sentences(where(all_ok, "", "NOT OK"), _counted("CHECK: no forces for ", "unused"))
        status = first_of((problem != "", joined("CHECK: ", problem)), (faults == "", self._ok()), faults)
        note = sentences(
            headed(
                "Rows of load cases or modes, left out since they are no combinations: ", BUILDING.given("left_out")
            ),
            where(BUILDING.given("untyped"), "Rows with no Case Type were taken as factored", ""),
            headed("A table with no units was read in ", BUILDING.given("assumed_units")),
            _counted("In the model, but with no forces: ", "unloaded"),
            remark,
        )
        return {"status": status, "note": where(problem == "", note, ""), **counts}


class Output(NamedTuple):
    key: str  # its name in Python and in a sheet function's table
    header: str
    value: Value  # in the user's units
    quantity: Quantity = TEXT
    clause: str = ""  # starts a group of columns


def amount(key: str, header: str, value: Value, only: Value, quantity: Quantity = NUMBER, clause: str = "") -> Output:
    return Output(key, header, shown(only, value / quantity.size(UNITS)), quantity, clause)


def ratio(key: str, value: Value, clause: str = "") -> Output:
    return Output(key, "D/C", value, NUMBER, clause)


class Definition(NamedTuple):
    sections: list[Output]
    rows: list[Output]  # empty where the rows of forces are not shown
    ranking: dict[str, Value]
    overall: dict[str, Value]
    names: dict[int, str]  # of the steps, by id
    mapped: str  # what the D/C of the map is


def names_in(cells: Cells, *holders: object) -> dict[int, str]:
    """Each step under the name of an attribute that holds it. The last holder's name wins."""
    names = {id(value): f"lacks {name}" for name, value in cells.lacks.items()}
    for holder in holders:
        for name, value in vars(holder).items():
            parts = dict(enumerate(value, 1)) if isinstance(value, tuple | list) else value
            for tag, part in parts.items() if isinstance(parts, dict) else [("", value)]:
                names |= {id(part): f"{name} {tag}".strip(" _")} if isinstance(part, Symbol) else {}
    return names
