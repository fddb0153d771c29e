"""The project's own estimate for walls and corbels, with its bounds."""

from typing import Any

from xlshear.algebra.ops import ROUNDING
from xlshear.best.coefficients import FITTED
from xlshear.best.equations import EXTENT, best_corbel, best_wall
from xlshear.calculation import Calculation, Limit, Model, Standing, within
from xlshear.catalogue.corbels import NO_TENSION, corbel_model
from xlshear.catalogue.walls import wall_model
from xlshear.quantities.fields import Caution, Step
from xlshear.quantities.units import AREA, FORCE, NUMBER

_STEPS = {
    "overhang": Step(AREA, "A_f", "Effective area of the flanges beyond the web"),
    "slenderness": Step(NUMBER, "r_e", "Aspect ratio, allowing for the end restraint"),
    "v_section": Step(FORCE, "V_sec", "Whole-section mechanism"),
    "cot_theta": Step(NUMBER, "cotθ", "Run of the strut over its rise"),
    "widening": Step(NUMBER, "k_f", "Widening of the strut by the flanges"),
    "strut_area": Step(AREA, "A_str", "Area of the strut"),
    "v_strut": Step(FORCE, "V_str", "Strut mechanism"),
    "v_panel": Step(FORCE, "V_pan", "Softened panel"),
    "v_kriz": Step(FORCE, "V_KR", "Kriz and Raths's equation"),
    "v_hardened": Step(FORCE, "V_fl,p", "Probable flexural strength"),
    "v_lower": Step(FORCE, "V_5%", "5 % lower bound"),
    "v_upper": Step(FORCE, "V_95%", "95 % upper bound"),
}


def _entry(member: str, *more_limits: Limit) -> dict[str, Any]:
    extent = FITTED[member]["extent"]
    fitted = (within(label, measure, *extent[label], unit) for label, (measure, unit) in EXTENT[member].items())  # type: ignore[call-arg]
    return {
        "key": "best",
        "title": "xlshear's best estimate",
        "source": "This project: published mechanisms, blended and fitted to the shipped database",
        "standing": Standing.ESTIMATE,
        "limits": (*fitted, *more_limits),
        "steps": _STEPS,
        "remark": "A mean value, with flexure included: half of all tests fall below it.",
    }


_WALL_CAUTIONS = (
    Caution(
        "hw/lw is 0.5 or less, where up to a fifth of tests fall under the lower bound",
        lambda w, _: w.r <= 0.5 * ROUNDING,
    ),
    Caution(
        "rho_h is under 0.002, which the estimate barely feels: tests average 15 % under it",
        lambda w, _: w.rho_h * ROUNDING < 0.002,
    ),
    Caution(
        "tw is under 60 mm, where tests scatter far more about the estimate",
        lambda w, _: w.tw * ROUNDING < 60,
    ),
)
_CORBEL_CAUTION = Caution(
    "there is horizontal tension, which no fitted corbel had: the interval may not hold", lambda c, _: c.nuc > 0
)
_FITTED_SPAN = within("M/(V lw)", lambda w: w.m, high=FITTED["wall"]["extent"]["hw/lw"][1])

WALL = wall_model(best_wall, spans=True, solved=True, own_cautions=_WALL_CAUTIONS, **_entry("wall", _FITTED_SPAN))
CORBEL = corbel_model(best_corbel, own_cautions=(_CORBEL_CAUTION,), **_entry("corbel", NO_TENSION))


def _bound(model: Model, side: str, title: str) -> Calculation:
    shared = ("source", "standing", "kind", "equation", "options", "rules", "limits", "steps", "own_cautions", "helps")
    return Calculation(
        name=model.name.replace("_VN", f"_{side.upper()}"),
        title=f"{title} of {model.name}",
        result=f"v_{side}",
        remark="The lower and upper bounds make a 90 % interval.",
        **{name: getattr(model, name) for name in shared},
    )


BOUNDS = tuple(
    _bound(model, side, title)
    for model in (WALL, CORBEL)
    for side, title in (("lower", "5 % lower bound"), ("upper", "95 % upper bound"))
)
