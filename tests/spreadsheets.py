"""Reading and recalculating workbooks in ironcalc."""

import io
import re
import zipfile
from functools import cache

import ironcalc
import openpyxl
import pytest
from openpyxl.utils import coordinate_to_tuple


@cache
def without_cached_values(content):
    """The same workbook with the value stored beside each formula thrown away."""
    stripped = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stripped, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if name.startswith("xl/worksheets/sheet"):
                part = re.sub(
                    rb'(?: t="(?:str|b|e)")?(><f[^>]*/>|><f[^>]*>[^<]*</f>)<v>[^<]*</v>',
                    rb' t="str"\1<v>stale</v>',
                    part,
                )
            target.writestr(name, part)
    return stripped.getvalue()


class Recalculated:
    """A workbook in ironcalc, which starts with no cached values."""

    def __init__(self, content, folder):
        path = folder / "recalculated.xlsx"
        path.write_bytes(without_cached_values(content))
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


def cached_formula_values(content):
    """{(sheet, address): value} for every cell that holds a formula."""
    formulas = openpyxl.load_workbook(io.BytesIO(content))
    values = openpyxl.load_workbook(io.BytesIO(content), data_only=True)
    return {
        (sheet.title, cell.coordinate): values[sheet.title][cell.coordinate].value
        for sheet in formulas
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f"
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
