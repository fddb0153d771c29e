"""One member of the schedule, drawn above the meanings of its inputs."""

from collections.abc import Mapping
from types import SimpleNamespace

from xlshear.algebra.frames import or_zero
from xlshear.algebra.symbols import variable
from xlshear.drawings import figure_of
from xlshear.schedule._reading.subjects import Subject
from xlshear.sheets.book import Book, Formula, Sheet
from xlshear.sheets.drawing import draw
from xlshear.sheets.schedule.layout import FIRST_ROW, tables_of
from xlshear.sheets.schedule.page import value_cells

_ROW, _SIZE = 2, (520, 340)


def draw_picked_wall(book: Book, data: Sheet) -> None:
    """The one on the sheet Page, whose values are in `data`."""
    cells = value_cells(data)
    sizes = {name: cells[name] for name in ("hw", "lw", "tw", "lb", "lb_2", "rho_h", "rho_v", "rho_b", "sides")}
    _draw(book, cells["wall"], cells["story"], sizes | {"tb": cells["whole_tb"], "tb_2": cells["whole_tb_2"]})


def draw_first_beam(book: Book, subject: Subject) -> None:
    name, columns = tables_of(subject)["sections"]
    cells = {column.key: book.sheets[name].ref(FIRST_ROW, place) for place, column in enumerate(columns)}
    _draw(book, cells["beam"], cells["story"], {name: cells[name] for name in ("ln", "h", "bw")})


def _draw(book: Book, member: str, storey: str, cells: Mapping[str, str]) -> None:
    sheet, symbols = book.sheets["Columns"], {name: variable(f"drawn {name}") for name in cells}
    sheet.raw.set_row(_ROW, 0.75 * _SIZE[1] + 6)
    sheet.put(_ROW, 0, Formula(f'"To scale: "&{member}&", "&{storey}'), "note wrap top")
    views = figure_of(SimpleNamespace(**{name: or_zero(symbol) for name, symbol in symbols.items()}), cells)
    draw(sheet, (_ROW, 1), _SIZE, views, {id(symbols[name]): cell for name, cell in cells.items()})
