"""Writes the user's cells, comments and sheets into the new workbook, and gathers what has no place there."""

import re
from collections.abc import Collection, Sequence
from functools import cache
from html import unescape
from itertools import count, groupby
from typing import Any

from xlshear.sheets import writer
from xlshear.sheets.cells import ROW, Formula, Place
from xlshear.sheets.schedule._own_work import attachments, generated
from xlshear.sheets.schedule._own_work.formulas import rewritten
from xlshear.sheets.schedule._own_work.layouts import INPUT_SHEETS, layout_of
from xlshear.sheets.schedule._own_work.looks import Look
from xlshear.sheets.schedule._own_work.losses import NOT_KEPT, Kind, Loss
from xlshear.sheets.schedule._own_work.moves import Moves
from xlshear.sheets.schedule._own_work.package import (
    CONSTANT,
    Area,
    Cell,
    Comment,
    Contents,
    ErrorText,
    Package,
    area_of,
)
from xlshear.sheets.schedule.entry import Entry
from xlshear.sheets.styles import STYLES
from xlshear.tables._reading.grid import as_text

_LONGEST_NAME = 31
_WIDTH_OF_NOTES = 24
_MARGIN = 5 / 7  # characters, which a file counts in a column's width and XlsxWriter adds
_FORMULA_CELL = re.compile(rb'<c [^>]*?\br="([A-Z]+\d+)"[^>]*>\s*<f[^>]*>([^<]*)')


class _AllDigits(float):
    """A book stores a formula's value to twelve digits, which would change an input from one run to the next."""

    def __format__(self, _: str) -> str:
        return repr(float(self))


