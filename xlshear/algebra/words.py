"""Columns of words: the choices that go into an equation and the labels that come out."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Choices:
    """A column of choices that compares with a word as fast as a column of numbers."""

    codes: NDArray[Any]
    words: tuple[str, ...]

    def __eq__(self, word: object) -> Any:
        return self.codes == self._code(word)

    def _code(self, word: object) -> int:
        return self.words.index(word) if word in self.words else -1

    def __ne__(self, word: object) -> Any:
        return self.codes != self._code(word)

    def texts(self) -> NDArray[Any]:
        return np.array(self.words, dtype=object)[self.codes.astype(np.intp)]


@dataclass(frozen=True)
class Labels:
    """One of two labels for each row. The texts are only built when someone asks for them."""

    condition: Any
    if_true: str | Labels
    if_false: str | Labels

    def texts(self) -> NDArray[Any]:
        first, second = (
            side.texts() if isinstance(side, Labels) else np.array(side, dtype=object)
            for side in (self.if_true, self.if_false)
        )
        return np.where(self.condition, first, second)
