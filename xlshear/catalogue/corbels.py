"""The corbel models."""

from typing import Any

from xlshear.algebra.ops import ROUNDING
from xlshear.calculation import Limit, Model, Standing, within
from xlshear.catalogue.common import BETA, CRACK, PANEL_STEPS, STEPS, STRUT_ANGLE
from xlshear.corbels import shear
from xlshear.corbels.corbel import CORBEL
from xlshear.corbels.flexure import flexure
from xlshear.quantities.fields import Field, Step, choice, flag
from xlshear.quantities.units import ANGLE, LENGTH, NUMBER, RATIO, STRESS

LIMIT_BY_FLEXURE = flag("flexure", "Limit the result to the flexural strength", default=True)
STIRRUP_DEPTH = Field(
    "dh",
    "Depth of the stirrups' centroid over d (0.5 where they fill the depth)",
    NUMBER,
    0.1,
    1,
    2 / 3,
    "2/3",
    symbol="d_h",
)
_FLEXURE_STEPS = {
    "f_tie": Step(STRESS, "f_s", "Stress in the tie at the nominal moment"),
    "f_stirrups": Step(STRESS, "f_h", "Stress in the stirrups at the nominal moment"),
}
_SHORT = within("a/d", lambda c: c.span_ratio, high=1)
NO_TENSION = Limit("no horizontal tension", lambda c: c.nuc == 0)


def corbel_model(equation: Any, title: str, source: str, standing: Standing, **entry: Any) -> Model:
    """Every shear model is limited by flexure, so each gets that check's options and steps."""
    shared = (STIRRUP_DEPTH,) if equation is flexure else (LIMIT_BY_FLEXURE, STIRRUP_DEPTH)
    entry["options"] = (*entry.get("options", ()), *shared, *entry.pop("last_options", ()))
    entry["steps"] = STEPS | _FLEXURE_STEPS | entry.get("steps", {})
    entry.setdefault("key", equation.__name__)
    return Model(
        kind=CORBEL,
        equation=equation,
        title=title,
        source=source,
        standing=standing,
        solved=True,
        **entry,
    )


def _research(equation: Any, authors: str, **entry: Any) -> Model:
    return corbel_model(equation, authors, f"{authors}, as given by Álvarez (2015)", Standing.RESEARCH, **entry)


MODELS = (
    corbel_model(
        shear.panel,
        "Softened panel of Álvarez (2015)",
        "Álvarez (2015), chapters 2 and 3",
        Standing.RESEARCH,
        options=(CRACK, BETA, choice("fit", "Whose fitted angles to use", "corbel", "wall"), STRUT_ANGLE),
        limits=(
            within("a/d", lambda c: c.span_ratio, 0.15, 1.01),
            within("fc", lambda c: c.fc, 15, 105, "MPa"),
            within("rho_s", lambda c: c.rho_s, 0.0029, 0.0493),
            within("rho_h", lambda c: c.rho_h, high=0.0161),
            NO_TENSION,
        ),
        steps=PANEL_STEPS
        | {
            "a_clear": Step(LENGTH, "a′", "Span to the edge of the bearing plate"),
            "alpha_corbel": Step(ANGLE, "α_A", "Angle fitted to corbels by Álvarez"),
            "alpha_wall": Step(ANGLE, "α_U", "Angle fitted to walls by Ulloa"),
        },
    ),
    corbel_model(
        shear.aci,
        "ACI 318-19",
        "ACI 318-19, 16.5 and 22.9",
        Standing.CODE,
        last_options=(flag("cap_stirrups", "Count the stirrups up to half the net tie only, as 16.5.5 does"),),
        limits=(
            _SHORT,
            Limit("stirrups of at least half the net tie", lambda c: 2 * c.rho_h * ROUNDING >= c.rho_net),
            Limit(
                "stirrups counted of at most half the net tie",
                lambda c: c.cap_stirrups | (2 * c.rho_h <= c.rho_net * ROUNDING),
            ),
        ),
        remark="Normal-weight concrete. US and US-ksi use the code's inch-pound constants.",
    ),
    _research(
        shear.russo,
        "Russo et al. (2006)",
        limits=(
            _SHORT,
            within("fc", lambda c: c.fc, 10, 105, "MPa"),
            Limit("rho_s ≥ 0.04 fc/fy", lambda c: c.rho_s * ROUNDING >= 0.04 * c.fc / c.fy),
        ),
        steps={
            "u": Step(NUMBER, "u", "Tie ratio times the modular ratio"),
            "k": Step(NUMBER, "k", "Elastic neutral axis depth over d"),
            "y": Step(NUMBER, "y", "fc over 105 MPa"),
            "chi": Step(NUMBER, "χ", "Softening factor"),
        },
    ),
    _research(shear.solanki, "Solanki and Sabnis (1987)", limits=(_SHORT, NO_TENSION)),
    _research(
        shear.kriz,
        "Kriz and Raths (1965)",
        limits=(
            _SHORT,
            within("rho_s + rho_h", lambda c: c.rho_s + c.rho_h, high=0.02),
            Limit("rho_h ≤ rho_s", lambda c: c.rho_h <= c.rho_s * ROUNDING),
            NO_TENSION,
        ),
        steps={"rho_total": Step(RATIO, "p", "Tie and stirrups together, at most 0.02")},
    ),
    corbel_model(
        flexure,
        "Force at the nominal moment",
        "Strain compatibility with the stress block of ACI 318-19, 22.2",
        Standing.CODE,
        limits=(_SHORT,),
        remark="A flexural strength, to set beside the shear models.",
    ),
)
