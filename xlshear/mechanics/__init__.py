"""Mechanics shared by walls, corbels and joints, in N, mm, MPa and radians."""
