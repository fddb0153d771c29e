"""Seeded buildings, scattered so that together they reach every status. They use released import paths alone."""

import numpy as np
from xlshear.schedule.inputs import USUAL_SETTINGS
from xlshear.schedule.project import PREFILLED, Project, prefilled
from xlshear.schedule.subjects import BEAMS, WALLS

_FORCES = [
    ["Story", "Pier", "Output Case", "Case Type", "Step Type", "Location", "P", "V2", "V3", "M2", "M3"],
    [None] * 6 + ["kN"] * 3 + ["kN-m"] * 2,
]
_SIZES = [
    ["Story", "Pier", "Width Bottom", "Thickness Bottom", "Width Top", "Thickness Top", "Material"]
    + ["CG Bottom Z", "CG Top Z", "CG Bottom X", "CG Bottom Y", "AxisAngle"],
    [None, None, *["mm"] * 4, None, *["mm"] * 4, "deg"],
]


class _Dice:
    def __init__(self, seed):
        self.rng = np.random.default_rng(seed)

    def __call__(self, *options):
        return options[self.rng.integers(len(options))]

    def between(self, low, high):
        return float(f"{self.rng.uniform(low, high):.3g}")

    def sometimes(self, chance):
        return self.rng.random() < chance


def _typed(subject, cells, units, dice, slips):
    """In the user's units, and now and then with a cell erased or mistyped."""
    row = {}
    for name, cell in ((name, cell) for name, cell in cells.items() if name in subject.inputs):
        size = subject.inputs[name].field.quantity.size(units)
        is_an_amount = type(cell) in (int, float) and name != "angle"
        row[name] = cell / size if is_an_amount and size != 1 else cell
    if dice.sometimes(slips):
        row[dice(*(name for name in row if name != "name"))] = dice(None, None, None, None, "auto", 1e7)
    return row


def _steel(dice, lw, tw):
    cells = {"curtains": dice(2, 2, 2, 2, 1), "web_ends": dice("hooked", "hoops", "hoops", "straight")}
    for way in "hv":
        cells |= {f"bar_{way}": dice(8, 10, 12, 12, 16, 20), f"s_{way}": dice(100, 100, 150, 150, 200, 300, 500)}
        if dice.sometimes(0.15):
            cells |= {f"bar_{way}": None, f"rho_{way}": dice.between(0.001, 0.008)}
    for tag in ("", "_2")[: dice(1, 1, 2)]:
        shapes = [(0.12 * lw, tw)] * 3 + [(tw, tw * dice(3, 8)), (min(2 * tw, 0.3 * lw), 2 * tw), (0, None)]
        lb, tb = dice(*shapes)
        cells |= {f"lb{tag}": lb, f"confined{tag}": dice(0, lb, 0.2 * lw, 0.35 * lw, 0.35 * lw)}
        if lb:
            bar, area = dice(12, 16, 20, 25), dice.between(0.004, 0.035) * lb * tb
            cells |= {f"tb{tag}": tb, f"bar_b{tag}": bar, f"n_b{tag}": max(4, round(area / (0.785 * bar**2)))}
            cells[f"fyb{tag}"] = dice(420, 420, 550, 690)
    hoops = {"bar_t": dice(8, 10, 12, 16, 16), "s_t": dice(50, 60, 75, 100, 150), "hx": dice(100, 130, 150, 200, 400)}
    return (
        cells
        | hoops
        | {
            "fyh": dice(420, 420, 550),
            "fyv": dice(420, 420, 550),
            "fyt": 420,
            "cover": dice(15, 25, 25, 25, 25, 40, 40),
        }
    )


def _wall(dice, name, storeys, modelled):
    tw = dice(120, 150, 200, 250, 300, 300, 400)
    lw, height = dice(2.2 * tw, 4 * tw, 5.5 * tw, 2000, 3000, 4500, 6000, 6000), dice(2600, 3000, 4500)
    fc = dice(15, 21, 28, 28, 35, 35, 35, 45, 95)
    cells = PREFILLED | {"name": name, "special": dice(True, True, False), "fc": fc}
    if not modelled:
        cells |= {"hw": height * storeys * dice(1, 1, 3), "lw": lw, "tw": tw, "hu": height, "storeys": storeys}
    cells |= {"du": dice("auto", *(height * storeys * drift for drift in (0.003, 0.008, 0.02)))}
    for key, chance, *options in (
        ("continuous", 0.1, False),
        ("omega", 0.3, 2, 2.5),
        ("phi", 0.1, 0.6),
        ("amplification", 0.1, 1.4, 3),
        ("lam", 0.1, 0.75, 0.9),
        ("surface", 0.15, "smooth", "monolithic", "steel"),
        ("permanent", 0.3, 300_000),
        ("positive_end", 0.4, 1, 2),
        ("sides", 0.2, 1),
        ("next_web", 0.2, 1500),
        ("critical", 0.15, "L1", "L2"),
        ("hw", 0.03, 2000),
        ("direction", 0.02, 2),
        ("k", 0.3, 0.8, 0.8, 2),
        ("clear_height", 0.5, 0.6 * height, 0.9 * height),
        ("drift", 0.3 * (cells["du"] == "auto"), 0.004, 0.012),
    ):
        cells |= {key: dice(*options)} if dice.sometimes(chance) else {}
    cells |= {"limit": "segment", "group": dice("A", "B", "C")} if dice.sometimes(0.1) else {}
    return cells, lw, tw, height, fc


