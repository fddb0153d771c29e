"""The whole schedule, as the columns that it shows. Every route lays out these and no others."""

from functools import cache

from xlshear.schedule._pages.beam_columns import beam_definition
from xlshear.schedule._pages.outputs import Definition
from xlshear.schedule._pages.wall_columns import wall_definition
from xlshear.schedule._reading.subjects import WALLS, Subject


@cache
def definition(subject: Subject = WALLS) -> Definition:
    return wall_definition() if subject is WALLS else beam_definition()
