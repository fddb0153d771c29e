"""Stage 1: from ETABS' tables and the engineer's sheets to sorted columns of numbers."""
