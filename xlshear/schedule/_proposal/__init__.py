"""Stage 5: the lightest steel that passes the same checks."""
