"""Invented members that 0.2.0 passed and ACI 318 does not, each as a project that any route can take."""

from typing import NamedTuple

from xlshear.schedule._reading.inputs import USUAL_SETTINGS
from xlshear.schedule._reading.project import PREFILLED, Project, prefilled
from xlshear.schedule._reading.subjects import BEAMS

_GRADES = {"fyh": 420, "fyv": 420, "curtains": 2}
_WEB = {"special": True, "lw": 6000, "tw": 300, "fc": 35, "bar_h": 16, "s_h": 200, "bar_v": 12, "s_v": 200, **_GRADES}
_END = {"lb": 900, "tb": 300, "bar_b": 20, "n_b": 16, "fyb": 420, "confined": 900}
HOOPS = {"bar_t": 12, "s_t": 90, "hx": 150, "fyt": 420, "cover": 30}
HEIGHTS = {"hw": 36000, "hu": 3000, "storeys": 12, "du": 300}
MODELLED = _WEB | _END | HOOPS | {"web_ends": "hooked", "du": "auto"}
SPECIAL = MODELLED | HEIGHTS
LIGHT = {"bar_h": 12, "s_h": 250}
ORDINARY = {"special": False, "hw": 4000, "hu": 4000, "lw": 3000, "tw": 150, "fc": 28, **_GRADES}
ORDINARY |= {"bar_h": 8, "s_h": 250, "bar_v": 8, "s_v": 250}
WINDOW_PIER = {"special": True, "hw": 3500, "fc": 28, "bar_h": 10, "s_h": 150, "bar_v": 10, "s_v": 200, **_GRADES}
WINDOW_PIER |= {"web_ends": "hoops", "lb": 200, "tb": "auto", "bar_b": 12, "n_b": 8, "fyb": 420, "confined": 200}
WINDOW_PIER |= HOOPS | {"s_t": 60, "hx": 130, "cover": 25}
STOREYS = [f"L{i}" for i in range(1, 13)]
TOWER = [(name, 5000 * (1 - i / 12), 1900 * (1 - i / 12), 22000 * (1 - i / 12) ** 2) for i, name in enumerate(STOREYS)]
BASEMENT = [("B3", 7600, 600, 4000), ("B2", 7400, 600, 10000), ("B1", 7200, 600, 16000)]
BASEMENT += [
    (name, 7000 * (1 - i / 12), 900 * (1 - i / 14), 22000 * (1 - i / 12) ** 1.5) for i, name in enumerate(STOREYS)
]


def walls(listed, *loads, model=(), size=(6000, 300, 3000), labels=None, plan=None, **settings):
    """A load is a storey, Pu, V2 and M3, and may go on with V3 and M2. `labels` and `plan` are by storey."""
    labels, across = labels or {}, len(loads[0]) - 4
    head = ["Story", "Pier", "Output Case", "Location", "P", "V2", "M3", "V3", "M2"][: 7 + across]
    forces = [head, [*[None] * 4, "kN", "kN", "kN-m", "kN", "kN-m"][: len(head)]]
    forces += [[storey, labels.get(storey, "W"), "E", "Bottom", -p, *more] for storey, p, *more in loads]
    lw, tw, height = size
    head = ["Story", "Pier", "Material", "CG Bottom Z", "CG Top Z", "Thickness Bottom", "Thickness Top", "Width Bottom"]
    head += ["Width Top", *["CG Bottom X", "CG Bottom Y", "AxisAngle"] * (plan is not None)]
    sizes = [head, [*[None] * 3, *["mm"] * 8, "deg"][: len(head)]]
    for i, storey in enumerate(model):
        length, *place = (plan or {}).get(storey, (lw, 0, 0, 0))
        sizes.append(
            [storey, labels.get(storey, "W"), "C", i * height, (i + 1) * height, tw, tw, length, length, *place][
                : len(head)
            ]
        )
    rows = [
        PREFILLED | {"name": "*" if labels else "W"} | row for row in (listed if isinstance(listed, list) else [listed])
    ]
    return Project(USUAL_SETTINGS | settings, rows, forces, sizes if model else ())


