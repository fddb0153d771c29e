"""Rows under a second header, or a second row of units, that the first header does not describe."""

from collections.abc import Mapping

from xlshear.quantities.columns import Column
from xlshear.tables._matching.layout import RawTable, fields_named
from xlshear.tables._matching.vocabulary import Vocabulary
from xlshear.tables._matching.ways import Match
from xlshear.tables._reading.grid import as_text
from xlshear.tables._reading.notation import is_unit, plain, split_unit, unit_of


def under_another_header(
    table: RawTable, vocabulary: Vocabulary, matches: Mapping[str, Match], columns: Mapping[str, Column]
) -> dict[int, str]:
    """By row: why it cannot be read. `columns` are as they were listed, before any conversion."""
    numeric = [name for name in columns if vocabulary.fields[name].numeric]

    def agrees(name: str, text: str, units_alone: bool) -> bool:
        header, read_in = table.headers[matches[name].column], columns[name].unit
        own_name, own_unit = split_unit(header)
        stated_name, stated_unit = (own_name, text) if units_alone else split_unit(text)
        unit = unit_of(stated_unit, matches[name].quantity(vocabulary.fields[name]))
        same_unit = plain(stated_unit) in ("", plain(own_unit)) or bool(unit and read_in and unit.size == read_in.size)
        return plain(text) == plain(header) or (same_unit and plain(stated_name) == plain(own_name))

    starts: dict[int, int | None] = {}  # from this row on: the row that differs from the first header, if one does
    other_names = None
    for row in sorted({row for name in numeric for row, cell in columns[name].rejected.items()}):
        if any(
            columns[name].values[row] == columns[name].values[row] for name in numeric if name in vocabulary.required
        ):
            continue  # a member with a bad cell
        texts = {name: as_text(table.columns[matches[name].column][row]) for name in numeric}
        is_header = len(fields_named(list(texts.values()), vocabulary, {})) > 1
        if is_header or any(map(is_unit, texts.values())):
            differs = None if all(agrees(name, text, not is_header) for name, text in texts.items()) else row
            other_names = differs if is_header else other_names
            starts[row] = differs if other_names is None else other_names
    reasons: dict[int, str] = {}
    for start, end in zip(starts, [*starts, table.size][1:], strict=True):
        if (culprit := starts[start]) is not None:
            number = table.row_numbers[culprit]
            why = f"is under other headers or units, those of row {number}: put these rows in a file of their own"
            reasons |= dict.fromkeys(range(start, end), why)
    return reasons
