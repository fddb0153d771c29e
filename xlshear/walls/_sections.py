"""The sections that are designed, by plane sections: their bars stand where they are drawn, and displace concrete.

Compression is positive, depths are from the edge that crushes, and moments are about mid-length.
"""

from collections.abc import Iterator
from typing import NamedTuple

from xlshear.algebra.ops import Steps, Value, clip, maximum, minimum, where
from xlshear.algebra.routines import routine
from xlshear.mechanics.materials import EDGE_STRESS, ES, bar_stress
from xlshear.walls.flexure import DEEPEST, _Mechanics

_TINY = 1e-9  # mm: the length of what has none


class DrawnSection(NamedTuple):
    """A wall in its plane. An end's steel is a line of bars at each short face, and an even band between them."""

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
    inset: Value  # from the short faces of end 1 to its lines
    line: Value  # the area of each
    inset_2: Value
    line_2: Value
    d_t: Value  # the depth of the outermost bars
    tied: Value  # 1 where bars carry compression, and 0 where they are left out of it

    @property
    def eps_y(self) -> Value:
        return where(self.steel_2 > 0, self.fy_2, self.fyv) / ES

    @property
    def _mechanics(self) -> _Mechanics:
        return _Mechanics(drawn_force, drawn_moment, _drawn_kinks)


class TwoLayers(NamedTuple):
    """A rectangle with the same steel beside two opposite faces: a beam, or a wall bent across its plane."""

    lw: Value  # its depth
    width: Value
    fc: Value
    beta_1: Value
    steel: Value  # of each layer
    fy: Value
    inset: Value

    @property
    def d_t(self) -> Value:
        return self.lw - self.inset

    @property
    def eps_y(self) -> Value:
        return self.fy / ES

    @property
    def _mechanics(self) -> _Mechanics:
        return _Mechanics(layers_force, layers_moment, _layers_kinks)


class _Part(NamedTuple):
    """A force, and the depth at which it acts."""

    force: Value
    depth: Value


def _in_block(block: Value, start: Value, stop: Value, area: Value) -> _Part:
    """Of an area that is spread between two depths, the part that the stress block covers."""
    covered = clip(block, start, stop)
    return _Part(area * (covered - start) / maximum(stop - start, _TINY), (start + covered) / 2)


def _bar_span(inset: Value, area: Value, width: Value) -> tuple[Value, Value]:
    """The depths between which a line of bars displaces concrete, taking up half of the width."""
    half = area / width
    start = maximum(inset - half, 0)
    return start, start + 2 * half


def _yield_depths(depth: Value, fy: Value, tied: Value = 1) -> list[Value]:
    """The neutral axes at which steel at this depth yields in tension, and in compression if it ever does."""
    return [depth / (1 + fy / EDGE_STRESS), depth / maximum(1 - tied * fy / EDGE_STRESS, 1 / DEEPEST)]


class _Band(NamedTuple):
    """Steel that is spread evenly. It yields in compression down to `top`, and in tension from `bottom` on."""

    start: Value
    stop: Value
    density: Value  # its area per length
    fy: Value
    pushing: Value  # its yield stress in compression
    c: Value

    @property
    def top(self) -> Value:
        return clip(self.c * (1 - self.pushing / EDGE_STRESS), self.start, self.stop)

    @property
    def bottom(self) -> Value:
        return clip(self.c * (1 + self.fy / EDGE_STRESS), self.start, self.stop)

    def parts(self) -> list[_Part]:
        top, bottom = self.top, self.bottom
        middle = (top + bottom) / 2
        return [
            _Part(self.density * self.pushing * (top - self.start), (self.start + top) / 2),
            _Part(self.density * EDGE_STRESS * (1 - middle / self.c) * (bottom - top), middle),
            _Part(self.density * self.fy * (bottom - self.stop), (bottom + self.stop) / 2),
        ]

    def own_moment(self) -> Value:
        """Of the elastic part, about its middle."""
        return self.density * EDGE_STRESS * (self.bottom - self.top) ** 3 / (12 * self.c)


def _end_span(s: DrawnSection, far: bool) -> tuple[Value, Value]:
    return (s.lw - s.lb_2 + s.inset_2, s.lw - s.inset_2) if far else (s.inset, s.lb - s.inset)


def _bands(s: DrawnSection, c: Value) -> Iterator[_Band]:
    yield _Band(s.lb, s.lw - s.lb_2, s.rho_v * s.tw, s.fyv, s.tied * s.fyv, c)
    for far, area, fy in ((False, s.steel_b - 2 * s.line, s.fyb), (True, s.steel_2 - 2 * s.line_2, s.fy_2)):
        start, stop = _end_span(s, far)
        yield _Band(start, stop, area / maximum(stop - start, _TINY), fy, s.tied * fy, c)


