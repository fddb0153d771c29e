"""ACI 318-25, as its differences from 318-19. They were read in its inch-pound edition."""

from xlshear._codes.aci318_19 import ACI318_19
from xlshear._codes.aci318_19.materials import by_grade
from xlshear._codes.aci318_19.phi import PHI_COMPRESSION, PHI_TENSION
from xlshear._codes.code import CONFIRMED, rule, rules_in
from xlshear._codes.constants import length, stress, times_root_fc
from xlshear.algebra.ops import ROUNDING, Steps, Value, between, clip, maximum, minimum, otherwise, sqrt, where
from xlshear.quantities.fields import Member
from xlshear.quantities.units import INCH
from xlshear.walls.wall import Wall


@rule(CONFIRMED)
def overstrength_factor(wall: Member, mpr_over_mu: Value) -> Value:
    """18.10.3.3: Ωv rises from 1 at hwcs/lw = 1 to 1.5 at 2."""
    return between(wall.hwcs / wall.lw, 1, 2, 1, 1.5)


@rule(CONFIRMED, reads=("hn",))
def dynamic_factor(wall: Member, hn: Value) -> Value:
    """18.10.3.3: a slender wall's ωv is 0.8 + 0.09 hn^(1/3), with the building's height in feet, and at least 1."""
    return maximum(1, 0.8 + 0.09 * (otherwise(hn, wall.hwcs) / (12 * INCH)) ** (1 / 3))


@rule(CONFIRMED, reads=("omega",))
def combined_factor(product: Value, omega: Value) -> Value:
    """18.10.3.3: Ωv ωv has no cap, and Ω0 may take its place.

    Ours: the schedule takes Ω0 only where it is the smaller.
    """
    return otherwise(omega, product)


@rule(CONFIRMED)
def exempt_from_brittle_phi(by_displacement: Value, overstrength: Value, by_omega: Value) -> Value:
    """21.2.4.1: a wall whose shear takes an Ωv of 1.5, or Ω0, is exempt from the 0.60."""
    return by_omega | (overstrength * ROUNDING >= 1.5)


@rule(CONFIRMED)
def root_fc_counted(wall: Wall, special: Value) -> Value:
    """18.10.4: a special wall's shear strength takes fc as at most 82.7 MPa."""
    return where(special, minimum(wall.root_fc, sqrt(stress(wall.us, 82.7, 12_000))), wall.root_fc)


@rule(CONFIRMED, reads=("flanges",))
def flange_factor(wall: Wall, special: Value) -> Value:
    """18.10.4.4: flanges raise a special wall's limits on Vn by 0.7 (1 + Af/Acv)², from 1 to 1.2.

    Af is that of the smaller flange, so both ends must have one.
    """
    first, second = (where(tb > wall.tw * ROUNDING, lb * tb, 0) for lb, tb in wall.end_shapes)
    flange = first if first is second else minimum(first, second)
    return where(special, clip(0.7 * (1 + flange / wall.aw) ** 2, 1, 1.2), 1)


def light_load(wall: Member) -> Value:
    return 0.1 * wall.fc * wall.ag


def phi_by_load(pu: Value, lightly_loaded: Value, balanced: Value) -> Value:
    """On the straight line between the two nominal forces, where φPn equals Pu."""
    slope = (PHI_TENSION - PHI_COMPRESSION) / maximum(balanced - lightly_loaded, 1)
    at_no_load = PHI_TENSION + slope * lightly_loaded
    on_line = (at_no_load + sqrt(maximum(at_no_load * at_no_load - 4 * slope * pu, 0))) / 2
    applies = (balanced > lightly_loaded) & (pu > PHI_TENSION * lightly_loaded) & (pu < PHI_COMPRESSION * balanced)
    return where(applies, on_line, PHI_TENSION)


@rule(CONFIRMED, reads=("balanced",))
def largest_flexural_phi(pu: Value, wall: Member, balanced: Value) -> Value:
    """21.2.2.3: φ is at most a straight line from 0.90, at Pn = 0.1 fc Ag, to 0.65 at the balanced Pn."""
    return phi_by_load(pu, light_load(wall), balanced)


@rule(CONFIRMED)
def least_concrete_shear(wall: Member) -> Value:
    """22.5.5.1.1: across a wall, Vc is at least 0.083 λ √fc lw d, except in net tension."""
    return where(wall.axial < 0, 0, times_root_fc(wall.us, 0.083, 1))


@rule(CONFIRMED)
def clamping_compression(wall: Wall) -> Value:
    """22.9: all of the row's compression clamps the joint."""
    return wall.axial


@rule(CONFIRMED)
def friction_lam(wall: Wall) -> Value:
    """22.9: the friction of a smooth joint has no λ."""
    return where(wall.surface == "smooth", 1, ACI318_19.rules["friction_lam"].function(wall))


@rule(CONFIRMED)
def shear_for_hooks(vu: Value, ve: Value) -> Value:
    """18.10.6.5(a): the need for hooks goes by Ve."""
    return ve


@rule(CONFIRMED)
def diagonal_hoop_spacing(beam: Member) -> Steps:
    """18.10.7.4(d): a diagonal beam's hoops are within 150 mm, and 6, 5 or 4 db by the grade."""
    return {"s_hoops": minimum(by_grade(beam, 6, 5, 4) * beam.bar, length(beam.us, 150, 6))}


ACI318_25 = ACI318_19.amended("ACI 318-25", rules_in(__name__))
