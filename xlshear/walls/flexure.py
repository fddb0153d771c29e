"""A wall's nominal moment by plane sections, and the lateral force that reaches it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from xlshear.algebra.ops import NO_RESULT, Steps, Value, clip, maximum, minimum, where
from xlshear.algebra.pieces import Piece, narrowed, piece_of
from xlshear.algebra.routines import routine
from xlshear.mechanics.materials import EDGE_STRESS, bar_stress, block_factor
from xlshear.walls.uneven import UnevenWall
from xlshear.walls.wall import Wall

DEEPEST = 1e6  # times lw: a neutral axis beyond it, or as near the edge, stands for none
_KINKS_AT_ONCE = 11  # more would pass Excel's limit on the length of one routine


class _Mechanics(NamedTuple):
    """What a solver needs of any kind of section."""

    force: routine  # at a depth of the neutral axis
    moment: routine
    kinks: Callable[[Any], list[Value]]


class Section(NamedTuple):
    lw: Value
    tw: Value
    lb: Value
    tb: Value
    fc: Value
    beta_1: Value
    rho_v: Value
    fyv: Value
    steel_b: Value
    fyb: Value

    @property
    def lb_2(self) -> Value:
        return self.lb

    @property
    def tb_2(self) -> Value:
        return self.tb

    @property
    def steel_2(self) -> Value:
        return self.steel_b

    @property
    def fy_2(self) -> Value:
        return self.fyb

    @property
    def _mechanics(self) -> _Mechanics:
        return _Mechanics(section_force, section_moment, kinks)


class UnevenSection(NamedTuple):
    """A section whose far end, 2, differs from the end that crushes. It serves wherever a Section does."""

    lw: Value
    tw: Value
    lb: Value
    tb: Value
    fc: Value
    beta_1: Value
    rho_v: Value
    fyv: Value
    steel_b: Value
    fyb: Value
    lb_2: Value
    tb_2: Value
    steel_2: Value
    fy_2: Value

    @property
    def _mechanics(self) -> _Mechanics:
        return _Mechanics(section_force, section_moment, kinks)


def _forces(s: Section, c: Value) -> Steps:
    """Forces at a neutral axis depth c, compression positive; depths are from the crushing edge."""
    block = minimum(s.beta_1 * c, s.lw)
    near_flange = minimum(block, s.lb)
    far_flange = maximum(block - (s.lw - s.lb_2), 0)
    # The smeared web steel yields in compression down to `top`, and in tension from `bottom` on.
    top = clip(c * (1 - s.fyv / EDGE_STRESS), s.lb, s.lw - s.lb_2)
    bottom = clip(c * (1 + s.fyv / EDGE_STRESS), s.lb, s.lw - s.lb_2)
    web_steel = s.rho_v * s.tw
    return {
        "block": block,
        "near_flange": near_flange,
        "far_flange": far_flange,
        "top": top,
        "bottom": bottom,
        "c_web": 0.85 * s.fc * s.tw * block,
        "c_near": 0.85 * s.fc * (s.tb - s.tw) * near_flange,
        "c_far": 0.85 * s.fc * (s.tb_2 - s.tw) * far_flange,
        "s_near": s.steel_b * bar_stress(s.lb / 2, c, s.fyb),
        "s_far": s.steel_2 * bar_stress(s.lw - s.lb_2 / 2, c, s.fy_2),
        "s_top": web_steel * s.fyv * (top - s.lb),
        "s_elastic": web_steel * EDGE_STRESS * (1 - (top + bottom) / (2 * c)) * (bottom - top),
        "s_bottom": -web_steel * s.fyv * (s.lw - s.lb_2 - bottom),
    }


@routine
def section_force(s: Section, c: Value) -> Steps:
    f = _forces(s, c)
    concrete = f["c_web"] + f["c_near"] + f["c_far"]
    steel = f["s_near"] + f["s_far"] + f["s_top"] + f["s_elastic"] + f["s_bottom"]
    return f | {"concrete": concrete, "steel": steel, "force": concrete + steel}


@routine
def section_moment(s: Section, c: Value) -> Steps:
    """About mid-length."""
    f = _forces(s, c)
    top, bottom = f["top"], f["bottom"]
    concrete = (
        f["c_web"] * (s.lw - f["block"])
        + f["c_near"] * (s.lw - f["near_flange"])
        - f["c_far"] * (s.lw - 2 * s.lb_2 + f["far_flange"])
    ) / 2
    boundary = (f["s_near"] * (s.lw - s.lb) - f["s_far"] * (s.lw - s.lb_2)) / 2
    web = (
        f["s_top"] * (s.lw - s.lb - top) + f["s_elastic"] * (s.lw - top - bottom) + f["s_bottom"] * (s.lb_2 - bottom)
    ) / 2 + s.rho_v * s.tw * EDGE_STRESS * (bottom - top) ** 3 / (12 * c)
    return f | {"concrete": concrete, "boundary": boundary, "web": web, "moment": concrete + boundary + web}


def kinks(s: Section) -> list[Value]:
    """The depths at which the force changes its form. Those that bound the usual piece come first."""
    far, near_bar, far_bar = s.lw - s.lb_2, s.lb / 2, s.lw - s.lb_2 / 2
    web, near_bars, far_bars = (fy / EDGE_STRESS for fy in (s.fyv, s.fyb, s.fy_2))
    # Steel of more than the edge stress never yields in compression.
    web_squeezed, near_squeezed, far_squeezed = (maximum(1 - each, 1 / DEEPEST) for each in (web, near_bars, far_bars))
    return [
        *(s.lb / web_squeezed, far / (1 + web), s.lb / s.beta_1, near_bar / near_squeezed, s.lb / (1 + web)),
        *(far_bar / (1 + far_bars), near_bar / (1 + near_bars), far / s.beta_1, s.lw / s.beta_1),
        *(far / web_squeezed, far_bar / far_squeezed),
    ]


def sampled(s: Section, low: Value, high: Value) -> tuple[Value, Value]:
    """The part of a piece in which to take its shape: the last piece has no end."""
    return low, minimum(high, 2 * low + s.lw)


def piece_between(s: Section, low: Value, high: Value) -> Piece:
    return piece_of(lambda c: s._mechanics.force(s, c), *sampled(s, low, high))


def if_carried(s: Section, depth: Value) -> Value:
    """NO_RESULT where the section cannot carry the axial force."""
    return where((depth > s.lw / DEEPEST) & (depth < s.lw * DEEPEST), depth, NO_RESULT)


def _narrowed(s: Section, axial: Value, among: list[Value], low: Value, high: Value) -> Steps:
    return narrowed(lambda wanted, c: s._mechanics.force.only(wanted, axial, s, c) < axial, among, low, high)


def _with_depth(s: Section, axial: Value, steps: Steps) -> Steps:
    piece = piece_between(s, steps["low"], steps["high"])
    return steps | piece._asdict() | {"depth": if_carried(s, piece.depth(axial))}


@routine
def _neutral_axis_between(s: Section, axial: Value, lowest: Value, highest: Value) -> Steps:
    return _with_depth(s, axial, _narrowed(s, axial, s._mechanics.kinks(s)[_KINKS_AT_ONCE:], lowest, highest))


@routine
def section_neutral_axis(s: Section, axial: Value) -> Steps:
    among = s._mechanics.kinks(s)
    steps = _narrowed(s, axial, among[:_KINKS_AT_ONCE], 0, s.lw * DEEPEST)
    if len(among) > _KINKS_AT_ONCE:
        return steps | {"depth": _neutral_axis_between(s, axial, steps["low"], steps["high"])}
    return _with_depth(s, axial, steps)


def section_of(w: Wall, stress: Callable[[Value], Value] = lambda fy: fy) -> Any:
    """`stress` gives what a bar is taken to reach, from its yield stress."""
    near = w.lw, w.tw, w.lb, w.tb, w.fc, block_factor(w.fc), w.rho_v, stress(w.fyv), w.steel_b, stress(w.fyb)
    if isinstance(w, UnevenWall):
        return UnevenSection(*near, w.lb_2, w.tb_2, w.steel_2, stress(w.fyb_2))
    return Section(*near)


def nominal_moment(w: Wall) -> Steps:
    section = section_of(w)
    c = section_neutral_axis(section, w.axial)
    return {"beta_1": section.beta_1, "c": c, "mn": section_moment(section, c)}


def flexure(w: Wall) -> Steps:
    steps = nominal_moment(w)
    return steps | {"vn": steps["mn"] / w.shear_span, "governs": "flexure"}
