"""What a schedule shows: its columns, in the user's units."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from xlshear.algebra.ops import Value
from xlshear.algebra.symbols import Symbol
from xlshear.quantities.fields import Member
from xlshear.quantities.units import NUMBER, TEXT, Quantity
from xlshear.schedule._building.cells import Cells
from xlshear.schedule._building.frames import UNITS
from xlshear.schedule._building.ratios import shown
from xlshear.schedule._checks.findings import TopicFindings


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


def with_every_topic(columns: list[Output], topics: Iterable[TopicFindings], *, by_row: bool = False) -> list[Output]:
    """A topic that has no place among the columns goes after them, since workbooks read the others by their place."""
    placed, more = {column.key for column in columns}, []
    for each in topics:
        key, value = each.topic.key, each.of_rows if by_row else each.ratio
        if each.topic.heading and f"dc_{key}" not in placed and value is not None:
            more.append(ratio(f"dc_{key}", value, each.topic.heading))
            more += [Output(f"case_{key}", "Combination", each.case)] * (each.of_rows is not None and not by_row)
    return [*columns, *more]


def _steps_in(name: str, value: object) -> Iterator[tuple[int, str]]:
    if isinstance(value, Symbol):
        yield id(value), name.strip(" _")
    elif hasattr(value, "_asdict") or isinstance(value, Member):
        for field, part in (value._asdict() if hasattr(value, "_fields") else vars(value)).items():
            yield from _steps_in(field, part)
    elif isinstance(value, tuple | list | Mapping):
        for tag, part in value.items() if isinstance(value, Mapping) else enumerate(value, 1):
            yield from _steps_in(f"{name} {tag}", part)


def names_in(cells: Cells, *holders: object) -> dict[int, str]:
    """Each step under the name of a field that holds it. The last holder's name wins."""
    names = {id(value): f"lacks {name}" for name, value in cells.lacks.items()}
    for holder in holders:
        names.update(_steps_in("", holder if isinstance(holder, tuple | Mapping) else vars(holder)))
    return names


def names_of_findings(topics: Iterable[TopicFindings]) -> dict[str, Value]:
    parts = ("made", "capacity", "demand", "ratio")
    findings = (finding for each in topics for finding in each.findings)
    return {f"{each.check.key} {part}": getattr(each, part) for each in findings for part in parts}
