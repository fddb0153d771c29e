"""The working sheets behind the best guess: each pasted header, and the table of spellings it is looked up in."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from xlshear.formulas.excel import literal
from xlshear.quantities.fields import Field
from xlshear.quantities.units import RATIO, Quantity
from xlshear.sheets.book import ROW, Book, Formula, Sheet
from xlshear.tables._matching.senses import POSSIBLE, SURE, sense
from xlshear.tables._matching.vocabulary import Vocabulary, vocabulary
from xlshear.tables._matching.ways import Way, ways_of
from xlshear.tables._reading.notation import plain, spellings

ROWS, COLUMNS = 2000, 130  # that are read
PASTED_ROWS = ROWS + 100  # with room for titles; kept for programs that import it
SEARCHED = 20  # rows, for the header
NONE = "(none)"
HEADER_ROW, UNITS_ROW, SYSTEM, DECIMAL = range(4, 8)  # the settings, as rows of the Columns sheet

# What these mean comes from tables/senses.py. A formula can only look a spelling up, so the usual ones are listed.
_SUBSCRIPTS = "h, v, b, t, l, s, f, c, sh, sv, wh, wv, bl, be, lb, hw, vw"
_HEADERS = (
    "fck, fcm, Vu, Vmax, Vexp, Vtest, Pmax, Pexp, Qmax, n0, N0, Nc, σ0, ALR, P/Agfc, P/fcAg, N/Agfc, N/fcAg, P/Awfc, "
    "P/fcAw, P/fctwlw, N/fcA, hw/lw, H/L, M/Vlw, M/Vl, lw/tw, a/d, av/d, H/V, N/V, As, Asc, Ah, Asb, 轴压比, 剪跨比, "
    "墙高, 墙长, 墙厚, 水平配筋率, 峰值荷载, axial load ratio, axial compression ratio, axial ratio, axial stress, "
    "axial compression, vertical load, razón de carga axial, aspect ratio, shear span ratio, peak load, "
    "yield stresses of vertical bars, peak lateral load, maximum shear, horizontal load, wall width"
)
# Databases use these both ways round, so that each is only a first guess.
_BOUNDARY = {"lb": "hf lf hb flangethickness", "tb": "tf bf bb flangewidth"}
_REPLACED = {
    **dict.fromkeys(" _-.,:;'′’´()[]{}/^·*?~×\xa0", ""),
    **dict(zip("áéíóúñ²", "aeioun2", strict=True)),
    **{"ρ": "rho", "σ": "sigma"},
}


class Reading(NamedTuple):
    """One entry of a field's list of units."""

    label: str
    size: float
    way: Way | None = None


def fields_of(member: str) -> list[Field]:
    words = vocabulary(member)
    return [*words.inputs, *(words.fields[name] for name in ("v_test", "specimen", "status"))]


def ways_offered(member: str, name: str) -> list[Way]:
    """Not those that would need further columns, or make the three dimensions of a wall refer to one another."""
    return [
        way
        for way in ways_of(member, name)
        if way.name not in ("As/s", "rho*fy", "rho*fy/fc", "hw/tw", "minus") and (name, way.name) != ("lw", "lw/tw")
    ]


def _label(way: Way | None, quantity: Quantity, unit: str) -> str:
    unit = "fraction" if quantity is RATIO and unit != "%" else unit
    return unit if way is None else way.name if unit == "fraction" else f"{way.name}, {unit}"


def _units(quantity: Quantity) -> dict[str, tuple[str, float]]:
    """By how a header spells it: the label, and the size."""
    labels: dict[float, str] = {}
    found = {}
    for text, unit in spellings(quantity).items():
        if text not in ("t", "1", "‰", "pa", "gpa", "mm/mm") and not (quantity is RATIO and text not in ("", "%")):
            found[text.replace("/", "")] = labels.setdefault(unit.size, unit.label), unit.size
    return found


def readings_of(member: str, field: Field) -> list[Reading]:
    if not field.numeric or field.quantity.name == "text":
        return []
    listed = (
        Reading(_label(way, (way or field).quantity, label), size, way)
        for way in (None, *ways_offered(member, field.name))
        for label, size in _units((way or field).quantity).values()
    )
    return list(dict.fromkeys(listed))


def _meanings(words: Vocabulary) -> Iterator[tuple[str, list[tuple[str, int, str]]]]:
    """Spellings, each with its first and second meaning as (field, rank, way). Rank 1 is sure, and 3 is converted."""
    shared = {"fy": [("steel", 2, "")]} if words.member == "wall" else {}
    boundary = {name: [(field, 2, "")] for field, listed in _BOUNDARY.items() for name in listed.split()}
    yield from ((name, [(field, 1, "")]) for name, field in words.names.items())
    symbols = [prefix + subscript for prefix, subscript in product(("rho", "ro", "r", "fy"), _SUBSCRIPTS.split(", "))]
    for header in (*_HEADERS.split(", "), *symbols):
        claims = sense(words.member, header).claims
        ranked = [(each.field, 3 if each.way else 1 if each.weight is SURE else 2, each.way) for each in claims]
        if any(each.weight > POSSIBLE for each in claims):
            yield plain(header), ranked[:1] if header == "wall width" else ranked[:2]
    yield from (shared | (boundary if words.member == "wall" else {})).items()
    yield from ((name, [(field, 2, "")]) for field, listed in words.fallbacks.items() for name in listed)


