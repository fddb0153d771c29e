"""The portable workbook's Reading sheet: from the pasted tables to the frames of a schedule.

It is the twin in formulas of `schedule/_reading/building.py`, and holds no check. `spills.py` has the notation.
"""

from collections.abc import Mapping
from functools import partial

from xlshear.formulas._bars import diameter_formula
from xlshear.quantities.columns import FLAG_WORDS
from xlshear.quantities.units import LENGTH
from xlshear.schedule._reading import building, etabs, listing
from xlshear.schedule._reading.cases import NO_COMBINATION, NO_FORCES
from xlshear.schedule._reading.geometry import UNDER_THE_FLOOR
from xlshear.schedule._reading.inputs import _ELSEWHERE, AUTO, AUTO_WORD, BLANK, WRONG, Input
from xlshear.schedule._reading.subjects import WALLS, Subject
from xlshear.sheets.book import Sheet
from xlshear.sheets.schedule.entry import Entry, listed_column
from xlshear.sheets.schedule.pasted_tables import NONE, SIZES, PastedTables, _first_few, constants, key_in, place_in
from xlshear.sheets.schedule.spills import ONE_ROW


def _meaning(cell: str, words: Mapping[str, float]) -> str:
    return f"INDEX({constants(words.values())},1,XMATCH(TRIM({cell}),{constants(words)}))"


def _critical(cell: str) -> str:
    listed = f'","&SUBSTITUTE(SUBSTITUTE(SUBSTITUTE({key_in(cell)},";",","),", ",",")," ,",",")&","'
    is_here = 'ISNUMBER(FIND(","&[story_key]&",",@listed))'
    in_model = 'OR(MAP(<storeys.key>,LAMBDA(@key,ISNUMBER(FIND(","&@key&",",@listed)))))'
    whole_name = f"{key_in(cell)}=[story_key]"
    return f"LET(@listed,{listed},IF(OR({whole_name},{is_here}),1,IF({in_model},{_ELSEWHERE},0)))"


def _code(column: Input, cell: str) -> str:
    field = column.field
    if column.is_text:
        value = _critical(cell) if column.name == "critical" else "1"
    elif field.choices:
        value = f"XMATCH(TRIM({cell}),{constants(field.choices)})-1"
    elif field.flag:
        value = f"IF(ISLOGICAL({cell}),IF({cell},1,0),{_meaning(cell, FLAG_WORDS | {'1': 1.0, '0': 0.0})})"
    else:
        other = diameter_formula(cell, field.aliases) if field.aliases else WRONG
        value = f"IF(ISNUMBER({cell}),IF({cell}<0,{WRONG},{cell}),{other})"
    typed = f'IF(TRIM({cell})="",{BLANK},IF(TRIM({cell})="{AUTO_WORD}",{AUTO},{value}))'
    return f"IF([entry]=0,{BLANK},IFERROR({typed},{WRONG}))"


