"""`xlshear eval`."""

import sys
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from typer import Argument, Exit, Option

from xlshear.catalogue import find_models
from xlshear.cli import questions
from xlshear.cli._replacing import check_not_work
from xlshear.cli.filing import Language, Title, filing
from xlshear.cli.terminal import print_table, progress, say
from xlshear.data import database_path
from xlshear.errors import InputError
from xlshear.files import check_writable
from xlshear.tables._matching.dataset import Dataset, dataset_from
from xlshear.tables._study import resampling, study
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.statistics import ratio_name
from xlshear.tables._study.write_text import write_csv
from xlshear.tables.doubts import Choice, Unsettled
from xlshear.tables.reading import read_table, shipped_table

_FAILURES_SHOWN = 5


def evaluate(
    file: Annotated[
        Path, Argument(help="An xlsx, xlsm, xls, ods, CSV or TSV file; or walls or corbels for a shipped database.")
    ],
    models: Annotated[
        str | None, Option(help="Keys separated by commas, or all; fe only if named. Default: the main models.")
    ] = None,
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
    encoding: Annotated[str | None, Option(help="Of a text file, such as cp1254 or gbk. Default: detected.")] = None,
    no_header: Annotated[
        bool, Option("--no-header", help="The columns have no header, and are #1, #2 and so on.")
    ] = False,
    lists: Annotated[
        str | None, Option(help="For strengths listed as 420;450: least (the default), mean, first or refuse.")
    ] = None,
    missing_lb: Annotated[
        float | None, Option(help="The share of lw to take as lb, where a row has boundary steel and no lb.")
    ] = None,
    hidden: Annotated[str | None, Option(help="count (the default) or skip hidden rows in the statistics.")] = None,
    strict: Annotated[bool, Option("--strict", help="Fail on any warning, and write nothing.")] = False,
    ask: Annotated[bool, Option(help="At a terminal, ask about doubtful columns.")] = True,
    collection: Annotated[
        str | None, Option(help="Of the shipped walls: santos (the default), tan, which nothing was fitted to, or all.")
    ] = None,
    intervals: Annotated[
        bool, Option("--intervals", help="Also print 95 % intervals of each mean and COV, by resampling whole studies.")
    ] = False,
    language: Language = None,
    title: Title = None,
    force: Annotated[bool, Option("--force", help="Replace the output even if it may hold your work.")] = False,
    predicted: Annotated[
        list[str] | None, Option(metavar="COLUMN", help="A column of your own strengths, to judge as a model.")
    ] = None,
    where: Annotated[
        list[str] | None, Option(metavar="CONDITION", help='Count only the tests that meet it, such as "fc > 40".')
    ] = None,
    figures: Annotated[
        Path | None, Option(metavar="DIR", help="A folder for the charts, as SVG and PDF files.")
    ] = None,
) -> None:
    """Run models down a table of walls or corbels, and print the summary."""
    if str(file) in ("walls", "corbels") and not file.is_file():
        member, file = member or str(file)[:-1], database_path(str(file)[:-1])
    elif collection is not None:
        raise InputError("--collection is for the shipped tests: xlshear eval walls --collection all")
    if output is not None:
        _check_output(file, output)
        if not force:
            check_not_work(output)
    with filing(language, title):  # refuses a wrong option before the work
        pass
    source = {"member": member, "sheet": sheet, "encoding": encoding, "no_header": no_header}
    settings: dict[str, Any] = {
        "units": units,
        "decimal": decimal,
        "lists": lists,
        "missing_lb": missing_lb,
        "hidden": hidden,
    }
    settings["predicted"] = predicted or ()
    reading = _Reading(file, source, settings, _pairs(mapping or []), collection)
    dataset = reading.asking(models) if ask and questions.at_a_terminal() else reading.dataset()
    chosen = find_models(dataset.member, models)
    say(f"Read {dataset.size} {dataset.member}s; results are in {dataset.system} units.")
    for subject, text in dataset.account():
        say(f"  {subject}: {text}")
    evaluation = Evaluation(dataset, chosen, inverse=inverse, doubtful=doubtful, progress=progress, where=where or ())
    if where:
        say(f"  subset: {evaluation._subset.rows.sum()} rows, with {evaluation._subset.words}")
    _print_summary(evaluation)
    if (predicted or where) and np.isfinite(dataset.tested).any():
        _print_ranking(evaluation)
    if intervals:
        _print_intervals(evaluation)
    _print_failures(evaluation)
    for doubt in evaluation.warnings:
        say(f"warning: {doubt.message()}", error=True)
    if reading.repeat:
        say(f"To repeat this run without the questions:\n  {reading.repeat}", error=True)
    if strict and evaluation.warnings:
        raise InputError("With --strict a warning is a failure, so nothing was written.")
    if not evaluation.evaluated.any():
        say("No row could be evaluated, so nothing was written.", error=True)
        raise Exit(2)
    if output is not None and not force:
        check_not_work(output, evaluation)
    if figures is not None:
        from xlshear.sheets._figures import write_figures

        with filing(language, title):
            count = write_figures(evaluation, figures, force, progress)
        say(f"Wrote {count} figures in {figures}, each as SVG and PDF")
    if output is not None:
        if output.suffix.lower() == ".xlsx":
            from xlshear.sheets.report import write_report

            with filing(language, title):
                write_report(evaluation, output, progress, calibrate)
        else:
            write_csv(evaluation, output, progress)
        say(f"Wrote {output}")


