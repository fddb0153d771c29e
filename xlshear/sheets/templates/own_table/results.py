"""The Results sheet: for each pasted row its strengths, why any is missing, and the values as they were read."""

from typing import Any

from xlsxwriter.utility import xl_col_to_name

from xlshear.algebra.ops import first_of
from xlshear.algebra.symbols import Symbol, variable
from xlshear.calculation import Model
from xlshear.catalogue import MAIN_KEYS, MODELS
from xlshear.formulas.excel import literal, reference
from xlshear.formulas.inputs import check_inputs
from xlshear.quantities.fields import Field, Member
from xlshear.quantities.units import STRESS
from xlshear.sheets.book import ROW, Formula, Sheet
from xlshear.sheets.charts import OFF_DECADES
from xlshear.sheets.inputs import call, faults
from xlshear.sheets.templates.own_table.columns import ColumnsSheet
from xlshear.sheets.templates.own_table.headers import ROWS, readings_of, ways_offered
from xlshear.tables._matching.dataset import DOUBTFUL, FOOT_WORDS
from xlshear.tables._matching.sparing import stand_in
from xlshear.tables._matching.vocabulary import CHOICE_WORDS
from xlshear.tables._matching.ways import member_for

_TOP = 3
_OWN = "yours"  # the key of a model that the user types
_PRINTED_ROWS = 55  # one page: the empty rows under a table would print as empty pages
_DASHES = ("-", "--", "–", "—")
_TYPED_FIRST = {"lw": "hw", "d": "a"}  # these two work from the other as it was typed, which avoids a circle


def _among(text: str, words: Any) -> str:
    """Not by MATCH, to which a cell that holds ? is a wildcard."""
    return f'ISNUMBER(FIND("|"&LOWER({text})&"|","|{"|".join(words)}|"))'


def _is_a_numeral(text: str, decimal: str) -> str:
    """NUMBERVALUE would also read 10-12 as a date, 25 30 as 2530, and a time, a price or a per cent."""
    rest = f'SUBSTITUTE(SUBSTITUTE("E"&UPPER({text}),"E-","E"),"E+","E")'  # a sign may start it, or its exponent
    for digit in "0123456789":
        rest = f'SUBSTITUTE({rest},"{digit}","")'
    rest = f'SUBSTITUTE({rest},"E"&{decimal},"E",1)'
    return f'AND(ISNUMBER(FIND({rest},"EE")),LEN({text})>0)'


