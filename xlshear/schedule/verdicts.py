"""From the checks to a status. It reads OK only where every check that applies has run and passed."""

from xlshear.algebra.frames import at, headed, largest, listed, or_zero, row_of_largest, sentences, total
from xlshear.algebra.ops import ROUNDING, Value, first_of, maximum, minimum, negate, where
from xlshear.design import seismic
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import cell, some
from xlshear.schedule._building.frames import BUILDING, ITS_ROWS, ROWS, SECTIONS
from xlshear.schedule.boundaries import Boundaries, of_both_ends
from xlshear.schedule.details import Details
from xlshear.schedule.eurocode import Eurocode
from xlshear.schedule.forces import Forces
from xlshear.schedule.sections import Sections
from xlshear.schedule.statuses import Verdict, failing, fails, named, refusal, shown
from xlshear.schedule.strengths import Strengths
from xlshear.slender import screening
from xlshear.walls.uneven import UnevenWall

_FEWEST_ROWS_TO_JUDGE_THE_SIGN = 4
_NEGLIGIBLE_SHEAR = 0.03  # times √fc Acv: a quarter of what the concrete carries


def _merged(*parts: dict[str, Value]) -> dict[str, Value]:
    """A word holds where it does in any part."""
    return {word: some(*(each.get(word, False) for each in parts)) for part in parts for word in part}


