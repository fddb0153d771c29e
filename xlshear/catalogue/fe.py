"""The finite-element model: the wall model `fe`, a building's wall for a pushover, and confined concrete."""

from dataclasses import replace
from typing import Any

from xlshear.algebra.ops import ROUNDING, Steps, Value, blank, maximum, negate, otherwise, where
from xlshear.calculation import Calculation, Standing, within
from xlshear.catalogue.common import DISPLACEMENT
from xlshear.catalogue.walls import wall_model
from xlshear.fe.layout import MESHES
from xlshear.fe.materials import CONFINED_SHAPE
from xlshear.fe.members import fe
from xlshear.fe.mesh import MOST_ELEMENTS
from xlshear.fe.response import TARGET, Status
from xlshear.mechanics.confinement import PEAK_STRAIN, confined
from xlshear.quantities.fields import FC, Caution, Field, Kind, Member, Rule, Step, choice, yield_stress
from xlshear.quantities.units import AREA, LENGTH, NUMBER, RATIO, STRESS
from xlshear.walls.wall import SHEAR_SPAN, WALL

LARGEST_DRIFT = 0.05
_SOURCE = "Ahumada (2014), chapters 3 to 7, with monotonic laws and our reading of the element"
_REFINE = Field("refine", "Parts into which each element is split, each way", NUMBER, 1, 4, 1.0, whole=True)
UNSUPPORTED = Rule("axial", lambda w: True, "is more than the wall can carry")

FE = wall_model(
    fe,
    "Nonlinear finite elements",
    _SOURCE,
    Standing.RECONSTRUCTION,
    solved=True,
    simulated=True,
    options=(_REFINE, SHEAR_SPAN),
    rules=(
        Rule(
            "hw",
            lambda w: 8 * (8 * w.hw / w.lw + 1) * w.refine**2 <= MOST_ELEMENTS,
            f"would need a mesh of over {MOST_ELEMENTS:,} elements. Check hw and lw, or lower refine",
        ),
    ),
    limits=(within("hw/lw", lambda w: w.r, high=2.5),),
    steps={
        "elements": Step(NUMBER, "n_e", "Elements in the mesh"),
        "peak_drift": Step(RATIO, "δ", "Drift at the peak"),
    },
    own_cautions=(
        Caution(
            "rho_h is under 0.0025, where tests average 13 % under the model", lambda w, _: w.rho_h * ROUNDING < 0.0025
        ),
    ),
    failures={Status.UNSUPPORTED: UNSUPPORTED, Status.NO_CONVERGENCE: "the finite elements did not converge"},
    remark="The peak of a pushover to 2 % drift: a mean value, with flexure included and nothing fitted.",
)

_HOOPS = (
    Field("ash", "Area of all the hoop legs that cross the core, in one layer", AREA, 1, 1e5, symbol="A_s"),
    yield_stress("fyt", "Yield stress of the hoops", symbol="f_yt"),
    Field("core", "Width of the core that those legs cross", LENGTH, 20, 10_000, symbol="b_c"),
    Field("sv", "Vertical spacing of the hoops", LENGTH, 15, 1000, symbol="s"),
    Field("held_spacing", "Spacing of the bars that the hoops hold", LENGTH, 15, 2000, symbol="s_l"),
)
_HOOP_RULE = Rule(
    "ash",
    lambda w: otherwise(w.ash, 0) <= 0.08 * otherwise(w.core, 1e9) * otherwise(w.sv, 1e9),
    "is over 8 % of core × sv. Check the three units",
)


def _confined_concrete(c: Member) -> Steps:
    return confined(c.fc, c.ash, c.fyt, c.core, c.sv, c.held_spacing)


_CONFINED = Calculation(
    name="CONFINED_FC",
    title="Strength of concrete confined by hoops",
    source="Saatcioglu and Razvi, as given by Ahumada (2014), 3.5 to 3.11",
    standing=Standing.RESEARCH,
    kind=Kind("confined core", (FC, *_HOOPS), (_HOOP_RULE,)),
    equation=_confined_concrete,
    result="fcc",
    steps={
        "pressure": Step(STRESS, "f_l", "Mean lateral pressure"),
        "k2": Step(NUMBER, "k_2", "Share of it that is effective"),
        "gain": Step(STRESS, "Δ", "Gain in strength"),
        "fcc": Step(STRESS, "f′_cc", "Confined strength"),
        "eps_cc": Step(RATIO, "ε_cc", "Strain at that strength"),
    },
)
CALCULATIONS = (
    _CONFINED,
    replace(_CONFINED, name="CONFINED_STRAIN", title="Strain at the peak of confined concrete", result="eps_cc"),
)


def _given(*values: Value) -> Value:
    """How many of these are not blank."""
    return sum(where(blank(value), 0, 1) for value in values)


def _hoops_given(w: Any) -> Value:
    return _given(*(getattr(w, field.name) for field in _HOOPS))


def _is_confined(w: Any) -> Value:
    return _given(w.fcc, w.ash) > 0


