"""Equations for walls, in N, mm, MPa and radians."""
