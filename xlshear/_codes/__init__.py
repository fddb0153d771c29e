"""The design codes. Each is one object, whose rules are functions in N, mm and MPa that cite their clauses."""

import inspect
from collections.abc import Callable
from functools import cache, reduce
from operator import or_
from typing import Any

import numpy as np

from xlshear._codes.aci318_19 import ACI318_19
from xlshear._codes.aci318_25 import ACI318_25
from xlshear._codes.code import InForce
from xlshear._codes.ds60_checks import DS60_CHECKS
from xlshear._codes.eurocode import EUROCODES
from xlshear.algebra.ops import Value, negate
from xlshear.errors import InputError

EDITIONS = {"318-19": ACI318_19, "318-25": ACI318_25}
FIRST_EDITION = "318-19"
_ALONE = {name: InForce((code, True)) for name, code in EDITIONS.items()}


def of_edition(edition: Value = FIRST_EDITION) -> InForce:
    """From the name of an edition of ACI 318, a column of them, or a symbol."""
    if isinstance(edition, str) and edition in _ALONE:
        return _ALONE[edition]
    holds = [edition == name for name in EDITIONS]
    if isinstance(edition, str | np.ndarray) and not np.all(reduce(or_, holds)):
        raise InputError(f"edition must be one of {', '.join(EDITIONS)}", field="edition", value=edition)
    return InForce(*zip(EDITIONS.values(), holds, strict=True))


def of_settings(code: Value, edition: Value, ds60: Value) -> InForce:
    """From a schedule's settings, which their own fields have checked."""
    editions = [(each, (code == "ACI") & (edition == name)) for name, each in EDITIONS.items()]
    return InForce(
        *((each, holds & negate(ds60)) for each, holds in editions),
        *((each.amended(each.name, DS60_CHECKS.rules), holds & ds60) for each, holds in editions),
        (EUROCODES, code == "Eurocode"),
    )


@cache
def by_edition(name: str, known_as: str = "") -> Callable[..., Any]:
    """A rule as the equation of a sheet function: it takes the name of an edition in place of the code."""

    def equation(*args: Any, edition: Value = FIRST_EDITION, **named: Any) -> Any:
        return getattr(of_edition(edition), name)(*args, **named)

    own = inspect.signature(getattr(of_edition(), name)).parameters.values()
    vars(equation)["__signature__"] = inspect.Signature([*own, inspect.signature(equation).parameters["edition"]])
    equation.__name__ = known_as or name
    return equation
