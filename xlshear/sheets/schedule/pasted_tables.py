"""Formulas that find the headers, units and rows of the pasted tables. See `spills.py` for the notation."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from xlshear.formulas.excel import literal
from xlshear.language import final
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, STRESS, Quantity
from xlshear.schedule._reading import building, etabs, geometry, plan
from xlshear.schedule._reading import headers as known_headers
from xlshear.schedule._reading.cases import COMBINATION, MODAL_TYPES, MODE_NAMES, MODE_STEP, MOST_NAMED
from xlshear.schedule._reading.geometry import _WALL_PROPERTIES, TAPER
from xlshear.schedule._reading.headers import NO_UNIT, OTHER_HEADERS, TITLE
from xlshear.schedule._reading.inputs import BLANK, UNKNOWN
from xlshear.schedule._reading.subjects import CUT_HEADERS, WALLS, Subject
from xlshear.sheets.book import Sheet
from xlshear.sheets.schedule._plan import add_joins
from xlshear.sheets.schedule.entry import (
    HEADER,
    PASTED_COLUMNS,
    Entry,
    _moves,
    listed_column,
    listed_columns,
    pasted,
)
from xlshear.sheets.schedule.spills import ONE_ROW, Spills

_GAP = 200  # empty rows that a table may have in it
NONE = literal(UNKNOWN)
SIZES = {
    **{"pasted": "ROWS(<pasted.line>)", "defined": "ROWS(<defined.line>)"},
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
    """A moment is matched without what joins its two parts, so that kN-m, kN·m and kNm are one."""
    labels = {FORCE: known_headers.FORCE_UNITS, LENGTH: known_headers.LENGTH_UNITS, MOMENT: known_headers.MOMENT_UNITS}[
        quantity
    ]
    for joint in "-·*. " if quantity is MOMENT else "":
        text = f'SUBSTITUTE({text},"{joint}","")'
    sizes = constants(etabs.unit_size(label, quantity) for label in labels)
    return f"INDEX({sizes},1,XMATCH({text},{constants(map(final, labels))}))"


def _unit_of_pair(quantity: Quantity) -> str:
    """From the setting table_units, such as kN-m."""
    pair = "<building.table_units>"
    parts = {FORCE: f'LEFT({pair},FIND("-",{pair})-1)', LENGTH: f'MID({pair},FIND("-",{pair})+1,9)', MOMENT: pair}
    return f'IFERROR(TRIM({parts[quantity]}),"")'


def _first_few(names: str, wanted: str) -> str:
    """Those of a column that are wanted, as one text."""
    each = f'IF(@place>SUM(IF({wanted},1,0)),"",INDEX(FILTER({names},{wanted}),@place))'
    return _joined(f"SEQUENCE({MOST_NAMED})", "@place", each)


def _joined(items: str, name: str, text: str) -> str:
    """The text of each item that has one, with commas between."""
    longer = f'LET(@next,{text},IF(@next="",@so_far,@so_far&", "&@next))'
    return f'MID(_xlfn.REDUCE("",{items},LAMBDA(@so_far,{name},{longer})),3,999)'


def _is_one_of(text: str, starts: Iterable[str]) -> str:
    return "OR(" + ",".join(f'LEFT({text},{len(start)})="{final(start)}"' for start in starts) + ")"


class PastedTables(Spills):
    def __init__(self, sheet: Sheet, entry: Entry, subject: Subject) -> None:
        super().__init__(sheet)
        self._entry, self._subject = entry, subject
        self._faults: list[list[tuple[str, str]]] = []  # in each list, the first condition that holds gives its words
        self._faults.append(_moves(subject))
        self._settings()
        self._entries()
        self._forces()
        self._lines()
        self._model()
        self._legs()
        self._plan()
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
        values.setdefault("ds60", "FALSE")  # which names the code in force, though it adds nothing to a beam's
        self.add(ONE_ROW, units=f"TRIM({block.cell('units')})", seismic=key_in(entry.seismic), **values)
        factored = f'SUBSTITUTE(SUBSTITUTE({key_in(entry._texts["factored"])},"; ",";")," ;",";")'
        pair = f'SUBSTITUTE(SUBSTITUTE({_text(entry._texts["table_units"])},",","-"),"·","-")'
        self.add(ONE_ROW, factored=f'";"&{factored}&";"', table_units=pair)
        self.add("factored", name='TRANSPOSE(TEXTSPLIT(<building.factored>&" ",";"))')
        self.each(
            "factored",
            "ROWS(<factored.name>)",
            unmatched='IF(TRIM([name])="",FALSE,SUM(IF(<cases.key>=[name],1,0))=0)',
        )
        self.add("marks", raw='TRANSPOSE(TEXTSPLIT(<building.seismic>&"; ",";"))')
        self.each(
            "marks",
            "ROWS(<marks.raw>)",
            text='IF(OR(<building.seismic>="ALL",<building.seismic>="NONE"),"",TRIM([raw]))',
            unmatched='IF(AND([text]<>"",OR(<cases.kept>)),'
            "SUM(MAP(<cases.key>,<cases.kept>,LAMBDA(@key,@kept,IF(AND(@kept,ISNUMBER(FIND([text],@key))),1,0))))=0,FALSE)",
        )
        unknown = 'IFERROR(INDEX(<factored.name>,XMATCH(TRUE,<factored.unmatched>)),"")'
        self.add(ONE_ROW, unmatched=f"IFERROR(INDEX(<marks.text>,XMATCH(TRUE,<marks.unmatched>)),{unknown})")
        sizes = "*".join(_unit_size(_unit_of_pair(quantity), quantity) for quantity in (FORCE, LENGTH))
        sound = f'AND({block.sound},<building.units><>"",<building.seismic><>"",'
        sound += f'OR(<building.table_units>="",ISNUMBER({sizes})))'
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
        is_a_pier = "ISNUMBER(XMATCH([name],<found.pier_key>))"
        # The names of a list that no pier has.
        titled = f'TRIM(@part&" "&{_text(cells["story"])})'
        part = f'IF(OR(TRIM(@part)="",ISNUMBER(XMATCH(TRIM(@part),<found.pier_key>))),"",{titled})'
        parts = f'TEXTSPLIT(SUBSTITUTE({_text(cells["name"])},";",",")&", ",",")'
        absent = _joined(parts, "@part", part)
        self.rows_of(
            "entries",
            **{name: key_in(cell) for name, cell in cells.items()},
            names='","&SUBSTITUTE(SUBSTITUTE(SUBSTITUTE([name],";",","),", ",",")," ,",",")&","',
            start='IF(RIGHT([name],1)="*",LEN([name])-1,-1)',
            level=self._level("[story]"),
            to_level=self._level("[to_story]"),
            title=f'TRIM({_text(cells["name"])}&" "&{_text(cells["story"])})',
            lacking=f'IF(MAX(INDEX(<found.scores>,0,@i))<=0,[title],IF(OR([start]>=0,{is_a_pier}),"",{absent}))',
            idle="IF(MAX(INDEX(<found.scores>,0,@i))<=0,0,"
            "IF(SUM((<found.best>><found.passed_over>)*(INDEX(<found.scores>,0,@i)=<found.best>))=0,1,0))",
            unused='IF([lacking]="",0,IF([lacking]=[title],1,LEN([lacking])-LEN(SUBSTITUTE([lacking],",",""))+1))',
        )
        self.add(
            ONE_ROW,
            walls_nameless='IF(OR(<entries.filled>),SUM(IF(<entries.name>="",1,0)),0)',
            unused=_first_few("<entries.lacking>", "<entries.unused>>0"),
            unused_count="SUM(<entries.unused>)",
            idle=_first_few("<entries.title>", "<entries.idle>>0"),
            idle_count="SUM(<entries.idle>)",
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
        table, head, listed = pasted(sheet), f"<building.{frame}_head>", f"<{frame}.headers>"

        def header(row: str, column: str) -> str:
            return f'SUBSTITUTE({key_in(f"INDEX({table},{row},{column})")}," ","")'

        def before_brackets(text: str) -> str:
            return f'LET(@text,SUBSTITUTE({text},"[","(")&"(",LEFT(@text,FIND("(",@text)-1))'

        known = constants(sorted(etabs._keys_of(marks)))
        marked = f"IF(ISNUMBER(XMATCH({before_brackets(header('@down', '@across'))},{known})),@down,99)"
        search = f"MIN(MAKEARRAY({etabs.HEADER_ROWS},{PASTED_COLUMNS},LAMBDA(@down,@across,{marked})))"
        self.add(ONE_ROW, **{f"{frame}_head": search})
        written, under = (_text(f"INDEX({table},{head}+{down},@i)") for down in (0, 1))
        self.each(
            frame,
            str(PASTED_COLUMNS),
            written=header(head, "@i"),
            bare=before_brackets("[written]"),
            headers=f"IF(ISNUMBER(XMATCH([bare],<{frame}.written>)),[written],[bare])",
            under=f'IF({under}="{NO_UNIT}","",{under})',
            is_data=f'OR(ISNUMBER(INDEX({table},{head}+1,@i)),AND([under]<>"",ISNUMBER(XMATCH([headers],{known})),'
            f"ISERROR(XMATCH([headers],{constants(etabs._MEASURED)}))))",
            units=f'IF(AND(<building.{frame}_first>>{head}+1,[under]<>""),[under],IF([headers]=[written],"",'
            f'LET(@text,SUBSTITUTE({written},"[","("),TRIM(MID(@text,FIND("(",@text)+1,LEN(@text)-FIND("(",@text)-1)))))',
        )
        states = f"<building.{frame}_states_units>"
        self.add(
            ONE_ROW,
            **{f"{frame}_first": f"{head}+IF(OR(<{frame}.is_data>),1,2)"},
            **{f"{frame}_states_units": f'SUM(IF(<{frame}.units>="",0,1))>0'},
        )
        faults = [(f"{head}=99", f"{sheet} has no header {' or '.join(marks)} in its first {etabs.HEADER_ROWS} rows")]
        for key, names in headers.items():
            place = f"<building.{frame}_{key}>"
            found, otherwise = f"MAX({','.join(place_in(name, listed) for name in names)})", "0"
            for other in reversed(OTHER_HEADERS.get(titles[key], ())):
                otherwise = f"IFERROR(XMATCH({literal(etabs.header_key(other))},{listed}),{otherwise})"
            found = found if otherwise == "0" else f"LET(@usual,{found},IF(@usual>0,@usual,{otherwise}))"
            self.add(ONE_ROW, **{f"{frame}_{key}": found})
            twice = f"SUM(IF({listed}=INDEX({listed},MAX({place},1)),1,0))"
            count = "+".join(f"SUM(IF({listed}={name},1,0))" for name in names)
            faults.append((f"AND({place}>0,MAX({count},{twice})>1)", f"{sheet} has two columns headed {titles[key]}"))
            faults += [(f"{place}=0", f"{sheet} has no column {titles[key]}")] * (key in needed)
        faults.append(
            (
                f'AND(NOT({states}),<building.table_units>="")',
                f"{sheet} has no units: give them in the setting table_units",
            )
        )
        for key, quantity in amounts.items():
            place, size = f"<building.{frame}_{key}>", self._unit(frame, key, quantity)
            faults.append((f"AND({place}>0,{size}=0)", f"{sheet} has no known unit under {titles[key]}"))
        return faults

    def _unit(self, frame: str, key: str, quantity: Quantity) -> str:
        """The size of a column's unit, or 0 if it is not known."""
        stated = f"INDEX(<{frame}.units>,MAX(<building.{frame}_{key}>,1))"
        unit = f"IF(<building.{frame}_states_units>,{stated},{_unit_of_pair(quantity)})"
        self.add(ONE_ROW, **{f"{frame}_{key}_unit": f"LET(@unit,{unit},IFERROR({_unit_size('@unit', quantity)},0))"})
        return f"<building.{frame}_{key}_unit>"

    def _scan_table(self, sheet: str, frame: str, mark: str, filled: str) -> None:
        """Exports that are pasted one under another repeat their title, header and units, which must be the same."""
        table, head, first = pasted(sheet), f"<building.{frame}_head>", f"<building.{frame}_first>"
        name = f"INDEX(<{frame}.name>,@i)"
        repeats = f"OR(INDEX(<{frame}.heads>,@i),LEFT({name},{len(TITLE)})={literal(final(TITLE))},"
        repeats += f"AND({first}>{head}+1,INDEX(<{frame}.heads>,@i-1)))"
        self._scan(frame, sheet, first, self._cell(sheet, frame, mark, "0"), f"IF({repeats},FALSE,{filled})")
        there, here = (key_in(f"INDEX({table},{row}+@down-1,@across)") for row in (head, "@i"))
        self.each(
            frame,
            f"ROWS(<{frame}.scanned>)",
            name=key_in(self._cell(sheet, frame, mark, "@i")),
            heads=f'IF(@i<{first},FALSE,AND([name]<>"",[name]=INDEX(<{frame}.name>,{head})))',
            differs=f"IF([heads],SUM(MAKEARRAY({first}-{head},{PASTED_COLUMNS},LAMBDA(@down,@across,"
            f"IF({here}={there},0,1)))),0)",
        )
        words = f"{sheet} has a second table under the first, with other headers or units"
        self._faults.append([(f"SUM(<{frame}.differs>)>0", words)])

    def _cell(self, sheet: str, frame: str, key: str, row: str = "[line]") -> str:
        return f"INDEX({pasted(sheet)},{row},MAX(<building.{frame}_{key}>,1))"

    def _label(self, sheet: str, frame: str, key: str, row: str = "[line]") -> str:
        return f'IF(<building.{frame}_{key}>=0,"",{_text(self._cell(sheet, frame, key, row))})'

    def _amount(self, sheet: str, frame: str, key: str) -> str:
        cell = self._cell(sheet, frame, key)
        return f"IF(AND(<building.{frame}_{key}>>0,ISNUMBER({cell})),{cell}*<building.{frame}_{key}_unit>,{NONE})"

    def _is_empty(self, sheet: str) -> str:
        return f"SUM(MAP(SEQUENCE({_GAP}),LAMBDA(@i,COUNTA(INDEX({pasted(sheet)},@i,0)))))=0"

    def _forces(self) -> None:
        subject, sheet = self._subject, self._subject.forces
        headers = {key: [literal(etabs.header_key(name)) for name in names] for key, names in subject.labels.items()}
        headers |= {key: [f'IF(<building.by_cut>,"{cut}","{pier}")'] for key, (pier, cut, _) in etabs.FORCES.items()}
        titles = {key: names[0] for key, names in subject.labels.items()}
        titles |= {key: f"{pier} (by section cut, {cut})" for key, (pier, cut, _) in etabs.FORCES.items()}
        amounts = {key: each[2] for key, each in etabs.FORCES.items()}
        faults = self._table(
            sheet, "pasted", subject.members, headers, amounts, ("pier", "case", *subject.amounts), titles
        )
        cut, shear = (place_in(literal(etabs.header_key(name)), "<pasted.headers>") for name in (CUT_HEADERS[0], "V2"))
        self.add(ONE_ROW, by_cut=f"AND({cut}>0,{shear}=0)", has_both_shears="<building.pasted_v_2>>0")
        self.add(ONE_ROW, has_both_moments="<building.pasted_m_2>>0", has_axial="<building.pasted_p>>0")
        self._faults.append([*faults, ("NOT(OR(<pasted.filled>))", f"{sheet} has no rows")])
        anything = "&".join(
            f'IFERROR(TRIM({self._cell(sheet, "pasted", key, "@i")}),"?")'
            for key in ("pier", "case", subject.amounts[0])
        )
        self._scan_table(sheet, "pasted", "pier", f'{anything}<>""')

    def _lines(self) -> None:
        """Each section of the model follows as a line of its own, so that one with no forces is still counted."""
        subject, count = self._subject, SIZES["pasted"]
        self.add(ONE_ROW, has_model="OR(<model.filled>)")
        self.each(
            "lines",
            f"{count}+IF(<building.has_model>,{SIZES['model']},0)",
            line=f"IF(@i>{count},0,INDEX(<pasted.line>,@i))",
        )
        modelled = {key: f"INDEX(<model.{key}_written>,@i-{count})" for key in ("pier", "story")}
        labels = {key: self._label(subject.forces, "pasted", key) for key in subject.labels}
        numbered = 'ISNUMBER(-MID([case],FIND(" ",[case])+1,9))'
        by_name = f'AND([case_type]="",{_is_one_of("[case_key]", (f"{name} " for name in MODE_NAMES))},{numbered})'
        is_a_mode = f'OR([step]="{MODE_STEP}",{_is_one_of("[case_type]", MODAL_TYPES)},{by_name})'
        factored = 'AND([case]<>"",ISNUMBER(FIND(";"&[case_key]&";",<building.factored>)))'
        first_spelling = "INDEX(<found.wall>,INDEX(<sections.pier>,[section]))"
        respelt = f"NOT(AND(EXACT([pier],{first_spelling}),EXACT([story],INDEX(<sections.storey>,[section]))))"
        self.rows_of(
            "lines",
            **{key: f"IF([line]=0,{modelled.get(key, literal(''))},{label})" for key, label in labels.items()},
            nameless='AND([line]>0,OR([pier]="",AND(<building.pasted_story>>0,[story]="")))',
            at_top=f'[location]="{subject.locations[1]}"',
            place_key='UPPER([pier]&"|"&[story])&IF([at_top],"|T","|")',
            place="XMATCH([place_key],<places.key>)",
            case_key="UPPER([case])",
            case_number="IF([line]=0,0,XMATCH([case_key],<cases.key>))",
            design=f'IF({_is_one_of("[case_type]", [COMBINATION])},IF([step]="{MODE_STEP}",0,1),'
            f'IF(OR([line]=0,{is_a_mode}),0,IF(OR([case_type]="",{factored}),1,0)))',
            ending='IF([step]="",RIGHT([case_key],4)," "&UPPER([step]))',
            step_code=f'IF([ending]=" MAX",{building.STEPS["MAX"]},IF([ending]=" MIN",{building.STEPS["MIN"]},'
            f'IF([step]="",0,{building.OWN_STEP})))',
            stem='"|"&IF(AND([step]="",[step_code]>0),LEFT([case_key],LEN([case_key])-4),[case_key])',
            section="INDEX(<places.section>,[place])",
            respelt=f"IF([line]=0,0,IF({respelt},INDEX(<sections.pier>,[section]),0))",
            # A section with no design forces keeps one empty row, since no range of rows may be empty.
            kept="OR([design]=1,AND(INDEX(<sections.unloaded>,[section])>0,INDEX(<sections.first_line>,[section])=@i))",
            envelope="(2*[section]+IF([at_top],1,0))*1000000+XMATCH([stem],<cases.stems>)",
        )
        left_out = f"{count}-SUM(<lines.design>)"
        self.add(
            ONE_ROW,
            left_out=f'IF({left_out}=0,"",({left_out})&"")',
            untyped='SUM(IF(<lines.case_type>="",<lines.design>,0))>0',
            assumed_units="IF(AND(<building.pasted_states_units>,OR(<building.model_states_units>,NOT(<building.has_model>))),"
            f'"",{_text(self._entry._texts["table_units"])})',
        )

    def _model(self) -> None:
        subject, sheet = self._subject, self._subject.properties
        titles = {**subject.geometry_labels, **subject.geometry, "legs": geometry._LEGS}
        needed = [key for key in titles if key not in (*subject.optional_geometry, "legs")]
        titles |= plan.HEADERS if subject is WALLS else {}
        headers = {key: [literal(etabs.header_key(name))] for key, name in titles.items()}
        faults = self._table(
            sheet, "model", subject.members[:1], headers, dict.fromkeys(subject.geometry, LENGTH), needed, titles
        )
        named = "&".join(self._label(sheet, "model", key, "@i") for key in ("pier", "story")) + '<>""'
        self._faults.append([(self._is_empty(sheet), ""), *faults])
        self._scan_table(sheet, "model", "pier", named)
        tapers = ",".join(f"ABS([{name}_top]-[{name}])>{TAPER}*[{name}]" for name in ("lw", "tw"))
        fc, listed = "INDEX(Materials!$B:$B,[listed])", f"COUNTA(Materials!$A:$A)+{_GAP}"
        size = self._entry.block.size(STRESS)
        self.each("materials", listed, key=key_in("INDEX(Materials!$A:$A,@i)"), fc=key_in("INDEX(Materials!$B:$B,@i)"))

        def unlike_the_first(key: str) -> str:
            return f"IF(EXACT([{key}_written],INDEX(<model.{key}_written>,XMATCH([{key}],<model.{key}>))),0,1)"

        def spelt_two_ways(key: str) -> str:
            return f"SUM(IF(<model.{key}>=[{key}],<model.{key}_respelt>,0))>0"

        self.rows_of(
            "model",
            **{f"{key}_written": self._label(sheet, "model", key) for key in subject.geometry_labels},
            **{key: f"UPPER([{key}_written])" for key in subject.geometry_labels},
            **{key: self._amount(sheet, "model", key) for key in subject.geometry},
            **{f"{key}_respelt": unlike_the_first(key) for key in ("pier", "material")},
            key='IF([pier]="","none",[pier]&"|"&[story])',
            pier_number="XMATCH([pier],<model.pier>)",
            tapers=f"OR({tapers})",
            listed=f'IF([material]="",0,{place_in("[material]", "<materials.key>")})',
            two_strengths="IF([listed]=0,FALSE,"
            "SUM(IF(<materials.key>=[material],IF(<materials.fc>=INDEX(<materials.fc>,[listed]),0,1),0))>0)",
            fc=f'IF(OR([listed]=0,[two_strengths]),0,IFERROR(IF(TRIM({fc})="",0,IF(N({fc})>0,{fc}*{size},{NONE})),0))',
            doubtful_material=f"OR([two_strengths],{spelt_two_ways('material')})",
            respelt=spelt_two_ways("pier"),
            legs=f"IF(<building.model_legs>=0,0,IFERROR(N({self._cell(sheet, 'model', 'legs')}),0))",
            nameless='OR([pier]="",[story]="")',
            twice="XMATCH([key],<model.key>)<@i",
            unread=f'AND([pier]<>"",MAX({",".join(f"[{key}]" for key in subject.geometry if key in needed)})>={NONE})',
        )
        self._faults.append(
            [
                ("OR(<model.unread>)", geometry.UNREAD.format(sheet)),
                ("OR(<model.twice>)", geometry.TWICE.format(sheet)),
                ("IF(OR(<model.filled>),OR(<model.nameless>),FALSE)", subject.nameless(sheet)),
            ]
        )

    def _legs(self) -> None:
        """A pier has several legs if Properties says so, or if no wall property has its thickness."""
        if self._subject is not WALLS:
            return
        sheet, title = _WALL_PROPERTIES, geometry._THICKNESS
        headers = {"tw": [literal(etabs.header_key(title))]}
        faults = self._table(sheet, "defined", [title], headers, {"tw": LENGTH}, ["tw"], {"tw": title})
        self._faults.append([(self._is_empty(sheet), ""), *faults])
        self._scan_table(sheet, "defined", "tw", f"ISNUMBER({self._cell(sheet, 'defined', 'tw', '@i')})")
        self.rows_of("defined", tw=self._amount(sheet, "defined", "tw"))
        self.add(ONE_ROW, tells_legs="OR(OR(<defined.filled>),MIN(<model.legs>)>=1)")
        for end in ("", "_top"):
            alike = f"SUM(IF(ABS(<defined.tw>-[tw{end}])<={geometry._SAME_THICKNESS}*<defined.tw>,1,0))"
            self.rows_of("model", **{f"several_legs{end}": f"OR([legs]>1,AND(OR(<defined.filled>),{alike}=0))"})

    def _plan(self) -> None:
        if self._subject is not WALLS:
            return
        sheet = self._subject.properties
        angle = self._cell(sheet, "model", "angle")
        possible = f"IF(ABS({angle})<={plan.FULL_TURN},{angle},{NONE})"
        places = {
            key: f"IF({self._unit('model', key, LENGTH)}=0,{NONE},{self._amount(sheet, 'model', key)})" for key in "xy"
        }
        self.rows_of("model", **places, angle=f"IF(AND(<building.model_angle>>0,ISNUMBER({angle})),{possible},{NONE})")
        add_joins(self)
