"""`xlshear design`: from an ETABS export to the inputs to fill in, and from those to the checked schedule."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from xlshear.cli.terminal import print_table, say
from xlshear.errors import InputError
from xlshear.files import check_writable, write_bytes
from xlshear.quantities.units import SYSTEMS

_SHOWN = 10


def design(
    file: Annotated[
        Path, Argument(metavar="FILE", help="An ETABS export, or a wall-design workbook that is filled in.")
    ],
    output: Annotated[Path, Option("--output", "-o", help="The xlsx file to write.")],
    units: Annotated[
        str | None, Option(help=f"For a new export: {', '.join(SYSTEMS)}. Default: the system of its forces.")
    ] = None,
    force: Annotated[bool, Option("--force", help="Replace the output even if it has been changed by hand.")] = False,
) -> None:
    """Check a building's walls to ACI 318-19."""
    from xlshear.schedule.project import from_etabs, from_sheets
    from xlshear.schedule.results import Results
    from xlshear.schedule.verdicts import WORDS
    from xlshear.sheets.schedule.workbooks import design_workbook
    from xlshear.sheets.shipped import edited
    from xlshear.tables.reading import read_grids

    if output.suffix.lower() != ".xlsx":
        raise InputError(f"The output must end in .xlsx, unlike {output}.")
    if output.exists() and file.exists() and output.samefile(file):
        raise InputError(f"The output would replace {file}. Choose another name.")
    if edited(output) and not force:
        raise InputError(f"{output} may hold your work. Choose another name, or add --force.")
    system = units and next((name for name in SYSTEMS if name.lower() == units.lower()), "")
    if system == "":
        raise InputError(f"--units must be one of {', '.join(SYSTEMS)}, not {units!r}.")
    check_writable(output)
    grids = read_grids(file)
    sheets = {grid.name: grid.rows for grid in grids}
    filled = "Walls" in sheets and "Settings" in sheets
    if filled and units:
        raise InputError("--units is for a new export. This workbook has its units on the sheet Settings.")
    project = from_sheets(sheets) if filled else from_etabs(grids, system)
    results = Results(project.building()) if filled else None
    for note in project.notes:
        say(note, error=True)
    write_bytes(output, design_workbook(project, results))
    if results is None:
        say(
            f"Wrote {output}, with {len(project.walls)} walls. Fill in Settings, Materials and Walls, save it, and run:"
        )
        say(f"xlshear design {output} -o checked.xlsx")
        return
    headers, *rows = results.view("urgent")
    print_table(
        headers,
        [[float("nan") if i == 2 and cell == "" else cell for i, cell in enumerate(row)] for row in rows[:_SHOWN]],
    )
    counts = ", ".join(f"{results.overall[word]:.0f} {word}" for word in WORDS if results.overall[word])
    say(f"All walls: {results.overall['status']}. Sections: {counts}. Wrote {output}")
