"""An invented building, with forces from a simple rule and not from any analysis."""

from collections.abc import Sequence
from itertools import product
from typing import Any

from xlshear.schedule._reading.inputs import USUAL_SETTINGS
from xlshear.schedule._reading.project import PREFILLED, Project, prefilled
from xlshear.schedule._reading.subjects import BEAMS, WALLS, Subject

_STOREY = 3.0  # m
# Each pier: its length and thickness in m, the direction that it resists, its dead load per storey in kN, and its
# seismic shear at the base in kN.
_PIERS = {
    "X1": (6.0, 0.30, "X", 520, 1050),
    "X2": (6.0, 0.30, "X", 480, 1400),
    "X3": (3.5, 0.25, "X", 300, 330),
    "Y1": (5.0, 0.30, "Y", 450, 820),
    "Y2": (5.0, 0.30, "Y", 450, 700),
    "Y3": (3.0, 0.25, "Y", 260, 240),
    "CORE": (4.5, 0.30, "Y", 600, 640),
    "G1": (2.5, 0.20, "X", 240, 45),
}
# The centre of each in plan, in m.
_PLAN = {
    "X1": (5, 0),
    "X2": (19, 0),
    "X3": (12, 16),
    "Y1": (0, 8),
    "Y2": (24, 8),
    "Y3": (8, 10),
    "CORE": (14, 8),
    "G1": (20, 16),
}
_BLOCK = 30  # m, from one repeat of the plan to the next
# Each spandrel: its span and depth in m, and its largest seismic shear in kN.
_SPANDRELS = {"S1": (1.5, 0.9, 540), "S2": (2.7, 0.6, 120)}
_FORCES_HEAD: list[list[Any]] = [
    ["TABLE:  Pier Forces"],
    ["Story", "Pier", "Output Case", "Case Type", "Step Type", "Location", "P", "V2", "V3", "T", "M2", "M3"],
    [None] * 6 + ["kN"] * 3 + ["kN-m"] * 3,
]
_PROPERTIES_HEAD = [
    ["TABLE:  Pier Section Properties"],
    [
        *("Story", "Pier", "AxisAngle", "Width Bottom", "Thickness Bottom", "Width Top", "Thickness Top", "Material"),
        *("CG Bottom X", "CG Bottom Y", "CG Bottom Z", "CG Top Z"),
    ],
    [None, None, "deg", "m", "m", "m", "m", None, *"mmmm"],
]
# Each combination: its factor on the dead load, and the direction of its earthquake.
_COMBINATIONS = {
    "1.2D+1.6L": (1.6, ""),
    "1.2D+L+SX": (1.45, "X"),
    "1.2D+L+SY": (1.45, "Y"),
    "0.9D+SX": (0.9, "X"),
    "0.9D+SY": (0.9, "Y"),
}


def _forces(name: str, pier: tuple[Any, ...], storey: int, storeys: int) -> list[list[Any]]:
    length, _, resists, dead, base_shear = pier
    pushes = [base_shear * level / (storeys * (storeys + 1) / 2) for level in range(storey, storeys + 1)]
    rows = []
    for case, (factor, direction) in _COMBINATIONS.items():
        share = 1 if direction == resists else 0.25 if direction else 0
        for step, sign in (("Max", 1), ("Min", -1)) if direction else ((None, 0),):
            for location, drop in (("Top", 0), ("Bottom", _STOREY)):
                gravity = factor * dead * (len(pushes) - 0.15 * (not drop))
                moment = 0.75 * sum(push * (i * _STOREY + drop) for i, push in enumerate(pushes))
                sway = sign * share
                amounts = (
                    *(-gravity + sway * 0.04 * moment / length, 0.004 * gravity + sway * sum(pushes), 1 + 2 * sign),
                    *(0, 2 + 3 * sign, 0.01 * gravity * length + sway * moment),
                )
                rows.append(
                    [f"L{storey}", name, case, "Combination", step, location, *(round(float(x), 1) for x in amounts)]
                )
    return rows


