"""slender-wall.xlsx: curvature demand, base strain and confinement of a slender or flag wall."""

from dataclasses import replace

from xlshear import language
from xlshear.catalogue import CALCULATIONS
from xlshear.quantities.units import FORCE
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.inputs import Check, InputBlock
from xlshear.sheets.start import start_sheet
from xlshear.sheets.templates.closed_forms import SCIENTIFIC, ClosedForms
from xlshear.slender.strains import DS60_AXIAL_RATIO, DS60_STRAIN
from xlshear.walls.leiva import FAILURES
from xlshear.walls.wall import WALL

_EXAMPLE = {
    **{
        "units": "SI",
        "hw": 16_000,
        "lw": 6000,
        "tw": 300,
        "fc": 30,
        "rho_h": 0.0025,
        "fyh": 420,
        "rho_v": 0.0025,
        "fyv": 420,
    },
    **{
        "axial": 6000,
        "lb": 500,
        "tb": 300,
        "rho_b": 0.04,
        "fyb": 420,
        "du": 130,
        "lx": 1200,
        "hx": 2000,
        "load": "point",
    },
}
_METHODS = {
    "simple": "DS 60, simple",
    "hinge": "DS 60, with a hinge",
    "massone": "Massone and Alfaro",
    "flag_hinge": "Flag wall, hinge over the opening",
    "flag_limited": "Flag wall, limited hinge",
}
_START = (
    (
        "How to use it",
        [
            "On the Wall sheet, type the wall and its design roof displacement in the yellow cells. For a flag "
            "wall, which is shorter at its base, give the full length lw and the opening lx by hx. Leave those two "
            "blank for a rectangular wall.",
            "The sheet gives the curvature demand, the strain at the base with shear's effect, the limits of DS 60 "
            "and the length to confine. The Charts sheet has strain against drift, and shear strength against "
            "ductility.",
        ],
    ),
    (
        "What is not covered",
        [
            "A central opening. Ahumada gives no equation for it, and finds more compression than in a solid wall. "
            "Use pushover.xlsx for that.",
            "The source leaves open the curvature below and just above yield. Here the wall is elastic up to the "
            "yield displacement, and its curvature is never under the yield curvature beyond it.",
            "Shear's factor Fc was calibrated on walls confined as DS 60 asks. Ahumada finds it not worth applying "
            "where the strain stays under 0.003.",
        ],
    ),
    ("Sources", ["Ahumada (2014), chapters 1, 2, 5, 6 and 8, for DS 60 as well. Leiva and Montaño (2001)."]),
)


def _inputs(sheet: Sheet) -> InputBlock:
    strain = CALCULATIONS["SLENDER_STRAIN"]
    more = [strain.by_name[name] for name in ("du", "lx", "hx", "load", "method", "shear_effect")]
    more.append(
        replace(strain.by_name["c"], meaning="Depth of the neutral axis", default=None, default_text="from the section")
    )
    fields = (
        *(strain.by_name["lw"] if field.name == "lw" else field for field in WALL.fields if field.name != "ends"),
        *more,
    )
    holder = type("Both", (WALL.holder, strain.kind.holder), {})
    kind = replace(WALL, fields=fields, rules=(*WALL.rules, *strain.all_rules), holder=holder)
    return InputBlock(sheet, 4, replace(strain, kind=kind, options=(), rules=()), _EXAMPLE)


def slender_wall_workbook(portable: bool) -> bytes:
    book = Book("xlshear: slender wall", portable=portable)
    start_sheet(book, "Slender and flag walls", "Curvature demand, strain at the base and confinement.", _START)
    sheet = book.sheet("Wall", (46, 12, 12, 11, 32, 52))
    sheet.title("Slender wall", "Type in the yellow cells. Changing the units does not convert what is typed.")
    wall = ClosedForms(_inputs(sheet))
    row = _results(wall, wall.block.end + 1)
    _checks(wall, row + 1)
    _methods(wall, row + 5)
    sheet.raw.fit_to_pages(1, 1)
    _charts(book.sheet("Charts", (10, 14, 14, 11, 4, 11, 14, 14, 14, 14)), wall)
    return book.close()


def _results(wall: ClosedForms, top: int) -> int:
    sheet = wall.block.sheet
    sheet.header(top, 0, ("Result", "Name", "Value", "Unit", "Source", "Range"))
    for row, line in enumerate(wall.lines(), top + 1):
        wall.derived[line.key] = sheet.ref(row, 2)
        status = wall.range_status(line.ranged, sheet.ref(row, 2)) if line.ranged else None
        sheet.put_row(
            row, 0, (line.label, language.Verbatim(line.key), None, wall.block.unit(line.quantity), line.source, status)
        )
        sheet.put(row, 2, Formula(line.text), "result right", line.number)
    return row + 1


