"""Settings and Materials as we wrote them, without the columns that the user has inserted since."""

from collections.abc import Mapping

from xlshear.schedule._reading.etabs import key_of, text_of
from xlshear.schedule._reading.project import Rows

VALUE_HEADERS = ("Value", "Valor")  # on Settings, in every language


def without_own_columns(sheets: Mapping[str, Rows]) -> dict[str, Rows]:
    """Read by position, a note would be taken for an fc, and every setting for its default."""
    finders = {"Settings": _of_settings, "Materials": _of_materials}
    found = {name: columns for name, find in finders.items() if (columns := find(sheets.get(name, ())))}
    return dict(sheets) | {
        name: [[row[column] if column < len(row) else None for column in columns] for row in sheets[name]]
        for name, columns in found.items()
    }


def _of_settings(rows: Rows) -> tuple[int, ...]:
    """The columns of the labels, the names and the values."""
    for first, row in enumerate(rows):
        if "units" in (texts := list(map(text_of, row))):
            name = texts.index("units")
            headed = (i for above in rows[:first] for i, cell in enumerate(above) if text_of(cell) in VALUE_HEADERS)
            label = max(range(name), key=lambda column: _count_filled(rows[first:], column), default=0)
            return label, name, next((column for column in headed if column > name), name + 1)
    return ()


def _count_filled(rows: Rows, column: int) -> int:
    return sum(bool(text_of(row[column])) for row in rows if column < len(row))


def _of_materials(rows: Rows) -> tuple[int, ...]:
    for keys in (list(map(key_of, row)) for row in rows):
        if "MATERIAL" in keys and "FC" in keys:
            return keys.index("MATERIAL"), keys.index("FC")
    return ()
