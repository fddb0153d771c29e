"""The design functions for the room of bars, their ties and anchorage, for piers like columns, and for diagonals."""

from dataclasses import replace
from functools import partial

from xlshear._codes import by_edition
from xlshear.algebra.ops import Steps
from xlshear.catalogue._drawn_bars import INSET
from xlshear.catalogue.design import LAM, code_entry
from xlshear.catalogue.detailing import COVER, DEPTH, FYT, HX, LN
from xlshear.design.bars import bar_field, count_field, spacing_field
from xlshear.quantities._rules import steel_within
from xlshear.quantities.fields import REQUIRED, Field, Member, Rule, Step, flag, yield_stress
from xlshear.quantities.units import ANGLE, AREA, BAR, LENGTH, NUMBER, RATIO
from xlshear.walls._layout import laid_out
from xlshear.walls.wall import WALL

_STEPS = {
    "clear_min": Step(LENGTH, "s_cl,min", "Least clear spacing"),
    "closest": Step(LENGTH, "s", "Closest spacing, from centre to centre"),
    "clear": Step(LENGTH, "s_cl", "Clear spacing"),
    "bar_t_min": Step(BAR, "d_t,min", "Smallest tie"),
    "l_d": Step(LENGTH, "l_d", "Development length"),
    "s_o": Step(LENGTH, "s_o", "Limit by the spacing of held bars"),
    "s_ties": Step(LENGTH, "s_t", "Limit by the vertical bars"),
    "s_hoops": Step(LENGTH, "s_max", "Largest spacing of the hoops"),
    "hx_max": Step(LENGTH, "h_x,max", "Largest spacing of held bars"),
    "core_1": Step(LENGTH, "b_c1", "First side of the core"),
    "core_2": Step(LENGTH, "b_c2", "Second side of the core"),
    "k_wall": Step(RATIO, "k_1", "Ratio as in a boundary element"),
    "k_f": Step(NUMBER, "k_f", "Factor for the concrete's strength"),
    "k_n": Step(NUMBER, "k_n", "Factor for the held bars"),
    "k_load": Step(RATIO, "k_2", "Ratio for a heavy load"),
    "k_hoops": Step(RATIO, "k", "Hoop area over spacing and side"),
    "d": Step(LENGTH, "d", "Effective depth"),
    "slope": Step(ANGLE, "α", "Angle of the diagonals"),
}
_entry = partial(code_entry, steps=_STEPS)

GROUP_INSET = Field("y", "From a face to the centre of a diagonal group", LENGTH, 20, 2000)
_BAR = bar_field("bar", "Bar", REQUIRED)
_SMALLEST = bar_field("bar", "Smallest longitudinal bar", REQUIRED)
_FY = yield_stress("fy", "Yield stress of the longitudinal bars", symbol="f_y")
_SV = spacing_field("sv", "Spacing of the hoops", REQUIRED)
_LOAD = replace(WALL.field("axial"), default=REQUIRED)
_HEAVIEST = replace(_LOAD, meaning="Largest seismic axial force, compression positive")
_END = (
    replace(WALL.field("lb"), low=50, default=REQUIRED),
    replace(WALL.field("tb"), low=50, default=REQUIRED, default_text="", part_of=""),
    replace(count_field("n_b", "Bars in the end", REQUIRED), low=2),
    _BAR,
    replace(INSET, default=REQUIRED, default_text=""),
)


def _clear_spacing(end: Member) -> Steps:
    closest = laid_out(end.lb, end.tb, end.n_b, end.inset).closest
    return {"closest": closest, "clear": closest - end.bar}


