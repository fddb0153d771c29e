"""The command line. Each command imports what it needs, so that the others start quickly."""

import io
import os
import signal
import sys
from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option, Typer

from xlshear.catalogue import OFFERED, find_calculation
from xlshear.cli import _stand_ins
from xlshear.cli.design import design
from xlshear.cli.evaluate import evaluate
from xlshear.cli.filing import Language, Title, filing
from xlshear.cli.pushover import pushover
from xlshear.cli.terminal import named_values, print_table, progress, say
from xlshear.errors import InputError
from xlshear.examples import example_inputs
from xlshear.files import check_output, check_writable, write_bytes
from xlshear.progress import always_shown
from xlshear.version import __version__

_MOST_PROCESSES = 4  # there are only so many large workbooks

app = Typer(
    help=f"xlshear {__version__}: shear strength of reinforced-concrete walls and corbels.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command("eval")(evaluate)
app.command()(design)
app.command()(pushover)


@app.command()
def models() -> None:
    """List the models, with each one's standing and range."""
    rows = [
        (member, model.key, model.name, str(model.standing), model.title, model.range_text)
        for member, listed in OFFERED.items()
        for model in listed.values()
    ]
    print_table(("member", "key", "function", "standing", "model", "range"), rows)


def _leave_signals_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


@app.command()
def workbooks(
    folder: Annotated[Path, Argument(metavar="DIR")],
    force: Annotated[
        bool, Option("--force", help="Replace workbooks that have been changed since they were written.")
    ] = False,
    standalone: Annotated[bool, Option("--standalone", help="Only those that need no add-in.")] = False,
    language: Language = None,
    title: Title = None,
) -> None:
    """Write the template workbooks."""
    from multiprocessing import Pool

    from xlshear.cli._templates import check_replaceable
    from xlshear.sheets.templates import built_together

    groups = [tuple(name for name in group if "/" in name or not standalone) for group in built_together()]
    groups = list(filter(None, groups))
    if not force:
        check_replaceable(folder, (name for group in groups for name in group))
    with filing(language, title):  # refuses a wrong option before the work
        check_writable(folder / "walls.xlsx")
    with Pool(min(os.cpu_count() or 1, _MOST_PROCESSES), _leave_signals_to_the_parent) as pool:
        built = pool.imap_unordered(partial(_built, language, title), groups)
        for _ in progress(groups, "Writing"):
            for name, content in next(built).items():
                if not force:
                    check_replaceable(folder, [name])  # the user may have saved it while the others were built
                write_bytes(folder / name, content)
    say(f"Wrote {sum(map(len, groups))} workbooks in {folder}. Those in its folder portable need no add-in.")


def _built(language: str | None, title: list[str] | None, names: tuple[str, ...]) -> dict[str, bytes]:
    from xlshear.sheets.templates import build

    with filing(language, title):
        return build(names)


@app.command()
def sheet(
    function: Annotated[str, Argument(help="A sheet function, such as CHET_VN.")],
    output: Annotated[Path, Option("--output", "-o", help="The xlsx file to write.")],
    inputs: Annotated[
        list[str] | None, Argument(metavar="[FIELD=VALUE]...", help="The member. Default: an example.")
    ] = None,
    force: Annotated[bool, Option("--force", help="Replace the file if it exists.")] = False,
    language: Language = None,
    title: Title = None,
    units: Annotated[str | None, Option(help="SI, US, US-ksi or MKS, of the values given.")] = None,
) -> None:
    """Write a printable calculation sheet for one member, in plain formulas."""
    from xlshear.sheets.calculation_sheet import calculation_sheet
    from xlshear.tables._matching.one_member import with_units

    check_output(output)
    if output.exists() and not force:
        raise InputError(f"{output} exists. Choose another name, or add --force.")
    calculation = find_calculation(function)
    given = with_units(dict(named_values(inputs or ())), units)
    with filing(language, title):
        write_bytes(output, calculation_sheet(calculation, given or example_inputs(calculation)))
    say(f"Wrote {output}")


@app.command()
def addin(
    file: Annotated[Path, Argument(help="A name ending in .xlam for Excel, or .oxt for LibreOffice.")],
    force: Annotated[bool, Option("--force", help="Replace the file even if it is not an add-in of xlshear.")] = False,
) -> None:
    """Build an add-in that uses this Python."""
    from xlshear_udfs.setup import _is_our_addin, build_addin

    content = build_addin(file.suffix)
    check_writable(file)
    if file.exists() and not force and not _is_our_addin(file):
        raise InputError(f"{file} may hold your work. Choose another name, or add --force.")
    write_bytes(file, content)
    say(f"Wrote {file}")


_ONLY = Option(help="excel or calc. Default: each that can be used here.")


@app.command()
def install(only: Annotated[str | None, _ONLY] = None) -> None:
    """Install or upgrade the add-ins, for the current user."""
    from xlshear_udfs import setup

    raise Exit(setup.install(say, only))


@app.command()
def uninstall(only: Annotated[str | None, _ONLY] = None) -> None:
    """Remove what install added."""
    from xlshear_udfs import setup

    raise Exit(setup.uninstall(say, only))


@app.command()
def doctor(only: Annotated[str | None, _ONLY] = None) -> None:
    """Check each link between the spreadsheet and Python, and say how to mend it."""
    from xlshear_udfs import setup

    raise Exit(setup.doctor(say, only))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_stand_ins.HANDLER)  # a Windows code page lacks ≤ and ρ
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that a half-written file is removed
    try:
        with always_shown():
            app()
    except InputError as error:
        say(str(error), error=True)
        sys.exit(2)
