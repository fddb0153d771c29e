"""Equations for sliding along a joint, in N, mm and MPa."""
