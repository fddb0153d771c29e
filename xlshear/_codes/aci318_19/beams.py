"""Coupling beams"""

from xlshear._codes.aci318_19.boundary_elements import confinement, core_side
from xlshear._codes.aci318_19.flexure import PROBABLE
from xlshear._codes.aci318_19.materials import by_grade, flexural_yield
from xlshear._codes.aci318_19.phi import PHI_DIAGONAL, PHI_SHEAR, PHI_TENSION
from xlshear._codes.aci318_19.shear import segment_limit, shared_limit
from xlshear._codes.code import CONFIRMED, rule
from xlshear._codes.constants import length, stress, times_root_fc
from xlshear.algebra.ops import ROUNDING, Steps, Value, first_of, maximum, minimum, sin, sqrt
from xlshear.mechanics.materials import grade
from xlshear.quantities.fields import Member

FEWEST_DIAGONAL_BARS, FEWEST_LAYERS = 4, 2


@rule(CONFIRMED)
def allowed_kind(beam: Member, lam: Value = 1.0) -> Steps:
    """18.10.7: a beam with ln/h ≥ 4 is conventional. One with ln/h < 2 and Vu ≥ 0.33 λ √fc Acw is diagonal."""
    v_diagonal = times_root_fc(beam.us, 0.33, 4) * lam * sqrt(beam.fc) * beam.bw * beam.h
    kind = first_of(
        (beam.ln * ROUNDING >= 4 * beam.h, "conventional"),
        ((beam.ln * ROUNDING < 2 * beam.h) & (abs(beam.vu) >= v_diagonal), "diagonal"),
        "either",
    )
    return {"v_diagonal": v_diagonal, "kind": kind}


@rule(CONFIRMED)
def diagonal_strength(beam: Member) -> Steps:
    """18.10.7.4: Vn = 2 Avd fy sin α, and at most 0.83 √fc Acw, with φ = 0.85."""
    v_s = 2 * beam.avd * flexural_yield(beam.fy, beam.us) * sin(beam.angle)
    v_max = segment_limit(beam.us) * sqrt(beam.fc) * beam.bw * beam.h
    return {"v_s": v_s, "v_max": v_max, "phi_vn": PHI_DIAGONAL * minimum(v_s, v_max)}


@rule(CONFIRMED)
def fewest_diagonal_bars() -> Steps:
    """18.10.7.4: each diagonal has at least four bars, in two layers or more."""
    return {"count": FEWEST_DIAGONAL_BARS, "layers": FEWEST_LAYERS}


@rule(CONFIRMED)
def section_hoops(beam: Member) -> Steps:
    """18.10.7.4(d): hoops confine the whole section, with the Ash of a boundary element.

    Ours: hoops round each diagonal are NOT COVERED.
    """
    across, up = core_side(beam.bw, beam.cover), core_side(beam.h, beam.cover)
    k = confinement(beam.bw * beam.h, across * up, beam)
    per_side = k * beam.sv
    return {"core_1": across, "core_2": up, "k_hoops": k, "a_upright": per_side * across, "a_level": per_side * up}


@rule(CONFIRMED)
def widest_legs(us: Value) -> Value:
    """18.10.7.4(d): their legs are within 200 mm, both ways."""
    return length(us, 200, 8)


@rule(CONFIRMED)
def diagonal_hoop_spacing(beam: Member) -> Steps:
    """18.10.7.4(d): they are within 6 db and 150 mm along the beam."""
    return {"s_hoops": minimum(6 * beam.bar, length(beam.us, 150, 6))}


@rule(CONFIRMED)
def least_beam_width(beam: Member) -> Value:
    """18.6: a conventional beam is at least 0.3 h or 250 mm wide."""
    return minimum(0.3 * beam.h, length(beam.us, 250, 10))


@rule(CONFIRMED)
def beam_steel_limits(beam: Member) -> Steps:
    """18.6.3.1: each face has a ratio of at least 0.25 √fc/fy and 1.4/fy, and at most 0.025; above Grade 420, 0.02.

    Ours: bars above Grade 550 are NOT COVERED.
    """
    least = maximum(times_root_fc(beam.us, 0.25, 3) * sqrt(beam.fc), stress(beam.us, 1.4, 200))
    return {"rho_min": least / flexural_yield(beam.fy, beam.us), "rho_max": by_grade(beam, 0.025, 0.02, 0.02)}


@rule(CONFIRMED)
def has_middle(beam: Member) -> Value:
    """18.6.4: hoops are close over 2h from each end, so only a span of over 4h has a middle part."""
    return beam.ln > 4 * beam.h * ROUNDING


@rule(CONFIRMED)
def conventional_hoop_spacing(beam: Member) -> Steps:
    """18.6.4: there they are within d/4, 150 mm, and 6, 5 or 4 db by the grade. Between, within d/2."""
    close = minimum(beam.d / 4, length(beam.us, 150, 6), by_grade(beam, 6, 5, 4) * beam.bar)
    return {"s_between": beam.d / 2, "s_hoops": close}


@rule(CONFIRMED)
def beam_moments(beam: Member) -> Steps:
    """22.2: φMn, with φ = 0.90, is at least Mu. Mpr takes 1.25 fy.

    Ours: the bars in compression, and any axial force, are ignored.
    """

    def moment(bar_stress: Value) -> Value:
        force = bar_stress * beam.steel
        return force * (beam.d - minimum(force / (0.85 * beam.fc * beam.bw), beam.d) / 2)

    fy = flexural_yield(beam.fy, beam.us)
    return {"mpr": moment(PROBABLE * fy), "phi_mn": PHI_TENSION * moment(fy)}


@rule(CONFIRMED)
def beam_design_shear(beam: Member) -> Steps:
    """18.6.5.1: Ve = 2 Mpr/ln plus the shear of gravity, and at least Vu."""
    mpr = beam_moments(beam)["mpr"]
    return {"mpr": mpr, "ve": maximum(2 * mpr / beam.ln + abs(beam.gravity), abs(beam.vu))}


@rule(CONFIRMED)
def conventional_strength(beam: Member) -> Steps:
    """18.6.5.2, 22.5: Vn = Av fyt d/s, and at most 0.66 √fc bw d.

    Ours: the concrete carries no shear, and the wider of the two spacings counts.
    """
    v_s = beam.av * minimum(beam.fyt, grade(100, beam.us)) * beam.d / beam.sv
    v_max = shared_limit(beam.us) * sqrt(beam.fc) * beam.bw * beam.d
    return {"v_s": v_s, "v_max": v_max, "phi_vn": PHI_SHEAR * minimum(v_s, v_max)}
