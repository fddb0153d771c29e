"""walls.xlsx, corbels.xlsx and blank.xlsx."""

from xlshear.catalogue import MODELS
from xlshear.data import CREDITS, unseen_notice
from xlshear.examples import example_inputs
from xlshear.language import Verbatim
from xlshear.sheets.book import Book, Formula, cell
from xlshear.sheets.inputs import call
from xlshear.sheets.start import Section, functions_sheet, start_sheet
from xlshear.sheets.templates import studies, summary
from xlshear.sheets.templates._comparisons import comparisons_sheet
from xlshear.sheets.templates._own_models import own_models_sheet
from xlshear.sheets.templates._references import references_sheet
from xlshear.sheets.templates._sensitivity import sensitivity_sheet
from xlshear.sheets.templates._subset import subset_sheet
from xlshear.sheets.templates.calculator import calculator_sheet
from xlshear.sheets.templates.database import DatabaseSheet
from xlshear.sheets.templates.saved import SavedWalls

_SOURCES = {
    "wall": "Models: ACI 318-19; Padilla (2023); Leiva and Montaño (2001); Álvarez (2015); and the research "
    "equations and national codes as given by Santos (2024). The original papers and the code texts were "
    "not at hand.",
    "corbel": "Models: ACI 318-19, and the panel and the research equations as given by Álvarez (2015). "
    "The original papers and the code texts were not at hand.",
}
_EXPECT = {
    "wall": "best is this project's own research estimate, not a design code. On a new wall, expect test/predicted to "
    "have a COV of 0.15 to 0.27. On the unseen walls of the Ranking sheet, its lead over fe and chet is within chance.",
    "corbel": "best is this project's own research estimate, not a design code. On a new corbel, expect test/predicted "
    "to have a COV of about 0.2, much as with the published models.",
}
_FINITE_ELEMENTS = {
    False: "fe is a nonlinear finite-element run, with nothing fitted. For all the tests it takes half a minute.",
    True: "fe is a nonlinear finite-element run, with nothing fitted. No formula can do that, so its strengths "
    "here are saved values, and a wall that you add or change has none. The add-in's copy works them out.",
}
_CARRY = (
    "To use the functions in a workbook of your own, right-click the tab of any sheet of this file, choose Move or "
    "Copy, pick your workbook and tick Create a copy. The functions go with the sheet, which you may then delete. "
    "That does not replace functions that your workbook already has: to upgrade one, copy its sheets into this file."
)


def member_workbook(member: str, portable: bool) -> bytes:
    book = Book(f"xlshear: {member}s", portable=portable)
    first = MODELS[member]["chet" if member == "wall" else "panel"]
    required = ", ".join(field.name for field in first.fields[: first.required_count])
    usage = [
        f"Calculator: type one {member} in the yellow cells, and read every model's strength below them.",
        "Sensitivity: see how that strength changes with one input, by up to six models.",
        "Database: the tests, with each model's prediction and its ratio. Add your own in the first empty row. "
        "Excel fills in the formulas; in LibreOffice, copy the whole row above first. They are the collection yours.",
        "Your models: name an equation of your own, and type it in a yellow column of Database. It is then ranked and "
        "plotted beside the published ones.",
        "Subset: choose the tests that count, such as those with fc above 40 MPa. A filter on Database changes no "
        "statistic.",
        "Ranking, Summary, Trends and the sheets after them: how the models do against those tests. A row that is "
        "doubtful, or has an error, is left out and counted as such. References has the papers.",
        f"In any cell: ={first.name}({required}, …). The Functions sheet lists them all.",
    ]
    reliance = [
        "Strengths are nominal, with no reduction factor. Only a model marked design code is a code check. A survey "
        "form is a simplified national code, for comparing predictions only.",
        _EXPECT[member],
        *[_FINITE_ELEMENTS[portable]] * (member == "wall"),
    ]
    sections: list[Section] = [
        ("How to use it", usage),
        ("How far to rely on it", reliance),
        ("Sources", [_SOURCES[member], CREDITS[member]]),
        *[("Notice for the walls of Tan (2022)", [Verbatim(" ".join(unseen_notice().split()))])] * (member == "wall"),
    ]
    start_sheet(
        book,
        f"Shear strength of {member}s",
        "Reinforced concrete: every model for one member, and against the tests.",
        sections,
    )
    own = "Shares" if member == "wall" else "Published"
    book.reserve("Calculator", "Sensitivity", "Database", "Your models", "Subset", "Ranking", "Summary", "Trends")
    book.reserve("Comparisons", own, "Calibration", "Views", "References", "Functions")
    plots = book.sheet("Chart data", (10, 8, 10, 3, 8, 11, 14, 14, 3, 14, 14, 3, *[13] * 6))
    plots.title("Chart data", "Working for the charts on the other sheets.")
    plots.raw.hide()
    saved = SavedWalls(book) if portable and member == "wall" else None
    sensitivity_sheet(book, member, calculator_sheet(book, member, plots, saved))
    data = DatabaseSheet(book.sheet("Database", landscape=True, grid=True), member, summary.SWITCHES, saved)
    own_models_sheet(book, data)
    subset_sheet(book, data)
    overview, ranking = summary.summary_sheet(book), summary.ranking_sheet(book)
    summary.write_summary(overview, data, ranking, plots)
    summary.write_ranking(ranking, data, plots)
    studies.trends_sheet(book, data, plots)
    (studies.shares_sheet if member == "wall" else studies.published_sheet)(book, data)
    comparisons_sheet(book, data)
    studies.calibration_sheet(book, data)
    references_sheet(book, member)
    functions_sheet(book)
    return book.close()


def blank_workbook() -> bytes:
    book = Book("xlshear", portable=True)
    usage = [
        "Type =CHET_VN( or any other function of the Functions sheet in a cell. The Work sheet has one to start from.",
        _CARRY,
    ]
    start_sheet(
        book, "xlshear functions", "An empty workbook with every function built in.", [("How to use it", usage)]
    )
    model = MODELS["wall"]["chet"]
    fields = model.kind.fields
    sheet = book.sheet("Work", [11] * (len(fields) + 1), landscape=True, grid=True)
    sheet.in_english = True  # its headers are those of a table of walls
    sheet.header(
        0,
        0,
        (
            *(f"{field.name} ({label})" if (label := field.quantity.label("SI")) else field.name for field in fields),
            "Vn (kN)",
        ),
    )
    sheet.put_row(1, 0, (example_inputs(model)[field.name] for field in fields), "input")
    sheet.put(
        1,
        len(fields),
        Formula(call(model, {field.name: cell(1, i) for i, field in enumerate(fields)})),
        "result",
        "#,##0.0",
    )
    functions_sheet(book)
    return book.close()
