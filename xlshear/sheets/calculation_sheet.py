"""A printable calculation of one member, in plain formulas that any spreadsheet program can follow."""

from collections.abc import Mapping
from typing import Any

from xlshear import language
from xlshear.algebra.ops import Steps
from xlshear.algebra.routines import expanded
from xlshear.algebra.symbols import Symbol
from xlshear.calculation import Calculation
from xlshear.engine import run
from xlshear.errors import InputError
from xlshear.formulas.excel import formula, labels_of, reference, searched_by, worth_naming
from xlshear.formulas.maths import equations, pieces, typeset
from xlshear.quantities.units import RATIO, TEXT
from xlshear.sheets.book import Book, Formula, Sheet, fixed, lines_needed
from xlshear.sheets.inputs import CONVERTED, InputBlock, put_maths
from xlshear.sheets.title_block import put_title_block

_WIDTHS = (38, 9, 12, 8, 32, 52)
_NUMBER = "[>=10000]#,##0;[>=100]#,##0.0;0.0###"
_MOST_LINES = 20  # Excel allows a row 409 points
_SMALL = "0.000E+00"


def calculation_sheet(calculation: Calculation, inputs: Mapping[str, Any]) -> bytes:
    if calculation.simulated:
        raise InputError(f"{calculation.name} has no calculation sheet: no page could hold it. See xlshear pushover.")
    run(calculation, inputs).raise_if_refused()
    book = Book(calculation.title)
    sheet = book.sheet("Calculation", _WIDTHS)
    sheet.title(
        f"{calculation.name}: {calculation.title}",
        f"Standing: {calculation.standing}. Change the yellow cells; the rest follows.",
    )
    block = InputBlock(sheet, 3, calculation, {"units": "SI", **inputs}, symbols=True)
    with expanded() as calls:
        steps = calculation.working(block.member)
    texts = equations(calculation)
    numeric = {name: steps[name] for name in texts}

    top = block.end + 1
    sheet.header(top, 0, ("Step", "Symbol", "Value", "Unit"))
    sheet.across(top, 4, 5, "Equation, in N, mm, MPa and radians", "header")
    sheet.put(top, CONVERTED, "In N, mm, MPa", "header")
    rows = {name: top + 1 + i for i, name in enumerate(numeric)}
    owners = {key: name for key, name in labels_of(numeric).items() if key not in block.names}
    block.names |= {key: sheet.ref(rows[name], CONVERTED) for key, name in owners.items()}
    if calls:
        solver = book.sheet("Solver", [26, *[13] * 60])
        solver.raw.hide()  # or it would print as pages of bare terms
        _Solver(solver, block.names).write(steps, calls)
    for name, text in texts.items():
        value, step, row = steps[name], calculation.step(name), rows[name]
        own = formula(value, block.names) if owners.get(id(value)) == name and value.op != "root" else block.text(value)
        number = _SMALL if step.quantity.name == "curvature" else "0.0#####" if step.quantity is RATIO else _NUMBER
        if _lines(text) > _MOST_LINES:
            text = language.say("Too long to print. The formula of this row has it, and the Solver sheet its terms.")
        lines = max(_lines(text), lines_needed(step.meaning, _WIDTHS[0]))
        sheet.raw.set_row(row, 16 * lines + 2)
        sheet.put(row, 0, step.meaning, "cell wrap")
        put_maths(sheet, row, 1, typeset(step.symbol))
        sheet.put(
            row,
            2,
            Formula(f"IF({block.sound},{fixed(row, CONVERTED)}/{block.size(step.quantity)},NA())"),
            "cell",
            number,
        )
        sheet.put(row, 3, block.unit(step.quantity), "cell")
        sheet.across(row, 4, 5, None, "cell wrap")
        put_maths(sheet, row, 4, text, "cell wrap")
        sheet.put(row, CONVERTED, Formula(f"IF({block.sound},{own},NA())"), "cell quiet", number)
    _conclude(block, steps, rows, top + len(rows) + 2)
    put_title_block(sheet, sheet.last_row + 2, 1, 4)
    sheet.raw.fit_to_pages(1, 1)
    return book.close()


def _lines(equation: str) -> int:
    return lines_needed(
        language.Verbatim("".join(run for run, _ in pieces(language.in_maths(equation)))), sum(_WIDTHS[4:]) - 6
    )