class _Reading:
    """A file with the flags for reading it, which answers at a terminal add to."""

    def __init__(
        self,
        file: Path,
        source: dict[str, Any],
        settings: dict[str, Any],
        mapping: dict[str, str],
        collection: str | None = None,
    ) -> None:
        self.file, self.source, self.settings, self.mapping = file, source, settings, mapping
        self.table, self.vocabulary = read_table(file, mapping=mapping, **source)
        if collection is not None:
            self.table = shipped_table(self.vocabulary.member, collection)
        self.repeat = ""
        self._answered: dict[str, str] = {}

    def dataset(self) -> Dataset:
        return dataset_from(self.table, self.vocabulary, mapping=self.mapping, **self.settings)

    def asking(self, models: str | None) -> Dataset:
        asked = set()
        while True:
            try:
                dataset = self.dataset()
            except Unsettled as unsettled:
                choice = questions.ask(unsettled.doubts[0], self.table)
                if choice is None:
                    raise
                self._apply(choice)
                continue
            for doubt in dataset.warnings(find_models(dataset.member, models)):
                if doubt.text not in asked:
                    asked.add(doubt.text)
                    if choice := questions.ask(doubt):
                        self._apply(choice)
                        break
            else:
                return dataset

    def _apply(self, choice: Choice) -> None:
        self.mapping |= choice.mapping
        self._answered |= choice.settings
        for name, text in choice.settings.items():
            (self.source if name in self.source else self.settings)[name] = (
                float(text) if name == "missing_lb" else text
            )
        if "encoding" in choice.settings:
            self.table, self.vocabulary = read_table(self.file, mapping=self.mapping, **self.source)
        self.repeat = questions.command(sys.argv[1:], self.mapping, self._answered)


def _check_output(file: Path, output: Path) -> None:
    if output.suffix.lower() not in (".xlsx", ".csv", ".tsv"):
        raise InputError(f"The output must end in .xlsx, .csv or .tsv, unlike {output}.")
    if output.exists() and file.exists() and output.samefile(file):
        raise InputError(f"{output} is the input file, which is never overwritten. Choose another name.")
    check_writable(output)