class Reading(PastedTables):
    def __init__(self, sheet: Sheet, entry: Entry, subject: Subject) -> None:
        super().__init__(sheet, entry, subject)
        sheet.title(
            "Reading",
            f"The pasted tables, sorted and matched with {subject.listed}. In N, mm and MPa, but for its cells.",
        )
        self._places_and_cases()
        self._sections()
        self._rows()

    def finish(self) -> None:
        self._scores()  # last, since it spills to the right
        self.write()

    def _places_and_cases(self) -> None:
        """A place is a pier, a storey and an end of it. The top is a section of its own only where it tapers."""
        self.add("places", key="UNIQUE(<lines.place_key>)")
        self.rows_of(
            "places",
            first="XMATCH(@i,<lines.place>)",
            stem='UPPER(INDEX(<lines.pier>,[first])&"|"&INDEX(<lines.story>,[first]))',
            model=place_in("[stem]", "<model.key>"),
            found_key='IF([model]=0,[stem]&"|",IF(INDEX(<model.tapers>,[model]),[key],[stem]&"|"))',
            section="XMATCH(XMATCH([found_key],<found.key>),<sections.found>)",
        )
        self.add("cases", key="UNIQUE(FILTER(<lines.case_key>,<lines.line>>0))", stems="UNIQUE(<lines.stem>)")
        marked = 'SUM(MAP(<marks.text>,LAMBDA(@text,IF(@text="",0,IF(ISNUMBER(FIND(@text,[key])),1,0)))))>0'
        self.rows_of(
            "cases",
            name="INDEX(<lines.case>,XMATCH(@i,<lines.case_number>))",
            seismic=f'OR(<building.seismic>="ALL",{marked})',
            kept="SUMIF(<lines.case_number>,@i,<lines.design>)>0",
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
        between = f"AND(MAX(@level,{levels})<{NONE},@level>=MIN({levels}),@level<=MAX({levels}))"
        covers = f'AND({of("story")}<>"",@story<>"",OR(@story={of("story")},@story={of("to_story")},{between}))'
        bonus = f'IF({of("to_story")}="",{listing.BY_STOREY},{listing.BY_RANGE})'
        place = "@story,INDEX(<found.story_key>,@at),@level,INDEX(<found.level>,@at)"
        storeys = f'IF({of("story")}&{of("to_story")}="",@named,LET({place},IF({covers},@named+{bonus},-@named)))'
        score = f"LET(@pier,INDEX(<found.pier_key>,@at),@named,{named},IF(@named=0,0,{storeys}))"
        count = SIZES["entries"]  # and a column of zeros, so that a row is never a single cell
        self.add(
            "found", scores=f"MAKEARRAY({SIZES['found']},{count}+1,LAMBDA(@at,@entry,IF(@entry>{count},0,{score})))"
        )

    def _sections(self) -> None:
        subject, column, own = self._subject, partial(listed_column, self._subject), "INDEX(<found.scores>,@i,0)"
        level = NONE
        if subject is WALLS:
            typed = f"INDEX({column('elevation')},[entry])"
            level = f"IF([entry]=0,{NONE},IF(ISNUMBER({typed}),{typed}*{self._entry.block.size(LENGTH)},{NONE}))"
        self.add("found", key="UNIQUE(<places.found_key>)")
        is_idle = 'INDEX(<entries.idle>,@entry)=1,INDEX(<entries.story>,@entry)=""'
        hidden = f"AND({is_idle},INDEX(<found.scores>,@i,@entry)>=[best]-{listing.BY_STOREY})"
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
            f"IF(COUNTIF({own},[best])>1,{listing.LISTED_TWICE},IF([hides_a_row],{listing._HIDES_A_ROW},0)))",
            hides_a_row=f"IF(<building.idle_count>=0,FALSE,OR(MAP(SEQUENCE({SIZES['entries']}),LAMBDA(@entry,{hidden}))))",
            entry=f"IF([passed_over]>=[best],0,INDEX(<entries.line>,XMATCH([best],{own})))",
            z=f"IF([model]=0,{level},IF([is_top],INDEX(<model.z_top>,[model])-{UNDER_THE_FLOOR},INDEX(<model.z>,[model])))",
        )
        self.add(ONE_ROW, section_count=SIZES["found"])
        order = f"SEQUENCE({SIZES['found']})"
        self.add("sections", found=f"SORTBY({order},<found.pier>,1,<found.z>,1,{order},1)")
        carried = ("wall", "storey", "story_key", "pier", "model", "is_top", "entry", "z")
        self.rows_of(
            "sections",
            **{name: f"INDEX(<found.{name}>,[found])" for name in carried},
            first_line="INDEX(<places.first>,INDEX(<found.place>,[found]))",
            unloaded="IF(SUMIF(<lines.section>,@i,<lines.design>)>0,0,"
            f"IF(INDEX(<lines.line>,[first_line])>0,{NO_COMBINATION},{NO_FORCES}))",
            listing="IF([unloaded]>0,0,INDEX(<found.listing>,[found]))",
            title='TRIM([wall]&" "&[storey])',
        )
        lacks_forces = f"<sections.unloaded>={NO_FORCES}"
        self.add(
            ONE_ROW,
            unloaded=_first_few("<sections.title>", lacks_forces),
            unloaded_count=f"SUM(IF({lacks_forces},1,0))",
        )

        def model(name: str) -> str:
            return f"INDEX(<model.{name}>,[model])"

        if subject is WALLS:
            group = key_in(f"INDEX({column('group')},[entry])")
            name = f'IF([entry]=0,"",{group})&"|"&[story_key]'
            self.rows_of("sections", group_name=name, group_key="XMATCH([group_name],<sections.group_name>)")
        modelled = {
            **{f"model_{name}": f"IF([is_top],{model(f'{name}_top')},{model(name)})" for name in ("lw", "tw")},
            **{f"model_{name}": model(name) for name in ("fc", "span") if name in ("fc", *subject.geometry)},
            "storey_height": f"{model('z_top')}-{model('z')}",
        }
        doubts = {"doubtful_material": model("doubtful_material"), "respelt_in_model": model("respelt")}
        if subject is WALLS:
            self.add("storeys", key="UNIQUE(<model.story>)")
            doubts["several_legs"] = f"IF([is_top],{model('several_legs_top')},{model('several_legs')})"
            doubts["may_continue"] = model("may_continue")
            of_its_label = f"SUM((<model.pier_number>={model('pier_number')})*(<model.z>>={model('z')}))"
            modelled |= {
                **{name: model(name) for name in ("base", "top", "x", "y")},
                **{way: f"IF({model(way)}=0,0,XMATCH({model(way)},<sections.model>))" for way in ("above", "below")},
                "storeys_above": f"MAX({of_its_label},{model('count_above')})",
                "storeys_below": model("count_below"),
            }
        self.rows_of(
            "sections",
            **{name: f"IF([model]=0,0,{text})" for name, text in modelled.items()},
            **{name: f"IF([model]=0,FALSE,{text})" for name, text in doubts.items()},
            respelt="OR([respelt_in_model],IF(<building.any_respelt>,ISNUMBER(XMATCH([pier],<lines.respelt>)),FALSE))",
            **{name: _code(subject.inputs[name], f"INDEX({column(name)},[entry])") for name in subject.handed_over},
            first_of_pier="XMATCH([pier],<sections.pier>)",
            last_of_pier="[first_of_pier]+COUNTIF(<sections.pier>,[pier])-1",
        )

    def _rows(self) -> None:
        self.add(
            ONE_ROW,
            any_respelt="MAX(<lines.respelt>)>0",
            row_count="ROWS(<rows.source>)",
            envelope_count="ROWS(<envelopes.first_row>)",
        )
        order, kept = f"SEQUENCE({SIZES['rows']})", f"FILTER(SEQUENCE({SIZES['lines']}),<lines.kept>)"
        self.add("rows", source=f"SORTBY({kept},FILTER(<lines.envelope>,<lines.kept>),1,{kept},1)")
        carried = {"section": "section", "key": "envelope", "at_top": "at_top", "design": "design"}
        # Each of these has its value in the empty row of a section with no design forces.
        of_forces = {
            **{name: (f"INDEX(<lines.{name}>,[source])", '""') for name in ("case", "location")},
            "step_name": ("INDEX(<lines.step>,[source])", '""'),
            "line": ("INDEX(<lines.line>,[source])", "0"),
            "step": ("INDEX(<lines.step_code>,[source])", "0"),
            "seismic": ("INDEX(<cases.seismic>,INDEX(<lines.case_number>,[source]))", "FALSE"),
            **{key: (self._amount(self._subject.forces, "pasted", key), NONE) for key in etabs.FORCES},
        }
        label = "&".join(f'IF([{name}]="","",", "&[{name}])' for name in ("case", "location", "step_name"))

        def earlier(name: str) -> str:
            return f"INDEX(<rows.{name}>,@i-1)"

        self.rows_of(
            "rows",
            **{name: f"INDEX(<lines.{source}>,[source])" for name, source in carried.items()},
            **{name: f"IF([design]=1,{text},{empty})" for name, (text, empty) in of_forces.items()},
            labelled=f'AND([case]<>"",OR(<building.pasted_location>=0,[at_top],[location]="{self._subject.locations[0]}"))',
            label=f"MID({label},3,999)",
            starts_section=f"IF(@i=1,TRUE,[section]<>{earlier('section')})",
            starts_envelope=f"IF(@i=1,TRUE,OR([key]<>{earlier('key')},MAX([step],{earlier('step')})={building.OWN_STEP}))",
        )
        self.add("rows", envelope="SCAN(0,<rows.starts_envelope>,LAMBDA(@count,@starts,@count+IF(@starts,1,0)))")
        for frame in ("sections", "envelopes"):
            self.add(frame, first_row=f"FILTER({order},<rows.starts_{frame[:-1]}>)")
            self.rows_of(frame, last_row=f"IF(@i={SIZES[frame]},{SIZES['rows']},INDEX(<{frame}.first_row>,@i+1)-1)")
        self.rows_of("envelopes", section="INDEX(<rows.section>,[first_row])")
