"""The few things that we need of XlsxWriter and that it does not offer."""

from typing import Any, NamedTuple
from xml.sax.saxutils import escape

import xlsxwriter.worksheet
from xlsxwriter.utility import xl_rowcol_to_cell_fast

_TALLEST_ROW = 409  # points
_ERRORS = ("#N/A", "#VALUE!", "#NUM!", "#DIV/0!", "#REF!", "#NAME?", "#NULL!")


class Formula(NamedTuple):
    """A cell as the file stores it. XlsxWriter's charts know it by this class name."""

    text: str  # empty in the cells that share the formula of another, or that its array fills
    format: Any
    value: Any
    marks: str = ""  # the attributes of the formula's element
    dynamic: bool = False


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
    def put_formula(self, row: int, column: int, formula: Formula) -> None:
        self._check_dimensions(row, column)
        self.table[row][column] = formula
        self.has_dynamic_arrays: bool = self.has_dynamic_arrays or formula.dynamic

    def put_value(self, row: int, column: int, value: Any, look: Any) -> None:
        """A formula's result, without the formula."""
        if isinstance(value, str):
            (self.write_string if value else self.write_blank)(row, column, value, look)
        else:
            (self.write_boolean if isinstance(value, bool) else self.write_number)(row, column, value, look)

    def put_rows(self, last_row: int, last_column: int, xml: str) -> None:
        """Ready-made rows, after those written so far, in a sheet that is written row after row."""
        self._write_single_row(last_row + 1)
        self._check_dimensions(last_row + 1, last_column, ignore_row=True)
        self.dim_rowmax = last_row
        self.fh.write(xml)

    def set_row(self, row: int, height: float | None = None, *args: Any) -> None:
        super().set_row(row, height and min(height, _TALLEST_ROW), *args)

    def _write_cell(self, row: int, col: int, cell: Any) -> None:
        if type(cell) is not Formula:
            super()._write_cell(row, col, cell)
            return
        value = cell.value
        if isinstance(value, str):  # even "", which unmarked would read as never calculated
            kind, value = ' t="e"' if value in _ERRORS else ' t="str"', escape(value)
        else:
            kind, value = (' t="b"', int(value)) if isinstance(value, bool) else ("", f"{value:.12g}")
        place, style = xl_rowcol_to_cell_fast(row, col), cell.format._get_xf_index()
        formula = f"<f{cell.marks}>{escape(cell.text)}</f>" if cell.text else f"<f{cell.marks}/>" * bool(cell.marks)
        kind += ' cm="1"' if cell.dynamic else ""
        self.fh.write(f'<c r="{place}" s="{style}"{kind}>{formula}<v>{value}</v></c>')