def _forces(dice, name, storeys, lw, tw, fc):
    area = lw * tw / 1000
    p, swing = fc * area * dice(0.02, 0.05, 0.1, 0.2, 0.4), fc * area * dice(0, 0.01, 0.03, 0.1)
    v, m = fc**0.5 * area * dice(0.01, 0.03, 0.08, 0.15, 0.45), fc * area * lw / 1000 * dice(0.005, 0.02, 0.04, 0.08)
    v_3, m_2 = v * dice(0.01, 0.01, 0.9), p * tw / 1000 * dice(0, 0.02, 0.3, 1.5)
    for storey in range(1, storeys + 1):
        share = 1 - (storey - 1) / storeys
        for location, part in (("Top", 0.6), ("Bottom", 1)):
            steps = ("G", None, 0), ("E", "Max", 1), ("E", "Min", -1)
            for case, step, sign in steps[: 2 if dice.sometimes(0.01) else 3]:
                forces = (
                    share * (sign * swing - p),
                    share * v * (sign + 0.05),
                    share * v_3,
                    share * m_2,
                    m * share**2 * part,
                )
                row = [*(round(each, 2) for each in forces[:4]), round(forces[4] * (sign + 0.1), 2)]
                yield [f"L{storey}", name, case, "Combination", step, location, *row]


def _beam(dice, name):
    h = dice(400, 600, 900, 1200)
    cells = prefilled(BEAMS) | {"name": name, "kind": dice("diagonal", "conventional"), "h": h, "d": h - 60}
    cells |= {"ln": h * dice(1.5, 3, 4, 5.5), "bw": dice(150, 300, 400), "fc": dice(18, 28, 35, 40), "cover": 30}
    cells |= {
        "lam": dice(1, 1, 1, 0.8),
        "bar": dice(12, 20, 25, 32),
        "count": dice(1, 2, 4, 4, 6),
        "fy": dice(420, 550, 690),
    }
    cells |= {"bar_t": dice(8, 12, 16), "s_t": dice(75, 100, 160), "s_mid": dice(100, 400), "legs": dice(1, 3, 4)}
    cells |= {"fyt": 420, "angle": dice(12, 25, "auto"), "layers": dice(1, 2, 2), "legs_level": dice(3, 8)}
    return cells | {"hoops": dice("section", "section", "section", "diagonals")}


def seeded_project(seed, piers=12, slips=0.25):
    dice = _Dice(seed)
    units, modelled = dice("SI", "SI", "MKS", "US", "US-ksi"), dice.sometimes(0.75)
    settings = USUAL_SETTINGS | {"units": units, "seismic": dice("E", "E", "E", "all", "none")}
    settings |= {"code": dice(*["ACI"] * 5, "Eurocode"), "edition": dice("318-19", "318-25")}
    settings |= {"detailing": dice(*[True] * 5, False), "ds60": dice(False, False, True)}
    settings |= {"hn": dice(None, *[30_000 / WALLS.inputs["hw"].field.quantity.size(units)] * 5)}
    settings |= {"axial_limit": dice(None, 0.1), "share": dice(0.2, 0.2, 0.3, 0.15), "multiplier": dice(1.5, 1.5, 1)}
    project = Project(settings, [], list(_FORCES), list(_SIZES) if modelled else ())
    for number in range(piers):
        name, storeys = f"W{number}", dice(1, 2, 4, 6)
        cells, lw, tw, height, fc = _wall(dice, name, storeys, modelled)
        ranges = [{"story": "L1", "to_story": "L2"}, {"story": "L3", "to_story": f"L{storeys}"}]
        for own in ranges if modelled and storeys > 2 and dice.sometimes(0.5) else [{}]:
            project.walls.append(_typed(WALLS, cells | own | _steel(dice, lw, tw), units, dice, slips))
        project.forces += _forces(dice, name, storeys, lw, tw, fc)
        for storey in range(storeys if modelled else 0):
            top = lw * (0.9 if dice.sometimes(0.05) else 1)
            place = storey * height, (storey + 1) * height, 2500 * (number % 5), 10_000 * (number // 5), 0
            project.properties.append([f"L{storey + 1}", name, lw, tw, top, tw, "C", *place])
    project.spandrels = [["Story", "Spandrel", *_FORCES[0][2:]], _FORCES[1]]
    for number in range(piers):
        project.beams.append(_typed(BEAMS, _beam(dice, f"S{number}"), units, dice, slips))
        for case, shear in (("G", 20), ("E", dice(50, 200, 900))):
            project.spandrels.append(
                ["L1", f"S{number}", case, "Combination", None, "Left", dice(0, 0, 300, -900), shear, 0, 0, shear / 2]
            )
    return project
