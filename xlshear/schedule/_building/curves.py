"""Each section's strength in flexure, with each end crushing in turn.

The design interaction curve is solved once, as exact pieces, and only over the axial forces that the section
meets. A row then finds its piece, and its point on it.
"""

from xlshear._codes.aci318_19 import design_curve
from xlshear._codes.aci318_19.flexure import PROBABLE, axis_of_moments, code_section
from xlshear._codes.aci318_19.phi import PHI_COMPRESSION, PHI_TENSION, flexural_phi, phi_kinks
from xlshear.algebra.frames import ascending, at, frame_of, largest, last_within, nth
from xlshear.algebra.ops import Steps, Value, clip, maximum, minimum, negate, where
from xlshear.algebra.pieces import Piece, piece_of
from xlshear.algebra.routines import routine
from xlshear.mechanics.materials import EDGE_STRESS
from xlshear.quantities._members import changed
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import (
    CODE,
    ENDS,
    IS_END_1,
    ITS_PIECES,
    PIECES,
    PIECES_EACH,
    SECTIONS,
    UNITS,
    of_this_end,
)
from xlshear.schedule._building.sections import Section
from xlshear.schedule._building.steel import SYMMETRIC
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.walls._sections import DrawnSection, drawn_force, drawn_moment
from xlshear.walls.flexure import DEEPEST, sampled, section_neutral_axis
from xlshear.walls.uneven import _DRAWN_FIELDS, END_FIELDS, UnevenWall

_SOLVED_ENDS = SECTIONS.number, where(SYMMETRIC, SECTIONS.number, SECTIONS.number + SECTIONS.size)


@routine
def moment_at_force(s: DrawnSection, axial: Value, offset: Value) -> Steps:
    c = section_neutral_axis(s, axial)
    return {"c": c, "moment": s._mechanics.moment(s, c) + axial * offset}


@routine
def moment_on_piece(
    s: DrawnSection,
    square: Value,
    linear: Value,
    constant: Value,
    low: Value,
    high: Value,
    pu: Value,
    most_phi: Value,
    offset: Value,
) -> Steps:
    d_t, eps_y = design_curve.tension_steel(s)
    found = clip(
        design_curve.depth_in(Piece(square, linear, constant), pu, d_t, eps_y, low, high), low + s.lw / DEEPEST**2, high
    )
    c, phi = design_curve.design_point(s, pu, found, flexural_phi(found, d_t, eps_y), most_phi)
    return {"d_t": d_t, "eps_y": eps_y, "c": c, "phi": phi, "phi_mn": phi * s._mechanics.moment(s, c) + pu * offset}


def _seen_from_this_end(wall: UnevenWall) -> UnevenWall:
    turned: dict[str, Value] = {}
    for name in (*END_FIELDS, *_DRAWN_FIELDS):
        near, far = getattr(wall, name), getattr(wall, f"{name}_2")
        turned |= {name: of_this_end(near, far), f"{name}_2": of_this_end(far, near)}
    return UnevenWall(units=UNITS, lw=wall.lw, tw=wall.tw, fc=wall.fc, rho_v=wall.rho_v, fyv=wall.fyv, **turned)