def _pairs(mapping: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in mapping:
        name, equals, column = (part.strip() for part in text.partition("="))
        if not equals:
            raise InputError(f"--map {text}: write FIELD=COLUMN, as in --map tw=espesor.")
        if name.lower() in pairs:
            raise InputError(f"{name} is mapped twice, to {pairs[name.lower()]!r} and to {column!r}. Keep one.")
        pairs[name.lower()] = column
    return pairs


def _print_summary(evaluation: Evaluation) -> None:
    say("")
    if not np.isfinite(evaluation.dataset.tested).any():
        say("There are no test strengths, so no ratios. If a column has them, name it with --map v_test=COLUMN.")
        rows = []
        for model in evaluation.models:
            outcome = evaluation.outcome(model)
            sound = outcome.in_range & ~np.logical_or.reduce([*outcome.cautions.values(), outcome.failed])
            rows.append((model.key, int((~outcome.failed).sum()), int(sound.sum()), str(model.standing)))
        print_table(("model", "results", "in range, with no caution", "standing"), rows)
        return
    table = study.summary(evaluation)
    doubtful = int((evaluation._subset.rows & ~evaluation.keep).sum())
    kinds = "doubtful or hidden" if np.any(evaluation.dataset.skipped) else "doubtful"
    subject = f"Ratio {ratio_name(evaluation.inverse)}" + " in the subset" * bool(evaluation._subset.words)
    say(subject + (f", without {doubtful} {kinds} rows:" if doubtful else ":"))
    shown = [
        table.headers.index(name)
        for name in ("model", "n", "left out", "mean", "SD", "COV", "min", "max", "share under 1", "standing")
    ]
    print_table([table.headers[i] for i in shown], [[row[i] for i in shown] for row in table.rows])


def _print_ranking(evaluation: Evaluation) -> None:
    table = study.ranking(evaluation)
    say("\nRanking by COV, limited by flexure:")
    shown = [table.headers.index(name) for name in ("rank", "model", "n", "mean", "COV", "R²")]
    print_table([table.headers[i] for i in shown], [[row[i] for i in shown] for row in table.rows])


def _print_intervals(evaluation: Evaluation) -> None:
    several = len(set(evaluation.dataset.labels("collection"))) > 1
    table = study.summary(evaluation, "collection" if several else "all", "limited", intervals=True)
    say("\nLimited by flexure, with 95 % intervals:")
    shown = [table.headers.index(name) for name in ("model", "group", "mean", "COV", *resampling.HEADERS)]
    rows = sorted(table.rows, key=lambda row: (row[1], row[shown[3]]))
    print_table([table.headers[i] for i in shown], [[resampling.worded(row[i]) for i in shown] for row in rows])


def _print_failures(evaluation: Evaluation) -> None:
    failed = np.flatnonzero(~evaluation.evaluated).tolist()
    size = evaluation.dataset.size
    say(f"{size - len(failed)} of {size} rows evaluated; {len(failed)} failed.", error=True)
    numbers = evaluation.dataset.table.row_numbers
    outcomes = [evaluation.outcome(model) for model in evaluation.models]
    partly = np.flatnonzero(evaluation.evaluated & np.logical_or.reduce([each.refused for each in outcomes])).tolist()

    def culprit(row: int) -> str:
        blamed = (each.faults[each.fault_codes[row] - 1].field for each in outcomes if each.fault_codes[row])
        return next(filter(None, blamed), "the equation")

    for rows in (failed, partly):
        if rows is partly and rows:
            say(f"{len(rows)} of the rows evaluated were refused by some of the models.", error=True)
        # One example for each field at fault says more than the first few rows would.
        culprits = {row: culprit(row) for row in rows}
        for name, count in Counter(culprits.values()).most_common(_FAILURES_SHOWN):
            row = next(row for row in rows if culprits[row] == name)
            more = f" (and {count - 1} more rows on {name})" if count > 1 else ""
            say(f"  row {numbers[row]}: {evaluation.notes[row][:300]}{more}", error=True)
    for text, cautioned in evaluation.cautioned().items():
        say(
            f"Caution on {cautioned.sum()} of the rows, from row {numbers[int(cautioned.argmax())]}: {text}.",
            error=True,
        )
