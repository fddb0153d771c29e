"""The sheet Views: every model's scatter in each view, led by the tests that `best` was not fitted to."""

from collections.abc import Mapping

import numpy as np

from xlshear.calculation import Standing
from xlshear.catalogue import MODELS
from xlshear.data import UNSEEN, database_fields
from xlshear.formulas.excel import literal
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.templates import _choices as choices
from xlshear.sheets.templates._sorted_ranking import View, sorted_ranking
from xlshear.sheets.templates.database import DatabaseSheet
from xlshear.sheets.templates.saved import saved_strengths
from xlshear.tables._matching.dataset import dataset_from
from xlshear.tables._matching.vocabulary import vocabulary
from xlshear.tables._study import resampling
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.statistics import FEWEST_RANKED, ratios
from xlshear.tables.reading import shipped_table

RATIO_NAME = choices.RATIO_NAME
_FIRST = 5
_FIGURES = {"n": 6, "mean": 7.5, "COV": 7.5, "rank": 6}
_INTERVALS = dict(zip(resampling.HEADERS[1:], (7, 7, 7, 7, 15), strict=True))


def moments(ratio: str, conditions: Mapping[str, str], n: str) -> tuple[Formula, Formula, Formula, str]:
    """The count, mean and deviation of a ratio column where each other column has a value, and that selection."""
    criteria = ",".join(f"{column},{value}" for column, value in conditions.items())
    chosen = f"IF({'*'.join(f'({column}={value})' for column, value in conditions.items())},{ratio})"
    return (
        Formula(f'COUNTIFS({ratio},">0",{criteria})'),
        Formula(f'IF({n}<1,"",AVERAGEIFS({ratio},{ratio},">0",{criteria}))'),
        Formula(f'IF({n}<2,"",STDEV({chosen}))', array=True),
        chosen,
    )


def _n_mean_cov(ratio: str, rows: str, row: int, column: int) -> tuple[Formula, Formula, Formula]:
    """For three cells from this one on, of the ratios whose cell in the column `rows` is 1."""
    n, mean = cell(row, column), cell(row, column + 1)
    count, average, _, chosen = moments(ratio, {rows: "1"}, n)
    return count, average, Formula(f'IF({n}<2,"",STDEV({chosen})/{mean})', array=True)


def ranking_sheet(book: Book) -> Sheet:
    return book.sheet("Views", landscape=True)


def _model_names(data: DatabaseSheet) -> str:
    """The range that lists them for a pick, the user's own first."""
    return f"Views!$A${_FIRST + 1}:$A${_FIRST + len(data._keys)}"


def _views(data: DatabaseSheet) -> list[View]:
    views = [
        View(f"{strength}, {where}", strength != "Shear alone", rows)
        for strength in ("Shear alone", "Limited by flexure")
        for where, rows in (("the subset", "used"), ("in range", "range"))
    ]
    if data.collections:
        return [View("Unseen walls, limited by flexure", True, "unseen", True), *views]
    return [view._replace(leads=view.limited and view.rows == "used") for view in views]


