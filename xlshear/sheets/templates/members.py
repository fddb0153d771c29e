"""walls.xlsx, corbels.xlsx and blank.xlsx."""

from xlshear.best.coefficients import FITTED
from xlshear.calculation import Calculation
from xlshear.catalogue import CALCULATIONS, MAIN_KEYS, MODELS
from xlshear.data import CREDITS
from xlshear.examples import example_inputs
from xlshear.quantities.units import FORCE
from xlshear.sheets.book import Book, Formula, cell, lines_needed
from xlshear.sheets.inputs import InputBlock, call
from xlshear.sheets.start import functions_sheet, start_sheet
from xlshear.sheets.templates import studies, summary
from xlshear.sheets.templates.database import DatabaseSheet

_SOURCES = {
    "wall": "Models: ACI 318-19; Padilla (2023); Leiva and Montaño (2001); Álvarez (2015); and the research "
    "equations and national codes as given by Santos (2024). The original papers and the code texts were "
    "not at hand.",
    "corbel": "Models: ACI 318-19, and the panel and the research equations as given by Álvarez (2015). "
    "The original papers and the code texts were not at hand.",
}
_CARRY = (
    "To use the functions in a workbook of your own, right-click the tab of any sheet of this file, choose Move or "
    "Copy, pick your workbook and tick Create a copy. The functions go with the sheet, which you may then delete. "
    "That does not replace functions that your workbook already has: to upgrade one, copy its sheets into this file."
)


def member_workbook(member: str, portable: bool) -> bytes:
    book = Book(f"xlshear: {member}s", portable=portable)
    left_out = FITTED[member]["validation"]["each study left out"]
    first = MODELS[member]["chet" if member == "wall" else "panel"]
    required = ", ".join(field.name for field in first.fields[: first.required_count])
    usage = [
        f"Calculator: type one {member} in the yellow cells, and read every model's strength below them.",
        "Database: the tests, with each model's prediction and its ratio. Add your own in the first empty row. "
        "Excel fills in the formulas; in LibreOffice, copy the whole row above first.",
        "Summary, Ranking, Trends and the sheets after them: how the models do against the tests. A row that is "
        "doubtful, or has an error, is left out and counted as such.",
        f"In any cell: ={first.name}({required}, …). The Functions sheet lists them all.",
    ]
    reliance = [
        "Strengths are nominal, with no reduction factor. Only a model marked design code is a code check. A survey "
        "form is a simplified national code, for comparing predictions only.",
        "best is this project's own research estimate, not a design code. On studies left out of its fit, "
        f"test/predicted has a mean of {left_out['mean']:.2f} and a COV of {left_out['cov']:.3f}.",
    ]
    sections = [
        ("How to use it", usage),
        ("How far to rely on it", reliance),
        ("Sources", [_SOURCES[member], CREDITS[member]]),
    ]
    start_sheet(
        book,
        f"Shear strength of {member}s",
        "Reinforced concrete: every model for one member, and against the tests.",
        sections,
    )
    _calculator(book, member)
    data = DatabaseSheet(book.sheet("Database", landscape=True, grid=True), member, summary.SWITCHES)
    overview, ranking = summary.summary_sheet(book), summary.ranking_sheet(book)
    book.reserve("Trends", "Shares" if member == "wall" else "Published", "Calibration", "Functions")
    plots = book.sheet("Chart data", (10, 8, 10, 3, 8, 11, 14, 14, 3, 14, 14))
    plots.title("Chart data", "Working for the charts on the other sheets.")
    summary.write_summary(overview, data, ranking, plots)
    summary.write_ranking(ranking, data, plots)
    studies.trends_sheet(book, data, plots)
    (studies.shares_sheet if member == "wall" else studies.published_sheet)(book, data)
    studies.calibration_sheet(book, data)
    functions_sheet(book)
    return book.close()


def _calculator(book: Book, member: str) -> None:
    sheet = book.sheet("Calculator", (44, 11, 13, 9, 38, 50 if member == "wall" else 19))
    sheet.title(f"One {member}", "Type in the yellow cells. Changing the units does not convert what is typed.")
    models = MODELS[member]
    block = InputBlock(sheet, 3, models["flexure"], {"units": "SI"} | example_inputs(models["flexure"]), options=False)
    entries: list[tuple[str, str, Calculation]] = []
    for model in models.values():
        entries.append((model.title, model.key, model))
        if model.key == "best":
            stem = model.name.removesuffix("VN")
            entries += [
                (f"    its {name} bound", "", CALCULATIONS[stem + side])
                for name, side in (("5 % lower", "LOWER"), ("95 % upper", "UPPER"))
            ]
    top = block.end + 1
    sheet.header(top, 0, ("Model", "Key", "Nominal strength", "Unit", "Standing", "Range and cautions"), 2)
    for row, (title, key, calculation) in enumerate(entries, top + 1):
        sheet.raw.set_row(row, 15 * lines_needed(title, sheet.widths[0]) + 1)
        sheet.put_row(row, 0, (title, key))
        sheet.put(row, 2, Formula(block.call(calculation)), "result" if key in MAIN_KEYS[member] else "cell", "#,##0.0")
        status = block.range_status(calculation, cell(row, 2))
        sheet.put_row(row, 3, (block.unit(FORCE), str(calculation.standing), status))
    sheet.colour_status(top + 1, 5, top + len(entries), 5, "inside", quiet=True)
    sheet.raw.fit_to_pages(1, 1)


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
