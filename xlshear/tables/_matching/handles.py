"""How a column is named in a mapping: its header or #3, then its way and unit in brackets, as in n (N/fcAw %)."""

import difflib
import re

from xlshear.errors import InputError
from xlshear.tables._matching.layout import RawTable
from xlshear.tables._matching.more_ways import every_way
from xlshear.tables._matching.vocabulary import LABELS, Vocabulary
from xlshear.tables._matching.ways import Match
from xlshear.tables._reading.notation import plain, readings, unit_of


def find_column(table: RawTable, target: str, wanted: str, flag: str = "") -> tuple[int, str]:
    """The column, and what follows it in brackets. `flag` is the option that names it, if that is not --map."""
    own = [readings(header) for header in table.headers]
    searches = [([i for i, header in enumerate(table.headers) if header == wanted], "")]
    if bracketed := re.fullmatch(r"(.*\S) \(([^()]*)\)", wanted, re.DOTALL):
        searches.append(([i for i, header in enumerate(table.headers) if header == bracketed[1]], bracketed[2]))
    for name, unit in sorted(readings(wanted), key=lambda reading: bool(reading[1])):
        searches.append(([i for i in range(len(own)) if name in (f"#{i + 1}", *(each for each, _ in own[i]))], unit))
    for columns, unit in searches:
        if len(columns) > 1:
            first = f"{flag} #{columns[0] + 1}" if flag else f"--map {target}=#{columns[0] + 1}"
            raise InputError(f"Several columns are called {wanted!r}. Use {first} for the first.")
        if columns:
            return columns[0], unit
    close = difflib.get_close_matches(wanted, table.headers, 1)
    advice = f" Is it {close[0]!r}?" if close else ""
    raise InputError(f"{flag or f'--map {target}'}: there is no column {wanted!r}.{advice}")


def handle(table: RawTable, match: Match | int, stated: bool = True) -> str:
    """Safe between double quotes in any shell. `stated` adds the match's way and unit."""
    match = Match(match, None) if isinstance(match, int) else match
    header = table.headers[match.column]
    safe = header and header.isprintable() and not re.search(r'["$`!\\]|%.*%|^#', header)
    name = header if safe and table.headers.count(header) == 1 else f"#{match.column + 1}"
    details = (match.way.name if match.way else "", match.unit.label if match.unit and stated else "")
    return f"{name} ({' '.join(filter(None, details))})" if any(details) else name


def match_with(vocabulary: Vocabulary, target: str, column: int, text: str, way_name: str = "") -> Match | None:
    """The reading that a unit, or a way and a unit, stands for. None if it is no unit for this field."""
    spec, ways = vocabulary.fields[target], every_way(vocabulary.member, target)
    if not spec.numeric or target in LABELS:
        return Match(column, None)
    first, _, rest = text.strip().partition(" ")
    if any(plain(first) == plain(way.name) for way in ways):
        way_name, text = first, rest
    if not way_name and not plain(text):
        return Match(column, None)
    if not way_name and (unit := unit_of(text, spec.quantity)):
        return Match(column, unit)
    for way in ways:
        if plain(way_name) in ("", plain(way.name)) and (not plain(text) or unit_of(text, way.quantity)):
            unit = unit_of(text, way.quantity) if plain(text) else None
            return Match(column, unit, way)
    return None
