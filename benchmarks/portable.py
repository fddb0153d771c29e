"""Writes a workbook of calls on single cells with whichever xlshear is on the path: NAME COUNT FILE."""

import sys
from pathlib import Path

from xlshear.catalogue import CALCULATIONS
from xlshear.data import database_fields
from xlshear.sheets.book import Book, Formula, cell

name, count, path = sys.argv[1], int(sys.argv[2]), Path(sys.argv[3])
kind = CALCULATIONS[name].kind
tests = database_fields(kind.name)
columns = [tests[field.name] for field in kind.fields if field.name in tests]
book = Book(name, portable=True)
sheet = book.sheet("S")
for row in range(count):
    sheet.put_row(row, 0, (column[row * 7 % len(column)] for column in columns))
    sheet.put(row, 20, Formula(f"{name}({','.join(cell(row, i) for i in range(len(columns)))})", shown=0))
path.write_bytes(book.close())
