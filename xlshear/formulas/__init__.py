"""Equations as Excel formulas and as readable maths."""