def _in_words(label: Any, calculation: Calculation) -> Any:
    """What governs, in the sheet's language. A method that the user can choose keeps the name that is typed."""
    if isinstance(label, Symbol) and label.op == "if":
        return Symbol("if", label.args[0], *(_in_words(each, calculation) for each in label.args[1:]))
    if not isinstance(label, str):
        return label
    is_a_choice = any(label in field.choices for field in calculation.fields)
    return language.final(label if is_a_choice else language.plain(language.word(label)))


def _conclude(block: InputBlock, steps: Steps, rows: Mapping[str, int], row: int) -> None:
    sheet, calculation = block.sheet, block.calculation
    result = calculation.step(calculation.result)
    answer = fixed(row, 2)
    sheet.across(row, 0, 1, "Result", "result")
    if result.quantity is TEXT:
        sheet.across(row, 2, 4, Formula(f"IF({block.sound},{block.text(steps[calculation.result])},NA())"), "result")
    else:
        value = fixed(rows[calculation.result], 2)
        number = (
            _SMALL if result.quantity.name == "curvature" else "0.0#####" if result.quantity is RATIO else "#,##0.0#"
        )
        sheet.put(row, 2, Formula(f"IF({value}>0,{value},#NUM!)" if calculation.positive else value), "result", number)
        sheet.put(row, 3, block.unit(result.quantity), "result")
    inside = f'IF({block.in_range(calculation)},"OK","Outside the range")' if calculation.limits else '"OK"'
    inside = block.cautioned(calculation, inside)
    lines: list[tuple[str, Any]] = [
        ("Range check", Formula(f'IF(ISERROR({answer}),"No result: see the checks above",{inside})'))
    ]
    if "governs" in steps:
        governs = block.text(_in_words(steps["governs"], calculation))
        lines.insert(0, ("What governs", Formula(f'IF(ISERROR({answer}),"",{governs})')))
    sheet.colour_status(row + len(lines), 2, row + len(lines), 5)
    lines += [
        ("Range", calculation.range_text or "None stated"),
        ("Source", calculation.source),
        ("Remark", calculation.remark),
    ]
    for label, content in lines:
        if content:
            row += 1
            sheet.across(row, 0, 1, label, "bold top")
            sheet.paragraph(row, 2, 5, content)


class _Solver:
    """Lays out what routines do: their terms in a list, and each root search as a table of its halvings."""

    def __init__(self, sheet: Sheet, names: dict[int, str]) -> None:
        self.sheet, self.names, self.row = sheet, names, 3
        sheet.title("Solver", "The terms of each solution, and each bisection a halving to a row, in N, mm and MPa.")

    def write(self, steps: Steps, calls: list[Steps]) -> None:
        results = list(steps.values())
        self.labels = {key: name for call in calls for key, name in labels_of(call).items()}
        self.owner = searched_by(results)
        self.nodes = worth_naming(results, self.labels)
        for node in self.nodes:
            if node.op == "root":
                self._search(node)
            elif id(node) not in self.owner and id(node) not in self.names:
                self.sheet.put(self.row, 0, language.Verbatim(self.labels.get(id(node), "term")))
                self.sheet.put(self.row, 1, Formula(formula(node, self.names)), number="0.0000E+00")
                self.names[id(node)] = self.sheet.ref(self.row, 1)
                self.row += 1

    def _search(self, root: Symbol) -> None:
        unknown, residual, low, high, halvings = root.args
        inside = [node for node in self.nodes if self.owner.get(id(node)) == id(unknown) and node is not residual]
        sheet, top = self.sheet, self.row + 1
        sheet.header(
            top,
            0,
            (
                "Halving",
                "root so far",
                "trial",
                "residual",
                *(language.Verbatim(self.labels.get(id(node), "term")) for node in inside),
            ),
        )
        span = f"({reference(high, self.names)})-({reference(low, self.names)})"
        so_far = reference(low, self.names)
        for count in range(1, halvings + 1):
            row = top + count
            names = (
                self.names
                | {id(unknown): fixed(row, 2)}
                | {id(node): fixed(row, 4 + i) for i, node in enumerate(inside)}
            )
            texts = [f"IF({fixed(row, 3)}>0,{fixed(row, 2)},{so_far})", f"{so_far}+({span})/2^{fixed(row, 0)}"]
            texts += [formula(node, names) for node in (residual, *inside)]
            sheet.put(row, 0, count, "cell")
            sheet.put_row(row, 1, map(Formula, texts), "cell", ["0.0000E+00"] * len(texts))
            so_far = fixed(row, 1)
        self.names[id(root)] = sheet.ref(top + halvings, 1)
        self.row = top + halvings + 2
