"""What to warn of: guesses, odd values, and defaults that an unused column might replace."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from xlshear.help import default_text
from xlshear.quantities.units import SYSTEMS, Unit
from xlshear.tables._matching.codes import code_of
from xlshear.tables._matching.handles import handle, match_with
from xlshear.tables._matching.matcher import STEEL_OF, Matching
from xlshear.tables._matching.more_ways import named as way_named
from xlshear.tables._matching.remarks import sign_words
from xlshear.tables._matching.senses import POSSIBLE, SURE, sense
from xlshear.tables._matching.usual import Sample, is_relative
from xlshear.tables._matching.vocabulary import CHOICE_WORDS, LABELS
from xlshear.tables._matching.ways import WAYS, Match
from xlshear.tables._reading.grid import as_text, is_blank
from xlshear.tables._reading.notation import plain, split_unit
from xlshear.tables.doubts import CONFIRM, Choice, Doubt, leave_out

_WATCHED = ("axial", "rho_v", "rho_b", "lb", "tb", "nuc", "rho_h", "w", "v_test")  # optional, and they matter
_WAYS_TRIED = {"axial": ("", "N/fcAg", "N/Ag"), "nuc": ("", "N/V")}  # on a column whose header does not say
_OF_THE_ENDS = re.compile(
    "curvat|restrain|fixity|cantilever|voladizo|empotr|"
    "(?:boundary|end|support)cond|supporttype|(?:tipo|condicion)(?:es)?deapoyo|边界条件|约束方式"
)
_PER_CENT = Unit("%", 0.01)
_MOST_OFFERED = 4
_FEWEST_JUDGED = 3  # values, to say that a whole column is in another unit


def candidates(
    matching: Matching, name: str, columns: Sequence[int] | None = None, *, opaque: bool = True, named: bool = False
) -> list[Match]:
    """Readings of unused columns whose values fit the field: those with a telling header, or else the others.

    `named` is for a column whose header is known to point at this field.
    """
    sample, columns = matching.sample, matching.free() if columns is None else columns
    claimed = sorted(matching.claimed(name, POSSIBLE, columns), key=lambda pair: -pair[0])
    found = [each for _, match in claimed for each in sample.fitting_units(name, match)[:1]]
    for column in () if found or not opaque else columns:
        meant = sense(matching.vocabulary.member, matching.table.headers[column])
        if any(claim.way for claim in meant.claims if claim.field == name):
            continue  # its header says that it is a ratio or the like, and it must not be offered as anything else
        if named or (meant.opaque and sample.is_numeric(column) and not _explained(sample, column)):
            ways = _WAYS_TRIED.get(name, ("",))
            tried = (match_with(matching.vocabulary, name, column, meant.unit, way) for way in ways)
            usable = [matching._signed(name, match) for match in tried if match and matching.can_convert(name, match)]
            fitting = [match for match in usable if sample.fits(name, match)]
            converted = [each for match in usable for each in sample.fitting_units(name, match)]
            # In some unit or other, nearly any number fits.
            fitting = fitting or [each for each in converted if named or (each.unit and each.unit.label in ("N", "%"))]
            unjudged = [match for match in usable[:1] if named and np.isnan(sample.share(name, match))]
            found += (fitting or unjudged)[:1]
    return found[:_MOST_OFFERED]


def _explained(sample: Sample, column: int) -> bool:
    """Row numbers and the like, and columns that repeat a field or the quotient or product of two."""
    if sample.is_label(column):
        return True
    values = sample.numbers(column)
    typed = [sample.numbers(match.column) for name, match in sample.matches.items() if name not in LABELS]
    known = np.isfinite(values) & (values != 0)
    if len(set(values[known].tolist())) < 2:
        return False
    with np.errstate(all="ignore"):
        made = np.array([*typed, *(each for a in typed for b in typed for each in (a / b, a * b))])
        return bool((np.isclose(made[:, known], values[known], rtol=0.006).mean(axis=1) > 0.9).any())


def odd_columns(matching: Matching) -> dict[str, Doubt]:
    """The fields whose values, as they were read, are not what real members have."""
    sample, vocabulary = matching.sample, matching.vocabulary
    judged = {name: match for name, match in matching.matches.items() if name not in (*LABELS, "units")}
    odd = [name for name, match in judged.items() if vocabulary.fields[name].numeric and sample.misfits(name, match)]
    if {*odd} & {*vocabulary.required}:  # the rest are judged against these
        odd = [name for name in odd if not is_relative(vocabulary.member, name)]
    system = _better_system(matching, odd)
    if system:
        text = f"The values of {', '.join(odd)} are not usual in {sample.system} units, and are in {system} units."
        return dict.fromkeys(odd, Doubt(text, (), (Choice(f"the table is in {system} units", {}, {"units": system}),)))
    doubts = {}
    for name in odd:
        match, required = judged[name], name in vocabulary.required
        bare = match._replace(unit=None) if name in matching.mapped else match
        better = sample.fitting_units(name, bare) or candidates(matching, name, [match.column], named=not match.unit)
        if "/" in split_unit(matching.table.headers[match.column])[0]:
            better = [each for each in better if each.way or each.unit == _PER_CENT]  # a quotient has no other unit
        better = _as_its_fellows(matching, name, match) or better
        typed = sample.numbers(match.column, vocabulary.fields[name])
        example = next((value for value in typed if abs(value) > 0), np.nan)
        unit = (match.unit or match.quantity(vocabulary.fields[name]).units[sample.system]).label
        text = (
            f"The column {matching.table.headers[match.column]!r} is not plausible as {name} "
            f"({vocabulary.fields[name].phrase}), with values such as {f'{example:g} {unit}'.strip()}."
        )
        if vocabulary.is_option(name) and name not in matching.mapped:
            better = [each for each in better if each.way]  # it is more likely another quantity than another unit
        choices = tuple(matching.choice(name, each) for each in better[:2])
        doubts[name] = Doubt(text, (name,), choices, None if required else leave_out(name))
    return doubts


def _as_its_fellows(matching: Matching, name: str, match: Match) -> list[Match]:
    """A column with no unit, in the one other unit that the rest of its kind state, if its values fit that."""
    fields = matching.vocabulary.fields
    quantity = match.quantity(fields[name])
    stated = {
        each.unit for other, each in matching.found.items() if each.unit and each.quantity(fields[other]) is quantity
    }
    if match.unit or not quantity.base or len(stated) != 1 or quantity.units[matching.sample.system] in stated:
        return []
    return [each for each in [match._replace(unit=stated.pop())] if matching.sample.fits(name, each)]


def _better_system(matching: Matching, odd: list[str]) -> str:
    """Advice on one column's unit would leave the others wrong, if it is the whole table that is in another system."""
    bare = [name for name, match in matching.matches.items() if not match.unit and name in matching.vocabulary.fields]
    bare = [name for name in bare if matching.vocabulary.fields[name].quantity.base]
    stated = [(match.quantity(matching.vocabulary.fields[name]), match.unit) for name, match in matching.found.items()]
    for system in SYSTEMS if len({*odd} & {*bare}) > 1 else ():
        if any(unit and quantity.base and unit != quantity.units[system] for quantity, unit in stated):
            continue
        sample = Sample(matching.table, matching.vocabulary, system, matching.found)
        if not any(sample.misfits(name, matching.found[name]) for name in bare):
            return system
    return ""


