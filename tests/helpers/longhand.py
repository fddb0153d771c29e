"""The models written out a second time, one member at a time with plain ifs, sharing no code with xlshear.

Inputs are in SI as a sheet takes them, and results in kN.
"""

from math import atan, cos, nan, radians, sin, sqrt, tan

import numpy as np
from scipy.optimize import brentq

from brute_panel import peak_stress

PSI = 0.08304


def clip(x, low, high):
    return min(max(x, low), high)


def beta_1(fc):
    return clip(0.85 - 0.05 * (fc - 28) / 7, 0.65, 0.85)


def section_by_fibres(lw, tw, fc, rho_v=0, fyv=0, lb=0, tb=None, rho_b=0, fyb=0, **_):
    """A function of the neutral axis depth that gives the axial force in N and the moment in N·mm."""
    tb = tb or tw
    edges = np.linspace(lb, lw - lb, 2001)
    depths = np.array([lb / 2, *(edges[1:] + edges[:-1]) / 2, lw - lb / 2])
    areas = np.array([rho_b * lb * tb, *rho_v * tw * np.diff(edges), rho_b * lb * tb])
    yields = np.array([fyb, *[fyv] * 2000, fyb])

    def forces(c):
        steel = areas * np.clip(600 * (c - depths) / c, -yields, yields)
        force, moment = steel.sum(), (steel * (lw / 2 - depths)).sum()
        for start, end, width in ((0, lb, tb), (lb, lw - lb, tw), (lw - lb, lw, tb)):
            end = clip(beta_1(fc) * c, start, end)
            force += 0.85 * fc * width * (end - start)
            moment += 0.85 * fc * width * (end - start) * (lw - start - end) / 2
        return force, moment

    return forces


def wall_moment(axial=0, **wall):
    """c in mm and Mn in N·mm."""
    forces = section_by_fibres(**wall)
    try:
        c = brentq(lambda c: forces(c)[0] - 1000 * axial, 1e-5, 1e9, xtol=1e-10)
    except ValueError:
        return nan, nan
    return c, forces(c)[1]


