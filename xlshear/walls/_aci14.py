"""The detailed equation of ACI 318-95 to 318-14, with the constants of its SI and inch-pound editions."""

from xlshear.algebra.ops import Steps, Value, maximum, minimum, where
from xlshear.mechanics.caps import capped
from xlshear.mechanics.materials import grade
from xlshear.quantities.units import PSI
from xlshear.walls.wall import Wall


def aci14(w: Wall) -> Steps:
    def times_root(si: float, psi: float) -> Value:
        return where(w.us, psi * PSI**0.5, si) * w.root_fc

    v_web = times_root(0.27, 3.3) * w.tw * w.d + w.axial * w.d / (4 * w.lw)
    lever = w.shear_span - w.lw / 2
    stress = times_root(0.05, 0.6) + w.lw * (times_root(0.1, 1.25) + 0.2 * w.sigma) / maximum(lever, 1e-9)
    v_bending = where(lever > 0, stress * w.tw * w.d, v_web)
    v_c = maximum(minimum(v_web, v_bending), 0)
    v_s = w.rho_h * minimum(w.fyh, grade(60, w.us)) * w.tw * w.d
    steps = {"v_web": v_web, "v_bending": v_bending, "v_c": v_c, "v_s": v_s}
    return steps | capped(v_c + v_s, times_root(0.83, 10) * w.tw * w.d)
