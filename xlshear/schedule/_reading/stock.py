"""An office's list of bars and spacings, from which steel is proposed."""

from collections.abc import Iterable, Mapping
from typing import Any

from xlshear.design.bars import bar_field, count_field, spacing_field
from xlshear.errors import InputError
from xlshear.quantities.columns import read_cell
from xlshear.quantities.units import LENGTH
from xlshear.schedule._reading.etabs import number_of
from xlshear.tables._reading.grid import is_blank

LISTS = {
    field.name: field
    for field in (
        bar_field("web_bars", "Web bars"),
        spacing_field("web_spacings", "Their spacings"),
        bar_field("end_bars", "End bars"),
        count_field("end_counts", "How many in an end"),
        bar_field("hoop_bars", "Hoops and ties"),
        spacing_field("hoop_spacings", "Their vertical spacings"),
        spacing_field("hx", "Spacings of held bars"),
    )
}
_COUNTS = (4, 6, 8, 10, 12, 16, 20, 28, 36)
_METRIC = (
    (8, 10, 12, 16),
    (100, 150, 200, 250, 300),
    (12, 16, 20, 25),
    _COUNTS,
    (8, 10, 12, 16),
    (75, 100, 125, 150),
    (100, 150, 200, 350),
)
_INCH = (
    ("#3", "#4", "#5", "#6"),
    (4, 6, 8, 12, 16),
    ("#5", "#6", "#8", "#9"),
    _COUNTS,
    ("#3", "#4", "#5"),
    (3, 4, 5, 6),
    (4, 6, 8, 14),
)

Stock = dict[str, list[float]]  # in mm


def usual_lists(units: str) -> dict[str, list[Any]]:
    """As they are typed."""
    lists: Any = _INCH if units.startswith("US") else _METRIC
    in_cm = {name for name, field in LISTS.items() if units == "MKS" and field.quantity is LENGTH}
    return {name: [x / 10 if name in in_cm else x for x in each] for name, each in zip(LISTS, lists, strict=True)}


def stock_of(typed: Mapping[str, Iterable[Any]], units: str) -> Stock:
    """A list that is left out is the usual one."""
    if unknown := [name for name in typed if name not in LISTS]:
        raise InputError(f"Bars has no list {unknown[0]}; it has {', '.join(LISTS)}", field=unknown[0])
    stock: Stock = {}
    for name, cells in (usual_lists(units) | dict(typed)).items():
        field, values = LISTS[name], set()
        for cell in (cell for cell in cells if not is_blank(cell)):
            value = (read_cell(field, cell) or 0) if field.aliases else number_of(cell) * field.quantity.size(units)
            if not field.low <= value <= field.high or (field.whole and value % 1):
                possible = field.limits_text(units) + ", or a size such as #4 or 1/2 typed as text" * bool(
                    field.aliases
                )
                raise InputError(f"{name} on Bars has {cell!r}, and must be {possible}", field=name)
            values.add(value)
        if not values:
            raise InputError(f"{name} on Bars is empty", field=name)
        stock[name] = sorted(values)
    return stock
