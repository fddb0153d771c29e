"""`xlshear design`: from an ETABS export to the inputs to fill in, and from those to the checked schedule."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from xlshear.cli.filing import Language, Title, filing
from xlshear.cli.terminal import print_table, progress, say
from xlshear.errors import InputError
from xlshear.files import check_output, write_bytes
from xlshear.quantities.units import SYSTEMS

if TYPE_CHECKING:
    from xlshear.schedule.project import Project
    from xlshear.schedule.results import Results

_SHOWN = 10


def design(
    file: Annotated[
        Path, Argument(metavar="FILE", help="An ETABS export, or a wall-design workbook that is filled in.")
    ],
    output: Annotated[Path, Option("--output", "-o", help="The xlsx file to write.")],
    units: Annotated[
        str | None, Option(help=f"For a new export: {', '.join(SYSTEMS)}. Default: the system of its forces.")
    ] = None,
    propose: Annotated[
        bool, Option("--propose", help="Fill in the lightest bars that pass, from the sheet Bars.")
    ] = False,
    portable: Annotated[
        bool, Option("--portable", help="Write live formulas for Excel 365, in place of values.")
    ] = False,
    force: Annotated[bool, Option("--force", help="Replace the output even if it has been changed by hand.")] = False,
    pages: Annotated[bool, Option("--pages", help="Add a page for every wall, with its drawing and checks.")] = False,
    language: Language = None,
    title: Title = None,
) -> None:
    """Check a building's walls and coupling beams, or propose the walls' steel."""
    from xlshear.schedule.files import from_etabs, from_sheets, is_ours
    from xlshear.sheets.shipped import check_replaceable
    from xlshear.tables.reading import read_grids

    check_output(output, file)
    check_replaceable(output, force)
    system = units and next((name for name in SYSTEMS if name.lower() == units.lower()), "")
    if system == "":
        raise InputError(f"--units must be one of {', '.join(SYSTEMS)}, not {units!r}.")
    grids = read_grids(file)
    sheets = {grid.name: grid.rows for grid in grids}
    filled = is_ours(sheets)
    if filled and units:
        raise InputError("--units is for a new export. This workbook has its units on the sheet Settings.")
    if not filled and (propose or portable or pages):
        raise InputError(
            "--propose, --portable and --pages are for a workbook that is filled in. Run without them first."
        )
    if pages and portable:
        raise InputError("--pages writes values, which would not follow --portable. That has a sheet Page to pick on.")
    project = from_sheets(sheets) if filled else from_etabs(grids, system)
    for note in project.notes:
        say(note, error=True)
    with filing(language, title, sheets if filled else None):
        if filled:
            _check(project, output, propose, portable, pages)
        else:
            _begin(project, output)


def _begin(project: "Project", output: Path) -> None:
    from xlshear.sheets.schedule.workbooks import design_workbook

    write_bytes(output, design_workbook(project))
    counts = " and ".join(f"{len(project.tables(each)[0])} {each.noun}s" for each in project.subjects)
    say(f"Wrote {output}, with {counts}. Fill in its yellow cells, save it, and run:")
    say(f"xlshear design {output} -o checked.xlsx")


def _check(project: "Project", output: Path, propose: bool, portable: bool, pages: bool) -> None:
    from xlshear.schedule.results import Results
    from xlshear.sheets.schedule.workbooks import design_workbook, template

    tables = _propose(project) if propose else {}
    results = [Results(project.building(subject)) for subject in project.subjects]
    content = (
        template(True, project, tables=tables) if portable else design_workbook(project, results, tables, pages=pages)
    )
    write_bytes(output, content)
    for each in results:
        _summarise(each)
    say(f"Wrote {output}")


def _propose(project: "Project") -> dict[str, Any]:
    """Puts the steel in the project's walls. Returns the tables that describe it."""
    from xlshear.schedule import proposal
    from xlshear.schedule.results import Results

    project.walls, parts = proposal.propose(project.building(), project.bars, progress)
    results = Results(project.building())
    schedule = proposal.bar_schedule(parts, results)
    for wall, storeys, *_, status, remark in schedule[1:]:
        if remark:
            say(f"{wall} {storeys}: {status}. {remark}.", error=True)
    return {
        "Bar schedule": (
            "As proposed. Walls holds the same bars, and this sheet does not follow changes to it.",
            schedule,
        ),
        "Weights": ("Of the steel proposed, without laps, hooks or waste.", proposal.weights_by_storey(results)),
    }


def _summarise(results: "Results") -> None:
    from xlshear.schedule.statuses import WORDS

    headers, *rows = results.view("urgent")
    print_table(headers, [[*row[:2], float("nan") if row[2] == "" else row[2], *row[3:]] for row in rows[:_SHOWN]])
    counts = ", ".join(f"{results.overall[word]:.0f} {word}" for word in WORDS if results.overall[word])
    say(f"All {results.building.subject.noun}s: {results.overall['status']}. Sections: {counts}.")
