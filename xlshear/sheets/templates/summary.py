"""The Summary and Ranking sheets: live statistics of the Database sheet."""

from collections.abc import Mapping

from xlshear.catalogue import MAIN_KEYS, MODELS
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell, fixed
from xlshear.sheets.charts import Series
from xlshear.sheets.templates.database import LAST_ROW, DatabaseSheet, Switches
from xlshear.tables.study import SECTIONS

STATISTICS = ("n", "left out", "mean", "SD", "COV", "min", "max", "share under 1")
FORMATS = ("0", "0", "0.000", "0.000", "0.000", "0.00", "0.00", "0%")
_FIRST_CHOICE = {"wall": "chet", "corbel": "panel"}
_BINS = [round(0.2 * i, 1) for i in range(13)]
RATIO_NAME = "Summary!$B$5"
CHOSEN_KEY = "Summary!$B$4"


def summary_sheet(book: Book) -> Sheet:
    return book.sheet("Summary", (26, 17, *[11] * 7, 13))


SWITCHES = Switches("Summary!$J$4", f'{RATIO_NAME}="predicted/test"', 'Summary!$B$6="counted"')


def _moments(ratio: str, conditions: Mapping[str, str], n: str) -> tuple[Formula, Formula, Formula, str]:
    """The count, mean and deviation of a ratio column where each other column has a value, and that selection."""
    criteria = ",".join(f"{column},{value}" for column, value in conditions.items())
    chosen = f"IF({'*'.join(f'({column}={value})' for column, value in conditions.items())},{ratio})"
    return (
        Formula(f'COUNTIFS({ratio},">0",{criteria})'),
        Formula(f'IF({n}<1,"",AVERAGEIFS({ratio},{ratio},">0",{criteria}))'),
        Formula(f'IF({n}<2,"",STDEV({chosen}))', array=True),
        chosen,
    )


def _statistics(data: DatabaseSheet, row: int, ratio_key: str, group: Mapping[str, str]) -> list[Formula]:
    """The cells of one line of a summary, from the third column on."""
    ratio, n, mean, sd = data.column(ratio_key), cell(row, 2), cell(row, 4), cell(row, 5)
    within = {data.column(key): value for key, value in group.items()}
    conditions = {data.column("used"): "1"} | within
    count, average, deviation, chosen = _moments(ratio, conditions, n)
    criteria = ",".join(f"{column},{value}" for column, value in conditions.items())
    rows = ",".join(f"{column},{value}" for column, value in within.items() if value != "1")
    return [
        count,
        Formula(f'COUNTIFS({data.column("used")},">=0"{"," if rows else ""}{rows})-{n}'),
        average,
        deviation,
        Formula(f'IF({n}<2,"",{sd}/{mean})'),
        *(Formula(f'IF({n}<1,"",{extreme}({chosen}))', array=True) for extreme in ("MIN", "MAX")),
        Formula(f'IF({n}<1,"",COUNTIFS({ratio},"<1",{criteria})/{n})'),
    ]


def write_summary(sheet: Sheet, data: DatabaseSheet, ranking: Sheet, plots: Sheet) -> None:
    member, count = data.member, len(data.models)
    beyond = f"COUNTA({data.sheet.ref(LAST_ROW + 1, 3, LAST_ROW + 50)})>0"
    sheet.title(
        "Summary",
        Formula(
            f'IF({beyond},"WARNING: the rows of the database below {LAST_ROW + 1} are not counted.","Live from the '
            'Database sheet. Test/predicted above 1 is on the safe side.")'
        ),
    )
    keys = ranking.ref(5, 0, 4 + count)
    choices = (
        ("Model", _FIRST_CHOICE[member], "=" + keys),
        ("Ratio", "test/predicted", ("test/predicted", "predicted/test")),
        ("Doubtful rows", "left out", ("left out", "counted")),
    )
    for row, (label, value, listed) in enumerate(choices, 3):
        sheet.put(row, 0, label, "bold")
        sheet.put(row, 1, value, "input")
        sheet.drop_down(row, 1, listed)
    sheet.put(3, 9, Formula(f"MATCH({CHOSEN_KEY},{keys},0)"), "quiet small", '"model "0')
    sheet.across(3, 2, 8, Formula(f'" Standing: "&INDEX({ranking.ref(5, 1, 4 + count)},{fixed(3, 9)})'), "note")
    sheet.across(
        4,
        2,
        8,
        Formula(f'IF({CHOSEN_KEY}="best"," Fitted to these same tests, so these figures flatter it.","")'),
        "note",
    )

    by_section: dict[str, dict[str, str]] = {"all": {}}
    by_section |= {name: {"section": f'"{name}"'} for name in SECTIONS[member]}
    groups = (
        by_section
        | {f"{mode} governs": {"mode": f'"{mode}"'} for mode in ("shear", "flexure")}
        | {"inside its range": {"inside": "1"}}
    )
    sheet.header(7, 0, ("Chosen model", "Group", *STATISTICS))
    for row, (name, group) in enumerate(groups.items(), 8):
        sheet.put_row(
            row, 0, (Formula(CHOSEN_KEY), name, *_statistics(data, row, "ratio", group)), "cell", ("", "", *FORMATS)
        )
    _charts(sheet, data, plots)

    row = 33
    sheet.header(row, 0, ("Main models", "Group", *STATISTICS))
    for key in MAIN_KEYS[member]:
        for name, group in by_section.items():
            row += 1
            line = (key if name == "all" else "", name, *_statistics(data, row, f"ratio {key}", group))
            sheet.put_row(row, 0, line, "result" if name == "all" else "cell", ("", "", *FORMATS))
    sheet.put(
        row + 1,
        0,
        "best was fitted to these tests. The Start sheet has its figures on tests that it had not seen.",
        "note",
    )
    sheet.raw.fit_to_pages(1, 1)


