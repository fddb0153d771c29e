"""The laws of concrete and of smeared steel, as functions of total strain, over arrays of points."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlshear.mechanics.confinement import PEAK_STRAIN
from xlshear.mechanics.materials import ES

Array = NDArray[np.float64]

CRACKING_STRAIN = 0.00008
HARDENING = 0.025
LAST_STRAIN = 0.05  # the laws know no buckling or fracture, so they are not trusted beyond it
UNCONFINED_SHAPE, CONFINED_SHAPE = 3.1, 2.1
_UNCONFINED_DECAY, _CONFINED_DECAY = 0.6, 0.4
_SOFTENING = 400
_LEAST_STIFFNESS = 0.0001  # of fp/εp
_TINY = 1e-30


class Confinement(NamedTuple):
    fcc: float
    eps_cc: float
    shape: float = CONFINED_SHAPE


class Zone(NamedTuple):
    """What an element is made of."""

    thickness: float
    fc: float
    rho_h: float
    fyh: float
    rho_v: float
    fyv: float
    confinement: Confinement | None = None


def cracking_stress(fc: Any) -> Any:
    return 0.31 * np.sqrt(fc)


class Concrete:
    """Along one principal direction. With elements split `refine` times each way, crushing is drawn out as much."""

    def __init__(self, zones: Sequence[Zone], of_point: NDArray[np.intp], refine: int = 1) -> None:
        laws = [
            (*zone.confinement, _CONFINED_DECAY)
            if zone.confinement
            else (zone.fc, PEAK_STRAIN, UNCONFINED_SHAPE, _UNCONFINED_DECAY)
            for zone in zones
        ]
        self.fp, self.eps_p, self.n, decay = (np.array(each)[of_point] for each in zip(*laws, strict=True))
        self.fcr = cracking_stress(np.array([zone.fc for zone in zones]))[of_point]
        self.least_stiffness = _LEAST_STIFFNESS * self.fp / self.eps_p
        self._refine, self._falling = refine, -decay
        self._per_strain, self._n_less_1, self._crest = -1 / self.eps_p, self.n - 1, -self.fp * self.n
        self._rise = self.fp / self.eps_p * self.n * self._n_less_1

    def stress(self, strain: Array) -> tuple[Array, Array]:
        """The stress, and the power in it, which `slope` needs again."""
        compressed = strain < 0
        x = strain * self._per_strain
        if self._refine > 1:
            x = np.minimum(x, 1 + (x - 1) / self._refine)
        opening = strain * (1 / CRACKING_STRAIN)
        # Each law has one power, and powers are what takes the time, so each point works out only its own.
        base = np.where(compressed, x, np.maximum(opening, 1))
        power = np.exp(np.where(compressed, self.n, self._falling) * np.log(base))
        tension = self.fcr * np.minimum(opening, power)
        return np.where(compressed, self._crest * x / (self._n_less_1 + power), tension), power

    def slope(self, strain: Array, power: Array) -> Array:
        """Of the rising branches. On a falling one it is 0 or less, and the solver puts its least stiffness there."""
        rising = self._rise * (1 - power) / (self._n_less_1 + power) ** 2
        return np.where(strain < 0, rising, (strain <= CRACKING_STRAIN) * (self.fcr / CRACKING_STRAIN))


class Steel:
    """Bars embedded in cracked concrete, which yield early and harden more than bare ones."""

    def __init__(self, rho: Array, fy: Array, fcr: Array) -> None:
        fy = np.where(rho > 0, fy, ES)  # where there is none, any stress will do
        embedding = np.minimum((fcr / fy) ** 1.5 / np.maximum(rho, _TINY), 0.2)
        self.fy = (0.91 - 2 * embedding) * fy
        self.hardening = HARDENING * np.maximum(0.8 + 10 * embedding, 1)
        self._per_strain = ES / self.fy
        self._plastic, self._elastic = rho * ES * self.hardening, rho * ES * (1 - self.hardening)

    def stress(self, strain: Array) -> tuple[Array, tuple[Array, Array]]:
        """The force per area of concrete, and the terms that `slope` needs again."""
        square = np.square(strain * self._per_strain)
        knee = 1 + np.square(np.square(np.square(square))) * square  # 1 + |Es ε/fy*|^18
        fading = self._elastic * np.exp(np.log(knee) * (-1 / 18))
        return strain * (self._plastic + fading), (fading, knee)

    def slope(self, terms: tuple[Array, Array]) -> Array:
        fading, knee = terms
        return self._plastic + fading / knee


class State(NamedTuple):
    """The membrane at some strain. Strains and stresses are x, y and shear; principal ones are 1, then 2."""

    strain: Array
    stress: Array
    principal_strain: Array
    principal_stress: Array  # of the concrete
    cos: Array  # of twice the angle to direction 1
    sin: Array
    beta: Array
    power: Array
    steel_terms: tuple[Array, Array]


class Membrane:
    """Reinforced concrete in plane stress, with rotating cracks and no Poisson's ratio."""

    def __init__(self, zones: Sequence[Zone], of_point: NDArray[np.intp], refine: int = 1) -> None:
        self.concrete = Concrete(zones, of_point, refine)
        rho, fy = (
            np.array([[getattr(zone, name) for zone in zones] for name in names])[:, of_point]
            for names in (("rho_h", "rho_v"), ("fyh", "fyv"))
        )
        self.steel = Steel(np.ascontiguousarray(rho), np.ascontiguousarray(fy), self.concrete.fcr)

    def state(self, strain: Array) -> State:
        eps_x, eps_y, gamma = strain
        difference = eps_x - eps_y + _TINY  # with no distortion, direction 1 is x
        d = np.sqrt(difference * difference + gamma * gamma)
        cos, sin = difference / d, gamma / d
        principal = np.empty((2, *d.shape))
        np.add(eps_x + eps_y, d, out=principal[0])
        principal[0] *= 0.5
        np.subtract(principal[0], d, out=principal[1])
        sigma, power = self.concrete.stress(principal)
        beta = 1 / np.sqrt(1 + _SOFTENING * np.maximum(principal[0], 0) * (principal[1] < 0))
        sigma[1] *= beta
        r = 0.5 * (sigma[0] - sigma[1])
        mean, swing = sigma[1] + r, r * cos
        bars, steel_terms = self.steel.stress(strain[:2])
        stress = np.empty_like(strain)
        np.add(mean + swing, bars[0], out=stress[0])
        np.add(mean - swing, bars[1], out=stress[1])
        np.multiply(r, sin, out=stress[2])
        return State(strain, stress, principal, sigma, cos, sin, beta, power, steel_terms)

    def stiffness(self, state: State) -> Array:
        """Terms xx, yy, γγ, xy, xγ and yγ of a symmetric, positive stiffness. The true tangent stalls."""
        least, cos, sin = self.concrete.least_stiffness, state.cos, state.sin
        slopes = self.concrete.slope(state.principal_strain, state.power)
        e1, e2 = np.maximum(slopes[0], least), np.maximum(state.beta * slopes[1], least)
        d = state.principal_strain[0] - state.principal_strain[1]
        mean, skew = 0.25 * (e1 + e2), 0.25 * (e1 - e2)
        secant = (state.principal_stress[0] - state.principal_stress[1]) / (2 * d + _TINY)
        g = np.maximum(np.where(d > 1e-14, secant, mean), least)
        # E1 a1 a1ᵀ + E2 a2 a2ᵀ + G a3 a3ᵀ, multiplied out.
        turned = (mean - g) * sin
        across, split, coupled, tilt = turned * sin, 2 * skew * cos, turned * cos, skew * sin
        direct, bars = 2 * mean - across, self.steel.slope(state.steel_terms)
        return np.array(
            [direct + split + bars[0], direct - split + bars[1], g + across, across, tilt + coupled, tilt - coupled]
        )
