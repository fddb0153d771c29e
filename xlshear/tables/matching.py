"""Which column feeds which field. Where that is not clear, it stops and says how to settle it."""

import difflib
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlshear.errors import InputError
from xlshear.quantities.units import FORCE, Unit
from xlshear.tables.grid import as_text
from xlshear.tables.layout import RawTable
from xlshear.tables.notation import plain, readings, unit_of
from xlshear.tables.vocabulary import LABELS, Vocabulary

_STEEL_OF = {"fyh": "rho_h", "fyv": "rho_v", "fyb": "rho_b"}


class MissingColumn(InputError):
    """A required field that no column feeds."""


class Match(NamedTuple):
    column: int
    unit: Unit | None


def match_columns(table: RawTable, vocabulary: Vocabulary, mapping: Mapping[str, str]) -> dict[str, Match]:
    """`mapping` is field -> header; an empty header leaves the field at its default."""
    names = [dict(reversed(readings(header))) for header in table.headers]  # name -> unit text
    found = {target: _mapped(table, vocabulary, target, column) for target, column in mapping.items() if column}
    settled = set(found) | {_known(vocabulary, target) for target in mapping}
    problems: list[str] = []

    def free() -> list[int]:
        taken = {column for column, _ in found.values()}
        return [column for column in range(len(names)) if column not in taken]

    def offer(target: str, candidates: list[tuple[int, str]]) -> None:
        distinct = [
            each for i, each in enumerate(candidates) if not any(_twins(table, each, other) for other in candidates[:i])
        ]
        if len(distinct) > 1 and target not in LABELS:
            choices = " or ".join(f'--map "{target}={_handle(table, column)}"' for column, _ in distinct)
            problems.append(f"More than one column could be {target}. Choose with {choices}.")
        if distinct:
            found[target] = distinct[0]
            settled.add(target)

    open_columns = free()
    for target in [name for name in vocabulary.fields if name not in settled]:
        offer(
            target,
            [
                (i, unit)
                for i in open_columns
                for name, unit in names[i].items()
                if vocabulary.names.get(name) == target
            ][:9],
        )
    for target, listed in vocabulary.fallbacks.items():
        if target not in settled:
            candidates = [(i, names[i][name]) for name in listed for i in free() if name in names[i]]
            offer(target, [each for each in candidates if target != "axial" or _is_force(table, *each)])
    if vocabulary.member == "wall" and settled.isdisjoint(_STEEL_OF):  # one fy for all the steel
        shared = [(i, names[i]["fy"]) for i in free() if "fy" in names[i]]
        for target in _STEEL_OF:
            offer(target, shared)
    settled |= {stress for stress, steel in _STEEL_OF.items() if steel not in found}
    for column in free():
        problems += _doubts(table, column, names[column], vocabulary, settled)
    missing = [name for name in vocabulary.required if name not in found]
    if missing:
        shown = ", ".join(header for header in table.headers[:40] if header) or "none"
        problems.append(
            f"No column was found for {', '.join(missing)} of a {vocabulary.member}. "
            f"Name it with --map {missing[0]}=COLUMN. The columns are: {shown}."
        )
    if problems:
        raise (MissingColumn if missing and len(problems) == 1 else InputError)("\n".join(problems))
    return {
        target: Match(found[target][0], _unit(table, vocabulary, target, *found[target]))
        for target in vocabulary.fields
        if target in found
    }


def _known(vocabulary: Vocabulary, target: str) -> str:
    if target not in vocabulary.fields:
        raise InputError(
            f"--map: {target!r} is not a field of a {vocabulary.member}. Choose from {', '.join(vocabulary.fields)}."
        )
    return target


def _mapped(table: RawTable, vocabulary: Vocabulary, target: str, wanted: str) -> tuple[int, str]:
    """A column by its header or as #3, which may be followed by a unit in brackets."""
    _known(vocabulary, target)
    own = [readings(header) for header in table.headers]
    searches = [([i for i, header in enumerate(table.headers) if header == wanted], "")]
    for name, unit in sorted(readings(wanted), key=lambda reading: bool(reading[1])):
        searches.append(([i for i in range(len(own)) if name in (f"#{i + 1}", *(each for each, _ in own[i]))], unit))
    for columns, unit in searches:
        if len(columns) > 1:
            raise InputError(
                f"Several columns are called {wanted!r}. Use --map {target}=#{columns[0] + 1} for the first."
            )
        if columns:
            stated = [text for _, text in own[columns[0]] if text]
            return columns[0], unit or "".join(stated[:1])
    close = difflib.get_close_matches(wanted, table.headers, 1)
    raise InputError(f"--map {target}: there is no column {wanted!r}." + (f" Is it {close[0]!r}?" if close else ""))


def _handle(table: RawTable, column: int) -> str:
    header = table.headers[column]
    return header if table.headers.count(header) == 1 else f"#{column + 1}"


def _twins(table: RawTable, one: tuple[int, str], other: tuple[int, str]) -> bool:
    """The same column read two ways, or a copy of it."""
    return one[0] == other[0] or (one[1] == other[1] and list(table.columns[one[0]]) == list(table.columns[other[0]]))


def _is_force(table: RawTable, column: int, unit: str) -> bool:
    """A bare n is a ratio, and a bare N that counts 1, 2, 3 is a row number."""
    return bool(unit_of(unit, FORCE)) or not (
        unit or table.headers[column] == "n" or _counts_rows(table.columns[column])
    )


def _counts_rows(cells: Sequence[Any]) -> bool:
    return len(cells) > 1 and all(as_text(cell) == str(number) for number, cell in enumerate(cells[:20], 1))


def _doubts(
    table: RawTable, column: int, names: Mapping[str, str], vocabulary: Vocabulary, settled: set[str]
) -> list[str]:
    """Why an unused column may be a field that would otherwise take its default."""
    header = _handle(table, column)
    unfilled = {plain(spec.name): spec.name for spec in vocabulary.inputs if spec.name not in settled}
    for name in names:
        targets, why = vocabulary.unclear.get(name, ((), ""))
        if name in ("n", "p") and "axial" in targets and _counts_rows(table.columns[column]):
            why = "it looks like a row number"
        if not targets and len(name) > 3 and name not in vocabulary.names:
            close = [unfilled[each] for each in unfilled if sorted(each) == sorted(name) or _one_slip(each, name)]
            targets, why = tuple(close), "it looks like a misspelling"
        open_targets = [target for target in targets if target not in settled]
        if open_targets:
            settle = " or ".join(f'--map "{target}={header}"' for target in open_targets)
            return [
                f"The column {header!r} is not clear: {why}. Rename it, or use {settle}. "
                f"To leave {open_targets[0]} at its default, use --map {open_targets[0]}="
            ]
    return []


def _one_slip(known: str, typed: str) -> bool:
    return len(known) > 3 and difflib.SequenceMatcher(None, known, typed).ratio() >= 0.88


def _unit(table: RawTable, vocabulary: Vocabulary, target: str, column: int, text: str) -> Unit | None:
    spec = vocabulary.fields[target]
    if not plain(text) or not spec.numeric or target in LABELS:
        return None
    unit = unit_of(text, spec.quantity)
    if unit is None:
        example = spec.quantity.label("MKS") or "%"
        raise InputError(
            f"The column {table.headers[column]!r} would be {target}, but {text!r} is not a known unit of "
            f'{spec.quantity.name}. Give its unit, as in --map "{target}=#{column + 1} ({example})".',
            field=target,
        )
    return unit
