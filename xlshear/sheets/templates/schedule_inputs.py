"""The sheets of wall-design.xlsx that the engineer fills in: Settings, Walls and Forces."""

import csv
from dataclasses import replace

from xlshear.catalogue import CALCULATIONS
from xlshear.data import FOLDER
from xlshear.quantities.fields import Field, Kind
from xlshear.quantities.units import FORCE, MOMENT, NUMBER
from xlshear.sheets.book import Book, Formula, cell
from xlshear.sheets.inputs import InputBlock, call
from xlshear.tables.notation import unit_of
from xlshear.walls.wall import WALL

MOST_WALLS = 60
MOST_FORCES = 1000
FIRST_ROW = 5  # of the lists, on every sheet that has one

_FORCE_UNITS = ("N", "kN", "kgf", "tonf", "kip", "lb")
_MOMENT_UNITS = ("N-mm", "N-m", "kN-m", "kgf-cm", "kgf-m", "tonf-m", "kip-in", "kip-ft")
# What is read from the pasted table: its header by pier, and by section cut.
_SOURCES = {
    "wall": ("Pier", "SectionCut"),
    "story": ("Story", "Story"),
    "case": ("Output Case", "Output Case"),
    "shear": ("V2", "F1"),
    "axial": ("P", "F3"),
    "moment": ("M3", "M2"),
}
_SETTINGS = {
    "units": "SI", "phi": 0.6, "limit": "group", "lam": 1, "special": True, "small_bars": False, "surface": "rough",
    "amplification": 1, "floor": 0.005, "multiplier": 1.5, "share": 0.2, "two_way": True,
}  # fmt: skip
_EXAMPLE = (
    ("M0P1", None, 50_000, 2190, 150, 42, 0.0025, 420, 0.0025, 420, 300, 150, 0.012, 420, 300, 0, 500),
    ("M14P1", None, 50_000, 4280, 200, 42, 0.0025, 420, 0.0025, 420, 800, 400, 0.015, 420, 300, 1000, 1100),
)
WALL_FIELDS = (
    *(field for field in WALL.fields if field.name not in ("axial", "ends")),
    CALCULATIONS["BOUNDARY_C_LIMIT"].by_name["du"],
    CALCULATIONS["SCREEN_COMPRESSION_SHEAR"].by_name["confined"],
    CALCULATIONS["ACI_PHI_SLIDING"].by_name["permanent"],
)


class Settings:
    """The design choices, and how the pasted forces are read."""

    def __init__(self, book: Book) -> None:
        self.sheet = sheet = book.sheet("Settings", (56, 14, 14, 10, 36, 15))
        sheet.title("Settings", "These hold for every wall. Changing the units does not convert what is typed.")
        minimum = CALCULATIONS["ACI_RHO_V_MIN"]
        out_of_plane = CALCULATIONS["SCREEN_OUT_OF_PLANE"].by_name
        fields = (
            *minimum.options,
            CALCULATIONS["ACI_PHI_SLIDING"].by_name["surface"],
            Field("amplification", "Factor on every shear, such as Ωv ωv of 18.10.3", NUMBER, 1, 5),
            *CALCULATIONS["BOUNDARY_C_LIMIT"].options,
            *CALCULATIONS["BOUNDARY_STRESS_RATIO"].options,
            replace(
                out_of_plane["axial_limit"],
                meaning="Out-of-plane screening: limit on N/(Ag fc), from the authors' chart",
                default=None,
            ),
            out_of_plane["two_way"],
        )
        self.block = InputBlock(sheet, 3, replace(minimum, kind=Kind("settings", fields), options=()), _SETTINGS)
        self.arguments = self.block.arguments
        self._reading(self.block.end + 1)
        sheet.raw.fit_to_pages(1, 1)

    def _reading(self, top: int) -> None:
        sheet = self.sheet
        sheet.header(top, 0, ("Reading the Forces sheet", "Header found", "Other header", "Unit", "Check", "Column"))
        by_pier = f'ISNUMBER(MATCH("Pier",{pasted("2", "0")},0))'
        self.column: dict[str, str] = {}
        self.factor: dict[str, str] = {}
        for row, (name, (pier, cut)) in enumerate(_SOURCES.items(), top + 1):
            header, typed, unit, column = (sheet.ref(row, i) for i in (1, 2, 3, 5))
            check = f'IF({column}=0,"no such header in row 2","OK")' if name != "story" else '"OK"'
            sheet.put_row(
                row, 0, (f"Column of the {name}", Formula(f'IF({typed}<>"",{typed},IF({by_pier},"{pier}","{cut}"))'))
            )
            sheet.put(row, 2, None, "input")
            sheet.put(row, 3, None, "cell")
            if name in ("shear", "axial", "moment"):
                quantity, known = (MOMENT, _MOMENT_UNITS) if name == "moment" else (FORCE, _FORCE_UNITS)
                sizes = ",".join(f"{size.size:.15g}" for label in known if (size := unit_of(label, quantity)))
                found = "MATCH({},{{{}}},0)".format(unit, ",".join(f'"{label}"' for label in known))
                sheet.put(row, 3, Formula(f'IF({column}=0,"",TRIM({pasted("3", column)}))'), "cell")
                check = check.replace('"OK"', f'IF(ISNUMBER({found}),"OK","no known unit in row 3")')
                spare = top + len(_SOURCES) + 4 + len(self.factor)
                sheet.put_row(
                    spare,
                    0,
                    (
                        f"Factor that converts the {name}",
                        Formula(f'IFERROR(CHOOSE({found},{sizes})/{self.block.size(quantity)},"")'),
                    ),
                    "cell quiet",
                )
                self.factor[name] = sheet.ref(spare, 1)
            sheet.put(row, 4, Formula(check), "cell small")
            sheet.put(row, 5, Formula(f"IFERROR(MATCH({header},{pasted('2', '0')},0),0)"), "cell quiet")
            self.column[name] = column
        row = top + len(_SOURCES) + 1
        sheet.put_row(
            row, 0, ("Sign of compression in the pasted forces (pier forces: negative)", None, None, None, None, None)
        )
        sheet.put(row, 2, "positive", "input")
        sheet.drop_down(row, 2, ("positive", "negative"))
        sign = sheet.ref(row, 2)
        self.sign = f'IF({sign}="negative",-1,1)'
        total = f"SUM(INDEX({_PASTED},0,MAX({self.column['axial']},1)))"
        mostly_tension = f'IF(IFERROR({self.sign}*{total},0)<0,"the walls are mostly in tension: wrong sign?","OK")'
        sheet.put(
            row,
            4,
            Formula(f'IF(OR({sign}="positive",{sign}="negative"),{mostly_tension},"must be positive or negative")'),
            "cell small",
        )
        sheet.colour_status(top + 1, 4, row, 4)
        sheet.put(row + 1, 0, "All settings", "result")
        passed = f'AND({self.block.sound},COUNTIF({sheet.ref(top + 1, 4, row)},"OK")={row - top})'
        sheet.put(row + 1, 4, Formula(f'IF({passed},"OK","CHECK the settings")'), "result")
        sheet.colour_status(row + 1, 4, row + 1, 4)
        self.status = sheet.ref(row + 1, 4)


