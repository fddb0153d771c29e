"""The pushover and the moment-curvature as sheet functions. Each gives a table that spills."""

from collections.abc import Callable, Mapping
from typing import Any

from xlshear.calculation import Calculation
from xlshear.catalogue.fe import PUSHOVER, SECTION
from xlshear.engine import screen
from xlshear.errors import NUM, VALUE, InputError
from xlshear.functions.base import Argument, Cells, Failure, SheetFunction, single, sound, spilled, spilled_columns
from xlshear.functions.named import UNITS
from xlshear.pushovers import FINDINGS, Pushover, moment_curvature
from xlshear.tables._matching.one_member import inputs_in

_TABLE = Argument(
    "table",
    "A name | value | unit block, or a header row over one row, with the wall arguments, storeys, and any of du, "
    "opening, lx, hx, door_at, the hoops, lc, direction and the rest of pushover.xlsx's inputs.",
)
_ROWS = Argument("rows", "The height of a fixed block to fill, with blanks under the table.", True)
_ONLY_WITH = {"eps_door_1": "no door", "eps_door_2": "no door", "fcc": "unconfined", "eps_cc": "unconfined"}
_MOST_ROWS = 10_000
_STANDING = f" Standing: {PUSHOVER.standing}."


def _summary(table: Cells, units: Cells | None = None) -> Cells:
    """An input that cannot be used is explained in the row status, and every figure is an error."""
    headers = ("name", "value", "unit", "meaning")
    try:
        run = Pushover(inputs_in(table, PUSHOVER, single(units)))
    except InputError as error:
        return spilled(
            headers,
            ((name, f"CHECK: {error}" if name == "status" else NUM, "", what) for name, (_, what) in FINDINGS.items()),
        )
    absent = {"no door": run.layout.door_at is None, "unconfined": not run.layout.lc}
    instead = {name: words for name, words in _ONLY_WITH.items() if absent[words]}
    return spilled(headers, (each._replace(value=instead.get(each.name, each.value)) for each in run.findings))


def _table_function(
    name: str,
    summary: str,
    calculation: Calculation,
    columns: Callable[[dict[str, Any]], Mapping[str, Any]],
    width: int,
) -> SheetFunction:
    def body(table: Cells, units: Cells | None = None, rows: Cells | None = None) -> Cells:
        inputs, height = inputs_in(table, calculation, single(units)), single(rows, 0)
        if type(height) not in (int, float) or not 0 <= height <= _MOST_ROWS:
            raise Failure(VALUE)
        sound(screen(calculation, inputs))
        try:
            cells = spilled_columns(columns(inputs))
        except InputError as error:
            raise Failure(NUM) from error
        if not height:
            return cells
        from xlshear.schedule._pages.results import (
            padded,
        )  # imported here, so that the other functions start no later for it

        return padded(cells, int(height), width)

    return SheetFunction(name, summary + _STANDING, (_TABLE, UNITS, _ROWS), body)


PUSHOVERS = (
    SheetFunction(
        "PUSHOVER_SUMMARY",
        "A wall's pushover by finite elements: its status, peak, first yield, and the base strains at the design drift "
        "with their checks. The drift at strength loss is not a capacity." + _STANDING,
        (_TABLE, UNITS),
        _summary,
    ),
    _table_function(
        "PUSHOVER_CURVE",
        "That pushover step by step: drift, displacement, force, and the strains and curvature at the base.",
        PUSHOVER,
        lambda inputs: Pushover(inputs).curve,
        width=8,
    ),
    _table_function(
        "PUSHOVER_PROFILE",
        "Its curvature and edge strains over the height, at the design drift, or at the peak where the run has none.",
        PUSHOVER,
        lambda inputs: Pushover(inputs).profile,
        width=5,
    ),
    _table_function(
        "MOMENT_CURVATURE",
        "Moment against curvature of a wall's base, confined as its hoops or fcc say, up to a strain of 0.05.",
        SECTION,
        lambda inputs: moment_curvature(True, **inputs),
        width=4,
    ),
    _table_function(
        "MOMENT_CURVATURE_UNCONFINED",
        "The same with no confinement.",
        SECTION,
        lambda inputs: moment_curvature(False, **inputs),
        width=4,
    ),
)
