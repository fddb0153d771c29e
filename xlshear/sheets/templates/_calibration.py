"""The Calibration sheet: a scale factor for any model, and the fitted coefficients of those that have some."""

from collections.abc import Iterable

from xlshear.calculation import Model
from xlshear.catalogue import MODELS
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.inputs import in_language
from xlshear.sheets.templates import _choices as choices
from xlshear.sheets.templates.database import DatabaseSheet
from xlshear.sheets.templates.ranking import RATIO_NAME, _model_names, _n_mean_cov
from xlshear.tables._matching.dataset import dataset_from
from xlshear.tables._matching.vocabulary import vocabulary
from xlshear.tables._study import calibration
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables.reading import shipped_table

VALUES_DATED = "2026-12-20"  # of the last change to the databases or to the calibrated models
_LAST = 7
_FIT_ROWS, _SWEEP_ROWS = 4, 12  # with their headers
_BLOCK = _FIT_ROWS + _SWEEP_ROWS  # of one model, on the working sheet
_MOST_COEFFICIENTS = 3
_STATE_AT, _FIT_AT, _SWEEP_AT = 10, 11, 17


def calibration_sheet(book: Book, data: DatabaseSheet) -> None:
    sheet = book.sheet("Calibration", (22, *[11] * 6, 34))
    sheet.title("Calibration", Formula(f'"The ratio is "&{RATIO_NAME}&"."'))
    choices.say_the_subset(sheet, _LAST)
    sheet.put(4, 0, "Model", "bold")
    sheet.across(4, 1, 2, choices.FIRST_MODEL[data.member], "input")
    sheet.drop_down(4, 1, "=" + _model_names(data))
    sheet.put(4, 9, Formula(f'IFERROR(MATCH({sheet.ref(4, 1)},{_model_names(data)},0),"")'))
    _scale(sheet, data)

    models = [model for model in MODELS[data.member].values() if calibration.default_coefficients(model)]
    work = choices.working_sheet(sheet, 12)
    for place, model in enumerate(models):
        (_saved if book.portable else _live)(work, place * _BLOCK, model, data, sheet.ref(4, 1))
    sheet.put(_STATE_AT - 1, 0, "The coefficients that give the least COV with the mean held at 1", "heading")
    _state(sheet, work, models)
    _show(sheet, work, models)
    sheet.raw.set_column(9, 12, 10, None, {"hidden": True})
    sheet.printed_columns = _LAST + 1
    sheet.raw.fit_to_pages(1, 1)


def _scale(sheet: Sheet, data: DatabaseSheet) -> None:
    n, mean = cell(7, 1), cell(7, 2)
    sheet.put(5, 0, "The factor on the strength that brings the mean to 1. It leaves the COV as it is", "heading")
    sheet.header(6, 0, ("Model", "n", "mean", "COV", "factor"))
    figures = _n_mean_cov(data.column("ratio calibrated"), data.column("used"), 7, 1)
    sheet.put_row(7, 0, (Formula(sheet.ref(4, 1)), *figures), "cell", ("", "0", "0.000", "0.000"))
    sheet.put(7, 4, Formula(f'IF({n}<1,"",IF({data._switches.inverse},1/{mean},{mean}))'), "result", "0.000")


def _saved(work: Sheet, top: int, model: Model, data: DatabaseSheet, picked: str) -> None:
    evaluation = Evaluation(dataset_from(shipped_table(data.member, "all"), vocabulary(data.member)), [model])
    first = model.by_name[calibration.default_coefficients(model)[0]]
    fit, swept = (
        calibration.calibrate(evaluation),
        calibration.sweep(evaluation, first.name, calibration.values_of(first)),
    )
    for row, cells in enumerate((fit.headers, *fit.rows[: _FIT_ROWS - 1], swept.headers, *swept.rows), top):
        work.put_row(row, 0, (round(each, 5) if isinstance(each, float) else each for each in cells), "plain")


def _live(work: Sheet, top: int, model: Model, data: DatabaseSheet, picked: str) -> None:
    """Only the picked model is fitted. The column counted has already left out what the user wants out."""
    names, prefix = calibration.default_coefficients(model), data.member.upper()
    settings = f',IF({data._switches.inverse},"TRUE","FALSE"),"TRUE","{data._columns["used"].header} = 1"'
    values = ";".join(f"{value:g}" for value in calibration.values_of(model.by_name[names[0]]))
    for row, call, rows, columns in (
        (top, f'{prefix}_CALIBRATE("{model.key}",{data.tests},,,{settings})', _FIT_ROWS, len(names) + 7),
        (
            top + _FIT_ROWS,
            f'{prefix}_SWEEP("{model.key}",{data.tests},"{names[0]}",{{{values}}},{settings})',
            _SWEEP_ROWS,
            7,
        ),
    ):
        idle = "{" + ";".join([",".join(["0"] * columns)] * rows) + "}"
        work.put(row, 0, Formula(f'IF({picked}="{model.key}",{in_language(call)},{idle})', True, rows, columns))


