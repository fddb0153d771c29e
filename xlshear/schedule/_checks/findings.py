"""The checks as they are made: each one's ratio, and what each topic comes to."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from xlshear.algebra.frames import any_of, at, frame_of, largest, row_of_largest
from xlshear.algebra.ops import ROUNDING, Value, maximum, negate, where
from xlshear.schedule._building.cells import some
from xlshear.schedule._building.frames import (
    CODE,
    ENDS,
    ENVELOPES,
    ITS_ROWS,
    LABEL,
    ROWS,
    either_end,
    of_both_ends,
    worse_end,
)
from xlshear.schedule._building.ratios import over, shown
from xlshear.schedule._checks.check import Check, Topic


class Finding(NamedTuple):
    check: Check
    applies: Value
    clause: Value
    ready: Value  # it applies, and has its inputs
    made: Value  # that, or it fails without them
    ratio: Value  # 0 where it is not made
    at_worst: Value  # or, where it asks for an input, its ratio at that one's safe bound
    demand: Value
    capacity: Value

    @property
    def is_by_row(self) -> bool:
        return frame_of(self.ratio) in (ROWS, ENVELOPES)


class TopicFindings(NamedTuple):
    topic: Topic
    findings: list[Finding]
    missing: dict[str, Value]
    assumed: dict[str, Value]
    of_rows: Value  # its ratio in each row of forces, or None if it is not checked row by row
    ratio: Value  # in the section. Either is NOTHING where it was not worked out
    row: Value  # that governs, or None

    @property
    def case(self) -> Value:
        return "" if self.row is None else where(self.ratio == "", "", at(LABEL, self.row))


def worst_of(ratios: Iterable[Value]) -> Value:
    first, *others = ratios
    return maximum(first, *others) if others else first


def of_section(ratio: Value) -> Value:
    """The largest over its rows or its ends."""
    frame = frame_of(ratio)
    return largest(ratio, *ITS_ROWS) if frame is ROWS else worse_end(ratio) if frame is ENDS else ratio


def anywhere(condition: Value) -> Value:
    """In any of a section's rows, or at either of its ends."""
    frame = frame_of(condition)
    return any_of(condition, *ITS_ROWS) if frame is ROWS else either_end(condition) if frame is ENDS else condition


def where_it_governs(finding: Finding, value: Value) -> Value:
    ranked, frame = where(finding.made, finding.ratio, -1), frame_of(value)
    if frame is ENDS:
        first, second = of_both_ends(ranked)
        return where(first >= second, *of_both_ends(value))
    if frame in (ROWS, ENVELOPES):
        row = row_of_largest(ranked, *ITS_ROWS)
        return at(value, row if frame is ROWS else at(ROWS.owners[ENVELOPES], row))
    return value


def merged(*parts: Mapping[str, Value]) -> dict[str, Value]:
    """A word holds where it does in any part."""
    found: dict[str, dict[int, Value]] = defaultdict(dict)
    for part in parts:
        for word, holds in part.items():
            found[word][id(holds)] = holds
    return {word: some(*each.values()) for word, each in found.items()}


def _ratio(check: Check) -> Value:
    return over(check.demand, check.capacity) if check.ratio is None else check.ratio


def _can_be_tried(check: Check) -> Value:
    lacking = (lacks for name, lacks in check.needs.items() if name not in check.runs_without)
    return CODE.has(check.rule) & check.applies & check.ready & negate(some(*lacking)) & check.made_where


def _make(check: Check, special: Value) -> Finding:
    applies, tried, ratio = CODE.has(check.rule) & check.applies, _can_be_tried(check), _ratio(check)
    ready = tried & negate(some(*(each.lacks for each in check.at_safe_bound.values())) & (ratio > ROUNDING))
    fails_anyway = applies & check.fails_unready & (ratio > ROUNDING)
    made, clause = ready | fails_anyway, CODE.clause(check.rule, special)
    ratios = (where(each, ratio, 0) for each in (made, tried | fails_anyway))
    return Finding(check, applies, clause, ready, made, next(ratios), next(ratios), check.demand, check.capacity)


def _under_either_code(first: Finding, other: Finding) -> Finding:
    in_force = CODE.has(other.check.rule)
    return Finding(first.check, *(where(in_force, *pair) for pair in zip(other[1:], first[1:], strict=True)))


def _missing(checks: Sequence[Check]) -> dict[str, Value]:
    def of(check: Check) -> dict[str, Value]:
        wanted = CODE.has(check.rule) & check.applies & check.ready
        fails = _can_be_tried(check) & (_ratio(check) > ROUNDING)
        return merged(
            {name: _meeting(wanted, lacks) for name, lacks in check.needs.items()},
            {name: _meeting(fails, bound.lacks) for name, bound in check.at_safe_bound.items()},
        )

    return merged(*map(of, checks))


def _meeting(condition: Value, lacks: Value) -> Value:
    """Where both hold in a section. Most inputs are lacking for all of its rows and ends at once."""
    return anywhere(condition & lacks) if frame_of(lacks) in (ROWS, ENDS) else anywhere(condition) & lacks


def _assumed(checks: Sequence[Check], missing: Mapping[str, Value]) -> dict[str, Value]:
    bounds = ((check, name, bound) for check in checks for name, bound in check.at_safe_bound.items())
    return merged(
        *(
            {bound.words: _meeting(_can_be_tried(check), bound.lacks) & negate(missing[name])}
            for check, name, bound in bounds
        )
    )


def find(topic: Topic, special: Value = True) -> TopicFindings:
    by_key: dict[str, list[Finding]] = defaultdict(list)
    for check in topic.checks:
        by_key[check.key].append(_make(check, special))
    findings, missing = [reduce(_under_either_code, each) for each in by_key.values()], _missing(topic.checks)
    found = TopicFindings(topic, findings, missing, _assumed(topic.checks, missing), None, None, topic.seismic_row)
    complete = negate(some(*missing.values())) if topic.complete is None else topic.complete
    if all(each.is_by_row for each in findings):
        made, ratio = some(*(each.made for each in findings)), worst_of(each.ratio for each in findings)
        worst, row = largest(ratio, *ITS_ROWS), row_of_largest(ratio, *ITS_ROWS)
        known = negate(anywhere(negate(made))) & complete | (worst > 1)
        return found._replace(of_rows=shown(made & (complete | (ratio > 1)), ratio), ratio=shown(known, worst), row=row)
    worst = worst_of(of_section(each.ratio) for each in findings)
    applies = some(*(anywhere(each.made) for each in findings)) if topic.applies is None else topic.applies
    return found._replace(ratio=shown(applies & (complete | (worst > ROUNDING)), worst))


def ratios_by_word(topics: Iterable[TopicFindings], *, by_row: bool = False) -> dict[str, Value]:
    """For each word that a status can name: the largest ratio of its checks, in the section or in each row."""
    found = defaultdict(list)
    for finding in (finding for each in topics for finding in each.findings):
        found[finding.check.fails_as].append(finding.ratio if finding.is_by_row else of_section(finding.ratio))
    return {word: worst_of(each) if by_row else of_section(worst_of(each)) for word, each in found.items()}
