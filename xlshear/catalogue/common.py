"""Steps and options that several entries share. An entry adds those that only it has."""

from xlshear._codes import EDITIONS, FIRST_EDITION
from xlshear.algebra.ops import radians
from xlshear.mechanics.angles import CRACK_LEVELS
from xlshear.quantities.fields import Field, Step, choice
from xlshear.quantities.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, RATIO, STRESS

STEPS = {
    "theta": Step(ANGLE, "θ", "Angle of the strut"),
    "v_c": Step(FORCE, "V_c", "Concrete's part"),
    "v_s": Step(FORCE, "V_s", "Steel's part"),
    "v_h": Step(FORCE, "V_h", "Horizontal steel's part"),
    "v_v": Step(FORCE, "V_v", "Vertical steel's part"),
    "v_sum": Step(FORCE, "V_sum", "Strength before the upper limit"),
    "v_max": Step(FORCE, "V_max", "Upper limit"),
    "v_friction": Step(FORCE, "V_sf", "Shear friction"),
    "v_shear": Step(FORCE, "V_sh", "Strength in shear"),
    "v_flexure": Step(FORCE, "V_fl", "Force at the nominal moment"),
    "v_rectangular": Step(FORCE, "V_rect", "Expression for a rectangular section"),
    "v_flanged": Step(FORCE, "V_flan", "Expression for a flanged section"),
    "tau_c": Step(STRESS, "v_c", "Concrete's shear stress"),
    "tau_s": Step(STRESS, "v_s", "Steel's shear stress"),
    "tau": Step(STRESS, "τ", "Shear stress at the peak"),
    "fct": Step(STRESS, "f_ct", "Tensile strength of the concrete"),
    "fy_used": Step(STRESS, "f_yt", "Yield stress allowed in the calculation"),
    "p_eff": Step(STRESS, "p_e", "Effective web steel ratio times yield stress"),
    "k_shape": Step(NUMBER, "k", "Factor for the wall's proportions"),
    "share_h": Step(NUMBER, "k_h", "Weight of the horizontal steel"),
    "dw": Step(LENGTH, "d_w", "Length of web that resists the shear"),
    "beta_1": Step(NUMBER, "β_1", "Stress block factor"),
    "c": Step(LENGTH, "c", "Depth of the neutral axis"),
    "mn": Step(MOMENT, "M_n", "Nominal moment"),
    "eps_l": Step(RATIO, "ε_L", "Strain along the member's axis"),
}

PANEL_STEPS = {
    "alpha": Step(ANGLE, "α", "Angle of the strut to the member's axis"),
    "rho_edge": Step(RATIO, "βρ_b", "Edge steel that acts in the panel"),
    "xi_0": Step(NUMBER, "ξ_0", "Softening factor before any tension"),
    "k_both": Step(STRESS, "k_12", "Stiffness of both steels"),
    "k_last": Step(STRESS, "k_2", "Stiffness of the steel that yields last"),
    "p_first": Step(STRESS, "p_1", "Yield force per area of the steel that yields first"),
    "p_both": Step(STRESS, "p_12", "Yield force per area of both steels"),
    "eps_r": Step(RATIO, "ε_r", "Tensile strain across the strut at the peak"),
    "xi": Step(NUMBER, "ξ", "Softening factor"),
    "x": Step(NUMBER, "x", "Strut strain over its strain at peak stress"),
    "eps_d": Step(RATIO, "ε_d", "Compressive strain of the strut"),
    "sigma_d": Step(STRESS, "σ_d", "Compressive stress in the strut"),
    "sigma_r": Step(STRESS, "σ_r", "Tensile stress across the strut"),
    "gamma": Step(RATIO, "γ", "Shear strain at the peak"),
}

CRACK = choice("crack", "Crack stage at which the strut angle freezes", *CRACK_LEVELS)
BETA = Field("beta", "Share of the edge steel that acts in the panel", NUMBER, 0, 1, symbol="β")
STRUT_ANGLE = Field(
    "angle",
    "Strut angle to the member's axis",
    ANGLE,
    radians(2),
    radians(88),
    default_text="the fitted angle",
)

FACTORED_SHEAR = Field("vu", "Factored shear, of either sign", FORCE, symbol="V_u")
FACTORED_MOMENT = Field("mu", "Factored moment, of either sign", MOMENT, symbol="M_u")
DISPLACEMENT = Field("du", "Design displacement at the top of this wall", LENGTH, 1, 20_000, symbol="δ_u")
NEUTRAL_AXIS = Field("c", "Depth of the neutral axis, from ENDS_C", LENGTH, 5, 5_000_000)
EDITION = choice("edition", "Edition of ACI 318", *EDITIONS, default=FIRST_EDITION)
