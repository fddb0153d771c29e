"""The schedules' workbooks: the templates, and the one that `xlshear design` writes."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlshear import language
from xlshear.progress import watched
from xlshear.schedule._pages.page import PageData, Pages
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.project import Project
from xlshear.schedule._reading.subjects import BEAMS, WALLS, Subject
from xlshear.schedule.example import example_project
from xlshear.sheets.book import Book, lines_needed
from xlshear.sheets.schedule._as_checked import giving_way, unchanged_in
from xlshear.sheets.schedule._own_work import OwnWork
from xlshear.sheets.schedule.entry import Entry, help_for
from xlshear.sheets.schedule.key_figure import draw_first_beam, draw_picked_wall
from xlshear.sheets.schedule.layout import MAP_COLUMNS, colour_statuses, map_row, reserve_results, write_results
from xlshear.sheets.schedule.page import DATA, PAGE, PICKS, Written, page_sheet, picked_page, write_page
from xlshear.sheets.schedule.portable import Portable
from xlshear.sheets.schedule.routes import AddIn, Values, unchanged_inputs, while_unchanged
from xlshear.sheets.start import start_sheet
from xlshear.version import __version__

Tables = Mapping[str, tuple[str, Sequence[Sequence[Any]]]]  # by sheet: a subtitle, and rows under a header

_TITLES = {WALLS: ("Wall design", "A building's wall schedule."), BEAMS: ("Coupling beams", "To ACI 318, 18.10.7.")}
_FILLING = (
    "Settings: choose the units, the code and the seismic combinations. Materials: give each fc. {}: a row for a "
    "member, a group of them or a range of storeys. A cell takes a value, or auto where the sheet Columns allows it."
)
_PASTING = (
    "{0.forces}: clear the sheet with the Delete key, and paste ETABS' {0.members[0]} Forces in A1, with its header "
    "and its row of units, or type rows under those headers. {0.properties}: the same with {0.members[0]} Section "
    "Properties, or leave it empty and type the sizes."
)
_LEGS = "Wall properties: the same with Wall Property Definitions, by which a pier of several legs is found."
_READING = (
    "A summary leads with what is not OK. FAIL names the checks that fail, INCOMPLETE the inputs that are missing, and "
    "CHECK what looks wrong. OK means that every check below has run and passed, on every row of forces. "
    "Brackets after it say what it is limited to."
)
_PAGE = (
    "Page has one wall on one sheet of paper, with its drawing, its diagrams and every check. "
    "Pick the wall from the list."
)
_MANUAL = (
    "Each edit recalculates nearly everything. For a large building, choose Formulas, Calculation Options, Manual, "
    "and press F9 before you read or print a result."
)
_MOST_LISTED = 500  # walls, in the list to pick from
_SIZE = {
    True: "The results grow with what is pasted: keep the cells under them empty. For a checker with another "
    "program, xlshear design writes them as values. The hidden sheets Reading and Working have every step.",
    False: "The summary covers all that is pasted. The tables show 400 sections and 5,000 rows, and the map 150 "
    "members, and each says if there are more. Fewer are printed, unless you set a longer print area. xlshear design "
    "writes them all.",
}
_CHECKED = {
    WALLS: "Walls, to ACI 318-19 or 318-25: materials, shear, web steel, sliding, axial load, flexure with each end "
    "crushing, slenderness, bending and shear out of plane, curtains, spacings, cover, the room for the bars, and "
    "ties. Special walls: the amplified shear, φ, wall piers, piers like columns, end steel, boundary elements, "
    "hoops and hooks. To the Eurocodes: shear, joints and their steel only.",
    BEAMS: "Coupling beams of special walls: their kind, shear, flexure with the axial force, main steel and hoops.",
}
_LEFT = (
    "Left to the drawings: development and splices, with 1.25 fy where bars yield and no laps in the ends near the "
    "critical section; hoop overlap and leg length; web crossties in the hinge zone; hoops carried into the footing, "
    "300 mm beyond a pier and, under 318-25, 300 mm into web and flange at their corner; hooks of horizontal bars; "
    "cover for exposure and fire; slab concrete of at least 0.7 fc.",
    "Torsion, biaxial bending, and the forces in the plane of a flange. What needs other rules reads NOT COVERED. The "
    "checks of DS 60 are additions: passing them does not meet that decree.",
)
_SOURCES = (
    "ACI 318-25, and 318-19 through it and two independent accounts. The manual marks each rule as confirmed, recalled "
    "or ours. Screenings: Santos (2024), 3.2.2."
)


def _begin(
    book: Book,
    project: Project,
    usage: Sequence[str],
    needs: str = "",
    *,
    results: bool = True,
    pages: Sequence[str] = (),
    extra: Sequence[str] = (),
) -> Entry:
    subjects = project.subjects
    filling = _FILLING.format(" and ".join(subject.listed for subject in subjects))
    about = ("What is checked", [_CHECKED[subject] for subject in subjects]), ("What is not checked", _LEFT)
    start_sheet(
        book, *_TITLES[subjects[0]], (("How to use it", [filling, *usage]), *about, ("Sources", [_SOURCES])), needs
    )
    for subject in subjects if results else ():
        reserve_results(book, subject, pages if subject is WALLS else ())
    book.reserve(*extra)
    entry = Entry(book, project)
    if WALLS in subjects:
        entry.bars(project)
    sheet, row = book.sheet("Columns", (16, 100)), 3
    sheet.title("Columns", "Any other blank makes a member INCOMPLETE, where a check needs that value.")
    for subject in subjects:
        sheet.header(row, 0, (subject.listed, "Meaning"))
        for place, (name, column) in enumerate(subject.inputs.items(), row + 1):
            sheet.raw.set_row(place, 15 * lines_needed(help_for(column), sheet.widths[1]) + 1)
            sheet.put_row(place, 0, (name, help_for(column)), "cell wrap")
        row += len(subject.inputs) + 2
    return entry


def live_results(entry: Entry, project: Project) -> None:
    route: type[Portable] | type[AddIn] = Portable if entry.book.portable else AddIn
    for subject in project.subjects:
        results = Results(project.building(subject))
        language.keep(results.building.own_words)
        source = route(entry, results)
        write_results(entry, subject, source)
        if subject is WALLS:
            data, summary, top = entry.book.sheet(DATA), entry.book.sheets["Summary"], map_row(source.listed)
            data.raw.hide()
            source.page(data, PICKS)
            picked_page(
                entry, data, summary.ref(top + 1, 0, top + _MOST_LISTED), summary.ref(top, 1, top, MAP_COLUMNS - 1)
            )


def template(
    portable: bool,
    project: Project | None = None,
    subject: Subject = WALLS,
    tables: Tables | None = None,
    *,
    _own: OwnWork | None = None,
) -> bytes:
    """With no project, it holds the example's walls or beams."""
    example = ["The example is an invented building, in which some members fail to show how that looks."] * (
        not project
    )
    project = project or example_project(subjects=[subject])
    book = Book(f"xlshear: {_TITLES[project.subjects[0]][0].lower()}", portable=portable)
    page = [PAGE] * (WALLS in project.subjects)
    usage = [*map(_PASTING.format, project.subjects), *[_LEGS] * len(page)]
    usage += [_READING, " ".join([_SIZE[portable], *example]), *[_MANUAL] * portable]
    usage += [_PAGE] * len(page)
    entry = _begin(book, project, usage, pages=page, extra=list(tables or ()))
    live_results(entry, project)
    if tables:  # they are values, even here
        unchanged_inputs(entry)
    if page:
        draw_picked_wall(book, book.sheets[DATA])
    else:
        draw_first_beam(book, project.subjects[0])
    for name, (subtitle, rows) in (tables or {}).items():
        _table(book, name, subtitle, rows)
    if _own:
        _own.carry_into(entry, project)
    return book.close()


