"""What xlshear is timed against. These are written apart from the product, on purpose."""

import math
from typing import Any

import numpy as np


def bare_chet(
    hw: Any,
    lw: Any,
    tw: Any,
    fc: Any,
    rho_h: Any,
    fyh: Any,
    rho_v: Any,
    fyv: Any,
    axial: Any,
    lb: Any,
    tb: Any,
    rho_b: Any,
    fyb: Any,
) -> Any:
    """`chet` in kN, as plain numpy with no checks and no unit systems."""
    hb = np.where(lb > 0, lb, 0.1 * lw)
    bb = np.where(lb > 0, tb, tw)
    tie = np.where(lb > 0, rho_b * lb * tb * fyb, rho_v * fyv * tw * hb)
    theta = np.arctan(hw / (lw - hb))
    cot = 1 / np.tan(theta)
    strut = fc * tw * (0.25 + 0.85 * axial * 1000 / (tw * lw * fc)) * lw * np.cos(theta)
    both = 1 / (1 / (1.25 * strut) + 1 / (1.99 * (tie + 0.5 * np.sqrt(fc) * bb * hb) * cot))
    return (
        np.minimum(both, 0.85 * strut) + 0.11 * rho_h * fyh * tw * hw + 0.19 * rho_v * fyv * tw * (lw - hb) * cot
    ) / 1000


def step_and_bisect(
    a: float, b: float, d: float, h: float, fc: float, rho_s: float, fy: float, rho_h: float, fyh: float, w: float
) -> float:
    """One corbel's panel shear in kN by the source's method: step the strain, and bisect at each step.

    Steps of 5e-6 in the tensile strain are about the coarsest that stay within 0.5 % at cracking.
    """
    alpha = math.radians(66.52 * (max(a - w / 2, 0) / h + 0.5) ** -0.094)
    s2, c2 = math.sin(alpha) ** 2, math.cos(alpha) ** 2
    ec, fct, best = 4700 * math.sqrt(fc), 0.4 * math.sqrt(fc), 0.0
    for step in range(1, 2001):
        eps_r = 5e-6 * step
        xi = min(5.8 / math.sqrt(fc), 0.9) / math.sqrt(1 + 400 * eps_r)
        sigma_r = ec * eps_r if eps_r <= fct / ec else max(fct * (0.002 - eps_r) / (0.002 - fct / ec), 0)
        low, high = 0.0, 1.0
        for _ in range(20):
            x = (low + high) / 2
            stress = 200_000 * (eps_r * s2 - 0.002 * xi * x * c2)
            steel = rho_h * max(min(stress, fyh), -fyh) + 0.3 * rho_s * max(min(stress, fy), -fy)
            sigma_d = xi * fc * (2 * x - x * x)
            low, high = (low, x) if sigma_d * c2 > sigma_r * s2 + steel else (x, high)
        if high == 1:
            break
        best = max(best, (sigma_d + sigma_r) * math.sqrt(s2 * c2))
    return best * b * d / 1000


def mento_wall() -> Any:
    """mento's ACI 318-19 check of one wall. It also builds a report table, which xlshear does not."""
    from mento import Concrete_ACI_318_19, Forces, MPa, ShearWall, SteelBar, kN, mm

    concrete, steel = Concrete_ACI_318_19(name="C28", f_c=28 * MPa), SteelBar(name="420", f_y=420 * MPa)
    wall = ShearWall(
        concrete=concrete, steel_bar=steel, c_c=25 * mm, thickness=200 * mm, length=3000 * mm, height=3000 * mm
    )
    wall.set_horizontal_rebar(d_b=10 * mm, s=200 * mm)
    wall.set_vertical_rebar(d_b=10 * mm, s=200 * mm)
    return wall.check_shear([Forces(V_z=500 * kN)])
