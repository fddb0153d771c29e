"""Curvature demand at the base of a slender wall (Ahumada 2014, chapters 1, 2 and 6).

A flag wall is shorter at its base, by an edge opening of length lx and height hx.
"""

from xlshear.algebra.ops import ROUNDING, Steps, Value, first_of, maximum, minimum, otherwise, pick, where
from xlshear.mechanics.materials import ES
from xlshear.quantities.fields import Member, derived
from xlshear.quantities.units import LENGTH, NUMBER

METHODS = ("auto", "simple", "hinge", "massone", "flag_hinge", "flag_limited")


class SlenderWall(Member):
    @derived(LENGTH, "l_base", "Length at the base")
    def base(self) -> Value:
        return self.lw - self.lx

    @derived(NUMBER, "λ", "Opening's length over the wall's")
    def cut(self) -> Value:
        return self.lx / self.lw

    @derived(NUMBER, "η", "Opening's height over the wall's")
    def rise(self) -> Value:
        return self.hx / self.hw

    def opening_in(self, cut: tuple[float, float], rise: tuple[float, float]) -> Value:
        """Whether λ and η lie in these closed intervals."""
        return (
            (self.cut * ROUNDING >= cut[0])
            & (self.cut <= cut[1] * ROUNDING)
            & (self.rise * ROUNDING >= rise[0])
            & (self.rise <= rise[1] * ROUNDING)
        )

    @property
    def in_flag_hinge_range(self) -> Value:
        wide = self.opening_in((0.2, 0.4), (0, 0.15)) & (self.rise * ROUNDING < 0.15)
        return wide | self.opening_in((0.1, 0.2), (0.10, 0.15))

    def uses(self, method: str) -> Value:
        """Whether this is the method asked for, or the one that the automatic choice takes."""
        automatic = {
            "massone": self.lx == 0,
            "flag_hinge": self.in_flag_hinge_range,
            "flag_limited": where(self.in_flag_hinge_range, False, self.lx > 0),
        }
        return (self.method == method) | ((self.method == "auto") & automatic.get(method, False))


def yield_curvature(w: SlenderWall) -> Steps:
    k = otherwise(w.k_yield, 1.25 + 1.69 * w.n + 0.65 * w.rho_b)
    return {"k": k, "phi_y": k * (w.fy / ES) / w.base}


def _yield_displacements(w: SlenderWall) -> Steps:
    steps = yield_curvature(w)
    k_load = pick(w.load, triangular=0.33, point=0.40)
    scale = w.rho_b**0.14 * steps["phi_y"] * w.hw**2
    return steps | {
        "k_load": k_load,
        "dy_rectangular": k_load * scale,
        # With no opening this is the rectangular value.
        "dy_integrated": (k_load - w.cut * (1 - w.cut) * (1 - 3 * w.rise)) * scale,
    }


def _hinge_lever(w: SlenderWall, length: Value) -> Value:
    """The roof displacement that a unit curvature over a hinge at the base gives."""
    return length * (w.hw - length / 2)


def yield_displacement(w: SlenderWall, form: Value = "integrated") -> Steps:
    steps = _yield_displacements(w)
    hinge = steps["phi_y"] * _hinge_lever(w, w.hx)
    dy = pick(form, integrated=steps["dy_integrated"], rectangular=steps["dy_rectangular"], hinge=hinge)
    return steps | {"dy": dy}


def simple_curvature(du: Value, hw: Value, lw: Value) -> Value:
    """DS 60's first expression."""
    return 2 * du / (hw * lw)


def curvature_demand(w: SlenderWall) -> Steps:
    """Below dy the wall is taken as elastic, and above it φu is never less than φy: that rule is ours."""
    steps = _yield_displacements(w)
    phi_y = steps["phi_y"]
    dy = where(w.uses("massone"), steps["dy_rectangular"], steps["dy_integrated"])
    plastic_drift = maximum(w.du - dy, 0) / w.hw
    lp_free = (0.2 * w.base + 0.05 * w.z) * (1 - 1.5 * w.n) * 6.7 * plastic_drift**0.3
    hinge_length = first_of(
        (w.uses("hinge"), otherwise(w.lp, w.base / 2)),
        (w.uses("simple"), w.base / 2),
        (w.uses("flag_hinge"), w.hx),
        (w.uses("flag_limited"), minimum(lp_free, w.hx)),
        lp_free,
    )
    beta = pick(w.load, point=0.63, triangular=10 * (w.hardening * w.rho_b) ** 0.42)
    dy_spread = dy * (1 + 0.9 * (hinge_length / w.hw) ** 0.23)
    lever = _hinge_lever(w, minimum(hinge_length, w.hw))
    plastic = where(w.uses("hinge"), (w.du - dy) / lever, maximum(w.du - dy_spread, 0) / (beta * lever))
    phi_u = first_of(
        (w.uses("simple"), simple_curvature(w.du, w.hw, w.base)),
        (w.uses("flag_hinge"), w.du / lever),
        (w.du <= dy, phi_y * w.du / dy),
        phi_y + plastic,
    )
    return steps | {
        "dy": dy,
        "plastic_drift": plastic_drift,
        "lp_free": lp_free,
        "hinge_length": hinge_length,
        "beta": beta,
        "dy_spread": dy_spread,
        "phi_u": phi_u,
        "governs": first_of(*((w.uses(method), method) for method in METHODS[1:-1]), METHODS[-1]),
    }


def method_in_range(w: SlenderWall) -> Value:
    massone = (w.lx == 0) | (w.rise > 0.15 * ROUNDING) | w.opening_in((0, 0.1), (0.10, 0.15))
    return first_of(
        (w.uses("massone"), massone),
        (w.uses("flag_hinge"), w.in_flag_hinge_range),
        (w.uses("flag_limited"), w.opening_in((0.1, 0.4), (0.05, 0.20))),
        True,
    )


def integrated_in_range(w: SlenderWall) -> Value:
    opening = w.opening_in((0.1, 0.4), (0.1, 0.2)) | w.opening_in((0.1, 0.2), (0.05, 0.1))
    return (w.lx == 0) | (opening & (w.load == "point"))
