"""wall-design.xlsx: a building's wall schedule, and the summary of its checks."""

from collections.abc import Mapping

from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.templates.schedule_checks import CHECKS, PRINTED_ROWS, CheckRows
from xlshear.sheets.templates.schedule_inputs import (
    MOST_FORCES,
    MOST_WALLS,
    Settings,
    Walls,
    forces_sheet,
    pasted,
)
from xlshear.sheets.templates.start import start_sheet

_CHARTED_WALLS = 12
_START = (
    (
        "How to use it",
        [
            f"1. Settings: choose the units, φ and the rest. 2. Walls: list up to {MOST_WALLS} walls. 3. Forces: "
            "clear the sheet and paste an ETABS table of pier or section cut forces in A1, with its title, header "
            f"and units rows: up to {MOST_FORCES} rows. 4. Settings: state the sign of compression.",
            "Summary gives each wall's governing combination and status. Strength and Boundaries have a row for "
            "each row of forces, with the clause above each check. A status reads OK only when every check on it "
            "has run and passed.",
            "The example has the forces, lengths, thicknesses and fc of two walls in Santos (2024), Annex 2. Its "
            "heights, steel and displacements are made up, and one wall fails, to show how that looks.",
        ],
    ),
    (
        "What is not checked",
        [
            "The amplification of seismic shear (18.10.3): work it out, and type it in Settings. It multiplies the "
            "shear of every combination.",
            "Slenderness and second-order effects, out-of-plane loads, torsion, coupling beams and wall piers "
            "(18.10.8), the limit on the sum of a story's walls, bar spacing, two curtains, splices and anchorage, "
            "the minimum steel at wall ends (18.10.2.4), and the hoops, width, height and drift capacity of a "
            "boundary element.",
            "Sections are symmetric, with the same boundary element at both ends. Each row's forces are taken as "
            "acting together, which an envelope's Max and Min rows do not: paste the combinations themselves where "
            "that matters.",
            "The screenings are warnings from research. They do not change a status.",
        ],
    ),
    (
        "Sources",
        [
            "ACI 318-19. The code's text was not at hand: compare the clauses with your copy. Screenings: Santos "
            "(2024), 3.2.2."
        ],
    ),
)


def wall_design_workbook(portable: bool) -> bytes:
    book = Book("xlshear: wall design", portable=portable)
    start_sheet(book, "Wall design", "A building's wall schedule, to ACI 318-19.", _START)
    overview = book.sheet("Summary", (16, 13, 28, 11, 11, 11, 38))
    settings = Settings(book)
    walls = Walls(book, settings)
    forces_sheet(book)
    sheets = [book.sheet(name, landscape=True) for name in ("Strength", "Boundaries", "Working")]
    rows = CheckRows(settings, walls, sheets)
    unprinted = f'COUNTIF({rows.column("problem")},"?*")>{PRINTED_ROWS}'
    for sheet, subtitle in zip(
        sheets,
        (
            "D/C is demand over capacity; 99 stands for no capacity.",
            "Boundary elements and screenings.",
            "What the other sheets look up.",
        ),
        strict=True,
    ):
        sheet.title(
            sheet.name,
            Formula(
                f'"{subtitle}"&IF({unprinted}," Only {PRINTED_ROWS} rows are printed: set a longer print area.","")'
            ),
        )
    rows.write()
    _summary(overview, settings, walls, rows, book.sheet("Chart data", (12, 18, 12)))
    return book.close()


