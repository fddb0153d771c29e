"""What a wall's OK is limited to, and what was taken for the cells that were left blank."""

from xlshear.algebra.frames import any_of
from xlshear.algebra.ops import ROUNDING, Value, negate
from xlshear.schedule._building.cells import cell, some
from xlshear.schedule._building.frames import BUILDING, ITS_ENVELOPES
from xlshear.schedule._building.steel import SYMMETRIC
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._checks.bounds import COVER_ASSUMED
from xlshear.schedule._reading.inputs import BLANK, USUAL_SETTINGS
from xlshear.schedule._reading.subjects import BEAMS, WALLS

LEFT_TO_THE_DRAWINGS = {
    WALLS: "Left to the drawings: splices and development, the hooks and overlap of hoops, crossties in the hinge's "
    "web, hoops into footings and past piers, cover for exposure and fire, and the slab's concrete.",
    BEAMS: "Left to the drawings: the anchorage of the bars in the walls, splices, the hooks of hoops, and cover.",
}


def limits(walls: Walls) -> dict[str, Value]:
    """Each stands in brackets after OK, where it holds."""
    given, forces, covered = BUILDING.given, walls.forces, walls.out_of_plane.covered
    by_displacement = walls.boundaries.checked & walls.pier.by_displacement
    by_stress = walls.boundaries.checked & negate(walls.pier.by_displacement)
    looser = {
        name: by_displacement & (given(name) * ROUNDING < USUAL_SETTINGS[name]) for name in ("floor", "multiplier")
    }
    looser["share"] = by_stress & (given("share") > USUAL_SETTINGS["share"] * ROUNDING)
    return {
        "strength only": negate(given("detailing")),
        "in plane": negate(covered),
        "no biaxial": covered & any_of((forces.mu > 0) & (forces.m_across > 0), *ITS_ENVELOPES),
        **{f"{name} is looser than the code's": holds for name, holds in looser.items()},
    }


def defaults(walls: Walls) -> dict[str, Value]:
    """What a blank cell was taken to say, wherever that can change a result."""
    section, wall, lacks = walls.section, walls.section.wall, walls.section.cells.lacks
    pairs = list(zip(section.ends, section.placing.layouts, strict=True))
    found = {
        "no end element": cell("lb") == BLANK,
        "end 2 as end 1": SYMMETRIC & (wall.lb > 0),
        "either end in compression": walls.forces.either_end & negate(SYMMETRIC),
        "an end's steel as an even band": some(*((end.lb * end.rho_b > 0) & (bars.count == 0) for end, bars in pairs)),
        COVER_ASSUMED: lacks["cover"] & some(*(bars.count > 0 for _, bars in pairs)),
        "no permanent compression": lacks["permanent"],
        "no limit by omega": section.is_wall_pier & negate(section.is_column) & lacks["omega"],
        "k of 1": walls.out_of_plane.checked & lacks["k"],
        "no slenderness, for want of hu": BUILDING.given("out_of_plane")
        & negate(walls.out_of_plane.checked)
        & lacks["hu"],
    }
    return {words: walls.curves.has_flexure & holds for words, holds in found.items()}
