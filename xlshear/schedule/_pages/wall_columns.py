"""The columns of the sheets Sections and Rows. Workbooks read them by their place, so a new one goes last."""

from xlshear.algebra.frames import at, joined, listed, sentences
from xlshear.algebra.ops import Value, first_of, negate, where
from xlshear.design.bars import STEEL_DENSITY
from xlshear.quantities.units import FORCE, LENGTH, MASS, MOMENT, NUMBER, RATIO, STRESS, TEXT, Quantity
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.frames import (
    BUILDING,
    CODE,
    LABEL,
    ROWS,
    SECTIONS,
    STOREY,
    either_end,
    in_any_section,
    of_both_ends,
)
from xlshear.schedule._building.ratios import shown
from xlshear.schedule._building.walls import Walls, the_walls
from xlshear.schedule._checks.findings import ratios_by_word
from xlshear.schedule._checks.walls import CheckedWalls, checked_walls
from xlshear.schedule._pages.outputs import (
    Definition,
    Output,
    amount,
    names_in,
    names_of_findings,
    ratio,
    with_every_topic,
)


def _rows(walls: Walls, checked: CheckedWalls) -> list[Output]:
    forces, flexure, findings = walls.forces, walls.flexure, checked.findings
    shear, sliding, rho_h, rho_v = (findings[key] for key in ("shear", "sliding", "rho_h", "rho_v"))
    column = findings["column_shear"]
    phi_vn, has_phi_vn = where(column.ready, column.capacity, shear.capacity), shear.ready | column.ready
    read, has_line = walls.section.usable & forces.readable, ROWS.given("line") > 0

    def dc(topic: str) -> Output:
        return ratio(f"dc_{topic}", checked.topics[topic].of_rows)

    return [
        Output("wall", "Wall", at(cell("wall"), ROWS.owners[SECTIONS])),
        Output("story", "Storey", at(STOREY, ROWS.owners[SECTIONS])),
        Output("case", "Combination", ROWS.given("case")),
        Output("location", "Location", ROWS.given("location")),
        Output("step", "Step", ROWS.given("step_name")),
        Output("status", "Status", checked.row_verdict.status()),
        Output("seismic", "Seismic", first_of((ROWS.given("seismic"), "yes"), (has_line, "no"), "")),
        amount("pu", "Pu", forces.pu, read, FORCE, "Own Pu, compression positive; the envelope's Vu and Mu"),
        amount("vu", "Vu", forces.vu, read, FORCE),
        amount("mu", "Mu", where(flexure.known, flexure.mu, forces.mu), read, MOMENT),
        amount(
            *("ve", "Ve", shear.demand, walls.shear.has_ve | shear.ready, FORCE),
            "Shear, 18.10.3, 18.10.4, 11.5.4 and 21.2.4",
        ),
        amount("phi", "φ", walls.shear.phi, walls.shear.known),
        amount("phi_vn", "φVn or VRd", phi_vn, has_phi_vn, FORCE),
        dc("shear"),
        Output("rho_h_required", "rho_h required", walls.shear.rho_required, RATIO),
        amount("rho_h_min", "rho_h minimum", rho_h.demand, rho_h.ready, RATIO, "Web steel, 11.6 and 18.10.2.1"),
        amount("rho_v_min", "rho_v minimum", rho_v.demand, rho_v.ready, RATIO),
        dc("steel"),
        amount("phi_vn_sliding", "φVn or VRd", sliding.capacity, sliding.ready, FORCE, "Sliding, 22.9"),
        dc("sliding"),
        amount("phi_pn", "φPn,max", walls.curves.phi_pn, flexure.known, FORCE, "Axial, 22.4"),
        dc("axial"),
        amount("phi_mn", "φMn at Pu", flexure.phi_mn, flexure.known, MOMENT, "Flexure, 22.2, 21.2.2"),
        dc("flexure"),
        ratio(
            "dc_boundary",
            shown(forces.readable & walls.shear.in_earthquake, checked.topics["boundary"].ratio),
            "18.10.6",
        ),
        Output("line", "Row of Forces", shown(has_line, ROWS.given("line")), NUMBER, " "),
        *_across(walls, checked),
    ]


