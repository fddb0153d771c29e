"""The warnings, which change no status."""

from xlshear.algebra.frames import at, listed
from xlshear.algebra.ops import Value, maximum, minimum, where
from xlshear.quantities._members import changed
from xlshear.schedule._building.cells import cell, some
from xlshear.schedule._building.frames import BUILDING, ROWS, either_end, of_both_ends
from xlshear.schedule._building.sections import Section
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._checks.queries import _ALIKE
from xlshear.slender import screening


def unlike_the_model(section: Section) -> Value:
    pairs = (section.wall.lw, cell("model_lw")), (section.wall.tw, cell("model_tw"))
    return section.levels.modelled & some(*(maximum(*pair) > _ALIKE * minimum(*pair) for pair in pairs))


def c_is_near_its_limit(walls: Walls) -> Value:
    found = walls.boundaries
    near = either_end((found.c < found.c_limit) & (found.c >= 0.9 * found.c_limit))
    return found.checked & walls.pier.by_displacement & walls.pier.is_critical & near


def _screenings(walls: Walls, row: Value) -> dict[str, Value]:
    section, forces = walls.section, walls.forces
    vu, mu, vn = (at(value + 0 * ROWS.number, row) for value in (forces.vu, forces.mu, maximum(walls.shear.vn, 1)))
    loaded = changed(
        section.wall,
        vu=vu,
        mu=mu,
        vn=vn,
        mn=maximum(*walls.flexure.largest_mn),
        c=maximum(*of_both_ends(walls.boundaries.c)),
        confined=minimum(*(end.confined for end in section.ends)),
        axial=forces.most_p,
        axial_limit=BUILDING.given("axial_limit"),
    )
    sideways = screening.out_of_plane(loaded, loaded.confined > 0, BUILDING.given("two_way"))
    found = {
        "likely to fail in shear (Ni and Zhao)": screening.failure_mode(loaded)["warning"] == "shear",
        "prone to compression-shear (Lowes)": screening.compression_shear(loaded)["warning"] == "prone",
        "prone to out-of-plane shear (Niroomandi)": (loaded.axial_limit > 0) & (sideways["warning"] == "prone"),
    }
    return {words: section.has_shear & walls.curves.has_flexure & holds for words, holds in found.items()}


def warnings(walls: Walls, row_of_shear: Value) -> Value:
    section = walls.section
    is_an_l = section.flanged & (section.sides == 1)
    found = {
        "a Max row has no Min, or a Min no Max": walls.forces.has_unpaired,
        "c is within 10 % of its limit": c_is_near_its_limit(walls),
        "L wall: the floors must restrain it, and biaxial bending is not checked": is_an_l,
        "the model's pier has several legs or thicknesses": cell("several_legs"),
        "lw or tw differs from the model's": unlike_the_model(section),
        "hw is less than the height of all that stands in its place": section.levels.all_modelled
        & (section.levels.hw * _ALIKE < section.stack.top - section.levels.z),
        **_screenings(walls, row_of_shear),
    }
    return where(section.usable, listed(*((holds, words) for words, holds in found.items()), separator="; "), "")
