"""The sheets of wall-design.xlsx that check each row of forces: Strength, Boundaries and Working."""

from collections.abc import Sequence
from typing import NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from xlshear.catalogue import CALCULATIONS
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, TEXT, Quantity
from xlshear.sheets.book import RED, Formula, Sheet
from xlshear.sheets.inputs import call
from xlshear.sheets.templates.schedule_inputs import (
    FIRST_ROW,
    MOST_FORCES,
    WALL_FIELDS,
    Settings,
    Walls,
    pasted,
)

PRINTED_ROWS = 80
# Each check's demand over its capacity, and the word for it in a status.
CHECKS = {
    "dc_shear": "shear",
    "dc_steel": "web steel",
    "dc_sliding": "sliding",
    "dc_axial": "axial",
    "dc_flexure": "flexure",
    "dc_boundary": "boundary",
}
_STRENGTHS = ("dc_shear", "dc_sliding", "dc_axial", "dc_flexure")


class _Column(NamedTuple):
    """In `text`, {key} is that column's cell in the same row, and {line} the row of the Forces sheet."""

    key: str
    header: str
    text: str
    number: str = ""
    quantity: Quantity = TEXT
    width: float = 8.5
    clause: str = ""


def _when_sound(text: str) -> str:
    return f'IF({{problem}}="OK",{text},"")'


