"""Which rows of an export are design forces: combinations, and the load cases that the engineer says are factored."""

import re
from collections.abc import Collection

NO_FORCES, NO_COMBINATION = 1, 2  # the host's codes for a section that has nothing to check
MAX_ROW, MIN_ROW = 1, 2  # and for a row's step
MOST_NAMED = 5  # of those, in one sentence of the summary
COMBINATION = "COMB"  # starts the Case Type of one
MODAL_TYPES = ("LINMOD", "MODAL", "LINBUCK", "BUCK")  # and these, that of a shape, whose forces have no scale
MODE_STEP = "MODE"
MODE_NAMES = ("MODAL", "MODE")  # with a number, as the tables that have no Case Type name a mode


def is_design_force(case: str, case_type: str, step: str, factored: Collection[str]) -> bool:
    """Each is in capitals. A row with no type is checked, since to leave it out could hide the worst one."""
    named_as_a_mode = not case_type and re.fullmatch(rf"({'|'.join(MODE_NAMES)}) \d+", case)
    if step == MODE_STEP or case_type.startswith(MODAL_TYPES) or named_as_a_mode:
        return False
    return not case_type or case_type.startswith(COMBINATION) or case in factored
