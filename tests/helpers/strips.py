"""A section by thin strips and separate bars, written apart from the product's closed forms. kN, mm and MPa."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

_STRIPS = 4000  # in each part


def round_the_end(lb, tb, count, inset):
    """The centres of an even number of bars, one in each corner, with the widest gap as small as it can be."""
    length, width = lb - 2 * inset, tb - 2 * inset
    across = min(range(1, count // 2), key=lambda gaps: max(width / gaps, length / (count // 2 - gaps)))
    xs, ys = np.linspace(inset, lb - inset, count // 2 - across + 1), np.linspace(inset, tb - inset, across + 1)
    return [(x, y) for x in xs for y in ys if x in (xs[0], xs[-1]) or y in (ys[0], ys[-1])]


class Strips(NamedTuple):
    concrete: list  # of (from, to, width)
    steel: np.ndarray  # rows of depth, area, fy and the length over which it displaces concrete
    fc: float
    axis: float
    d_t: float

    def forces(self, c, overstrength=1, compression=True):
        block = c * np.interp(self.fc, (28, 56), (0.85, 0.65))
        parts = [(w * (min(b, block) - a), (a + min(b, block)) / 2) for a, b, w in self.concrete if block > a]
        depth, area, fy, length = self.steel.T
        fy = overstrength * np.minimum(fy, 690)
        stress = np.clip(600 * (c - depth) / c, -fy, fy * compression)
        covered = np.clip((block - depth) / length + 0.5, 0, 1)
        parts, holes = np.array(parts), 0.85 * self.fc * area * covered
        force = 0.85 * self.fc * parts[:, 0].sum() + area @ stress - holes.sum()
        moment = 0.85 * self.fc * parts[:, 0] @ (self.axis - parts[:, 1]) + area * stress @ (self.axis - depth)
        moment -= holes @ (self.axis - depth + length * (1 - covered) / 2)
        return force / 1e3, moment / 1e6

    def nominal(self, axial, overstrength=1):
        """c and Mn."""
        c = brentq(lambda c: self.forces(c, overstrength)[0] - axial, 1e-3, 1e6)
        return c, self.forces(c, overstrength)[1]

    def phi(self, c):
        eps_y = min(self.steel[self.steel[:, 0].argmax(), 2], 690) / 200_000
        return np.interp(0.003 * (self.d_t - c) / c, (eps_y, eps_y + 0.003), (0.65, 0.9))

    def phi_mn(self, axial, compression=True):
        c = brentq(lambda c: self.phi(c) * self.forces(c, 1, compression)[0] - axial, 1e-3, 1e6)
        return self.phi(c) * self.forces(c, 1, compression)[1]


def _band(start, stop, area, fy):
    length = (stop - start) / _STRIPS
    return [(start + length * (i + 0.5), area / _STRIPS, fy, length) for i in range(_STRIPS) if area]


def of_wall(lw, tw, fc, rho_v, fyv, **wall):
    """With the arguments of ENDS_PHI_MN. End 1 crushes."""
    ends = []
    for tag in ("", "_2"):
        given = {"lb": 0, "tb": tw, "rho_b": 0, "fyb": 0, "n_b": 0, "inset": 60}
        given = {name: wall.get(name + tag, wall.get(name, usual)) for name, usual in given.items()}
        ends.append(given | {"whole_tb": wall.get(f"whole_tb{tag}", given["tb"])})
    near, far = ends[0]["lb"], lw - ends[1]["lb"]
    spans, steel = ((0, near), (far, lw)), _band(near, far, rho_v * tw * (far - near), fyv)
    for end, (start, stop) in zip(ends, spans, strict=True):
        area = end["rho_b"] * end["lb"] * end["tb"]
        if count := end["n_b"]:
            places = round_the_end(end["lb"], end["whole_tb"], count, end["inset"])
            steel += [(start + x, area / count, end["fyb"], (area / count) ** 0.5) for x, _ in places]
        else:
            steel += _band(start, stop, area, end["fyb"])

    def parts(width):
        return [(near, far, tw), *((*span, end[width]) for end, span in zip(ends, spans, strict=True))]

    whole = np.array(parts("whole_tb"))
    axis = np.average(whole[:, :2].mean(axis=1), weights=(whole[:, 1] - whole[:, 0]) * whole[:, 2])
    return Strips(parts("tb"), np.array(steel), fc, axis, (lw if ends[1]["rho_b"] else far) - ends[1]["inset"])


def of_layers(depth, width, fc, fy, *layers):
    """A rectangle, with layers of (depth, area)."""
    steel = np.array([(place, area, fy, 2 * area / width) for place, area in layers])
    return Strips([(0, depth, width)], steel, fc, depth / 2, steel[:, 0].max())
