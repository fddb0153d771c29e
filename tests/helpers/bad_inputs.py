"""The table of errors, as cases that every host is put through: the function, the changes, and the error."""

from members import CORBEL, WALL
from xlshear.errors import CellError

DIV0 = CellError("#DIV/0!")
JOINT = {"area": 100_000, "fc": 21, "avf": 150, "fy": 420}
SLENDER = {"hw": 30_000, "lw": 6000, "fy": 420, "n": 0.1, "rho_b": 0.03}
_OTHERS = {
    "WEB_RATIO": {"bar": 10, "spacing": 250, "tw": 150},
    "BEAM_PHI_MN": {"bw": 30, "d": 82, "fc": 280, "steel": 15, "fy": 4200, "units": "MKS"},
}

_CHANGES = {
    ("ACI_VN", "#N/A"): [
        {"hw": None},
        {"rho_h": None},
        {"fyh": None},
        {"fyv": None},
        {"fc": ""},
        {"lb": 100, "rho_b": 0.02},
        {"fc": None, "tw": 1},
    ],
    ("ACI_VN", "#VALUE!"): [
        *({"fc": cell} for cell in ("21", "abc", " ", True)),
        *({"axial": "x"}, {"axial": False}, {"ends": "pinned"}, {"ends": 1}, {"units": "metric"}, {"limit": "*"}),
        {"fc": None, "tw": "x"},
    ],
    ("ACI_VN", "#NUM!"): [
        *({"hw": 3}, {"lw": 500_001}, {"tw": 0.2}, {"tw": 0}, {"fc": 3000}, {"fc": 210}, {"fc": -21}, {"rho_h": 0.25}),
        *(
            {"rho_v": -0.001},
            {"fyh": 0},
            {"fyh": 60},
            {"fyv": 4200},
            {"axial": 2101},
            {"lb": 500},
            {"lb": -1},
            {"lam": 0},
        ),
        *({"lb": 100, "tb": 99}, {"rho_b": 0.02, "fyb": 420}, {"lb": 100, "rho_b": 0.21, "fyb": 420}, {"units": "US"}),
        {"rho_h": 0, "axial": -400},  # no positive strength
    ],
    ("ACI_VN", "#DIV/0!"): [{"fc": DIV0}, {"axial": DIV0}, {"ends": DIV0}, {"lam": DIV0}, {"hw": "x", "fyb": DIV0}],
    ("CIRSOC_VN", "#VALUE!"): [{"hinge": "maybe"}, {"hinge": 2}],
    ("BARDA_VN", "#NUM!"): [{"d": 1001}],
    ("PANEL_CORBEL_VN", "#N/A"): [{"fy": None}, {"rho_h": 0.002}],
    ("PANEL_CORBEL_VN", "#VALUE!"): [{"crack": "wide"}, {"flexure": "x"}],
    ("PANEL_CORBEL_VN", "#NUM!"): [
        {"a": 0.2},
        {"d": 451},
        {"rho_s": 0},
        {"rho_s": 1},
        {"nuc": 504},
        {"nuc": -1},
        {"w": -1},
        {"angle": 90},
    ],
    ("CSA_JOINT_VN", "#VALUE!"): [{"surface": "steel"}],
    ("SLENDER_PHI_Y", "#NUM!"): [{"lx": 1000}, {"hx": 1000}],
    ("CSA_JOINT_VN", "#N/A"): [{"avf": None}],
    ("JGJ_JOINT_VN", "#NUM!"): [{"axial": -100}, {"area": 0.1}],
    ("WEB_RATIO", "#NUM!"): [{"spacing": 25, "tw": 15}, {"spacing": 25, "tw": 78}],
    ("WEB_RATIO", "#VALUE!"): [{"bar": "No. 10"}],
    ("BEAM_PHI_MN", "#NUM!"): [{"steel": 1500}],
}


def base_of(name):
    if name in _OTHERS:
        return _OTHERS[name]
    return CORBEL if "CORBEL" in name else JOINT if "JOINT" in name else SLENDER if "SLENDER" in name else WALL


CASES = [(name, base_of(name) | change, code) for (name, code), changes in _CHANGES.items() for change in changes]

# Each of these is the wall of Santos's Table 18, at 219.6 kN.
HARMLESS = [
    WALL | change
    for change in (
        {"axial": None, "lb": None, "ends": None, "units": None},
        {"axial": "", "limit": ""},
        {"rho_v": 0, "fyv": None},
        {"rho_v": 0, "fyv": 0, "lb": 0, "tb": 0},
        {"ends": " Fixed ", "units": "si"},
    )
]
