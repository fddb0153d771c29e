"""The report's first page: what was assumed, and how the models rank."""

from xlshear.sheets.book import Sheet
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.resampling import worded
from xlshear.tables._study.statistics import ratio_name
from xlshear.tables._study.study import Table

WIDTHS = (12, 8, 9, 9, 14, 9, 9, 9, 9, 20)
_LAST = len(WIDTHS) - 1
_MOST_WARNINGS, _MOST_MODELS = 5, 12
_SHOWN = ("model", "rank", "n", "mean", "COV", "mean from", "mean to", "COV from", "COV to", "against the least COV")
_WITHOUT_STUDIES = ("model", "rank", "n", "mean", "COV", "left out", "min", "max", "share under 1", "standing")


def write_findings(sheet: Sheet, evaluation: Evaluation, ranking: Table | None) -> tuple[Sheet, int]:
    """Returns the sheet with the row at which its charts go."""
    size, failed = evaluation.dataset.size, int((~evaluation.evaluated).sum())
    sheet.title(
        "Findings", f"{size - failed} of {size} rows evaluated. The sheet Results has every row, with its notes."
    )
    sheet.raw.fit_to_pages(1, 1)
    sheet.put(3, 0, "Warnings", "heading")
    said = _concerns(evaluation)
    for row, text in enumerate(said or ["None."], 4):
        sheet.paragraph(row, 0, _LAST, text, "cell warning" if said else "cell")
    row += 2
    if ranking is None:
        sheet.put(row, 0, "There are no test strengths, so no ranking.", "heading")
        sheet.header(row + 1, 0, ("model", "results"), 2)
        sheet.across(row + 1, 2, _LAST, "standing", "header")
        for line, model in enumerate(evaluation.models, row + 2):
            sheet.put_row(line, 0, (model.key, int((~evaluation.outcome(model).failed).sum())))
            sheet.across(line, 2, _LAST, str(model.standing), "cell")
        return sheet, line + 2
    sheet.put(row, 0, f"Ranking by the COV of {ratio_name(evaluation.inverse)}, limited by flexure", "heading")
    headers = _SHOWN if _SHOWN[-1] in ranking.headers else _WITHOUT_STUDIES
    own = {model.key for model in evaluation._own}
    shown = [cells for place, cells in enumerate(ranking.rows) if place < _MOST_MODELS or cells[0] in own]
    rows = [[worded(cells[ranking.headers.index(header)]) for header in headers] for cells in shown]
    row = sheet.put_table(
        row + 1, headers, rows, ["0" if each in ("rank", "n", "left out") else "0.000" for each in headers], 2
    )
    notes = ["The intervals are of 95 %, from resampling whole studies."] * (headers is _SHOWN)
    notes += ["The sheet Summary has the other models."] * (len(ranking.rows) > len(shown))
    notes += [f"Your own model: {key}." for key in sorted(own)]
    notes += [f"The subset is {evaluation._subset.words}."] * bool(evaluation._subset.words)
    notes += ["best is flattered by any tests that it was fitted to."] * any(cells[0] == "best" for cells in rows)
    sheet.paragraph(row, 0, _LAST, " ".join(notes), "note")
    return sheet, row + 2


def _concerns(evaluation: Evaluation) -> list[str]:
    said = [doubt.text for doubt in evaluation.warnings[:_MOST_WARNINGS]]
    if evaluation.warnings:
        said.append("The sheet Warnings has them all, and how to settle each.")
    failed = int((~evaluation.evaluated).sum())
    said += [f"Rows with no result from any model: {failed}."] * (failed > 0)
    return said + [f"On {rows.sum()} of the rows: {text}." for text, rows in evaluation.cautioned().items()]
