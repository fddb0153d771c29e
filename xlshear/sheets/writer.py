"""The few things that we need of XlsxWriter and that it does not offer."""

from typing import Any

import xlsxwriter.worksheet
from xlsxwriter.utility import xl_rowcol_to_cell_fast


class Workbook(xlsxwriter.Workbook):
    """Adds the comment that Excel shows as a named function's help."""

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.comments: dict[str, str] = {}

    def _write_defined_name(self, defined_name: list[Any]) -> None:
        name, _, text, _ = defined_name
        if name in self.comments:
            self._xml_data_element("definedName", text, [("name", name), ("comment", self.comments[name])])
        else:
            super()._write_defined_name(defined_name)


class Worksheet(xlsxwriter.worksheet.Worksheet):
    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        """Our formulas are already as the file stores them."""
        return formula.removeprefix("=")

    def _write_cell(self, row: int, col: int, cell: Any) -> None:
        """Marks a formula's cached "" as text. Left unmarked, it reads as never calculated."""
        if type(cell).__name__ == "Formula" and cell.value == "":
            style = [("s", cell.format._get_xf_index())] if cell.format else []
            self._xml_formula_element(cell.formula, "", [("r", xl_rowcol_to_cell_fast(row, col)), *style, ("t", "str")])
        else:
            super()._write_cell(row, col, cell)
