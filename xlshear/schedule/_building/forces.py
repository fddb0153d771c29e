"""The forces as the checks take them. A row keeps its own axial force, and takes both moments of its envelope."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from xlshear.algebra.frames import any_of, at, largest, least
from xlshear.algebra.ops import Value, maximum, negate, where
from xlshear.schedule._building.cells import every
from xlshear.schedule._building.frames import BUILDING, CODE, ENVELOPE, ITS_ENVELOPES, ITS_ROWS, ROWS
from xlshear.schedule._building.sections import Section
from xlshear.schedule._reading.cases import MAX_ROW, MIN_ROW
from xlshear.schedule._reading.inputs import UNKNOWN


class Forces(NamedTuple):
    """Compression is positive, and a positive moment compresses end 1."""

    # Of each row.
    readable: Value
    whole: Value  # and so are its forces across the wall
    pu: Value
    moment: Value
    # Of each envelope.
    vu: Value
    mu: Value
    moments: tuple[Value, Value]  # the largest and the least
    v_across: Value  # 0 where the table has none
    m_across: Value
    crushing: tuple[Value, Value]  # the largest moment that compresses each end; negative where none does
    seismic: Value
    at_bottom: Value
    # Of each section.
    either_end: Value  # it is not known which end a positive moment compresses
    all_readable: Value
    has_unpaired: Value  # a Max row with no Min, or the reverse
    has_seismic: Value
    has_seismic_bottom: Value
    most_p: Value
    least_p: Value
    most_seismic_p: Value
    least_seismic_p: Value
    most_v: Value
    most_m: Value
    most_across: Value

    def with_each_moment(self, check: Callable[[Value, Value], Value], strengths: tuple[Value, Value]) -> list[Value]:
        return with_each_moment(check, strengths, self.moments, self.either_end)


def with_each_moment(
    check: Callable[[Value, Value], Value], strengths: Sequence[Value], moments: Sequence[Value], either_end: Value
) -> list[Value]:
    """`check(moment, strength)` for both moments, each with the strength of the end that it compresses."""
    return [check(moment, where(either_end, maximum(*strengths), where(moment >= 0, *strengths))) for moment in moments]


def read_forces(section: Section) -> Forces:
    given, in_plane = ROWS.given, section.direction == 1
    p, v, m = given("p"), where(in_plane, given("v_1"), given("v_2")), where(in_plane, given("m_1"), given("m_2"))
    across, m_across = where(in_plane, given("v_2"), given("v_1")), where(in_plane, given("m_2"), given("m_1"))
    readable = every(given("labelled"), p < UNKNOWN, v < UNKNOWN, m < UNKNOWN)
    whole = readable & ((across < UNKNOWN) | negate(BUILDING.given("has_both_shears")))
    needs_m_across = BUILDING.given("has_both_moments") & BUILDING.given("out_of_plane") & CODE.has("magnified_moment")
    whole &= (m_across < UNKNOWN) | negate(needs_m_across)

    def read(force: Value) -> Value:
        return where(readable, force, 0)

    def largest_across(force: Value) -> Value:
        return largest(where(force < UNKNOWN, abs(force), 0), *ENVELOPE)

    pu = read(where(BUILDING.given("compression") == "negative", -p, p))
    moment, either_end = where(section.positive_end == 2, -read(m), read(m)), section.positive_end == 0
    vu, high, low = largest(abs(read(v)), *ENVELOPE), largest(moment, *ENVELOPE), least(moment, *ENVELOPE)
    mu = maximum(high, -low)
    seismic, at_bottom = at(given("seismic"), ENVELOPE[0]), negate(at(given("at_top"), ENVELOPE[0]))
    has_max, has_min = (largest(where(given("step") == code, 1, 0), *ENVELOPE) for code in (MAX_ROW, MIN_ROW))
    has_seismic, most_p = any_of(seismic, *ITS_ENVELOPES), largest(pu, *ITS_ROWS)
    return Forces(
        readable=readable,
        whole=whole,
        pu=pu,
        moment=moment,
        vu=vu,
        mu=mu,
        moments=(high, low),
        v_across=largest_across(across),
        m_across=largest_across(m_across),
        crushing=(where(either_end, mu, high), where(either_end, mu, -low)),
        seismic=seismic,
        at_bottom=at_bottom,
        either_end=either_end,
        all_readable=negate(any_of(negate(whole), *ITS_ROWS)),
        has_unpaired=any_of(has_max != has_min, *ITS_ENVELOPES),
        has_seismic=has_seismic,
        has_seismic_bottom=any_of(seismic & at_bottom, *ITS_ENVELOPES),
        most_p=most_p,
        least_p=least(pu, *ITS_ROWS),
        most_seismic_p=where(has_seismic, largest(where(seismic, pu, -UNKNOWN), *ITS_ROWS), most_p),
        least_seismic_p=least(where(seismic | negate(has_seismic), pu, UNKNOWN), *ITS_ROWS),
        most_v=largest(vu, *ITS_ENVELOPES),
        most_m=largest(mu, *ITS_ENVELOPES),
        most_across=largest(largest_across(across), *ITS_ENVELOPES),
    )
