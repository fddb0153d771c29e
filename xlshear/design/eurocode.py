"""Design shear of a wall and its joints to EN 1992-1-1:2004, and the class M rules of EN 1998-1:2004."""

from xlshear.algebra.ops import Steps, Value, clip, maximum, minimum, sqrt, where
from xlshear.joints.sliding import ec2_surface
from xlshear.quantities.fields import Member

CLASS_M_SHEAR, CLASS_M_AXIAL = 1.5, 0.4
LEAST_VERTICAL, MOST_VERTICAL, WIDEST_SPACING = 0.002, 0.04, 400
USUAL_DEPTH = 0.8  # of lw: the code gives no d for a wall
SHORTEST_WALL = 4  # times tw: a shorter member is a column
STRONGEST_CONCRETE = 90


def _concrete(w: Member) -> Value:
    return w.alpha_cc * w.fck / w.gamma_c


def _cracked_share(fck: Value) -> Value:
    return 0.6 * (1 - fck / 250)


def wall_shear(w: Member) -> Steps:
    """6.2.2 and 6.2.3. Concrete and steel are never added."""
    fcd, fyd, z = _concrete(w), w.fyk / w.gamma_s, 0.9 * w.d
    stress = w.axial / (w.tw * w.lw)
    k = minimum(1 + sqrt(200 / w.d), 2)
    rho_l = minimum(w.asl / (w.tw * w.d), 0.02)
    tau_c = maximum(0.18 / w.gamma_c * k * (100 * rho_l * w.fck) ** (1 / 3), 0.035 * k**1.5 * sqrt(w.fck))
    vrd_c = maximum(tau_c + 0.15 * minimum(stress, 0.2 * fcd), 0) * w.tw * w.d
    alpha_cw = clip(2.5 * (1 - stress / fcd), 0, 1)
    strut = alpha_cw * _cracked_share(w.fck) * fcd
    cot = clip(sqrt(maximum(strut / maximum(w.rho_h * fyd, 1e-9) - 1, 0)), 1, 2.5)
    vrd_s = w.rho_h * w.tw * z * fyd * cot
    vrd_max = strut * w.tw * z / (cot + 1 / cot)
    return {
        **{"fcd": fcd, "fyd": fyd, "k_size": k, "rho_l": rho_l, "tau_c": tau_c, "vrd_c": vrd_c},
        **{"alpha_cw": alpha_cw, "cot_theta": cot, "vrd_s": vrd_s, "vrd_max": vrd_max},
        "vrd": maximum(vrd_c, minimum(vrd_s, vrd_max)),
    }


def extra_tension(w: Member) -> Steps:
    """6.18."""
    steps = wall_shear(w)
    return steps | {"f_td": 0.5 * abs(w.ved) * steps["cot_theta"]}


def joint_shear(j: Member) -> Steps:
    """6.2.5. The tensile strength is taken to rise no further above an fck of 50 MPa."""
    fcd, fyd = _concrete(j), j.fyk / j.gamma_s
    fctd = 0.21 * minimum(j.fck, 50) ** (2 / 3) / j.gamma_c
    cohesion, mu = ec2_surface(j.surface)
    stress = minimum(j.axial / j.area, 0.6 * fcd)
    friction = where(stress < 0, 0, cohesion * fctd) + mu * (stress + j.avf / j.area * fyd)
    tau = minimum(friction, 0.5 * _cracked_share(j.fck) * fcd)
    return {"fcd": fcd, "fyd": fyd, "fctd": fctd, "tau_rd": tau, "vrd": tau * j.area}


def least_horizontal(w: Member) -> Steps:
    """9.6.3, from all the vertical steel."""
    return {"rho_h_min": maximum(w.rho_v / 4, 0.001)}


def widest_vertical_spacing(w: Member) -> Value:
    return minimum(3 * w.tw, WIDEST_SPACING)


def class_m_shear(w: Member) -> Steps:
    """5.4.2.4."""
    return {"ved": CLASS_M_SHEAR * abs(w.vu)}


def axial_ratio(w: Member) -> Steps:
    """5.4.3.4.1."""
    return {"fcd": _concrete(w), "nu_d": w.axial / (w.area * _concrete(w))}


def least_thickness(w: Member) -> Steps:
    """5.4.1.2.3."""
    return {"tw_min": maximum(150, w.hu / 20)}
