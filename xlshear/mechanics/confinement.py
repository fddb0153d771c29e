"""Concrete confined by hoops, after Saatcioglu and Razvi, as given by Ahumada (2014), 3.5 to 3.11."""

from xlshear.algebra.ops import Steps, Value, minimum, sqrt

PEAK_STRAIN = 0.0025  # of unconfined concrete


def confined(fc: Value, ash: Value, fyt: Value, core: Value, sv: Value, held_spacing: Value) -> Steps:
    pressure = ash * fyt / (core * sv)
    k2 = minimum(0.26 * sqrt(core**2 / (sv * held_spacing * pressure)), 1)
    gain = 6.7 * (k2 * pressure) ** 0.83
    return {"pressure": pressure, "k2": k2, "gain": gain, "fcc": fc + gain, "eps_cc": PEAK_STRAIN * (1 + 5 * gain / fc)}
