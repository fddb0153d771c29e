"""The tables of a schedule. The host sorts the rows so that those of one owner are together.

Sections are in order of pier, and from the base up. An envelope is the rows of one section, location and
combination: a Max and a Min row, or a single row.
"""

from xlshear._codes import of_settings
from xlshear.algebra.frames import Frame, any_of, at, frame_of
from xlshear.algebra.ops import Value, maximum, where, whole

PIECES_EACH = 22  # between the 19 kinks of a section's force and the 2 of φ

BUILDING = Frame("building")
SECTIONS = Frame("sections", BUILDING.given("section_count"))
ENVELOPES = Frame("envelopes", BUILDING.given("envelope_count"))
ROWS = Frame("rows", BUILDING.given("row_count"))
ENDS = Frame("ends", 2 * SECTIONS.size)  # every end 1, then every end 2
PIECES = Frame("pieces", PIECES_EACH * ENDS.size)  # of the design interaction curve with that end crushing

ENVELOPES.owners[SECTIONS] = ENVELOPES.given("section")
ROWS.owners |= {SECTIONS: ROWS.given("section"), ENVELOPES: ROWS.given("envelope")}
IS_END_1 = ENDS.number <= SECTIONS.size
END_OFFSET = where(IS_END_1, 0, SECTIONS.size)  # from a section's number to that of its end on the same side
ENDS.owners[SECTIONS] = ENDS.number - END_OFFSET
PIECES.owners[ENDS] = whole((PIECES.number - 1) / PIECES_EACH) + 1
PIECES.owners[SECTIONS] = at(ENDS.owners[SECTIONS], PIECES.owners[ENDS])

# Ranges, as (first, last).
PIER = SECTIONS.span(SECTIONS.given("first_of_pier"), SECTIONS.given("last_of_pier"))
ITS_ROWS = ROWS.span(SECTIONS.given("first_row"), SECTIONS.given("last_row"))
ITS_ENVELOPES = ENVELOPES.span(*(at(ROWS.owners[ENVELOPES], row) for row in ITS_ROWS))
ENVELOPE = ROWS.span(ENVELOPES.given("first_row"), ENVELOPES.given("last_row"))
ITS_PIECES = PIECES.span((ENDS.number - 1) * PIECES_EACH + 1, ENDS.number * PIECES_EACH)

UNITS = BUILDING.given("units")
CODE = of_settings(*map(BUILDING.given, ("code", "edition", "ds60")))
LABEL = ROWS.given_text("label")  # a row's combination, location and step
STOREY = SECTIONS.given_text("storey")


def of_this_end(first: Value, second: Value) -> Value:
    return where(IS_END_1, first, second)


def of_both_ends(value: Value) -> tuple[Value, Value]:
    return at(value, SECTIONS.number), at(value, SECTIONS.number + SECTIONS.size)


def worse_end(ratio: Value) -> Value:
    return maximum(*of_both_ends(ratio))


def either_end(condition: Value) -> Value:
    first, second = of_both_ends(condition)
    return first | second


def in_rows(of_envelopes: Value) -> Value:
    return at(of_envelopes, ROWS.owners[ENVELOPES])


def in_any_section(condition: Value) -> Value:
    return any_of(condition, 1, SECTIONS.size) if frame_of(condition) is SECTIONS else condition