class Carrier:
    def __init__(
        self,
        package: Package,
        entry: Entry,
        read: Collection[str],
        replaced: Collection[str],
        origins: Sequence[int | None] | None,
    ) -> None:
        """`read` are the sheets that the project was read from. Newer tables have `replaced` some of them."""
        self._package, self._book, self._replaced = package, entry.book, replaced
        self.losses: list[Loss] = list(attachments.of_workbook(package))
        self._format = cache(self._new_format)
        self._area = cache(lambda sheet, area, rows: self._moves[sheet].area(area, rows))
        self._pasted = [name for name in package.sheets if name in entry.pasted_sheets and name in read]
        self._moves = {
            name: moves
            for name in INPUT_SHEETS
            if name in read and name in package.sheets and (moves := self._moves_on(name, origins))
        }
        others = [name for name in package.sheets if name not in self._pasted and name not in self._moves]
        anew = self._book.sheets.keys() - {*INPUT_SHEETS, *entry.pasted_sheets}
        self._generated = [name for name in others if generated.is_generated(package, name, anew)]
        self._own = {name: package.contents(name) for name in others if name not in self._generated}
        self._names = self._free_names()

    def carry(self, *, edited: bool) -> None:
        """A file that nobody has saved since we wrote it has no notes on its results, which are slow to search."""
        for name, part in self._package.sheets.items():
            if name in self._generated and not edited:
                continue
            xml = self._package.xml(part)
            self.losses += attachments.of_sheet(self._package, name, generated=name in self._generated)
            self.losses += attachments.after_cells(xml, name, own=name in self._own)
            if name in self._moves:
                self._input_sheet(name)
            elif name in self._pasted:
                self._pasted_sheet(name, xml)
            elif name in self._names:
                self._own_sheet(name)
            elif name in self._generated:
                self._generated_sheet(name, xml)

    def _moves_on(self, name: str, origins: Sequence[int | None] | None) -> Moves | None:
        sheet, contents = self._book.sheets.get(name), self._package.contents(name)
        old = layout_of(name, contents.values, [place for place, cell in contents.cells.items() if cell.formula])
        new = sheet and layout_of(name, sheet.values, sheet.formulas)
        return Moves(contents, old, sheet, new, origins if name == "Walls" else None) if sheet and old and new else None

    def _free_names(self) -> dict[str, str]:
        """For each of the user's sheets that has anything in its cells."""
        ours = {name.lower() for name in (*self._book.raw.sheetnames, NOT_KEPT)}
        taken, names = ours | {name.lower() for name in self._own}, {}
        for name in (name for name, each in self._own.items() if each.cells or self._package.comments(name)):
            names[name] = name
            if name.lower() in ours or len(name) > _LONGEST_NAME:
                numbered = (f"{name[: _LONGEST_NAME - 5]} ({number})" for number in count(2))
                names[name] = next(each for each in numbered if each.lower() not in taken)
                taken.add(names[name].lower())
                self.losses.append(Loss(Kind.SHEET_NAME, name, content=names[name]))
        return names

    def _input_sheet(self, name: str) -> None:
        moves = self._moves[name]
        contents, raw = moves.contents, moves.sheet.raw
        for place in moves.added:
            cell = contents.cells[place]
            for new in moves.places(place):
                self._put(raw, name, place, new, cell)
            if not moves.places(place):
                self.losses.append(Loss(Kind.NOTE, name, place, _content(cell)))
        added = set(moves.added)
        for place, cell in contents.cells.items():
            if cell.formula and moves.is_input(place):
                self._input_formula(moves, place, cell)
            if cell.look.is_marked and place not in added:
                self.losses.append(Loss(Kind.FORMATTING, name, place))
        self.losses += (Loss(Kind.FORMATTING, name, place) for place, look in contents.blanks.items() if look.is_marked)
        for row in moves.dropped_rows:
            self.losses.append(Loss(Kind.ROW, name, (row, 0), ", ".join(map(as_text, moves.row_content(row)))))
        for place, comment in self._package.comments(name).items():
            free = [new for new in moves.places(place) if new[1] not in raw.comments.get(new[0], ())]
            for new in free:
                _comment(raw, new, comment)
            if not free:
                self.losses.append(Loss(Kind.COMMENT, name, place, comment.text))
        for column in {column for _, column in added}:
            size, now = contents.columns.get(column), moves.column(column)
            if now is not None and now >= len(moves.sheet.widths) and column not in moves.old.columns.values():
                width = size.extent - _MARGIN if size and size.extent else _WIDTH_OF_NOTES
                raw.set_column(now, now, width, None, {"hidden": bool(size and size.hidden)})

    def _input_formula(self, moves: Moves, place: Place, cell: Cell) -> None:
        """It goes among the sheet's own formulas, so that whatever watches the inputs takes its value, not its text."""
        sheet, value = moves.sheet, moves.contents.values[place]
        shown = _AllDigits(value) if isinstance(value, float) else value
        for new in moves.places(place):
            formula = moves.holds_the_same(place, new) and self._formula(sheet.name, place, new, cell)
            if formula and ROW not in formula:
                written = sheet.raw.table[new[0]].get(new[1])
                sheet.formulas[new] = Formula(formula, bool(cell.array), shown=shown)
                sheet._looks[new] = written.format if written else self._book.style("input centre")
                self._book.raw.calc_on_load |= cell.value is None
            else:
                self._lose_formula(sheet.name, place, cell)
        if not moves.places(place):
            self._lose_formula(sheet.name, place, cell)

    def _pasted_sheet(self, name: str, xml: bytes) -> None:
        kind = Kind.NOTE if name in self._replaced else Kind.FORMULA
        for address, text in _FORMULA_CELL.findall(xml) if re.search(rb"<f[ >]", xml) else ():
            formula = unescape(text.decode(errors="replace"))
            if not CONSTANT.fullmatch(formula):
                self.losses.append(Loss(kind, name, area_of(address.decode())[:2], formula and f"={formula}"))
        self._lose_colours(name, xml)
        for place, comment in self._package.comments(name).items():
            if name in self._replaced:
                self.losses.append(Loss(Kind.COMMENT, name, place, comment.text))
            else:
                _comment(self._book.sheets[name].raw, place, comment)

    def _lose_colours(self, name: str, xml: bytes) -> None:
        marked = "|".join(str(index) for index, look in enumerate(self._package.looks) if look.is_marked)
        if marked and re.search(rf'" s="(?:{marked})"'.encode(), xml):
            self.losses.append(Loss(Kind.FORMATTING, name))

    def _generated_sheet(self, name: str, xml: bytes) -> None:
        self._lose_colours(name, xml)
        for place, cell in generated.notes_on(self._package, name, xml):
            self.losses.append(Loss(Kind.NOTE, name, place, _content(cell)))
        comments = self._package.comments(name)
        self.losses += (Loss(Kind.COMMENT, name, place, comment.text) for place, comment in comments.items())

    def _own_sheet(self, name: str) -> None:
        """It is no `Sheet` of the book, so nothing translates it, heads it or works out its formulas."""
        contents, raw = self._own[name], self._book.raw.add_worksheet(self._names[name], writer.Worksheet)
        if name in self._package.hidden:
            raw.hide()
        _size(raw, contents)
        raw.merge += map(list, contents.merged)
        for place, look in contents.blanks.items():
            raw.write_blank(*place, None, self._format(look))
        for place, cell in sorted(contents.cells.items()):  # an array's first cell, before those that it fills
            self._put(raw, name, place, place, cell)
        for place, comment in self._package.comments(name).items():
            _comment(raw, place, comment)

    def _put(self, raw: Any, sheet: str, old: Place, new: Place, cell: Cell) -> None:
        formula = cell.formula and self._formula(sheet, old, new, cell)
        look = self._format(cell.look, bool(cell.formula and not formula))
        if formula:
            self._put_formula(raw, new, formula, cell, look)
        elif isinstance(cell.value, ErrorText):
            raw.put_formula(*new, writer.Formula("", look, cell.value))
        else:
            raw.put_value(*new, "" if cell.value is None else cell.value, look)
        if cell.formula and not formula:
            self._lose_formula(sheet, old, cell)
        if cell.rich:
            self.losses.append(Loss(Kind.FORMATTING, sheet, old))

    def _put_formula(self, raw: Any, place: Place, formula: str, cell: Cell, look: Any) -> None:
        value = "" if cell.value is None else cell.value
        self._book.raw.calc_on_load |= cell.value is None
        if cell.array:
            last = place[0] + cell.array[2] - cell.array[0], place[1] + cell.array[3] - cell.array[1]
            write = raw.write_dynamic_array_formula if cell.spills else raw.write_array_formula
            write(*place, *last, formula, look, value)
        elif isinstance(cell.value, str):
            raw.put_formula(*place, writer.Formula(formula, look, value))
        else:
            raw.write_formula(*place, formula, look, value)

    def _lose_formula(self, sheet: str, place: Place, cell: Cell) -> None:
        self.losses.append(Loss(Kind.UNSAVED if cell.value is None else Kind.FORMULA, sheet, place, f"={cell.formula}"))

    def _formula(self, sheet: str, old: Place, new: Place, cell: Cell) -> str | None:
        if cell.array and cell.array[:2] != cell.array[2:] and sheet not in self._own:
            return None
        known = {name.lower(): name for name in self._package.sheets}

        def follow(named: str | None, area: Area) -> tuple[str, Area] | None:
            name = known.get((named or sheet).lower(), "")
            if name in self._moves:
                in_own_row = name == sheet and area[0] == area[2] == old[0]
                moved = self._area(name, area, (old[0], new[0]) if in_own_row else None)
                return moved and (name, moved)
            stays = name in self._names or (name in self._pasted and name not in self._replaced)
            return (self._names.get(name, name), area) if stays else None

        return rewritten(cell.formula, follow, moved=old != new)

    def _new_format(self, look: Look, was_a_formula: bool = False) -> Any:
        """A value that no longer follows its sources is shaded, since it may be out of date."""
        return self._book.raw.add_format(look.properties() | (STYLES["warning"] if was_a_formula else {}))


def _content(cell: Cell) -> Any:
    return f"={cell.formula}" if cell.formula else cell.value


def _comment(raw: Any, place: Place, comment: Comment) -> None:
    lines = sum(len(line) // 32 + 1 for line in comment.text.split("\n"))
    raw.write_comment(*place, comment.text, {"author": comment.author, "width": 220, "height": 18 * min(lines + 2, 30)})


def _size(raw: Any, contents: Contents) -> None:
    for (size, _), run in groupby(
        enumerate(sorted(contents.columns)), lambda pair: (contents.columns[pair[1]], pair[1] - pair[0])
    ):
        columns = [column for _, column in run]
        width = size.extent and max(size.extent - _MARGIN, 0)
        raw.set_column(columns[0], columns[-1], width, None, {"hidden": size.hidden})
    for row, size in contents.rows.items():
        raw.set_row(row, size.extent, None, {"hidden": size.hidden})
