"""Curtains, spacings, end steel, hoops and ties of a wall: ACI 318-19, 11.7, 18.10.2 and 18.10.6."""

from xlshear.algebra.ops import ROUNDING, Steps, Value, ceiling, clip, first_of, maximum, minimum, sqrt, where
from xlshear.mechanics.materials import grade
from xlshear.quantities.fields import Member
from xlshear.quantities.units import INCH, PSI
from xlshear.walls.aci import ROOT_PSI_EXACT

SMALL_BAR = 16  # mm, which No. 5 is within
END_SHARE = 0.15  # of lw: the length at each end that needs its least steel


def length(us: Value, millimetres: float, inches: float) -> Value:
    """As the SI or the inch-pound edition has it."""
    return where(us, inches * INCH, millimetres)


def least_curtains(w: Member, lam: Value = 1.0, special: Value = True) -> Steps:
    """18.10.2.2 and 11.7.2.3, with the shear of the analysis."""
    v_two = where(w.us, 2 * ROOT_PSI_EXACT, 0.17) * lam * sqrt(w.fc) * w.tw * w.lw
    seismic = special & ((w.hw * ROUNDING >= 2 * w.lw) | (abs(w.vu) > v_two))
    return {"v_two": v_two, "curtains_min": where(seismic | (w.tw > length(w.us, 250, 10) * ROUNDING), 2, 1)}


def largest_spacings(w: Member, shear_steel: Value = True) -> Steps:
    """11.7.2 and 11.7.3. `shear_steel` is whether the wall needs any for strength."""
    general = minimum(3 * w.tw, length(w.us, 450, 18))
    return {
        "s_h_max": where(shear_steel, minimum(general, w.lw / 5), general),
        "s_v_max": where(shear_steel, minimum(general, w.lw / 3), general),
    }


def within_pier_spacing(s_h_max: Value, is_pier: Value, us: Value) -> Value:
    """18.10.8.1(d): a wall pier's horizontal steel is closer than a wall's."""
    return where(is_pier, minimum(s_h_max, length(us, 150, 6)), s_h_max)


def least_end_steel(w: Member) -> Steps:
    """18.10.2.4(a)."""
    return {"rho_end_min": where(w.us, 6 * ROOT_PSI_EXACT, 0.50) * sqrt(w.fc) / minimum(w.fy, grade(100, w.us))}


def end_steel(w: Member) -> Steps:
    """The vertical ratio over 0.15 lw. Averaging the end's and the web's by length is ours."""
    reach = END_SHARE * w.lw
    inside = minimum(w.lb, reach)
    return {"l_end": reach, "rho_end": (w.rho_b * inside + w.rho_v * (reach - inside)) / reach}


def confinement(gross: Value, core: Value, w: Member) -> Value:
    """Table 18.10.6.4(g) and 18.10.7.4: the hoops' area over their spacing and the core's side."""
    return maximum(0.3 * (gross / core - 1), 0.09) * w.fc / minimum(w.fyt, grade(100, w.us))


def core_side(side: Value, cover: Value) -> Value:
    return maximum(side - 2 * cover, 1)


def hoop_areas(w: Member) -> Steps:
    """For an element `length` along the wall and `width` across it."""
    along, across = core_side(w.length, w.cover), core_side(w.width, w.cover)
    k = confinement(w.length * w.width, along * across, w)
    return {"core_1": along, "core_2": across, "k_hoops": k, "a_across": k * w.sv * along, "a_along": k * w.sv * across}


def by_grade(w: Member, up_to_420: Value, up_to_550: Value, higher: Value) -> Value:
    """A grade between two takes the rule of the higher: ours."""
    return first_of(
        (w.fy <= grade(60, w.us) * ROUNDING, up_to_420), (w.fy <= grade(80, w.us) * ROUNDING, up_to_550), higher
    )


def tie_spacing(w: Member, hinge: Value = True) -> Steps:
    """Table 18.10.6.5(b)."""
    six, eight = length(w.us, 150, 6), length(w.us, 200, 8)
    diameters = where(hinge, by_grade(w, 6, 5, 4), by_grade(w, 8, 6, 6))
    return {"s_ties": minimum(diameters * w.bar, where(hinge, six, by_grade(w, eight, six, six)))}


def widest_held(us: Value) -> Value:
    return length(us, 350, 14)


def largest_hx(w: Member) -> Steps:
    """18.10.6.4(f)."""
    return {"hx_max": minimum(widest_held(w.us), 2 * w.width / 3)}


def hoop_spacing(w: Member) -> Steps:
    """18.10.6.4(e)."""
    least = length(w.us, 100, 4)
    s_o = clip(least + (widest_held(w.us) - w.hx) / 3, least, length(w.us, 150, 6))
    s_ties = tie_spacing(w)["s_ties"]
    return {"s_o": s_o, "s_ties": s_ties, "s_hoops": minimum(minimum(w.width, w.length) / 3, s_ties, s_o)}


def tie_threshold(w: Member) -> Steps:
    """18.10.6.5(b): the end steel above which ties are needed."""
    return {"rho_ties": where(w.us, 400 * PSI, 2.8) / w.fy}


def hook_threshold(w: Member, lam: Value = 1.0) -> Steps:
    """18.10.6.5(a)."""
    return {"v_hooks": where(w.us, ROOT_PSI_EXACT, 0.083) * lam * sqrt(w.fc) * w.tw * w.lw}


def legs_on(side: Value, e: Member) -> Value:
    """The fewest legs that hold bars at no more than hx along one side. Counting them so is ours."""
    return maximum(ceiling((side - 2 * (e.cover + e.bar_t) - e.bar) / e.hx), 1) + 1
