"""A table of members with its columns matched to fields and read."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlshear.calculation import Calculation
from xlshear.errors import CellError, InputError
from xlshear.help import default_text
from xlshear.outcome import Outcome
from xlshear.quantities import messages
from xlshear.quantities.columns import Column, read_cell, read_cells
from xlshear.quantities.fields import REQUIRED, UNITS, Field
from xlshear.quantities.units import FORCE, STRESS, SYSTEMS
from xlshear.tables._matching import suspicions
from xlshear.tables._matching.codes import code_of
from xlshear.tables._matching.context import force_units_from_the_rest, span_ratio_taken_for_lam
from xlshear.tables._matching.conversion import convert, fill_lb
from xlshear.tables._matching.handles import find_column
from xlshear.tables._matching.later_headers import under_another_header
from xlshear.tables._matching.layout import RawTable
from xlshear.tables._matching.matcher import Matching
from xlshear.tables._matching.matching import settled_matching
from xlshear.tables._matching.more_ways import STAND_IN_YIELD
from xlshear.tables._matching.products import where_the_product_serves
from xlshear.tables._matching.sparing import signs, spared
from xlshear.tables._matching.vocabulary import CHOICE_WORDS, LABELS, V_TEST, Vocabulary
from xlshear.tables._matching.ways import Match
from xlshear.tables._reading.grid import as_text, is_blank
from xlshear.tables._reading.notation import plain, split_unit, unit_of
from xlshear.tables._reading.numbers import DECIMAL_MARKS, LIST_RULES, entries, is_dash, marks_shown, read_numbers
from xlshear.tables._reading.shown import WithUnit
from xlshear.tables.doubts import CONFIRM, Choice, Doubt

_FOOT_ROWS = 12
FOOT_WORDS = ("total", "sum", "suma", "mean", "average", "avg", "media", "promedio", "min", "max", "minimo", "maximo")
_HIDDEN = {"count": "count them", "skip": "leave them out"}
DOUBTFUL = ("doubtful", "dudoso", "dudosa")


@dataclass
class Dataset:
    table: RawTable
    vocabulary: Vocabulary
    matches: dict[str, Match]
    system: str
    decimal_mark: str = "."
    columns: dict[str, Column] = field(default_factory=dict)
    matching: Matching | None = None
    doubts: list[Doubt] = field(default_factory=list)  # about the cells; `warnings` adds those about the columns
    remarks: dict[str, NDArray[np.bool_]] = field(default_factory=dict)  # what was assumed for some rows
    skipped: NDArray[np.bool_] | bool = False  # rows that the statistics leave out
    _spared: dict[Calculation, dict[str, Any]] = field(default_factory=dict)
    _predicted: dict[int, Column] = field(default_factory=dict)  # the user's own strengths, by their place in the table

    @property
    def member(self) -> str:
        return self.vocabulary.member

    @property
    def size(self) -> int:
        return self.table.size

    def inputs_for(self, calculation: Calculation) -> dict[str, Any]:
        given = {name: column for name, column in self.columns.items() if name in calculation.by_name}
        stood_in = self.matching._stood_in if self.matching else {}
        return where_the_product_serves(calculation, given | {"units": self.system}, stood_in)

    def _with_units_trusted(self, outcome: Outcome) -> Outcome:
        """A wall whose headers state its unit of length was not typed in another by mistake."""
        sizes = [self.matches.get(name) for name in ("lw", "tw")]
        if all(match and (match.unit or match.way) for match in sizes) and any(match and match.unit for match in sizes):
            outcome.cautions = {
                text: rows for text, rows in outcome.cautions.items() if not re.search("typed in cm", text)
            }
        return outcome

    def spared_inputs(self, calculation: Calculation) -> dict[str, Any]:
        """The same, with a stand-in for each bad cell that the calculation has no use for."""
        if any("units" in choice.settings for doubt in self.doubts for choice in doubt.choices):
            return self.inputs_for(calculation)  # in the wrong system, a bad cell shows that its whole row is misread
        if calculation not in self._spared:
            self._spared[calculation] = spared(calculation, self.inputs_for(calculation))
        return self._spared[calculation]

    def warnings(self, calculations: Sequence[Calculation], *, tests: bool = True) -> list[Doubt]:
        """What was assumed that matters to these calculations. `tests` is whether v_test matters."""

        def matters(name: str) -> bool:
            takers = (each for each in calculations if name in each.by_name)
            return (tests and name == "v_test") or any(
                np.any(each.uses(name, signs(each, self.columns))) for each in takers
            )

        doubts = [*self.table.doubts, *self.doubts, *(suspicions.suspicions(self.matching) if self.matching else ())]
        return [doubt for doubt in doubts if not doubt.fields or any(map(matters, doubt.fields))]

    @cached_property
    def hidden(self) -> NDArray[np.bool_]:
        return np.isin(self.table.row_numbers if self.table.hidden else np.zeros(self.size), list(self.table.hidden))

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
        return np.isin(status, [text for text in set(status) if plain(text) in DOUBTFUL])

    def typed_columns(self) -> list[Sequence[Any]]:
        """A text file's columns for a workbook: numbers as numbers, and anything else as it was."""
        read = {
            match.column: self.columns[name]
            for name, match in self.matches.items()
            if name in self.columns and self.columns[name].unit and not match.way
        }
        whole = re.compile(rf"-?(0|[1-9]\d{{0,14}})([{self.decimal_mark}]\d+)?")  # 007 is a name
        assumed = np.flatnonzero(np.logical_or.reduce([*self.remarks.values(), np.zeros(self.size, dtype=bool)]))
        columns: list[Sequence[Any]] = []
        for i, cells in enumerate(self.table.columns):
            if i in read:
                values = read[i].values.tolist()
                for row in assumed.tolist():  # a list or a blank that a rule stood in for stays as it was
                    values[row] = np.nan if entries(cells[row]) or is_blank(cells[row]) else values[row]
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
        for name, (column, unit, way) in self.matches.items():
            read, spec = self.columns.get(name), self.vocabulary.fields[name]
            label = (unit or (way or spec).quantity.units[self.system]).label if read and spec.numeric else ""
            text = f"from {headers[column]!r}" + (f", in {label}{'' if unit else ' (assumed)'}" if label else "")
            text += f", read as {way.words}" if way else ""
            blanks = int(np.isnan(read.values).sum()) - len(read.rejected) if read else 0
            taken = f", taken as {default_text(spec)}" if spec.default not in (None, REQUIRED) else ""
            lines.append((name, text + (f"; {blanks} blank or a dash{taken * (not spec.needed_with)}") * (blanks > 0)))
        defaults = [
            f"{spec.name} = {'none' if spec.needed_with else default_text(spec)}"
            for spec in self.vocabulary.inputs
            if spec.name not in self.matches
        ]
        for column, read in self._predicted.items():
            assert read.unit
            lines.append(("predicted", f"from {headers[column]!r}, in {read.unit.label}"))
        used = {match.column for match in self.matches.values()} | self._predicted.keys()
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
    lists: str | None = None,
    missing_lb: float | None = None,
    hidden: str | None = None,
    in_a_sheet: bool = False,
    predicted: Sequence[str] = (),
) -> Dataset:
    """A formula can show no warning, so `in_a_sheet` refuses lists, and takes every option as it is typed.

    `predicted` names columns of the user's own strengths, which feed no field whatever their headers say.
    """
    for name, word, words in (
        ("decimal", decimal, DECIMAL_MARKS),
        ("lists", lists, LIST_RULES),
        ("hidden", hidden, _HIDDEN),
    ):
        if word is not None and word not in words:
            raise InputError(f"{name} = {word!r} is not {' or '.join(words)}", field=name, value=word)
    if missing_lb is not None and not 0 < missing_lb < 0.5:
        raise InputError(f"missing_lb = {missing_lb} is not a share of lw above 0 and under 0.5", field="missing_lb")
    own = dict(find_column(table, "", name, "--predicted") for name in predicted)
    of_members = _without(table, own) if own else table
    matching = settled_matching(of_members, vocabulary, mapping or {}, system_named(units))
    system = _system(table, vocabulary, matching.matches, units)
    if system != matching.sample.system:
        matching = settled_matching(of_members, vocabulary, mapping or {}, system)
    inferred = force_units_from_the_rest(matching, stated=units is not None or "units" in matching.matches)
    inferred += span_ratio_taken_for_lam(matching, in_a_sheet)
    odd = suspicions.odd_columns(matching)
    for name in [] if in_a_sheet else [name for name in odd if _misnamed(matching, name)]:
        mapped = matching.choice(name, matching.found.pop(name))
        kept = Choice(f"use it as {name} all the same", mapped.mapping)
        text, lead = odd[name].text + " It was not used.", "Use" if odd[name].choices else CONFIRM
        odd[name] = replace(
            odd[name], text=text, choices=(*odd[name].choices, odd[name].other or kept), other=kept, lead=lead
        )
        matching.mapped.add(name)
    dataset = Dataset(table, vocabulary, matching.matches, system, matching=matching, doubts=inferred)
    dataset.doubts += {id(doubt): doubt for doubt in odd.values()}.values()
    dataset.doubts += () if in_a_sheet else suspicions.fed_options(matching)
    _read_columns(dataset, decimal, "refuse" if in_a_sheet else lists)
    unusable = _unusable_rows(dataset)
    for name, doubt in odd.items():
        if name in dataset.columns and suspicions.in_another_unit(matching, name, doubt):
            _refuse_column(dataset.columns[name], vocabulary.fields[name])
    convert(dataset.columns, dataset.matches, vocabulary, system)
    _stand_in_yields(dataset, matching)
    _boundary_blanks(dataset, missing_lb, in_a_sheet)
    _hidden_rows(dataset, hidden)
    dataset._predicted = {column: _predictions(dataset, column, unit, decimal) for column, unit in own.items()}
    dataset.columns["fc" if "fc" in dataset.columns else vocabulary.required[0]].rejected |= unusable
    return dataset


