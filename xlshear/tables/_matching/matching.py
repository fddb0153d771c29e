"""Matching a table's columns to fields. Where they are too unclear to go on, it stops and offers choices."""

import difflib
from collections.abc import Iterator, Mapping

from xlshear.tables._matching.layout import RawTable, fields_named
from xlshear.tables._matching.matcher import STEEL_OF, Matching, counts_rows
from xlshear.tables._matching.more_ways import CUBE_TO_CYLINDER
from xlshear.tables._matching.remarks import in_brackets
from xlshear.tables._matching.senses import Claim, sense
from xlshear.tables._matching.suspicions import candidates
from xlshear.tables._matching.vocabulary import LABELS, SWAPPED, Vocabulary, vocabularies
from xlshear.tables._matching.ways import Match
from xlshear.tables._reading.notation import plain
from xlshear.tables.doubts import Doubt, MissingColumn, Unsettled, leave_out

_COLUMNS_SHOWN = 40


def match_columns(table: RawTable, vocabulary: Vocabulary, mapping: Mapping[str, str]) -> dict[str, Match]:
    """`mapping` is field -> header; an empty header leaves the field at its default."""
    return settled_matching(table, vocabulary, mapping, "SI").matches


def settled_matching(table: RawTable, vocabulary: Vocabulary, mapping: Mapping[str, str], system: str) -> Matching:
    """Raises Unsettled where a number could be wrong, or MissingColumn where a required field has no column."""
    matching = Matching(table, vocabulary, mapping, system)
    problems = [*matching.problems, *_odd_units(matching), *_unknown_units(matching), *_unconvertible(matching)]
    problems += _cube_strength(matching)
    for doubt in filter(None, (_unclear(matching, column) for column in matching.free())):
        if not any(doubt.fields == earlier.fields for earlier in problems):
            problems.append(doubt)
    missing = list(_missing(matching, {name for doubt in problems for name in doubt.fields}))
    if problems or missing:
        raise (Unsettled if problems else MissingColumn)([*problems, *missing, *table.doubts])
    return matching


def _wanted(matching: Matching, name: str) -> bool:
    return matching.is_open(name) and (name not in STEEL_OF or STEEL_OF[name] in matching.found)


def _odd_units(matching: Matching) -> Iterator[Doubt]:
    for name, (column, text) in matching.odd_units.items():
        meant_otherwise = any(claim.field != name or claim.way == "cube" for claim in _claims(matching, column))
        unused = column in matching.free() and not meant_otherwise
        if unused and matching.is_open(name) and not matching.vocabulary.is_option(name):
            yield matching.unit_problem(name, column, text)


def _unknown_units(matching: Matching) -> Iterator[Doubt]:
    """A column that was told by its words, or mapped, and has in brackets what may be a unit."""
    vocabulary = matching.vocabulary
    for name, match in matching.matches.items():
        spec = vocabulary.fields[name]
        if not spec.numeric or name in LABELS or match.unit or matching._told.get(name):
            continue
        for text in in_brackets(matching.table.headers[match.column]):
            # Such as Axial load (P), or Horizontal steel (ρh).
            is_its_symbol = name in fields_named([text], vocabulary, {}) or any(
                claim.field == name for claim in sense(vocabulary.member, text).claims
            )
            if not is_its_symbol and not (match.way and "/" in text and not match.way.quantity.base):
                yield matching.unit_problem(name, match.column, text)
                break


def _cube_strength(matching: Matching) -> Iterator[Doubt]:
    offered = candidates(matching, "fc", opaque=False) if matching.is_open("fc") else []
    if offered and all(match.way and match.way.name == "cube" for match in offered):
        text = (
            f"The column {matching.table.headers[offered[0].column]!r} is the strength of a cube, "
            "and fc is that of a cylinder."
        )
        choices = tuple(matching.choice("fc", match) for match in offered)
        lead = f"To take {CUBE_TO_CYLINDER} times it, which is an assumption, use"
        yield Doubt(text, ("fc",), choices, hint="For another factor, add a column for fc.", lead=lead)