def _checks(wall: ClosedForms, top: int) -> None:
    sheet = wall.block.sheet
    limits = (("Compressive strain at the base", "strain", DS60_STRAIN), ("Axial load ratio", "n", DS60_AXIAL_RATIO))
    checks = [
        Check(label, Formula(wall.derived[key]), limit, None, "DS 60, as given by Ahumada (2014)")
        for label, key, limit in limits
    ]
    wall.block.put_checks(top, checks, "Source", "0.0000", "no result")
    outside = f'COUNTIF({sheet.ref(wall.block.end, 5, top)},"outside its range")>0'
    sheet.across(2, 4, 5, Formula(f'IF({outside}," Some results are outside their range.","")'), "note")


def _methods(wall: ClosedForms, top: int) -> None:
    sheet = wall.block.sheet
    sheet.header(
        top, 0, ("The five curvature methods", "Curvature", "Strain", "To confine", "Typed as method", "Range")
    )
    for row, (method, label) in enumerate(_METHODS.items(), top + 1):
        texts = [wall.call(f"SLENDER_{name}", method=f'"{method}"') for name in ("PHI_U", "STRAIN", "CONFINE")]
        if method.startswith("flag"):
            texts = [f'IF({wall.block.cell("lx")}=0,"no opening",{text})' for text in texts]
        status = wall.range_status("SLENDER_PHI_U", cell(row, 1), method=method)
        sheet.put_row(
            row, 0, (label, *map(Formula, texts), method, status), "cell", ("", SCIENTIFIC, "0.00000", "#,##0.0")
        )


def _charts(sheet: Sheet, wall: ClosedForms) -> None:
    block = wall.block
    sheet.title("Charts", "Both follow the Wall sheet.")
    top, drifts = 22, [round(0.001 * i, 3) for i in range(1, 21)]
    sheet.header(top, 0, ("Drift", "Strain with shear's effect", "Strain without it", "DS 60 limit"), 2)
    for row, drift in enumerate(drifts, top + 1):
        moved = f"{cell(row, 0)}*{block.cell('hw')}"
        strains = (
            Formula(wall.call("SLENDER_STRAIN", du=moved, shear_effect=f'"{effect}"')) for effect in ("TRUE", "FALSE")
        )
        sheet.put_row(row, 0, (drift, *strains, DS60_STRAIN), "cell", ("0.0%", "0.0000", "0.0000", "0.000"))
    last = top + len(drifts)
    names = ("with shear's effect", "without it", "DS 60 limit")
    series = [
        Series(name, sheet.ref(top + 1, 0, last), sheet.ref(top + 1, column, last), "line")
        for column, name in enumerate(names, 1)
    ]
    charts.scatter(
        sheet,
        (3, 0),
        "Strain at the base against drift",
        ("Roof drift", "Compressive strain"),
        series,
        (385, 360),
        x_format="0.0%",
    )

    span = f"IF({block.text(block.member.load == 'point')},1,2/3)*{block.cell('hw')}"
    sheet.header(top, 5, ("Curvature ductility", "Shear strength", "Flexural strength", "Unit"), 2)
    for row, ductility in enumerate(range(7), top + 1):
        shear = wall.at_base("LEIVA_VN", ductility=f'IF({cell(row, 5)}=0,"",{cell(row, 5)})', shear_span=span)
        line = (ductility, Formula(shear), Formula(wall.at_base("FLEXURE_VN", shear_span=span)), block.unit(FORCE))
        sheet.put_row(row, 5, line, "cell", ("0", "#,##0.0", "#,##0.0"))
    series = [
        Series(name, sheet.ref(top + 1, 5, top + 7), sheet.ref(top + 1, column, top + 7), "line")
        for column, name in ((6, "shear strength"), (7, "flexural strength"))
    ]
    charts.scatter(
        sheet,
        (3, 5),
        "Leiva and Montaño: strength against ductility",
        ("Curvature ductility", "Lateral force"),
        series,
        (485, 360),
    )
    member = block.member
    shear_span = member.hw * (1 - (member.load != "point") / 3)
    lines = (
        ("Failure class", _in_words(wall.at_base("LEIVA_CLASS", shear_span=span))),
        ("Ductility at the crossing (6: none)", wall.at_base("LEIVA_DUCTILITY", shear_span=span)),
        ("Range of the model", block.range_words(CALCULATIONS["LEIVA_CLASS"], lw=member.base, shear_span=shear_span)),
    )
    for row, (label, text) in enumerate(lines, top + 9):
        sheet.across(row, 5, 7, label, "cell")
        sheet.across(row, 8, 9, Formula(text), "result right", "0.0")
    sheet.put(top + 13, 5, f"Its range: {CALCULATIONS['LEIVA_CLASS'].range_text}.", "note")
    sheet.raw.fit_to_pages(1, 1)


def _in_words(failure: str) -> str:
    """The function answers in English."""
    text = failure
    for word in FAILURES if language.current() != "en" else ():
        text = f'IF(EXACT({failure},"{language.final(word)}"),"{language.final(language.word(word))}",{text})'
    return text
