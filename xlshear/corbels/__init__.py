"""Equations for corbels, in N, mm, MPa and radians."""