def in_another_unit(matching: Matching, name: str, doubt: Doubt) -> bool:
    """Whether so much of a column is impossible that its few possible values must be misread too."""
    values, spec = matching.sample.field(name), matching.vocabulary.fields[name]
    given = values[abs(values) > 0]
    beyond = (given > spec.high) | (given < spec.low)
    if name == "axial":
        beyond = given > np.nanmedian(
            matching.sample.field("fc") * matching.sample.field("tw") * matching.sample.field("lw")
        )
    return bool(doubt.choices) and given.size >= _FEWEST_JUDGED and beyond.mean() > 0.5


def suspicions(matching: Matching) -> Iterator[Doubt]:
    yield from _guesses(matching)
    yield from _second_readings(matching)
    yield from _all_in_tension(matching)
    yield from _areas(matching)
    yield from _missing_stresses(matching)
    yield from _defaults(matching)
    yield from _shear_span(matching)
    yield from _coded_ends(matching)
    yield from _cube_as_cylinder(matching)


def _guesses(matching: Matching) -> Iterator[Doubt]:
    vocabulary = matching.vocabulary
    for name, match in matching.matches.items():
        header, spec = matching.table.headers[match.column], vocabulary.fields[name]
        how = f", read as {match.way.words}" if match.way else ""
        confirm = (matching.choice(name, match),)
        if name in matching.guessed:
            text = f"The column {header!r} was taken as {name} ({spec.phrase}){how}."
            yield Doubt(text, (name,), confirm, None if spec.required else leave_out(name), lead=CONFIRM)


