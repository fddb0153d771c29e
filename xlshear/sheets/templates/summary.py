"""The Summary sheet: live statistics of the Database sheet."""

from collections.abc import Mapping

from xlshear.catalogue import MAIN_KEYS
from xlshear.data import COLLECTIONS
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell, fixed
from xlshear.sheets.charts import Series
from xlshear.sheets.templates import _choices
from xlshear.sheets.templates.database import LAST_ROW, DatabaseSheet, Switches
from xlshear.sheets.templates.ranking import RATIO_NAME, moments, ranking_sheet, write_ranking
from xlshear.tables._study.parameters import SECTIONS

__all__ = ["RATIO_NAME", "ranking_sheet", "ratio_charts", "summary_sheet", "write_ranking", "write_summary"]

STATISTICS = ("n", "left out", "mean", "SD", "COV", "min", "max", "share under 1")
FORMATS = ("0", "0", "0.000", "0.000", "0.000", "0.00", "0.00", "0%")
_BINS = [round(0.2 * i, 1) for i in range(13)]
CHOSEN_KEY = "Summary!$B$4"


def summary_sheet(book: Book) -> Sheet:
    return book.sheet("Summary", (26, 17, *[11] * 7, 13))


SWITCHES = Switches("Summary!$J$4", f'{RATIO_NAME}="predicted/test"', 'Summary!$B$6="counted"')


def _statistics(data: DatabaseSheet, row: int, ratio_key: str, group: Mapping[str, str]) -> list[Formula]:
    """The cells of one line of a summary, from the third column on."""
    ratio, n, mean, sd = data.column(ratio_key), cell(row, 2), cell(row, 4), cell(row, 5)
    within = {data.column(key): value for key, value in group.items()}
    conditions = {data.column("used"): "1"} | within
    count, average, deviation, chosen = moments(ratio, conditions, n)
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
    member, count = data.member, len(data._keys)
    fitted = f"the collection {data.collections[0]}" if data.collections else "these same tests"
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
        ("Model", _choices.FIRST_MODEL[member], "=" + keys),
        ("Ratio", "test/predicted", ("test/predicted", "predicted/test")),
        ("Doubtful rows", "left out", ("left out", "counted")),
    )
    for row, (label, value, listed) in enumerate(choices, 3):
        sheet.put(row, 0, label, "bold")
        sheet.put(row, 1, value, "input")
        sheet.drop_down(row, 1, listed)
    sheet.put(3, 9, Formula(f'IFERROR(MATCH({CHOSEN_KEY},{keys},0),"")'), "quiet small", '"model "0')
    standing = f'" Standing: "&INDEX({ranking.ref(5, 1, 4 + count)},{fixed(3, 9)})'
    sheet.across(3, 2, 8, Formula(f'IF({fixed(3, 9)}=""," Pick a model from the list.",{standing})'), "note")
    _choices.say_the_subset(sheet, 9)
    sheet.across(
        4,
        2,
        8,
        Formula(f'IF({CHOSEN_KEY}="best"," Fitted to {fitted}, so these figures flatter it.","")'),
        "note",
    )

    by_section: dict[str, dict[str, str]] = {"all": {}}
    by_section |= {name: {"section": f'"{name}"'} for name in SECTIONS[member]}
    groups = (
        by_section
        | {f"{mode} governs": {"mode": f'"{mode}"'} for mode in ("shear", "flexure")}
        | {"inside its range": {"inside": "1"}}
        | {name: {"collection": f'"{name}"'} for name in (*COLLECTIONS[member], _choices.ADDED)}
    )
    sheet.header(7, 0, ("Chosen model", "Group", *STATISTICS))
    for row, (name, group) in enumerate(groups.items(), 8):
        sheet.put_row(
            row, 0, (Formula(CHOSEN_KEY), name, *_statistics(data, row, "ratio", group)), "cell", ("", "", *FORMATS)
        )
    _charts(sheet, 9 + len(groups), data, plots)

    row = 29 + len(groups)
    sheet.header(row, 0, ("Main models", "Group", *STATISTICS))
    own = dict(
        zip(_choices.OWN_KEYS, (Formula(f'{name}&" ("&"yours"&")"') for name in _choices.OWN_NAMES), strict=True)
    )
    for key in (*own, *MAIN_KEYS[member], *(key for key, model in data.models.items() if model.simulated)):
        for name, group in by_section.items():
            row += 1
            line = (own.get(key, key) if name == "all" else "", name, *_statistics(data, row, f"ratio {key}", group))
            sheet.put_row(row, 0, line, "result" if name == "all" else "cell", ("", "", *FORMATS))
    sheet.put(
        row + 1,
        0,
        f"best was fitted to {fitted}. The Start sheet says what to expect on a new {member}.",
        "note",
    )
    sheet.raw.fit_to_pages(1, 1)


def _charts(sheet: Sheet, top: int, data: DatabaseSheet, plots: Sheet) -> None:
    series = [Series(name, data.column("plot x"), data.column(f"plot {name}")) for name in SECTIONS[data.member]]
    plots.put(
        2, 0, _choices.caption(f'{CHOSEN_KEY}&", "&{RATIO_NAME}', *(sheet.ref(8, column) for column in (2, 4, 6)))
    )
    ratio_charts(sheet, top, plots, data.column("ratio"), series, " (kN)", 10)


def ratio_charts(
    sheet: Sheet, top: int, plots: Sheet, ratio: str, series: list[Series], unit: str, lowest: int = 1
) -> None:
    """Test against predicted from `lowest` up, and the histogram of a column of ratios. `plots` takes their working,
    and has their caption in its third row.
    """
    plots.header(3, 0, ("Ratio from", "Tests", "Diagonal"))
    for row, low in enumerate(_BINS, 4):
        below = f',{ratio},"<"&{_BINS[row - 3]}' if low != _BINS[-1] else ""
        plots.put_row(row, 0, (low, Formula(f'COUNTIFS({ratio},">="&{cell(row, 0)}{below})')), "cell", ("0.0",))
    largest = ",".join((series[0].x, *(each.y for each in series)))
    plots.put(4, 2, lowest, "cell")
    plots.put(5, 2, Formula(f"MAX({largest},{10 * lowest})"), "cell", "0")
    diagonal = Series("test = predicted", plots.ref(4, 2, 5), plots.ref(4, 2, 5), "guide")
    caption = Series(charts.Live(plots.ref(2, 0)), diagonal.x, diagonal.y, "caption")
    axes = f"Predicted{unit}", f"Test{unit}"
    # The diagonal takes both axes to the same end.
    charts.scatter(
        sheet,
        (top, 0),
        "Test against predicted",
        axes,
        [*series, caption, diagonal],
        (470, 380),
        decades=(lowest, None),
    )
    bins = Series(caption.name, plots.ref(4, 0, 3 + len(_BINS)), plots.ref(4, 1, 3 + len(_BINS)))
    charts.bars(
        sheet, (top, 4), "Histogram of the ratio", ("Ratio, from each value to the next", "Tests"), [bins], (500, 380)
    )
