"""Where our table is on an input sheet, of any version: its columns and rows by their names."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from xlshear import language
from xlshear.errors import InputError
from xlshear.schedule._reading.building import Building
from xlshear.schedule._reading.etabs import HEADER_ROWS, Table, header_key, key_of, text_of
from xlshear.schedule._reading.inputs import USUAL_SETTINGS
from xlshear.schedule._reading.project import FIRST_LINE
from xlshear.schedule._reading.stock import LISTS
from xlshear.schedule._reading.subjects import SUBJECTS
from xlshear.sheets.cells import Place
from xlshear.tables._reading.grid import is_blank

Values = Mapping[Place, Any]

LISTED = {subject.listed: subject for subject in SUBJECTS}
INPUT_SHEETS = ("Settings", "Materials", "Bars", *LISTED)
_SETTINGS = {"label": "Input", "value": "Value", "unit": "Unit", "check": "Check", "converted": "In N, mm, MPa"}
_SETTING_NAMES = {*USUAL_SETTINGS, "phi", "limit", "lam", "special", "small_bars", "surface", "amplification"}  # 0.1
_FIRST_VERSION_COLUMNS = ("check", "key")  # formulas beside its Walls


@dataclass
class Layout:
    columns: dict[str, int]  # ours
    inputs: list[str]  # those of them whose cells the project carries
    header: int
    first: int  # the row under the header and its units
    rows: dict[Hashable, int] = field(default_factory=dict)
    read: list[str] = field(
        default_factory=list
    )  # other columns that are read, or watched for a change, and so take no note

    @cached_property
    def end(self) -> int:
        """The row under the table."""
        return max(self.rows.values(), default=self.first - 1) + 1


def layout_of(sheet: str, values: Values, formulas: Collection[Place]) -> Layout | None:
    """None if the sheet has no table of ours."""
    if sheet == "Settings":
        return _settings(values)
    if sheet == "Materials":
        return _materials(values, formulas)
    try:
        return _bars(values) if sheet == "Bars" else _listed(sheet, values)
    except InputError:
        return None


def _numbered(keys: Iterable[tuple[Hashable, int]]) -> dict[Hashable, int]:
    """Rows of the same name are told apart by their order."""
    seen, rows = Counter[Hashable](), dict[Hashable, int]()
    for key, row in keys:
        rows[key, seen[key]] = row
        seen[key] += 1
    return rows


def _filled_rows(values: Values, columns: Iterable[int], first: int) -> list[int]:
    wanted = set(columns)
    return sorted(
        {row for (row, column), cell in values.items() if row >= first and column in wanted and not is_blank(cell)}
    )


def _headed(sheet: str, values: Values, marks: Iterable[str], names: Iterable[str]) -> Layout:
    """By the same reader as the project's, so that the two agree on which columns are ours."""
    width = 1 + max((column for row, column in values if row <= HEADER_ROWS), default=0)
    rows = [[values.get((row, column)) for column in range(width)] for row in range(HEADER_ROWS + 2)]
    table = Table.of_rows(sheet, rows, list(marks))
    columns = {name: place for name in names if (place := table.place(name)) is not None}
    first = table.lines[0] - 1
    wanted = set(map(header_key, marks))
    has_units = first > 1 and not wanted.isdisjoint(map(header_key, rows[first - 2]))
    return Layout(columns, list(columns), first - 1 - has_units, first)


def _listed(sheet: str, values: Values) -> Layout:
    subject = LISTED[sheet]
    layout = _headed(sheet, values, subject.name_headers, subject.inputs)
    filled = _filled_rows(values, layout.columns.values(), layout.first)
    naming = [layout.columns.get(name, -1) for name in ("name", "story", "to_story")]
    layout.rows = _numbered((tuple(key_of(values.get((row, column))) for column in naming), row) for row in filled)
    headers = {text_of(cell): column for (row, column), cell in values.items() if row == layout.header}
    if "special" not in layout.columns and headers.keys() >= set(_FIRST_VERSION_COLUMNS):
        layout.columns |= {name: headers[name] for name in _FIRST_VERSION_COLUMNS}
    return layout


def _bars(values: Values) -> Layout:
    layout = _headed("Bars", values, ["end_counts"], LISTS)
    last = max(_filled_rows(values, layout.columns.values(), layout.first), default=0)
    layout.rows = {row - layout.first: row for row in range(layout.first, last + 1)}
    return layout


def _materials(values: Values, formulas: Collection[Place]) -> Layout | None:
    header, name = min((place for place, cell in values.items() if key_of(cell) == "MATERIAL"), default=(-1, -1))
    fc = min((place[1] for place, cell in values.items() if place[0] == header and key_of(cell) == "FC"), default=None)
    if fc is None:
        return None
    rows = _numbered((key_of(values[row, name]), row) for row in _filled_rows(values, [name], header + 1))
    layout = Layout({"material": name, "fc": fc}, ["material", "fc"], header, header + 1, rows, read=["unit"])
    if units := [column for row, column in formulas if row == header and column > fc]:
        layout.columns["unit"] = min(units)
    return layout


def _column_headed(label: str, headers: Mapping[Any, int]) -> int | None:
    for code in language.LANGUAGES:
        with language.speaking(code):
            if language.label(label) in headers:
                return headers[language.label(label)]
    return None


def _settings(values: Values) -> Layout | None:
    first, name = min((place for place, cell in values.items() if cell == "units"), default=(0, 0))
    for header in reversed(range(first)):
        headers = {cell: column for (row, column), cell in sorted(values.items(), reverse=True) if row == header}
        found = {key: _column_headed(label, headers) for key, label in _SETTINGS.items()}
        columns = {key: column for key, column in found.items() if column is not None} | {"name": name}
        if "value" in columns:
            break
    else:
        return None
    if "check" in columns and (header, columns["check"] + 1) not in values:
        columns["margin"] = columns["check"] + 1  # the cell of a long text reaches into it
    named = [(text_of(values[row, name]), row) for row in _filled_rows(values, [name], first)]
    rows: dict[Hashable, int] = {key: row for key, row in reversed(named) if key in _SETTING_NAMES}  # the first counts
    return Layout(columns, ["value"], header, header + 1, rows, read=["label", "name", "unit"])


def origins(before: Building, proposed: Iterable[Mapping[str, Any]]) -> list[int | None]:
    """For each proposed row of Walls, the row that it was made from, counted from the first under the header."""
    listing, entries = before.listing, dict[tuple[str, str], int]()
    for wall, storey, entry in zip(before.sections["wall"], before.sections["storey"], before.entries, strict=True):
        if entry >= 0:
            entries.setdefault((key_of(wall), key_of(storey)), entry)
            entries.setdefault((key_of(wall), ""), entry)

    def origin(name: str, storey: str) -> int | None:
        unchanged = (entry for entry in listing.naming(name) if listing.keys["story"][entry] == storey)
        entry = entries.get((name, storey), next(unchanged, None))
        return None if entry is None else listing.table.lines[entry] - FIRST_LINE

    return [origin(key_of(row["name"]), key_of(row["story"])) for row in proposed]