def _without(table: RawTable, columns: Collection[int]) -> RawTable:
    """The other columns keep their places."""
    return replace(
        table,
        headers=["" if i in columns else header for i, header in enumerate(table.headers)],
        columns=[[None] * table.size if i in columns else cells for i, cells in enumerate(table.columns)],
    )


def _predictions(dataset: Dataset, place: int, told: str, decimal: str | None) -> Column:
    """In the unit that was asked for, or else the header's, or else that of the tests."""
    header, cells = dataset.table.headers[place], dataset.table.columns[place]
    stated = told or split_unit(header)[1]
    tests, usual = dataset.columns.get("v_test"), FORCE.units[dataset.system]
    unit = unit_of(stated, FORCE) if stated else tests.unit if tests and tests.unit else usual
    if unit is None:
        raise InputError(
            f"The column {header!r} is in {stated}, which is no unit of force. "
            f'If it is one, give its unit: --predicted "#{place + 1} (kN)".',
            field="predicted",
        )
    if not stated and unit.size != usual.size:
        dataset.doubts.append(Doubt(f"{header!r} has no unit, and was read in {unit.label}, as the tests are."))
    marks = marks_shown(cells) or {mark for each in dataset.table.columns for mark in marks_shown(each)}
    return read_numbers(Field(header, "", FORCE), cells, unit, {dataset.decimal_mark} if decimal else marks)


