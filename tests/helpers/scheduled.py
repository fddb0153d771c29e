"""The portable schedule in ironcalc and in formulon, whose AND and OR pass an error on as Excel's do."""

from spreadsheets import InFormulon, Recalculated, cell_beside, same, without_unused_functions
from xlshear.schedule._pages.results import Results
from xlshear.schedule._reading.inputs import INPUTS

TYPED_FROM = {"Forces": 1, "Properties": 1, "Wall properties": 1, "Walls": 6, "Materials": 5}


class Pasting:
    """The shipped workbook, with another building pasted over its example."""

    def load(self, content, project):
        for sheet, top in TYPED_FROM.items():
            self.clear(sheet, top)
        self.paste("Forces", project.forces)
        self.paste("Properties", project.properties)
        self.paste("Wall properties", project.wall_properties)
        self.paste("Walls", [[]] * 5 + [[wall.get(name) for name in INPUTS] for wall in project.walls])
        self.paste("Materials", [[]] * 4 + list(project.materials))
        for name, value in project.settings.items():
            self.set("Settings", cell_beside(content, "Settings", name, "C"), value)

    def agrees_with(self, project):
        results = Results(project.building())
        for sheet, top, view in (("Sections", 6, "sections"), ("Rows", 6, "rows"), ("Summary", 25, "map")):
            table = results.view(view)
            for i, cells in enumerate([*table, [""] * len(table[0])], top):
                found = [self.get(sheet, (i, j)) for j in range(1, len(cells) + 1)]
                if view == "map":  # whose texts show a D/C with the locale's own decimal mark
                    found = [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in found]
                assert all(same(*pair, 1e-6) for pair in zip(found, cells, strict=True)), (sheet, found, cells)
        overall = [self.get("Summary", address) for address in ("B2", "B4", "B3", "D3", "F3", "H3", "J3")]
        assert all(map(same, overall, results.overall.values())), (overall, results.overall)
        first = [self.get("Summary", f"{letter}7") for letter in "ABCDG"]
        assert all(same(*pair) for pair in zip(first, results.view("urgent")[1], strict=True))
        return results


class Portable(Pasting, Recalculated):
    def clear(self, sheet, top):
        self.model.range_clear_contents(self.sheets.index(sheet), top, 1, 1100, len(INPUTS))


class PortableInFormulon(Pasting, InFormulon):
    """Its locale has a decimal comma."""

    def __init__(self, content, _folder=None):
        super().__init__(without_unused_functions(content), "mac-365-es_ES")

    def clear(self, sheet, top):
        for row in range(top, 1100 if sheet == "Forces" else 100):
            for column in range(1, len(INPUTS) + 1 if sheet == "Walls" else 27):
                self.set(sheet, (row, column), None)
