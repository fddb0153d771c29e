"""Whether a wall needs special boundary elements: ACI 318-19, 18.10.6, after Santos (2024), chapter 5."""

from xlshear.algebra.ops import Steps, Value, maximum
from xlshear.quantities.fields import Member
from xlshear.walls.wall import Wall


def depth_limit(w: Member, floor: Value = 0.005, multiplier: Value = 1.5) -> Steps:
    drift = multiplier * maximum(w.du / w.hw, floor)
    return {"drift": drift, "c_limit": w.lw / (600 * drift)}


def stress_ratio(w: Wall, share: Value = 0.2) -> Steps:
    inertia = (w.tw * w.lw**3 + (w.tb - w.tw) * (w.lw**3 - w.zw**3)) / 12
    edge_stress = w.axial / w.ag + abs(w.mu) * (w.lw / 2) / inertia
    return {"edge_stress": edge_stress, "stress_ratio": edge_stress / (share * w.fc)}


def confined_length(w: Member) -> Steps:
    return {"length": maximum(w.c - 0.1 * w.lw, w.c / 2)}
