"""corbel-design.xlsx: from the loads and the geometry to the steel and the checks of ACI 318-19, 16.5."""

from collections.abc import Mapping
from dataclasses import replace

from xlshear._codes.aci318_19.materials import flexural_yield
from xlshear.algebra.ops import otherwise
from xlshear.catalogue import CALCULATIONS, MODELS
from xlshear.catalogue.design import CORBEL_LAM, PLATE
from xlshear.corbels.corbel import CORBEL
from xlshear.mechanics.materials import ES
from xlshear.quantities._rules import steel_within
from xlshear.quantities.fields import REQUIRED, Field, choice
from xlshear.quantities.units import AREA, FORCE, LENGTH, STRESS
from xlshear.sheets.book import Book, Formula, cell
from xlshear.sheets.inputs import Check, InputBlock
from xlshear.sheets.start import start_sheet

_EXAMPLE = {
    **{"units": "SI", "vu": 350, "a": 150, "b": 350, "d": 450, "h": 500, "fc": 28, "fy": 420, "nuc": 70},
    **{"h_edge": 250, "w": 100, "plate": 300, "bearing": "pad", "sustained": 180, "lam": 1, "asc": 942, "ah": 471},
}
_BEARING, _LEAST_TENSION = CALCULATIONS["CORBEL_PHI_BN"], CALCULATIONS["CORBEL_NUC_MIN"]
_SUSTAINED = _LEAST_TENSION.by_name["sustained"]
_SIZES = (10, 12, 16, 20, 25)  # mm
_START = (
    (
        "How to use it",
        [
            "On the Corbel sheet, type the factored loads, the geometry and the steel that you choose in the yellow "
            "cells. The sheet gives the steel required and each check, with its clause. φ is 0.75 throughout.",
            "Under the checks are the bars that give the steel required, for sizes that you can change.",
            "The research models' strengths for that steel stand at the foot, for comparison. They are no part of "
            "the check.",
        ],
    ),
    (
        "What is not checked",
        [
            "Anchorage of the tie, the position of the plate, cover, and the column itself. On a bearing that is not "
            "a pad, work the horizontal tension out yourself.",
            "The stirrups must be closed, and spread over 2d/3 next to the tie.",
        ],
    ),
    (
        "Sources",
        [
            "ACI 318-19, 16.5, which 318-25 leaves as it is. Compare the clauses with your copy. Research "
            "models: Álvarez (2015)."
        ],
    ),
)


