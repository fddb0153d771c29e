"""A worksheet's XML, searched for the few cells that the fast reader gets wrong, without parsing the others."""

import html
import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from xml.etree import ElementTree

from xlshear.errors import CellError
from xlshear.tables._reading.grid import UNSAVED, Grid, check_size
from xlshear.tables._reading.shown import raised
from xlshear.tables._reading.strays import FAR_COLUMNS, FAR_ROWS, cell_name, refuse_far_cells

Formats = Mapping[bytes, Callable[[float], float]]  # by style: from a saved number to what its cell shows

_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"([^>]*)(?<!/)>(.*?)</c>', re.DOTALL)
_VALUE = re.compile(rb"<v(?: [^>]*)?>([^<]*)</v>")
_TEXT = re.compile(rb"(<(?:\w+:)?t(?: [^>]*)?(?<!/)>)([^<]*)")
_OFF_THE_LINE = re.compile(rb"""vertAlign val=["']su""")


@cache
def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def _text(escaped: bytes) -> str:
    return html.unescape(escaped.decode(errors="replace"))


def needs_no_search(part: bytes, formats: Formats) -> bool:
    """Bare values with no gap. The cells of our own long sheets state no place, and placing them would be slow."""
    if b"<c s=" not in part or b"0" in formats or re.search(rb' r="[A-Z]{3}', part):
        return False
    last = re.match(rb'<row r="(\d+)"', part[part.rfind(b"<row") :][:30])
    styles = (b's="%s"' % style for style in formats)
    marks = (b"<f", b't="e"', b"='", b"hidden=", b'inlineStr"><v', *styles)
    return bool(last and int(last[1]) < part.count(b"<row") + FAR_ROWS) and not any(mark in part for mark in marks)


def in_usual_form(part: bytes) -> bytes:
    """As Excel writes it: no prefix on a tag, double quotes, and each row's and cell's place as its first attribute."""
    if prefix := re.search(rb"<(\w+:)worksheet\b", part[:5000]):
        part = part.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
    if not re.search(rb'<c(?! r=")[\s/>]', part) and not re.search(rb'<row(?! r=")[\s/>]', part):
        return part
    row = column = -1

    def placed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        given = dict(re.findall(rb"""([\w:]+)\s*=\s*["']([^"']*)""", tag[2]))
        place = given.pop(b"r", b"")
        if tag[1] == b"row":
            row, column = int(place) - 1 if place else row + 1, -1
            place = b"%d" % (row + 1)
        else:
            column = _column(place.rstrip(b"0123456789")) if place else column + 1
            place = place or cell_name(row, column).encode()
        return b'<%s r="%s"%s' % (tag[1], place, b"".join(b' %s="%s"' % each for each in given.items()))

    return re.sub(rb"<(row|c)(?=[\s/>])([^>]*?)(?=/?>)", placed, part)


def with_footnotes_apart(part: bytes) -> bytes:
    """For a sheet or the shared strings. The fast reader would join 20 and a raised 1 into 201."""

    def rewritten(string: re.Match[bytes]) -> bytes:
        before, runs = "", re.split(rb"(?=<(?:\w+:)?r>)", string[0])
        for number, run in enumerate(runs):
            if text := _TEXT.search(run):
                if _OFF_THE_LINE.search(run):
                    apart = html.escape(raised(before, _text(text[2]))).encode()
                    runs[number] = run[: text.start(2)] + apart + run[text.end(2) :]
                before += _text(text[2])
        return b"".join(runs)

    if not _OFF_THE_LINE.search(part):
        return part
    return re.sub(rb"(?s)<((?:\w+:)?(?:si|is))>.*?</\1>", rewritten, part)


def without_far_blanks(part: bytes, sheet: str, shared_strings: bytes) -> bytes:
    """The fast reader fills the whole rectangle up to the last cell, however empty it is."""
    last = _CELL.match(part, max(part.rfind(b'<c r="', 0, part.rfind(b"</c>")), 0))
    if not last:
        return part
    rows = int(last[2])
    columns = 1 + max(map(_column, {b"Z", *re.findall(rb'<c r="([A-Z]{2,3})\d+"[^>/]*>', part)}))
    sparse = (rows > FAR_ROWS or columns > FAR_COLUMNS) and rows * columns > 13 * part.count(b"</c>")
    if not sparse:
        check_size(rows, columns)
        return part
    strings = ElementTree.fromstring(shared_strings or b"<sst/>")
    blank = {b"%d" % number for number, string in enumerate(strings) if not "".join(string.itertext()).strip()}
    filled = []

    def kept(cell: re.Match[bytes]) -> bytes:
        shown = re.sub(rb"<f[ >][^<]*</f>|<[^>]*>", b"", cell[4])
        empty = shown in blank if b't="s"' in cell[3] else not _text(shown).strip()
        if empty and (b"<f" not in cell[4] or b't="str"' in cell[3]):
            return b""
        filled.append((int(cell[2]) - 1, _column(cell[1])))
        return cell[0]

    part = _CELL.sub(kept, part)
    refuse_far_cells(filled, sheet)
    check_size(*(1 + max(places) for places in zip(*filled, strict=True)))
    return part


def _cells_with(mark: bytes, part: bytes) -> Iterator[tuple[int, int, bytes, bytes]]:
    """The row, column, attributes and saved value of each cell in which the pattern `mark` is found."""
    for found in re.finditer(mark, part):
        cell = _CELL.match(part, max(part.rfind(b'<c r="', 0, found.start()), 0))
        if cell and cell.end() > found.start():
            saved = _VALUE.search(cell[4])
            yield int(cell[2]) - 1, _column(cell[1]), cell[3], saved[1] if saved else b""


def _is_number(attributes: bytes) -> bool:
    return b' t="' not in attributes or b' t="n"' in attributes


def mark_special_cells(part: bytes, grid: Grid, formats: Formats, never_calculated: bool) -> None:
    """Hidden rows, formats that change a number, formulas with no saved value, errors and misplaced text."""
    if b"hidden=" in part:
        grid.hidden.update(int(row) - 1 for row in re.findall(rb'<row r="(\d+)"[^>]* hidden="(?:1|true)"', part))
    if formats:
        styled = rb' r="[A-Z]+\d+"' if b"0" in formats else rb' s="(?:%s)"' % b"|".join(formats)
        for row, column, attributes, saved in _cells_with(styled, part):
            style = re.search(rb' s="(\d+)"', attributes)
            shown = formats.get(style[1] if style else b"0")
            if shown and saved and _is_number(attributes):
                grid.put(row, column, shown(float(saved)))
    # Some programs save 0 for every formula, and ask Excel to calculate on opening.
    value = rb"[-0.]*[1-9]" if never_calculated else rb"[^<]"
    for row, column, attributes, saved in _cells_with(rb"<f(?: [^>]*/>|/>|[ >][^<]*</f>)(?!<v>%s)" % value, part):
        if _is_number(attributes) and (not saved or (never_calculated and float(saved) == 0)):
            grid.put(row, column, UNSAVED)
    for row, column, _, saved in _cells_with(rb' t="e"', part):
        grid.put(row, column, CellError(_text(saved) or "#VALUE!"))
    for row, column, _, saved in _cells_with(rb' t="inlineStr"(?![^>]*><is>)', part):
        if saved:
            grid.put(row, column, _text(saved))
