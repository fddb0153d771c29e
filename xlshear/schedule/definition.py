"""The whole schedule, as the columns that it shows. Every route lays out these and no others."""

from functools import cache
from typing import NamedTuple

from xlshear.algebra.frames import any_of, at, headed, joined, or_zero, sentences, total
from xlshear.algebra.ops import Value, first_of, negate, where
from xlshear.algebra.symbols import Symbol
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, NUMBER, RATIO, STRESS, TEXT, Quantity
from xlshear.schedule.boundaries import Boundaries, of_both_ends
from xlshear.schedule.cells import cell
from xlshear.schedule.curves import Curves
from xlshear.schedule.forces import Forces
from xlshear.schedule.frames import BUILDING, ITS_ROWS, ROWS, SECTIONS, UNITS
from xlshear.schedule.sections import Sections
from xlshear.schedule.strengths import Strengths, shown
from xlshear.schedule.verdicts import WORDS, Verdicts


class Output(NamedTuple):
    key: str  # its name in Python and in WALL_SCHEDULE
    header: str
    value: Value  # in the user's units
    quantity: Quantity = TEXT
    clause: str = ""  # starts a group of columns


class Definition(NamedTuple):
    sections: list[Output]
    rows: list[Output]
    ranking: dict[str, Value]  # for each section: its status in one word, and how urgent it is
    overall: dict[str, Value]  # the status of the whole building, and how many sections have each word
    names: dict[int, str]  # of the steps, by id


def _amount(key: str, header: str, value: Value, only: Value, quantity: Quantity = NUMBER, clause: str = "") -> Output:
    return Output(key, header, shown(only, value / quantity.size(UNITS)), quantity, clause)


def _ratio(key: str, ratio: Value, clause: str = "") -> Output:
    return Output(key, "D/C", ratio, NUMBER, clause)


def _rows(s: Sections, f: Forces, curves: Curves, r: Strengths, b: Boundaries, v: Verdicts) -> list[Output]:
    def in_rows(value: Value) -> Value:
        return at(value, ROWS.owners[SECTIONS])

    read = s.usable & f.readable
    return [
        Output("wall", "Wall", in_rows(cell("wall"))),
        Output("story", "Storey", in_rows(cell("storey"))),
        Output("case", "Combination", ROWS.given("case")),
        Output("location", "Location", ROWS.given("location")),
        Output("step", "Step", ROWS.given("step_name")),
        Output("status", "Status", v.row_status),
        Output("seismic", "Seismic", where(ROWS.given("seismic"), "yes", "no")),
        _amount("pu", "Pu", f.pu, read, FORCE, "Own Pu, compression positive; the envelope's Vu and Mu"),
        _amount("vu", "Vu", f.vu, read, FORCE),
        _amount("mu", "Mu", where(r.has_flexure, r.mu, f.mu), read, MOMENT),
        _amount("ve", "Ve", r.ve, r.has_ve, FORCE, "Shear, 18.10.3, 18.10.4, 11.5.4 and 21.2.4"),
        _amount("phi", "φ", r.phi, r.has_shear),
        _amount("phi_vn", "φVn", r.phi_vn, r.has_shear, FORCE),
        _ratio("dc_shear", r.dc_shear),
        Output("rho_h_required", "rho_h required", r.rho_required, RATIO),
        _amount("rho_h_min", "rho_h minimum", r.rho_h_min, r.has_steel, RATIO, "Web steel, 11.6 and 18.10.2.1"),
        _amount("rho_v_min", "rho_v minimum", r.rho_v_min, r.has_steel, RATIO),
        _ratio("dc_steel", r.dc_steel),
        _amount("phi_vn_sliding", "φVn", r.phi_sliding, r.has_sliding, FORCE, "Sliding, 22.9"),
        _ratio("dc_sliding", r.dc_sliding),
        _amount("phi_pn", "φPn,max", curves.phi_pn, r.has_flexure, FORCE, "Axial, 22.4"),
        _ratio("dc_axial", r.dc_axial),
        _amount("phi_mn", "φMn at Pu", r.phi_mn, r.has_flexure, MOMENT, "Flexure, 22.2, 21.2.2"),
        _ratio("dc_flexure", r.dc_flexure),
        _ratio("dc_boundary", shown(f.readable & r.quake, b.dc_boundary), "18.10.6"),
        Output("line", "Row of Forces", ROWS.given("line"), NUMBER, " "),
    ]


