"""Strength reduction factors"""

from xlshear._codes.code import CONFIRMED, OURS, InForce, rule
from xlshear.algebra.ops import Steps, Value, clip, minimum, negate, where
from xlshear.mechanics.materials import CRUSHING_STRAIN
from xlshear.quantities.fields import Member

PHI_COMPRESSION, PHI_TENSION = 0.65, 0.90  # Table 21.2.2, for tied sections
PHI_SHEAR, PHI_CORBEL, PHI_BEARING = 0.75, 0.75, 0.65  # Table 21.2.1
PHI_BRITTLE, PHI_DIAGONAL = 0.60, 0.85  # 21.2.4.1 and 21.2.4.4
_TRANSITION = 0.003  # of strain beyond yield, over which φ rises


@rule(CONFIRMED)
def flexural_phi(c: Value, d_t: Value, eps_y: Value) -> Value:
    """21.2.2: φ rises from 0.65, where the outermost tension steel yields, to 0.90 at 0.003 more strain."""
    eps_t = CRUSHING_STRAIN * (d_t / c - 1)
    return PHI_COMPRESSION + (PHI_TENSION - PHI_COMPRESSION) * clip((eps_t - eps_y) / _TRANSITION, 0, 1)


def phi_kinks(d_t: Value, eps_y: Value) -> list[Value]:
    """The depths at which φ starts to rise, and reaches its largest."""
    return [d_t * CRUSHING_STRAIN / (CRUSHING_STRAIN + eps_y + more) for more in (0, _TRANSITION)]


@rule(CONFIRMED)
def largest_flexural_phi(pu: Value, wall: Member, balanced: Value) -> Value:
    """21.2.2: the axial force itself puts no limit on φ, which may reach 0.90."""
    return PHI_TENSION


@rule(CONFIRMED)
def shear_phi(
    code: InForce, wall: Member, by_displacement: Value = False, overstrength: Value = 1.0, by_omega: Value = False
) -> Steps:
    """21.2.4.1: a special wall's φ is 0.60 where Vn is under the shear that develops its largest Mn, and else 0.75.

    Ours: that shear is Mn Vu/Mu, row by row.
    """
    brittle = wall.vn * abs(wall.mu) < wall.mn * abs(wall.vu)
    exempt = code.exempt_from_brittle_phi(by_displacement, overstrength, by_omega)
    return {"phi_shear": where(brittle & negate(exempt), PHI_BRITTLE, PHI_SHEAR)}


@rule(CONFIRMED)
def exempt_from_brittle_phi(by_displacement: Value, overstrength: Value, by_omega: Value) -> Value:
    """18.10.4.6: a wall whose boundary elements go by displacement is exempt from the 0.60."""
    return by_displacement


@rule(OURS)
def phi_of_row(is_seismic: Value, special: Value, by_code: Value, forced: Value) -> Value:
    """21.2: shear and sliding take φ = 0.75, but on the seismic rows of a special wall, which take that of 21.2.4.1.

    A typed `phi` holds for the seismic rows of any wall, if it is lower.
    """
    return where(is_seismic, minimum(where(special, by_code, 1), forced), PHI_SHEAR)
