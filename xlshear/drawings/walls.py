"""A wall's elevation, with any opening, and its section."""

from collections.abc import Container
from typing import Any

from xlshear.algebra.ops import Value, maximum, otherwise, where
from xlshear.drawings.figure import BARS, GROUND, LIGHT_STEEL, LOAD, OUTLINE, ZONE, Point, View


def _given(w: Any, names: Container[str], name: str, instead: Value = 0) -> Value:
    return otherwise(getattr(w, name), instead) if name in names else instead


def elevation(w: Any, names: Container[str], band: tuple[float, float]) -> View:
    view = View((w.lw, w.hw), band, (80, 80, 30, 42))
    lb, lx, hx = (_given(w, names, name) for name in ("lb", "lx", "hx"))
    door = (w.opening == "door") if "opening" in names else False
    base, rise = where(door, w.lw, w.lw - lx), where(door, 0, hx)
    corners = [(base, 0), (base, rise), (w.lw, rise)] if "lx" in names else [(w.lw, 0)]
    view.line(OUTLINE, (0, 0), *corners, (w.lw, w.hw), (0, w.hw), (0, 0))
    view.line(GROUND, (0, 0, -12, -2), (w.lw, 0, 12, -2))
    if "lb" in names:
        view.line(ZONE, (lb, 0), (lb, w.hw), shown=lb > 0)
        view.line(ZONE, (w.lw - lb, rise), (w.lw - lb, w.hw), shown=lb > 0)
    if "ends" in names:
        view.line(GROUND, (0, w.hw, -12, 2), (w.lw, w.hw, 12, 2), shown=w.ends == "fixed")
    view.upright("hw", 0, (0, w.hw), -14)
    view.across("lw", (0, w.lw), 0, -13)
    way = where(w.direction == "left", -1, 1) if "direction" in names else 1
    view.arrow("V", Point(0, w.hw, -2, -4), (1, 0), "left", way > 0)
    if "direction" in names:
        view.arrow("V", Point(w.lw, w.hw, 2, -4), (-1, 0), "right", way < 0)
    if "axial" in names:
        view.arrow("axial", Point(w.lw / 2, w.hw, 0, 3), (0, -1), "right", w.axial > 0)
        view.arrow("", Point(w.lw / 2, w.hw, 0, 27), (0, 1), "right", w.axial < 0)
        view.note("axial", Point(w.lw / 2, w.hw, 3, 16), "right", LOAD, w.axial < 0)
    if "lx" in names:
        _opening(view, w, door, where(door, _given(w, names, "door_at"), w.lw - lx), "door_at" in names)
        if "lb" in names:
            view.line(ZONE, (base - lb, 0), (base - lb, rise), shown=(lb > 0) & (rise > 0))
    elif "rho_h" in names:
        _web_steel(view, w, names, lb)
    return view


def _opening(view: View, w: Any, door: Value, left: Value, doors: bool) -> None:
    """Its sizes stand beside the wall, since a tall wall leaves them no room inside."""
    there = w.lx > 0
    view.upright("hx", w.lw, (0, w.hx), 10, there)
    view.across("lx", (left, left + w.lx), w.hx, 6, there)
    view.move_label(Point(w.lw, w.hx, 10, 12), "right")
    if doors:
        view.line(OUTLINE, (left, 0), (left, w.hx), (left + w.lx, w.hx), (left + w.lx, 0), shown=door)
        view.across("door_at", (0, left), w.hx, 6, door)
        view.move_label(Point(w.lw, w.hx, 10, 26), "right")


def _web_steel(view: View, w: Any, names: Container[str], lb: Value) -> None:
    """A few lines stand for the bars, whose spacing is not known."""
    for share in (0.2, 0.4, 0.6, 0.8):
        view.line(LIGHT_STEEL, (0, share * w.hw), (w.lw, share * w.hw), shown=w.rho_h > 0)
        if "rho_v" in names:
            x = lb + share * (w.lw - 2 * lb)
            view.line(LIGHT_STEEL, (x, 0), (x, w.hw), shown=w.rho_v > 0)
    view.note("rho_h", Point(w.lw, 0.6 * w.hw), "right", shown=w.rho_h > 0)
    if "rho_v" in names:
        view.note("rho_v", Point(lb + 0.8 * (w.lw - 2 * lb), w.hw, 8, 7), "center", shown=w.rho_v > 0)


def centre_of(view: View, width: Value, sides: Value) -> Value:
    """Across the wall, of a part of the section. Where a flange overhangs on one side, the other face is flush."""
    return where(sides == 1, width, view.size[1]) / 2


def section_outline(
    lw: Value, tw: Value, first: tuple[Value, Value], second: tuple[Value, Value], band: Any, sides: Value
) -> View:
    """Each end is a length and a width."""
    widths = [where(length > 0, width, tw) for length, width in (first, second)]
    widest = maximum(maximum(widths[0], widths[1]), tw)
    view = View((lw, widest), band, (74, 74, 26, 26))
    steps = [(0, widths[0]), (first[0], widths[0]), (first[0], tw)]
    steps += [(lw - second[0], tw), (lw - second[0], widths[1]), (lw, widths[1])]
    upper, lower = ([(x, centre_of(view, width, sides) + side * width / 2) for x, width in steps] for side in (1, -1))
    view.line(OUTLINE, *upper, *reversed(lower), upper[0])
    middle = centre_of(view, tw, sides)
    for (length, _), (x, _) in ((first, steps[2]), (second, steps[3])):
        view.line(ZONE, (x, middle - tw / 2), (x, middle + tw / 2), shown=length > 0)
    return view


def section(w: Any, names: Container[str], band: tuple[float, float]) -> View:
    lb, tb = _given(w, names, "lb"), _given(w, names, "tb", w.tw)
    lb_2, tb_2 = _given(w, names, "lb_2", lb), _given(w, names, "tb_2", tb)
    sides = _given(w, names, "sides", 2)
    view = section_outline(w.lw, w.tw, (lb, tb), (lb_2, tb_2), band, sides)
    middle, first, second = (centre_of(view, width, sides) for width in (w.tw, tb, tb_2))
    view.upright("tw", w.lw, (middle - w.tw / 2, middle + w.tw / 2), 8)
    if "hw" not in names:
        view.across("lw", (0, w.lw), 0, -10)
    if "lb" in names:
        view.across("lb", (0, lb), first + tb / 2, 8, lb > 0)
        view.upright("tb", 0, (first - tb / 2, first + tb / 2), -8, lb > 0)
    if "lb_2" in names:
        view.across("lb_2", (w.lw - lb_2, w.lw), second + tb_2 / 2, 8, lb_2 > 0)
    if "rho_b" in names:
        for x, y, length, width in ((lb / 2, first, lb, tb), (w.lw - lb_2 / 2, second, lb_2, tb_2)):
            bars = [(x + i * length / 4, y + j * width / 4) for i in (-1, 1) for j in (-1, 1)]
            view.line(BARS, *bars, shown=(w.rho_b > 0) & (length > 0))
        view.note("rho_b", Point(lb / 2, first - tb / 2, 0, -9), "center", shown=w.rho_b > 0)
    return view
