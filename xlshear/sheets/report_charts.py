"""The chart sheets of the report that `xlshear eval` writes."""

from typing import Any

import numpy as np

from xlshear.quantities.units import FORCE
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Sheet
from xlshear.sheets.charts import Series
from xlshear.tables import study
from xlshear.tables.evaluation import Evaluation
from xlshear.tables.statistics import Numbers, ratio_name, trend
from xlshear.tables.study import Table

_MOST_POINTS = 2000  # in a scatter chart
_MOST_TREND_MODELS = 8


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
        self._sheet.raw.set_column(0, len(self._columns), 14)
        self._sheet.header(0, 0, (header for header, _ in self._columns), 3)
        for row in range(max(len(cells) for _, cells in self._columns)):
            for i, (_, cells) in enumerate(self._columns):
                if row < len(cells):
                    self._sheet.put(row + 1, i, cells[row], number="" if isinstance(cells[row], int) else "0.0###")


def chart_sheets(book: Book, evaluation: Evaluation, ranking: Table | None) -> None:
    dataset = evaluation.dataset
    names = ["Input charts", *(["Charts", "Trend charts"] if ranking else [])]
    pages = {name: book.sheet(name, [66] * 3, landscape=True) for name in names}
    data = _ChartData(book.sheet("Chart data", landscape=True, grid=True))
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
        sheet.raw.set_h_pagebreaks([2 + 36 * page for page in range(1, 16)])

    def place(number: int) -> tuple[int, int]:
        return 2 + 18 * (number // 3), number % 3

    parameters = {
        name: np.where(evaluation.evaluated, values, np.nan)
        for name, values in study.parameters(dataset).items()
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
        scatter = Series(
            "COV",
            data.add("model", (row[0] for row in ranking.rows)),
            data.add("COV", (row[6] for row in ranking.rows)),
        )
        charts.bars(
            pages["Charts"], place(0), "Ranking, limited by flexure", ("", f"COV of {ratio}"), [scatter], (1395, 340)
        )
        tested = data.add(f"test ({unit})", dataset.tested[shown])
        across = {name: data.add(name, values[shown]) for name, values in parameters.items()}
        for number, model in enumerate(evaluation.models):
            predicted, ratios = evaluation.outcome(model).values, evaluation.ratio(model)
            diagonal = data.add("diagonal", (0.0, float(np.nanmax([*predicted[shown], *dataset.tested[shown], 1]))))
            points = Series(
                "tests",
                data.add(f"{model.key} ({unit})", np.nan_to_num(predicted[shown], nan=charts.OFF_CHART)),
                tested,
            )
            axes = (f"Predicted ({unit})", f"Test ({unit})")
            charts.scatter(
                pages["Charts"],
                place(3 + 3 * number),
                f"{model.key}: test against predicted",
                axes,
                [points, Series("1:1", diagonal, diagonal, "guide")],
            )
            bins = data.histogram(f"{model.key} ratio", ratios)
            charts.bars(
                pages["Charts"],
                place(4 + 3 * number),
                f"{model.key}: {ratio}",
                ("Ratio, from each value to the next", "Tests"),
                [bins],
            )
            if number < _MOST_TREND_MODELS:
                up = data.add(f"{model.key} ratio", ratios[shown])
                for position, (name, values) in enumerate(parameters.items(), number * 3 * -(-len(parameters) // 3)):
                    line = trend(ratios, values)
                    ends = np.array([line.low, line.high])
                    fitted = Series(
                        "trend", data.add(name, ends), data.add("trend", line.intercept + line.slope * ends), "line"
                    )
                    series = [Series("tests", across[name], up), fitted]
                    charts.scatter(
                        pages["Trend charts"],
                        place(position),
                        f"{model.key} against {name}",
                        (name, ratio),
                        series,
                        x_from=None,
                    )
    if not parameters:
        data.add("nothing to chart", [])
    data.write()
