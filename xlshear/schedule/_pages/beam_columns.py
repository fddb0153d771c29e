"""The columns of the sheet Beam sections. Workbooks read them by their place, so a new one goes last."""

from xlshear.algebra.frames import joined, or_zero
from xlshear.algebra.ops import first_of, where
from xlshear.quantities.units import ANGLE, FORCE, LENGTH, MOMENT, STRESS, TEXT
from xlshear.schedule._building.beams import the_beams
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.frames import BUILDING, CODE, STOREY
from xlshear.schedule._checks.beams import checked_beams
from xlshear.schedule._checks.findings import anywhere, where_it_governs
from xlshear.schedule._pages.outputs import (
    Definition,
    Output,
    amount,
    names_in,
    names_of_findings,
    ratio,
    with_every_topic,
)


def beam_definition() -> Definition:
    beams, (topics, verdict, dc) = the_beams(), checked_beams()
    beam, shear, flexure = beams.beam, topics["shear"], topics["flexure"]
    (diagonal, conventional), (bending,) = shear.findings, flexure.findings
    has_shear, allowed = shear.ratio != "", CODE.allowed_kind(beam, beam.lam)["kind"]
    case = where(or_zero(flexure.ratio) > or_zero(shear.ratio), flexure.case, beams.case_of_shear)
    bent = anywhere(bending.made)
    mu, phi_mn = (where_it_governs(bending, value) for value in (bending.demand, bending.capacity))
    kind = first_of((beams.diagonal, "diagonal"), (beams.conventional, "conventional"), "")
    columns = [
        Output("beam", "Beam", cell("wall")),
        Output("story", "Storey", where(cell("is_top"), joined(STOREY, " (right)"), STOREY)),
        Output("status", "Status", verdict.status()),
        ratio("dc", dc, "Largest of the strengths"),
        Output("case", "Combination", where(dc == "", "", case)),
        Output("kind", "Kind", kind, TEXT, "As checked, 18.10.7"),
        Output("allowed", "Allowed", where(beams.has("ln", "h", "bw", "fc"), allowed, "")),
        amount("entry", "Row of Beams", cell("entry"), cell("entry") > 0),
        *(amount(name, name, getattr(beam, name), beams.has(name), LENGTH) for name in ("ln", "h", "bw")),
        amount("fc", "fc", beam.fc, beams.has("fc"), STRESS),
        amount("vu", "Vu", beam.vu, beams.usable, FORCE, shear.topic.heading),
        amount("mpr", "Mpr", CODE.beam_probable_moment(beam)["mpr"], bent, MOMENT),
        amount("ve", "Ve", where(beams.diagonal, diagonal.demand, conventional.demand), has_shear, FORCE),
        amount("phi_vn", "φVn", where(beams.diagonal, diagonal.capacity, conventional.capacity), has_shear, FORCE),
        ratio("dc_shear", shear.ratio),
        amount("mu", "Mu", mu, bent, MOMENT, flexure.topic.heading),
        amount("phi_mn", "φMn", phi_mn, bent, MOMENT),
        ratio("dc_flexure", flexure.ratio),
        ratio("dc_detailing", topics["detailing"].ratio, topics["detailing"].topic.heading),
        amount("pu", "Pu", where_it_governs(bending, beams.row.axial), bent, FORCE, "With that Mu"),
        amount("angle", "Angle", beam.angle, beams.diagonal & beams.has("angle"), ANGLE, "Diagonals"),
        amount("y", "y", beam.y, beams.diagonal & (beams.has("y") | beams.has("cover", "bar_t", "bar")), LENGTH),
    ]
    return Definition(
        sections=with_every_topic(columns, topics.values()),
        rows=[],
        ranking=verdict.ranking(dc),
        overall=verdict.overall(
            where(BUILDING.given("has_axial"), "", "The forces have no column P, so the axial force was taken as 0")
        ),
        names=names_in(beams.cells, names_of_findings(topics.values()), verdict, beams),
        mapped="shear and flexure",
    )
