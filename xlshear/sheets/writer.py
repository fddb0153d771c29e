"""The few things that we need of XlsxWriter and that it does not offer."""

import io
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, NamedTuple

import xlsxwriter.worksheet
from xlsxwriter.utility import xl_rowcol_to_cell_fast

from xlshear.errors import InputError
from xlshear.sheets._columns import MARK, Column, Mixed, Row, Rows
from xlshear.sheets.bulk import _escaped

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
    fh: Any

    def __init__(self) -> None:
        super().__init__()
        self._columns: list[Column] = []
        self._rows: Rows | None = None  # once the sheet is written, if it has such columns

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
        ending = _formula_ending(cell.text, cell.format._get_xf_index(), cell.value, cell.marks, cell.dynamic)
        self.fh.write(f'<c r="{xl_rowcol_to_cell_fast(row, col)}{ending}')

    def _put_cell(self, row: int, column: int, cell: Any) -> None:
        """One that another sheet holds."""
        self._check_dimensions(row, column)
        self.table[row][column] = cell

    def _put_column(self, column: Column) -> None:
        if self._check_dimensions(column.top, column.place) or self._check_dimensions(column.end - 1, column.place):
            raise InputError(f"The sheet {self.name} would have more rows or columns than Excel allows.")
        self._columns.append(column)

    def _put_spill(self, top: int, place: int, values: list[Any], look: Any) -> None:
        """The values saved in the cells that a formula above them fills."""
        ending = lru_cache(maxsize=None, typed=True)(partial(_formula_ending, "", look._get_xf_index()))
        self._put_column(Column(top, place, Mixed(values, list(map(ending, values)))))

    def _shared_text(self, text: str) -> int:
        fitting = text.encode("utf-16-le", "replace")[: 2 * self.xls_strmax].decode("utf-16-le", "ignore")
        return int(self.str_table._get_shared_string_index(fitting))

    def _get_range_data(self, top: int, left: int, bottom: int, right: int) -> Any:
        """What a chart saves of its cells, which XlsxWriter looks for among its own."""
        own, long = super()._get_range_data, [column for column in self._columns if column.place == left == right]
        if not long:
            return own(top, left, bottom, right)
        cells = {row: cell for column in long for row, cell in enumerate(column.content.cells, column.top)}
        return [cells[row] if row in cells else (*own(row, left, row, left), None)[0] for row in range(top, bottom + 1)]

    def _write_rows(self) -> None:
        """With long columns, the rows are set aside for `_columns.packed`."""
        if not self._columns:
            super()._write_rows()
            return
        written = {}
        for row in sorted({*self.table, *self.row_info}):
            cells = {col: self._xml_of(self._write_cell, row, col, cell) for col, cell in self.table[row].items()}
            written[row] = Row(self._xml_of(self._write_row, row, None, self.row_info.get(row)), cells)
        self._rows = Rows(self._columns, written)
        self.fh.write(MARK)

    def _xml_of(self, write: Callable[..., None], *args: Any) -> str:
        file, self.fh = self.fh, io.StringIO()
        write(*args)
        text, self.fh = self.fh.getvalue(), file
        return text


def _formula_ending(text: str, style: int, value: Any, marks: str = "", dynamic: bool = False) -> str:
    """A cell's XML, from the end of its address."""
    if isinstance(value, str):  # even "", which unmarked would read as never calculated
        kind, value = ' t="e"' if value in _ERRORS else ' t="str"', _escaped(value)
    else:
        kind, value = (' t="b"', int(value)) if isinstance(value, bool) else ("", f"{value:.12g}")
    formula = f"<f{marks}>{_escaped(text)}</f>" if text else f"<f{marks}/>" * bool(marks)
    kind += ' cm="1"' if dynamic else ""
    return f'" s="{style}"{kind}>{formula}<v>{value}</v></c>'
