"""Coupling beams"""

from xlshear._codes.aci318_19.boundary_elements import confinement, core_side
from xlshear._codes.aci318_19.flexure import PROBABLE, rectangle_strength
from xlshear._codes.aci318_19.materials import by_grade, flexural_yield
from xlshear._codes.aci318_19.phi import PHI_DIAGONAL, PHI_SHEAR, PHI_TENSION
from xlshear._codes.aci318_19.shear import segment_limit, shared_limit
from xlshear._codes.code import CONFIRMED, OURS, InForce, rule
from xlshear._codes.constants import length, stress, times_root_fc
from xlshear.algebra.ops import ROUNDING, Steps, Value, atan, first_of, maximum, minimum, otherwise, sin, sqrt
from xlshear.mechanics.materials import block_factor, grade
from xlshear.quantities.fields import Member
from xlshear.walls._layout import USUAL_INSET
from xlshear.walls._sections import TwoLayers, layers_moment
from xlshear.walls.flexure import section_neutral_axis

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


@rule(OURS)
def usual_group_inset(beam: Member) -> Value:
    """18.10.7.4: unless you give it, a diagonal group's centre is cover + bar_t + 1.5 db from the face."""
    return beam.cover + beam.bar_t + 1.5 * beam.bar


@rule(OURS)
def steepest_diagonal(beam: Member) -> Steps:
    """18.10.7.4: the diagonals fit at an angle of at most atan((h − 2y)/ln), with y from a face to a group's centre."""
    return {"slope": atan((beam.h - 2 * beam.y) / beam.ln)}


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
def fewest_beam_bars() -> Steps:
    """18.6.3.1, 18.6.4: it has at least two bars on each face, and hoops of at least two legs."""
    return {"count": 2, "legs": 2}


@rule(OURS)
def largest_beam_compression(beam: Member) -> Value:
    """18.6.4.7: a beam with a compression above 0.1 fc Ag needs a column's hoops, and is NOT COVERED."""
    return 0.1 * beam.fc * beam.bw * beam.h


def _section(beam: Member, overstrength: float) -> TwoLayers:
    h, fy = otherwise(getattr(beam, "h", None), beam.d + USUAL_INSET), flexural_yield(beam.fy, beam.us)
    return TwoLayers(
        h, beam.bw, beam.fc, block_factor(beam.fc), beam.steel, overstrength * fy, minimum(h - beam.d, h / 2)
    )


@rule(CONFIRMED)
def beam_probable_moment(beam: Member) -> Steps:
    """18.6.5.1: Mpr takes 1.25 fy, and counts the bars in compression.

    Ours: it is taken at the beam's largest compression, and a tension does not lower it.
    """
    section = _section(beam, PROBABLE)
    c = section_neutral_axis(section, maximum(getattr(beam, "axial", 0), 0))
    return {"c": c, "mpr": layers_moment(section, c)}


@rule(CONFIRMED)
def beam_flexure(code: InForce, beam: Member, wanted: Value = True) -> Steps:
    """22.2: φMn, at the row's axial force, is at least Mu."""
    return {"phi_mn": rectangle_strength(code, beam, _section(beam, 1), wanted)}


def beam_moments(beam: Member) -> Steps:
    """Where the depth is not known: φMn from the bars in tension alone, which is on the safe side."""
    force = flexural_yield(beam.fy, beam.us) * beam.steel
    lever = beam.d - minimum(force / (0.85 * beam.fc * beam.bw), beam.d) / 2
    return beam_probable_moment(beam) | {"phi_mn": PHI_TENSION * force * lever}


@rule(CONFIRMED)
def beam_design_shear(beam: Member) -> Steps:
    """18.6.5.1: Ve = 2 Mpr/ln plus the shear of gravity, and at least Vu."""
    mpr = beam_probable_moment(beam)["mpr"]
    return {"mpr": mpr, "ve": maximum(2 * mpr / beam.ln + abs(beam.gravity), abs(beam.vu))}


@rule(CONFIRMED)
def conventional_strength(beam: Member) -> Steps:
    """18.6.5.2, 22.5: Vn = Av fyt d/s, and at most 0.66 √fc bw d.

    Ours: the concrete carries no shear, and the wider of the two spacings counts.
    """
    v_s = beam.av * minimum(beam.fyt, grade(100, beam.us)) * beam.d / beam.sv
    v_max = shared_limit(beam.us) * sqrt(beam.fc) * beam.bw * beam.d
    return {"v_s": v_s, "v_max": v_max, "phi_vn": PHI_SHEAR * minimum(v_s, v_max)}