def wall(key, **given):
    x = {"rho_v": 0, "fyv": 0, "axial": 0, "lb": 0, "rho_b": 0, "fyb": 0, "tb": given["tw"]} | given
    H, L, t, fc, lb, tb, N = x["hw"], x["lw"], x["tw"], x["fc"], x["lb"], x["tb"], 1000 * x["axial"]
    rho_h, rho_v, fyh, fyv, option = x["rho_h"], x["rho_v"], x["fyh"], x["fyv"], x.get
    fixed = option("ends") == "fixed"
    r, s, d = H / L, sqrt(fc), option("d", 0.8 * L)
    m = option("shear_span", H / 2 if fixed else H) / L
    Aw, zw = t * L, L - 2 * lb
    Ag, sigma = t * zw + 2 * lb * tb, N / Aw
    n = sigma / fc
    a_s, ph, pv = (0.25 + 0.85 * n) * L, rho_h * fyh, rho_v * fyv
    Fh, Fv, Fb = ph * t * H, pv * t * zw, x["rho_b"] * lb * tb * x["fyb"]
    flanged = lb > 0 and tb > t
    dw_panel = L - lb if lb else 0.8 * L
    rho_edge = x["rho_b"] * lb * tb / (t * dw_panel)

    def aci():
        alpha = max(0.17 * (1 + N / (3.5 * Ag)), 0) if N < 0 else float(np.interp(r, (1.5, 2), (0.25, 0.17)))
        new = option("edition") == "318-25"
        root = sqrt(min(fc, 82.7)) if new else s
        flange = clip(0.7 * (1 + lb * tb / Aw) ** 2, 1, 1.2) if new and flanged else 1
        concrete = alpha * option("lam", 1) * root
        if option("limit") == "none":
            return (concrete + ph) * Aw
        return (
            min(concrete + rho_h * min(fyh, 690), (0.83 if option("limit") == "segment" else 0.66) * flange * root) * Aw
        )

    def aci14():
        concrete = 0.27 * s * t * d + N * d / (4 * L)
        if m > 0.5:
            concrete = min(concrete, (0.05 * s + (0.1 * s + 0.2 * sigma) / (m - 0.5)) * t * d)
        return min(max(concrete, 0) + rho_h * min(fyh, 420) * t * d, 0.83 * s * t * d)

    def strut_and_tie(alpha):
        hb, bb, Ft = (lb, tb, Fb) if lb else (0.1 * L, t, pv * t * 0.1 * L)
        theta = atan(H / (L - hb))
        strut, tie = fc * t * a_s * cos(theta), alpha * (Ft + 0.5 * s * bb * hb) / tan(theta)
        return min(1 / (1 / (1.25 * strut) + 1 / tie), 0.85 * strut) if strut > 0 else nan, hb, theta

    def chet():
        Vnc, hb, theta = strut_and_tie(option("alpha", 1.99))
        return Vnc + option("kh", 0.11) * Fh + option("kv", 0.19) * pv * t * (L - hb) / tan(theta)

    def chet_mod():
        Vnc, hb, theta = strut_and_tie(option("alpha", 1.45))
        p, q, D = 100 * rho_h + 0.25, 100 * n + 5, 100 * option("drift", np.interp(r, (1, 2), (0.001, 0.002)))
        if q <= 0:
            return nan
        if fixed:
            et = 0.69 * 0.0033 * p**-0.53 * (r + 0.5) ** 0.47 * q**0.25 * D**1.4
            el = 0.0094 * p**-0.17 * (r + 0.5) ** -0.16 * q**-0.35 * D
        else:
            et = 0.69 * 0.0055 * p**-0.44 * D**1.4
            el = 0.0089 * p**-0.25 * (r + 0.5) ** -0.37 * q**-0.34 * D
        fv = clip(2e5 * (el - sigma / (4700 * s)), 0, fyv)
        return Vnc + rho_h * t * H * min(2e5 * et, fyh) + rho_v * t * (L - 2 * hb) * fv / tan(theta)

    def leiva():
        mu, steel = option("ductility", 0), (rho_v * t * zw + 2 * x["rho_b"] * lb * tb) / Aw
        factors = max(1 - 0.25 * m, 0.75) * (0.9 if mu < 1 else 1 - 0.1 * mu)
        return (0.6263 * (1 + 10 * option("moment_ratio", 1) * steel) * factors * s + 0.7 * ph) * t * d

    def hwang():
        theta, C, total = atan(r), min(3.35 / s, 0.52) * fc * t * a_s, -1
        for gamma, F, part in (((2 * r - 1) / 3, Fh, cos(theta)), ((2 / r - 1) / 3, Fv, sin(theta))):
            gamma = clip(gamma, 0, 1)
            K = 1 / (1 - 0.2 * (gamma + gamma**2))
            total += min(1 + (K - 1) * F / (gamma * K * C * part), K) if gamma else 1
        return total * C * cos(theta) if C > 0 else nan

    def sanchez():
        gamma = 0.42 - 0.08 * (100 * x["drift"] if "drift" in x else m)
        return ((gamma * (0.75 + 0.05 * pv) + 0.04 * sigma) * s + max(1 - 0.16 * ph, 0.2) * ph) * Aw

    def gulec():
        if not flanged:
            return min((1.5 * PSI * s * Aw + 0.25 * Fv + 0.4 * Fb + 0.4 * N) / sqrt(r), 10 * PSI * s * Aw)
        Aeff = t * zw + 2 * lb * min(tb, max(H / 2, t))
        return min((0.04 * fc * Aeff + 0.4 * Fv + 0.3 * Fb + 0.35 * N) / sqrt(r), 15 * PSI * s * Ag)

    def kassem():
        c, kh, kv, cap = (0.67, 0.16, 1.74, 1.25) if flanged else (0.44, 0.10, 0.30, 0.83)
        dw = d - a_s / 3
        theta = atan(H / dw)
        terms = (
            (0.95 - fc / 250) * fc * a_s / dw * sin(2 * theta)
            + kh * ph * r
            + kv * (pv if lb else 0.8 * pv) / tan(theta)
        )
        return min(c * terms, cap * s) * t * dw if dw > 0 and a_s > 0 else nan

    def chen():
        lam = 0.1176 if r < 0.6 else 0.79 - 0.09 / r if r <= 1.5 else 0.1176 / (r - 0.5)
        return (0.8 * ph + lam * (0.23333 * n + 0.025) * fc) * t * d

    def adorno():
        A = clip(1.5 - r, 0, 1)
        se = (A * rho_v + (1 - A) * rho_h) * (A * fyv + (1 - A) * fyh)
        if not flanged:
            return (0.35 + 0.068 * fc - 0.08 * fc * r + 0.41 * sigma + 0.47 * se) * Aw + 0.39 * Fb
        return (0.54 + 0.19 * fc - 0.17 * fc * r + 0.45 * N / Ag + 0.39 * se) * t * zw + 0.31 * Fb * min(
            1, max(H / 2, t) / tb
        )

    def ma():
        dw = L - lb - 0.5 * max((0.32 * Fb + N) / (0.59 * fc * t) - lb * tb / t, 0)
        return min((0.32 * Fb + 0.18 * Fv + N / 2) * dw / H + 0.54 * Fh, 1.4 * s * Ag)

    def albayati():
        c, kh, kv, theta = (0.64, 0.30, 0.15, atan(H / (L - lb))) if flanged else (0.26, 0.33, 0.22, atan(r / 0.9))
        return c * (30 / fc) ** (1 / 3) * fc * t * a_s * cos(theta) + kh * Fh + kv * Fv / tan(theta)

    def ntc():
        k = np.interp(r, (1.5, 2), (0.27, 0.8 * 0.3 * (0.2 + 20 * rho_v) if rho_v < 0.015 else 0.8 * 0.16))
        return min(k * sqrt(0.8 * fc) + ph, 0.63 * sqrt(0.8 * fc)) * Aw

    def cirsoc():
        vc = 0.6 * sqrt(max(sigma, 0)) if option("hinge", True) else 0.27 * s + sigma / 4
        if not option("hinge", True) and m > 0.5:
            vc = min(vc, 0.05 * s + (0.1 * s + 0.2 * sigma) / (m - 0.5))
        return min(vc + ph, 0.2 * fc, 1.1 * s, 9) * Aw

    def env8():
        k = clip(m - 0.3, 0, 1)
        return min((0.15 * s * Aw if 1.5 * n > 0.1 else 0) + (k * ph + (1 - k) * pv) * t * d, 0.2 * fc / 1.5 * Aw)

    def is456():
        if r <= 1:
            return min(0.2 * (3 - r) * s + 0.87 * min(ph, pv), 0.17 * fc) * t * d
        return min(max(min(0.2 * (3 - r), 0.045 * (r + 1) / (r - 1)), 0.15) * s + 0.87 * ph, 0.17 * fc) * t * d

    def gb50010():
        concrete = (0.4 * 0.375 * fc**0.55 * t * d + 0.1 * N * Aw / Ag) / (clip(m * L / d, 1.5, 2.2) - 0.5)
        return min(concrete + 0.8 * ph * t * d, 0.25 * fc * t * d)

    def aij():
        nu = 0.7 - fc / 200
        p = min(ph, nu * fc / 2)
        return ((sqrt(r * r + 1) - r) * (nu * fc / 2 - p) + p) * Aw

    def panel():
        alpha = radians(option("angle", ulloa(r, n, option("crack", "half"))))
        return (
            peak_stress(fc, alpha, sigma, rho_v, fyv, option("beta", 0) * rho_edge, x["fyb"]) * t * dw_panel
            if alpha < np.pi / 2
            else nan
        )

    def melo():
        x1, x2, x3 = pv / fc + 0.05, 0.3 * rho_edge * x["fyb"] / fc + 0.05, n + 0.1
        if x3 <= 0:
            return nan
        degrees = 9.81 * (r + 0.5) ** -0.08 * x3**-0.78 if fixed else 13.9 * (r + 0.5) ** -0.13 * x3**-0.67
        if degrees >= 90:
            return nan
        c, sn = cos(radians(degrees)), sin(radians(degrees))
        fct, Ec = 0.4 * s + ph * c * c, 4700 * s

        def xi(er):
            return min(5.8 / s, 0.9) / sqrt(1 + 400 * er)

        def tau(er, ed):
            ratio = ed / (0.002 * xi(er))
            shape = 2 * ratio - ratio**2 if ratio <= 1 else max(1 - ((ratio - 1) / (2 / xi(er) - 1)) ** 2, 0)
            # The lower of its two lines. With very much steel, cracking comes after 0.002 and the second one rises.
            cracked = max(fct * (0.002 - er) / (0.002 - fct / Ec), 0)
            return (xi(er) * fc * shape + min(Ec * er, cracked)) * sn * c

        ed = 0.635 * x1**1.24 * x2**1.22 * c**-2.45 * x3**1.36
        strains = [(fy / 2e5 + ed * c * c) / sn**2 for rho, fy in ((rho_v, fyv), (x["rho_b"], x["fyb"])) if rho]
        yields = [tau(er, ed) for er in strains if ed <= 0.002 * xi(er)]
        crushed = 3.61e-4 * x1**-0.59 * x2**-0.6 * c**3.46 * x3**-0.86
        return (
            max(*(yields or [tau(crushed, 0.002 * xi(crushed))]), tau(fct / Ec, 1.29e-3 * c**-2.56 * x3**1.4))
            * t
            * dw_panel
        )

    short = {
        "barda": lambda: (PSI * (8 - 2.5 * r) * s + sigma / 4 + pv) * t * d,
        "wood": lambda: clip((Fv + 2 * Fb) / 4, 0.5 * s * Aw, 0.83 * s * Aw),
        "gondia": lambda: PSI * (8.29 - 1.14 * r) * s * Aw + (0.68 - 0.38 * r) * ph * Aw + (0.44 - 0.17 * r) * N,
        "unit1050": lambda: min(0.158 * s + ph, 0.3 * fc) * t * d,
        "nc207": lambda: min((0.16 + 0.012 * sigma) * s + ph, 0.25 * fc) * t * d,
        "csa": lambda: min(0.18 * s + ph, 0.25 * fc) * t * d,
        "sp63": lambda: (0.5 * (0.35 + 0.0427 * fc) / 1.3 + ph) * t * d,
        "nzs": lambda: min(
            (0.27 * (0.25 if option("ductile") else 0.5) * s + sigma / 4 + ph) * t * d, min(0.16 * fc, 6) * Aw
        ),
        "flexure": lambda: wall_moment(**x)[1] / (m * L),
    }
    return positive((short | locals())[key]())


