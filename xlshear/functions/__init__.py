"""Every sheet function, free of any host. The Excel and LibreOffice add-ins are thin layers over these."""

from xlshear.catalogue import CALCULATIONS, SIMULATIONS
from xlshear.functions import language, named, pushover, rowwise, schedule, studies
from xlshear.functions.base import SheetFunction


def _all() -> list[SheetFunction]:
    functions = [rowwise.row_function(calculation) for calculation in (CALCULATIONS | SIMULATIONS).values()]
    for member in ("wall", "corbel"):
        functions += [rowwise.curve_function(member), *named.member_functions(member), *studies.study_functions(member)]
    return [
        *functions,
        studies.RATIO_SUMMARY,
        *schedule.SCHEDULES,
        *pushover.PUSHOVERS,
        rowwise.ACI_INTERACTION,
        *named.GENERAL,
        language.TRANSLATE,
    ]


FUNCTIONS = {function.name: function for function in _all()}
