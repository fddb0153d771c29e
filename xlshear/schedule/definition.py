"""The whole schedule, as the columns that it shows. Every route lays out these and no others."""

from functools import cache
from typing import NamedTuple

from xlshear.algebra.frames import any_of, at, joined, listed, or_zero, sentences
from xlshear.algebra.ops import Value, first_of, negate, where
from xlshear.quantities.units import FORCE, LENGTH, MASS, MOMENT, NUMBER, RATIO, STRESS, TEXT, Quantity
from xlshear.schedule import beams
from xlshear.schedule._building.cells import cell
from xlshear.schedule._building.frames import BUILDING, ITS_ROWS, LABEL, ROWS, SECTIONS, STOREY
from xlshear.schedule._reading.subjects import WALLS, Subject
from xlshear.schedule.boundaries import Boundaries, of_both_ends
from xlshear.schedule.curves import Curves
from xlshear.schedule.details import Details
from xlshear.schedule.eurocode import REMARK, Eurocode
from xlshear.schedule.forces import Forces
from xlshear.schedule.sections import Sections
from xlshear.schedule.statuses import Definition, Output, amount, names_in, ratio, shown
from xlshear.schedule.strengths import Strengths
from xlshear.schedule.verdicts import Verdicts


def _rows(s: Sections, f: Forces, curves: Curves, r: Strengths, b: Boundaries, v: Verdicts) -> list[Output]:
    def in_rows(value: Value) -> Value:
        return at(value, ROWS.owners[SECTIONS])

    read = s.usable & f.readable
    return [
        Output("wall", "Wall", in_rows(cell("wall"))),
        Output("story", "Storey", in_rows(STOREY)),
        Output("case", "Combination", ROWS.given("case")),
        Output("location", "Location", ROWS.given("location")),
        Output("step", "Step", ROWS.given("step_name")),
        Output("status", "Status", v.row_status),
        Output("seismic", "Seismic", first_of((ROWS.given("seismic"), "yes"), (ROWS.given("line") > 0, "no"), "")),
        amount("pu", "Pu", f.pu, read, FORCE, "Own Pu, compression positive; the envelope's Vu and Mu"),
        amount("vu", "Vu", f.vu, read, FORCE),
        amount("mu", "Mu", where(r.has_flexure, r.mu, f.mu), read, MOMENT),
        amount("ve", "Ve", r.ve, r.has_ve, FORCE, "Shear, 18.10.3, 18.10.4, 11.5.4 and 21.2.4"),
        amount("phi", "φ", r.phi, r.has_shear & negate(s.eurocode)),
        amount("phi_vn", "φVn or VRd", r.phi_vn, r.has_shear, FORCE),
        ratio("dc_shear", r.dc_shear),
        Output("rho_h_required", "rho_h required", r.rho_required, RATIO),
        amount("rho_h_min", "rho_h minimum", r.rho_h_min, r.has_steel, RATIO, "Web steel, 11.6 and 18.10.2.1"),
        amount("rho_v_min", "rho_v minimum", r.rho_v_min, r.has_steel, RATIO),
        ratio("dc_steel", r.dc_steel),
        amount("phi_vn_sliding", "φVn or VRd", r.phi_sliding, r.has_sliding, FORCE, "Sliding, 22.9"),
        ratio("dc_sliding", r.dc_sliding),
        amount("phi_pn", "φPn,max", curves.phi_pn, r.has_flexure, FORCE, "Axial, 22.4"),
        ratio("dc_axial", r.dc_axial),
        amount("phi_mn", "φMn at Pu", r.phi_mn, r.has_flexure, MOMENT, "Flexure, 22.2, 21.2.2"),
        ratio("dc_flexure", r.dc_flexure),
        ratio("dc_boundary", shown(f.readable & r.quake, b.dc_boundary), "18.10.6"),
        Output("line", "Row of Forces", shown(ROWS.given("line") > 0, ROWS.given("line")), NUMBER, " "),
    ]


