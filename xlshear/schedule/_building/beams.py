"""Each coupling beam, with its largest shear of any row, and each row's moment and axial force."""

from functools import cache
from typing import NamedTuple

from xlshear.algebra.frames import any_of, at, largest, row_of_largest
from xlshear.algebra.ops import ROUNDING, Value, maximum, negate, radians, where
from xlshear.design.bars import area_of
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import Cells, cell, every, faults_of_the_tables
from xlshear.schedule._building.frames import BUILDING, CODE, ENVELOPE, ITS_ROWS, LABEL, ROWS, UNITS
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.schedule._reading.subjects import BEAMS

_OF_ANY = ("kind", "ln", "h", "bw", "fc", "lam", "bar", "count", "fy", "bar_t", "s_t", "legs", "fyt")
_HALF_A_DEGREE, _FLATTEST = radians(0.5), radians(2)  # the first allows for an angle that was rounded up


class Beams(NamedTuple):
    cells: Cells
    beam: Member  # as the rules take it
    faults: dict[str, Value]  # each stops every check
    usable: Value
    all_readable: Value
    case_of_shear: Value
    row: Member  # the beam under each row's axial force, and its envelope's larger moment
    lacks_axial: Value
    too_steep: Value  # the typed angle does not fit
    diagonal: Value
    confined_whole: Value  # a diagonal beam whose hoops confine its whole section
    conventional: Value
    has_middle: Value

    def has(self, *names: str) -> Value:
        return self.usable & self.cells.has(*names)


def _read_beam(cells: Cells, shear: Value, moment: Value) -> Member:
    """A status names the inputs in the order in which they are read here."""
    seismic = ROWS.given("seismic")
    gravity = largest(where(seismic, 0, shear), *ITS_ROWS), any_of(negate(seismic), *ITS_ROWS)
    beam = Member(
        units=UNITS,
        vu=largest(shear, *ITS_ROWS),
        mu=largest(moment, *ITS_ROWS),
        ln=cells.or_modelled("ln", 1000, cell("model_span")),
        h=cells.or_modelled("h", 1000, cell("model_lw")),
        bw=cells.or_modelled("bw", 1000, cell("model_tw")),
        fc=cells.or_modelled("fc", 28, cell("model_fc")),
        lam=cells.number("lam", 1),
        bar=(bar := cells.number("bar", 20)),
        count=(count := cells.number("count", 4)),
        fy=cells.number("fy", 420),
        bar_t=(bar_t := cells.number("bar_t", 10)),
        s_t=(s_t := cells.number("s_t", 100)),
        legs=(legs := cells.number("legs", 2)),
        fyt=cells.number("fyt", 420),
        layers=cells.number("layers", 2),
        legs_level=cells.number("legs_level", 2),
        cover=cells.number("cover", 40),
        d=cells.number("d", 50),
        s_mid=cells.number("s_mid", 100),
        gravity=cells.number("gravity", 0, *gravity),
        kind=cells.choice("kind", "diagonal"),
        confines=cells.choice("hoops", "section"),
        steel=count * area_of(bar),
        avd=count * area_of(bar),
        sv=s_t,
        av=legs * area_of(bar_t),
    )
    beam = changed(beam, y=cells.number("y", CODE.usual_group_inset(beam)))
    return changed(beam, steepest=maximum(CODE.steepest_diagonal(beam)["slope"], _FLATTEST))


@cache
def the_beams() -> Beams:
    cells, given = Cells(BEAMS.inputs), ROWS.given
    readable = every(given("labelled"), given("v_1") < UNKNOWN, given("m_1") < UNKNOWN)
    shear, moment = (where(readable, abs(given(name)), 0) for name in ("v_1", "m_1"))
    beam, has_axial = _read_beam(cells, shear, moment), given("p") < UNKNOWN
    pu = where(readable & has_axial, where(BUILDING.given("compression") == "negative", -given("p"), given("p")), 0)
    is_placed = cells.has("ln", "h") & (cells.has("y") | cells.has("cover", "bar_t", "bar"))
    angle = cells.number("angle", 0.3, beam.steepest, is_placed)
    too_steep = is_placed & cells.has("angle") & (angle > beam.steepest + _HALF_A_DEGREE)
    beam = changed(beam, angle=where(too_steep, beam.steepest, angle), axial=largest(pu, *ITS_ROWS))
    faults = faults_of_the_tables(BEAMS.noun) | {
        "d is more than h": cells.has("d", "h") & (beam.d > beam.h * ROUNDING),
        "y is half of h or more": cells.has("y", "h") & (2 * beam.y >= beam.h),
        "the cover leaves no core": cells.has("cover", "bw") & (2 * beam.cover >= beam.bw),
    }
    usable = cells.are_usable(faults) & CODE.has("allowed_kind")
    diagonal, conventional = (usable & cells.has("kind") & (beam.kind == word) for word in beam.kind.words)
    confined_whole = diagonal & (beam.confines == "section")
    has_middle = conventional & cells.has("ln", "h") & CODE.has_middle(beam)
    cells.need(*_OF_ANY)
    cells.need("angle", "layers", "hoops", only=diagonal)
    cells.need("legs_level", "cover", only=confined_whole)
    cells.need("d", "gravity", only=conventional)
    cells.need("s_mid", only=has_middle)
    return Beams(
        cells=cells,
        beam=beam,
        faults=faults,
        usable=usable,
        all_readable=negate(any_of(negate(readable), *ITS_ROWS)),
        case_of_shear=at(LABEL, row_of_largest(shear, *ITS_ROWS)),
        row=changed(beam, axial=pu, mu=largest(moment, *ENVELOPE)),
        lacks_axial=conventional & BUILDING.given("has_axial") & any_of(negate(has_axial), *ITS_ROWS),
        too_steep=diagonal & too_steep,
        diagonal=diagonal,
        confined_whole=confined_whole,
        conventional=conventional,
        has_middle=has_middle,
    )