def _table(book: Book, name: str, subtitle: str, rows: Sequence[Sequence[Any]]) -> None:
    columns = zip(*(map(language.label, cells) for cells in rows), strict=True)
    longest = (max(len(cell) if isinstance(cell, str) else 9 for cell in column) for column in columns)
    sheet = book.sheet(name, [min(length + 3, 44) for length in longest], landscape=True)
    sheet.title(name, subtitle)
    sheet.header(3, 0, rows[0])
    for row, cells in enumerate(rows[1:], 4):
        sheet.put_row(row, 0, cells, "cell wrap", ["#,##0"] * len(cells))
    if "Status" in rows[0]:
        column = rows[0].index("Status")
        for row, cells in enumerate(rows[1:], 4):
            sheet.put(row, column, giving_way(unchanged_in(book), cells[column]), "cell wrap")
        colour_statuses(sheet, (4, column, 3 + len(rows), column))
    sheet.raw.freeze_panes(4, 1)
    sheet.raw.repeat_rows(3)


def design_workbook(
    project: Project,
    results: Sequence[Results] = (),
    tables: Tables | None = None,
    *,
    pages: bool = False,
    _own: OwnWork | None = None,
) -> bytes:
    """The inputs, and the results if there are any. `pages` adds those of each wall."""
    book = Book("xlshear: wall design")
    needs = (
        f"Nothing. It was written by xlshear {__version__}, and its results are values that do not follow the inputs."
    )
    usage = ["Then save, and run xlshear design on this file. With --propose, it fills in the walls' bars.", _READING]
    walls = next((each for each in results if pages and each.building.subject is WALLS), None)
    paged = _paged(walls) if walls else {}
    entry = _begin(book, project, usage, needs, results=bool(results), pages=list(paged), extra=list(tables or ()))
    unchanged = unchanged_inputs(entry) if results else ""
    for each in results:
        language.keep(each.building.own_words)
        write_results(entry, each.building.subject, Values(each, unchanged))
    if walls:
        _write_pages(entry, walls.building.units, paged, unchanged)
    for name, (subtitle, rows) in (tables or {}).items():
        _table(book, name, subtitle, rows)
    first = project.subjects[0]
    book.sheets[first.sheet("Summary") if results else first.listed].raw.activate()
    if _own:
        _own.carry_into(entry, project)
    return book.close()


