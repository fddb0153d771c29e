"""Stage 4: what is shown. The columns and a wall's page are made from the checks."""
