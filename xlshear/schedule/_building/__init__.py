"""Stage 2: from those columns to walls and beams, with their forces and strengths, as typed records of symbols."""