def _claims(matching: Matching, column: int) -> tuple[Claim, ...]:
    return sense(matching.vocabulary.member, matching.table.headers[column]).claims


def _unconvertible(matching: Matching) -> Iterator[Doubt]:
    for name, match in list(matching.found.items()):
        if match.way and not matching.can_convert(name, match):
            del matching.found[name]
            needs = " and ".join(match.way.needs)
            yield Doubt(f"{name} is given as {match.way.name}, which needs a column for {needs} itself.", (name,))


def _unclear(matching: Matching, column: int) -> Doubt | None:
    """Why an unused column may be a field that would otherwise take its default."""
    vocabulary, table = matching.vocabulary, matching.table
    unfilled = {plain(spec.name): spec.name for spec in vocabulary.inputs if _wanted(matching, spec.name)}
    for name in matching.names[column]:
        targets, why = vocabulary.unclear.get(name, ((), ""))
        if name in ("n", "p") and "axial" in targets and counts_rows(table.columns[column]):
            why = "it looks like a row number"
        if not targets and len(name) > 3 and name not in vocabulary.names and not _claims(matching, column):
            close = [unfilled[each] for each in unfilled if sorted(each) == sorted(name) or _one_slip(each, name)]
            targets, why = tuple(close), "it looks like a misspelling"
        open_targets = tuple(target for target in targets if _wanted(matching, target))
        if open_targets == ("axial",) and not {"fc", "lw", "tw"} <= matching.found.keys():
            continue  # a ratio cannot be judged before the section is known
        if open_targets:
            text = f"The column {table.headers[column]!r} is not clear: {why}."
            pairs = matching.pair_choice() if why == SWAPPED and len(open_targets) == 2 else ()
            choices = pairs or tuple(
                matching.choice(target, match)
                for target in open_targets
                for match in candidates(matching, target, [column], named=why != "it looks like a row number")
            )
            text += " Here one way round fits better than the other." if pairs else ""
            return Doubt(text, open_targets, choices, leave_out(open_targets[0]))
    return None


def _one_slip(known: str, typed: str) -> bool:
    return len(known) > 3 and difflib.SequenceMatcher(None, known, typed).ratio() >= 0.88


def _missing(matching: Matching, queried: set[str]) -> Iterator[Doubt]:
    table, vocabulary = matching.table, matching.vocabulary
    missing = [name for name in vocabulary.required if name not in {*matching.found, *matching._stood_in, *queried}]
    if not missing:
        return
    text = f"No column was found for {', '.join(missing)} of a {vocabulary.member}."
    proportions = [
        table.headers[column]
        for column in matching.free()
        if any(claim.way and claim.field in missing for claim in _claims(matching, column))
    ]
    if not table.headed:
        text = f"The table has no header row, so its columns are #1 to #{len(table.headers)}. {text}"
    elif proportions and any({*missing} >= sizes for sizes in ({"hw", "lw", "tw"}, {"a", "d"})):
        text += (
            f" The table lacks a {vocabulary.member}'s dimensions: {', '.join(proportions)} give only its "
            "proportions, and need one dimension beside them."
        )
    shown = ", ".join(header for header in table.headers[:_COLUMNS_SHOWN] if header) or "none"
    listing = f" The columns are: {shown}." if table.headed else ""
    for other in vocabularies(None) if vocabulary in vocabularies(None) else ():
        lacking = set(other.required) - fields_named(table.headers, other, {})
        if other is not vocabulary and len(lacking) <= len(missing):
            listing += f" If the table is of {other.member}s, use --member {other.member}."
    for name in missing:
        choices = tuple(matching.choice(name, match) for match in candidates(matching, name, opaque=False))
        if name == missing[0]:
            yield Doubt(
                text, (name,), choices, hint=f"{'Or name' if choices else 'Name'} it with --map {name}=COLUMN.{listing}"
            )
        elif choices:
            yield Doubt(f"{name} could be among the columns.", (name,), choices)