def write_ranking(sheet: Sheet, data: DatabaseSheet, plots: Sheet) -> None:
    views, last, date = _views(data), _FIRST + len(data._keys) - 1, saved_strengths()[0]
    fitted = (
        "best was not fitted to the unseen walls."
        if data.collections
        else "best was fitted to these tests, which flatters it."
    )
    sheet.title("Views", Formula(f'"Ranked by the COV of "&{RATIO_NAME}&". "&"{fitted}"'))
    sheet.header(_FIRST - 1, 0, ("Model", "Standing"), 2)
    for row, name in enumerate(choices.OWN_NAMES, _FIRST):
        sheet.put_row(row, 0, (Formula(name), str(Standing.YOURS)))
    for row, model in enumerate(data.models.values(), _FIRST + len(choices.OWN_KEYS)):
        saved = model.simulated and sheet.book.portable
        sheet.put_row(row, 0, (model.key, f"our reconstruction; VALUES of {date}" if saved else str(model.standing)))
    widths, starts = [11.0, 37.0], {}
    for view in views:
        starts[view] = len(widths)
        _figures(sheet, len(widths), data, view)
        widths += _FIGURES.values()
        if view.leads:
            _intervals(sheet, len(widths), data)
            widths += _INTERVALS.values()
    for column, width in enumerate(widths):
        sheet.raw.set_column(column, column, width)
    sheet.widths = widths
    sheet.raw.freeze_panes(_FIRST, 1)
    sheet.paragraph(
        last + 1,
        0,
        len(widths) - 1,
        f"The intervals are VALUES of {date}, from resampling whole studies of the shipped tests, and vanish if the "
        "figures beside them change. Only a model marked behind is shown to scatter more than the least. For other "
        f"tests, set intervals in {data.member.upper()}_SUMMARY, with an add-in.",
        "note",
    )
    choices.say_the_subset(sheet, len(widths) - 1)
    sheet.raw.fit_to_pages(1, 1)
    sorted_ranking(sheet, range(_FIRST, last + 1), starts, data)


def _figures(sheet: Sheet, column: int, data: DatabaseSheet, view: View) -> None:
    last = _FIRST + len(data._keys) - 1
    sheet.across(_FIRST - 2, column, column + 3, view.title, "header")
    sheet.raw.set_row(_FIRST - 2, 34)
    sheet.put_row(_FIRST - 1, column, _FIGURES, "header")
    counts, covs = (sheet.ref(_FIRST, column + i, last) for i in (0, 2))
    for row, key in enumerate(data._keys, _FIRST):
        n, cov = cell(row, column), cell(row, column + 2)
        rows = data.column(data._rows_key(key, True) if view.rows == "range" else view.rows)
        figures = _n_mean_cov(data.column(data._ratio_key(key, view.limited)), rows, row, column)
        sheet.put_row(row, column, figures, "cell", ("0", "0.00", "0.000"))
        ahead = f"SUMPRODUCT(({counts}>={FEWEST_RANKED})*({covs}<{cov}))"
        sheet.put(row, column + 3, Formula(f'IF({n}<{FEWEST_RANKED},"",1+{ahead})'), "result")


def _intervals(sheet: Sheet, column: int, data: DatabaseSheet) -> None:
    collection = UNSEEN if data.collections else "all"
    dataset = dataset_from(shipped_table(data.member, collection), vocabulary(data.member))
    evaluation = Evaluation(dataset, list(MODELS[data.member].values()))
    strengths = [
        np.array([saved_strengths()[1][wall] for wall in database_fields(data.member, collection)["id"]])
        if model.simulated
        else evaluation.limited_by_flexure(model)
        for model in data.models.values()
    ]
    samples = [np.where(evaluation.keep, ratios(dataset.tested, each), np.nan) for each in strengths]
    sheet.across(_FIRST - 2, column, column + len(_INTERVALS) - 1, "Their 95 % intervals", "header")
    sheet.put_row(_FIRST - 1, column, _INTERVALS, "header")
    first = _FIRST + len(choices.OWN_KEYS)
    for row in range(_FIRST, first):
        sheet.put_row(row, column, [None] * len(_INTERVALS))
    for row, (sample, found) in enumerate(
        zip(samples, resampling.intervals(samples, dataset.labels("study")), strict=True), first
    ):
        mean, cov = np.nanmean(sample), np.nanstd(sample, ddof=1) / np.nanmean(sample)
        moved = f"ABS({cell(row, column - 3)}-{mean:.5f})+ABS({cell(row, column - 2)}-{cov:.5f})"
        values = [*(resampling.worded(round(end, 3)) for end in found[1:5]), found.standing]
        cells = (Formula(f'IF(IFERROR({moved}<0.0001,FALSE),{literal(value)},"")') for value in values)
        sheet.put_row(row, column, cells, "cell", ("0.00", "0.00", "0.000", "0.000"))
