"""Coupling beams: ACI 318-19, 18.10.7, and 18.6.3 to 18.6.5."""

from xlshear.algebra.ops import ROUNDING, Steps, Value, first_of, maximum, minimum, sin, sqrt, where
from xlshear.design.detailing import by_grade, confinement, core_side, length
from xlshear.design.seismic import PHI_SHEAR
from xlshear.design.walls import PHI_TENSION, PROBABLE, flexural_yield
from xlshear.mechanics.materials import grade
from xlshear.quantities.fields import Member
from xlshear.quantities.units import PSI
from xlshear.walls.aci import FIRST_EDITION, ROOT_PSI_EXACT, is_2025, segment_limit, shared_limit

PHI_DIAGONAL = 0.85
FEWEST_DIAGONAL_BARS, FEWEST_LAYERS = 4, 2


def allowed_kind(b: Member, lam: Value = 1.0) -> Steps:
    v_diagonal = where(b.us, 4 * ROOT_PSI_EXACT, 0.33) * lam * sqrt(b.fc) * b.bw * b.h
    kind = first_of(
        (b.ln * ROUNDING >= 4 * b.h, "conventional"),
        ((b.ln * ROUNDING < 2 * b.h) & (abs(b.vu) >= v_diagonal), "diagonal"),
        "either",
    )
    return {"v_diagonal": v_diagonal, "kind": kind}


def diagonal_strength(b: Member) -> Steps:
    v_s = 2 * b.avd * flexural_yield(b.fy, b.us) * sin(b.angle)
    v_max = segment_limit(b.us) * sqrt(b.fc) * b.bw * b.h
    return {"v_s": v_s, "v_max": v_max, "phi_vn": PHI_DIAGONAL * minimum(v_s, v_max)}


def section_hoops(b: Member) -> Steps:
    """18.10.7.4(d): the legs that confine the whole section."""
    across, up = core_side(b.bw, b.cover), core_side(b.h, b.cover)
    k = confinement(b.bw * b.h, across * up, b)
    return {"core_1": across, "core_2": up, "k_hoops": k, "a_upright": k * b.sv * across, "a_level": k * b.sv * up}


def widest_legs(us: Value) -> Value:
    return length(us, 200, 8)


def diagonal_hoop_spacing(b: Member, edition: Value = FIRST_EDITION) -> Steps:
    return {"s_hoops": minimum(where(is_2025(edition), by_grade(b, 6, 5, 4), 6) * b.bar, length(b.us, 150, 6))}


def conventional_hoop_spacing(b: Member) -> Steps:
    """Over 2h from each end, and between."""
    return {"s_between": b.d / 2, "s_hoops": minimum(b.d / 4, length(b.us, 150, 6), by_grade(b, 6, 5, 4) * b.bar)}


def _moment(b: Member, stress: Value) -> Value:
    force = stress * b.steel
    return force * (b.d - minimum(force / (0.85 * b.fc * b.bw), b.d) / 2)


def moments(b: Member) -> Steps:
    """With the same steel on each face, of which that in compression is ignored."""
    fy = flexural_yield(b.fy, b.us)
    return {"mpr": _moment(b, PROBABLE * fy), "phi_mn": PHI_TENSION * _moment(b, fy)}


def design_shear(b: Member) -> Steps:
    mpr = moments(b)["mpr"]
    return {"mpr": mpr, "ve": maximum(2 * mpr / b.ln + abs(b.gravity), abs(b.vu))}


def conventional_strength(b: Member) -> Steps:
    """Leaving out the concrete in every case is ours."""
    v_s = b.av * minimum(b.fyt, grade(100, b.us)) * b.d / b.sv
    v_max = shared_limit(b.us) * sqrt(b.fc) * b.bw * b.d
    return {"v_s": v_s, "v_max": v_max, "phi_vn": PHI_SHEAR * minimum(v_s, v_max)}


def steel_limits(b: Member) -> Steps:
    least = maximum(where(b.us, 3 * ROOT_PSI_EXACT, 0.25) * sqrt(b.fc), where(b.us, 200 * PSI, 1.4))
    return {"rho_min": least / flexural_yield(b.fy, b.us), "rho_max": by_grade(b, 0.025, 0.02, 0.02)}


def least_width(b: Member) -> Value:
    return minimum(0.3 * b.h, length(b.us, 250, 10))
