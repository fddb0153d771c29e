"""Holds a workbook to the limits that Microsoft publishes for Excel, and to the way that Excel stores things."""

import io
import re
import zipfile
from xml.etree import ElementTree

from openpyxl.utils import FORMULAE, range_boundaries

from xlshear.functions import FUNCTIONS

# Newer than Excel 2007, so stored with a prefix.
PREFIXED = {
    *("LAMBDA", "LET", "ISOMITTED", "MAKEARRAY", "REDUCE", "SEQUENCE", "NUMBERVALUE", "ISFORMULA", "MAP", "BYROW"),
    *("HSTACK", "VSTACK", "TAKE", "DROP", "CHOOSECOLS", "CHOOSEROWS", "UNIQUE", "XMATCH", "SORTBY", "TEXTJOIN", "SCAN"),
    "TEXTSPLIT",
    *("ANCHORARRAY", "_xlws.FILTER", "_xlws.SORT", "MAXIFS", "MINIFS"),
}
ARGUMENTS = {"IF": (2, 3), "IFERROR": (2, 2), "INDEX": (2, 4), "MATCH": (2, 3), "COUNTIF": (2, 2), "CHOOSE": (2, 255)}
ARGUMENTS |= dict.fromkeys(("ABS", "SQRT", "NOT", "ISNUMBER", "ISERROR", "TYPE", "N", "TRIM", "LN", "EXP"), (1, 1))
_PIECE = re.compile(r"""("(?:[^"]|"")*")|'(?:[^']|'')*'|([\w.\\]*)([({])|([)}])|(,)|([\w.$\\]+)|\S""")
_LIKE_A_CELL = re.compile(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|true|false", re.IGNORECASE)


def _formula_faults(text, lambdas, called):
    """`lambdas` has each defined function's least and most arguments. `called` collects those that are used."""
    if len(text) > 8192:
        yield "over 8,192 characters"
    open_calls, size, declared = [], 0, set()  # each call: name, arguments so far, names that it has declared
    pieces = list(_PIECE.finditer(text))
    for piece, following in zip(pieces, [*pieces[1:], None], strict=True):
        string, name, opens, closes, comma, word = piece.groups()
        size += 3 + 2 * len(string) if string else 15 if word and "$" in word else 9 if word or opens else 1
        if string and len(string.replace('""', '"')) > 257:
            yield "a text over 255 characters"
        elif opens:
            open_calls.append([name, 0 if following and following[4] else 1, []])
            if sum(bool(call[0]) for call in open_calls) > 64:
                yield "nested over 64 deep"
        elif comma and open_calls:
            open_calls[-1][1] += 1
        elif word and word.startswith(("_xlpm.", "_xlop.")):
            call, local = open_calls[-1] if open_calls else ["", 0, []], word[6:].lower()
            declares = call[0] == "_xlfn.LAMBDA" or (call[0] == "_xlfn.LET" and call[1] % 2 == 1)
            if declares and following and following[5] and text[piece.start() - 1] in "(,":
                if local in declared or _LIKE_A_CELL.fullmatch(local):
                    yield f"the local name {local}"
                declared.add(local)
                call[2].append(local)
            elif local not in declared:
                yield f"{local} is not declared"
        elif closes:
            if not open_calls:
                yield "unbalanced brackets"
                return
            name, count, own = open_calls.pop()
            declared -= set(own)
            least, most = lambdas.get(name) or ARGUMENTS.get(name, (0, 253 if name.startswith("_xlfn") else 255))
            called.update([name] * (name in lambdas))
            built_in = name[6:] in PREFIXED if name.startswith("_xlfn.") else name in FORMULAE and name not in PREFIXED
            from_add_in = name in FUNCTIONS and not lambdas
            if name and not (built_in or from_add_in or name in lambdas or name[6:].lower() in declared):
                yield f"the unknown function {name}"
            elif name and not least <= count <= most or (name == "_xlfn.LET" and count % 2 == 0):
                yield f"{name} with {count} arguments"
    if open_calls:
        yield "unbalanced brackets"
    if size > 16_384:
        yield "perhaps over 16,384 bytes as Excel stores it"


def _name_faults(book, lambdas):
    names = list(book.iterfind(".//{*}definedName"))
    if len({(name.get("name").lower(), name.get("localSheetId")) for name in names}) < len(names):
        yield "a name is defined twice"
    for name in names:
        if parameters := re.match(r"_xlfn\.LAMBDA\(((?:_xl(?:pm|op)\.\w+,)*)", name.text):
            lambdas[name.get("name")] = parameters[1].count("_xlpm."), parameters[1].count(",")
            if re.search(r"_xlop\..*_xlpm\.", parameters[1]):
                yield f"{name.get('name')}: a required argument after an optional one"
    for name in (name for name in names if not name.get("name").startswith("_xlnm.")):
        text = name.get("name")
        if not re.fullmatch(r"(?!_xl)[A-Za-z_][\w.]{0,254}", text, re.IGNORECASE) or _LIKE_A_CELL.fullmatch(text):
            yield f"the name {text}"
        if len(name.get("comment", "")) > 255:
            yield f"{text}: a comment over 255 characters"
        yield from (f"{text}: {fault}" for fault in _formula_faults(name.text, lambdas, set()))
    for sheet in book.iterfind(".//{*}sheet"):
        if not re.fullmatch(r"[^\[\]:*?/\\]{1,31}", sheet.get("name")):
            yield f"the sheet name {sheet.get('name')}"


def _sheet_faults(sheet, lambdas):
    space, seen = sheet.tag.removesuffix("worksheet"), {}
    has_table = sheet.find(space + "tableParts") is not None
    for cell in sheet.iter(space + "c"):
        kind, value, formula = cell.get("t", "n"), cell.findtext(space + "v"), cell.findtext(space + "f")
        if kind == "n" and value is not None and not re.fullmatch(r"-?\d+\.?\d*(e[-+]?\d+)?", value, re.IGNORECASE):
            yield f"{cell.get('r')}: text in a number cell"
        if (kind == "b" and value not in ("0", "1")) or len(
            "".join(cell.itertext()) if kind == "inlineStr" else ""
        ) > 32_767:
            yield f"{cell.get('r')}: a value that its kind of cell cannot hold"
        if formula:
            shape = re.sub(r"(?<=[A-Z])\d+\b", "", formula)
            if shape not in seen:
                seen[shape] = set()
                yield from (f"{cell.get('r')}: {fault}" for fault in _formula_faults(formula, lambdas, seen[shape]))
            if bool(seen[shape] and not has_table) and not cell.get("cm") or (has_table and cell.get("cm")):
                yield f"{cell.get('r')}: a LAMBDA call stored as a legacy formula, or a dynamic one in a table"
    if any(float(row.get("ht", 0)) > 409.5 for row in sheet.iter(space + "row")):
        yield "a row over 409 points"
    if any(float(column.get("width", 0)) > 255.8 for column in sheet.iter(space + "col")):
        yield "a column over 255 wide"
    if any(len(rule.text) > 257 for rule in sheet.iter(space + "formula1")):
        yield "a list over 255 characters"
    for rule in sheet.iter(space + "formula"):
        yield from _formula_faults(rule.text, lambdas, set())
        if "!" in re.sub('"[^"]*"', "", rule.text):
            yield "a conditional format that looks at another sheet"
    merged = [
        (row, column)
        for left, top, right, bottom in (range_boundaries(each.get("ref")) for each in sheet.iter(space + "mergeCell"))
        for row in range(top, bottom + 1)
        for column in range(left, right + 1)
    ]
    if len(set(merged)) < len(merged):
        yield "merged ranges overlap"


def faults(content):
    """All that is wrong with an xlsx or xlam file, in words."""
    lambdas = {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if name.endswith(".xml")}
    found = list(_name_faults(ElementTree.fromstring(parts["xl/workbook.xml"]), lambdas))
    for name, part in parts.items():
        if name.startswith("xl/worksheets/sheet"):
            found += (f"{name} {fault}" for fault in _sheet_faults(ElementTree.fromstring(part), lambdas))
            found += ["dynamic formulas with no metadata"] * (b' cm="' in part and "xl/metadata.xml" not in parts)
        elif name.startswith("xl/tables/"):
            headers = [each.get("name").lower() for each in ElementTree.fromstring(part).iterfind(".//{*}tableColumn")]
            found += [f"{name}: a header is repeated"] * (len(set(headers)) < len(headers))
    return found