def positive(newtons):
    return newtons / 1000 if newtons > 0 else nan


def ulloa(r, n, crack):
    scale, slender, load = {"first": (175.2, 0.605, 4.6), "half": (143.4, 0.54, 1.36), "open": (136.3, 0.53, 1.17)}[
        crack
    ]
    return scale * (r + 5) ** -slender * (n + 1) ** -load


def corbel(key, a, b, d, h, fc, rho_s, fy, rho_h=0, fyh=0, w=0, nuc=0, flexure=True, dh=2 / 3, **options):
    rho_s -= 1000 * nuc / (fy * b * d)
    layers = ((rho_s * b * d, fy, d), (rho_h * b * d, fyh, dh * d))

    def pulls(c):
        return [area * clip(600 * (depth - c) / c, -stress, stress) for area, stress, depth in layers]

    c = brentq(lambda c: sum(pulls(c)) - 0.85 * fc * b * beta_1(fc) * c, 1e-9, d, xtol=1e-12)
    moment = sum(pull * (layer[2] - beta_1(fc) * c / 2) for pull, layer in zip(pulls(c), layers, strict=True))
    bending = (moment - 1000 * nuc * (h - d)) / a
    if key == "flexure":
        return positive(bending)
    if key == "aci":
        tie, stirrups = rho_s * min(fy, 420), rho_h * min(fyh, 420)
        stirrups = min(stirrups, tie / 2) if options.get("cap_stirrups") else stirrups
        stress = min(1.4 * (tie + stirrups), 0.2 * fc, 3.3 + 0.08 * fc, 11)
    elif key == "solanki":
        stress = beta_1(fc) * fc / (4.45 * sqrt(0.81 + (a / d) ** 2))
    elif key == "kriz":
        stress = 6.5 * PSI * sqrt(fc) * (1 - 0.5 ** (d / a)) * (1000 * min(rho_s + rho_h, 0.02)) ** (1 / 3)
    elif key == "russo":
        u, y = rho_s * 2e5 / (4700 * sqrt(fc)), fc / 105
        k = sqrt(u * u + 2 * u) - u
        theta = 2 * atan((sqrt((a / d) ** 2 + 1 - k * k / 4) - 1) / (a / d - k / 2))  # as it was first printed
        stress = 0.8 * (
            k * (0.74 * y**3 - 1.28 * y**2 + 0.22 * y + 0.87) * fc * cos(theta) + 0.65 * rho_h * fyh / tan(theta)
        )
    else:
        clear, crack = max(a - w / 2, 0) / h, options.get("crack", "first")
        scale, power = {"first": (66.52, 0.094), "half": (60.31, 0.124), "open": (57.66, 0.138)}[crack]
        fitted = ulloa(clear, 0, crack) if options.get("fit") == "wall" else scale * (clear + 0.5) ** -power
        stress = peak_stress(
            fc, radians(options.get("angle", fitted)), 0, rho_h, fyh, options.get("beta", 0.3) * rho_s, fy
        )
    return positive(min(stress * b * d, bending) if flexure else stress * b * d)


def joint(key, area, fc, avf, fy, axial=0, surface="smooth", c=None, ft=None):
    F, N = avf * fy, 1000 * axial
    friction = {"monolithic": 1.4, "rough": 1.0, "smooth": 0.6, "steel": 0.7}.get(surface)
    if key == "aci":
        cap = min(0.2 * fc, 3.3 + 0.08 * fc, 11) if friction >= 1 else min(0.2 * fc, 5.5)
        return positive(min(friction * (avf * min(fy, 420) + N), cap * area))
    if key == "csa":
        return positive(min({"smooth": 0.25, "rough": 0.5}[surface] * area + friction * (F + N), 0.25 * fc * area))
    if key == "ec2":
        cohesion, mu = {"smooth": (0.2, 0.6), "rough": (0.4, 0.7), "indented": (0.5, 0.9)}[surface]
        bond = 0 if N < 0 else (cohesion if c is None else c) * (ft or 0.21 * fc ** (2 / 3))
        return positive(min(bond * area + mu * (F + N), 0.3 * (1 - fc / 250) * fc * area))
    return positive(0.6 * (F + N) if key == "jgj" else min(friction * (F + N), min(0.2 * fc, 8) * area))
