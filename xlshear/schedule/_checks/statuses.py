"""How a status is put together, for any member."""

from collections.abc import Mapping
from typing import NamedTuple

from xlshear.algebra.frames import NOTHING, at, headed, joined, listed, nth, or_zero, sentences, total
from xlshear.algebra.ops import Value, first_of, maximum, minimum, where
from xlshear.schedule._building.cells import Cells, cell
from xlshear.schedule._building.frames import BUILDING, SECTIONS
from xlshear.schedule._building.ratios import NO_CAPACITY, fails
from xlshear.schedule._reading.cases import MOST_NAMED

WORDS = ("FAIL", "CHECK", "INCOMPLETE", "NOT COVERED", "OK")  # a status in short, from the worst
_HIDES_A_ROW = "another row names it, but describes no section: was its storey erased?"
IDLE_ROW = "CHECK: a row describes no section"


def failing(ratios: Mapping[str, Value]) -> list[tuple[Value, str]]:
    return [(fails(ratio), word) for word, ratio in ratios.items()]


def named(conditions: Mapping[str, Value]) -> Value:
    return listed(*((holds, words) for words, holds in conditions.items()))


def _counted(words: str, key: str) -> Value:
    """Names the first few."""
    names, count = BUILDING.given(key), BUILDING.given(f"{key}_count")
    return where(count == 0, "", joined(words, names, where(count > MOST_NAMED, ", and others", "")))


def refusal(noun: str, cells: Cells, faults: Mapping[str, Value]) -> Value:
    """What stops every check, or ""."""
    problem, wrong = BUILDING.given("problem"), named(cells.wrong)
    listing = f"{noun} not listed", "storey not listed", "listed twice", _HIDES_A_ROW  # the host's codes, from 1
    reason = first_of(
        (problem != "", problem),
        (cell("listing") > 0, nth(maximum(cell("listing"), 1), *listing)),
        (wrong != "", joined("the value or unit of ", wrong)),
        *((holds, words) for words, holds in faults.items()),
        "",
    )
    return headed("CHECK: ", reason)


def _ok(scope: Value) -> Value:
    return where(scope == "", "OK", joined("OK (", scope, ")"))


class Verdict(NamedTuple):
    """Each part is a text, which is empty where there is nothing to say."""

    refused: Value
    doubts: Value
    failed: Value
    incomplete: Value
    uncovered: Value
    scope: Value = ""  # what an OK is limited to
    scope_of_all: Value = ""  # and that of the whole building

    def status(self) -> Value:
        open_points = sentences(headed("INCOMPLETE: ", self.incomplete), headed("NOT COVERED: ", self.uncovered))
        text = sentences(headed("CHECK: ", self.doubts), headed("FAIL: ", self.failed), open_points)
        return first_of((self.refused != "", self.refused), (text == "", _ok(self.scope)), text)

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
        counts["CHECK"] += BUILDING.given("unused_count") + BUILDING.given("idle_count")
        faults = sentences(
            where(all_ok, "", "NOT OK"), _counted("CHECK: no forces for ", "unused"), _counted(f"{IDLE_ROW}: ", "idle")
        )
        status = first_of((problem != "", joined("CHECK: ", problem)), (faults == "", _ok(self.scope_of_all)), faults)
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
