"""The classes from which 0.2.0 built its schedule, as views of today's records under their old names."""

from collections.abc import Callable
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from xlshear.algebra.frames import at, largest, listed
from xlshear.algebra.ops import Steps, Value, negate, where
from xlshear.design.bars import STEEL_DENSITY
from xlshear.quantities.fields import Member
from xlshear.schedule._building import boundaries, curves, steel
from xlshear.schedule._building.beams import the_beams
from xlshear.schedule._building.cells import some
from xlshear.schedule._building.frames import BUILDING, CODE, ITS_ROWS, either_end
from xlshear.schedule._building.ratios import fails
from xlshear.schedule._building.walls import the_walls
from xlshear.schedule._checks import queries, warnings
from xlshear.schedule._checks.beams import checked_beams
from xlshear.schedule._checks.findings import of_section, ratios_by_word
from xlshear.schedule._checks.statuses import failing
from xlshear.schedule._checks.strength import lacks_other_segments
from xlshear.schedule._checks.walls import checked_walls
from xlshear.schedule._pages.definition import definition
from xlshear.schedule._pages.outputs import Definition
from xlshear.schedule._reading.subjects import BEAMS

_WALLS, _CHECKED = the_walls(), checked_walls()
_TOPICS, _FINDINGS = _CHECKED.topics, _CHECKED.findings
_BY_ROW = {"shear": "shear", "web steel": "steel", "sliding": "sliding", "axial": "axial", "flexure": "flexure"}


def _of(record: Any, aliases: str) -> dict[str, Any]:
    """Each is `name`, or `name=its path now`."""
    pairs = (alias.partition("=") for alias in aliases.split())
    return {name: attrgetter(path or name)(record) for name, _, path in pairs}


def _ratios(*topics: str) -> dict[str, Value]:
    return ratios_by_word(_TOPICS[key] for key in topics)


class Sections(Member):
    def __init__(self) -> None:
        section, pier, (first, second) = _WALLS.section, _WALLS.pier, _WALLS.section.ends
        super().__init__(
            **_of(section.wall, "units lw tw fc rho_h fyh rho_v fyv hw limit"),
            **_of(section.levels, "z alone placed ordered modelled base hu z_next height above"),
            **_of(section, "cells special class_m curtains flanged sides direction positive_end by_segment in_group"),
            **_of(section, "wall omega web_ends faults usable has_section has_shear has_flexure is_pier=is_wall_pier"),
            **_of(section, "bar_h=horizontal.bar s_h=horizontal.spacing bar_v=vertical.bar s_v=vertical.spacing"),
            **_of(section, "forced_phi=typed_phi forced_amplification=typed_amplification"),
            **_of(pier, "critical is_critical z_critical slender by_displacement critical_found"),
            **_of(pier, "cantilever=is_amplified leans_on_critical=has_overstrength"),
            missing=section.cells.missing | pier.missing,
            eurocode=CODE.has("wall_shear"),
            edition=BUILDING.given("edition"),
            new_edition=CODE.reads("hn"),
            symmetric=steel.SYMMETRIC,
            end_bar=(first.bar_b, second.bar_b),
            end_count=(first.n_b, second.n_b),
            end_areas=(first.area, second.area),
            whole_end_steel=_WALLS.steel.ends,
            confined=(first.confined, second.confined),
            lacks_confined=steel.lacks_confined(section.cells),
            copies_flange=queries.copies_flange(section),
            shape_faults=steel.shape_faults(section.ends, section.wall.lw, section.wall.tw),
            flange_needs_level=pier.missing["elevation"] & section.flanged,
            pier=Member(units=section.wall.units, **pier.whole._asdict()),
            disagrees=queries.rows_disagree(_WALLS),
            too_low=queries.hw_is_too_low(_WALLS),
            hoops=section.hoops._asdict(),
        )

    def find_critical(self, largest_moment: Value) -> None:
        """It is found already, and so are the results of the next two."""

    def read_the_rest(self) -> None: ...

    def mark_usable(self) -> None: ...

    def has(self, *names: str) -> Value:
        return negate(some(*(self.missing[name] for name in names)))

    @property
    def unlike_the_model(self) -> Value:
        return warnings.unlike_the_model(_WALLS.section)


class Forces(Member):
    def __init__(self, s: Sections) -> None:
        forces = _WALLS.forces
        as_given = where(s.positive_end == 2, -forces.moment, forces.moment)
        super().__init__(**forces._asdict(), all_whole=forces.all_readable, as_given=as_given)

    def with_each_moment(self, check: Callable[[Value, Value], Value], strengths: tuple[Value, Value]) -> list[Value]:
        return _WALLS.forces.with_each_moment(check, strengths)


class Curves(curves.Curves, Member):
    def __init__(self, s: Sections, f: Forces) -> None:
        vars(self).update(vars(_WALLS.curves) | _WALLS.curves.piece._asdict())


