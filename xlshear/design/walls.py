"""Design strengths and required steel of a wall, to ACI 318-19."""

from typing import Any

from xlshear.algebra.ops import NO_RESULT, ROUNDING, Steps, Value, clip, maximum, minimum, root, sqrt, where
from xlshear.algebra.pieces import Piece, narrowed
from xlshear.algebra.routines import routine
from xlshear.joints import sliding
from xlshear.joints.joint import Joint
from xlshear.mechanics.friction import smooth_stress_limit, usable_yield
from xlshear.mechanics.materials import CRUSHING_STRAIN, ES, grade
from xlshear.quantities.units import STRESS
from xlshear.walls.aci import FIRST_EDITION, ROOT_PSI_EXACT, aci, is_2025
from xlshear.walls.flexure import (
    DEEPEST,
    Section,
    UnevenSection,
    if_carried,
    kinks,
    piece_between,
    section_force,
    section_moment,
    section_neutral_axis,
    section_of,
)
from xlshear.walls.uneven import UnevenWall
from xlshear.walls.wall import Wall

PHI_COMPRESSION = 0.65  # tied sections
PHI_TENSION = 0.90
PROBABLE = 1.25  # times fy


def design_shear(w: Wall, edition: Value = FIRST_EDITION) -> Steps:
    steps = aci(w, w.limit, w.lam, edition, special=getattr(w, "special", True))
    return steps | {"phi_vn": w.phi * steps["vn"]}


def required_steel(w: Wall, edition: Value = FIRST_EDITION) -> Steps:
    """NO_RESULT where the upper limit is exceeded, since then no steel will do."""
    steps = aci(w, w.limit, w.lam, edition, special=getattr(w, "special", True))
    v_needed = abs(w.vu) / w.phi
    # With no horizontal steel there is no yield stress either; the least possible one is then on the safe side.
    rho = maximum(v_needed - steps["v_c"], 0) / (maximum(steps["fy_used"], 100) * w.aw)
    kept = {name: steps[name] for name in ("alpha_c", "fy_used", "v_c", "v_max")}
    return kept | {
        "v_needed": v_needed,
        "rho_needed": rho,
        "rho_required": where(v_needed <= steps["v_max"], rho, NO_RESULT),
    }


def minimum_steel(w: Wall, unamplified: Value = None, edition: Value = FIRST_EDITION) -> Steps:
    """11.6 for any wall; 18.10.2.1 and 18.10.4.3 as well for a special structural wall."""
    steps = required_steel(w, edition)
    del steps["rho_required"]
    low_shear = steps["v_needed"] <= 0.5 * steps["v_c"]
    vu = w.vu if unamplified is None else unamplified
    low_for_special = abs(vu) <= where(w.us, ROOT_PSI_EXACT, 0.083) * w.lam * w.root_fc * w.aw
    grade_60 = where(w.units == "MKS", 4200 * STRESS.size("MKS"), grade(60, w.us)) / ROUNDING
    relaxed_h = low_shear & where(w.special, low_for_special, True) & w.small_bars & (w.fyh >= grade_60)
    by_shape = 0.0025 + 0.5 * (2.5 - w.r) * (maximum(w.rho_h, 0.0025) - 0.0025)
    ordinary = where(
        low_shear,
        where(w.small_bars & (w.fyv >= grade_60), 0.0012, 0.0015),
        maximum(minimum(by_shape, steps["rho_needed"]), 0.0025),
    )
    special = maximum(ordinary, 0.0025, where(w.r <= 2 * ROUNDING, w.rho_h, 0))
    return steps | {
        "rho_h_min": where(relaxed_h, 0.0020, 0.0025),
        "rho_v_min": where(w.special, special, ordinary),
    }


