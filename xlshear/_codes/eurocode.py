"""Design shear of a wall and its joints to EN 1992-1-1:2004, and the class M rules of EN 1998-1:2004."""

from xlshear._codes.code import CONFIRMED, RECALLED, Code, rule, rules_in
from xlshear.algebra.ops import ROUNDING, Steps, Value, clip, maximum, minimum, sqrt, where
from xlshear.joints.sliding import ec2_surface
from xlshear.quantities.fields import Member

CLASS_M_SHEAR, CLASS_M_AXIAL = 1.5, 0.4
LEAST_VERTICAL, MOST_VERTICAL, WIDEST_SPACING = 0.002, 0.04, 400
USUAL_DEPTH = 0.8  # of lw: the code gives no d for a wall
SHORTEST_WALL = 4  # times tw: a shorter member is a column
STRONGEST_CONCRETE = 90


def _concrete(wall: Member) -> Value:
    return wall.alpha_cc * wall.fck / wall.gamma_c


def _cracked_share(fck: Value) -> Value:
    return 0.6 * (1 - fck / 250)


@rule(CONFIRMED, reads=("alpha_cc", "gamma_c", "gamma_s"))
def wall_shear(wall: Member) -> Steps:
    """EN 1992-1-1, 6.2: VRd is the larger of VRd,c and of VRd,s within VRd,max. The two are never added.

    It is confirmed in structuralcodes and mento. Ours: d is 0.8 lw, z is 0.9 d, and the lighter end is in tension.
    """
    fcd, fyd, z = _concrete(wall), wall.fyk / wall.gamma_s, 0.9 * wall.d
    stress = wall.axial / (wall.tw * wall.lw)
    k = minimum(1 + sqrt(200 / wall.d), 2)
    rho_l = minimum(wall.asl / (wall.tw * wall.d), 0.02)
    tau_c = maximum(0.18 / wall.gamma_c * k * (100 * rho_l * wall.fck) ** (1 / 3), 0.035 * k**1.5 * sqrt(wall.fck))
    vrd_c = maximum(tau_c + 0.15 * minimum(stress, 0.2 * fcd), 0) * wall.tw * wall.d
    alpha_cw = clip(2.5 * (1 - stress / fcd), 0, 1)
    strut = alpha_cw * _cracked_share(wall.fck) * fcd
    cot = clip(sqrt(maximum(strut / maximum(wall.rho_h * fyd, 1e-9) - 1, 0)), 1, 2.5)
    vrd_s = wall.rho_h * wall.tw * z * fyd * cot
    vrd_max = strut * wall.tw * z / (cot + 1 / cot)
    return {
        **{"fcd": fcd, "fyd": fyd, "k_size": k, "rho_l": rho_l, "tau_c": tau_c, "vrd_c": vrd_c},
        **{"alpha_cw": alpha_cw, "cot_theta": cot, "vrd_s": vrd_s, "vrd_max": vrd_max},
        "vrd": maximum(vrd_c, minimum(vrd_s, vrd_max)),
    }


@rule(RECALLED)
def extra_tension(wall: Member) -> Steps:
    """EN 1992-1-1, 6.2, formula 6.18: the shear adds a tension of 0.5 VEd cot θ, which is reported and not checked."""
    steps = wall_shear(wall)
    return steps | {"f_td": 0.5 * abs(wall.ved) * steps["cot_theta"]}


@rule(CONFIRMED)
def joint_shear(joint: Member) -> Steps:
    """EN 1992-1-1, 6.2.5: a construction joint carries c fctd + μ (σn + ρ fyd), and at most 0.5 ν fcd.

    It is confirmed in Blueprints, but for the limit of 0.6 fcd on σn, which is recalled. Ours: a monolithic joint is
    taken as rough, and fctd stops rising at an fck of 50 MPa.
    """
    fcd, fyd = _concrete(joint), joint.fyk / joint.gamma_s
    fctd = 0.21 * minimum(joint.fck, 50) ** (2 / 3) / joint.gamma_c
    cohesion, mu = ec2_surface(joint.surface)
    stress = minimum(joint.axial / joint.area, 0.6 * fcd)
    friction = where(stress < 0, 0, cohesion * fctd) + mu * (stress + joint.avf / joint.area * fyd)
    tau = minimum(friction, 0.5 * _cracked_share(joint.fck) * fcd)
    return {"fcd": fcd, "fyd": fyd, "fctd": fctd, "tau_rd": tau, "vrd": tau * joint.area}


@rule(CONFIRMED)
def least_horizontal(wall: Member) -> Steps:
    """EN 1992-1-1, 9.6: the horizontal steel is at least 0.001, and a quarter of all the vertical steel.

    The rules of 9.6 are confirmed in mento and Calcpad.
    """
    return {"rho_h_min": maximum(wall.rho_v / 4, 0.001)}


@rule(CONFIRMED)
def vertical_steel_limits() -> Steps:
    """EN 1992-1-1, 9.6: the vertical steel is from 0.002 to 0.04."""
    return {"rho_v_min": LEAST_VERTICAL, "rho_v_max": MOST_VERTICAL}


@rule(CONFIRMED)
def widest_horizontal_spacing() -> Value:
    """EN 1992-1-1, 9.6: horizontal bars are within 400 mm."""
    return WIDEST_SPACING


@rule(CONFIRMED)
def widest_vertical_spacing(wall: Member) -> Value:
    """EN 1992-1-1, 9.6: vertical bars are within 3 tw and 400 mm."""
    return minimum(3 * wall.tw, WIDEST_SPACING)


@rule(CONFIRMED)
def class_m_shear(wall: Member) -> Steps:
    """EN 1998-1, 5.4: a wall of class M takes 1.5 times the shear of the analysis.

    The rules of class M are confirmed in ProtaStructure's and Calcpad's notes. That it keeps the resistance of 6.2 is
    recalled.
    """
    return {"ved": CLASS_M_SHEAR * abs(wall.vu)}


def axial_ratio(wall: Member) -> Steps:
    return {"fcd": _concrete(wall), "nu_d": wall.axial / (wall.area * _concrete(wall))}


@rule(CONFIRMED)
def class_m_compression(wall: Member) -> Value:
    """EN 1998-1, 5.4: its seismic axial force is at most 0.4 Ac fcd."""
    return CLASS_M_AXIAL * wall.area * _concrete(wall)


@rule(CONFIRMED)
def least_thickness(wall: Member) -> Steps:
    """EN 1998-1, 5.4: it is at least 150 mm and hu/20 thick."""
    return {"tw_min": maximum(150, wall.hu / 20)}


@rule(CONFIRMED)
def beyond_its_scope(wall: Member) -> Steps:
    """EN 1992-1-1, 9.6: a member under 4 tw long is a column, and fck is at most 90 MPa."""
    return {
        "a column, under 4 tw long": wall.lw * ROUNDING < SHORTEST_WALL * wall.tw,
        "fck above 90 MPa": wall.fc > STRONGEST_CONCRETE * ROUNDING,
    }


REMARK = "Eurocodes, shear only: EN 1992-1-1, 6.2 and 9.6, and class M. The clauses in the headers are ACI's"
EUROCODES = Code("The Eurocodes", rules_in(__name__), "shear only", REMARK)
