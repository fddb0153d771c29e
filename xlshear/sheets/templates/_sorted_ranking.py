"""The Ranking sheet: one view of the sheet Views, least COV first, on one page."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from xlshear import language
from xlshear.calculation import Model, Standing
from xlshear.sheets import charts
from xlshear.sheets.book import Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.templates import _choices as choices
from xlshear.sheets.templates.database import DatabaseSheet

_FIRST = 6
_LAST = 10
_WIDTHS = (6, 12, 37, 35, 6, 7, 7.5, 7, 8, 8, 16)
_ORDER, _N, _MEAN, _COV, _RANK, _R2, _AUTHORS, _PLACE, _LABEL, _BARS, _TITLES = range(11)


class View(NamedTuple):
    title: str
    limited: bool
    rows: str  # the key of the Database's column that picks them, or "range"
    leads: bool = False


def sorted_ranking(views: Sheet, lines: range, starts: Mapping[View, int], data: DatabaseSheet) -> None:
    """`lines` are the models' rows in `views`, and `starts` the first column of each view."""
    sheet = views.book.sheet("Ranking", _WIDTHS)
    sheet.title(
        "Ranking", Formula(f'"Ranked by the COV of "&{choices.RATIO_NAME}&". "&"Under ten tests, a model has no rank."')
    )
    choices.say_the_subset(sheet, _LAST)
    work, last = choices.working_sheet(sheet, _TITLES + 2), len(lines) - 1
    offered = sorted((view for view in starts if view.rows != "unseen"), key=lambda view: not view.limited)
    for row, view in enumerate(offered):
        work.put(row, _TITLES, view.title)
    titles = work.ref(0, _TITLES, len(offered) - 1)
    sheet.across(3, 0, 1, "View", "bold")
    sheet.put(3, 2, language.label(offered[0].title), "input")
    sheet.drop_down(3, 2, "=" + titles)
    work.put(0, _TITLES + 1, Formula(f"MATCH({sheet.ref(3, 2)},{titles},0)"))
    _figures(work, views, lines, {view: starts[view] for view in offered}, data)

    lead = next(column for view, column in starts.items() if view.leads)
    if data.collections:
        title, beside = "Unseen walls, limited by flexure", {"n": lead, "COV": lead + 2}
    else:
        title, beside = "Limited by flexure, 95 % interval", {"COV from": lead + 6, "COV to": lead + 7}
    beside["against the least COV"] = lead + 8
    sheet.across(_FIRST - 2, _LAST - 2, _LAST, title, "header")
    sheet.raw.set_row(_FIRST - 2, 34)
    sheet.header(_FIRST - 1, 0, ("rank", "Model", "Authors", "Standing", "n", "mean", "COV", "R²", *beside), 2)
    formats = ("0", "", "", "", "0", "0.00", "0.000", "0.000", "0" if data.collections else "0.000", "0.000")
    for place, row in enumerate(range(_FIRST, _FIRST + len(lines))):
        at = work.ref(place, _PLACE)
        own = [f"INDEX({work.ref(0, column, last)},{at})" for column in (_RANK, _AUTHORS, _N, _MEAN, _COV, _R2)]
        name, standing, *more = (
            f"INDEX({views.ref(lines[0], column, lines[-1])},{at})" for column in (0, 1, *beside.values())
        )
        more = [f'IF({text}="","",{text})' for text in more]
        sheet.put_row(row, 0, map(Formula, (own[0], name, own[1], standing, *own[2:], *more)), "cell", formats)
        rank, n = sheet.ref(row, 0), sheet.ref(row, 4)
        work.put(place, _LABEL, Formula(f'{sheet.ref(row, 1)}&" ("&{n}&")"'))
        work.put(place, _BARS, Formula(f'IF({rank}="",0,{sheet.ref(row, 6)})'))
    end = _FIRST + last
    is_own = f'{cell(_FIRST, 3)}="{Standing.YOURS}"'
    sheet.rule((_FIRST, 0, end, _LAST), is_own, bg_color="#FFF8DC", bold=True)
    fitted = (
        "best was fitted to the collection santos, which flatters it. Judge it on the unseen walls."
        if data.collections
        else "best was fitted to these tests, which flatters it."
    )
    note = "R² is the squared correlation of test and predicted. The sheet Views has every view, with the intervals."
    sheet.paragraph(end + 1, 0, _LAST, f"{fitted} {note}", "note")
    bars = Series(charts.Live(sheet.ref(3, 2)), work.ref(0, _LABEL, last), work.ref(0, _BARS, last))
    axes, size = ("Model, with its number of tests", "COV of the ratio"), (sheet.span_width(0, _LAST) - 6, 340)
    charts.bars(sheet, (end + 3, 0), "Scatter, least first; cut off at 0.6", axes, [bars], size, top=0.6)
    sheet.raw.fit_to_pages(1, 1)


def _authors(model: Model) -> str:
    """A title that names nobody gets the work that its source starts with."""
    cited = re.match(r"[^,(]+\(\d{4}\)", model.source)
    return f"{model.title}: {cited[0]}" if cited and "(" not in model.title else model.title


def _figures(work: Sheet, views: Sheet, lines: range, starts: Mapping[View, int], data: DatabaseSheet) -> None:
    """Of the picked view, in the models' own order."""
    picked, order = work.ref(0, _TITLES + 1), work.ref(0, _ORDER, len(lines) - 1)
    tested, power = data.column("v_test"), f"IF({data._switches.inverse},1,-1)"
    for row, (line, key) in enumerate(zip(lines, data._keys, strict=True)):
        for offset, column in enumerate((_N, _MEAN, _COV, _RANK)):
            of_views = ",".join(views.ref(line, start + offset) for start in starts.values())
            work.put(row, column, Formula(f"CHOOSE({picked},{of_views})"))
        fits = []
        for view in starts:
            ratio = data.column(data._ratio_key(key, view.limited))
            used = f'({ratio}<>"")*({data.column(data._rows_key(key, view.rows == "range"))}=1)'
            fits.append(f"RSQ(IF({used},{tested}),IF({used},{tested}*{ratio}^{power}))")
        r2 = f'IF({cell(row, _N)}<3,"",IFERROR(CHOOSE({picked},{",".join(fits)}),""))'
        work.put(row, _R2, Formula(r2, array=True))
        work.put(row, _AUTHORS, _authors(data.models[key]) if key in data.models else "-")
        unranked = f"IF({cell(row, _N)}>0,98,99)"
        work.put(row, _ORDER, Formula(f'IF({cell(row, _RANK)}="",{unranked},{cell(row, _RANK)})+{row}/100'))
        work.put(row, _PLACE, Formula(f"MATCH(SMALL({order},{row + 1}),{order},0)"))  # the row number settles ties