class Verdicts(Member):
    def __init__(self, s: Sections, f: Forces, r: Strengths, b: Boundaries, d: Details, e: Eurocode) -> None:
        self._s, self._f, self._r, self._b, self._d, self._e = s, f, r, b, d, e
        by_row = {"shear": r.dc_shear, "web steel": r.dc_steel, "sliding": r.dc_sliding}
        by_row |= {"axial": r.dc_axial, "flexure": r.dc_flexure}
        self.worst = {word: largest(or_zero(ratio), *ITS_ROWS) for word, ratio in by_row.items()}
        self.governing = {word: row_of_largest(or_zero(ratio), *ITS_ROWS) for word, ratio in by_row.items()}
        self.any_row, self.seismic_rows = self._faults_of_the_section(), listed(*failing(b.ratios | b.ds60_ratios))
        scope = first_of((s.eurocode, "shear only"), (BUILDING.given("detailing"), ""), "strength only")
        refused, failed = refusal("wall", s.cells, s.faults), self._failed(self.worst, True)
        self.verdict = Verdict(refused, self._doubts(), failed, self._incomplete(), self._uncovered(), scope)
        self.status, self.row_status = (
            self.verdict.status(),
            self.verdict._replace(failed=self._failed(by_row, f.seismic)).status(),
        )
        # Web steel is left out: a wall with just its minimum is not a highly loaded one.
        strength = maximum(*(or_zero(ratio) for word, ratio in by_row.items() if word != "web steel"))
        self.row = row_of_largest(strength, *ITS_ROWS)
        self.dc = shown(s.has_shear | s.has_flexure, maximum(at(strength, self.row), or_zero(r.dc_group)))
        self.notes = where(s.usable, self._notes(), "")

    def _failed(self, ratios: dict[str, Value], is_seismic: Value) -> Value:
        of_seismic_rows = is_seismic & (self.seismic_rows != ""), self.seismic_rows
        return listed(*failing(ratios), of_seismic_rows, (self.any_row != "", self.any_row))

    def _doubts(self) -> Value:
        """What makes the results suspect."""
        s, f = self._s, self._f
        net_load = total(f.most_p + f.least_p, 0 * SECTIONS.number)
        # A pier's own axes follow its wall, so a small shear across it is no sign of a wrong direction.
        matters = BUILDING.given("by_cut") | (f.most_across > _NEGLIGIBLE_SHEAR * s.wall.root_fc * s.wall.aw)
        return listed(
            (
                (net_load < 0) & (ROWS.size >= _FEWEST_ROWS_TO_JUDGE_THE_SIGN),
                "mostly in tension: wrong sign of compression?",
            ),
            (
                matters & (f.most_across > f.most_v * ROUNDING),
                "the shear across the wall is the larger: wrong direction?",
            ),
            (s._on_equivalent_thickness, "several legs or thicknesses: type the web's own tw"),
            (s.copies_flange, "tb_2 is auto, which copies the width of end 1: type it"),
            (s.too_low, "hw is less than the height of its storeys"),
            (s.disagrees, "its rows of Walls disagree on hwcs, storeys, du or critical"),
        )

    def _incomplete(self) -> Value:
        s, f, r, b = self._s, self._f, self._r, self._b
        may_be_pier = s.special & s.has_section & (s.lw <= 6 * s.tw * ROUNDING)
        others = {
            "hu": s.cells.lacks["hu"] & (b.any_needed | may_be_pier),
            "a value in its forces": negate(f.all_whole),
            "a seismic combination": s.special & negate(f.has_seismic),
            "the critical section's inputs or Bottom forces": r.lacks_critical & f.has_seismic & s.has_flexure,
            "inputs of the other segments": r.lacks_group,
        }
        missing = _merged(s.missing, b.missing, others, self._d.missing, self._e.missing)
        unmatched = BUILDING.given("unmatched")
        return sentences(named(missing), headed("a combination named ", unmatched))

    def _uncovered(self) -> Value:
        s = self._s
        return named({"a wall pier like a column": s.is_pier & seismic.is_like_a_column(s)} | self._e.uncovered)

    def _faults_of_the_section(self) -> Value:
        s, w = self._s, self._s.wall
        bars = (w.rho_h, w.fyh), *w.vertical_bars
        strongest = maximum(*(where(amount > 0, fy, 0) for amount, fy in bars))
        self.fc_min = seismic._concrete_required(Member(units=s.units, fc=s.fc, fy=strongest), s.special)
        too_strong = s.special & (w.lam < 1) & (s.fc > seismic.strongest_lightweight(s.us) * ROUNDING)
        faults = {
            "fc too low": s.has_section & negate(s.eurocode) & (s.fc * ROUNDING < self.fc_min),
            "fc too high for lightweight": s.has_section & too_strong,
            "joint not roughened": s.special & (w.surface == "smooth"),
            "shear of the group": fails(self._r.dc_group),
        }
        fixed = self._b.ds60_ratios["DS 60 axial"], self._d.ratios["too few curtains"]
        self.whatever_the_steel = some(*faults.values(), *map(fails, fixed))
        return named(_merged(faults, {word: fails(ratio) for word, ratio in self._d.ratios.items()}, self._e.faults))

    def _notes(self) -> Value:
        """Warnings, which change no status."""
        s, f, r, b = self._s, self._f, self._r, self._b
        row, screened = self.governing["shear"], s.has_shear & s.has_flexure & negate(s.eurocode)
        of_row = {
            name: at(value + 0 * ROWS.number, row)
            for name, value in (("vu", f.vu), ("mu", f.mu), ("vn", maximum(r.vn, 1)))
        }
        loaded = UnevenWall(
            **vars(s.wall),
            **of_row,
            mn=maximum(*r.mn),
            c=maximum(*of_both_ends(b.c)),
            confined=minimum(*s.confined),
            axial=f.most_p,
            axial_limit=BUILDING.given("axial_limit"),
        )
        sideways = screening.out_of_plane(loaded, loaded.confined > 0, BUILDING.given("two_way"))
        return listed(
            (f.has_unpaired, "a Max row has no Min, or a Min no Max"),
            (b.near_limit, "c is within 10 % of its limit"),
            (s.flanged & (s.sides == 1), "L wall: the floors must restrain it, and biaxial bending is not checked"),
            (cell("several_legs"), "the model's pier has several legs or thicknesses"),
            (s.unlike_the_model, "lw or tw differs from the model's"),
            (
                screened & (screening.failure_mode(loaded)["warning"] == "shear"),
                "likely to fail in shear (Ni and Zhao)",
            ),
            (
                screened & (screening.compression_shear(loaded)["warning"] == "prone"),
                "prone to compression-shear (Lowes)",
            ),
            (
                screened & (loaded.axial_limit > 0) & (sideways["warning"] == "prone"),
                "prone to out-of-plane shear (Niroomandi)",
            ),
            separator="; ",
        )
