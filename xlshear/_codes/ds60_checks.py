"""The three checks that the setting ds60 adds to special walls. They are confirmed in Ahumada (2014).

DS 60 amends ACI 318-08, so to pass them is not to meet it.
"""

from xlshear._codes.code import CONFIRMED, Code, rule, rules_in
from xlshear._codes.limits import Limit
from xlshear.algebra.ops import Value
from xlshear.slender.curvature import simple_curvature
from xlshear.slender.strains import DS60_AXIAL_RATIO, DS60_STRAIN, length_to_confine
from xlshear.walls.wall import Wall


@rule(CONFIRMED)
def largest_compression(wall: Wall) -> Value:
    """DS 60: Pu is at most 0.35 fc Ag."""
    return DS60_AXIAL_RATIO * wall.fc * wall.ag


@rule(CONFIRMED, reads=("du",))
def compressive_strain(c: Value, du: Value, hw: Value, lw: Value) -> Limit:
    """DS 60: the strain 2 c du/(hw lw) is at most 0.008.

    Ours: this and the next are checked at the critical section of slender walls.
    """
    return Limit(c * simple_curvature(du, hw, lw), DS60_STRAIN)


@rule(CONFIRMED)
def strained_length(c: Value, strain: Value) -> Value:
    """DS 60: the concrete is confined over c (1 − 0.003/εc)."""
    return length_to_confine(c, strain)


DS60_CHECKS = Code("The setting ds60", rules_in(__name__))