class ResultsSheet:
    """Each field passes through three columns: the pasted cell, its number in N and mm, and the value as read."""

    def __init__(self, sheet: Sheet, paste: Sheet, columns: ColumnsSheet, chosen: str) -> None:
        """`paste` is read through the one reference that the Columns sheet checks."""
        self.sheet, self.columns, self.member = sheet, columns, columns.member
        self.models = [MODELS[self.member][key] for key in MAIN_KEYS[self.member]]
        self.inputs = self.models[0].kind.fields
        self._numeric = [name for name, field in columns.fields.items() if readings_of(self.member, field)]
        keys = [model.key for model in self.models]
        shown = [
            "row",
            "specimen",
            "reason",
            "v_test",
            *(f"vn {key}" for key in keys),
            *(f"ratio {key}" for key in keys),
        ]
        shown += [*(field.name for field in self.inputs), f"vn {_OWN}", f"ratio {_OWN}"]
        working = [f"raw {name}" for name in columns.fields] + [f"typed {name}" for name in self._numeric]
        working += ["ends sound", "evaluated", "ratio", "plot x", "plot y"]
        self._keys, self._rows = shown + working, range(_TOP + 1, _TOP + 1 + ROWS)
        self.count = sheet.ref(2, 0)
        self._checks = check_inputs(MODELS[self.member]["flexure"], {"units", *(field.name for field in self.inputs)})
        self._names = {id(variable(field.name)): self.cell(field.name) for field in self.inputs}
        self._names |= {id(each.size(self._checks.member.units)): size for each, size in columns.sizes.items()}

        about = "One line for each pasted row. The folded columns at the far right are working."
        sheet.title("Results", sheet.with_print_limit(about, f"{self.count}>{_PRINTED_ROWS}", _PRINTED_ROWS))
        sheet.put(2, 0, Formula(f"COUNT({self.column('row')})"), "note", '0" rows"')
        sheet.raw.set_row(_TOP, 36)
        sheet.raw.set_column(0, len(shown) - 1, 11)
        sheet.raw.set_column(1, 1, 18)
        sheet.raw.set_column(2, 2, 58)
        sheet.raw.set_column(len(shown), len(self._keys) - 1, 11, None, {"level": 1, "hidden": True})
        self._read()
        self._evaluate(chosen)
        sheet.colour_status(self._rows[0], 2, self._rows[-1], 2, quiet=True)
        sheet.raw.freeze_panes(_TOP + 1, 2)
        sheet.raw.repeat_rows(_TOP)
        sheet.raw.autofilter(_TOP, 0, self._rows[-1], len(shown) - 1)
        sheet.page_columns = 4 + 2 * len(keys)
        sheet.raw.print_area(0, 0, _TOP + _PRINTED_ROWS, sheet.page_columns - 1)

    def cell(self, key: str) -> str:
        return f"${xl_col_to_name(self._keys.index(key))}{ROW}"

    def column(self, key: str) -> str:
        return self.sheet.ref(self._rows[0], self._keys.index(key), self._rows[-1])

    def raw_column(self, name: str) -> str:
        return self.column(f"raw {name}")

    def _put(self, key: str, header: Any, text: str, number: str = "", *, empty: Any = "", gate: str = "row") -> None:
        """The formula runs where the column `gate` is not blank. Nothing is pasted yet, so it shows `empty`."""
        column = self._keys.index(key)
        text = f'IF({self.cell(gate)}="",{literal(empty)},{text})' if gate else text
        self.sheet.put(_TOP, column, header, "header")
        self.sheet.fill(self._rows, column, Formula(text, shown=empty), "plain", number)

    def _text(self, expression: Any) -> str:
        return reference(expression, self._names)

    def _header(self, name: str, field: Field) -> Formula | str:
        return Formula(f'"{name} ("&{self.columns.in_system(field.quantity)}&")"') if field.quantity.base else name

    def _read(self) -> None:
        columns, pasted, row = self.columns, self.columns.headers.pasted, self.cell("row")
        source = f"{columns.first_row}+ROW()-{self._rows[0] + 1}"
        filled = f"IFERROR(COUNTA(INDEX({pasted},{source},0)),0)>0"
        self._put("row", "Pasted row", f'IF({filled},{source},"")', gate="")
        for name, field in columns.fields.items():
            found = f"INDEX({pasted},{row},{columns.number(name)})"
            raw = f'IF({columns.number(name)}=0,"",IF(ISBLANK({found}),"",{found}))'
            if name == "fc":
                raw = f'IF({_among(f"INDEX({pasted},{row},1)", FOOT_WORDS)},"a total or a mean",{raw})'
            self._put(f"raw {name}", f"pasted {name}", raw)
            if name in self._numeric:
                self._put(f"typed {name}", f"{name} in N, mm", self._typed(field))
                self._put(
                    name, self._header(name, field), self._value(field), "#,##0.0#" if field.quantity.base else "0.0###"
                )
            elif field.choices:
                word = f'SUBSTITUTE(TRIM({self.cell(f"raw {name}")})," ","")'
                text = f'IF({_among(word, _DASHES)},"",{word})'
                for choice in field.choices:
                    spellings = [each for each, meant in CHOICE_WORDS.items() if meant == choice]
                    text = f'IF({_among(word, spellings)},"{choice}",{text})'
                self._put(name, name, text)
        self._put("specimen", "Specimen", f'IFERROR({self.cell("raw specimen")}&"","")')

    def _typed(self, field: Field) -> str:
        """A number in the equations' units, "" for a blank or a dash, and any other cell as it is."""
        raw, size = self.cell(f"raw {field.name}"), self.columns.size(field.name)
        text = f'LEFT({raw},FIND(";",{raw}&";")-1)' if field.quantity is STRESS else raw
        text, decimal = f'TRIM(SUBSTITUTE({text},"\xa0"," "))', self.columns.decimal
        number = f'IF({_is_a_numeral(text, decimal)},_xlfn.NUMBERVALUE({text},{decimal},"|")*{size},{raw})'
        is_blank = f'OR(TRIM({raw})="",{_among(f"TRIM({raw})", _DASHES)})'
        return f'IF(ISNUMBER({raw}),{raw}*{size},IF({is_blank},"",IF(ISTEXT({raw}),IFERROR({number},{raw}),{raw})))'

    def _value(self, field: Field) -> str:
        """In the results' unit system."""
        name, typed = field.name, self.cell(f"typed {field.name}")
        own = variable("typed")
        names = {id(own): typed}

        def needed(other: str) -> Any:
            if other == "ag":
                return None
            spec, first = self.columns.fields[other], _TYPED_FIRST.get(name) == other
            names[id(variable(other))] = self.cell(f"typed {other}" if first else other)
            if first or not spec.numeric or spec.quantity not in self.columns.sizes:
                return variable(other)
            size = variable(f"{spec.quantity.name}_size")
            names[id(size)] = self.columns.sizes[spec.quantity]
            scaled = variable(other) * size
            return scaled if spec.required else Symbol("if", variable(other) == "", "", scaled)

        ways = [way.convert(own, member_for(way, self.member, needed)) for way in ways_offered(self.member, name)]
        number = f"CHOOSE({self.columns.way(name)}+1,{typed},{','.join(reference(way, names) for way in ways)})"
        size = self.columns.sizes.get(field.quantity)
        text = f"IF(ISNUMBER({typed}),{number if ways else typed}{f'/{size}' if size else ''},{typed})"
        owner = field.needed_with or field.part_of
        if not owner:
            return text
        possible = f"IF(ISNUMBER({typed}),AND({typed}>={literal(field.low)},{typed}<={literal(field.high)}),FALSE)"
        return f'IF(OR({possible},IFERROR(N({self.cell(owner)})>0,TRUE)),{text},"")'  # or else it has no use

    def _arguments(self, model: Model) -> dict[str, str]:
        """As in tables/sparing.py, a cell that the model has no use for cannot fail it."""
        given = {"units": self.columns.system}
        signs = Member(**model.word_defaults | {field.name: Symbol("n", variable(field.name)) for field in self.inputs})
        for field in self.inputs:
            name, substitute = field.name, stand_in(model, field)
            if name in ("lb", "tb") and (used := model.uses("lb", signs)) is not True:
                wanted = (
                    self.cell("ends sound") if used is False else f"OR({self.cell('ends sound')},{self._text(used)})"
                )
                given[name] = f'IF({wanted},{self.cell(name)},"")'  # the limit on the axial load counts the flanges
            elif name not in model.ignored:
                given[name] = self.cell(name)
            elif substitute == substitute:
                size = self.columns.sizes.get(field.quantity)
                given[name] = literal(substitute) + (f"/{size}" if size else "")
        return given

    def _own_model(self, counted: str) -> str:
        """A spare column for the user's formula, and its ratio. Returns its cell."""
        own, tested, column = self.cell(f"vn {_OWN}"), self.cell("v_test"), self._keys.index(f"vn {_OWN}")
        self.sheet.put(_TOP, column, self._header(f"Vn {_OWN}", self.columns.fields["v_test"]), "header")
        self.sheet.raw.set_column(column, column, 11, self.sheet.book.style("typed", "#,##0.0"))
        self.sheet.put(self._rows[0], column, None, "input", "#,##0.0")
        ratio = f'IF(AND(ISNUMBER({tested}),ISNUMBER({own}),{counted}),IF(MIN({tested},{own})>0,{tested}/{own},""),"")'
        self._put(f"ratio {_OWN}", f"test/{_OWN}", ratio, "0.00")
        return own

    def _evaluate(self, chosen: str) -> None:
        columns, tested = self.columns, self.cell("v_test")
        wrong = {
            field.name: first_of(
                *((cause, f"{field.name} {words}; ") for cause, words in faults(self._checks, field)), ""
            )
            for field in self.inputs
        }
        reasons = {
            name: f'IF(ISERROR({self.cell(name)}),"{name} holds an error, or lacks a value to work from; ",'
            f'IFERROR({self._text(text)},""))'
            for name, text in wrong.items()
        }
        ends = f'{reasons["lb"]}&{reasons["tb"]}=""' if "lb" in reasons else "TRUE"
        self._put("ends sound", "lb and tb sound", ends)
        counted = "NOT({})".format(_among(f"TRIM({self.cell('raw status')})", DOUBTFUL))
        for model in self.models:
            strength = self.cell(f"vn {model.key}")
            header = self._header(f"Vn {model.key}", columns.fields["v_test"])
            self._put(
                f"vn {model.key}", header, f'IF({columns.ready},{call(model, self._arguments(model))},"")', "#,##0.0"
            )
            ratio = (
                f'IF(AND(ISNUMBER({tested}),ISNUMBER({strength}),{counted}),IF({tested}>0,{tested}/{strength},""),"")'
            )
            self._put(f"ratio {model.key}", f"test/{model.key}", ratio, "0.00")
        own = self._own_model(counted)
        first, last = self.models[0].key, self.models[-1].key
        strengths, ratios = (
            f"{self.cell(f'{kind} {first}')}:{self.cell(f'{kind} {last}')}" for kind in ("vn", "ratio")
        )
        self._put("evaluated", "models with a result", f"COUNT({strengths})")
        caution = f'IF({counted},"OK","doubtful, and left out of the summary")'
        for text, applies in reversed(self.models[1].cautions(self._checks.member).items()):
            caution = f'IF({self._text(applies)},"{text}",{caution})'
        refused = (
            f'{"&".join(reasons.values())}&"no result from "&{len(self.models)}-{self.cell("evaluated")}&" models"'
        )
        reason = f"IF({self.cell('evaluated')}<{len(self.models)},{refused},{caution})"
        self._put("reason", "Check", f'IF({columns.ready},{reason},"See the Columns sheet")')
        place = f"MATCH({chosen},{{{','.join(literal(model.key) for model in self.models)}}},0)"
        ratio = f"IF(ISNUMBER({place}),INDEX({ratios},{place}),{self.cell(f'ratio {_OWN}')})"
        self._put("ratio", "chosen ratio", ratio)
        strength = f"IF(ISNUMBER({place}),INDEX({strengths},{place}),{own})"
        self._put("plot x", "chart: Vn", strength, empty=OFF_DECADES, gate="ratio")
        self._put("plot y", "chart: test", tested, empty=OFF_DECADES, gate="ratio")
