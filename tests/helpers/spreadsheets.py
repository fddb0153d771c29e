"""Reading and recalculating workbooks in ironcalc."""

import html
import io
import re
import zipfile
from functools import cache

import ironcalc
import openpyxl
import pytest
from openpyxl.utils import coordinate_to_tuple


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


@cache
def without_cached_values(content):
    """The same workbook with the value stored beside each formula thrown away."""
    parts = parts_of(content)
    for name in parts:
        if name.startswith("xl/worksheets/sheet"):
            parts[name] = re.sub(
                rb'(?: t="(?:str|b|e)")?( cm="1")?(><f[^>]*/>|><f[^>]*>[^<]*</f>)<v>[^<]*</v>',
                rb' t="str"\1\2<v>stale</v>',
                parts[name],
            )
    return zipped(parts)


def without_unused_functions(content):
    """ironcalc takes seconds to parse the whole library of a portable workbook."""
    parts = parts_of(content)
    definition = re.compile(rb'<definedName name="([^"]+)"[^>]*>(_xlfn\.LAMBDA\(.*?)</definedName>', re.DOTALL)
    unused = dict(definition.findall(parts["xl/workbook.xml"]))
    texts = [definition.sub(b"", part) for name, part in parts.items() if re.match("xl/work(book|sheets/)", name)]
    while texts:
        texts += [unused.pop(name) for name in set(re.findall(rb"[A-Za-z_][\w.]*", texts.pop())) & unused.keys()]
    pruned = definition.sub(lambda found: found[0] * (found[1] not in unused), parts["xl/workbook.xml"])
    return zipped(parts | {"xl/workbook.xml": pruned})


class Recalculated:
    """A workbook in ironcalc, which starts with no cached values. `whole` keeps the functions that it never calls."""

    def __init__(self, content, folder, whole=False):
        path = folder / "recalculated.xlsx"
        path.write_bytes(without_cached_values(content if whole else without_unused_functions(content)))
        self.model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
        self.sheets = [sheet["name"] for sheet in self.model.get_worksheets_properties()]
        self._stale = True

    def _place(self, sheet, address):
        return self.sheets.index(sheet), *(coordinate_to_tuple(address) if isinstance(address, str) else address)

    def get(self, sheet, address):
        if self._stale:
            self.model.evaluate()
            self._stale = False
        return self.model.get_cell_value(*self._place(sheet, address))

    def paste(self, sheet, rows):
        for i, row in enumerate(rows, 1):
            for j in (j for j, cell in enumerate(row, 1) if cell is not None):
                self.set(sheet, (i, j), row[j - 1])

    def set(self, sheet, address, value):
        place = self._place(sheet, address)
        if value is None:
            self.model.clear_cell_contents(*place)
        elif isinstance(value, bool):
            self.model.update_cell_with_bool(*place, value)
        elif not isinstance(value, str):
            self.model.update_cell_with_number(*place, float(value))
        elif value.startswith("="):
            self.model.set_user_input(*place, value)
        else:
            self.model.update_cell_with_text(*place, value)
        self._stale = True


class InFormulon:
    """The same in a second engine, which reads optional parameters as Excel shows them."""

    def __init__(self, content, profile=None):
        import formulon

        parts = parts_of(without_cached_values(content))
        copy = zipped({name: re.sub(rb"_xlop\.(\w+)", rb"[_xlpm.\1]", part) for name, part in parts.items()})
        self.book, self.sheets = formulon.Workbook.load(copy), list(_sheet_parts(content))
        if profile:
            self.book.set_excel_profile_id(profile)
        self._stale = True

    def _place(self, sheet, address):
        row, column = coordinate_to_tuple(address) if isinstance(address, str) else address
        return self.sheets.index(sheet), row - 1, column - 1

    def get(self, sheet, address):
        if self._stale:
            self.book.recalc()
            self._stale = False
        value = self.book.get_value(*self._place(sheet, address))
        return value.to_python() if value.error_code is None else _FORMULON_ERRORS.get(value.error_code, "#OTHER")

    def set(self, sheet, address, value):
        kind = (
            "blank"
            if value is None
            else "bool"
            if isinstance(value, bool)
            else "formula"
            if str(value).startswith("=")
            else "text"
            if isinstance(value, str)
            else "number"
        )
        getattr(self.book, f"set_{kind}")(*self._place(sheet, address), *([] if value is None else [value]))
        self._stale = True

    paste = Recalculated.paste


_FORMULON_ERRORS = dict(enumerate(("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")))
_FORMULA_CELL = re.compile(r'<c r="(\w+)"([^>]*)>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)<v>([^<]*)</v>')


def _sheet_parts(content):
    """By name, for a workbook whose parts are numbered in the order of its sheets, as XlsxWriter's are."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = re.findall(r'<sheet name="([^"]*)"', archive.read("xl/workbook.xml").decode())
        return {name: archive.read(f"xl/worksheets/sheet{i}.xml") for i, name in enumerate(names, 1)}


def cached_formula_values(content):
    """{(sheet, address): value} for every cell that holds a formula."""

    def value(marks, text):
        return text == "1" if 't="b"' in marks else html.unescape(text) if 't="' in marks or not text else float(text)

    return {
        (sheet, address): value(marks, text)
        for sheet, part in _sheet_parts(content).items()
        for address, marks, text in _FORMULA_CELL.findall(part.decode())
    }


def same(found, expected, rel=1e-9):
    if isinstance(expected, int | float) and not isinstance(expected, bool):
        return isinstance(found, int | float) and found == pytest.approx(expected, rel=rel, abs=1e-12)
    return (found or "") == (expected or "")


@cache
def _texts(content, sheet):
    rows = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)[sheet].iter_rows(
        max_col=2, values_only=True
    )
    return list(enumerate(rows, 1))


def cell_beside(content, sheet, label, column):
    """The address in this column of the first row that has the label in column A or B."""
    return next(f"{column}{number}" for number, cells in _texts(content, sheet) if label in cells)
