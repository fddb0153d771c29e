"""Each row of forces across the wall: its slenderness, and its strength in bending and shear."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from xlshear._codes.aci318_19.boundary_elements import is_wide
from xlshear.algebra.ops import ROUNDING, Value, maximum, minimum, negate, where
from xlshear.quantities._members import changed
from xlshear.quantities.fields import Member
from xlshear.schedule._building.cells import some
from xlshear.schedule._building.forces import Forces
from xlshear.schedule._building.frames import BUILDING, CODE, UNITS
from xlshear.schedule._building.sections import Section

PLACING_INPUTS = ("cover", "bar_h", "bar_v", "curtains")


class Strength(NamedTuple):
    """Bars that are not placed are at mid-thickness, unless the row would fail even with them at the faces."""

    design: Value
    is_at_a_bound: Value


class OutOfPlane(NamedTuple):
    # Of each section.
    covered: Value  # the table has both forces across the wall, and they act on its web
    checked: Value
    has_shear: Value
    slender: Value
    p_c: Value
    largest_load: Value
    phi_pn: Value
    # Of each row.
    pu: Value  # the web's share
    m2: Value
    vu: Value
    simplified: Value  # it passes by that method, and so needs no other
    delta: Value
    m_c: Value
    bending: Strength
    shear: Strength


def _insets(section: Section) -> tuple[Value, Value, tuple[Value, Value]]:
    """Of the outer curtains, of all the web's steel, and of each end's. What is not placed is at mid-thickness."""
    middle, placing, is_placed = section.wall.tw / 2, section.placing, section.cells.has(*PLACING_INPUTS)

    def mean(inset: Value, share_at_the_faces: Value) -> Value:
        return middle - share_at_the_faces * maximum(middle - inset, 0)

    curtain = where(
        is_placed & (section.curtains > 1), minimum(placing.outside_the_web + section.vertical.bar / 2, middle), middle
    )
    first, second = (
        mean(inset, where(section.cells.has("cover") & (layout.count > 0), layout.on_long_faces, 0))
        for inset, layout in zip(placing.insets, placing.layouts, strict=True)
    )
    return curtain, mean(curtain, 2 / maximum(section.curtains, 2)), (first, second)


def find_out_of_plane(section: Section, forces: Forces) -> OutOfPlane:
    wall, given = section.wall, BUILDING.given
    is_on = given("out_of_plane") & CODE.has("magnified_moment")
    has_forces = given("has_both_moments") | given("has_both_shears")
    checked = is_on & section.has_flexure & section.cells.describe("hw") & (has_forces | section.cells.has("hu"))
    # A flange takes the forces across the web in its own plane.
    on_the_web = negate(some(*(is_wide(Member(lb=end.lb, tb=end.tb, tw=wall.tw)) for end in section.ends)))
    m2, vu = (where(on_the_web, force, 0) for force in (forces.m_across, forces.v_across))
    curtain, *insets = _insets(section)
    web = Member(units=UNITS, lw=wall.lw, tw=wall.tw, fc=wall.fc, hu=section.levels.longest_hu, k=section.k, m2=m2)
    web = changed(web, **CODE.web_as_rectangle(changed(wall, axial=forces.pu), *insets))

    magnified, slender = CODE.magnified_moment(web, given("beta_dns")), CODE.slenderness_counts(web)
    phi_pn = CODE.simplified_strength(web)["phi_pn"]
    simplified = CODE.suits_simplified_method(web) & (web.axial <= phi_pn * ROUNDING)
    sheared = changed(web, inset=curtain, rho_v=wall.rho_v, curtains=section.curtains)
    is_unplaced = negate(section.cells.has(*PLACING_INPUTS) | section.cells.has("curtains") & (section.curtains == 1))
    outermost = minimum(CODE.least_cover(wall.us), wall.tw / 2)

    def strength(demand: Value, as_placed: Value, at_the_faces: Callable[[Value], Value]) -> Strength:
        in_doubt = is_unplaced & (demand > as_placed)
        at_best = at_the_faces(in_doubt)
        is_hopeless = in_doubt & (demand > at_best * ROUNDING)
        return Strength(where(is_hopeless, at_best, as_placed), is_unplaced & negate(is_hopeless))

    def bending(placed: Member, wanted: Value = True) -> Value:
        return CODE.weak_axis_strength(placed, checked & forces.readable & negate(simplified) & wanted)["phi_mn"]

    def shear(placed: Member) -> Value:
        return CODE.shear_across(placed, wall.lam)["phi_vn"]

    return OutOfPlane(
        covered=is_on & on_the_web & given("has_both_moments") & given("has_both_shears"),
        checked=checked,
        has_shear=checked & on_the_web & given("has_both_shears"),
        slender=slender,
        p_c=magnified["p_c"],
        largest_load=CODE.largest_stable_load(magnified["p_c"]),
        phi_pn=phi_pn,
        pu=web.axial,
        m2=m2,
        vu=vu,
        simplified=simplified,
        delta=magnified["delta"],
        m_c=magnified["m_c"],
        bending=strength(magnified["m_c"], bending(web), partial(bending, changed(web, inset=outermost))),
        shear=strength(vu, shear(sheared), lambda _: shear(changed(sheared, inset=outermost))),
    )