def design_sliding(w: Wall, edition: Value = FIRST_EDITION) -> Steps:
    """Shear friction on the web area, with all the vertical steel."""
    fy_used = usable_yield(maximum(*(fy for _, fy in w.vertical_bars), 100), w.us)
    clamping = sum(area * usable_yield(fy, w.us) for area, fy in w.vertical_bars)
    # Tension needs steel of its own, with its own φ. Before 318-25, compression counts only if it is permanent.
    n_counted = minimum(w.axial / PHI_TENSION, w.axial, where(is_2025(edition), w.axial, w.permanent))
    joint = Joint(
        area=w.aw,
        fc=w.fc,
        avf=clamping / fy_used,
        fy=fy_used,
        axial=n_counted,
        surface=w.surface,
        units=w.units,
    )
    steps = sliding.aci(joint)
    # Lightweight concrete has less friction, and the lower of the two upper limits.
    lam_used = where(is_2025(edition) & (w.surface == "smooth"), 1, minimum(w.lam, 0.85))
    lightweight = minimum(lam_used * steps["v_sum"], smooth_stress_limit(w.fc, w.us) * w.aw)
    phi_vn = w.phi * where(w.lam < 1, lightweight, steps["vn"])
    return {"clamping": clamping, "n_counted": n_counted} | steps | {"phi_vn": phi_vn}


def design_axial(w: Wall) -> Steps:
    """22.4.2: the largest design compression of a tied section."""
    steel = sum(area for area, _ in w.vertical_bars)
    p_0 = 0.85 * w.fc * (w.ag - steel) + sum(area * minimum(fy, grade(80, w.us)) for area, fy in w.vertical_bars)
    return {"p_0": p_0, "phi_pn": PHI_COMPRESSION * 0.80 * p_0}


def tensile_strength(w: Wall) -> Value:
    """22.4.3, nominal."""
    return sum(area * flexural_yield(fy, w.us) for area, fy in w.vertical_bars)


def flexural_yield(fy: Value, us: Value) -> Value:
    """Table 20.2.2.4(a)."""
    return minimum(fy, grade(100, us))


def code_section(w: Wall, overstrength: float = 1) -> Any:
    return section_of(w, lambda fy: overstrength * flexural_yield(fy, w.us))


def about_centroid(w: Wall, moment: Value, axial: Value) -> Value:
    """From a moment about mid-length."""
    return moment + axial * w.offset if isinstance(w, UnevenWall) else moment


def code_moment(w: Wall, overstrength: float = 1) -> Steps:
    """22.2: the nominal moment at the wall's axial force."""
    section = code_section(w, overstrength)
    c = section_neutral_axis(section, w.axial)
    return {"beta_1": section.beta_1, "c": c, "mn": about_centroid(w, section_moment(section, c), w.axial)}


def probable_moment(w: Wall) -> Steps:
    steps = code_moment(w, PROBABLE)
    return {"beta_1": steps["beta_1"], "c": steps["c"], "mpr": steps["mn"]}


def tension_steel(s: Section | UnevenSection) -> tuple[Value, Value]:
    """The depth and the yield strain of the outermost bars in tension."""
    has_end_bars = s.steel_2 > 0
    return s.lw - where(has_end_bars, s.lb_2 / 2, s.lb_2), where(has_end_bars, s.fy_2, s.fyv) / ES


def phi_kinks(d_t: Value, eps_y: Value) -> list[Value]:
    """The depths at which φ starts to rise, and reaches its largest."""
    return [d_t * CRUSHING_STRAIN / (CRUSHING_STRAIN + eps_y + more) for more in (0, 0.003)]


def flexural_phi(c: Value, d_t: Value, eps_y: Value) -> Value:
    """Table 21.2.2."""
    eps_t = CRUSHING_STRAIN * (d_t / c - 1)
    return PHI_COMPRESSION + (PHI_TENSION - PHI_COMPRESSION) * clip((eps_t - eps_y) / 0.003, 0, 1)


@routine
def design_force(s: Section, c: Value, d_t: Value, eps_y: Value) -> Steps:
    return {"force": flexural_phi(c, d_t, eps_y) * section_force(s, c)}


@routine
def transition_depth(piece: Piece, pu: Value, d_t: Value, eps_y: Value, low: Value, high: Value) -> Steps:
    """Where φ changes with the depth, φ Pn = Pu is no quadratic."""
    return {"depth": root(lambda c: pu - flexural_phi(c, d_t, eps_y) * piece.force(c), low, high, 38)}


