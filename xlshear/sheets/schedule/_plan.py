"""Which piers stand on which, in formulas: the twin of `schedule/_reading/plan.py`. See `spills.py` for the notation.

A list of rows, and the counts of all the rows, are each one text of numbers of a fixed width, since a text is the
one thing that every engine can carry through REDUCE.
"""

from xlshear.formulas.excel import literal
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.schedule._reading.plan import GAP, OWN_LABEL, PARALLEL, PER_MM, REACH_OF_LEGS, SLACK
from xlshear.sheets.schedule.spills import ONE_ROW, Spills

_COUNT = "ROWS(<model.line>)"
_ROWS = f"SEQUENCE({_COUNT})"


def _of(name: str, row: str) -> str:
    return f"INDEX(<model.{name}>,{row})"


def _stands_on(upper: str, lower: str) -> str:
    def rise(name: str) -> str:
        return f"{_of(name, upper)}-{_of(name, lower)}"

    def both(name: str, joint: str = ",") -> str:
        return f"{_of(name, lower)}{joint}{_of(name, upper)}"

    terms = f"@east,{rise('x')},@north,{rise('y')},@turn,RADIANS({_of('angle', lower)})"
    in_line = (
        f"ABS(SIN(RADIANS({_of('angle', upper)})-@turn))<{literal(PARALLEL)},"
        f"2*ABS(@north*COS(@turn)-@east*SIN(@turn))<{both('tw', '+')},"
        f"({both('lw', '+')})/2-ABS(@east*COS(@turn)+@north*SIN(@turn))>{SLACK}"
    )
    near = f"OR({both('several_legs')}),SQRT(@east^2+@north^2)<{REACH_OF_LEGS}*MAX({both('lw')})"
    in_plan = f"IF(AND({both('placed')}),LET({terms},OR(AND({in_line}),AND({near}))),FALSE)"
    return f"IF({both('pier_number', '=')},TRUE,{in_plan})"


def _neighbours(*, upward: bool) -> str:
    """The rows that stand on this one, or under it, after a first place that is spare."""
    if upward:
        next_level = f"(<model.z>>=[z_top]-{SLACK})*(<model.z><[z_top]+{GAP})*(<model.z_top>>[z_top])"
    else:
        next_level = f"([z]>=<model.z_top>-{SLACK})*([z]<<model.z_top>+{GAP})*([z_top]><model.z_top>)"
    close = "ABS(<model.x>-[x])+ABS(<model.y>-[y])<2*(<model.lw>+[lw]+<model.tw>+[tw])"  # spares most of the tests
    rows = f"FILTER({_ROWS},{next_level}*(({close})+(<model.pier_number>=[pier_number]))+({_ROWS}=@i)>0)"
    joined = _stands_on("@other", "@i") if upward else _stands_on("@i", "@other")
    longer = f"IF(@other=@i,@so_far,IF({joined},@so_far&(10000+@other),@so_far))"
    return f'_xlfn.REDUCE("10000",{rows},LAMBDA(@so_far,@other,{longer}))'


def _best_of(listed: str, value: str) -> str:
    """Over a list of rows, each of which is @other in turn."""
    each = f"LET(@other,MID({listed},5*@place-4,5)-10000,{value})"
    return f"_xlfn.REDUCE(0,SEQUENCE(LEN({listed})/5),LAMBDA(@best,@place,IF(@place=1,0,{each})))"


def _follow(sheet: Spills, way: str) -> None:
    """`way` is above or below. The counts grow from the far end, so that a row's neighbours always have theirs."""
    order, rank = f"<model.order_{way}>", f"rank_{way}"
    sheet.add("model", **{f"order_{way}": f"SORTBY({_ROWS},<model.z_top>,{-1 if way == 'above' else 1},{_ROWS},1)"})

    def count(counts: str, row: str) -> str:
        return f"MID({counts},3*{_of(rank, row)}-2,3)-100"

    most = _best_of(_of(f"rows_{way}", "@own"), f"MAX(@best,{count('@counts', '@other')})")
    sheet.add(ONE_ROW, **{f"counts_{way}": f'_xlfn.REDUCE("",{order},LAMBDA(@counts,@own,@counts&(101+{most})))'})

    def score(row: str) -> str:
        own_label = f"IF({_of('pier_number', row)}=[pier_number],{OWN_LABEL},0)"
        return f"{_of(f'count_{way}', row)}+{own_label}-{literal(PER_MM)}*ABS([lw]-{_of('lw', row)})"

    columns = {
        rank: f"XMATCH(@i,{order})",
        f"rows_{way}": _neighbours(upward=way == "above"),
        f"count_{way}": count(f"<building.counts_{way}>", "@i"),
        way: _best_of(f"[rows_{way}]", f"IF(@best=0,@other,IF({score('@other')}>{score('@best')},@other,@best))"),
    }
    sheet.each("model", _COUNT, **columns)


def add_joins(sheet: Spills) -> None:
    same_pier = "<model.pier_number>,[pier_number]"
    starts_on_a_top = f"SUM((<model.top><=[base]+{SLACK})*(<model.top>>[base]-{GAP}))>0"
    sheet.add(ONE_ROW, in_plan="AND(<model.placed>)")
    sheet.each(
        *("model", _COUNT),
        placed=f"MAX([x],[y],[angle])<{literal(UNKNOWN)}",
        base=f"MINIFS(<model.z>,{same_pier})",
        top=f"MAXIFS(<model.z_top>,{same_pier})",
        may_continue=f"IF(<building.in_plan>,FALSE,OR([top]+{GAP}<=MAX(<model.top>),{starts_on_a_top}))",
    )
    for way in ("above", "below"):
        _follow(sheet, way)
