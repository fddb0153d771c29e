"""The web's steel, and the least steel at the ends"""

from xlshear._codes.aci318_19.boundary_need import height_from_critical_section
from xlshear._codes.aci318_19.materials import flexural_yield
from xlshear._codes.code import CONFIRMED, InForce, rule
from xlshear._codes.constants import KGF_PER_CM2, length, times_root_fc
from xlshear.algebra.ops import ROUNDING, Steps, Value, first_of, maximum, minimum, sqrt, where
from xlshear.quantities.fields import Member
from xlshear.walls.wall import Wall

SMALL_BAR = 16  # mm, which No. 5 is within
END_SHARE = 0.15  # of lw: the length at each end that needs its least steel


@rule(CONFIRMED)
def minimum_steel(code: InForce, wall: Wall, unamplified: Value = None) -> Steps:
    """18.10.2.1, 18.10.4.3; ordinary walls 11.6: both ratios are at least 0.0025.

    Under a shear of half φVc, small bars of Grade 420 may have 0.0020 across, and an ordinary wall 0.0012 or 0.0015
    upright. In a special wall that relief also needs Vu within 0.083 λ √fc Acv. A squat wall's upright steel follows
    its horizontal steel. In any units, 4,200 kgf/cm² and 60,000 psi count as Grade 420.
    """
    steps: Steps = code.required_shear_steel(wall)
    del steps["rho_required"]
    low_shear = steps["v_needed"] <= 0.5 * steps["v_c"]
    vu = wall.vu if unamplified is None else unamplified
    low_for_special = abs(vu) <= times_root_fc(wall.us, 0.083, 1) * wall.lam * wall.root_fc * wall.aw
    grade_420 = 4200 * KGF_PER_CM2 / ROUNDING
    relaxed_h = low_shear & where(wall.special, low_for_special, True) & wall.small_bars & (wall.fyh >= grade_420)
    by_shape = 0.0025 + 0.5 * (2.5 - wall.r) * (maximum(wall.rho_h, 0.0025) - 0.0025)
    ordinary = where(
        low_shear,
        where(wall.small_bars & (wall.fyv >= grade_420), 0.0012, 0.0015),
        maximum(minimum(by_shape, steps["rho_needed"]), 0.0025),
    )
    special = maximum(ordinary, 0.0025, where(wall.r <= 2 * ROUNDING, wall.rho_h, 0))
    return steps | {
        "rho_h_min": where(relaxed_h, 0.0020, 0.0025),
        "rho_v_min": where(wall.special, special, ordinary),
    }


@rule(CONFIRMED)
def least_curtains(wall: Member, lam: Value = 1.0, special: Value = True) -> Steps:
    """18.10.2.2, 11.7.2.3; ordinary walls 11.7.2.3: a wall over 250 mm thick has two curtains.

    So has a special wall with hw/lw of 2 or more, or with a Vu, from the analysis, over 0.17 λ √fc Acv.
    """
    v_two = times_root_fc(wall.us, 0.17, 2) * lam * sqrt(wall.fc) * wall.tw * wall.lw
    seismic = special & ((wall.hw * ROUNDING >= 2 * wall.lw) | (abs(wall.vu) > v_two))
    return {"v_two": v_two, "curtains_min": where(seismic | (wall.tw > length(wall.us, 250, 10) * ROUNDING), 2, 1)}


@rule(CONFIRMED)
def largest_spacings(wall: Member, shear_steel: Value = True) -> Steps:
    """11.7.2, 11.7.3: web bars are at most 3 tw and 450 mm apart.

    Where the wall needs shear steel for strength, horizontal bars are also within lw/5, and upright ones within lw/3.
    """
    general = minimum(3 * wall.tw, length(wall.us, 450, 18))
    return {
        "s_h_max": where(shear_steel, minimum(general, wall.lw / 5), general),
        "s_v_max": where(shear_steel, minimum(general, wall.lw / 3), general),
    }


@rule(CONFIRMED)
def least_end_steel(end: Member) -> Steps:
    """18.10.2.4(a): a continuous wall or pier with hw/lw ≥ 2 has a ratio of 0.5 √fc/fy within 0.15 lw of each end."""
    return {"rho_end_min": times_root_fc(end.us, 0.50, 6) * sqrt(end.fc) / flexural_yield(end.fy, end.us)}


def end_steel(end: Member) -> Steps:
    reach = END_SHARE * end.lw
    inside = minimum(end.lb, reach)
    return {"l_end": reach, "rho_end": (end.rho_b * inside + end.rho_v * (reach - inside)) / reach}


@rule(CONFIRMED)
def end_steel_needed(end: Member, fyv: Value) -> Steps:
    """18.10.2.4(a): the end has that ratio.

    Ours: its ratio is the average over 0.15 lw. Where web bars count too, the lower yield stress is taken.
    """
    steel = end_steel(end)
    fy = where(end.lb * ROUNDING < steel["l_end"], minimum(end.fy, fyv), end.fy)
    return steel | least_end_steel(Member(units=end.units, fc=end.fc, fy=fy))


@rule(CONFIRMED)
def end_steel_height(wall: Member) -> Steps:
    """18.10.2.4(b): that steel runs for max(lw, Mu/3Vu) above and below the critical section."""
    return height_from_critical_section(wall, 3)


@rule(CONFIRMED)
def share_of_end_steel(within_the_height: Value, next_to_it: Value) -> Value:
    """18.10.2.4: at most half of it may stop at one level.

    Ours: the next storey has half of the least ratio.
    """
    return first_of((within_the_height, 1), (next_to_it, 0.5), 0)
