"""The neutral axis that is found piece by piece, against the depth at which its force was worked out."""

import numpy as np

from members import random_inputs
from xlshear.catalogue import CALCULATIONS
from xlshear.engine import sound_member
from xlshear.walls.flexure import section_force, section_neutral_axis, section_of


def test_from_pure_tension_to_the_squash_load():
    calculation = CALCULATIONS["FLEXURE_C"]
    inputs = random_inputs(calculation, 1, 20_000) | {"axial": 0}
    with np.errstate(all="ignore"):
        section = section_of(sound_member(calculation, inputs))
        depth = section.lw * np.exp(np.random.default_rng(1).uniform(np.log(1e-3), np.log(8), 20_000))
        force = section_force(section, depth)
        growing = section_force(section, depth * 1.001) - force > 1e-8 * abs(force)
        found = section_neutral_axis(section, force)
        beyond = section_neutral_axis(section, 1.001 * section_force(section, 1e9 * section.lw))
    assert growing.mean() > 0.8 and np.isnan(beyond).all()
    np.testing.assert_allclose(found[growing], depth[growing], rtol=1e-7)
