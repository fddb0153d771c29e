"""Turning the columns that list a field in another way into the field itself."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.algebra.words import Choices
from xlshear.errors import CellError
from xlshear.quantities.columns import Column
from xlshear.quantities.units import LENGTH
from xlshear.tables._matching.vocabulary import Vocabulary
from xlshear.tables._matching.ways import Match, member_for


def convert(columns: dict[str, Column], matches: Mapping[str, Match], vocabulary: Vocabulary, system: str) -> None:
    """In place. A row fails where its column has a number and something that the conversion needs has none."""
    pending = {name: match.way for name, match in matches.items() if match.way}

    def values(name: str) -> Any:
        if name in pending:
            converted(name)
        spec, column = vocabulary.fields[name], columns.get(name)
        if spec.choices:
            return Choices(np.nan_to_num(column.values), spec.choices) if column else spec.default
        return column.values * column.unit.size if column and column.unit else np.float64("nan")

    def converted(name: str) -> None:
        way, listed = pending.pop(name), columns[name]
        assert listed.unit
        unit = vocabulary.fields[name].quantity.units[system]
        with np.errstate(all="ignore"):
            found = way.convert(listed.values * listed.unit.size, member_for(way, vocabulary.member, values))
        spoilt = ~np.isfinite(found) & np.isfinite(listed.values)
        for source in {*way.needs, *way.reads} & columns.keys() - {"ag"}:
            unread = list(columns[source].rejected)
            owner = vocabulary.fields[source].part_of
            matters = (abs(listed.values) > 0) & (values(owner) > 0 if owner else True)
            spoilt[unread] |= matters[unread]
        reason = CellError("#N/A", f"is given as {way.name}, which needs {', '.join(way.needs + way.reads[:2])}")
        rejected = dict.fromkeys(np.flatnonzero(spoilt).tolist(), reason) | listed.rejected
        columns[name] = Column(np.where(spoilt, np.nan, found) / unit.size, listed.shape, rejected, unit)

    while pending:
        converted(next(iter(pending)))


def fill_lb(columns: dict[str, Column], rows: NDArray[np.bool_], share: float, system: str) -> None:
    """On these rows, lb becomes a share of lw."""
    lw = columns["lw"]
    lb = columns.setdefault("lb", Column(np.full(rows.size, np.nan), rows.shape, unit=LENGTH.units[system]))
    assert lw.unit and lb.unit
    lb.values = np.where(rows, share * lw.values * lw.unit.size / lb.unit.size, lb.values)