# Read through INDEX, so that deleting or moving pasted rows breaks no formula.
_PASTED = f"Forces!$A$1:$Z${5 * MOST_FORCES}"


def pasted(row: str, column: str) -> str:
    return f"INDEX({_PASTED},{row},{column})"


class Walls:
    def __init__(self, book: Book, settings: Settings) -> None:
        self._names = ["name", "story", *(field.name for field in WALL_FIELDS), "check", "key"]
        self.sheet = sheet = book.sheet("Walls", (11, 9, *[8.5] * (len(WALL_FIELDS) - 1), 10.5, 24, 12), landscape=True)
        sheet.title(
            "Walls",
            "One row for each pier or section cut, named as in the forces. Give a story only where a pier's section "
            "changes.",
        )
        sheet.put(
            2,
            0,
            "du: design roof displacement; blank takes the stress method. confined: length of the special boundary "
            "element. permanent: compression counted against sliding.",
            "note",
        )
        sheet.header(FIRST_ROW - 2, 0, self._names)
        sheet.put_row(
            FIRST_ROW - 1,
            0,
            (None, None, *(settings.block.unit(field.quantity) for field in WALL_FIELDS), None, None),
            "header",
        )
        for index in range(MOST_WALLS):
            row = FIRST_ROW + index
            sheet.put_row(
                row, 0, _EXAMPLE[index] if index < len(_EXAMPLE) else [None] * (len(self._names) - 2), "input"
            )
            at = {name: cell(row, column) for column, name in enumerate(self._names)}
            strength = call(CALCULATIONS["ACI_VN"], at | {"units": settings.arguments["units"]})
            extras = ",".join(
                f'OR({at[name]}="",AND(ISNUMBER({at[name]}),{at[name]}>=0))' for name in ("du", "confined", "permanent")
            )
            used = f"COUNTA({at['name']}:{at['permanent']})>0"
            check = (
                f'IF({used},IF({at["key"]}="","CHECK: no name",IF(COUNTIF({self.column("key")},{at["key"]})>1,'
                f'"CHECK: listed twice",IF(IFERROR(AND(ISNUMBER({at["rho_h"]}),ISNUMBER({strength}),'
                f'{extras},2*{at["confined"]}<={at["lw"]}),FALSE),"OK","CHECK its values and units"))),"")'
            )
            key = f'IFERROR(IF(TRIM({at["name"]})="","",TRIM({at["name"]})&" / "&TRIM({at["story"]})),"")'
            sheet.put(row, len(self._names) - 2, Formula(check), "small")
            sheet.put(row, len(self._names) - 1, Formula(key), "quiet small")
        sheet.colour_status(FIRST_ROW, len(self._names) - 2, FIRST_ROW + MOST_WALLS - 1, len(self._names) - 2)
        sheet.raw.set_column(len(self._names) - 1, len(self._names) - 1, 12, None, {"hidden": True})
        sheet.raw.freeze_panes(FIRST_ROW, 2)
        sheet.raw.repeat_rows(FIRST_ROW - 2, FIRST_ROW - 1)

    def column(self, name: str) -> str:
        return self.sheet.ref(FIRST_ROW, self._names.index(name), FIRST_ROW + MOST_WALLS - 1)

    def at(self, index: int, name: str) -> str:
        return self.sheet.ref(FIRST_ROW + index, self._names.index(name))


def forces_sheet(book: Book) -> None:
    """Nothing but the paste, which starts in A1."""
    sheet = book.sheet("Forces", (13, 27, 13, 11, *[10] * 9), grid=True)
    with (FOLDER / "section-cut-forces.csv").open(encoding="utf-8", newline="") as file:
        for row, cells in enumerate(csv.reader(file)):
            values = [float(text) if row > 2 and column > 3 else text for column, text in enumerate(cells)]
            sheet.put_row(row, 0, values, "bold" if row < 3 else "typed")