def corbel_design_workbook(portable: bool) -> bytes:
    book = Book("xlshear: corbel design", portable=portable)
    start_sheet(book, "Corbel design", "ACI 318-19, 16.5.", _START)
    sheet = book.sheet("Corbel", (44, 12, 12, 8, 32, 52))
    sheet.title(
        "Corbel design to ACI 318-19, 16.5",
        "Type in the yellow cells. Changing the units does not convert what is typed.",
    )
    design = CALCULATIONS["CORBEL_ASC"]
    chosen = (
        Field("h_edge", "Depth at the outer edge of the bearing", LENGTH, 10, 10_000),
        replace(CORBEL_LAM, default=REQUIRED),
        choice("bearing", "What the load bears on", "pad", "other"),
        *(replace(field, default=None, default_text="missing") for field in (_SUSTAINED, _BEARING.by_name["w"], PLATE)),
        Field("asc", "Main tie chosen", AREA, 0, 1e6, above_low=True),
        Field("ah", "Closed stirrups chosen, all legs", AREA, 0, 1e6),
    )
    # The other rules of the design functions are checks here, and not slips in the input.
    rules = tuple(rule for rule in design.kind.rules if rule.field == "d")
    rules += tuple(
        steel_within(area, CORBEL.field(ratio).high, "b", "d") for area, ratio in (("asc", "rho_s"), ("ah", "rho_h"))
    )
    loads = [
        replace(each, default=None, default_text="missing") if each.name == "nuc" else each
        for each in design.kind.fields
    ]
    block = InputBlock(
        sheet,
        4,
        replace(design, kind=replace(design.kind, fields=(*loads, *chosen), rules=rules), options=()),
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
    no_nuc = f'{given("nuc")}=""'
    checks = [each._replace(lacking=no_nuc) if "required" in each.label else each for each in checks]
    checks += _bearing_and_materials(block)
    blank = {name: f'{given(name)}=""' for name in ("nuc", "w", "plate")} | {"sustained": _lacks_reaction(block)}
    missing = "&".join(f'IF({test},", {name}","")' for name, test in blank.items())
    block.put_checks(top, checks, "Clause", "#,##0.00", "no design", f"MID({missing},3,99)")
    no_tension = '"Warning: nuc is 0. Most bearings restrain the member."'
    sheet.put(3, 0, Formula(f'IF(AND(ISNUMBER({given("nuc")}),N({given("nuc")})=0),{no_tension},"")'), "note")
    top = _proposed_bars(block, top + len(checks) + 2, required)
    _research_models(block, top)
    sheet.raw.fit_to_pages(1, 1)
    return book.close()


def _lacks_reaction(block: InputBlock) -> str:
    return f'AND(TRIM({block.cell("bearing")})="pad",{block.cell("sustained")}="")'


def _bearing_and_materials(block: InputBlock) -> list[Check]:
    given, force, stress = block.cell, block.unit(FORCE), block.unit(STRESS)
    on_pad = f'AND(TRIM({given("bearing")})="pad",{given("sustained")}<>"")'
    least = Formula(f"IF({on_pad},{block.call(_LEAST_TENSION)},0)")
    no_plate = f'OR({given("w")}="",{given("plate")}="")'
    yielding = Formula(block.text(flexural_yield(block.member.fy, block.member.us) / ES))
    strain = f"{block.call(CALCULATIONS['CORBEL_TIE_STRESS'])}*{block.size(STRESS)}/{ES}"
    weakest = Formula(block.call(CALCULATIONS["ACI_FC_MIN"], special='"FALSE"'))
    checks = (
        ("Least horizontal tension, against nuc", least, f"N({given('nuc')})", force, "16.2.2.3"),
        (
            "Vu, against the bearing's strength",
            Formula(given("vu")),
            f'IF({no_plate},"",{block.call(_BEARING)})',
            force,
            "22.8",
        ),
        ("Yield strain, against the tie's strain", yielding, strain, None, "22.2"),
        ("Least fc, against fc", weakest, given("fc"), stress, "19.2.1.1"),
    )
    lacking = f'OR({given("nuc")}="",{_lacks_reaction(block)})', no_plate, "", ""
    return [
        Check(label, demand, Formula(limit), unit, f"ACI 318-19, {clause}", lacks, "" if unit else "0.00000")
        for (label, demand, limit, unit, clause), lacks in zip(checks, lacking, strict=True)
    ]


def _proposed_bars(block: InputBlock, top: int, required: Mapping[str, str]) -> int:
    """Returns the row at which to go on."""
    sheet, count = block.sheet, CALCULATIONS["BAR_COUNT"]
    sheet.header(top, 0, ("Proposed bars, of each size", "Bar", "In the tie", "Stirrups", "Steel given: tie, stirrups"))
    for row, size in enumerate(_SIZES, top + 1):
        bar, tie, stirrups = (cell(row, column) for column in (1, 2, 3))
        needed = (block.call(count, area=area, bar=bar) for area in (required["ASC"], f"{required['AH']}/2"))
        areas = (block.call(CALCULATIONS["BAR_AREA"], bar=bar, count=each) for each in (tie, f"2*{stirrups}"))
        sheet.put(
            row, 0, "At least two bars, and closed stirrups of two legs" if row == top + 1 else None, "cell small"
        )
        sheet.put(row, 1, size, "input right", "@")  # as text, or 3/8 would become a date
        sheet.put_row(
            row,
            2,
            (Formula(f'IFERROR(MAX({each},{fewest}),"none")') for each, fewest in zip(needed, (2, 1), strict=True)),
        )
        sheet.put(
            row, 4, Formula("IFERROR(" + '&"; "&'.join(f"FIXED({area},2,TRUE)" for area in areas) + ',"")'), "cell"
        )
    return top + len(_SIZES) + 2


def _research_models(block: InputBlock, top: int) -> None:
    sheet, member = block.sheet, block.member
    sheet.header(top, 0, ("Nominal strength with the steel chosen", "Vn/Vu", "Vn", "Unit", "Standing", "Range"))
    area = f"({block.cell('b')}*{block.cell('d')})"
    typed = {"rho_s": f"{block.cell('asc')}/{area}", "rho_h": f"{block.cell('ah')}/{area}", "fyh": block.cell("fy")}
    typed["cap_stirrups"] = '"TRUE"'
    converted = {
        "rho_s": member.asc / member.bd,
        "rho_h": member.ah / member.bd,
        "fyh": member.fy,
        "cap_stirrups": True,
    }
    converted["nuc"] = otherwise(member.nuc, 0)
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
