"""The safe bounds of the inputs that several checks may do without."""

from xlshear.algebra.ops import Value
from xlshear.schedule._building.sections import Section
from xlshear.schedule._checks.check import SafeBound

COVER_ASSUMED = "a cover of 40 mm"


def longest_hu(section: Section, only: Value = True) -> dict[str, SafeBound]:
    return {"hu": SafeBound(section.cells.lacks["hu"] & only, "hu as the storey's height or else hw")}


def shortest_pier(section: Section) -> dict[str, SafeBound]:
    lacks = section.is_wall_pier & section.cells.lacks["clear_height"]
    return {"clear_height": SafeBound(lacks, "clear_height as 2 lw")}


def thick_cover(section: Section) -> dict[str, SafeBound]:
    return {"cover": SafeBound(section.cells.lacks["cover"], COVER_ASSUMED)}
