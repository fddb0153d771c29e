"""Design checks to ACI 318-19, in N, mm and MPa."""