def _stand_in_yields(dataset: Dataset, matching: Matching) -> None:
    for stress, steel in matching._stood_in.items():
        values = np.full(dataset.size, STAND_IN_YIELD)
        dataset.columns[stress] = Column(values, values.shape, unit=STRESS.units["SI"])
        dataset.remarks[f"{steel} is known only times {stress}"] = dataset.columns[steel].values > 0
        text = (
            f"{stress} has no column. Only the models that need no more than {steel} times {stress} give a result, "
            f"and their ranges are judged at {STAND_IN_YIELD:g} MPa."
        )
        offered = suspicions.candidates(matching, stress, opaque=False)
        choices = tuple(matching.choice(stress, match) for match in offered)
        if stress not in matching.mapped:
            accept = Choice(f"go on without {stress}", {stress: ""})
            dataset.doubts.append(Doubt(text, (steel,), choices, accept, lead="If one of these gives it, use"))


def _misnamed(matching: Matching, name: str) -> bool:
    """A column that only has the name of one of a wall's spans, such as d for the depth of a boundary element."""
    return matching.vocabulary.is_option(name) and name in ("d", "shear_span") and name not in matching.mapped


def _read_columns(dataset: Dataset, decimal: str | None, lists: str | None) -> None:
    matches, rule = dataset.matches, lists or "least"
    specs = {name: dataset.vocabulary.fields[name] for name in matches if name not in (*LABELS, "units")}
    cells = {name: dataset.table.columns[matches[name].column] for name in specs}
    shown = {name: marks_shown(cells[name]) for name, spec in specs.items() if spec.numeric}
    in_table = set().union(*shown.values())
    dataset.decimal_mark = DECIMAL_MARKS[decimal] if decimal else "," if in_table == {","} else "."
    listed, codes = {}, dataset.matching._codes if dataset.matching else {}
    for name, spec in specs.items():
        if not spec.numeric:
            dataset.columns[name] = _read_words(spec, cells[name], codes.get(name) or {})
            continue
        marks = {dataset.decimal_mark} if decimal else shown[name] or in_table
        way, unit = matches[name].way, matches[name].unit or matches[name].quantity(spec).units[dataset.system]
        as_listed = Field(way.name, "", way.quantity) if way else spec
        column = dataset.columns[name] = read_numbers(as_listed, cells[name], unit, marks, "refuse" if way else rule)
        if matches[name].unit and dataset.table.typed:
            _refuse_other_formats(column, as_listed, cells[name])
        several = {cell for cell in set(cells[name]) if len(entries(cell)) > 1} if spec.quantity is STRESS else set()
        if several and (rows := np.array([cell in several for cell in cells[name]]) & (column.values > 0)).any():
            listed[name] = dataset.remarks[f"{name} is the {rule} of a list"] = rows
    if listed and lists is None:
        counts = ", ".join(f"{rows.sum()} of {name}" for name, rows in listed.items())
        rules = tuple(
            Choice(f"take the {each} of each list", {}, {"lists": each}) for each in ("least", "mean", "first")
        )
        refuse = Choice("refuse those cells", {}, {"lists": "refuse"})
        text = f"Some cells list several strengths ({counts}). The least of each was taken."
        dataset.doubts.append(Doubt(text, tuple(listed), rules, refuse, lead="To choose, use"))


