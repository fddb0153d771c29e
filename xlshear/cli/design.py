"""`xlshear design`: from an ETABS export to the inputs to fill in, and from those to the checked schedule."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option

from xlshear.cli.filing import Language, Title, filing
from xlshear.cli.terminal import print_table, progress, say
from xlshear.errors import InputError
from xlshear.files import check_output, write_bytes
from xlshear.quantities.units import MOMENT, SYSTEMS

if TYPE_CHECKING:
    from xlshear.schedule._pages.results import Results
    from xlshear.schedule._reading.project import Project
    from xlshear.schedule._reading.tidying import Reading
    from xlshear.sheets.schedule._own_work import OwnWork

_SHOWN = 10


def design(
    file: Annotated[
        list[Path],
        Argument(
            metavar="FILE...", help="The files of an ETABS export, a wall-design workbook that is filled in, or both."
        ),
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
    decimal: Annotated[str | None, Option(help="point or comma, where a file leaves it in doubt.")] = None,
    encoding: Annotated[str | None, Option(help="Of the text files, such as cp1254 or gbk. Default: detected.")] = None,
    table_units: Annotated[
        str | None, Option(help="Force and length, such as kN-m, for a table that states no units. Default: --units.")
    ] = None,
    cuts: Annotated[bool, Option("--cuts", help="Check the export's section cuts, and not its piers.")] = False,
    strict: Annotated[bool, Option("--strict", help="Exit with status 1 unless the whole building is OK.")] = False,
) -> None:
    """Check a building's walls and coupling beams, or propose the walls' steel."""
    from xlshear.schedule._reading.limits import check_rows
    from xlshear.schedule._reading.sources import read_sources
    from xlshear.sheets.schedule._own_work import OwnWork
    from xlshear.sheets.shipped import check_replaceable

    files = [file] if isinstance(file, Path) else file
    check_output(output, *files)
    check_replaceable(output, force, "design")
    if pages and portable:
        raise InputError("--pages writes values, which would not follow --portable. That has a sheet Page to pick on.")
    system = _system_named(units)
    reading = _reading(decimal, table_units, system)
    project, filled, sheets = read_sources(files, reading, encoding=encoding, system=system, cuts=cuts)
    if not filled and (propose or portable or pages):
        raise InputError(
            "--propose, --portable and --pages are for a workbook that is filled in. Run without them first."
        )
    check_rows(project, portable=portable)
    for note in project.notes:
        say(note, error=True)
    with filing(language, title, sheets):
        if filled:
            passes = _check(project, OwnWork(filled, sheets), output, propose, portable, pages)
        else:
            passes = _begin(project, output)
    if strict and not passes:
        raise Exit(1)


def _system_named(units: str | None) -> str | None:
    system = next((name for name in SYSTEMS if name.lower() == (units or "").lower()), None)
    if units and not system:
        raise InputError(f"--units must be one of {', '.join(SYSTEMS)}, not {units!r}.")
    return system


def _reading(decimal: str | None, table_units: str | None, system: str | None) -> "Reading":
    from xlshear.schedule._reading.headers import units_of
    from xlshear.schedule._reading.tidying import Reading
    from xlshear.tables._reading.numbers import DECIMAL_MARKS

    if decimal and decimal.lower() not in DECIMAL_MARKS:
        raise InputError(f"--decimal must be point or comma, not {decimal!r}.")
    pair = units_of(table_units) if table_units else None
    if table_units and not pair:
        raise InputError(f"--table-units must be a force and a length, such as kN-m or kip-in, not {table_units!r}.")
    return Reading(DECIMAL_MARKS[decimal.lower()] if decimal else None, pair[MOMENT] if pair else system)


def _begin(project: "Project", output: Path) -> bool:
    """Nothing is checked yet, so nothing passes."""
    from xlshear.schedule._pages.results import Results
    from xlshear.schedule._reading.limits import check_sections
    from xlshear.sheets.schedule.workbooks import design_workbook

    # Tables that cannot be used are refused now, and not once the workbook has been filled in.
    trial = replace(project, settings=project.settings | {"compression": "negative"})
    for building in map(trial.building, project.subjects):
        check_sections(building.whole["section_count"])
        overall = Results(building).overall
        if building.whole["problem"]:
            raise InputError(f"The export cannot be used: {building.whole['problem']}.")
        _say_note(overall["note"])
        if not building.combinations:
            say(f"warning: No row of the {building.subject.noun}s' forces is a combination. Export those.", error=True)
    write_bytes(output, design_workbook(project))
    counts = ((len(project.tables(each)[0]), each.noun) for each in project.subjects)
    members = " and ".join(f"{count} {noun}{'s' * (count != 1)}" for count, noun in counts)
    say(f"Wrote {output}, with {members}. Fill in its yellow cells, save it, and run:")
    checked = output.with_name("checked.xlsx" if output.name.lower() != "checked.xlsx" else "results.xlsx")
    say("xlshear design {} -o {}".format(*(f'"{each}"' if " " in str(each) else each for each in (output, checked))))
    return False


def _check(project: "Project", own: "OwnWork", output: Path, propose: bool, portable: bool, pages: bool) -> bool:
    """Returns whether the whole building passes."""
    from xlshear.schedule._pages.results import Results
    from xlshear.schedule._reading.limits import check_sections
    from xlshear.sheets.schedule.workbooks import design_workbook, template

    buildings = list(map(project.building, project.subjects))
    check_sections(max(building.whole["section_count"] for building in buildings))
    tables = _propose(project, own) if propose else {}
    results = list(map(Results, map(project.building, project.subjects) if propose else buildings))
    content = (
        template(True, project, tables=tables, _own=own)
        if portable
        else design_workbook(project, results, tables, pages=pages, _own=own)
    )
    write_bytes(output, content)
    for line in own.lines:
        say(line, error=True)
    for each in results:
        _summarise(each)
    say(f"Wrote {output}")
    return all(each.overall["status"].startswith("OK") for each in results)


def _propose(project: "Project", own: "OwnWork") -> dict[str, Any]:
    """Puts the steel in the project's walls. Returns the tables that describe it."""
    from xlshear.schedule._pages.results import Results
    from xlshear.schedule._proposal import proposal

    before = project.building()
    project.walls, parts = proposal.propose(before, project.bars, progress)
    own.follow_proposal(before, project.walls)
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
    from xlshear.schedule._checks.scope import LEFT_TO_THE_DRAWINGS
    from xlshear.schedule._checks.statuses import WORDS

    headers, *rows = results.view("urgent")
    print_table(headers, [[*row[:2], float("nan") if row[2] == "" else row[2], *row[3:]] for row in rows[:_SHOWN]])
    counts = ", ".join(f"{results.overall[word]:.0f} {word}" for word in WORDS if results.overall[word])
    say(f"All {results.building.subject.noun}s: {results.overall['status']}. Sections: {counts}.")
    _say_note(results.overall["note"])
    say(LEFT_TO_THE_DRAWINGS[results.building.subject])


def _say_note(note: str) -> None:
    """Summary's own, a sentence to a line."""
    for sentence in filter(None, note.split("; ")):
        say(f"{sentence}.")
