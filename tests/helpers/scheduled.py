"""The portable schedule in ironcalc."""

from spreadsheets import Recalculated, cell_beside, same
from xlshear.schedule.inputs import INPUTS
from xlshear.schedule.results import Results


class Portable(Recalculated):
    """The shipped workbook, with another building pasted over its example."""

    def load(self, content, project):
        for sheet, top in (("Forces", 1), ("Properties", 1), ("Walls", 6), ("Materials", 5)):
            self.model.range_clear_contents(self.sheets.index(sheet), top, 1, 1100, len(INPUTS))
        self.paste("Forces", project.forces)
        self.paste("Properties", project.properties)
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
                assert all(same(*pair, 1e-6) for pair in zip(found, cells, strict=True)), (sheet, found, cells)
        assert (self.get("Summary", "B2"), self.get("Summary", "B4") or "") == tuple(results.overall.values())[:2]
        first = [self.get("Summary", f"{letter}7") for letter in "ABCDG"]
        assert all(same(*pair) for pair in zip(first, results.view("urgent")[1], strict=True))
        return results
