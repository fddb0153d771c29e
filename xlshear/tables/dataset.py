"""A table of members with its columns matched to fields and read."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.calculation import Calculation
from xlshear.errors import CellError, InputError
from xlshear.help import default_text
from xlshear.quantities import messages
from xlshear.quantities.columns import Column, read_cell, read_cells
from xlshear.quantities.fields import UNITS, Field
from xlshear.quantities.units import SYSTEMS
from xlshear.tables.grid import as_text, is_blank
from xlshear.tables.layout import RawTable
from xlshear.tables.matching import Match, match_columns
from xlshear.tables.notation import plain
from xlshear.tables.numbers import DECIMAL_MARKS, is_dash, marks_shown, read_numbers
from xlshear.tables.vocabulary import CHOICE_WORDS, LABELS, V_TEST, Vocabulary

_FOOT_ROWS = 12
_FOOT_WORDS = ("total", "sum", "suma", "mean", "average", "avg", "media", "promedio", "min", "max", "minimo", "maximo")
_DOUBTFUL = ("doubtful", "dudoso", "dudosa")


@dataclass
class Dataset:
    table: RawTable
    vocabulary: Vocabulary
    matches: dict[str, Match]
    system: str
    decimal_mark: str = "."
    columns: dict[str, Column] = field(default_factory=dict)

    @property
    def member(self) -> str:
        return self.vocabulary.member

    @property
    def size(self) -> int:
        return self.table.size

    def inputs_for(self, calculation: Calculation) -> dict[str, Any]:
        given = {name: column for name, column in self.columns.items() if name in calculation.by_name}
        return given | {"units": self.system}

    def numbers(self, name: str) -> NDArray[np.float64]:
        """A column in the dataset's unit system; NaN where it is blank, unreadable or absent."""
        if name not in self.columns:
            return np.full(self.size, np.nan)
        column = self.columns[name]
        size = self.vocabulary.fields[name].quantity.size(self.system)
        values = column.values * (column.unit.size / size if column.unit else 1)
        values[list(column.rejected)] = np.nan
        return values

    def labels(self, name: str) -> NDArray[Any]:
        cells = self.table.columns[self.matches[name].column] if name in self.matches else [""] * self.size
        texts = {cell: as_text(cell) for cell in set(cells)}
        return np.array(list(map(texts.__getitem__, cells)), dtype=object)

    @cached_property
    def tested(self) -> NDArray[np.float64]:
        return self.numbers("v_test")

    @cached_property
    def doubtful(self) -> NDArray[np.bool_]:
        status = self.labels("status")
        return np.isin(status, [text for text in set(status) if plain(text) in _DOUBTFUL])

    def typed_columns(self) -> list[Sequence[Any]]:
        """A text file's columns for a workbook: numbers as numbers, and anything else as it was."""
        read = {
            match.column: self.columns[name]
            for name, match in self.matches.items()
            if name in self.columns and self.columns[name].unit
        }
        whole = re.compile(rf"-?(0|[1-9]\d{{0,14}})([{self.decimal_mark}]\d+)?")  # 007 is a name
        columns: list[Sequence[Any]] = []
        for i, cells in enumerate(self.table.columns):
            if i in read:
                values = read[i].values.tolist()
                columns.append([cell if value != value else value for cell, value in zip(cells, values, strict=True)])
            elif all(not cell or whole.fullmatch(cell) for cell in cells):
                columns.append([float(cell.replace(",", ".")) if cell else None for cell in cells])
            else:
                columns.append(cells)
        return columns

    def test_problems(self) -> dict[int, str]:
        """By row: why a v_test that was given cannot be used."""
        rejected = self.columns["v_test"].rejected if "v_test" in self.columns else {}
        unusable = np.flatnonzero((self.tested <= 0) | np.isinf(self.tested)).tolist()
        return dict.fromkeys(unusable, "v_test must be a number above 0") | {
            row: messages.unusable(V_TEST, cell) for row, cell in rejected.items()
        }

    def account(self) -> list[tuple[str, str]]:
        """How the table was read, as (subject, what happened)."""
        headers = self.table.headers
        lines = []
        for name, (column, unit) in self.matches.items():
            read = self.columns.get(name)
            label = read.unit.label if read and read.unit else ""
            text = f"from {headers[column]!r}" + (f", in {label}{'' if unit else ' (assumed)'}" if label else "")
            blanks = int(np.isnan(read.values).sum()) - len(read.rejected) if read else 0
            lines.append((name, text + (f"; {blanks} blank or a dash" if blanks > 0 else "")))
        defaults = [
            f"{spec.name} = {'none' if spec.needed_with else default_text(spec)}"
            for spec in self.vocabulary.inputs
            if spec.name not in self.matches
        ]
        used = {match.column for match in self.matches.values()}
        unused = [header or f"#{i + 1}" for i, header in enumerate(headers) if i not in used]
        lines += [("defaults", ", ".join(defaults) or "none"), ("unused columns", ", ".join(unused) or "none")]
        return lines + [("note", note) for note in self.table.notes]