def _second_readings(matching: Matching) -> Iterator[Doubt]:
    """Columns that were read as they stand, where the rest of the table suggests otherwise."""
    headers, sample = matching.table.headers, matching.sample
    for name, match in matching.matches.items():
        spec, header = matching.vocabulary.fields[name], headers[match.column]
        if not spec.numeric or name in (*LABELS, *matching.mapped) or matching.vocabulary.member not in WAYS:
            continue
        shared = sum(each.column == match.column for each in matching.found.values()) > 1
        rivals = [
            each
            for _, each in matching.claimed(name, POSSIBLE if shared else SURE, matching.free())
            if not each.way and sample.fits(name, each)
            if not np.allclose(sample.read(name, each), sample.field(name), rtol=0.01, equal_nan=True)
        ]
        own = matching.choice(name, match)
        if rivals:
            text = f"{name} is from {header!r}, but the unused column {headers[rivals[0].column]!r} could be it too."
            yield Doubt(text, (name,), (own, matching.choice(name, rivals[0])), lead="To choose, use")
        elif (fellows := _as_its_fellows(matching, name, match)) and not sample.misfits(name, match):
            assumed = match._replace(unit=match.quantity(spec).units[sample.system])
            text = f"The column {header!r} states no unit, and was not read in that of the columns like it."
            yield Doubt(
                text, (name,), tuple(matching.choice(name, each) for each in (*fellows, assumed)), lead="To choose, use"
            )


def _all_in_tension(matching: Matching) -> Iterator[Doubt]:
    """Not under the header axial, which is ours and says that compression is positive."""
    match, loads = matching.found.get("axial"), matching.sample.field("axial")
    if not match or match.way or "axial" in {*matching.mapped, *matching.names[match.column]}:
        return
    if {*sign_words(matching.table.headers[match.column])} & {"P", "N", "T"}:  # the header settles the sign
        return
    if matching.vocabulary.member == "wall" and (loads < 0).any() and not (loads > 0).any():
        text = f"No load in {matching.table.headers[match.column]!r} is positive, so they were read as tension."
        turned = matching.choice("axial", match._replace(way=way_named("wall", "axial", "minus")))
        kept = Choice("keep them as tension", matching.choice("axial", match).mapping)
        yield Doubt(text, ("axial",), (turned,), kept, lead="If compression is negative there, use")


def fed_options(matching: Matching) -> Iterator[Doubt]:
    for name, match in matching.matches.items():
        if matching.vocabulary.is_option(name) and name not in matching.mapped:
            spec = matching.vocabulary.fields[name]
            text = (
                f"The column {matching.table.headers[match.column]!r} feeds the option {name} "
                f"({spec.phrase}), so the models that take it are no longer the default ones."
            )
            yield Doubt(text, (name,), (matching.choice(name, match),), leave_out(name), lead=CONFIRM)


def _areas(matching: Matching) -> Iterator[Doubt]:
    """A ratio or a stress whose header names no area, where the gross and the web area differ."""
    match, sample = matching.found.get("axial"), matching.sample
    if match and match.way and match.way.name.endswith("Ag") and "axial" not in matching.mapped | matching.guessed:
        header = matching.table.headers[match.column]
        on_web = match._replace(way=way_named("wall", "axial", match.way.name.replace("Ag", "Aw")))
        if (
            "ag" not in header.lower().replace("_", "")
            and (sample.field("axial") > 1.01 * sample.read("axial", on_web)).any()
        ):
            text = f"The column {header!r} does not say on which area it is. The gross area was used, flanges included."
            yield Doubt(text, ("axial",), (matching.choice("axial", match), matching.choice("axial", on_web)))


def _defaults(matching: Matching) -> Iterator[Doubt]:
    found, headers, fields = matching.found, matching.table.headers, matching.vocabulary.fields
    for name in filter(matching.is_open, _WATCHED):
        # Nearly any length would pass for these, so that the rest of the table has to call for them.
        called_for = {"lb": "rho_b" in found or "tb" in found, "tb": "lb" in found, "w": False, "v_test": False}
        offered = candidates(matching, name, opaque=called_for.get(name, True))
        default = "has no column" if name == "v_test" else f"took its default of {default_text(fields[name])}"
        unread = [
            headers[column]
            for column in matching.free()
            for claim in sense(matching.vocabulary.member, headers[column]).claims
            if claim.field == name
            and name.startswith(("rho", "axial", "nuc"))
            and (claim.weight > POSSIBLE or claim.way)
            if not claim.after and any(as_text(cell).strip("0.,-") for cell in matching.sample.cells(column))
        ]
        if name == "lb" and matching.is_open("tb") and (pair := matching.pair_choice()):
            text = "The walls were taken to have no boundary elements, but two unused columns could be their size."
            yield Doubt(text, (name,), pair, leave_out(name), lead="If they are, use")
        elif offered:
            shown = " or ".join(
                dict.fromkeys(repr(headers[match.column] or f"#{match.column + 1}") for match in offered)
            )
            text = f"{name} ({fields[name].phrase}) {default}, but the unused column {shown} could be it."
            choices = tuple(matching.choice(name, match) for match in offered)
            # A width counts only beside a length, which may be the next thing to be mapped.
            yield Doubt(text, (name, "lb") if name == "tb" else (name,), choices, leave_out(name), lead="If it is, use")
        elif unread:
            text = f"{name} {default}. The column {unread[0]!r} looks like it, but cannot be read as it."
            yield Doubt(text, (name,), (), leave_out(name), f"Add a column for {name} itself.")
        elif name == "rho_b" and (matching.sample.field("lb") > 0).any():
            text = "The walls have boundary elements, but no column gives their steel: rho_b took its default of 0."
            yield Doubt(text, (name,), (), leave_out(name), "Name it with --map rho_b=COLUMN.")


