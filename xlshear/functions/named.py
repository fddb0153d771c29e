"""The sheet functions that take their inputs by name, from a table or a name | value | unit block."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xlshear.calculation import Calculation
from xlshear.catalogue import MODELS, OFFERED, find_calculation, find_model
from xlshear.data import COLLECTIONS, database
from xlshear.engine import run
from xlshear.errors import NA, VALUE, InputError
from xlshear.functions.base import Argument, Cells, Failure, SheetFunction, needed, single, sound, spilled
from xlshear.functions.rowwise import result_cells
from xlshear.help import UNITS_HELP
from xlshear.outcome import Outcome
from xlshear.progress import _notes
from xlshear.quantities.units import FORCE, TEXT
from xlshear.tables._matching.dataset import Dataset, dataset_from, system_named
from xlshear.tables._matching.layout import block_from, fields_named, find_header, table_from
from xlshear.tables._matching.vocabulary import Vocabulary, vocabulary, vocabulary_of
from xlshear.tables._reading.grid import Grid
from xlshear.tables.doubts import Unsettled

TABLE = Argument(
    "table",
    "A range with a header row, one member to a row; or a name | value | unit block for one member. "
    "A unit in a header, as in fc (psi), wins over units.",
)
UNITS = Argument("units", UNITS_HELP, True)
_FUNCTION = Argument("name", 'The name of any row-by-row function, in quotes, such as "ACI_JOINT_VN".')


def model_argument(member: str) -> Argument:
    return Argument(
        "model", f"The key of a {member} model, such as aci. XLSHEAR_MODELS lists them, each with its standing."
    )


def dataset_in(table: Cells, words: Vocabulary, units: Cells | None, predicted: Sequence[str] = ()) -> Dataset:
    if len(table) == 1 == len(table[0]):
        needed(table)
        raise InputError("table must be a range with its headers, not one cell", field="table")
    header = find_header(table, [words], {})
    down = fields_named([row[0] for row in table], words, {})
    if len(down) > len(fields_named(table[max(header.row, 0)], words, {})):
        raw = block_from(table)
    else:
        raw = table_from(Grid(table), max(header.row, 0))
    if not raw.size:
        raise Failure(NA)
    return dataset_from(raw, words, units=single(units), in_a_sheet=True, predicted=predicted)


def _strengths(calculation: Calculation, dataset: Dataset) -> list[Any]:
    return result_cells(run(calculation, dataset.inputs_for(calculation)))


def _judged(calculation: Calculation, dataset: Dataset, steps: bool | tuple[str, ...] = ()) -> Outcome:
    return dataset._with_units_trusted(run(calculation, dataset.inputs_for(calculation), steps=steps, ranges=True))


def _verdicts(calculation: Calculation, dataset: Dataset) -> list[Any]:
    outcome = _judged(calculation, dataset)
    assumed = [doubt.text for doubt in dataset.warnings([calculation], tests=False)]

    def verdict(row: int) -> str:
        own = outcome.verdict(row)
        if outcome.fault_codes[row] or not assumed:
            return own
        return " ".join(assumed if own == "OK" else [f"{own}.", *assumed])

    return [verdict(row) for row in range(outcome.values.size)]


def _by_model(member: str, column: Callable[[Calculation, Dataset], list[Any]]) -> Callable[..., Cells]:
    """`model` may be a range too: any shape for one member, and a row, or a column of equal length, for a table."""

    def body(model: Cells, table: Cells, units: Cells | None = None) -> Cells:
        dataset = dataset_in(table, vocabulary(member), units)

        def results(key: Any) -> list[Any]:
            try:
                return column(find_model(member, needed([[key]])), dataset)
            except Failure as failure:
                return [failure.error] * dataset.size
            except InputError as error:
                return [VALUE if column is _strengths else str(error)] * dataset.size

        if len(model) > 1 and dataset.size not in (1, len(model)):
            raise InputError("model and table have different numbers of rows", field="model")
        known = {key: results(key) for key in {key for row in model for key in row}}
        return [
            [known[key][min(row, dataset.size - 1)] for key in model[min(row, len(model) - 1)]]
            for row in range(max(len(model), dataset.size))
        ]

    return body


def _in_words(body: Callable[..., Cells]) -> Callable[..., Cells]:
    """A check says why a table cannot be used, where other functions give an error."""

    def explained(**given: Cells) -> Cells:
        try:
            return body(**given)
        except InputError as error:
            return [[error.finding if isinstance(error, Unsettled) else str(error)]]

    return explained


def _one_member(table: Cells, words: Vocabulary, units: Cells | None) -> Dataset:
    dataset = dataset_in(table, words, units)
    if dataset.size != 1:
        raise Failure(VALUE)
    return dataset


def _steps(calculation: Calculation, dataset: Dataset) -> Cells:
    outcome = sound(_judged(calculation, dataset, True))
    rows = []
    last = (calculation.result, "governs")
    for name in sorted(outcome.steps, key=lambda name: last.index(name) if name in last else -1):
        step = calculation.step(name)
        rows.append((name, outcome.steps[name][0], step.quantity.label(dataset.system), step.meaning))
    rows.append(("range", outcome.verdict(0), "", f"Standing: {calculation.standing}"))
    return spilled(("name", "value", "unit", "meaning"), rows)


def member_functions(member: str) -> list[SheetFunction]:
    prefix, model = member.upper(), model_argument(member)

    def steps(model: Cells, table: Cells, units: Cells | None = None) -> Cells:
        return _steps(find_model(member, needed(model)), _one_member(table, vocabulary(member), units))

    def compare(table: Cells, units: Cells | None = None) -> Cells:
        dataset = _one_member(table, vocabulary(member), units)
        rows = []
        for each in MODELS[member].values():
            outcome = _judged(each, dataset, ("governs",))
            governs = outcome.steps["governs"][0] or ""
            rows.append((each.key, result_cells(outcome)[0], governs, outcome.verdict(0), str(each.standing)))
        return spilled(("model", f"vn ({FORCE.label(dataset.system)})", "governs", "check", "standing"), rows)

    def tests(units: Cells | None = None, collection: Cells | None = None) -> Cells:
        system, fields = system_named(single(units)), vocabulary(member).fields
        headers, columns = [], []
        for header, cells in database(member, single(collection)).items():
            name = header.split(" (")[0]
            quantity = fields[name].quantity if name != header else TEXT
            headers.append(f"{name} ({quantity.label(system)})" if name != header else name)
            columns.append(np.array(cells) * (quantity.size("SI") / quantity.size(system)) if name != header else cells)
        return spilled(headers, zip(*columns, strict=True))

    named, (first, *others) = (model, TABLE, UNITS), COLLECTIONS[member]
    collection = Argument(
        "collection",
        f"{', '.join((first, *others))} or all, with a column that names it. Default: {first}, the fitted one.",
        True,
    )
    return [
        SheetFunction(
            f"{prefix}_VN",
            f"Nominal strength of each {member} in a table, by the model named.",
            named,
            _by_model(member, _strengths),
            True,
        ),
        SheetFunction(
            f"{prefix}_CHECK",
            f"For each {member} in a table: OK, or why not, in words. The model's calibration range is checked too.",
            named,
            _in_words(_by_model(member, _verdicts)),
        ),
        SheetFunction(
            f"{prefix}_STEPS",
            f"The steps of one {member}'s calculation (name, value, unit), with what governs.",
            named,
            steps,
        ),
        SheetFunction(
            f"{prefix}_COMPARE",
            f"Every model side by side for one {member}, with those out of range marked.",
            (TABLE, UNITS),
            compare,
        ),
        SheetFunction(f"{prefix}_DATABASE", f"The database of {member} tests, as a table.", (UNITS, collection), tests),
    ]


def _models(member: Cells | None = None) -> Cells:
    word = single(member)
    wanted = None if word is None else str(word).strip().lower()
    if wanted is not None and wanted not in MODELS:
        raise InputError(f"member = {wanted!r} is not one of {', '.join(MODELS)}", field="member", value=wanted)
    rows = [
        (kind, model.key, model.name, str(model.standing), model.range_text, model.source, model.remark)
        for kind, models in OFFERED.items()
        for model in models.values()
        if wanted in (None, kind)
    ]
    return spilled(("member", "key", "function", "standing", "range", "source", "remark"), rows)


def _check_any(name: Cells, table: Cells, units: Cells | None = None) -> Cells:
    calculation = find_calculation(needed(name))
    return [[verdict] for verdict in _verdicts(calculation, dataset_in(table, vocabulary_of(calculation), units))]


def _steps_of_any(name: Cells, table: Cells, units: Cells | None = None) -> Cells:
    calculation = find_calculation(needed(name))
    return _steps(calculation, _one_member(table, vocabulary_of(calculation), units))


def _status(trigger: Cells | None = None) -> Cells:
    """The notes come only with a trigger, since the self-test of every release expects the bare word."""
    asked = trigger is not None and trigger != [[None]]
    return [[" ".join(["running.", *(_notes if asked else ())])]]


GENERAL = [
    SheetFunction(
        "XLSHEAR_STATUS",
        "Says that Python is running, or else why the add-in could not start it.",
        (Argument("trigger", "Any cell: a change in it asks again.", True),),
        _status,
    ),
    SheetFunction(
        "XLSHEAR_MODELS",
        "The list of models, with each one's key, function, standing, range and source.",
        (Argument("member", "wall, corbel or joint. Default: all of them.", True),),
        _models,
    ),
    SheetFunction(
        "XLSHEAR_CHECK",
        "OK, or why not, for any function with its inputs in a table.",
        (_FUNCTION, TABLE, UNITS),
        _in_words(_check_any),
    ),
    SheetFunction(
        "XLSHEAR_STEPS", "The steps of any function for one member.", (_FUNCTION, TABLE, UNITS), _steps_of_any
    ),
]