def _state(sheet: Sheet, work: Sheet, models: list[Model]) -> None:
    """Beside the page: which of these models is picked, and then the same only if its figures hold."""
    keys = ",".join(f'"{model.key}"' for model in models)
    sheet.put(5, 9, Formula(f"IFERROR(MATCH({sheet.ref(4, 1)},{{{keys}}},0),0)"))
    which, holds = sheet.ref(5, 9), sheet.ref(6, 9)

    def before(column: int) -> str:
        cells = (
            work.ref(place * _BLOCK + 1, len(calibration.default_coefficients(model)) + column)
            for place, model in enumerate(models)
        )
        return f"CHOOSE({which},{','.join(cells)})"

    moved = "+".join(f"ABS({before(theirs)}-{sheet.ref(7, ours)})" for theirs, ours in ((2, 1), (4, 2), (5, 3)))
    sheet.put(6, 9, Formula(f"IFERROR(IF({moved}<0.0001,{which},0),0)"))
    if sheet.book.portable:
        shown = f"VALUES, not formulas: worked out in Python on {VALUES_DATED} from the shipped tests."
        lost = "The saved fit is of all the shipped tests, as test/predicted. For another, use the add-in's copy."
    else:
        shown, lost = "Live from the subset.", "The fit needs the add-in, and more tests than coefficients."
    none = (
        "This model has no coefficient that its authors fitted and that xlshear can change, so it takes only the "
        "factor. Fit a model of your own with Solver: see Your models."
    )
    sheet.across(
        _STATE_AT, 0, _LAST, Formula(f'IF({which}=0,"{none}",IF({holds}=0,"{lost}","{shown}"))'), "note wrap top"
    )
    sheet.raw.set_row(_STATE_AT, 33)


def _show(sheet: Sheet, work: Sheet, models: list[Model]) -> None:
    holds = sheet.ref(6, 9)
    counts = [len(calibration.default_coefficients(model)) for model in models]

    def shown(row: int, columns: Iterable[int | None]) -> Formula:
        """From the column that each model's block has it in."""
        texts = []
        for place, column in enumerate(columns):
            found = "" if column is None else work.ref(place * _BLOCK + row, column)
            texts.append(f'IF(LEN({found})=0,"",{found})' if found else '""')
        return Formula(f'IF({holds}=0,"",IFERROR(CHOOSE({holds},{",".join(texts)}),""))')

    for row in range(_FIT_ROWS):
        cells = [shown(row, (i if i <= count else None for count in counts)) for i in range(1 + _MOST_COEFFICIENTS)]
        cells += [shown(row, (count + i for count in counts)) for i in (2, 4, 5, 6)]
        formats = ("", *["0.000"] * _MOST_COEFFICIENTS, "0", "0.000", "0.000")
        sheet.put_row(_FIT_AT + row, 0, cells, "cell" if row else "header", formats)
    sheet.put(_SWEEP_AT - 1, 0, "The ratio along the first coefficient", "heading")
    for row in range(_SWEEP_ROWS):
        cells = [shown(_FIT_ROWS + row, [i] * len(models)) for i in (0, 2, 4, 5, 6)]
        sheet.put_row(_SWEEP_AT + row, 0, cells, "cell" if row else "header", ("0.000", "0", *["0.000"] * 3))
        for column, of in enumerate((0, 2, 4), 10) if row else ():
            sheet.put(_SWEEP_AT + row, column, Formula(f"N({cell(_SWEEP_AT + row, of)})"))
    first, last = _SWEEP_AT + 1, _SWEEP_AT + _SWEEP_ROWS - 1
    named = f'{sheet.ref(4, 1)}&", "&{sheet.ref(_SWEEP_AT, 0)}'
    sheet.put(7, 9, choices.caption(named, *(sheet.ref(7, column) for column in (1, 2, 3))))
    for at, column, name in ((0, 11, "Mean"), (5, 12, "COV")):
        line = Series(charts.Live(sheet.ref(7, 9)), sheet.ref(first, 10, last), sheet.ref(first, column, last), "line")
        axes, size = ("The first coefficient", name), (sheet.span_width(at, 4 if at == 0 else _LAST) - 6, 290)
        charts.scatter(sheet, (last + 2, at), f"{name} of the ratio", axes, [line], size, x_from=None, y_from=None)
    sheet.put(
        last + 18, 0, "Tests of one study resemble each other, so quote the fit with each study left out.", "note"
    )