def _summary(sheet: Sheet, settings: Settings, walls: Walls, rows: CheckRows, plots: Sheet) -> None:
    sheet.title("Summary")
    top = 19
    first, last = top + 1, top + MOST_WALLS
    index = rows.column("index")
    sheet.header(
        top,
        0,
        (
            "Wall",
            "Rows of forces",
            "Governing combination",
            "Its largest D/C",
            "Largest shear D/C",
            "Screening warnings",
            "Status",
        ),
        2,
    )
    plots.title("Chart data")
    plots.header(3, 0, ("Order", "Wall", "D/C", "Governing row"))
    for number, row in enumerate(range(first, last + 1), 1):
        listed, count, governing = walls.at(number - 1, "check"), cell(row, 1), plots.ref(3 + number, 3)
        own, order = f"{index}={number}", rows.column("order")

        def given_forces(text: str, count: str = count) -> str:
            return f'IF(N({count})=0,"",{text})'

        fails = "&".join(
            f'IF(SUMIF({index},{number},{rows.column(f"fail_{key}")})>0,", {word}","")' for key, word in CHECKS.items()
        )
        passed = f'COUNTIFS({index},{number},{rows.column("status")},"OK")={count}'
        problem = f"INDEX({rows.column('problem')},{governing})"
        status = (
            f'IF({listed}<>"OK",{listed},IF({count}=0,"CHECK: no forces",IF({passed},"OK",IF({problem}<>"OK",'
            f'{problem},"FAIL:"&MID({fails},2,99)))))'
        )
        line = (
            Formula(f'IF({listed}="","",TRIM({walls.at(number - 1, "name")}&" "&{walls.at(number - 1, "story")}))'),
            Formula(f'IF({listed}="","",COUNTIF({index},{number}))'),
            Formula(given_forces(f"INDEX({rows.column('case')},{governing})")),
            Formula(given_forces(f"INDEX({rows.column('worst')},{governing})")),
            Formula(given_forces(f'IF({problem}="OK",MAX(IF({own},{rows.column("dc_shear")})),"")'), array=True),
            Formula(given_forces(f"SUMIF({index},{number},{rows.column('warned')})")),
            Formula(status),
        )
        sheet.put_row(row, 0, line, "centre", ("", "0", "", "0.00", "0.00", "0"))
        row_found = f'IF(N({sheet.ref(row, 1)})=0,"",MATCH(MAX(IF({own},{order})),IF({own},{order}),0))'
        plots.put(3 + number, 3, Formula(row_found, array=True))
        plots.put(
            3 + number,
            0,
            Formula(f'IF(ISNUMBER({sheet.ref(row, 3)}),{sheet.ref(row, 3)}-{number}/10^9,"")'),
            number="0.00",
        )
    sheet.colour_status(first, 6, last, 6)
    _overall(sheet, settings, rows, sheet.ref(first, 6, last))
    _chart(sheet, plots, {"name": sheet.ref(first, 0, last), "ratio": sheet.ref(first, 3, last)})
    sheet.raw.fit_to_pages(1, 1)


def _overall(sheet: Sheet, settings: Settings, rows: CheckRows, statuses: str) -> None:
    problems = rows.column("problem")
    beyond = f"COUNTA({pasted(str(MOST_FORCES + 4), '0')})+COUNTA(Forces!$A${MOST_FORCES + 4}:$Z${5 * MOST_FORCES})>0"
    unlisted = f'COUNTIF({problems},"CHECK: wall not listed")'
    listed, passed = f'COUNTIF({statuses},"?*")', f'COUNTIF({statuses},"OK")'
    every_row = f'COUNTIF({rows.column("status")},"OK")=COUNTIF({problems},"?*")'
    overall = (
        f'IF({settings.status}<>"OK",{settings.status},IF({beyond},"CHECK: more than {MOST_FORCES} rows of forces",'
        f'IF({unlisted}>0,"CHECK: "&{unlisted}&" rows of forces are for walls that are not listed",IF({listed}=0,'
        f'"CHECK: no walls are listed",IF(AND({passed}={listed},{every_row}),"OK","NOT OK: "&({listed}-{passed})&" '
        f'of "&{listed}&" walls")))))'
    )
    sheet.put(1, 0, "All walls", "heading")
    sheet.across(1, 1, 5, Formula(overall), "result")
    sheet.colour_status(1, 1, 1, 5)


def _chart(sheet: Sheet, plots: Sheet, columns: Mapping[str, str]) -> None:
    order = plots.ref(4, 0, 3 + MOST_WALLS)
    for place in range(1, _CHARTED_WALLS + 1):
        found = f"MATCH(LARGE({order},{place}),{order},0)"
        plots.put(3 + place, 1, Formula(f'IFERROR(INDEX({columns["name"]},{found}),"")'))
        plots.put(3 + place, 2, Formula(f"IFERROR(MIN(INDEX({columns['ratio']},{found}),3),0)"), number="0.00")
    series = Series("D/C", plots.ref(4, 1, 3 + _CHARTED_WALLS), plots.ref(4, 2, 3 + _CHARTED_WALLS))
    title = f"Governing demand over capacity: the {_CHARTED_WALLS} most loaded walls"
    charts.bars(sheet, (3, 0), title, ("", "D/C, shown up to 3"), [series], (920, 300))
