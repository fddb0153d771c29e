"""The checks of coupling beams, and their status."""

from functools import cache
from typing import NamedTuple

from xlshear.algebra.frames import listed, or_zero
from xlshear.algebra.ops import ROUNDING, Value, maximum, negate, where
from xlshear.design.bars import area_of
from xlshear.mechanics.materials import grade
from xlshear.quantities._members import changed
from xlshear.quantities.units import AREA, FORCE, LENGTH, MOMENT, RATIO
from xlshear.schedule._building.beams import Beams, the_beams
from xlshear.schedule._building.cells import some
from xlshear.schedule._building.frames import CODE
from xlshear.schedule._building.ratios import NO_CAPACITY, over, shown
from xlshear.schedule._checks.check import Check, Topic, forbidden
from xlshear.schedule._checks.findings import TopicFindings, find, ratios_by_word, worst_of
from xlshear.schedule._checks.materials import concrete
from xlshear.schedule._checks.statuses import Verdict, failing, named, refusal
from xlshear.schedule._reading.inputs import UNKNOWN

_OF_THE_STEEL = ("bw", "fc", "bar", "count", "fy")


def shear(beams: Beams) -> Topic:
    beam, lacking = beams.beam, beams.cells.lacking
    # The shear of the hinges acts over the whole span, so the wider spacing counts.
    sparse = changed(beam, sv=where(beams.has_middle, maximum(beam.s_t, beam.s_mid), beam.s_t))
    checks = (
        Check(
            *("diagonal", "Shear of a diagonal beam", "shear"),
            rule="diagonal_strength",
            demand=beam.vu,
            capacity=CODE.diagonal_strength(beam)["phi_vn"],
            quantity=FORCE,
            applies=beams.diagonal,
            needs=lacking(*_OF_THE_STEEL, "h", "angle"),
        ),
        Check(
            *("conventional", "Shear of a conventional beam", "shear"),
            rule="conventional_strength",
            demand=CODE.beam_design_shear(beam)["ve"],
            capacity=CODE.conventional_strength(sparse)["phi_vn"],
            quantity=FORCE,
            applies=beams.conventional,
            needs=lacking(*_OF_THE_STEEL, "d", "h", "ln", "bar_t", "s_t", "legs", "fyt", "gravity")
            | {"s_mid": beams.cells.missing["s_mid"]},
        ),
    )
    return Topic("shear", "Shear, 18.10.7.4 and 18.6.5", checks, is_strength=True)


def flexure(beams: Beams) -> Topic:
    check = Check(
        *("flexure", "Flexure", "flexure"),
        rule="beam_flexure",
        demand=beams.row.mu,
        capacity=(phi_mn := CODE.beam_flexure(beams.row, beams.conventional)["phi_mn"]),
        quantity=MOMENT,
        applies=beams.conventional,
        ratio=where(phi_mn > 0, over(beams.row.mu, phi_mn), NO_CAPACITY),
        needs=beams.cells.lacking(*_OF_THE_STEEL, "d", "h"),
    )
    return Topic("flexure", "Flexure, 22.2", [check], is_strength=True)


def _of_a_diagonal_beam(beams: Beams) -> list[Check]:
    beam, lacking, fewest = beams.beam, beams.cells.lacking, CODE.fewest_diagonal_bars()
    hoops, core = CODE.section_hoops(beam), ("h", "bw", "cover")
    sides = (hoops["core_1"], beam.legs), (hoops["core_2"], beam.legs_level)
    gaps = (where(legs < 2, UNKNOWN, (side - beam.bar_t) / maximum(legs - 1, 1)) for side, legs in sides)
    return [
        *(
            Check(
                *(name, label, "bars of a diagonal"),
                rule="fewest_diagonal_bars",
                demand=fewest[name],
                capacity=getattr(beam, name),
                applies=beams.diagonal,
                needs=lacking(name),
            )
            for name, label in (("count", "Bars of a diagonal"), ("layers", "Layers of a diagonal"))
        ),
        Check(
            *("hoop_area", "Area of a hoop's leg", "hoop area"),
            rule="section_hoops",
            demand=maximum(hoops["a_upright"] / beam.legs, hoops["a_level"] / beam.legs_level),
            capacity=area_of(beam.bar_t),
            quantity=AREA,
            applies=beams.confined_whole,
            needs=lacking(*core, "fc", "fyt", "bar_t", "s_t", "legs", "legs_level"),
        ),
        Check(
            *("leg_spacing", "Spacing of the legs", "leg spacing"),
            rule="widest_legs",
            demand=maximum(*gaps),
            capacity=CODE.widest_legs(beam.us),
            quantity=LENGTH,
            applies=beams.confined_whole,
            needs=lacking(*core, "legs", "legs_level"),
        ),
        Check(
            *("diagonal_hoops", "Spacing of the hoops", "hoop spacing"),
            rule="diagonal_hoop_spacing",
            demand=beam.s_t,
            capacity=CODE.diagonal_hoop_spacing(beam)["s_hoops"],
            quantity=LENGTH,
            applies=beams.confined_whole,
            needs=lacking(*core, "bar", "fy", "s_t"),
        ),
    ]