def _paged(results: Results) -> dict[str, tuple[str, PageData]]:
    """Each page with its subtitle, under a name that a sheet can have. A wall's number keeps it apart from the rest."""
    given, pages, found = results.building.sections, Pages(results), {}
    for number, first in enumerate(np.unique(given["first_of_pier"]).astype(int), 1):
        wall, own = given["wall"][first - 1], np.flatnonzero(given["first_of_pier"] == first)
        urgent = int(own[np.argmax(results.urgency[own])])
        page = pages.of(urgent)
        found[f"{number}. {wall}"] = "At the wall's most urgent storey: one that fails, or else the most loaded.", page
        if (critical := int(page.values["critical"]) - 1) not in (-1, urgent):
            found[f"{number}b. {wall}"] = "At the wall's critical section.", pages.of(critical)
    return {re.sub(r"[\[\]:*?/\\'\"\0-\x1f]", "_", name)[:31].rstrip(): page for name, page in found.items()}


def _write_pages(entry: Entry, units: str, paged: Mapping[str, tuple[str, PageData]], unchanged: str) -> None:
    data = entry.book.sheet(DATA)
    data.raw.hide()
    for name, (subtitle, page) in watched(list(paged.items()), "Pages"):
        sheet = page_sheet(entry, name)
        sheet.title("Wall page", subtitle)
        write_page(sheet, entry, Written(page, units, data), while_unchanged(page.values["status"], unchanged))
