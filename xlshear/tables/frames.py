"""The Python calls on pandas DataFrames. Headers are matched as `xlshear eval` matches them.

Each takes these keywords: `member` ("wall" or "corbel", found from the headers by default), `units`,
`mapping` ({field: header}), `decimal`, `lists` and `missing_lb`. The statistics also take `inverse`, `doubtful`,
`predicted` (columns of your own strengths, each judged as a model) and `where` (conditions such as "fc > 40").
What was assumed comes as a TableWarning, or with `strict` as an InputError.
"""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from xlshear.catalogue import find_models
from xlshear.data import database
from xlshear.errors import InputError
from xlshear.tables._matching.dataset import dataset_from
from xlshear.tables._matching.layout import RawTable, find_header
from xlshear.tables._matching.vocabulary import vocabularies
from xlshear.tables._study import calibration, study
from xlshear.tables._study.evaluation import Evaluation, output_headers
from xlshear.tables.doubts import Choice, TableWarning

if TYPE_CHECKING:
    from pandas import DataFrame

Models = str | Sequence[str] | None


def _evaluation(
    frame: DataFrame,
    models: Models,
    *,
    member: str | None = None,
    units: str | None = None,
    mapping: Mapping[str, str] | None = None,
    decimal: str | None = None,
    inverse: bool = False,
    doubtful: bool = False,
    lists: str | None = None,
    missing_lb: float | None = None,
    strict: bool = False,
    predicted: str | Sequence[str] = (),
    where: str | Sequence[str] = (),
    **options: Any,
) -> Evaluation:
    headers = [str(header) for header in frame.columns]
    vocabulary = find_header([headers], vocabularies(member), mapping or {}).vocabulary
    columns: list[Sequence[Any]] = [
        column.astype(object).where(column.notna(), None).tolist() for _, column in frame.items()
    ]
    own, conditions = ([each] if isinstance(each, str) else list(map(str, each or ())) for each in (predicted, where))
    chosen = find_models(vocabulary.member, models)
    mapping = dict(mapping or {})
    for name, value in options.items():
        if not any(name in model.by_name for model in chosen):
            raise InputError(f"None of these models has an option {name!r}.", field=name)
        headers.append(name)
        columns.append([value] * len(frame))
        if vocabulary.is_option(name):
            mapping[name] = f"#{len(headers)}"
    table = RawTable(headers, columns, range(1, len(frame) + 1))
    dataset = dataset_from(
        table,
        vocabulary,
        units=units,
        mapping=mapping,
        decimal=decimal,
        lists=lists,
        missing_lb=missing_lb,
        predicted=own,
    )
    evaluation = Evaluation(dataset, chosen, inverse=inverse, doubtful=doubtful, where=conditions)
    messages = [doubt.message(Choice.keywords) for doubt in evaluation.warnings]
    if strict and messages:
        raise InputError("\n".join(messages))
    for message in messages:
        warnings.warn(message, TableWarning, stacklevel=3)
    return evaluation


def _frame(table: study.Table) -> DataFrame:
    from pandas import DataFrame

    return DataFrame(
        [[None if cell == "" else cell for cell in row] for row in table.rows], columns=list(table.headers)
    )


def evaluate(frame: DataFrame, models: Models = None, **settings: Any) -> DataFrame:
    """A copy of the frame with vn_<key> (<unit>), ratio_<key> and notes. A bad row gets NaN and a note.

    `models` is a list of keys, "all", or None for the main models. Any other keyword is a model
    option for every row, such as limit="none".
    """
    added = _evaluation(frame, models, **settings).added_columns()
    return frame.set_axis(output_headers(list(frame.columns), added), axis="columns").assign(**added)


def summary(
    frame: DataFrame,
    models: Models = None,
    *,
    by: str = "all",
    strength: str = "model",
    intervals: bool = False,
    **settings: Any,
) -> DataFrame:
    """Statistics of the ratio. `by`: all, section, study, mode, range or collection. `strength`: model, shear or
    limited. `intervals` adds the 95 % intervals of the mean and the COV, by resampling whole studies.
    """
    return _frame(study.summary(_evaluation(frame, models, **settings), by, strength, intervals))


def shipped_tests(member: str, collection: str | None = None) -> DataFrame:
    """The shipped tests of "wall" or "corbel". For walls, `collection` is santos (the default), tan or all."""
    from pandas import DataFrame

    return DataFrame(database(vocabularies(member)[0].member, collection))


def trends(frame: DataFrame, models: Models = None, **settings: Any) -> DataFrame:
    """The least-squares line of the ratio on each parameter."""
    return _frame(study.trends(_evaluation(frame, models, **settings)))


def shares(frame: DataFrame, models: Models = study.SHARE_MODELS, **settings: Any) -> DataFrame:
    """The mean parts that the strut and the two web steels give, by hw/lw."""
    return _frame(study.shares(_evaluation(frame, models, **settings)))


def lower_bound(frame: DataFrame, models: Models = None, **settings: Any) -> DataFrame:
    """The 5 % fractile of test/predicted, from a lognormal fit."""
    return _frame(study.lower_bound(_evaluation(frame, models, **settings)))


def calibrate(
    frame: DataFrame,
    model: str,
    coefficients: Sequence[str] | None = None,
    *,
    bounds: Mapping[str, tuple[float, float]] | None = None,
    **settings: Any,
) -> DataFrame:
    """The coefficients with the least COV at a mean of 1: before, after, and with each study left out.

    Any model has the coefficient "scale". `model` may be one of the columns named in `predicted`.
    """
    own = settings.get("predicted") or ()
    if model in ([own] if isinstance(own, str) else own):
        settings["predicted"] = [model]
        evaluation = _evaluation(frame, [], **settings)
    else:
        evaluation = _evaluation(frame, [model], **settings)
    return _frame(calibration.calibrate(evaluation, coefficients, bounds))


def sweep(frame: DataFrame, model: str, coefficient: str, values: Sequence[float], **settings: Any) -> DataFrame:
    """The mean and COV of the ratio along one coefficient."""
    return _frame(calibration.sweep(_evaluation(frame, [model], **settings), coefficient, values))
