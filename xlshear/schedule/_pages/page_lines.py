"""The table of checks on a wall's page: a line for each, with its own demand and capacity."""

from functools import cache
from typing import NamedTuple

from xlshear.algebra.frames import NOTHING, at, or_zero
from xlshear.algebra.ops import Value, where
from xlshear.quantities.units import NUMBER, Quantity
from xlshear.schedule._building.frames import LABEL, UNITS
from xlshear.schedule._building.ratios import shown
from xlshear.schedule._checks.findings import Finding, TopicFindings, anywhere, of_section, where_it_governs
from xlshear.schedule._checks.walls import checked_walls

PARTS = ("clause", "ratio", "demand", "limit", "case")


class PageCheck(NamedTuple):
    """The values are in the user's units. A ratio of NOTHING is a check that does not apply, or lacks an input."""

    label: str
    clause: Value
    ratio: Value
    demand: Value = NOTHING
    limit: Value = NOTHING
    quantity: Quantity = NUMBER
    case: Value = ""

    def values(self, tag: object) -> dict[str, Value]:
        """Those that are not the same for every section, by name."""
        return {f"{part}_{tag}": value for part in PARTS if not isinstance(value := getattr(self, part), str)}


def _line(topic: TopicFindings, finding: Finding) -> PageCheck:
    check, made = finding.check, anywhere(finding.made)
    if finding.is_by_row:
        made &= topic.ratio != ""  # a pass on some of the rows is no pass
        case = where(made, where_it_governs(finding, LABEL), "")
    else:
        case = "" if topic.row is None else where(made, at(LABEL, topic.row), "")

    def in_units(value: Value) -> Value:
        known = made & where_it_governs(finding, finding.ready)
        size = check.quantity.size(UNITS)
        return NOTHING if isinstance(value, str) else shown(known, where_it_governs(finding, value) / size)

    ratio = shown(made, of_section(finding.ratio))
    demand, limit = in_units(finding.demand), in_units(finding.capacity)
    return PageCheck(check.label, finding.clause, ratio, demand, limit, check.quantity, case)


def shear_line() -> PageCheck:
    """Of a wall, or of a pier like a column."""
    return worse(page_lines()["shear"], page_lines()["column_shear"])


@cache
def page_lines() -> dict[str, PageCheck]:
    topics = checked_walls().topics.values()
    return {finding.check.key: _line(topic, finding) for topic in topics for finding in topic.findings}


def worse(first: PageCheck, second: PageCheck) -> PageCheck:
    is_second = (first.ratio == "") | (or_zero(second.ratio) > or_zero(first.ratio))
    parts = {part: (getattr(second, part), getattr(first, part)) for part in PARTS}
    return first._replace(**{part: where(is_second, *pair) for part, pair in parts.items()})
