"""The models for sliding along a joint."""

from typing import Any

from xlshear.calculation import Model, Standing
from xlshear.catalogue.common import STEPS
from xlshear.joints import sliding
from xlshear.joints.joint import joint_kind
from xlshear.quantities.fields import Field, Step
from xlshear.quantities.units import NUMBER, STRESS

_STEPS = STEPS | {
    "mu": Step(NUMBER, "μ", "Coefficient of friction"),
    "cohesion": Step(STRESS, "v_c", "Cohesion"),
    "tau_max": Step(STRESS, "v_max", "Upper limit on the shear stress"),
}
_ACI_SURFACES = ("smooth", "rough", "monolithic", "steel")


def _survey(equation: Any, code: str, surfaces: tuple[str, ...], **entry: Any) -> Model:
    return Model(
        key=equation.__name__,
        kind=joint_kind(*surfaces),
        equation=equation,
        title=code,
        source=f"{code}, in the survey form of Santos (2024), 4.2.2",
        standing=Standing.SURVEY,
        steps=_STEPS,
        **entry,
    )


MODELS = (
    Model(
        key="aci",
        kind=joint_kind(*_ACI_SURFACES),
        equation=sliding.aci,
        title="ACI 318-19",
        source="ACI 318-19, 22.9",
        standing=Standing.CODE,
        steps=_STEPS,
        remark="Normal-weight concrete. US and US-ksi use the code's inch-pound constants.",
    ),
    _survey(sliding.csa, "CSA A23.3 (Canada)", ("smooth", "rough")),
    _survey(
        sliding.ec2,
        "Eurocode 2",
        ("smooth", "rough", "indented"),
        options=(
            Field("c", "Cohesion factor", NUMBER, 0, 1, default_text="that of the surface"),
            Field("ft", "Tensile strength of the concrete", STRESS, 0.2, 12, default_text="0.21 fc^(2/3) in MPa"),
        ),
    ),
    _survey(sliding.jgj, "JGJ (China)", (*_ACI_SURFACES, "indented")),
    _survey(sliding.nzs, "NZS 3101 (New Zealand)", _ACI_SURFACES),
)
