"""The forces as the checks take them. A row keeps its own axial force, and takes both moments of its envelope."""

from collections.abc import Callable, Sequence

from xlshear.algebra.frames import any_of, at, largest, least
from xlshear.algebra.ops import Value, maximum, negate, where
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import every
from xlshear.schedule._building.frames import BUILDING, ENVELOPE, ITS_ENVELOPES, ITS_ROWS, ROWS
from xlshear.schedule._reading.cases import MAX_ROW, MIN_ROW
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.schedule.sections import Sections


class Forces(Member):
    """Compression is positive, and a positive moment compresses end 1."""

    def __init__(self, s: Sections) -> None:
        given, first = ROWS.given, s.direction == 1
        p, v, m = given("p"), where(first, given("v_1"), given("v_2")), where(first, given("m_1"), given("m_2"))
        across = where(first, given("v_2"), given("v_1"))
        has_across = BUILDING.given("has_both_shears")
        self.readable = every(given("labelled"), p < UNKNOWN, v < UNKNOWN, m < UNKNOWN)
        self.whole = self.readable & ((across < UNKNOWN) | negate(has_across))

        def read(force: Value) -> Value:
            return where(self.readable, force, 0)

        self.pu = read(where(BUILDING.given("compression") == "negative", -p, p))
        self.as_given = read(m)
        moment = where(s.positive_end == 2, -self.as_given, self.as_given)
        self.vu = largest(abs(read(v)), *ENVELOPE)
        self.moments = largest(moment, *ENVELOPE), least(moment, *ENVELOPE)
        self.mu = maximum(self.moments[0], -self.moments[1])
        self._either_end = s.positive_end == 0
        # The largest moment that compresses each end. It is negative where none does.
        self.crushing = (
            where(self._either_end, self.mu, self.moments[0]),
            where(self._either_end, self.mu, -self.moments[1]),
        )
        self.seismic = at(given("seismic"), ENVELOPE[0])
        self.at_bottom = negate(at(given("at_top"), ENVELOPE[0]))
        has_max, has_min = (largest(where(given("step") == code, 1, 0), *ENVELOPE) for code in (MAX_ROW, MIN_ROW))

        self.all_whole = negate(any_of(negate(self.whole), *ITS_ROWS))
        self.has_unpaired = any_of(has_max != has_min, *ITS_ENVELOPES)
        self.has_seismic = any_of(self.seismic, *ITS_ENVELOPES)
        self.has_seismic_bottom = any_of(self.seismic & self.at_bottom, *ITS_ENVELOPES)
        self.most_p, self.least_p = largest(self.pu, *ITS_ROWS), least(self.pu, *ITS_ROWS)
        self.most_v, self.most_m = largest(self.vu, *ITS_ENVELOPES), largest(self.mu, *ITS_ENVELOPES)
        self.most_across = largest(where(across < UNKNOWN, abs(across), 0), *ITS_ROWS)

    def with_each_moment(self, check: Callable[[Value, Value], Value], strengths: tuple[Value, Value]) -> list[Value]:
        return with_each_moment(check, strengths, self.moments, self._either_end)


def with_each_moment(
    check: Callable[[Value, Value], Value], strengths: Sequence[Value], moments: Sequence[Value], either_end: Value
) -> list[Value]:
    """`check(moment, strength)` for both moments, each with the strength of the end that it compresses."""
    return [check(moment, where(either_end, maximum(*strengths), where(moment >= 0, *strengths))) for moment in moments]
