"""An invented building, with forces from a simple rule and not from any analysis."""

from typing import Any

from xlshear.schedule.inputs import USUAL_SETTINGS
from xlshear.schedule.project import PREFILLED, Project

_STOREY = 3.0  # m
# Each pier: its length and thickness in m, the direction that it resists, its dead load per storey in kN, and its
# seismic shear at the base in kN.
_PIERS = {
    "X1": (6.0, 0.30, "X", 520, 1050),
    "X2": (6.0, 0.30, "X", 480, 1380),
    "X3": (3.5, 0.25, "X", 300, 330),
    "Y1": (5.0, 0.30, "Y", 450, 820),
    "Y2": (5.0, 0.30, "Y", 450, 700),
    "Y3": (3.0, 0.25, "Y", 260, 240),
    "CORE": (4.5, 0.30, "Y", 600, 640),
    "G1": (2.5, 0.20, "X", 240, 45),
}
_FORCES_HEAD = [
    ["TABLE:  Pier Forces"],
    ["Story", "Pier", "Output Case", "Case Type", "Step Type", "Location", "P", "V2", "V3", "T", "M2", "M3"],
    [None] * 6 + ["kN"] * 3 + ["kN-m"] * 3,
]
_PROPERTIES_HEAD = [
    ["TABLE:  Pier Section Properties"],
    [
        *("Story", "Pier", "AxisAngle", "Width Bottom", "Thickness Bottom", "Width Top", "Thickness Top", "Material"),
        *("CG Bottom Z", "CG Top Z"),
    ],
    [None, None, "deg", "m", "m", "m", "m", None, "m", "m"],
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
    steel: dict[str, Any] = {
        "fyh": 420,
        "fyv": 420,
        "fyb": 420,
        "tb": "auto",
        "special": True,
        "du": 20 * storeys,
        "hu": 2800,
    }
    low = {"story": "L1", "to_story": "L3", "rho_h": 0.0045, "rho_v": 0.005, "lb": 600, "rho_b": 0.02, "confined": 700}
    high = {
        "story": "L4",
        "to_story": f"L{storeys}",
        "rho_h": 0.0035,
        "rho_v": 0.0035,
        "lb": 400,
        "rho_b": 0.015,
        "confined": 0,
    }
    flange = {"lb_2": 300, "tb_2": 2400, "rho_b_2": 0.008, "fyb_2": 420, "confined_2": 600, "positive_end": 1}
    light = {"special": False, "rho_h": 0.0025, "rho_v": 0.0025, "lb": 250, "rho_b": 0.012, "du": None, "hu": None}
    rows: list[dict[str, Any]] = [
        {"name": "*"} | low,
        {"name": "*"} | high,
        {"name": "CORE"} | low | flange | {"confined": 1100},
        {"name": "CORE"} | high | flange | {"confined_2": 0},
        {"name": "G*"} | light,
    ]
    return [PREFILLED | steel | row for row in rows]


def example_project(storeys: int = 6, blocks: int = 1) -> Project:
    """`blocks` repeats the plan, for a larger building."""
    piers = {f"{name}{f'-{block}' * (block > 0)}": pier for block in range(blocks) for name, pier in _PIERS.items()}
    forces: list[Any] = list(_FORCES_HEAD)
    properties: list[Any] = list(_PROPERTIES_HEAD)
    for storey in range(storeys, 0, -1):
        for name, pier in piers.items():
            forces += _forces(name, pier, storey, storeys)
            levels = (storey - 1) * _STOREY, storey * _STOREY
            properties.append(
                [f"L{storey}", name, 90.0 * (pier[2] == "Y"), *pier[:2] * 2, "G35" if storey < 4 else "G28", *levels]
            )
    settings = USUAL_SETTINGS | {"seismic": "SX; SY"}
    return Project(settings, _walls(storeys), forces, properties, [("G35", 35), ("G28", 28)])
