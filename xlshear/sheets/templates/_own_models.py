"""The sheet Your models: the names and coefficients of the user's equations, and how each does."""

from xlsxwriter.utility import xl_col_to_name

from xlshear import language
from xlshear.sheets.book import Book, Formula, cell, fixed
from xlshear.sheets.templates import _choices as choices
from xlshear.sheets.templates.database import HEADER_ROW, DatabaseSheet
from xlshear.sheets.templates.ranking import _n_mean_cov

_FIRST, _LAST = 5, 6
_COEFFICIENTS_AT = 11


def own_models_sheet(book: Book, data: DatabaseSheet) -> None:
    sheet = book.sheet("Your models", (20, 24, 14, 14, 11, 11, 14))
    sheet.title("Your models", "Three columns of Database take any formula of yours, and join every table and chart.")
    choices.say_the_subset(sheet, _LAST)
    sheet.header(_FIRST - 1, 0, ("Column of Database", "Name", "With no result", "n", "mean", "COV", "To minimise"), 2)
    taken = "|".join(data.models)
    for number, key in enumerate(choices.OWN_KEYS, 1):
        row, ratio = _FIRST + number - 1, data.column(f"ratio {key}")
        column = xl_col_to_name(list(data._columns).index(f"vn {key}"))
        sheet.raw.write_url(row, 0, f"internal:Database!{column}{HEADER_ROW + 2}")
        sheet.put(row, 0, language.Verbatim(f"{column}: Vn yours {number}"), "cell")
        sheet.put(
            row, 1, language.say("example") if number == 1 else f"{language.say(choices.ADDED)} {number}", "input", "@"
        )
        n, typed = cell(row, 3), f"TRIM({cell(row, 1)})"
        squares = f'SUM(IF(({ratio}<>"")*({data.column("used")}=1),LN({ratio})^2))'
        figures = Formula(f"SUM({data.column('used')})-{n}"), *_n_mean_cov(ratio, data.column("used"), row, 3)
        sheet.put_row(row, 2, figures, "cell", ("0", "0", "0.000", "0.000"))
        # A test that the equation loses counts as a bad one, or Solver would gain by losing it.
        misfit = f'IF({n}<1,"",({squares}+10*{cell(row, 2)})/({n}+{cell(row, 2)}))'
        sheet.put(row, _LAST, Formula(misfit, array=True), "result", "0.00000")
        clashes = [f'ISNUMBER(FIND("|"&LOWER({typed})&"|","{language.final(f"|{taken}|")}"))', f'{typed}=""']
        clashes += [f"{typed}={fixed(earlier, 7)}" for earlier in range(_FIRST, row)]
        sheet.put(row, 7, Formula(f'IF(OR({",".join(clashes)}),TRIM({typed}&" ({number})"),{typed})'))
    sheet.raw.set_column(7, 7, 12, None, {"hidden": True})
    sheet.printed_columns = _LAST + 1

    equation, values, _ = choices.EXAMPLES[data.member]
    sheet.header(_COEFFICIENTS_AT - 1, 0, ("Coefficient", *(Formula(name) for name in choices.OWN_NAMES)))
    for place in range(len(choices.COEFFICIENTS)):
        sheet.put(_COEFFICIENTS_AT + place, 0, f"k{place + 1}", "cell")
        sheet.put_row(
            _COEFFICIENTS_AT + place, 1, (values[place] if place < len(values) else None, None, None), "input"
        )
    row = _COEFFICIENTS_AT + len(choices.COEFFICIENTS) + 1
    sheet.put(row, 0, "The example", "heading")
    sheet.put(row + 1, 0, language.Verbatim(equation))
    sheet.put(row + 2, 0, "It is in N, mm and MPa, and only shows how this is done. Do not design with it.", "note")
    sheet.put(row + 4, 0, "How to use it", "heading")
    steps = (
        "1. Type a name above, and your coefficients in the yellow cells.",
        "2. In the yellow column of Database, type your formula in the first row, with the result in kN. Click the "
        "cells of that row for the inputs. Click a coefficient and press F4 to fix it. Then fill the formula down to "
        "the last test. You may paste values in its place.",
        "3. Read Ranking. Pick your model on Summary for its charts and trends, and on Comparisons to set it beside "
        "others.",
        "4. To fit the coefficients, open Solver from the Data menu of Excel, or the Tools menu of LibreOffice. Set "
        "the cell under To minimise to a minimum, by changing your coefficients, with a nonlinear method. That cell is "
        "the mean square of the ratio's logarithm, so it brings the mean near 1 and the scatter down.",
        "A model that was fitted to these tests is flattered by them. To judge it fairly, fit it on one subset and "
        "read Ranking on another.",
    )
    for line, text in enumerate(steps, row + 5):
        sheet.paragraph(line, 0, _LAST, text)
    sheet.raw.fit_to_pages(1, 1)
