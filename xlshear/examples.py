"""An ordinary member for every calculation, in SI, to fill templates and the self-test."""

from typing import Any

from xlshear.calculation import Calculation

WALL = {
    **{"hw": 3000, "lw": 3000, "tw": 200, "fc": 28, "rho_h": 0.004, "fyh": 420, "rho_v": 0.004, "fyv": 420},
    **{"axial": 900, "lb": 300, "tb": 200, "rho_b": 0.03, "fyb": 420, "ends": "cantilever"},
}
CORBEL = {
    "a": 200,
    "b": 350,
    "d": 400,
    "h": 450,
    "fc": 28,
    "rho_s": 0.008,
    "fy": 420,
    "rho_h": 0.003,
    "fyh": 420,
    "w": 100,
    "nuc": 0,
}
_OTHERS = {
    **{"area": 600_000, "avf": 2400, "fy": 420, "vu": 350, "mu": 2500, "mn": 4800, "vn": 1800, "du": 30, "c": 450},
    **{"n": 0.1, "plastic_drift": 0.005, "axial_limit": 0.25},
    **{"hwcs": 18_000, "hu": 2800, "storeys": 6, "mpr": 5600, "ve": 900, "width": 250, "above": 18_000},
    **{"bar": 16, "spacing": 200, "length": 600, "cover": 40, "sv": 100, "fyt": 420, "hx": 150, "mpr_top": 500},
    **{"mpr_bottom": 500, "ln": 1500, "h": 900, "bw": 300, "d": 820, "avd": 2000, "angle": 20, "steel": 1500},
    **{
        "gravity": 30,
        "av": 226,
        "fck": 30,
        "fyk": 500,
        "asl": 1800,
        "ved": 900,
        "sustained": 200,
        "plate": 300,
        "w": 100,
    },
    **{"ash": 157, "core": 240, "held_spacing": 200},
    **{"m2": 20, "n_b": 8, "inset": 50, "bar_t": 10, "held": 12, "y": 100},
}
_SLENDER = {"hw": 18_000, "du": 180}


def example_inputs(calculation: Calculation) -> dict[str, Any]:
    names = [field.name for field in calculation.kind.fields]
    known = _OTHERS | (CORBEL if "b" in names else WALL) | (_SLENDER if calculation.name.startswith("SLENDER") else {})
    return {
        name: known[name] for name in names if name in known and (name != "hx" or "bar" in names or "length" in names)
    }
