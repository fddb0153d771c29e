"""The page's lines as version 0.2.0 numbered them. Its workbooks read the view page of WALL_SCHEDULE by place."""

from functools import reduce

from xlshear.algebra.frames import NOTHING
from xlshear.algebra.ops import Value, negate, where
from xlshear.quantities.units import NUMBER
from xlshear.schedule._building.frames import CODE
from xlshear.schedule._pages.page_lines import PageCheck, page_lines, worse

_ALL, _NUMBERS, _RATIO = ("demand", "limit", "case"), ("demand", "limit"), ()
_TO_EUROCODE = CODE.has("widest_vertical_spacing")
# Its label, its clause or "" for the check's own, the checks that it stands for, and what it shows beside the ratio.
_LINES: tuple[tuple[str, str, str, tuple[str, ...]], ...] = (
    ("Shear", "", "shear column_shear", _ALL),
    ("Shear of the group", "18.10.4.4", "group", _RATIO),
    ("Sliding", "", "sliding", _ALL),
    ("Axial force", "", "compression tension", _ALL),
    ("Flexure", "22.2, 21.2.2", "flexure", _ALL),
    ("Horizontal web steel ratio", "", "rho_h", _NUMBERS),
    ("Vertical web steel ratio", "", "rho_v", _NUMBERS),
    ("Most vertical steel", "EN 1992-1-1, 9.6", "most_steel", _RATIO),
    ("Spacing of the web bars", "EN 1992-1-1, 9.6", "s_h s_v", _RATIO),
    ("Least thickness", "EN 1998-1, 5.4", "thickness", _RATIO),
    ("Length of the boundary element", "18.10.6.4", "length", _ALL),
    ("Width of the boundary element", "18.10.6.4", "width", _ALL),
    ("Drift capacity", "18.10.6.2", "width_for_drift drift", ("case",)),
    ("Concrete strength", "19.2.1.1", "concrete", _NUMBERS),
    ("Curtains of web bars", "11.7, 18.10.2.2", "curtains", _NUMBERS),
    ("Spacing of the horizontal bars", "11.7, 18.10.2.1", "s_h", _NUMBERS),
    ("Spacing of the vertical bars", "11.7, 18.10.2.1", "s_v", _NUMBERS),
    ("Steel ratio of the ends", "18.10.2.4", "end_steel", _NUMBERS),
    ("Area of a hoop's leg", "18.10.6.4", "hoop_area", _NUMBERS),
    ("Spacing of the hoops", "18.10.6.4", "hoop_spacing", _NUMBERS),
    ("Spacing of the held bars", "18.10.6.4", "hx", _NUMBERS),
    ("Enough bars to hold", "18.10.6.4", "bars_to_hold web_bars_to_hold", _RATIO),
    ("Spacing of the ties and their legs", "18.10.6.5", "tie_spacing tie_hx", _RATIO),
    ("Length of the ties", "18.10.6.5", "tie_length", _NUMBERS),
    ("Hooks on the horizontal bars", "18.10.6.5", "hooks pier_hoops", _RATIO),
    ("Limit on the axial load", "DS 60", "ds60_axial", _NUMBERS),
    ("Compressive strain", "DS 60", "ds60_strain", _NUMBERS),
    ("Length to confine", "DS 60", "ds60_length", _NUMBERS),
)
_ONLY: dict[str, Value] = {"s_h s_v": _TO_EUROCODE, "s_h": negate(_TO_EUROCODE), "s_v": negate(_TO_EUROCODE)}


def _numbered(label: str, clause: str, keys: str, parts: tuple[str, ...]) -> PageCheck:
    line = reduce(worse, map(page_lines().__getitem__, keys.split()))
    kept = {part: where(_ONLY.get(keys, True), getattr(line, part), NOTHING) for part in ("ratio", *parts)}
    return PageCheck(label, clause or line.clause, quantity=line.quantity if "limit" in parts else NUMBER, **kept)


def numbered_lines() -> list[PageCheck]:
    return [_numbered(*line) for line in _LINES]
