"""An xlsx file, part by part: the formulas, looks and comments that the reader of values leaves out."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from xlshear.sheets.cells import Place
from xlshear.sheets.schedule._own_work.looks import Look, looks_of
from xlshear.tables._reading.grid import UNSAVED, is_blank

Area = tuple[int, int, int, int]  # first row, first column, last row, last column

CONSTANT = re.compile(r"TRUE\(\)|FALSE\(\)|#[A-Z/0]+[!?]?")  # LibreOffice saves such a value as a formula
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")


class ErrorText(str):
    """An error value, such as #N/A."""


class Cell(NamedTuple):
    value: Any  # None for a formula that was never calculated
    look: Look
    formula: str = ""  # without its =
    array: Area | None = None  # what an array formula fills
    spills: bool = False
    rich: bool = False  # its text has parts with looks of their own

    @property
    def filled(self) -> bool:
        return bool(self.formula) or not is_blank(self.value)


class Comment(NamedTuple):
    text: str
    author: str


class Size(NamedTuple):
    """Of a column in characters, or of a row in points."""

    extent: float | None
    hidden: bool


@dataclass
class Contents:
    cells: dict[Place, Cell] = field(default_factory=dict)  # those that are filled
    blanks: dict[Place, Look] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    columns: dict[int, Size] = field(default_factory=dict)
    column_looks: dict[int, Look] = field(default_factory=dict)
    rows: dict[int, Size] = field(default_factory=dict)

    @cached_property
    def values(self) -> dict[Place, Any]:
        """A formula with no saved value is an error, as it is to the project."""
        return {place: UNSAVED.code if cell.value is None else cell.value for place, cell in self.cells.items()}

    @cached_property
    def _arrays(self) -> list[Area]:
        return [cell.array for cell in self.cells.values() if cell.array and cell.array[:2] != cell.array[2:]]

    def array_over(self, row: int, column: int) -> Place | None:
        """Where the array formula is that fills this cell and others."""
        covering = (area for area in self._arrays if area[0] <= row <= area[2] and area[1] <= column <= area[3])
        return next((area[:2] for area in covering), None)


def area_of(reference: str) -> Area:
    first, _, last = reference.partition(":")
    return (*xl_cell_to_rowcol(first), *xl_cell_to_rowcol(last or first))


def _text(item: Element) -> str:
    runs = (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), "".join(run.text or "" for run in runs))


def _is_rich(item: Element) -> bool:
    return len(item.findall("{*}r")) > 1