class Strengths(Member):
    def __init__(self, s: Sections, f: Forces, curves: Curves) -> None:
        design, shear = _WALLS.design_shear, _FINDINGS["shear"]
        super().__init__(
            **_of(_WALLS.flexure, "has_flexure=known mu phi_mn mn=largest_mn"),
            **_of(design, "overstrength dynamic by_omega amplification lacks_critical has_amplification=known"),
            **_of(design, "ratio_of_row=mpr_over_mu overstrength_row=governing_row"),
            **_of(_WALLS.shear, "quake=in_earthquake vn phi rho_required needs_shear_steel=row_needs_steel"),
            **_of(shear, "ve=demand phi_vn=capacity has_shear=ready"),
            **_of(_FINDINGS["sliding"], "phi_sliding=capacity has_sliding=ready"),
            **_of(_FINDINGS["rho_h"], "rho_h_min=demand has_steel=ready"),
            **{f"dc_{key}": _TOPICS[key].of_rows for key in _BY_ROW.values()},
            rho_v_min=_FINDINGS["rho_v"].demand,
            most_seismic_p=f.most_seismic_p,
            mpr_over_mu=at(largest(design.mpr_over_mu, *ITS_ROWS), s.critical),
            exemptions=(s.by_displacement, s.edition, where(s.cantilever, design.overstrength, 1), design.by_omega),
            has_ve=_WALLS.shear.has_ve | shear.ready,
            lacks_group=lacks_other_segments(_WALLS),
            dc_group=_TOPICS["group"].ratio,
        )


class Boundaries(Member):
    def __init__(self, s: Sections, f: Forces, curves: Curves, strengths: Strengths) -> None:
        found = _WALLS.boundaries
        super().__init__(
            **_of(found, "checked c c_limit c_critical needed length slender least_width any_needed row"),
            **_of(found, "height=hinge.height in_hinge=hinge.within width=zone.width ds60_length=strained_length"),
            **_of(found.by_stress, "stress by_stress=needed"),
            **_of(_TOPICS["boundary"], "dc_boundary=ratio missing"),
            confined=_WALLS.detailing.end.confined,
            near_limit=warnings.c_is_near_its_limit(_WALLS),
            ratios=_ratios("boundary"),
            ds60_ratios=_ratios("ds60"),
            dc_ds60=_TOPICS["ds60"].ratio,
        )

    def reaches(self, height_of: Callable[[Member], Steps]) -> tuple[Value, Value]:
        return boundaries.reach(_WALLS.section, _WALLS.forces, _WALLS.pier, height_of)


class Details(Member):
    def __init__(self, s: Sections, f: Forces, curves: Curves, r: Strengths, b: Boundaries) -> None:
        found, areas = _WALLS.detailing, _WALLS.steel.by_part
        super().__init__(
            **_of(found, "checked end end_share hooped tied widest_h=s_h_max widest_v=s_v_max"),
            **_of(_TOPICS["detailing"], "dc=ratio missing"),
            ratios=_ratios("detailing"),
            least_curtains=_FINDINGS["curtains"].demand,
            any_hooped=either_end(found.hooped),
            any_tied=either_end(found.tied),
            needs_hooks=found.needs_hooks | found.needs_pier_hoops,
            areas=areas,
            weighed=_WALLS.steel.known,
            masses={part: STEEL_DENSITY * s.height * area for part, area in areas.items()},
        )


class Eurocode(Member):
    def __init__(self, s: Sections, f: Forces, r: Strengths) -> None:
        ratios, missing = _ratios("detailing"), _TOPICS["detailing"].missing
        super().__init__(
            **_of(_WALLS.eurocode, "checked extra_tension"),
            faults={word: s.eurocode & fails(ratios[word]) for word in ("bar spacing", "thickness")},
            ratios={
                "most steel": _FINDINGS["most_steel"].ratio,
                "spacing": where(s.eurocode, ratios["bar spacing"], 0),
                "thickness": ratios["thickness"],
            },
            missing={name: s.eurocode & holds for name, holds in (queries.missing(_WALLS) | missing).items()},
            uncovered={words: s.eurocode & holds for words, holds in queries.uncovered(_WALLS).items()},
        )


class Verdicts(Member):
    def __init__(self, s: Sections, f: Forces, r: Strengths, b: Boundaries, d: Details, e: Eurocode) -> None:
        incurable = (each for each in _FINDINGS.values() if not each.check.by_steel)
        super().__init__(
            **_of(_CHECKED, "verdict row dc notes=warnings"),
            worst=_ratios(*_BY_ROW.values()),
            governing={word: _TOPICS[key].row for word, key in _BY_ROW.items()},
            fc_min=_FINDINGS["concrete"].demand,
            whatever_the_steel=some(*(fails(of_section(each.ratio)) for each in incurable)),
            any_row=listed(*failing(_ratios("materials", "group", "detailing"))),
            seismic_rows=listed(*failing(_ratios("boundary", "ds60"))),
            status=_CHECKED.verdict.status(),
            row_status=_CHECKED.row_verdict.status(),
        )


class Walls(NamedTuple):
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
    solved = Curves(s, f)
    r = Strengths(s, f, solved)
    b = Boundaries(s, f, solved, r)
    d, e = Details(s, f, solved, r, b), Eurocode(s, f, r)
    return Walls(s, f, solved, r, b, d, e, Verdicts(s, f, r, b, d, e))


class Beam(Member):
    def __init__(self) -> None:
        beams = the_beams()
        super().__init__(
            **vars(beams.beam),
            **_of(beams, "cells faults usable diagonal conventional all_whole=all_readable"),
            governing=[beams.case_of_shear, checked_beams().topics["flexure"].case],
            refused=checked_beams().verdict.refused,
        )

    def has(self, *names: str) -> Value:
        return the_beams().has(*names)


def beam_definition() -> Definition:
    return definition(BEAMS)
