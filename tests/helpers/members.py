"""Members to test with: the databases, and seeded random inputs for any calculation."""

import numpy as np

from xlshear.catalogue import _ties_and_columns, detailing, eurocode
from xlshear.data import database_fields
from xlshear.quantities.fields import LARGEST

WALL = {"hw": 1000, "lw": 1000, "tw": 100, "fc": 21, "rho_h": 0.0025, "fyh": 420, "rho_v": 0.0025, "fyv": 420}
CORBEL = {"a": 200, "b": 300, "d": 400, "h": 450, "fc": 30, "rho_s": 0.01, "fy": 420}
OF_DETAILS = {
    each.name for each in (*detailing.CALCULATIONS, *eurocode.CALCULATIONS, *_ties_and_columns.CALCULATIONS)
} | {
    "CORBEL_NUC_MIN",
    "CORBEL_PHI_BN",
}
SPECIAL_WALLS = ("lb_2", "hwcs", "hu", "above", "flange")

# Sizes of each system's units, typed from the definitions of the inch, the pound and the kilogram-force.
SIZES = {
    "SI": {"length": 1, "area": 1, "stress": 1, "force": 1, "moment": 1, "curvature": 1},
    "US": {"length": 25.4, "area": 645.16, "stress": 0.006894757293168, "force": 4.4482216152605},
    "MKS": {
        "length": 10,
        "area": 100,
        "stress": 0.0980665,
        "force": 9.80665,
        "moment": 9.80665,
        "curvature": 0.1,
    },
}
SIZES["US"] |= {"moment": 1.3558179483314, "curvature": 1 / 25.4}
SIZES["US-ksi"] = SIZES["US"] | {"stress": 6.894757293168}


def database(member):
    return {name: np.array(cells) for name, cells in database_fields(member).items()}


def database_inputs(calculation):
    columns = database(calculation.kind.name)
    return {field.name: columns[field.name] for field in calculation.kind.fields if field.name in columns}


def in_system(calculation, inputs, system):
    """Inputs given in SI, restated in another system."""
    sizes = {name: SIZES[system].get(calculation.by_name[name].quantity.name) for name in inputs}
    return {name: value / sizes[name] if sizes[name] else value for name, value in inputs.items()} | {"units": system}


