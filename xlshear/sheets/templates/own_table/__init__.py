"""your-walls.xlsx and your-corbels.xlsx: what `xlshear eval` does, for a table that is pasted in."""

from xlshear.catalogue import MAIN_KEYS
from xlshear.data import CREDITS, database
from xlshear.language import say
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.start import functions_sheet, start_sheet
from xlshear.sheets.templates._choices import caption
from xlshear.sheets.templates.own_table.columns import ColumnsSheet
from xlshear.sheets.templates.own_table.headers import COLUMNS, ROWS, HeadersSheet
from xlshear.sheets.templates.own_table.results import _OWN, ResultsSheet
from xlshear.sheets.templates.summary import FORMATS, STATISTICS, ratio_charts

_EXAMPLE_ROWS = 20


def own_table_workbook(member: str, portable: bool) -> bytes:
    book = Book(f"xlshear: your {member}s", portable=portable)
    usage = [
        f"1. Copy your table, with its header, and paste it in A1 of the Paste sheet, as values. It may have {ROWS:,} "
        f"rows and {COLUMNS} columns, a title above and a row of units below the header. To try it, copy the Example "
        "sheet.",
        "2. On the Columns sheet, check each field's column and unit. They start at a best guess: pick another from "
        "the list where it is wrong. Red text says what is missing or assumed.",
        "3. Read Summary and Results. A bad cell fails only the models that use it, and Results says why. For a model "
        "of your own, or another of ours, type its formula in the yellow cell at the right of Results, on the values "
        "as read, and fill it down. It joins Summary and the charts.",
        "For another table, start from a fresh copy of this file: a pick replaces the guess for good, and rows left "
        "over from a longer table would be counted.",
        "On the Paste sheet you may insert or delete whole rows, but not whole columns.",
    ]
    rules = [
        "A dash is a blank. A blank optional cell takes the field's default. Of strengths listed as 420;450 the first "
        "is taken. Hidden rows are counted. Rows whose status is doubtful, and a total or a mean at the foot, are not.",
        "Strengths are nominal, with each model's options at their defaults. Only aci is a code check.",
    ]
    sections = [("How to use it", usage), ("How it reads your table", rules), ("The example", [CREDITS[member]])]
    start_sheet(book, f"Your own {member}s", "The main models down a table of yours, against its tests.", sections)
    paste = book.sheet("Paste", [13] * 40, landscape=True, grid=True)
    picks = book.sheet("Columns", (11, 44, 36, 15, 30, 62, 9, 9, 9, 9), landscape=True)
    overview = book.sheet("Summary", (26, 17, *[11] * 7, 13))
    rows = book.sheet("Results", landscape=True, grid=True)
    _example(book.sheet("Example", [6, 28, *[12] * 18], landscape=True, grid=True), member)
    functions_sheet(book)
    headers = HeadersSheet(book, paste, picks, member)
    columns = ColumnsSheet(picks, headers, member)
    results = ResultsSheet(rows, paste, columns, overview.ref(4, 1))
    columns.write_checks(results.raw_column, results.count)
    _summary(overview, columns, results)
    return book.close()


def _example(sheet: Sheet, member: str) -> None:
    tests = {header: cells[:_EXAMPLE_ROWS] for header, cells in database(member).items() if header != "note"}
    sheet.in_english = True  # it is to be pasted
    sheet.put_table(0, list(tests), zip(*tests.values(), strict=True), (), 2)


def _summary(sheet: Sheet, columns: ColumnsSheet, results: ResultsSheet) -> None:
    keys, last = MAIN_KEYS[columns.member], 8 + len(MAIN_KEYS[columns.member])
    sheet.title("Summary", "Live from the Results sheet. Test/predicted above 1 is on the safe side.")
    sheet.across(2, 0, 9, Formula(columns.status), "cell wrap top")
    sheet.raw.set_row(2, 48)
    sheet.colour_status(2, 0, 2, 9)
    refused = f'COUNTIF({results.column("evaluated")},"<{len(keys)}")'
    counts = f'{results.count}&" rows read; "&{refused}&" of them have no result from some model. Results says why."'
    sheet.across(3, 0, 9, Formula(counts), "note")
    sheet.put(4, 0, "Model in the charts", "bold")
    sheet.put(4, 1, keys[0], "input")
    sheet.drop_down(4, 1, f"={sheet.ref(8, 0, last)}")
    sheet.header(7, 0, ("Model", "results", *STATISTICS))
    for row, key in enumerate((*keys, _OWN), 8):
        ratio, n = results.column(f"ratio {key}"), cell(row, 2)
        texts = (
            f"COUNT({results.column(f'vn {key}')})",
            f"COUNT({ratio})",
            f"{results.count}-{n}",
            f'IF({n}<1,"",AVERAGE({ratio}))',
            f'IF({n}<2,"",STDEV({ratio}))',
            f'IF({n}<2,"",{cell(row, 5)}/{cell(row, 4)})',
            *(f'IF({n}<1,"",{extreme}({ratio}))' for extreme in ("MIN", "MAX")),
            f'IF({n}<1,"",COUNTIF({ratio},"<1")/{n})',
        )
        sheet.put_row(row, 0, (key, *map(Formula, texts)), "cell", ("", "0", *FORMATS))
    sheet.put(last, 0, say(_OWN), "input", "@")
    sheet.put(5, 0, Formula(f'"Forces are in "&{columns.force_unit}&"."'), "note")
    plots = sheet.book.sheet("Chart data", (10, 8, 10))
    plots.title("Chart data", "Working for the charts of the Summary sheet.")
    plots.raw.hide()
    picked = f"MATCH({sheet.ref(4, 1)},{sheet.ref(8, 0, last)},0)"
    figures = (f'IFERROR(INDEX({sheet.ref(8, column, last)},{picked}),"")' for column in (2, 4, 6))
    named = f'{sheet.ref(4, 1)}&" ("&{columns.force_unit}&")"'
    plots.put(2, 0, caption(named, *figures))
    points = Series("tests", results.column("plot x"), results.column("plot y"))
    ratio_charts(sheet, last + 2, plots, results.column("ratio"), [points], "")
    sheet.raw.fit_to_pages(1, 1)
