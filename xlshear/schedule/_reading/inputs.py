"""What the engineer gives a schedule: the columns of its Walls table, and its settings."""

from dataclasses import replace
from typing import Any, NamedTuple

from xlshear.catalogue import CALCULATIONS
from xlshear.catalogue._out_of_plane import BETA_DNS, K
from xlshear.catalogue.common import EDITION
from xlshear.catalogue.detailing import COVER, FYT, HX
from xlshear.catalogue.eurocode import FACTORS
from xlshear.catalogue.special_walls import HN, HU, HWCS, NEXT_WEB, OMEGA, SIDES, STOREYS
from xlshear.design.bars import bar_field, count_field, spacing_field
from xlshear.quantities.fields import UNITS, Field, choice, flag
from xlshear.quantities.units import LENGTH, NUMBER, RATIO, TEXT
from xlshear.walls.uneven import END_FIELDS
from xlshear.walls.wall import WALL

AUTO_WORD = "auto"

# A host hands over each cell of Walls as a number: its value, a choice's place in its list, or one of these.
BLANK, AUTO, WRONG = -1, -2, -3
_ELSEWHERE = 2  # of `critical`, which is 1 in a storey that it names: it names another of the model's, and 0 none
UNKNOWN = 1e30  # a force or an elevation that is not given


class Input(NamedTuple):
    field: Field
    absent: Any = None  # what a table without this column is taken to say
    auto: str = ""  # what "auto" gives, where it is allowed
    blank: str = ""  # what a blank gives, where it is not a missing input

    @property
    def name(self) -> str:
        return self.field.name

    @property
    def is_text(self) -> bool:
        return self.field.quantity is TEXT and self.field.numeric


def _text(name: str, meaning: str) -> Field:
    return Field(name, meaning, TEXT)


def _of(function: str, name: str) -> Field:
    return CALCULATIONS[function].by_name[name]


def which_sections(member: str, letter: str) -> tuple[Input, ...]:
    names = f"A {member}, a list such as {letter}1, {letter}2, a start such as {letter}*, or * for all"
    return (
        Input(_text("name", names)),
        Input(_text("story", "A storey, or one end of a range of them"), blank="every storey"),
        Input(_text("to_story", "The other end of the range"), blank="that storey alone"),
    )


_MODEL = "from Properties"
_FOLLOWED = "from Properties, with the piers that stand above and below in plan"
_CONFINED = Field(
    "confined", "Length of the special boundary element, or of ties beyond lb; 0 for none", LENGTH, 0, 500_000
)
_END_BARS = bar_field("bar_b", "Smallest bar of the end"), count_field("n_b", "Bars in the end")
_END = (*map(WALL.field, END_FIELDS), _CONFINED, *_END_BARS)
_BY_BARS = "from the bars, if they are given"

