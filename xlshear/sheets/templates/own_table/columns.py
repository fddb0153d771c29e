"""The Columns sheet: each field's column and unit, picked from lists that start at a best guess."""

from collections.abc import Callable

from xlshear.algebra.ops import pick
from xlshear.algebra.symbols import variable
from xlshear.formulas.excel import reference
from xlshear.help import default_text
from xlshear.quantities.fields import Field
from xlshear.quantities.units import FORCE, LENGTH, RATIO, STRESS, SYSTEMS, Quantity
from xlshear.sheets.book import ROW, Formula, Sheet
from xlshear.sheets.templates.own_table.headers import (
    COLUMNS,
    DECIMAL,
    HEADER_ROW,
    ROWS,
    SYSTEM,
    UNITS_ROW,
    HeadersSheet,
    fields_of,
    readings_of,
    ways_offered,
)

_TOP = 10
_PICK, _UNIT, _VALUES, _CHECK, _NUMBER, _SIZE, _WAY, _GUESS = range(2, 10)
_UNREAD = 14  # the column of Headers that counts the cells of each row just past the last that is read
_OF_A_KIND = {"hw": "lw", "a": "d"}  # of each pair, one can be worked out from the other, but not both


class ColumnsSheet:
    def __init__(self, sheet: Sheet, headers: HeadersSheet, member: str) -> None:
        self.sheet, self.headers, self.member = sheet, headers, member
        self.fields = {field.name: field for field in fields_of(member)}
        self._rows = {name: row for row, name in enumerate(self.fields, _TOP + 1)}
        self._unit_unread: dict[str, str] = {}  # tests of whether the header may state a unit that was not understood
        self._last = _TOP + len(self.fields)
        self.system, self.decimal = sheet.ref(SYSTEM, 2), sheet.ref(DECIMAL, 7)
        self.first_row = sheet.ref(UNITS_ROW, 7)
        self.force_unit = self.in_system(FORCE)
        self.status, self.ready = sheet.ref(2, 0), sheet.ref(HEADER_ROW, 7)
        self.sizes = {quantity: sheet.ref(SYSTEM, 7 + i) for i, quantity in enumerate((LENGTH, STRESS, FORCE))}
        sheet.title("Columns", "Pick in the yellow cells. Each starts at a best guess from the pasted headers.")
        self._settings()
        sheet.header(_TOP, 0, ("Field", "Meaning", "Column", "Unit", "First values", "Check"))
        sheet.put_row(_TOP, _NUMBER, ("column", "size", "way", "guess"), "header")
        sheet.raw.set_column(_NUMBER, _GUESS, 9, None, {"level": 1, "hidden": True})
        for place, field in enumerate(self.fields.values()):
            self._picks(field, 6 + 3 * place)
        sheet.raw.fit_to_pages(1, 1)

    def number(self, name: str) -> str:
        """Of the picked column, or 0."""
        return self._at(name, _NUMBER)

    def size(self, name: str) -> str:
        return self._at(name, _SIZE)

    def way(self, name: str) -> str:
        """Which of the ways offered is picked, from 1; or 0 for the field itself."""
        return self._at(name, _WAY)

    def _at(self, name: str, column: int) -> str:
        return self.sheet.ref(self._rows[name], column)

    def in_system(self, quantity: Quantity, what: int = 0) -> str:
        system = variable("units")
        return reference(
            pick(system, **{name: unit[what] for name, unit in quantity.units.items()}), {id(system): self.system}
        )

    def _settings(self) -> None:
        sheet, headers = self.sheet, self.headers
        for row, label, value, choices in (
            (HEADER_ROW, "Row of the header; 0 if there is none", Formula(headers.header_guess), ()),
            (UNITS_ROW, "Row of units under it; 0 if there is none", Formula(headers.units_guess), ()),
            (SYSTEM, "Units of the results, and of headers that state none", "SI", SYSTEMS),
            (DECIMAL, "Decimal mark of numbers that are stored as text", "point", ("point", "comma")),
        ):
            sheet.across(row, 0, 1, label, "cell")
            sheet.put(row, 2, value, "input left")
            if choices:
                sheet.drop_down(row, 2, choices)
        sheet.put(UNITS_ROW, 7, Formula(f"MAX({sheet.ref(HEADER_ROW, 2, UNITS_ROW)})+1"))
        sheet.put(DECIMAL, 7, Formula(f'IF({sheet.ref(DECIMAL, 2)}="comma",",",".")'))
        sheet.put_row(SYSTEM, 7, (Formula(self.in_system(quantity, 1)) for quantity in self.sizes))

    def _picks(self, field: Field, list_column: int) -> None:
        sheet, headers, name, row = self.sheet, self.headers, field.name, self._rows[field.name]
        first, second, own = headers.column("first"), headers.column("second"), self._at(name, _GUESS)

        def found(keys: list[str], column: str) -> str:
            text = "0"
            for key in reversed(keys):
                text = f'IFERROR(MATCH("{key}",{column},0),{text})'
            return text

        ranks = [f"{name} {rank}" for rank in (1, 2, 3)]
        sheet.put(row, _GUESS, Formula(found(ranks + ["steel 2"] * name.startswith("fy"), first)))
        # A column's second meaning counts only where its first has a better column. One yield stress may serve twice.
        other = found(ranks, second)
        free = "TRUE" if name.startswith("fy") else f"COUNTIF({sheet.ref(_TOP + 1, _GUESS, self._last)},{other})=0"
        if name in _OF_A_KIND.values():
            partner = next(each for each, of in _OF_A_KIND.items() if of == name)
            free = f"{self._at(partner, _GUESS)}<>{other}"
        guess = f"INDEX({headers.choices},1+IF({own}>0,{own},IF({free},{other},0)))"
        sheet.put_row(row, 0, (name, field.meaning if name != field.meaning else _LABEL_MEANINGS[name]), "cell wrap")
        sheet.put(row, _PICK, Formula(guess), "input wrap")
        sheet.drop_down(row, _PICK, "=" + headers.choices)
        sheet.raw.set_row(row, 31)
        # By the letters alone, so that a pick outlives a change in the row of units.
        pick_cell, number = self._at(name, _PICK), self.number(name)
        letters = f'LEFT({pick_cell},FIND(":",{pick_cell}))&"*"'
        sheet.put(row, _NUMBER, Formula(f"IFERROR(MATCH({letters},{headers.column('label')},0),0)"))
        readings = readings_of(self.member, field)
        if not readings:
            sheet.put(row, _UNIT, None, "cell")
            return
        ways = ways_offered(self.member, name)
        headers.lists.header(3, list_column, (name, "size", "way"))
        for line, (label, size, way) in enumerate(readings, 4):
            headers.lists.put_row(line, list_column, (label, size, ways.index(way) + 1 if way else 0))
        labels, sizes, numbers = (headers.lists.ref(4, list_column + i, 3 + len(readings)) for i in range(3))
        is_second = f'LEFT(INDEX({second},{number}),{len(name) + 1})="{name} "'
        units = ",".join(f"INDEX({headers.column(key)},{number})" for key in ("second unit", "first unit"))
        stated = f"IF({is_second},{units})"
        usual = '"fraction"' if field.quantity is RATIO else self.in_system(field.quantity)
        for way in ways:  # a way whose header states no unit
            if way.quantity is not RATIO:
                usual = f'IF({stated}="{way.name}","{way.name}, "&{self.in_system(way.quantity)},{usual})'
        text = f'IF({number}=0,"",IF(ISNUMBER(MATCH({stated},{labels},0)),{stated},{usual}))'
        sheet.put(row, _UNIT, Formula(text), "input")
        header = f"INDEX({headers.column('text')},{number})"
        bracketed = f'ISNUMBER(FIND("(",SUBSTITUTE({header},"[","(")))'
        self._unit_unread[name] = f"AND({bracketed},ISERROR(MATCH({stated},{labels},0)))"
        sheet.drop_down(row, _UNIT, "=" + labels)
        for column, listed in ((_SIZE, sizes), (_WAY, numbers)):
            sheet.put(row, column, Formula(f"IFERROR(INDEX({listed},MATCH({self._at(name, _UNIT)},{labels},0)),0)"))

    def write_checks(self, raw_column: Callable[[str], str], count: str) -> None:
        """`raw_column` gives the range of a field's cells on the Results sheet, and `count` the number of rows."""
        sheet, headers = self.sheet, self.headers
        for name, row in self._rows.items():
            firsts = '&"; "&'.join(f'IFERROR(LEFT(INDEX({raw_column(name)},{i}),9),"error")' for i in (1, 2, 3))
            sheet.put(row, _VALUES, Formula(f'IF({self.number(name)}=0,"",{firsts})'), "cell")
            sheet.put(row, _CHECK, Formula(self._check(self.fields[name], raw_column(name), count)), "cell wrap")
        sheet.colour_status(_TOP + 1, _CHECK, self._last, _CHECK, quiet=True)
        checks, numbers = (sheet.ref(_TOP + 1, column, self._last) for column in (_CHECK, _NUMBER))
        intact = sheet.ref(HEADER_ROW, 8)
        unmoved = f"AND(COLUMN(Paste!$A:$A)=1,COLUMNS({headers.pasted})={COLUMNS})"
        sheet.put(HEADER_ROW, 8, Formula(f"IFERROR({unmoved},FALSE)"))
        sheet.put(HEADER_ROW, 7, Formula(f'AND({intact},{count}>0,COUNTIF({checks},"STOP*")=0)'))
        place = headers.cell("number")
        starts = f'OR({headers.cell("text")}<>"",ISNUMBER(INDEX({headers.pasted},{self.first_row},{place})))'
        # Only such a column is searched to its foot, which takes some programs long.
        unused = f"IF(AND(COUNTIF({numbers},{place})=0,{starts}),COUNT(INDEX({headers.pasted},0,{place}))>0,FALSE)"
        headers.put("unused", f'IF({unused},{headers.cell("label")}&";  ","")')
        for row in headers.rows:
            headers.sheet.put(
                row,
                10,
                Formula(f"{headers.sheet.ref(row - 1, 10)}&{headers.cell('unused').replace(ROW, str(row + 1))}"),
            )
        left = headers.sheet.ref(headers.rows[-1], 10)
        sheet.put(self._last + 2, 0, "Columns with numbers that are not used", "heading")
        sheet.across(self._last + 3, 0, _CHECK, Formula(f'IF({left}="","None.",LEFT({left},900))'), "cell wrap top")
        sheet.raw.set_row(self._last + 3, 80)

        def named(start: str) -> str:
            return "&".join(
                f'IF(LEFT({self._at(name, _CHECK)},LEN("{start}"))="{start}"," {name}","")' for name in self.fields
            )

        for column, start in enumerate(("STOP", "Assumed", "Check"), 7):
            sheet.put(DECIMAL + 1, column, Formula(named(start)))
        stops, defaults, doubts = (sheet.ref(DECIMAL + 1, column) for column in (7, 8, 9))
        after = f"INDEX({headers.pasted},{self.first_row}+{ROWS - 1}+{headers.cell('number')},0)"
        headers.sheet.put(3, _UNREAD, "unread", "header")
        headers.sheet.fill(headers.rows, _UNREAD, Formula(f"IFERROR(COUNTA({after}),1)"))
        beyond = f"SUM({headers.sheet.ref(headers.rows[0], _UNREAD, headers.rows[-1])})>0"
        too_long = f'IF({beyond},"WARNING: only the first {ROWS:,} rows of the table are read. ","")'
        notes = (
            f'{too_long}&IF({defaults}="","","No column, so the default is taken:"&{defaults}&". ")'
            f'&IF({doubts}="","","To check on the Columns sheet:"&{doubts}&".")'
        )
        status = (
            f'IF({count}=0,"Paste your table in A1 of the Paste sheet.",IF({stops}<>"",'
            f'"No results until these are settled on the Columns sheet:"&{stops},IF({notes}="","OK",{notes})))'
        )
        sheet.across(2, 0, _CHECK, Formula(f'IF({intact},{status},"{_MOVED}")'), "cell wrap top")
        sheet.raw.set_row(2, 32)
        sheet.colour_status(2, 0, 2, _CHECK)

    def _check(self, field: Field, cells: str, count: str) -> str:
        name, number, unit = field.name, self.number(field.name), self._at(field.name, _UNIT)
        steel = f"{self.number(field.needed_with)}>0" if field.needed_with else "FALSE"
        if name in _LABEL_MEANINGS or name == "v_test":
            absent = '"OK"' if name != "v_test" else '"Check: with no test strengths there are no ratios."'
        elif field.needed_with:
            absent = f'IF({steel},"Check: rows with {field.needed_with} above 0 need it.","OK")'
        elif field.required:
            absent = '"STOP: pick its column."'
        else:
            absent = f'"Assumed: {default_text(field)}. Is it among the unused columns below?"'
            absent = f'IF({self.number(field.part_of)}=0,"OK",{absent})' if field.part_of else absent
        cases = [(f"{count}=0", '""'), (f"{number}=0", absent)]
        if readings_of(self.member, field):
            cases.append((f"{self.size(name)}=0", '"STOP: pick its unit."'))
            if name in _OF_A_KIND:
                both = f"AND({self.way(name)}>0,{self.way(_OF_A_KIND[name])}>0)"
                cases.append((both, f'"STOP: {name} or {_OF_A_KIND[name]} must be a length."'))
            if field.quantity is RATIO:
                small = f'AND({unit}="%",COUNTIF({cells},">0")>0,COUNTIF({cells},">="&0.05)=0)'
                cases.append((small, '"STOP: the values are fractions, however they are shown."'))
                large = f'AND({unit}="fraction",2*COUNTIF({cells},">"&{field.high})>COUNTIF({cells},">0"))'
                cases.append((large, '"STOP: the values look like per cent."'))
            if name == "axial":
                tiny = f'AND({self.way(name)}=0,COUNTIF({cells},">0")>1,COUNTIF({cells},">1")=0,{unit}<>"MN")'
                cases.append((tiny, '"STOP: the values look like a ratio. Pick N/fcAg or N/fcAw."'))
            for place, way in enumerate(ways_offered(self.member, name), 1):
                lacking = "OR(" + ",".join(f"{self.number(each)}=0" for each in way.needs) + ")"
                read = f'IF({lacking},"STOP: this needs {", ".join(way.needs)}.","Check: read as {way.words}.")'
                cases.append((f"{self.way(name)}={place}", read))
            unread = f"AND(_xlfn.ISFORMULA({unit}),{self._unit_unread[name]})"
            cases.append((unread, '"Check: the unit in the header was not understood. Pick it from the list."'))
            sure = f'INDEX({self.headers.column("first")},{number})="{name} 1"'
            guessed = f"AND(_xlfn.ISFORMULA({self._at(name, _PICK)}),NOT({sure}))"
            cases.append(
                (guessed, f'"Check: this is a guess. {_HINTS.get(name, "")}To confirm it, pick it from the list."')
            )
            if field.quantity is STRESS:
                cases.append(
                    (f'COUNTIF({cells},"*;*")>0', '"Check: some cells list several values. The first is taken."')
                )
        text = '"OK"'
        for condition, words in reversed(cases):
            text = f"IF({condition},{words},{text})"
        return text


_LABEL_MEANINGS = {"specimen": "Name of the specimen", "status": "Where it says doubtful, the row is left out"}
_MOVED = (
    "No results: whole columns of the Paste sheet were inserted, deleted or moved, and the formulas went with them. "
    "Undo that, or take a fresh copy of this file."
)
_HINTS = {"lb": "lb lies along the wall. ", "tb": "tb lies across the wall. "}