def _steel(s: DrawnSection, c: Value) -> Iterator[_Part]:
    for far, area, fy in ((False, s.line, s.fyb), (True, s.line_2, s.fy_2)):
        for depth in _end_span(s, far):
            yield _Part(area * clip(EDGE_STRESS * (1 - depth / c), -fy, s.tied * fy), depth)
    for band in _bands(s, c):
        yield from band.parts()


def _concrete(s: DrawnSection, block: Value) -> Iterator[_Part]:
    """Areas in the stress block. It reaches the far end only near the squash load, so that end's bars are spread."""
    far, (start, stop) = s.lw - s.lb_2, _bar_span(s.inset, s.line, s.tb)
    yield _in_block(block, 0, s.lb, s.lb * s.tb)
    yield _in_block(block, start, stop, -s.line)
    yield _in_block(block, s.lb - stop, s.lb - start, -s.line)
    yield _in_block(block, start, s.lb - start, 2 * s.line - s.steel_b)
    yield _in_block(block, s.lb, far, s.tw * (1 - s.rho_v) * (far - s.lb))
    yield _in_block(block, far, s.lw, s.lb_2 * s.tb_2 - s.steel_2)


def _about_the_middle(parts: Iterator[_Part], lw: Value) -> Value:
    return sum(part.force * (lw / 2 - part.depth) for part in parts)


@routine
def drawn_force(s: DrawnSection, c: Value) -> Steps:
    block = minimum(s.beta_1 * c, s.lw)
    concrete = 0.85 * s.fc * sum(part.force for part in _concrete(s, block))
    steel = sum(part.force for part in _steel(s, c))
    return {"block": block, "concrete": concrete, "steel": steel, "force": concrete + steel}


@routine
def drawn_moment(s: DrawnSection, c: Value) -> Steps:
    block = minimum(s.beta_1 * c, s.lw)
    concrete = 0.85 * s.fc * _about_the_middle(_concrete(s, block), s.lw)
    steel = _about_the_middle(_steel(s, c), s.lw) + sum(band.own_moment() for band in _bands(s, c))
    return {"block": block, "concrete": concrete, "steel": steel, "moment": concrete + steel}


def _drawn_kinks(s: DrawnSection) -> list[Value]:
    """Those that bound the usual piece come first, so that few of the others need be tried."""
    far, (start, stop) = s.lw - s.lb_2, _bar_span(s.inset, s.line, s.tb)
    steel = [(s.lb, s.fyv), (far, s.fyv)]
    steel += [(depth, s.fyb) for depth in reversed(_end_span(s, False))]
    steel += [(depth, s.fy_2) for depth in _end_span(s, True)]
    stretched, squeezed = zip(*(_yield_depths(depth, fy, s.tied) for depth, fy in steel), strict=True)
    corners = [depth / s.beta_1 for depth in (s.lb, s.lb - stop, stop, s.lb - start, start, far, s.lw)]
    usual = [corners[0], squeezed[0], stretched[1], squeezed[2], stretched[2], squeezed[3], corners[1], stretched[0]]
    return [*usual, *corners[2:], *stretched[3:], squeezed[1], *squeezed[4:]]


def _layers(s: TwoLayers, c: Value) -> Iterator[_Part]:
    block, (start, stop) = minimum(s.beta_1 * c, s.lw), _bar_span(s.inset, s.steel, s.width)
    yield _Part(0.85 * s.fc * s.width * block, block / 2)
    yield _in_block(block, start, stop, -0.85 * s.fc * s.steel)
    yield _in_block(block, s.lw - stop, s.lw - start, -0.85 * s.fc * s.steel)
    for depth in (s.inset, s.d_t):
        yield _Part(s.steel * bar_stress(depth, c, s.fy), depth)


@routine
def layers_force(s: TwoLayers, c: Value) -> Steps:
    return {"force": sum(part.force for part in _layers(s, c))}


@routine
def layers_moment(s: TwoLayers, c: Value) -> Steps:
    return {"moment": _about_the_middle(_layers(s, c), s.lw)}


def _layers_kinks(s: TwoLayers) -> list[Value]:
    start, stop = _bar_span(s.inset, s.steel, s.width)
    corners = [depth / s.beta_1 for depth in (start, stop, s.lw - stop, s.lw - start, s.lw)]
    return [*corners[:2], *_yield_depths(s.inset, s.fy), *_yield_depths(s.d_t, s.fy), *corners[2:]]
