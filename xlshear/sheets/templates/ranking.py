"""The Ranking sheet: every model's scatter, led by the tests that `best` was not fitted to."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xlshear.catalogue import MODELS
from xlshear.data import UNSEEN, database_fields
from xlshear.formulas.excel import literal
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.templates.database import DatabaseSheet
from xlshear.sheets.templates.saved import saved_strengths
from xlshear.tables._matching.dataset import dataset_from
from xlshear.tables._matching.vocabulary import vocabulary
from xlshear.tables._study import resampling
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.statistics import ratios
from xlshear.tables.reading import shipped_table

RATIO_NAME = "Summary!$B$5"
_FIRST = 5
_FIGURES = {"n": 6, "mean": 7.5, "COV": 7.5, "rank": 6}
_INTERVALS = dict(zip(resampling.HEADERS[1:], (7, 7, 7, 7, 15), strict=True))


class _View(NamedTuple):
    title: str
    limited: bool
    rows: str  # the key of the Database's column that picks them, or "range"
    leads: bool = False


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


def ranking_sheet(book: Book) -> Sheet:
    return book.sheet("Ranking", landscape=True)


def _views(data: DatabaseSheet) -> list[_View]:
    views = [
        _View(f"{strength}, {where}", strength != "Shear alone", rows)
        for strength in ("Shear alone", "Limited by flexure")
        for where, rows in (("all tests", "used"), ("in range", "range"))
    ]
    if data.collections:
        return [_View("Unseen walls, limited by flexure", True, "unseen", True), *views]
    return [view._replace(leads=view.limited and view.rows == "used") for view in views]


def write_ranking(sheet: Sheet, data: DatabaseSheet, plots: Sheet) -> None:
    models, views = list(data.models.values()), _views(data)
    last, date = _FIRST + len(models) - 1, saved_strengths()[0]
    fitted = (
        "best was not fitted to the unseen walls. The other views take the collection chosen on Summary."
        if data.collections
        else "best was fitted to these tests, which flatters it."
    )
    sheet.title("Ranking", Formula(f'"Ranked by the COV of "&{RATIO_NAME}&". "&"{fitted}"'))
    sheet.header(_FIRST - 1, 0, ("Model", "Standing"), 2)
    for row, model in enumerate(models, _FIRST):
        saved = model.simulated and sheet.book.portable
        sheet.put_row(row, 0, (model.key, f"our reconstruction; VALUES of {date}" if saved else str(model.standing)))
    widths, covs = [11.0, 37.0], {}
    for view in views:
        covs[view] = len(widths) + 2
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
    lead = next(view for view in views if view.leads)
    _chart(sheet, plots, last, {lead: covs[lead], views[bool(data.collections)]: covs[views[bool(data.collections)]]})
    sheet.raw.fit_to_pages(1, 1)


def _figures(sheet: Sheet, column: int, data: DatabaseSheet, view: _View) -> None:
    last = _FIRST + len(data.models) - 1
    sheet.across(_FIRST - 2, column, column + 3, view.title, "header")
    sheet.raw.set_row(_FIRST - 2, 34)
    sheet.put_row(_FIRST - 1, column, _FIGURES, "header")
    for row, model in enumerate(data.models.values(), _FIRST):
        n, mean, cov = (cell(row, column + i) for i in range(3))
        rows = data.column(data.range_key(model) if view.rows == "range" else view.rows)
        count, average, _, chosen = moments(data.column(data.ratio_key(model, view.limited)), {rows: "1"}, n)
        spread = Formula(f'IF({n}<2,"",STDEV({chosen})/{mean})', array=True)
        sheet.put_row(row, column, (count, average, spread), "cell", ("0", "0.00", "0.000"))
        sheet.put(
            row, column + 3, Formula(f'IF({n}<2,"",RANK({cov},{sheet.ref(_FIRST, column + 2, last)},1))'), "result"
        )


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
    for row, (sample, found) in enumerate(
        zip(samples, resampling.intervals(samples, dataset.labels("study")), strict=True), _FIRST
    ):
        mean, cov = np.nanmean(sample), np.nanstd(sample, ddof=1) / np.nanmean(sample)
        moved = f"ABS({cell(row, column - 3)}-{mean:.5f})+ABS({cell(row, column - 2)}-{cov:.5f})"
        values = [*(round(end, 3) for end in found[1:5]), found.standing]
        cells = (Formula(f'IF(IFERROR({moved}<0.0001,FALSE),{literal(value)},"")') for value in values)
        sheet.put_row(row, column, cells, "cell", ("0.00", "0.00", "0.000", "0.000"))


def _chart(sheet: Sheet, plots: Sheet, last: int, covs: Mapping[_View, int]) -> None:
    """In the order of the first view."""
    count, first = last - _FIRST + 1, next(iter(covs.values()))
    plots.header(3, 4, ("Order", "Model", *(view.title for view in covs)), 3)
    order = plots.ref(4, 4, 3 + count)
    for place, row in enumerate(range(4, 4 + count)):
        ranked = sheet.ref(_FIRST + place, first + 1)
        found = f"MATCH(SMALL({order},{place + 1}),{order},0)"  # the row number settles ties
        in_order = (Formula(f"INDEX({sheet.ref(_FIRST, column, last)},{found})") for column in (0, *covs.values()))
        cells = Formula(f'IF({ranked}="",99,{ranked})+{place}/100'), *in_order
        plots.put_row(row, 4, cells, "cell", ("0.00", "", "0.000", "0.000"))
    keys = plots.ref(4, 5, 3 + count)
    series = [Series(view.title, keys, plots.ref(4, column, 3 + count)) for column, view in enumerate(covs, 6)]
    width = round(7 * sum(sheet.widths)) + 5 * len(sheet.widths) - 10
    charts.bars(
        sheet,
        (last + 3, 0),
        "Scatter, least first; cut off at 0.6",
        ("", "COV of the ratio"),
        series,
        (width, 300),
        top=0.6,
    )
