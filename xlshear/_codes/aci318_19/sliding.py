"""Sliding along a construction joint"""

from xlshear._codes.aci318_19.phi import PHI_TENSION
from xlshear._codes.code import CONFIRMED, InForce, rule
from xlshear.algebra.ops import Steps, Value, maximum, minimum, where
from xlshear.joints import sliding
from xlshear.joints.joint import Joint
from xlshear.mechanics.friction import smooth_stress_limit, usable_yield
from xlshear.walls.wall import Wall


@rule(CONFIRMED)
def clamping_compression(wall: Wall) -> Value:
    """22.9: only permanent compression clamps the joint."""
    return wall.permanent


@rule(CONFIRMED)
def friction_lam(wall: Wall) -> Value:
    """22.9: the friction of lightweight concrete takes λ as at most 0.85."""
    return minimum(wall.lam, 0.85)


@rule(CONFIRMED)
def sliding_strength(code: InForce, wall: Wall) -> Steps:
    """22.9: Vn = μ (Avf fy + N), with fy at most 420 MPa, within the limits of Table 22.9.4.4 on the web's area.

    Ours: all the vertical steel counts, less that which a tension needs at φ = 0.90.
    """
    fy_used = usable_yield(maximum(*(fy for _, fy in wall.vertical_bars), 100), wall.us)
    clamping = sum(area * usable_yield(fy, wall.us) for area, fy in wall.vertical_bars)
    n_counted = minimum(wall.axial / PHI_TENSION, wall.axial, code.clamping_compression(wall))
    joint = Joint(
        area=wall.aw,
        fc=wall.fc,
        avf=clamping / fy_used,
        fy=fy_used,
        axial=n_counted,
        surface=wall.surface,
        units=wall.units,
    )
    steps = sliding.aci(joint)  # μ and the limits, which ACI_JOINT_VN and the corbels share
    lightweight = minimum(code.friction_lam(wall) * steps["v_sum"], smooth_stress_limit(wall.fc, wall.us) * wall.aw)
    phi_vn = wall.phi * where(wall.lam < 1, lightweight, steps["vn"])
    return {"clamping": clamping, "n_counted": n_counted} | steps | {"phi_vn": phi_vn}


@rule(CONFIRMED)
def joint_is_too_smooth(wall: Wall) -> Value:
    """18.10.10.1: a special wall's construction joints are roughened."""
    return wall.special & (wall.surface == "smooth")