def _spelling_rows(member: str) -> list[tuple[str, ...]]:
    """The spelling, then for each of two meanings: the field with its rank, and the entry in its list of units."""
    words, fields = vocabulary(member), {field.name: field for field in fields_of(member)}
    fields["steel"] = fields["fyh"]
    bare: dict[str, tuple[str, ...]] = {}
    with_units: dict[str, tuple[str, ...]] = {}
    for name, meanings in _meanings(words):
        usable = [
            (field, rank, way)
            for field, rank, way_name in meanings
            if field in fields
            for way in [next((each for each in ways_offered(member, field) if each.name == way_name), None)]
            if way or not way_name
        ]
        for text in {"": None} | _units((usable[0][2] or fields[usable[0][0]]).quantity) if usable else ():
            cells: list[str] = []
            for field, rank, way in usable:
                quantity = (way or fields[field]).quantity
                stated = _units(quantity).get(text) if quantity.name != "text" else None
                cells += [f"{field} {rank}", _label(way, quantity, stated[0]) if stated else way.name if way else ""]
            (with_units if text else bare).setdefault(name.replace("/", "") + text, (*cells, "", "")[:4])
    return [(spelling, *cells) for spelling, cells in (with_units | bare).items() if spelling]


class HeadersSheet:
    """One row for each column of the Paste sheet."""

    _KEYS = ("number", "label", "text", "spelling", "entry", "first", "second", "first unit", "second unit", "unused")

    def __init__(self, book: Book, paste: Sheet, picks: Sheet, member: str) -> None:
        # Whole columns, which outlive the deleting or inserting of rows. That of columns rewrites them for good.
        self.pasted = f"{paste.name}!$A:${xl_col_to_name(COLUMNS - 1)}"
        self.sheet = book.sheet("Headers", (9, 34, 30, 26, 8, 12, 12, 12, 12, 24, 24, 4, 9, 9), landscape=True)
        self.rows = range(5, 5 + COLUMNS)
        self.lists = book.sheet("Lists", (44, 12, 16, 12, 16, 4, *[15, 11, 6] * 16), landscape=True)
        for working in (self.sheet, self.lists):
            working.in_english = True
            working.raw.hide()
        self.lists.title("Lists", "The spellings that are guessed, and each field's units.")
        spelt = _spelling_rows(member)
        end = self.lists.put_table(3, ("Spelling", "Field, rank", "Unit", "Or else", "Unit"), spelt, ())
        known = [self.lists.ref(4, column, end - 1) for column in range(5)]
        self._write(picks, known)

    def cell(self, key: str) -> str:
        return f"${xl_col_to_name(self._KEYS.index(key))}{ROW}"

    def column(self, key: str) -> str:
        return self.sheet.ref(self.rows[0], self._KEYS.index(key), self.rows[-1])

    @property
    def choices(self) -> str:
        return self.sheet.ref(self.rows[0] - 1, 1, self.rows[-1])

    def put(self, key: str, text: str) -> None:
        self.sheet.fill(self.rows, self._KEYS.index(key), Formula(text))

    def _write(self, picks: Sheet, known: list[str]) -> None:
        sheet, number, entry = self.sheet, self.cell("number"), self.cell("entry")
        sheet.title("Headers", "Working for the guesses on the Columns sheet.")
        sheet.header(3, 0, (*self._KEYS, "unused so far", None, "row", "texts"))
        sheet.put(4, 1, NONE)
        header_row, units_row = picks.ref(HEADER_ROW, 2), picks.ref(UNITS_ROW, 2)

        def text_in(row: str) -> str:
            return f'IF({row}=0,"",IFERROR(TRIM(CLEAN(INDEX({self.pasted},{row},{number})&"")),""))'

        self.put("text", f'TRIM({text_in(header_row)}&" "&{text_in(units_row)})')
        for column, row in enumerate(self.rows):
            sheet.put(row, 0, column + 1)
            label = f'"{xl_col_to_name(column)}: "&LEFT({self.cell("text").replace(ROW, str(row + 1))},60)'
            sheet.put(row, 1, Formula(f"TRIM({label})"))
        spelling = f"LOWER({self.cell('text')})"
        for old, new in _REPLACED.items():
            spelling = f"SUBSTITUTE({spelling},{literal(old)},{literal(new)})"
        self.put("spelling", spelling)
        self.put("entry", f'IF({self.cell("spelling")}="",0,IFERROR(MATCH({self.cell("spelling")},{known[0]},0),0))')
        for key, column in (("first", 1), ("first unit", 2), ("second", 3), ("second unit", 4)):
            self.put(key, f'IF({entry}=0,"",INDEX({known[column]},{entry})&"")')
        for row in range(SEARCHED):
            cells = f"INDEX({self.pasted},{row + 1},0)"
            sheet.put_row(5 + row, 12, (row + 1, Formula(f'COUNTIF({cells},"?*")')))
        texts = sheet.ref(5, 13, 4 + SEARCHED)
        self.header_guess = f"IF(MAX({texts})<4,0,MATCH(MAX({texts}),{texts},0))"
        below = f"INDEX({self.pasted},{header_row}+1,0)"
        units = "+".join(f'COUNTIF({below},"*{unit}*")' for unit in ("mm", "cm", "MPa", "kN", "psi", "ksi", "kgf"))
        self.units_guess = f"IF({header_row}=0,0,IF(AND(COUNT({below})=0,{units}>1),{header_row}+1,0))"
