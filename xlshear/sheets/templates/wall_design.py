"""wall-design.xlsx. Its sheets are in `sheets/schedule`."""

from xlshear.sheets.schedule.workbooks import template


def wall_design_workbook(portable: bool) -> bytes:
    return template(portable)
