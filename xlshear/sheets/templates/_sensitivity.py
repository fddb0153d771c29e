"""The Sensitivity sheet: the Calculator's member with one input varied, by up to six models."""

from collections.abc import Mapping

from xlsxwriter.utility import xl_rowcol_to_cell

from xlshear.algebra.symbols import variable
from xlshear.calculation import Model
from xlshear.catalogue import MAIN_KEYS, MODELS
from xlshear.formulas import excel
from xlshear.formulas.inputs import all_of
from xlshear.quantities.units import FORCE
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import OFF_CHART, Live, Series
from xlshear.sheets.inputs import InputBlock, call
from xlshear.sheets.templates import _choices as choices

_POINTS, _PICKS = 15, 6
_PICKS_AT, _CHART_AT, _TABLE_AT = 8, 11, 34
_LAST = _PICKS + 1
_STATES_AT = _LAST + 2  # hidden columns, since a conditional format may not read another sheet
_LISTS_AT = _POINTS + 2  # the row of the working sheet under the points
_STRENGTHS_AT = _LISTS_AT + 40
_PER_PICK = 5  # working columns: whether it is inside its range, then x and y of its solid line and of its dashes


def sensitivity_sheet(book: Book, member: str, block: InputBlock) -> None:
    sheet = book.sheet("Sensitivity", (20, *[13] * _LAST))
    sheet.title("Sensitivity", f"The {member} of the Calculator sheet, with one input varied. Its cautions are there.")
    models = [model for key, model in MODELS[member].items() if key != "flexure"]
    work = choices.working_sheet(sheet, len(block.rows) + _PER_PICK * (_PICKS + 1))
    work.in_english = True  # the functions read its choices
    _varied(sheet, work, block)
    for row, model in enumerate(models, _LISTS_AT):
        work.put(row, 4, model.key)
    keys = work.ref(_LISTS_AT, 4, _LISTS_AT + len(models) - 1)
    sheet.put(_PICKS_AT, 0, "Models", "bold")
    first_picks = [key for key in MAIN_KEYS[member] if key != "flexure"]
    for pick in range(_PICKS):
        sheet.put(_PICKS_AT, 1 + pick, first_picks[pick] if pick < len(first_picks) else None, "input")
        sheet.drop_down(_PICKS_AT, 1 + pick, "=" + keys)
        work.put(_LISTS_AT + pick, 5, Formula(f'IFERROR(MATCH({sheet.ref(_PICKS_AT, 1 + pick)},{keys},0),"")'))
    sheet.put(_PICKS_AT + 1, 0, "A line is dashed, and a number grey, outside the model's range.", "note")
    names = [Formula(f'IF({ref}="","-",{ref})') for ref in (sheet.ref(_PICKS_AT, 1 + pick) for pick in range(_PICKS))]
    sheet.header(_TABLE_AT, 0, (Formula(work.ref(_LISTS_AT, 6)), *names, "flexural limit"), 2)
    for point in range(_POINTS):
        _point(sheet, work, block, point, models, MODELS[member]["flexure"])
    _chart(sheet, work, block)
    outside = f"{xl_rowcol_to_cell(_TABLE_AT + 1, _STATES_AT)}=1"
    sheet.rule((_TABLE_AT + 1, 1, _TABLE_AT + _POINTS, _PICKS), outside, font_color="#9CA3AF", italic=True)
    sheet.raw.set_column(_STATES_AT, _STATES_AT + _PICKS, 8, None, {"hidden": True})
    sheet.printed_columns = _LAST + 1
    sheet.raw.fit_to_pages(1, 1)


def _varied(sheet: Sheet, work: Sheet, block: InputBlock) -> None:
    fields = [field for field in map(block.calculation.by_name.__getitem__, block.rows) if field.numeric]
    for row, field in enumerate(fields, _LISTS_AT):
        unit = block.unit(field.quantity)
        work.put_row(row, 0, (field.name, Formula(f"N({block.cell(field.name)})"), unit or "-"), "plain")
    names, values, units = (work.ref(_LISTS_AT, column, _LISTS_AT + len(fields) - 1) for column in range(3))
    picked = sheet.ref(4, 1)
    place = f"MATCH({picked},{names},0)"
    sheet.header(3, 0, ("Varied", "Typed", "Used"))
    sheet.put(4, 0, "Input", "cell")
    sheet.put(4, 1, "fc", "input right")
    sheet.drop_down(4, 1, "=" + names)
    sheet.put(4, 2, Formula(f'IFERROR(INDEX({units},{place}),"")'), "cell right")
    for row, label, share in ((5, "From", 0.5), (6, "To", 1.5)):
        typed = sheet.ref(row, 1)
        sheet.put(row, 0, label, "cell")
        sheet.put(row, 1, None, "input right")
        sheet.put(row, 2, Formula(f'IF({typed}="",IFERROR({share}*INDEX({values},{place}),0),{typed})'), "cell")
    same = f"{sheet.ref(5, 2)}={sheet.ref(6, 2)}"
    blank = " Left blank, they are half and one and a half times the value on Calculator."
    sheet.across(5, 3, _LAST, Formula(f'IF({same}," Type two different numbers.","{blank}")'), "note shrunk")
    work.put(_LISTS_AT, 6, Formula(f'{picked}&IF({sheet.ref(4, 2)}="-",""," ("&{sheet.ref(4, 2)}&")")'))


