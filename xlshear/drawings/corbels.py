"""A corbel from the side, with its load, plate, tie and stirrups, and its section at the column's face."""

from collections.abc import Container
from typing import Any

from xlshear.algebra.ops import maximum, otherwise
from xlshear.drawings.figure import BARS, GROUND, LIGHT_STEEL, OUTLINE, STEEL, ZONE, Point, View


def corbel(c: Any, names: Container[str]) -> list[View]:
    """The column and the overhang past the plate are not inputs, and are drawn in proportion."""
    w = otherwise(c.w, 0) if "w" in names else 0
    edge = otherwise(c.h_edge, 0.6 * c.h) if "h_edge" in names else 0.6 * c.h
    face, foot = 0.45 * c.h, 0.15 * c.h
    load, top, tie = face + c.a, foot + c.h, foot + c.d
    bearing = load + w / 2
    tip = bearing + 0.12 * c.h
    view = View((tip, 1.3 * c.h), (0.3, 1), (112, 76, 6, 34))
    view.line(OUTLINE, (0, 0), (0, 1.3 * c.h))
    outline = [(face, top), (tip, top), (tip, top - edge), (bearing, top - edge), (face, foot)]
    view.line(OUTLINE, (face, 1.3 * c.h), *outline, (face, 0))
    view.line(ZONE, (face, foot), (face, top))
    view.line(STEEL, (0.15 * face, foot), (0.15 * face, tie), (tip - 0.04 * c.h, tie))
    view.note("rho_s" if "rho_s" in names else "asc", Point(tip, tie, 0, -4), "right")
    stirrups = next((name for name in ("rho_h", "ah") if name in names), "")
    if stirrups:
        there = getattr(c, stirrups) > 0
        for share in (2 / 9, 4 / 9, 6 / 9):
            y = tie - share * c.d
            reach = face + (bearing - face) * (y - foot) / maximum(c.h - edge, y - foot)
            view.line(LIGHT_STEEL, (0.15 * face, y), (reach - 0.04 * c.h, y), shown=there)
        view.note(stirrups, Point(tip, tie - 4 / 9 * c.d), "right", shown=there)
    view.arrow("vu" if "vu" in names else "V", Point(load, top, 0, 5), (0, -1), "right")
    if "nuc" in names:
        pulled = otherwise(c.nuc, 0) > 0
        view.arrow("nuc", Point(bearing, top, 30, 5), (1, 0), "right", pulled)
        view.move_label(Point(bearing, top, 30, 6))
    if "w" in names:
        view.line(
            GROUND, (load - w / 2, top), (load - w / 2, top, 0, 4), (bearing, top, 0, 4), (bearing, top), shown=w > 0
        )
        view.across("w", (load - w / 2, bearing), tie, -8, w > 0)
    view.across("a", (face, load), 1.3 * c.h, 12)
    view.upright("h", 0, (foot, top), -62)
    view.upright("d", 0, (foot, tie), -7)
    if "h_edge" in names:
        view.upright("h_edge", tip, (top - edge, top), 4)
        view.move_label(Point(bearing, top - edge, -4, -16))
    return [view, _section(c)]


def _section(c: Any) -> View:
    view = View((c.b, c.h), (0, 0.3), (112, 76, 26, 4))
    view.box(OUTLINE, (0, c.b), (0, c.h))
    view.line(BARS, *((share * c.b, c.d) for share in (0.2, 0.5, 0.8)))
    view.across("b", (0, c.b), 0, -8)
    return view
