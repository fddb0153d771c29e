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
    force: Annotated[bool, Option("--force", help="Replace the output even if it has been changed by hand.")] = False,
    language: Language = None,
    title: Title = None,
) -> None:
    """Push a wall sideways by nonlinear finite elements: solid, flag or with a door."""
    from xlshear.catalogue.fe import PUSHOVER
    from xlshear.pushovers import Pushover
    from xlshear.sheets.shipped import check_replaceable
    from xlshear.tables.one_member import named_inputs, with_units
    from xlshear.tables.reading import read_grids

    files = [Path(each) for each in inputs if "=" not in each or Path(each).is_file()]
    if len(files) > 1:
        raise InputError(f"Give one file at most, and write each input as FIELD=VALUE, unlike {files[1]}.")
    if output is not None:
        check_output(output, *files)
        check_replaceable(output, force)
    sheets = {grid.name: grid.rows for grid in read_grids(files[0])} if files else {}
    typed = named_inputs(named_values([each for each in inputs if Path(each) not in files]), PUSHOVER)
    given = with_units(with_units(_read(sheets) if files else {}, typed.get("units")) | typed, units)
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

        with filing(language, title, sheets):
            write_bytes(output, pushover_workbook(run.typed, pictures(run)))
        say(f"Wrote {output}")


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else "-" if value != value else show(value, 4)


def _read(sheets: Mapping[str, Sequence[Sequence[Any]]]) -> dict[str, Any]:
    from xlshear.catalogue.fe import PUSHOVER
    from xlshear.tables.one_member import inputs_in, named_inputs

    if sheets.keys() >= {"Start", "Wall", "Tables"}:
        return named_inputs(_of_template(sheets["Wall"]), PUSHOVER)
    return inputs_in(next(iter(sheets.values()), ()), PUSHOVER, text=True)


def _of_template(rows: Sequence[Sequence[Any]]) -> list[tuple[str, Any]]:
    from xlshear.catalogue.fe import PUSHOVER
    from xlshear.tables.grid import as_text, is_blank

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