def _across(walls: Walls, checked: CheckedWalls) -> list[Output]:
    found, topic = walls.out_of_plane, checked.topics["out_of_plane"]
    simplified, _, bending, shear = topic.findings
    read = found.checked & walls.forces.readable
    return [
        amount("m2", "M2", found.m2, read, MOMENT, topic.topic.heading),
        amount("phi_pn_simplified", "φPn, simplified", found.phi_pn, simplified.ready, FORCE),
        amount("delta", "δ", found.delta, bending.ready),
        amount("mc", "Mc", found.m_c, bending.ready, MOMENT),
        amount("phi_mn_out_of_plane", "φMn at Pu", found.bending.design, bending.ready, MOMENT),
        amount("v3", "V3", found.vu, read & found.has_shear, FORCE),
        amount("phi_vc", "φVc", found.shear.design, shear.ready, FORCE),
        ratio("dc_out_of_plane", topic.of_rows),
    ]


def _as_checked(walls: Walls) -> list[Output]:
    section, wall, design = walls.section, walls.section.wall, walls.design_shear
    kind = first_of(
        (negate(section.usable) | section.cells.lacks["special"], ""),
        (section.is_column, "pier like a column"),
        (section.is_wall_pier, "wall pier"),
        (section.special, "special wall"),
        (section.class_m, "class M"),
        "ordinary wall",
    )
    amplified = section.has_section & walls.pier.is_amplified & design.known
    critical = where(amplified, at(STOREY, walls.pier.critical), "")
    return [
        Output("kind", "Kind", kind, TEXT, "As checked"),
        Output("entry", "Row of Walls", shown(cell("entry") > 0, cell("entry")), NUMBER),
        amount("hw", "hw", wall.hw, section.has_shear, LENGTH),
        amount("lw", "lw", wall.lw, section.has_section, LENGTH),
        amount("tw", "tw", wall.tw, section.has_section, LENGTH),
        amount("fc", "fc", wall.fc, section.has_section, STRESS),
        amount("rho_h", "rho_h", wall.rho_h, section.has_shear, RATIO),
        amount("rho_v", "rho_v", wall.rho_v, section.has_flexure, RATIO),
        amount("rho_b", "rho_b, end 1", wall.rho_b, section.has_flexure, RATIO),
        amount("rho_b_2", "rho_b, end 2", wall.rho_b_2, section.has_flexure, RATIO),
        amount("tb_1", "Effective tb, end 1", wall.tb, section.has_flexure & section.flanged, LENGTH),
        amount("tb_2", "Effective tb, end 2", wall.tb_2, section.has_flexure & section.flanged, LENGTH),
        Output("critical", "Critical storey", critical, TEXT, "Amplification, 18.10.3"),
        amount("overstrength", "Ωv", design.overstrength, amplified),
        amount("dynamic", "ωv", design.dynamic, amplified),
        amount("amplification", "Ve/Vu", design.amplification, amplified),
    ]


def _strengths(checked: CheckedWalls) -> list[Output]:
    columns = []
    for key in ("shear", "group", "steel", "sliding", "axial", "flexure"):
        found = checked.topics[key]
        columns.append(ratio(f"dc_{key}", found.ratio, found.topic.heading))
        columns += [Output(f"case_{key}", "Combination", found.case)] * (key not in ("group", "steel"))
    return columns


def _boundaries(walls: Walls, checked: CheckedWalls) -> list[Output]:
    found, pier, topic = walls.boundaries, walls.pier, checked.topics["boundary"]

    def of_ends(key: str, header: str, value: Value, only: Value, quantity: Quantity) -> list[Output]:
        pairs = zip(of_both_ends(value), of_both_ends(only), strict=True)
        return [amount(f"{key}_{end}", f"{header}, end {end}", *pair, quantity) for end, pair in enumerate(pairs, 1)]

    method = joined(where(found.any_needed, "yes", "no"), where(pier.by_displacement, ", by c", ", by stress"))
    at_hinge, solved = found.checked & pier.by_displacement & pier.is_critical, (found.c > 0) & found.checked
    return [
        Output("boundary", "Needed", where(found.checked, method, ""), TEXT, topic.topic.heading),
        Output("case_boundary", "Combination", where(found.checked, at(LABEL, found.row), "")),
        *of_ends("stress", "Stress/fc", found.by_stress.stress, solved, NUMBER),
        *of_ends("c", "c", found.c, solved, LENGTH),
        amount("c_limit", "Limit of c", found.c_limit, at_hinge, LENGTH),
        amount("height", "Height", found.hinge.height, at_hinge & found.any_needed, LENGTH),
        *of_ends("length", "Length", found.length, found.needed, LENGTH),
        *of_ends("width", "Width", found.least_width, checked.findings["width"].made, LENGTH),
        amount("dc_drift", "D/C, drift", ratios_by_word([topic])["boundary drift"], at_hinge & found.any_needed),
        ratio("dc_boundary", topic.ratio),
        ratio("dc_ds60", checked.topics["ds60"].ratio, checked.topics["ds60"].topic.heading),
    ]


