"""Which column feeds which field: the mapping first, then known names, then what headers and values suggest."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from typing import Any

import numpy as np

from xlshear.errors import InputError
from xlshear.quantities.fields import Field
from xlshear.quantities.units import FORCE
from xlshear.tables._matching.codes import split_codes
from xlshear.tables._matching.handles import find_column, handle, match_with
from xlshear.tables._matching.layout import RawTable
from xlshear.tables._matching.more_ways import PRODUCTS, every_way, turned, without_its_yield
from xlshear.tables._matching.remarks import counts_tension_as_positive, sign_words
from xlshear.tables._matching.senses import LIKELY, POSSIBLE, SURE, Claim, Weight, sense
from xlshear.tables._matching.usual import Sample
from xlshear.tables._matching.vocabulary import AIDS, CHOICE_WORDS, LABELS, Vocabulary
from xlshear.tables._matching.ways import Match
from xlshear.tables._reading.grid import as_text
from xlshear.tables._reading.lexicon import meanings
from xlshear.tables._reading.notation import is_unit, plain, readings, split_unit, unit_of
from xlshear.tables.doubts import Choice, Doubt, Unsettled, leave_out

STEEL_OF = {"fyh": "rho_h", "fyv": "rho_v", "fyb": "rho_b"}
_CLEARLY = 0.05  # more of the rows are sound one way round than the other


class Matching:
    """The columns that could be told. matching.py says whether that is enough, and suspicions.py what to warn of."""

    def __init__(self, table: RawTable, vocabulary: Vocabulary, mapping: Mapping[str, str], system: str) -> None:
        self.table, self.vocabulary = table, vocabulary
        self.names = [dict(reversed(readings(header))) for header in table.headers]  # name -> unit text
        self.found: dict[str, Match] = {}
        self.sample = Sample(table, vocabulary, system, self.found)
        self.mapped = set(mapping)
        self.guessed: set[str] = set()
        self.problems: list[Doubt] = []
        self.odd_units: dict[str, tuple[int, str]] = {}  # columns with a field's name, and a unit that it cannot have
        self._codes: dict[str, dict[str, str]] = {}  # field -> code -> choice
        self._stood_in: dict[str, str] = {}  # a yield stress with no column -> the steel that is given times it
        self._told: dict[str, str] = {}  # mapped field -> what its mapping has in brackets
        self._read_mapping(mapping)
        self._by_names()
        self._by_senses()
        self._share_one_yield_stress()
        self._products_alone()
        self._units_from_groups()
        self._ends_by_their_words()
        self._mend_a_ratio_read_as_a_force()

    @property
    def matches(self) -> dict[str, Match]:
        ways = [match.way for match in self.found.values() if match.way]
        needed = {name for way in ways for name in (*way.needs, *way.reads)}
        idle = AIDS.keys() - needed - self.mapped
        return {name: self.found[name] for name in self.vocabulary.fields if name in self.found and name not in idle}

    def is_open(self, name: str) -> bool:
        """Whether the field has no column, and has not been told to take its default."""
        spec = self.vocabulary.fields.get(name)
        if spec is None or name in self.found or name in self.mapped:
            return False
        owner = spec.needed_with or spec.part_of
        return not (owner in self.mapped and owner not in self.found)

    def free(self, wanted: str = "") -> list[int]:
        """The unused columns. One that is mapped to another steel's yield stress still serves its own."""
        lent = self.mapped & {*STEEL_OF, "fy"} if wanted in (*STEEL_OF, "fy") else ()
        taken = {match.column for name, match in self.found.items() if name not in lent}
        return [column for column in range(len(self.names)) if column not in taken]

    def choice(self, name: str, match: Match) -> Choice:
        header = self.table.headers[match.column]
        stated = [text for text in self.names[match.column].values() if text and is_unit(text)]
        own_unit = stated and not ("%" in stated and match.unit and match.unit.size == 1)
        unit = f", in {match.unit.label}" if match.unit and match.unit.label not in ("", "ratio") else ""
        how = f", read as {match.way.words}" if match.way else ""
        label = f"{header!r} is {name} ({self.vocabulary.fields[name].phrase}){how}{unit}"
        return Choice(label, {name: handle(self.table, match, not own_unit)})

    def pair_choice(self) -> tuple[Choice, ...]:
        both = [self.choice(name, match) for name, match in zip(("lb", "tb"), self.boundary_pair(), strict=False)]
        return (
            (Choice(f"{both[0].label}, and {both[1].label}", {**both[0].mapping, **both[1].mapping}),) if both else ()
        )

    def claimed(self, name: str, least: Weight, columns: Sequence[int] | None = None) -> Iterator[tuple[Weight, Match]]:
        """The readings for this field that the headers of the free numeric columns suggest."""
        for column in self.free(name if least is SURE else "") if columns is None else columns:
            meant = sense(self.vocabulary.member, self.table.headers[column])
            claims = [claim for claim in meant.claims if claim.field == name]
            if not claims and self.odd_units.get(name, (None,))[0] == column:  # such as axial (MPa)
                claims = [Claim(name, LIKELY)]
            for claim in claims:
                weight = claim.weight if not claim.after or claim.after in self.found else POSSIBLE
                match = match_with(self.vocabulary, name, column, meant.unit, claim.way) if weight >= least else None
                if match and self.can_convert(name, match) and self.sample.is_numeric(column):
                    signed = self._signed(name, match)
                    yield weight if signed == match else min(weight, LIKELY), signed

    def _signed(self, name: str, match: Match) -> Match:
        """A wall's axial load is turned where its header counts tension as positive."""
        header = self.table.headers[match.column]
        if name != "axial" or self.vocabulary.member != "wall" or not counts_tension_as_positive(header):
            return match
        typed = self.sample.numbers(match.column, Field("", "", match.quantity(self.vocabulary.fields[name])))
        if sign_words(header) == "T" and not (typed > 0).any():  # tensions that already have our sign
            return match
        return match._replace(way=turned(match.way))

    def can_convert(self, name: str, match: Match) -> bool:
        def rests_on(other: str) -> bool:
            way = self.found[other].way if other in self.found else None
            return other == name or bool(way and any(map(rests_on, way.needs)))

        return not match.way or all(each in self.found and not rests_on(each) for each in match.way.needs)

    def _read_mapping(self, mapping: Mapping[str, str]) -> None:
        for target, wanted in mapping.items():
            if target not in self.vocabulary.fields:
                known = ", ".join(self.vocabulary.fields)
                raise InputError(
                    f"--map: {target!r} is not a field of a {self.vocabulary.member}. Choose from {known}."
                )
            if wanted:
                if wanted not in self.table.headers:
                    wanted, self._codes[target] = split_codes(self.vocabulary.fields[target], wanted)
                column, text = find_column(self.table, target, wanted)
                self._told[target] = text
                self.found[target] = self._as_mapped(target, column, text)

    def _as_mapped(self, target: str, column: int, text: str) -> Match:
        """What the mapping leaves unsaid of the way and the unit comes from the header."""
        meant = sense(self.vocabulary.member, self.table.headers[column])
        way = next((claim.way for claim in meant.claims if claim.field == target and claim.way != "cube"), "")
        stated = [each for each in self.names[column].values() if each and (is_unit(each) or not meant.claims)]
        stated = [each for each in stated if not sign_words(each)]
        own = meant.unit or "".join(stated[-1:])
        ways = {plain(each.name) for each in every_way(self.vocabulary.member, target)}
        tries = [(own, text), ("", text)] if plain(text) in ways else [(text or own, way), (text or own, "")]
        for unit, way_name in tries:
            if match := match_with(self.vocabulary, target, column, unit, way_name):
                return match if plain(text.partition(" ")[0]) in ways else self._signed(target, match)
        raise Unsettled([self.unit_problem(target, column, text or own)], field=target)

    def unit_problem(self, target: str, column: int, text: str) -> Doubt:
        quantity = self.vocabulary.fields[target].quantity
        labels = ("tonf",) if plain(text) in ("ton", "tons") and quantity is FORCE else ()
        fitting = [Match(column, unit_of(label, quantity)) for label in labels]
        return Doubt(
            f"The column {self.table.headers[column]!r} would be {target}, but {text!r} is not a known unit of "
            f"{quantity.name}.",
            (target,),
            tuple(
                Choice(f"it is in {match.unit.label}, of 1,000 kgf", {target: f"#{column + 1} ({match.unit.label})"})
                for match in fitting
                if match.unit
            ),
            None if target in self.vocabulary.required else leave_out(target),
            f"For another unit, give it in brackets after #{column + 1}." if labels else _UNIT_HINT,
        )

    def _by_names(self) -> None:
        vocabulary, names = self.vocabulary, self.names
        for target, columns in [(name, self.free(name)) for name in vocabulary.fields if self.is_open(name)]:
            named = [
                (i, unit) for i in columns for name, unit in names[i].items() if vocabulary.names.get(name) == target
            ]
            self._offer(target, named[:9])
        for target, listed in vocabulary.fallbacks.items():
            if self.is_open(target):
                named = [(i, names[i][name]) for name in listed for i in self.free() if name in names[i]]
                self._offer(target, [each for each in named if target != "axial" or self._may_be_a_force(*each)])
        self._stress_named = not all(map(self.is_open, STEEL_OF))

    def _share_one_yield_stress(self) -> None:
        """A plain fy is for all the steel, unless some has a column under its own name."""
        if self.vocabulary.member == "wall" and not self._stress_named:
            shared = [(i, self.names[i]["fy"]) for i in self.free() if "fy" in self.names[i]]
            rest = list(filter(self.is_open, STEEL_OF))
            for target in rest:
                self._offer(target, shared)
            self.guessed |= {*rest} & self.found.keys() if len(rest) < len(STEEL_OF) else set()

    def _products_alone(self) -> None:
        """Steel that is given as ratio times yield stress, with no column for that stress."""
        member = self.vocabulary.member
        for steel in [name for name in self.vocabulary.fields if name.startswith("rho_")]:
            listed = [self.found[steel]] if steel in self.found else []
            for column in self.free() if self.is_open(steel) else ():
                meant = sense(member, self.table.headers[column])
                claims = (each for each in meant.claims if each.field == steel and each.weight > POSSIBLE)
                ways = (each.way for each in claims if not each.after)
                listed += filter(None, (match_with(self.vocabulary, steel, column, meant.unit, way) for way in ways))
            products = [(each, each.way) for each in listed if each.way and each.way.name in PRODUCTS]
            if len(products) != 1 or (stress := products[0][1].needs[0]) in self.found:
                continue
            match = products[0][0]._replace(way=without_its_yield(products[0][1]))
            if self.can_convert(steel, match) and (steel in self.mapped or self.sample.fits(steel, match)):
                self.found[steel], self._stood_in[stress] = match, steel
                self.guessed |= {steel} - self.mapped

    def _units_from_groups(self) -> None:
        """Such as Forces (kips) over P and Vmax."""
        for name, match in list(self.found.items()) if self.table.groups else ():
            quantity = match.quantity(self.vocabulary.fields[name])
            text = split_unit(self.table.groups[match.column])[1]
            if text and not match.unit and (unit := unit_of(text, quantity)):
                self.found[name] = match._replace(unit=unit)
                self.guessed |= {name} - self.mapped
            elif quantity is FORCE and not match.unit and plain(text) in ("ton", "tons"):
                self.problems.append(self.unit_problem(name, match.column, text))

    def _ends_by_their_words(self) -> None:
        for column in self.free() if self.is_open("ends") else ():
            words = {plain(cell) for cell in set(self.sample.cells(column)) if isinstance(cell, str)} - {""}
            meant = {CHOICE_WORDS.get(word, word) for word in words}
            # Single and double could as well be the curtains.
            telling = not words <= {"single", "double"} or "curvat" in plain(self.table.headers[column])
            if telling and "fixed" in meant and meant <= {"fixed", "cantilever"}:
                self.found["ends"] = Match(column, None)
                self.guessed.add("ends")
                return

    def boundary_pair(self) -> tuple[Match, ...]:
        """The columns for lb and tb, if headers and values make one way round clearly better than any other."""
        sample = self.sample
        columns = {match.column: match for name in ("lb", "tb") for _, match in self.claimed(name, POSSIBLE)}

        def is_a_width(match: Match) -> bool:
            name = split_unit(self.table.headers[match.column])[0]
            return "width" in meanings(name) or re.fullmatch("b(f|b|c|e|be)", plain(name)) is not None

        def merit(pair: tuple[Match, ...]) -> float:
            lb, tb = (sample.read(name, match) for name, match in zip(("lb", "tb"), pair, strict=True))
            with np.errstate(all="ignore"):
                possible = (2 * lb < sample.field("lw")) & (tb * 1.001 >= sample.field("tw"))
                possible |= ~(lb > 0) & ~(tb > sample.field("tw"))
                # Where there is no boundary element, tables give the wall's thickness as its width.
                plain_ends = np.mean(~(lb > 0) & (tb > 0))
            return float(possible.mean() + plain_ends + 0.2 * (is_a_width(pair[1]) - is_a_width(pair[0])))

        ranked = sorted(permutations(list(columns.values())[:6], 2), key=merit, reverse=True)
        return ranked[0] if len(ranked) > 1 and merit(ranked[0]) >= merit(ranked[1]) + _CLEARLY else ()

    def _may_be_a_force(self, column: int, unit: str) -> bool:
        """A bare n is a ratio, and a bare N that counts 1, 2, 3 is a row number."""
        return bool(unit) or not (self.table.headers[column] == "n" or counts_rows(self.table.columns[column]))

    def _offer(self, target: str, named: list[tuple[int, str]]) -> None:
        direct: list[Match] = []
        for column, text in named:
            match = match_with(self.vocabulary, target, column, text)
            if match is None or match.way:
                self.odd_units.setdefault(target, (column, text))
            elif not any(self._twins(match, other) for other in direct):
                direct.append(match)
        written = [split_unit(self.table.headers[match.column])[0] for match in direct]
        if sorted(written) == [target.upper(), target] == ["H", "h"]:  # a corbel's horizontal force, and its depth
            direct = [direct[written.index(target)]]
        if len(direct) > 1 and target not in LABELS:
            self.problems.append(self._several(target, direct))
        if direct:
            self.found[target] = direct[0]

    def _several(self, target: str, matches: Sequence[Match]) -> Doubt:
        choices = tuple(self.choice(target, match) for match in matches)
        return Doubt(f"More than one column could be {target}.", (target,), choices)

    def _twins(self, one: Match, other: Match) -> bool:
        """The same column read two ways, or a copy of it."""
        columns = self.table.columns
        return one.column == other.column or (
            one[1:] == other[1:] and list(columns[one.column]) == list(columns[other.column])
        )

    def _by_senses(self) -> None:
        """Each match can let others be converted, judged or told by elimination, so it starts again after each."""
        wanted = [name for name in self.vocabulary.fields if name not in LABELS]
        passes = [(least, converted) for least in (SURE, LIKELY) for converted in (False, True)]
        while any(self._by_sense(name, *each) for each in passes for name in wanted if self.is_open(name)) or (
            self._by_boundary_pair()
        ):
            pass
        fyv = self.found.get("fyv")
        if fyv and "rho_b" in self.found and self.is_open("fyb"):  # "Yield stress of the vertical bars" is of all
            for _, match in self.claimed("fyb", LIKELY, [fyv.column]):
                self.found["fyb"] = match
                self.guessed.add("fyb")

    def _by_boundary_pair(self) -> bool:
        """Not for a name that databases use both ways round, or a bare letter, which are only offered."""
        pair = self.boundary_pair() if self.is_open("lb") and self.is_open("tb") and not self._waits("lb") else ()
        names = [name for match in pair for name in self.names[match.column]]
        if not pair or any(name in self.vocabulary.unclear or len(name) == 1 for name in names):
            return False
        self.found |= zip(("lb", "tb"), pair, strict=True)
        self.guessed |= {"lb", "tb"}
        return True

    def _by_sense(self, name: str, least: Weight, converted: bool) -> bool:
        spec, sample = self.vocabulary.fields[name], self.sample
        if (spec.needed_with and spec.needed_with not in self.found) or self._waits(name):
            return False
        usable: list[Match] = []
        for weight, match in self.claimed(name, least):
            if bool(match.way) == converted and not any(self._twins(match, other) for other in usable):
                # A column of zeros cannot be judged. A sure one in the wrong unit is read, and then queried.
                empty = not sample.fits(name, match) and not sample.misfits(name, match)
                if weight is SURE:
                    usable += [match] if empty or sample.fitting_units(name, match) else []
                elif sample.fits(name, match) and not counts_rows(self.table.columns[match.column]):
                    usable.append(match)
        if converted and len(usable) > 1:  # ratios that say the same thing, such as hw/lw and M/(V lw)
            order = every_way(self.vocabulary.member, name)
            first = min((match.way for match in usable if match.way), key=order.index)
            usable = [match for match in usable if match.way is first]
        if len(usable) != 1:
            return False
        self.found[name] = usable[0]
        if least < SURE:
            self.guessed.add(name)
        return True

    def _waits(self, name: str) -> bool:
        """A force and a ratio are judged against the section, so that comes first."""
        return name in ("axial", "nuc", "v_test", "lb", "tb") and not all(
            each in self.found for each in ("lw", "tw", "b", "d") if each in self.vocabulary.required
        )

    def _mend_a_ratio_read_as_a_force(self) -> None:
        """0.1 and 0.2 under a header such as nu or P are no kN."""
        match = self.found.get("axial")
        if self.vocabulary.member != "wall" or match is None or match.unit or match.way:
            return
        ratio = match_with(self.vocabulary, "axial", match.column, "", "N/fcAg")
        typed = self.sample.numbers(match.column, None)
        named_so = self.table.headers[match.column] == "nu"
        if not (ratio and self.can_convert("axial", ratio) and ((abs(typed) > 0).sum() > 1 or named_so)):
            return
        if self.sample.share("axial", match) == 0 and self.sample.fits("axial", ratio) and not (typed > 1).any():
            self.found["axial"] = ratio
            self.guessed.add("axial")


_UNIT_HINT = "Give its unit in the header, or in brackets after the column in --map."


def counts_rows(cells: Sequence[Any]) -> bool:
    return len(cells) > 1 and all(as_text(cell) == str(number) for number, cell in enumerate(cells[:20], 1))
