"""Every calculation that xlshear offers. Hosts, templates and the reference are generated from here."""

from xlshear.calculation import Calculation, Model
from xlshear.catalogue import corbels, design, joints, slender, walls
from xlshear.errors import InputError

_ALL_MODELS = (*walls.MODELS, *corbels.MODELS, *joints.MODELS)

MODELS: dict[str, dict[str, Model]] = {
    member: {model.key: model for model in _ALL_MODELS if model.kind.name == member}
    for member in ("wall", "corbel", "joint")
}

CALCULATIONS: dict[str, Calculation] = {
    entry.name: entry for entry in (*_ALL_MODELS, *walls.OTHERS, *design.CALCULATIONS, *slender.CALCULATIONS)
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
