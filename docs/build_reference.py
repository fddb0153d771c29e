"""Writes docs/reference from the catalogue: `python docs/build_reference.py`."""

import html
from collections.abc import Iterable, Sequence
from pathlib import Path

from build_rules import rules_page

from xlshear.algebra.routines import routine
from xlshear.algebra.symbols import walk
from xlshear.calculation import Calculation
from xlshear.catalogue import (
    CALCULATIONS,
    OFFERED,
    SIMULATIONS,
    _out_of_plane,
    _ties_and_columns,
    best,
    design,
    detailing,
    eurocode,
    fe,
    slender,
    special_walls,
    walls,
)
from xlshear.formulas.maths import equations, pieces, readable, typeset
from xlshear.functions import FUNCTIONS
from xlshear.functions.base import SheetFunction
from xlshear.help import default_text
from xlshear.quantities.fields import Field

FOLDER = Path(__file__).parent / "reference"
_MADE = "<!-- Written by docs/build_reference.py from the catalogue. -->"
_UNITS = (
    "Equations are in N, mm, MPa and radians. Arguments and results are in the [unit system](../using.md#units) of the "
    "call. What has to be solved for is written out in [solvers](solvers.md). A constant in [US: ] is the "
    "inch-pound one, converted, which US and US-ksi take."
)


def _maths(text: str) -> str:
    tags = {"": "{}", "sub": "<sub>{}</sub>", "super": "<sup>{}</sup>"}
    return "".join(tags[script].format(html.escape(run, quote=False)) for run, script in pieces(text))


def _table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def _arguments(fields: Iterable[Field]) -> str:
    def possible(field: Field) -> str:
        return field.limits_text() if field.numeric else ", ".join(field.choices or ("TRUE", "FALSE"))

    rows = (
        (f"`{each.name}`", _maths(typeset(each.symbol)), each.meaning, default_text(each), possible(each))
        for each in fields
    )
    return _table(("Argument", "Symbol", "Meaning", "Default", "Possible values (SI)"), rows)


def _signature(function: SheetFunction) -> str:
    names = (f"[{argument.name}]" if argument.optional else argument.name for argument in function.arguments)
    return f"    {function.name}({', '.join(names)})"


def _entry(calculation: Calculation, shared: Sequence[Field], earlier: dict[object, str]) -> list[str]:
    facts = [f"**{calculation.title}.** Standing: **{calculation.standing}**. {calculation.remark}".strip()]
    facts += [f"- Source: {calculation.source}."]
    facts += [f"- Range: {calculation.range_text}."] * bool(calculation.limits)
    facts += [f"- Ignores: {', '.join(calculation.ignored)}."] * bool(calculation.ignored)
    facts += [f"- {name}: {text}." for name, text in calculation.helps.items() if name not in calculation.ignored]
    parts = [f"## {calculation.name}", _signature(FUNCTIONS[calculation.name]), facts[0], "\n".join(facts[1:])]
    result = calculation.step(calculation.result)
    first = earlier.setdefault((calculation.equation, tuple(calculation.by_name)), calculation.name)
    if first != calculation.name:
        return [
            *parts,
            f"It gives {_maths(typeset(result.symbol)) or 'a label'} from the steps of [{first}](#{first.lower()}).",
        ]
    listed = [_arguments([field]) for field in shared]
    own = [field for field in calculation.fields if _arguments([field]) not in listed and field.name != "units"]
    if calculation.simulated:
        return [*parts, _arguments(own), "It needs an add-in or Python. See [the finite elements](../pushover.md)."]
    steps = (
        (calculation.step(name).meaning, _maths(f"{typeset(calculation.step(name).symbol)} = {text}"))
        for name, text in equations(calculation).items()
    )
    return [*parts, *([_arguments(own)] if own else []), _table(("Step", "Equation"), steps)]