def _walls(storeys: int) -> list[dict[str, Any]]:
    shared: dict[str, Any] = {"fyh": 420, "fyv": 420, "fyb": 420, "fyt": 420, "cover": 30, "curtains": 2, "tb": "auto"}
    shared |= {"special": True, "drift": 0.007, "hu": 2800, "web_ends": "hooked"}
    low = {
        "story": "L1",
        "to_story": f"L{min(storeys, 3)}",
        "bar_h": 12,
        "s_h": 175,
        "bar_v": 12,
        "s_v": 150,
        "lb": 600,
        "bar_b": 20,
    }
    low |= {"n_b": 12, "confined": 700, "bar_t": 12, "s_t": 70, "hx": 150}
    high = {"story": "L4", "to_story": f"L{storeys}", "bar_h": 10, "s_h": 150, "bar_v": 10, "s_v": 150, "lb": 400}
    high |= {"bar_b": 16, "n_b": 10, "confined": 0, "bar_t": 10, "s_t": 125, "hx": 200}
    flange = {"lb_2": 300, "tb_2": 2400, "bar_b_2": 16, "n_b_2": 40, "fyb_2": 420, "confined_2": 600, "positive_end": 1}
    light = {"special": False, "bar_h": 10, "s_h": 300, "bar_v": 10, "s_v": 300, "lb": 250, "bar_b": 12, "n_b": 4}
    rows: list[dict[str, Any]] = [
        {"name": "*"} | low,
        {"name": "*"} | high,
        {"name": "CORE*"} | low | flange | {"confined": 900},
        {"name": "CORE*"} | high | flange | {"bar_b_2": 12, "n_b_2": 20, "confined_2": 0},
        {"name": "G*"} | light | dict.fromkeys(("drift", "web_ends")),
    ]
    return [PREFILLED | shared | row for row in rows if storeys > 3 or row.get("story") != "L4"]


def _beams(storeys: int) -> tuple[list[dict[str, Any]], list[Any], list[Any]]:
    forces: list[Any] = [["TABLE:  Spandrel Forces"], ["Story", "Spandrel", *_FORCES_HEAD[1][2:]], _FORCES_HEAD[2]]
    sizes = ["Length", *(f"{size} {end}" for end in ("Left", "Right") for size in ("Depth", "Thickness"))]
    headers = ["Story", "Spandrel", *sizes, "Material", "CG Left Z", "CG Right Z"]
    spans: list[Any] = [["TABLE:  Spandrel Section Properties"], headers, [None, None, *"mmmmm", None, "m", "m"]]
    for storey, (name, (span, depth, shear)) in product(range(storeys, 0, -1), _SPANDRELS.items()):
        level, quake = storey * _STOREY - depth / 2, shear * (1 - 0.15 * abs(storey - 2))
        spans.append([f"L{storey}", name, span, depth, 0.3, depth, 0.3, "G35" if storey < 4 else "G28", level, level])
        steps = ("1.2D+1.6L", None, 0), ("1.2D+L+SX", "Max", 1), ("1.2D+L+SX", "Min", -1)
        for (case, step, sign), (location, side) in product(steps, (("Left", -1), ("Right", 1))):
            v = round(side * 9 * span + sign * quake, 1)
            forces.append(
                [f"L{storey}", name, case, "Combination", step, location, 0, v, 0, 0, 0, round(v * span / 2, 1)]
            )
    shared = prefilled(BEAMS) | {"fy": 420, "fyt": 420, "bar_t": 12, "s_t": 100}
    diagonal = {"name": "S1", "kind": "diagonal", "bar": 25, "count": 4, "layers": 2, "angle": 22, "hoops": "section"}
    diagonal |= {"legs": 3, "legs_level": 8, "cover": 30}
    conventional = {"name": "S2", "kind": "conventional", "bar": 20, "count": 4, "legs": 2, "d": 540, "s_mid": 125}
    return [shared | diagonal, shared | conventional], forces, spans


def example_project(storeys: int = 6, blocks: int = 1, subjects: Sequence[Subject] = (WALLS,)) -> Project:
    """`blocks` repeats the plan, for a larger building."""
    piers = {f"{name}{f'-{block}' * (block > 0)}": pier for block in range(blocks) for name, pier in _PIERS.items()}
    forces: list[Any] = list(_FORCES_HEAD)
    properties: list[Any] = list(_PROPERTIES_HEAD)
    for storey in range(storeys, 0, -1):
        for name, pier in piers.items():
            forces += _forces(name, pier, storey, storeys)
            label, _, block = name.partition("-")
            x, y = _PLAN[label]
            place = x + _BLOCK * int(block or 0), y, (storey - 1) * _STOREY, storey * _STOREY
            properties.append(
                [f"L{storey}", name, 90.0 * (pier[2] == "Y"), *pier[:2] * 2, "G35" if storey < 4 else "G28", *place]
            )
    settings = USUAL_SETTINGS | {"seismic": "SX; SY" if WALLS in subjects else "SX"}
    project = Project(settings, materials=[("G35", 35), ("G28", 28)])
    for subject in subjects:
        project.put(subject, *((_walls(storeys), forces, properties) if subject is WALLS else _beams(storeys)))
    return project