def _refuse_other_formats(column: Column, spec: Field, cells: Sequence[Any]) -> None:
    """Where a cell's format shows one unit and its header another, either could be left from earlier work."""
    assert column.unit
    for row, cell in enumerate(cells) if WithUnit in set(map(type, cells)) else ():
        shown = unit_of(cell.unit, spec.quantity) if type(cell) is WithUnit and cell else None
        if shown and shown.size != column.unit.size:
            reason = f"is shown in {cell.unit} by its cell's format, in a column in {column.unit.label}: keep one unit"
            column.values[row], column.rejected[row] = np.nan, CellError("#VALUE!", reason)


def _refuse_column(column: Column, spec: Field) -> None:
    """Its impossible values will fail with their own reason. The others must not pass for right."""
    assert column.unit
    values = column.values * column.unit.size
    possible = np.flatnonzero((values != 0) & (values >= spec.low) & (values <= spec.high)).tolist()
    doubt = CellError("#NUM!", "is in a column that looks to be in another unit: put its unit in the header")
    column.rejected = dict.fromkeys(possible, doubt) | column.rejected


def _boundary_blanks(dataset: Dataset, share: float | None, in_a_sheet: bool) -> None:
    if dataset.member != "wall" or "rho_b" not in dataset.columns:
        return
    for name, where in (("rho_b", "lb"), ("rho_v", "rho_b")):  # beside a boundary element, a blank is rather unknown
        if name in dataset.columns:
            blank = np.isnan(dataset.columns[name].values) & (dataset.numbers(where) > 0)
            blank[list(dataset.columns[name].rejected)] = False
            dataset.remarks[f"{name} is blank, and was taken as 0"] = blank
    rows = (dataset.numbers("rho_b") > 0) & ~(dataset.numbers("lb") > 0)
    rows[list(dataset.columns["lb"].rejected if "lb" in dataset.columns else ())] = False
    if rows.any() and share is not None:
        fill_lb(dataset.columns, rows, share, dataset.system)
        dataset.remarks[f"lb was taken as {share:g} lw"] = rows
    elif rows.any() and not in_a_sheet:
        text = (
            f"Boundary steel has no length lb on {rows.sum()} of the rows, so the models that use that steel "
            "have no result for them."
        )
        tenth = Choice("take lb as 0.1 lw on those rows, which is an assumption", {}, {"missing_lb": "0.1"})
        dataset.doubts.append(Doubt(text, ("rho_b",), (), tenth))


