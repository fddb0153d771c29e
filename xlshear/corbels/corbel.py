"""A corbel: its fields, their rules, and the quantities that most models start from."""

from xlshear.algebra.ops import ROUNDING, Value
from xlshear.quantities.fields import FC, Field, Kind, Member, Rule, derived, yield_stress
from xlshear.quantities.units import AREA, FORCE, LENGTH, NUMBER, RATIO


class Corbel(Member):
    @derived(NUMBER, "a/d", "Shear span ratio")
    def span_ratio(self) -> Value:
        return self.a / self.d

    @derived(AREA, "A_c", "Effective area b d")
    def bd(self) -> Value:
        return self.b * self.d

    @derived(RATIO, "ρ_net", "Tie steel left after the horizontal tension")
    def rho_net(self) -> Value:
        return self.rho_s - self.nuc / (self.fy * self.bd)


CORBEL = Kind(
    "corbel",
    (
        Field("a", "Distance from the column face to the centre of the load", LENGTH, 10, 10_000),
        Field("b", "Width", LENGTH, 20, 10_000),
        Field("d", "Effective depth", LENGTH, 20, 10_000),
        Field("h", "Depth at the column face", LENGTH, 20, 10_000),
        FC,
        Field("rho_s", "Main tie ratio As/(b d)", RATIO, 0, 0.10, above_low=True, symbol="ρ_s"),
        yield_stress("fy", "Yield stress of the main tie", symbol="f_y"),
        Field("rho_h", "Horizontal stirrup ratio Ah/(b d)", RATIO, 0, 0.08, 0.0, symbol="ρ_h"),
        yield_stress("fyh", "Yield stress of the stirrups", "rho_h", "f_yh"),
        Field("w", "Length of the bearing plate along the span", LENGTH, 0, 10_000, 0.0),
        Field("nuc", "Horizontal tension at the bearing", FORCE, 0, default=0.0, symbol="N_uc"),
    ),
    (
        Rule("d", lambda c: c.d <= c.h * ROUNDING, "is more than h. Are d and h swapped?"),
        Rule(
            "nuc",
            lambda c: c.nuc * ROUNDING < c.rho_s * c.fy * c.bd,
            "uses up the whole tie: it must be less than As fy. Is it in a smaller unit, such as N, kgf or lb?",
        ),
    ),
    Corbel,
)
