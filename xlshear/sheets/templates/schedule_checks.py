"""The name under which version 0.1 offered the schedule's results. It now writes those of `sheets/schedule`."""

from collections.abc import Sequence

from xlshear.schedule._pages.definition import definition
from xlshear.schedule.example import example_project
from xlshear.sheets.book import Sheet, fixed
from xlshear.sheets.schedule.layout import FIRST_ROW
from xlshear.sheets.schedule.workbooks import live_results
from xlshear.sheets.templates.schedule_inputs import MOST_FORCES, Settings, Walls

PRINTED_ROWS = 80
CHECKS = {f"dc_{word.split()[-1]}": word for word in ("shear", "web steel", "sliding", "axial", "flexure", "boundary")}


class CheckRows:
    def __init__(self, settings: Settings, walls: Walls, sheets: Sequence[Sheet]) -> None:
        self._entry = settings.entry

    def column(self, key: str) -> str:
        place = [column.key for column in definition().rows].index(key)
        return f"Rows!{fixed(FIRST_ROW, place)}:{fixed(FIRST_ROW + MOST_FORCES - 1, place)}"

    def write(self) -> None:
        live_results(self._entry, example_project())
