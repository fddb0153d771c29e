"""How a status is put together, for any member, and what a schedule shows."""

from collections.abc import Mapping
from typing import NamedTuple

from xlshear.algebra.frames import NOTHING, at, headed, joined, listed, nth, or_zero, sentences, total
from xlshear.algebra.ops import ROUNDING, Value, first_of, maximum, minimum, negate, where
from xlshear.algebra.symbols import Symbol
from xlshear.quantities.units import NUMBER, TEXT, Quantity
from xlshear.schedule.cells import Cells, cell
from xlshear.schedule.frames import BUILDING, SECTIONS, UNITS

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
        problem, unused, unloaded = map(BUILDING.given, ("problem", "unused", "unloaded"))
        faults = sentences(where(counts["OK"] == SECTIONS.size, "", "NOT OK"), headed("CHECK: no forces for ", unused))
        status = first_of((problem != "", joined("CHECK: ", problem)), (faults == "", self._ok()), faults)
        return {
            "status": status,
            "note": sentences(remark, headed("In the model, but with no forces: ", unloaded)),
            **counts,
        }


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
