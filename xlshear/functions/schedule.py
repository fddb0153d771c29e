"""WALL_SCHEDULE and BEAM_SCHEDULE: a building's checks as one sheet function."""

from xlshear import language as languages
from xlshear.errors import VALUE, InputError
from xlshear.functions.base import Argument, Cells, Failure, SheetFunction, single

VIEWS = ("rows", "sections", "urgent", "map", "overall", "combinations")
_OF_WALLS = (
    Argument("wall", "For the view page: the wall. Default: the most urgent.", True),
    Argument("story", "For the view page: the storey. Default: that wall's most urgent.", True),
    Argument("wall_properties", "ETABS' Wall Property Definitions, by which a pier of several legs is found.", True),
)
_LARGEST_BLOCK = 5_000_000  # cells


def _views(noun: str) -> tuple[str, ...]:
    return VIEWS[1:] if noun == "beam" else (*VIEWS, "page")


def _schedule(
    noun: str,
    listed: Cells,
    forces: Cells,
    settings: Cells | None = None,
    properties: Cells | None = None,
    materials: Cells | None = None,
    view: Cells | None = None,
    rows: Cells | None = None,
    columns: Cells | None = None,
    language: Cells | None = None,
    wall: Cells | None = None,
    story: Cells | None = None,
    wall_properties: Cells | None = None,
) -> Cells:
    # Imported here, so that the other functions start no later for it.
    from xlshear.schedule._pages.page import Pages, no_page, page_table
    from xlshear.schedule._pages.results import Results, _as_in_0_2, padded
    from xlshear.schedule._reading.etabs import Table, text_of
    from xlshear.schedule._reading.project import building_of
    from xlshear.schedule._reading.subjects import SUBJECTS

    subject = next(each for each in SUBJECTS if each.noun == noun)
    views = _views(noun)
    chosen, size = str(single(view, views[0])).strip().lower(), [single(each, 0) for each in (rows, columns)]
    if chosen not in views or any(type(each) not in (int, float) or each < 0 for each in size):
        raise Failure(VALUE)
    given = {text_of(row[0]).lower(): row[-1] for row in settings or () if text_of(row[0])}
    if max(size[0], 1) * max(size[1], 1) > _LARGEST_BLOCK or (given and len((settings or [[]])[0]) != 2):
        raise Failure(VALUE)
    with languages.speaking(single(language)):
        try:
            members = Table.of_rows(subject.listed, listed, subject.name_headers)
            tables = forces, given, properties or (), materials or ()
            building = building_of(subject, members, *tables, units_stated=False, wall_properties=wall_properties or ())
            results = Results(building)
            languages.keep(building.own_words)
            pages = Pages(results) if chosen == "page" else None
            table = page_table(pages.of(pages.pick(single(wall), single(story)))) if pages else results.view(chosen)
        except InputError as error:  # an error value could not say which of five tables is at fault
            words = f"CHECK: {error}"
            table = [["name", "value"], ["status", words]] if chosen == "overall" else [["status"], [words]]
            table = page_table(no_page(words)) if chosen == "page" else table
        height, width = map(int, size)
        return worded(chosen, padded(_as_in_0_2(subject, chosen, table, height, width), height, width))


def worded(view: str, table: Cells) -> Cells:
    """In the language in force. The keys that head a table, or stand down its side, are the same in all."""
    if languages.current() == "en":
        return table
    first_row, first_column = int(view not in ("map", "combinations")), int(view in ("overall", "page"))
    return [
        *table[:first_row],
        *(
            [*row[:first_column], *(languages.plain(languages.label(cell)) for cell in row[first_column:])]
            for row in table[first_row:]
        ),
    ]


def _function(noun: str, summary: str, member: str, template: str) -> SheetFunction:
    views = _views(noun)
    arguments = (
        Argument(f"{noun}s", f"A range with the headers of the {noun.capitalize()}s sheet of {template}."),
        Argument("forces", f"ETABS' {member} Forces, with its headers and its row of units."),
        Argument("settings", "Two columns of names and values, such as units, edition and seismic.", True),
        Argument("properties", f"ETABS' {member} Section Properties, with its headers and its row of units.", True),
        Argument("materials", "Two columns: each material's name and its fc.", True),
        Argument("view", f"{', '.join(views)}. Default: {views[0]}.", True),
        Argument("rows", "The height of a fixed block to fill, with blanks under the table.", True),
        Argument("columns", "The width of that block.", True),
        Argument("language", "en (the default) or es, for the statuses and warnings.", True),
        *_OF_WALLS * (noun == "wall"),
    )

    def body(**given: Cells) -> Cells:
        return _schedule(noun, given.pop(f"{noun}s"), **given)

    summary += " The status is OK only where every check that applies has its inputs and passes."
    return SheetFunction(f"{noun.upper()}_SCHEDULE", summary, arguments, body)


SCHEDULES = (
    _function(
        "wall", "A building's walls checked, as a table with a row for each row of forces.", "Pier", "wall-design.xlsx"
    ),
    _function(
        "beam", "Coupling beams checked to ACI 318, as a table with a row for each.", "Spandrel", "coupling-beams.xlsx"
    ),
)
