"""The References sheet: each model's paper and each study, as the bibliographies of our sources list them."""

from collections import Counter
from collections.abc import Mapping

from xlshear.catalogue import OFFERED
from xlshear.data import CREDITS, _references, database
from xlshear.language import Verbatim
from xlshear.sheets.book import Book, Sheet, lines_needed

_WIDTHS = (34, 22, 86, 18)
_UNLISTED = "No bibliography of our sources has it in full."


def references_sheet(book: Book, member: str) -> None:
    sheet = book.sheet("References", _WIDTHS, landscape=True)
    sheet.title("References", "As our sources list them. They were not checked against the originals.")
    used_by: dict[str, list[str]] = {}
    for key, model in OFFERED[member].items():
        for cited in (cited for cited in _references() if cited in model.source):
            used_by.setdefault(cited, []).append(key)
    row = _table(sheet, 3, "Models", {cited: Verbatim(", ".join(keys)) for cited, keys in used_by.items()})
    row = _table(sheet, row + 1, "Tests", dict(Counter(database(member, "all")["study"])))
    sheet.paragraph(row + 1, 0, len(_WIDTHS) - 1, CREDITS[member], "note")


def _table(sheet: Sheet, row: int, title: str, works: Mapping[str, str | int]) -> int:
    sheet.header(row, 0, ("Cited as", title, "Reference", "Listed by"))
    for cited in sorted(works):
        row, (entry, listed_by) = row + 1, _references()[cited]
        cells = (Verbatim(cited), works[cited], Verbatim(entry) if entry else _UNLISTED, listed_by)
        sheet.raw.set_row(row, 15 * max(map(lines_needed, map(Verbatim, map(str, cells)), _WIDTHS)) + 2)
        sheet.put_row(row, 0, cells, "cell wrap top left")
    return row + 1