def _hidden_rows(dataset: Dataset, rule: str | None) -> None:
    count = int(dataset.hidden.sum())
    if count:
        text = "1 hidden row was read, " if count == 1 else f"{count} hidden rows were read, "
        text += "and left out of the statistics." if rule == "skip" else "and counted in the statistics."
        dataset.table = replace(dataset.table, notes=[*dataset.table.notes, text])
        dataset.remarks["a hidden row"] = dataset.hidden
        dataset.skipped = dataset.hidden if rule == "skip" else False
        if rule is None:
            counted, skipped = (Choice(label, {}, {"hidden": word}) for word, label in _HIDDEN.items())
            dataset.doubts.append(Doubt(text, (), (counted,), skipped, lead=CONFIRM))


def _unusable_rows(dataset: Dataset) -> dict[int, CellError]:
    """Lines whose cells may have slid sideways, and a total or a mean at the foot, which would pass for a member."""
    table = dataset.table
    reasons = {}
    if table.misshapen:
        reasons = {
            row: table.misshapen[number] for row, number in enumerate(table.row_numbers) if number in table.misshapen
        }
    reasons |= under_another_header(table, dataset.vocabulary, dataset.matches, dataset.columns)
    for row in range(max(table.size - _FOOT_ROWS, 1), table.size):
        label = next((text for column in table.columns if (text := as_text(column[row]))), "")
        if plain(label) in FOOT_WORDS:
            reasons[row] = f"is headed {label!r}, and so is not a {dataset.member}"
    return {row: CellError("#VALUE!", f"is on a line that {reason}") for row, reason in reasons.items()}


def _read_words(spec: Field, cells: Any, codes: Mapping[str, str]) -> Column:
    def meant(cell: Any) -> Any:
        if is_blank(cell) or is_dash(cell):
            return None
        if code_of(cell) in codes:
            return codes[code_of(cell)]
        if spec.flag and cell in ("0", "1"):
            return int(cell)
        return CHOICE_WORDS.get(plain(cell), cell) if isinstance(cell, str) else cell

    words = {cell: meant(cell) for cell in set(cells)}
    return read_cells(spec, list(map(words.__getitem__, cells)), (len(cells),))


def _system(table: RawTable, vocabulary: Vocabulary, matches: Mapping[str, Match], units: str | None) -> str:
    """The system asked for. A column called units counts too, where some other column has no unit of its own."""
    bare = any(match.unit is None and match.quantity(vocabulary.fields[name]).base for name, match in matches.items())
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
