"""Slender and flag walls, after Ahumada (2014), and the screenings of Santos (2024)."""
