"""Stage 3: every check as one declaration, and the status that they add up to."""
