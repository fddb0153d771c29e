"""The model study as sheet functions. Each gives a table that spills."""

from typing import Any

import numpy as np

from xlshear.catalogue import find_models
from xlshear.errors import NA, VALUE
from xlshear.functions.base import Argument, Cells, Failure, SheetFunction, flat, needed, single, spilled
from xlshear.functions.named import UNITS, dataset_in, model_argument
from xlshear.quantities.columns import read_cell, read_cells
from xlshear.quantities.fields import flag
from xlshear.tables._matching.vocabulary import V_TEST, vocabulary
from xlshear.tables._reading.grid import as_text, is_blank
from xlshear.tables._study import calibration, resampling, study
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.statistics import ratio_name, ratios, summarise

_MODELS = Argument(
    "model",
    'Keys of models: one, several as in "aci,chet", a range of them, or "all". That leaves out fe, so write "all,fe".',
)
_TESTS = Argument("table", "A range of tests with a header row, and a column v_test.")
_SWITCH = flag("switch", "", default=False)
_INVERSE = Argument("inverse", "TRUE for predicted/test. Default: test/predicted.", True)
_DOUBTFUL = Argument("doubtful", "TRUE to count the rows whose status is doubtful. Default: FALSE.", True)
_PREDICTED = Argument("predicted", "Headers of columns with your own strengths. Each is judged as a model.", True)
_WHERE = Argument("where", 'Conditions that a test must meet, one to a cell, as in "fc > 40". Default: none.', True)


def _table(table: study.Table) -> Cells:
    return spilled(table.headers, (map(resampling.worded, row) for row in table.rows))


def _switch(cells: Cells | None) -> bool:
    code = read_cell(_SWITCH, single(cells, False))
    if code is None:
        raise Failure(VALUE)
    return bool(code)


def _numbers(cells: list[Any]) -> list[float]:
    if any(type(cell) not in (int, float) for cell in cells):
        raise Failure(VALUE)
    return cells


def _words(cells: Cells | None) -> list[str]:
    return [word.strip().lower() for cell in flat(cells) for word in str(cell).replace(";", ",").split(",")]


