"""A block of marked input cells, each with its unit, its check in words, and its value in N, mm and MPa."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlshear import language
from xlshear.algebra.ops import Value, first_of, negate
from xlshear.algebra.symbols import Symbol, variable
from xlshear.calculation import Calculation
from xlshear.drawings import figure_of
from xlshear.formulas.excel import formula, reference
from xlshear.formulas.inputs import Inputs, all_of, check_inputs
from xlshear.formulas.maths import pieces, typeset
from xlshear.help import default_text
from xlshear.quantities.fields import Field, Member, Rule
from xlshear.quantities.units import LENGTH, RATIO, Quantity
from xlshear.sheets.bar_rows import BarRows
from xlshear.sheets.book import Formula, Sheet, cell, lines_needed
from xlshear.sheets.drawing import draw

MEANING, NAME, VALUE, UNIT, CHECK, FIGURE = range(6)
CONVERTED = 7  # past what is printed, and the bars' hidden column
_FIGURE_HEIGHTS = (330, 620)  # pixels


def put_maths(sheet: Sheet, row: int, column: int, text: str, style: str = "cell") -> None:
    text = language.in_maths(text)
    runs = list(pieces(text))
    if len(runs) < 2:
        sheet.put(row, column, text, style)
    else:
        parts = [part for run, script in runs for part in ((sheet.book.style(script), run) if script else (run,))]
        sheet.raw.write_rich_string(row, column, *parts, sheet.book.style(style))


class Check(NamedTuple):
    """Passes when the demand is no more than the limit."""

    label: str
    demand: Formula
    limit: Formula | float
    unit: Formula | str | None
    source: str
    lacking: str = ""  # a formula for whether an input that it needs is blank
    number: str = ""  # the format of the demand and the limit, where the table's will not do


class InputBlock:
    """Writes the inputs of `calculation` from row `top`, and turns expressions of them into formulas."""

    def __init__(
        self,
        sheet: Sheet,
        top: int,
        calculation: Calculation,
        values: Mapping[str, Any],
        *,
        options: bool = True,
        symbols: bool = False,
    ) -> None:
        """Without `options`, those stay at their defaults. `symbols` names the inputs as the equations do."""
        self.sheet, self.calculation = sheet, calculation
        shown = [calculation.by_name["units"], *calculation.kind.fields, *(calculation.options if options else ())]
        self.rows = {field.name: top + 1 + i for i, field in enumerate(shown)}
        self._inputs = check_inputs(calculation, self.rows)
        self.member = self._inputs.member
        self._used: dict[str, str] = {}
        typed, self.end = {name: self.cell(name) for name in self.rows}, top + len(shown) + 1
        bars = BarRows(sheet, self.end, typed)
        self._used = bars.used
        self.names = {id(variable(name)): self.cell(name) for name in self.rows}
        sheet.header(top, 0, ("Input", "Symbol" if symbols else "Name", "Value", "Unit", "Check"))
        sheet.put(top, CONVERTED, "In N, mm, MPa", "header")
        sheet.raw.set_column(CONVERTED, CONVERTED, 15)
        sheet.printed_columns = FIGURE + 1
        for field in shown:
            self._write(field, values.get(field.name), symbols)
        for field in shown:
            sheet.put(self.rows[field.name], CHECK, Formula(self._check(field)), "cell small")
        sheet.colour_status(top + 1, CHECK, self.end - 1, CHECK, quiet=True)
        self.sound = f'COUNTIF({sheet.ref(top + 1, CHECK, self.end - 1)},"OK")={len(shown)}'
        self._draw(top)
        if bars.used:
            bars.write(self.member.units, self.names)
            self.end = bars.end

    def _draw(self, top: int) -> None:
        sheet, rows = self.sheet, range(top + 1, self.end)
        views = figure_of(self.member, self.rows)
        if not views:
            return
        lowest, highest = _FIGURE_HEIGHTS
        short = max(lowest - sheet.pixels(rows, FIGURE)[1], 0) / len(rows)
        for row in rows if short else ():
            sheet.raw.set_row(row, 0.75 * math.ceil(sheet.pixels(range(row, row + 1), FIGURE)[1] + short))
        width, height = sheet.pixels(rows, FIGURE)
        sheet.put(top, FIGURE, "To scale", "header")
        size = width - 6, min(height - 2, highest)
        draw(sheet, (top + 1, FIGURE), size, views, self.names, LENGTH.size(self.member.units))

    def cell(self, name: str) -> str:
        """Where its value is: for steel that may be given as bars, not where it is typed."""
        return self._used.get(name) or self.sheet.ref(self.rows[name], VALUE)

    def text(self, expression: Value) -> str:
        return reference(expression, self.names)

    def unit(self, quantity: Quantity) -> Formula | str:
        """The label of a quantity in the chosen system."""
        label = quantity.label_in(self.member.units)
        return label if isinstance(label, str) else Formula(self.text(label))

    def units_listed(self, *quantities: Quantity) -> str:
        """A formula that gives their labels, as in "kN, mm"."""
        return '&", "&'.join(self.text(each.label_in(self.member.units)) for each in quantities)

    def size(self, quantity: Quantity) -> str:
        return self.text(quantity.size(self.member.units))

    @property
    def arguments(self) -> dict[str, str]:
        """Each input as a function takes it. A flag goes as text, since Calc hands over FALSE and a blank alike."""
        return {
            name: f'IF({self.text(getattr(self.member, name))},"TRUE","FALSE")'
            if self.calculation.by_name[name].flag
            else self.cell(name)
            for name in self.rows
        }

    def call(self, calculation: Calculation, **instead: str) -> str:
        return call(calculation, self.arguments | instead)

    def _member_for(self, calculation: Calculation, instead: dict[str, Any]) -> Member:
        values = {name: getattr(self.member, name) for name in self.rows if name in calculation.by_name} | instead
        member = calculation.kind.holder(**values)
        for field in calculation.fields:
            if field.name not in values:
                setattr(member, field.name, field.default(member) if callable(field.default) else field.default)
        return member

    def in_range(self, calculation: Calculation, **instead: Any) -> str:
        """A formula for whether the member is inside this calculation's range. `instead` is in the equations' units."""
        member = self._member_for(calculation, instead)
        return self.text(all_of([limit.holds(member) for limit in calculation.limits]))

    def cautioned(self, calculation: Calculation, otherwise: str, *more: tuple[Value, str], **instead: Any) -> str:
        """A formula for all the cautions that apply, then `otherwise` unless that is all well. `more` adds some."""
        member = self._member_for(calculation, instead)
        cautions = [*more, *((applies, text) for text, applies in calculation.cautions(member).items())]
        if not cautions:
            return otherwise
        found = "&".join(f'IF({self.text(applies)},"; "&"{text}","")' for applies, text in cautions)
        outside = (
            f'IF({self.in_range(calculation, **instead)},"","; "&"outside its range")' if calculation.limits else '""'
        )
        any_applies = ",".join(self.text(applies) for applies, _ in cautions)
        return f"IF(OR({any_applies}),MID({found}&{outside},3,999),{otherwise})"

    def range_words(self, calculation: Calculation, **instead: Any) -> str:
        return f'IF({self.in_range(calculation, **instead)},"inside","outside its range")'

    def range_status(
        self, calculation: Calculation, result: str, failed: str = "no result", *more: tuple[Value, str], **instead: Any
    ) -> Formula:
        """For the cell beside `result`. It says `failed` unless the inputs are sound and the result is a number."""
        words = self.range_words(calculation, **instead) if calculation.limits else '""'
        words = self.cautioned(calculation, words, *more, **instead)
        return Formula(f'IF(AND({self.sound},ISNUMBER({result})),{words},"{failed}")')

    def put_checks(
        self, top: int, checks: Sequence[Check], source_header: str, number: str, failed: str, missing: str = ""
    ) -> None:
        """The table of checks, and their overall status at the head of the sheet.

        `failed` is for an error cell, and `missing` a formula that names the inputs that some checks lack.
        """
        sheet, last = self.sheet, top + len(checks)
        sheet.header(top, 0, ("Check", "Demand", "Limit", "Unit", source_header, "Status"))
        for row, check in enumerate(checks, top + 1):
            verdict = f'IFERROR(IF({cell(row, 1)}<={cell(row, 2)},"OK","FAIL"),"FAIL: {failed}")'
            verdict = f'IF({check.lacking},"INCOMPLETE",{verdict})' if check.lacking else verdict
            status = Formula(f'IF({self.sound},{verdict},"CHECK the inputs")')
            sheet.put_row(row, 0, (*check[:5], status), "cell", ("", *[check.number or number] * 2))
        sheet.colour_status(top + 1, 5, last, 5)
        all_pass = f'COUNTIF({sheet.ref(top + 1, 5, last)},"OK")={len(checks)}'
        fails = '"FAIL: see the checks"'
        if missing:
            statuses = sheet.ref(top + 1, 5, last)
            none_fails = f'COUNTIF({statuses},"OK")+COUNTIF({statuses},"INCOMPLETE")={len(checks)}'
            fails = f'IF({none_fails},"INCOMPLETE: "&{missing},{fails})'
        overall = f'IF({all_pass},"OK",IF({self.sound},{fails},"CHECK the inputs"))'
        sheet.put(2, 0, "Status", "heading")
        sheet.across(2, 1, 3, Formula(overall), "result")
        sheet.colour_status(2, 1, 2, 3)

    def _write(self, field: Field, value: Any, symbols: bool) -> None:
        sheet, row = self.sheet, self.rows[field.name]
        meaning = field.meaning + (", as a fraction" if field.quantity is RATIO else "")
        if not field.required and not field.needed_with and value is None:
            meaning += f" (blank: {default_text(field)})"
        sheet.raw.set_row(row, 15 * lines_needed(meaning, sheet.widths[MEANING]) + 1)
        sheet.put(row, MEANING, meaning, "cell wrap")
        put_maths(sheet, row, NAME, typeset(field.symbol or field.name) if symbols else field.name)
        sheet.put(row, VALUE, value, "input right", "@" if field.aliases else "")  # or 3/8 would become a date
        if not field.numeric:
            sheet.drop_down(row, VALUE, field.choices or ("TRUE", "FALSE"))
        sheet.put(row, UNIT, self.unit(field.quantity), "cell")
        converted = getattr(self.member, field.name)
        text = formula(converted, self.names)
        # A plain reference to a blank cell would read as 0.
        sheet.put(
            row,
            CONVERTED,
            Formula(f'IF({text}="","",{text})' if converted.op == "variable" else f'IFERROR({text},"")'),
            "cell quiet right",
        )
        if converted.op != "variable":
            self.names[id(converted)] = sheet.ref(row, CONVERTED)

    def _check(self, field: Field) -> str:
        return f'IFERROR({self.text(first_of(*faults(self._inputs, field), "OK"))},"cannot be checked")'


def faults(inputs: Inputs, field: Field) -> list[tuple[Value, str]]:
    """Each way for a field's cell to be wrong, in order: the condition, and words that follow the field's name."""
    admission = inputs.admission
    wrong_type = "must be a number" if field.numeric else f"must be {' or '.join(field.choices or ('TRUE', 'FALSE'))}"
    wrong_type = "must be a bar, such as Ø12, #4 or 1/2" if field.aliases else wrong_type
    cases = [(negate(usable), wrong_type) for each, usable in inputs.types if each is field]
    cases += [(negate(passes), "is required") for each, passes in admission.present if each is field]
    for check, passes in admission.possible:
        if check is field:
            hint = ": a percentage?" if field.quantity is RATIO else ": check the unit" if field.quantity.base else ""
            cases.append((negate(passes), f"must be {field.limits_text()}{hint}"))
        elif isinstance(check, Rule) and check.field == field.name and isinstance(passes, Symbol):
            cases.append((negate(passes), check.message.split(". ")[0].split(": ")[0]))
    return cases


def call(calculation: Calculation, given: Mapping[str, str]) -> str:
    """The formula that calls a function, from the text of its arguments by name."""
    return f"{calculation.name}({','.join(given.get(field.name, '') for field in calculation.fields).rstrip(',')})"


class TypedRow:
    """Plain formulas on one row of a table of members in SI, with every option at its default."""

    def __init__(self, calculation: Calculation, cells: Mapping[str, str]) -> None:
        self.member = check_inputs(calculation, cells).member
        self._names = {id(variable(name)): place for name, place in cells.items()}

    def text(self, expression: Value) -> str:
        return reference(expression, self._names)


def in_language(formula: str) -> str:
    """A call of the add-in, with the words of its result in the workbook's language."""
    return formula if language.current() == "en" else f'XLSHEAR_TRANSLATE({formula},"{language.current()}")'
