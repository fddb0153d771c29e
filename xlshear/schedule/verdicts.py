"""From the checks to a status. It reads OK only where every check that applies has run and passed."""

from xlshear.algebra.frames import at, headed, joined, largest, listed, nth, or_zero, row_of_largest, sentences, total
from xlshear.algebra.ops import ROUNDING, Value, first_of, maximum, minimum, negate, where
from xlshear.design import seismic
from xlshear.quantities.fields import Member
from xlshear.schedule.boundaries import Boundaries, of_both_ends
from xlshear.schedule.cells import cell, some
from xlshear.schedule.forces import Forces
from xlshear.schedule.frames import BUILDING, ITS_ROWS, ROWS, SECTIONS
from xlshear.schedule.sections import LISTING_FAULTS, Sections
from xlshear.schedule.strengths import NO_CAPACITY, Strengths, fails, shown
from xlshear.slender import screening
from xlshear.walls.uneven import UnevenWall

WORDS = ("FAIL", "CHECK", "INCOMPLETE", "NOT COVERED", "OK")  # a status in short, from the worst
_FEWEST_ROWS_TO_JUDGE_THE_SIGN = 4
_NEGLIGIBLE_SHEAR = 0.03  # times √fc Acv: a quarter of what the concrete carries


class Verdicts(Member):
    def __init__(self, s: Sections, f: Forces, r: Strengths, b: Boundaries) -> None:
        self._s, self._f, self._r, self._b = s, f, r, b
        by_row = {"shear": r.dc_shear, "web steel": r.dc_steel, "sliding": r.dc_sliding}
        by_row |= {"axial": r.dc_axial, "flexure": r.dc_flexure}
        self.worst = {word: largest(or_zero(ratio), *ITS_ROWS) for word, ratio in by_row.items()}
        self.governing = {word: row_of_largest(or_zero(ratio), *ITS_ROWS) for word, ratio in by_row.items()}
        self.refusal, self.doubts, self.open_points = self._refusal(), self._doubts(), self._open_points()
        self.any_row, self.seismic_rows = self._faults_of_the_section(), listed(*_failing(b.ratios | b.ds60_ratios))
        self.row_status = self._status(by_row, f.seismic)
        self.status = self._status(self.worst, True)
        # Web steel is left out: a wall with just its minimum is not a highly loaded one.
        strength = maximum(*(or_zero(ratio) for word, ratio in by_row.items() if word != "web steel"))
        self.row = row_of_largest(strength, *ITS_ROWS)
        self.dc = shown(s.has_shear | s.has_flexure, maximum(at(strength, self.row), or_zero(r.dc_group)))
        ratios = (*self.worst.values(), *b.ratios.values(), *b.ds60_ratios.values())
        failed = s.usable & some(self.any_row != "", *map(fails, ratios))
        rank = first_of((failed, 2), (self.status != "OK", 1), 0)
        self.urgency = rank * 2 * NO_CAPACITY + minimum(or_zero(self.dc), NO_CAPACITY)
        self.word = first_of(
            (failed, "FAIL"),
            (joined(self.refusal, self.doubts) != "", "CHECK"),
            (self.incomplete != "", "INCOMPLETE"),
            (self.status != "OK", "NOT COVERED"),
            "OK",
        )
        self.notes = where(s.usable, self._notes(), "")

    def _status(self, ratios: dict[str, Value], is_seismic: Value) -> Value:
        others = (self.any_row != "", self.any_row), (is_seismic & (self.seismic_rows != ""), self.seismic_rows)
        text = sentences(self.doubts, headed("FAIL: ", listed(*_failing(ratios), *others)), self.open_points)
        return first_of((self.refusal != "", self.refusal), (text == "", "OK"), text)

    def _refusal(self) -> Value:
        """What stops every check."""
        s, problem = self._s, BUILDING.given("problem")
        wrong = listed(*((holds, name) for name, holds in s.cells.wrong.items()))
        reason = first_of(
            (problem != "", problem),
            (cell("listing") > 0, nth(maximum(cell("listing"), 1), *LISTING_FAULTS)),
            (wrong != "", joined("the value or unit of ", wrong)),
            *((holds, words) for words, holds in s.shape_faults.items()),
            "",
        )
        return headed("CHECK: ", reason)

    def _doubts(self) -> Value:
        """What makes the results suspect."""
        s, f = self._s, self._f
        net_load = total(f.most_p + f.least_p, 0 * SECTIONS.number)
        # A pier's own axes follow its wall, so a small shear across it is no sign of a wrong direction.
        matters = BUILDING.given("by_cut") | (f.most_across > _NEGLIGIBLE_SHEAR * s.wall.root_fc * s.wall.aw)
        doubts = listed(
            (
                (net_load < 0) & (ROWS.size >= _FEWEST_ROWS_TO_JUDGE_THE_SIGN),
                "mostly in tension: wrong sign of compression?",
            ),
            (
                matters & (f.most_across > f.most_v * ROUNDING),
                "the shear across the wall is the larger: wrong direction?",
            ),
            (s.too_low, "hw is less than the height of its storeys"),
            (s.disagrees, "its rows of Walls disagree on hwcs, storeys, du or critical"),
        )
        return headed("CHECK: ", doubts)

    def _open_points(self) -> Value:
        s, f, r, b = self._s, self._f, self._r, self._b
        unmatched = BUILDING.given("unmatched")
        may_be_pier = s.special & s.has_section & (s.lw <= 6 * s.tw * ROUNDING)
        missing = (
            s.missing
            | b.missing
            | {
                "hu": s.cells.lacks["hu"] & (b.any_needed | may_be_pier),
                "a value in its forces": negate(f.all_whole),
                "a seismic combination": s.special & negate(f.has_seismic),
                "the critical section's inputs or Bottom forces": r.lacks_critical & f.has_seismic & s.has_flexure,
                "inputs of the other segments": r.lacks_group,
            }
        )
        self.incomplete = listed(
            *((holds, name) for name, holds in missing.items()),
            (unmatched != "", joined("a combination named ", unmatched)),
        )
        uncovered = where(may_be_pier & seismic.is_wall_pier(s), "NOT COVERED: wall pier", "")
        return sentences(headed("INCOMPLETE: ", self.incomplete), uncovered)

    def _faults_of_the_section(self) -> Value:
        s, w = self._s, self._s.wall
        bars = (w.rho_h, w.fyh), *w.vertical_bars
        strongest = maximum(*(where(amount > 0, fy, 0) for amount, fy in bars))
        fc_min = seismic.least_concrete(Member(units=s.units, fy=strongest), s.special)["fc_min"]
        too_strong = s.special & (w.lam < 1) & (s.fc > seismic.strongest_lightweight(s.us) * ROUNDING)
        return listed(
            (s.has_section & (s.fc * ROUNDING < fc_min), "fc too low"),
            (s.has_section & too_strong, "fc too high for lightweight"),
            (s.special & (w.surface == "smooth"), "joint not roughened"),
            (fails(self._r.dc_group), "shear of the group"),
        )

    def _notes(self) -> Value:
        """Warnings, which change no status."""
        s, f, r, b = self._s, self._f, self._r, self._b
        row, screened = self.governing["shear"], s.has_shear & s.has_flexure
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
            (s.unlike_the_model, "lw or tw differs from the model's"),
            (
                screened & (screening.failure_mode(loaded)["warning"] == "shear"),
                "likely to fail in shear (Ni and Zhao)",
            ),
            (
                screened & (screening.compression_shear(loaded)["warning"] == "prone"),
                "prone to compression-shear (Lowes)",
            ),
            (screened & (sideways["warning"] == "prone"), "prone to out-of-plane shear (Niroomandi)"),
            separator="; ",
        )


def _failing(ratios: dict[str, Value]) -> list[tuple[Value, str]]:
    return [(fails(ratio), word) for word, ratio in ratios.items()]
