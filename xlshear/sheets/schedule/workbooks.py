"""The schedule's workbooks: the two templates, and the one that `xlshear design` writes."""

from xlshear.schedule.example import example_project
from xlshear.schedule.inputs import INPUTS
from xlshear.schedule.project import Project
from xlshear.schedule.results import Results
from xlshear.sheets.book import Book, lines_needed
from xlshear.sheets.schedule.entry import Entry, help_for
from xlshear.sheets.schedule.layout import reserve_results, write_results
from xlshear.sheets.schedule.routes import AddIn, Portable, Values
from xlshear.sheets.start import Section, start_sheet
from xlshear.version import __version__

_TITLE = "Wall design", "A building's wall schedule, to ACI 318-19."
_FILLING = (
    "Settings: choose the units, the sign of compression and the seismic combinations. Materials: give each fc. Walls: "
    "describe the walls, a row for a pier, a group of piers or a range of storeys. The sheet Columns explains each "
    "column. A cell takes a value, or auto where that is allowed."
)
_PASTING = (
    "Forces: clear the sheet with the Delete key, and paste ETABS' Pier Forces or Section Cut Forces in A1, with its "
    "header and its row of units. Properties: the same with Pier Section Properties, or leave it empty and type the "
    "sizes. The example is an invented building, in which some walls fail to show how that looks."
)
_READING = (
    "Summary leads with what is not OK. Sections has each pier and storey, and Rows each row of forces. FAIL names the "
    "checks that fail, INCOMPLETE the inputs that are missing, and CHECK what looks wrong. OK means that every check "
    "below has run and passed, on every row."
)
_SIZE = {
    True: "The results grow with what is pasted: keep the cells under them empty. LibreOffice shows #NAME? in such "
    "tables at once. Use the add-in's copy there, or xlshear design, whose file any program reads.",
    False: "Summary covers all that is pasted. Sections shows 400 sections, Rows 5,000 rows and the map 150 walls, and "
    "each says if there are more. xlshear design writes them all.",
}
_ABOUT: tuple[Section, ...] = (
    (
        "What is checked",
        [
            "Materials, shear, minimum web steel, sliding, axial load, and flexure with each end crushing. For the "
            "seismic combinations of special walls: the amplified shear, φ, and the need, length, width, height and "
            "drift capacity of boundary elements. Max and Min rows are crossed. The warnings change no status."
        ],
    ),
    (
        "What is not checked",
        [
            "Bar spacing, curtains, the least steel at a wall's ends, hoops and ties, coupling beams, development and "
            "splices, out-of-plane forces, slenderness, torsion and biaxial bending. A wall pier reads NOT COVERED. "
            "The checks of DS 60 are additions: passing them does not meet that decree."
        ],
    ),
    (
        "Sources",
        [
            "ACI 318-19, through ACI 318-25 and two independent accounts: its own text was not seen. The manual marks "
            "each rule as confirmed, recalled or ours. Screenings: Santos (2024), 3.2.2."
        ],
    ),
)


def _columns_sheet(book: Book) -> None:
    sheet = book.sheet("Columns", (16, 100))
    sheet.title("The columns of Walls", "Any other blank makes a wall INCOMPLETE, where a check needs that value.")
    sheet.header(3, 0, ("Column", "Meaning"))
    for row, (name, column) in enumerate(INPUTS.items(), 4):
        sheet.raw.set_row(row, 15 * lines_needed(help_for(column), sheet.widths[1]) + 1)
        sheet.put_row(row, 0, (name, help_for(column)), "cell wrap")
    sheet.raw.fit_to_pages(1, 1)


def live_results(entry: Entry, project: Project) -> None:
    route = Portable if entry.book.portable else AddIn
    write_results(entry.book, entry, route(entry.book, entry, Results(project.building())))


def template(portable: bool, project: Project | None = None) -> bytes:
    project = project or example_project()
    book = Book("xlshear: wall design", portable=portable)
    start_sheet(book, *_TITLE, (("How to use it", [_PASTING, _FILLING, _READING, _SIZE[portable]]), *_ABOUT))
    reserve_results(book)
    entry = Entry(book, project)
    _columns_sheet(book)
    live_results(entry, project)
    return book.close()


def design_workbook(project: Project, results: Results | None) -> bytes:
    """The inputs, and the results if there are any."""
    book = Book("xlshear: wall design")
    needs = (
        f"Nothing. It was written by xlshear {__version__}, and its results are values that do not follow the inputs."
    )
    again = "Then save, and run xlshear design on this file."
    steps = [f"{_FILLING} {again}", _READING]
    start_sheet(book, *_TITLE, (("How to use it", steps), *_ABOUT), needs=needs)
    if results:
        reserve_results(book)
    entry = Entry(book, project)
    _columns_sheet(book)
    if results:
        write_results(book, entry, Values(book, results))
    book.sheets["Summary" if results else "Walls"].raw.activate()
    return book.close()