def _detailing(walls: Walls, checked: CheckedWalls) -> list[Output]:
    found, topic = walls.detailing, checked.topics["detailing"]
    needed = listed(
        (either_end(found.hooped), "confining hoops"),
        (found.is_column, "hoops throughout"),
        (either_end(found.tied | found.plainly_tied) & negate(found.tied_throughout), "ties"),
        (found.tied_throughout, "ties throughout"),
        (found.needs_hooks | found.needs_pier_hoops, "hooks"),
    )
    return [
        Output("transverse", "The ends need", where(found.checked, needed, ""), TEXT, topic.topic.heading),
        amount("s_h_max", "Largest s_h", found.s_h_max, found.checked & negate(found.is_column), LENGTH),
        amount("s_v_max", "Largest s_v", found.s_v_max, found.checked & negate(found.is_column), LENGTH),
        ratio("dc_detailing", topic.ratio),
    ]


def _sections(walls: Walls, checked: CheckedWalls) -> list[Output]:
    steel, per_area = walls.steel, STEEL_DENSITY * walls.section.levels.height
    eurocode = walls.eurocode
    return [
        Output("wall", "Wall", cell("wall")),
        Output("story", "Storey", where(cell("is_top"), joined(STOREY, " (top)"), STOREY)),
        Output("status", "Status", checked.verdict.status()),
        ratio("dc", checked.dc, "Largest of the strengths"),
        Output("case", "Combination", where(checked.dc != "", at(LABEL, checked.row), "")),
        *_as_checked(walls),
        *_strengths(checked),
        *_boundaries(walls, checked),
        *_detailing(walls, checked),
        amount("extra_tension", "Extra tension", eurocode.extra_tension, eurocode.checked, FORCE, "Eurocodes"),
        *(
            amount(f"mass_{part}", part.capitalize(), per_area * area, steel.known, MASS, heading)
            for (part, area), heading in zip(steel.by_part.items(), ("Steel, without laps", "", ""), strict=True)
        ),
        Output("notes", "Warnings", checked.warnings, TEXT, "These change no status"),
        Output("assumed", "Assumed", checked.assumed, TEXT, "For blank cells"),
        *_joined(walls),
    ]


def _joined(walls: Walls) -> list[Output]:
    stack, whole = walls.section.stack, walls.pier.whole
    amplified = walls.section.has_section & walls.pier.is_amplified & walls.design_shear.known
    return [
        Output("stands_on", "Stands on", stack.stands_on, TEXT, "The whole wall, through its labels"),
        Output("carries", "Carries", stack.carries),
        amount("hwcs", "hwcs", whole.hwcs, amplified, LENGTH),
        amount("storeys", "Storeys", whole.storeys, amplified & (whole.storeys > 0)),
        amount("drift", "du/hwcs", whole.du / whole.hwcs, amplified & (whole.du > 0), RATIO),
    ]


def _taken_as_planar() -> Value:
    tables = joined(where(BUILDING.given("has_model"), "", "Pier Section Properties and "), "Wall Property Definitions")
    words = joined("The piers were taken as planar: to find those of several legs, add ETABS' ", tables)
    return where(BUILDING.given("tells_legs") | BUILDING.given("by_cut"), "", words)


def wall_definition() -> Definition:
    walls, checked = the_walls(), checked_walls()
    topics, verdict = checked.topics.values(), checked.verdict
    words = "Some checks pass at the safe bound of a blank cell: see the column Assumed"
    at_a_bound = where(in_any_section(checked.passes_at_a_bound), words, "")
    return Definition(
        sections=with_every_topic(_sections(walls, checked), topics),
        rows=with_every_topic(_rows(walls, checked), topics, by_row=True),
        ranking=verdict.ranking(checked.dc),
        overall=verdict.overall(sentences(_taken_as_planar(), at_a_bound, CODE.says(lambda code: code.remark))),
        names=names_in(walls.section.cells, names_of_findings(topics), verdict, *reversed(walls)),
        mapped="shear, sliding, axial load and flexure, in plane and out of it",
    )
