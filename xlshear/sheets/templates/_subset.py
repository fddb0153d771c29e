"""The Subset sheet: the one selection of tests that every other sheet obeys."""

from xlshear import language
from xlshear.data import COLLECTIONS, database
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.templates import _choices as choices
from xlshear.sheets.templates.database import DatabaseSheet
from xlshear.tables._study.parameters import SECTIONS
from xlshear.tables._study.subset import COMPARISONS

_PICKS = ("Collection", "Study", "Section", "Rows")
_TOP = 4
_LAST = 3


def subset_sheet(book: Book, data: DatabaseSheet) -> None:
    sheet = book.sheet("Subset", (26, 34, 12, 44))
    sheet.title("Subset", "Every table and chart takes only the tests that meet all of this.")
    lists = choices.working_sheet(sheet, 8)
    _picks(sheet, lists, data)
    _limits(sheet, lists, data)
    tested = data.column("v_test")
    hidden = "A filter hides rows of Database, but they still count: choose the tests on the Subset sheet."
    sheet.across(
        2, 0, _LAST, Formula(f'IF(SUBTOTAL(103,{tested})<COUNTA({tested}),"{hidden}","")', shown=""), "alert shrunk"
    )

    picked = (f'IF(OR({ref}="all",{ref}=""),"","; "&{ref})' for ref in (cell(_TOP + i, 1) for i in range(len(_PICKS))))
    limited = (
        f'IF({cell(each.row, 3)}="","",IF({cell(each.row, 3)}="OK","; "&{cell(each.row, 0)}&" "&{cell(each.row, 1)}&" "'
        f'&{each.value},"; "&"a limit on the Subset sheet is incomplete"))'
        for each in choices.LIMITS
    )
    sheet.put(16, 5, Formula("&".join((*picked, *limited))), "quiet")
    counted, words = f"SUM({data.column('used')})", sheet.ref(16, 5)
    sheet.put(15, 0, "What is counted", "heading")
    said = f'"Tests counted"&": "&{counted}&" / "&COUNT({tested})&IF({words}="",""," ("&MID({words},3,999)&")")&"."'
    sheet.across(16, 0, _LAST, Formula(said), "result")
    doubtful = f'"Left out as doubtful, or with no test strength"&": "&SUM({data.column("selected")})-{counted}&"."'
    sheet.across(17, 0, _LAST, Formula(doubtful), "note")
    sheet.paragraph(
        19,
        0,
        _LAST,
        "To pick tests one by one, type x in the column tick of Database, and set Rows to ticked. The tests that you "
        "add are the collection yours. In a limit, a blank cell counts as 0. The Summary sheet has the switch for "
        "doubtful rows.",
        "note",
    )
    sheet.raw.set_column(5, 8, 10, None, {"hidden": True})
    sheet.printed_columns = _LAST + 1


def _picks(sheet: Sheet, lists: Sheet, data: DatabaseSheet) -> None:
    studies = map(language.Verbatim, sorted(set(database(data.member, "all")["study"])))
    offered = ((*COLLECTIONS[data.member], choices.ADDED), tuple(studies), SECTIONS[data.member], ("ticked",))
    sheet.put(_TOP - 1, 0, "Groups", "heading")
    for column, (label, listed) in enumerate(zip(_PICKS, offered, strict=True)):
        for row, choice in enumerate(("all", *listed)):
            lists.put(row, column, choice)
        sheet.put(_TOP + column, 0, language.word(label), "cell")
        sheet.put(_TOP + column, 1, "all", "input")
        # A study or a collection of the user's own is not in the list, and may be typed.
        source = {"validate": "list", "source": "=" + lists.ref(0, column, len(listed)), "show_error": column > 1}
        sheet.raw.data_validation(_TOP + column, 1, _TOP + column, 1, source)


def _limits(sheet: Sheet, lists: Sheet, data: DatabaseSheet) -> None:
    for row, (name, place) in enumerate(data._limitable.items()):
        lists.put_row(row, 4, (name, place), "plain")
    # In words, since a spreadsheet takes a picked = for the start of a formula.
    words = dict(
        zip(
            ("greater than", "at least", "less than", "at most", "equal to", "other than"),
            COMPARISONS.values(),
            strict=True,
        )
    )
    for row, (name, holds) in enumerate(words.items()):
        lists.put_row(row, 6, (name, *(int(holds(sign, 0)) for sign in (-1, 0, 1))), "plain")
    names, places = (lists.ref(0, column, len(data._limitable) - 1) for column in (4, 5))
    comparisons = lists.ref(0, 6, len(words) - 1)
    sheet.header(choices.LIMITS[0].row - 1, 0, ("Limit on", "Comparison", "Value", "Check"))
    for row, value, *_ in choices.LIMITS:
        sheet.put_row(row, 0, (None, language.label("greater than"), None), "input")
        sheet.drop_down(row, 0, "=" + names)
        sheet.drop_down(row, 1, "=" + comparisons)
        name, comparison = f"MATCH({cell(row, 0)},{names},0)", f"MATCH({cell(row, 1)},{comparisons},0)"
        check = (
            f'IF(AND({cell(row, 0)}="",{value}=""),"",IF(ISERROR({name}+{comparison}),"pick from the lists",'
            f'IF(ISNUMBER({value}),"OK","the value must be a number")))'
        )
        sheet.put(row, 3, Formula(check), "cell")
        is_sound = f'{cell(row, 3)}="OK"'
        # An incomplete limit passes no test, so that it cannot go unnoticed.
        sheet.put(row, 5, Formula(f'IF({cell(row, 3)}="",0,IF({is_sound},INDEX({places},{name}),1))'))
        for side in range(3):
            passes = f"INDEX({lists.ref(0, 7 + side, len(words) - 1)},{comparison})"
            sheet.put(row, 6 + side, Formula(f"IF({is_sound},{passes},0)"))
    sheet.colour_status(choices.LIMITS[0].row, 3, choices.LIMITS[-1].row, 3, quiet=True)
