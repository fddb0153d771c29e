"""The columns of the Beams table, for coupling beams."""

from xlshear.catalogue import detailing
from xlshear.catalogue._ties_and_columns import GROUP_INSET
from xlshear.catalogue.design import CORBEL_LAM
from xlshear.design.bars import bar_field, count_field, spacing_field
from xlshear.quantities.fields import FC, choice, yield_stress
from xlshear.schedule._reading.inputs import AUTO_WORD, Input, which_sections

_MODEL = "from Spans"

GROUPS = {
    "Which beams": which_sections("spandrel", "S"),
    "Kind, size and concrete": (
        Input(choice("kind", "Its reinforcement", "diagonal", "conventional")),
        Input(detailing.LN, AUTO_WORD, _MODEL),
        Input(detailing.DEPTH, AUTO_WORD, _MODEL),
        Input(detailing.BW, AUTO_WORD, _MODEL),
        Input(FC, AUTO_WORD, "from Materials"),
        Input(CORBEL_LAM, 1),
    ),
    "Main bars": (
        Input(bar_field("bar", "Bar of the diagonals, or of each face")),
        Input(count_field("count", "Bars in one diagonal group, or on each face")),
        Input(yield_stress("fy", "Their yield stress")),
    ),
    "Hoops": (
        Input(bar_field("bar_t", "Bar of the hoops")),
        Input(spacing_field("s_t", "Their spacing: throughout if diagonal, otherwise over 2h from each end")),
        Input(count_field("legs", "Upright legs")),
        Input(detailing.FYT),
    ),
    "Diagonal": (
        Input(detailing.SLOPE, AUTO_WORD, "the steepest that fits, by y"),
        Input(count_field("layers", "Layers of bars in a group")),
        Input(choice("hoops", "What the hoops confine", "section", "diagonals")),
        Input(count_field("legs_level", "Level legs")),
        Input(detailing.COVER),
    ),
    "Conventional": (
        Input(detailing.EFFECTIVE_DEPTH),
        Input(spacing_field("s_mid", "Spacing of the hoops beyond 2h from the ends, in a span of over 4h")),
        Input(detailing.GRAVITY, AUTO_WORD, "the largest shear of the combinations that are not seismic"),
    ),
    "Place of the diagonals": (Input(GROUP_INSET, blank="cover + bar_t + 1.5 bar"),),
}
