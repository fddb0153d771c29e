"""Ahumada's (2014) study walls, as the inputs of a pushover, and wall RW2 of Thomsen and Wallace (1995)."""

from xlshear.fe.layout import Layout
from xlshear.fe.materials import Confinement, Zone


def study(storeys, n=0.05, lw=5000, **changes):
    wall = {"hw": 2500 * storeys, "lw": lw, "tw": 300, "fc": 30, "storeys": storeys, "axial": n * 9 * lw}
    steel = {"rho_h": 0.0025, "fyh": 420, "rho_v": 0.0025, "fyv": 420, "rho_b": 0.025, "fyb": 420, "rho_bh": 0.0069}
    return wall | steel | {"lb": lw / 10, "fcc": 39.6, "eps_cc": 0.00655} | changes


def flag(storeys, lx, **changes):
    return study(storeys, opening="flag", lx=lx, **changes)


def door(at, strips, **changes):
    return study(10, opening="door", lx=1000, door_at=at, strips=strips, **changes)


R, F, D = study(6, mesh="A"), flag(10, 1000), door(2000, 9)
RW2 = Layout(
    *(3810, 1219, Zone(102, 43.7, 0.0033, 448, 0.0033, 448), 378e3),
    *(190, Zone(102, 43.7, 0.01, 448, 0.0293, 434), 190, Confinement(48.5, 0.0039)),
    grid="even",
)