def _sections(s: Sections, r: Strengths, b: Boundaries, d: Details, e: Eurocode, v: Verdicts) -> list[Output]:
    def combination(key: str, row: Value, only: Value) -> Output:
        return Output(key, "Combination", where(only, at(LABEL, row), ""))

    def governing(word: str, by_row: Value, clause: str) -> list[Output]:
        worked_out = negate(any_of(by_row == "", *ITS_ROWS)) | (v.worst[word] > 1)
        key = word.split()[-1]
        return [
            ratio(f"dc_{key}", shown(worked_out, v.worst[word]), clause),
            *([combination(f"case_{key}", v.governing[word], worked_out)] if key != "steel" else []),
        ]

    def of_ends(key: str, header: str, value: Value, only: Value, quantity: Quantity) -> list[Output]:
        pairs = zip(of_both_ends(value), of_both_ends(only), strict=True)
        return [amount(f"{key}_{end}", f"{header}, end {end}", *pair, quantity) for end, pair in enumerate(pairs, 1)]

    amplified = s.has_section & s.cantilever & r.has_amplification
    by_c = b.checked & s.by_displacement
    method = joined(where(b.any_needed, "yes", "no"), where(s.by_displacement, ", by c", ", by stress"))
    each_end = b.c > 0
    at_ends = listed((d.any_hooped, "confining hoops"), (d.any_tied, "ties"), (d.needs_hooks, "hooks"))
    return [
        Output("wall", "Wall", cell("wall")),
        Output("story", "Storey", where(cell("is_top"), joined(STOREY, " (top)"), STOREY)),
        Output("status", "Status", v.status),
        ratio("dc", v.dc, "Largest of the strengths"),
        combination("case", v.row, v.dc != ""),
        Output(
            "kind",
            "Kind",
            first_of(
                (negate(s.usable) | s.cells.lacks["special"], ""),
                (s.is_pier, "wall pier"),
                (s.special, "special wall"),
                (s.class_m, "class M"),
                "ordinary wall",
            ),
            TEXT,
            "As checked",
        ),
        Output("entry", "Row of Walls", shown(cell("entry") > 0, cell("entry")), NUMBER),
        amount("hw", "hw", s.hw, s.has_shear, LENGTH),
        amount("lw", "lw", s.lw, s.has_section, LENGTH),
        amount("tw", "tw", s.tw, s.has_section, LENGTH),
        amount("fc", "fc", s.fc, s.has_section, STRESS),
        amount("rho_h", "rho_h", s.rho_h, s.has_shear, RATIO),
        amount("rho_v", "rho_v", s.rho_v, s.has_flexure, RATIO),
        amount("rho_b", "rho_b, end 1", s.wall.rho_b, s.has_flexure, RATIO),
        amount("rho_b_2", "rho_b, end 2", s.wall.rho_b_2, s.has_flexure, RATIO),
        amount("tb_1", "Effective tb, end 1", s.wall.tb, s.has_flexure & s.flanged, LENGTH),
        amount("tb_2", "Effective tb, end 2", s.wall.tb_2, s.has_flexure & s.flanged, LENGTH),
        Output(
            "critical",
            "Critical storey",
            where(amplified, at(STOREY, s.critical), ""),
            TEXT,
            "Amplification, 18.10.3",
        ),
        amount("overstrength", "Ωv", r.overstrength, amplified),
        amount("dynamic", "ωv", r.dynamic, amplified),
        amount("amplification", "Ve/Vu", r.amplification, amplified),
        *governing("shear", r.dc_shear, "Shear, 18.10.4 and 11.5.4"),
        ratio("dc_group", r.dc_group, "Group"),
        *governing("web steel", r.dc_steel, "Web steel"),
        *governing("sliding", r.dc_sliding, "Sliding, 22.9"),
        *governing("axial", r.dc_axial, "Axial, 22.4"),
        *governing("flexure", r.dc_flexure, "Flexure, 22.2 and 21.2.2"),
        Output("boundary", "Needed", where(b.checked, method, ""), TEXT, "Special boundary elements, 18.10.6"),
        combination("case_boundary", b.row, b.checked),
        *of_ends("stress", "Stress/fc", b.stress, each_end & b.checked, NUMBER),
        *of_ends("c", "c", b.c, each_end & b.checked, LENGTH),
        amount("c_limit", "Limit of c", b.c_limit, by_c & s.is_critical, LENGTH),
        amount("height", "Height", b.height, by_c & s.is_critical & b.any_needed, LENGTH),
        *of_ends("length", "Length", b.length, b.needed, LENGTH),
        *of_ends("width", "Width", b.least_width, b.needed, LENGTH),
        amount("dc_drift", "D/C, drift", or_zero(b.ratios["boundary drift"]), by_c & s.is_critical & b.any_needed),
        ratio("dc_boundary", b.dc_boundary),
        ratio("dc_ds60", b.dc_ds60, "DS 60"),
        Output(
            "transverse", "The ends need", where(d.checked, at_ends, ""), TEXT, "Detailing, 18.10.2, 18.10.6 and 11.7"
        ),
        amount("s_h_max", "Largest s_h", d.widest_h, d.checked, LENGTH),
        amount("s_v_max", "Largest s_v", d.widest_v, d.checked, LENGTH),
        ratio("dc_detailing", d.dc),
        amount("extra_tension", "Extra tension", e.extra_tension, e.checked, FORCE, "Eurocodes"),
        *(
            amount(f"mass_{part}", part.capitalize(), mass, d.weighed, MASS, "Steel, without laps" * (part == "web"))
            for part, mass in d.masses.items()
        ),
        Output("notes", "Warnings", v.notes, TEXT, "These change no status"),
    ]


def _taken_as_planar() -> Value:
    tables = joined(where(BUILDING.given("has_model"), "", "Pier Section Properties and "), "Wall Property Definitions")
    words = joined("The piers were taken as planar: to find those of several legs, add ETABS' ", tables)
    return where(BUILDING.given("tells_legs") | BUILDING.given("by_cut"), "", words)


class Walls(NamedTuple):
    """The parts of the definition."""

    sections: Sections
    forces: Forces
    curves: Curves
    strengths: Strengths
    boundaries: Boundaries
    details: Details
    eurocode: Eurocode
    verdicts: Verdicts


@cache
def parts() -> Walls:
    s = Sections()
    f = Forces(s)
    s.find_critical(f.most_m)
    s.read_the_rest()
    s.mark_usable()
    curves = Curves(s, f)
    r = Strengths(s, f, curves)
    b = Boundaries(s, f, curves, r)
    d, e = Details(s, f, curves, r, b), Eurocode(s, f, r)
    return Walls(s, f, curves, r, b, d, e, Verdicts(s, f, r, b, d, e))


@cache
def definition(subject: Subject = WALLS) -> Definition:
    if subject is not WALLS:
        return beams.definition()
    s, f, curves, r, b, d, e, v = parts()
    names = names_in(s.cells, curves.wall, curves, v, e, d.end, d, b, r, f, s.pier, s.wall, s)
    overall = v.verdict.overall(sentences(_taken_as_planar(), where(s.eurocode, REMARK, "")))
    columns = _sections(s, r, b, d, e, v), _rows(s, f, curves, r, b, v)
    return Definition(*columns, v.verdict.ranking(v.dc), overall, names, "shear, sliding, axial load and flexure")
