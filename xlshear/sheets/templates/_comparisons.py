"""The Comparisons sheet: the trends of several models on one chart, and one model against another."""

from xlshear.catalogue import MAIN_KEYS
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import Live, Series
from xlshear.sheets.templates import _choices as choices
from xlshear.sheets.templates.database import DatabaseSheet
from xlshear.sheets.templates.ranking import RATIO_NAME, _model_names, _n_mean_cov

_FIRST, _LAST = 5, 9
_CHART_ROWS = 18
_CAPTION = 11  # a hidden column, after that of the picked model's position


def comparisons_sheet(book: Book, data: DatabaseSheet) -> None:
    sheet = book.sheet("Comparisons", (12, 20, *[12] * 8))
    sheet.title("Comparisons", Formula(f'"The ratio is "&{RATIO_NAME}&". "&"Pick up to four models."'))
    choices.say_the_subset(sheet, _LAST)
    sheet.header(_FIRST - 1, 0, ("Pick", "Model", "n", "mean", "COV"))
    first_picks: list[str | Formula] = [key for key in MAIN_KEYS[data.member] if key != "flexure"]
    first_picks.insert(1, Formula(choices.OWN_NAMES[0]))
    for row, (name, key) in enumerate(zip(choices.COMPARED, first_picks, strict=False), _FIRST):
        pick, n, mean, cov = (cell(row, column) for column in range(1, 5))
        sheet.put(row, 0, row - _FIRST + 1, "cell centre")
        sheet.put(row, 1, key, "input")
        sheet.drop_down(row, 1, "=" + _model_names(data))
        figures = _n_mean_cov(data.column(f"ratio {name}"), data.column("used"), row, 2)
        sheet.put_row(row, 2, figures, "cell", ("0", "0.000", "0.000"))
        sheet.put(row, _CAPTION - 1, Formula(f'IFERROR(MATCH({pick},{_model_names(data)},0),"")'))
        sheet.put(row, _CAPTION, Formula(f'IF({pick}="","-",{choices.caption(pick, n, mean, cov).text})'))
    sheet.raw.set_column(_CAPTION - 1, _CAPTION, 10, None, {"hidden": True})
    sheet.printed_columns = _LAST + 1
    work, top = choices.working_sheet(sheet, 4 * len(choices.COMPARED)), _FIRST + len(choices.COMPARED) + 1
    _one_against_another(sheet, top, work, data)
    for place, name in enumerate(data.parameters, 1):
        lines = [_trend(sheet, work, data, name, place, pick) for pick in range(len(choices.COMPARED))]
        lines.append(lines[0]._replace(name=Live(RATIO_NAME), kind="caption"))
        at, size = _placed(sheet, top, place)
        charts.scatter(sheet, at, f"Ratio against {name}", (name, "Ratio"), lines, size, x_from=None)
    end = top + _CHART_ROWS * (len(data.parameters) // 2 + 1)
    sheet.put(end, 0, "A level line means that the model accounts for that parameter well.", "note")
    sheet.raw.fit_to_pages(1, 1)


def _placed(sheet: Sheet, top: int, place: int) -> tuple[tuple[int, int], tuple[int, int]]:
    column = 5 * (place % 2)
    return (top + _CHART_ROWS * (place // 2), column), (sheet.span_width(column, column + 4) - 6, 20 * _CHART_ROWS - 8)


def _one_against_another(sheet: Sheet, top: int, work: Sheet, data: DatabaseSheet) -> None:
    across, up = (data.column(f"plot {name}") for name in choices.COMPARED[:2])
    names = f'"1: "&{sheet.ref(_FIRST, 1)}&"; 2: "&{sheet.ref(_FIRST + 1, 1)}'
    work.put_row(0, 0, (10, Formula(f'{names}&"; n = "&COUNTIF({across},">"&1/100)')))
    work.put(1, 0, Formula(f"MAX({across},{up},100)"))
    diagonal = Series("1:1", work.ref(0, 0, 1), work.ref(0, 0, 1), "guide")
    at, size = _placed(sheet, top, 0)
    series, axes = [Series(Live(work.ref(0, 1)), across, up), diagonal], ("Model 1 (kN)", "Model 2 (kN)")
    charts.scatter(sheet, at, "One model against another", axes, series, size, decades=(10, None))


def _trend(sheet: Sheet, work: Sheet, data: DatabaseSheet, parameter: str, place: int, pick: int) -> Series:
    """The two ends of one model's least-squares line."""
    x, y = data.column(f"plot {parameter}"), data.column(f"ratio {choices.COMPARED[pick]}")
    used = f'({y}<>"")' + f"*({x}>0)" * parameter.startswith("h_edge")  # a test may lack its edge depth
    row, column = 2 * place, 4 * pick
    for end, (extreme, kind) in enumerate((("MIN", "SLOPE"), ("MAX", "INTERCEPT"))):
        work.put(row + end, column, Formula(f"{extreme}(IF({used},{x}))", array=True))
        work.put(row + end, column + 2, Formula(f'IFERROR({kind}(IF({used},{y}),IF({used},{x})),"")', array=True))
        line = f"{work.ref(row + 1, column + 2)}+{work.ref(row, column + 2)}*{work.ref(row + end, column)}"
        work.put(row + end, column + 1, Formula(f"IFERROR({line},{charts.OFF_CHART})"))
    name = Live(sheet.ref(_FIRST + pick, _CAPTION))
    return Series(name, work.ref(row, column, row + 1), work.ref(row, column + 1, row + 1), "curve")