def _of_a_conventional_beam(beams: Beams) -> list[Check]:
    beam, lacking = beams.beam, beams.cells.lacking
    rho, limits = beam.steel / (beam.bw * beam.d), CODE.beam_steel_limits(beam)
    spacings, of_hoops = CODE.conventional_hoop_spacing(beam), ("bar", "fy", "s_t", "d")
    return [
        *(
            Check(
                *(key, label, "main steel"),
                rule="beam_steel_limits",
                demand=demand,
                capacity=capacity,
                quantity=RATIO,
                applies=beams.conventional,
                needs=lacking(*_OF_THE_STEEL, "d"),
            )
            for key, label, demand, capacity in (
                ("least_steel", "Least main steel", limits["rho_min"], rho),
                ("most_steel", "Most main steel", rho, limits["rho_max"]),
            )
        ),
        *(
            Check(
                *(f"fewest_{name}", label, word),
                rule="fewest_beam_bars",
                demand=CODE.fewest_beam_bars()[name],
                capacity=getattr(beam, name),
                applies=beams.conventional,
                needs=lacking(name),
            )
            for name, label, word in (
                ("count", "Bars on each face", "too few bars"),
                ("legs", "Legs of a hoop", "too few legs"),
            )
        ),
        Check(
            *("width", "Width", "width"),
            rule="least_beam_width",
            demand=CODE.least_beam_width(beam),
            capacity=beam.bw,
            quantity=LENGTH,
            applies=beams.conventional,
            needs=lacking("h", "bw"),
        ),
        Check(
            *("end_hoops", "Spacing of the hoops near the ends", "hoop spacing"),
            rule="conventional_hoop_spacing",
            demand=beam.s_t,
            capacity=spacings["s_hoops"],
            quantity=LENGTH,
            applies=beams.conventional,
            needs=lacking(*of_hoops),
        ),
        Check(
            *("middle_hoops", "Spacing of the hoops between", "hoop spacing"),
            rule="conventional_hoop_spacing",
            demand=beam.s_mid,
            capacity=spacings["s_between"],
            quantity=LENGTH,
            applies=beams.has_middle,
            needs=lacking(*of_hoops, "s_mid"),
        ),
    ]


def detailing(beams: Beams) -> Topic:
    checks = [*_of_a_diagonal_beam(beams), *_of_a_conventional_beam(beams)]
    return Topic("detailing", "Detailing", checks, beams.usable, negate(some(*beams.cells.missing.values())))


def kind_and_concrete(beams: Beams) -> Topic:
    beam, allowed = beams.beam, CODE.allowed_kind(beams.beam, beams.beam.lam)["kind"]
    kinds = [
        Check(
            *(f"must_be_{other}", f"A {kind} beam is allowed", f"must be {other}"),
            rule="allowed_kind",
            applies=applies,
            needs=beams.cells.lacking("ln", "h", "bw", "fc"),
            ratio=forbidden(allowed == other),
        )
        for kind, other, applies in (
            ("conventional", "diagonal", beams.conventional),
            ("diagonal", "conventional", beams.diagonal),
        )
    ]
    return Topic("materials", "", [*kinds, *concrete(beam, maximum(beam.fy, beam.fyt), True, beams.has("fc"))])


TOPICS = (shear, flexure, detailing, kind_and_concrete)  # in the order in which a status names them


class CheckedBeams(NamedTuple):
    topics: dict[str, TopicFindings]
    verdict: Verdict
    dc: Value  # the largest of the strengths


@cache
def checked_beams() -> CheckedBeams:
    beams = the_beams()
    topics, beam = [find(topic(beams)) for topic in TOPICS], beams.beam
    uncovered = {
        "coupling beams to the Eurocodes": negate(CODE.has("allowed_kind")),
        "hoops round each diagonal": beams.diagonal & negate(beams.confined_whole),
        "conventional bars above Grade 550": beams.conventional & (beam.fy > grade(80, beam.us) * ROUNDING),
        "a compression above 0.1 fc Ag": beams.conventional
        & beams.has("fc", "bw", "h")
        & (beam.axial > CODE.largest_beam_compression(beam) * ROUNDING),
    }
    verdict = Verdict(
        refused=refusal("beam", beams.cells, beams.faults),
        doubts=named({"the angle is steeper than the diagonals can fit": beams.too_steep}),
        failed=listed(*failing(ratios_by_word(topics))),
        incomplete=named(
            beams.cells.missing | {"a value in its forces": negate(beams.all_readable) | beams.lacks_axial}
        ),
        uncovered=named(uncovered),
    )
    strengths = [each.ratio for each in topics if each.topic.is_strength]
    dc = shown(some(*(each != "" for each in strengths)), worst_of(map(or_zero, strengths)))
    return CheckedBeams({each.topic.key: each for each in topics}, verdict, dc)
