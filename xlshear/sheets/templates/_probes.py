"""The features of Excel on which the portable schedules are built, each tried on a few cells of the self-test."""

from typing import NamedTuple

from xlshear.sheets.book import Formula, Sheet
from xlshear.sheets.schedule.spills import stored

_ROWS = (("P2", 30, 0.04), ("P1", 10, 0.05), ("p2", 20, 1.5), ("P3", 40, 0.25))


class Probe(NamedTuple):
    feature: str
    case: str
    text: str
    expected: float | str  # worked out by hand from _ROWS


def probes(data: Sheet, top: int) -> list[Probe]:
    """Writes the cells that they read, from this row of `data` down."""
    for row, cells in enumerate(_ROWS, top):
        data.put_row(row, 0, cells)
    last = top + len(_ROWS) - 1
    names, loads, ratios = (data.ref(top, column, last) for column in range(3))

    def spilled(column: int, text: str) -> str:
        # NOW() makes it run each time that the file is opened.
        data.put(top, column, Formula(stored(f'IF(NOW()>0,{text},"")'), spills=True))
        return f"_xlfn.ANCHORARRAY({data.ref(top, column)})"

    doubled = spilled(3, f"MAP({loads},LAMBDA(@load,2*@load))")
    one = spilled(4, f"FILTER({loads},{loads}>35)")
    long = spilled(5, f"MAP(SEQUENCE(2),LAMBDA(@i,REPT(INDEX({names},@i),150)))")
    grid = spilled(6, f"MAKEARRAY(4,2,LAMBDA(@down,@right,@right*INDEX({loads},@down)))")
    listed = (
        ("MAP", "a row at a time", f"SUM(MAP(SEQUENCE(4),LAMBDA(@i,@i*INDEX({loads},@i))))", 270),
        ("MAP", "a text over 255 characters", f"LEN(INDEX({long},2))", 300),
        ("#", "a whole column", f"SUM({doubled})", 200),
        ("#", "a result of one cell", f"INDEX({one},1)/ROWS({one})", 40),
        ("XMATCH", "in either case", f'XMATCH("p3",{names})', 4),
        ("SORTBY", "by two keys", f"INDEX(SORTBY({ratios},{names},1,{loads},1),2)", 1.5),
        ("UNIQUE", "in the order of the rows", f"INDEX(UNIQUE(UPPER({names})),3)", "P3"),
        ("FILTER", "", f"SUM(FILTER({loads},{ratios}<1))", 80),
        ("SCAN", "", f"INDEX(SCAN(0,{loads},LAMBDA(@so_far,@load,@so_far+@load)),3)", 60),
        ("TEXTSPLIT", "", f'INDEX(TRANSPOSE(TEXTSPLIT(INDEX({names},1)&";"&INDEX({names},2),";")),2,1)', "P1"),
        ("MAKEARRAY", "", f"SUM(INDEX({grid},4,0))", 120),
        ("MAXIFS, MINIFS", "", f'MAXIFS({doubled},{names},"P2")-MINIFS({doubled},{names},"P2")', 20),
        ("COUNTIF", "under your decimal mark", f'COUNTIF({ratios},">="&0.05)', 3),
        (
            "NUMBERVALUE",
            "under your decimal mark",
            '_xlfn.NUMBERVALUE("1.5",".","|")*_xlfn.NUMBERVALUE("2,5",",","|")',
            3.75,
        ),
    )
    return [Probe(feature, case, stored(text), expected) for feature, case, text, expected in listed]
