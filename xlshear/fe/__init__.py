"""Nonlinear membrane finite elements for walls, after Ahumada (2014), chapters 3 to 7.

In N, mm and MPa, with tension positive. No constant here was fitted to a test.
"""
