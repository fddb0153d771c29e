"""Materials"""

from xlshear._codes.code import CONFIRMED, rule
from xlshear._codes.constants import KGF_PER_CM2, stress, times_root_fc
from xlshear.algebra.ops import ROUNDING, Steps, Value, first_of, minimum, sqrt, where
from xlshear.mechanics.materials import grade
from xlshear.quantities.fields import Member


@rule(CONFIRMED)
def least_concrete(member: Member, special: Value = True) -> Steps:
    """19.2.1.1: fc is at least 17 MPa, or 21 in a special wall, and 35 there with bars above Grade 550."""

    def in_its_units(megapascals: float, psi: float) -> Value:
        return where(member.units == "MKS", 10 * megapascals * KGF_PER_CM2, stress(member.us, megapascals, psi))

    high_grade = member.fy > grade(80, member.us) * ROUNDING
    of_a_special_wall = where(high_grade, in_its_units(35, 5000), in_its_units(21, 3000))
    return {"fc_min": where(special, of_a_special_wall, in_its_units(17, 2500))}


@rule(CONFIRMED)
def concrete_required(member: Member, special: Value = True) -> Value:
    """19.2.1.1: fc reaches that least strength.

    Ours: in any units, 170, 210 and 350 kgf/cm², or 2500, 3000 and 5000 psi, meet 17, 21 and 35 MPa.
    """
    own = least_concrete(member, special)["fc_min"]
    lowest = least_concrete(Member(units="MKS", fy=member.fy * 550 / grade(80, member.us)), special)["fc_min"]
    return where(member.fc * ROUNDING >= lowest, minimum(own, member.fc), own)


@rule(CONFIRMED)
def strongest_lightweight(us: Value) -> Value:
    """19.2.1.1(d): a special wall of lightweight concrete has an fc of at most 35 MPa."""
    return stress(us, 35, 5000)


@rule(CONFIRMED)
def flexural_yield(fy: Value, us: Value) -> Value:
    """20.2.2.4: flexure and axial force take fy as at most 690 MPa."""
    return minimum(fy, grade(100, us))


def by_grade(bars: Member, up_to_420: Value, up_to_550: Value, higher: Value) -> Value:
    """A grade between two takes the rule of the higher: ours."""
    return first_of(
        (bars.fy <= grade(60, bars.us) * ROUNDING, up_to_420),
        (bars.fy <= grade(80, bars.us) * ROUNDING, up_to_550),
        higher,
    )


def capped_root_fc(member: Member) -> Value:
    """√fc, of which 22.5.3.1 and 25.4.1.4 count at most 8.3 MPa."""
    return minimum(sqrt(member.fc), times_root_fc(member.us, 8.3, 100))
