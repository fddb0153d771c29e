"""Special boundary elements, their need and their size: ACI 318-19, 18.10.6."""

from xlshear.algebra.ops import ROUNDING, Steps, Value, maximum, minimum, sqrt, where
from xlshear.quantities.fields import Member
from xlshear.quantities.units import INCH
from xlshear.walls.aci import shared_limit
from xlshear.walls.wall import Wall

ENDING_STRESS = 0.15  # of fc: an element that the stress called for continues until it falls below this
ENDLESS = 1e6  # times lw: the height of the hinge where there is no shear


def _one_foot(us: Value) -> Value:
    return where(us, 12 * INCH, 300)


def depth_limit(w: Member, floor: Value = 0.005, multiplier: Value = 1.5) -> Steps:
    drift = multiplier * maximum(w.du / w.hw, floor)
    return {"drift": drift, "c_limit": w.lw / (600 * drift)}


def stress_ratio(w: Wall, share: Value = 0.2) -> Steps:
    edge_stress = stress_at_edge(w, abs(w.mu))
    return {"edge_stress": edge_stress, "stress_ratio": edge_stress / (share * w.fc)}


def stress_at_edge(w: Wall, moment: Value) -> Value:
    """Elastic, on the gross section, at the end that a positive moment compresses."""
    return w.axial / w.ag + moment * ((w.lw / 2 + w.offset) / w.inertia)


def confined_length(w: Member, flange: Value = 0.0) -> Steps:
    """`flange` is the thickness of a flange at that end, beyond which some web must be confined too."""
    by_depth = maximum(w.c - 0.1 * w.lw, w.c / 2)
    return {"length": maximum(by_depth, where(flange > 0, flange + _one_foot(w.us), 0))}


def _reach(w: Member, divisor: int) -> Steps:
    """With the shear of the analysis."""
    span = where(w.vu == 0, where(w.mu == 0, 0, ENDLESS * w.lw), abs(w.mu) / (divisor * maximum(abs(w.vu), 1e-30)))
    return {"height": maximum(w.lw, span)}


def hinge_height(w: Member) -> Steps:
    """18.10.6.2(b)(i)."""
    return _reach(w, 4)


def end_steel_height(w: Member) -> Steps:
    """18.10.2.4(b)."""
    return _reach(w, 3)


def least_width(w: Member, slender: Value = True) -> Steps:
    """18.10.6.4(b) and (c)."""
    deep = slender & (w.c * ROUNDING >= 3 * w.lw / 8)
    return {"width": maximum(w.hu / 16, where(deep, _one_foot(w.us), 0))}


def zone_width(w: Member) -> Value:
    """The width of the compression zone: its average, where it reaches past the end element."""
    return w.tw + (w.tb - w.tw) * minimum(w.lb / w.c, 1)


def drift_capacity(w: Member) -> Steps:
    """18.10.6.2(b)(ii) and (iii). Either of the two is enough."""
    enough = sqrt(0.025 * w.c * w.lw)
    shear_index = abs(w.ve) / (shared_limit(w.us) * sqrt(w.fc) * w.tw * w.lw)
    capacity = maximum(0.015, (4 - (w.lw / w.width) * (w.c / w.width) / 50 - shear_index) / 100)
    demand = 1.5 * w.du / w.hwcs
    return {
        "width_enough": enough,
        "shear_index": shear_index,
        "drift_capacity": capacity,
        "drift_demand": demand,
        "drift_ratio": minimum(enough / w.width, demand / capacity),
    }