def _point(sheet: Sheet, work: Sheet, block: InputBlock, point: int, models: list[Model], flexure: Model) -> None:
    row, low, high = _TABLE_AT + 1 + point, sheet.ref(5, 2), sheet.ref(6, 2)
    sheet.put(row, 0, Formula(f'IFERROR({low}+({high}-{low})*{point}/{_POINTS - 1},"")'), "result")
    x = sheet.ref(row, 0)
    for column, (name, typed) in enumerate(block.arguments.items()):
        work.put(point, column, Formula(f'IF({sheet.ref(4, 1)}="{name}",{x},IF({typed}="","",{typed}))'))
    inputs = {name: work.ref(point, column) for column, name in enumerate(block.rows)}
    converted = _converted(work, block, point, inputs)
    ranges: dict[str, str] = {}
    for model in models:
        if model.limits and model.range_text not in ranges:
            column = 2 * len(inputs) + _PER_PICK * (_PICKS + 1) + len(ranges)
            member = block._member_for(model, {})
            holds = excel.reference(all_of(limit.holds(member) for limit in model.limits), converted)
            work.put(point, column, Formula(f"IFERROR({holds},FALSE)"))
            ranges[model.range_text] = work.ref(point, column)
    for pick in range(_PICKS + 1):
        if pick < _PICKS:
            place = work.ref(_LISTS_AT + pick, 5)
            strength = excel.chosen(place, [call(model, inputs) for model in models])
            inside = excel.chosen(place, [ranges.get(model.range_text, "TRUE") for model in models])
        else:
            strength, inside = call(flexure, inputs), "TRUE"
        work.put(_STRENGTHS_AT + point, pick, Formula(f'IFERROR({strength},"")'))
        sheet.put(row, 1 + pick, Formula(work.ref(_STRENGTHS_AT + point, pick)), "cell", "#,##0.0")
        _lines(sheet, work, point, pick, len(inputs) + _PER_PICK * pick, inside)


def _converted(work: Sheet, block: InputBlock, point: int, inputs: Mapping[str, str]) -> dict[int, str]:
    """The cells of a point's inputs in N, mm and MPa. With each conversion written out, a range is too long."""
    names = {id(variable(name)): ref for name, ref in inputs.items()}
    for column, name in enumerate(inputs, len(inputs) + _PER_PICK * (_PICKS + 1)):
        value = getattr(block.member, name)
        if value.op != "variable":
            work.put(point, column, Formula(f'IFERROR({excel.formula(value, names)},"")'))
            names[id(value)] = work.ref(point, column)
    return names


def _lines(sheet: Sheet, work: Sheet, point: int, pick: int, column: int, inside: str) -> None:
    """A chart's line can have no gap without an error cell. So a point that it lacks repeats one that it has."""
    first, last = _TABLE_AT + 1, _TABLE_AT + _POINTS
    strength, states = sheet.ref(first + point, 1 + pick), work.ref(0, column, _POINTS - 1)
    work.put(point, column, Formula(f"IF(ISNUMBER({strength}),IF({inside},2,1),0)"))
    earliest = {2: f"MATCH(2,{states},0)", 1: f"MIN(IFERROR(MATCH(1,{states},0),99),IFERROR(MATCH(2,{states},0),99))"}
    for offset, (least, of) in enumerate(((2, 0), (2, 1 + pick), (1, 0), (1, 1 + pick)), 1):
        nowhere = OFF_CHART if of else f"N({sheet.ref(first, 0)})"
        other = f"IFERROR(INDEX({sheet.ref(first, of, last)},{earliest[least]}),{nowhere})"
        other = work.ref(point - 1, column + offset) if point else other
        text = f"IF({cell(point, column)}>={least},{sheet.ref(first + point, of)},{other})"
        work.put(point, column + offset, Formula(text))
    sheet.put(first + point, _STATES_AT + pick, Formula(work.ref(point, column)))


def _chart(sheet: Sheet, work: Sheet, block: InputBlock) -> None:
    series = []
    for pick in range(_PICKS + 1):
        name, column = Live(sheet.ref(_TABLE_AT, 1 + pick)), len(block.rows) + _PER_PICK * pick
        solid_x, solid_y, x, y = (work.ref(0, column + offset, _POINTS - 1) for offset in range(1, _PER_PICK))
        if pick < _PICKS:
            series += [Series(name, solid_x, solid_y, "curve"), Series(name, x, y, "its dashes")]
        else:
            series.append(Series(name, x, y, "line"))
    sheet.put(
        _TABLE_AT - 1,
        0,
        Formula(f'"Input"&": "&{work.ref(_LISTS_AT, 6)}&"; "&"Nominal strength"&": "&{block.units_listed(FORCE)}'),
        "note",
    )
    series.append(Series(Live(sheet.ref(_TABLE_AT - 1, 0)), x, y, "caption"))
    size = sheet.span_width(0, _LAST) - 6, 20 * (_TABLE_AT - _CHART_AT - 1) - 8
    charts.scatter(
        sheet, (_CHART_AT, 0), "Strength against one input", ("Input", "Nominal strength"), series, size, x_from=None
    )
