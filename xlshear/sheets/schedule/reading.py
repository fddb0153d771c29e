"""The portable workbook's Reading sheet: from the pasted tables to the frames of a schedule.

It is the twin in formulas of `schedule/building.py`, and like it holds no check. See `spills.py` for the notation.
"""

from collections.abc import Iterable, Mapping, Sequence

from xlshear.formulas.excel import literal
from xlshear.quantities.columns import FLAG_WORDS
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, STRESS, Quantity
from xlshear.schedule import building, etabs, geometry, listing
from xlshear.schedule.geometry import TAPER, UNDER_THE_FLOOR
from xlshear.schedule.inputs import AUTO, AUTO_WORD, BLANK, HANDED_OVER, INPUTS, SETTINGS, UNKNOWN, WRONG, Input
from xlshear.sheets.book import Sheet
from xlshear.sheets.schedule.entry import PASTED_COLUMNS, WALLS_HEADER, Entry, pasted
from xlshear.sheets.schedule.spills import ONE_ROW, Spills

_GAP = 200  # empty rows that a table may have in it
_NONE = literal(UNKNOWN)
_SIZES = {
    **{"entries": "ROWS(<entries.line>)", "model": "ROWS(<model.line>)", "lines": "ROWS(<lines.line>)"},
    **{"places": "ROWS(<places.key>)", "found": "ROWS(<found.key>)", "cases": "ROWS(<cases.key>)"},
    **{
        "sections": "<building.section_count>",
        "envelopes": "<building.envelope_count>",
        "rows": "<building.row_count>",
    },
}


def _list(values: Iterable[object]) -> str:
    return "{" + ",".join(map(literal, values)) + "}"


def _text(cell: str) -> str:
    return f'IFERROR(TRIM({cell}),"")'


def _key(cell: str) -> str:
    return f'IFERROR(UPPER(TRIM({cell})),"")'


def _find(value: str, column: str) -> str:
    return f"IFERROR(XMATCH({value},{column}),0)"


def _first_of(*cases: tuple[str, str]) -> str:
    return "".join(f"IF({holds},{literal(words)}," for holds, words in cases) + '""' + ")" * len(cases)


def _unit_size(text: str, quantity: Quantity) -> str:
    if quantity is MOMENT:
        force, length = f'LEFT({text},FIND("-",{text})-1)', f'MID({text},FIND("-",{text})+1,9)'
        return f"{_unit_size(force, FORCE)}*{_unit_size(length, LENGTH)}"
    labels = etabs.FORCE_UNITS if quantity is FORCE else etabs.LENGTH_UNITS
    sizes = ",".join(literal(etabs.unit_size(label, quantity)) for label in labels)
    return f"CHOOSE(XMATCH({text},{_list(labels)}),{sizes})"


def _code(column: Input, cell: str) -> str:
    field = column.field
    if column.is_text:
        value = f"IF({_key(cell)}=[story_key],1,0)" if column.name == "critical" else "1"
    elif field.choices:
        value = f"XMATCH(TRIM({cell}),{_list(field.choices)})-1"
    elif field.flag:
        words = FLAG_WORDS | {"1": 1.0, "0": 0.0}
        value = (
            f"IF(ISLOGICAL({cell}),IF({cell},1,0),INDEX({_list(words.values())},1,XMATCH(TRIM({cell}),{_list(words)})))"
        )
    else:
        value = f"IF(ISNUMBER({cell}),IF({cell}<0,{WRONG},{cell}),{WRONG})"
    typed = f'IF(TRIM({cell})="",{BLANK},IF(TRIM({cell})="{AUTO_WORD}",{AUTO},{value}))'
    return f"IF([entry]=0,{BLANK},IFERROR({typed},{WRONG}))"


