"""corbel-design.xlsx: from the loads and the geometry to the steel and the checks of ACI 318-19, 16.5."""

from dataclasses import replace

from xlshear.catalogue import CALCULATIONS, MODELS
from xlshear.corbels.corbel import CORBEL
from xlshear.quantities.fields import Field
from xlshear.quantities.units import AREA, FORCE, LENGTH
from xlshear.sheets.book import Book, Formula, cell
from xlshear.sheets.inputs import Check, InputBlock
from xlshear.sheets.start import start_sheet

_EXAMPLE = {
    **{"units": "SI", "vu": 350, "a": 150, "b": 350, "d": 450, "h": 500, "fc": 28, "fy": 420, "nuc": 70},
    **{"h_edge": 250, "w": 100, "asc": 942, "ah": 471},
}
_START = (
    (
        "How to use it",
        [
            "On the Corbel sheet, type the factored loads, the geometry and the steel that you choose in the yellow "
            "cells. The sheet gives the steel required and each check, with its clause. φ is 0.75 throughout.",
            "The research models' strengths for that steel stand at the foot, for comparison. They are no part of "
            "the check.",
        ],
    ),
    (
        "What is not checked",
        [
            "Bearing under the plate, anchorage of the tie, the position of the plate, cover, and the column "
            "itself. Lightweight concrete.",
            "The least horizontal tension. ACI 318-19, 16.2.2.3, sets one for most bearings: work it out and type "
            "it as nuc.",
            "The stirrups must be closed, and spread over 2d/3 next to the tie.",
        ],
    ),
    (
        "Sources",
        [
            "ACI 318-19, 16.5. The code's text was not at hand: compare the clauses with your copy. Research "
            "models: Álvarez (2015)."
        ],
    ),
)


def corbel_design_workbook(portable: bool) -> bytes:
    book = Book("xlshear: corbel design", portable=portable)
    start_sheet(book, "Corbel design", "ACI 318-19, 16.5.", _START)
    sheet = book.sheet("Corbel", (46, 13, 13, 9, 36, 19))
    sheet.title(
        "Corbel design to ACI 318-19, 16.5",
        "Type in the yellow cells. Changing the units does not convert what is typed.",
    )
    design = CALCULATIONS["CORBEL_ASC"]
    chosen = (
        Field("h_edge", "Depth at the outer edge of the bearing", LENGTH, 10, 10_000),
        CORBEL.field("w"),
        Field("asc", "Main tie chosen", AREA, 0, 1e6, above_low=True),
        Field("ah", "Closed stirrups chosen, all legs", AREA, 0, 1e6),
    )
    # The other rules of the design functions are checks here, and not slips in the input.
    rules = tuple(rule for rule in design.kind.rules if rule.field == "d")
    block = InputBlock(
        sheet,
        4,
        replace(design, kind=replace(design.kind, fields=(*design.kind.fields, *chosen), rules=rules)),
        _EXAMPLE,
    )
    given = block.cell

    top = block.end + 1
    sheet.header(top, 0, ("Steel required", "Name", "Value", "Unit", "Clause"))
    required = {}
    for row, name in enumerate(("AN", "AVF", "AF", "ASC", "AH"), top + 1):
        calculation = CALCULATIONS[f"CORBEL_{name}"]
        step = calculation.step(calculation.result)
        sheet.put_row(row, 0, (step.meaning, name.capitalize(), None, block.unit(AREA), calculation.source))
        sheet.put(row, 2, Formula(block.call(calculation)), "result", "#,##0.00")
        required[name] = sheet.ref(row, 2)

    limits = (
        ("Shear span a, against d", given("a"), given("d"), LENGTH, "16.5.1.1"),
        ("Horizontal tension, against Vu", f"N({given('nuc')})", given("vu"), FORCE, "16.5.1.1"),
        ("Half of d, against the outer depth", f"{given('d')}/2", given("h_edge"), LENGTH, "16.5.2.2"),
        (
            "Vu, against the section's limit",
            given("vu"),
            block.call(CALCULATIONS["CORBEL_PHI_VMAX"]),
            FORCE,
            "16.5.2.4",
        ),
        ("Main tie required, against that chosen", required["ASC"], given("asc"), AREA, "16.5.5.1"),
        ("Stirrups required, against those chosen", required["AH"], given("ah"), AREA, "16.5.5.2"),
    )
    top += len(required) + 2
    checks = [
        Check(label, Formula(demand), Formula(limit), block.unit(quantity), f"ACI 318-19, {clause}")
        for label, demand, limit, quantity, clause in limits
    ]
    block.put_checks(top, checks, "Clause", "#,##0.00", "no design")
    _research_models(block, top + len(checks) + 2)
    sheet.raw.fit_to_pages(1, 1)
    return book.close()


def _research_models(block: InputBlock, top: int) -> None:
    sheet, member = block.sheet, block.member
    sheet.header(top, 0, ("Nominal strength with the steel chosen", "Vn/Vu", "Vn", "Unit", "Standing", "Range"))
    area = f"({block.cell('b')}*{block.cell('d')})"
    typed = {"rho_s": f"{block.cell('asc')}/{area}", "rho_h": f"{block.cell('ah')}/{area}", "fyh": block.cell("fy")}
    converted = {"rho_s": member.asc / member.bd, "rho_h": member.ah / member.bd, "fyh": member.fy}
    for row, model in enumerate(MODELS["corbel"].values(), top + 1):
        line = (
            model.title,
            Formula(f"{cell(row, 2)}/{block.cell('vu')}"),
            Formula(block.call(model, **typed)),
            block.unit(FORCE),
            str(model.standing),
            block.range_status(model, cell(row, 2), **converted),
        )
        sheet.put_row(row, 0, line, "cell", ("", "0.00", "#,##0.0"))
