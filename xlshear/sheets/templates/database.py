"""The Database sheet: the tests, every model's prediction, and the working columns that the summaries read."""

from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_col_to_name

from xlshear.algebra.symbols import variable
from xlshear.calculation import Model
from xlshear.catalogue import OFFERED
from xlshear.data import COLLECTIONS, UNSEEN, database
from xlshear.formulas import excel
from xlshear.formulas.excel import reference
from xlshear.formulas.inputs import all_of
from xlshear.language import Verbatim, in_formula
from xlshear.quantities.units import FORCE
from xlshear.sheets.book import ROW, Formula, Sheet
from xlshear.sheets.charts import OFF_CHART, OFF_DECADES
from xlshear.sheets.inputs import TypedRow, call
from xlshear.sheets.templates import _choices as choices
from xlshear.sheets.templates.saved import SavedWalls, saved_strengths
from xlshear.tables._study.parameters import PARAMETERS, SECTIONS
from xlshear.tables._study.study import SHARE_MODELS

HEADER_ROW = 3
LAST_ROW = 1999  # the summaries read down to here
# Models that give no positive strength for some shipped tests. Their cell is then blank, and + 0 makes that fail.
_SOMETIMES_NONE = {"wall": ("adorno", "panel"), "corbel": ()}
_NAMES = ("study", "specimen")  # formatted as text, or a name such as 1-2 would become a date


class Switches(NamedTuple):
    """References to the choices on the Summary sheet."""

    model: str
    inverse: str  # a test, true for predicted/test
    doubtful: str  # a test, true where doubtful rows count
    collection: str = choices.COLLECTION


class _Column(NamedTuple):
    header: str
    width: float
    number: str = ""
    text: str = ""  # the formula, with {row} for its row


