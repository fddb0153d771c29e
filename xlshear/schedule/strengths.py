"""The checks of each row of forces: shear, web steel, sliding, axial load and flexure."""

from xlshear.algebra.frames import at, largest, row_of_largest, total
from xlshear.algebra.ops import ROUNDING, Value, maximum, minimum, negate, where
from xlshear.design import seismic, walls
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import cell, some
from xlshear.schedule._building.frames import BUILDING, ITS_ROWS, SECTIONS
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.schedule.curves import Curves
from xlshear.schedule.forces import Forces
from xlshear.schedule.sections import Sections
from xlshear.schedule.statuses import NO_CAPACITY, over, shown
from xlshear.walls.aci import aci
from xlshear.walls.uneven import UnevenWall


def _bending(moment: Value, strength: Value) -> Value:
    """In high tension a strength can be negative: the section then needs a moment the other way."""
    return where(
        strength >= 0, over(moment, strength), where(moment <= strength, over(-strength, -moment), NO_CAPACITY)
    )


class Strengths(Member):
    def __init__(self, s: Sections, f: Forces, curves: Curves) -> None:
        self._s, self._f, self._curves = s, f, curves
        self.quake = s.special & f.seismic
        self.most_seismic_p = where(f.has_seismic, largest(where(f.seismic, f.pu, -UNKNOWN), *ITS_ROWS), f.most_p)
        self._flexure()
        self._amplify()
        self._shear()
        self._group()

    def _flexure(self) -> None:
        s, f, curves = self._s, self._f, self._curves
        self.has_flexure = s.has_flexure & f.readable & negate(s.eurocode)
        axial = where(f.pu >= 0, over(f.pu, curves.phi_pn), over(-f.pu, walls.PHI_TENSION * curves.tension))
        self.dc_axial = shown(self.has_flexure, axial)
        strengths = curves.design_moments(self.has_flexure, f.pu)
        ratios = [_bending(*pair) for pair in zip(f.crushing, strengths, strict=True)]
        carried, first = axial <= ROUNDING, ratios[0] >= ratios[1]
        self.mu = where(first, *f.crushing)
        self.phi_mn = where(carried, where(first, *strengths), 0)
        self.dc_flexure = shown(self.has_flexure, where(carried, maximum(*ratios), NO_CAPACITY))

    def _amplify(self) -> None:
        s, f, quake = self._s, self._f, self._f.seismic & self.has_flexure
        counts = s.is_critical & s.leans_on_critical & negate(s.new_edition) & f.at_bottom & quake
        probable = self._curves.nominal_moments(counts | (s.is_pier & quake), f.pu, probable=True)
        self.ratio_of_row = where(
            counts, maximum(*f.with_each_moment(lambda mu, mpr: seismic.moment_ratio(mpr, mu), probable)), 0
        )
        self.mpr_over_mu = at(largest(self.ratio_of_row, *ITS_ROWS), s.critical)
        self.overstrength_row = row_of_largest(where(s.is_pier & f.seismic, f.pu, self.ratio_of_row), *ITS_ROWS)
        factors = seismic.amplification(s.pier, self.mpr_over_mu, s.edition, maximum(BUILDING.given("hn"), 1))
        self.overstrength, self.dynamic = factors["overstrength"], factors["dynamic"]
        # Ω0 is a relief: it is taken only where it is the smaller.
        self.by_omega = s.new_edition & s.cantilever & (s.omega < factors["amplification"])
        by_code = where(self.by_omega, s.omega, factors["amplification"])
        self.amplification = maximum(where(s.cantilever, by_code, 1), s.forced_amplification)
        top, bottom = (largest(mpr, *ITS_ROWS) for mpr in probable)
        pier = Member(vu=f.vu, mpr_top=top, mpr_bottom=bottom, hu=maximum(s.hu, 1))
        of_pier = where(s.is_pier, seismic.pier_shear(pier, s.omega)["ve"], 0)
        self.ve = where(f.seismic, maximum(self.amplification * f.vu, of_pier), f.vu)
        sound = s.special & s.has_flexure & f.all_whole & f.has_seismic_bottom
        sized = s.is_critical | at(s.usable & s.cells.has("lw", "hw"), s.critical)
        self.lacks_critical = (s.cantilever & negate(sized)) | (
            s.leans_on_critical & negate(s.critical_found & at(sound, s.critical))
        )
        lacking = self.lacks_critical, s.missing["storeys"], s.missing["hn"], s.special & s.missing["hw"]
        self.has_amplification = negate(some(*lacking, s.is_pier & negate(s.has_flexure)))

    def _largest_mn(self) -> tuple[Value, Value]:
        """Over the seismic rows. While Mn rises with the load, the largest load gives it."""
        s, f, curves = self._s, self._f, self._curves
        at_most = curves.nominal_moments(s.has_flexure & negate(s.eurocode), self.most_seismic_p)
        past_rise = s.special & (self.most_seismic_p > curves.rising_until(s.special))
        others = curves.nominal_moments(past_rise & f.seismic & self.has_flexure, f.pu)
        first, second = (maximum(mn, largest(row, *ITS_ROWS)) for mn, row in zip(at_most, others, strict=True))
        return first, second

    def _shear(self) -> None:
        s, f = self._s, self._f
        given = vars(s.wall) | {"axial": f.pu, "vu": self.ve}
        # 18.10.4.2: αc goes by the more slender of the wall and the segment.
        tallest = UnevenWall(**given | {"hw": maximum(s.hw, s.hu)})
        self.vn = aci(tallest, s.limit, s.wall.lam, s.edition, special=s.special)["vn"]
        self.mn = self._largest_mn()
        self.exemptions = s.by_displacement, s.edition, where(s.cantilever, self.overstrength, 1), self.by_omega
        by_code = f.with_each_moment(
            lambda mu, mn: seismic.shear_phi(Member(vn=self.vn, mn=mn, vu=f.vu, mu=mu), *self.exemptions)["phi_shear"],
            self.mn,
        )
        self.phi = seismic.phi_of_row(f.seismic, s.special, minimum(*by_code), s.forced_phi)
        vars(tallest).update(phi=self.phi)
        loaded = UnevenWall(**given, phi=self.phi)
        # Short of an input, Ve is a lower bound and φ an upper one: enough to fail a wall, but not to pass it.
        self.has_ve = s.usable & f.readable & (s.has_section & self.has_amplification | negate(self.quake))
        self.has_shear = s.has_shear & f.readable & self.has_ve & (s.has_flexure | negate(self.quake))
        self.phi_vn = self.phi * self.vn
        shear = over(self.ve, self.phi_vn)
        self.dc_shear = shown(self.has_shear | s.has_shear & (shear > ROUNDING), shear)
        needed = walls.required_steel(tallest, s.edition)
        self.needs_shear_steel = needed["rho_needed"] > 0
        self.rho_required = shown(self.has_shear & (needed["v_needed"] <= needed["v_max"]), needed["rho_needed"])
        least = walls.minimum_steel(loaded, f.vu, s.edition)
        self.rho_h_min, self.rho_v_min = least["rho_h_min"], least["rho_v_min"]
        self.has_steel = s.has_shear & s.has_flexure & f.readable
        self.dc_steel = shown(self.has_steel, maximum(over(self.rho_h_min, s.rho_h), over(self.rho_v_min, s.rho_v)))
        self.phi_sliding = maximum(walls.design_sliding(loaded, s.edition)["phi_vn"], 0)
        sliding = over(self.ve, self.phi_sliding)
        self.has_sliding = self.has_flexure & (self.has_shear | negate(self.quake))
        self.dc_sliding = shown(self.has_sliding | self.has_flexure & (sliding > ROUNDING), sliding)

    def _group(self) -> None:
        """18.10.4.4, with each segment's largest shear. The top of a tapered storey is not counted again."""
        s, key = self._s, cell("group_key")
        counted = s.in_group & negate(cell("is_top"))
        demand = total(where(counted, largest(self.ve / self.phi, *ITS_ROWS), 0), key)
        capacity = total(where(counted, seismic.shared_strength(s.wall, s.edition)["v_max"], 0), key)
        unsound = negate(s.has_shear & s.has_flexure & self._f.all_whole & self.has_amplification)
        # A segment with no group, or a row of Walls that cannot be read, may belong to any.
        strays = total(where(s.missing["group"] | (cell("listing") > 0), 1, 0), 0 * SECTIONS.number)
        self.lacks_group = s.by_segment & s.in_group & (total(where(unsound, 1, 0), key) + strays > 0)
        self.dc_group = shown(s.by_segment & s.in_group & negate(self.lacks_group), over(demand, capacity))
