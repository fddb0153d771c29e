"""Each section's strength in flexure, with each end crushing in turn.

The design interaction curve is solved once, as exact pieces, and only over the axial forces that the section
meets. A row then finds its piece, and its point on it.
"""

from xlshear.algebra.frames import ascending, at, largest, last_within, nth
from xlshear.algebra.ops import Steps, Value, clip, maximum, minimum, negate, where
from xlshear.algebra.pieces import Piece, piece_of
from xlshear.algebra.routines import routine
from xlshear.design import walls
from xlshear.mechanics.materials import EDGE_STRESS
from xlshear.quantities.fields import Member
from xlshear.schedule._building.frames import ENDS, IS_END_1, ITS_PIECES, PIECES, PIECES_EACH, SECTIONS, UNITS
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.schedule.forces import Forces
from xlshear.schedule.sections import Sections
from xlshear.walls.flexure import (
    DEEPEST,
    UnevenSection,
    kinks,
    sampled,
    section_force,
    section_moment,
    section_neutral_axis,
)
from xlshear.walls.uneven import END_FIELDS, UnevenWall

_MARGIN = 1e-4  # of the squash load: keeps a force off pure tension, where there is no neutral axis


@routine
def moment_at_force(s: UnevenSection, axial: Value, offset: Value) -> Steps:
    c = section_neutral_axis(s, axial)
    return {"c": c, "moment": section_moment(s, c) + axial * offset}


@routine
def moment_on_piece(
    s: UnevenSection,
    square: Value,
    linear: Value,
    constant: Value,
    low: Value,
    high: Value,
    pu: Value,
    most_phi: Value,
    offset: Value,
) -> Steps:
    d_t, eps_y = walls.tension_steel(s)
    found = clip(
        walls.depth_in(Piece(square, linear, constant), pu, d_t, eps_y, low, high), low + s.lw / DEEPEST**2, high
    )
    c, phi = walls.design_point(s, pu, found, walls.flexural_phi(found, d_t, eps_y), most_phi)
    return {"d_t": d_t, "eps_y": eps_y, "c": c, "phi": phi, "phi_mn": phi * section_moment(s, c) + pu * offset}


def of_this_end(first: Value, second: Value) -> Value:
    return where(IS_END_1, first, second)


class Curves(Member):
    """`wall` is the section seen from the end that crushes."""

    def __init__(self, s: Sections, f: Forces) -> None:
        given = vars(s.wall)
        turned: dict[str, Value] = {}
        for name in END_FIELDS:
            near, far = given[name], given[f"{name}_2"]
            turned |= {name: of_this_end(near, far), f"{name}_2": of_this_end(far, near)}
        web = {name: given[name] for name in ("lw", "tw", "fc", "rho_v", "fyv")}
        self.wall = UnevenWall(units=UNITS, **web, **turned)
        self.section, self._probable = walls.code_section(self.wall), walls.code_section(self.wall, walls.PROBABLE)
        self._symmetric = s.symmetric
        self.solved = s.has_flexure & negate(s.eurocode) & (IS_END_1 | negate(s.symmetric))
        self._ends = SECTIONS.number, where(s.symmetric, SECTIONS.number, SECTIONS.number + SECTIONS.size)
        self._new_edition, self._lightly_loaded = s.new_edition, walls.light_load(s.wall)
        steel = walls.tension_steel(self.section)
        self._balanced = walls.balanced_force.only(self.solved & s.new_edition, 0, self.section, *steel)
        axial = walls.design_axial(s.wall)
        self.p_0, self.phi_pn, self.tension = axial["p_0"], axial["phi_pn"], walls.tensile_strength(s.wall)
        self._cut_into_pieces(self._on_design_curve(f.least_p), self._on_design_curve(f.most_p))

    def _on_design_curve(self, pu: Value) -> Value:
        return clip(pu, _MARGIN * self.p_0 - walls.PHI_TENSION * self.tension, self.phi_pn)

    def on_nominal_curve(self, pu: Value) -> Value:
        return clip(pu, _MARGIN * self.p_0 - self.tension, self.phi_pn / walls.PHI_COMPRESSION)

    def _cut_into_pieces(self, least_p: Value, most_p: Value) -> None:
        """A flanged wall's curve can fold. The last piece that starts under Pu has the smallest φ, and is taken."""
        section, number = self.section, PIECES.number
        steel = walls.tension_steel(section)
        place = number - ITS_PIECES[0] + 1
        self.low = low = ascending(nth(place, 0, *kinks(section), *walls.phi_kinks(*steel)), PIECES.owners[ENDS])
        following = at(low, minimum(number + 1, PIECES.size))
        self.high = where(place == PIECES_EACH, section.lw * DEEPEST * 2, following)
        self.floor = walls.design_force.only(self.solved & (low > 0), -UNKNOWN, section, low, *steel)
        self.met = [largest(where(self.floor <= pu, number, 0), *ITS_PIECES) for pu in (least_p, most_p)]
        wanted = self.solved & (number >= self.met[0]) & (number <= self.met[1]) & (self.high > low)
        span = sampled(section, low, where(wanted, self.high, 2 * low + 1))
        self.piece = piece_of(lambda c: section_force.only(wanted, 0, section, c), *span)
        vars(self).update(self.piece._asdict())

    def of_each_end(self, value: Value) -> tuple[Value, Value]:
        """A value of the solved ends, for each section."""
        return at(value, self._ends[0]), at(value, self._ends[1])

    def of_its_end(self, value: Value) -> Value:
        """The same for each end, solved or not."""
        return of_this_end(*self.of_each_end(value))

    def _both_ways(
        self, part: routine, section: UnevenSection, wanted: Value, *rest: list[Value]
    ) -> tuple[Value, Value]:
        def one_way(side: int, wanted: Value, otherwise: Value) -> Value:
            end = self._ends[side]
            # What both ends share is a value of the section already.
            own = [at(value, end) if name not in _SHARED else value for name, value in section._asdict().items()]
            return part.only(wanted, otherwise, UnevenSection(*own), *rest[side], at(self.wall.offset, end))

        first = one_way(0, wanted, 0)
        return first, one_way(1, wanted & negate(self._symmetric), first)

    def design_moments(self, wanted: Value, pu: Value) -> tuple[Value, Value]:
        """φMn for each row. Beyond the curve's ends, it is that at the end."""
        pu = self._on_design_curve(pu)
        rest = []
        for end in self._ends:
            by_load = walls.phi_by_load(pu, self._lightly_loaded, at(self._balanced, end))
            most_phi = where(self._new_edition, by_load, walls.PHI_TENSION)
            piece = last_within(self.floor, pu, at(self.met[0], end), at(self.met[1], end))
            rest.append([*(at(value, piece) for value in (*self.piece, self.low, self.high)), pu, most_phi])
        return self._both_ways(moment_on_piece, self.section, wanted, *rest)

    def nominal_moments(self, wanted: Value, pu: Value, *, probable: bool = False) -> tuple[Value, Value]:
        rest = [self.on_nominal_curve(pu)]
        return self._both_ways(moment_at_force, self._probable if probable else self.section, wanted, rest, rest)

    def rising_until(self, wanted: Value) -> Value:
        """For each section, an axial force up to which Mn only grows: all that changes is on the crushed side."""
        s = self.section
        c = (s.lw / 2 + self.wall.offset) / (1 + maximum(s.fyv, s.fyb, s.fy_2) / EDGE_STRESS)
        return minimum(*self.of_each_end(section_force.only(wanted & self.solved, 0, s, c)))


_SHARED = ("lw", "tw", "fc", "beta_1", "rho_v", "fyv")