_BUILDING = (
    Field("storeys", "Number of storeys, all of one height", NUMBER, 1, 60, whole=True),
    replace(DISPLACEMENT, default=None, default_text="none, and no strain is checked"),
    Field(
        "rho_bh",
        "Horizontal steel ratio of the boundary elements",
        RATIO,
        0,
        0.08,
        lambda w: w.rho_h * w.tw / where(w.lb > 0, w.tb, w.tw),
        "the web's bars alone",
    ),
)
_OPENING = (
    choice("opening", "Opening at the base (flag is at the right edge)", "none", "flag", "door", default="none"),
    Field("lx", "Length of the opening", LENGTH, 0, 500_000, 0.0),
    Field(
        "hx", "Height of the opening", LENGTH, 0, 500_000, lambda w: where(w.lx > 0, w.hw / w.storeys, 0), "a storey"
    ),
    Field("door_at", "Distance from the left edge to the door", LENGTH, 0, 500_000, None),
    Field("strips", "Storeys in which steel like the ends' flanks the door", NUMBER, 0, 60, 0.0, whole=True),
)
_CONFINEMENT = (
    *(replace(field, default=None) for field in _HOOPS),
    Field("fcc", "Confined strength, in place of the hoops", STRESS, 5, 400, None),
    Field("eps_cc", "Strain at that strength", RATIO, PEAK_STRAIN, 0.05, None),
    Field(
        "lc",
        "Confined length at each end",
        LENGTH,
        0,
        250_000,
        lambda w: where(_is_confined(w), w.lb, 0),
        "lb where there are hoops or an fcc",
    ),
    Field("n_confined", "Shape of the confined concrete's curve", NUMBER, 1.2, 5, CONFINED_SHAPE),
)
_RUN = (
    choice("direction", "Which way the roof is pushed", "right", "left", default="right"),
    choice("analysis", "With shear deformation, or with plane sections", "full", "plane", default="full"),
    Field("last_drift", "Drift at which the run ends, unless du is more", RATIO, 0.001, LARGEST_DRIFT, TARGET),
    Field("gauge", "Height over which base strains are read", LENGTH, 10, 500_000, None, "the first row of elements"),
    choice("mesh", "Mesh (even is for a test wall with no floors)", *MESHES, default="B"),
    _REFINE,
)
_HEIGHT_RULE = Rule("hx", lambda w: w.hx <= 0.9 * w.hw, "leaves almost no wall above the opening")
_RULES = (
    *WALL.rules,
    Rule(
        "du",
        lambda w: otherwise(w.du, 0) <= LARGEST_DRIFT * w.hw,
        "is a drift above 5 %. Is it in the same unit as hw?",
    ),
    Rule("rho_bh", lambda w: (w.rho_bh == 0) | (w.fyh > 0), "needs a yield stress: give fyh"),
    Rule("lx", lambda w: (w.lx > 0) | (w.opening == "none"), "must be above 0 for a flag wall or a door"),
    Rule("lx", lambda w: (w.lx == 0) | (w.opening != "none"), "needs an opening: set that to flag or door"),
    Rule("lx", lambda w: (w.lx <= 0.9 * w.lw) & (w.lx + 2 * w.lb < w.lw), "leaves no web at the base"),
    Rule(
        "hx",
        lambda w: ((w.hx > 0) & (w.lx > 0)) | (w.hx + w.lx == 0),
        "does not go with lx: an opening needs both a length and a height",
    ),
    _HEIGHT_RULE,
    Rule("door_at", lambda w: negate(blank(w.door_at)) | (w.opening != "door"), "is needed for a door"),
    Rule("door_at", lambda w: blank(w.door_at) | (w.opening == "door"), "is for a door: clear it, or set opening"),
    Rule(
        "door_at",
        lambda w: (
            (w.opening != "door")
            | (
                abs(2 * otherwise(w.door_at, 0) + w.lx - w.lw) + w.lx
                <= (w.lw - 2 * maximum(w.lb, w.lw / 50)) * ROUNDING
            )
        ),
        "puts the door in a boundary element, or past the wall's edge",
    ),
    Rule(
        "strips",
        lambda w: (w.strips == 0) | ((w.opening == "door") & (w.rho_b > 0) & (w.strips <= w.storeys)),
        "needs a door, steel in the ends, and at least as many storeys",
    ),
    Rule(
        "ash",
        lambda w: (_hoops_given(w) == 0) | (_hoops_given(w) == len(_HOOPS)),
        "does not go with the others: hoops need ash, fyt, core, sv and held_spacing together",
    ),
    _HOOP_RULE,
    Rule("fcc", lambda w: _given(w.fcc, w.eps_cc) != 1, "does not go with eps_cc: give both or neither"),
    Rule("fcc", lambda w: _given(w.fcc, w.ash) < 2, "is given as well as the hoops: clear one of them"),
    Rule("fcc", lambda w: otherwise(w.fcc, w.fc) * ROUNDING >= w.fc, "is less than fc"),
    Rule("lc", lambda w: (w.lc == 0) | _is_confined(w), "needs the hoops, or fcc and eps_cc"),
    Rule("lc", lambda w: 2 * w.lc <= w.lw * ROUNDING, "is more than half of lw"),
    Rule("gauge", lambda w: otherwise(w.gauge, 0) <= w.hw / w.storeys * ROUNDING, "is more than a storey"),
    Rule("mesh", lambda w: (w.mesh != "even") | (w.lx == 0), "is for a wall with no opening"),
)


PUSHOVER = replace(
    _CONFINED,
    name="PUSHOVER",
    title="Pushover of a building's wall",
    source=_SOURCE,
    standing=Standing.RECONSTRUCTION,
    kind=replace(
        WALL, name="building's wall", fields=(*WALL.fields, *_BUILDING, *_OPENING, *_CONFINEMENT, *_RUN), rules=_RULES
    ),
    simulated=True,
)
# A section has no storeys to count.
SECTION = replace(
    PUSHOVER,
    name="MOMENT_CURVATURE",
    kind=replace(
        PUSHOVER.kind,
        fields=tuple(replace(each, default=1.0) if each.name == "storeys" else each for each in PUSHOVER.kind.fields),
        rules=tuple(rule for rule in _RULES if rule is not _HEIGHT_RULE),
    ),
)
