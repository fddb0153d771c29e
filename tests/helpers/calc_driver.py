"""Runs under LibreOffice's Python: takes one statement a line as JSON, and answers with its value."""

import json
import sys
import time

import uno
from com.sun.star.beans import PropertyValue

ERRORS = {
    502: "#VALUE!",
    503: "#NUM!",
    504: "#VALUE!",
    519: "#VALUE!",
    524: "#REF!",
    525: "#NAME?",
    532: "#DIV/0!",
    32767: "#N/A",
}


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        except Exception:
            time.sleep(0.2)
    raise TimeoutError("LibreOffice did not start")


class Session:
    def __init__(self, desktop):
        self.desktop, self.document = desktop, None

    def open(self, path):
        if self.document:
            self.document.close(True)
        url = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, (PropertyValue(Name="Hidden", Value=True),))

    def _range(self, sheet, address):
        sheets = self.document.Sheets
        return (sheets.getByName(sheet) if sheet else sheets.getByIndex(0)).getCellRangeByName(address)

    def set(self, sheet, address, value):
        cells = self._range(sheet, address)
        if ":" in address:
            cells.setArrayFormula(value)
        elif isinstance(value, str) and not value.startswith("="):
            cells.setString(value)
        else:
            cells.setFormula("" if value is None else str(value))

    def paste(self, sheet, rows):
        """From A1. Text that starts with = is a formula."""
        cells = self.document.Sheets.getByName(sheet).getCellRangeByPosition(0, 0, len(rows[0]) - 1, len(rows) - 1)
        cells.setDataArray([["" if cell is None else cell for cell in row] for row in rows])
        for i, row in enumerate(rows):
            for j in (j for j, cell in enumerate(row) if str(cell).startswith("=")):
                cells.getCellByPosition(j, i).setFormula(row[j])

    def get(self, sheet, address):
        cells = self._range(sheet, address)
        rows = [list(row) for row in cells.getDataArray()]
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                if value is None:
                    code = cells.getCellByPosition(j, i).getError()
                    row[j] = ERRORS.get(code, f"Err:{code}")
        return rows if ":" in address else rows[0][0]

    def copy(self, sheet, source, target):
        cells = self._range(sheet, source)
        cells.Spreadsheet.copyRange(self._range(sheet, target).CellAddress, cells.RangeAddress)

    def reshape(self, sheet, lines, change, index):
        """Inserts or removes one of the Rows or Columns, counted from 0."""
        getattr(getattr(self.document.Sheets.getByName(sheet), lines), f"{change}ByIndex")(index, 1)

    def hide_row(self, sheet, index):
        self.document.Sheets.getByName(sheet).Rows.getByIndex(index).IsVisible = False

    def save_to(self, path):
        self.document.storeToURL(f"file://{path}", (PropertyValue(Name="FilterName", Value="Calc MS Excel 2007 XML"),))

    def recalculate(self):
        self.document.calculateAll()

    def print_to(self, path):
        self.document.storeToURL(f"file://{path}", (PropertyValue(Name="FilterName", Value="calc_pdf_Export"),))

    def quit(self):
        self.desktop.terminate()


if __name__ == "__main__":
    session = Session(connect(sys.argv[1]))
    for line in sys.stdin:
        name, args = json.loads(line)
        print(json.dumps(getattr(session, name)(*args)), flush=True)