def _missing_stresses(matching: Matching) -> Iterator[Doubt]:
    found = matching.found
    for stress in [spec for spec in matching.vocabulary.inputs if spec.needed_with and spec.name not in found]:
        if stress.name not in matching._stood_in and (matching.sample.field(stress.needed_with) > 0).any():
            others = [found[name] for name in (*reversed(STEEL_OF), "fy") if name in found and not found[name].way]
            offered = candidates(matching, stress.name) or others[:1]
            text = (
                f"{stress.name} ({stress.phrase}) has no column, so the rows with {stress.needed_with} "
                "above 0 have no result from the models that use it."
            )
            choices = tuple(matching.choice(stress.name, match) for match in offered)
            yield Doubt(text, (stress.name,), choices, lead="If one of these gives it, use")


def _cube_as_cylinder(matching: Matching) -> Iterator[Doubt]:
    match = matching.found.get("fc")
    if match and not match.way:
        header, member = matching.table.headers[match.column], matching.vocabulary.member
        if any(claim.way == "cube" for claim in sense(member, header).claims):
            text = f"The column {header!r} is the strength of a cube, and was taken as that of a cylinder."
            cube = match._replace(way=way_named(member, "fc", "cube"))
            yield Doubt(text, ("fc",), (matching.choice("fc", cube),), lead="To convert it, use")


def _coded_ends(matching: Matching) -> Iterator[Doubt]:
    for column in matching.free() if matching.is_open("ends") else ():
        header = matching.table.headers[column]
        codes = sorted({code_of(cell) for cell in set(matching.table.columns[column]) if not is_blank(cell)})
        cantilevers = all(CHOICE_WORDS.get(plain(code), plain(code)) == "cantilever" for code in codes)
        if not _OF_THE_ENDS.search(plain(header)) or cantilevers or len(codes) > _MOST_OFFERED:
            continue
        text = (
            f"ends took its default of cantilever, but the unused column {header!r} could give it, "
            f"by the codes {', '.join(code[:20] for code in codes)}."
        )
        name = handle(matching.table, column)
        fields = ("ends", *(each for each, match in matching.found.items() if match.way and "ends" in match.way.reads))
        if "curvat" in plain(header) and {*codes} <= {"1", "2"}:
            counted = Choice("1 is single curvature, and 2 is double", {"ends": f"{name} (1=cantilever 2=fixed)"})
            lead = "If 1 is single curvature and 2 is double, use"
            yield Doubt(text, fields, (counted,), leave_out("ends"), lead=lead)
        else:
            hint = f"If it does, map it with the meaning of each code, as in ends={name} (CODE=cantilever CODE=fixed)."
            yield Doubt(text, fields, (), leave_out("ends"), hint)


def _shear_span(matching: Matching) -> Iterator[Doubt]:
    sample = matching.sample
    for match in candidates(matching, "shear_span", opaque=False)[:1] if matching.is_open("shear_span") else ():
        with np.errstate(all="ignore"):
            over_height = sample.read("shear_span", match) / sample.field("hw")
        halved = abs(2 * over_height - 1) <= 0.03 if "ends" in matching.found else False
        if ((abs(over_height - 1) > 0.03) & ~np.asarray(halved)).any():
            text = (
                "shear_span (M/V) took its default of hw, or hw/2 with fixed ends, but the unused column "
                f"{matching.table.headers[match.column]!r} could be it, and differs."
            )
            yield Doubt(
                text,
                ("shear_span",),
                (matching.choice("shear_span", match),),
                leave_out("shear_span"),
                lead="If it is, use",
            )