def _sections(s: Sections, r: Strengths, b: Boundaries, v: Verdicts) -> list[Output]:
    def combination(key: str, row: Value, only: Value) -> Output:
        return Output(key, "Combination", where(only, at(ROWS.given("label"), row), ""))

    def governing(word: str, ratio: Value, clause: str) -> list[Output]:
        worked_out = negate(any_of(ratio == "", *ITS_ROWS)) | (v.worst[word] > 1)
        key = word.split()[-1]
        return [
            _ratio(f"dc_{key}", shown(worked_out, v.worst[word]), clause),
            *([combination(f"case_{key}", v.governing[word], worked_out)] if key != "steel" else []),
        ]

    def of_ends(key: str, header: str, value: Value, only: Value, quantity: Quantity) -> list[Output]:
        pairs = zip(of_both_ends(value), of_both_ends(only), strict=True)
        return [_amount(f"{key}_{end}", f"{header}, end {end}", *pair, quantity) for end, pair in enumerate(pairs, 1)]

    amplified = s.has_section & s.special & r.has_amplification
    by_c = b.checked & s.by_displacement
    method = joined(where(b.any_needed, "yes", "no"), where(s.by_displacement, ", by c", ", by stress"))
    each_end = b.c > 0
    return [
        Output("wall", "Wall", cell("wall")),
        Output("story", "Storey", where(cell("is_top"), joined(cell("storey"), " (top)"), cell("storey"))),
        Output("status", "Status", v.status),
        _ratio("dc", v.dc, "Largest of the strengths"),
        combination("case", v.row, v.dc != ""),
        Output(
            "kind", "Kind", first_of((negate(s.usable), ""), (s.special, "special"), "ordinary"), TEXT, "As checked"
        ),
        Output("entry", "Row of Walls", shown(cell("entry") > 0, cell("entry")), NUMBER),
        _amount("hw", "hw", s.hw, s.has_shear, LENGTH),
        _amount("lw", "lw", s.lw, s.has_section, LENGTH),
        _amount("tw", "tw", s.tw, s.has_section, LENGTH),
        _amount("fc", "fc", s.fc, s.has_section, STRESS),
        _amount("tb_1", "Effective tb, end 1", s.wall.tb, s.has_flexure & s.flanged, LENGTH),
        _amount("tb_2", "Effective tb, end 2", s.wall.tb_2, s.has_flexure & s.flanged, LENGTH),
        Output(
            "critical",
            "Critical storey",
            where(amplified, at(cell("storey"), s.critical), ""),
            TEXT,
            "Amplification, 18.10.3",
        ),
        _amount("overstrength", "Ωv", r.overstrength, amplified),
        _amount("dynamic", "ωv", r.dynamic, amplified),
        _amount("amplification", "Ve/Vu", r.amplification, s.has_section & r.has_amplification),
        *governing("shear", r.dc_shear, "Shear, 18.10.4 and 11.5.4"),
        _ratio("dc_group", r.dc_group, "Group"),
        *governing("web steel", r.dc_steel, "Web steel"),
        *governing("sliding", r.dc_sliding, "Sliding, 22.9"),
        *governing("axial", r.dc_axial, "Axial, 22.4"),
        *governing("flexure", r.dc_flexure, "Flexure, 22.2 and 21.2.2"),
        Output("boundary", "Needed", where(b.checked, method, ""), TEXT, "Special boundary elements, 18.10.6"),
        combination("case_boundary", b.row, b.checked),
        *of_ends("stress", "Stress/fc", b.stress, each_end & b.checked, NUMBER),
        *of_ends("c", "c", b.c, each_end & b.checked, LENGTH),
        _amount("c_limit", "Limit of c", b.c_limit, by_c & s.is_critical, LENGTH),
        _amount("height", "Height", b.height, by_c & s.is_critical & b.any_needed, LENGTH),
        *of_ends("length", "Length", b.length, b.needed, LENGTH),
        *of_ends("width", "Width", b.least_width, b.needed, LENGTH),
        _amount("dc_drift", "D/C, drift", or_zero(b.ratios["boundary drift"]), by_c & s.is_critical & b.any_needed),
        _ratio("dc_boundary", b.dc_boundary),
        _ratio("dc_ds60", b.dc_ds60, "DS 60"),
        Output("notes", "Warnings", v.notes, TEXT, "These change no status"),
    ]


def _overall(v: Verdicts) -> dict[str, Value]:
    counts = {word: at(total(where(v.word == word, 1, 0), 0 * SECTIONS.number), SECTIONS.size) for word in WORDS}
    problem, unused = BUILDING.given("problem"), BUILDING.given("unused")
    faults = sentences(
        where(counts["OK"] == SECTIONS.size, "", "NOT OK"),
        headed("CHECK: no forces for ", unused),
    )
    status = first_of((problem != "", joined("CHECK: ", problem)), (faults == "", "OK"), faults)
    return {
        "status": status,
        "note": headed("In Properties, but with no forces: ", BUILDING.given("unloaded")),
        **counts,
    }


@cache
def definition() -> Definition:
    s = Sections()
    f = Forces(s)
    s.find_critical(f.most_m)
    s.mark_usable()
    curves = Curves(s, f)
    r = Strengths(s, f, curves)
    b = Boundaries(s, f, curves, r)
    v = Verdicts(s, f, r, b)
    names = {id(value): f"lacks {name}" for name, value in (s.cells.lacks | s.missing).items()}
    for holder in (curves.wall, curves, v, b, r, f, s.pier, s.wall, s):
        for name, value in vars(holder).items():
            parts = (
                value.items()
                if isinstance(value, dict)
                else enumerate(value, 1)
                if isinstance(value, tuple | list)
                else [("", value)]
            )
            names |= {id(part): f"{name} {tag}".strip(" _") for tag, part in parts if isinstance(part, Symbol)}
    ranking = {"word": v.word, "urgency": v.urgency}
    return Definition(_sections(s, r, b, v), _rows(s, f, curves, r, b, v), ranking, _overall(v), names)
