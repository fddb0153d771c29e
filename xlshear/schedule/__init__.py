"""A building's wall schedule to ACI 318-19: one definition, for Python, the command and the workbooks."""