def _page(title: str, calculations: Sequence[Calculation], shared: Sequence[Field] = ()) -> str:
    index = ((f"[{each.name}](#{each.name.lower()})", each.title, str(each.standing)) for each in calculations)
    parts = [_MADE, f"# {title}", _UNITS, _table(("Function", "What", "Standing"), index)]
    parts += ["## Shared arguments", _arguments(shared)] if shared else []
    earlier: dict[object, str] = {}
    return "\n\n".join(parts + [part for each in calculations for part in _entry(each, shared, earlier)]) + "\n"


def _solvers() -> str:
    found: dict[str, routine] = {}
    pending = [each.apply(each.symbolic_member())[each.result] for each in CALCULATIONS.values()]
    while pending:
        for node in walk([pending.pop(0)]):
            if node.op == "call" and node.args[0].name not in found:
                found[node.args[0].name] = node.args[0]
                pending += node.args[0].traced[1].values()
    parts = [
        _MADE,
        "# Solvers",
        "The parts that several equations share, in N, mm and MPa. Each gives its last line. A root is found by "
        "bisection.",
    ]
    for name, part in sorted(found.items()):
        parameters, steps = part.traced
        names: dict[int, str] = {}
        lines = []
        for step, value in steps.items():
            lines.append(f"- {step} = {_maths(readable(value, names))}")
            names.setdefault(id(value), step)
        parts += [
            f"## {name.replace('_', ' ')}",
            f"Of {', '.join(each.args[0] for each in parameters)}.",
            "\n".join(lines),
        ]
    return "\n\n".join(parts) + "\n"


def _table_functions() -> str:
    parts = [
        _MADE,
        "# Tables, steps, curves and studies",
        "These need an add-in: the portable workbooks do not have them.",
    ]
    for name, function in FUNCTIONS.items():
        if name not in CALCULATIONS | SIMULATIONS:
            rows = [(f"`{each.name}`", each.help) for each in function.arguments if each.field is None]
            parts += [
                f"## {name}",
                _signature(function),
                function.summary,
                *([_table(("Argument", "Meaning"), rows)] if rows else []),
            ]
    return "\n\n".join(parts) + "\n"


def pages() -> dict[str, str]:
    def of(member: str, *more: Calculation) -> str:
        listed = [*OFFERED[member].values(), *(each for each in best.BOUNDS if each.kind.name == member), *more]
        return _page(
            f"{member.capitalize()}s", listed, [field for field in listed[0].kind.fields if field.name != "surface"]
        )

    return {
        "walls.md": of("wall", *walls.OTHERS),
        "corbels.md": of("corbel"),
        "joints.md": of("joint"),
        "design.md": _page("Design to ACI 318-19", design.CALCULATIONS, walls.ACI.kind.fields),
        "special-walls.md": _page(
            "Special walls, and T and L walls", special_walls.CALCULATIONS, walls.ACI.kind.fields
        ),
        "detailing.md": _page(
            "Bars, detailing, wall piers and coupling beams", (*detailing.CALCULATIONS, *_ties_and_columns.CALCULATIONS)
        ),
        "out-of-plane.md": _page("Slenderness, and bending and shear out of plane", _out_of_plane.CALCULATIONS),
        "eurocode.md": _page("Design to the Eurocodes", eurocode.CALCULATIONS),
        "slender.md": _page("Slender walls, confinement and screenings", (*slender.CALCULATIONS, *fe.CALCULATIONS)),
        "pushover.md": "\n\n".join(
            (
                _MADE,
                "# Inputs of a pushover",
                "By name, for [the pushover](../pushover.md).",
                _arguments(fe.PUSHOVER.fields) + "\n",
            )
        ),
        "rules.md": "\n\n".join((_MADE, *rules_page(_table))) + "\n",
        "solvers.md": _solvers(),
        "tables.md": _table_functions(),
    }


if __name__ == "__main__":
    for file, text in pages().items():
        (FOLDER / file).write_text(text, encoding="utf-8", newline="\n")
