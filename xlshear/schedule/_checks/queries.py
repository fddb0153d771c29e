"""What keeps a wall from OK without failing it, and the warnings, which change no status."""

from xlshear._codes.aci318_19.piers import is_narrow
from xlshear.algebra.frames import at, listed, total
from xlshear.algebra.ops import ROUNDING, Value, maximum, minimum, negate, where
from xlshear.quantities._members import changed
from xlshear.schedule._building.cells import cell, some
from xlshear.schedule._building.frames import BUILDING, CODE, ROWS, SECTIONS, either_end, of_both_ends
from xlshear.schedule._building.sections import Section
from xlshear.schedule._building.walls import Walls
from xlshear.schedule._checks.strength import lacks_other_segments
from xlshear.schedule._reading.inputs import AUTO
from xlshear.slender import screening

_ALIKE = 1.02  # two lengths within this ratio are the same length, typed twice
_FEWEST_ROWS_TO_JUDGE_THE_SIGN = 4
_NEGLIGIBLE_SHEAR = 0.03  # times √fc Acv: a quarter of what the concrete carries


def on_equivalent_thickness(section: Section) -> Value:
    """ETABS spreads the area of all the legs over the pier's width, which overstates the web."""
    lw, tw = section.wall.lw, section.wall.tw
    whole_width = lw * _ALIKE > cell("model_lw")
    as_thick = (tw * _ALIKE > cell("model_tw")) & (whole_width | (tw < _ALIKE * cell("model_tw")))
    return cell("several_legs") & section.cells.has("tw") & as_thick


def copies_flange(section: Section) -> Value:
    """tb is tw where it is auto, so the same word for a different end 2 is probably meant in that way too."""
    first, second = section.ends
    return (cell("tb_2") == AUTO) & (second.lb != first.lb) & (second.lb > 0) & (first.tb > section.wall.tw * ROUNDING)


def hw_is_too_low(walls: Walls) -> Value:
    levels = walls.section.levels
    reach = where(levels.modelled, cell("top"), levels.z) - walls.pier.z_critical
    return CODE.reads("hw") & levels.placed & walls.section.cells.has("hw") & (levels.hw * _ALIKE < reach)


def rows_disagree(walls: Walls) -> Value:
    section, pier = walls.section, walls.pier
    differing = (
        (cell(name) > 0)
        & (at(cell(name), pier.critical) > 0)
        & (getattr(section.of_the_pier, name) != getattr(pier.whole, name))
        for name in ("hwcs", "storeys", "du")
    )
    return section.special & some((cell("critical") == 1) & negate(pier.is_critical | cell("is_top")), *differing)


def doubts(walls: Walls) -> dict[str, Value]:
    """What makes the results suspect: each reads CHECK."""
    section, wall, forces = walls.section, walls.section.wall, walls.forces
    net_load = total(forces.most_p + forces.least_p, 0 * SECTIONS.number)
    in_tension = (net_load < 0) & (ROWS.size >= _FEWEST_ROWS_TO_JUDGE_THE_SIGN)
    # A pier's own axes follow its wall, so a small shear across it is no sign of a wrong direction.
    matters = BUILDING.given("by_cut") | (forces.most_across > _NEGLIGIBLE_SHEAR * wall.root_fc * wall.aw)
    across = matters & (forces.most_across > forces.most_v * ROUNDING)
    return {
        "mostly in tension: wrong sign of compression?": in_tension,
        "the shear across the wall is the larger: wrong direction?": across,
        "several legs or thicknesses: type the web's own tw": on_equivalent_thickness(section),
        "tb_2 is auto, which copies the width of end 1: type it": copies_flange(section),
        "hw is less than the height of its storeys": hw_is_too_low(walls),
        "its rows of Walls disagree on hwcs, storeys, du or critical": rows_disagree(walls),
    }


def missing(walls: Walls) -> dict[str, Value]:
    """What is lacking to describe the wall and its forces: each reads INCOMPLETE, as do the checks' own needs."""
    section, forces = walls.section, walls.forces
    may_be_pier = section.special & section.has_section & is_narrow(section.wall)
    lacks_critical = walls.design_shear.lacks_critical & forces.has_seismic & section.has_flexure
    return {
        **section.cells.missing,
        **walls.pier.missing,
        **dict.fromkeys(("confined", "confined_2"), False),  # their place in the list
        "hu": section.cells.lacks["hu"] & (walls.boundaries.any_needed | may_be_pier | section.class_m),
        "a value in its forces": negate(forces.all_readable),
        "a seismic combination": (section.special | section.class_m) & negate(forces.has_seismic),
        "the critical section's inputs or Bottom forces": lacks_critical,
        "inputs of the other segments": lacks_other_segments(walls),
    }


def uncovered(walls: Walls) -> dict[str, Value]:
    """What needs rules that are not here: each reads NOT COVERED."""
    wall, to_eurocode = walls.section.wall, CODE.has("beyond_its_scope")
    return {
        "a wall pier like a column": walls.section.is_wall_pier & CODE.is_like_a_column(wall),
        **{words: walls.eurocode.checked & holds for words, holds in CODE.beyond_its_scope(wall).items()},
        "lightweight concrete": to_eurocode & (wall.lam < 1),
        "a joint with steel": to_eurocode & (wall.surface == "steel"),
    }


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
        **_screenings(walls, row_of_shear),
    }
    return where(section.usable, listed(*((holds, words) for words, holds in found.items()), separator="; "), "")
