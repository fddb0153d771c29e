"""A wall as a rectangular grid of elements."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from xlshear.errors import InputError
from xlshear.fe.materials import Array, Zone

MOST_ELEMENTS = 5000
OPENING = -1  # in place of a zone


@dataclass(frozen=True, eq=False)
class Mesh:
    """The base is fixed, and the load pushes towards +x."""

    xs: Array  # the grid lines
    ys: Array
    zones: tuple[Zone, ...]
    zone_of: NDArray[np.intp]  # by row and column
    rigid: NDArray[np.bool_]  # by level: whether it stays straight. The roof always does
    axial: float  # compression positive, at the middle of the roof
    fixed_roof: bool = False  # held against rotation
    arm: float = 0.0  # how far above the roof the lateral load acts
    refine: int = 1

    @property
    def solid(self) -> NDArray[np.bool_]:
        return self.zone_of != OPENING

    @property
    def length(self) -> float:
        return float(self.xs[-1])

    @property
    def height(self) -> float:
        return float(self.ys[-1])

    @property
    def elements(self) -> int:
        return int(self.solid.sum())

    def piers(self, row: int = 0) -> list[tuple[int, int]]:
        """The grid lines at the left and right of each solid stretch of a row."""
        edges = np.flatnonzero(np.diff(np.concatenate([[0], self.solid[row], [0]]))).tolist()
        return list(zip(edges[::2], edges[1::2], strict=True))

    def mirrored(self) -> "Mesh":
        return replace(self, xs=self.length - self.xs[::-1], zone_of=self.zone_of[:, ::-1])

    def plane(self) -> "Mesh":
        """The plane-section model: every level of each pier stays straight."""
        return replace(self, rigid=np.ones_like(self.rigid))

    def refined(self, k: int) -> "Mesh":
        """With each element split k × k."""
        check_size(self.elements * k * k)

        def split(lines: Array) -> Array:
            return np.interp(np.arange((lines.size - 1) * k + 1) / k, np.arange(lines.size), lines)

        rigid = np.zeros((self.ys.size - 1) * k + 1, dtype=bool)
        rigid[::k] = self.rigid
        zone_of = self.zone_of.repeat(k, axis=0).repeat(k, axis=1)
        return replace(self, xs=split(self.xs), ys=split(self.ys), zone_of=zone_of, rigid=rigid, refine=self.refine * k)


def check_size(elements: int) -> None:
    if elements > MOST_ELEMENTS:
        raise InputError(
            f"The mesh would have {elements:,} elements, and the most is {MOST_ELEMENTS:,}. Lower refine, or check "
            "hw, lw and storeys.",
            field="refine",
        )