class Package:
    @classmethod
    def of(cls, content: bytes) -> "Package | None":
        """None for a file of another form, such as xls or ods."""
        archive = zipfile.ZipFile(io.BytesIO(content)) if content.startswith(b"PK") else None
        return cls(archive) if archive and "xl/workbook.xml" in archive.namelist() else None

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self.parts = set(self._archive.namelist())
        self.workbook = self.tree("xl/workbook.xml")
        self._links = self.links("xl/workbook.xml")
        self.sheets: dict[str, str] = {}  # each one's part
        self.hidden: set[str] = set()
        for sheet in self.workbook.iterfind("{*}sheets/{*}sheet"):
            link = next(value for key, value in sheet.items() if key.endswith("}id"))
            self.sheets[sheet.attrib["name"]] = self._links[link][1] if link in self._links else ""
            if sheet.get("state", "visible") != "visible":
                self.hidden.add(sheet.attrib["name"])
        settings = self.workbook.find("{*}calcPr")
        self._never_calculated = settings is not None and settings.get("fullCalcOnLoad") in _TRUE

    def tree(self, part: str) -> Element:
        return ElementTree.fromstring(self._archive.read(part)) if part in self.parts else Element("absent")

    def xml(self, part: str, size: int = -1) -> bytes:
        """With no prefix on its main tags, so that it can be searched as text."""
        if part not in self.parts:
            return b""
        with self._archive.open(part) as stream:
            content = stream.read(size)
        prefix = re.search(rb"<(\w+:)worksheet\b", content[:500])
        return content.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</") if prefix else content

    def links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the part of everything that a part refers to."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"]))[1:],
            )
            for link in self.tree(f"{folder}/_rels/{name}.rels")
        }

    def linked(self, part: str, kind: str) -> list[str]:
        return [target for each, target in self.links(part).values() if each == kind]

    def _of_workbook(self, kind: str) -> Element:
        return self.tree(next((target for each, target in self._links.values() if each == kind), ""))

    @cached_property
    def _strings(self) -> list[tuple[str, bool]]:
        return [(_text(item), _is_rich(item)) for item in self._of_workbook("sharedStrings").iterfind("{*}si")]

    @cached_property
    def looks(self) -> list[Look]:
        return looks_of(self._of_workbook("styles"), self._of_workbook("theme"))

    def comments(self, sheet: str) -> dict[Place, Comment]:
        found = {}
        for tree in map(self.tree, self.linked(self.sheets[sheet], "comments")):
            authors = {str(i): author.text or "" for i, author in enumerate(tree.iterfind("{*}authors/{*}author"))}
            for comment in tree.iterfind("{*}commentList/{*}comment"):
                text = "".join(map(_text, comment.iterfind("{*}text")))
                found[area_of(comment.attrib["ref"])[:2]] = Comment(text, authors.get(comment.get("authorId", ""), ""))
        return found

    def contents(self, sheet: str) -> Contents:
        """The whole sheet, at some microseconds a cell: not for the large tables."""
        contents, part = Contents(), self.sheets[sheet]
        if part in self.parts:
            with self._archive.open(part) as stream:
                self._read((element for _, element in ElementTree.iterparse(stream)), contents)
        return contents

    def cells_in(self, rows: bytes) -> dict[Place, Cell]:
        """Of some rows, cut from a sheet's `xml`."""
        contents, bare = Contents(), re.sub(rb' \w+:\w+="[^"]*"', b"", rows)
        self._read(iter(ElementTree.fromstring(b"<rows>" + bare + b"</rows>")), contents)
        return contents.cells

    def _read(self, elements: Iterator[Element], contents: Contents) -> None:
        row, shared = -1, dict[str, tuple[str, Place]]()
        for element in elements:
            tag = element.tag.rpartition("}")[2]
            if tag == "row":
                row, column = int(element.get("r", row + 2)) - 1, -1
                height = float(element.get("ht", 0)) if element.get("customHeight") in _TRUE else None
                if height or element.get("hidden") in _TRUE:
                    contents.rows[row] = Size(height, element.get("hidden") in _TRUE)
                for each in element.iterfind("{*}c"):
                    column = xl_cell_to_rowcol(each.attrib["r"])[1] if "r" in each.attrib else column + 1
                    cell = self._cell(each, (row, column), shared)
                    if cell.filled:
                        contents.cells[row, column] = cell
                    else:
                        contents.blanks[row, column] = cell.look
                element.clear()
            elif tag == "mergeCell":
                contents.merged.append(area_of(element.attrib["ref"]))
            elif tag == "col":
                columns = range(int(element.attrib["min"]) - 1, int(element.attrib["max"]))
                size = Size(float(element.get("width", 0)) or None, element.get("hidden") in _TRUE)
                contents.columns |= dict.fromkeys(columns, size)
                contents.column_looks |= dict.fromkeys(columns, self._look(element.get("style", "0")))

    def _look(self, index: str) -> Look:
        return self.looks[int(index)] if int(index) < len(self.looks) else Look()

    def _cell(self, element: Element, place: Place, shared: dict[str, tuple[str, Place]]) -> Cell:
        look = self._look(element.get("s", "0"))
        if not len(element):
            return Cell(None, look)
        (value, rich), formula = self._value(element), element.find("{*}f")
        if formula is None or (value is not None and CONSTANT.fullmatch(formula.text or "")):
            return Cell(value, look, rich=rich)
        if self._never_calculated and type(value) is float and value == 0:  # some programs save 0 for every formula
            value = None
        text, kind, group = formula.text or "", formula.get("t"), formula.get("si", "")
        if kind == "shared" and text:
            shared[group] = text, place
        elif kind == "shared" and group in shared:
            text = _copied(*shared[group], place)
        elif kind == "dataTable":
            text = f"TABLE({formula.get('r1', '')},{formula.get('r2', '')})"
        array = area_of(formula.attrib["ref"]) if kind in ("array", "dataTable") and "ref" in formula.attrib else None
        return Cell(value, look, text, array, "cm" in element.attrib)

    def _value(self, element: Element) -> tuple[Any, bool]:
        kind, saved = element.get("t", "n"), element.findtext("{*}v")
        if (inline := element.find("{*}is")) is not None:
            return _text(inline), _is_rich(inline)
        if not saved:
            return "" if kind == "str" else None, False
        if kind == "s":
            return self._strings[int(saved)]
        readers: dict[str, Any] = {"n": float, "b": _TRUE.__contains__, "e": ErrorText}
        return readers.get(kind, str)(saved), False


def _copied(formula: str, origin: Place, place: Place) -> str:
    """As it reads once it is filled down or across."""
    from openpyxl.formula.tokenizer import TokenizerError
    from openpyxl.formula.translate import Translator, TranslatorError

    try:
        return str(Translator(f"={formula}", xl_rowcol_to_cell(*origin)).translate_formula(xl_rowcol_to_cell(*place)))[
            1:
        ]
    except (TokenizerError, TranslatorError):
        return "?"  # no formula that is kept reads so