def depth_in(piece: Piece, pu: Value, d_t: Value, eps_y: Value, low: Value, high: Value) -> Value:
    """Where φ Pn = Pu, between two neighbouring kinks."""
    phi = flexural_phi((low + high) / 2, d_t, eps_y)
    changing = (phi > PHI_COMPRESSION) & (phi < PHI_TENSION)
    return transition_depth.only(changing, piece.depth(pu / phi), piece, pu, d_t, eps_y, low, high)


@routine
def design_depth(s: Section, pu: Value, d_t: Value, eps_y: Value, low: Value, high: Value) -> Steps:
    piece = piece_between(s, low, high)
    return piece._asdict() | {"depth": depth_in(piece, pu, d_t, eps_y, low, high)}


@routine
def design_neutral_axis(s: Section, pu: Value, d_t: Value, eps_y: Value) -> Steps:
    """The depth at which φ Pn = Pu.

    A flanged wall's design curve can fold, and meet Pu more than once. The compression-controlled
    crossing, with the smallest φ, is then the one taken.
    """
    balanced, ductile = phi_kinks(d_t, eps_y)

    def beyond(wanted: Value, c: Value) -> Value:
        return design_force.only(wanted, pu, s, c, d_t, eps_y) < pu

    compression = pu >= PHI_COMPRESSION * section_force(s, balanced)
    start = where(compression, balanced, 0), where(compression, s.lw * DEEPEST, balanced)
    steps = {"balanced": balanced, "ductile": ductile, "compression": compression}
    steps |= narrowed(beyond, [ductile, *kinks(s)], *start)
    return steps | {"depth": if_carried(s, design_depth(s, pu, d_t, eps_y, steps["low"], steps["high"]))}


@routine
def balanced_force(s: Section, d_t: Value, eps_y: Value) -> Steps:
    return {"force": section_force(s, phi_kinks(d_t, eps_y)[0])}


def light_load(w: Wall) -> Value:
    return 0.1 * w.fc * w.ag


def phi_by_load(pu: Value, lightly_loaded: Value, balanced: Value) -> Value:
    """318-25, 21.2.2.3: φ falls in a straight line from Pn = 0.1 fc Ag to the balanced Pn, with φ Pn = Pu."""
    slope = (PHI_TENSION - PHI_COMPRESSION) / maximum(balanced - lightly_loaded, 1)
    at_no_load = PHI_TENSION + slope * lightly_loaded
    on_line = (at_no_load + sqrt(maximum(at_no_load * at_no_load - 4 * slope * pu, 0))) / 2
    applies = (balanced > lightly_loaded) & (pu > PHI_TENSION * lightly_loaded) & (pu < PHI_COMPRESSION * balanced)
    return where(applies, on_line, PHI_TENSION)


def design_point(s: Any, pu: Value, c: Value, phi: Value, most_phi: Value) -> tuple[Value, Value]:
    """The depth and φ, moved along the nominal curve where φ must be lower than the strains allow."""
    return section_neutral_axis.only(most_phi < phi, c, s, pu / most_phi), minimum(phi, most_phi)


def largest_phi(w: Wall, section: Any, wanted: Value) -> Value:
    if wanted is False:
        return PHI_TENSION
    return phi_by_load(w.axial, light_load(w), balanced_force.only(wanted, 0, section, *tension_steel(section)))


def design_moment(w: Wall, edition: Value = FIRST_EDITION) -> Steps:
    """φMn on the design interaction curve, at φPn equal to the axial force."""
    section = code_section(w)
    d_t, eps_y = tension_steel(section)
    c_strains = design_neutral_axis(section, w.axial, d_t, eps_y)
    phi_strains, phi_load = flexural_phi(c_strains, d_t, eps_y), largest_phi(w, section, is_2025(edition))
    c, phi = design_point(section, w.axial, c_strains, phi_strains, phi_load)
    mn = about_centroid(w, section_moment(section, c), w.axial / phi)
    axial = design_axial(w)
    return axial | {
        "beta_1": section.beta_1,
        "d_t": d_t,
        "eps_y": eps_y,
        "c_strains": c_strains,
        "phi_strains": phi_strains,
        "phi_load": phi_load,
        "c": c,
        "phi_flexure": phi,
        "mn": mn,
        "phi_mn": where(w.axial <= axial["phi_pn"], phi * mn, NO_RESULT),
    }