def beam(row, v, m=0, tension=0):
    head = [["Story", "Spandrel", "Output Case", "Location", "P", "V2", "M3"], [*[None] * 4, "kN", "kN", "kN-m"]]
    listed = [prefilled(BEAMS) | {"name": "S", "bw": 400, "fy": 420, "bar_t": 12, "s_t": 100, "fyt": 420} | row]
    return Project(dict(USUAL_SETTINGS), beams=listed, spandrels=[*head, ["L1", "S", "E", "Left", tension, v, m]])


class Case(NamedTuple):
    project: Project
    status: str  # at L1
    values: dict = {}  # of the specification, by column or by "part_check" of the page


_BASE, _TALL = ("L1", 5000, 1900, 22000), MODELLED | {"du": 400, "s_v": 150}
_FLANGED = {"special": False, "hw": 36000, "hu": 3000, "lw": 6000, "tw": 300, "fc": 35, "rho_h": 0.003, "rho_v": 0.003}
_FLANGED |= _GRADES | {"lb": 900, "tb": 300, "rho_b": 0.015, "fyb": 420, "positive_end": 2, "next_web": 2500}
_FLANGED |= {"lb_2": 300, "tb_2": 6000, "rho_b_2": 0.004, "fyb_2": 420}
_BARBELL = {"lw": 5000, "tw": 250, "fc": 28, "lb": 700, "tb": 700, "bar_b": 28, "n_b": 32, "confined": 0, "du": 210}
DIAGONAL = {"kind": "diagonal", "ln": 2400, "h": 800, "fc": 35, "bar": 25, "count": 4, "legs": 4, "layers": 2}
DIAGONAL |= {"hoops": "section", "legs_level": 7, "cover": 30}
CONVENTIONAL = {"kind": "conventional", "ln": 4400, "h": 700, "fc": 28, "bar": 32, "count": 7, "legs": 3, "d": 630}
CONVENTIONAL |= {"gravity": 0, "s_mid": 100}
_TIES = "INCOMPLETE: bar_t, s_t, hx, cover"
CASES = {
    "own label, no plan": Case(walls(MODELLED | LIGHT, *TOWER, model=STOREYS, labels={"L1": "W0"}), "INCOMPLETE: hw"),
    "own label, in plan": Case(
        walls(MODELLED | LIGHT | {"du": 300}, *TOWER, model=STOREYS, labels={"L1": "W0"}, plan={}),
        "FAIL: shear, sliding",
        {"dc_shear": 1.58, "hw": 36000},
    ),
    "basement": Case(
        walls(
            [
                _TALL | {"story": "B3", "to_story": "B2", "confined": 1100},
                _TALL | {"story": "B1", "to_story": "L12", "confined": 0, "bar_b": 12},
            ],
            *BASEMENT,
            model=["B3", "B2", "B1", *STOREYS],
        ),
        "CHECK: type critical, since the wall is bent most at storey: L1",
    ),
    "between windows": Case(
        walls(WINDOW_PIER, ("L1", 400, 150, 120), model=["L1"], size=(800, 250, 3500)), "INCOMPLETE: clear_height"
    ),
    "between windows, with its height": Case(
        walls(WINDOW_PIER | {"clear_height": 1600}, ("L1", 400, 150, 120), model=["L1"], size=(800, 250, 3500)),
        "FAIL: shear",
        {"demand_shear": 606.5, "dc_shear": 1.52},  # by strips: the 597 of the case is for bars at the end's centre
    ),
    "hwcs": Case(
        walls(SPECIAL | LIGHT | {"hwcs": 3000}, _BASE), "CHECK: hwcs is less than the height above the critical section"
    ),
    "hn": Case(walls(SPECIAL | LIGHT, _BASE, edition="318-25", hn=3600), "CHECK: hn is less than hwcs"),
    "multiplier": Case(
        walls(SPECIAL | {"confined": 0}, ("L1", 5000, 900, 22000), multiplier=1),
        "OK (in plane, multiplier is looser than the code's)",
    ),
    "erased storey": Case(
        walls(
            [SPECIAL | {"story": "L1", "to_story": "L3"}, SPECIAL | {"n_b": 6, "bar_b": 12}],
            *((storey, 5000, 1200, 22000) for storey in STOREYS[:3]),
            model=STOREYS,
        ),
        "CHECK: another row names it, but describes no section: was its storey erased?",
    ),
    "barbell": Case(
        walls(SPECIAL | _BARBELL | {"s_h": 125, "hx": 200, "s_t": 150}, ("L1", 9000, 900, 36000)),
        "FAIL: boundary length",
        {"c_1": 990, "c_limit": 952},
    ),
    "cut flange": Case(
        walls(_FLANGED, ("L1", 12000, 100, 36000), detailing=False), "FAIL: flexure", {"limit_flexure": 30800}
    ),
    "thin and tall": Case(walls(ORDINARY, ("L1", 5000, 50, 100, 0, 0)), "FAIL: slenderness"),
    "bent across": Case(
        walls(
            ORDINARY | {"tw": 200, "hu": 3000, "bar_h": 10, "bar_v": 10, "cover": 20}, ("L1", 500, 300, 800, 280, 900)
        ),
        "FAIL: out-of-plane bending, out-of-plane shear",
        {"limit_bending_across": 109.2, "limit_shear_across": 212.3},
    ),
    "no end": Case(
        walls(_WEB | HEIGHTS | {"web_ends": "hooked", "bar_v": 25, "du": 180}, ("L1", 1000, 800, 22000)), _TIES
    ),
    "web bars in the element": Case(
        walls(
            SPECIAL | {"lb": 300, "n_b": 8, "bar_b": 25, "bar_v": 10, "s_v": 150, "s_t": 100, "bar_t": 14},
            ("L1", 5000, 900, 20000),
        ),
        "FAIL: hoop spacing",
        {"limit_hoop_spacing_web": 60},
    ),
    "thin ties": Case(
        walls(
            SPECIAL | {"du": 180, "bar_t": 4, "bar_b": 36, "n_b": 8, "hx": 350, "s_t": 150, "confined": 0},
            ("L1", 1000, 700, 20000),
        ),
        "FAIL: tie size",
        {"demand_tie_bar": 12.7},
    ),
    "steel in compression": Case(
        walls(ORDINARY | {"tw": 300, "hu": 1900, "bar_h": 12, "bar_v": 32, "s_v": 150}, ("L1", 17000, 50, 1000)), _TIES
    ),
    "end steel by hw": Case(
        walls(
            SPECIAL | {"hw": 15000, "hwcs": 11000, "storeys": 3, "du": "auto", "bar_b": 12, "n_b": 8, "confined": 0},
            ("L1", 1500, 500, 6000),
        ),
        "FAIL: end steel",
        {"demand_end_steel": 0.00704, "limit_end_steel": 0.00335},
    ),
    "crowded": Case(
        walls(SPECIAL | {"lb": 300, "bar_b": 32, "s_v": 150}, ("L1", 5000, 1200, 22000)),
        "FAIL: hoop spacing, free bars, bars do not fit",
    ),
    "steep diagonals": Case(
        beam(DIAGONAL | {"angle": 45, "y": 100}, 950),
        "CHECK: the angle is steeper than the diagonals can fit; FAIL: shear",
        {"phi_vn": 339, "angle": 14.0},
    ),
    "compression bars": Case(beam(CONVENTIONAL, 300, 660), "FAIL: shear", {"mpr": 1661, "ve": 755}),
    "beam in tension": Case(beam(CONVENTIONAL | {"fc": 35, "count": 3}, 200, 400, 1500), "FAIL: flexure"),
}
