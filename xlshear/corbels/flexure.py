"""A corbel's flexural strength at the column face, which limits every shear model."""

from xlshear.algebra.ops import Steps, Value, maximum, minimum, where
from xlshear.algebra.pieces import narrowed, piece_of
from xlshear.algebra.routines import routine
from xlshear.corbels.corbel import Corbel
from xlshear.mechanics.materials import EDGE_STRESS, bar_stress, block_factor


@routine
def corbel_neutral_axis(block_stress: Value, rho_net: Value, fy: Value, rho_h: Value, fyh: Value, dh: Value) -> Steps:
    """c/d."""

    def force(depth: Value) -> Value:
        return block_stress * depth + rho_net * bar_stress(1, depth, fy) + rho_h * bar_stress(dh, depth, fyh)

    kinks = (dh / (1 + fyh / EDGE_STRESS), 1 / (1 + fy / EDGE_STRESS), dh / maximum(1 - fyh / EDGE_STRESS, dh))
    steps = narrowed(lambda wanted, depth: wanted & (force(depth) < 0), kinks, 0, 1)
    piece = piece_of(force, steps["low"], steps["high"])
    return steps | piece._asdict() | {"depth": piece.depth(0)}


def flexure(c: Corbel) -> Steps:
    beta_1 = block_factor(c.fc)
    depth = c.d * corbel_neutral_axis(0.85 * c.fc * beta_1, c.rho_net, c.fy, c.rho_h, c.fyh, c.dh)
    f_tie = -bar_stress(c.d, depth, c.fy)
    f_stirrups = -bar_stress(c.dh * c.d, depth, c.fyh)
    centre = beta_1 * depth / 2
    mn = c.bd * (c.rho_net * f_tie * (c.d - centre) + c.rho_h * f_stirrups * (c.dh * c.d - centre))
    return {
        "beta_1": beta_1,
        "c": depth,
        "f_tie": f_tie,
        "f_stirrups": f_stirrups,
        "mn": mn,
        "vn": (mn - c.nuc * (c.h - c.d)) / c.a,
        "governs": "flexure",
    }


def limited_by_flexure(c: Corbel, shear: Steps) -> Steps:
    """Finish a shear model: the lesser of its `v_shear` and, unless switched off, the flexural strength."""
    bending = flexure(c)
    v_shear, v_flexure = shear["v_shear"], bending.pop("vn")
    return (
        shear
        | bending
        | {
            "v_flexure": v_flexure,
            "vn": where(c.flexure, minimum(v_shear, v_flexure), v_shear),
            "governs": where(c.flexure & (v_flexure < v_shear), "flexure", shear["governs"]),
        }
    )