class Reading(Spills):
    def __init__(self, sheet: Sheet, entry: Entry) -> None:
        super().__init__(sheet)
        sheet.title(
            "Reading", "The pasted tables, sorted and matched with Walls. In N, mm and MPa, but for Walls' cells."
        )
        self._entry = entry
        self._faults: list[list[tuple[str, str]]] = []
        self._settings()
        self._entries()
        self._forces()
        self._model()
        self._places_and_cases()
        self._sections()
        self._rows()
        self._problem()

    def finish(self) -> None:
        self._scores()  # last, since it spills to the right
        self.write()

    def _problem(self) -> None:
        faults = [
            [("<building.walls_nameless>>0", building.NAMELESS_WALL)],
            [("OR(<lines.nameless>)", building.NAMELESS_FORCES)],
        ]
        texts = {f"fault_{i}": _first_of(*cases) for i, cases in enumerate([*self._faults, *faults], 1)}
        first = "".join(f'IF(<building.{name}><>"",<building.{name}>,' for name in texts) + '""' + ")" * len(texts)
        self.add(ONE_ROW, **texts, problem=first)

    def rows_of(self, frame: str, **texts: str) -> None:
        self.each(frame, _SIZES[frame], **texts)

    def _settings(self) -> None:
        entry, block = self._entry, self._entry.block
        values = {field.name: block.text(getattr(block.member, field.name)) for field in SETTINGS}
        values["axial_limit"] = f'IF({block.cell("axial_limit")}="",{building.NO_LIMIT},{block.cell("axial_limit")})'
        self.add(ONE_ROW, units=f"TRIM({block.cell('units')})", seismic=_key(entry.seismic), **values)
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
        entry, column = self._entry, self._entry.wall_column
        first = f"ROW({entry.walls.ref(WALLS_HEADER + 1, 0)})+1"
        self._scan("entries", "Walls", first, column("name"), f"COUNTA(INDEX({entry.wall_columns},@i,0))>0")
        cells = {name: f"INDEX({column(name)},[line])" for name in ("name", "story", "to_story")}
        self.rows_of(
            "entries",
            **{name: _key(cell) for name, cell in cells.items()},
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
        return f'IF({storey}="",{_NONE},IFERROR(INDEX(<model.z_top>,XMATCH({storey},<model.story>)),{_NONE}))'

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
            return f'SUBSTITUTE({_key(f"INDEX({table},{row},{column})")}," ","")'

        marked = f"IF(ISNUMBER(XMATCH({header('@down', '@across')},{_list(map(etabs.header_key, marks))})),@down,99)"
        search = f"MIN(MAKEARRAY({etabs.HEADER_ROWS},{PASTED_COLUMNS},LAMBDA(@down,@across,{marked})))"
        self.add(ONE_ROW, **{f"{frame}_head": search})
        self.each(frame, str(PASTED_COLUMNS), headers=header(head, "@i"))
        faults = [(f"{head}=99", f"{sheet} has no header {' or '.join(marks)} in its first {etabs.HEADER_ROWS} rows")]
        for key, names in headers.items():
            place = f"<building.{frame}_{key}>"
            self.add(
                ONE_ROW, **{f"{frame}_{key}": f"MAX({','.join(_find(name, f'<{frame}.headers>') for name in names)})"}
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
        return f"IF(AND(<building.{frame}_{key}>>0,ISNUMBER({cell})),{cell}*<building.{frame}_{key}_unit>,{_NONE})"

    def _forces(self) -> None:
        headers = {key: [literal(etabs.header_key(name)) for name in names] for key, names in etabs.LABELS.items()}
        headers |= {key: [f'IF(<building.by_cut>,"{cut}","{pier}")'] for key, (pier, cut, _) in etabs.FORCES.items()}
        titles = {key: names[0] for key, names in etabs.LABELS.items()}
        titles |= {key: f"{pier} (by section cut, {cut})" for key, (pier, cut, _) in etabs.FORCES.items()}
        amounts = {key: each[2] for key, each in etabs.FORCES.items()}
        faults = self._table("Forces", "lines", etabs.LABELS["pier"], headers, amounts, etabs.NEEDED, titles)
        self.add(
            ONE_ROW,
            by_cut=f"{_find(literal(etabs.header_key(etabs.CUT_HEADERS[0])), '<lines.headers>')}>0",
            has_both_shears="<building.lines_v_2>>0",
        )
        self._faults.append([*faults, ("NOT(OR(<lines.filled>))", building.NO_FORCES)])
        anything = "&".join(
            f'IFERROR(TRIM({self._cell("Forces", "lines", key, "@i")}),"?")' for key in ("pier", "case", "p")
        )
        self._scan(
            "lines", "Forces", "<building.lines_head>+2", self._cell("Forces", "lines", "pier", "0"), f'{anything}<>""'
        )
        self.rows_of(
            "lines",
            **{key: self._label("Forces", "lines", key) for key in etabs.LABELS},
            nameless='OR([pier]="",AND(<building.lines_story>>0,[story]=""))',
            place_key='UPPER([pier]&"|"&[story])&IF([location]="top","|T","|")',
            place="XMATCH([place_key],<places.key>)",
            case_key="UPPER([case])",
            case_number="XMATCH([case_key],<cases.key>)",
            ending='IF([step]="",RIGHT([case_key],4)," "&UPPER([step]))',
            step_code=f'IF([ending]=" MAX",{building.STEPS["MAX"]},IF([ending]=" MIN",{building.STEPS["MIN"]},'
            f'IF([step]="",0,{building.OWN_STEP})))',
            stem='"|"&IF(AND([step]="",[step_code]>0),LEFT([case_key],LEN([case_key])-4),[case_key])',
            section="INDEX(<places.section>,[place])",
            envelope='(2*[section]+IF([location]="top",1,0))*1000000+XMATCH([stem],<cases.stems>)',
        )

    def _model(self) -> None:
        titles = etabs.GEOMETRY_LABELS | etabs.GEOMETRY
        headers = {key: [literal(etabs.header_key(name))] for key, name in titles.items()}
        faults = self._table(
            "Properties", "model", ["Pier"], headers, dict.fromkeys(etabs.GEOMETRY, LENGTH), titles, titles
        )
        named = "&".join(self._label("Properties", "model", key, "@i") for key in ("pier", "story")) + '<>""'
        self._faults.append(
            [(f"SUM(MAP(SEQUENCE({_GAP}),LAMBDA(@i,COUNTA(INDEX({pasted('Properties')},@i,0)))))=0", ""), *faults]
        )
        self._scan(
            "model", "Properties", "<building.model_head>+2", self._cell("Properties", "model", "pier", "0"), named
        )
        labels = {key: self._label("Properties", "model", key) for key in etabs.GEOMETRY_LABELS}
        tapers = ",".join(f"ABS([{name}_top]-[{name}])>{TAPER}*[{name}]" for name in ("lw", "tw"))
        fc = "INDEX(Materials!$B:$B,XMATCH([material],<materials.key>))"
        size = self._entry.block.size(STRESS)
        self.each("materials", f"COUNTA(Materials!$A:$A)+{_GAP}", key=_key("INDEX(Materials!$A:$A,@i)"))
        self.rows_of(
            "model",
            **{key: f"UPPER({label})" for key, label in labels.items()},
            **{key: self._amount("Properties", "model", key) for key in etabs.GEOMETRY},
            key='IF([pier]="","none",[pier]&"|"&[story])',
            pier_number="XMATCH([pier],<model.pier>)",
            tapers=f"OR({tapers})",
            fc=f'IF([material]="",0,IFERROR(IF(TRIM({fc})="",0,IF(N({fc})>0,{fc}*{size},{_NONE})),0))',
            title=f'TRIM({labels["pier"]}&" "&{labels["story"]})',
            nameless='OR([pier]="",[story]="")',
            twice="XMATCH([key],<model.key>)<@i",
            unread=f'AND([pier]<>"",MAX({",".join(f"[{key}]" for key in etabs.GEOMETRY)})>={_NONE})',
            unloaded=f'AND([pier]<>"",{_find("@i", "<places.model>")}=0)',
        )
        self.add(ONE_ROW, unloaded='IFERROR(INDEX(<model.title>,XMATCH(TRUE,<model.unloaded>)),"")')
        self._faults.append(
            [
                ("OR(<model.unread>)", geometry.UNREAD),
                ("OR(<model.twice>)", geometry.TWICE),
                ("IF(OR(<model.filled>),OR(<model.nameless>),FALSE)", geometry.NAMELESS),
            ]
        )

    def _places_and_cases(self) -> None:
        """A place is a pier, a storey and an end of it. The top is a section of its own only where it tapers."""
        self.add("places", key="UNIQUE(<lines.place_key>)")
        self.rows_of(
            "places",
            first="XMATCH(@i,<lines.place>)",
            stem='UPPER(INDEX(<lines.pier>,[first])&"|"&INDEX(<lines.story>,[first]))',
            model=_find("[stem]", "<model.key>"),
            found_key='IF([model]=0,[stem]&"|",IF(INDEX(<model.tapers>,[model]),[key],[stem]&"|"))',
            section="XMATCH(XMATCH([found_key],<found.key>),<sections.found>)",
        )
        self.add("cases", key="UNIQUE(<lines.case_key>)", stems="UNIQUE(<lines.stem>)")
        marked = 'SUM(MAP(<marks.text>,LAMBDA(@text,IF(@text="",0,IF(ISNUMBER(FIND(@text,[key])),1,0)))))>0'
        self.rows_of(
            "cases",
            name="INDEX(<lines.case>,XMATCH(@i,<lines.case_number>))",
            seismic=f'OR(<building.seismic>="ALL",{marked})',
        )

    def _scores(self) -> None:
        """How closely each row of Walls describes each section. Negative where it names the pier, at other storeys."""

        def of(name: str) -> str:
            return f"INDEX(<entries.{name}>,@entry)"

        named = (
            f'IF(@pier="",0,IF(OR(@pier={of("name")},ISNUMBER(FIND(","&@pier&",",{of("names")}))),{listing.BY_NAME},'
            f'IF({of("start")}<0,0,IF(LEFT(@pier,{of("start")})&"*"={of("name")},'
            f"{listing.BY_START}+{listing.PER_LETTER}*{of('start')},0))))"
        )
        levels = f"{of('level')},{of('to_level')}"
        between = f"AND(MAX(@level,{levels})<{_NONE},@level>=MIN({levels}),@level<=MAX({levels}))"
        covers = f'AND({of("story")}<>"",@story<>"",OR(@story={of("story")},@story={of("to_story")},{between}))'
        bonus = f'IF({of("to_story")}="",{listing.BY_STOREY},{listing.BY_RANGE})'
        place = "@story,INDEX(<found.story_key>,@at),@level,INDEX(<found.level>,@at)"
        storeys = f'IF({of("story")}&{of("to_story")}="",@named,LET({place},IF({covers},@named+{bonus},-@named)))'
        score = f"LET(@pier,INDEX(<found.pier_key>,@at),@named,{named},IF(@named=0,0,{storeys}))"
        count = _SIZES["entries"]  # and a column of zeros, so that a row is never a single cell
        self.add(
            "found", scores=f"MAKEARRAY({_SIZES['found']},{count}+1,LAMBDA(@at,@entry,IF(@entry>{count},0,{score})))"
        )

    def _sections(self) -> None:
        column, own = self._entry.wall_column, "INDEX(<found.scores>,@i,0)"
        typed = f"INDEX({column('elevation')},[entry])"
        level = f"IF([entry]=0,{_NONE},IF(ISNUMBER({typed}),{typed}*{self._entry.block.size(LENGTH)},{_NONE}))"
        self.add("found", key="UNIQUE(<places.found_key>)")
        self.rows_of(
            "found",
            place="XMATCH([key],<places.found_key>)",
            wall="INDEX(<lines.pier>,INDEX(<places.first>,[place]))",
            storey="INDEX(<lines.story>,INDEX(<places.first>,[place]))",
            pier_key="UPPER([wall])",
            story_key="UPPER([storey])",
            pier="XMATCH([pier_key],<found.pier_key>)",
            model="INDEX(<places.model>,[place])",
            is_top='RIGHT([key],2)="|T"',
            level=self._level("[story_key]"),
            best=f"MAX({own},0)",
            passed_over=f"-MIN({own},0)",
            listing=f"IF([passed_over]>=[best],IF([passed_over]>0,{listing.STOREY_NOT_LISTED},{listing.NOT_LISTED}),"
            f"IF(COUNTIF({own},[best])>1,{listing.LISTED_TWICE},0))",
            entry=f"IF([passed_over]>=[best],0,INDEX(<entries.line>,XMATCH([best],{own})))",
            z=f"IF([model]=0,{level},IF([is_top],INDEX(<model.z_top>,[model])-{UNDER_THE_FLOOR},INDEX(<model.z>,[model])))",
        )
        self.add(ONE_ROW, section_count=_SIZES["found"])
        order = f"SEQUENCE({_SIZES['found']})"
        self.add("sections", found=f"SORTBY({order},<found.pier>,1,<found.z>,1,{order},1)")
        carried = ("wall", "storey", "story_key", "pier", "model", "is_top", "listing", "entry", "z")
        self.rows_of("sections", **{name: f"INDEX(<found.{name}>,[found])" for name in carried})

        def model(name: str) -> str:
            return f"INDEX(<model.{name}>,[model])"

        group = _key(f"INDEX({column('group')},[entry])")
        same_pier = f"<model.pier_number>,{model('pier_number')}"
        modelled = {
            **{f"model_{name}": f"IF([is_top],{model(f'{name}_top')},{model(name)})" for name in ("lw", "tw")},
            "model_fc": model("fc"),
            "storey_height": f"{model('z_top')}-{model('z')}",
            "storeys_above": f"SUM((<model.pier_number>={model('pier_number')})*(<model.z>>={model('z')}))",
            "base": f"MINIFS(<model.z>,{same_pier})",
            "top": f"MAXIFS(<model.z_top>,{same_pier})",
        }
        self.rows_of(
            "sections",
            **{name: f"IF([model]=0,0,{text})" for name, text in modelled.items()},
            **{name: _code(INPUTS[name], f"INDEX({column(name)},[entry])") for name in HANDED_OVER},
            group_name=f'IF([entry]=0,"",{group})&"|"&[story_key]',
            group_key="XMATCH([group_name],<sections.group_name>)",
            first_of_pier="XMATCH([pier],<sections.pier>)",
            last_of_pier="[first_of_pier]+COUNTIF(<sections.pier>,[pier])-1",
        )

    def _rows(self) -> None:
        self.add(ONE_ROW, row_count=_SIZES["lines"], envelope_count="ROWS(<envelopes.first_row>)")
        order = f"SEQUENCE({_SIZES['rows']})"
        self.add("rows", source=f"SORTBY({order},<lines.envelope>,1,{order},1)")
        carried = {
            "line": "line",
            "section": "section",
            "case": "case",
            "location": "location",
            "step_name": "step",
            "step": "step_code",
            "key": "envelope",
        }

        label = "&".join(f'IF([{name}]="","",", "&[{name}])' for name in ("case", "location", "step_name"))

        def earlier(name: str) -> str:
            return f"INDEX(<rows.{name}>,@i-1)"

        self.rows_of(
            "rows",
            **{name: f"INDEX(<lines.{source}>,[source])" for name, source in carried.items()},
            **{key: self._amount("Forces", "lines", key) for key in etabs.FORCES},
            at_top='[location]="top"',
            seismic="INDEX(<cases.seismic>,INDEX(<lines.case_number>,[source]))",
            labelled='AND([case]<>"",OR(<building.lines_location>=0,[at_top],[location]="bottom"))',
            label=f"MID({label},3,999)",
            starts_section=f"IF(@i=1,TRUE,[section]<>{earlier('section')})",
            starts_envelope=f"IF(@i=1,TRUE,OR([key]<>{earlier('key')},MAX([step],{earlier('step')})={building.OWN_STEP}))",
        )
        self.add("rows", envelope="SCAN(0,<rows.starts_envelope>,LAMBDA(@count,@starts,@count+IF(@starts,1,0)))")
        for frame in ("sections", "envelopes"):
            self.add(frame, first_row=f"FILTER({order},<rows.starts_{frame[:-1]}>)")
            self.rows_of(frame, last_row=f"IF(@i={_SIZES[frame]},{_SIZES['rows']},INDEX(<{frame}.first_row>,@i+1)-1)")
        self.rows_of("envelopes", section="INDEX(<rows.section>,[first_row])")
