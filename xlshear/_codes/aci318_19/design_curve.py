"""Solving for the depth at which φPn equals Pu. It holds no rule: those are in flexure.py and phi.py."""

from typing import Any

from xlshear._codes.aci318_19.phi import PHI_COMPRESSION, PHI_TENSION, flexural_phi, phi_kinks
from xlshear.algebra.ops import Steps, Value, minimum, root, where
from xlshear.algebra.pieces import Piece, narrowed
from xlshear.algebra.routines import routine
from xlshear.mechanics.materials import ES
from xlshear.walls.flexure import _KINKS_AT_ONCE, DEEPEST, Section, if_carried, piece_between, section_neutral_axis

OFF_PURE_TENSION = 1e-4  # of the squash load: at pure tension there is no neutral axis


def tension_steel(s: Any) -> tuple[Value, Value]:
    """The depth and the yield strain of the outermost bars in tension."""
    if hasattr(s, "d_t"):
        return s.d_t, s.eps_y
    has_end_bars = s.steel_2 > 0  # a predictor's section has them at the end's centre
    return s.lw - where(has_end_bars, s.lb_2 / 2, s.lb_2), where(has_end_bars, s.fy_2, s.fyv) / ES


@routine
def design_force(s: Section, c: Value, d_t: Value, eps_y: Value) -> Steps:
    return {"force": flexural_phi(c, d_t, eps_y) * s._mechanics.force(s, c)}


@routine
def transition_depth(piece: Piece, pu: Value, d_t: Value, eps_y: Value, low: Value, high: Value) -> Steps:
    """Where φ changes with the depth, φ Pn = Pu is no quadratic."""
    return {"depth": root(lambda c: pu - flexural_phi(c, d_t, eps_y) * piece.force(c), low, high, 38)}


def depth_in(piece: Piece, pu: Value, d_t: Value, eps_y: Value, low: Value, high: Value) -> Value:
    """Where φ Pn = Pu, between two neighbouring kinks."""
    phi = flexural_phi((low + high) / 2, d_t, eps_y)
    changing = (phi > PHI_COMPRESSION) & (phi < PHI_TENSION)
    return transition_depth.only(changing, piece.depth(pu / phi), piece, pu, d_t, eps_y, low, high)


@routine
def design_depth(s: Section, pu: Value, d_t: Value, eps_y: Value, low: Value, high: Value) -> Steps:
    piece = piece_between(s, low, high)
    return piece._asdict() | {"depth": depth_in(piece, pu, d_t, eps_y, low, high)}


def _narrowed(s: Section, among: list[Value], pu: Value, d_t: Value, eps_y: Value, *bounds: Value) -> Steps:
    return narrowed(lambda wanted, c: design_force.only(wanted, pu, s, c, d_t, eps_y) < pu, among, *bounds)


@routine
def design_depth_between(s: Section, pu: Value, d_t: Value, eps_y: Value, lowest: Value, highest: Value) -> Steps:
    steps = _narrowed(s, s._mechanics.kinks(s)[_KINKS_AT_ONCE - 2 :], pu, d_t, eps_y, lowest, highest)
    return steps | {"depth": design_depth(s, pu, d_t, eps_y, steps["low"], steps["high"])}


@routine
def design_neutral_axis(s: Section, pu: Value, d_t: Value, eps_y: Value) -> Steps:
    """The depth at which φ Pn = Pu.

    A flanged wall's design curve can fold, and meet Pu more than once. The compression-controlled
    crossing, with the smallest φ, is then the one taken.
    """
    (balanced, ductile), kinks = phi_kinks(d_t, eps_y), s._mechanics.kinks(s)
    compression = pu >= PHI_COMPRESSION * s._mechanics.force(s, balanced)
    start = where(compression, balanced, 0), where(compression, s.lw * DEEPEST, balanced)
    steps = {"balanced": balanced, "ductile": ductile, "compression": compression}
    steps |= _narrowed(s, [ductile, *kinks[: _KINKS_AT_ONCE - 2]], pu, d_t, eps_y, *start)
    rest = design_depth_between if kinks[_KINKS_AT_ONCE - 2 :] else design_depth
    return steps | {"depth": if_carried(s, rest(s, pu, d_t, eps_y, steps["low"], steps["high"]))}


@routine
def balanced_force(s: Section, d_t: Value, eps_y: Value) -> Steps:
    return {"force": s._mechanics.force(s, phi_kinks(d_t, eps_y)[0])}


def design_point(s: Any, pu: Value, c: Value, phi: Value, most_phi: Value) -> tuple[Value, Value]:
    """The depth and φ, moved along the nominal curve where φ must be lower than the strains allow."""
    return section_neutral_axis.only(most_phi < phi, c, s, pu / most_phi), minimum(phi, most_phi)


@routine
def design_moment(s: Section, pu: Value, most_phi: Value, offset: Value) -> Steps:
    """φMn, about an axis that lies `offset` beyond mid-length."""
    d_t, eps_y = tension_steel(s)
    found = design_neutral_axis(s, pu, d_t, eps_y)
    c, phi = design_point(s, pu, found, flexural_phi(found, d_t, eps_y), most_phi)
    return {"c": c, "phi": phi, "phi_mn": phi * s._mechanics.moment(s, c) + pu * offset}
