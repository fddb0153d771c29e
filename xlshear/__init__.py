"""Shear strength of reinforced-concrete walls and corbels."""

from xlshear import _released
from xlshear.api import calculate, corbel_vn, joint_vn, steps, wall_vn
from xlshear.curves import interaction_curve, panel_curve
from xlshear.errors import InputError
from xlshear.pushovers import moment_curvature, pushover
from xlshear.schedule.dataframes import check_beams, check_walls, propose_walls
from xlshear.tables.doubts import TableWarning
from xlshear.tables.frames import calibrate, evaluate, lower_bound, shares, shipped_tests, summary, sweep, trends
from xlshear.version import __version__

_released.serve()

__all__ = [
    "InputError",
    "TableWarning",
    "__version__",
    "calculate",
    "calibrate",
    "check_beams",
    "check_walls",
    "corbel_vn",
    "evaluate",
    "interaction_curve",
    "joint_vn",
    "lower_bound",
    "moment_curvature",
    "panel_curve",
    "propose_walls",
    "pushover",
    "shares",
    "shipped_tests",
    "steps",
    "summary",
    "sweep",
    "trends",
    "wall_vn",
]
