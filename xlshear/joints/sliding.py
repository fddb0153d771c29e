"""Sliding strength, after Santos (2024), 4.2.2, with the codes' upper limits added."""

from xlshear.algebra.ops import Steps, Value, minimum, otherwise, pick, where
from xlshear.joints.joint import Joint
from xlshear.mechanics.caps import capped
from xlshear.mechanics.friction import (
    MONOLITHIC_FRICTION,
    rough_stress_limit,
    smooth_stress_limit,
    usable_yield,
)


def _aci_friction(surface: Value) -> Value:
    return pick(surface, monolithic=MONOLITHIC_FRICTION, rough=1.0, smooth=0.6, steel=0.7)


def aci(j: Joint) -> Steps:
    mu = _aci_friction(j.surface)
    fy_used = usable_yield(j.fy, j.us)
    interlocked = (j.surface == "monolithic") | (j.surface == "rough")
    tau_max = where(interlocked, rough_stress_limit(j.fc, j.us), smooth_stress_limit(j.fc, j.us))
    steps = {"mu": mu, "fy_used": fy_used, "tau_max": tau_max}
    return steps | capped(mu * (j.avf * fy_used + j.axial), tau_max * j.area, "shear friction")


def csa(j: Joint) -> Steps:
    cohesion = pick(j.surface, smooth=0.25, rough=0.5)
    mu = pick(j.surface, smooth=0.6, rough=1.0)
    strength = cohesion * j.area + mu * j.clamping
    return {"cohesion": cohesion, "mu": mu} | capped(strength, 0.25 * j.fc * j.area, "cohesion and friction")


def ec2_surface(surface: Value) -> tuple[Value, Value]:
    """Its factors of cohesion and friction."""
    return pick(surface, smooth=0.20, rough=0.40, indented=0.50), pick(surface, smooth=0.6, rough=0.7, indented=0.9)


def ec2(j: Joint, c: Value = None, ft: Value = None) -> Steps:
    usual, mu = ec2_surface(j.surface)
    fct = otherwise(ft, 0.21 * j.fc ** (2 / 3))
    cohesion = where(j.axial < 0, 0, otherwise(c, usual) * fct)
    strength = cohesion * j.area + mu * j.clamping
    v_max = 0.3 * (1 - j.fc / 250) * j.fc * j.area
    return {"fct": fct, "cohesion": cohesion, "mu": mu} | capped(strength, v_max, "cohesion and friction")


def jgj(j: Joint) -> Steps:
    return {"vn": 0.6 * j.clamping, "governs": "shear friction"}


def nzs(j: Joint) -> Steps:
    mu = _aci_friction(j.surface)
    return {"mu": mu} | capped(mu * j.clamping, minimum(0.2 * j.fc, 8) * j.area, "shear friction")
