"""`xlshear eval`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import numpy as np
from typer import Argument, Exit, Option

from xlshear.catalogue import find_models
from xlshear.cli.terminal import print_table, progress, say
from xlshear.data import database_path
from xlshear.errors import InputError
from xlshear.tables import study
from xlshear.tables.evaluation import Evaluation
from xlshear.tables.reading import read_dataset
from xlshear.tables.statistics import ratio_name
from xlshear.tables.write_text import write_csv

_FAILURES_SHOWN = 5


def evaluate(
    file: Annotated[
        Path, Argument(help="An xlsx, xlsm, xls, ods, CSV or TSV file; or walls or corbels for a shipped database.")
    ],
    models: Annotated[str | None, Option(help="Keys separated by commas, or all. Default: the main models.")] = None,
    member: Annotated[str | None, Option(help="wall or corbel. Default: told from the headers.")] = None,
    sheet: Annotated[str | None, Option(help="The sheet to read, where several hold a table.")] = None,
    units: Annotated[
        str | None, Option(help="SI, US, US-ksi or MKS: for the results, and for columns with no unit.")
    ] = None,
    mapping: Annotated[
        list[str] | None, Option("--map", metavar="FIELD=COLUMN", help="The column that feeds a field.")
    ] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", help="An xlsx file for the whole report, or a CSV file.")
    ] = None,
    decimal: Annotated[str | None, Option(help="point or comma, where the file leaves it in doubt.")] = None,
    inverse: Annotated[bool, Option("--inverse", help="Give the statistics of predicted/test.")] = False,
    doubtful: Annotated[bool, Option("--doubtful", help="Count the rows whose status is doubtful.")] = False,
    calibrate: Annotated[
        bool | None, Option(help="Calibrate in the xlsx report. Default: where it takes seconds.")
    ] = None,
) -> None:
    """Run models down a table of walls or corbels, and print the summary."""
    if str(file) in ("walls", "corbels") and not file.is_file():
        file = database_path(str(file)[:-1])
    if output is not None:
        _check_output(file, output)
    dataset = read_dataset(
        file, member=member, sheet=sheet, units=units, mapping=_pairs(mapping or []), decimal=decimal
    )
    chosen = find_models(dataset.member, models)
    say(f"Read {dataset.size} {dataset.member}s; results are in {dataset.system} units.")
    for subject, text in dataset.account():
        say(f"  {subject}: {text}")
    evaluation = Evaluation(dataset, chosen, inverse=inverse, doubtful=doubtful, progress=progress)
    _print_summary(evaluation)
    _print_failures(evaluation)
    if not evaluation.evaluated.any():
        say("No row could be evaluated, so nothing was written.", error=True)
        raise Exit(2)
    if output is not None:
        if output.suffix.lower() == ".xlsx":
            from xlshear.sheets.report import write_report

            write_report(evaluation, output, progress, calibrate)
        else:
            write_csv(evaluation, output, progress)
        say(f"Wrote {output}")


def _check_output(file: Path, output: Path) -> None:
    if output.suffix.lower() not in (".xlsx", ".csv", ".tsv"):
        raise InputError(f"The output must end in .xlsx, .csv or .tsv, unlike {output}.")
    if output.exists() and file.exists() and output.samefile(file):
        raise InputError(f"{output} is the input file, which is never overwritten. Choose another name.")


def _pairs(mapping: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in mapping:
        name, equals, column = (part.strip() for part in text.partition("="))
        if not equals or name.lower() in pairs:
            raise InputError(f"--map {text}: write FIELD=COLUMN, once for each field, as in --map tw=espesor.")
        pairs[name.lower()] = column
    return pairs


def _print_summary(evaluation: Evaluation) -> None:
    say("")
    if not np.isfinite(evaluation.dataset.tested).any():
        say("There are no test strengths (v_test), so no ratios.")
        outcomes = {model: evaluation.outcome(model) for model in evaluation.models}
        rows = [
            (model.key, int((~each.failed).sum()), int(each.in_range.sum()), str(model.standing))
            for model, each in outcomes.items()
        ]
        print_table(("model", "results", "in range", "standing"), rows)
        return
    table = study.summary(evaluation)
    doubtful = int((~evaluation.keep).sum())
    say(f"Ratio {ratio_name(evaluation.inverse)}" + (f", without {doubtful} doubtful rows:" if doubtful else ":"))
    shown = [
        table.headers.index(name)
        for name in ("model", "n", "left out", "mean", "SD", "COV", "min", "max", "share under 1", "standing")
    ]
    print_table([table.headers[i] for i in shown], [[row[i] for i in shown] for row in table.rows])
    means = [row[table.headers.index("mean")] for row in table.rows]
    if all(not 0.2 < mean < 5 for mean in means) and not np.isnan(means).all():
        say("Every mean is far from 1: check the unit of v_test.", error=True)


def _print_failures(evaluation: Evaluation) -> None:
    failed = np.flatnonzero(~evaluation.evaluated).tolist()
    size = evaluation.dataset.size
    say(f"{size - len(failed)} of {size} rows evaluated; {len(failed)} failed.", error=True)
    # One example for each field at fault says more than the first few rows would.
    culprits = {row: evaluation.notes[row].split(" ")[0] for row in failed}
    for culprit, count in Counter(culprits.values()).most_common(_FAILURES_SHOWN):
        row = next(row for row in failed if culprits[row] == culprit)
        more = f" (and {count - 1} more rows on {culprit})" if count > 1 else ""
        say(f"  row {evaluation.dataset.table.row_numbers[row]}: {evaluation.notes[row][:300]}{more}", error=True)
