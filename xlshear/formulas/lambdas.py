"""Every calculation as named Excel LAMBDAs, in the form that an xlsx file stores them.

An engine pays for every term of a name that it calls, so NAME takes single, sound cells straight to
XLSHEAR.NAME.EQ, the equation in N, mm and MPa. All else goes cell by cell through NAME.ROW, which makes
the full checks. That and the other working parts start with PARTS, which keeps them out of the way in
Excel's lists, and apart from another version's in a workbook that has been given both.
"""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from xlshear.algebra.routines import routine
from xlshear.algebra.symbols import Symbol, variable, variables_in, walk
from xlshear.calculation import Calculation
from xlshear.formulas.excel import (
    FORMULA_LIMIT,
    formula,
    labels_of,
    literal,
    reference,
    searched_by,
    worth_naming,
)
from xlshear.formulas.inputs import Inputs, check_inputs, plain_inputs, plain_size
from xlshear.help import summary
from xlshear.quantities.units import TEXT
from xlshear.version import __version__

PARTS = "_SHEAR_{}_{}".format(*__version__.split("."))
_LOCAL = "_xlpm."
_LIKE_A_CELL = re.compile(r"[a-z]{1,3}\d+|r\d*c\d*|[rc]", re.IGNORECASE)
_WORTH_A_NAME = 2  # operations: naming a term costs an engine more than working out a shorter one twice
_MOST_VARIABLES = 126  # in one LET


class Definition(NamedTuple):
    formula: str
    comment: str


class Scope:
    """The local names of one LAMBDA."""

    def __init__(self) -> None:
        self.names: dict[int, str] = {}
        self._taken: set[str] = set()

    def inner(self) -> "Scope":
        """One that knows no symbol, and takes no name twice."""
        scope = Scope()
        scope._taken = self._taken
        return scope

    def new(self, wanted: str, node: Any = None) -> str:
        name, count = wanted, 0
        while name.lower() in self._taken or _LIKE_A_CELL.fullmatch(name) or name == "term":
            count += 1
            name = f"{wanted}_" if count == 1 and wanted != "term" else f"{wanted}_{count}"
        self._taken.add(name.lower())
        if node is not None:
            self.names[id(node)] = _LOCAL + name
        return _LOCAL + name

    def parameters(self, symbols: Iterable[Symbol]) -> list[str]:
        return [self.new(symbol.args[0], symbol) for symbol in symbols]

    def bind(self, results: list[Any], labels: Mapping[int, str], shortest: int = 0) -> list[tuple[str, str]]:
        """Name the steps and shared terms of the results, and return the pairs for a LET."""
        owner = searched_by(results)
        nodes = worth_naming(results, labels, shortest)

        def pairs(search: int | None) -> list[tuple[str, str]]:
            found = []
            for node in nodes:
                if owner.get(id(node)) == search:
                    text = formula(node, self.names, special)
                    found.append((self.new(labels.get(id(node), "term"), node), text))
            return found

        def special(node: Symbol) -> str:
            if node.op == "call":
                return self.call(node)
            unknown, residual, low, high, halvings = node.args
            start, span = self.text(low), self.text(high - low)
            so_far, count, trial = self.new("so_far"), self.new("halving"), self.new("trial", unknown)
            body = let(
                [(trial, f"{so_far}+({span})/2^{count}"), *pairs(id(unknown))],
                f"IF({self.text(residual)}>0,{trial},{so_far})",
            )
            return f"_xlfn.REDUCE({start},_xlfn.SEQUENCE({halvings}),{lambda_of([so_far, count], body)})"

        return pairs(None)

    def call(self, node: Symbol) -> str:
        return f"{_routine_name(node.args[0])}({','.join(map(self.text, node.args[1:]))})"

    def text(self, node: Any) -> str:
        return reference(node, self.names, self.call)


def let(pairs: list[tuple[str, str]], result: str) -> str:
    if len(pairs) > _MOST_VARIABLES:
        return let(pairs[:_MOST_VARIABLES], let(pairs[_MOST_VARIABLES:], result))
    return f"_xlfn.LET({','.join(f'{name},{text}' for name, text in pairs)},{result})" if pairs else result


def lambda_of(parameters: Iterable[str], body: str) -> str:
    return f"_xlfn.LAMBDA({','.join(parameters)},{body})"


def _routine_name(part: routine) -> str:
    return f"{PARTS}.{part.name.upper()}"


def _equation(parameters: list[Symbol], steps: Mapping[str, Any], result: Any) -> str:
    scope = Scope()
    declared = scope.parameters(parameters)
    pairs = scope.bind([result], labels_of(steps))
    return lambda_of(declared, let(pairs, scope.text(result)))


def routines_in(result: Any) -> dict[str, Definition]:
    found: dict[str, Definition] = {}
    for node in walk([result]):
        if node.op == "call" and _routine_name(node.args[0]) not in found:
            parameters, steps = node.args[0].traced
            last = next(reversed(steps.values()))
            comment = "Part of other xlshear functions, in N, mm and MPa."
            found[_routine_name(node.args[0])] = Definition(_equation(parameters, steps, last), comment)
            found |= routines_in(last)
    return found


def _result(calculation: Calculation, scope: Scope, values: list[Any], size: Any) -> str:
    result = scope.new("result")
    if calculation.quantity is TEXT:
        final = f'IF({result}="",#NUM!,{result})'
    else:
        converted = result if scope.text(size) == "1" else f"{result}/{scope.text(size)}"
        final = f"IF({result}>0,{converted},#NUM!)" if calculation.positive else converted
    return let([(result, f"XLSHEAR.{calculation.name}.EQ({','.join(map(scope.text, values))})")], final)


