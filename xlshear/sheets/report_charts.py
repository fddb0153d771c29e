"""The chart sheets of the report that `xlshear eval` writes."""

from typing import Any

import numpy as np

from xlshear.quantities.units import FORCE
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Sheet
from xlshear.sheets.charts import Series
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.parameters import parameters as parameters_of
from xlshear.tables._study.statistics import Numbers, caption, ratio_name, summarise, trend
from xlshear.tables._study.study import UNRANKED, Table

_MOST_POINTS = 2000  # in a scatter chart
_MOST_TREND_MODELS = 8
_PAGE = 800  # pixels across the first page


class _ChartData:
    """Collects columns first, since a large workbook has to be written row after row."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._columns: list[tuple[str, list[Any]]] = []

    def add(self, header: str, values: Any) -> str:
        cells = list(values)
        self._columns.append((header, cells))
        return self._sheet.ref(1, len(self._columns) - 1, max(len(cells), 1))

    def histogram(self, name: str, values: Numbers) -> Series:
        finite = values[np.isfinite(values)]
        low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 1.0)
        rough = (high - low or abs(high) or 1) / 12
        power = 10 ** np.floor(np.log10(rough))
        width = power * next(step for step in (1, 2, 5, 10) if step * power >= rough)
        first = np.floor(low / width + 1e-9)
        counts = np.bincount((np.floor(finite / width + 1e-9) - first).astype(int))
        edges = [float(f"{width * (first + i):.6g}") for i in range(counts.size)]
        return Series("tests", self.add(f"{name}, from", edges), self.add("count", counts.tolist()))

    def write(self) -> None:
        self._sheet.in_english = True
        self._sheet.raw.set_column(0, len(self._columns), 14)
        self._sheet.header(0, 0, (header for header, _ in self._columns), 3)
        for row in range(max(len(cells) for _, cells in self._columns)):
            for i, (_, cells) in enumerate(self._columns):
                if row < len(cells):
                    self._sheet.put(row + 1, i, cells[row], number="" if isinstance(cells[row], int) else "0.0###")


def _plotted(strengths: Numbers) -> Numbers:
    """A logarithmic axis takes no 0, so a missing strength is an empty cell."""
    return np.where(strengths > 0, strengths, np.nan)


class _Against:
    """Test against predicted, on equal logarithmic axes: on plain ones a few large members squeeze all the rest."""

    def __init__(self, data: _ChartData, name: str, predicted: Numbers, tested: Numbers, tests: str, unit: str) -> None:
        both = np.r_[predicted, tested]
        logs = np.log10(both[(both > 0) & np.isfinite(both)])
        low, high = (np.floor(logs.min()), np.floor(logs.max()) + 1) if logs.size else (0, 1)
        self._decades, self._axes = (float(10**low), float(10**high)), (f"Predicted ({unit})", f"Test ({unit})")
        diagonal = data.add("diagonal", self._decades)
        points = Series("tests", data.add(f"{name} ({unit})", _plotted(predicted)), tests)
        self._series = [points, Series("1:1", diagonal, diagonal, "guide")]

    def chart(self, sheet: Sheet, at: tuple[int, int], title: str, size: tuple[int, int]) -> None:
        charts.scatter(sheet, at, title, self._axes, self._series, size, decades=self._decades)


def chart_sheets(
    book: Book, evaluation: Evaluation, ranking: Table | None, first_page: tuple[Sheet, int] | None = None
) -> None:
    """The main charts also go on `first_page`, from this row down."""
    dataset = evaluation.dataset
    names = ["Input charts", *(["Charts", "Trend charts"] if ranking else [])]
    pages = {name: book.sheet(name, [66] * 3, landscape=True) for name in names}
    data = _ChartData(book.sheet("Chart data", landscape=True, grid=True))
    book.sheets["Chart data"].raw.hide()
    shown = np.flatnonzero(evaluation.evaluated & evaluation.keep)
    sampled = shown.size > _MOST_POINTS
    shown = shown[np.linspace(0, shown.size - 1, _MOST_POINTS).astype(int)] if sampled else shown
    for name, sheet in pages.items():
        sheet.title(
            name,
            f"Scatter charts show {_MOST_POINTS} tests, evenly picked. Lines and histograms use them all."
            if sampled
            else "",
        )
        sheet.raw.set_h_pagebreaks([2 + 36 * page for page in range(1, 32)])

    def place(number: int) -> tuple[int, int]:
        return 2 + 18 * (number // 3), number % 3

    parameters = {
        name: np.where(evaluation.evaluated & evaluation._subset.rows, values, np.nan)
        for name, values in parameters_of(dataset).items()
        if np.isfinite(values).any()
    }
    for number, (name, values) in enumerate(parameters.items()):
        charts.bars(
            pages["Input charts"],
            place(number),
            name,
            (f"{name}, from each value to the next", "Rows"),
            [data.histogram(name, values)],
        )
    if ranking:
        ratio, unit = ratio_name(evaluation.inverse), FORCE.label(dataset.system)
        ranked = [row for row in ranking.rows if row[1] != UNRANKED]
        scatter = Series(
            "COV",
            data.add("model", (f"{row[0]} ({row[2]})" for row in ranked)),
            data.add("COV", (row[6] for row in ranked)),
        )

        def titled(title: str, predicted: Numbers) -> str:
            figures = summarise(dataset.tested, predicted, evaluation.keep, evaluation.inverse)
            return f"{title}\n{caption(figures)}"

        places = [(pages["Charts"], place(0), (1395, 340))]
        places += [(first_page[0], (first_page[1], 0), (_PAGE, 250))] if first_page else []
        for sheet, at, size in places:
            charts.bars(
                sheet,
                at,
                "Ranking, limited by flexure",
                ("Model, with its number of tests", f"COV of {ratio}"),
                [scatter],
                size,
            )
        strengths = dataset.tested[shown]
        tested = data.add(f"test ({unit})", _plotted(strengths))
        across = {name: data.add(name, values[shown]) for name, values in parameters.items()}
        trended = list(dict.fromkeys([*evaluation.models[:_MOST_TREND_MODELS], *evaluation._own]))
        for number, model in enumerate(evaluation.models):
            ratios, size = evaluation.ratio(model), (460, 340)
            predicted = evaluation.outcome(model).values
            against = _Against(data, model.key, predicted[shown], strengths, tested, unit)
            title = titled(f"{model.key}: test against predicted", predicted)
            against.chart(pages["Charts"], place(3 + 3 * number), title, size)
            bins = data.histogram(f"{model.key} ratio", ratios)
            axes = "Ratio, from each value to the next", "Tests"
            charts.bars(
                pages["Charts"], place(4 + 3 * number), titled(f"{model.key}: {ratio}", predicted), axes, [bins]
            )
            if model in trended:
                up = data.add(f"{model.key} ratio", ratios[shown])
                for position, (name, values) in enumerate(
                    parameters.items(), trended.index(model) * 3 * -(-len(parameters) // 3)
                ):
                    line = trend(ratios, values)
                    ends = np.array([line.low, line.high])
                    fitted = Series(
                        "trend", data.add(name, ends), data.add("trend", line.intercept + line.slope * ends), "line"
                    )
                    series = [Series("tests", across[name], up), fitted]
                    charts.scatter(
                        pages["Trend charts"],
                        place(position),
                        titled(f"{model.key} against {name}", predicted),
                        (name, ratio),
                        series,
                        x_from=None,
                    )
        if first_page:
            models = {model.key: model for model in evaluation.models}
            for rank, (key, *_) in enumerate(ranking.rows[:2]):
                title, predicted = f"{key}, limited by flexure", evaluation.limited_by_flexure(models[key])
                against = _Against(data, title, predicted[shown], strengths, tested, unit)
                against.chart(
                    first_page[0], (first_page[1] + 13, 5 * rank), titled(title, predicted), (_PAGE // 2 - 4, 380)
                )
    if not parameters:
        data.add("nothing to chart", [])
    data.write()
