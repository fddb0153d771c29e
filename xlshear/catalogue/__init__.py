"""Every calculation that xlshear offers. Hosts, templates and the reference are generated from here."""

from collections.abc import Iterable

from xlshear.calculation import Calculation, Model
from xlshear.catalogue import (
    _out_of_plane,
    _ties_and_columns,
    best,
    corbels,
    design,
    detailing,
    eurocode,
    fe,
    joints,
    slender,
    special_walls,
    walls,
)
from xlshear.errors import InputError

_ALL_MODELS = (*walls.MODELS, best.WALL, walls.ACI14, *corbels.MODELS, best.CORBEL, *joints.MODELS)

# What is shown first, and what `eval` runs unless told otherwise.
MAIN_KEYS = {
    "wall": ("aci", "chet", "chet_mod", "gulec", "leiva", "panel", "best", "flexure"),
    "corbel": ("panel", "aci", "russo", "solanki", "kriz", "best", "flexure"),
    "joint": ("aci",),
}


def _main_first(member: str) -> dict[str, Model]:
    models = {model.key: model for model in _ALL_MODELS if model.kind.name == member}
    return {key: models[key] for key in MAIN_KEYS[member]} | models


MODELS = {member: _main_first(member) for member in MAIN_KEYS}
# A simulation takes its time, so it runs only when it is named, and "all" leaves it out.
SIMULATIONS: dict[str, Calculation] = {fe.FE.name: fe.FE}
OFFERED = MODELS | {"wall": MODELS["wall"] | {fe.FE.key: fe.FE}}

CALCULATIONS: dict[str, Calculation] = {
    entry.name: entry
    for entry in (
        *_ALL_MODELS,
        *best.BOUNDS,
        *walls.OTHERS,
        *design.CALCULATIONS,
        *special_walls.CALCULATIONS,
        *detailing.CALCULATIONS,
        *eurocode.CALCULATIONS,
        *slender.CALCULATIONS,
        *fe.CALCULATIONS,
        *_out_of_plane.CALCULATIONS,
        *_ties_and_columns.CALCULATIONS,
    )
}


def find_model(member: str, key: object) -> Model:
    models = OFFERED[member]
    model = models.get(key.strip().lower()) if isinstance(key, str) else None
    if model is None:
        raise InputError(
            f"model = {key!r} is not a {member} model; choose from {', '.join(models)}",
            field="model",
            value=key,
        )
    return model


def find_calculation(name: object) -> Calculation:
    wanted = name.strip().upper() if isinstance(name, str) else ""
    calculation = CALCULATIONS.get(wanted) or SIMULATIONS.get(wanted)
    if calculation is None:
        raise InputError(f"{name!r} is not the name of a row-by-row sheet function", field="name", value=name)
    return calculation


def find_models(member: str, keys: object = None) -> list[Model]:
    """From a list of keys, or text such as "aci,chet", "all" or "all,fe". None gives the main models."""
    if keys is None:
        keys = MAIN_KEYS[member]
    elif isinstance(keys, str):
        keys = keys.replace(";", ",").split(",")
    assert isinstance(keys, Iterable)
    listed = (MODELS[member] if str(key).strip().lower() == "all" else [key] for key in keys)
    return list(dict.fromkeys(find_model(member, key) for each in listed for key in each))
