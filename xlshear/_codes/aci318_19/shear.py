"""Shear strength"""

from xlshear._codes.code import CONFIRMED, InForce, rule
from xlshear._codes.constants import stress, times_root_fc
from xlshear.algebra.ops import NO_RESULT, Steps, Value, between, maximum, minimum, where
from xlshear.mechanics.materials import grade
from xlshear.walls.wall import Wall


def shared_limit(us: Value) -> Value:
    """Times √fc Acv: the most that the walls which share a force may carry together."""
    return times_root_fc(us, 0.66, 8)


def segment_limit(us: Value) -> Value:
    """And the most that any one of them may."""
    return times_root_fc(us, 0.83, 10)


@rule(CONFIRMED)
def root_fc_counted(wall: Wall, special: Value) -> Value:
    """18.10.4: all of √fc counts."""
    return wall.root_fc


@rule(CONFIRMED)
def flange_factor(wall: Wall, special: Value) -> Value:
    """18.10.4.4: a flange does not raise the limits on Vn."""
    return 1


@rule(CONFIRMED, reads=("hw",))
def nominal_shear(code: InForce, wall: Wall, limit: Value = "group", lam: Value = 1.0, special: Value = True) -> Steps:
    """18.10.4; ordinary walls 11.5.4: Vn = (αc λ √fc + ρt fyt) Acv, and at most 0.66 √fc Acv.

    αc falls from 0.25 at hw/lw = 1.5 to 0.17 at 2, and further in tension. A special wall's segment may reach
    0.83 √fc Acv while its group stays within 0.66. fyt is at most 690 MPa in a special wall, and 420 in any other.
    """
    alpha_squat, alpha_slender = times_root_fc(wall.us, 0.25, 3), times_root_fc(wall.us, 0.17, 2)
    alpha_tension = maximum(alpha_slender * (1 + wall.axial / (stress(wall.us, 3.5, 500) * wall.ag)), 0)
    alpha_c = where(wall.axial < 0, alpha_tension, between(wall.r, 1.5, 2, alpha_squat, alpha_slender))
    unlimited = limit == "none"
    fy_used = where(unlimited, wall.fyh, minimum(wall.fyh, where(special, grade(100, wall.us), grade(60, wall.us))))
    root_used = code.root_fc_counted(wall, special)
    v_c = alpha_c * lam * root_used * wall.aw
    v_s = wall.rho_h * fy_used * wall.aw
    v_sum = v_c + v_s
    k_max = where((limit == "segment") & special, segment_limit(wall.us), shared_limit(wall.us))
    alpha_sh = code.flange_factor(wall, special)
    v_max = k_max * alpha_sh * root_used * wall.aw
    vn = where(unlimited, v_sum, minimum(v_sum, v_max))
    return {
        "alpha_squat": alpha_squat,
        "alpha_slender": alpha_slender,
        "alpha_c": alpha_c,
        "fy_used": fy_used,
        "root_used": root_used,
        "v_c": v_c,
        "v_s": v_s,
        "v_sum": v_sum,
        "k_max": k_max,
        "alpha_sh": alpha_sh,
        "v_max": v_max,
        "vn": vn,
        "governs": where(vn < v_sum, "upper limit", "concrete and steel"),
    }


@rule(CONFIRMED)
def height_for_shear(hw: Value, hu: Value) -> Value:
    """18.10.4.2: αc goes by the more slender of the wall and the segment."""
    return maximum(hw, hu)


@rule(CONFIRMED)
def shear_strength(code: InForce, wall: Wall) -> Steps:
    """18.10.3, 18.10.4; ordinary walls 11.5.4: φVn is at least the design shear."""
    steps: Steps = code.nominal_shear(wall, wall.limit, wall.lam, getattr(wall, "special", True))
    return steps | {"phi_vn": wall.phi * steps["vn"]}


@rule(CONFIRMED)
def required_shear_steel(code: InForce, wall: Wall) -> Steps:
    """18.10.4; ordinary walls 11.5.4: the ρt that makes φVn equal Vu. There is none beyond the upper limit."""
    steps = code.shear_strength(wall)
    v_needed = abs(wall.vu) / wall.phi
    # With no horizontal steel there is no yield stress either; the least possible one is then on the safe side.
    rho = maximum(v_needed - steps["v_c"], 0) / (maximum(steps["fy_used"], 100) * wall.aw)
    kept = {name: steps[name] for name in ("alpha_c", "fy_used", "v_c", "v_max")}
    return kept | {
        "v_needed": v_needed,
        "rho_needed": rho,
        "rho_required": where(v_needed <= steps["v_max"], rho, NO_RESULT),
    }


@rule(CONFIRMED)
def shared_strength(code: InForce, wall: Wall) -> Steps:
    """18.10.4.4: the segments that share a force carry at most 0.66 √fc Acv together.

    Ours: their demand is the sum of each segment's largest Ve/φ in the storey.
    """
    flange, root_fc = code.flange_factor(wall, True), code.root_fc_counted(wall, True)
    return {"v_max": shared_limit(wall.us) * flange * root_fc * wall.aw}
