"""The list of a wall's checks, and its status. A bare OK means that every check has run and passed."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from xlshear.algebra.frames import at, headed, listed, or_zero, row_of_largest, sentences
from xlshear.algebra.ops import Value, where
from xlshear.schedule._building.cells import some
from xlshear.schedule._building.frames import BUILDING, CODE, ITS_ROWS, in_any_section
from xlshear.schedule._building.ratios import shown
from xlshear.schedule._building.walls import the_walls
from xlshear.schedule._checks import boundaries, detailing, materials, queries, scope, strength
from xlshear.schedule._checks.findings import Finding, TopicFindings, find, merged, ratios_by_word, worst_of
from xlshear.schedule._checks.out_of_plane import out_of_plane
from xlshear.schedule._checks.statuses import Verdict, failing, named, refusal
from xlshear.schedule._checks.warnings import warnings

# In the order in which a status names them.
TOPICS = (
    *(strength.shear, strength.web_steel, strength.sliding, strength.axial, strength.flexure, out_of_plane),
    *(boundaries.boundary_elements, boundaries.ds60),
    *(materials.materials, strength.group, detailing.detailing),
)


class CheckedWalls(NamedTuple):
    topics: dict[str, TopicFindings]
    verdict: Verdict
    row_verdict: Verdict
    dc: Value  # the largest of the strengths
    row: Value  # that governs it
    warnings: Value
    assumed: Value  # the defaults and the safe bounds that were taken
    passes_at_a_bound: Value

    @property
    def findings(self) -> dict[str, Finding]:
        return {each.check.key: each for topic in self.topics.values() for each in topic.findings}


@cache
def checked_walls() -> CheckedWalls:
    walls = the_walls()
    section, topics = walls.section, [find(topic(walls), walls.section.special) for topic in TOPICS]
    by_row = [each for each in topics if each.of_rows is not None]
    of_section = [each for each in topics if each.of_rows is None]
    of_seismic_rows = listed(*failing(ratios_by_word(e for e in of_section if e.topic.seismic_row is not None)))
    of_any_row = listed(*failing(ratios_by_word(each for each in of_section if each.topic.seismic_row is None)))

    def failed(ratios: dict[str, Value], is_seismic: Value) -> Value:
        seismic = is_seismic & (of_seismic_rows != ""), of_seismic_rows
        return listed(*failing(ratios), seismic, (of_any_row != "", of_any_row))

    missing = merged(queries.missing(walls), *(each.missing for each in topics))
    limited_by_code, limits = CODE.says(lambda code: code.scope), scope.limits(walls)
    bounds = merged(*(each.assumed for each in topics))

    def limited_to(holds: Mapping[str, Value]) -> Value:
        return where(limited_by_code != "", limited_by_code, named(holds))

    verdict = Verdict(
        refused=refusal("wall", section.cells, section.faults),
        doubts=queries.doubts(walls),
        failed=failed(ratios_by_word(by_row), True),
        incomplete=sentences(named(missing), headed("a combination named ", BUILDING.given("unmatched"))),
        uncovered=named(queries.uncovered(walls)),
        scope=limited_to(limits),
        scope_of_all=limited_to({words: in_any_section(holds) for words, holds in limits.items()}),
    )
    of_rows = worst_of(or_zero(each.of_rows) for each in by_row if each.topic.is_strength)
    row = row_of_largest(of_rows, *ITS_ROWS)
    dc = worst_of([at(of_rows, row), *(or_zero(each.ratio) for each in of_section if each.topic.is_strength)])
    by_key = {each.topic.key: each for each in topics}
    return CheckedWalls(
        topics=by_key,
        verdict=verdict,
        row_verdict=verdict._replace(failed=failed(ratios_by_word(by_row, by_row=True), walls.forces.seismic)),
        dc=shown(section.has_shear | section.has_flexure, dc),
        row=row,
        warnings=warnings(walls, by_key["shear"].row),
        assumed=named(merged(bounds, scope.defaults(walls))),
        passes_at_a_bound=some(*bounds.values()),
    )
