"""The schedule of coupling beams. Each takes its largest shear and moment, of any row."""

from functools import cache

from xlshear.algebra.frames import any_of, at, joined, largest, listed, or_zero, row_of_largest
from xlshear.algebra.ops import ROUNDING, Value, maximum, negate, where
from xlshear.design import beams, seismic
from xlshear.design.bars import area_of
from xlshear.mechanics.materials import grade
from xlshear.quantities.fields import Member
from xlshear.quantities.units import FORCE, LENGTH, MOMENT, STRESS, TEXT
from xlshear.schedule._building.cells import Cells, cell, every, some
from xlshear.schedule._building.frames import BUILDING, ITS_ROWS, LABEL, ROWS, STOREY, UNITS
from xlshear.schedule._reading.inputs import UNKNOWN
from xlshear.schedule._reading.subjects import BEAMS
from xlshear.schedule.statuses import (
    Definition,
    Output,
    Verdict,
    _faults_of_the_tables,
    amount,
    failing,
    named,
    names_in,
    over,
    ratio,
    refusal,
    shown,
)

_OF_ANY = ("kind", "ln", "h", "bw", "fc", "lam", "bar", "count", "fy", "bar_t", "s_t", "legs", "fyt")
_STAND_INS = {
    **{"lam": 1, "bar": 20, "count": 4, "fy": 420, "bar_t": 10, "s_t": 100, "legs": 2, "fyt": 420, "angle": 0.3},
    **{"layers": 2, "legs_level": 2, "cover": 40, "d": 50, "s_mid": 100},
}


class Beam(Member):
    def __init__(self) -> None:
        self.units = UNITS
        self.cells = cells = Cells(BEAMS.inputs)
        self._read_forces()
        for name, source in (("ln", "span"), ("h", "lw"), ("bw", "tw"), ("fc", "fc")):
            modelled = cell(f"model_{source}")
            setattr(self, name, cells.number(name, 28 if name == "fc" else 1000, modelled, modelled > 0))
        vars(self).update({name: cells.number(name, value) for name, value in _STAND_INS.items()})
        self.gravity = cells.number("gravity", 0, *self._gravity_shear())
        self.kind, self.confines = cells.choice("kind", "diagonal"), cells.choice("hoops", "section")
        self.steel = self.avd = self.count * area_of(self.bar)
        self.sv, self.av = self.s_t, self.legs * area_of(self.bar_t)
        self.faults = _faults_of_the_tables(BEAMS.noun) | {
            "d is more than h": cells.has("d", "h") & (self.d > self.h * ROUNDING),
            "the cover leaves no core": cells.has("cover", "bw") & (2 * self.cover >= self.bw),
        }
        self.refused = refusal(BEAMS.noun, cells, self.faults)
        self.usable = (self.refused == "") & (BUILDING.given("code") != "Eurocode")
        self.diagonal, self.conventional = (self.has("kind") & (self.kind == word) for word in self.kind.words)

    def _read_forces(self) -> None:
        given = ROWS.given
        readable = every(given("labelled"), given("v_1") < UNKNOWN, given("m_1") < UNKNOWN)
        shear, moment = (where(readable, abs(given(name)), 0) for name in ("v_1", "m_1"))
        self.all_whole = negate(any_of(negate(readable), *ITS_ROWS))
        self.vu, self.mu = largest(shear, *ITS_ROWS), largest(moment, *ITS_ROWS)
        self.governing = [at(LABEL, row_of_largest(each, *ITS_ROWS)) for each in (shear, moment)]
        self._shear = shear

    def _gravity_shear(self) -> tuple[Value, Value]:
        """The largest of the rows that are not seismic, and whether there are any."""
        seismic = ROWS.given("seismic")
        return largest(where(seismic, 0, self._shear), *ITS_ROWS), any_of(negate(seismic), *ITS_ROWS)

    def has(self, *names: str) -> Value:
        return self.usable & self.cells.has(*names)


def _diagonal_ratios(b: Beam) -> dict[str, Value]:
    confined = b.diagonal & (b.confines == "section") & b.has("h", "bw", "cover")
    hoops, area = beams.section_hoops(b), area_of(b.bar_t)
    needed = maximum(hoops["a_upright"] / b.legs, hoops["a_level"] / b.legs_level)
    sides = (("core_1", b.legs), ("core_2", b.legs_level))
    gap = maximum(*(where(legs < 2, UNKNOWN, (hoops[core] - b.bar_t) / maximum(legs - 1, 1)) for core, legs in sides))
    widest = beams.diagonal_hoop_spacing(b, BUILDING.given("edition"))["s_hoops"]
    few = maximum(beams.FEWEST_DIAGONAL_BARS / b.count, beams.FEWEST_LAYERS / b.layers)
    return {
        "bars of a diagonal": where(b.diagonal, few, 0),
        "hoop area": where(confined & b.has("fc", "fyt", "bar_t", "s_t", "legs", "legs_level"), needed / area, 0),
        "leg spacing": where(confined & b.has("legs", "legs_level"), over(gap, beams.widest_legs(b.us)), 0),
        "hoop spacing": where(confined & b.has("bar", "fy", "s_t"), b.s_t / widest, 0),
    }