CALCULATIONS = (
    _entry(
        "END_CLEAR_SPACING",
        "Clear spacing of the bars that stand evenly round a wall's end",
        "25.2",
        WALL.part("end bars", *_END, rules=()),
        _clear_spacing,
        "clear",
        positive=False,
        remark="Compare it with BAR_CLEAR_MIN. It is negative where the bars overlap.",
    ),
    _entry(
        "BAR_CLEAR_MIN",
        "Least clear spacing of vertical bars",
        "25.2",
        WALL.part("bars", _BAR),
        by_edition("least_clear_spacing"),
        "clear_min",
        options=(flag("tied", "The bars need hoops or ties"),),
    ),
    _entry(
        "BAR_DEVELOPMENT",
        "Length in which a straight horizontal bar develops its yield stress",
        "25.4.2.3",
        WALL.part("straight bar", _BAR, yield_stress("fy", "Its yield stress", symbol="f_y"), "fc"),
        by_edition("development_length"),
        "l_d",
        options=(LAM,),
        remark="For an uncoated bar with db of cover, 2 db clear of the next, and fresh concrete under it.",
    ),
    _entry(
        "TIE_BAR_MIN",
        "Smallest diameter of a tie or a hoop, in mm",
        "25.7.2.2",
        WALL.part("tied bars", bar_field("bar", "Largest longitudinal bar", REQUIRED)),
        by_edition("smallest_tie"),
        "bar_t_min",
    ),
    _entry(
        "ORDINARY_TIE_SPACING",
        "Largest spacing of an ordinary wall's ties",
        "11.7.4.1 and 25.7.2.1",
        WALL.part("tied wall", _SMALLEST, bar_field("bar_t", "Bar of the ties", REQUIRED), "tw"),
        by_edition("ordinary_tie_spacing"),
        "s_ties",
        remark="It needs them with over 1 % of vertical steel, if the bars are needed in compression.",
    ),
    _entry(
        "COLUMN_HOOP_RATIO",
        "Least Ash/(s bc) of a wall pier like a column",
        "18.7.5.4",
        WALL.part(
            *("confined pier", "lw", "tw", COVER, "fc", FYT, _HEAVIEST),
            replace(count_field("held", "Bars that hoops or crossties hold", REQUIRED), low=4, symbol="n_l"),
            rules=(Rule("cover", lambda w: (2 * w.cover < w.lw) & (2 * w.cover < w.tw), "leaves no core"),),
        ),
        by_edition("column_confinement"),
        "k_hoops",
    ),
    _entry(
        "COLUMN_HOOP_SPACING",
        "Largest spacing of the hoops of a wall pier like a column",
        "18.7.5.3",
        WALL.part("hooped pier", "lw", "tw", HX, _SMALLEST, _FY),
        by_edition("column_hoop_spacing"),
        "s_hoops",
    ),
    _entry(
        "COLUMN_HX_MAX",
        "Largest spacing of held bars in a wall pier like a column",
        "18.7.5.2",
        WALL.part("loaded pier", "lw", "tw", "fc", _HEAVIEST),
        by_edition("column_hx"),
        "hx_max",
    ),
    _entry(
        "COLUMN_PHI_VN",
        "Design shear strength of a wall pier like a column",
        "18.7.6.2 and 22.5",
        WALL.part(
            *("sheared pier", "lw", "tw", "fc"),
            replace(_LOAD, meaning="Least seismic axial force, compression positive"),
            Field("av", "Area of one hoop's legs that run along the wall", AREA, 10, 1e5, symbol="A_v"),
            *(FYT, _SV),
            rules=(steel_within("av", 0.08, "tw", "sv"),),
        ),
        by_edition("column_shear_strength"),
        "phi_vn",
        options=(LAM,),
        remark="Compare it with PIER_VE, with no omega.",
    ),
    _entry(
        "DIAGONAL_ANGLE",
        "Steepest angle at which a coupling beam's diagonals fit",
        "18.10.7.4",
        WALL.part(
            "diagonals", LN, DEPTH, GROUP_INSET, rules=(Rule("y", lambda b: 2 * b.y < b.h, "is half of h or more"),)
        ),
        by_edition("steepest_diagonal"),
        "slope",
    ),
)
