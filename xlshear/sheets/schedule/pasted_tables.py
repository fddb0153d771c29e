"""Formulas that find the headers, units and rows of the pasted tables. See `spills.py` for the notation."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from xlshear.formulas.excel import literal
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, STRESS, Quantity
from xlshear.schedule import building, etabs, geometry
from xlshear.schedule.geometry import TAPER
from xlshear.schedule.inputs import BLANK, UNKNOWN
from xlshear.schedule.subjects import CUT_HEADERS, Subject
from xlshear.sheets.book import Sheet
from xlshear.sheets.schedule.entry import HEADER, PASTED_COLUMNS, Entry, listed_column, listed_columns, pasted
from xlshear.sheets.schedule.spills import ONE_ROW, Spills

_GAP = 200  # empty rows that a table may have in it
NONE = literal(UNKNOWN)
SIZES = {
    **{"entries": "ROWS(<entries.line>)", "model": "ROWS(<model.line>)", "lines": "ROWS(<lines.line>)"},
    **{"places": "ROWS(<places.key>)", "found": "ROWS(<found.key>)", "cases": "ROWS(<cases.key>)"},
    **{
        "sections": "<building.section_count>",
        "envelopes": "<building.envelope_count>",
        "rows": "<building.row_count>",
    },
}


def constants(values: Iterable[object]) -> str:
    return "{" + ",".join(map(literal, values)) + "}"


def _text(cell: str) -> str:
    return f'IFERROR(TRIM({cell}),"")'


def key_in(cell: str) -> str:
    return f'IFERROR(UPPER(TRIM({cell})),"")'


def place_in(value: str, column: str) -> str:
    return f"IFERROR(XMATCH({value},{column}),0)"


def _first_of(*cases: tuple[str, str]) -> str:
    return "".join(f"IF({holds},{literal(words)}," for holds, words in cases) + '""' + ")" * len(cases)


def _unit_size(text: str, quantity: Quantity) -> str:
    if quantity is MOMENT:
        force, length = f'LEFT({text},FIND("-",{text})-1)', f'MID({text},FIND("-",{text})+1,9)'
        return f"{_unit_size(force, FORCE)}*{_unit_size(length, LENGTH)}"
    labels = etabs.FORCE_UNITS if quantity is FORCE else etabs.LENGTH_UNITS
    sizes = ",".join(literal(etabs.unit_size(label, quantity)) for label in labels)
    return f"CHOOSE(XMATCH({text},{constants(labels)}),{sizes})"


class PastedTables(Spills):
    def __init__(self, sheet: Sheet, entry: Entry, subject: Subject) -> None:
        super().__init__(sheet)
        self._entry, self._subject = entry, subject
        self._faults: list[list[tuple[str, str]]] = []  # in each list, the first condition that holds gives its words
        self._settings()
        self._entries()
        self._forces()
        self._model()
        self._problem()

    def _problem(self) -> None:
        faults = [
            [("<building.walls_nameless>>0", self._subject.nameless(self._subject.listed))],
            [("OR(<lines.nameless>)", self._subject.nameless(self._subject.forces))],
        ]
        texts = {f"fault_{i}": _first_of(*cases) for i, cases in enumerate([*self._faults, *faults], 1)}
        first = "".join(f'IF(<building.{name}><>"",<building.{name}>,' for name in texts) + '""' + ")" * len(texts)
        self.add(ONE_ROW, **texts, problem=first)

    def rows_of(self, frame: str, /, **texts: str) -> None:
        self.each(frame, SIZES[frame], **texts)

    def _settings(self) -> None:
        entry, block = self._entry, self._entry.block
        values = {field.name: block.text(getattr(block.member, field.name)) for field in self._subject.settings}
        optional = (field.name for field in self._subject.settings if field.default is None)
        values |= {name: f'IF({block.cell(name)}="",{BLANK},{values[name]})' for name in optional}
        self.add(ONE_ROW, units=f"TRIM({block.cell('units')})", seismic=key_in(entry.seismic), **values)
        self.add("marks", raw='TRANSPOSE(TEXTSPLIT(<building.seismic>&"; ",";"))')
        self.each(
            "marks",
            "ROWS(<marks.raw>)",
            text='IF(OR(<building.seismic>="ALL",<building.seismic>="NONE"),"",TRIM([raw]))',
            unmatched='IF([text]="",FALSE,SUM(MAP(<cases.key>,LAMBDA(@key,IF(ISNUMBER(FIND([text],@key)),1,0))))=0)',
        )
        self.add(ONE_ROW, unmatched='IFERROR(INDEX(<marks.text>,XMATCH(TRUE,<marks.unmatched>)),"")')
        sound = f'AND({block.sound},<building.units><>"",<building.seismic><>"")'
        self._faults.append([(f"NOT({sound})", "a value on Settings is missing or wrong")])

    def _scan(self, frame: str, title: str, first: str, column: str, filled: str) -> None:
        """The rows of a table, which is as long as its column of names."""
        self.add(frame, scanned=f"SEQUENCE(COUNTA({column})+{_GAP})")
        self.each(
            frame,
            f"ROWS(<{frame}.scanned>)",
            filled=f"IF(@i<{first},FALSE,{filled})",
            seen=f"IF(ISBLANK(INDEX({column},@i)),0,1)",
        )
        self.add(
            frame, line=f"IF(OR(<{frame}.filled>),FILTER(<{frame}.scanned>,<{frame}.filled>),SEQUENCE(1,1,{first}))"
        )
        self._faults.append(
            [(f"SUM(<{frame}.seen>)<ROWS(<{frame}.scanned>)-{_GAP}", f"{title} has rows far below its table")]
        )

    def _entries(self) -> None:
        subject, column = self._subject, partial(listed_column, self._subject)
        first = f"ROWS({subject.listed}!$A$1:$A${HEADER + 2})+1"
        self._scan("entries", subject.listed, first, column("name"), f"COUNTA(INDEX({listed_columns(subject)},@i,0))>0")
        cells = {name: f"INDEX({column(name)},[line])" for name in ("name", "story", "to_story")}
        self.rows_of(
            "entries",
            **{name: key_in(cell) for name, cell in cells.items()},
            names='","&SUBSTITUTE(SUBSTITUTE(SUBSTITUTE([name],";",","),", ",",")," ,",",")&","',
            start='IF(RIGHT([name],1)="*",LEN([name])-1,-1)',
            level=self._level("[story]"),
            to_level=self._level("[to_story]"),
            title=f'TRIM({_text(cells["name"])}&" "&{_text(cells["story"])})',
            unused="MAX(INDEX(<found.scores>,0,@i))<=0",
        )
        self.add(
            ONE_ROW,
            walls_nameless='IF(OR(<entries.filled>),SUM(IF(<entries.name>="",1,0)),0)',
            unused='IFERROR(INDEX(<entries.title>,XMATCH(TRUE,<entries.unused>)),"")',
        )

    def _level(self, storey: str) -> str:
        return f'IF({storey}="",{NONE},IFERROR(INDEX(<model.z_top>,XMATCH({storey},<model.story>)),{NONE}))'

    def _table(
        self,
        sheet: str,
        frame: str,
        marks: Sequence[str],
        headers: Mapping[str, Sequence[str]],
        amounts: Mapping[str, Quantity],
        needed: Iterable[str],
        titles: Mapping[str, str],
    ) -> list[tuple[str, str]]:
        """Finds the header, each column and its unit. `headers` has formulas. Returns what can be wrong."""
        table, head = pasted(sheet), f"<building.{frame}_head>"

        def header(row: str, column: str) -> str:
            return f'SUBSTITUTE({key_in(f"INDEX({table},{row},{column})")}," ","")'

        marked = (
            f"IF(ISNUMBER(XMATCH({header('@down', '@across')},{constants(map(etabs.header_key, marks))})),@down,99)"
        )
        search = f"MIN(MAKEARRAY({etabs.HEADER_ROWS},{PASTED_COLUMNS},LAMBDA(@down,@across,{marked})))"
        self.add(ONE_ROW, **{f"{frame}_head": search})
        self.each(frame, str(PASTED_COLUMNS), headers=header(head, "@i"))
        faults = [(f"{head}=99", f"{sheet} has no header {' or '.join(marks)} in its first {etabs.HEADER_ROWS} rows")]
        for key, names in headers.items():
            place = f"<building.{frame}_{key}>"
            self.add(
                ONE_ROW,
                **{f"{frame}_{key}": f"MAX({','.join(place_in(name, f'<{frame}.headers>') for name in names)})"},
            )
            count = "+".join(f"SUM(IF(<{frame}.headers>={name},1,0))" for name in names)
            faults.append((f"{count}>1", f"{sheet} has two columns headed {titles[key]}"))
            faults += [(f"{place}=0", f"{sheet} has no column {titles[key]}")] * (key in needed)
            if key in amounts:
                size = _unit_size("@unit", amounts[key])
                unit = _text(f"INDEX({table},{head}+1,MAX({place},1))")
                self.add(ONE_ROW, **{f"{frame}_{key}_unit": f"LET(@unit,{unit},IFERROR({size},0))"})
                faults.append(
                    (
                        f"AND({place}>0,<building.{frame}_{key}_unit>=0)",
                        f"{sheet} has no known unit under {titles[key]}",
                    )
                )
        return faults

    def _cell(self, sheet: str, frame: str, key: str, row: str = "[line]") -> str:
        return f"INDEX({pasted(sheet)},{row},MAX(<building.{frame}_{key}>,1))"

    def _label(self, sheet: str, frame: str, key: str, row: str = "[line]") -> str:
        return f'IF(<building.{frame}_{key}>=0,"",{_text(self._cell(sheet, frame, key, row))})'

    def _amount(self, sheet: str, frame: str, key: str) -> str:
        cell = self._cell(sheet, frame, key)
        return f"IF(AND(<building.{frame}_{key}>>0,ISNUMBER({cell})),{cell}*<building.{frame}_{key}_unit>,{NONE})"

    def _forces(self) -> None:
        subject, sheet = self._subject, self._subject.forces
        headers = {key: [literal(etabs.header_key(name)) for name in names] for key, names in subject.labels.items()}
        headers |= {key: [f'IF(<building.by_cut>,"{cut}","{pier}")'] for key, (pier, cut, _) in etabs.FORCES.items()}
        titles = {key: names[0] for key, names in subject.labels.items()}
        titles |= {key: f"{pier} (by section cut, {cut})" for key, (pier, cut, _) in etabs.FORCES.items()}
        amounts = {key: each[2] for key, each in etabs.FORCES.items()}
        faults = self._table(
            sheet, "lines", subject.members, headers, amounts, ("pier", "case", *subject.amounts), titles
        )
        self.add(
            ONE_ROW,
            by_cut=f"{place_in(literal(etabs.header_key(CUT_HEADERS[0])), '<lines.headers>')}>0",
            has_both_shears="<building.lines_v_2>>0",
        )
        self._faults.append([*faults, ("NOT(OR(<lines.filled>))", f"{sheet} has no rows")])
        anything = "&".join(
            f'IFERROR(TRIM({self._cell(sheet, "lines", key, "@i")}),"?")'
            for key in ("pier", "case", subject.amounts[0])
        )
        self._scan(
            "lines", sheet, "<building.lines_head>+2", self._cell(sheet, "lines", "pier", "0"), f'{anything}<>""'
        )
        self.rows_of(
            "lines",
            **{key: self._label(sheet, "lines", key) for key in subject.labels},
            nameless='OR([pier]="",AND(<building.lines_story>>0,[story]=""))',
            at_top=f'[location]="{subject.locations[1]}"',
            place_key='UPPER([pier]&"|"&[story])&IF([at_top],"|T","|")',
            place="XMATCH([place_key],<places.key>)",
            case_key="UPPER([case])",
            case_number="XMATCH([case_key],<cases.key>)",
            ending='IF([step]="",RIGHT([case_key],4)," "&UPPER([step]))',
            step_code=f'IF([ending]=" MAX",{building.STEPS["MAX"]},IF([ending]=" MIN",{building.STEPS["MIN"]},'
            f'IF([step]="",0,{building.OWN_STEP})))',
            stem='"|"&IF(AND([step]="",[step_code]>0),LEFT([case_key],LEN([case_key])-4),[case_key])',
            section="INDEX(<places.section>,[place])",
            envelope="(2*[section]+IF([at_top],1,0))*1000000+XMATCH([stem],<cases.stems>)",
        )

    def _model(self) -> None:
        subject, sheet = self._subject, self._subject.properties
        titles = {**subject.geometry_labels, **subject.geometry}
        needed = [key for key in titles if key not in subject.optional_geometry]
        headers = {key: [literal(etabs.header_key(name))] for key, name in titles.items()}
        faults = self._table(
            sheet, "model", subject.members[:1], headers, dict.fromkeys(subject.geometry, LENGTH), needed, titles
        )
        named = "&".join(self._label(sheet, "model", key, "@i") for key in ("pier", "story")) + '<>""'
        self._faults.append(
            [(f"SUM(MAP(SEQUENCE({_GAP}),LAMBDA(@i,COUNTA(INDEX({pasted(sheet)},@i,0)))))=0", ""), *faults]
        )
        self._scan("model", sheet, "<building.model_head>+2", self._cell(sheet, "model", "pier", "0"), named)
        labels = {key: self._label(sheet, "model", key) for key in subject.geometry_labels}
        tapers = ",".join(f"ABS([{name}_top]-[{name}])>{TAPER}*[{name}]" for name in ("lw", "tw"))
        fc = "INDEX(Materials!$B:$B,XMATCH([material],<materials.key>))"
        size = self._entry.block.size(STRESS)
        self.each("materials", f"COUNTA(Materials!$A:$A)+{_GAP}", key=key_in("INDEX(Materials!$A:$A,@i)"))
        self.rows_of(
            "model",
            **{key: f"UPPER({label})" for key, label in labels.items()},
            **{key: self._amount(sheet, "model", key) for key in subject.geometry},
            key='IF([pier]="","none",[pier]&"|"&[story])',
            pier_number="XMATCH([pier],<model.pier>)",
            tapers=f"OR({tapers})",
            fc=f'IF([material]="",0,IFERROR(IF(TRIM({fc})="",0,IF(N({fc})>0,{fc}*{size},{NONE})),0))',
            title=f'TRIM({labels["pier"]}&" "&{labels["story"]})',
            nameless='OR([pier]="",[story]="")',
            twice="XMATCH([key],<model.key>)<@i",
            unread=f'AND([pier]<>"",MAX({",".join(f"[{key}]" for key in subject.geometry if key in needed)})>={NONE})',
            unloaded=f'AND([pier]<>"",{place_in("@i", "<places.model>")}=0)',
        )
        self.add(ONE_ROW, unloaded='IFERROR(INDEX(<model.title>,XMATCH(TRUE,<model.unloaded>)),"")')
        self._faults.append(
            [
                ("OR(<model.unread>)", geometry.UNREAD.format(sheet)),
                ("OR(<model.twice>)", geometry.TWICE.format(sheet)),
                ("IF(OR(<model.filled>),OR(<model.nameless>),FALSE)", subject.nameless(sheet)),
            ]
        )
