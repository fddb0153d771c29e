"""Wall piers that are like columns

A `pier` is `lw` by `tw`, with hoops round the whole of it: their `cover`, `fyt`, spacing `sv` and `hx`.
"""

from xlshear._codes.aci318_19.boundary_elements import confinement, core_side, spacing_by_held_bars, widest_held
from xlshear._codes.aci318_19.materials import by_grade, capped_root_fc
from xlshear._codes.aci318_19.phi import PHI_SHEAR
from xlshear._codes.aci318_19.shear import shared_limit
from xlshear._codes.code import CONFIRMED, rule
from xlshear._codes.constants import length, stress, times_root_fc
from xlshear.algebra.ops import ROUNDING, Steps, Value, maximum, minimum, sqrt, where
from xlshear.mechanics.materials import grade
from xlshear.quantities.fields import Member


@rule(CONFIRMED)
def column_steel_limits() -> Steps:
    """18.7.4.1: its vertical steel is from 1 to 6 % of the section."""
    return {"rho_min": 0.01, "rho_max": 0.06}


@rule(CONFIRMED)
def is_heavily_loaded(pier: Member) -> Value:
    """18.7.5.2(f): where Pu is over 0.3 Ag fc, or fc over 70 MPa, every bar is held."""
    by_load = pier.axial > 0.3 * pier.lw * pier.tw * pier.fc * ROUNDING
    return by_load | (pier.fc > stress(pier.us, 70, 10_000) * ROUNDING)


@rule(CONFIRMED)
def column_hx(pier: Member) -> Steps:
    """18.7.5.2: the held bars are within 350 mm, and within 200 mm where every bar is held."""
    return {"hx_max": where(is_heavily_loaded(pier), length(pier.us, 200, 8), widest_held(pier.us))}


@rule(CONFIRMED)
def column_hoop_spacing(pier: Member) -> Steps:
    """18.7.5.3: hoops are within a quarter of the smaller side, so, and 6 db; above Grade 420, 5 db.

    Ours: they run over the whole height. Bars above Grade 550 take 4 db, as in a wall.
    """
    s_o, by_bars = spacing_by_held_bars(pier), by_grade(pier, 6, 5, 4) * pier.bar
    return {"s_o": s_o, "s_ties": by_bars, "s_hoops": minimum(minimum(pier.lw, pier.tw) / 4, by_bars, s_o)}


@rule(CONFIRMED)
def column_confinement(pier: Member) -> Steps:
    """18.7.5.4: Ash/(s bc) is as in a boundary element. Where every bar is held, it is also 0.2 kf kn Pu/(fyt Ach).

    kf = fc/175 + 0.6, and at least 1. kn = nl/(nl − 2), for nl held bars. Pu is the largest of the seismic rows.
    """
    along, across = core_side(pier.lw, pier.cover), core_side(pier.tw, pier.cover)
    as_a_wall = confinement(pier.lw * pier.tw, along * across, pier)
    k_f, k_n = maximum(pier.fc / stress(pier.us, 175, 25_000) + 0.6, 1), pier.held / (pier.held - 2)
    by_load = 0.2 * k_f * k_n * pier.axial / (minimum(pier.fyt, grade(100, pier.us)) * along * across)
    return {
        "core_1": along,
        "core_2": across,
        "k_wall": as_a_wall,
        "k_f": k_f,
        "k_n": k_n,
        "k_load": by_load,
        "k_hoops": where(is_heavily_loaded(pier), maximum(as_a_wall, by_load), as_a_wall),
    }


@rule(CONFIRMED)
def column_shear_strength(pier: Member, lam: Value = 1.0, seismic: Value = True) -> Steps:
    """18.7.6.2, 22.5: Vn = 0.17 λ √fc tw d + Av fyt d/s, with d = 0.8 lw and the hoops' part at most 0.66 √fc tw d.

    Vc is 0 where the least seismic Pu is under Ag fc/20. fyt is at most 550 MPa, and φ is 0.75.

    Ours: the earthquake is taken to give half of the shear or more. In any other row, Vc is 0 in tension.
    """
    d, root_fc = 0.8 * pier.lw, capped_root_fc(pier)
    has_concrete = pier.axial * ROUNDING >= where(seismic, pier.lw * pier.tw * pier.fc / 20, 0)
    v_c = where(has_concrete, times_root_fc(pier.us, 0.17, 2) * lam * root_fc * pier.tw * d, 0)
    v_s = pier.av * minimum(pier.fyt, grade(80, pier.us)) * d / pier.sv
    v_max = shared_limit(pier.us) * sqrt(pier.fc) * pier.tw * d
    return {"d": d, "v_c": v_c, "v_s": v_s, "v_max": v_max, "phi_vn": PHI_SHEAR * (v_c + minimum(v_s, v_max))}