def random_inputs(calculation, seed, count, options=True):
    """Mostly possible members in SI, with every argument filled in on some rows and blank on others."""
    rng = np.random.default_rng(seed)

    def uniform(low, high):
        return rng.uniform(low, high, count)

    def mostly(values, share=0.75, other=0.0):
        return np.where(rng.random(count) < share, values, other)

    slender = "lx" in calculation.by_name or "plastic_drift" in calculation.by_name
    lw, tw, fc, d = uniform(600, 6000), uniform(60, 400), uniform(12, 110), uniform(150, 900)
    hw = lw * (uniform(2, 12) if slender else uniform(0.2, 3.2))
    lb, opening, full = mostly(lw * uniform(0.05, 0.25)), mostly(1, 0.6), mostly(1, 0.5, np.nan)
    b, area = uniform(120, 600), uniform(5e4, 2e6)
    is_corbel = "b" in calculation.by_name
    gross = area if "area" in calculation.by_name else tw * lw
    known = {
        **{
            "hw": hw,
            "lw": lw,
            "tw": tw,
            "fc": fc,
            "lb": lb,
            "b": b,
            "h": d * uniform(1.02, 1.3),
            "area": area,
        },
        **{name: uniform(250, 800) for name in ("fy", "fyh", "fyv", "fyb")},
        "rho_h": mostly(uniform(0, 0.025), 0.85),
        "rho_v": mostly(uniform(0, 0.025), 0.85),
        "axial": mostly(uniform(-0.06, 0.4) * fc * gross / 1000),
        "tb": mostly(tw * uniform(1, 6), 0.5, np.nan),
        "rho_b": uniform(0.01, 0.08) if slender else mostly(uniform(0, 0.1), 0.9) * (lb > 0),
        "a": d * uniform(0.1, 1.1),
        "d": d if is_corbel else mostly(lw * uniform(0.6, 1), 0.3, np.nan),
        "rho_s": uniform(0.002, 0.05),
        "w": mostly(uniform(0, 200)),
        "nuc": mostly(uniform(0, 0.4) * b * d / 1000, 0.4),
        "avf": mostly(area * uniform(0, 0.03), 0.9),
        "vu": uniform(0.05, 4) * (b * d if is_corbel else tw * lw * rng.choice([-1, 1], count)) / 1000,
        "mu": mostly(uniform(-2, 2) * tw * lw**2 / 1e6),
        "mn": uniform(0.2, 6) * tw * lw**2 / 1e6,
        "vn": uniform(1, 4) * tw * lw / 1000,
        "du": hw * uniform(0.002, 0.025),
        "n": uniform(0, 0.4),
        "lx": opening * lw * uniform(0.05, 0.45),
        "hx": opening * hw * uniform(0.04, 0.22),
        "gauge": full * hw * uniform(0.02, 0.1),
        "confined": (full if slender else 1) * lw * uniform(0.05, 0.4),
        "permanent": mostly(uniform(0, 0.1) * fc * gross / 1000),
        "angle": mostly(uniform(20, 70), 0.2, np.nan),
        **{name: mostly(hw * uniform(0.3, 1), 0.3, np.nan) for name in ("shear_span", "z")},
        "lp": mostly(lw * uniform(0.3, 1), 0.3, np.nan),
    }
    if "ash" in calculation.by_name:
        known |= {"ash": uniform(50, 900), "core": uniform(150, 900), "sv": uniform(50, 200)}
    if "area" not in calculation.by_name:
        known["c"] = lw * uniform(0.05, 0.5)
    if not calculation.by_name.keys().isdisjoint(SPECIAL_WALLS):
        lb_2 = mostly(lw * uniform(0.05, 0.25), 0.7, np.nan)
        known |= {
            **{"lb_2": lb_2, "tb_2": tw * uniform(1, 8), "rho_b_2": uniform(0, 0.04) * (lb_2 > 0)},
            **{"fyb_2": uniform(250, 800), "hwcs": lw * uniform(1, 8), "hu": uniform(2000, 6000)},
            **{"storeys": np.round(uniform(1, 25)), "mpr": known["mn"], "ve": known["vu"], "above": hw},
            **{"width": tw * uniform(1, 3), "next_web": mostly(uniform(500, 9000), 0.6, np.nan)},
            **{"sides": rng.choice([1.0, 2.0], count), "flange": mostly(uniform(100, 500), 0.5)},
        }
        known["tb"] = tw * uniform(1, 12) if "above" in calculation.by_name else known["tb"]
    if calculation.name in OF_DETAILS:
        depth = uniform(400, 1500)
        known |= {
            **{"bar": rng.choice([8, 12, 12.7, 16, 25, 25.4, 32], count), "count": np.round(uniform(1, 30))},
            **{"curtains": mostly(2.0, 0.5, 1.0), "length": uniform(300, 2000), "width": uniform(200, 700)},
            **{"cover": uniform(20, 60), "hx": uniform(80, 400), "fyt": uniform(250, 800), "fyk": uniform(400, 600)},
            **{"h": depth, "bw": uniform(200, 500), "ln": depth * uniform(1, 5), "fck": fc},
            **{
                "angle": uniform(10, 45),
                "avd": uniform(500, 6000),
                "steel": uniform(400, 3000),
                "av": uniform(100, 700),
            },
            **{"mpr_top": known["mn"], "mpr_bottom": known["mn"], "gravity": uniform(0, 90), "ved": known["vu"]},
            **{"sustained": uniform(0, 400), "w": uniform(40, 200), "hu": uniform(2000, 6000), "asl": uniform(0, 9000)},
        }
        known["d"] = known["d"] if "asl" in calculation.by_name else 0.9 * depth
    if "inset" in calculation.by_name:
        known |= {"inset": mostly(tw * uniform(0.2, 0.5), 0.5 + 0.5 * calculation.by_name["inset"].required, np.nan)}
        known |= {"inset_2": mostly(uniform(30, 90), 0.5, np.nan), "curtains": mostly(2.0, 0.5, 1.0)}
        known |= {name: mostly(np.round(uniform(2, 40)), 0.9) for name in ("n_b", "n_b_2")}
        known |= {f"whole_{name}": known.get(name, tw) * mostly(2, 0.3, np.nan) for name in ("tb", "tb_2")}
    if calculation.name == "END_CLEAR_SPACING":
        known |= {"lb": uniform(200, 900), "tb": uniform(150, 900)}
    if calculation.name.startswith("OUT_OF_PLANE"):
        known |= {"m2": uniform(-2, 2) * lw * tw**2 / 1e6, "hu": tw * uniform(5, 20), "rho_v": uniform(0.001, 0.02)}
    known |= {"held": np.round(uniform(4, 30)), "y": uniform(40, 190)}
    inputs = {}
    for field in calculation.fields if options else calculation.kind.fields:
        if field.name == "units":
            continue
        if field.name in known:
            inputs[field.name] = known[field.name]
        elif field.numeric:
            assert field.high < LARGEST, f"add {field.name} to random_inputs"
            inputs[field.name] = mostly(uniform(field.low, field.high), 1 if field.required else 0.5, np.nan)
        else:
            words = np.array([*(field.choices or (True, False)), None], dtype=object)
            inputs[field.name] = rng.choice(words, count)
    return inputs


def one_row(inputs, row):
    """A row as plain Python values, with its blanks left out."""
    cells = {
        name: value if isinstance(value, str) else value[row : row + 1].tolist()[0] for name, value in inputs.items()
    }
    return {name: cell for name, cell in cells.items() if cell is not None and cell == cell}
