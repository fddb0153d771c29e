"""The template workbooks, under the paths that `xlshear workbooks` gives them."""

from collections.abc import Callable
from functools import partial

from xlshear.catalogue import MAIN_KEYS, MODELS
from xlshear.examples import example_inputs
from xlshear.schedule._reading.subjects import BEAMS
from xlshear.sheets.calculation_sheet import calculation_sheet
from xlshear.sheets.schedule.workbooks import template
from xlshear.sheets.templates.corbel_design import corbel_design_workbook
from xlshear.sheets.templates.members import blank_workbook, member_workbook
from xlshear.sheets.templates.own_table import own_table_workbook
from xlshear.sheets.templates.pushover import pushover_workbook
from xlshear.sheets.templates.self_test import self_test_workbook
from xlshear.sheets.templates.slender_wall import slender_wall_workbook
from xlshear.sheets.templates.wall_design import wall_design_workbook

_IN_BOTH_FORMS: dict[str, Callable[[bool], bytes]] = {
    "walls.xlsx": partial(member_workbook, "wall"),
    "corbels.xlsx": partial(member_workbook, "corbel"),
    "your-walls.xlsx": partial(own_table_workbook, "wall"),
    "your-corbels.xlsx": partial(own_table_workbook, "corbel"),
    "wall-design.xlsx": wall_design_workbook,
    "coupling-beams.xlsx": partial(template, subject=BEAMS),
    "corbel-design.xlsx": corbel_design_workbook,
    "slender-wall.xlsx": slender_wall_workbook,
    "self-test.xlsx": self_test_workbook,
}
_MAIN_MODELS = [MODELS[member][key] for member, keys in MAIN_KEYS.items() for key in keys]

TEMPLATES: dict[str, Callable[[], bytes]] = {
    **{name: partial(build, False) for name, build in _IN_BOTH_FORMS.items()},
    **{f"portable/{name}": partial(build, True) for name, build in _IN_BOTH_FORMS.items()},
    "pushover.xlsx": pushover_workbook,
    "portable/blank.xlsx": blank_workbook,
    **{
        f"calculation/{model.kind.name}-{model.key}.xlsx": partial(calculation_sheet, model, example_inputs(model))
        for model in _MAIN_MODELS
    },
}


def built_together() -> list[tuple[str, ...]]:
    """The templates' names, with the two forms of each in turn, since the second borrows the first's values."""
    paired = [(name, f"portable/{name}") for name in _IN_BOTH_FORMS]
    return [*paired, *((name,) for name in TEMPLATES if name.removeprefix("portable/") not in _IN_BOTH_FORMS)]


def build(names: tuple[str, ...]) -> dict[str, bytes]:
    return {name: TEMPLATES[name]() for name in names}
