"""The checks of each row of forces: shear, web steel, sliding, axial load and flexure."""

from xlshear.algebra.frames import NOTHING, at, largest, or_zero, total
from xlshear.algebra.ops import ROUNDING, Value, first_of, maximum, minimum, negate, where
from xlshear.design import seismic, walls
from xlshear.quantities.fields import Member
from xlshear.schedule.cells import cell, some
from xlshear.schedule.curves import Curves
from xlshear.schedule.forces import Forces
from xlshear.schedule.frames import ITS_ROWS, SECTIONS
from xlshear.schedule.inputs import UNKNOWN
from xlshear.schedule.sections import Sections
from xlshear.walls.aci import aci
from xlshear.walls.uneven import UnevenWall

NO_CAPACITY = 99  # the largest demand over capacity that is shown


def over(demand: Value, capacity: Value) -> Value:
    return first_of((demand <= 0, 0), (capacity * NO_CAPACITY <= demand, NO_CAPACITY), demand / capacity)


def shown(worked_out: Value, result: Value) -> Value:
    return where(worked_out, result, NOTHING)


def fails(ratio: Value) -> Value:
    return negate(or_zero(ratio) <= ROUNDING)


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
        self.has_flexure = s.has_flexure & f.readable
        axial = where(f.pu >= 0, over(f.pu, curves.phi_pn), over(-f.pu, walls.PHI_TENSION * curves.tension))
        self.dc_axial = shown(self.has_flexure, axial)
        strengths = curves.design_moments(self.has_flexure, f.pu)
        ratios = [_bending(*pair) for pair in zip(f.crushing, strengths, strict=True)]
        carried, first = axial <= ROUNDING, ratios[0] >= ratios[1]
        self.mu = where(first, *f.crushing)
        self.phi_mn = where(carried, where(first, *strengths), 0)
        self.dc_flexure = shown(self.has_flexure, where(carried, maximum(*ratios), NO_CAPACITY))

    def _amplify(self) -> None:
        s, f = self._s, self._f
        counts = s.is_critical & s.leans_on_critical & f.seismic & f.at_bottom & self.has_flexure
        probable = self._curves.nominal_moments(counts, f.pu, probable=True)
        ratios = f.with_each_moment(lambda mu, mpr: seismic.moment_ratio(mpr, mu), probable)
        self.mpr_over_mu = at(largest(where(counts, maximum(*ratios), 0), *ITS_ROWS), s.critical)
        factors = seismic.amplification(s.pier, self.mpr_over_mu)
        self.overstrength, self.dynamic = factors["overstrength"], factors["dynamic"]
        self.amplification = maximum(where(s.special, factors["amplification"], 1), s.forced_amplification)
        self.ve = where(f.seismic, self.amplification, 1) * f.vu
        sound = s.special & s.has_flexure & f.all_whole & f.has_seismic_bottom
        sized = s.is_critical | at(s.usable & s.cells.has("lw", "hw"), s.critical)
        self.lacks_critical = (s.special & negate(sized)) | (
            s.leans_on_critical & negate(s.critical_found & at(sound, s.critical))
        )
        self.has_amplification = negate(some(self.lacks_critical, s.missing["storeys"], s.special & s.missing["hw"]))

    def _largest_mn(self) -> tuple[Value, Value]:
        """Over the seismic rows. While Mn rises with the load, the largest load gives it."""
        s, f, curves = self._s, self._f, self._curves
        at_most = curves.nominal_moments(s.has_flexure, self.most_seismic_p)
        past_rise = s.special & (self.most_seismic_p > curves.rising_until(s.special))
        others = curves.nominal_moments(past_rise & f.seismic & self.has_flexure, f.pu)
        first, second = (maximum(mn, largest(row, *ITS_ROWS)) for mn, row in zip(at_most, others, strict=True))
        return first, second

    def _shear(self) -> None:
        s, f = self._s, self._f
        given = vars(s.wall) | {"axial": f.pu, "vu": self.ve}
        # 18.10.4.2: αc goes by the more slender of the wall and the segment.
        tallest = UnevenWall(**given | {"hw": maximum(s.hw, s.hu)})
        self.vn = aci(tallest, s.limit, s.wall.lam, special=s.special)["vn"]
        self.mn = self._largest_mn()
        by_code = f.with_each_moment(
            lambda mu, mn: seismic.shear_phi(Member(vn=self.vn, mn=mn, vu=f.vu, mu=mu), s.by_displacement)["phi_shear"],
            self.mn,
        )
        self.phi = where(f.seismic, minimum(where(s.special, minimum(*by_code), 1), s.forced_phi), seismic.PHI_SHEAR)
        vars(tallest).update(phi=self.phi)
        loaded = UnevenWall(**given, phi=self.phi)
        # Short of an input, Ve is a lower bound and φ an upper one: enough to fail a wall, but not to pass it.
        self.has_ve = s.usable & f.readable & (s.has_section & self.has_amplification | negate(self.quake))
        self.has_shear = s.has_shear & f.readable & self.has_ve & (s.has_flexure | negate(self.quake))
        self.phi_vn = self.phi * self.vn
        shear = over(self.ve, self.phi_vn)
        self.dc_shear = shown(self.has_shear | s.has_shear & (shear > ROUNDING), shear)
        needed = walls.required_steel(tallest)
        self.rho_required = shown(self.has_shear & (needed["v_needed"] <= needed["v_max"]), needed["rho_needed"])
        least = walls.minimum_steel(loaded, f.vu)
        self.rho_h_min, self.rho_v_min = least["rho_h_min"], least["rho_v_min"]
        self.has_steel = s.has_shear & s.has_flexure & f.readable
        self.dc_steel = shown(self.has_steel, maximum(over(self.rho_h_min, s.rho_h), over(self.rho_v_min, s.rho_v)))
        self.phi_sliding = maximum(walls.design_sliding(loaded)["phi_vn"], 0)
        sliding = over(self.ve, self.phi_sliding)
        self.has_sliding = self.has_flexure & (self.has_shear | negate(self.quake))
        self.dc_sliding = shown(self.has_sliding | self.has_flexure & (sliding > ROUNDING), sliding)

    def _group(self) -> None:
        """18.10.4.4, with each segment's largest shear. The top of a tapered storey is not counted again."""
        s, key = self._s, cell("group_key")
        counted = s.in_group & negate(cell("is_top"))
        demand = total(where(counted, largest(self.ve / self.phi, *ITS_ROWS), 0), key)
        capacity = total(where(counted, seismic.shared_strength(s)["v_max"], 0), key)
        unsound = negate(s.has_shear & s.has_flexure & self._f.all_whole & self.has_amplification)
        # A segment with no group, or a row of Walls that cannot be read, may belong to any.
        strays = total(where(s.missing["group"] | (cell("listing") > 0), 1, 0), 0 * SECTIONS.number)
        self.lacks_group = s.by_segment & s.in_group & (total(where(unsound, 1, 0), key) + strays > 0)
        self.dc_group = shown(s.by_segment & s.in_group & negate(self.lacks_group), over(demand, capacity))