# Under their headings, in the order of the sheet.
GROUPS = {
    "Which sections": which_sections("pier", "P"),
    "Kind, size and concrete": (
        Input(flag("special", "A special structural wall of chapter 18, or of Eurocode class M"), True),
        Input(replace(WALL.field("hw"), meaning="Height of the whole wall, never of a storey"), AUTO_WORD, _FOLLOWED),
        Input(WALL.field("lw"), AUTO_WORD, _MODEL),
        Input(WALL.field("tw"), AUTO_WORD, _MODEL),
        Input(WALL.field("fc"), AUTO_WORD, "from Materials"),
    ),
    "Web steel, as ratios or as bars": (
        *(
            Input(WALL.field(name), blank=_BY_BARS * name.startswith("rho"))
            for name in ("rho_h", "fyh", "rho_v", "fyv")
        ),
        Input(bar_field("bar_h", "Horizontal bar"), blank="by rho_h"),
        Input(spacing_field("s_h", "Its spacing")),
        Input(bar_field("bar_v", "Vertical bar"), blank="by rho_v"),
        Input(spacing_field("s_v", "Its spacing")),
        Input(count_field("curtains", "Curtains of web bars", most=6)),
        Input(choice("web_ends", "How the horizontal bars end; hooked includes U-bars", "straight", "hooked", "hoops")),
    ),
    "End 1": (
        Input(WALL.field("lb"), 0, blank="no end element, if the rest of the end is blank too"),
        Input(WALL.field("tb"), AUTO_WORD, "tw"),
        Input(_END[2], blank=_BY_BARS),
        *map(Input, _END[3:]),
    ),
    "Hoops or ties, at both ends": (
        Input(bar_field("bar_t", "Bar of the hoops and crossties")),
        Input(spacing_field("s_t", "Their vertical spacing")),
        *map(Input, (HX, FYT)),
        Input(COVER, blank="40 mm, and bars at mid-thickness out of plane, if the wall passes so and has no ties"),
    ),
    "Special walls": (
        Input(HWCS, AUTO_WORD, "hw, less the height of the critical section"),
        Input(HU, AUTO_WORD, f"the storey's height, {_MODEL}", "that or hw, if the wall passes with it"),
        Input(STOREYS, AUTO_WORD, _FOLLOWED),
        Input(
            _text("critical", "The storey whose bottom is the critical section, or a list of them"),
            AUTO_WORD,
            "the lowest",
        ),
        Input(flag("continuous", "Continuous from base to top, with one critical section"), True),
        Input(
            _of("BOUNDARY_C_LIMIT", "du"),
            AUTO_WORD,
            "none: with no drift, boundary elements go by stress",
            "drift is used",
        ),
        Input(
            replace(OMEGA, meaning="Ω0, which may limit the design shear of a wall pier or, under 318-25, of any wall"),
            blank="no limit",
        ),
    ),
    "Shear and sliding": (
        Input(replace(_of("ACI_PHI_VN", "phi"), meaning="A lower φ for seismic shear"), AUTO_WORD, "the code's"),
        Input(Field("amplification", "A higher factor on seismic shear", NUMBER, 1, 5), AUTO_WORD, "the code's"),
        Input(_of("ACI_PHI_VN", "limit"), blank="group, unless a group is named"),
        Input(_text("group", "A name shared by the segments that share a force"), blank="none"),
        Input(replace(_of("ACI_PHI_VN", "lam"), low=0.75), 1),
        Input(_of("ACI_PHI_SLIDING", "surface"), "rough"),
        Input(_of("ACI_PHI_SLIDING", "permanent"), blank="0"),
        Input(_of("ACI_RHO_H_MIN", "small_bars"), blank="by the bars, or FALSE"),
    ),
    "Forces": (
        Input(
            Field(
                "direction",
                "1 reads V2 and M3, or F1 and M2; 2 reads V3 and M2, or F2 and M1",
                NUMBER,
                1,
                2,
                whole=True,
            ),
            1,
        ),
        Input(Field("elevation", "Level of the storey's bottom, where Properties lacks it", LENGTH), blank="unknown"),
    ),
    "End 2, if it differs": tuple(
        Input(replace(field, name=f"{field.name}_2"), auto="as end 1", blank="as end 1, if all of end 2 is blank")
        for field in _END
    ),
    "Flanges": (
        Input(
            Field("positive_end", "The end that a positive moment compresses", NUMBER, 1, 2, whole=True), blank="either"
        ),
        Input(NEXT_WEB, AUTO_WORD, "there is none"),
        Input(SIDES, 2),
    ),
    # Later columns go last, so that rows copied from an earlier workbook still line up.
    "Drift, restraint and openings": (
        Input(
            Field("drift", "Design drift, du/hwcs, as a fraction. It suits piers of any height", RATIO, 1e-4, 0.1),
            blank="du is used",
        ),
        Input(K, blank="1"),
        Input(
            replace(
                HU, name="clear_height", meaning="Clear height of a pier between openings, where lw/tw is 6 or less"
            ),
            blank="2 lw, if the pier passes with that",
        ),
    ),
}
INPUTS = {each.name: each for group in GROUPS.values() for each in group}
END_2 = tuple(f"{field.name}_2" for field in _END)

SEISMIC = _text("seismic", "Seismic combinations: all, none, or text that their names contain, such as SX; SY")
_FACTORED = _text("factored", "Load cases that are factored already, such as histories: their names, as in TH1; TH2")
_TABLE_UNITS = _text("table_units", "Units of force and length of any table that states none, such as kN-m or tonf-cm")
_TEXT_SETTINGS = SEISMIC, _FACTORED, _TABLE_UNITS
SETTINGS = (
    choice("code", "Design code. The Eurocodes are checked for shear only", "ACI", "Eurocode", default="ACI"),
    EDITION,
    flag("detailing", "Check the detailing too. Without it, an OK is for strength only", default=True),
    flag("out_of_plane", "Check slenderness, M2 and V3 too. Without it, an OK is in plane only", default=True),
    BETA_DNS,
    choice("compression", "Sign of compression in the forces (ETABS piers: negative)", "negative", "positive"),
    *CALCULATIONS["BOUNDARY_C_LIMIT"].options,
    *CALCULATIONS["BOUNDARY_STRESS_RATIO"].options,
    flag("ds60", "Add the checks of Chile's DS 60 on axial load and strain"),
    replace(
        _of("SCREEN_OUT_OF_PLANE", "axial_limit"),
        meaning="Out-of-plane screening: limit on N/(Ag fc), from the authors' chart",
        default=None,
    ),
    _of("SCREEN_OUT_OF_PLANE", "two_way"),
    HN,
    *FACTORS,
)
USUAL_SETTINGS: dict[str, Any] = {
    UNITS.name: "SI",
    SEISMIC.name: "all",
    **{field.name: field.default for field in SETTINGS},
    "compression": "negative",
    "ds60": False,
    _FACTORED.name: None,
    _TABLE_UNITS.name: None,
}
