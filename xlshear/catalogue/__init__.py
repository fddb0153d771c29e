"""Every calculation that xlshear offers. Hosts, templates and the reference are generated from here."""

from collections.abc import Iterable

from xlshear.calculation import Calculation, Model
from xlshear.catalogue import best, corbels, design, detailing, eurocode, joints, slender, special_walls, walls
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
    )
}


def find_model(member: str, key: object) -> Model:
    models = MODELS[member]
    model = models.get(key.strip().lower()) if isinstance(key, str) else None
    if model is None:
        raise InputError(
            f"model = {key!r} is not a {member} model; choose from {', '.join(models)}",
            field="model",
            value=key,
        )
    return model


def find_calculation(name: object) -> Calculation:
    calculation = CALCULATIONS.get(name.strip().upper()) if isinstance(name, str) else None
    if calculation is None:
        raise InputError(f"{name!r} is not the name of a row-by-row sheet function", field="name", value=name)
    return calculation


def find_models(member: str, keys: object = None) -> list[Model]:
    """From a list of keys, or text such as "aci,chet" or "all". None gives the main models."""
    if keys is None:
        keys = MAIN_KEYS[member]
    elif isinstance(keys, str):
        keys = list(MODELS[member]) if keys.strip().lower() == "all" else keys.replace(";", ",").split(",")
    assert isinstance(keys, Iterable)
    return list(dict.fromkeys(find_model(member, key) for key in keys))