def _conventional_ratios(b: Beam, has_middle: Value) -> dict[str, Value]:
    on, limits, spacings = b.conventional, beams.steel_limits(b), beams.conventional_hoop_spacing(b)
    rho = b.steel / (b.bw * b.d)
    steel = maximum(limits["rho_min"] / rho, rho / limits["rho_max"])
    middle = where(has_middle & b.has("s_mid"), b.s_mid / spacings["s_between"], 0)
    return {
        "main steel": where(on & b.has("bar", "count", "fy", "bw", "d", "fc"), steel, 0),
        "width": where(on & b.has("h", "bw"), beams.least_width(b) / b.bw, 0),
        "hoop spacing": where(on & b.has("bar", "fy", "s_t", "d"), maximum(b.s_t / spacings["s_hoops"], middle), 0),
    }


@cache
def definition() -> Definition:
    b = Beam()
    lacks, has_middle = b.cells.lacks, b.conventional & b.has("ln", "h") & (b.ln > 4 * b.h * ROUNDING)
    has_steel = b.has("bw", "fc", "bar", "count", "fy")
    has_flexure = b.conventional & has_steel & b.has("d")
    has_hoops = b.has("ln", "bar_t", "s_t", "legs", "fyt", "gravity") & (b.has("s_mid") | negate(has_middle))
    has_shear = where(b.diagonal, has_steel & b.has("h", "angle"), has_flexure & has_hoops)
    # The shear of the hinges acts over the whole span, so the wider spacing counts.
    sparse = Member(**vars(b) | {"sv": where(has_middle, maximum(b.s_t, b.s_mid), b.s_t)})
    phi_vn = where(b.diagonal, beams.diagonal_strength(b)["phi_vn"], beams.conventional_strength(sparse)["phi_vn"])
    ve, moments = where(b.diagonal, b.vu, beams.design_shear(b)["ve"]), beams.moments(b)
    strengths = {
        "shear": shown(has_shear, over(ve, phi_vn)),
        "flexure": shown(has_flexure, over(b.mu, moments["phi_mn"])),
    }
    details, others = _diagonal_ratios(b), _conventional_ratios(b, has_middle)
    details |= {word: maximum(value, details.get(word, 0)) for word, value in others.items()}
    sized, allowed = b.has("ln", "h", "bw", "fc"), beams.allowed_kind(b, b.lam)["kind"]
    fc_min = seismic._concrete_required(Member(units=UNITS, fc=b.fc, fy=maximum(b.fy, b.fyt)))
    faults = {
        "must be diagonal": sized & b.conventional & (allowed == "diagonal"),
        "must be conventional": sized & b.diagonal & (allowed == "conventional"),
        "fc too low": b.has("fc") & (b.fc * ROUNDING < fc_min),
        "fc too high for lightweight": b.has("fc")
        & (b.lam < 1)
        & (b.fc > seismic.strongest_lightweight(b.us) * ROUNDING),
    }
    whole_section = b.diagonal & (b.confines == "section")
    needs = dict.fromkeys(_OF_ANY, True) | dict.fromkeys(("angle", "layers", "hoops"), b.diagonal)
    needs |= dict.fromkeys(("legs_level", "cover"), whole_section) | dict.fromkeys(("d", "gravity"), b.conventional)
    missing = {name: lacks[name] & wanted for name, wanted in (needs | {"s_mid": has_middle}).items()}
    uncovered = {
        "coupling beams to the Eurocodes": BUILDING.given("code") == "Eurocode",
        "hoops round each diagonal": b.diagonal & negate(whole_section),
        "conventional bars above Grade 550": b.conventional & (b.fy > grade(80, b.us) * ROUNDING),
    }
    failed = listed(*failing(strengths | details), *((holds, words) for words, holds in faults.items()))
    verdict = Verdict(
        b.refused, "", failed, named(missing | {"a value in its forces": negate(b.all_whole)}), named(uncovered)
    )
    worst = maximum(*details.values())
    dc = shown(has_shear | has_flexure, maximum(*map(or_zero, strengths.values())))
    by_moment = or_zero(strengths["flexure"]) > or_zero(strengths["shear"])
    columns = [
        Output("beam", "Beam", cell("wall")),
        Output("story", "Storey", where(cell("is_top"), joined(STOREY, " (right)"), STOREY)),
        Output("status", "Status", verdict.status()),
        ratio("dc", dc, "Largest of the strengths"),
        Output("case", "Combination", where(dc == "", "", where(by_moment, *reversed(b.governing)))),
        Output(
            "kind",
            "Kind",
            where(b.diagonal, "diagonal", where(b.conventional, "conventional", "")),
            TEXT,
            "As checked, 18.10.7",
        ),
        Output("allowed", "Allowed", where(sized, allowed, "")),
        amount("entry", "Row of Beams", cell("entry"), cell("entry") > 0),
        *(amount(name, name, getattr(b, name), b.has(name), LENGTH) for name in ("ln", "h", "bw")),
        amount("fc", "fc", b.fc, b.has("fc"), STRESS),
        amount("vu", "Vu", b.vu, b.usable, FORCE, "Shear, 18.10.7.4 and 18.6.5"),
        amount("mpr", "Mpr", moments["mpr"], has_flexure, MOMENT),
        amount("ve", "Ve", ve, has_shear, FORCE),
        amount("phi_vn", "φVn", phi_vn, has_shear, FORCE),
        ratio("dc_shear", strengths["shear"]),
        amount("mu", "Mu", b.mu, has_flexure, MOMENT, "Flexure, 22.2"),
        amount("phi_mn", "φMn", moments["phi_mn"], has_flexure, MOMENT),
        ratio("dc_flexure", strengths["flexure"]),
        ratio(
            "dc_detailing", shown(b.usable & (negate(some(*missing.values())) | (worst > ROUNDING)), worst), "Detailing"
        ),
    ]
    return Definition(columns, [], verdict.ranking(dc), verdict.overall(), names_in(b.cells, b), "shear and flexure")
