"""WALL_SCHEDULE: a building's checks as one sheet function."""

from xlshear.errors import VALUE, InputError
from xlshear.functions.base import Argument, Cells, Failure, SheetFunction, single

VIEWS = ("rows", "sections", "urgent", "map", "overall", "combinations")
_LARGEST_BLOCK = 5_000_000  # cells


def _schedule(
    walls: Cells,
    forces: Cells,
    settings: Cells | None = None,
    properties: Cells | None = None,
    materials: Cells | None = None,
    view: Cells | None = None,
    rows: Cells | None = None,
    columns: Cells | None = None,
) -> Cells:
    # Imported here, so that the other functions start no later for it.
    from xlshear.schedule.etabs import NAME_HEADERS, Table, text_of
    from xlshear.schedule.project import building_of
    from xlshear.schedule.results import Results, padded

    chosen, size = str(single(view, VIEWS[0])).strip().lower(), [single(each, 0) for each in (rows, columns)]
    if chosen not in VIEWS or any(type(each) not in (int, float) or each < 0 for each in size):
        raise Failure(VALUE)
    given = {text_of(row[0]).lower(): row[-1] for row in settings or () if text_of(row[0])}
    if max(size[0], 1) * max(size[1], 1) > _LARGEST_BLOCK or (given and len((settings or [[]])[0]) != 2):
        raise Failure(VALUE)
    try:
        listed = Table.of_rows("Walls", walls, NAME_HEADERS)
        building = building_of(listed, forces, given, properties or (), materials or (), units_stated=False)
        table = Results(building).view(chosen)
    except InputError as error:  # an error value could not say which of five tables is at fault
        words = f"CHECK: {error}"
        table = [["name", "value"], ["status", words]] if chosen == "overall" else [["status"], [words]]
    return padded(table, *map(int, size))


WALL_SCHEDULE = SheetFunction(
    "WALL_SCHEDULE",
    "A building's walls checked to ACI 318-19, as a table with a row for each row of forces. The status is OK only "
    "where every check that applies has its inputs and passes.",
    (
        Argument("walls", "A range with the headers of the Walls sheet of wall-design.xlsx."),
        Argument("forces", "ETABS' Pier Forces or Section Cut Forces, with its headers and its row of units."),
        Argument("settings", "Two columns of names and values, such as units, compression and seismic.", True),
        Argument("properties", "ETABS' Pier Section Properties, with its headers and its row of units.", True),
        Argument("materials", "Two columns: each material's name and its fc.", True),
        Argument("view", f"{', '.join(VIEWS)}. Default: rows.", True),
        Argument("rows", "The height of a fixed block to fill, with blanks under the table.", True),
        Argument("columns", "The width of that block.", True),
    ),
    _schedule,
)