def system_named(units: Any) -> str:
    code = read_cell(UNITS, units)
    if code is None:
        raise InputError(messages.unusable(UNITS, units), field="units", value=units)
    return "SI" if code != code else SYSTEMS[int(code)]


def dataset_from(
    table: RawTable,
    vocabulary: Vocabulary,
    *,
    units: str | None = None,
    mapping: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> Dataset:
    if decimal is not None and decimal not in DECIMAL_MARKS:
        raise InputError(f"decimal = {decimal!r} is not point or comma", field="decimal", value=decimal)
    matches = match_columns(table, vocabulary, mapping or {})
    dataset = Dataset(table, vocabulary, matches, _system(table, vocabulary, matches, units))
    specs = {name: vocabulary.fields[name] for name in matches if name not in (*LABELS, "units")}
    cells = {name: table.columns[matches[name].column] for name in specs}
    shown = {name: marks_shown(cells[name]) for name, spec in specs.items() if spec.numeric}
    in_table = set().union(*shown.values())
    dataset.decimal_mark = DECIMAL_MARKS[decimal] if decimal else "," if in_table == {","} else "."
    for name, spec in specs.items():
        if spec.numeric:
            marks = {dataset.decimal_mark} if decimal else shown[name] or in_table
            unit = matches[name].unit or spec.quantity.units[dataset.system]
            dataset.columns[name] = read_numbers(spec, cells[name], unit, marks)
        else:
            dataset.columns[name] = _read_words(spec, cells[name])
    dataset.columns[vocabulary.required[0]].rejected |= _unusable_rows(dataset)
    return dataset


def _unusable_rows(dataset: Dataset) -> dict[int, CellError]:
    """Lines whose cells may have slid sideways, and a total or a mean at the foot, which would pass for a member."""
    table = dataset.table
    reasons = {}
    if table.misshapen:
        reasons = {
            row: table.misshapen[number] for row, number in enumerate(table.row_numbers) if number in table.misshapen
        }
    for row in range(max(table.size - _FOOT_ROWS, 1), table.size):
        label = next((text for column in table.columns if (text := as_text(column[row]))), "")
        if plain(label) in _FOOT_WORDS:
            reasons[row] = f"is headed {label!r}, and so is not a {dataset.member}"
    return {row: CellError("#VALUE!", f"is on a line that {reason}") for row, reason in reasons.items()}


def _read_words(spec: Field, cells: Any) -> Column:
    def meant(cell: Any) -> Any:
        if is_blank(cell) or is_dash(cell):
            return None
        if spec.flag and cell in ("0", "1"):
            return int(cell)
        return CHOICE_WORDS.get(plain(cell), cell) if isinstance(cell, str) else cell

    words = {cell: meant(cell) for cell in set(cells)}
    return read_cells(spec, list(map(words.__getitem__, cells)), (len(cells),))


def _system(table: RawTable, vocabulary: Vocabulary, matches: Mapping[str, Match], units: str | None) -> str:
    """The system asked for. A column called units counts too, where some other column has no unit of its own."""
    bare = any(match.unit is None and vocabulary.fields[name].quantity.base for name, match in matches.items())
    if "units" not in matches or not (bare or table.size == 1):
        return system_named(units)
    stated = {system_named(cell) for cell in set(table.columns[matches["units"].column]) if not is_blank(cell)}
    stated |= {system_named(units)} if units else set()
    if len(stated) > 1:
        raise InputError(
            f"The units are given as {' and '.join(sorted(stated))}. A table takes one system: "
            "put each column's unit in its header, or split the table.",
            field="units",
        )
    return stated.pop() if stated else "SI"
