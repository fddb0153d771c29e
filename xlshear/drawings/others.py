"""A construction joint, and a coupling beam."""

from typing import Any

from xlshear.algebra.ops import sqrt
from xlshear.drawings.figure import DIMENSION, GROUND, OUTLINE, STEEL, ZONE, Point, View


def joint(j: Any) -> list[View]:
    """Only its area is known, so the plan is a square of that area, with the steel's area to the same scale."""
    side = View((3, 2), (0.42, 1), (70, 70, 12, 36))
    side.box(OUTLINE, (0, 3), (0, 2))
    side.line(GROUND, *((step / 4, 1, 0, 2 * (-1) ** step) for step in range(13)))
    side.note("surface", Point(3, 1), "right", GROUND)
    for x in (0.6, 1.2, 1.8, 2.4):
        side.line(STEEL, (x, 0.2), (x, 1.8), shown=j.avf > 0)
    side.note("avf", Point(2.4, 1.6), "right", shown=j.avf > 0)
    side.arrow("V", Point(0, 1.4, -2), (1, 0), "left")
    side.arrow("V", Point(3, 0.4, 2), (-1, 0), "right")
    side.arrow("axial", Point(1.5, 2, 0, 2), (0, -1), "right", j.axial > 0)
    side.arrow("axial", Point(1.5, 2, 0, 26), (0, 1), "right", j.axial < 0)
    whole, steel = sqrt(j.area), sqrt(j.avf)
    plan = View((whole, whole), (0, 0.42), (70, 70, 10, 10))
    plan.box(OUTLINE, (0, whole), (0, whole))
    plan.note("area", Point(whole, whole / 2), "right", DIMENSION)
    inner = ((whole - steel) / 2, (whole + steel) / 2)
    plan.box(STEEL, inner, inner, j.avf > 0)
    plan.note("avf", Point(whole / 2, inner[1], 0, 9), "center", shown=j.avf > 0)
    return [side, plan]


def beam(b: Any) -> list[View]:
    pier = 0.5 * b.h
    side = View((b.ln + 2 * pier, 1.6 * b.h), (0.35, 1), (70, 30, 8, 8))
    for y, far in ((0.3 * b.h, 0), (1.3 * b.h, 1.6 * b.h)):
        side.line(OUTLINE, (pier, far), (pier, y), (pier + b.ln, y), (pier + b.ln, far))
    for face, back in ((pier, 0), (pier + b.ln, b.ln + 2 * pier)):
        side.line(ZONE, (face, 0.3 * b.h), (face, 1.3 * b.h))
        side.line(OUTLINE, (back, 0), (back, 1.6 * b.h))
    side.across("ln", (pier, pier + b.ln), 0.3 * b.h, -9)
    side.upright("h", 0, (0.3 * b.h, 1.3 * b.h), -8)
    cut = View((b.bw, b.h), (0, 0.35), (70, 30, 26, 4))
    cut.box(OUTLINE, (0, b.bw), (0, b.h))
    cut.across("bw", (0, b.bw), 0, -8)
    return [side, cut]
