"""`xlshear pushover`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option

from xlshear.cli.filing import Language, Title, filing
from xlshear.cli.terminal import named_values, print_table, say
from xlshear.errors import InputError
from xlshear.files import check_output, write_bytes
from xlshear.quantities.fields import show


def pushover(
    inputs: Annotated[
        list[str],
        Argument(
            metavar="[FILE] [FIELD=VALUE]...",
            help="The wall: a filled pushover.xlsx or a file of names and values, then inputs to add or change.",
        ),
    ],
    output: Annotated[Path | None, Option("--output", "-o", help="An xlsx file for the report.")] = None,
    units: Annotated[str | None, Option(help="SI, US, US-ksi or MKS. Default: SI, or as the file says.")] = None,
    force: Annotated[bool, Option("--force", help="Replace the output even if it may hold your work.")] = False,
    language: Language = None,
    title: Title = None,
    decimal: Annotated[str | None, Option(help="point or comma, where a number leaves it in doubt.")] = None,
    encoding: Annotated[str | None, Option(help="Of a text file, such as cp1254 or gbk. Default: detected.")] = None,
) -> None:
    """Push a wall sideways by nonlinear finite elements: solid, flag or with a door."""
    from xlshear.catalogue.fe import PUSHOVER
    from xlshear.pushovers import Pushover
    from xlshear.sheets.shipped import check_replaceable
    from xlshear.tables._matching.one_member import _check_force_units, _marks, named_inputs, with_units
    from xlshear.tables._reading.files import read_grids

    files = [Path(each) for each in inputs if "=" not in each or Path(each).is_file()]
    if len(files) > 1:
        raise InputError(f"Give one file at most, and write each input as FIELD=VALUE, unlike {files[1]}.")
    if output is not None:
        check_output(output, *files)
        check_replaceable(output, force, "pushover")
    grids = read_grids(files[0], encoding=encoding) if files else []
    for doubt in grids[0].doubts if grids else ():
        say(f"warning: {doubt.message()}", error=True)
    sheets = {grid.name: grid.rows for grid in grids}
    pairs = [each for each in inputs if Path(each) not in files]
    named = [pair.split("=", 1) for pair in pairs] if decimal else named_values(pairs)
    typed = named_inputs(named, PUSHOVER, _marks((), decimal))
    given = with_units(with_units(_read(sheets, decimal) if files else {}, typed.get("units")) | typed, units)
    _check_force_units(given, PUSHOVER)
    run = Pushover(given)
    rows = [(each.name, _shown(each.value), each.unit, each.meaning) for each in run.findings]
    notes = {"warnings": "warning", "assumed": "Left blank, and taken as"}
    print_table(("name", "value", "unit", "meaning"), [row for row in rows if row[0] not in notes])
    for name, lead in notes.items():
        if run.summary[name] != "none":
            say(f"{lead}: {run.summary[name]}.", error=True)
    if not run.response.status.finished:
        say("The finite elements did not converge, so nothing was written. Try another mesh.", error=True)
        raise Exit(1)
    if output is not None:
        from xlshear.sheets.pictures import pictures
        from xlshear.sheets.templates.pushover import pushover_workbook

        check_replaceable(output, force, "pushover")  # it may have been saved during the run
        with filing(language, title, sheets):
            write_bytes(output, pushover_workbook(run.typed, pictures(run)))
        say(f"Wrote {output}")


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else "-" if value != value else show(value, 4)


def _read(sheets: Mapping[str, Sequence[Sequence[Any]]], decimal: str | None) -> dict[str, Any]:
    from xlshear.catalogue.fe import PUSHOVER
    from xlshear.tables._matching.one_member import _inputs_in, _marks, named_inputs

    if sheets.keys() >= {"Start", "Wall", "Tables"}:
        rows = _of_template(sheets["Wall"])
        return named_inputs(rows, PUSHOVER, _marks((value for _, value in rows), decimal))
    return _inputs_in(next(filter(None, sheets.values()), ()), PUSHOVER, True, decimal)


def _of_template(rows: Sequence[Sequence[Any]]) -> list[tuple[str, Any]]:
    from xlshear.catalogue.fe import PUSHOVER
    from xlshear.tables._reading.grid import as_text, is_blank

    cells = {as_text(row[1]): (*row[2:], None, None, None, None) for row in rows if len(row) > 1}
    values = {name: cells[name][0] for name in PUSHOVER.by_name if name in cells}
    for name in values:
        bar, amount, _, used, *_ = cells.get(f"{name} bars", [None] * 4)
        if not (is_blank(bar) and is_blank(amount)):
            if type(used) not in (int, float):
                raise InputError(
                    f"The bars for {name} give no ratio. Mend them in the workbook, and save it.", field=name
                )
            values[name] = used
    return list(values.items())