def _row(calculation: Calculation, used: list[str]) -> str:
    scope = Scope()
    declared = scope.parameters(variable(field.name) for field in calculation.fields)
    inputs: Inputs = check_inputs(calculation)
    values = [getattr(inputs.member, name) for name in used]
    size = calculation.quantity.size(inputs.member.units)
    stages = [inputs.well_typed, inputs.required, inputs.needed, inputs.possible]
    pairs = scope.bind([*stages, *values, size], inputs.labels)
    upstream = scope.new("upstream")
    well_typed, required, needed, possible = map(scope.text, stages)
    body = f"IFERROR(IF({possible},{_result(calculation, scope, values, size)},#NUM!),#NUM!)"
    for condition, error in ((needed, "#N/A"), (required, "#N/A"), (well_typed, "#VALUE!")):
        body = body if condition == "TRUE" else f"IF({condition},{body},{error})"
    # Joining the arguments as text gives the first error among them, if there is one.
    return lambda_of(
        declared,
        let([(upstream, "&".join(declared))], f"IF(ISERROR({upstream}),{upstream},{let(pairs, body)})"),
    )


def _entry(calculation: Calculation, used: list[str]) -> str:
    scope, count = Scope(), calculation.required_count
    declared = scope.parameters(variable(field.name) for field in calculation.fields)
    member, plain = plain_inputs(calculation)
    values, size = [getattr(member, name) for name in used], plain_size(calculation.quantity)
    quantities = (calculation.quantity, *(field.quantity for field in calculation.fields))
    units = labels_of({f"{quantity.name.replace(' ', '_')}_unit": plain_size(quantity) for quantity in quantities})
    units[id(member.units)] = "system"
    pairs = scope.bind([plain, *values, size], units, shortest=_WORTH_A_NAME)
    given = [*declared[:count], *(f'IF(_xlfn.ISOMITTED({name}),"",{name})' for name in declared[count:])]
    checked = f"{PARTS}.EACH_OF_{len(given)}({PARTS}.{calculation.name}.ROW,{','.join(given)})"
    body = (
        f"IF(IFERROR({scope.text(plain)},FALSE),IFERROR({_result(calculation, scope, values, size)},#NUM!),{checked})"
    )
    return lambda_of(
        [*declared[:count], *(name.replace(_LOCAL, "_xlop.") for name in declared[count:])], let(pairs, body)
    )


@cache
def _spread(count: int) -> Definition:
    scope = Scope()
    function, given = scope.new("one_row"), [scope.new(f"given_{place}") for place in range(1, count + 1)]
    shape, row, column, each = map(scope.new, ("shape", "at_row", "at_column", "one_cell"))
    common = "0"
    for name in given:
        common = f"{PARTS}.SHAPE({name},{common})"
    cells = ",".join(f"{PARTS}.CELL({name},{row},{column})" for name in given)
    pairs = [(shape, common), (each, lambda_of([row, column], f"{function}({cells})"))]
    grid = f"_xlfn.MAKEARRAY(INT({shape}/100000),MOD({shape},100000),{each})"
    ranges = let(pairs, f"IF({shape}=0,{each}(1,1),IF({shape}<0,#VALUE!,{grid}))")
    # The arguments join into one text only if none is a range or an error.
    body = f"IF(TYPE({'&'.join(given)})=2,{function}({','.join(given)}),{ranges})"
    return Definition(
        lambda_of([function, *given], body), "Part of other xlshear functions: takes ranges cell by cell."
    )


_SHARED = {
    "XLSHEAR.VERSION": Definition(literal(__version__), "The version of xlshear whose functions this workbook holds."),
    f"{PARTS}.SHAPE": Definition(
        "_xlfn.LAMBDA(@given,@so_far,_xlfn.LET(@own,IFERROR(ROWS(@given)*100000+COLUMNS(@given),100001),"
        "IF(@own=100001,@so_far,IF(OR(@so_far=0,@so_far=@own),@own,-1))))".replace("@", _LOCAL),
        "Part of other xlshear functions: the common size of their ranges, or -1 if they differ.",
    ),
    f"{PARTS}.CELL": Definition(
        "_xlfn.LAMBDA(@given,@at_row,@at_column,IF(IFERROR(ROWS(@given)*COLUMNS(@given),1)=1,"
        "IFERROR(INDEX(@given,1,1),@given),INDEX(@given,@at_row,@at_column)))".replace("@", _LOCAL),
        "Part of other xlshear functions: one cell of a range, or a single value itself.",
    ),
}


@cache
def _definitions(calculation: Calculation) -> dict[str, Definition]:
    steps = calculation.working(calculation.symbolic_member())
    result = steps[calculation.result]
    needed = variables_in(result)
    used = [field.name for field in calculation.fields if field.name in needed]
    name = calculation.name
    return routines_in(result) | {
        name: Definition(_entry(calculation, used), summary(calculation)),
        f"{PARTS}.EACH_OF_{len(calculation.fields)}": _spread(len(calculation.fields)),
        f"{PARTS}.{name}.ROW": Definition(_row(calculation, used), f"Part of {name}: checks and converts one row."),
        f"XLSHEAR.{name}.EQ": Definition(
            _equation([variable(name) for name in used], steps, result),
            f"The equation of {name}, in N, mm and MPa.",
        ),
    }


def definitions(calculations: Iterable[Calculation]) -> dict[str, Definition]:
    """All the defined names that a workbook needs for these functions."""
    found = dict(_SHARED)
    for calculation in calculations:
        found |= _definitions(calculation)
    return within_limit(found)


def within_limit(found: dict[str, Definition]) -> dict[str, Definition]:
    for name, definition in found.items():
        if len(definition.formula) >= FORMULA_LIMIT:  # Excel would call the whole file damaged
            raise ValueError(f"{name} is {len(definition.formula)} characters long; move part of it into a routine.")
    return found