def study_functions(member: str) -> list[SheetFunction]:
    def evaluation(
        model: Cells,
        table: Cells,
        units: Cells | None = None,
        inverse: Cells | None = None,
        doubtful: Cells | None = None,
        predicted: Cells | None = None,
        where: Cells | None = None,
    ) -> Evaluation:
        own, conditions = (list(map(as_text, flat(cells))) for cells in (predicted, where))
        if not flat(model) and not own:
            raise Failure(NA)
        models = find_models(member, ",".join(_words(model))) if flat(model) else []
        filled = [row for row in table if not all(map(is_blank, row))] or table
        dataset = dataset_in(filled, vocabulary(member), units, own)
        return Evaluation(dataset, models, inverse=_switch(inverse), doubtful=_switch(doubtful), where=conditions)

    def of_one_model(**given: Cells) -> Evaluation:
        found = evaluation(**given)
        if len(found.models) != 1:
            raise Failure(VALUE)
        return found

    def summary(
        by: Cells | None = None, strength: Cells | None = None, intervals: Cells | None = None, **given: Cells
    ) -> Cells:
        wanted = single(by, "all"), single(strength, "model"), _switch(intervals)
        return _table(study.summary(evaluation(**given), *wanted))

    def sweep(coefficient: Cells, values: Cells, **given: Cells) -> Cells:
        return spilled(
            *calibration.sweep(of_one_model(**given), str(needed(coefficient)).strip().lower(), _numbers(flat(values)))
        )

    def calibrate(coefficients: Cells | None = None, bounds: Cells | None = None, **given: Cells) -> Cells:
        names, limits = _words(coefficients), _numbers(flat(bounds))
        if limits and len(limits) != 2 * len(names):
            raise Failure(VALUE)
        pairs = dict(zip(names, zip(limits[::2], limits[1::2], strict=True), strict=False))
        return spilled(*calibration.calibrate(of_one_model(**given), names, pairs))

    def table_of(make: Any) -> Any:
        return lambda **given: spilled(*make(evaluation(**given)))

    prefix, one = member.upper(), model_argument(member)
    functions = [
        SheetFunction(
            f"{prefix}_SUMMARY",
            f"Statistics of test/predicted for a table of {member} tests, with the numbers used and left out.",
            (
                *(_MODELS, _TESTS, UNITS),
                Argument(
                    "by",
                    "all (the default), section, study, mode, collection, or range for those inside the model's range.",
                    True,
                ),
                Argument(
                    "strength", "model (the default), shear for shear alone, or limited for limited by flexure.", True
                ),
                *(_INVERSE, _DOUBTFUL),
                Argument(
                    "intervals",
                    "TRUE to add 95 % intervals of the mean and the COV, by resampling whole studies, and whether each "
                    "model is behind the least COV. It needs a column study.",
                    True,
                ),
                *(_PREDICTED, _WHERE),
            ),
            summary,
        ),
        SheetFunction(
            f"{prefix}_TRENDS",
            "The least-squares line of the ratio on each parameter, and its variation over the parameter's span.",
            (_MODELS, _TESTS, UNITS, _INVERSE, _DOUBTFUL, _PREDICTED, _WHERE),
            table_of(study.trends),
        ),
        SheetFunction(
            f"{prefix}_LOWER_BOUND",
            "The 5 % fractile of test/predicted, from a lognormal fit that allows for the number of tests.",
            (_MODELS, _TESTS, UNITS, _DOUBTFUL, _PREDICTED, _WHERE),
            table_of(study.lower_bound),
        ),
        SheetFunction(
            f"{prefix}_SWEEP",
            "The mean and COV of the ratio along one coefficient of a model.",
            (
                *(one, _TESTS),
                Argument("coefficient", "The name of a numeric option, such as beta."),
                Argument("values", "A range of values for it."),
                *(UNITS, _INVERSE, _DOUBTFUL, _WHERE),
            ),
            sweep,
        ),
        SheetFunction(
            f"{prefix}_CALIBRATE",
            "The coefficients that give the least COV at a mean of 1: before, after, and with each study left out.",
            (
                *(one, _TESTS),
                Argument(
                    "coefficients",
                    'Which to fit, as in "alpha,kh" or "scale". Default: those that the authors fitted, or else scale.',
                    True,
                ),
                Argument(
                    "bounds", "A row of low and high for each coefficient named. Default: all that is possible.", True
                ),
                *(UNITS, _INVERSE, _DOUBTFUL, _WHERE),
            ),
            calibrate,
        ),
    ]
    shares = SheetFunction(
        "WALL_SHARES",
        "The mean parts of chet or chet_mod that the strut, the horizontal steel and the vertical steel give, by "
        "hw/lw.",
        (_MODELS, _TESTS, UNITS, _DOUBTFUL, _WHERE),
        table_of(study.shares),
    )
    return [*functions, shares] if member == "wall" else functions


def _ratio_summary(
    tested: Cells,
    predicted: Cells,
    groups: Cells | None = None,
    inverse: Cells | None = None,
    studies: Cells | None = None,
) -> Cells:
    cells = [[cell for row in grid for cell in row] for grid in (tested, predicted, groups or [], studies or [])]
    if len(cells[1]) != len(cells[0]) or any(any(each) and len(each) != len(cells[0]) for each in cells[2:]):
        raise Failure(VALUE)
    tests, predictions = (read_cells(V_TEST, column, (len(column),)).values for column in cells[:2])
    turned, (labels, sources) = _switch(inverse), (list(map(as_text, each)) for each in cells[2:])
    parts = [("all", summarise(tests, predictions, inverse=turned))]
    if any(cells[2]):
        parts += study.grouped(tests, predictions, labels, np.ones(tests.size, dtype=bool), turned)
    headers: tuple[str, ...] = ("group", "ratio", *study.SUMMARY_HEADERS)
    rows: list[tuple[Any, ...]] = [(group, ratio_name(turned), *each) for group, each in parts]
    if any(cells[3]):
        headers += resampling.HEADERS[:-1]
        for place, (group, _) in enumerate(parts):
            ratio = study.of_group(ratios(tests, predictions, turned), True, labels if place else None, group)
            rows[place] += resampling.intervals([ratio], sources)[0][:-1]
    return _table(study.Table(headers, rows))


RATIO_SUMMARY = SheetFunction(
    "RATIO_SUMMARY",
    "Statistics of test/predicted for any two columns. It takes every row with two numbers, doubtful ones too: for "
    "the same rows as the published models, use predicted in WALL_SUMMARY or CORBEL_SUMMARY.",
    (
        Argument("tested", "The column of test strengths."),
        Argument("predicted", "The column of predictions."),
        Argument("groups", "A column of group names, for a summary of each.", True),
        _INVERSE,
        Argument("studies", "A column of studies, to add 95 % intervals of the mean and COV by resampling them.", True),
    ),
    _ratio_summary,
)