class DatabaseSheet:
    def __init__(self, sheet: Sheet, member: str, switches: Switches, saved: SavedWalls | None = None) -> None:
        """`saved` stands in for the finite elements, in a portable workbook."""
        self.sheet, self.member, self._switches = sheet, member, switches
        self.models, self._saved = OFFERED[member], saved
        self._keys = [*choices.OWN_KEYS, *self.models]
        self.collections = list(COLLECTIONS[member]) if len(COLLECTIONS[member]) > 1 else []
        self._columns: dict[str, _Column] = {}
        tests = database(member, "all")
        for header in [header for header in tests if header != "note"]:
            name = header.split(" (")[0]
            widths = {"id": 6, "study": 30, "specimen": 15, "ends": 11, "status": 11, "collection": 11}
            self._columns[name] = _Column(header, widths.get(name, 10), "@" if name in _NAMES else "")
        self._inputs = {
            field.name: self.cell(field.name)
            for field in self.models["flexure"].kind.fields
            if field.name in self._columns
        }
        self._add_collection(tests)
        self._add_predictions()
        self._columns["note"] = _Column("note", 105)
        self._working_from = len(self._columns)
        self._add_working_columns()
        self._write(tests)

    def cell(self, key: str) -> str:
        return f"${xl_col_to_name(list(self._columns).index(key))}{ROW}"

    def column(self, key: str) -> str:
        return self.sheet.ref(HEADER_ROW + 1, list(self._columns).index(key), LAST_ROW)

    @property
    def tests(self) -> str:
        """The input columns and `counted`, with their header, for the functions that take a table."""
        return self.sheet.ref(HEADER_ROW, 0, LAST_ROW, list(self._columns).index("used"))

    def range_key(self, model: Model) -> str:
        """Models with the same range share a column; with none, every row used is inside it."""
        return f"range {model.range_text}" if model.limits else "used"

    def ratio_key(self, model: Model, limited: bool) -> str:
        return self._ratio_key(model.key, limited)

    def _ratio_key(self, key: str, limited: bool) -> str:
        other = f"{'limited' if limited else 'shear'} {key}"
        return other if other in self._columns else f"ratio {key}"

    def _rows_key(self, key: str, in_range: bool) -> str:
        return self.range_key(self.models[key]) if in_range and key in self.models else "used"

    @property
    def _limitable(self) -> dict[str, int]:
        """What the subset can set a limit on. An input has its column's number, and a parameter a negative one."""
        numeric = {field.name for field in self.models["flexure"].kind.fields if field.numeric} | {"v_test"}
        found = {column.header: i for i, (key, column) in enumerate(self._columns.items(), 1) if key in numeric}
        return found | {name: -i for i, name in enumerate(self.parameters, 1) if name not in found}

    def _between(self, first: str, last: str) -> str:
        return f"{self.cell(first)}:{self.cell(last)}"

    def _add(self, key: str, header: str, text: str, number: str = "", width: float = 11) -> None:
        self._columns[key] = _Column(header, width, number, text)

    def _ratio(self, predicted: str) -> str:
        tested = self.cell("v_test")
        return (
            f"IF(AND(ISNUMBER({tested}),ISNUMBER({predicted})),IF(MIN({tested},{predicted})>0,IF({self._switches.inverse},"
            f'{predicted}/{tested},{tested}/{predicted}),""),"")'
        )

    def _add_collection(self, tests: Mapping[str, tuple[Any, ...]]) -> None:
        """A formula, so that a row which was copied to start a new test does not stay in its old collection."""
        sheet = self.sheet.book.sheet("Shipped", (10, 12, 12))
        sheet.in_english = True
        sheet.put_table(
            0,
            ("id", "v_test", "collection"),
            zip(tests["id"], tests["v_test (kN)"], tests["collection"], strict=True),
            (),
        )
        sheet.raw.hide()
        ids, strengths, names = (sheet.ref(1, column, len(tests["id"])) for column in range(3))
        place, added = f"MATCH({self.cell('id')},{ids},0)", f'"{choices.ADDED}"'
        known = f"IF(INDEX({strengths},{place})={self.cell('v_test')},INDEX({names},{place}),{added})"
        self._add("collection", "collection", f"IFERROR({known},{added})")
        self._add("tick", "tick", "", width=8)

    def _in_subset(self) -> str:
        first, *_, last = (f"plot {name}" for name in self.parameters)
        inputs, parameters = self._between("id", "v_test"), self._between(first, last)
        picks = {"collection": self._switches.collection, "study": choices.STUDY, "section": choices.SECTION}
        tests = [f'OR({pick}="all",{pick}="",{pick}={self.cell(key)})' for key, pick in picks.items()]
        tests.append(f'OR({choices.TICKS}="all",{choices.TICKS}="",TRIM({self.cell("tick")})<>"")')
        for limit in choices.LIMITS:
            value = f"IF({limit.place}>0,INDEX({inputs},1,{limit.place}),INDEX({parameters},1,-{limit.place}))"
            tests.append(f"IF({limit.place}=0,TRUE,INDEX({limit.passes},1,2+SIGN(ROUND({value}-{limit.value},9)))=1)")
        return f"IFERROR(IF(AND({','.join(tests)}),1,0),0)"

    def _add_predictions(self) -> None:
        row = TypedRow(self.models["flexure"], self._inputs)
        first = f"NOT({row.text(row.member.flanged)})" if self.member == "wall" else row.text(row.member.rho_h > 0)
        self._add("section", "section", 'IFERROR(IF({},"{}","{}"),"")'.format(first, *SECTIONS[self.member]), width=16)
        self._add("used", "counted", "", width=10)
        for number, key in enumerate(choices.OWN_KEYS, 1):
            example = choices.example(self.member, self._inputs) if number == 1 else ""
            self._add(f"vn {key}", f"Vn yours {number} (kN)", example, "#,##0.0", 12)
            self._add(f"ratio {key}", f"ratio yours {number}", self._ratio(self.cell(f"vn {key}")), "0.00")
        for key, model in self.models.items():
            strength = call(model, self._inputs)
            if model.simulated and self._saved:
                strength = f'IFERROR({self._saved.strength(self._inputs)},"")'
            elif key in _SOMETIMES_NONE[self.member]:
                strength = f'IFERROR({strength},"")'
            self._add(f"vn {key}", f"Vn {key} (kN)", strength, "#,##0.0")
            self._add(f"ratio {key}", f"ratio {key}", self._ratio(self.cell(f"vn {key}")), "0.00")

    def _add_working_columns(self) -> None:
        flexure = self.cell("vn flexure")
        if self.collections:
            self._add("unseen", "counted as unseen", f'IF({self.cell("collection")}="{UNSEEN}",{self.cell("used")},0)')
        for number, key in enumerate(choices.OWN_KEYS, 1):
            limited = self._ratio(f"MIN({self.cell(f'vn {key}')},{flexure})")
            self._add(
                f"limited {key}",
                f"limited ratio yours {number}",
                f'IF({self.cell(f"ratio {key}")}="","",{limited})',
                "0.00",
            )
        for key, model in self.models.items():
            if "flexure" in model.by_name:
                self._add(
                    f"alone {key}",
                    f"shear alone {key} (kN)",
                    call(model, self._inputs | {"flexure": '"FALSE"'}),
                    "#,##0.0",
                )
                self._add(f"shear {key}", f"shear ratio {key}", self._ratio(self.cell(f"alone {key}")), "0.00")
            elif key not in ("flexure", "best", "fe"):  # these have a flexural limit of their own
                self._add(
                    f"limited {key}",
                    f"limited ratio {key}",
                    self._ratio(
                        f"MIN({self.cell(f'vn {key}')}{'+0' * (key in _SOMETIMES_NONE[self.member])},{flexure})"
                    ),
                    "0.00",
                )
            if self.range_key(model) not in self._columns:
                row = TypedRow(model, self._inputs)
                inside = row.text(all_of(limit.holds(row.member) for limit in model.limits))
                self._add(self.range_key(model), f"in range of {key}", f"IFERROR(IF({inside},{self.cell('used')},0),0)")
        self._add_chosen_model(flexure)
        self._add_picked_models()
        self._add("selected", "in the subset", self._in_subset())
        sound = f'OR({self._switches.doubtful},TRIM({self.cell("status")})<>"doubtful")'
        counted = f"AND(ISNUMBER({self.cell('v_test')}),{sound},{self.cell('selected')}=1)"
        self._add("used", "counted", f"IFERROR(IF({counted},1,0),0)", width=10)  # in the place that was kept for it
        if self.member == "wall":
            for key in SHARE_MODELS:
                row = TypedRow(self.models[key], self._inputs)
                steps = self.models[key].apply(row.member)
                for part, name in (("v_h", "horizontal"), ("v_v", "vertical")):
                    share = f"{row.text(steps[part] / FORCE.size('SI'))}/{self.cell(f'vn {key}')}"
                    self._add(f"{part} {key}", f"{name} share {key}", f'IFERROR({share},"")', "0%")
        else:
            x = SimpleNamespace(**{name: self.cell(name) for name in ("id", "rho_s", "rho_h", "fc", "fy")})
            subset = (
                f'{self.cell("collection")}<>"{choices.ADDED}",'
                f"{x.rho_s}>=0.04*{x.fc}/{x.fy},{x.rho_s}+{x.rho_h}<=0.02,"
                f"{x.rho_h}<={x.rho_s}"
            )
            self._add("subset", "in the 68 tests", f"IFERROR(IF(AND({subset}),1,0),0)")

    def _add_chosen_model(self, flexure: str) -> None:
        """The model chosen on the Summary sheet, in the form that its charts need."""

        def chosen(keys: list[str]) -> str:
            return excel.chosen(self._switches.model, list(map(self.cell, keys)))

        self._add("vn", "chosen Vn (kN)", f'IFERROR({self._of_model(self._switches.model, "vn")},"")', "#,##0.0")
        self._add("ratio", "chosen ratio", f'IF({self.cell("used")}=1,{self._ratio(self.cell("vn"))},"")', "0.00")
        self._add(
            "inside", "chosen in range", f"IFERROR({chosen([self._rows_key(key, True) for key in self._keys])},0)"
        )
        self._add(
            "mode",
            "chosen mode",
            f'IFERROR(IF({self.cell("vn")}="","",IF({self.cell("vn")}>={flexure}*0.999999,"flexure","shear")),"")',
        )
        left_out = f'{self.cell("ratio")}=""'
        self._add("plot x", "chart: Vn", f"IF({left_out},{OFF_DECADES},{self.cell('vn')})", "0")
        for section in SECTIONS[self.member]:
            other = f'OR({left_out},{self.cell("section")}<>"{section}")'
            self._add(
                f"plot {section}", f"chart: {section}", f"IF({other},{OFF_DECADES},{self.cell('v_test')})", "0", 13
            )
        self._add("plot ratio", "chart: ratio", f"IF({left_out},{OFF_CHART},{self.cell('ratio')})", "0.00")
        symbols = {name: variable(name) for name in self._columns if " " not in name}
        names = {id(symbol): self.cell(name) for name, symbol in symbols.items()}
        for name, measure in self.parameters.items():
            text = reference(measure(SimpleNamespace(per_area=FORCE.size("SI"), **symbols)), names)
            self._add(f"plot {name}", f"chart: {name}", f"IFERROR(1*({text}),0)", "0.000", 13)

    def _of_model(self, position: str, kind: str) -> str:
        """The strength or the ratio of the model at this position. The two stand side by side for each."""
        every = self._between(f"vn {self._keys[0]}", f"ratio {self._keys[-1]}")
        return f"INDEX({every},1,2*{position}{'-1' * (kind == 'vn')})"

    def _add_picked_models(self) -> None:
        """Those of the Comparisons and Calibration sheets."""
        for name, position in choices.PICKS.items():
            ratio = f'IF({self.cell("used")}=1,IFERROR({self._of_model(position, "ratio")},""),"")'
            self._add(f"ratio {name}", f"ratio {name}", ratio, "0.00")
        pair = choices.COMPARED[:2]
        both = f"COUNT({self._between(*(f'ratio {name}' for name in pair))})=2"
        for name in pair:
            strength = self._of_model(choices.PICKS[name], "vn")
            self._add(f"plot {name}", f"chart: {name}", f"IF({both},{strength},{OFF_DECADES})", "0")

    @property
    def parameters(self) -> dict[str, Any]:
        return {name.format(stress="MPa"): measure for name, measure in PARAMETERS[self.member].items()}

    def _write(self, tests: Mapping[str, tuple[Any, ...]]) -> None:
        sheet, book, columns = self.sheet, self.sheet.book, list(self._columns.values())
        count = len(tests["id"])
        sheet.title(
            "Database",
            "To add a test, type it in the first empty row. The folded columns at the far right are working for the "
            "summaries.",
        )
        sheet.put(2, 0, Formula(choices.FILTER_NOTE), "alert")
        for key, name in zip(choices.OWN_KEYS, choices.OWN_NAMES, strict=True):
            first = list(self._columns).index(f"vn {key}")
            sheet.across(2, first, first + 1, Formula(name), "key")
        typed = [self._columns[key] for key in ("tick", *(f"vn {key}" for key in choices.OWN_KEYS))]
        for i, column in enumerate(columns):
            sheet.raw.set_column(
                i, i, column.width, None, {"level": 1, "hidden": True} if i >= self._working_from else {}
            )
        sheet.raw.set_column(len(columns), len(columns), 4, None, {"collapsed": True})
        listed = [
            {
                "header": column.header,
                "header_format": book.style("header top"),
                "format": book.style("input" if column in typed else "plain", column.number),
            }
            | ({"formula": in_formula(column.text).replace(ROW, str(HEADER_ROW + 2))} if column.text else {})
            for column in columns
        ]
        table = {"name": f"{self.member.capitalize()}s", "columns": listed, "style": "Table Style Light 1"}
        sheet.raw.add_table(HEADER_ROW, 0, HEADER_ROW + count, len(columns) - 1, table)
        sheet.put_row(HEADER_ROW, 0, (Verbatim(column.header) for column in columns), "header top")
        sheet.raw.set_row(HEADER_ROW, 48)
        for index, row in enumerate(range(HEADER_ROW + 1, HEADER_ROW + 1 + count)):
            for i, column in enumerate(columns):
                if column in typed:
                    sheet.put(row, i, Formula(column.text) if column.text else None, "input", column.number)
                elif column.text:
                    known = saved_strengths()[1][tests["id"][index]] if column is self._columns.get("vn fe") else None
                    sheet.put(row, i, Formula(column.text, shown=known), "plain", column.number)
                else:
                    sheet.put(row, i, tests[column.header][index], "typed", column.number)
        sheet.raw.freeze_panes(HEADER_ROW + 1, 3)
        sheet.raw.repeat_rows(HEADER_ROW)
        sheet.raw.repeat_columns(0, 2)
        sheet.widths = [column.width for column in columns[: self._working_from]]
        sheet.print_in_groups(range(self._working_from), 3, 55)
