"""A user's formula as it must read in the new workbook, where it is sure to mean the same."""

import re
from collections.abc import Callable

from xlsxwriter.utility import quote_sheetname, xl_cell_to_rowcol, xl_col_to_name

from xlshear.sheets.schedule._own_work.moves import MOST_COLUMNS
from xlshear.sheets.schedule._own_work.package import Area
from xlshear.tables._reading.grid import MOST_ROWS

Follow = Callable[[str | None, Area], tuple[str, Area] | None]  # from a sheet, or the formula's own, and a range

_CORNER = re.compile(r"(\$?)([A-Z]{1,3})?(\$?)([1-9]\d*)?")
_REFERENCE = re.compile(r"(?:(?:'((?:[^']|'')+)'|([^'!:\[\]]+))!)?([$A-Z\d]+)(?::([$A-Z\d]+))?")
# These reach cells that the formula does not name, or ask about the file itself.
_UNSURE = {"INDIRECT", "OFFSET", "CELL", "INFO", "SHEET", "SHEETS", "FORMULATEXT", "ISFORMULA", "ANCHORARRAY"}
_UNSURE |= {"GETPIVOTDATA", "ADDRESS"}
_OF_PLACE = {"ROW", "COLUMN"}


def rewritten(formula: str, follow: Follow, *, moved: bool) -> str | None:
    """None if it is not sure. `moved` is whether its own cell has another address.

    Names, macros and our own functions may be missing from the new workbook, so a formula with any is not kept.
    """
    from openpyxl.formula.tokenizer import Tokenizer, TokenizerError
    from openpyxl.utils.formulas import FORMULAE

    try:
        tokens = Tokenizer(f"={formula}").items
    except (TokenizerError, IndexError):
        return None
    parts, called = [], set()
    for token in tokens:
        text: str | None = token.value
        if token.type == token.FUNC and token.subtype == token.OPEN:
            name = token.value[:-1].upper()
            called.add(name.removeprefix("_XLFN.").removeprefix("_XLWS."))
            if name not in FORMULAE and not re.fullmatch(r"_XLFN\.[\w.]+", name):
                return None
        elif token.type == token.OPERAND and token.subtype == token.RANGE and not token.value.startswith("_xlpm."):
            text = _reference(token.value, follow)
            moved |= text != token.value
        if text is None:
            return None
        parts.append(text)
    return None if called & _UNSURE or (moved and called & _OF_PLACE) else "".join(parts)


def _reference(text: str, follow: Follow) -> str | None:
    found = _REFERENCE.fullmatch(text)
    corners = [_CORNER.fullmatch(each) for each in found.groups()[2:] if each] if found else []
    first, last = (corners[0], corners[-1]) if corners else (None, None)
    if not found or not first or not last:
        return None
    has_column, has_row = bool(first[2] and last[2]), bool(first[4] and last[4])
    if not (has_column and has_row) and (len(corners) == 1 or not (has_column or has_row)):
        return None  # a name, such as FY
    top, left = xl_cell_to_rowcol(f"{first[2] or 'A'}{first[4] or 1}")
    bottom, right = xl_cell_to_rowcol(f"{last[2] or xl_col_to_name(MOST_COLUMNS - 1)}{last[4] or MOST_ROWS}")
    sheet = found[1].replace("''", "'") if found[1] else found[2]
    now = follow(sheet, (top, left, bottom, right)) if top <= bottom and left <= right else None
    if now is None:
        return None
    if now[1] == (top, left, bottom, right) and sheet in (None, now[0]):
        return text
    ends = [
        (end[1] + xl_col_to_name(column)) * has_column + f"{end[3] if has_column else end[1]}{row + 1}" * has_row
        for end, (row, column) in zip((first, last), (now[1][:2], now[1][2:]), strict=True)
    ]
    return (f"{quote_sheetname(now[0])}!" if sheet else "") + ":".join(ends[: len(corners)])
