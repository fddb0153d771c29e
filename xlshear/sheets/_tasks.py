"""The sheet functions by the job that they do, for the Functions sheet."""

import re

from xlshear.functions import FUNCTIONS

MOST_NEEDED = (
    *("ACI_VN", "ACI_PHI_VN", "ACI_RHO_H_REQUIRED", "ACI_PHI_MN", "CHET_VN"),
    *("BEST_VN", "FLEXURE_VN", "ACI_CORBEL_VN", "PANEL_CORBEL_VN", "CORBEL_ASC"),
)
# In the order of the sheet. A function goes to the last task whose pattern fits its name.
_TASKS = {
    "Predict the strength of a wall": r"\w+_VN|BEST_(LOWER|UPPER)|FLEXURE_(MN|C)|LEIVA_\w+|PANEL_WALL_CURVE",
    "Predict the strength of a corbel": r"\w+_CORBEL_\w+",
    "Predict the sliding strength of a joint": r"\w+_JOINT_VN",
    "Design a wall for shear and bending": r"ACI_(?!VN|CORBEL|JOINT)\w+|ENDS_\w+|FLANGE_WIDTH|OUT_OF_PLANE_\w+|PIER_VE",
    "Detail the bars, boundary elements and columns": r"(BOUNDARY|BAR|WEB|END|HOOP|HOOK|TIE|ORDINARY|COLUMN)_\w+",
    "Design a coupling beam": r"(BEAM|DIAGONAL)_\w+",
    "Design a corbel": r"CORBEL_\w+",
    "Design a wall to the Eurocodes": r"EC[28]_(?!JOINT_VN)\w+",
    "Assess how a wall deforms": r"(SLENDER|SCREEN|CONFINED|PUSHOVER|MOMENT)_\w+",
    "Check a whole building": r"\w+_SCHEDULE",
    "Run models down a table": r"(WALL|CORBEL)_(VN|CHECK|STEPS|COMPARE|DATABASE)",
    "Judge models against tests": r"(WALL|CORBEL|RATIO)_(SUMMARY|TRENDS|LOWER_BOUND|SWEEP|CALIBRATE|SHARES)",
    "Ask about a function": r"XLSHEAR_\w+",
}


def by_task() -> dict[str, list[str]]:
    tasks: dict[str, list[str]] = {task: [] for task in _TASKS}
    for name in FUNCTIONS:
        tasks[[task for task, pattern in _TASKS.items() if re.fullmatch(pattern, name)][-1]].append(name)
    return {"The ten that most users need": list(MOST_NEEDED)} | tasks
