"""What a workbook has besides its cells and comments. None of it is carried, so all of it is named."""

import re
from collections.abc import Iterator

from xlshear.catalogue import CALCULATIONS
from xlshear.sheets.schedule._own_work.losses import Kind, Loss
from xlshear.sheets.schedule._own_work.package import Package, area_of

_OUR_NAME = re.compile(r"_xl|_SHEAR_|XLSHEAR\.", re.IGNORECASE)  # Excel's own start with _xl
_OUR_SERIES = re.compile(rb">'?(Page data|Drawing|Chart data)'?!")
_PARTS = {
    "vbaProject": Kind.MACRO,
    "macrosheets/": Kind.MACRO,
    "externalLinks/": Kind.CONNECTION,
    "connections.xml": Kind.CONNECTION,
    "richData/richValueRel": Kind.PICTURE,  # placed in a cell
}
_LINKED = {
    **dict.fromkeys(("table", "pivotTable"), Kind.TABLE),
    **dict.fromkeys(("oleObject", "package", "control", "ctrlProp"), Kind.SHAPE),
    "image": Kind.PICTURE,
}
_DRAWN = {"pic": Kind.PICTURE, "graphicFrame": Kind.CHART, "sp": Kind.SHAPE, "cxnSp": Kind.SHAPE}


def of_workbook(package: Package) -> Iterator[Loss]:
    yield from (Loss(kind) for mark, kind in _PARTS.items() if any(mark in part for part in package.parts))
    for each in package.workbook.iterfind("{*}definedNames/*"):
        name = each.attrib["name"]
        if not (_OUR_NAME.match(name) or name.upper() in CALCULATIONS or each.get("hidden") in ("1", "true")):
            yield Loss(Kind.NAME, content=name)


def of_sheet(package: Package, sheet: str, *, generated: bool) -> Iterator[Loss]:
    """Only a sheet that is `generated` has charts of ours."""
    part = package.sheets[sheet]
    yield from (Loss(_LINKED[kind], sheet) for kind, _ in package.links(part).values() if kind in _LINKED)
    for drawing in package.linked(part, "drawing"):
        charts = {link: target for link, (kind, target) in package.links(drawing).items() if kind == "chart"}
        ours = {link for link, target in charts.items() if generated and _OUR_SERIES.search(package.xml(target))}
        for anchor in package.tree(drawing):
            if any(ours.intersection(chart.attrib.values()) for chart in anchor.iterfind(".//{*}chart")):
                continue
            row, column = (anchor.findtext(f".//{{*}}from/{{*}}{way}") for way in ("row", "col"))
            kind = next((kind for tag, kind in _DRAWN.items() if anchor.find(f".//{{*}}{tag}") is not None), Kind.SHAPE)
            yield Loss(kind, sheet, (int(row), int(column)) if row and column else None)


def after_cells(xml: bytes, sheet: str, *, own: bool) -> Iterator[Loss]:
    """The rules of a sheet of ours are written anew, so only those of the user's `own` are named."""
    rest = xml[xml.rfind(b"</sheetData>") + 1 :]
    for reference in re.findall(rb'<hyperlink\b[^>]*?\bref="([^"]+)"', rest):
        yield Loss(Kind.LINK, sheet, area_of(reference.decode())[:2])
    if own and re.search(rb"[<:](conditionalFormatting|dataValidation|sparkline)\b", rest):
        yield Loss(Kind.RULE, sheet)