def _charts(sheet: Sheet, data: DatabaseSheet, plots: Sheet) -> None:
    series = [Series(name, data.column("plot x"), data.column(f"plot {name}")) for name in SECTIONS[data.member]]
    ratio_charts(sheet, 15, plots, data.column("ratio"), series, " (kN)")


def ratio_charts(sheet: Sheet, top: int, plots: Sheet, ratio: str, series: list[Series], unit: str) -> None:
    """Test against predicted, and the histogram of a column of ratios. `plots` takes their working."""
    plots.header(3, 0, ("Ratio from", "Tests", "Diagonal"))
    for row, low in enumerate(_BINS, 4):
        below = f',{ratio},"<"&{_BINS[row - 3]}' if low != _BINS[-1] else ""
        plots.put_row(row, 0, (low, Formula(f'COUNTIFS({ratio},">="&{cell(row, 0)}{below})')), "cell", ("0.0",))
    largest = ",".join((series[0].x, *(each.y for each in series)))
    plots.put(4, 2, 0, "cell")
    plots.put(5, 2, Formula(f"MAX({largest},1)"), "cell", "0")
    diagonal = Series("test = predicted", plots.ref(4, 2, 5), plots.ref(4, 2, 5), "guide")
    charts.scatter(
        sheet, (top, 0), "Test against predicted", (f"Predicted{unit}", f"Test{unit}"), [*series, diagonal], (470, 340)
    )
    bins = Series("tests", plots.ref(4, 0, 3 + len(_BINS)), plots.ref(4, 1, 3 + len(_BINS)))
    charts.bars(
        sheet, (top, 4), "Histogram of the ratio", ("Ratio, from each value to the next", "Tests"), [bins], (500, 340)
    )


def ranking_sheet(book: Book) -> Sheet:
    return book.sheet("Ranking", (11, 36, *[6, 7.5, 7.5, 6] * 4), landscape=True)


def write_ranking(sheet: Sheet, data: DatabaseSheet, plots: Sheet) -> None:
    models = list(MODELS[data.member].values())
    first, last = 5, 4 + len(models)
    sheet.title(
        "Ranking",
        Formula(
            f'"Ranked by the COV of "&{RATIO_NAME}&". The main models come first. best was fitted to these tests, '
            'and includes flexure."'
        ),
    )
    sheet.header(4, 0, ("Model", "Standing", *("n", "mean", "COV", "rank") * 4))
    for row, model in enumerate(models, first):
        sheet.put_row(row, 0, (model.key, str(model.standing)), "cell")
    views = [(limited, inside) for limited in (False, True) for inside in (False, True)]
    for column, (limited, inside) in zip(range(2, 18, 4), views, strict=True):
        title = f"{'Limited by flexure' if limited else 'Shear alone'}, {'in range' if inside else 'all tests'}"
        sheet.across(3, column, column + 3, title, "header")
        for row, model in enumerate(models, first):
            n, mean, cov = (cell(row, column + i) for i in range(3))
            rows = data.column(data.range_key(model) if inside else "used")
            count, average, _, chosen = _moments(data.column(data.ratio_key(model, limited)), {rows: "1"}, n)
            spread = Formula(f'IF({n}<2,"",STDEV({chosen})/{mean})', array=True)
            rank = Formula(f'IF({n}<2,"",RANK({cov},{sheet.ref(first, column + 2, last)},1))')
            sheet.put_row(row, column, (count, average, spread), "cell", ("0", "0.00", "0.000"))
            sheet.put(row, column + 3, rank, "result")
    sheet.raw.freeze_panes(first, 1)

    plots.header(3, 4, ("Order", "Model", "COV, limited by flexure", "COV, shear alone"), 2)
    order = plots.ref(4, 4, 3 + len(models))
    for place, row in enumerate(range(4, 4 + len(models))):
        ranked = sheet.ref(first + place, 13)
        found = f"MATCH(SMALL({order},{place + 1}),{order},0)"  # the row number settles ties
        sorted_cells = (Formula(f"INDEX({sheet.ref(first, column, last)},{found})") for column in (0, 12, 4))
        plots.put_row(
            row,
            4,
            (Formula(f'IF({ranked}="",99,{ranked})+{place}/100'), *sorted_cells),
            "cell",
            ("0.00", "", "0.000", "0.000"),
        )
    keys = plots.ref(4, 5, 3 + len(models))
    series = [
        Series(name, keys, plots.ref(4, column, 3 + len(models)))
        for name, column in (("limited by flexure", 6), ("shear alone", 7))
    ]
    charts.bars(
        sheet, (last + 2, 0), "Scatter on all tests, least first", ("", "COV of the ratio"), series, (1130, 330)
    )
    sheet.raw.fit_to_pages(1, 1)
