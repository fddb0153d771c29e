"""The workbook that `xlshear eval` writes: its findings, the model study, charts, and then the rows. Values only."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from xlshear import language
from xlshear.errors import InputError
from xlshear.files import replacing
from xlshear.sheets.book import RED, Book, Sheet, lines_needed
from xlshear.sheets.report_charts import chart_sheets
from xlshear.sheets.report_findings import WIDTHS as FINDINGS_WIDTHS
from xlshear.sheets.report_findings import write_findings
from xlshear.tables._reading.grid import MOST_ROWS
from xlshear.tables._reading.shown import spelled_out
from xlshear.tables._study import calibration, resampling, study
from xlshear.tables._study.evaluation import Evaluation, Progress, output_headers, silently
from xlshear.tables._study.statistics import ratio_name
from xlshear.tables._study.study import Table

_STREAM_FROM = 2000  # rows
_ROWS_AT_A_TIME = 2000
_CALIBRATED_UP_TO = {False: 20_000, True: 2000}  # tests, for a closed form and for a solved model
_EACH_STUDY_UP_TO, _GROUPS = 100, 10  # more studies than that are left out in so many groups
_ADDED_FORMATS = {"vn": "#,##0.0", "ratio": "0.000", "notes": ""}
_COUNTS = ("n", "left out", "rank", "studies")


def write_report(
    evaluation: Evaluation, path: Path, progress: Progress = silently, calibrate: bool | None = None
) -> None:
    """`calibrate` None calibrates where that takes seconds."""
    if evaluation.dataset.size >= MOST_ROWS:
        raise InputError("So many rows and a header do not fit in a sheet. Write a CSV file instead.")
    with (
        replacing(path) as temporary,
        temporary.open("wb") as file,
        TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
    ):
        streamed = evaluation.dataset.size > _STREAM_FROM
        book = Book("xlshear report", stream_to=file if streamed else None, scratch=scratch)
        dataset = evaluation.dataset
        language.keep(name for label in ("study", "collection") for name in set(dataset.labels(label)))
        language.keep((evaluation._subset.words, *(own.key for own in evaluation._own)))
        findings = book.sheet("Findings", FINDINGS_WIDTHS)
        if evaluation.warnings:
            _warnings(book.sheet("Warnings", (120,), landscape=True), evaluation)
        ranking = _study(book, evaluation, progress, calibrate) if np.isfinite(dataset.tested).any() else None
        first_page = write_findings(findings, evaluation, ranking)
        chart_sheets(book, evaluation, ranking, first_page)
        _results(book.sheet("Results", landscape=True, grid=True), evaluation, progress)
        sheet = book.sheet("Reading", (18, 110), landscape=True)
        sheet.title("How the file was read")
        for row, (subject, text) in enumerate(evaluation.dataset.account(), 2):
            text = language.Verbatim(text) if subject == "unused columns" and text != "none" else text
            sheet.raw.set_row(row, min(15 * lines_needed(text, 110) + 2, 400))
            sheet.put_row(row, 0, (subject, text), "cell wrap top")
        file.write(book.close())


def _warnings(sheet: Sheet, evaluation: Evaluation) -> None:
    sheet.title(
        "Warnings", "The numbers on the other sheets rest on these assumptions. The flags are for xlshear eval."
    )
    sheet.raw.set_tab_color(RED)
    for row, doubt in enumerate(evaluation.warnings, 3):
        sheet.paragraph(row, 0, 0, f"warning: {doubt.message()}", "cell")


def _results(sheet: Sheet, evaluation: Evaluation, progress: Progress) -> None:
    dataset, added = evaluation.dataset, evaluation.added_columns()
    headers = [*output_headers(dataset.table.headers, added), *added]
    if language.current() != "en":
        said = {note: language.plain(language.say(note)) for note in set(added["notes"].tolist())}
        added["notes"] = np.array(list(map(said.__getitem__, added["notes"])), dtype=object)
    columns: list[Any] = [*map(spelled_out, dataset.table.columns), *added.values()]
    if not dataset.table.typed:
        columns[: len(dataset.table.columns)] = dataset.typed_columns()
    formats = [""] * len(dataset.table.columns) + [_ADDED_FORMATS[name.split("_")[0]] for name in added]
    for i, (header, cells) in enumerate(zip(headers, columns, strict=True)):
        longest = max((len(cell) for cell in cells[:300] if isinstance(cell, str)), default=0)
        sheet.raw.set_column(i, i, min(max(11, *(len(word) + 4 for word in header.split() or [""]), longest + 1), 70))
    sheet.in_english = True  # its headers are the user's, and the names that programs read
    sheet.header(0, 0, headers, min(max(len(header.split()) for header in headers) + 1, 6))
    for start in progress(range(0, dataset.size, _ROWS_AT_A_TIME), "Writing"):
        sheet.stream(start + 1, [cells[start : start + _ROWS_AT_A_TIME] for cells in columns], formats)
    sheet.raw.freeze_panes(1, 0)
    sheet.raw.autofilter(0, 0, dataset.size, len(headers) - 1)
    sheet.raw.repeat_rows(0)


def _tables(book: Book, name: str, subtitle: str, tables: Sequence[tuple[str, Table]]) -> None:
    widths = [11.0] * max(len(table.headers) for _, table in tables)
    for _, table in tables:
        for cells in table.rows:
            widths = [
                max(width, len(language.label(cells[i])) + 1 if i < len(cells) and isinstance(cells[i], str) else 0)
                for i, width in enumerate(widths)
            ]
    sheet = book.sheet(name, [min(width, 60) for width in widths], landscape=True)
    sheet.title(name, subtitle)
    if all(table.headers == tables[0][1].headers for _, table in tables):
        sheet.raw.repeat_rows(4)
    row = 3
    for heading, table in tables:
        sheet.put(row, 0, heading, "heading")
        formats = ["0" if header in _COUNTS else "0.0000" if header == "slope" else "0.000" for header in table.headers]
        rows = (list(map(resampling.worded, cells)) for cells in table.rows)
        row = sheet.put_table(row + 1, table.headers, rows, formats, 3 if len(table.headers) > 15 else 2) + 1


def _study(book: Book, evaluation: Evaluation, progress: Progress, calibrate: bool | None) -> Table:
    dataset = evaluation.dataset
    note = f"The ratio is {ratio_name(evaluation.inverse)}. Left out: rows with no result or no test"
    note += ", and doubtful rows." if (evaluation._subset.rows & ~evaluation.keep).any() else "."
    note += " So are the rows outside the subset." * bool(evaluation._subset.words)
    views = [
        (f"{label}, {where}", study.ranking(evaluation, by, strength))
        for strength, label in (("limited", "Limited by flexure"), ("shear", "Shear alone"))
        for by, where in (
            ("all", "the subset" if evaluation._subset.words else "all tests"),
            ("range", "inside each model's range"),
        )
    ]
    _tables(book, "Summary", note, views)
    groupings = [
        by
        for by in ("section", "mode", "study", "collection")
        if by in ("section", "mode") or 0 < len(set(dataset.labels(by)) - {""}) <= 500
    ]
    _tables(
        book,
        "Groups",
        note,
        [
            (f"By {by}", study.summary(evaluation, by, intervals=by == "collection" and study.has_studies(dataset)))
            for by in groupings
        ],
    )
    _tables(book, "Trends", note, [("The least-squares line of the ratio on each parameter", study.trends(evaluation))])
    _tables(
        book,
        "Lower bound",
        "From a lognormal fit, allowing for the number of tests.",
        [("5 % fractile", study.lower_bound(evaluation))],
    )
    sharing = [model for model in evaluation.models if model.key in study.SHARE_MODELS]
    if sharing:
        _tables(
            book,
            "Shares",
            "The mean part of the strength that each mechanism gives.",
            [("By hw/lw", study.shares(evaluation.of(sharing)))],
        )
    fits = list(_calibrations(evaluation, progress, calibrate))
    if fits:
        _tables(
            book,
            "Calibration",
            "The coefficients with the least COV at a mean of 1, and the ratio along the first of them.",
            fits,
        )
    return views[0][1]


def _calibrations(evaluation: Evaluation, progress: Progress, wanted: bool | None) -> Iterable[tuple[str, Table]]:
    for model in evaluation.models:
        names = calibration.default_coefficients(model)
        if wanted is False or not (names or model in evaluation._own):
            continue
        if wanted is None and evaluation.dataset.size > _CALIBRATED_UP_TO[model.solved]:
            yield model.key, Table(("note",), [("Skipped for so many tests; ask for it with --calibrate.",)])
            continue
        alone = evaluation.of([model])
        many = wanted is None and len(set(evaluation.dataset.labels("study"))) > _EACH_STUDY_UP_TO
        try:
            yield (
                f"{model.key}: fit",
                calibration.calibrate(alone, progress=progress, most_fits=_GROUPS if many else None),
            )
            for spec in (model.by_name[name] for name in names[:1]):
                yield (
                    f"{model.key}: along {spec.name}",
                    calibration.sweep(alone, spec.name, calibration.values_of(spec)),
                )
        except InputError as error:
            yield model.key, Table(("note",), [(str(error),)])
