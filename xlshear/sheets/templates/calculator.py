"""The Calculator sheet: one member, every model's strength, and a chart that compares them."""

from collections.abc import Mapping
from dataclasses import replace

from xlshear.algebra.ops import ROUNDING, Value
from xlshear.calculation import Calculation
from xlshear.catalogue import CALCULATIONS, MAIN_KEYS, OFFERED
from xlshear.catalogue.walls import WHOLE_HEIGHT
from xlshear.examples import example_inputs
from xlshear.quantities.units import FORCE
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell, lines_needed
from xlshear.sheets.charts import Series
from xlshear.sheets.inputs import InputBlock
from xlshear.sheets.templates.saved import SavedWalls, saved_strengths
from xlshear.walls.wall import SHEAR_SPAN

_CHART_ROWS = 15
_SPAN = replace(SHEAR_SPAN, meaning="Shear span M/V. A storey of a building needs it")


def calculator_sheet(book: Book, member: str, plots: Sheet, saved: SavedWalls | None) -> InputBlock:
    sheet = book.sheet("Calculator", (42, 11, 13, 8, 36, 52))
    sheet.title(f"One {member}", "Type in the yellow cells. Changing the units does not convert what is typed.")
    models = OFFERED[member]
    typed = replace(models["flexure"], options=(_SPAN,) * (member == "wall"), rules=())
    block = InputBlock(sheet, 3, typed, {"units": "SI"} | example_inputs(typed))
    entries: dict[str, tuple[str, Calculation]] = {}
    for model in sorted(models.values(), key=lambda each: not (each.key in MAIN_KEYS[member] or each.simulated)):
        entries[model.key] = model.title, model
        if model.key == "best":
            stem = model.name.removesuffix("VN")
            entries["lower"] = "    its 5 % lower bound", CALCULATIONS[f"{stem}LOWER"]
            entries["upper"] = "    its 95 % upper bound", CALCULATIONS[f"{stem}UPPER"]
    top = block.end + _CHART_ROWS + 2
    sheet.header(top, 0, ("Model", "Key", "Nominal strength", "Unit", "Standing", "Range and cautions"), 2)
    rows = {key: row for row, key in enumerate(entries, top + 1)}
    for key, (title, calculation) in entries.items():
        row, strength, failed = rows[key], block.call(calculation), "no result"
        standing = str(calculation.standing)
        if calculation.simulated and saved:
            as_saved = f'AND({block.text(block.member.units == "SI")},{block.cell(_SPAN.name)}="")'
            strength = f"IF({as_saved},{saved.strength(block.arguments)},NA())"
            failed, standing = "needs the add-in", f"our reconstruction; VALUES of {saved_strengths()[0]}"
        lines = 3 if key == "best" else lines_needed(title, sheet.widths[0])
        sheet.raw.set_row(row, 15 * lines + 1)
        sheet.put_row(row, 0, (title, key * (key in models)), "cell wrap")
        sheet.put(row, 2, Formula(strength), "result" if key in MAIN_KEYS[member] else "cell", "#,##0.0")
        sheet.put_row(row, 3, (block.unit(FORCE), standing))
        status = block.range_status(calculation, cell(row, 2), failed, *_spans(block, calculation))
        if key not in models:
            status = Formula(f'IF({cell(rows["best"], 5)}="inside","inside","see best")')
        sheet.put(row, 5, status, "cell small wrap")
    sheet.colour_status(top + 1, 5, top + len(entries), 5, "inside", quiet=True)
    _chart(sheet, block.end + 1, plots, rows, [key for key in entries if key in models and key != "flexure"])
    sheet.raw.fit_to_pages(1, 1)
    return block


def _spans(block: InputBlock, calculation: Calculation) -> list[tuple[Value, str]]:
    """The caution for a model that would take a storey for a cantilever."""
    if _SPAN.name not in block.rows or _SPAN.name in calculation.by_name or "hw" in calculation.ignored:
        return []
    wall, usual = block.member, _SPAN.default(block.member)
    differs = (wall.shear_span > usual * ROUNDING) | (wall.shear_span * ROUNDING < usual)
    whole = calculation.helps["hw"] == WHOLE_HEIGHT
    return [
        (
            differs,
            "it takes no M/V: hw must be the whole wall's" if whole else "it takes no M/V, and loads the wall at hw",
        )
    ]


def _chart(sheet: Sheet, top: int, plots: Sheet, rows: Mapping[str, int], keys: list[str]) -> None:
    levels = {"flexure": "flexural limit", "lower": "5 % bound of best", "upper": "95 % bound of best"}
    names = ("no warning", "outside its range, or with a caution", *levels.values())
    plots.header(3, 12, ("Model", *names), 3)
    for row, key in enumerate(keys, 4):
        strength, status = (sheet.ref(rows[key], column) for column in (2, 5))
        sound = f'OR({status}="inside",{status}="")'
        texts = [
            f"IF({sound},{strength},0)",
            f"IF({sound},0,{strength})",
            *(sheet.ref(rows[each], 2) for each in levels),
        ]
        plots.put_row(row, 12, (key, *(Formula(f"IFERROR({text},0)") for text in texts)), "cell", ["0"] * 6)
    last = 3 + len(keys)
    series = [
        Series(name, plots.ref(4, 12, last), plots.ref(4, column, last), "guide" if "bound" in name else "line")
        for column, name in enumerate(names, 13)
    ]
    size = sheet.span_width(0, 5) - 6, 20 * _CHART_ROWS
    charts.bars(
        sheet, (top, 0), "The models at a glance", ("", "Nominal strength"), series[:2], size, levels=series[2:]
    )
