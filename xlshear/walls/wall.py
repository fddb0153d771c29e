"""A wall: its fields, their rules, and the quantities that most models start from."""

from collections.abc import Container

from xlshear.algebra.ops import ROUNDING, Value, sqrt, where
from xlshear.quantities.fields import FC, Caution, Field, Kind, Member, Rule, choice, derived, yield_stress
from xlshear.quantities.units import AREA, FORCE, LENGTH, NUMBER, RATIO, STRESS


class Wall(Member):
    @derived(NUMBER, "r", "Aspect ratio")
    def r(self) -> Value:
        return self.hw / self.lw

    @derived(NUMBER, "m", "Shear span ratio M/(V lw)")
    def m(self) -> Value:
        return self.shear_span / self.lw

    @derived(NUMBER, "s", "Square root of fc in MPa")
    def root_fc(self) -> Value:
        return sqrt(self.fc)

    @derived(AREA, "A_w", "Web area over the whole length")
    def aw(self) -> Value:
        return self.tw * self.lw

    @derived(LENGTH, "z_w", "Web length between the boundary elements")
    def zw(self) -> Value:
        return self.lw - 2 * self.lb

    @derived(AREA, "A_g", "Gross area")
    def ag(self) -> Value:
        return self.tw * self.zw + 2 * self.lb * self.tb

    @derived(STRESS, "σ", "Axial stress on the web area")
    def sigma(self) -> Value:
        return self.axial / self.aw

    @derived(RATIO, "n", "Axial load ratio")
    def n(self) -> Value:
        return self.sigma / self.fc

    @derived(LENGTH, "a_s", "Depth of the compression zone")
    def strut_depth(self) -> Value:
        return (0.25 + 0.85 * self.n) * self.lw

    @derived(STRESS, "p_h", "Horizontal steel ratio times its yield stress")
    def ph(self) -> Value:
        return self.rho_h * self.fyh

    @derived(STRESS, "p_v", "Vertical web steel ratio times its yield stress")
    def pv(self) -> Value:
        return self.rho_v * self.fyv

    @derived(FORCE, "F_h", "Yield force of the horizontal steel")
    def force_h(self) -> Value:
        return self.ph * self.tw * self.hw

    @derived(FORCE, "F_v", "Yield force of the vertical web steel")
    def force_v(self) -> Value:
        return self.pv * self.tw * self.zw

    @derived(AREA, "A_sb", "Steel area of one boundary element")
    def steel_b(self) -> Value:
        return self.rho_b * self.lb * self.tb

    @derived(FORCE, "F_b", "Yield force of one boundary element's steel")
    def force_b(self) -> Value:
        return self.steel_b * self.fyb

    @property
    def vertical_bars(self) -> list[tuple[Value, Value]]:
        """The area and yield stress of the steel in the web, and of that in the ends."""
        return [(self.rho_v * self.tw * self.zw, self.fyv), (2 * self.steel_b, self.fyb)]

    @property
    def end_shapes(self) -> list[tuple[Value, Value]]:
        """The length and width of each end."""
        return [(self.lb, self.tb)] * 2

    @property
    def inertia(self) -> Value:
        return (self.tw * self.lw**3 + (self.tb - self.tw) * (self.lw**3 - self.zw**3)) / 12

    @property
    def offset(self) -> Value:
        """How far the gross section's centroid lies beyond mid-length, from the end that crushes."""
        return 0

    @property
    def flanged(self) -> Value:
        return (self.lb > 0) & (self.tb > self.tw * ROUNDING)


def _lacks_vertical_steel(w: Wall, ignored: Container[str]) -> Value:
    relied_on = [getattr(w, name) for name in ("rho_v", "rho_b") if name not in ignored]
    return bool(relied_on) and sum(relied_on) == 0


_CAUTIONS = (
    Caution("no vertical steel was given, and the model relies on it", _lacks_vertical_steel),
    Caution(
        "the tension exceeds the yield force of the vertical steel",
        lambda w, _: -w.axial > (w.force_v + 2 * w.force_b) * ROUNDING,
    ),
    # A wall 200 mm thick and 3 m long, typed in cm, has a web of 6,000 mm². Few test walls are under 30,000.
    Caution(
        "the wall is so small that it was probably typed in cm",
        lambda w, _: (w.aw <= 30_000 * ROUNDING) | (w.tw < 40 / ROUNDING),
    ),
)

WALL = Kind(
    "wall",
    (
        Field("hw", "Wall height", LENGTH, 100, 500_000, symbol="h_w"),
        Field("lw", "Wall length", LENGTH, 100, 500_000, symbol="l_w"),
        Field("tw", "Web thickness", LENGTH, 5, 5000, symbol="t_w"),
        FC,
        Field("rho_h", "Horizontal web steel ratio", RATIO, 0, 0.08, symbol="ρ_h"),
        yield_stress("fyh", "Yield stress of the horizontal web steel", "rho_h", "f_yh"),
        Field("rho_v", "Vertical web steel ratio", RATIO, 0, 0.08, 0.0, symbol="ρ_v"),
        yield_stress("fyv", "Yield stress of the vertical web steel", "rho_v", "f_yv"),
        Field("axial", "Axial force, compression positive", FORCE, default=0.0, symbol="N"),
        Field("lb", "Length of one boundary element along the wall", LENGTH, 0, 250_000, 0.0, symbol="l_b"),
        Field(
            "tb",
            "Width of the boundary element across the wall",
            LENGTH,
            0,
            500_000,
            lambda w: w.tw,
            "tw",
            symbol="t_b",
            part_of="lb",
        ),
        Field("rho_b", "Steel of one boundary element over lb × tb", RATIO, 0, 0.20, 0.0, symbol="ρ_b"),
        yield_stress("fyb", "Yield stress of the boundary steel", "rho_b", "f_yb"),
        choice("ends", "End restraint (fixed is double curvature)", "cantilever", "fixed", default="cantilever"),
    ),
    (
        Rule(
            "lb",
            lambda w: 2 * w.lb * ROUNDING < w.lw,
            "leaves no web: 2 lb must be less than lw. Are lb and tb swapped?",
        ),
        Rule(
            "tb",
            lambda w: (w.lb == 0) | (w.tb * ROUNDING >= w.tw),
            "is less than tw. tb is the width across the wall: are lb and tb swapped?",
        ),
        Rule("rho_b", lambda w: (w.rho_b == 0) | (w.lb > 0), "needs a boundary element: give lb above 0"),
        Rule(
            "axial",
            lambda w: w.axial <= w.fc * w.ag * ROUNDING,
            "is more than fc × the gross area. Is it in a smaller unit, such as N, kgf or lb?",
        ),
    ),
    Wall,
    _CAUTIONS,
)

DEPTH = Field("d", "Effective depth", LENGTH, 10, 500_000, lambda w: 0.8 * w.lw, "0.8 lw")
SHEAR_SPAN = Field(
    "shear_span",
    "Shear span M/V",
    LENGTH,
    10,
    5_000_000,
    lambda w: where(w.ends == "fixed", w.hw / 2, w.hw),
    "hw, or hw/2 with fixed ends",
    symbol="M/V",
)
DEPTH_RULE = Rule("d", lambda w: w.d <= w.lw * ROUNDING, "is more than lw")