class CheckRows:
    """The three sheets that have a row for each row of forces."""

    def __init__(self, settings: Settings, walls: Walls, sheets: Sequence[Sheet]) -> None:
        self._settings, self._walls = settings, walls
        self._layout = dict(zip(sheets, (self._strength(), self._boundaries(), self._working()), strict=True))
        self._places = {
            column.key: (sheet, i)
            for sheet, columns in self._layout.items()
            for i, column in enumerate(columns)
            if column.key
        }

    def column(self, key: str) -> str:
        sheet, column = self._places[key]
        return sheet.ref(FIRST_ROW, column, FIRST_ROW + MOST_FORCES - 1)

    def write(self) -> None:
        prefixes = {
            key: f"{quote_sheetname(sheet.name)}!${xl_col_to_name(i)}" for key, (sheet, i) in self._places.items()
        }
        for sheet, columns in self._layout.items():
            self._head(sheet, columns)
            for index, row in enumerate(range(FIRST_ROW, FIRST_ROW + MOST_FORCES)):
                cells = {key: f"{prefix}{row + 1}" for key, prefix in prefixes.items()} | {"line": str(index + 4)}
                for i, column in enumerate(columns):
                    sheet.put(
                        row,
                        i,
                        Formula(column.text.format_map(cells)),
                        "plain" if column.number or i < 2 else "centre",
                        column.number,
                    )

    def _head(self, sheet: Sheet, columns: Sequence[_Column]) -> None:
        last = FIRST_ROW + MOST_FORCES - 1
        starts = [i for i, column in enumerate(columns) if column.clause or i == 0]
        for first, following in zip(starts, [*starts[1:], len(columns)], strict=True):
            sheet.across(FIRST_ROW - 3, first, following - 1, columns[first].clause, "header small")
        sheet.raw.set_row(FIRST_ROW - 3, 26)
        sheet.header(FIRST_ROW - 2, 0, (column.header for column in columns), 2)
        sheet.put_row(FIRST_ROW - 1, 0, (self._settings.block.unit(column.quantity) for column in columns), "header")
        over = sheet.book.raw.add_format({"font_color": RED, "bold": True})
        for i, column in enumerate(columns):
            sheet.raw.set_column(i, i, column.width)
            if column.key in CHECKS:
                sheet.raw.conditional_format(
                    FIRST_ROW, i, last, i, {"type": "cell", "criteria": ">", "value": 1, "format": over}
                )
            if column.header == "Status":
                sheet.colour_status(FIRST_ROW, i, last, i)
        sheet.raw.freeze_panes(FIRST_ROW, 2)
        sheet.raw.repeat_rows(FIRST_ROW - 3, FIRST_ROW - 1)
        sheet.raw.print_area(0, 0, FIRST_ROW + PRINTED_ROWS - 1, len(columns) - 1)

    def _call(self, name: str, **instead: str) -> str:
        own = {field.name: f"{{{field.name}}}" for field in WALL_FIELDS} | {
            "axial": "{pu}",
            "vu": "{vu}",
            "mu": "{mu}",
            "c": "{c}",
        }
        return call(CALCULATIONS[name], self._settings.arguments | own | instead)

    def _force(self, name: str) -> str:
        return f"{self._settings.factor[name]}*{pasted('{line}', self._settings.column[name])}"

    def _strength(self) -> list[_Column]:
        settings, ratio, amount, steel = self._settings, "0.00", "#,##0.0", "0.0000"
        fails = "&".join(f'IF({{fail_{key}}}=1,", {word}","")' for key, word in CHECKS.items())
        required = f'IF({{fyh}}=0,"give fyh",IFERROR({self._call("ACI_RHO_H_REQUIRED")},"too thin"))'
        needed_h = "MAX({rho_required},{rho_h_min})"

        def result(key: str, header: str, name: str, number: str, clause: str = "") -> _Column:
            return _Column(key, header, _when_sound(self._call(name)), number, CALCULATIONS[name].quantity, 9.5, clause)

        return [
            _Column("wall", "Wall", 'IF({problem}="","",TRIM({name}&" "&{story}))', width=12),
            _Column(
                "case",
                "Combination",
                f'IF({{problem}}="","",IFERROR({pasted("{line}", settings.column["case"])}&"",""))',
                width=24,
            ),
            _Column(
                "vu",
                "Vu",
                _when_sound(f"ABS({self._force('shear')})*{settings.arguments['amplification']}"),
                amount,
                FORCE,
                9,
                "Factored forces, compression positive",
            ),
            _Column("pu", "Pu", _when_sound(f"{settings.sign}*{self._force('axial')}"), amount, FORCE, 9.5),
            _Column("mu", "Mu", _when_sound(self._force("moment")), amount, MOMENT, 9.5),
            result("phi_vn", "φVn", "ACI_PHI_VN", amount, "Shear, 18.10.4 and 11.5.4"),
            _Column("dc_shear", "D/C", _when_sound("{vu}/{phi_vn}"), ratio, width=6),
            _Column(
                "rho_required",
                "rho_h required",
                _when_sound(required),
                steel,
                width=9.5,
                clause="Web steel, 11.6 and 18.10.2.1",
            ),
            result("rho_h_min", "rho_h minimum", "ACI_RHO_H_MIN", steel),
            result("rho_v_min", "rho_v minimum", "ACI_RHO_V_MIN", steel),
            _Column(
                "dc_steel",
                "D/C",
                _when_sound(f"IFERROR(MAX({needed_h}/{{rho_h}},{{rho_v_min}}/{{rho_v}}),99)"),
                ratio,
                width=6,
            ),
            result("sliding", "φVn", "ACI_PHI_SLIDING", amount, "Sliding, 22.9"),
            _Column("dc_sliding", "D/C", _when_sound("{vu}/{sliding}"), ratio, width=6),
            result("phi_pn", "φPn,max", "ACI_PHI_PN", amount, "Axial, 22.4.2"),
            _Column("dc_axial", "D/C", _when_sound("MAX({pu},0)/{phi_pn}"), ratio, width=6),
            result("phi_mn", "φMn at Pu", "ACI_PHI_MN", amount, "Flexure, 22.2 and 21.2.2"),
            _Column("dc_flexure", "D/C", _when_sound("ABS({mu})/{phi_mn}"), ratio, width=6),
            _Column(
                "status",
                "Status",
                f'IF({{problem}}="OK",IF({fails}="","OK","FAIL:"&MID({fails},2,99)),{{problem}})',
                width=30,
                clause="With Boundaries",
            ),
        ]

    def _boundaries(self) -> list[_Column]:
        amount = "#,##0.0"
        by_displacement = "AND({du}>0,{hw}>=2*{lw})"
        needed = 'IF({c_limit}="",{stress}>1,{c}>={c_limit})'
        limit = self._settings.arguments["axial_limit"]
        mode = self._call("SCREEN_FAILURE_MODE", mn=self._call("FLEXURE_MN"), vn=self._call("ACI_VN"))
        out_of_plane = self._call("SCREEN_OUT_OF_PLANE", confined_ends='IF({confined}>0,"TRUE","FALSE")')
        return [
            _Column("", "Wall", "{wall}", width=12),
            _Column("", "Combination", "{case}", width=24),
            _Column("c", "c", _when_sound(self._call("FLEXURE_C")), amount, LENGTH, 10, "By displacement, 18.10.6.2"),
            _Column(
                "c_limit",
                "limit of c",
                _when_sound(f'IF({by_displacement},{self._call("BOUNDARY_C_LIMIT")},"")'),
                amount,
                LENGTH,
                10,
            ),
            _Column(
                "stress",
                "stress over its limit",
                _when_sound(self._call("BOUNDARY_STRESS_RATIO")),
                "0.00",
                width=12,
                clause="By stress, 18.10.6.3",
            ),
            _Column(
                "needed",
                "Needed",
                _when_sound(f'IF({needed},"yes","no")&IF({{c_limit}}="",", by stress",", by c")'),
                width=14,
                clause="Special boundary element, 18.10.6.4(a)",
            ),
            _Column(
                "length",
                "length required",
                _when_sound(f"IF({needed},{self._call('BOUNDARY_LENGTH')},0)"),
                amount,
                LENGTH,
                10,
            ),
            _Column("", "length confined", _when_sound("{confined}"), amount, LENGTH, 10),
            _Column(
                "dc_boundary",
                "D/C",
                _when_sound("IF({length}=0,0,IF({confined}>0,{length}/{confined},99))"),
                "0.00",
                width=6,
            ),
            _Column("mode", "Likely failure", _when_sound(mode), width=13, clause="Ni and Zhao (2022)"),
            _Column(
                "crushing",
                "Compression-shear",
                _when_sound(self._call("SCREEN_COMPRESSION_SHEAR")),
                width=14,
                clause="Lowes et al. (2019)",
            ),
            _Column(
                "sideways",
                "Out-of-plane shear",
                _when_sound(f'IF({limit}="","no limit given",{out_of_plane})'),
                width=15,
                clause="Niroomandi et al. (2019)",
            ),
            _Column("", "Status", "{status}", width=30, clause="With Strength"),
        ]

    def _working(self) -> list[_Column]:
        settings, walls = self._settings, self._walls

        def text_in(name: str) -> str:
            return f'IF({settings.column[name]}=0,"",IFERROR(TRIM({pasted("{line}", settings.column[name])}),"?"))'

        numbers = ",".join(
            f"ISNUMBER({pasted('{line}', settings.column[name])})" for name in ("shear", "axial", "moment")
        )
        anything = f"COUNTA({pasted('{line}', '0')})>0"
        problem = (
            f'IF({anything},IF({settings.status}<>"OK",{settings.status},IF({{index}}=0,"CHECK: wall not listed",'
            f'IF(INDEX({walls.column("check")},{{index}})<>"OK","CHECK the wall",IF(AND({numbers}),"OK","CHECK: a '
            'force is not a number")))),"")'
        )
        keys = walls.column("key")
        columns = [
            _Column("name", "name", text_in("wall"), width=12),
            _Column("story", "story", text_in("story")),
            _Column(
                "index",
                "wall number",
                f'IF({{name}}="",0,IFERROR(MATCH({{name}}&" / "&{{story}},{keys},0),IFERROR(MATCH({{name}}&" / ",'
                f"{keys},0),0)))",
                "0;;",
            ),
            _Column("problem", "inputs", problem, width=26),
        ]
        for field in WALL_FIELDS:
            value = f"INDEX({walls.column(field.name)},{{index}})"
            text = f'IF({value}="",{{tw}},{value})' if field.name == "tb" else f"N({value})"
            columns.append(_Column(field.name, field.name, _when_sound(text), "General", field.quantity, 10))
        worst = ",".join(f"IFERROR({{{key}}},99)" for key in _STRENGTHS)
        return [
            *columns,
            *(
                _Column(
                    f"fail_{key}",
                    f"fails {word}",
                    _when_sound(f"IFERROR(IF({{{key}}}<=1.000000001,0,1),1)"),
                    "0",
                    width=10,
                )
                for key, word in CHECKS.items()
            ),
            _Column("worst", "largest D/C", _when_sound(f"MAX({worst})"), "0.00"),
            _Column(
                "order",
                "governs by",
                'IF({index}=0,"",IF({problem}<>"OK",2000,MIN({worst},999)+IF({status}="OK",0,1000)))',
                "0.00",
                width=10,
            ),
            # EXACT, since in Calc = never matches text that comes from an add-in.
            _Column(
                "warned",
                "warned",
                _when_sound(
                    'IFERROR(IF(OR(EXACT({mode},"shear"),EXACT({crushing},"prone"),EXACT({sideways},"prone")),1,0),1)'
                ),
                "0",
            ),
        ]
