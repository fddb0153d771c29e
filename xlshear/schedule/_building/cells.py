"""A section's cells in the Walls table: their values, and which of them are missing or impossible."""

from collections.abc import Mapping
from functools import reduce
from operator import and_, or_

from xlshear.algebra.ops import ROUNDING, Value, negate, where, whole
from xlshear.algebra.words import Choices
from xlshear.design.bars import disagree
from xlshear.schedule._building.frames import BUILDING, SECTIONS, UNITS
from xlshear.schedule._reading.cases import NO_COMBINATION, NO_FORCES
from xlshear.schedule._reading.inputs import AUTO, BLANK, WRONG, Input


def every(*conditions: Value) -> Value:
    return reduce(and_, conditions, True)


def some(*conditions: Value) -> Value:
    return reduce(or_, conditions, False)


def cell(name: str) -> Value:
    return SECTIONS.given(name)


def faults_of_the_tables(noun: str) -> dict[str, Value]:
    """What the pasted tables leave in doubt about a section."""
    return {
        "no forces": cell("unloaded") == NO_FORCES,
        "no combination": cell("unloaded") == NO_COMBINATION,
        f"names of this {noun} differ in their capitals alone": cell("respelt"),
        "its material has two strengths, or two spellings": cell("doubtful_material") & (cell("fc") == AUTO),
    }


class Cells:
    """Where a value is lacking, a stand-in keeps the arithmetic sound. What rests on one is never OK."""

    def __init__(self, inputs: Mapping[str, Input]) -> None:
        self._inputs = inputs
        self.disagree: dict[str, Value] = {}
        self.lacks: dict[str, Value] = {}
        self.wrong: dict[str, Value] = {}
        self.missing: dict[str, Value] = {}  # where a lacking input is needed to describe the member

    def need(self, *names: str, only: Value = True) -> None:
        self.missing |= {name: self.lacks[name] & only for name in names}

    def describe(self, *names: str) -> Value:
        """Whether none of these is missing."""
        return negate(some(*(self.missing[name] for name in names)))

    def lacking(self, *names: str) -> dict[str, Value]:
        return {name: self.lacks[name] for name in names}

    def or_modelled(self, name: str, stand_in: Value, modelled: Value) -> Value:
        """A number that `auto` takes from the model, where that has one."""
        return self.number(name, stand_in, modelled, modelled > 0)

    def number(self, name: str, stand_in: Value, auto: Value = None, has_auto: Value = True) -> Value:
        """In N, mm and MPa. `auto` is what that word gives, in the sections that `has_auto`."""
        field, typed = self._inputs[name].field, cell(name)
        left_out = (typed == BLANK) | (typed == AUTO)
        if field.needed_with or name.startswith("tb"):  # people write 0 for the yield stress of no steel
            left_out = left_out | (typed == 0)
        value = typed * field.quantity.size(UNITS)
        given = negate(left_out)
        if auto is None:
            has_auto = False
        else:
            value = where(typed == AUTO, auto, value)
            given = given | ((typed == AUTO) & has_auto)
        possible = (value >= field.low / ROUNDING) & (value <= field.high * ROUNDING)
        possible = possible & (whole(value) == value) if field.whole else possible
        self.wrong[name] = given & negate(possible) | (typed == AUTO if auto is None else False)
        self.lacks[name] = negate(given & possible)
        return where(self.lacks[name], stand_in, value)

    def or_from_bars(self, name: str, typed: Value, from_bars: Value, has_bars: Value) -> Value:
        """A ratio that `number` has read. Its bars may give it instead, but the two must not differ."""
        impossible = has_bars & (from_bars > self._inputs[name].field.high * ROUNDING)
        self.disagree[f"{name} disagrees with its bars"] = has_bars & (cell(name) >= 0) & disagree(typed, from_bars)
        self.wrong[name] |= impossible
        self.lacks[name] &= negate(has_bars)
        return where(has_bars & negate(impossible), from_bars, typed)

    def flag(self, name: str, stand_in: bool) -> Value:
        self._word(name)
        return cell(name) != 0 if stand_in else cell(name) == 1

    def choice(self, name: str, stand_in: str) -> Choices:
        self._word(name)
        words = self._inputs[name].field.choices
        return Choices(where(self.lacks[name], words.index(stand_in), cell(name)), words)

    def _word(self, name: str) -> None:
        self.lacks[name], self.wrong[name] = cell(name) < 0, (cell(name) == WRONG) | (cell(name) == AUTO)

    def has(self, *names: str) -> Value:
        return negate(some(*(self.lacks[name] for name in names)))

    def are_usable(self, faults: Mapping[str, Value]) -> Value:
        """Whether any check can be made."""
        faulty = some(cell("listing") > 0, *self.wrong.values(), *faults.values())
        return (BUILDING.given("problem") == "") & negate(faulty)