class Curves:
    """`wall` and `section` are seen from the end that crushes. Of a symmetric section, only end 1 is `solved`."""

    def __init__(self, section: Section, forces: Forces) -> None:
        self._whole, self.wall = section.wall, _seen_from_this_end(section.wall)
        self.section, self._probable = code_section(self.wall), code_section(self.wall, PROBABLE)
        self.axis = axis_of_moments(self.wall)
        self.has_flexure = section.has_flexure & CODE.has("flexural_strength")
        self.solved = self.has_flexure & (IS_END_1 | negate(SYMMETRIC))
        axial = CODE.axial_strength(section.wall)
        self.p_0, self.phi_pn, self.tension = axial["p_0"], axial["phi_pn"], CODE.tensile_strength(section.wall)
        self.phi_pnt = PHI_TENSION * self.tension
        self._cut_into_pieces(self._on_design_curve(forces.least_p), self._on_design_curve(forces.most_p))

    def _on_design_curve(self, pu: Value) -> Value:
        return clip(pu, design_curve.OFF_PURE_TENSION * self.p_0 - self.phi_pnt, self.phi_pn)

    def on_nominal_curve(self, pu: Value) -> Value:
        return clip(pu, design_curve.OFF_PURE_TENSION * self.p_0 - self.tension, self.phi_pn / PHI_COMPRESSION)

    def _cut_into_pieces(self, least_p: Value, most_p: Value) -> None:
        """A flanged wall's curve can fold. The last piece that starts under Pu has the smallest φ, and is taken."""
        section, number = self.section, PIECES.number
        steel = design_curve.tension_steel(section)
        place = number - ITS_PIECES[0] + 1
        self.low = low = ascending(
            nth(place, 0, *section._mechanics.kinks(section), *phi_kinks(*steel)), PIECES.owners[ENDS]
        )
        following = at(low, minimum(number + 1, PIECES.size))
        self.high = where(place == PIECES_EACH, section.lw * DEEPEST * 2, following)
        self.floor = design_curve.design_force.only(self.solved & (low > 0), -UNKNOWN, section, low, *steel)
        self.met = [largest(where(self.floor <= pu, number, 0), *ITS_PIECES) for pu in (least_p, most_p)]
        wanted = self.solved & (number >= self.met[0]) & (number <= self.met[1]) & (self.high > low)
        span = sampled(section, low, where(wanted, self.high, 2 * low + 1))
        self.piece = piece_of(lambda c: drawn_force.only(wanted, 0, section, c), *span)

    def of_each_end(self, value: Value) -> tuple[Value, Value]:
        """A value of the solved ends, for each section."""
        return at(value, _SOLVED_ENDS[0]), at(value, _SOLVED_ENDS[1])

    def of_its_end(self, value: Value) -> Value:
        """The same for each end, solved or not."""
        return of_this_end(*self.of_each_end(value))

    def _both_ways(
        self, part: routine, section: DrawnSection, wanted: Value, *rest: list[Value]
    ) -> tuple[Value, Value]:
        def one_way(side: int, wanted: Value, otherwise: Value) -> Value:
            end = _SOLVED_ENDS[side]
            own = [at(value, end) if frame_of(value) is ENDS else value for value in section]
            return part.only(wanted, otherwise, DrawnSection(*own), *rest[side], at(self.axis, end))

        first = one_way(0, wanted, 0)
        return first, one_way(1, wanted & negate(SYMMETRIC), first)

    def _largest_phis(self, pu: Value) -> list[Value]:
        steel = design_curve.tension_steel(self.section)
        balanced = design_curve.balanced_force.only(self.solved & CODE.reads("balanced"), 0, self.section, *steel)
        return [CODE.largest_flexural_phi(pu, self._whole, at(balanced, end)) for end in _SOLVED_ENDS]

    def _untied(self, wanted: Value, pu: Value) -> tuple[Value, tuple[Value, Value]]:
        """φPn,max, and φMn for each row, with no compression in the bars."""
        phi_pn = CODE.axial_strength(changed(self._whole, fyv=0, fyb=0, fyb_2=0))["phi_pn"]
        pu = minimum(self._on_design_curve(pu), phi_pn)
        rest = ([pu, most_phi] for most_phi in self._largest_phis(pu))
        return phi_pn, self._both_ways(design_curve.design_moment, self.section._replace(tied=0), wanted, *rest)

    def design_moments(self, wanted: Value, pu: Value) -> tuple[Value, Value]:
        """φMn for each row. Beyond the curve's ends, it is that at the end."""
        pu, rest = self._on_design_curve(pu), []
        for end, most_phi in zip(_SOLVED_ENDS, self._largest_phis(pu), strict=True):
            piece = last_within(self.floor, pu, at(self.met[0], end), at(self.met[1], end))
            rest.append([*(at(value, piece) for value in (*self.piece, self.low, self.high)), pu, most_phi])
        return self._both_ways(moment_on_piece, self.section, wanted, *rest)

    def nominal_moments(self, wanted: Value, pu: Value, *, probable: bool = False) -> tuple[Value, Value]:
        rest = [self.on_nominal_curve(pu)]
        return self._both_ways(moment_at_force, self._probable if probable else self.section, wanted, rest, rest)

    def _solved_depth(self, pu: Value) -> Value:
        return section_neutral_axis.only(self.solved, self.wall.lw, self.section, self.on_nominal_curve(pu))

    def neutral_axis(self, pu: Value) -> Value:
        """For each end, at a force of its section."""
        return self.of_its_end(self._solved_depth(pu))

    def _moments_of_section(self, pu: Value) -> tuple[Value, Value]:
        """Mn with each end crushing, at that neutral axis."""
        moment = drawn_moment.only(self.solved, 0, self.section, self._solved_depth(pu))
        return self.of_each_end(where(self.solved, moment + self.on_nominal_curve(pu) * self.axis, 0))

    def rising_until(self, wanted: Value) -> Value:
        """For each section, an axial force up to which Mn only grows: all that changes is on the crushed side."""
        section = self.section
        fy = maximum(section.fyv, section.fyb, section.fy_2)
        c = (section.lw / 2 + self.axis) / (1 + fy / EDGE_STRESS)
        return minimum(*self.of_each_end(drawn_force.only(wanted & self.solved, 0, section, c)))
