"""A joint: the base of a wall, or a precast interface."""

from xlshear.algebra.ops import ROUNDING, Value
from xlshear.quantities.fields import FC, Field, Kind, Member, Rule, choice, derived, yield_stress
from xlshear.quantities.units import AREA, FORCE


class Joint(Member):
    @derived(FORCE, "P", "Clamping force of the steel and the axial load")
    def clamping(self) -> Value:
        return self.avf * self.fy + self.axial


def joint_kind(*surfaces: str) -> Kind:
    """The codes differ in the surfaces that they cover; any other is an unknown choice."""
    return Kind(
        "joint",
        (
            Field("area", "Area of the joint", AREA, 400, 2.5e9, symbol="A"),
            FC,
            Field("avf", "Area of the steel that crosses the joint", AREA, 0, 5e8, symbol="A_vf"),
            yield_stress("fy", "Yield stress of that steel", "avf", "f_y"),
            Field("axial", "Permanent axial force, compression positive", FORCE, default=0.0, symbol="N"),
            choice("surface", "Surface of the joint", *surfaces, default="smooth"),
        ),
        (
            Rule(
                "avf",
                lambda j: j.avf <= 0.2 * j.area,
                "is more than 20 % of the area. Are they in the same unit?",
            ),
            Rule(
                "axial",
                lambda j: j.axial <= j.fc * j.area * ROUNDING,
                "is more than fc × the area. Is it in a smaller unit, such as N, kgf or lb?",
            ),
        ),
        Joint,
    )
