"""Where a special boundary element is needed"""

from xlshear._codes.aci318_19.shear import shared_limit
from xlshear._codes.code import CONFIRMED, rule
from xlshear.algebra.ops import Steps, Value, maximum, minimum, sqrt, where
from xlshear.quantities.fields import Member
from xlshear.walls.wall import Wall

ENDING_STRESS = 0.15  # of fc
ENDLESS = 1e6  # times lw: the height of the hinge where there is no shear


@rule(CONFIRMED)
def depth_limit(wall: Member, floor: Value = 0.005, multiplier: Value = 1.5) -> Steps:
    """18.10.6.2: a slender wall needs one where c ≥ lw/(600 × 1.5 du/hwcs), with du/hwcs at least 0.005."""
    drift = multiplier * maximum(wall.du / wall.hw, floor)
    return {"drift": drift, "c_limit": wall.lw / (600 * drift)}


def height_from_critical_section(wall: Member, divisor: int) -> Steps:
    """max(lw, Mu/(divisor Vu)), with the shear of the analysis."""
    with_no_shear = where(wall.mu == 0, 0, ENDLESS * wall.lw)
    span = where(wall.vu == 0, with_no_shear, abs(wall.mu) / (divisor * maximum(abs(wall.vu), 1e-30)))
    return {"height": maximum(wall.lw, span)}


@rule(CONFIRMED)
def hinge_height(wall: Member) -> Steps:
    """18.10.6.2(b): it then runs for max(lw, Mu/4Vu) above and below the critical section.

    Ours: a storey that this height reaches needs it throughout, for no smaller a c than the critical section's.
    With no elevations, it reaches every storey.
    """
    return height_from_critical_section(wall, 4)


@rule(CONFIRMED)
def drift_capacity(end: Member) -> Steps:
    """18.10.6.2(b): and it is at least √(0.025 c lw) wide, or its drift capacity is at least 1.5 du/hwcs.

    That capacity is (4 − (lw/b)(c/b)/50 − Ve/(0.66 √fc Acv))/100, and at least 0.015.
    """
    enough = sqrt(0.025 * end.c * end.lw)
    shear_index = abs(end.ve) / (shared_limit(end.us) * sqrt(end.fc) * end.tw * end.lw)
    capacity = maximum(0.015, (4 - (end.lw / end.width) * (end.c / end.width) / 50 - shear_index) / 100)
    demand = 1.5 * end.du / end.hwcs
    return {
        "width_enough": enough,
        "shear_index": shear_index,
        "drift_capacity": capacity,
        "drift_demand": demand,
        "drift_ratio": minimum(enough / end.width, demand / capacity),
    }


def stress_at_edge(wall: Wall, moment: Value) -> Value:
    """Elastic, on the gross section, at the end that a positive moment compresses."""
    return wall.axial / wall.ag + moment * ((wall.lw / 2 + wall.offset) / wall.inertia)


@rule(CONFIRMED)
def stress_ratio(wall: Wall, share: Value = 0.2) -> Steps:
    """18.10.6.3: any other special wall needs one where the elastic stress at its edge is over 0.2 fc."""
    edge_stress = stress_at_edge(wall, abs(wall.mu))
    return {"edge_stress": edge_stress, "stress_ratio": edge_stress / (share * wall.fc)}


@rule(CONFIRMED)
def ending_stress(share: Value) -> Value:
    """18.10.6.3: it goes on, up and down the wall, until that stress is under 0.15 fc.

    Ours: with a lower `share` than 0.2, it goes on to three quarters of that. A storey that cannot be checked is
    taken to start one in those beside it.
    """
    return minimum(ENDING_STRESS, 0.75 * share)
