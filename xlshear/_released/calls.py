"""From a line of the table of aliases to the thing that it names, taking its arguments as it did when released."""

import inspect
import re
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from xlshear._codes import FIRST_EDITION, of_edition

_ALIAS = re.compile(r"(\w+)(?:\((.*?)\))?(?:=(\w+))?")


def served(homes: Mapping[str, str]) -> dict[str, Any]:
    found = {}
    for home, aliases in homes.items():
        module = import_module(f"xlshear.{home}")
        for name, parameters, now in _ALIAS.findall(aliases):
            thing = getattr(module, now or name)
            found[name] = _as_released(thing, name, parameters.split(", ")) if parameters else thing
    return found


def _as_released(function: Callable[..., Any], name: str, parameters: list[str]) -> Callable[..., Any]:
    """They go to the function in the same order, but for `edition`, which chooses the code."""
    is_a_rule = inspect.getmodule(function).__name__.startswith("xlshear._codes.aci")  # type: ignore[union-attr]

    def in_force(edition: Any = FIRST_EDITION) -> Any:
        return getattr(of_edition(edition), function.__name__, function) if is_a_rule else function

    now, kind = iter(inspect.signature(in_force()).parameters.values()), inspect.Parameter.POSITIONAL_OR_KEYWORD
    defaults = {each: FIRST_EDITION if each == "edition" else next(now).default for each in parameters}
    signature = inspect.Signature([inspect.Parameter(each, kind, default=defaults[each]) for each in parameters])

    def call(*args: Any, **named: Any) -> Any:
        given = defaults | signature.bind(*args, **named).arguments
        return in_force(given.pop("edition", FIRST_EDITION))(*given.values())

    call.__name__, call.__qualname__, call.__doc__ = name, name, function.__doc__
    vars(call)["__signature__"] = signature
    return call
